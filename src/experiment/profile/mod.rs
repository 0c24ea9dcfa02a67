//! Profiles: where the cycles of one run went. Each table adds up to the run's total.

mod functions;
mod text;

use std::collections::HashMap;
use std::io::{self, BufRead};

use serde::Serialize;

use crate::arch::Word;
use crate::machine::Step;
use crate::system::{COLLECTION, Ending, Follower, Report, System, View};
use functions::Functions;
pub use text::Part;

#[derive(Serialize)]
pub struct Profile {
    #[serde(flatten)]
    pub report: Report,
    profile: Tables,
    /// Lines of `outer;inner;combinator cycles`.
    #[serde(skip)]
    pub folded: String,
}

#[derive(Serialize)]
struct Tables {
    microinstructions: Vec<Entry>,
    routines: Vec<Entry>,
    combinators: Vec<Entry>,
    functions: Vec<Entry>,
    /// The cycles spent at each depth of the stack, from 0.
    depths: Vec<u64>,
}

#[derive(Serialize)]
struct Entry {
    name: String,
    cycles: u64,
    /// How often it ran or was entered.
    times: u64,
}

/// Cycles, and times.
type Cost = (u64, u64);

/// What a step works on: a combinator, or else the category of its cycles.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Task<'a> {
    Combinator(Word),
    Other(&'a str),
}

/// Adds up costs by a key that stays the same for many steps in a row.
struct Costs<K> {
    all: HashMap<K, Cost>,
    current: Option<(K, Cost)>,
}

impl<K: Copy + Eq + std::hash::Hash> Costs<K> {
    fn new() -> Self {
        Self { all: HashMap::new(), current: None }
    }

    fn of(&mut self, key: K) -> &mut Cost {
        if self.current.is_some_and(|(current, _)| current != key) {
            self.settle();
        }
        &mut self.current.get_or_insert((key, (0, 0))).1
    }

    fn settle(&mut self) {
        if let Some((key, (cycles, times))) = self.current.take() {
            let cost = self.all.entry(key).or_default();
            *cost = (cost.0 + cycles, cost.1 + times);
        }
    }

    fn finish(mut self) -> impl Iterator<Item = (K, Cost)> {
        self.settle();
        self.all.into_iter()
    }
}

/// Costs of the same name together, the largest first.
fn ranked(costs: impl Iterator<Item = (String, Cost)>) -> Vec<Entry> {
    let mut by_name: HashMap<String, Cost> = HashMap::new();
    for (name, (cycles, times)) in costs {
        let cost = by_name.entry(name).or_default();
        *cost = (cost.0 + cycles, cost.1 + times);
    }
    let entries = by_name.into_iter().map(|(name, (cycles, times))| Entry { name, cycles, times });
    let mut entries: Vec<Entry> = entries.filter(|entry| entry.cycles > 0).collect();
    entries.sort_by(|a, b| b.cycles.cmp(&a.cycles).then_with(|| a.name.cmp(&b.name)));
    entries
}

struct Profiler<'a> {
    follower: Follower,
    functions: Functions,
    microwords: Vec<Cost>,
    /// By the instruction's address; `None` is reduction mode.
    instructions: Costs<Option<Word>>,
    /// By the chain of functions, and the task.
    tasks: Costs<(usize, Task<'a>)>,
    depths: Vec<u64>,
    /// The category of each microword that has its own, and then of each region.
    categories: (Vec<Option<&'a str>>, Vec<&'a str>),
}

impl<'a> Profiler<'a> {
    fn see(&mut self, step: &Step, view: View) {
        let cycles = view.counted(step);
        let charge =
            |cost: &mut Cost, once: bool| *cost = (cost.0 + cycles, cost.1 + u64::from(once && cycles > 0));
        charge(&mut self.microwords[step.at as usize], true);

        let own = self.categories.0[step.at as usize];
        let category = own.unwrap_or(self.categories.1[view.state.region as usize]);
        let instruction = own.is_none().then_some(view.state.instruction);
        charge(self.instructions.of(instruction), view.hardware.fetches(step.at));

        let current = self.follower.current().filter(|_| category != COLLECTION);
        let task = current.map_or(Task::Other(category), |rewrite| Task::Combinator(rewrite.combinator));
        let chain = self.functions.chain(category == COLLECTION);
        let finished = self.follower.after(step, view).is_some();
        charge(self.tasks.of((chain, task)), finished);
        self.functions.see(step, view, &self.follower, finished);

        let depth = view.state.stack_depth().min(view.hardware.dimensions.ram) as usize;
        self.depths.resize(self.depths.len().max(depth + 1), 0);
        self.depths[depth] += cycles;
    }
}

pub fn profile(system: &mut System, input: &mut dyn BufRead) -> io::Result<Profile> {
    let build = system.build.clone();
    let (microcode, image) = (&build.microcode, &build.rom.image);
    let mut profiler = Profiler {
        follower: Follower::new(system.view()),
        functions: Functions::new(system),
        microwords: vec![(0, 0); microcode.store.len()],
        instructions: Costs::new(),
        tasks: Costs::new(),
        depths: Vec::new(),
        categories: (
            microcode.notes.iter().map(|note| note.as_ref()?.category.as_deref()).collect(),
            build.rom.regions.iter().map(|region| region.category.as_str()).collect(),
        ),
    };
    let ending = system.observe(input, |step, view| {
        profiler.see(step, view);
        false
    })?;

    let Profiler { functions, microwords, instructions, tasks, depths, .. } = profiler;
    let microword = |(address, cost)| (format!("{address:02X} {}", microcode.name_of(address)), cost);
    let routine = |(address, (cycles, times)): (Option<Word>, Cost)| match address
        .map(|at| (at, image.routine(at)))
    {
        Some((at, Some((start, label)))) => (label.clone(), (cycles, if at == *start { times } else { 0 })),
        Some(_) => ("(no label)".into(), (cycles, 0)),
        None => ("(reduction mode)".into(), (cycles, 0)),
    };
    let task_name = |task| match task {
        Task::Combinator(code) => build.names.word(code),
        Task::Other(category) => format!("({category})"),
    };
    let tasks: Vec<_> = tasks.finish().collect();
    let profile = Tables {
        microinstructions: ranked((0..).zip(microwords).map(microword)),
        routines: ranked(instructions.finish().map(routine)),
        combinators: ranked(tasks.iter().map(|&((_, task), cost)| (task_name(task), cost))),
        functions: ranked(
            tasks
                .iter()
                .map(|&((chain, _), (cycles, _))| (functions.name(chain), (cycles, 0)))
                .chain(functions.calls()),
        ),
        depths,
    };
    let stacks =
        ranked(tasks.iter().map(|&((chain, task), cost)| (functions.folded(chain, &task_name(task)), cost)));
    let stacks = if build.graph.is_some() { &stacks } else { &profile.routines };
    let mut lines: Vec<String> =
        stacks.iter().map(|entry| format!("{} {}\n", entry.name, entry.cycles)).collect();
    lines.sort();
    Ok(Profile {
        report: system.report(ending.unwrap_or(Ending::CycleLimit), &[]),
        profile,
        folded: lines.concat(),
    })
}
