//! Sweep files. docs/experiments.md describes the format.

use std::collections::HashMap;
use std::path::Path;

use crate::system::machine_file::{Assignment, assignments, check_key};
use crate::system::{Program, Settings};
use crate::text::toml::{self, Entry, Item, Kind, Value};
use crate::text::{Result, Span, grouped, short_digest};

const MAX_POINTS: usize = 1_000_000;
const PROGRAM_KEYS: [&str; 6] = ["file", "expr", "name", "group", "input", "arguments"];
const RANGE: &str = "write a list, { from = 0, to = 64, step = 4 }, or { from = 1, to = 64, times = 2 }";

pub struct Plan {
    pub programs: Vec<Subject>,
    pub axes: Vec<Axis>,
    /// Of the file's text.
    pub digest: String,
}

pub struct Subject {
    /// No other program of its group has it.
    pub name: String,
    /// The programs of one group do the same job, and are compared. All of a sweep's have one, or none.
    pub group: Option<String>,
    pub program: Program,
    pub input: String,
    pub span: Span,
    settings: Vec<Assignment>,
}

pub struct Axis {
    pub key: String,
    values: Vec<(Value, Vec<Assignment>)>,
}

impl Plan {
    pub fn points(&self) -> usize {
        self.axes.iter().fold(self.programs.len(), |points, axis| points.saturating_mul(axis.values.len()))
    }

    /// A point's program and its place on each axis. The last axis changes fastest.
    fn coordinates(&self, mut number: usize) -> (usize, Vec<&(Value, Vec<Assignment>)>) {
        let mut places = Vec::new();
        for axis in self.axes.iter().rev() {
            places.insert(0, &axis.values[number % axis.values.len()]);
            number /= axis.values.len();
        }
        (number, places)
    }

    pub fn values(&self, number: usize) -> Vec<Value> {
        self.coordinates(number).1.into_iter().map(|(value, _)| value.clone()).collect()
    }

    pub fn point(&self, number: usize) -> (usize, Settings) {
        let ((program, places), mut settings) = (self.coordinates(number), Settings::default());
        let mut all: Vec<&Assignment> =
            self.programs[program].settings.iter().chain(places.iter().flat_map(|(_, all)| all)).collect();
        all.sort_by_key(|assignment| !assignment.from_machine_file);
        all.iter().for_each(|assignment| assignment.apply(&mut settings));
        (program, settings)
    }
}

pub fn read(path: &Path) -> Result<Plan> {
    let (source, entries) = toml::read(path)?;
    let section = |name| entries.iter().find(|entry| entry.key == name).map(|entry| &entry.item);
    let common = settings(&entries, &["programs", "axes"])?;
    let axes = match section("axes") {
        Some(Item { kind: Kind::Table(axes), .. }) => axes.as_slice(),
        Some(other) => {
            return Err(other
                .span
                .error("`axes` must be a table")
                .help("write [axes], with a list for each key under it"));
        }
        None => &[],
    };
    let programs = match section("programs") {
        Some(Item { kind: Kind::List(programs), .. }) if !programs.is_empty() => programs,
        other => {
            let span = other.map_or(source.span(0..0), |item| item.span.clone());
            return Err(span
                .error("a sweep needs a list of programs")
                .help("write [[programs]], with `file` or `expr` under it"));
        }
    };
    not_axes(&entries, axes)?;
    let mut plan = Plan {
        programs: programs.iter().map(|item| subject(item, axes, &common)).collect::<Result<_>>()?,
        axes: Vec::new(),
        digest: short_digest(&source.text),
    };
    if plan.programs.iter().any(|subject| subject.group.is_some())
        && let Some(subject) = plan.programs.iter().find(|subject| subject.group.is_none())
    {
        let error = subject.span.error("this program has no `group`, and others have one");
        return Err(error.help("give one to each program, or to none"));
    }
    tell_apart(&mut plan.programs, programs);
    for entry in axes {
        plan.axes.push(axis(entry)?);
        if plan.points() > MAX_POINTS {
            return Err(too_many(&entry.span));
        }
    }
    Ok(plan)
}

/// Rows and plots know a program by its name. Those of a group that share one add the keys in which they differ, or
/// else a number.
fn tell_apart(subjects: &mut [Subject], items: &[Item]) {
    let pairs = |item: &Item| match &item.kind {
        Kind::Table(entries) => {
            entries.iter().map(|it| format!("{} = {}", it.key, it.item.span.text())).collect()
        }
        _ => Vec::new(),
    };
    let identity = |subject: &Subject| (subject.group.clone(), subject.name.clone());
    let mut namesakes: HashMap<_, usize> = HashMap::new();
    let mut sharers: HashMap<_, usize> = HashMap::new();
    for (subject, item) in subjects.iter().zip(items) {
        *namesakes.entry(identity(subject)).or_default() += 1;
        pairs(item).into_iter().for_each(|pair| *sharers.entry((identity(subject), pair)).or_default() += 1);
    }
    let mut taken: HashMap<_, usize> = HashMap::new();
    for (subject, item) in subjects.iter_mut().zip(items) {
        let mut own = pairs(item);
        own.retain(|pair| sharers[&(identity(subject), pair.clone())] < namesakes[&identity(subject)]);
        if !own.is_empty() {
            subject.name += &format!(" ({})", own.join(", ").replace(['"', '\''], ""));
        }
        while let Some(uses) = taken.get_mut(&identity(subject)) {
            *uses += 1;
            subject.name += &format!(" #{uses}");
        }
        taken.insert(identity(subject), 1);
    }
}

