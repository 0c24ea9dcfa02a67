//! A run as rewrites: for profiles, traces and the debugger's screen.

use std::sync::Arc;

use indexmap::IndexMap;

use super::focus::Focus;
use super::names::Names;
use super::owners::Owners;
use super::printer::{Printer, Term};
use super::rewrites::Rewrites;
use super::spine::spine;
use super::{diagram, tree, values};
use crate::arch::Word;
use crate::machine::registers::Register;
use crate::machine::{Step, View};
use crate::models::calls::CallTree;
use crate::models::description::{Diagram, Piece, Summary, Tone, Tree};
use crate::models::layout::Layout;
use crate::models::model::{Follower, TraceLine};
use crate::text::Source;

const MAX_TRACED_BYTES: usize = 2000;
const MAX_WAITING_SHOWN: usize = 40;

pub struct GraphFollower {
    names: Arc<Names>,
    sources: Arc<[Arc<Source>]>,
    layout: Layout,
    rewrites: Rewrites,
    /// Only a profile needs these.
    owners: Option<Owners>,
}

impl GraphFollower {
    pub fn new(names: Arc<Names>, sources: Arc<[Arc<Source>]>, layout: Layout, view: View) -> Self {
        Self { rewrites: Rewrites::new(&names, view), names, sources, layout, owners: None }
    }

    fn focus(&self, view: View) -> Focus {
        Focus::new(&self.names, &self.sources, &self.rewrites, view)
    }

    /// The routines that wait for this expression's value, innermost first.
    fn context(&self) -> Option<String> {
        let waiting = self.rewrites.waiting().iter().rev().take(MAX_WAITING_SHOWN);
        let names: Vec<String> = waiting.map(|rewrite| self.names.word(rewrite.combinator)).collect();
        if names.is_empty() {
            return None;
        }
        Some(format!("in a nested redex, for {}", names.join(", for ")))
    }
}

impl Follower for GraphFollower {
    fn after(&mut self, step: &Step, view: View) -> bool {
        self.rewrites.after(&self.names, step, view);
        self.rewrites.finished.is_some()
    }

    fn current(&self) -> Option<Word> {
        self.rewrites.current().map(|rewrite| rewrite.combinator)
    }

    fn attribute(&mut self, step: &Step, view: View, calls: &mut CallTree) {
        let graph = &self.names.graph;
        let new = || Owners::new(graph, view.width().ram_base(), self.layout.heap_limit());
        self.owners.get_or_insert_with(new).after(graph, &self.rewrites, step, view, calls);
    }

    /// The term is R0, applied to the arguments in the cells of the spine.
    fn trace_line(&self, view: View) -> Option<TraceLine> {
        let combinator = self.names.word(self.rewrites.finished.as_ref()?.combinator);
        let nesting = self.rewrites.waiting().len();
        let mut words = vec![view.register(Register::R0)];
        words.extend(spine(view).take(MAX_TRACED_BYTES).filter_map(|cell| Some(view.cell(cell)?[1])));
        let cells = |address| view.cell(address);
        let mut printer = Printer::new(&self.names, &cells, MAX_TRACED_BYTES);
        printer.sharing = true;
        printer.opened = Some(&[]);
        let term = printer.print(&words).text;
        Some(TraceLine {
            text: format!("{combinator:<5} {nesting:>3}  {term}"),
            fields: IndexMap::from([
                ("combinator", combinator.into()),
                ("nesting", nesting.into()),
                ("term", term.into()),
            ]),
        })
    }

    fn summary(&self, view: View, limit: usize) -> Summary {
        if view.collecting() {
            return Summary::Absent {
                title: "collecting garbage",
                reason: "The collector takes the stack apart and reverses pointers, so there is no graph to show. u runs to its end.",
            };
        }
        if self.names.graph.main.is_none() && view.level() == 0 {
            return Summary::Absent { title: "expression", reason: "none: this is a plain BETH program" };
        }
        let focus = self.focus(view);
        let cells = |address| view.cell(address);
        let mut printer = Printer::new(&self.names, &cells, limit);
        printer.sharing = true;
        printer.opened = Some(&focus.spine);
        printer.highlight = focus.redex;
        printer.blank = values::unfilled(view);
        let Term { text, highlight } = printer.print(&[focus.root]);
        let text = vec![
            Piece::new(&text[..highlight.start], Tone::Plain),
            Piece::new(&text[highlight.clone()], Tone::Current),
            Piece::new(&text[highlight.end..], Tone::Plain),
        ];
        Summary::State { title: focus.title, text, context: self.context() }
    }

    fn trees(&self, view: View, rows: usize) -> Vec<Tree> {
        tree::trees(&self.names, view, &self.focus(view), self.rewrites.current(), rows)
    }

    fn diagram(&self, view: View, cells: usize) -> Option<Diagram> {
        if view.collecting() || self.names.graph.main.is_none() && view.level() == 0 {
            return None;
        }
        diagram::diagram(&self.names, view, &self.focus(view), self.rewrites.current(), cells)
    }
}
