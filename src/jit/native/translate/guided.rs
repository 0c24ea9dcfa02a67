//! The traces of an anchor's function. They follow its routes, and test that the machine does too.
//!
//! Along a route a branch on a tag is one comparison, and what the trace knows of the stack and the
//! registers lasts from one combinator to the next.

use cranelift_codegen::ir::condcodes::IntCC::{NotEqual, UnsignedGreaterThanOrEqual, UnsignedLessThan};

use super::emit::{Binary, Val};
use super::trace::{Guide, Trace};
use super::translator::{PendingTrace, Translator};
use crate::arch::Word;
use crate::arch::microword::{EXTERNAL_SLOT, POINTER_SLOT, VALUE_SLOT};
use crate::jit::native::context::{MAX_STEPS, PC, R0, Slot};
use crate::jit::native::routes::{Fork, Waypoint};

/// The way past all of a fork's branches is cold, unless this fraction of its routes has taken it.
const COLD_DIVISOR: u32 = 4;
/// Bit n is set if the words whose top four bits are n are integers or atoms.
const VALUE_TAGS: Word = 0b10_1111;

impl<'a> Translator<'a> {
    /// The forks that the routes lead to from a trace's last step, the likeliest first.
    fn forks(&self, trace: &Trace) -> &'a [Fork] {
        match trace.guide {
            Guide::After(fork) => self.routes.children(fork),
            Guide::Free | Guide::Strayed => &[],
        }
    }

    /// The register that tells the place of a waypoint at this microword.
    fn place_slot(&self, micro_pc: u32) -> Slot {
        if self.hardware.fetches(micro_pc) { PC } else { R0 }
    }

    /// Whether a route may go on with the trace's next step.
    pub fn is_on_route(&self, trace: &Trace) -> bool {
        let pc = if self.hardware.fetches(trace.micro_pc) { trace.known(PC) } else { None };
        let mut waypoints = self.forks(trace).iter().map(|&fork| self.routes.waypoint(fork));
        waypoints.any(|next| next.micro_pc == trace.micro_pc && (pc.is_none() || next.place == pc))
    }

    /// Moves a guided trace along its routes, before a step. Before a fetch, it finds out PC.
    pub fn steer(&mut self, trace: &mut Trace) {
        let routes = self.routes;
        let micro_pc = trace.micro_pc;
        let mut forks = self.forks(trace).to_vec();
        forks.retain(|&fork| routes.waypoint(fork).micro_pc == micro_pc);
        if self.hardware.fetches(micro_pc) && trace.known(PC).is_none() {
            let pc = self.get(trace, PC);
            self.branch_by_forks(trace, &forks, |this, arm, waypoint| {
                this.test_equal(arm, pc, waypoint.place.expect("a fetch has its PC"))
            });
            return;
        }
        let fork_at = |place| forks.iter().find(|&&fork| routes.waypoint(fork).place == place);
        let place = trace.known(self.place_slot(micro_pc));
        trace.guide = match fork_at(place).or(fork_at(None)) {
            Some(&fork) => Guide::After(fork),
            None => Guide::Strayed,
        };
        if trace.length >= MAX_STEPS {
            self.check_budget(trace);
        }
    }

    /// Starts a trace for each way that the routes take at a branch on a tag. `trace` is left with the rest.
    pub fn expect_tags(&mut self, trace: &mut Trace, word: Val, table: u32) {
        let mut forks = self.forks(trace).to_vec();
        // A test for any pointer must not come before that for an anchor.
        let on_pointer = self.wrapped(table + POINTER_SLOT);
        let any_pointer = Waypoint { micro_pc: on_pointer, place: None };
        if let Some(any) = forks.iter().position(|&fork| self.routes.waypoint(fork) == any_pointer)
            && let Some(last) =
                forks.iter().rposition(|&fork| self.routes.waypoint(fork).micro_pc == on_pointer)
        {
            forks[any..=last].rotate_left(1);
        }
        self.branch_by_forks(trace, &forks, |this, arm, waypoint| this.test_tag(arm, word, table, waypoint));
    }

    /// The same for a `return`.
    pub fn expect_microwords(&mut self, trace: &mut Trace, micro_pc: Val) {
        let forks = self.forks(trace);
        self.branch_by_forks(trace, forks, |this, arm, waypoint| {
            this.test_equal(arm, micro_pc, waypoint.micro_pc)
        });
    }

    /// Leaves a trace pending for each fork, and goes on with one that has strayed from them all.
    /// `misses` gives a condition under which the fork is not taken, and tells the fork's trace what
    /// is known otherwise.
    fn branch_by_forks(
        &mut self,
        trace: &mut Trace,
        forks: &[Fork],
        misses: impl Fn(&mut Self, &mut Trace, Waypoint) -> Val,
    ) {
        let Guide::After(parent) = trace.guide else { return };
        let mut others = self.routes.count(parent);
        for &fork in forks {
            others -= self.routes.count(fork);
            let waypoint = self.routes.waypoint(fork);
            let mut arm = trace.branch(waypoint.micro_pc);
            let missed = misses(self, &mut arm, waypoint);
            let is_last = forks.last() == Some(&fork);
            let missed = self.emit.value(missed);
            let rest = self.emit.fork(missed, is_last && others * COLD_DIVISOR < self.routes.count(parent));
            let block = std::mem::replace(&mut self.emit.block, rest);
            self.pending.push_back(PendingTrace { trace: arm, block, is_warm: true });
        }
        trace.guide = Guide::Strayed;
    }

    /// Returns the condition that `val` is not `word`, and tells `arm` that it is.
    fn test_equal(&mut self, arm: &mut Trace, val: Val, word: Word) -> Val {
        arm.learn(val, word);
        self.emit.compare(NotEqual, val, word)
    }

    /// Returns a condition that holds unless a branch on the tag of `word` leads to a waypoint.
    fn test_tag(&mut self, arm: &mut Trace, word: Val, table: u32, waypoint: Waypoint) -> Val {
        let width = self.width;
        let Waypoint { micro_pc, place } = waypoint;
        if let Some(place) = place
            && arm.slots[self.place_slot(micro_pc)] == Some(word)
            && self.microword_for(place, table) == micro_pc
        {
            return self.test_equal(arm, word, place);
        }
        if micro_pc == self.wrapped(table + POINTER_SLOT) {
            return self.test_outside_ram(arm, word);
        }
        if micro_pc == self.wrapped(table + EXTERNAL_SLOT) {
            let offset = self.emit.binary(Binary::Sub, word, width.external_base());
            return self.emit.compare(
                UnsignedGreaterThanOrEqual,
                offset,
                width.sign() - width.external_base(),
            );
        }
        if micro_pc == self.wrapped(table + VALUE_SLOT) {
            let tag = self.emit.binary(Binary::Right, word, width.tag_shift());
            let shifted = self.emit.binary(Binary::Right, Val::Known(VALUE_TAGS), tag);
            let is_value = self.emit.binary(Binary::And, shifted, 1);
            return self.emit.compare(UnsignedLessThan, is_value, 1);
        }
        self.test_equal(arm, word, width.internal(micro_pc))
    }
}
