//! Follows a run as EZ's instructions, calls and processes.

use std::collections::HashMap;
use std::sync::Arc;

use indexmap::IndexMap;

use super::describe::{Description, instruction};
use super::processes::{number, queues};
use super::reader::{Reader, State, operation_word};
use crate::arch::Word;
use crate::arch::image::BOOT_CATEGORY;
use crate::machine::{Step, View};
use crate::models::calls::{CallTree, Chain};
use crate::models::description::{Summary, Tree};
use crate::models::ez::code::Operation;
use crate::models::model::{Follower, TraceLine};

const TRACE_BYTES: usize = 120;

#[derive(Clone, Copy)]
struct Running {
    state: State,
    operation: Option<Operation>,
}

pub struct Instructions {
    reader: Arc<Reader>,
    /// There is none while the scheduler or the collector is at work.
    running: Option<Running>,
    /// The instruction that the last step finished.
    finished: Option<Running>,
    is_starting: bool,
    /// The chain of each activation, by the process.
    stacks: HashMap<Word, Vec<Chain>>,
}

impl Instructions {
    pub fn new(reader: Arc<Reader>, view: View) -> Self {
        let mut follower =
            Self { reader, running: None, finished: None, is_starting: false, stacks: HashMap::new() };
        follower.look(view);
        follower
    }

    fn look(&mut self, view: View) {
        let starting = self.reader.starting(view);
        self.is_starting = starting.is_some();
        self.finished = None;
        if self.is_starting || self.reader.is_attending(view) {
            let memory = self.reader.memory(view);
            self.finished = self.running;
            self.running = starting.map(|state| Running { state, operation: memory.operation(state.pc) });
        }
    }

    fn description<'a>(&'a self, view: View<'a>) -> Option<Description<'a>> {
        let started = self.running?.state;
        // A call or a return may have changed the activation already.
        let now = self.reader.state(view)?;
        let state = if now.depth == started.depth { started } else { now };
        Some(Description { reader: &self.reader, state, view })
    }
}

impl Follower for Instructions {
    fn after(&mut self, _: &Step, view: View) -> bool {
        self.look(view);
        self.finished.is_some()
    }

    fn current(&self) -> Option<Word> {
        self.running?.operation.map(operation_word)
    }

    fn attribute(&mut self, _: &Step, view: View, calls: &mut CallTree) {
        let Some(Running { state, .. }) = self.running else {
            calls.current = Chain::EMPTY;
            return;
        };
        if !self.is_starting {
            return;
        }
        let stack = self.stacks.entry(state.process).or_default();
        stack.truncate(state.depth as usize);
        if stack.len() < state.depth as usize {
            // A process from an image has callers that were never seen.
            stack.resize(state.depth as usize - 1, Chain::EMPTY);
            let function = self.reader.function(&state, view);
            calls.enter(stack.last().copied().unwrap_or(Chain::EMPTY), function);
            stack.push(calls.current);
            if let Some(function) = function {
                calls.calls[function] += 1;
            }
        }
        calls.current = stack.last().copied().unwrap_or(Chain::EMPTY);
    }

    fn trace_line(&self, view: View) -> Option<TraceLine> {
        let State { procedure, place, process, .. } = self.finished?.state;
        let memory = self.reader.memory(view);
        let name = memory.procedure_name(procedure);
        let (instruction, _) = instruction(memory, procedure, place)?;
        let now = self.reader.state(view).map(|state| Description { reader: &self.reader, state, view });
        let operands = now.map(|now| now.operands(TRACE_BYTES)).unwrap_or_default();
        let text = format!("{process:>4} {name:<14} {place:>4}  {instruction:<24} {operands}");
        let fields = IndexMap::from([
            ("process", process.into()),
            ("procedure", name.into()),
            ("place", place.into()),
            ("instruction", instruction.into()),
            ("operands", operands.into()),
        ]);
        Some(TraceLine { text, fields })
    }

    fn summary(&self, view: View, limit: usize) -> Summary {
        match self.description(view) {
            Some(description) => description.summary(limit),
            None if view.collecting() || view.category() == BOOT_CATEGORY => Summary::Absent {
                title: "EZ",
                reason: "The machine is booting or collecting. Press r for its next instruction.",
            },
            None => {
                let title = if self.reader.is_switching(view) {
                    format!(
                        "switching to process {}",
                        number(self.reader.memory(view), self.reader.running(view))
                    )
                } else {
                    "between two instructions".into()
                };
                Summary::State { title, text: Vec::new(), context: None }
            }
        }
    }

    fn trees(&self, view: View, rows: usize) -> Vec<Tree> {
        match self.description(view) {
            Some(description) => description.trees(rows),
            None if view.collecting() => Vec::new(),
            None => queues(self.reader.memory(view), self.reader.running(view), rows),
        }
    }
}
