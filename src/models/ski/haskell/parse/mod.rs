//! The parser: its view of the tokens, and the layout rule.

mod class;
mod data;
mod declaration;
mod expression;
mod header;
mod pattern;
mod replaced;
mod types;

use std::sync::Arc;

use super::ast::{Expr, Module};
use super::lex::{Kind, Token, Tokens, code_of, tokenize};
use super::subset::{MAX_NESTING, check_extension, needs_extension};
use crate::text::{Diagnostic, Result, Source, Span};

const CONTINUATION: &str = "a line that continues a definition must be indented further than its start";

pub fn module(source: &Arc<Source>) -> Result<Module> {
    let (declarations, module) = whole(source, |parser| parser.module(Parser::top_declaration))?;
    Ok(Module { declarations, ..module })
}

/// A module whose `main` will be replaced, and so may hold what the subset lacks.
pub fn module_for_expression(source: &Arc<Source>) -> Result<Module> {
    let (declarations, module) = whole(source, |parser| parser.module_without_main())?;
    Ok(Module { declarations, ..module })
}

/// An expression, and a module that declares nothing but tells of its constructors.
pub fn expression(source: &Arc<Source>) -> Result<(Expr, Module)> {
    whole(source, |parser| parser.expression())
}

fn whole<T>(source: &Arc<Source>, parse: impl FnOnce(&mut Parser) -> Result<T>) -> Result<(T, Module)> {
    let Tokens { tokens, extensions } = tokenize(&code_of(source)?)?;
    let start = source.span(0..0);
    let refused: Vec<Diagnostic> = extensions.iter().filter_map(|name| check_extension(name).err()).collect();
    let module = Module { type_errors: refused.clone(), extensions, ..Module::default() };
    let mut parser = Parser {
        tokens: &tokens,
        start: &start,
        at: 0,
        margin: 0,
        item: 0,
        depth: 0,
        in_pattern: false,
        module,
    };
    let error = match (parse(&mut parser), parser.tokens.get(parser.at)) {
        (Ok(parsed), None) => return Ok((parsed, parser.module)),
        (Ok(_), Some(token)) => parser.left_over(token),
        (Err(error), _) => error,
    };
    // An extension's syntax is the likeliest cause.
    Err(refused.into_iter().next().unwrap_or(error))
}

struct Parser<'a> {
    tokens: &'a [Token],
    start: &'a Span,
    at: usize,
    /// The column of the innermost layout block, or 0 between explicit braces.
    margin: usize,
    /// The token that starts the block's current item.
    item: usize,
    depth: usize,
    /// Whether what is being read is known to be a pattern, in which `!x` is strict.
    in_pattern: bool,
    /// What is gathered on the way, wherever it stands.
    module: Module,
}

