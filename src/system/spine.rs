//! Reads the progress of a reduction off the state of a machine.

use super::Build;
use crate::arch::image::BOOT_CATEGORY;
use crate::arch::microword::{Selector, Sequence};
use crate::arch::{Export, Field, Tag, Word};
use crate::machine::registers::Register;
use crate::machine::{Hardware, State, Step};

/// The category of the heap interrupt and its routine.
pub const COLLECTION: &str = "gc";
/// How far down the stack a mark is looked for.
const MAX_SPINE: u32 = 1 << 16;

/// A machine between two steps, with its names.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub build: &'a Build,
    pub hardware: &'a Hardware,
    pub state: &'a State,
}

impl<'a> View<'a> {
    /// The two halves of the cell that a word points to.
    pub fn cell(self, word: Word) -> Option<[Word; 2]> {
        let peek = |address| self.state.peek(self.hardware, address);
        (self.hardware.width().tag(word) == Tag::Pointer)
            .then(|| Some([peek(word)?, peek(word.checked_add(1)?)?]))?
    }

    /// Whether the next step fetches an instruction.
    pub fn fetches(self) -> bool {
        self.hardware.fetches(self.state.micro_pc)
    }

    /// The address of the instruction that the next step fetches or serves.
    pub fn instruction(self) -> Word {
        let fetches = self.fetches() && self.state.io.stopped.is_none();
        if fetches { self.state.registers.pc() } else { self.state.instruction }
    }

    /// The category that the next step will be charged to.
    pub fn category(self) -> &'a str {
        let region = self.hardware.rom.region_at(self.instruction());
        self.hardware.category(region, self.state.micro_pc)
    }

    /// The category that a step, which left this state, was charged to.
    pub fn category_of(self, step: &Step) -> &'a str {
        match step.cancelled {
            Some(vector) => self.hardware.category(0, vector.bits()),
            None => self.hardware.category(self.state.region, step.at),
        }
    }

    /// How much that step added to the run's total.
    pub fn counted(self, step: &Step) -> u64 {
        if self.category_of(step) == BOOT_CATEGORY { step.stall } else { step.cycles }.into()
    }

    pub fn collecting(self) -> bool {
        self.category() == COLLECTION
    }

    /// Whether the machine is in reduction mode.
    pub fn reducing(self) -> bool {
        let note = self.hardware.microcode.note(self.state.micro_pc);
        note.and_then(|note| note.category.as_ref()).is_some_and(|category| category != COLLECTION)
    }

    /// The combinator whose first step is next.
    pub fn arriving(self) -> Option<&'a Export> {
        let code = match self.fetches() {
            true => self.state.registers.pc(),
            false => self.hardware.width().internal(self.state.micro_pc),
        };
        // A jump back to a routine's first instruction is a loop, and no new arrival.
        self.build.names.combinator(code).filter(|_| self.state.registers[Register::R0] == code)
    }

    /// The stack's words, from the top.
    pub fn stack(self) -> impl Iterator<Item = Word> {
        (0..).map_while(move |below| self.state.stack_word(self.hardware, below))
    }

    /// The words above the innermost mark, from the top.
    pub fn spine(self) -> impl Iterator<Item = Word> {
        let mark = self.hardware.width().null();
        self.stack().take(MAX_SPINE as usize).take_while(move |&word| word != mark)
    }

    /// The stack's depth at the innermost mark, or 0. A nested redex has a higher level.
    pub fn level(self) -> u32 {
        self.state.stack_depth() - self.spine().count() as u32
    }

    /// Whether a step took the paper's branch A.
    pub fn dispatched(self, step: &Step) -> bool {
        step.cancelled.is_none() && self.hardware.word(step.at).sequence == Sequence::Branch(Selector::R0)
    }

    /// The word that a step pushed.
    pub fn pushed(self, step: &Step) -> Option<Word> {
        (step.cancelled.is_none() && self.hardware.word(step.at).push).then_some(step.result)
    }
}

impl super::System {
    pub fn view(&self) -> View<'_> {
        View { build: &self.build, hardware: &self.machine.hardware, state: &self.machine.state }
    }
}
