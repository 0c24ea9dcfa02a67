//! A machine between two steps, as an observer reads it.

use super::counters::Tally;
use super::hardware::Hardware;
use super::registers::Register;
use super::state::State;
use super::step::Step;
use crate::arch::image::{BOOT_CATEGORY, GC_CATEGORY};
use crate::arch::{Field, Tag, Width, Word};

/// How far down the stack a mark is looked for.
const MAX_ABOVE_MARK: usize = 1 << 16;

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub hardware: &'a Hardware,
    pub state: &'a State,
}

impl<'a> View<'a> {
    pub fn width(self) -> Width {
        self.hardware.width()
    }

    pub fn register(self, register: Register) -> Word {
        self.state.registers[register]
    }

    pub fn tally(self) -> Tally {
        self.state.counters.tally(self.hardware)
    }

    /// The word of ROM or RAM at an address.
    pub fn peek(self, address: Word) -> Option<Word> {
        self.state.peek(self.hardware, address)
    }

    /// The two halves of the cell that a word points to.
    pub fn cell(self, word: Word) -> Option<[Word; 2]> {
        if self.width().tag(word) != Tag::Pointer {
            return None;
        }
        Some([self.peek(word)?, self.peek(word.checked_add(1)?)?])
    }

    /// Whether the next step fetches one of the processor's own instructions.
    pub fn fetches(self) -> bool {
        self.hardware.fetches_instruction(self.state.micro_pc)
    }

    /// The address of the instruction that the next step fetches or serves.
    pub fn instruction(self) -> Word {
        let fetches = self.hardware.fetches(self.state.micro_pc) && self.state.io.stopped.is_none();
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

    /// How much that step added to the run's total. Of the boot, only stalls and waits count.
    pub fn counted(self, step: &Step) -> u64 {
        let cycles =
            if self.category_of(step) == BOOT_CATEGORY { step.stall + step.wait } else { step.cycles };
        cycles.into()
    }

    pub fn collecting(self) -> bool {
        self.category() == GC_CATEGORY
    }

    /// Whether the machine is in reduction mode.
    pub fn reducing(self) -> bool {
        let note = self.hardware.microcode.note(self.state.micro_pc);
        note.and_then(|note| note.category.as_ref()).is_some_and(|category| category != GC_CATEGORY)
    }

    /// The stack's words, from the top.
    pub fn stack(self) -> impl Iterator<Item = Word> {
        (0..).map_while(move |below| self.state.stack_word(self.hardware, below))
    }

    /// The words above the innermost mark, from the top.
    pub fn above_mark(self) -> impl Iterator<Item = Word> {
        let mark = self.width().null();
        self.stack().take(MAX_ABOVE_MARK).take_while(move |&word| word != mark)
    }

    /// The stack's depth at the innermost mark, or 0. A nested redex has a higher level.
    pub fn level(self) -> u32 {
        self.state.stack_depth() - self.above_mark().count() as u32
    }

    /// The word that a step pushed.
    pub fn pushed(self, step: &Step) -> Option<Word> {
        let pushes = step.cancelled.is_none() && self.hardware.word(step.at).push;
        pushes.then_some(step.result)
    }
}
