//! A line for each microinstruction, instruction or reduction. The JSON forms are a contract.

use std::io::{self, Write};

use indexmap::IndexMap;
use serde::Serialize;

use super::{Recorder, Unit};
use crate::arch::{Field, Word};
use crate::asm::disassemble_one;
use crate::machine::registers::{Register, Registers};
use crate::machine::{Step, View};
use crate::models::Follower;
use crate::system::System;
use crate::text::printable;

pub struct Lines<'a> {
    out: &'a mut dyn Write,
    unit: Unit,
    json: bool,
    before: Registers,
    follower: Box<dyn Follower>,
}

#[derive(Serialize)]
struct Micro<'a> {
    cycle: u64,
    cycles: u32,
    stall: u32,
    /// For the block store.
    #[serde(skip_serializing_if = "Option::is_none")]
    wait: Option<u32>,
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
    /// When it was finished.
    cycle: u64,
    #[serde(flatten)]
    fields: IndexMap<&'static str, serde_json::Value>,
}

impl<'a> Lines<'a> {
    pub fn new(system: &System, unit: Unit, json: bool, out: &'a mut dyn Write) -> Self {
        Self { out, unit, json, before: system.machine.state.registers.clone(), follower: system.follow() }
    }

    fn write<T: Serialize>(&mut self, line: T, text: impl FnOnce(T) -> String) -> io::Result<()> {
        let line = if self.json { serde_json::to_string(&line)? } else { printable(text(line).trim_end()) };
        writeln!(self.out, "{line}")
    }

    fn micro(&mut self, cycle: u64, step: &Step, view: View) -> io::Result<()> {
        let microcode = &view.hardware.microcode;
        let registers = &view.state.registers;
        let changed = Register::all().filter(|&register| registers[register] != self.before[register]);
        let line = Micro {
            cycle,
            cycles: step.cycles,
            stall: step.stall,
            wait: (step.wait > 0).then_some(step.wait),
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
            effects.extend(line.wait.map(|cycles| format!("waits {cycles} for the store")));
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
        let image = &view.hardware.rom.image;
        let state = view.state;
        let opcodes = &view.hardware.microcode.opcodes;
        let (instruction, _) = disassemble_one(image.width, opcodes, step.b, view.peek(state.registers.pc()));
        let address = step.address;
        let r0 = state.registers[Register::R0];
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

    fn reduction(&mut self, cycle: u64, view: View) -> io::Result<()> {
        let Some(line) = self.follower.trace_line(view) else { return Ok(()) };
        self.write(Reduction { cycle, fields: line.fields }, |_| format!("{cycle:>8}  {}", line.text))
    }
}

impl Recorder for Lines<'_> {
    fn record(&mut self, cycle: Option<u64>, step: &Step, view: View) -> io::Result<()> {
        if self.unit == Unit::Reduction {
            self.follower.after(step, view);
        }
        if let Some(cycle) = cycle {
            match self.unit {
                Unit::Micro => self.micro(cycle, step, view)?,
                Unit::Instruction if view.hardware.fetches_instruction(step.at) => {
                    self.instruction(cycle, step, view)?
                }
                Unit::Instruction => {}
                Unit::Reduction => self.reduction(cycle + u64::from(step.cycles), view)?,
            }
        }
        self.before.clone_from(&view.state.registers);
        Ok(())
    }

    fn finish(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
