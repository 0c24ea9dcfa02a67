//! What a use of a top-level value comes to: an instance's method, a combinator, a constructor or a copy.

use super::Original;
use crate::arch::Word;
use crate::models::ski::core::Id;
use crate::models::ski::haskell::ast::{ExprKind, Function, Origin, SlotList, TypedExpr, ValueId};
use crate::models::ski::haskell::check::{Definition, Dictionary, LIST};
use crate::models::ski::haskell::desugar::Desugarer;
use crate::models::ski::haskell::desugar::names::PRIMITIVES;
use crate::text::{Result, Span};

/// More in a row run in a circle.
const MAX_ALIASES: usize = 16;

/// The value that a function only names, as `(+) = primPlus` does.
fn alias_of(function: &Function) -> Option<(ValueId, SlotList)> {
    let [equation] = &function.equations[..] else { return None };
    let [(guard, body)] = &equation.rhs.guarded[..] else { return None };
    let ExprKind::Typed(typed) = &body.kind else { return None };
    match **typed {
        TypedExpr::Global(value, slots) if equation.patterns.is_empty() && guard.is_empty() => {
            Some((value, slots))
        }
        _ => None,
    }
}

impl<'a> Desugarer<'a> {
    pub fn base_call(
        &mut self,
        name: &str,
        dictionaries: Vec<Dictionary>,
        arguments: Vec<Id>,
        span: &Span,
    ) -> Result<Id> {
        let value = self.specialiser().checker.base_value(name);
        let function = self.overloaded(value, dictionaries, span)?;
        Ok(self.call(function, arguments))
    }

    /// A combinator that a user's ROM or microcode has added takes the place of the prelude's function of its
    /// name, for the types that it knows: integers, and the lists and structures that are made of them.
    fn exported_in_place_of(&mut self, value: ValueId, dictionaries: &[Dictionary]) -> Option<Word> {
        let target = self.target;
        let checker = &mut self.specialiser().checker;
        let name = checker.values[value.0].name;
        let is_standard = PRIMITIVES.split(' ').chain(["/=", "<=", ">", ">=", "$!"]).any(|it| it == name);
        if !checker.is_in_untyped_prelude(value) || is_standard || name.starts_with(char::is_uppercase) {
            return None;
        }
        let code = target.code(name)?;
        let mut is_plain = |it| {
            checker.type_of(it) == Some(LIST)
                || matches!(checker.base_type_of(it), Some("Int" | "Integer" | "PrimStructure"))
        };
        dictionaries.iter().all(&mut is_plain).then_some(code)
    }

    /// A top-level value, with all its dictionaries or the first of them.
    pub fn overloaded(
        &mut self,
        mut value: ValueId,
        mut dictionaries: Vec<Dictionary>,
        span: &Span,
    ) -> Result<Id> {
        if self.origin == Origin::Program
            && let Some(code) = self.exported_in_place_of(value, &dictionaries)
        {
            return Ok(self.core.word(code));
        }
        let mut aliases = 0;
        loop {
            let checker = &mut self.specialiser().checker;
            match checker.definition(value)? {
                Definition::Method { class, index } => match dictionaries.remove(0) {
                    Dictionary::Instance(instance, context) => {
                        let first;
                        (value, first) = checker.method(instance, context, index)?;
                        dictionaries.splice(..0, first);
                    }
                    unknown => {
                        let index = checker.superclass_count(class) + index;
                        let method = self.entry_of(&unknown, index, span)?;
                        let own: Vec<Id> =
                            dictionaries.iter().map(|own| self.passed(own, span)).collect::<Result<_>>()?;
                        return Ok(self.core.apply(method, own));
                    }
                },
                Definition::Checked(function)
                    if let Some((other, slots)) = alias_of(function)
                        && !checker.is_own(value)
                        && dictionaries.len() == function.dictionaries.len()
                        && aliases < MAX_ALIASES =>
                {
                    let scope = function.dictionaries.iter().copied().zip(dictionaries).collect();
                    dictionaries = checker.dictionaries(slots, &scope)?;
                    value = other;
                    aliases += 1;
                }
                Definition::Constructor { ty, .. } if !checker.data_types[ty.0].is_newtype => {
                    let number = self.constructor_number(value, span)?;
                    return Ok(self.constructor(number, span));
                }
                Definition::Constructor { .. } | Definition::Selector(_) => {
                    return Ok(self.built_in("primCoerce", span));
                }
                Definition::Foreign(foreign) => return Ok(self.foreign(foreign, span)),
                _ => return self.use_copy(Original::Value(value), &dictionaries, span),
            }
        }
    }
}
