//! The stack unit. Each word of the stack has a home in RAM, but the newest stay on the chip and
//! reach their homes only when a push finds the chip full.

use super::registers::Register;
use super::{Fault, Hardware, State};
use crate::arch::{Width, Word};

#[derive(Clone, Debug)]
pub struct Chip {
    /// Indexed by the low bits of each word's home. It has more places than the chip has words, so
    /// that a push can land before the oldest word leaves, even on a chip of size 0.
    pub ring: Vec<Word>,
    /// How many of the newest words are on the chip.
    pub held: u32,
}

impl Chip {
    pub(super) fn new(size: u32) -> Self {
        Self { ring: vec![0; (size as usize + 1).next_power_of_two()], held: 0 }
    }

    /// The place of the word that has this home.
    #[cfg(feature = "fast-engine")]
    pub fn word(&mut self, home: Word) -> &mut Word {
        let place = self.place(home);
        &mut self.ring[place]
    }

    #[inline(always)]
    fn place(&self, home: Word) -> usize {
        home as usize & (self.ring.len() - 1)
    }
}

/// A word that the stack unit moved between the chip and RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spill {
    pub address: Word,
    pub value: Word,
}

impl State {
    #[inline(always)]
    pub fn stack_depth(&self) -> u32 {
        self.registers[Register::BASE].saturating_sub(self.registers[Register::SP])
    }

    /// The word `below` places under the top of the stack, seen from outside.
    pub fn stack_word(&self, hardware: &Hardware, below: u32) -> Option<Word> {
        let home = (below < self.stack_depth()).then(|| self.registers[Register::SP] + 1 + below)?;
        if below < self.chip.held {
            Some(self.chip.ring[self.chip.place(home)])
        } else {
            self.peek(hardware, home)
        }
    }

    #[inline(always)]
    pub(super) fn stack_is_full(&self) -> bool {
        self.registers[Register::SP] < self.registers[Register::LIMIT]
    }

    /// Returns the overflow, if there is one, with the word of RAM that it replaced.
    #[inline(always)]
    pub(super) fn push(
        &mut self,
        width: Width,
        size: u32,
        value: Word,
    ) -> Result<Option<(Spill, Word)>, Fault> {
        let sp = self.registers[Register::SP];
        let mut spill = None;
        if self.chip.held == size {
            let address = sp.wrapping_add(size) & width.mask();
            let value = if size == 0 { value } else { self.chip.ring[self.chip.place(address)] };
            let old = self.store(width, address, value).ok_or(Fault::StackOutsideRam(address))?;
            self.counters.overflows += 1;
            spill = Some((Spill { address, value }, old));
        } else {
            self.chip.held += 1;
        }
        let place = self.chip.place(sp);
        self.chip.ring[place] = value;
        self.registers[Register::SP] = sp.wrapping_sub(1) & width.mask();
        self.counters.max_depth = self.counters.max_depth.max(self.stack_depth());
        Ok(spill)
    }

    /// The top of the stack, and the read from RAM that it took if the chip is empty.
    #[inline(always)]
    pub(super) fn top(&self, width: Width) -> Result<(Word, Option<Spill>), Fault> {
        if self.stack_depth() == 0 {
            return Err(Fault::EmptyStack);
        }
        let address = self.registers[Register::SP] + 1;
        if self.chip.held > 0 {
            return Ok((self.chip.ring[self.chip.place(address)], None));
        }
        let value = self.ram_word(width, address).ok_or(Fault::StackOutsideRam(address))?;
        Ok((value, Some(Spill { address, value })))
    }

    /// Removes the word that [`State::top`] found.
    #[inline(always)]
    pub(super) fn drop_top(&mut self) {
        self.registers[Register::SP] += 1;
        self.chip.held = self.chip.held.saturating_sub(1);
    }
}
