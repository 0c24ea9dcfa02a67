//! Reads a microprogram's directives and labels.

use std::sync::Arc;

use super::constants::Constants;
use super::draft::{Draft, Line};
use super::instructions;
use super::name::{Name, choice};
use super::statement::statement;
use crate::arch::microprogram::{DEFAULT_STORE, MAX_STORE, Note};
use crate::arch::microword::Vector;
use crate::arch::opcodes::FREE_OPCODES;
use crate::arch::{Export, Field, MAX_ARITY, check_category};
use crate::text::tokens::{Cursor, tokenize};
use crate::text::{Finder, Result, Source, Span};

const DIRECTIVES: [&str; 11] = [
    ".include",
    ".equ",
    ".needs",
    ".replace",
    ".store",
    ".table",
    ".category",
    ".export",
    ".instruction",
    ".at",
    ".vector",
];

const MAX_FILES: usize = 100;

struct Parser<'a> {
    draft: Draft,
    include: Finder<'a>,
    files: Vec<String>,
    constants: Constants,
    /// The word that the next one takes the place of.
    replaced: Option<usize>,
    category: Option<String>,
    /// The last label, and how many words have followed it.
    routine: String,
    offset: u32,
    pin: Option<u32>,
    /// A label or directive that still waits for its word.
    waiting: Option<Span>,
}

pub fn parse(source: &Arc<Source>, include: Finder) -> Result<Draft> {
    let mut parser = Parser {
        draft: Draft::new(source),
        include,
        files: Vec::new(),
        constants: Constants::default(),
        replaced: None,
        category: None,
        routine: "start".into(),
        offset: 0,
        pin: None,
        waiting: None,
    };
    parser.file(source)?;
    if let Some(span) = parser.waiting {
        return Err(span.error("no microword follows this"));
    }
    parser.constants.resolve(&mut parser.draft);
    parser.constants.warn_of_hidden_labels(&mut parser.draft);
    Ok(parser.draft)
}

