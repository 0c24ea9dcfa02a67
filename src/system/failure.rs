//! Says why a run ended badly, at which cycle, and where.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::ending::Ending;
use super::load::System;
use super::message::fill;
use crate::arch::microword::Vector;
use crate::arch::opcodes::FREE_OPCODES;
use crate::arch::{Field, Word};
use crate::machine::Fault;
use crate::machine::devices::Wanted;
use crate::machine::registers::Register;
use crate::models::Question;
use crate::text::{grouped, printable};

pub const INTERRUPTED: &str = "interrupted";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Failure {
    pub message: String,
    pub cycle: u64,
    pub place: String,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n  at cycle {}, in {}", printable(&self.message), self.cycle, printable(&self.place))
    }
}

fn unattached(wanted: Wanted) -> String {
    let lines: Vec<String> = wanted.iter().map(|line| line.to_string()).collect();
    format!(
        "the console's line {} is waited for, but nothing is attached to it; give it a --line",
        lines.join(" or ")
    )
}

impl System {
    pub fn failure(&self, ending: Ending) -> Option<Failure> {
        let state = &self.machine.state;
        let here = || self.place(state.micro_pc, state.instruction);
        let limit = self.settings.max_cycles.unwrap_or_default();
        let (message, place) = match ending {
            Ending::Halted(_) => return None,
            Ending::CycleLimit if self.machine.tally().total < limit => {
                let cycles = grouped(self.machine.tally().boot);
                (format!("the boot has not ended after {cycles} cycles; see its `.category boot`"), here())
            }
            Ending::CycleLimit => {
                (format!("the cycle limit of {limit} is reached; raise --max-cycles"), here())
            }
            Ending::Endless => {
                (self.model().explain(Question::Endless, self.view()).unwrap_or_default(), here())
            }
            Ending::Interrupted => (INTERRUPTED.into(), here()),
            Ending::Unattached(wanted) => (unattached(wanted), here()),
            Ending::OutputLimit => {
                ("there is too much output to keep in a report; run without --json".into(), here())
            }
            Ending::Fault(Fault::Assertion(register)) => {
                (self.assertion(register), self.rom_place(state.registers.pc()))
            }
            Ending::Fault(Fault::Raised) => (self.raised(), self.raised_place()),
            Ending::Fault(Fault::Microcode) if let Some(message) = self.unserved_interrupt() => {
                (message, self.place(state.resume, state.interrupted))
            }
            Ending::Fault(fault) => (self.hardware_fault(fault), here()),
        };
        let place = match self.model().explain(Question::Place, self.view()) {
            Some(source) => format!("{source}, {place}"),
            None => place,
        };
        Some(Failure { message, cycle: self.machine.tally().total, place })
    }

    fn unserved_interrupt(&self) -> Option<String> {
        let state = &self.machine.state;
        let routine = self.settings.width().overflow_routine();
        if state.instruction != routine || self.build.rom.image.words.contains_key(&routine) {
            return None;
        }
        let cause = match Vector::from_bits(state.registers[Register::CAUSE])? {
            Vector::Heap => "heap exhausted: the free list is empty",
            Vector::Stack => "stack overflow: the stack has reached LIMIT",
            _ => return None,
        };
        Some(format!("{cause}, and no routine stands at `.org OVERFLOW` to serve the interrupt"))
    }

    fn hardware_fault(&self, fault: Fault) -> String {
        let width = self.settings.width();
        let state = &self.machine.state;
        match fault {
            Fault::Read(address) => {
                format!("read from {}, where there is nothing to read", width.hex(address))
            }
            Fault::Write(address) if address < width.ram_base() => {
                format!("write to {}, which is ROM", width.hex(address))
            }
            Fault::Write(address) => {
                format!("write to {}, where there is nothing to write", width.hex(address))
            }
            Fault::Device(fault) => fault.to_string(),
            Fault::Host => self.services.trouble.clone(),
            Fault::EmptyStack => "the stack is read, but it is empty".into(),
            Fault::StackOutsideRam(address) => {
                format!("the stack spills at {}, which is not RAM", width.hex(address))
            }
            _ if state.registers[Register::IR] == 0
                && self.build.is_plain()
                && !self.build.rom.image.words.contains_key(&state.instruction) =>
            {
                "illegal instruction 0000: the program has run into empty memory; `st R0, [HALT]` ends one"
                    .into()
            }
            _ => match self.build.microcode.note(state.micro_pc) {
                Some(note) => {
                    let mut message =
                        fill(self, note.message.as_deref().unwrap_or("the microcode stops the processor"));
                    let ir = state.registers.ir();
                    if FREE_OPCODES.contains(&ir.opcode()) && self.build.microcode.opcodes.get(ir).is_none() {
                        message += &format!(
                            "; if a microprogram defines opcode {}, give that to --microcode",
                            ir.opcode()
                        );
                    }
                    message
                }
                None => format!("the control store has no word at {:02X}", state.micro_pc),
            },
        }
    }

    fn assertion(&self, register: u32) -> String {
        let note = self.build.rom.image.notes.get(&self.machine.state.registers.pc());
        let assertion =
            note.and_then(|note| note.assertions.iter().find(|assertion| assertion.register == register));
        fill(self, assertion.map_or("", |assertion| &assertion.message))
    }

    fn raised(&self) -> String {
        let state = &self.machine.state;
        if state.registers[Register::CAUSE] == Vector::Stack.bits()
            && let Some(cause) = self.model().explain(Question::StackOverflow, self.view())
        {
            return cause;
        }
        let note = self.build.rom.image.notes.get(&state.instruction);
        let message = note.and_then(|note| note.message.as_deref());
        fill(self, message.unwrap_or("the program wrote to the FAULT port"))
    }

    /// An error in the overflow routine is about the step that was interrupted.
    fn raised_place(&self) -> String {
        let width = self.settings.width();
        let state = &self.machine.state;
        let serving = (width.overflow_routine()..width.external_base()).contains(&state.instruction);
        if serving && state.registers[Register::CAUSE] != 0 {
            self.place(state.resume, state.interrupted)
        } else {
            self.rom_place(state.instruction)
        }
    }

    /// A microword's place, and if it runs for an instruction, the place of that.
    fn place(&self, micro_address: u32, instruction: Word) -> String {
        let microcode = &self.build.microcode;
        let name = microcode.name_of(micro_address);
        match microcode.note(micro_address) {
            Some(note) if note.category.is_some() => format!("microcode {name} ({})", note.span.place()),
            _ if microcode.word(micro_address).fetches() => self.rom_place(self.machine.state.registers.pc()),
            _ => format!("{}, microcode {name}", self.rom_place(instruction)),
        }
    }

    fn rom_place(&self, address: Word) -> String {
        let image = &self.build.rom.image;
        let name = image.routine(address).map_or("the instruction".into(), |_| image.name_of(address));
        let line = image
            .notes
            .get(&address)
            .map(|note| format!(" ({})", note.call.as_ref().unwrap_or(&note.span).place()));
        format!("{name} at {}{}", image.width.hex(address), line.unwrap_or_default())
    }
}
