//! A run that can be rewound. It keeps all that came from outside, and so replays exactly.

use serde::{Deserialize, Serialize};

use super::history::{Cursors, History, INTERVAL};
use super::input::Inputs;
use crate::arch::Word;
use crate::arch::image::BOOT_CATEGORY;
use crate::machine::devices::Wanted;
use crate::machine::registers::Register;
use crate::machine::{Step, Stop, View, Written};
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

/// Why the machine can take no step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Waiting,
    Ended(Ending),
}

impl From<Stop> for Obstacle {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::NeedsInput(_) | Stop::NeedsHost(_) => Self::Waiting,
            Stop::Halted(word) => Self::Ended(Ending::Halted(word)),
            Stop::Fault(fault) => Self::Ended(Ending::Fault(fault)),
        }
    }
}

pub struct Timeline {
    pub system: System,
    pub input: Inputs,
    /// From this clock, line 0 is read as a run reads a pipe: a poll waits until its next byte is given.
    pub reads_ahead_from: Option<u64>,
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
        system.services.compilations.get_or_insert_default();
        let history = History::new(&mut system.machine.state);
        Self {
            system,
            input: Inputs::default(),
            reads_ahead_from: None,
            edits: Vec::new(),
            start: 0,
            history,
            next_snapshot: INTERVAL,
            cursors: Cursors::default(),
            output: Vec::new(),
        }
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
        let width = self.system.settings.width();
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
        self.drive(until, |system, until| {
            let mut paused = false;
            let outcome = system.watch_until(until, &mut |step, view| {
                paused = pause(step, view);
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
        let mut has_answered = false;
        while self.clock() < until {
            let now = self.clock();
            // Input may have come since the machine was last told that there is none.
            if !std::mem::take(&mut has_answered) {
                self.system.machine.state.io.console.quiet = 0;
            }
            let edit = self.edits.get(self.cursors.edits).map(|(at, _)| *at);
            let arrivals = self.input.iter().filter_map(|input| input.next_arrival(now));
            let pause = until.min(self.next_snapshot).min(now.saturating_add(self.allowance()?));
            let outcome = engine(&mut self.system, arrivals.chain(edit).fold(pause, u64::min));
            self.keep_up();
            match outcome {
                Ok(true) => return Ok(true),
                Ok(false) => {}
                Err(Stop::NeedsInput(wanted)) if self.can_answer(wanted) => {
                    self.answer(wanted);
                    has_answered = true;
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

    /// What a line has for a machine that asks now: its next byte, or no bytes at its end.
    fn due(&self, line: usize) -> Option<&[u8]> {
        let position = self.cursors.input[line];
        let input = &self.input[line];
        input.at(position).filter(|_| input.arrival(position) <= self.clock())
    }

    /// For a machine that waits when nothing is due: the line whose input would come first.
    fn earliest(&self, wanted: Wanted) -> Option<usize> {
        let given = wanted.iter().filter(|&line| self.input[line].at(self.cursors.input[line]).is_some());
        given.min_by_key(|&line| self.input[line].arrival(self.cursors.input[line]))
    }

    fn can_answer(&self, wanted: Wanted) -> bool {
        if wanted.waits {
            return self.earliest(wanted).is_some();
        }
        let is_unread = self.input[0].at(self.cursors.input[0]).is_none();
        !(wanted.has(0) && is_unread && self.reads_ahead_from.is_some_and(|from| from <= self.clock()))
    }

    /// Gives the machine one byte of each line that has one, so that no snapshot holds more input.
    fn answer(&mut self, wanted: Wanted) {
        let now = self.clock();
        if wanted.waits
            && let Some(line) = self.earliest(wanted)
        {
            self.input[line].hasten(self.cursors.input[line], now);
        }
        for line in wanted.iter() {
            if let Some(bytes) = self.due(line).map(<[u8]>::to_vec) {
                self.system.machine.state.io.console.give(line, &bytes);
                self.cursors.input[line] += bytes.len();
            }
        }
        self.system.machine.state.io.console.say_quiet(wanted);
    }

    /// The lines for whose input the machine waits, if it does.
    pub fn awaited(&mut self) -> Option<Wanted> {
        self.system.machine.state.io.console.quiet = 0;
        match self.system.machine.preview() {
            Err(Stop::NeedsInput(wanted)) if !self.can_answer(wanted) => Some(wanted),
            _ => None,
        }
    }

    /// The step that comes next.
    pub fn preview(&mut self) -> Result<Step, Obstacle> {
        self.allowance()?;
        self.system.machine.state.io.console.quiet = 0;
        let mut io = self.system.machine.state.io.clone();
        match self.system.machine.preview() {
            Err(Stop::NeedsInput(wanted)) if self.can_answer(wanted) => {
                let early = if wanted.waits { self.earliest(wanted) } else { None };
                for line in wanted.iter() {
                    let next = self.input[line].at(self.cursors.input[line]);
                    if let Some(bytes) = if Some(line) == early { next } else { self.due(line) } {
                        io.console.give(line, bytes);
                    }
                }
                io.console.say_quiet(wanted);
            }
            Err(Stop::NeedsHost(_)) => io.answered = true,
            step => return Ok(step?),
        }
        let present = std::mem::replace(&mut self.system.machine.state.io, io);
        let step = self.system.machine.preview();
        self.system.machine.state.io = present;
        Ok(step?)
    }

    /// The input of a line that the program has not read yet.
    pub fn unread(&self, line: usize) -> &[u8] {
        let handed_over = self.system.machine.state.io.console.lines[line].input.len();
        &self.input[line].bytes[self.cursors.input[line] - handed_over..]
    }
}
