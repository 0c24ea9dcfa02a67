//! Checks the definitions of a module, a `let` or a `where`, and generalises those that have no signature.

use std::collections::{HashMap, HashSet};

use super::convert::Variables;
use super::dependency::find_groups;
use super::messages::too_large;
use super::solve::Wanted;
use super::tables::{Definition, Evidence};
use super::types::{Constraint, Node, Outcome, Scheme, Ty};
use super::{Checker, Context, Verdict};
use crate::models::ski::haskell::ast::{
    Declarations, Equation, Function, Name, Parameter, Pattern, Rhs, Slot, ValueId, distinct,
};
use crate::text::{Diagnostic, Result, Span};

/// The checked form of each binding, by its number.
#[derive(Default)]
struct Checked {
    functions: HashMap<usize, Function>,
    patterns: HashMap<usize, (Pattern, Rhs)>,
}

/// What all the members of a group are generalised over.
#[derive(Default)]
struct Generalised {
    variables: usize,
    context: Vec<Constraint>,
    parameters: Vec<Parameter>,
    slots: Vec<Slot>,
}

/// The names that the function or the pattern binding of a number binds.
fn names_of(declarations: &Declarations, number: usize) -> Vec<&Name> {
    match declarations.functions.get(number) {
        Some(function) => vec![&function.name],
        None => declarations.patterns[number - declarations.functions.len()].0.variables(),
    }
}

impl<'a> Checker<'a> {
    /// Leaves their names bound.
    pub(super) fn local_declarations(&mut self, declarations: &'a Declarations) -> Result<Declarations> {
        distinct(declarations.names())?;
        let values: HashMap<&str, ValueId> =
            declarations.names().map(|name| (name.text(), self.bind_local(name))).collect();
        for (name, fixity) in &declarations.fixities {
            if let Some(value) = values.get(name.text()) {
                self.values[value.0].fixity = *fixity;
            }
        }
        for signature in &declarations.signatures {
            for value in signature.names.iter().filter_map(|name| values.get(name.text())) {
                self.values[value.0].signature = Some(&signature.ty);
            }
        }
        let mut checked = Checked::default();
        for group in self.groups_of(declarations) {
            self.group(declarations, &group, &mut checked)?;
        }
        let first_pattern = declarations.functions.len();
        let numbers = first_pattern..first_pattern + declarations.patterns.len();
        Ok(Declarations {
            functions: (0..first_pattern).filter_map(|number| checked.functions.remove(&number)).collect(),
            patterns: numbers.filter_map(|number| checked.patterns.remove(&number)).collect(),
            ..Declarations::default()
        })
    }

    fn groups_of(&mut self, declarations: &'a Declarations) -> Vec<Vec<usize>> {
        let key = std::ptr::from_ref(declarations);
        if !self.groups.contains_key(&key) {
            find_groups(declarations, self.modules[self.context.scope.module.0].name(), &mut self.groups);
        }
        self.groups.remove(&key).unwrap_or_default()
    }

    /// Checks all of the current module. Some types may be left to choose.
    pub(super) fn check_module(&mut self) -> Result<()> {
        let module = self.context.scope.module;
        let syntax = self.modules[module.0].syntax;
        let declarations = &syntax.declarations;
        for group in self.groups_of(declarations) {
            let names: Vec<&Name> = group.iter().flat_map(|&number| names_of(declarations, number)).collect();
            let values: Vec<ValueId> = names.iter().filter_map(|name| self.own_value(name.text())).collect();
            if values.iter().any(|value| matches!(self.values[value.0].definition, Definition::Failed(_))) {
                continue;
            }
            let outer = self.context.wanted.len();
            let mut checked = Checked::default();
            match self.group(declarations, &group, &mut checked) {
                Ok(()) => self.keep(checked),
                Err(error)
                    if !names.is_empty()
                        && names.iter().all(|name| syntax.replaced.contains(name.text())) =>
                {
                    self.context.wanted.truncate(outer);
                    let wanted = std::mem::take(&mut self.context.wanted);
                    self.context = Context { wanted, ..Context::new(self.context.scope) };
                    self.verdict = Verdict::IllTyped;
                    for value in values {
                        self.put_off(value, error.clone());
                    }
                }
                Err(error) => return Err(error),
            }
        }
        let classes = self.classes.iter().filter(|class| class.module == module);
        let mut defaults: Vec<ValueId> = classes.flat_map(|class| class.defaults.values().copied()).collect();
        defaults.sort_by_key(|default| default.0);
        for default in defaults {
            self.check_value(default)?;
        }
        self.check_instances()?;
        self.choose_io_for_main()
    }

