//! Constraints: those that a definition wants, those that its signature gives, and how instances meet the rest.

use std::collections::HashMap;

use super::Checker;
use super::messages::too_large;
use super::tables::{Evidence, InstanceId};
use super::types::{Constraint, Fit, Node, Outcome, Scheme, Ty};
use crate::models::ski::haskell::ast::{Parameter, Slot, SlotList};
use crate::text::{Result, Span, grouped};

/// One constraint may lead to so many others. More go round in a circle, or double at each step.
const MAX_FOLLOWING: usize = 50_000;

pub struct Given {
    constraint: Constraint,
    slot: Slot,
}

pub struct Wanted {
    pub constraint: Constraint,
    pub slot: Slot,
    pub span: Span,
}

impl<'a> Checker<'a> {
    pub(super) fn slot(&mut self, evidence: Evidence) -> Slot {
        self.slots.push(evidence);
        Slot(self.slots.len() - 1)
    }

    pub(super) fn slot_list(&mut self, slots: Vec<Slot>) -> SlotList {
        self.slot_lists.push(slots);
        SlotList(self.slot_lists.len() - 1)
    }

    pub(super) fn want(&mut self, constraint: Constraint, span: &Span) -> Slot {
        let slot = self.slot(Evidence::Open);
        self.context.wanted.push(Wanted { constraint, slot, span: span.clone() });
        slot
    }

    /// Wants a type to be in one of Base's classes.
    pub(super) fn want_base(&mut self, class: &str, ty: Ty, span: &Span) -> Slot {
        self.want(Constraint { class: self.base_class(class), arguments: vec![ty] }, span)
    }

    /// A scheme's type with new unknowns, and the slots of its context.
    pub(super) fn instantiate(&mut self, scheme: &Scheme, span: &Span) -> Result<(Ty, Vec<Slot>)> {
        let unknowns = self.unknowns(scheme.variables.len());
        let mut slots = Vec::new();
        for constraint in &scheme.context {
            let constraint = self.types.substitute_in(constraint, &unknowns).map_err(|_| too_large(span))?;
            slots.push(self.want(constraint, span));
        }
        Ok((self.types.substitute(scheme.body, &unknowns).map_err(|_| too_large(span))?, slots))
    }

    /// Takes a constraint for granted, as a new parameter. Returns that, and its slot.
    pub(super) fn assume(&mut self, constraint: Constraint) -> Outcome<(Parameter, Slot)> {
        self.parameters += 1;
        let parameter = Parameter(self.parameters);
        let slot = self.slot(Evidence::Parameter(parameter));
        let mut waiting = vec![Given { constraint, slot }];
        while let Some(given) = waiting.pop() {
            for (index, constraint) in self.superclass_constraints(&given.constraint)?.into_iter().enumerate()
            {
                if self.given_for(&constraint).is_none() {
                    waiting
                        .push(Given { constraint, slot: self.slot(Evidence::Superclass(given.slot, index)) });
                }
            }
            self.context.givens.push(given);
        }
        Ok((parameter, slot))
    }

    /// Checks something that must have a scheme. `check` is given its type, and the rigid variables in that.
    pub(super) fn assuming<T>(
        &mut self,
        scheme: &Scheme<'a>,
        span: &Span,
        check: impl FnOnce(&mut Self, Ty, &[Ty]) -> Result<T>,
    ) -> Result<(T, Vec<Parameter>)> {
        let outer_givens = self.context.givens.len();
        let outer_wanted = self.context.wanted.len();
        self.context.level += 1;
        let level = self.context.level;
        let rigid: Vec<Ty> =
            scheme.variables.iter().map(|name| self.types.add(Node::Rigid { name, level })).collect();
        let mut parameters = Vec::new();
        for constraint in &scheme.context {
            let assumed = self.types.substitute_in(constraint, &rigid).and_then(|it| self.assume(it));
            parameters.push(assumed.map_err(|_| too_large(span))?.0);
        }
        let ty = self.types.substitute(scheme.body, &rigid).map_err(|_| too_large(span))?;
        let checked = check(self, ty, &rigid)?;
        for wanted in self.simplify_from(outer_wanted)? {
            let variables =
                self.types.variables(&wanted.constraint.arguments).map_err(|_| too_large(span))?;
            if variables.iter().any(|variable| rigid.contains(variable)) {
                return Err(self.not_given(&wanted, span));
            }
            self.context.wanted.push(wanted);
        }
        self.context.level -= 1;
        self.context.givens.truncate(outer_givens);
        Ok((checked, parameters))
    }

    pub(super) fn is_same_type(&mut self, a: Ty, b: Ty) -> bool {
        self.types.fit(a, b, &mut []) == Ok(Fit::Yes)
    }

    /// Whether two constraints ask for the same dictionary.
    pub(super) fn is_same_key(&mut self, a: &Constraint, b: &Constraint) -> bool {
        let decided = &self.classes[a.class.0].syntax.decided;
        let mut positions = (0..a.arguments.len()).filter(|position| !decided.contains(position));
        a.class == b.class
            && positions.all(|position| self.is_same_type(a.arguments[position], b.arguments[position]))
    }

