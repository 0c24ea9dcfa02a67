//! Checks a pattern against the type of what it is matched with. A newtype's constructor leaves no trace.

use super::Checker;
use super::convert::Variables;
use super::messages::too_large;
use super::tables::Definition;
use super::types::{LIST, Scheme, Ty, TypeId};
use crate::models::ski::haskell::ast::{
    Expr, ExprKind, Literal, Name, Pattern, PatternKind, Piece, TypedExpr, TypedPattern, distinct,
};
use crate::models::ski::haskell::subset::{MAX_NESTING, pattern_too_large, wrong_fields};
use crate::text::{Result, Span, deep};

/// The variables that patterns bind, with their types.
pub type Bound<'a> = Vec<(&'a Name, Ty)>;

/// One of a type's constructors.
#[derive(Clone, Copy)]
pub struct Variant {
    pub ty: TypeId,
    pub index: usize,
}

impl<'a> Checker<'a> {
    /// Leaves their variables bound.
    pub(super) fn bind_patterns(&mut self, patterns: &'a [Pattern], types: &[Ty]) -> Result<Vec<Pattern>> {
        let mut bound = Vec::new();
        let checked = self.patterns(patterns, types.iter().copied(), &mut bound)?;
        distinct(bound.iter().map(|(name, _)| *name))?;
        for (name, ty) in bound {
            let value = self.bind_local(name);
            self.set_scheme(value, Scheme::plain(ty));
        }
        Ok(checked)
    }

    fn patterns(
        &mut self,
        patterns: &'a [Pattern],
        types: impl IntoIterator<Item = Ty>,
        bound: &mut Bound<'a>,
    ) -> Result<Vec<Pattern>> {
        patterns.iter().zip(types).map(|(pattern, ty)| deep(|| self.pattern(pattern, ty, bound))).collect()
    }

    pub(super) fn pattern(
        &mut self,
        Pattern { span, kind }: &'a Pattern,
        expected: Ty,
        bound: &mut Bound<'a>,
    ) -> Result<Pattern> {
        let kind = match kind {
            PatternKind::Wildcard | PatternKind::Typed(..) => PatternKind::Wildcard,
            PatternKind::As(inner) => {
                bound.push((span, expected));
                PatternKind::As(self.pattern(inner, expected, bound)?.into())
            }
            PatternKind::Lazy(inner) => PatternKind::Lazy(self.pattern(inner, expected, bound)?.into()),
            PatternKind::Strict(inner) => PatternKind::Strict(self.pattern(inner, expected, bound)?.into()),
            PatternKind::Signed(inner, ty) => {
                let scheme = self.scheme(ty, Variables::open())?;
                let (actual, _) = self.instantiate(&scheme, span)?;
                self.expect(actual, expected, span)?;
                return self.pattern(inner, expected, bound);
            }
            PatternKind::Literal(literal) if self.expect_text(literal, expected, span)? => {
                PatternKind::Literal(literal.clone())
            }
            PatternKind::Literal(literal) => {
                let number = self.number(literal, expected, span);
                let equality = self.want_base("Eq", expected, span);
                PatternKind::Typed(TypedPattern::Number(number, equality).into(), Vec::new())
            }
            PatternKind::Successor(inner, k) => {
                let inner = self.pattern(inner, expected, bound)?;
                self.successor(inner, &Literal::Integer(k.clone()), expected)
            }
            PatternKind::Tuple(parts) => {
                let tuple = self.tuple_type(parts.len(), span);
                let types = self.expect_applied(tuple, expected, span)?;
                PatternKind::Tuple(self.patterns(parts, types, bound)?)
            }
            PatternKind::List(elements) => {
                let element = self.expect_applied(LIST, expected, span)?[0];
                PatternKind::List(self.patterns(elements, std::iter::repeat(element), bound)?)
            }
            PatternKind::Constructor(fields) => {
                let variant = self.variant_with(span, fields.len())?;
                let types = self.expect_variant(variant, expected, span)?;
                let fields = self.patterns(fields, types, bound)?;
                return Ok(self.constructed(variant, fields, span));
            }
            PatternKind::Record(names, parts) => {
                return self.record_pattern(span, names, parts, expected, bound);
            }
            PatternKind::Infix(pieces) => return self.infix_pattern(pieces, expected, span, bound),
        };
        Ok(Pattern { span: span.clone(), kind })
    }

