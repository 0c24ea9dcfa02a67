//! Reads EZ, as one body or an item at a time.

mod expression;
mod statement;

use std::ops::Range;
use std::sync::Arc;

use super::lexer::{Kind, Token, tokens};
use super::syntax::{Procedure, Statement};
use crate::text::{Diagnostic, Source, deep, grouped, nesting_limit};

const MAX_NESTING: usize = nesting_limit(1000);

pub struct Mistake {
    pub message: String,
    pub range: Range<usize>,
    /// Whether more text might mend it.
    pub is_unfinished: bool,
}

impl Mistake {
    pub fn new(message: impl Into<String>, range: Range<usize>) -> Self {
        Self { message: message.into(), range, is_unfinished: false }
    }

    pub fn in_source(self, source: &Arc<Source>) -> Diagnostic {
        source.span(self.range).error(self.message)
    }
}

pub type Parsed<T> = Result<T, Mistake>;

pub struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    next: usize,
    nesting: usize,
    /// Around the statement, in its procedure.
    loops: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a Source) -> Self {
        let tokens = tokens(&source.text, source.has_legacy_bytes);
        Self { text: &source.text, tokens, next: 0, nesting: 0, loops: 0 }
    }

    /// The whole text, as a procedure with no variables.
    pub fn body(mut self) -> Parsed<Procedure> {
        let statements = self.statements()?;
        if self.peek().kind != Kind::End {
            return Err(self.expected("a statement"));
        }
        Ok(body(statements, 0..self.text.len()))
    }

    /// The statements up to the end of a line at which the last is whole. After a mistake, it skips them.
    pub fn item(&mut self) -> Option<Parsed<Procedure>> {
        self.skip_newlines();
        if self.peek().kind == Kind::End {
            return None;
        }
        let first = self.next;
        let mut statements = Vec::new();
        while !self.is_at("\n") && self.peek().kind != Kind::End {
            match self.statement() {
                Ok(statement) => statements.push(statement),
                Err(mistake) => {
                    self.skip_item(first);
                    return Some(Err(mistake));
                }
            }
        }
        Some(Ok(body(statements, self.since(first))))
    }

    /// How much of the text has been read, with the newline after that.
    pub fn length_read(&self) -> usize {
        if self.is_at("\n") { self.peek().range.end } else { self.text.len() }
    }

    /// To the first newline from here on at which the item could end, so that no part of it runs alone.
    /// A bracket that was open at the mistake may never be closed, and so does not count.
    fn skip_item(&mut self, first: usize) {
        let mistake = self.next;
        let mut blocks = 0_usize;
        // For each open parenthesis, whether a statement follows its match.
        let mut headings = Vec::new();
        let mut previous = "";
        let mut goes_on = false;
        (self.next, self.nesting, self.loops) = (first, 0, 0);
        while self.peek().kind != Kind::End {
            let mut symbol = self.symbol();
            if previous == "." && symbol != "\n" {
                symbol = "";
            }
            match symbol {
                "{" | "procedure" => blocks += 1,
                "}" | "end" => blocks = blocks.saturating_sub(1),
                "(" => headings.push(matches!(previous, "if" | "while" | "for")),
                "\n" if blocks == 0 && self.next >= mistake && !goes_on => {
                    let lacks_body = std::mem::take(&mut headings).contains(&true);
                    if !lacks_body && !["else", ")", "]"].iter().any(|next| self.is_before(next)) {
                        return;
                    }
                }
                _ => {}
            }
            goes_on = match symbol {
                ")" => headings.pop() == Some(true),
                "" | "]" | "}" | ";" | "end" | "break" | "continue" | "return" => false,
                "else" => true,
                _ => self.next != mistake,
            };
            if symbol == "{" {
                headings.clear();
            }
            previous = symbol;
            self.next += 1;
        }
    }

    /// The next token, if it is a symbol.
    fn symbol(&self) -> &'static str {
        if let Kind::Symbol(symbol) = self.peek().kind { symbol } else { "" }
    }

    fn peek(&self) -> &Token {
        &self.tokens[self.next]
    }

    fn is_at(&self, symbol: &str) -> bool {
        matches!(self.peek().kind, Kind::Symbol(it) if it == symbol)
    }

    /// Whether a symbol comes next, but for newlines.
    fn is_before(&self, symbol: &str) -> bool {
        let mut kinds = self.tokens[self.next..].iter().map(|token| &token.kind);
        matches!(kinds.find(|kind| **kind != Kind::Symbol("\n")), Some(Kind::Symbol(it)) if *it == symbol)
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let is_there = self.is_at(symbol);
        self.next += usize::from(is_there);
        is_there
    }

    fn skip_newlines(&mut self) {
        while self.eat("\n") {}
    }

    /// With the newlines before it.
    fn eat_later(&mut self, symbol: &str) -> bool {
        if self.is_before(symbol) {
            self.skip_newlines();
        }
        self.eat(symbol)
    }

    fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat_later(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    fn name(&mut self) -> Parsed<String> {
        self.skip_newlines();
        if self.peek().kind != Kind::Name {
            return Err(self.expected("a name"));
        }
        self.next += 1;
        Ok(self.text[self.since(self.next - 1)].into())
    }

    /// From a token to the last that has been read.
    fn since(&self, first: usize) -> Range<usize> {
        let start = self.tokens[first].range.start;
        start..self.tokens[..self.next].last().map_or(start, |last| last.range.end.max(start))
    }

    fn expected(&self, what: &str) -> Mistake {
        let Token { kind, range } = self.peek().clone();
        let rest = &self.tokens[self.next..];
        let is_unfinished = rest.iter().all(|token| matches!(token.kind, Kind::End | Kind::Symbol("\n")));
        let message = match kind {
            Kind::Mistake(message) => {
                let is_continued = range.end == self.text.len() && self.text.ends_with("\\\n");
                return Mistake { message: message.into(), range, is_unfinished: is_continued };
            }
            _ if is_unfinished => format!("expected {what}, but the text ends"),
            Kind::Symbol("\n") => format!("expected {what}, but the line ends"),
            Kind::Symbol("else") => format!("expected {what}, but found `else`; no `;` may come before it"),
            _ => format!("expected {what}, but found `{}`", &self.text[range.clone()]),
        };
        Mistake { message, range, is_unfinished }
    }

    fn too_deep(&self) -> Mistake {
        let levels = grouped(MAX_NESTING as u64);
        Mistake::new(
            format!("this is nested more than {levels} deep; give a part a name"),
            self.peek().range.clone(),
        )
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting == MAX_NESTING {
            return Err(self.too_deep());
        }
        self.nesting += 1;
        let parsed = deep(|| parse(self));
        self.nesting -= 1;
        parsed
    }
}

fn body(body: Vec<Statement>, range: Range<usize>) -> Procedure {
    Procedure {
        name: None,
        variables: Vec::new(),
        parameters: 0,
        initialisers: Vec::new(),
        body,
        is_body: true,
        range,
    }
}
