//! Gives each statement its address, and at the end each word its value.

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::ops::Range;
use std::sync::Arc;

use super::blocks::BRACKETS;
use super::environment::Environment;
use super::expr::Expr;
use super::instruction::{self, mnemonics};
use super::register::expect_register;
use super::space::Space;
use super::symbols::Symbols;
use crate::arch::image::{Assertion, DEFAULT_CATEGORY, Feature, Image, Note};
use crate::arch::opcodes::OpcodeMap;
use crate::arch::{Export, Field, MAX_ARITY, Tag, Word, check_category, counter_name};
use crate::text::tokens::Cursor;
use crate::text::{Diagnostic, Result, Source, Span};

const MAX_WORDS: usize = 1 << 20;
const MAX_EXPORTS: usize = 4096;
/// The machine keeps a row of counters for each pair of a category and an event.
const MAX_REGIONS: usize = 1000;

const DIRECTIVES: [&str; 12] = [
    ".org",
    ".word",
    ".string",
    ".space",
    ".equ",
    ".include",
    ".export",
    ".category",
    ".count",
    ".assert",
    ".message",
    ".provides",
];

pub struct Layout {
    image: Image,
    pub symbols: Symbols,
    internal: Vec<Export>,
    opcodes: OpcodeMap,
    pub here: i64,
    pub space: Space,
    /// Those that the linker has yet to see.
    mentions: VecDeque<Mention>,
    words: BTreeMap<Word, Expr>,
    pub category: String,
    regions: HashSet<(String, Option<String>)>,
    pending: Pending,
}

/// A symbol that a word or a constant uses.
pub struct Mention {
    pub name: String,
    pub span: Span,
}

/// What directives have said about the next instruction.
#[derive(Default)]
struct Pending {
    span: Option<Span>,
    count: Option<String>,
    assertions: Vec<Assertion>,
    message: Option<String>,
}

impl Layout {
    pub fn new(environment: &Environment, main: &Arc<Source>) -> Self {
        Self {
            image: Image::from_words(environment.width, BTreeMap::new()),
            symbols: Symbols::new(environment, main),
            internal: environment.combinators.clone(),
            opcodes: environment.opcodes.clone(),
            here: 0,
            space: Space::new(environment.width),
            mentions: VecDeque::new(),
            words: BTreeMap::new(),
            category: DEFAULT_CATEGORY.into(),
            regions: HashSet::new(),
            pending: Pending::default(),
        }
    }

    pub fn label(&mut self, name: &str, span: &Span) -> Result<()> {
        if !name.starts_with('@') {
            self.image.labels.push((self.here as Word, name.into()));
        }
        self.symbols.define_label(name, span, self.here)
    }

    pub fn rename_last_label(&mut self, name: &str) {
        if let Some((_, label)) = self.image.labels.last_mut() {
            *label = name.into();
        }
    }

    pub fn is_signed(&self) -> bool {
        self.image.is_signed()
    }

    pub fn warn(&mut self, warnings: Vec<Diagnostic>) {
        self.image.warnings.extend(warnings);
    }

    /// Keeps what directives have said from reaching the code that is laid out next.
    pub fn end_part(&mut self) -> Result<()> {
        self.category = DEFAULT_CATEGORY.into();
        match &self.pending.span {
            Some(span) => Err(span.error("no instruction follows this")),
            None => Ok(()),
        }
    }

    pub fn next_mention(&mut self) -> Option<Mention> {
        self.mentions.pop_front()
    }

    fn note_mentions(&mut self, expr: &Expr) {
        for (name, span) in expr.symbols().filter(|(name, _)| !name.starts_with('@')) {
            self.mentions.push_back(Mention { name: name.into(), span: span.clone() });
        }
    }

    /// Keeps a loader away from all the RAM that is taken so far. Returns the address after it.
    pub fn own_all_ram(&mut self) -> i64 {
        let end = self.space.end_of_ram();
        self.image.reserved_end = end as Word;
        end
    }

    fn constant(&mut self, name: &str, span: &Span, cursor: &mut Cursor) -> Result<()> {
        let expr = Expr::parse(cursor, self.here)?;
        self.note_mentions(&expr);
        self.symbols.define_constant(name, span, expr)
    }

    pub fn explain(&self, error: Diagnostic) -> Diagnostic {
        self.symbols.explain(error)
    }

    pub fn is_defined(&self, name: &str, written: &Span) -> bool {
        self.symbols.is_defined(name, written)
    }

