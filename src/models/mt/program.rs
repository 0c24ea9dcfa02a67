//! A linked program: the words that the loader puts in RAM, and what they came from.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::arch::{Width, Word};
use crate::models::options::MtOptions;

/// The machine's words in one of the heap, the stack or the code.
pub const SEXP_WORDS: Word = 3;

/// The tags of roms/mt/sexp.h.
pub mod tag {
    use crate::arch::Word;

    pub const INTEGER: Word = 0;
    pub const LARGE: Word = 1;
    pub const REAL: Word = 2;
    pub const NIL: Word = 3;
    pub const LIST: Word = 4;
    pub const FALSE: Word = 5;
    pub const TRUE: Word = 6;
    pub const SYMBOL: Word = 7;
    pub const STRING: Word = 8;
    pub const CHARACTER: Word = 9;
    pub const FUNCTION: Word = 10;
    pub const VOID: Word = 11;
    pub const END: Word = 12;
    pub const ENV: Word = 13;
    pub const CONT: Word = 14;
    pub const UNSET: Word = 15;
    pub const TAIL: Word = 16;
}

/// Addresses in RAM.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Map {
    /// The instructions, from which the boot fills the code space.
    pub code: Word,
    /// The function table, the globals and the program's names.
    pub tables: Word,
    pub end: Word,
    /// The ROM's operations on reals, or 0.
    pub reals: Word,
}

impl Map {
    /// The word that stands for the function at a virtual address.
    pub fn function(self, address: u32) -> Word {
        self.code + SEXP_WORDS * address
    }
}

#[derive(Clone)]
pub struct Program {
    pub map: Map,
    pub options: MtOptions,
    /// Only a prompt has more than one. The last is the one to run.
    pub units: Vec<Arc<Unit>>,
}

/// What is linked at once.
#[derive(Default, Serialize, Deserialize)]
pub struct Unit {
    /// The virtual address of the first row.
    pub start: u32,
    pub rows: Vec<Row>,
    /// These two are in the order of their addresses.
    pub labels: Vec<Label>,
    pub functions: Vec<Label>,
    pub tables_start: Word,
    pub tables: Vec<Word>,
    /// The first of the names that the boot is to enter in the symbol table, or 0.
    pub names: Word,
    #[serde(skip)]
    pub listing: String,
}

#[derive(Serialize, Deserialize)]
pub struct Row {
    pub words: [Word; SEXP_WORDS as usize],
    pub text: String,
    /// `file:line`
    pub place: String,
    pub is_built_in: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Label {
    pub address: u32,
    pub name: String,
}

impl Unit {
    pub fn addresses(&self) -> Range<u32> {
        self.start..self.start + self.rows.len() as u32
    }
}

/// The last of them that is not after an address.
fn last_up_to(labels: &[Label], address: u32) -> Option<&Label> {
    labels[..labels.partition_point(|label| label.address <= address)].last()
}

impl Program {
    pub fn last(&self) -> &Unit {
        self.units.last().expect("a program has a unit")
    }

    /// The instructions in the code space.
    pub fn length(&self) -> u32 {
        self.last().addresses().end
    }

    fn unit(&self, address: u32) -> &Unit {
        let after = self.units.partition_point(|unit| unit.start <= address);
        &self.units[after.saturating_sub(1)]
    }

    pub fn row(&self, address: u32) -> Option<&Row> {
        let unit = self.unit(address);
        unit.rows.get(address.checked_sub(unit.start)? as usize)
    }

    /// The function whose code an address is in.
    pub fn function(&self, address: u32) -> Option<&Label> {
        last_up_to(&self.unit(address).functions, address)
    }

    /// `mklist`, or `mklist+3`.
    pub fn address_name(&self, address: u32) -> String {
        match last_up_to(&self.unit(address).labels, address) {
            Some(label) if label.address == address => label.name.clone(),
            Some(label) => format!("{}+{}", label.name, address - label.address),
            None => address.to_string(),
        }
    }
}

/// What a checkpoint holds.
#[derive(Serialize, Deserialize)]
pub struct Stored<U> {
    pub map: Map,
    pub options: MtOptions,
    pub unit: U,
}

impl Stored<Unit> {
    pub fn is_sound(&self) -> bool {
        let Map { code, tables, end, .. } = self.map;
        let unit = &self.unit;
        let ram = Width::W32.ram_base()..Width::W32.ram_base() + Width::W32.max_ram();
        let is_in_order = ram.contains(&code) && code <= tables && tables <= end && ram.contains(&end);
        let is_in_code = |label: &Label| label.address as usize <= unit.rows.len();
        is_in_order
            && self.options.is_sound()
            && unit.start == 0
            && unit.rows.len() <= ((tables - code) / SEXP_WORDS) as usize
            && unit.tables_start == tables
            && unit.tables.len() <= (end - tables) as usize
            && unit.labels.iter().chain(&unit.functions).all(is_in_code)
    }
}
