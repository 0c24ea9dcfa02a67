//! Follows a run as calls of routines and of lexicon entries.

use std::sync::Arc;

use indexmap::IndexMap;

use super::Reader;
use super::describe::{Description, State};
use super::reader::DATA_TOP;
use crate::arch::Word;
use crate::arch::image::BOOT_CATEGORY;
use crate::machine::registers::Register;
use crate::machine::{Step, View};
use crate::models::calls::{CallTree, Chain};
use crate::models::description::{Summary, Tree};
use crate::models::layout::Layout;
use crate::models::model::{Follower, TraceLine};

const TRACE_BYTES: usize = 200;

/// A function that has been entered, and has not returned.
struct Call {
    /// Of the return stack, with its return address on top.
    depth: u32,
    chain: Chain,
}

pub struct Calls {
    reader: Arc<Reader>,
    layout: Layout,
    /// As it was when the registers last made sense.
    state: Option<State>,
    /// The routine that the last step finished, if it did, and the code that had called it.
    finished: Option<State>,
    /// The lexicon entry that the next step enters.
    entering: Option<usize>,
    calls: Vec<Call>,
}

impl Calls {
    pub fn new(reader: Arc<Reader>, layout: Layout, view: View) -> Self {
        let mut calls =
            Self { reader, layout, state: None, finished: None, entering: None, calls: Vec::new() };
        calls.look(view);
        calls
    }

    fn look(&mut self, view: View) {
        let routine = self.reader.starting(view);
        let code = self.reader.code_pointer(view);
        let has_ended = view.category() == BOOT_CATEGORY;
        self.entering = routine.and_then(|address| self.reader.program.map.entry_at(address));
        self.finished = None;
        if routine.is_none() && code.is_none() && !has_ended {
            return;
        }
        self.finished = self.state.take_if(|state| state.routine.is_some());
        if has_ended {
            self.state = None;
            return;
        }
        let before = self.finished.as_ref().or(self.state.as_ref());
        // Bottom is no object, and may be found while R0 holds anything.
        let top = if routine.and_then(|it| self.reader.name(it)) == Some("bottom") {
            None
        } else {
            Some(view.register(Register::R0))
        };
        let code = code.or(before.and_then(|state| state.code));
        self.state = Some(State { routine, code, top, below: view.register(DATA_TOP) });
    }

    fn description<'a>(&'a self, view: View<'a>) -> Option<Description<'a>> {
        Some(Description { reader: &self.reader, state: self.state.as_ref()?, layout: self.layout, view })
    }
}

impl Follower for Calls {
    fn after(&mut self, _: &Step, view: View) -> bool {
        self.look(view);
        self.finished.is_some()
    }

    /// Between two routines, the threaded code itself is running.
    fn current(&self) -> Option<Word> {
        self.state.as_ref()?.routine
    }

    fn attribute(&mut self, _: &Step, view: View, calls: &mut CallTree) {
        let depth = view.state.stack_depth();
        while self.calls.pop_if(|call| call.depth > depth).is_some() {}
        calls.current = self.calls.last().map_or(Chain::EMPTY, |call| call.chain);
        if let Some(entry) = self.entering {
            calls.enter(calls.current, Some(entry));
            calls.calls[entry] += 1;
            self.calls.push(Call { depth, chain: calls.current });
        }
    }

    fn trace_line(&self, view: View) -> Option<TraceLine> {
        let finished = self.finished.as_ref()?;
        let routine = self.reader.name(finished.routine?)?;
        let caller = finished.code.and_then(|address| self.reader.locate(address, view));
        let function = caller.map_or("", |caller| &self.reader.program.names[caller.entry]);
        let stack = self.description(view).map(|now| now.stack(TRACE_BYTES)).unwrap_or_default();
        let text = format!("{function:<16} {routine:<16} {stack}");
        let fields = IndexMap::from([
            ("function", function.into()),
            ("routine", routine.into()),
            ("stack", stack.into()),
        ]);
        Some(TraceLine { text, fields })
    }

    fn summary(&self, view: View, limit: usize) -> Summary {
        match self.description(view) {
            Some(description) => description.summary(limit),
            None => Summary::Absent {
                title: "FP",
                reason: "The machine is between two applications, or deep in one long routine. Press r for the next one.",
            },
        }
    }

    fn trees(&self, view: View, rows: usize) -> Vec<Tree> {
        self.description(view).map(|description| description.trees(rows)).unwrap_or_default()
    }
}