impl Parser<'_> {
    fn file(&mut self, source: &Arc<Source>) -> Result<()> {
        self.files.push(source.name.clone());
        for (offset, line) in source.lines() {
            let mut tokens = tokenize(source, offset, line, '#')?;
            let defines = tokens.first().is_some_and(|first| first.is(".equ"));
            let start = if defines { tokens.len().min(2) } else { 0 };
            self.constants.substitute(&mut tokens[start..]);
            let span = source.span(offset..offset + line.len());
            self.line(Cursor::new(&tokens, &span)).map_err(|error| self.constants.explain(error, &tokens))?;
        }
        Ok(())
    }

    fn include(&mut self, span: &Span, name: &str) -> Result<()> {
        let source = (self.include)(&span.source, name).map_err(|error| error.at(span))?;
        if self.files.contains(&source.name) {
            let error = span.error(format!("{} is included already", source.name));
            return Err(error.help("a file beside this one hides the built-in file of its name"));
        } else if self.files.len() == MAX_FILES {
            return Err(span.error(format!("a microprogram has at most {MAX_FILES} files")));
        }
        // A category holds to the end of its own file.
        let category = self.category.take();
        self.file(&source)?;
        self.category = category;
        Ok(())
    }

    fn constant(&mut self, cursor: &mut Cursor) -> Result<()> {
        let (name, span) = cursor.name("the constant's name")?;
        cursor.expect(",")?;
        let value = self.constants.number(cursor, "a number", 0, MAX_STORE)?;
        self.constants.define(name, span, value)
    }

    fn line(&mut self, mut cursor: Cursor) -> Result<()> {
        let is_directive =
            cursor.peek().and_then(|first| first.name()).is_some_and(|name| name.starts_with('.'));
        let has_label = cursor.rest().get(1).is_some_and(|token| token.is(":"));
        if self.replaced.is_some() && (is_directive || has_label) {
            return Err(cursor.span().error("after `.replace` comes a word, with no label"));
        }
        while let Some((text, span)) = cursor.label() {
            if let Some(first) = self.draft.labels.define(text, span, self.draft.words.len()) {
                return Err(span.error(format!("`{text}` is already a label, at {}", first.span.place())));
            }
            self.routine = text.into();
            self.offset = 0;
            self.waiting = Some(span.clone());
        }
        let (Some(first), Some(last)) = (cursor.peek(), cursor.rest().last()) else {
            return Ok(());
        };
        if let Some(directive) = first.name().filter(|name| name.starts_with('.')) {
            cursor.skip(1);
            self.directive(&directive.to_lowercase(), &first.span, &mut cursor)?;
            return cursor.finish();
        }
        let span = first.span.source.span(first.span.range.start..last.span.range.end);
        if self.draft.words.len() == 2 * MAX_STORE as usize {
            return Err(span.error(format!("the store is overfull: the largest holds {MAX_STORE} words")));
        }
        let statement = statement(&mut cursor, &span)?;
        let for_instruction = self.category.as_deref() == Some("instruction");
        let note = Note {
            span,
            routine: (self.routine.clone(), self.offset),
            category: if for_instruction { None } else { self.category.clone() },
            count: statement.count.clone(),
            message: statement.message.clone(),
        };
        if let Some(word) = self.replaced.take() {
            let old = &mut self.draft.words[word];
            let Note { routine, category, .. } = old.note.clone();
            *old = Line { statement, note: Note { routine, category, ..note }, ..*old };
        } else {
            self.draft.words.push(Line { statement, note, pin: self.pin.take(), for_instruction });
            self.offset += 1;
        }
        self.waiting = None;
        Ok(())
    }

    fn directive(&mut self, directive: &str, span: &Span, cursor: &mut Cursor) -> Result<()> {
        match directive {
            ".store" => {
                let words = self.constants.number(cursor, "a number of words", DEFAULT_STORE, MAX_STORE)?;
                // A built-in microprogram may have grown since the file that includes it was written.
                if span.source.is_built_in {
                    self.draft.least_store = words;
                }
                self.draft.store = words.max(self.draft.least_store);
            }
            ".include" => self.include(span, cursor.text("a file name")?)?,
            ".equ" => self.constant(cursor)?,
            ".needs" => {
                let (_, label) = cursor.name("a label of the ROM")?;
                cursor.expect(",")?;
                self.draft.needs.push((label.clone(), cursor.text("advice")?.into()));
            }
            ".replace" => {
                let word = self.draft.label(&Name::new(cursor.name("a label")?))?;
                if let Some(other) = self.waiting.replace(span.clone()) {
                    return Err(
                        other.error("a word that replaces another keeps that one's labels and address")
                    );
                }
                self.replaced = Some(word);
            }
            ".table" => {
                let (name, span) = cursor.name("the table's name")?;
                cursor.expect("on")?;
                let selector = choice(cursor, "selector")?;
                if let Some(first) = self.draft.tables.define(name, span, selector) {
                    return Err(span.error(format!("`{name}` is already a table, at {}", first.span.place())));
                }
            }
            ".category" => {
                let (name, span) = cursor.name("a category")?;
                self.category = Some(check_category(name, span)?);
            }
            ".export" => {
                let name = cursor.text("the combinator's name")?.to_owned();
                cursor.expect(",")?;
                let arity = self.constants.number(cursor, "an arity", 0, MAX_ARITY)?;
                // The user's own takes the place of a built-in one.
                if span.source.is_built_in {
                    self.draft.built_in_exports.insert(name.clone());
                } else if self.draft.built_in_exports.remove(&name) {
                    self.draft.exports.retain(|export| export.name != name);
                }
                if self.draft.exports.iter().any(|export| export.name == name) {
                    return Err(span.error(format!("`{name}` is exported twice")));
                }
                if self.draft.exports.len() == MAX_STORE as usize {
                    return Err(span.error(format!("more than {MAX_STORE} exports")));
                }
                self.draft.exports.push(Export { name, arity, code: self.draft.words.len() as u32 });
                self.waiting = Some(span.clone());
            }
            ".instruction" => {
                let opcode =
                    self.constants.number(cursor, "an opcode", *FREE_OPCODES.start(), *FREE_OPCODES.end())?;
                cursor.expect(",")?;
                instructions::declare(&mut self.draft, opcode, cursor)?;
                self.waiting = Some(span.clone());
            }
            ".at" | ".vector" => {
                let address = match directive {
                    ".at" => self.constants.number(cursor, "an address", 0, MAX_STORE - 1)?,
                    _ => choice::<Vector>(cursor, "vector")?.bits(),
                };
                if self.pin.replace(address).is_some() {
                    return Err(span.error("the next word already has an address"));
                }
                self.waiting = Some(span.clone());
            }
            _ => {
                return Err(span
                    .error(format!("unknown directive `{directive}`"))
                    .suggest(directive, DIRECTIVES));
            }
        }
        Ok(())
    }
}
