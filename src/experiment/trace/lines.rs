//! A line for each microinstruction, instruction or reduction. The JSON forms are a contract.

use std::io::{self, Write};

use indexmap::IndexMap;
use serde::Serialize;

use super::{Recorder, Unit};
use crate::arch::{Field, Word};
use crate::asm::disassemble_one;
use crate::machine::Step;
use crate::machine::registers::{Register, Registers};
use crate::system::{Follower, Printer, Rewrite, View};
use crate::text::printable;

const MAX_TERM_BYTES: usize = 2000;

pub struct Lines<'a> {
    out: &'a mut dyn Write,
    unit: Unit,
    json: bool,
    before: Registers,
    follower: Follower,
}

#[derive(Serialize)]
struct Micro<'a> {
    cycle: u64,
    cycles: u32,
    stall: u32,
    micro_pc: u32,
    microword: String,
    category: &'a str,
    a: Word,
    b: Word,
    result: Word,
    /// If the word uses memory.
    address: Option<Word>,
    /// The address in RAM.
    spill: Option<Word>,
    cancelled: Option<&'static str>,
    /// The registers that changed.
    set: IndexMap<&'static str, Word>,
}

#[derive(Serialize)]
struct Instruction {
    cycle: u64,
    address: Word,
    label: String,
    instruction: String,
    r0: Word,
    depth: u32,
}

#[derive(Serialize)]
struct Reduction {
    /// When the rewrite was finished.
    cycle: u64,
    combinator: String,
    /// How many routines wait for this term's value.
    nesting: usize,
    term: String,
}

impl<'a> Lines<'a> {
    pub fn new(view: View, unit: Unit, json: bool, out: &'a mut dyn Write) -> Self {
        Self { out, unit, json, before: view.state.registers.clone(), follower: Follower::new(view) }
    }

    fn write<T: Serialize>(&mut self, line: T, text: impl FnOnce(T) -> String) -> io::Result<()> {
        let line = if self.json { serde_json::to_string(&line)? } else { printable(text(line).trim_end()) };
        writeln!(self.out, "{line}")
    }

    fn micro(&mut self, cycle: u64, step: &Step, view: View) -> io::Result<()> {
        let (microcode, registers) = (&view.build.microcode, &view.state.registers);
        let changed = Register::all().filter(|&register| registers[register] != self.before[register]);
        let line = Micro {
            cycle,
            cycles: step.cycles,
            stall: step.stall,
            micro_pc: step.at,
            microword: microcode.name_of(step.at),
            category: view.category_of(step),
            a: step.a,
            b: step.b,
            result: step.result,
            address: view.hardware.word(step.at).uses_memory().then_some(step.address),
            spill: step.spill.map(|spill| spill.address),
            cancelled: step.cancelled.map(Field::name),
            set: changed.map(|register| (register.name(), registers[register])).collect(),
        };
        self.write(line, |line| {
            let hex = |word| view.hardware.width().hex(word);
            let source = microcode
                .note(step.at)
                .map_or("", |note| note.span.text())
                .split(';')
                .next()
                .unwrap_or_default();
            let source: Vec<&str> = source.split_whitespace().filter(|word| !word.ends_with(':')).collect();
            let mut effects: Vec<String> =
                line.set.iter().map(|(name, &word)| format!("{name}={}", hex(word))).collect();
            let written = line
                .address
                .filter(|_| view.hardware.word(step.at).writes_memory() && step.cancelled.is_none());
            effects.extend(written.map(|address| format!("[{}]={}", hex(address), hex(step.result))));
            effects.extend(line.spill.map(|address| format!("spill at {}", hex(address))));
            effects.extend(line.cancelled.map(|vector| format!("cancelled by {vector}")));
            format!(
                "{cycle:>8}  {:02X} {:<20} {:<30} {}",
                step.at,
                line.microword,
                source.join(" "),
                effects.join(" ")
            )
        })
    }

    fn instruction(&mut self, cycle: u64, step: &Step, view: View) -> io::Result<()> {
        let (image, state) = (&view.build.rom.image, view.state);
        let (instruction, _) =
            disassemble_one(image.width, step.b, state.peek(view.hardware, state.registers.pc()));
        let (address, r0) = (step.address, state.registers[Register::R0]);
        let line = Instruction {
            cycle,
            address,
            label: image.name_of(address),
            instruction,
            r0,
            depth: state.stack_depth(),
        };
        self.write(line, |Instruction { label, instruction, depth, .. }| {
            let [address, r0] = [address, r0].map(|word| image.width.hex(word));
            format!("{cycle:>8}  {address} {label:<20} {instruction:<24} R0={r0} depth={depth}")
        })
    }

    /// The term is R0, applied to the arguments in the cells of the spine.
    fn reduction(&mut self, cycle: u64, rewrite: &Rewrite, view: View) -> io::Result<()> {
        let arguments = view.spine().take(MAX_TERM_BYTES).filter_map(|cell| Some(view.cell(cell)?[1]));
        let words: Vec<Word> = std::iter::once(view.state.registers[Register::R0]).chain(arguments).collect();
        let (names, cells) = (&view.build.names, |address| view.cell(address));
        let mut printer = Printer::new(names, &cells, MAX_TERM_BYTES);
        (printer.sharing, printer.opened) = (true, Some(&[][..]));
        let nesting = self.follower.active().len() - usize::from(self.follower.current().is_some());
        let line = Reduction {
            cycle,
            combinator: names.word(rewrite.combinator),
            nesting,
            term: printer.print(&words).text,
        };
        self.write(line, |Reduction { combinator, term, .. }| {
            format!("{cycle:>8}  {combinator:<5} {nesting:>3}  {term}")
        })
    }
}

impl Recorder for Lines<'_> {
    fn record(&mut self, cycle: Option<u64>, step: &Step, view: View) -> io::Result<()> {
        let finished = if self.unit == Unit::Reduction { self.follower.after(step, view) } else { None };
        match (cycle, self.unit, finished) {
            (Some(cycle), Unit::Micro, _) => self.micro(cycle, step, view)?,
            (Some(cycle), Unit::Instruction, _) if view.hardware.fetches(step.at) => {
                self.instruction(cycle, step, view)?
            }
            (Some(cycle), _, Some(rewrite)) => {
                self.reduction(cycle + u64::from(step.cycles), &rewrite, view)?
            }
            _ => {}
        }
        self.before.clone_from(&view.state.registers);
        Ok(())
    }

    fn finish(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
