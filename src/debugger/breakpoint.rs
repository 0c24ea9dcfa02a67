//! Breakpoints and watches.

use std::path::Path;

use super::operand::{Condition, Operand, Value};
use crate::arch::Word;
use crate::arch::microword::Vector;
use crate::machine::registers::Register;
use crate::machine::{Step, View};
use crate::models::Model;
use crate::system::Build;
use crate::text::{Diagnostic, Result, Span};

#[derive(Clone, Debug)]
pub enum Trigger {
    /// Before the microword at this address.
    Microword(u32),
    /// Before the instruction at this address.
    Instruction(Word),
    /// Before the first step of this combinator.
    Combinator(Word),
    /// After the step that enters this source function.
    Function(Word),
    Spill,
    Interrupt,
    /// After a step that makes this true.
    Condition(Condition),
    /// After a step that changes one of these.
    Watch([Operand; 2]),
}

#[derive(Clone, Debug)]
pub struct Breakpoint {
    /// The command that set it, by which it outlives a reload.
    pub command: String,
    pub trigger: Trigger,
    /// What a condition or a watch saw last.
    seen: [Option<Word>; 2],
}

const KINDS: [&str; 4] = ["function", "combinator", "micro", "rom"];

/// Everything of a kind that one can break on by name.
fn places(kind: &str, build: &Build) -> Vec<(String, Trigger)> {
    match kind {
        "function" => {
            let functions = build.program.functions.iter();
            let image = &build.rom.image;
            let in_c = image.labels.iter().filter(|(at, _)| image.c_line(*at).is_some());
            let in_c = in_c.map(|(at, name)| (name.clone(), Trigger::Instruction(*at)));
            functions.map(|(name, word)| (name.clone(), Trigger::Function(*word))).chain(in_c).collect()
        }
        "combinator" => build
            .exports()
            .into_iter()
            .map(|export| (export.name, Trigger::Combinator(export.code)))
            .collect(),
        "micro" => {
            build.microcode.labels.iter().map(|(name, at)| (name.clone(), Trigger::Microword(*at))).collect()
        }
        _ => build
            .rom
            .image
            .labels
            .iter()
            .map(|(at, name)| (name.clone(), Trigger::Instruction(*at)))
            .collect(),
    }
}

/// The first instruction of a line of C, which is written as `fib.c:7`.
fn c_line(place: &str, build: &Build) -> Option<Word> {
    let (file, line) = place.rsplit_once(':')?;
    let is_there =
        |span: &Span| Ok(span.line()) == line.parse() && Path::new(&span.source.name).ends_with(file);
    let (address, _) = build.rom.image.notes.iter().find(|(_, note)| note.c_line().is_some_and(is_there))?;
    Some(*address)
}

fn place(kinds: &[&str], name: &str, build: &Build) -> Result<Trigger> {
    if let Some(address) = c_line(name, build) {
        return Ok(Trigger::Instruction(address));
    }
    let all: Vec<_> = kinds.iter().flat_map(|kind| places(kind, build)).collect();
    let named = all.iter().find(|(known, _)| known == name);
    let named = named.or_else(|| all.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)));
    let address = Word::from_str_radix(name.trim_start_matches("0x"), 16).ok();
    match (named, address, kinds.last()) {
        (Some((_, trigger)), ..) => Ok(trigger.clone()),
        (_, Some(at), Some(&"micro")) if (at as usize) < build.microcode.store.len() => {
            Ok(Trigger::Microword(at))
        }
        (_, Some(at), Some(&"rom")) if build.rom.image.width.has_memory_at(at) => {
            Ok(Trigger::Instruction(at))
        }
        _ => Err(Diagnostic::new(format!("nothing that is loaded is called `{name}`"))
            .suggest(name, all.iter().map(|(known, _)| known.as_str()).chain(["spill", "interrupt"]))),
    }
}

fn trigger(text: &str, build: &Build) -> Result<Trigger> {
    match text.split_once(char::is_whitespace).map_or((text, ""), |(first, rest)| (first, rest.trim())) {
        ("spill", "") => Ok(Trigger::Spill),
        ("interrupt", "") => Ok(Trigger::Interrupt),
        (_, "") if !text.contains(['=', '<', '>']) || !text.contains(char::is_alphanumeric) => {
            place(&KINDS, text, build)
        }
        (kind, name) if KINDS.contains(&kind) => place(&[kind], name, build),
        ("if", condition) => Condition::parse(condition, build).map(Trigger::Condition),
        _ => Condition::parse(text, build).map(Trigger::Condition),
    }
}

/// A register, `[a word]`, or the address of a cell.
fn watched(text: &str, build: &Build) -> Result<Trigger> {
    Ok(Trigger::Watch(if text.starts_with('[') || Register::named(text).is_some() {
        [Operand::parse(text, build)?; 2]
    } else {
        let cell = Value::parse(text, build, true)?;
        [Operand::Memory(cell, 0), Operand::Memory(cell, 1)]
    }))
}

impl Breakpoint {
    /// Reads `break ...` or `watch ...`.
    pub fn parse(command: &str, build: &Build) -> Result<Self> {
        let trigger = match command.split_once(' ') {
            Some(("watch", text)) => watched(text, build)?,
            Some(("break", text)) => trigger(text, build)?,
            _ => return Err(Diagnostic::new(format!("`{command}` is not a breakpoint"))),
        };
        Ok(Self { command: command.into(), trigger, seen: [None; 2] })
    }

    /// Notes the state that a run starts from, and returns what was noted before.
    pub fn arm(&mut self, view: View) -> [Option<Word>; 2] {
        let now = match &self.trigger {
            Trigger::Condition(condition) => [condition.holds(view).then_some(1), None],
            Trigger::Watch(operands) => operands.map(|operand| operand.read(view)),
            _ => [None; 2],
        };
        std::mem::replace(&mut self.seen, now)
    }

    /// Whether to stop after this step.
    pub fn fires(&mut self, model: &dyn Model, step: &Step, view: View) -> bool {
        match self.trigger {
            Trigger::Microword(at) => view.state.micro_pc == at,
            Trigger::Instruction(at) => view.fetches() && view.state.registers.pc() == at,
            Trigger::Combinator(code) => {
                // The ROM may have a combinator of its own that is shown under the same name.
                model.starts(view).is_some_and(|started| model.name(started) == model.name(code))
            }
            Trigger::Function(function) => model.entered(function, step, view),
            Trigger::Spill => step.spill.is_some(),
            Trigger::Interrupt => matches!(step.cancelled, Some(Vector::Heap | Vector::Stack)),
            Trigger::Condition(_) => self.arm(view) != self.seen && self.seen[0].is_some(),
            Trigger::Watch(_) => self.arm(view) != self.seen,
        }
    }
}
