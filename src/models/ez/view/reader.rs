//! Finds the EZ machine in the processor: the instruction that starts, and the running process's activations.

use super::memory::{Memory, P_CODE, SERIAL};
use super::processes::{C_FRAMES, C_TABLE};
use crate::arch::{Field, Word};
use crate::machine::View;
use crate::machine::registers::Register;
use crate::models::ez::code::Operation;
use crate::models::ez::load::{CURRENT, DEPTH, FRAMES, Map};
use crate::models::ez::program::Program;
use crate::models::model::Platform;

const PC: Register = Register::general(8);
const TOP: Register = Register::general(9);
const CODE: Register = Register::general(11);
const FRAME: Register = Register::general(15);

/// A frame in RAM, as in roms/ez/machine.h.
const FRAME_WORDS: Word = 5;
const VARIABLES: Word = 0;
const PROCEDURE: Word = 1;
const PLACE: Word = 3;
/// One in the heap.
const F_CALLER: Word = 1;
const F_PROCEDURE: Word = 2;
const F_PLACE: Word = 4;
const F_WORDS: Word = 6;
const MAX_SHOWN_WORDS: usize = 200;

/// The words that stand for operations and for procedures are no addresses, and no likely values.
const OPERATIONS: Word = 0x7FFF_FF00;
const FUNCTIONS: Word = 0x7F00_0000;

pub fn operation_word(operation: Operation) -> Word {
    OPERATIONS + operation.bits()
}

pub fn operation_of(word: Word) -> Option<Operation> {
    Operation::from_bits(word.checked_sub(OPERATIONS)?)
}

pub fn function_word(index: usize) -> Word {
    FUNCTIONS + index as Word
}

/// The running process, as one of its instructions starts.
#[derive(Clone, Copy)]
pub struct State {
    pub pc: Word,
    pub place: Word,
    pub procedure: Word,
    /// Its table's serial number.
    pub process: Word,
    pub depth: Word,
}

pub struct Activation {
    pub procedure: Word,
    /// Of the instruction that it is at.
    pub place: Word,
    /// Its variables, and then its operands.
    pub words: Vec<Word>,
}

pub struct Reader {
    pub program: Program,
    map: Map,
    pub switch: Option<Word>,
    fetch: Option<Word>,
    attend: Option<Word>,
}

impl Reader {
    pub fn new(program: Program, platform: &Platform) -> Self {
        let labels = &platform.rom.image.labels;
        let address =
            |name: &str| labels.iter().find(|(_, label)| label == name).map(|(address, _)| *address);
        Self {
            map: Map::new(&program),
            program,
            switch: address("process_resume"),
            fetch: address("fetch"),
            attend: address("attend"),
        }
    }

    pub fn memory<'a>(&'a self, view: View<'a>) -> Memory<'a> {
        Memory { map: &self.map, view }
    }

    fn is_at(routine: Option<Word>, view: View) -> bool {
        view.fetches() && view.state.io.stopped.is_none() && Some(view.instruction()) == routine
    }

    /// Whether the next step enters the scheduler.
    pub fn is_attending(&self, view: View) -> bool {
        Self::is_at(self.attend, view)
    }

    /// Whether the next step starts to give the processor to a process.
    pub fn is_switching(&self, view: View) -> bool {
        Self::is_at(self.switch, view)
    }

    /// The control block of the process that has the processor or is about to, or 0.
    pub fn running(&self, view: View) -> Word {
        if self.is_switching(view) { view.register(Register::R0) } else { self.memory(view).ram(CURRENT) }
    }

    pub fn starting(&self, view: View) -> Option<State> {
        if Self::is_at(self.fetch, view) { self.state(view) } else { None }
    }

    /// It is sure to be right only as an instruction starts.
    pub fn state(&self, view: View) -> Option<State> {
        let memory = self.memory(view);
        let current = memory.ram(CURRENT);
        let frame = view.register(FRAME);
        let procedure = view.peek(frame.checked_add(PROCEDURE)?)?;
        let pc = view.register(PC);
        if current == 0 || frame <= FRAMES || memory.get(procedure, P_CODE) != view.register(CODE) {
            return None;
        }
        Some(State {
            pc,
            place: pc.wrapping_sub(view.register(CODE)),
            procedure,
            process: memory.get(memory.get(current, C_TABLE), SERIAL),
            depth: memory.ram(DEPTH),
        })
    }

    /// The position of the procedure's name among the program's.
    pub fn function(&self, state: &State, view: View) -> Option<usize> {
        self.program.functions.get_index_of(&self.memory(view).procedure_name(state.procedure))
    }

    pub fn place(&self, view: View) -> Option<String> {
        let state = self.state(view)?;
        Some(self.memory(view).place(state.procedure, state.place.saturating_sub(1).max(1)))
    }

    /// The running process's, from the newest.
    pub fn activations<'a>(&'a self, place: Word, view: View<'a>) -> impl Iterator<Item = Activation> {
        let memory = self.memory(view);
        let newest = view.register(FRAME);
        let frames = (FRAMES + 1..=newest).rev().step_by(FRAME_WORDS as usize);
        let in_ram = frames.map(move |frame| {
            let (place, end) = if frame == newest {
                (place, view.register(TOP).saturating_add(1))
            } else {
                let callee = memory.ram(frame + FRAME_WORDS + VARIABLES).saturating_sub(1);
                (memory.ram(frame + PLACE).saturating_sub(1), callee)
            };
            let words = (memory.ram(frame + VARIABLES)..end).take(MAX_SHOWN_WORDS).map(|at| memory.ram(at));
            Activation { procedure: memory.ram(frame + PROCEDURE), place, words: words.collect() }
        });
        in_ram.chain(saved_activations(memory, memory.ram(CURRENT)))
    }
}

/// Those of a process that are in the heap, from the newest.
pub fn saved_activations(memory: Memory<'_>, process: Word) -> impl Iterator<Item = Activation> {
    let frames =
        std::iter::successors(Some(memory.get(process, C_FRAMES)), move |&it| Some(memory.get(it, F_CALLER)));
    frames.take_while(|&frame| frame != 0).map(move |frame| {
        let offsets = (F_WORDS..=memory.length(frame)).take(MAX_SHOWN_WORDS);
        Activation {
            procedure: memory.get(frame, F_PROCEDURE),
            place: memory.get(frame, F_PLACE).saturating_sub(1).max(1),
            words: offsets.map(|offset| memory.get(frame, offset)).collect(),
        }
    })
}
