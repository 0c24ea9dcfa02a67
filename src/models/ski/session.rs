//! Haskell at the prompt. Each expression is compiled with the definitions so far, and gets a machine of its own.

use std::collections::HashSet;
use std::sync::Arc;

use super::compile::{INTEGER_ROUTINE, Text, compile};
use super::haskell::desugar::Invocation;
use super::haskell::lex::{Kind, Token, Tokens, tokenize};
use super::haskell::merge::Definitions;
use super::haskell::{library, parse};

use crate::arch::Width;
use crate::models::model::{self, Platform};
use crate::models::options::Options;
use crate::models::session::{Entry, Item, Manners, Session};
use crate::text::{Result, Source, with_room};

/// These start a declaration that may have no `=`.
const DECLARING: [&str; 11] = [
    "class", "instance", "default", "data", "newtype", "type", "import", "infix", "infixl", "infixr",
    "module",
];
/// A line that ends in one of these goes on.
const UNFINISHED: [&str; 14] =
    ["do", "=", "->", "<-", "|", "::", ",", "if", "then", "else", "of", "let", "in", "where"];

struct Prompt {
    platform: Platform,
    options: Options,
    definitions: Vec<Definitions>,
    /// Whether the last item was a definition.
    is_defining: bool,
    /// Each compilation finds the warnings about earlier items again.
    warned: HashSet<String>,
}

pub fn open(
    _: Option<&Source>,
    machine: &mut dyn model::Target,
    options: &Options,
) -> Result<Box<dyn Session>> {
    // The ROM is made once, so it has all that any item may need.
    let mut wanted: Vec<String> = library::routines().chain([INTEGER_ROUTINE]).map(String::from).collect();
    wanted.retain(|name| machine.width() == Width::W32 || !name.starts_with("real_"));
    let platform = machine.link(&wanted)?;

    Ok(Box::new(Prompt {
        platform,
        options: *options,
        definitions: Vec::new(),
        is_defining: false,
        warned: HashSet::new(),
    }))
}

fn count(tokens: &[Token], words: &[&str]) -> usize {
    tokens.iter().filter(|token| words.iter().any(|word| token.is(word))).count()
}

/// What an item defines, unless it is an expression. As in GHCi, `let` may stand before a definition.
fn definition(source: &Arc<Source>) -> Result<Option<Arc<Source>>> {
    let tokens = tokenize(source)?.tokens;
    let Some(first) = tokens.first() else { return Ok(Some(Arc::clone(source))) };
    if first.is("let") && count(&tokens, &["let"]) > count(&tokens, &["in"]) {
        let text = source.text.replacen("let", "   ", 1);
        return Ok(Some(Source::excerpt(&source.name, &text, source.span(0..0).line() - 1)));
    }
    // `f :: Int -> Int` could be either. It is taken for a signature if `f` is all that it evaluates.
    let is_signature = tokens.get(1).is_some_and(|token| token.is("::") || token.is(","))
        && first.span.text().starts_with(char::is_lowercase);
    let declares = is_signature || count(&tokens[..1], &DECLARING) > 0;
    let defines = count(&tokens, &["="]) > 0 && with_room(|| parse::expression(source).is_err());
    Ok(if declares || defines && !first.is("let") { Some(Arc::clone(source)) } else { None })
}

/// Whether the last of some tokens leaves something to come.
fn is_unfinished(tokens: &[Token]) -> bool {
    let is_open = count(tokens, &["(", "[", "{", "if"]) > count(tokens, &[")", "]", "}", "else"]);
    let ends_early = |last: &Token| last.kind == Kind::Operator || UNFINISHED.iter().any(|it| last.is(it));
    is_open || tokens.last().is_some_and(ends_early)
}

/// Where the first item ends, if a pasted text has several. Definitions in a row are one, and so may
/// call each other.
fn first_item_length(text: &str, tokens: &[Token]) -> Option<usize> {
    let is_expression = |part: &str| matches!(definition(&Source::new("", part)), Ok(None));
    let mut first = 0;
    let mut start = 0;
    for (next, token) in tokens.iter().enumerate().skip(1) {
        if token.column > 1 || token.is("in") || is_unfinished(&tokens[first..next]) {
            continue;
        }
        let end = token.span.range.start;
        if is_expression(&text[start..end]) {
            return Some(if start == 0 { end } else { start });
        }
        // One of the prompt's commands stands alone, and so does a definition after `let`.
        if text[end..].starts_with(':') || token.is("let") || tokens[first].is("let") {
            return Some(end);
        }
        first = next;
        start = end;
    }
    if start > 0 && is_expression(&text[start..]) { Some(start) } else { None }
}

impl Session for Prompt {
    fn manners(&self) -> Manners {
        Manners { prompt: "> ", streams_values: true, keeps_heap: false }
    }

    /// An item is a line, with the indented lines that come with it. Open brackets and the like make it go on.
    fn item_length(&self, text: &str) -> Option<usize> {
        let Ok(Tokens { tokens, .. }) = tokenize(&Source::new("", text)) else {
            return if text.matches("{-").count() > text.matches("-}").count() {
                None
            } else {
                Some(text.len())
            };
        };
        if let Some(length) = first_item_length(text, &tokens) {
            return Some(length);
        }
        // A block that has begun on a later line ends only at an empty one.
        let is_block = tokens
            .windows(2)
            .any(|pair| pair[1].starts_line && count(&pair[..1], &["of", "where", "let", "do"]) > 0);
        let has_ended = text.ends_with("\n\n");
        if (is_unfinished(&tokens) || is_block) && !has_ended { None } else { Some(text.len()) }
    }

    fn enter(&mut self, item: &Item) -> Result<Entry> {
        let mut definitions = self.definitions.clone();
        let mut expression = None;
        let source = if item.is_file { Some(Arc::clone(&item.source)) } else { definition(&item.source)? };
        match source {
            Some(source) => {
                definitions.push(Definitions { source, is_file: item.is_file, follows_on: self.is_defining })
            }
            None => expression = Some(Arc::clone(&item.source)),
        }
        let is_definition = expression.is_none();
        // Definitions alone are compiled too, so that a mistake shows at once.
        let expression = expression.unwrap_or_else(|| Source::new("-e", "0"));
        let text = Text::Prompt(definitions.clone(), Some(expression));
        let graph = compile(&text, &Invocation::default(), &mut |_| {
            Ok(super::linked(&self.platform, &self.options))
        })?;
        let compiled = super::compiled(graph, &self.platform)?;
        let warnings =
            compiled.warnings.iter().filter(|it| self.warned.insert(it.one_line())).cloned().collect();
        self.definitions = definitions;
        self.is_defining = is_definition && !item.is_file;
        Ok(Entry { program: if is_definition { None } else { Some(compiled) }, warnings, ..Entry::default() })
    }

    fn finish(&mut self, value: Option<&str>) -> Vec<String> {
        value.filter(|value| !value.is_empty()).map(String::from).into_iter().collect()
    }
}
