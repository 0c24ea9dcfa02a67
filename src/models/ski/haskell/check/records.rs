//! Records: making one, matching one, and making a changed copy.

use super::Checker;
use super::pattern::{Bound, Variant};
use super::types::{Ty, TypeId};
use crate::models::ski::haskell::ast::{
    Expr, ExprKind, Name, Pattern, PatternKind, TypedExpr, Update, distinct, is_constructor,
};
use crate::text::{Result, Span};

impl<'a> Checker<'a> {
    /// The type that has a field, and the field's name without its module.
    fn field(&mut self, name: &Name) -> Result<(TypeId, &'a str)> {
        let value = self.global_named(name)?;
        let value = &self.values[value.0];
        match value.scope.owner {
            Some(ty) => Ok((ty, value.name)),
            None => Err(name.error(format!("`{}` is not a field", name.text()))),
        }
    }

    /// For each field of a constructor, its position among some names. `None` if it lacks one of those.
    fn positions(&mut self, variant: Variant, names: &[&Name]) -> Result<Option<Vec<Option<usize>>>> {
        distinct(names.iter().copied())?;
        let count = self.data_types[variant.ty.0].constructors[variant.index].fields.len();
        let mut positions = vec![None; count];
        for (position, name) in names.iter().enumerate() {
            let (ty, bare) = self.field(name)?;
            let fields = &self.data_types[variant.ty.0].constructors[variant.index].fields;
            match fields.iter().position(|field| field.name == Some(bare)) {
                Some(index) if ty == variant.ty => positions[index] = Some(position),
                _ => return Ok(None),
            }
        }
        Ok(Some(positions))
    }

    fn positions_in(&mut self, constructor: &Name, names: &[&Name]) -> Result<(Variant, Vec<Option<usize>>)> {
        let variant = self.variant(constructor)?;
        for name in names {
            if self.positions(variant, &[name])?.is_none() {
                return Err(name.error(format!("`{}` has no field `{}`", constructor.text(), name.text())));
            }
        }
        Ok((variant, self.positions(variant, names)?.unwrap_or_default()))
    }

    pub(super) fn record_pattern(
        &mut self,
        constructor: &Name,
        names: &'a [Name],
        parts: &'a [Pattern],
        expected: Ty,
        bound: &mut Bound<'a>,
    ) -> Result<Pattern> {
        let (variant, positions) = self.positions_in(constructor, &names.iter().collect::<Vec<_>>())?;
        let mut fields = Vec::new();
        for (position, ty) in
            positions.into_iter().zip(self.expect_variant(variant, expected, constructor)?)
        {
            fields.push(match position {
                Some(position) => self.pattern(&parts[position], ty, bound)?,
                None => Pattern { span: constructor.clone(), kind: PatternKind::Wildcard },
            });
        }
        Ok(self.constructed(variant, fields, constructor))
    }

    pub(super) fn record(
        &mut self,
        head: &'a Expr,
        fields: &'a [(Name, Expr)],
        expected: Ty,
    ) -> Result<ExprKind> {
        let span = &head.span;
        let names: Vec<&Name> = fields.iter().map(|(name, _)| name).collect();
        if !matches!(head.kind, ExprKind::Name) || !is_constructor(span.text()) {
            return self.update(head, &names, fields, expected);
        }
        let (variant, positions) = self.positions_in(span, &names)?;
        let types = self.expect_variant(variant, expected, span)?;
        let mut arguments = Vec::new();
        for (index, (position, ty)) in positions.into_iter().zip(types).enumerate() {
            arguments.push(match position {
                Some(position) => self.expression(&fields[position].1, ty)?,
                None => self.missing_field(variant, index, span)?,
            });
        }
        let value = self.data_types[variant.ty.0].constructors[variant.index].value;
        Ok(ExprKind::Apply(TypedExpr::Global(value, self.slot_list(Vec::new())).at(span).into(), arguments))
    }

    fn missing_field(&self, variant: Variant, index: usize, span: &Span) -> Result<Expr> {
        let ty = &self.data_types[variant.ty.0];
        let field = ty.constructors[variant.index].fields[index];
        let name = field.name.map_or_else(|| (index + 1).to_string(), |name| format!("`{name}`"));
        if field.is_strict && !ty.is_newtype {
            return Err(span.error(format!("the strict field {name} is given no value")));
        }
        Ok(TypedExpr::Fail(format!("the field {name} of `{}` ({}) has no value", span.text(), span.place()))
            .at(span))
    }

    /// The new record may have another type, as far as only the new fields decide that.
    fn update(
        &mut self,
        head: &'a Expr,
        names: &[&Name],
        fields: &'a [(Name, Expr)],
        expected: Ty,
    ) -> Result<ExprKind> {
        let span = &head.span;
        let Some(first) = names.first() else { return Err(span.error("this update has no fields")) };
        let (ty, _) = self.field(first)?;
        let old_type = self.unknown();
        let old = self.expect_applied(ty, old_type, span)?;
        let record = self.expression(head, old_type)?;
        let new = self.expect_applied(ty, expected, span)?;
        let value_types = self.unknowns(fields.len());
        let mut constructors = Vec::new();
        for index in 0..self.data_types[ty.0].constructors.len() {
            let variant = Variant { ty, index };
            let Some(positions) = self.positions(variant, names)? else { continue };
            let before = self.field_types(variant, &old, span)?;
            let after = self.field_types(variant, &new, span)?;
            for ((position, before), after) in positions.iter().zip(before).zip(after) {
                self.expect(position.map_or(before, |position| value_types[position]), after, span)?;
            }
            constructors.push((self.data_types[ty.0].constructors[index].value, positions));
        }
        if constructors.is_empty() {
            return Err(first.error("no constructor has all of these fields"));
        }
        let values = fields.iter().zip(value_types).map(|((_, value), ty)| self.expression(value, ty));
        let update = Update { record, values: values.collect::<Result<_>>()?, constructors };
        Ok(ExprKind::Typed(TypedExpr::Update(update).into()))
    }
}
