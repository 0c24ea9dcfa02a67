//! The preprocessor: follows includes and conditions, and expands macros.

mod condition;
mod lex;
pub mod literal;
mod macros;

use std::rc::Rc;
use std::sync::Arc;

pub use condition::precedence;
pub use lex::{Kind, Token};

use self::lex::{spelling, tokenize};
use self::macros::Macros;
use super::limits::MAX_INCLUDES;
use crate::arch::image::DEFAULT_CATEGORY;
use crate::asm::Environment;
use crate::text::tokens::unexpected_character;
use crate::text::{Diagnostic, Result, Source, Span, deep};

const DIRECTIVES: [&str; 11] =
    ["include", "define", "undef", "if", "ifdef", "ifndef", "elif", "else", "endif", "pragma", "error"];

pub struct Preprocessed {
    /// They end with one of kind `End`.
    pub tokens: Vec<Token>,
    /// The assembly files that `#include` names.
    pub assembly: Vec<Arc<Source>>,
}

/// An `#if` whose `#endif` is still to come.
struct Conditional {
    span: Span,
    is_active: bool,
    /// Whether no later branch can be taken.
    is_decided: bool,
    has_else: bool,
}

struct Preprocessor<'a> {
    environment: &'a Environment<'a>,
    macros: Macros,
    output: Preprocessed,
    /// The files that are not read again. Their texts tell them apart, since a checkpoint keeps no paths.
    once: Vec<Arc<Source>>,
    category: Rc<str>,
    depth: usize,
}

/// Reads the files as if one included them all.
pub fn preprocess(files: &[Arc<Source>], environment: &Environment) -> Result<Preprocessed> {
    let mut preprocessor = Preprocessor {
        environment,
        macros: Macros::default(),
        output: Preprocessed { tokens: Vec::new(), assembly: Vec::new() },
        once: Vec::new(),
        category: DEFAULT_CATEGORY.into(),
        depth: 0,
    };
    // These count as the user's declarations, so that the user's assembly may define them.
    let console = Source::new("the console's functions", "int putchar(int);\nint getchar(void);");
    for file in [&predefined(environment), &console].into_iter().chain(files) {
        preprocessor.file(file)?;
    }
    let mut output = preprocessor.output;
    let end = output.tokens.last().map_or(console.span(0..0), |last| last.span.clone());
    output.tokens.push(Token::new(Kind::End, "", &end));
    Ok(output)
}

/// The macros that every program has.
fn predefined(environment: &Environment) -> Arc<Source> {
    let mut text = String::from("#define __STDC__ 1\n#define __BETH__ 1\n");
    text += &format!("#define __BETH_WIDTH__ {}\n", environment.width.bits());
    let combinators = environment.combinators.iter().map(|export| (export.name.as_str(), export.code));
    for (name, value) in combinators.chain(environment.width.symbols()) {
        if name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
            text += &format!("#define BETH_{name} {value:#X}u\n");
        }
    }
    Source::built_in("the predefined names", &text)
}

