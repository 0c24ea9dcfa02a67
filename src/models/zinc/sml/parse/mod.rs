//! Tokens to a syntax tree, by recursive descent.

mod declaration;
mod expression;
mod infix;
mod module;
mod pattern;
mod types;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use infix::Fixities;

use super::ast::{Expression, Fields, Label, Literal, Name, Path, Unit, tuple};
use super::lex::{self, Kind, Token};
use crate::text::{Diagnostic, Result, Source, Span, grouped, nesting_limit};

/// Each operator of a chain counts as a level, and so does each element of a list pattern.
const MAX_NESTING: usize = nesting_limit(5000);
/// Each closure copies what those inside it need, so the code can grow with the square of this.
const MAX_NESTED_FUNCTIONS: usize = 1000;
const MAX_FIELDS: usize = 1000;

/// Where declarations stand, and so which kinds there may be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Core,
    Structure,
    Top,
}

struct Parser {
    tokens: Vec<Token>,
    at: usize,
    depth: usize,
    functions: usize,
    /// The greatest depth since the present chain of operators began.
    deepest: usize,
    fixities: Fixities,
    /// The type variables that the innermost `val` has named.
    type_variables: Vec<Name>,
}

/// `fixities` takes in the program's own, unless it has a mistake.
pub fn program(source: &Arc<Source>, fixities: &mut Fixities) -> Result<Vec<Unit>> {
    let mut parser = Parser::new(source, fixities)?;
    let units = parser.program()?;
    *fixities = parser.fixities;
    Ok(units)
}

/// An expression, as the declaration of `it`.
pub fn expression(source: &Arc<Source>, fixities: &Fixities) -> Result<Unit> {
    let mut parser = Parser::new(source, fixities)?;
    let declaration = parser.top_level_expression()?;
    parser.eat(";");
    if parser.peek() != &Kind::End {
        return Err(parser.unexpected("the end of the expression"));
    }
    Ok(vec![declaration])
}

impl Parser {
    fn new(source: &Arc<Source>, fixities: &Fixities) -> Result<Self> {
        Ok(Self {
            tokens: lex::tokens(source)?,
            at: 0,
            depth: 0,
            functions: 0,
            deepest: 0,
            fixities: fixities.clone(),
            type_variables: Vec::new(),
        })
    }

    fn peek(&self) -> &Kind {
        self.ahead(0)
    }

    fn ahead(&self, tokens: usize) -> &Kind {
        self.tokens.get(self.at + tokens).map_or(&Kind::End, |token| &token.kind)
    }

    fn here(&self) -> Span {
        self.tokens[self.at].span.clone()
    }

    /// From a span to the last token that was taken.
    fn since(&self, start: &Span) -> Span {
        start.source.span(start.range.start..self.tokens[self.at - 1].span.range.end)
    }

