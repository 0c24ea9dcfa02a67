//! The code area's blocks, as the report's section 3.4.1 manages them.

use std::ops::Range;

use crate::arch::Word;

/// The list of free blocks has room for this many, or for half as many as are in use. When it is full, the
/// area is compacted. A list of fixed size would make a large program's time grow with its square.
const MIN_LIST_ROOM: usize = 16;

#[derive(Clone)]
pub struct CodeArea {
    pub whole: Range<Word>,
    /// In the order of their release. Neighbours are not joined.
    pub free: Vec<Range<Word>>,
    pub compactions: u64,
    blocks_in_use: usize,
}

impl CodeArea {
    pub fn new(whole: Range<Word>) -> Self {
        Self { free: vec![whole.clone()], whole, compactions: 0, blocks_in_use: 0 }
    }

    pub fn free_words(&self) -> Word {
        self.free.iter().map(|block| block.end - block.start).sum()
    }

    pub fn release(&mut self, block: Range<Word>) {
        self.free.push(block);
        self.blocks_in_use -= 1;
    }

    /// The first that fits, from the back of the list. `None` if it is time to compact.
    pub fn allocate(&mut self, words: Word) -> Option<Word> {
        if self.free.len() >= MIN_LIST_ROOM.max(self.blocks_in_use / 2) {
            return None;
        }
        let position = self.free.iter().rposition(|block| block.end - block.start >= words)?;
        let start = self.free[position].start;
        self.free[position].start += words;
        if self.free[position].is_empty() {
            self.free.remove(position);
        }
        self.blocks_in_use += 1;
        Some(start)
    }

    /// All blocks have been moved to the start, and end here.
    pub fn compacted_to(&mut self, end: Word) {
        self.free.clear();
        self.free.push(end..self.whole.end);
        self.compactions += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::CodeArea;

    #[test]
    fn the_first_block_that_fits_is_taken_from_the_back_of_the_list() {
        let mut area = CodeArea::new(100..200);
        let starts = [10, 20, 5, 30].map(|words| area.allocate(words));
        assert_eq!(starts, [100, 110, 130, 135].map(Some));
        area.release(100..110);
        area.release(110..130);
        area.release(130..135);

        // The block of 10 would fit best, but that of 20 comes first.
        assert_eq!(area.allocate(10), Some(110));
        assert_eq!(area.allocate(5), Some(130));
        assert_eq!(area.allocate(11), Some(165));
        assert_eq!(area.free, [176..200, 100..110, 120..130]);
        assert_eq!(area.free_words(), 44);
        assert_eq!(area.allocate(25), None);
    }

    #[test]
    fn a_full_list_asks_for_a_compaction() {
        for (blocks, room) in [(20, 16), (90, 30)] {
            let mut area = CodeArea::new(0..1000);
            for _ in 0..blocks {
                area.allocate(1);
            }
            for start in 0..room - 2 {
                area.release(start..start + 1);
            }
            assert_eq!(area.clone().allocate(2), Some(blocks));
            area.release(room - 2..room - 1);
            assert_eq!(area.allocate(2), None);
            area.compacted_to(blocks + 1 - room);
            assert_eq!(area.allocate(2), Some(blocks + 1 - room));
            assert_eq!((area.free.len(), area.compactions), (1, 1));
        }
    }
}
