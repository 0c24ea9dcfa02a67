//! How RAM is divided between a program, its heap and the stack.

use crate::arch::{Width, Word};
use crate::text::Diagnostic;

/// The stack of a 32-bit machine whose RAM the settings leave open.
pub const WIDE_STACK_WORDS: u32 = 1 << 23;

/// What the settings ask for. A model chooses what they leave open.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    /// In words, and no more than the width allows.
    pub ram: Option<u32>,
    /// In cells.
    pub heap: Option<u32>,
    pub max_heap: Option<u32>,
}

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub ram: u32,
    /// The address of the first free cell.
    pub heap_start: Word,
    /// The free cells at the start, and how many a collector may make them.
    pub heap_cells: u32,
    pub max_cells: u32,
    pub stack_words: u32,
}

impl Layout {
    pub fn heap_end(self) -> Word {
        self.heap_start + 2 * self.heap_cells
    }

    /// As far as the heap may grow.
    pub fn heap_limit(self) -> Word {
        self.heap_start + 2 * self.max_cells
    }
}

/// The cells of a heap that is filled from its start.
#[derive(Clone, Copy, Debug)]
pub struct HeapUse {
    pub used: u32,
    /// With those that may be taken before the next collection.
    pub cells: u32,
}

/// The error for something that needs more RAM than there is.
pub fn no_room(width: Width, message: String) -> Diagnostic {
    let error = Diagnostic::new(message);
    if width == Width::W16 { error.help("try --word 32") } else { error }
}
