//! A trace is one route through the microwords. This is what the translator knows at a point on it.

use std::ops::Range;

use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, Value};

use super::emit::{Emitter, Val};
use crate::arch::Word;
use crate::arch::isa::Operation;
use crate::jit::native::context::{R0, SLOTS, Slot};
use crate::jit::native::dispatch::EntryPoint;
use crate::jit::native::paths::Path;
use crate::jit::native::routes::Fork;

/// What chooses the branches that a trace follows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Guide {
    /// The profile.
    Free,
    /// An anchor's routes. The trace's last step has led to this fork.
    After(Fork),
    /// Nothing: it has left the routes, and ends as soon as it can.
    Strayed,
}

#[derive(Clone)]
pub struct Trace {
    /// The microword that comes next.
    pub micro_pc: u32,
    pub guide: Guide,
    /// The slots that have been loaded or computed.
    pub slots: [Option<Val>; SLOTS],
    /// A bit for each slot whose value has not been stored in the context.
    dirty: u64,
    /// SP is the host address `sp_base`, plus `sp_offset` words.
    pub sp_base: Value,
    pub sp_offset: i64,
    /// The lowest `sp_offset` at which a push is known to be within the limit.
    pub lowest_allowed: i64,
    /// The chip's oldest word is at this offset or below, if the trace has pushed.
    floor_bound: Option<i64>,
    pub path: Path,
    /// The steps since the budget was checked.
    pub length: u32,
    /// The last operation that set the flags, if it is on this trace.
    pub flags: Option<AluOperation>,
    /// The words that this trace has pushed and not popped, oldest first.
    pub pushed: Vec<Pushed>,
    /// The addresses that need no second bounds check.
    pub checked: Vec<CheckedAddress>,
    /// The entry points passed so far. Meeting one again means a loop.
    pub passed: Vec<Passed>,
    /// The words after the present instruction's first, unless the program keeps changing the second.
    pub fixed_operands: Range<Word>,
}

/// An operation of the ALU, with all that is needed to work out its flags later.
#[derive(Clone, Copy)]
pub struct AluOperation {
    pub operation: Operation,
    pub a: Val,
    pub b: Val,
    /// The carry that went in, as the word 0 or 1.
    pub carry: Val,
    pub result: Val,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Passed {
    pub entry: EntryPoint,
    /// Where a microword would have returned to. Meeting it again from another call is not a loop.
    pub link: Option<Word>,
}

#[derive(Clone, Copy)]
pub struct Pushed {
    pub val: Val,
    /// The most words that have been on top of it. If they filled the chip, it has spilled.
    pub depth: u32,
}

/// An address that is in RAM, as is the one after it.
#[derive(Clone, Copy)]
pub struct CheckedAddress {
    pub address: Value,
    pub host: Value,
}

impl Trace {
    /// Starts a trace that knows nothing, in a block that is given SP and R0 as its parameters.
    /// Those two stay in the host's registers from function to function.
    pub fn start(emit: &mut Emitter, block: Block, micro_pc: u32) -> Self {
        emit.block = block;
        let sp_base = emit.parameter(block, I64);
        let mut slots = [None; SLOTS];
        slots[R0] = Some(Val::Dynamic(emit.parameter(block, I32)));
        Self {
            micro_pc,
            guide: Guide::Free,
            slots,
            dirty: 0,
            sp_base,
            sp_offset: 0,
            lowest_allowed: 1,
            floor_bound: None,
            path: Path::default(),
            length: 0,
            flags: None,
            pushed: Vec::new(),
            checked: Vec::new(),
            passed: Vec::new(),
            fixed_operands: 0..0,
        }
    }

    /// A copy that goes on at another microword.
    pub fn branch(&self, micro_pc: u32) -> Self {
        Self { micro_pc, ..self.clone() }
    }

    pub fn set(&mut self, slot: Slot, val: Val) {
        if self.slots[slot] != Some(val) {
            self.slots[slot] = Some(val);
            self.dirty |= 1 << slot;
        }
    }

    /// Notes that a value has turned out to be this word.
    pub fn learn(&mut self, val: Val, word: Word) {
        let pushed = self.pushed.iter_mut().map(|pushed| &mut pushed.val);
        for held in self.slots.iter_mut().flatten().chain(pushed) {
            if *held == val {
                *held = Val::Known(word);
            }
        }
    }

    /// The host address of an address that has been found to be in RAM.
    pub fn host_address(&self, address: Val) -> Option<Value> {
        Some(self.checked.iter().find(|checked| Val::Dynamic(checked.address) == address)?.host)
    }

    pub fn known(&self, slot: Slot) -> Option<Word> {
        self.slots[slot]?.known()
    }

    pub fn r0(&self) -> Val {
        self.slots[R0].expect("a trace has R0 from its start")
    }

    pub fn is_dirty(&self, slot: Slot) -> bool {
        self.dirty >> slot & 1 == 1
    }

    pub fn mark_stored(&mut self, slot: Slot) {
        self.dirty &= !(1 << slot);
    }

    /// The value of a slot, if the context has yet to get it. R0 is passed on instead of stored.
    pub fn unstored(&self, slot: Slot) -> Option<Val> {
        if slot != R0 && self.is_dirty(slot) { self.slots[slot] } else { None }
    }

    /// Makes `sp_base` the present SP.
    pub fn rebase(&mut self, sp: Value) {
        self.sp_base = sp;
        self.lowest_allowed -= self.sp_offset;
        self.floor_bound = self.floor_bound.map(|bound| bound - self.sp_offset);
        self.sp_offset = 0;
    }

    /// Whether the next push is sure to find room on a chip of this size, and to be no deeper than
    /// an earlier one.
    pub fn has_room(&self, chip_words: u32) -> bool {
        let is_below_size = |bound| bound - self.sp_offset < i64::from(chip_words);
        self.sp_offset >= self.lowest_allowed && self.floor_bound.is_some_and(is_below_size)
    }

    pub fn push(&mut self, val: Val, chip_words: u32) {
        let if_full = self.sp_offset + i64::from(chip_words) - 1;
        self.floor_bound = Some(self.floor_bound.map_or(if_full, |bound| bound.min(if_full)));
        self.lowest_allowed = self.lowest_allowed.min(self.sp_offset);
        self.sp_offset -= 1;
        self.pushed.push(Pushed { val, depth: 0 });
        for (above, pushed) in self.pushed.iter_mut().rev().enumerate() {
            pushed.depth = pushed.depth.max(above as u32);
        }
    }

    pub fn pop(&mut self) {
        self.sp_offset += 1;
        self.floor_bound = self.floor_bound.map(|bound| bound.max(self.sp_offset));
        self.pushed.pop();
    }

    /// Forgets the pushed words that have spilled from a chip of this size.
    pub fn forget_spilled(&mut self, chip_words: u32) {
        let on_chip = self.pushed.iter().rev().take_while(|pushed| pushed.depth < chip_words).count();
        self.pushed.drain(..self.pushed.len() - on_chip);
    }
}