    /// Reads an expression that decides the layout, and so cannot wait for later symbols.
    pub fn value_now(&mut self, cursor: &mut Cursor) -> Result<i64> {
        let expr = Expr::parse(cursor, self.here)?;
        self.symbols
            .evaluate(&expr)
            .map_err(|error| error.help("this directive can use only the symbols defined above it"))
    }

    /// Lays out a line after its labels. Returns the addresses that it fills.
    pub fn statement<'m>(
        &mut self,
        mut cursor: Cursor,
        line: &Span,
        call: Option<&Span>,
        macros: impl Iterator<Item = &'m str>,
    ) -> Result<Range<i64>> {
        let (name, span) = cursor.name("an instruction, a directive or a label")?;
        let mut words = Vec::new();
        if cursor.eat("=") || cursor.eat("equ") || cursor.eat(".equ") {
            self.constant(name, span, &mut cursor)?;
        } else if name.starts_with('.') {
            words = self.directive(&name.to_lowercase(), span, &mut cursor)?;
        } else if let Some(parsed) = instruction::parse(name, &mut cursor, self.here, &self.opcodes)? {
            words.push(Expr::number(parsed.instruction.0.into(), span));
            words.extend(parsed.extension);
            self.annotate(line, call)?;
        } else {
            let added = self.opcodes.iter().map(|new| new.name.clone());
            let known = mnemonics().map(str::to_owned).chain(added).chain(macros.map(str::to_owned));
            let error = span.error(format!("unknown instruction `{name}`")).suggest(name, known);
            return Err(error.help("if a microprogram adds it with `.instruction`, give that to --microcode"));
        }
        cursor.finish()?;
        let start = self.here;
        for word in words {
            self.emit(word)?;
        }
        self.space.take(start..self.here);
        Ok(start..self.here)
    }

    fn annotate(&mut self, line: &Span, call: Option<&Span>) -> Result<()> {
        let Pending { span, count, assertions, message } = std::mem::take(&mut self.pending);
        let width = self.image.width;
        if let Some(span) = span
            && self.here >= width.ram_base().into()
        {
            return Err(span.error("only an instruction in ROM can be counted, checked or given a message"));
        }
        let before = self.image.notes.get(&(self.here as Word).wrapping_sub(1));
        if before.is_none_or(|note| note.category != self.category || note.count != count) {
            self.regions.insert((self.category.clone(), count.clone()));
        }
        if self.regions.len() > MAX_REGIONS {
            return Err(line.error(format!("more than {MAX_REGIONS} pairs of a category and a count")));
        }
        let note = Note {
            span: line.clone(),
            call: call.cloned(),
            category: self.category.clone(),
            count,
            assertions,
            message,
        };
        self.symbols.note_instruction(self.here);
        self.image.notes.insert(self.here as Word, note);
        Ok(())
    }

    fn emit(&mut self, word: Expr) -> Result<()> {
        let width = self.image.width;
        let address = Word::try_from(self.here).ok().filter(|&address| width.has_memory_at(address));
        let address = address
            .ok_or_else(|| word.span.error(format!("address {:X} is in neither ROM nor RAM", self.here)))?;
        if self.words.len() == MAX_WORDS {
            return Err(word.span.error(format!("the image has more than {MAX_WORDS} words")));
        }
        let span = word.span.clone();
        self.note_mentions(&word);
        if let Some(first) = self.words.insert(address, word) {
            return Err(span.error(format!(
                "address {} is already filled, from {}",
                width.hex(address),
                first.span.place()
            )));
        }
        self.here += 1;
        Ok(())
    }

    fn directive(&mut self, name: &str, span: &Span, cursor: &mut Cursor) -> Result<Vec<Expr>> {
        let last = i64::from(self.image.width.mask());
        match name {
            ".word" => return self.data(cursor),
            ".string" => return Ok([self.data(cursor)?, vec![Expr::number(0, span)]].concat()),
            ".org" => self.here = self.bounded(cursor, "an address", last)?,
            ".space" => {
                let start = self.here;
                self.here += self.bounded(cursor, "the room left", last + 1 - start)?;
                self.space.take(start..self.here);
            }
            ".equ" => {
                let (name, span) = cursor.name("the constant's name")?;
                cursor.expect(",")?;
                self.constant(name, span, cursor)?;
            }
            ".export" => self.export(span, cursor)?,
            ".provides" => {
                let (name, span) = cursor.name("a feature")?;
                let unknown = || span.error(format!("a ROM can provide {}", Feature::names().join(", ")));
                self.image.provides.push(Feature::named(name).ok_or_else(unknown)?);
            }
            ".category" => {
                let (name, span) = cursor.name("a category")?;
                self.category = check_category(name, span)?;
            }
            ".count" | ".assert" | ".message" => self.note_for_next(name, span, cursor)?,
            _ => {
                return Err(span
                    .error(format!("unknown directive `{name}`"))
                    .suggest(name, DIRECTIVES.iter().chain(&BRACKETS)));
            }
        }
        Ok(Vec::new())
    }

    fn bounded(&mut self, cursor: &mut Cursor, what: &str, high: i64) -> Result<i64> {
        let span = cursor.span();
        match self.value_now(cursor)? {
            value if (0..=high).contains(&value) => Ok(value),
            value => Err(span.error(format!("{value} does not fit {what}: 0 to {high}"))),
        }
    }

    fn data(&mut self, cursor: &mut Cursor) -> Result<Vec<Expr>> {
        let mut words = Vec::new();
        loop {
            let span = cursor.span();
            match cursor.text("") {
                Ok(text) => words.extend(text.bytes().map(|byte| Expr::number(byte.into(), span))),
                Err(_) => words.push(Expr::parse(cursor, self.here + words.len() as i64)?),
            }
            if !cursor.eat(",") {
                return Ok(words);
            }
        }
    }

    fn export(&mut self, span: &Span, cursor: &mut Cursor) -> Result<()> {
        let name = cursor.text("the combinator's name")?.to_owned();
        cursor.expect(",")?;
        let arity = self.bounded(cursor, "an arity", MAX_ARITY.into())? as u32;
        let width = self.image.width;
        let code = self.here as Word;
        if width.tag(code) != Tag::External {
            let first = width.hex(width.external_base());
            let last = width.hex(width.ram_base() - 1);
            let error = span.error(format!(
                "an external combinator must start between {first} and {last}, not at {}",
                width.hex(code)
            ));
            return Err(error.help("put `.org EXTERNAL` above the first one"));
        }
        if self.image.exports.iter().any(|export| export.name == name) {
            return Err(span.error(format!("`{name}` is exported twice")));
        }
        if self.image.exports.len() == MAX_EXPORTS {
            return Err(span.error(format!("more than {MAX_EXPORTS} exports")));
        }
        self.image.exports.push(Export { name, arity, code });
        self.pending.span = Some(span.clone());
        Ok(())
    }

    fn note_for_next(&mut self, directive: &str, span: &Span, cursor: &mut Cursor) -> Result<()> {
        self.pending.span = Some(span.clone());
        let earlier = match directive {
            ".count" => {
                let event = cursor.text("").or_else(|_| cursor.name("an event").map(|(name, _)| name))?;
                self.pending.count.replace(event.into())
            }
            ".message" => self.pending.message.replace(cursor.text("a message")?.into()),
            _ => {
                cursor.expect("integer")?;
                let register = expect_register(cursor)?;
                cursor.expect(",")?;
                self.pending
                    .assertions
                    .push(Assertion { register, message: cursor.text("a message")?.into() });
                None
            }
        };
        if earlier.is_some() {
            return Err(span.error(format!("the next instruction already has a `{directive}`")));
        }
        Ok(())
    }

    /// Gives each word its value.
    pub fn resolve(&mut self) -> Result<()> {
        self.symbols.check_all()?;
        let width = self.image.width;
        let low = -i64::from(width.sign());
        let high = i64::from(width.mask());
        for (address, expr) in &self.words {
            let value = self.symbols.evaluate(expr)?;
            if !(low..=high).contains(&value) {
                return Err(expr
                    .span
                    .error(format!("{value} does not fit a {}-bit word: {low} to {high}", width.bits())));
            }
            self.image.words.insert(*address, value as Word & width.mask());
        }
        for event in self.image.notes.values_mut().filter_map(|note| note.count.as_mut()) {
            *event = counter_name(event, self.image.exports.iter().chain(&self.internal));
        }
        Ok(())
    }

    pub fn into_image(mut self) -> Image {
        self.image.labels.sort_by_key(|(address, _)| *address);
        self.image.warnings.extend(self.symbols.warnings());
        self.image.reserved_end = self.image.reserved_end.max(self.space.end_of_first_ram() as Word);
        self.image
    }
}
