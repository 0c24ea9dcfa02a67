//! The expression that is being reduced, its redex, and the rule that applies.

use std::sync::Arc;

use super::names::Names;
use super::rewrites::{Rewrite, Rewrites};
use super::spine::spine;
use crate::arch::{Export, Word};
use crate::machine::View;
use crate::machine::registers::Register;
use crate::text::Source;

const MAX_SPINE: usize = 1000;

pub struct Focus {
    pub root: Word,
    /// The cells down the left edge from the root.
    pub spine: Vec<Word>,
    pub redex: Option<Word>,
    pub arguments: Vec<Argument>,
    pub title: String,
}

/// An argument of the redex, with its name in the rule.
pub struct Argument {
    pub name: String,
    pub word: Word,
}

/// A comment that states what a combinator does, as in `S x y z -> x z (y z)`.
struct Rule<'a> {
    text: &'a str,
    parameters: Vec<&'a str>,
}

impl<'a> Rule<'a> {
    fn find(sources: &'a [Arc<Source>], export: &Export) -> Option<Self> {
        sources.iter().flat_map(|source| source.text.lines()).find_map(|line| Self::parse(line, export))
    }

    fn parse(line: &'a str, export: &Export) -> Option<Self> {
        let text = line.trim().strip_prefix(['#', ';'])?.trim();
        let (left, _) = text.split_once(" -> ")?;
        let parameters: Vec<&str> = left.strip_prefix(&export.name)?.strip_prefix(' ')?.split(' ').collect();
        (parameters.len() == export.arity as usize).then_some(Self { text, parameters })
    }
}

impl Focus {
    pub fn new(names: &Names, sources: &[Arc<Source>], rewrites: &Rewrites, view: View) -> Self {
        let root = match rewrites.current() {
            Some(rewrite) => rewrite.expression,
            None => spine(view).last().filter(|&word| view.cell(word).is_some()),
        };
        let root = root.unwrap_or(view.register(Register::R0));
        let edge = std::iter::successors(Some(root), |&word| Some(view.cell(word)?[0]));
        let free_list = view.register(Register::HP0);
        let mut spine: Vec<Word> = edge.take(MAX_SPINE).take_while(|&word| word != free_list).collect();
        let head = spine.pop_if(|word| view.cell(*word).is_none());

        let mut focus = Self { root, spine, redex: None, arguments: Vec::new(), title: "expression".into() };
        if let Some(rewrite) = rewrites.current().or(rewrites.finished.as_ref())
            && let Some(export) = names.combinator(rewrite.combinator)
        {
            let verb = if rewrite.cells.len() < export.arity as usize {
                "too few arguments for"
            } else if rewrites.current().is_some() {
                "rewriting"
            } else {
                "done:"
            };
            let rule = Rule::find(sources, export);
            focus.title = format!("{verb} {}", rule.as_ref().map_or(export.name.as_str(), |rule| rule.text));
            focus.follow_rewrite(rewrite, rule, view);
        } else if let Some(export) = head.and_then(|head| names.combinator(head))
            && view.level() > 0
            && (1..=focus.spine.len()).contains(&(export.arity as usize))
        {
            focus.redex = Some(focus.spine[focus.spine.len() - export.arity as usize]);
            focus.title = format!("going down the left edge to {}", export.name);
        }
        focus
    }

    fn follow_rewrite(&mut self, rewrite: &Rewrite, rule: Option<Rule>, view: View) {
        let parameters = rule.map(|rule| rule.parameters).unwrap_or_default();
        for (name, &word) in parameters.into_iter().zip(&rewrite.arguments) {
            self.arguments.push(Argument { name: name.into(), word });
        }
        self.redex = rewrite.cells.last().copied();
        // The root's old left edge is gone once it is rewritten, and what it is now has its names.
        self.spine.retain(|cell| rewrite.cells.contains(cell) || spine(view).any(|word| word == *cell));
    }
}
