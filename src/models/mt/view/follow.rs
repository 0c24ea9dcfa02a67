//! Follows a run as MT instructions and calls.

use std::sync::Arc;

use indexmap::IndexMap;
use serde_json::json;

use super::Reader;
use super::describe::Description;
use super::reader::{Access, Registers};
use crate::arch::{Field, Word};
use crate::machine::{Step, View};
use crate::models::calls::{CallTree, Chain};
use crate::models::description::{Summary, Tree};
use crate::models::model::{Follower, TraceLine};
use crate::models::options::Space;

const TRACE_BYTES: usize = 80;

/// A function that has been entered, and has not returned.
struct Call {
    env: u32,
    chain: Chain,
}

pub struct Instructions {
    reader: Arc<Reader>,
    /// As they were when the present instruction began.
    state: Option<Registers>,
    /// Those of the present instruction.
    accesses: Vec<Access>,
    /// The address of the instruction that the last step finished, and its accesses.
    finished: Option<(u32, Vec<Access>)>,
    is_starting: bool,
    calls: Vec<Call>,
}

impl Instructions {
    pub fn new(reader: Arc<Reader>, view: View) -> Self {
        let mut follower = Self {
            reader,
            state: None,
            accesses: Vec::new(),
            finished: None,
            is_starting: false,
            calls: Vec::new(),
        };
        follower.look(view);
        follower
    }

    fn look(&mut self, view: View) {
        self.accesses.extend(self.reader.access(view));
        self.is_starting = self.reader.starting(view).is_some();
        self.finished = None;
        if self.is_starting {
            let accesses = std::mem::take(&mut self.accesses);
            let before = self.state.replace(self.reader.state(view));
            self.finished = before.map(|before| (before.pc, accesses));
        }
    }

    fn description<'a>(&'a self, view: View<'a>) -> Option<Description<'a>> {
        Some(Description { reader: &self.reader, state: self.state?, view })
    }
}

impl Follower for Instructions {
    fn after(&mut self, _: &Step, view: View) -> bool {
        self.look(view);
        self.finished.is_some()
    }

    fn current(&self) -> Option<Word> {
        Some(self.reader.program.row(self.state?.pc)?.words[0])
    }

    /// Whenever control passes to another function or record, `env` tells which calls still wait.
    fn attribute(&mut self, _: &Step, _: View, calls: &mut CallTree) {
        let Some(state) = self.state.filter(|_| self.is_starting) else { return };
        let is_running = state.pc < self.reader.program.length();
        let function = if is_running { self.reader.function_at(state.pc) } else { None };
        let is_entry = is_running && self.reader.function_starting(state.pc).is_some();
        let has_jumped = self.finished.as_ref().is_none_or(|(address, _)| address + 1 != state.pc);
        if !is_entry && !has_jumped {
            return;
        }
        while self.calls.pop_if(|call| call.env >= state.env).is_some() {}
        calls.current = self.calls.last().map_or(Chain::EMPTY, |call| call.chain);
        if let Some(function) = function {
            calls.enter(calls.current, Some(function));
            calls.calls[function] += u64::from(is_entry);
            self.calls.push(Call { env: state.env, chain: calls.current });
        }
    }

    fn trace_line(&self, view: View) -> Option<TraceLine> {
        let (address, accesses) = self.finished.as_ref()?;
        let instruction = &self.reader.program.row(*address)?.text;
        let state = self.state?;
        let val = self.reader.memory(view).text(state.val, TRACE_BYTES);
        let fetch = Access { space: Space::Code, address: *address, is_write: false };
        let accesses = [&fetch].into_iter().chain(accesses).map(|access| {
            json!([access.space.name(), access.address, if access.is_write { "write" } else { "read" }])
        });
        let Registers { env, top, .. } = state;
        let text = format!("{address:>5}  {instruction:<28} env {env:<6} height {top:<6} val {val}");
        let fields = IndexMap::from([
            ("address", (*address).into()),
            ("instruction", instruction.as_str().into()),
            ("env", env.into()),
            ("height", top.into()),
            ("val", val.into()),
            ("accesses", accesses.collect()),
        ]);
        Some(TraceLine { text, fields })
    }

    fn summary(&self, view: View, limit: usize) -> Summary {
        match self.description(view) {
            Some(description) => description.summary(limit),
            None => Summary::Absent {
                title: "MT",
                reason: "The machine is booting, or deep in one long instruction. Press r for the next one.",
            },
        }
    }

    fn trees(&self, view: View, rows: usize) -> Vec<Tree> {
        self.description(view).map(|description| description.trees(rows)).unwrap_or_default()
    }
}
