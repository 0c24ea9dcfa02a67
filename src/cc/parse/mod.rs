//! Parses C and checks its types, in one pass.

mod conversion;
mod declaration;
mod declarator;
mod expression;
mod initialiser;
mod operator;
mod scope;
mod specifier;
mod statement;

use std::collections::HashMap;
use std::rc::Rc;

pub use self::scope::header_with;

use self::scope::Scope;
use self::statement::Body;
use super::limits::MAX_NESTING;
use super::preprocess::{Kind, Token};
use super::tree::Unit;
use super::types::{Records, Type};
use crate::arch::Width;
use crate::arch::image::DEFAULT_CATEGORY;
use crate::text::{Diagnostic, Result, Span, deep};

struct Parser<'a> {
    tokens: &'a [Token],
    position: usize,
    unit: Unit,
    /// Outermost first.
    scopes: Vec<Scope>,
    /// The globals that all declarations of a name share.
    linked: HashMap<Rc<str>, usize>,
    strings: HashMap<Vec<u8>, usize>,
    /// The function that is being read.
    body: Option<Body>,
    category: Rc<str>,
    depth: usize,
}

pub fn parse(tokens: &[Token], width: Width) -> Result<Unit> {
    let unit = Unit {
        width,
        records: Records::default(),
        globals: Vec::new(),
        exports: Vec::new(),
        warnings: Vec::new(),
    };
    let mut parser = Parser {
        tokens,
        position: 0,
        unit,
        scopes: vec![Scope::default()],
        linked: HashMap::new(),
        strings: HashMap::new(),
        body: None,
        category: DEFAULT_CATEGORY.into(),
        depth: 0,
    };
    while parser.peek().kind != Kind::End {
        parser.external_declaration()?;
    }
    parser.complete_globals()?;
    Ok(parser.unit)
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a Token {
        self.ahead(0)
    }

    fn ahead(&self, distance: usize) -> &'a Token {
        &self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    fn next(&mut self) -> &'a Token {
        let token = self.peek();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.peek().is(text);
        self.position += usize::from(is_next);
        is_next
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) {
            return Ok(());
        }
        let error = self.expected(&format!("`{text}`"));
        // What is missing at the end of a line is looked for there.
        let previous = &self.tokens[self.position.saturating_sub(1)];
        Err(if self.peek().starts_line { error.moved_to(&previous.span) } else { error })
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let token = self.peek();
        if let Some(refusal) = specifier::refusal(token) {
            return refusal;
        }
        let found = match token.kind {
            Kind::End => "the end of the file".into(),
            Kind::Category | Kind::Count | Kind::Export => "a pragma".into(),
            _ => format!("`{}`", token.text),
        };
        let error = token.span.error(format!("expected {what}, found {found}"));
        if token.span.text() != &*token.text && matches!(token.kind, Kind::Name | Kind::Number | Kind::Sign) {
            return error.help(format!("it comes from the macro `{}`", token.span.text()));
        }
        error
    }

    fn name(&mut self, what: &str) -> Result<&'a Token> {
        if specifier::is_identifier(self.peek()) { Ok(self.next()) } else { Err(self.expected(what)) }
    }

    /// Reads something that can hold more of its kind.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_NESTING {
            return Err(self.peek().span.error(format!("the source nests more than {MAX_NESTING} deep")));
        }
        self.depth += 1;
        let result = deep(|| read(self));
        self.depth -= 1;
        result
    }

    fn describe(&self, ty: &Type) -> String {
        self.unit.records.describe(ty)
    }

    fn size(&self, ty: &Type, span: &Span) -> Result<u32> {
        self.unit
            .records
            .size(ty)
            .ok_or_else(|| span.error(format!("`{}` has no known size", self.describe(ty))))
    }

    /// Refuses an object that no machine of this width could hold.
    fn check_size(&self, words: u64, span: &Span) -> Result<u32> {
        let most = self.unit.width.max_ram();
        if words > most.into() {
            return Err(self
                .or_wider(span.error(format!("{words} words are more than the {most} that RAM can have"))));
        }
        Ok(words as u32)
    }

    fn or_wider(&self, error: Diagnostic) -> Diagnostic {
        if self.unit.width == Width::W16 { error.help("try --word 32") } else { error }
    }

    fn warn(&mut self, span: &Span, message: String) {
        const MAX_WARNINGS: usize = 20;
        if !span.source.is_built_in && self.unit.warnings.len() < MAX_WARNINGS {
            self.unit.warnings.push(self.or_wider(span.error(message)));
        }
    }
}
