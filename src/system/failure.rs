//! Says why a run ended badly, at which cycle, and where.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Ending, System};
use crate::arch::microword::Vector;
use crate::arch::{Field, Width, Word};
use crate::machine::Fault;
use crate::machine::registers::Register;
use crate::text::{grouped, printable};

const MAX_TERM_IN_MESSAGE: usize = 120;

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
            Ending::Circular(cell) => (self.circular(cell), here()),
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
        Some(Failure { message, cycle: self.machine.tally().total, place })
    }

    fn unserved_interrupt(&self) -> Option<String> {
        let (state, routine) = (&self.machine.state, self.settings.width.overflow_routine());
        let cause = match Vector::from_bits(state.registers[Register::CAUSE])? {
            Vector::Heap => "heap exhausted: the free list is empty",
            Vector::Stack => "stack overflow: the stack has reached LIMIT",
            _ => return None,
        };
        (state.instruction == routine && !self.build.rom.image.words.contains_key(&routine))
            .then(|| format!("{cause}, and no routine stands at `.org OVERFLOW` to serve the interrupt"))
    }

    fn hardware_fault(&self, fault: Fault) -> String {
        let (width, state) = (self.settings.width, &self.machine.state);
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
            Fault::EmptyStack => "the stack is read, but it is empty".into(),
            Fault::StackOutsideRam(address) => {
                format!("the stack spills at {}, which is not RAM", width.hex(address))
            }
            _ if state.registers[Register::IR] == 0
                && self.build.graph.is_none()
                && !self.build.rom.image.words.contains_key(&state.instruction) =>
            {
                "illegal instruction 0000: the program has run into empty memory; `st R0, [HALT]` ends one"
                    .into()
            }
            _ => match self.build.microcode.note(state.micro_pc) {
                Some(note) => {
                    self.fill(note.message.as_deref().unwrap_or("the microcode stops the processor"))
                }
                None => format!("the control store has no word at {:02X}", state.micro_pc),
            },
        }
    }

    fn assertion(&self, register: u32) -> String {
        let note = self.build.rom.image.notes.get(&self.machine.state.registers.pc());
        let assertion =
            note.and_then(|note| note.assertions.iter().find(|assertion| assertion.register == register));
        self.fill(assertion.map_or("", |assertion| &assertion.message))
    }

    fn circular(&self, cell: Word) -> String {
        let name = self.build.names.definition(cell).map_or("a value".into(), |name| format!("`{name}`"));
        format!("{name} depends on itself, so its evaluation cannot end")
    }

    fn raised(&self) -> String {
        let overflowed = self.machine.state.registers[Register::CAUSE] == Vector::Stack.bits();
        if let Some(cell) = overflowed.then(|| self.view().waiting_for_itself()).flatten() {
            return self.circular(cell);
        }
        let note = self.build.rom.image.notes.get(&self.machine.state.instruction);
        self.fill(
            note.and_then(|note| note.message.as_deref()).unwrap_or("the program wrote to the FAULT port"),
        )
    }

    /// An error in the overflow routine is about the step that was interrupted.
    fn raised_place(&self) -> String {
        let (width, state) = (self.settings.width, &self.machine.state);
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

    /// Replaces each `{name}` in a message from a source file. docs/assembler.md lists the names.
    fn fill(&self, template: &str) -> String {
        let mut parts = template.split('{');
        let start = parts.next().unwrap_or_default().to_owned();
        parts.fold(start, |text, part| {
            match part.split_once('}').and_then(|(name, rest)| Some(self.field(name)? + rest)) {
                Some(filled) => text + &filled,
                None => text + "{" + part,
            }
        })
    }

    fn field(&self, name: &str) -> Option<String> {
        let (width, registers) = (self.settings.width, &self.machine.state.registers);
        let by_width = |narrow: &str, wide: &str| if width == Width::W16 { narrow } else { wide }.to_owned();
        let (range, cells) =
            (width.integer_range(self.build.rom.image.is_signed()), |address| self.cell(address));
        match name.to_lowercase().split_once(' ').map(|(kind, register)| (kind, Register::named(register))) {
            Some(("text", Some(register))) => {
                return Some(self.build.names.text(registers[register], &cells));
            }
            Some(("site", Some(register))) => {
                return self.build.graph.as_ref()?.sites.get(registers[register] as usize).cloned();
            }
            _ => {}
        }
        Some(match name.to_lowercase().as_str() {
            "heap" => grouped(self.heap_cells()),
            "stack area" => grouped(self.layout.stack_words),
            "smallest" => range.0.to_string(),
            "largest" => range.1.to_string(),
            "wider" => by_width("try --word 32", "no machine is wider"),
            "more heap" => by_width("try --word 32, or a larger --heap", "try a larger --heap"),
            "more stack" => by_width("try --word 32, or a smaller --heap", "try a larger --ram"),
            "ir" => Width::W16.hex(registers[Register::IR]),
            _ => {
                let (names, word) = (&self.build.names, registers[Register::named(name)?]);
                let function = names.definition(word).filter(|_| names.data(word, &cells).is_none());
                function.map_or_else(|| names.term(word, &cells, MAX_TERM_IN_MESSAGE), str::to_owned)
            }
        })
    }
}