impl<'a> Parser<'a> {
    /// The token so far ahead, unless the layout rule ends the current item there.
    fn ahead(&self, distance: usize) -> Option<&'a Token> {
        let at = self.at + distance;
        self.tokens
            .get(at)
            .filter(|token| at == self.item || !token.starts_line || token.column > self.margin)
    }

    fn peek(&self) -> Option<&'a Token> {
        self.ahead(0)
    }

    fn sees(&self, reserved: &str) -> bool {
        self.peek().is_some_and(|token| token.is(reserved))
    }

    fn take(&mut self, wanted: impl FnOnce(&Token) -> bool) -> Option<Span> {
        let token = self.peek().filter(|token| wanted(token))?;
        self.at += 1;
        Some(token.span.clone())
    }

    fn eat(&mut self, reserved: &str) -> bool {
        self.take(|token| token.is(reserved)).is_some()
    }

    fn expect(&mut self, reserved: &str) -> Result<()> {
        if self.eat(reserved) { Ok(()) } else { Err(self.expected(&format!("`{reserved}`"))) }
    }

    /// The `then` or the `else` of an `if`, which may follow a semicolon or start at the margin.
    fn expect_branch(&mut self, keyword: &str) -> Result<()> {
        match &self.tokens[self.at..] {
            [first, second, ..] if first.is(";") && second.is(keyword) => self.at += 2,
            [first, ..] if first.is(keyword) && first.column == self.margin => self.at += 1,
            _ => self.expect(keyword)?,
        }
        Ok(())
    }

    /// The next token's place, or the last one's if the item has ended.
    fn here(&self) -> &'a Span {
        match self.peek().or(self.tokens[..self.at].last()) {
            Some(token) => &token.span,
            None => self.start,
        }
    }

    fn expected(&self, what: &str) -> Diagnostic {
        match (self.peek(), self.tokens.get(self.at)) {
            (Some(token), _) => unexpected(token, &format!("expected {what}, found `{}`", token.span.text())),
            (None, Some(_)) => (self.here().error(format!("expected {what} after this")))
                .help(format!("if the next line is meant to go on from here: {CONTINUATION}")),
            (None, None) => self.here().error(format!("expected {what}, but the text ends")),
        }
    }

    /// The error for a token that nothing takes. Mostly its line is indented wrongly.
    fn left_over(&self, token: &Token) -> Diagnostic {
        let error = unexpected(token, &format!("unexpected `{}`", token.span.text()));
        let first = self.tokens[..=self.at].iter().rfind(|token| token.starts_line);
        if matches!(token.kind, Kind::Refused(_)) || token.is_operator(">") {
            error
        } else if token.column == 1 && continues_item(token) {
            error.help(CONTINUATION)
        } else if first.is_some_and(|first| first.column > 1) && (token.starts_line || token.is("=")) {
            error.help("the definitions of one block must all start in the same column")
        } else {
            error
        }
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= MAX_NESTING {
            return Err(self.here().error(format!("the program nests more than {MAX_NESTING} deep")));
        }
        self.depth += 1;
        let parsed = parse(self)?;
        self.depth -= 1;
        Ok(parsed)
    }

    /// Reads what a program without types only skips. A mistake in it counts only if there are to be types.
    fn or_skip<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        let Parser { at, depth, .. } = *self;
        let parsed = parse(self);
        let end = self.at;
        self.at = at;
        self.depth = depth;
        let is_skipped = self.skip_type().is_ok();
        match parsed {
            Ok(parsed) if !is_skipped || self.at <= end => {
                self.at = end;
                return Ok(Some(parsed));
            }
            Ok(_) => {
                let token = &self.tokens[end];
                self.module.type_errors.push(token.span.error(format!("unexpected `{}`", token.span.text())));
            }
            Err(error) if is_skipped => self.module.type_errors.push(error),
            Err(error) => return Err(error),
        }
        Ok(None)
    }

    /// Reads one or more of something, with commas between.
    fn commas<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Reads a record's fields up to their `}`. Between braces, indentation means nothing.
    fn braced<T>(&mut self, item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let outer = std::mem::replace(&mut self.margin, 0);
        let items = if self.sees("}") { Ok(Vec::new()) } else { self.commas(item) };
        let closed = items.and_then(|items| self.expect("}").map(|()| items));
        self.margin = outer;
        closed
    }

    /// Reads items between braces, or by layout.
    fn block(&mut self, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        // As in GHC, the statements of a `do` may start in the column of the block around it.
        let is_do = self.tokens[..self.at].last().is_some_and(|token| token.is("do"));
        let outer_margin = self.margin;
        let outer_item = self.item;
        let explicit = self.eat("{");
        self.margin = match self.tokens.get(self.at) {
            _ if explicit => 0,
            Some(first) if first.column > self.margin || is_do && first.column == self.margin => first.column,
            _ => return Ok(()),
        };
        let mut separated = true;
        while let Some(token) = self.tokens.get(self.at) {
            if token.starts_line && token.column < self.margin {
                break;
            }
            if token.is(";") {
                self.at += 1;
                separated = true;
                continue;
            }
            // A token that cannot start an item ends a layout block, as `in` ends that of `let`.
            let closes = continues_item(token) || token.is("}");
            let at_margin = token.starts_line && token.column == self.margin;
            if closes || !(separated || at_margin) {
                break;
            }
            self.item = self.at;
            separated = false;
            self.nested(&mut item)?;
        }
        if explicit && !self.eat("}") {
            return Err(self.expected("`;` or `}`"));
        }
        self.margin = outer_margin;
        self.item = outer_item;
        Ok(())
    }
}

/// Whether no declaration and no alternative can start with a token.
fn continues_item(token: &Token) -> bool {
    const RESERVED: [&str; 14] =
        [")", "]", ",", "in", "then", "else", "of", "where", "`", "::", "..", "|", "=", "->"];
    match token.kind {
        Kind::Operator => !token.is_operator("-") && !is_bang(token),
        _ => RESERVED.iter().any(|reserved| token.is(reserved)),
    }
}

/// Whether a token is a `!` that is close to what follows it, and not to what stands before.
fn is_bang(token: &Token) -> bool {
    let Span { source, range } = &token.span;
    let opens = |c: char| c.is_whitespace() || "([{,;\\".contains(c);
    token.is_operator("!")
        && source.text[..range.start].chars().next_back().is_none_or(opens)
        && source.text[range.end..].starts_with(|c: char| !c.is_whitespace() && c != ')')
}

fn unexpected(token: &Token, message: &str) -> Diagnostic {
    match (&token.kind, token.span.text()) {
        (Kind::Refused(cause), _) => token.span.error(cause),
        (Kind::Operator, ">") if token.column == 1 => {
            token.span.error(message).help("a file of literate Haskell has the extension .lhs")
        }
        (Kind::Operator, "#") if token.column == 1 => needs_extension(&token.span, "CPP"),
        (Kind::Operator, "→" | "←" | "∷" | "⇒") => {
            token.span.error(message).help("start the file with {-# LANGUAGE UnicodeSyntax #-}")
        }
        _ => token.span.error(message),
    }
}
