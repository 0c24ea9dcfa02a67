//! Reads a file whose `main` an expression replaces. What only that `main` needs may be unreadable.

use std::collections::{HashMap, HashSet};

use super::Parser;
use crate::models::ski::haskell::ast::{Declarations, Name};
use crate::models::ski::haskell::lex::{Kind, Token};
use crate::text::Result;

/// For each top-level name, every word in its declarations.
type Mentions<'a> = HashMap<&'a str, Vec<&'a str>>;

impl Parser<'_> {
    pub(super) fn module_without_main(&mut self) -> Result<Declarations> {
        let mut mentions = Mentions::new();
        let declarations = self.module(|parser, all| {
            let tokens = &parser.tokens[parser.at..];
            let Some(name) = defined_name(tokens) else { return parser.top_declaration(all) };
            let start = parser.at;
            parser.read_or_skip(name, all);
            let words = tokens[..parser.at - start].iter().map(|token| token.span.text());
            mentions.entry(name.text()).or_default().extend(words);
            Ok(())
        });
        self.module.replaced = reached_from_main(mentions);
        let module = &self.module;
        match module.unreadable.iter().find(|(name, _)| !module.replaced.contains(name.text())) {
            Some((_, error)) => Err(error.clone()),
            None => declarations,
        }
    }

    /// Reads a declaration, or else notes its mistake and goes on to its end.
    fn read_or_skip(&mut self, name: &Name, all: &mut Declarations) {
        let Parser { at, margin, item, depth, .. } = *self;
        let error = match (self.top_declaration(all), self.peek()) {
            (Err(error), _) => error,
            (Ok(()), Some(token)) if !token.is(";") && !token.is("}") => self.left_over(token),
            (Ok(()), _) => return,
        };
        self.module.unreadable.push((name.clone(), error));
        self.at = at;
        self.margin = margin;
        self.item = item;
        self.depth = depth;
        self.in_pattern = false;
        self.skip_declaration();
    }

    fn skip_declaration(&mut self) {
        let by_layout = self.margin > 0;
        let mut open_braces = 0;
        while let Some(token) = self.tokens.get(self.at) {
            let ends = if by_layout { self.peek().is_none() } else { token.is(";") || token.is("}") };
            if ends && open_braces == 0 {
                break;
            } else if token.is("{") {
                open_braces += 1;
            } else if token.is("}") && open_braces > 0 {
                open_braces -= 1;
            }
            self.at += 1;
        }
    }
}

/// The name that an equation or a signature is about, going by its first tokens.
fn defined_name(tokens: &[Token]) -> Option<&Name> {
    let name = match tokens {
        [first, second, ..] if first.is("(") && second.kind == Kind::Operator => second,
        [first, ..] if first.kind != Kind::Variable => return None,
        [_, second, ..] if second.kind == Kind::Operator && !second.is_operator("!") => second,
        [_, second, third, ..] if second.is("`") => third,
        _ => tokens.first()?,
    };
    Some(&name.span)
}

fn reached_from_main(mut mentions: Mentions) -> HashSet<String> {
    let mut reached = HashSet::new();
    let mut waiting = vec!["main"];
    while let Some(name) = waiting.pop() {
        if let Some(words) = mentions.remove(name) {
            reached.insert(name.to_owned());
            waiting.extend(words);
        }
    }
    reached
}
