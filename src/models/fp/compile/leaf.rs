//! What threaded code and a tree both need to know: the words for names and for constants.

use std::collections::HashMap;

use super::lexicon::Lexicon;
use super::memory::Memory;
use crate::arch::Word;
use crate::models::fp::objects;
use crate::models::fp::primitives::{Unit, routine};
use crate::models::fp::program::Line;
use crate::models::fp::syntax::{Form, Kind};
use crate::text::{Diagnostic, Result};

const MAX_REMARK_CHARS: usize = 48;

/// The ROM's labels.
#[derive(Clone)]
pub struct Routines {
    pub addresses: HashMap<String, Word>,
    pub rom_name: String,
}

impl Routines {
    pub fn address(&self, routine: &str) -> Result<Word> {
        self.addresses.get(routine).copied().ok_or_else(|| {
            let error = Diagnostic::new(format!("the ROM {} lacks {routine}, which FP needs", self.rom_name));
            error.help("leave out --rom, or include \"fp.s\" or \"fp-tree.s\" in it")
        })
    }
}

/// A function's words in the code area.
#[derive(Clone, Default)]
pub struct Code {
    pub words: Vec<Word>,
    pub lines: Vec<Line>,
    /// Of its constants.
    pub cells: Vec<Word>,
}

impl Code {
    pub fn here(&self) -> Word {
        self.words.len() as Word
    }

    pub fn add(&mut self, words: &[Word], text: String, form: &Form) {
        // Its start is enough, and a long form is not read again for each form in it.
        let source: String = form.span.text().chars().take(4 * MAX_REMARK_CHARS).collect();
        let words_of_source =
            source.lines().flat_map(|line| line.split('#').take(1)).flat_map(str::split_whitespace);
        let remark = Vec::from_iter(words_of_source).join(" ").chars().take(MAX_REMARK_CHARS).collect();
        self.lines.push(Line { offset: self.here(), text, remark, place: form.span.place() });
        self.words.extend(words);
    }
}

/// A form that has no operands.
pub enum Leaf {
    /// A primitive's routine, or a lexicon entry.
    Call {
        address: Word,
        name: String,
    },
    Select {
        position: Word,
        is_from_end: bool,
    },
    Constant(Word),
}

pub struct Resolver<'a> {
    pub routines: &'a Routines,
    pub lexicon: &'a mut Lexicon,
    pub memory: &'a mut Memory,
    pub code: Code,
}

impl Resolver<'_> {
    pub fn routine(&self, name: &str) -> Result<Leaf> {
        Ok(Leaf::Call { address: self.routines.address(name)?, name: name.into() })
    }

    /// `None` for a form that has operands.
    pub fn leaf(&mut self, form: &Form) -> Result<Option<Leaf>> {
        let width = self.memory.width;
        Ok(Some(match &form.kind {
            Kind::Primitive(primitive) => self.routine(primitive.routine)?,
            Kind::Function(name) => {
                let entry = self.lexicon.entry(name)?;
                Leaf::Call { address: self.lexicon.map.entry(entry), name: name.text.clone() }
            }
            Kind::Selector(number) if (1..width.sign().into()).contains(&number.abs()) => {
                Leaf::Select { position: number.unsigned_abs() as Word, is_from_end: *number < 0 }
            }
            Kind::Selector(_) | Kind::Constant(None) => self.routine(routine::BOTTOM)?,
            Kind::Constant(Some(object)) => {
                Leaf::Constant(self.memory.constant(object, &mut self.code.cells))
            }
            Kind::Construction(forms) if forms.is_empty() => Leaf::Constant(objects::empty(width)),
            _ => return Ok(None),
        }))
    }

    /// What an insert of a function gives for `<>`. The word 0 stands for none.
    pub fn unit(&self, function: &Form) -> Word {
        let width = self.memory.width;
        let unit = if let Kind::Primitive(primitive) = function.kind { primitive.unit } else { None };
        match unit {
            Some(Unit::Integer(number)) => objects::small(width, number).unwrap_or_default(),
            Some(Unit::Truth(value)) => objects::truth(width, value),
            None => 0,
        }
    }
}
