//! Lines of assembly, each tied to its line of C.

use std::collections::HashMap;
use std::fmt::Display;
use std::rc::Rc;

use crate::arch::image::DEFAULT_CATEGORY;
use crate::asm::{Area, Section, SectionLine};
use crate::cc::code::{Address, Operand, Origin};
use crate::cc::tree::{Constant, Unit};
use crate::text::{Span, printable};

/// The symbol of each global. The prefix keeps it apart from registers, predefined names and users' labels,
/// and a number from globals that differ only in letter case or in scope.
pub struct Names(pub Vec<String>);

impl Names {
    pub fn new(unit: &Unit) -> Self {
        let mut counts: HashMap<String, usize> = HashMap::new();
        let mut names = Vec::new();
        for global in &unit.globals {
            let count = counts.entry(global.name.to_lowercase()).or_default();
            *count += 1;
            names.push(if *count == 1 {
                format!("c.{}", global.name)
            } else {
                format!("c.{}.{count}", global.name)
            });
        }
        Self(names)
    }
}

pub struct Text<'a> {
    unit: &'a Unit,
    names: &'a Names,
    name: String,
    span: Span,
    lines: Vec<SectionLine>,
    words: u32,
    /// The line of C that is being translated.
    source: Span,
    category: Rc<str>,
}

impl<'a> Text<'a> {
    /// `name` is what messages and the debugger call the label.
    pub fn new(unit: &'a Unit, names: &'a Names, symbol: &str, name: &str, span: &Span) -> Self {
        let mut text = Self {
            unit,
            names,
            name: name.into(),
            span: span.clone(),
            lines: Vec::new(),
            words: 0,
            source: span.clone(),
            category: DEFAULT_CATEGORY.into(),
        };
        text.quote_source();
        text.label(symbol);
        text
    }

    pub fn for_global(unit: &'a Unit, names: &'a Names, global: usize) -> Self {
        Self::new(unit, names, &names.0[global], &unit.globals[global].name, &unit.globals[global].span)
    }

    pub fn into_section(mut self, area: Area) -> Section {
        self.charge_to(&DEFAULT_CATEGORY.into());
        Section { name: self.name, span: self.span, area, words: self.words, lines: self.lines }
    }

    fn line(&mut self, text: String) {
        self.lines.push(SectionLine { text, source: self.source.clone() });
    }

    fn quote_source(&mut self) {
        const MAX_QUOTED_BYTES: usize = 100;
        let line = self.source.line_text().trim();
        let line = line[..line.floor_char_boundary(MAX_QUOTED_BYTES)].replace('\t', " ");
        self.line(printable(&format!("; {}: {line}", self.source.place())));
    }

    fn charge_to(&mut self, category: &Rc<str>) {
        if self.category != *category {
            self.category = Rc::clone(category);
            self.put(".category", category, 0);
        }
    }

    pub fn at(&mut self, origin: &Origin) {
        if self.source.line() != origin.span.line() || !self.source.is_in(&origin.span.source) {
            self.source = origin.span.clone();
            self.quote_source();
        }
        self.charge_to(&origin.category);
    }

    pub fn label(&mut self, name: impl Display) {
        self.line(format!("{name}:"));
    }

    /// An instruction or a directive that takes up to so many words.
    pub fn put(&mut self, mnemonic: &str, operands: impl Display, words: u32) {
        self.words += words;
        self.line(format!("        {mnemonic:7} {operands}").trim_end().into());
    }

    pub fn data(&mut self, words: &[String]) {
        for row in words.chunks(8) {
            self.put(".word", row.join(", "), row.len() as u32);
        }
    }

    pub fn fail(&mut self, message: &str) {
        self.put(".message", quoted(message), 0);
        self.put("st", "R0, [FAULT]", 2);
    }

    pub fn constant(&self, constant: Constant) -> String {
        let width = self.unit.width;
        let offset = width.signed(constant.offset);
        let Some(global) = constant.global else {
            return if offset.abs() <= 10_000 {
                offset.to_string()
            } else {
                format!("{:#X}", constant.offset)
            };
        };
        let name = &self.names.0[global];
        let size = self.unit.records.size(&self.unit.globals[global].ty).unwrap_or(0);
        match offset {
            0 => name.clone(),
            // An address past the object may wrap, and the assembler would refuse that.
            _ if offset > size.into() => format!("({name}+{offset} & {:#X})", width.mask()),
            _ => format!("{name}{offset:+}"),
        }
    }

    pub fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Register(register) => format!("R{register}"),
            Operand::Constant(constant) => self.constant(constant),
            Operand::Memory(Address { base: None, constant }) => format!("[{}]", self.constant(constant)),
            Operand::Memory(Address { base: Some(base), constant }) => match self.constant(constant) {
                offset if offset == "0" => format!("[R{base}]"),
                offset if offset.starts_with('-') => format!("[R{base}{offset}]"),
                offset => format!("[R{base}+{offset}]"),
            },
        }
    }
}

/// A text as the assembler reads it.
pub fn quoted(text: &str) -> String {
    let shown = printable(&text.replace(char::REPLACEMENT_CHARACTER, "?"));
    format!("\"{}\"", shown.replace('\\', "\\\\").replace('"', "\\\""))
}