impl Preprocessor<'_> {
    fn file(&mut self, source: &Arc<Source>) -> Result<()> {
        if self.once.iter().any(|read| read.text == source.text) {
            return Ok(());
        }
        if source.is_built_in {
            self.once.push(Arc::clone(source));
        }
        let start = source.span(0..0);
        let tokens = tokenize(source)?;
        self.macros.spend(&tokens, &start)?;
        let outer_category = Rc::clone(&self.category);
        let mut conditionals: Vec<Conditional> = Vec::new();
        let mut text = Vec::new();
        for line in tokens.chunk_by(|_, next| !next.starts_line) {
            let is_active = conditionals.last().is_none_or(|innermost| innermost.is_active);
            match line {
                [hash, name, rest @ ..] if hash.is("#") => {
                    self.text(std::mem::take(&mut text))?;
                    if !self.conditional(&mut conditionals, is_active, name, rest)? && is_active {
                        self.directive(name, rest)?;
                    }
                }
                [hash] if hash.is("#") => {}
                _ if is_active => text.extend_from_slice(line),
                _ => {}
            }
        }
        if let Some(open) = conditionals.last() {
            return Err(open.span.error("this condition has no `#endif`"));
        }
        self.text(text)?;
        if self.category != outer_category {
            self.output.tokens.push(Token::new(Kind::Category, &outer_category, &start));
            self.category = outer_category;
        }
        Ok(())
    }

    /// Passes on the lines between two directives.
    fn text(&mut self, tokens: Vec<Token>) -> Result<()> {
        let mut tokens = self.macros.expand(tokens)?.into_iter();
        while let Some(token) = tokens.next() {
            if token.kind == Kind::Stray {
                return Err(stray(&token));
            }
            if !token.is("_Pragma") {
                self.output.tokens.push(token);
                continue;
            }
            match [tokens.next(), tokens.next(), tokens.next()] {
                [Some(open), Some(text), Some(close)]
                    if open.is("(") && text.kind == Kind::Text && close.is(")") =>
                {
                    let words = tokenize(&Source::new("_Pragma", &literal::text(&text)?));
                    self.pragma(&words.map_err(|error| error.moved_to(&token.span))?, &token.span)?;
                }
                _ => return Err(token.span.error("`_Pragma` needs a string in parentheses")),
            }
        }
        Ok(())
    }

    /// Follows a directive if it is one of `#if`'s family, and says whether it is.
    fn conditional(
        &mut self,
        open: &mut Vec<Conditional>,
        is_active: bool,
        name: &Token,
        rest: &[Token],
    ) -> Result<bool> {
        let span = &name.span;
        match &*name.text {
            "if" | "ifdef" | "ifndef" => {
                let holds = is_active
                    && match &*name.text {
                        "if" => condition::holds(rest, span, &mut self.macros)?,
                        _ => self.macros.is_defined(&macro_name(name, rest)?.text) == name.is("ifdef"),
                    };
                let is_decided = holds || !is_active;
                open.push(Conditional { span: span.clone(), is_active: holds, is_decided, has_else: false });
            }
            "elif" | "else" => {
                let Some(innermost) = open.last_mut().filter(|innermost| !innermost.has_else) else {
                    return Err(span.error(format!("`#{}` has no `#if` to go on with", name.text)));
                };
                innermost.has_else = name.is("else");
                innermost.is_active = !innermost.is_decided
                    && (innermost.has_else || condition::holds(rest, span, &mut self.macros)?);
                innermost.is_decided |= innermost.is_active;
            }
            "endif" => _ = open.pop().ok_or_else(|| span.error("`#endif` has no `#if` to end"))?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn directive(&mut self, name: &Token, rest: &[Token]) -> Result<()> {
        match &*name.text {
            "include" => self.include(&name.span, rest),
            "define" => self.macros.define(macro_name(name, rest)?, &rest[1..]),
            "undef" => {
                self.macros.undefine(&macro_name(name, rest)?.text);
                Ok(())
            }
            "pragma" => self.pragma(rest, &name.span),
            "error" => Err(name.span.error(format!("#error {}", spelling(rest)))),
            other => Err(name
                .span
                .error(format!("the directive `#{other}` is outside the subset"))
                .suggest(other, DIRECTIVES)),
        }
    }

    fn include(&mut self, directive: &Span, rest: &[Token]) -> Result<()> {
        let is_macro = rest.first().is_some_and(|first| first.kind == Kind::Name);
        let tokens = if is_macro { self.macros.expand(rest.to_vec())? } else { rest.to_vec() };
        let name = match &tokens[..] {
            [text] if text.kind == Kind::Text => text.text[1..text.text.len() - 1].to_owned(),
            [open, name @ .., close] if open.is("<") && close.is(">") => spelling(name),
            _ => return Err(directive.error("`#include` needs a \"file\" or a <file>")),
        };
        let span = &tokens[0].span;
        let source = (self.environment.include)(&directive.source, &name).map_err(|error| {
            if tokens[0].is("<") {
                span.error(format!("the header <{name}> is outside the subset"))
                    .help("`rbeth source` lists the built-in files")
            } else {
                error.at(span)
            }
        })?;
        if source.has_extension("s") || source.has_extension("asm") {
            if self.output.assembly.iter().all(|listed| listed.text != source.text) {
                self.output.assembly.push(source);
            }
            return Ok(());
        }
        if self.depth == MAX_INCLUDES {
            let error = span.error(format!("includes nest more than {MAX_INCLUDES} deep"));
            return Err(error.help("a file that includes itself needs `#pragma once`"));
        }
        self.depth += 1;
        deep(|| self.file(&source))?;
        self.depth -= 1;
        Ok(())
    }

    fn pragma(&mut self, words: &[Token], span: &Span) -> Result<()> {
        let (kind, argument) = match words {
            [compiler, ..] if compiler.is("GCC") || compiler.is("clang") => return Ok(()),
            [once] if once.is("once") => {
                self.once.push(Arc::clone(&span.source));
                return Ok(());
            }
            [pragma, name] if pragma.is("category") && name.kind == Kind::Name => (Kind::Category, name),
            [pragma, name] if pragma.is("count") => (Kind::Count, name),
            [pragma, name] if pragma.is("export") => (Kind::Export, name),
            _ => {
                let error = span.error(format!("`#pragma {}` is outside the subset", spelling(words)));
                return Err(
                    error.help("the pragmas are `once`, `category NAME`, `count NAME` and `export \"name\"`")
                );
            }
        };
        let text = match argument.kind {
            Kind::Text => literal::text(argument)?,
            _ => argument.text.to_string(),
        };
        if kind == Kind::Category {
            self.category = text.as_str().into();
        }
        self.output.tokens.push(Token::new(kind, &text, span));
        Ok(())
    }
}

fn macro_name<'a>(directive: &Token, rest: &'a [Token]) -> Result<&'a Token> {
    let name = rest.first().filter(|name| name.kind == Kind::Name);
    name.ok_or_else(|| directive.span.error(format!("`#{}` needs a macro's name", directive.text)))
}

fn stray(token: &Token) -> Diagnostic {
    match token.text.chars().next().unwrap_or_default() {
        '"' | '\'' => token.span.error("the quotation does not end on its line"),
        other => unexpected_character(other).at(&token.span),
    }
}
