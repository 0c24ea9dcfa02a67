//! Which addresses are taken, and where the linker finds room.

use std::collections::BTreeMap;
use std::ops::Range;

use super::library::Area;
use crate::arch::Width;
use crate::arch::map::BOOT_WORDS;

pub struct Space {
    width: Width,
    /// The end of each stretch, by its start. No two touch.
    taken: BTreeMap<i64, i64>,
}

impl Space {
    pub fn new(width: Width) -> Self {
        let mut space = Self { width, taken: BTreeMap::new() };
        let ram = i64::from(width.ram_base());
        // The processor starts at 0, which is also C's null pointer.
        space.take(0..1);
        space.take(ram..ram + i64::from(BOOT_WORDS));
        space
    }

    pub fn take(&mut self, mut addresses: Range<i64>) {
        if addresses.is_empty() {
            return;
        }
        while let Some((&start, &end)) = self.taken.range(..=addresses.end).next_back()
            && end >= addresses.start
        {
            self.taken.remove(&start);
            addresses = addresses.start.min(start)..addresses.end.max(end);
        }
        self.taken.insert(addresses.start, addresses.end);
    }

    /// The address after the boot block and the words that follow it without a gap.
    pub fn end_of_first_ram(&self) -> i64 {
        self.end_below(i64::from(self.width.ram_base()) + 1)
    }

    /// The address after the last that is taken in RAM.
    pub fn end_of_ram(&self) -> i64 {
        self.end_below(self.ram_limit()).min(self.ram_limit())
    }

    fn ram_limit(&self) -> i64 {
        i64::from(self.width.ram_base() + self.width.max_ram())
    }

    /// The end of the last stretch that starts below an address.
    fn end_below(&self, address: i64) -> i64 {
        self.taken.range(..address).next_back().map_or(0, |(_, &end)| end)
    }

    /// The first address with room for so many words.
    pub fn find(&self, area: Area, words: u32) -> Option<i64> {
        let words = i64::from(words);
        for part in self.parts(area) {
            let mut start = part.start.max(self.end_below(part.start));
            for (&next, &end) in self.taken.range(part.clone()) {
                if next - start >= words {
                    break;
                }
                start = end;
            }
            if part.end - start >= words {
                return Some(start);
            }
        }
        None
    }

    /// The bank of the overflow routine is left to it.
    fn parts(&self, area: Area) -> Vec<Range<i64>> {
        let width = self.width;
        let banks: &[u32] = match area {
            Area::Rom => &[0, 1, 2, 3, 4, 6, 7],
            Area::Combinators => &[6, 7],
            Area::Ram => return std::iter::once(self.end_of_ram()..self.ram_limit()).collect(),
        };
        let mut parts: Vec<Range<i64>> = Vec::new();
        for &bank in banks {
            let start = i64::from(width.tagged(bank));
            let end = start + (1 << width.rom_bank_bits());
            match parts.last_mut() {
                Some(last) if last.end == start => last.end = end,
                _ => parts.push(start..end),
            }
        }
        parts
    }
}
