//! The keys by which the host speaks to a model that is an operating system. docs/devices.md lists them.

use crate::arch::Word;

/// Flush, and halt.
pub const STOP: Word = 1;
/// The block store has a file.
pub const IMAGE: Word = 1 << 15;
/// The console's other lines are clients.
pub const SERVER: Word = 1 << 31;

/// Set while a client's line is to be sent no more.
pub fn full(line: usize) -> Word {
    1 << line
}

/// Each change of it interrupts that line's command.
pub fn interrupt(line: usize) -> Word {
    1 << (16 + line)
}
