//! Where each variable is while a function runs, and which slots of the cache must be kept.

use std::collections::HashMap;
use std::ops::BitOr;
use std::rc::Rc;

use indexmap::IndexSet;

use super::{Context, Generator, Home};
use crate::models::zinc::code::{Label, Names, Op, Operand};
use crate::models::zinc::lambda::Term;
use crate::models::zinc::sml::typed::Variable;
use crate::models::zinc::values::CACHE_SLOTS;

/// A set of the cache's slots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Slots(u8);

impl Slots {
    pub const NONE: Self = Self(0);

    pub fn only(slot: usize) -> Self {
        Self(1 << slot)
    }

    pub fn has(self, slot: usize) -> bool {
        self.0 >> slot & 1 == 1
    }

    pub fn iter(self) -> impl DoubleEndedIterator<Item = usize> {
        (0..CACHE_SLOTS).filter(move |&slot| self.has(slot))
    }
}

impl BitOr for Slots {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

type Cache = [Option<Variable>; CACHE_SLOTS];

/// What the registers are known to hold.
#[derive(Clone, Copy, Default)]
pub struct State {
    accumulator: Option<Variable>,
    cache: Cache,
}

impl State {
    /// What holds on both of two ways to one place.
    fn meet(mut self, other: Self) -> Self {
        if self.accumulator != other.accumulator {
            self.accumulator = None;
        }
        for (own, theirs) in self.cache.iter_mut().zip(other.cache) {
            if *own != theirs {
                *own = None;
            }
        }
        self
    }
}

/// A Catch around the present term.
#[derive(Clone, Copy)]
pub struct Catch {
    pub label: Variable,
    pub handler: Label,
    /// What its handler needs, and how often the cache had been flushed there.
    pub needed: Slots,
    pub flushes: usize,
}

/// The function whose code is being written.
pub struct Frame {
    /// Its own name, which stands for the running closure, and the start of its code.
    pub own: Option<(Variable, Label)>,
    pub captured: Rc<IndexSet<Variable>>,
    pub function: Option<usize>,
    /// `None` where nothing leads.
    pub state: Option<State>,
    /// The caches that have been moved to the heap, the oldest first.
    pub flushed: Vec<Cache>,
    pub catches: Vec<Catch>,
    /// For each label that is yet to be placed, what holds at all the jumps to it.
    arrivals: HashMap<Label, State>,
}

impl Default for Frame {
    fn default() -> Self {
        Self {
            own: None,
            captured: Rc::default(),
            function: None,
            state: Some(State::default()),
            flushed: Vec::new(),
            catches: Vec::new(),
            arrivals: HashMap::new(),
        }
    }
}

impl Frame {
    pub fn new(
        own: Option<(Variable, Label)>,
        captured: IndexSet<Variable>,
        function: Option<usize>,
    ) -> Self {
        Self { own, captured: captured.into(), function, ..Self::default() }
    }

    pub fn cache(&self) -> Cache {
        self.state.unwrap_or_default().cache
    }

    pub fn names(&self) -> Names {
        let captured = if self.flushed.is_empty() { Some(Rc::clone(&self.captured)) } else { None };
        Names { cache: self.cache(), captured }
    }

    /// All that it holds, in its registers and in the heap.
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        let caches = self.flushed.iter().copied().chain([self.cache()]).flatten().flatten();
        caches.chain(self.own.map(|(own, _)| own)).chain(self.captured.iter().copied())
    }

    /// Takes in what an instruction does to the registers. `subject` is the variable that it moves.
    pub fn follow(&mut self, op: &Op, operands: &[Operand], subject: Option<Variable>) {
        let Some(mut state) = self.state else { return };
        for operand in operands {
            match (op, operand) {
                (Op::Reduce | Op::PushTrap, Operand::Label(label)) => self.jump(*label, State::default()),
                (Op::Cur, _) => {}
                (_, Operand::Label(label)) => self.jump(*label, state),
                _ => {}
            }
        }
        match *op {
            Op::Let(slot) => {
                state.cache[slot] = subject;
                state.accumulator = subject;
            }
            Op::Restore(slot) => state.cache[slot] = subject,
            // One that finds no argument comes back with the closure in the accumulator.
            Op::Grab(slot) => {
                state.cache[slot] = subject;
                state.accumulator = None;
            }
            Op::Flush => state.cache = Cache::default(),
            Op::Push | Op::PushAccess(_) | Op::Reduce | Op::PushTrap | Op::PopTrap | Op::Unflush => {}
            Op::BranchIf(_) | Op::BranchIfConst(_) => {}
            _ => state.accumulator = subject,
        }
        self.state = if op.jumps() { None } else { Some(state) };
    }

    fn jump(&mut self, label: Label, state: State) {
        self.arrivals.entry(label).and_modify(|known| *known = known.meet(state)).or_insert(state);
    }

    pub fn arrive(&mut self, label: Label) {
        self.state = [self.state, self.arrivals.remove(&label)].into_iter().flatten().reduce(State::meet);
    }
}

fn slot_in(cache: &Cache, variable: Variable) -> Option<usize> {
    cache.iter().position(|held| *held == Some(variable))
}

