//! Charges each step of a run to its microword, its routine, its task and its depth of stack.

use serde::Serialize;

use super::costs::{Cost, Costs, Entry, ranked};
use crate::arch::Word;
use crate::arch::image::GC_CATEGORY;
use crate::machine::{STORE_CATEGORY, Step, View};
use crate::models::{CallTree, Chain, Follower};
use crate::system::Build;
use crate::text::printable;

#[derive(Serialize)]
pub struct Tables {
    pub microinstructions: Vec<Entry>,
    pub routines: Vec<Entry>,
    pub combinators: Vec<Entry>,
    pub functions: Vec<Entry>,
    /// The cycles spent at each depth of the stack, from 0.
    pub depths: Vec<u64>,
}

/// What a step works on, and for whom.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Task<'a> {
    Collection,
    /// One of the model's instructions.
    Instruction(Chain, Word),
    /// Between two of those, the step's category.
    Other(Chain, &'a str),
}

impl Task<'_> {
    fn chain(self) -> Chain {
        match self {
            Self::Collection => Chain::EMPTY,
            Self::Instruction(chain, _) | Self::Other(chain, _) => chain,
        }
    }
}

pub struct Profiler<'a> {
    build: &'a Build,
    follower: Box<dyn Follower>,
    calls: CallTree,
    /// The category of each microword that has its own.
    own_categories: Vec<Option<&'a str>>,
    microwords: Vec<Cost>,
    /// By the instruction's address; `None` is reduction mode.
    instructions: Costs<Option<Word>>,
    tasks: Costs<Task<'a>>,
    depths: Vec<u64>,
}

impl<'a> Profiler<'a> {
    pub fn new(build: &'a Build, follower: Box<dyn Follower>) -> Self {
        let microcode = &build.microcode;
        Self {
            build,
            follower,
            calls: CallTree::new(build.program.functions.len()),
            own_categories: microcode.notes.iter().map(|note| note.as_ref()?.category.as_deref()).collect(),
            microwords: vec![Cost::default(); microcode.store.len()],
            instructions: Costs::new(),
            tasks: Costs::new(),
            depths: Vec::new(),
        }
    }

    pub fn see(&mut self, step: &Step, view: View) {
        let cycles = view.counted(step);
        let cost = |counts_once: bool| Cost { cycles, times: u64::from(counts_once && cycles > 0) };
        self.microwords[step.at as usize] += cost(true);

        let own_category = self.own_categories[step.at as usize];
        let instruction = if own_category.is_some() { None } else { Some(view.state.instruction) };
        self.instructions.add(instruction, cost(view.hardware.fetches(step.at)));

        let category = own_category.unwrap_or(&self.build.rom.regions[view.state.region as usize].category);
        let task = match self.follower.current() {
            _ if category == GC_CATEGORY => Task::Collection,
            Some(code) => Task::Instruction(self.calls.current, code),
            None => Task::Other(self.calls.current, category),
        };
        let finished = self.follower.after(step, view);
        let waiting = Cost { cycles: step.wait.into(), times: 0 };
        self.tasks.add(task, Cost { cycles: cycles - waiting.cycles, ..cost(finished) });
        if waiting.cycles > 0 {
            self.tasks.add(Task::Other(task.chain(), STORE_CATEGORY), waiting);
        }
        self.follower.attribute(step, view, &mut self.calls);

        let depth = view.state.stack_depth().min(view.hardware.dimensions.ram) as usize;
        if depth >= self.depths.len() {
            self.depths.resize(depth + 1, 0);
        }
        self.depths[depth] += cycles;
    }

    pub fn tables(&self) -> Tables {
        let microword = |(address, cost): (u32, &Cost)| {
            (format!("{address:02X} {}", self.build.microcode.name_of(address)), *cost)
        };
        Tables {
            microinstructions: ranked((0..).zip(&self.microwords).map(microword)),
            routines: self.routines(),
            combinators: ranked(self.tasks.iter().map(|(task, cost)| (self.task_name(task), cost))),
            functions: self.functions(),
            depths: self.depths.clone(),
        }
    }

    /// A routine is entered when its first instruction is fetched.
    fn routines(&self) -> Vec<Entry> {
        ranked(self.instructions.iter().map(|(address, cost)| {
            let only_cycles = Cost { cycles: cost.cycles, times: 0 };
            let Some(address) = address else { return ("(reduction mode)".into(), only_cycles) };
            match self.build.rom.image.routine(address) {
                Some((start, label)) if *start == address => (label.clone(), cost),
                Some((_, label)) => (label.clone(), only_cycles),
                None => ("(no label)".into(), only_cycles),
            }
        }))
    }

    fn functions(&self) -> Vec<Entry> {
        let mut costs = Vec::new();
        for (task, cost) in self.tasks.iter() {
            let name = if task == Task::Collection { "(gc)" } else { self.function_name(task.chain()) };
            costs.push((name.to_owned(), Cost { cycles: cost.cycles, times: 0 }));
        }
        for ((name, _), &times) in self.build.program.functions.iter().zip(&self.calls.calls) {
            costs.push((name.clone(), Cost { cycles: 0, times }));
        }
        ranked(costs.into_iter())
    }

    fn function_name(&self, chain: Chain) -> &str {
        match self.calls.function(chain) {
            Some(number) => &self.build.program.functions[number].0,
            None => "(no function)",
        }
    }

    fn task_name(&self, task: Task) -> String {
        match task {
            Task::Collection => format!("({GC_CATEGORY})"),
            Task::Instruction(_, code) => self.build.model().name(code).unwrap_or_default().into(),
            Task::Other(_, category) => format!("({category})"),
        }
    }

    /// A plain program has no functions, so its stacks are its routines.
    pub fn folded(&self) -> String {
        let stacks = if self.build.is_plain() {
            self.routines()
        } else {
            ranked(self.tasks.iter().map(|(task, cost)| (self.stack(task), cost)))
        };
        let mut lines: Vec<String> =
            stacks.iter().map(|entry| format!("{} {}\n", entry.name, entry.cycles)).collect();
        lines.sort();
        lines.concat()
    }

    /// A task's chain from its outermost function, and then the task.
    fn stack(&self, task: Task) -> String {
        let leaf = self.task_name(task);
        let callers = self.calls.ancestry(task.chain()).map(|chain| self.function_name(chain));
        let frames = std::iter::once(leaf.as_str()).chain(callers);
        let mut frames: Vec<String> = frames.map(|frame| printable(frame).replace([';', ' '], "_")).collect();
        frames.reverse();
        frames.join(";")
    }
}