fn too_many(span: &Span) -> crate::text::Diagnostic {
    span.error(format!("the sweep has more than {} points", grouped(MAX_POINTS as u64)))
        .help("split it, or thin an axis")
}

/// The settings among some entries, whose only other keys may be `others`.
fn settings(entries: &[Entry], others: &[&str]) -> Result<Vec<Assignment>> {
    let mut all = Vec::new();
    for Entry { key, span, item } in entries.iter().filter(|entry| !others.contains(&entry.key.as_str())) {
        check_key(key, span, others)?;
        all.extend(assignments(key, item.value(key)?, item)?);
    }
    Ok(all)
}

fn not_axes(entries: &[Entry], axes: &[Entry]) -> Result<()> {
    let same = |a: &Entry, b: &Entry| a.key.replace('-', "_") == b.key.replace('-', "_");
    match entries.iter().find_map(|entry| Some((entry, axes.iter().find(|axis| same(axis, entry))?))) {
        Some((entry, axis)) => Err(entry
            .span
            .error(format!("`{}` is also an axis, on line {}", entry.key, axis.span.line()))
            .help("keep one of the two")),
        None => Ok(()),
    }
}

fn subject(item: &Item, axes: &[Entry], common: &[Assignment]) -> Result<Subject> {
    let Kind::Table(entries) = &item.kind else {
        return Err(item.span.error("a program is a table with `file` or `expr`"));
    };
    let settings = [common, &settings(entries, &PROGRAM_KEYS)?].concat();
    not_axes(entries, axes)?;
    let entry = |key| entries.iter().find(|entry| entry.key == key);
    let [file, expression, name, group, input, arguments] =
        PROGRAM_KEYS.map(|key| entry(key).map(|entry| entry.item.text(key)).transpose());
    let (file, expression) = (file?, expression?);
    let Some(span) = entry("file").or(entry("expr")).map(|entry| entry.item.span.clone()) else {
        return Err(item.span.error("this program has neither `file` nor `expr`"));
    };
    let path = file.map(|file| item.folder().join(file));
    let program = Program::open(path.as_deref(), expression).map_err(|error| error.at(&span))?;
    let arguments: Vec<String> =
        arguments?.unwrap_or_default().split_whitespace().map(String::from).collect();
    let program = program.with_arguments(&arguments);
    let name = name?.or(expression).or(file).unwrap_or_default().into();
    let group = group?.map(String::from);
    Ok(Subject { name, group, program, input: input?.unwrap_or_default().into(), span, settings })
}

fn axis(Entry { key, span, item }: &Entry) -> Result<Axis> {
    check_key(key, span, &[])?;
    let value = |value: Value, item| assignments(key, &value, item).map(|all| (value, all));
    let values: Vec<_> = match &item.kind {
        Kind::List(items) => {
            items.iter().map(|item| value(item.value(key)?.clone(), item)).collect::<Result<_>>()?
        }
        Kind::Table(bounds) => range(bounds, &item.span)?
            .into_iter()
            .map(|it| value(Value::Number(it), item))
            .collect::<Result<_>>()?,
        _ => return Err(item.span.error(format!("the axis `{key}` must be a list or a range")).help(RANGE)),
    };
    if values.is_empty() {
        return Err(item.span.error(format!("the axis `{key}` is empty")).help(RANGE));
    }
    Ok(Axis { key: key.replace('-', "_"), values })
}

/// Both ends are included.
fn range(entries: &[Entry], span: &Span) -> Result<Vec<i64>> {
    const KEYS: [&str; 4] = ["from", "to", "step", "times"];
    let mut numbers = [None; 4];
    for Entry { key, span, item } in entries {
        let unknown = || span.error(format!("a range has no `{key}`")).suggest(key, KEYS).help(RANGE);
        numbers[KEYS.iter().position(|known| known == key).ok_or_else(unknown)?] = match item.value(key)? {
            Value::Number(number) => Some(*number),
            other => return Err(item.span.error(format!("`{key}` must be a whole number, not {other}"))),
        };
    }
    let (from, to, step, times) = match numbers {
        [Some(from), Some(to), step @ (None | Some(1..)), None] => (from, to, step.unwrap_or(1), 1),
        [Some(from @ 1..), Some(to), None, Some(times @ 2..)] => (from, to, 0, times),
        _ => {
            return Err(span
                .error("a range needs `from` and `to`, and a `step` that makes it grow, or `times` and a start above 0")
                .help(RANGE));
        }
    };
    let values = std::iter::successors(Some(from), |value| value.checked_mul(times)?.checked_add(step));
    let values: Vec<i64> = values.take_while(|value| *value <= to).take(MAX_POINTS + 1).collect();
    if values.len() > MAX_POINTS { Err(too_many(span)) } else { Ok(values) }
}