impl Generator<'_> {
    /// The slots that a term reads, itself or in the handlers to which it may exit.
    pub(super) fn needed(&self, term: Term) -> Slots {
        let mut needed = Slots::NONE;
        for (slot, held) in self.frame.cache().into_iter().enumerate() {
            if held.is_some_and(|variable| self.uses.occurs(variable, term)) {
                needed = needed | Slots::only(slot);
            }
        }
        let at_this_level =
            self.frame.catches.iter().rev().take_while(|it| it.flushes == self.frame.flushed.len());
        for catch in at_this_level.filter(|catch| self.uses.occurs(catch.label, term)) {
            needed = needed | catch.needed;
        }
        needed
    }

    /// Whether a closure that is made here would have to capture a variable.
    pub(super) fn is_local(&self, variable: Variable) -> bool {
        let frame = &self.frame;
        !self.homes.contains_key(&variable)
            && (slot_in(&frame.cache(), variable).is_some()
                || frame.own.is_some_and(|(own, _)| own == variable)
                || frame.captured.contains(&variable)
                || frame.flushed.iter().any(|cache| slot_in(cache, variable).is_some()))
    }

    /// Brings a variable to the accumulator.
    pub(super) fn load(&mut self, variable: Variable) {
        let Some(state) = self.frame.state.filter(|state| state.accumulator != Some(variable)) else {
            return;
        };
        let operation = match (self.homes.get(&variable), slot_in(&state.cache, variable)) {
            (Some(&Home::Global(global)), _) => (Op::GetGlobal, vec![Operand::Global(global)]),
            (Some(&Home::Closed(entry)), _) => (Op::ConstBlock, vec![Operand::Closure(entry)]),
            (None, Some(slot)) => (Op::Access(slot), Vec::new()),
            (None, None) => return self.load_from_heap(variable),
        };
        self.emit_about(Some(variable), operation);
    }

    /// The environment is a chain of flushed caches that ends in the closure. The first field of each is
    /// its link, or the code.
    fn load_from_heap(&mut self, variable: Variable) {
        let frame = &self.frame;
        let mut caches = frame.flushed.iter().rev().enumerate();
        let in_cache = caches.find_map(|(links, cache)| Some((links, slot_in(cache, variable)?)));
        let in_closure = frame.captured.get_index_of(&variable);
        let closure = frame.flushed.len();
        match in_cache.or(in_closure.map(|position| (closure, position))) {
            Some((0, position)) => self.emit_about(Some(variable), (Op::Outer, vec![(position + 1).into()])),
            Some((links, position)) => {
                self.emit(Op::Environment, [links.into()]);
                self.emit_about(Some(variable), (Op::Field, vec![(position + 1).into()]));
            }
            None => {
                assert!(frame.own.is_some_and(|(own, _)| own == variable), "a variable is in scope");
                self.emit_about(Some(variable), (Op::Environment, vec![closure.into()]));
            }
        }
    }

    pub(super) fn push_variable(&mut self, variable: Variable) {
        match slot_in(&self.frame.cache(), variable) {
            Some(slot) => self.emit_about(Some(variable), (Op::PushAccess(slot), Vec::new())),
            None => {
                self.load(variable);
                self.emit(Op::Push, []);
            }
        }
    }

    pub(super) fn flush(&mut self) {
        let cache = self.frame.cache();
        self.emit(Op::Flush, []);
        self.frame.flushed.push(cache);
    }

    /// Brings back the caches that were flushed after the first so many.
    pub(super) fn unflush(&mut self, flushes: usize) {
        while self.frame.flushed.len() > flushes {
            self.emit(Op::Unflush, []);
            if let (Some(cache), Some(state)) = (self.frame.flushed.pop(), &mut self.frame.state) {
                state.cache = cache;
            }
        }
    }

    /// Gives the accumulator's value a slot that `rest` does not need. A full cache is flushed, and with it
    /// all that the context keeps.
    pub(super) fn store(&mut self, variable: Variable, rest: Term, context: &mut Context) {
        let busy = context.kept() | self.needed(rest);
        let slot = (0..CACHE_SLOTS).find(|&slot| !busy.has(slot)).unwrap_or_else(|| {
            self.flush();
            if let Context::Value(kept) = context {
                *kept = Slots::NONE;
            }
            0
        });
        self.emit_about(Some(variable), (Op::Let(slot), Vec::new()));
    }

    /// Pushes some slots, and returns what they hold.
    pub(super) fn save(&mut self, slots: Slots) -> Vec<(usize, Option<Variable>)> {
        let cache = self.frame.cache();
        let saved: Vec<_> = slots.iter().map(|slot| (slot, cache[slot])).collect();
        for &(slot, variable) in &saved {
            self.emit_about(variable, (Op::PushAccess(slot), Vec::new()));
        }
        saved
    }

    pub(super) fn restore(&mut self, saved: &[(usize, Option<Variable>)]) {
        for &(slot, variable) in saved.iter().rev() {
            self.emit_about(variable, (Op::Restore(slot), Vec::new()));
        }
    }

    /// Moves the variables that a term needs to the first slots, and returns how many they are.
    pub(super) fn compact(&mut self, term: Term) -> usize {
        let cache = self.frame.cache();
        let needed = self.needed(term);
        for (target, slot) in needed.iter().enumerate() {
            if target != slot {
                self.emit_about(cache[slot], (Op::Access(slot), Vec::new()));
                self.emit_about(cache[slot], (Op::Let(target), Vec::new()));
            }
        }
        let count = needed.iter().count();
        if let Some(state) = &mut self.frame.state {
            state.cache[count..].fill(None);
        }
        count
    }
}