    /// Makes checked bindings the definitions of their top-level names.
    fn keep(&mut self, checked: Checked) {
        let functions = checked.functions.into_values().collect();
        let patterns = checked.patterns.into_values().collect();
        let kept: &Declarations =
            self.trees.checked.alloc(Declarations { functions, patterns, ..Declarations::default() });
        for function in &kept.functions {
            if let Some(value) = self.own_value(function.name.text()) {
                self.values[value.0].definition = Definition::Checked(function);
            }
        }
        for (pattern, rhs) in &kept.patterns {
            if let Some(part) = pattern.variables().first().and_then(|name| self.own_value(name.text()))
                && let Definition::Part(whole) = self.values[part.0].definition
            {
                self.values[whole.0].definition = Definition::Whole(pattern, rhs);
            }
        }
    }

    /// Keeps a value's mistake until something needs the value. Meanwhile it has any type.
    pub(super) fn put_off(&mut self, value: ValueId, error: Diagnostic) {
        self.values[value.0].definition = Definition::Failed(error);
        self.values[value.0].recursion = None;
        let body = self.types.add(Node::Quantified(0));
        self.set_scheme(value, Scheme { variables: vec!["a"], context: Vec::new(), body });
    }

    /// Checks a top-level value whose type is known, unless that has been done.
    pub(super) fn check_value(&mut self, value: ValueId) -> Result<()> {
        let Definition::Unchecked(function) = self.values[value.0].definition else { return Ok(()) };
        // A selector is written by the checker, but fails under the name of its field.
        let checked = Function { name: self.values[value.0].span.clone(), ..self.signed(value, function)? };
        let kept =
            self.trees.checked.alloc(Declarations { functions: vec![checked], ..Declarations::default() });
        self.values[value.0].definition = Definition::Checked(&kept.functions[0]);
        Ok(())
    }

    fn signed(&mut self, value: ValueId, function: &'a Function) -> Result<Function> {
        let scheme = self.scheme_of(value)?;
        let name = &function.name;
        let (equations, dictionaries) =
            self.assuming(&scheme, name, |this, ty, _| this.function(&function.equations, ty, name))?;
        Ok(Function { name: name.clone(), dictionaries, equations })
    }

    fn group(
        &mut self,
        declarations: &'a Declarations,
        group: &[usize],
        checked: &mut Checked,
    ) -> Result<()> {
        if let &[number] = group
            && let Some(function) = declarations.functions.get(number)
            && let value = self.value_named(&function.name)?
            && self.values[value.0].signature.is_some()
        {
            checked.functions.insert(number, self.signed(value, function)?);
            return Ok(());
        }
        let outer = self.context.wanted.len();
        let recursion = self.slot_list(Vec::new());
        self.context.level += 1;
        let mut members = Vec::new();
        for name in group.iter().flat_map(|&number| names_of(declarations, number)) {
            let value = self.value_named(name)?;
            // Only a pattern's variable can have a signature here.
            let ty = match self.values[value.0].signature {
                Some(signature) => {
                    let scheme = self.scheme(signature, Variables::open())?;
                    self.instantiate(&scheme, name)?.0
                }
                None => self.unknown(),
            };
            self.set_scheme(value, Scheme::plain(ty));
            self.values[value.0].recursion = Some(recursion);
            members.push((value, ty));
        }
        // The monomorphism restriction: what looks like a value is computed once, so it takes no dictionary.
        let mut is_restricted = false;
        for &number in group {
            if let Some(function) = declarations.functions.get(number) {
                let ty = self.type_so_far(&function.name)?;
                let equations = self.function(&function.equations, ty, &function.name)?;
                is_restricted |= function.equations[0].patterns.is_empty();
                checked.functions.insert(
                    number,
                    Function { name: function.name.clone(), dictionaries: Vec::new(), equations },
                );
            } else {
                let (pattern, rhs) = &declarations.patterns[number - declarations.functions.len()];
                checked.patterns.insert(number, self.pattern_binding(pattern, rhs)?);
                is_restricted = true;
            }
        }
        let wanted = self.simplify_from(outer)?;
        self.context.level -= 1;

        let Some(&(first, _)) = members.first() else {
            self.context.wanted.extend(wanted);
            return Ok(());
        };
        let span = self.values[first.0].span.clone();
        let types: Vec<Ty> = members.iter().map(|&(_, ty)| ty).collect();
        let Generalised { variables, context, parameters, slots } =
            self.generalise(&types, wanted, is_restricted, &span)?;
        self.slot_lists[recursion.0] = slots;
        for (value, body) in members {
            self.set_scheme(
                value,
                Scheme { variables: vec!["a"; variables], context: context.clone(), body },
            );
            self.values[value.0].recursion = None;
        }
        for number in group {
            if let Some(function) = checked.functions.get_mut(number) {
                function.dictionaries = parameters.clone();
            }
        }
        Ok(())
    }

