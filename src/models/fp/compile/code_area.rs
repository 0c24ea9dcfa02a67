//! The code area's blocks, as the report's section 3.4.1 manages them.

use std::ops::Range;

use crate::arch::Word;

/// When the list of free blocks is this long, the area is compacted.
const MAX_FREE_BLOCKS: usize = 16;

#[derive(Clone)]
pub struct CodeArea {
    pub whole: Range<Word>,
    /// In the order of their release. Neighbours are not joined.
    pub free: Vec<Range<Word>>,
    pub compactions: u64,
}

impl CodeArea {
    pub fn new(whole: Range<Word>) -> Self {
        Self { free: vec![whole.clone()], whole, compactions: 0 }
    }

    pub fn free_words(&self) -> Word {
        self.free.iter().map(|block| block.end - block.start).sum()
    }

    pub fn release(&mut self, block: Range<Word>) {
        self.free.push(block);
    }

    /// The first that fits, from the back of the list. `None` if it is time to compact.
    pub fn allocate(&mut self, words: Word) -> Option<Word> {
        if self.free.len() >= MAX_FREE_BLOCKS {
            return None;
        }
        let position = self.free.iter().rposition(|block| block.end - block.start >= words)?;
        let start = self.free[position].start;
        self.free[position].start += words;
        if self.free[position].is_empty() {
            self.free.remove(position);
        }
        Some(start)
    }

    /// All blocks have been moved to the start, and end here.
    pub fn compacted_to(&mut self, end: Word) {
        self.free.clear();
        self.free.push(end..self.whole.end);
        self.compactions += 1;
    }
}
