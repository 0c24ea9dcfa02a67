//! Follows a run as ZINC instructions and calls.

use std::sync::Arc;

use indexmap::IndexMap;

use super::Reader;
use super::describe::Description;
use super::state::State;
use crate::arch::Word;
use crate::machine::{Step, View};
use crate::models::calls::{CallTree, Chain};
use crate::models::description::{Summary, Tree};
use crate::models::model::{Follower, TraceLine};

/// For each part of a trace's line.
const TRACE_BYTES: usize = 200;

/// A frame on the stack, and the functions that wait in it.
struct Call {
    /// The stack's depth with the frame on top.
    depth: u32,
    chain: Chain,
}

pub struct Steps {
    reader: Arc<Reader>,
    /// At the start of the instruction that is under way.
    state: Option<State>,
    /// The same for the one that the last step finished, if it did.
    finished: Option<State>,
    has_started: bool,
    calls: Vec<Call>,
}

impl Steps {
    pub fn new(reader: Arc<Reader>, view: View) -> Self {
        let state = reader.starting(view).map(|code| State::new(code, view));
        Self { reader, state, finished: None, has_started: false, calls: Vec::new() }
    }

    fn description<'a>(&'a self, view: View<'a>) -> Option<Description<'a>> {
        Some(Description { reader: &self.reader, state: self.state.as_ref()?, view })
    }
}

impl Follower for Steps {
    fn after(&mut self, _: &Step, view: View) -> bool {
        let starting = self.reader.starting(view);
        self.has_started = starting.is_some();
        self.finished = match (starting, &self.state) {
            (Some(code), _) => self.state.replace(State::new(code, view)),
            (None, Some(last)) if view.state.io.stopped.is_some() => Some(last.clone()),
            _ => None,
        };
        self.finished.is_some()
    }

    fn current(&self) -> Option<Word> {
        self.state.as_ref().map(|state| state.opcode)
    }

    fn attribute(&mut self, _: &Step, _: View, calls: &mut CallTree) {
        let Some(state) = self.state.as_ref().filter(|_| self.has_started) else { return };
        let program = &self.reader.program;
        let last = self.finished.as_ref().and_then(|finished| program.line(finished.code));
        if last.is_some_and(|line| line.continuation.is_some()) {
            self.calls.push(Call { depth: state.depth, chain: calls.current });
        }
        while self.calls.last().is_some_and(|call| call.depth > state.depth) {
            self.calls.pop();
        }
        // Restart is the ROM's own code, and counts for the caller.
        let Some(line) = program.line(state.code) else { return };
        let outer = self.calls.last().map_or(Chain::EMPTY, |call| call.chain);
        if line.function.is_none() && self.calls.is_empty() {
            calls.current = Chain::EMPTY;
        } else {
            calls.enter(outer, line.function);
        }
        if let Some(function) =
            line.function.filter(|&function| program.functions[function].entry == state.code)
        {
            calls.calls[function] += 1;
        }
    }

    fn trace_line(&self, view: View) -> Option<TraceLine> {
        let finished = Description { reader: &self.reader, state: self.finished.as_ref()?, view };
        let now = self.description(view)?;
        let address = finished.state.code;
        let instruction = finished.instruction();
        let accumulator = now.accumulator(TRACE_BYTES);
        let environment = now.environment(TRACE_BYTES);
        let stack = now.stack(TRACE_BYTES);
        let hex = self.reader.width.hex(address);
        let text = format!("{hex} {instruction:<32} {accumulator} | {environment} | {stack}");
        let fields = IndexMap::from([
            ("address", address.into()),
            ("instruction", instruction.into()),
            ("accumulator", accumulator.into()),
            ("environment", environment.into()),
            ("stack", stack.into()),
        ]);
        Some(TraceLine { text, fields })
    }

    fn summary(&self, view: View, limit: usize) -> Summary {
        match self.description(view) {
            Some(description) => description.summary(limit),
            None => Summary::Absent {
                title: "ZINC",
                reason: "The machine is starting, or is deep in one long instruction. Press r for the next one.",
            },
        }
    }

    fn trees(&self, view: View, rows: usize) -> Vec<Tree> {
        self.description(view).map(|description| description.trees(rows)).unwrap_or_default()
    }
}