    /// The next token, if it is reserved.
    fn reserved(&self) -> &'static str {
        if let Kind::Reserved(word) = self.peek() { word } else { "" }
    }

    fn is(&self, word: &str) -> bool {
        self.reserved() == word
    }

    fn follows(&self, word: &'static str) -> bool {
        self.tokens[..self.at].last().is_some_and(|token| token.kind == Kind::Reserved(word))
    }

    fn eat(&mut self, word: &str) -> bool {
        let is_there = self.is(word);
        self.at += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, word: &str) -> Result<()> {
        if self.eat(word) { Ok(()) } else { Err(self.unexpected(&format!("`{word}`"))) }
    }

    /// Takes the word that ends what `opening` began.
    fn close(&mut self, word: &str, opening: &Span) -> Result<()> {
        let advice = || format!("the `{}` on line {} is still open", opening.text(), opening.line());
        self.expect(word).map_err(|error| error.help(advice()))
    }

    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let here = self.here();
        if self.peek() == &Kind::End {
            return here.error(format!("expected {wanted}, but the text ends"));
        }
        let error = here.error(format!("expected {wanted}, but found `{}`", here.text()));
        match (here.text(), wanted) {
            (";", "`]`" | "`}`") => error.help("elements and fields are separated by `,`"),
            ("with", _) => error.help("a match is written `case x of pattern => result | ...`"),
            _ => error,
        }
    }

    /// Parses something one level further in.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        self.reach(self.depth)?;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// Parses the inside of a function. A `while` loop is one too.
    fn in_function<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.functions == MAX_NESTED_FUNCTIONS {
            let limit = grouped(MAX_NESTED_FUNCTIONS as u64);
            let error = self.here().error(format!("functions and loops nest more than {limit} deep"));
            return Err(error.help("declare some of them at the top level"));
        }
        self.functions += 1;
        let parsed = parse(self);
        self.functions -= 1;
        parsed
    }

    /// Parses a chain that grows at its top, as `a + b + c` does. Each [`Parser::link`] adds a level.
    fn chain<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = std::mem::replace(&mut self.deepest, self.depth);
        let parsed = parse(self);
        self.deepest = self.deepest.max(outer);
        parsed
    }

    fn link(&mut self) -> Result<()> {
        self.reach(self.deepest + 1)
    }

    fn reach(&mut self, depth: usize) -> Result<()> {
        self.deepest = self.deepest.max(depth);
        if depth > MAX_NESTING {
            let limit = grouped(MAX_NESTING as u64);
            let error = self.here().error(format!("the program nests more than {limit} deep"));
            return Err(error.help("give some of its parts names of their own"));
        }
        Ok(())
    }

    /// One or more, with a word between them.
    fn separated<T>(&mut self, word: &str, mut parse: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut all = vec![parse(self)?];
        while self.eat(word) {
            all.push(parse(self)?);
        }
        Ok(all)
    }

    /// Any number, with commas, from an opening bracket to `closing`.
    fn bracketed<T>(&mut self, closing: &str, parse: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let opening = self.here();
        self.at += 1;
        let all = if self.is(closing) { Vec::new() } else { self.separated(",", parse)? };
        self.close(closing, &opening)?;
        Ok(all)
    }

    fn name(&mut self, what: &str) -> Result<Name> {
        let Kind::Name(text) = self.peek() else { return Err(self.unexpected(what)) };
        let name = Name { text: text.clone(), span: self.here() };
        self.at += 1;
        Ok(name)
    }

    fn path(&mut self, what: &str) -> Result<Path> {
        if let Kind::Qualified(parts) = self.peek()
            && let Some((name, structures)) = parts.split_last()
        {
            let path = Path { structures: structures.to_vec(), name: name.clone(), span: self.here() };
            self.at += 1;
            return Ok(path);
        }
        self.name(what).map(Path::from)
    }

    fn is_at_path(&self) -> bool {
        matches!(self.peek(), Kind::Name(_) | Kind::Qualified(_))
    }

    fn label(&mut self) -> Result<Label> {
        if let &Kind::Literal(Literal::Integer(number)) = self.peek() {
            if self.here().text() != number.to_string() || number < 1 {
                return Err(self.here().error("a numeric label is one of 1, 2, 3 and so on"));
            }
            self.at += 1;
            return Ok(Label::Number(number as usize));
        }
        Ok(Label::Name(self.name("a field's label")?.text))
    }

    /// Refuses a record, which ends at the last token, if it has too many labels or one twice.
    fn check_labels<T>(&self, fields: &Fields<T>, start: &Span) -> Result<()> {
        if fields.len() > MAX_FIELDS {
            let error =
                start.error(format!("a record or a tuple has at most {} fields", grouped(MAX_FIELDS as u64)));
            return Err(error.help("use a list or a vector"));
        }
        let mut seen = BTreeSet::new();
        match fields.iter().find(|(label, _)| !seen.insert(label)) {
            Some((label, _)) => Err(self.since(start).error(format!("this record has `{label}` twice"))),
            None => Ok(()),
        }
    }

    fn checked_tuple<T>(&self, parts: Vec<T>, start: &Span) -> Result<Fields<T>> {
        let fields = tuple(parts);
        self.check_labels(&fields, start)?;
        Ok(fields)
    }

    fn boxed(&mut self) -> Result<Box<Expression>> {
        self.expression().map(Box::new)
    }
}
