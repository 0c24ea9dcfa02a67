//! The machine's state in the layout that native code reads and writes.

use std::mem::offset_of;

use crate::arch::isa::Operation;
use crate::arch::{Field, Width, Word};
use crate::machine::alu::{self, Flags};
use crate::machine::registers::Register;

/// The most steps that native code takes between two checks of its budget.
pub const MAX_STEPS: u32 = 160;
pub const MAX_COUNTERS: usize = 1 << 18;
/// This many microwords can have anchors, each for this many words from the start of RAM.
pub const ANCHOR_TABLES: usize = 4;
pub const ANCHOR_WORDS: usize = 1 << 16;
pub const WORD_BYTES: i64 = size_of::<Word>() as i64;

/// An index into [`Context::slots`]. The registers come first, each at its own number.
pub type Slot = usize;
pub const R0: Slot = slot(Register::R0);
pub const PC: Slot = slot(Register::PC);
pub const IR: Slot = slot(Register::IR);
pub const LINK: Slot = 30;
pub const MICRO_PC: Slot = 31;
pub const INSTRUCTION: Slot = 32;
pub const REGION: Slot = 33;
/// The flags are lazy: these three hold the last operation and its operands. See [`flag_kind`].
pub const FLAG_KIND: Slot = 34;
pub const FLAG_A: Slot = 35;
pub const FLAG_B: Slot = 36;
/// The last word read from the stack. The M flag is whether this is the mark.
pub const LAST_READ: Slot = 37;
pub const SLOTS: usize = 38;

/// In FLAG_KIND, this says that FLAG_A holds the flags themselves.
pub const PLAIN_FLAGS: Word = 0;

/// What became of an access to the memory bus that native code asked Rust for.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum Access {
    Done,
    /// Nothing has changed. The micro engine will take the step with its wait, or report why it cannot.
    Refused,
    /// It is done, and native code must return after this step.
    Last,
}

/// What FLAG_KIND holds after an operation. It is one more if a carry went in.
pub fn flag_kind(operation: Operation) -> Word {
    2 + 2 * operation.bits()
}

pub const fn slot(register: Register) -> Slot {
    register.0 as Slot
}

pub const fn slot_offset(slot: Slot) -> usize {
    offset_of!(Context, slots) + slot * size_of::<Word>()
}

/// Native code keeps the stack chip's words in a host array, the window. SP and the other stack
/// positions here are host addresses in the window. The stack grows downward.
#[repr(C)]
pub struct Context {
    /// A push at or below this address calls the spill helper. It may be higher than it need be.
    pub push_guard: i64,
    /// The oldest word in the window. A read above it calls a refill helper.
    pub read_guard: i64,
    /// The oldest word on the chip. Those above `read_guard` are still in the machine's own ring, so
    /// that entering and leaving take no longer under a large chip.
    pub floor: i64,
    /// The cycles left until the deadline. A path starts only if this is positive.
    pub budget: i64,
    pub slots: [Word; SLOTS],
    /// SP on entry and on exit. In between, it passes a word's address to a helper.
    pub sp: i64,
    /// The lowest SP so far, which gives `max_depth`.
    pub deepest: i64,
    /// A push at this address would pass LIMIT or the end of the window, and takes a side exit.
    pub limit: i64,
    /// `limit` is never lower than this, the end of the window.
    pub bottom: i64,
    /// The highest word that may be read: BASE, or the top of the window.
    pub ceiling: i64,
    /// Added to an address in the window, this gives the host address of the word's home in RAM.
    pub to_home: i64,
    /// Added to an address in the window, this gives the machine's address times `WORD_BYTES`.
    pub to_machine: i64,
    pub overflows: u64,
    pub underflows: u64,
    pub read_misses: u64,
    /// The host addresses of RAM and of its pages' flags.
    pub ram: usize,
    pub touched: usize,
    /// The host address of the chip's ring, and its size in bytes less 1.
    pub ring: usize,
    pub ring_mask: usize,
    /// For the ports: the machine, the clock at which the budget is 0, and the word that was read.
    pub machine: usize,
    pub deadline: u64,
    pub bus: Word,
    /// How many words from the start of RAM have anchors. At most `ANCHOR_WORDS`.
    pub program_words: Word,
    /// How often each path has run.
    pub counters: [u64; MAX_COUNTERS],
    /// For each anchor: the address of its function or 0, and its visits while it has none.
    pub anchor_code: [usize; ANCHOR_TABLES * ANCHOR_WORDS],
    pub anchor_visits: [u32; ANCHOR_TABLES * ANCHOR_WORDS],
}

impl Context {
    /// The machine's clock, after some cycles that have yet to be taken from the budget.
    #[inline]
    pub fn clock(&self, uncounted: u32) -> u64 {
        // The budget is negative if the last path passed the deadline.
        self.deadline.wrapping_sub(self.budget as u64) + u64::from(uncounted)
    }

    /// Works out C, V, Z and N from the lazy flags.
    pub fn flags(&self, width: Width) -> Flags {
        let kind = self.slots[FLAG_KIND];
        if kind == PLAIN_FLAGS {
            return Flags::from_bits_truncate(self.slots[FLAG_A] as u8);
        }
        let operation = Operation::from_bits(kind / 2 - 1);
        let carry = if kind % 2 == 1 { Flags::C } else { Flags::empty() };
        let (_, flags) = alu::operate(width, operation, self.slots[FLAG_A], self.slots[FLAG_B], carry);
        flags
    }
}
