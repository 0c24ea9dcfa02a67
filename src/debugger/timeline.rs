//! A run that can be rewound. It keeps all that came from outside, and so replays exactly.

use serde::{Deserialize, Serialize};

use super::history::{Cursors, History, INTERVAL};
use crate::arch::Word;
use crate::arch::image::BOOT_CATEGORY;
use crate::machine::registers::Register;
use crate::machine::{State, Step, Stop, View, Written};
use crate::system::{Ending, System};

const MAX_OUTPUT_KEPT: usize = 8 << 20;
const MAX_BOOT_CYCLES: u64 = 1 << 20;

/// Something that the user did to the machine. Checkpoints store these.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Edit {
    Register(String, Word),
    Word(Word, Word),
    Keys(Word),
}

/// All of the console's input so far. When a byte came makes no difference to the machine.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Input {
    pub bytes: Vec<u8>,
    pub closed: bool,
}

/// Why the machine can take no step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Waiting,
    Ended(Ending),
}

impl From<Stop> for Obstacle {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::NeedsInput => Self::Waiting,
            Stop::Halted(word) => Self::Ended(Ending::Halted(word)),
            Stop::Fault(fault) => Self::Ended(Ending::Fault(fault)),
        }
    }
}

pub struct Timeline {
    pub system: System,
    pub input: Input,
    /// Each with its clock, in order.
    pub edits: Vec<(u64, Edit)>,
    /// The clock before which one cannot go back.
    pub start: u64,
    history: History,
    next_snapshot: u64,
    cursors: Cursors,
    /// The end of the output.
    output: Vec<Written>,
}

impl Timeline {
    pub fn new(mut system: System) -> Self {
        system.engine.marks_pages = true;
        let history = History::new(&mut system.machine.state);
        let (input, edits, cursors, output) = Default::default();
        Self { system, input, edits, start: 0, history, next_snapshot: INTERVAL, cursors, output }
    }

    /// Moves the start to the first step that counts, unless the boot never gets there.
    pub fn skip_boot(&mut self) {
        let booted = |view: View| view.category() != BOOT_CATEGORY;
        if booted(self.system.view()) || self.watch(MAX_BOOT_CYCLES, |_, view| booted(view)) == Ok(true) {
            self.start = self.clock();
        }
        self.rewind(self.start);
    }

    pub fn clock(&self) -> u64 {
        self.system.machine.state.clock
    }

    pub fn output(&self) -> &[Written] {
        &self.output
    }

    /// The clock from which the cheapest replay reaches `clock`.
    pub fn replay_start(&self, clock: u64) -> u64 {
        self.history.at_or_before(clock).max(self.start)
    }

    /// Goes back to [`Timeline::replay_start`].
    pub fn rewind(&mut self, clock: u64) {
        let written = self.cursors.output;
        self.cursors = self.history.rewind(&mut self.system, clock.max(self.start));
        self.output.truncate(self.output.len().saturating_sub(written - self.cursors.output));
        self.next_snapshot = self.clock() + INTERVAL;
        self.apply_edits();
        _ = self.run(self.start);
    }

    /// Changes the machine now, which undoes the edits of any later cycle.
    pub fn edit(&mut self, edit: Edit) {
        self.edits.truncate(self.cursors.edits);
        self.edits.push((self.clock(), edit));
        self.apply_edits();
    }

    /// Goes back to the start, without the edits.
    pub fn reset(&mut self) {
        self.edits.clear();
        let start = std::mem::take(&mut self.start);
        self.rewind(0);
        self.start = start;
        self.rewind(start);
    }

    fn apply_edits(&mut self) {
        let width = self.system.settings.width;
        let state = &mut self.system.machine.state;
        while let Some((_, edit)) = self.edits.get(self.cursors.edits).filter(|(at, _)| *at <= state.clock) {
            match edit {
                Edit::Register(name, value) => {
                    if let Some(register) = Register::named(name) {
                        state.set(register, value & width.mask());
                    }
                }
                Edit::Word(address, value) => _ = state.store(width, *address, value & width.mask()),
                Edit::Keys(keys) => state.io.keys = keys & width.mask(),
            }
            self.cursors.edits += 1;
        }
    }

    /// Steps until the clock reaches `until`.
    pub fn run(&mut self, until: u64) -> Result<(), Obstacle> {
        self.drive(until, |system, until| system.run_until(until).map(|()| false)).map(drop)
    }

    /// The same, but pauses after a step for which `pause` holds. Returns whether it did.
    pub fn watch(
        &mut self,
        until: u64,
        mut pause: impl FnMut(&Step, View) -> bool,
    ) -> Result<bool, Obstacle> {
        let hardware = &*self.system.machine.hardware.clone();
        self.drive(until, |system, until| {
            let mut paused = false;
            let outcome = system.machine.run_watched(until, &mut |step: &Step, state: &State| {
                paused = pause(step, View { hardware, state });
                paused
            });
            if paused { Ok(true) } else { outcome.map(|()| false) }
        })
    }

    fn drive(
        &mut self,
        until: u64,
        mut engine: impl FnMut(&mut System, u64) -> Result<bool, Stop>,
    ) -> Result<bool, Obstacle> {
        while self.clock() < until {
            let allowance = self.allowance()?;
            let edit = self.edits.get(self.cursors.edits).map_or(u64::MAX, |(at, _)| *at);
            let pause = until.min(edit).min(self.next_snapshot).min(self.clock().saturating_add(allowance));
            let outcome = engine(&mut self.system, pause);
            self.keep_up();
            match outcome {
                Ok(true) => return Ok(true),
                Ok(false) => {}
                Err(Stop::NeedsInput) if self.offer_input() => {
                    self.cursors.input += self.system.machine.state.io.input.len();
                }
                Err(stop) => return Err(stop.into()),
            }
        }
        Ok(false)
    }

    fn allowance(&self) -> Result<u64, Obstacle> {
        match self.system.machine.state.io.stopped {
            Some(stop) => Err(stop.into()),
            None => self.system.allowance().map_err(Obstacle::Ended),
        }
    }

    fn keep_up(&mut self) {
        let written = &mut self.system.machine.state.io.output;
        self.cursors.output += written.len();
        self.output.append(written);
        if self.output.len() > 2 * MAX_OUTPUT_KEPT {
            self.output.drain(..self.output.len() - MAX_OUTPUT_KEPT);
        }
        self.apply_edits();
        if self.clock() >= self.next_snapshot {
            self.history.record(&mut self.system.machine.state, self.cursors);
            self.next_snapshot = self.clock() + INTERVAL;
        }
    }

    /// Gives a waiting machine the one byte that it reads next, so that no snapshot holds input.
    fn offer_input(&mut self) -> bool {
        let (io, byte) = (&mut self.system.machine.state.io, self.input.bytes.get(self.cursors.input));
        io.input.extend(byte);
        io.input_closed = byte.is_none() && self.input.closed;
        byte.is_some() || io.input_closed
    }

    /// The step that comes next.
    pub fn preview(&mut self) -> Result<Step, Obstacle> {
        self.allowance()?;
        let io = self.system.machine.state.io.clone();
        self.offer_input();
        let step = self.system.machine.preview();
        self.system.machine.state.io = io;
        Ok(step?)
    }

    /// The input that the program has not read yet.
    pub fn unread(&self) -> &[u8] {
        &self.input.bytes[self.cursors.input..]
    }
}
