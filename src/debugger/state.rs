//! What `state` prints. Its JSON form is a contract: add fields, and never change one.

use indexmap::IndexMap;
use serde::Serialize;

use super::timeline::{Obstacle, Timeline};
use crate::arch::Word;
use crate::machine::Written;
use crate::machine::registers::Register;
use crate::system::{Ending, Failure, Measures};
use crate::text::{Span, digest};

const MAX_STACK_WORDS: usize = 1024;

#[derive(Serialize)]
pub struct StateReport {
    cycle: u64,
    /// Cycles since reset, the boot's included.
    clock: u64,
    status: &'static str,
    mode: &'static str,
    micro_pc: u32,
    microword: String,
    /// As `file:line`, while compiled C runs.
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<String>,
    registers: IndexMap<&'static str, Word>,
    flags: String,
    stack: Stack,
    counters: Measures,
    memory: String,
    keys: Word,
    leds: Word,
    output: String,
    value: Option<String>,
    error: Option<Failure>,
}

#[derive(Serialize)]
struct Stack {
    depth: u32,
    on_chip: u32,
    /// From the top.
    words: Vec<Word>,
}

impl Timeline {
    pub fn report(&mut self) -> StateReport {
        let next = self.preview();
        let system = &self.system;
        let view = system.view();
        let state = view.state;
        let counters = system.measures();
        let (status, end) = match next {
            Ok(_) => ("running", None),
            Err(Obstacle::Waiting) => ("waiting", None),
            Err(Obstacle::Ended(ending @ Ending::Halted(_))) => ("halted", Some(ending)),
            Err(Obstacle::Ended(ending)) => ("failed", Some(ending)),
        };
        StateReport {
            cycle: counters.cycles.total,
            clock: state.clock,
            status,
            mode: if view.reducing() { "reduction" } else { "normal" },
            micro_pc: state.micro_pc,
            microword: system.build.microcode.name_of(state.micro_pc),
            line: system
                .build
                .rom
                .image
                .c_line(view.instruction())
                .filter(|_| !view.reducing())
                .map(Span::place),
            registers: Register::all().map(|register| (register.name(), state.registers[register])).collect(),
            flags: state.flags.iter_names().map(|(name, _)| name).collect(),
            stack: Stack {
                depth: state.stack_depth(),
                on_chip: state.chip.held,
                words: view.stack().take(MAX_STACK_WORDS).collect(),
            },
            counters,
            memory: digest(state.ram.iter().copied()),
            keys: state.io.keys,
            leds: state.io.leds,
            output: Written::text(self.output(), false),
            value: end.and_then(|ending| system.value(ending, self.output())),
            error: end.and_then(|ending| system.failure(ending)),
        }
    }
}
