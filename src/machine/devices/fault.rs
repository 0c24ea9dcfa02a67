//! What a device refuses. It does so before the step, which then changes nothing.

use std::fmt;

use super::console::LINES;
use crate::arch::Word;
use crate::text::grouped;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeviceFault {
    NoLine(Word),
    NothingAwaited,
    NoCommand(Word),
    OutsideStore { block: Word, last: Word },
    StoreFull { block: Word, blocks: u32 },
    PastBuffer { words: u32 },
    BadRequest(Word),
}

impl fmt::Display for DeviceFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoLine(line) => {
                write!(f, "the console has no line {line}: its lines are 0 to {}", LINES - 1)
            }
            Self::NothingAwaited => {
                write!(f, "the console is waited for, but no line's bit is set in CONSOLE_WAIT")
            }
            Self::NoCommand(command) => write!(
                f,
                "the block store has no command {command}: its commands are STORE_READ, STORE_WRITE and STORE_FLUSH"
            ),
            Self::OutsideStore { block, last } => {
                write!(f, "the block store has no block {}: its last is {}", grouped(block), grouped(last))
            }
            Self::StoreFull { block, blocks } => write!(
                f,
                "the block store is full: block {} would be one more than the {} that it can hold; raise --store-blocks",
                grouped(block),
                grouped(blocks)
            ),
            Self::PastBuffer { words } => write!(
                f,
                "the block store's buffer has only {} words: a command or a write to STORE_BLOCK goes back to its first",
                grouped(words)
            ),
            Self::BadRequest(address) => write!(
                f,
                "the request at {address:X} cannot be compiled: it and its destination must be in RAM, and its text in memory"
            ),
        }
    }
}
