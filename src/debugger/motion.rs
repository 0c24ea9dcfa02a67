//! Moves through time. A move is made a slice at a time, so that it can be paused.

use super::breakpoint::Breakpoint;
use super::timeline::{Obstacle, Timeline};
use crate::arch::Field;
use crate::arch::isa::{Class, Instruction};
use crate::arch::microword::Vector;
use crate::machine::{Step, View};
use crate::models::Model;
use crate::system::Ending;

const SLICE: u64 = 1 << 20;
/// Longer than any step that does not wait for the block store.
const FIRST_STRETCH: u64 = 2048;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Micro,
    Instruction,
    Reduction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// How far one move goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    /// One of these, whatever breakpoints it passes.
    Exact(Unit),
    /// One of these, or to a breakpoint.
    Careful(Unit),
    Over,
    Out,
    Continue,
}

/// The kind of state at which a stride ends.
#[derive(Clone, Copy)]
enum Goal {
    None,
    Unit(Unit),
    /// Outside a collection, at no more than this level of nesting and this depth of stack.
    Outside {
        unit: Unit,
        level: u32,
        depth: u32,
    },
}

const ANY: u32 = u32::MAX;

impl Unit {
    fn starts(self, model: &dyn Model, view: View) -> bool {
        match self {
            Self::Micro => true,
            Self::Instruction => view.hardware.fetches(view.state.micro_pc),
            Self::Reduction => model.starts(view).is_some(),
        }
    }
}

impl Goal {
    fn new(stride: Stride, direction: Direction, view: View) -> Self {
        let level = view.level();
        let depth = view.state.stack_depth();
        let instruction = view.peek(view.instruction()).map(Instruction::in_word);
        let calls =
            view.fetches() && instruction.is_some_and(|instruction| instruction.class() == Class::Jsub);
        let unit = Unit::Instruction;
        match stride {
            Stride::Exact(unit) | Stride::Careful(unit) => Self::Unit(unit),
            Stride::Continue => Self::None,
            Stride::Over if view.state.micro_pc == Vector::Heap.bits() => {
                Self::new(Stride::Out, direction, view)
            }
            Stride::Over if view.collecting() => Self::Unit(unit),
            Stride::Over if view.reducing() => Self::Outside { unit: Unit::Reduction, level, depth: ANY },
            Stride::Over if calls && direction == Direction::Forward => Self::Outside { unit, level, depth },
            Stride::Over => Self::Outside { unit, level, depth: ANY },
            Stride::Out if view.collecting() => Self::Outside { unit: Unit::Micro, level: ANY, depth: ANY },
            // With no redex to leave, it is a subroutine's return address that is left behind.
            Stride::Out if level == 0 => Self::Outside { unit, level, depth: depth.saturating_sub(1) },
            Stride::Out => Self::Outside { unit, level: level - 1, depth: ANY },
        }
    }

    fn reached(self, model: &dyn Model, view: View) -> bool {
        match self {
            Self::None => false,
            Self::Unit(unit) => unit.starts(model, view),
            Self::Outside { unit, level, depth } => {
                // The end of a redex is a place to stop for a stride of reductions too.
                let left = unit == Unit::Reduction && view.state.stack_depth() < level && view.fetches();
                // Microcode that has made a nested redex goes on at the word whose code is in PC.
                let returned = view.state.registers.pc() == view.width().internal(view.state.micro_pc);
                let arrived = (returned || unit.starts(model, view))
                    && view.state.stack_depth() <= depth
                    && view.level() <= level;
                (left || arrived) && !view.collecting()
            }
        }
    }
}

/// Why a move has ended, or that it has not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Progress {
    Going,
    /// It goes on once there is console input.
    Waiting,
    Arrived,
    /// At the breakpoint that this command set.
    Broke(String),
    AtStart,
    Ended(Ending),
}

enum Plan {
    /// To the last of so many stops.
    Forward(u64),
    /// Stops are found only by running forward, so going back searches one stretch after another.
    Backward {
        left: u64,
        before: u64,
        end: u64,
    },
    Search {
        left: u64,
        before: u64,
        start: u64,
        end: u64,
        found: u64,
    },
    Cycle(u64),
    Clock(u64),
}

pub struct Motion {
    plan: Plan,
    goal: Goal,
    breakpoints: Vec<Breakpoint>,
    /// The breakpoint, if any, that made the last stop.
    broke: Option<usize>,
}

