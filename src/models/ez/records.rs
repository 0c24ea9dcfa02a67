//! A compiled procedure as the records that roms/ez/link.c makes objects of.

use std::collections::HashMap;

use super::code::{Operand, Procedure};
use crate::arch::{Field, Word};
use crate::text::{Source, deep, printable};

/// The word for the integer 0. Others of 31 bits are near it.
pub const ZERO: Word = 1 << 30;
const REFERENCE: Word = 1 << 31;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    String,
    Slice,
    Real,
    Wide,
    Procedure,
    Vector,
    Global,
    Original,
    End,
}

struct Writer<'a> {
    source: &'a Source,
    words: Vec<Word>,
    /// The records that one of the same words would do for.
    shared: HashMap<(Kind, Vec<Word>), Word>,
    /// The whole text, and where that starts in the source.
    text: Word,
    start: usize,
}

pub fn records(procedure: &Procedure, source: &Source) -> Vec<Word> {
    let start = procedure.range.start;
    let mut writer = Writer { source, words: Vec::new(), shared: HashMap::new(), text: 0, start };
    if !source.is_built_in {
        writer.text = writer.string(source.text[procedure.range.clone()].as_bytes());
    }
    writer.procedure(procedure);
    writer.words.push(Kind::End as Word);
    writer.words
}

impl Writer<'_> {
    /// Returns the word that refers to it.
    fn add(&mut self, kind: Kind, words: &[Word]) -> Word {
        let reference = REFERENCE | self.words.len() as Word;
        self.words.extend([kind as Word, words.len() as Word]);
        self.words.extend(words);
        reference
    }

    fn share(&mut self, kind: Kind, words: Vec<Word>) -> Word {
        let key = (kind, words);
        if let Some(&reference) = self.shared.get(&key) {
            return reference;
        }
        let reference = self.add(kind, &key.1);
        self.shared.insert(key, reference);
        reference
    }

    fn string(&mut self, bytes: &[u8]) -> Word {
        let head = [bytes.len() as Word, 0];
        self.share(Kind::String, head.into_iter().chain(bytes.iter().map(|&byte| byte.into())).collect())
    }

    fn named(&mut self, kind: Kind, name: &str) -> Word {
        let name = self.string(name.as_bytes());
        self.share(kind, vec![name])
    }

    fn operand(&mut self, operand: &Operand) -> Option<Word> {
        Some(match operand {
            Operand::None => return None,
            Operand::Number(number) => *number,
            Operand::Integer(number) if number.unsigned_abs() < ZERO => ZERO.wrapping_add_signed(*number),
            Operand::Integer(number) => self.share(Kind::Wide, vec![number.cast_unsigned()]),
            Operand::Real(number) => {
                self.share(Kind::Real, vec![(number.to_bits() >> 32) as Word, number.to_bits() as Word])
            }
            Operand::Text(bytes) => self.string(bytes),
            Operand::Procedure(procedure) => deep(|| self.procedure(procedure)),
            Operand::Global(name) => self.named(Kind::Global, name),
            Operand::Original(name) => self.named(Kind::Original, name),
        })
    }

    /// The library's procedures look like built-ins, and have no text for their points.
    fn procedure(&mut self, procedure: &Procedure) -> Word {
        let is_system = self.source.is_built_in;
        let mut code = Vec::new();
        let mut lines = Vec::new();
        for instruction in &procedure.code {
            if lines.last() != Some(&(instruction.line as Word)) && (lines.is_empty() || !is_system) {
                lines.extend([instruction.place, instruction.line as Word]);
            }
            code.push(instruction.operation.bits());
            code.extend(self.operand(&instruction.operand));
        }
        let start = procedure.range.start;
        let mut points = Vec::new();
        if is_system {
            points = vec![1, 0, 0];
        } else {
            for point in &procedure.points {
                let ends = [point.range.start, point.range.end]
                    .map(|at| (at.clamp(start, procedure.range.end) - start) as Word);
                points.extend([point.place.unwrap_or(0), ends[0], ends[1]]);
            }
        }
        let text = if is_system {
            self.string(format!("`{}`", procedure.name).as_bytes())
        } else {
            self.add(
                Kind::Slice,
                &[procedure.range.len() as Word, 0, self.text, (start - self.start) as Word],
            )
        };
        let variables: Vec<Word> =
            procedure.variables.iter().map(|name| self.string(name.as_bytes())).collect();
        let fields = [
            0,
            text,
            self.string(procedure.name.as_bytes()),
            self.add(Kind::Vector, &code),
            self.share(Kind::Vector, variables),
            procedure.parameters as Word,
            self.share(Kind::Vector, points),
            self.add(Kind::Vector, &lines),
            self.string(printable(&self.source.name).as_bytes()),
            is_system.into(),
        ];
        self.add(Kind::Procedure, &fields)
    }
}
