//! The virtual spaces, read through their page tables and the store without touching either.

use crate::arch::Word;
use crate::machine::View;
use crate::models::mt::load::{FRAME_WORDS, SpaceField, space_field};
use crate::models::mt::program::{Program, SEXP_WORDS};
use crate::models::options::Space;

const VALID: Word = 1;
const DIRTY: Word = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sexp {
    pub tag: Word,
    pub car: Word,
    pub cdr: Word,
}

pub struct Frame {
    /// There is none while a page is on its way in.
    pub page: Option<Word>,
    pub is_dirty: bool,
    /// Whether it was the last to be used.
    pub is_current: bool,
}

#[derive(Clone, Copy)]
pub struct Memory<'a> {
    pub program: &'a Program,
    pub view: View<'a>,
}

impl Memory<'_> {
    pub fn word(self, address: Word, offset: Word) -> Option<Word> {
        self.view.peek(address.checked_add(offset)?)
    }

    fn field(self, space: Space, field: SpaceField) -> Word {
        self.view.peek(space_field(space, field)).unwrap_or(0)
    }

    pub fn heap_used(self) -> Word {
        self.field(Space::Heap, SpaceField::Used)
    }

    fn entry(self, space: Space, page: Word) -> Option<Word> {
        self.word(self.field(space, SpaceField::Table), page)
    }

    pub fn get(self, space: Space, address: Word) -> Option<Sexp> {
        if address >= self.field(space, SpaceField::Size) {
            return None;
        }
        let page_size = self.program.options.page(space);
        let page = address / page_size;
        let offset = address % page_size * SEXP_WORDS;
        let entry = self.entry(space, page)?;
        let word = |part: Word| {
            if entry & VALID == 0 {
                return self.stored(space, page, offset + part);
            }
            let frame = self.field(space, SpaceField::Frames).checked_add(entry & !(VALID | DIRTY))?;
            self.word(self.word(frame, 1)?, offset + part)
        };
        Some(Sexp { tag: word(0)?, car: word(1)?, cdr: word(2)? })
    }

    fn stored(self, space: Space, page: Word, offset: Word) -> Option<Word> {
        let block_words = self.view.hardware.dimensions.store.block_words;
        let block = page
            .checked_mul(self.field(space, SpaceField::PageBlocks))?
            .checked_add(self.field(space, SpaceField::FirstBlock))?
            .checked_add(offset / block_words)?;
        self.view.state.io.store.blocks.get(&block)?.get((offset % block_words) as usize).copied()
    }

    pub fn frames(self, space: Space) -> impl Iterator<Item = Frame> {
        let current = self.field(space, SpaceField::First) / self.program.options.page(space);
        let is_written = self.field(space, SpaceField::IsWritten) != 0;
        let count = self.field(space, SpaceField::FrameCount).min(self.program.options.frames(space));
        (0..count).map(move |number| {
            let page = self.word(self.field(space, SpaceField::Frames), FRAME_WORDS * number);
            let entry = page.and_then(|page| self.entry(space, page)).unwrap_or(0);
            let page = if entry & VALID == 0 { None } else { page };
            let is_current = page == Some(current);
            Frame { page, is_dirty: entry & DIRTY != 0 || is_current && is_written, is_current }
        })
    }

    /// The code points that follow their number, at an address in RAM.
    pub fn counted_text(self, address: Word, offset: Word, limit: usize) -> String {
        let length = self.word(address, offset).unwrap_or(0);
        let codes = (0..length).take(limit).map_while(|index| self.word(address, offset + 1 + index));
        let mut text: String = codes.filter_map(char::from_u32).collect();
        if length as usize > limit {
            text += "...";
        }
        text
    }
}
