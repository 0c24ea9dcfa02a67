//! The objects of roms/ez/objects.h, read through the cache and the store without touching either.

use crate::arch::{Field, Word};
use crate::machine::View;
use crate::models::description::joined;
use crate::models::ez::code::Operation;
use crate::models::ez::load::{Map, PAGE_WORDS, SAVED, SLOTS};
use crate::models::ez::records::ZERO;

const ADDRESS: Word = 0x0FFF_FFFF;
const STRING: Word = 0x8000_0000;
const SLICE: Word = 0x9000_0000;
const REAL: Word = 0xA000_0000;
const WIDE: Word = 0xB000_0000;
const PROCEDURE: Word = 0xC000_0000;
const TABLE: Word = 0xD000_0000;
const ENTRY: Word = 0xF000_0000;

pub const SERIAL: Word = 1;
const S_LENGTH: Word = 1;
const S_TEXT: Word = 3;
const S_WHOLE: Word = 3;
const S_OFFSET: Word = 4;
const T_ITEMS: Word = 3;
const T_USED: Word = 4;
const T_FIRST_KEY: Word = 4;
const T_BUCKETS: Word = 5;
pub const E_VALUE: Word = 1;
const E_KEY: Word = 2;
const P_NAME: Word = 3;
pub const P_CODE: Word = 4;
pub const P_VARIABLES: Word = 5;
const P_LINES: Word = 8;
const P_FILE: Word = 9;
pub const P_IS_SYSTEM: Word = 10;

const NAME_BYTES: usize = 200;
/// So many of a table's places are looked at for its first entries.
const MAX_SEARCHED_PLACES: Word = 1 << 14;

#[derive(Clone, Copy)]
pub struct Memory<'a> {
    pub map: &'a Map,
    pub view: View<'a>,
}

impl Memory<'_> {
    pub fn ram(self, address: Word) -> Word {
        self.view.peek(address).unwrap_or(0)
    }

    /// An object's word.
    pub fn get(self, object: Word, offset: Word) -> Word {
        let address = object.wrapping_add(offset) & ADDRESS;
        let page = address - address % PAGE_WORDS;
        if self.ram(SLOTS + page % self.map.cache_words) == page {
            return self.ram(self.map.cache + address % self.map.cache_words);
        }
        let block = self.view.state.io.store.blocks.get(&(page / PAGE_WORDS));
        block.and_then(|words| words.get((address - page) as usize)).copied().unwrap_or(0)
    }

    pub fn length(self, vector: Word) -> Word {
        self.get(vector, 0).saturating_sub(1) & ADDRESS
    }

    pub fn heap_words(self) -> Word {
        self.ram(SAVED + 3).saturating_sub(self.ram(SAVED + 2))
    }

    pub fn operation(self, address: Word) -> Option<Operation> {
        Operation::from_bits(self.get(address, 0))
    }

    /// Of `limit` bytes at most, and then dots.
    pub fn string(self, string: Word, limit: usize) -> String {
        let length = self.get(string, S_LENGTH);
        let first = match string & !ADDRESS {
            SLICE => self.get(string, S_WHOLE).wrapping_add(self.get(string, S_OFFSET)),
            _ => string,
        };
        let bytes =
            Vec::from_iter((0..length).take(limit).map(|index| self.get(first, S_TEXT + index) as u8));
        String::from_utf8_lossy(&bytes).into_owned() + if length as usize > limit { "..." } else { "" }
    }

    pub fn procedure_name(self, procedure: Word) -> String {
        self.string(self.get(procedure, P_NAME), NAME_BYTES)
    }

    pub fn entry_name(self, entry: Word) -> String {
        match self.get(entry, E_KEY) {
            0 => "(removed)".into(),
            key => self.string(key, NAME_BYTES),
        }
    }

    /// `f (a.ez:3)`, for the instruction at a place in its code.
    pub fn place(self, procedure: Word, place: Word) -> String {
        let name = self.procedure_name(procedure);
        if self.get(procedure, P_IS_SYSTEM) != 0 {
            return format!("`{name}`");
        }
        let lines = self.get(procedure, P_LINES);
        let pairs = (0..self.length(lines) / 2).take_while(|pair| self.get(lines, 1 + 2 * pair) <= place);
        let line = pairs.last().map_or(0, |pair| self.get(lines, 2 + 2 * pair));
        format!("{name} ({}:{line})", self.string(self.get(procedure, P_FILE), NAME_BYTES))
    }

    /// Keys with their values, in the order in which they are held.
    pub fn entries(self, table: Word) -> impl Iterator<Item = (Word, Word)> {
        let items = self.get(table, T_ITEMS);
        let is_array = self.get(table, T_BUCKETS) == 0;
        let places = if is_array { self.length(items) } else { self.get(table, T_USED) };
        (0..places.min(MAX_SEARCHED_PLACES)).filter_map(move |index| {
            let item = self.get(items, 1 + index);
            let (key, value) = if is_array {
                (self.get(table, T_FIRST_KEY).wrapping_add(index), item)
            } else {
                (self.get(item, E_KEY), self.get(item, E_VALUE))
            };
            if item == 0 || key == 0 { None } else { Some((key, value)) }
        })
    }

    /// A variable's value, if it is one of a table's.
    pub fn value(self, word: Word) -> Word {
        if word >= ENTRY { self.get(word, E_VALUE) } else { word }
    }

    /// A table shows its entries, but not theirs.
    pub fn text(self, value: Word, limit: usize) -> String {
        if value & !ADDRESS != TABLE {
            return self.brief(value, limit);
        }
        let entry = |(key, value)| format!("{}: {}", self.brief(key, limit), self.brief(value, limit));
        format!("{} [{}]", self.brief(value, limit), joined(self.entries(value).map(entry), ", ", limit))
    }

    pub fn brief(self, value: Word, limit: usize) -> String {
        match value & !ADDRESS {
            _ if value == 0 => "void".into(),
            ..STRING => value.wrapping_sub(ZERO).cast_signed().to_string(),
            STRING | SLICE => format!("{:?}", self.string(value, limit)),
            REAL => {
                format!(
                    "{:?}",
                    f64::from_bits(u64::from(self.get(value, 1)) << 32 | u64::from(self.get(value, 2)))
                )
            }
            WIDE => self.get(value, 1).cast_signed().to_string(),
            PROCEDURE => format!("procedure {}", self.procedure_name(value)),
            TABLE => format!("table {}", self.get(value, SERIAL)),
            ENTRY => format!("the variable {}", self.entry_name(value)),
            _ => "_".into(),
        }
    }
}