impl Motion {
    pub fn new(
        timeline: &Timeline,
        direction: Direction,
        stride: Stride,
        times: u64,
        set: &[Breakpoint],
    ) -> Self {
        let view = timeline.system.view();
        let now = timeline.clock();
        let plan = match direction {
            Direction::Backward if times > 0 => Plan::Backward { left: times, before: now, end: now },
            _ => Plan::Forward(times),
        };
        let breakpoints = if matches!(stride, Stride::Exact(_)) { Vec::new() } else { set.to_vec() };
        let mut motion = Self { plan, goal: Goal::new(stride, direction, view), breakpoints, broke: None };
        motion.arm(view);
        motion
    }

    /// To the first step boundary at or after a cycle, as `--max-cycles` counts them.
    pub fn to_cycle(timeline: &mut Timeline, cycle: u64) -> Self {
        if cycle <= timeline.system.machine.tally().total {
            timeline.rewind(cycle + timeline.start);
        }
        Self::plain(Plan::Cycle(cycle))
    }

    /// Forward, to a value of the clock.
    pub fn to_clock(clock: u64) -> Self {
        Self::plain(Plan::Clock(clock))
    }

    fn plain(plan: Plan) -> Self {
        Self { plan, goal: Goal::None, breakpoints: Vec::new(), broke: None }
    }

    fn arm(&mut self, view: View) {
        for breakpoint in &mut self.breakpoints {
            breakpoint.arm(view);
        }
    }

    fn stops(&mut self, model: &dyn Model, step: &Step, view: View) -> bool {
        self.broke = None;
        // Each must see every step, to know what has changed.
        for (number, breakpoint) in self.breakpoints.iter_mut().enumerate().rev() {
            if breakpoint.fires(model, step, view) {
                self.broke = Some(number);
            }
        }
        self.broke.is_some() || self.goal.reached(model, view)
    }

    pub fn advance(&mut self, timeline: &mut Timeline) -> Progress {
        match self.slice(timeline) {
            Ok(progress) => progress,
            Err(Obstacle::Waiting) => Progress::Waiting,
            Err(Obstacle::Ended(ending)) => Progress::Ended(ending),
        }
    }

    fn slice(&mut self, timeline: &mut Timeline) -> Result<Progress, Obstacle> {
        let build = timeline.system.build.clone();
        let now = timeline.clock();
        let horizon = now + SLICE;
        match self.plan {
            Plan::Forward(0) => {
                let broke =
                    self.broke.map(|number| Progress::Broke(self.breakpoints[number].command.clone()));
                return Ok(broke.unwrap_or(Progress::Arrived));
            }
            Plan::Forward(_) if matches!(self.goal, Goal::None) && self.breakpoints.is_empty() => {
                timeline.run(horizon)?
            }
            Plan::Forward(mut left) => {
                let outcome = timeline.watch(horizon, |step, view| {
                    left -= u64::from(self.stops(build.model(), step, view));
                    left == 0
                });
                self.plan = Plan::Forward(left);
                outcome?;
            }
            Plan::Backward { end, .. }
                if end <= timeline.start
                    || matches!(self.goal, Goal::None) && self.breakpoints.is_empty() =>
            {
                timeline.rewind(0);
                return Ok(Progress::AtStart);
            }
            Plan::Backward { left, before, end } => {
                // Each stretch is longer than all before it. The way to its start is not watched, and so is quick.
                let shortest = FIRST_STRETCH + u64::from(timeline.system.settings.store.latency);
                let start =
                    end.saturating_sub(shortest.max(4 * (before - end))).max(timeline.replay_start(end - 1));
                timeline.rewind(start);
                timeline.run(start)?;
                self.arm(timeline.system.view());
                self.plan = Plan::Search { left, before, start: timeline.clock(), end, found: 0 };
            }
            Plan::Search { left, before, start, end, mut found } if now < end => {
                // This stretch has been run before, so nothing stands in its way but its own end.
                _ = timeline.watch(end.min(horizon), |step, view| {
                    found += u64::from(self.stops(build.model(), step, view) && view.state.clock < before);
                    false
                });
                self.plan = Plan::Search { left, before, start, end, found };
            }
            Plan::Search { left, before, start, found, .. } if found < left => {
                self.plan = Plan::Backward { left: left - found, before, end: start };
            }
            Plan::Search { left, start, found, .. } => {
                timeline.rewind(start);
                timeline.run(start)?;
                self.arm(timeline.system.view());
                self.plan = Plan::Forward(found - left + 1);
            }
            Plan::Cycle(cycle) => match cycle.saturating_sub(timeline.system.machine.tally().total) {
                0 => return Ok(Progress::Arrived),
                short => timeline.run(horizon.min(now.saturating_add(short)))?,
            },
            Plan::Clock(clock) if clock <= now => return Ok(Progress::Arrived),
            Plan::Clock(clock) => timeline.run(clock.min(horizon))?,
        }
        Ok(Progress::Going)
    }
}
