//! A compiled graph, as the rest of the product sees it.

use std::sync::Arc;

use serde_json::Value;

use super::combinators::graph::Graph;
use super::haskell::desugar::{is_partial, plain_name};
use super::load::Loader;
use super::view::follow::GraphFollower;
use super::view::names::Names;
use super::view::{circles, listing, spine, values};
use crate::arch::image::Feature;
use crate::arch::{Tag, Width, Word};
use crate::machine::{Step, View};
use crate::models::layout::{Layout, Sizes};
use crate::models::model::{Detail, Follower, Halt, Model, Platform, Question};
use crate::text::{Result, Source};

/// Sharing can make a term exponentially longer than its graph.
const MAX_VALUE_BYTES: usize = 1 << 20;
const MAX_FULL_BYTES: usize = 2000;
const MAX_MESSAGE_BYTES: usize = 120;

pub struct Reducer {
    names: Arc<Names>,
    width: Width,
    /// Whether the ROM collects garbage.
    collects: bool,
    /// The microcode's and the ROM's, whose comments give the combinators' rules.
    sources: Arc<[Arc<Source>]>,
}

impl Reducer {
    pub fn new(graph: Graph, platform: &Platform) -> Self {
        let image = &platform.rom.image;
        Self {
            names: Arc::new(Names::new(image, &platform.exports, graph)),
            width: image.width,
            collects: image.provides.contains(&Feature::Collector),
            sources: platform.sources.as_slice().into(),
        }
    }

    /// Each line that calls one of the prelude's partial functions has its own copy of it, and so has
    /// each type at which an overloaded function is used.
    fn is_same_function(&self, cell: Word, function: Word) -> bool {
        let (Some(name), Some(wanted)) = (self.names.definition(cell), self.names.definition(function))
        else {
            return cell == function;
        };
        let plain = plain_name(name);
        cell == function || plain == plain_name(wanted) && (plain != name || is_partial(name))
    }

    fn loader(&self) -> Loader<'_> {
        Loader { graph: &self.names.graph, width: self.width, collects: self.collects }
    }
}

impl Model for Reducer {
    fn lay_out(&self, sizes: Sizes) -> Result<Layout> {
        self.loader().lay_out(sizes)
    }

    fn fill(&self, layout: Layout, first: Word, ram: &mut [Word]) {
        self.loader().fill(layout, first, ram);
    }

    fn program_words(&self) -> usize {
        2 * self.loader().graph.cells.len()
    }

    fn listing(&self, name: &str) -> Option<String> {
        match name {
            "term" => Some(listing::terms(&self.names)),
            "dot" => Some(listing::dot(&self.names)),
            _ => None,
        }
    }

    fn store(&self) -> Value {
        serde_json::to_value(&self.names.graph).unwrap_or_default()
    }

    fn halted(&self, word: Word, view: View) -> Halt {
        if self.names.graph.gives_status && word != self.width.null() {
            return Halt { value: None, exit_status: Some(word as u8) };
        }
        // A ROM that has written the value's text halts with NULL.
        if word == self.width.null() {
            return Halt { value: None, exit_status: None };
        }
        Halt { value: Some(values::value(&self.names, word, view, MAX_VALUE_BYTES)), exit_status: None }
    }

    fn show(&self, word: Word, detail: Detail, view: View) -> String {
        let names = &*self.names;
        let cells = |address| view.cell(address);
        match detail {
            Detail::Word => names.word(word),
            Detail::Tag => match self.width.tag(word) {
                Tag::Pointer => format!("→{}", names.definition(word).unwrap_or("cell")),
                Tag::Integer => format!("#{}", names.word(word)),
                Tag::Internal | Tag::External | Tag::Atom => names.word(word),
            },
            Detail::Brief => values::brief(names, word, view),
            Detail::Message => match names.definition(word) {
                Some(function) if names.data(word, &cells).is_none() => function.into(),
                _ => values::value(names, word, view, MAX_MESSAGE_BYTES),
            },
            Detail::Full => values::term(names, word, &cells, MAX_FULL_BYTES),
        }
    }

    fn name(&self, word: Word) -> Option<&str> {
        match self.names.combinator(word) {
            Some(export) => Some(&export.name),
            None => self.names.definition(word),
        }
    }

    fn explain(&self, question: Question, view: View) -> Option<String> {
        let names = &*self.names;
        let circular = match question {
            Question::Endless => circles::circling(names, view)?,
            Question::StackOverflow => circles::waiting_for_itself(view)?,
            // The prelude gives a site's number in place of its own texts.
            Question::Field { kind: "text", word } if word >= self.width.integers() => {
                return Some(values::text(names, word, view));
            }
            Question::Field { kind: "site" | "text", word } => {
                return names.graph.sites.get(word as usize).cloned();
            }
            Question::Field { .. } | Question::Place => return None,
        };
        let name = names.definition(circular).map_or("a value".into(), |name| format!("`{name}`"));
        Some(format!("{name} depends on itself, so its evaluation cannot end"))
    }

    fn starts(&self, view: View) -> Option<Word> {
        spine::arriving(&self.names, view).map(|export| export.code)
    }

    /// A function that only names a combinator has no cell for a traversal to push.
    fn entered(&self, function: Word, step: &Step, view: View) -> bool {
        match self.width.tag(function) {
            Tag::Pointer => {
                view.pushed(step).is_some_and(|cell| self.is_same_function(cell, function))
                    && view.category() == spine::TRAVERSAL
            }
            _ => self.starts(view) == Some(function),
        }
    }

    fn follow(&self, layout: Layout, view: View) -> Box<dyn Follower> {
        Box::new(GraphFollower::new(Arc::clone(&self.names), Arc::clone(&self.sources), layout, view))
    }
}