    fn type_so_far(&mut self, name: &Name) -> Result<Ty> {
        let value = self.value_named(name)?;
        Ok(self.scheme_of(value)?.body)
    }

    fn pattern_binding(&mut self, pattern: &'a Pattern, rhs: &'a Rhs) -> Result<(Pattern, Rhs)> {
        let ty = self.unknown();
        let mut variables = Vec::new();
        let pattern = self.pattern(pattern, ty, &mut variables)?;
        for (name, actual) in variables {
            let expected = self.type_so_far(name)?;
            self.expect(actual, expected, name)?;
        }
        Ok((pattern, self.rhs(rhs, ty)?))
    }

    /// The unknowns of some types that belong to the binding that has just been checked.
    fn own_unknowns(&mut self, types: &[Ty]) -> Outcome<Vec<Ty>> {
        let mut unknowns = self.types.variables(types)?;
        unknowns.retain(|&unknown| self.types.is_unknown_below(unknown, self.context.level));
        Ok(unknowns)
    }

    /// Quantifies the types' own unknowns, and the constraints on them. Other constraints are left to what is around.
    fn generalise(
        &mut self,
        types: &[Ty],
        mut left: Vec<Wanted>,
        is_restricted: bool,
        span: &Span,
    ) -> Result<Generalised> {
        let mut quantified: HashSet<Ty> = HashSet::new();
        if !is_restricted {
            quantified.extend(self.own_unknowns(types).map_err(|_| too_large(span))?);
        }
        let mut result = Generalised::default();
        let outer_givens = self.context.givens.len();
        // A constraint with several parameters can bring in more unknowns, and those more constraints.
        let mut known = 0;
        while known < quantified.len() {
            known = quantified.len();
            for wanted in std::mem::take(&mut left) {
                let unknowns =
                    self.own_unknowns(&wanted.constraint.arguments).map_err(|_| too_large(span))?;
                if !unknowns.iter().any(|unknown| quantified.contains(unknown)) {
                    left.push(wanted);
                    continue;
                }
                if !self.meet_by_given(&wanted)? {
                    let (parameter, slot) =
                        self.assume(wanted.constraint.clone()).map_err(|_| too_large(span))?;
                    self.slots[wanted.slot.0] = Evidence::Same(slot);
                    result.parameters.push(parameter);
                    result.slots.push(slot);
                    result.context.push(wanted.constraint.clone());
                }
                quantified
                    .extend(self.own_unknowns(&wanted.constraint.arguments).map_err(|_| too_large(span))?);
            }
        }
        self.context.givens.truncate(outer_givens);

        for wanted in &left {
            for unknown in self.own_unknowns(&wanted.constraint.arguments).map_err(|_| too_large(span))? {
                self.types.replace(unknown, Node::Unknown { level: self.context.level });
            }
        }
        self.context.wanted.extend(left);
        let constrained = result.context.iter().flat_map(|constraint| &constraint.arguments);
        let all: Vec<Ty> = types.iter().chain(constrained).copied().collect();
        for unknown in self.own_unknowns(&all).map_err(|_| too_large(span))? {
            if self.types.is_unknown_below(unknown, self.context.level) {
                self.types.replace(unknown, Node::Quantified(result.variables));
                result.variables += 1;
            }
        }
        Ok(result)
    }

    /// Checks the equations of a function, or of a lambda.
    pub(super) fn function(
        &mut self,
        equations: &'a [Equation],
        ty: Ty,
        span: &Span,
    ) -> Result<Vec<Equation>> {
        let parameters = self.unknowns(equations[0].patterns.len());
        let result = self.unknown();
        let function = self.types.function(&parameters, result);
        self.expect(function, ty, span)?;
        self.equations(equations, &parameters, result)
    }

    pub(super) fn equations(
        &mut self,
        equations: &'a [Equation],
        parameters: &[Ty],
        result: Ty,
    ) -> Result<Vec<Equation>> {
        let mut checked = Vec::new();
        for Equation { patterns, rhs } in equations {
            checked.push(self.scoped(|this| {
                Ok(Equation {
                    patterns: this.bind_patterns(patterns, parameters)?,
                    rhs: this.rhs(rhs, result)?,
                })
            })?);
        }
        Ok(checked)
    }
}