    fn given_for(&mut self, constraint: &Constraint) -> Option<usize> {
        let givens = std::mem::take(&mut self.context.givens);
        let found = givens.iter().rposition(|given| self.is_same_key(&given.constraint, constraint));
        self.context.givens = givens;
        found
    }

    /// Makes the parameters that do not choose the instance agree with those of what meets a constraint.
    fn agree(&mut self, found: &Constraint, wanted: &Wanted) -> Result<()> {
        let key = self.classes[found.class.0].syntax.key;
        for position in (0..found.arguments.len()).filter(|&position| position != key) {
            self.expect(wanted.constraint.arguments[position], found.arguments[position], &wanted.span)?;
        }
        Ok(())
    }

    /// Meets a constraint by what is given, if it can.
    pub(super) fn meet_by_given(&mut self, wanted: &Wanted) -> Result<bool> {
        let Some(position) = self.given_for(&wanted.constraint) else { return Ok(false) };
        let Given { constraint, slot } = &self.context.givens[position];
        self.slots[wanted.slot.0] = Evidence::Same(*slot);
        self.agree(&constraint.clone(), wanted)?;
        Ok(true)
    }

    /// Meets what has been wanted since there were so many. Returns what cannot be decided yet.
    pub(super) fn simplify_from(&mut self, start: usize) -> Result<Vec<Wanted>> {
        let mut all = self.context.wanted.split_off(start);
        loop {
            let mut left = Vec::new();
            let mut may_have_unified = false;
            for wanted in all {
                may_have_unified |= self.meet(wanted, &mut left)?;
            }
            if !may_have_unified {
                return Ok(self.without_repeats(left));
            }
            all = left;
        }
    }

    /// Meets a constraint, and those that it leads to. What cannot be decided yet goes to `left`.
    /// Returns whether that may have decided some types.
    fn meet(&mut self, first: Wanted, left: &mut Vec<Wanted>) -> Result<bool> {
        let span = first.span.clone();
        let mut may_have_unified = false;
        let mut waiting = vec![first];
        for _ in 0..MAX_FOLLOWING {
            let Some(wanted) = waiting.pop() else { return Ok(may_have_unified) };
            if self.meet_by_given(&wanted)? || self.meet_by_instance(&wanted, &mut waiting)? {
                may_have_unified |= wanted.constraint.arguments.len() > 1;
            } else {
                left.push(wanted);
            }
        }
        Err(span.error(format!("this needs more than {} instances", grouped(MAX_FOLLOWING as u64))))
    }

    /// Each `let` around a constraint goes through it again, so one of a kind is all that is kept.
    fn without_repeats(&mut self, mut all: Vec<Wanted>) -> Vec<Wanted> {
        let mut first_slots = HashMap::new();
        all.retain(|Wanted { constraint, slot, .. }| {
            let [ty] = constraint.arguments[..] else { return true };
            let first = *first_slots.entry((constraint.class, self.types.resolve(ty))).or_insert(*slot);
            if first.0 != slot.0 {
                self.slots[slot.0] = Evidence::Same(first);
            }
            first.0 == slot.0
        });
        all
    }

    /// The instances that could meet a constraint, going by its type's constructor.
    pub(super) fn candidates(&mut self, constraint: &Constraint) -> Result<Vec<InstanceId>> {
        let class = constraint.class;
        let key = self.key_of(constraint);
        if let Some(ty) = key {
            self.derive_built_in(class, ty)?;
        }
        let found = self.instances_of.get(&(class, key)).or(self.instances_of.get(&(class, None)));
        Ok(found.cloned().unwrap_or_default())
    }

    /// Meets a constraint by an instance, if it can yet. That one's context goes to `waiting`.
    fn meet_by_instance(&mut self, wanted: &Wanted, waiting: &mut Vec<Wanted>) -> Result<bool> {
        let Wanted { constraint, span, .. } = wanted;
        let key = self.classes[constraint.class.0].syntax.key;
        let mut is_undecided = self.key_of(constraint).is_none();
        for id in self.candidates(constraint)? {
            let instance = &self.instances[id.0];
            let mut values = vec![None; instance.variables.len()];
            let fit = self.types.fit(instance.head.arguments[key], constraint.arguments[key], &mut values);
            let fit = fit.map_err(|_| too_large(span))?;
            is_undecided |= fit == Fit::Undecided;
            if fit != Fit::Yes {
                continue;
            }
            let values: Vec<Ty> =
                values.into_iter().map(|value| value.unwrap_or_else(|| self.unknown())).collect();
            let head =
                self.types.substitute_in(&self.instances[id.0].head, &values).map_err(|_| too_large(span))?;
            self.agree(&head, wanted)?;
            let mut slots = Vec::new();
            for needed in self.instances[id.0].context.clone() {
                let constraint = self.types.substitute_in(&needed, &values).map_err(|_| too_large(span))?;
                let slot = self.slot(Evidence::Open);
                waiting.push(Wanted { constraint, slot, span: span.clone() });
                slots.push(slot);
            }
            self.slots[wanted.slot.0] = Evidence::Instance(id, slots);
            return Ok(true);
        }
        if is_undecided { Ok(false) } else { Err(self.no_instance(wanted)) }
    }
}
