//! Runs the paper's examples on the simple machine, and reads their code and states back.

use serde::Serialize;

use super::published::Example;
use super::{load, settings};
use crate::experiment::paper::checked;
use crate::system::{System, Terminals};
use crate::text::{Diagnostic, Result};

/// An expression is evaluated under a Reduce of its own, after which this instruction takes its value.
const END: &str = "Pop";

#[derive(Serialize)]
pub struct Worked {
    pub section: &'static str,
    pub expression: &'static str,
    pub code: String,
    pub states: Vec<State>,
    pub value: String,
    /// Whether the code, the value and all the states that the paper shows are the paper's.
    pub agrees: bool,
}

#[derive(Serialize)]
pub struct State {
    pub code: String,
    pub accumulator: String,
    pub environment: String,
    pub stack: String,
}

impl State {
    pub fn columns(&self) -> [&str; 4] {
        [&self.code, &self.accumulator, &self.environment, &self.stack]
    }
}

pub fn work(example: &Example) -> Result<Worked> {
    let mut system = load("", example.expression, &settings(&[("translation", "simple")])?)?;
    let code = code(&system);
    let value = checked(system.clone().run_on(&[]))?.value.unwrap_or_default();
    let states = states(&mut system)?;
    let is_same = |(ours, theirs): (&State, &[Option<&str>; 4])| {
        ours.columns().iter().zip(theirs).all(|(ours, theirs)| theirs.is_none_or(|theirs| *ours == theirs))
    };
    let has_states = example.states.is_empty() || states.len() == example.states.len();
    let agrees = code == example.code
        && value == example.value
        && has_states
        && states.iter().zip(example.states).all(is_same);
    Ok(Worked { section: example.section, expression: example.expression, code, states, value, agrees })
}

/// The listing's instructions on one line, without those around the expression's own.
fn code(system: &System) -> String {
    let listing = system.model().listing("code").unwrap_or_default();
    let rows = listing
        .lines()
        .filter(|row| row.starts_with(' '))
        .map(|row| row.trim().split("  ").filter(|it| !it.is_empty()));
    let instructions = rows.filter_map(|mut columns| columns.nth(1)).map(str::trim);
    let own: Vec<&str> = instructions.skip(1).take_while(|instruction| *instruction != END).collect();
    own.join("; ").replace("(;", "(").strip_suffix(" )").unwrap_or_default().into()
}

/// A trace gives the state after each instruction, and the paper that before.
fn states(system: &mut System) -> Result<Vec<State>> {
    let mut follower = system.follow();
    let mut states: Vec<State> = Vec::new();
    let observed = system.observe(&mut Terminals::given(&[]), |step, view| {
        let line = if follower.after(step, view) { follower.trace_line(view) } else { None };
        let Some(line) = line else { return false };
        let field = |name: &str| without_addresses(line.fields[name].as_str().unwrap_or_default());
        let instruction = field("instruction");
        if instruction == END {
            return true;
        }
        if let Some(before) = states.last_mut() {
            before.code = if instruction.starts_with("Reduce") { "Reduce".into() } else { instruction };
        }
        let stack = field("stack").trim_end_matches(&format!("<{END}, []>")).trim_end_matches(" :: ").into();
        states.push(State {
            code: String::new(),
            accumulator: field("accumulator"),
            environment: field("environment"),
            stack,
        });
        false
    });
    observed.map_err(|cause| Diagnostic::new(cause.to_string()))?;
    Ok(states)
}

/// `Grab@8067` becomes `Grab`.
fn without_addresses(text: &str) -> String {
    let mut parts = text.split('@');
    let first = parts.next().unwrap_or_default();
    [first]
        .into_iter()
        .chain(parts.map(|part| part.trim_start_matches(|c: char| c.is_ascii_hexdigit())))
        .collect()
}
