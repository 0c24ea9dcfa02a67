//! How C uses the registers, and the routines of roms/runtime/arithmetic.s that it calls.

use std::ops::RangeInclusive;

/// A set of the sixteen registers, a bit each.
pub type RegisterSet = u16;

pub const REGISTERS: usize = 16;
/// Arguments go in R0 and up, and so do results. With more words, the last points at the rest.
pub const ARGUMENT_REGISTERS: usize = 6;
/// For a function's address, if the arguments displace it.
pub const CALLEE_REGISTER: usize = 6;
/// Free on entry and on return, when the frame is made and dropped.
pub const FRAME_REGISTER: usize = 7;
/// Those that a variable may have to itself.
pub const GLOBAL_REGISTERS: RangeInclusive<u32> = 8..=15;
/// The standard ROM keeps R11 for itself.
pub const USABLE: RegisterSet = !(1 << 11);

/// R0 and up.
pub const fn first_registers(count: usize) -> RegisterSet {
    (1 << count) - 1
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Routine {
    pub name: &'static str,
    pub changes: RegisterSet,
}

pub const MULTIPLY: Routine = Routine { name: "word_multiply", changes: first_registers(3) };
pub const DIVIDE: Routine = Routine { name: "word_divide", changes: first_registers(3) };
pub const DIVIDE_UNSIGNED: Routine = Routine { name: "word_divide_unsigned", changes: first_registers(3) };
pub const SHIFT_LEFT: Routine = Routine { name: "word_shift_left", changes: first_registers(2) };
pub const SHIFT_RIGHT: Routine = Routine { name: "word_shift_right", changes: first_registers(2) };
pub const SHIFT_RIGHT_UNSIGNED: Routine =
    Routine { name: "word_shift_right_unsigned", changes: first_registers(2) };
