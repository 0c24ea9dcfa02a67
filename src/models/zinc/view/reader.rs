//! Finds the ZINC machine in the processor: where it is, and when an instruction starts.

use std::collections::HashMap;

use crate::arch::microword::Vector;
use crate::arch::{Field, Tag, Width, Word};
use crate::machine::View;
use crate::machine::registers::Register;
use crate::models::model::Platform;
use crate::models::zinc::code::SIMPLE_PREFIX;
use crate::models::zinc::program::{Function, Line, Program};

/// The code pointer, while the ROM has it.
const CODE: Register = Register::general(11);
/// How far down the stack the program's own code is looked for.
const MAX_SEARCHED_WORDS: usize = 1 << 22;

pub struct Reader {
    pub program: Program,
    pub width: Width,
    /// The name of each opcode.
    instructions: HashMap<Word, String>,
    /// Whether the microcode fetches all the instructions, even those that the ROM does.
    is_microcoded: bool,
}

impl Reader {
    pub fn new(program: Program, platform: &Platform) -> Self {
        let width = platform.rom.image.width;
        let name = |export: &str| export.trim_start_matches(SIMPLE_PREFIX).to_owned();
        let instructions = platform.exports.iter().map(|export| (export.code, name(&export.name))).collect();
        let grab = platform.exports.iter().find(|export| export.name == "Grab0");
        let is_microcoded = grab.is_some_and(|grab| width.tag(grab.code) == Tag::Internal);
        Self { program, width, instructions, is_microcoded }
    }

    pub fn instruction_name(&self, opcode: Word) -> Option<&str> {
        self.instructions.get(&opcode).map(String::as_str)
    }

    /// The address of the instruction that the next step starts, if it starts one.
    pub fn starting(&self, view: View) -> Option<Word> {
        if !view.hardware.fetches(view.state.micro_pc) || view.state.io.stopped.is_some() {
            return None;
        }
        let pc = view.register(Register::PC);
        let code = view.register(CODE);
        match (self.is_microcoded, view.fetches()) {
            (true, false) => Some(pc),
            (false, true) if view.peek(code) == Some(pc) && self.instructions.contains_key(&pc) => Some(code),
            _ => None,
        }
    }

    /// An address in the instruction that is under way.
    fn code_pointer(&self, view: View) -> Word {
        let state = view.state;
        let has_overflowed = view.register(Register::CAUSE) == Vector::Stack.bits();
        // The microcode's fetch leaves the address where the processor keeps that of its own instruction.
        let fetched = if has_overflowed { state.interrupted } else { state.instruction };
        match self.starting(view) {
            Some(address) => address,
            None if self.program.is_instruction(fetched) => fetched,
            None => view.register(CODE),
        }
    }

    pub fn function_at(&self, entry: Word) -> Option<&Function> {
        let function = &self.program.functions[self.program.line(entry)?.function?];
        if function.entry == entry { Some(function) } else { None }
    }

    /// The line that is running. In the Basis, that of the program's own call comes before it.
    pub fn place(&self, view: View) -> Option<String> {
        let program = &self.program;
        let is_own = |line: &&Line| !program.places[line.place].is_basis;
        let running = program.line(self.code_pointer(view));
        if let Some(line) = running.filter(is_own) {
            return Some(program.place_of(line));
        }
        let words: Vec<Word> = view.stack().take(MAX_SEARCHED_WORDS).collect();
        let frames = words.windows(2).filter(|pair| pair[0] == self.width.null());
        let caller = frames.filter_map(|pair| program.call_before(pair[1])).find(is_own);
        let places: Vec<String> =
            caller.into_iter().chain(running).map(|line| program.place_of(line)).collect();
        if places.is_empty() { None } else { Some(places.join(", ")) }
    }
}