    /// `n + k` is `Just n`, for what `primSuccessor k` makes of the value.
    fn successor(&mut self, inner: Pattern, k: &Literal, ty: Ty) -> PatternKind {
        let span = inner.span.clone();
        let integral = self.want_base("Integral", ty, &span);
        let function =
            TypedExpr::Global(self.base_value("primSuccessor"), self.slot_list(vec![integral])).at(&span);
        let k = TypedExpr::Number(self.number(k, ty, &span)).at(&span);
        let view = Expr { span: span.clone(), kind: ExprKind::Apply(function.into(), vec![k]) };
        let just = PatternKind::Typed(TypedPattern::Constructor(self.base_value("Just")).into(), vec![inner]);
        PatternKind::Typed(TypedPattern::View(view).into(), vec![Pattern { span, kind: just }])
    }

    fn infix_pattern(
        &mut self,
        pieces: &'a [Piece<Pattern>],
        expected: Ty,
        span: &Span,
        bound: &mut Bound<'a>,
    ) -> Result<Pattern> {
        if pieces.len() > 2 * MAX_NESTING {
            return Err(pattern_too_large(span));
        }
        let mut operands: Vec<(Pattern, Ty)> = Vec::new();
        for piece in self.in_postfix(pieces)? {
            let ty = self.unknown();
            let pattern = match piece {
                Piece::Operand(operand) => self.pattern(operand, ty, bound)?,
                Piece::Operator(name) | Piece::Negate(name) => {
                    let variant = self.variant_with(name, 2)?;
                    let types = self.expect_variant(variant, ty, name)?;
                    let mut fields = Vec::new();
                    for ((field, actual), wanted) in
                        operands.split_off(operands.len() - 2).into_iter().zip(types)
                    {
                        self.expect(actual, wanted, &field.span)?;
                        fields.push(field);
                    }
                    self.constructed(variant, fields, name)
                }
            };
            operands.push((pattern, ty));
        }
        let (pattern, actual) = operands.remove(0);
        self.expect(actual, expected, span)?;
        Ok(pattern)
    }

    pub(super) fn variant(&mut self, name: &Name) -> Result<Variant> {
        let value = self.value_named(name)?;
        match self.values[value.0].definition {
            Definition::Constructor { ty, index } => Ok(Variant { ty, index }),
            _ => Err(name.error(format!("`{}` is not a constructor", name.text()))),
        }
    }

    fn variant_with(&mut self, name: &Name, given: usize) -> Result<Variant> {
        let variant = self.variant(name)?;
        let wanted = self.data_types[variant.ty.0].constructors[variant.index].fields.len();
        if wanted == given { Ok(variant) } else { Err(wrong_fields(name, wanted, given)) }
    }

    /// Expects a constructor's type. Returns the types of its fields.
    pub(super) fn expect_variant(&mut self, variant: Variant, expected: Ty, span: &Span) -> Result<Vec<Ty>> {
        let arguments = self.expect_applied(variant.ty, expected, span)?;
        self.field_types(variant, &arguments, span)
    }

    pub(super) fn field_types(
        &mut self,
        Variant { ty, index }: Variant,
        arguments: &[Ty],
        span: &Span,
    ) -> Result<Vec<Ty>> {
        let fields = &self.data_types[ty.0].constructors[index].fields;
        fields
            .iter()
            .map(|field| self.types.substitute(field.ty, arguments).map_err(|_| too_large(span)))
            .collect()
    }

    pub(super) fn constructed(
        &self,
        Variant { ty, index }: Variant,
        mut fields: Vec<Pattern>,
        span: &Span,
    ) -> Pattern {
        let ty = &self.data_types[ty.0];
        if ty.is_newtype {
            return fields.remove(0);
        }
        let constructor = TypedPattern::Constructor(ty.constructors[index].value);
        Pattern { span: span.clone(), kind: PatternKind::Typed(constructor.into(), fields) }
    }

    /// Whether some value does not match a checked pattern.
    pub(super) fn may_fail(&self, pattern: &Pattern) -> bool {
        let is_test = match &pattern.kind {
            PatternKind::Lazy(_) => return false,
            PatternKind::Literal(_) | PatternKind::List(_) => true,
            PatternKind::Typed(typed, _) => match **typed {
                TypedPattern::Constructor(value) => match self.values[value.0].definition {
                    Definition::Constructor { ty, .. } => self.data_types[ty.0].constructors.len() > 1,
                    _ => true,
                },
                _ => true,
            },
            _ => false,
        };
        is_test || pattern.parts().into_iter().any(|part| deep(|| self.may_fail(part)))
    }
}
