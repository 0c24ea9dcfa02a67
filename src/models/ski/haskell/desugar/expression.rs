//! Expressions and local definitions.

use super::matching::{Fallback, Outcome, Row};
use super::{Desugarer, Origin};
use crate::arch::data::{CONS, NIL};
use crate::models::ski::core::{Id, Var};
use crate::models::ski::haskell::ast::{Equation, Expr, ExprKind, Literal, Piece, Qualifier, Rhs};
use crate::models::ski::haskell::infix::postfix;
use crate::models::ski::haskell::subset::needs_types;
use crate::text::{Diagnostic, Result, Span, deep};

impl<'a> Desugarer<'a> {
    pub(super) fn expression(&mut self, Expr { span, kind }: &'a Expr) -> Result<Id> {
        let (function, arguments) = match kind {
            ExprKind::Name => return self.name(span),
            ExprKind::Literal(literal) => return self.literal(literal, span),
            ExprKind::Infix(pieces) => return self.infix(pieces),
            ExprKind::RightSection(parts) => return self.right_section(&parts[0], &parts[1]),
            ExprKind::Lambda(equations) => return self.function(span, equations),
            ExprKind::Signed(inner, _) => return self.expression(inner),
            ExprKind::Typed(typed) => return self.typed_expression(typed, span),
            ExprKind::Do(_) => return Err(needs_types(span, "`do`")),
            ExprKind::Record(..) => return Err(needs_types(span, "a record")),
            ExprKind::Let(declarations, body) => {
                return self.local(declarations, |this| this.expression(body));
            }
            ExprKind::Case(subject, alternatives) => {
                let value = self.expression(subject)?;
                let var = self.core.fresh();
                let body = self.equations(&[var], span, alternatives)?;
                return Ok(self.core.bind((var, span), value, false, body));
            }
            ExprKind::List(elements) => {
                let elements = self.expressions(elements)?;
                let end = self.key(NIL, span);
                return Ok(self.list(elements, end, span));
            }
            ExprKind::Comprehension(element, qualifiers) => {
                return self.comprehension(element, qualifiers, None);
            }
            ExprKind::Wildcard | ExprKind::As(_) | ExprKind::Lazy(_) | ExprKind::Strict(_) => {
                return Err(span.error("this is a pattern, where an expression should be"));
            }
            ExprKind::Apply(_, arguments) if self.origin == Origin::Prelude && span.text() == "primFail" => {
                return Ok(self.failure(arguments[0].span.text().trim_matches('"'), span));
            }
            ExprKind::Apply(function, arguments) => (self.expression(function)?, arguments.as_slice()),
            ExprKind::If(parts) => (self.built_in("if", span), parts.as_slice()),
            ExprKind::Range(function, parts) => (self.built_in(function, span), parts.as_slice()),
            ExprKind::Tuple(parts) => (self.tuple(parts.len(), span)?, parts.as_slice()),
            ExprKind::TupleSection(parts) => return self.tuple_section(parts, span),
        };
        let arguments = self.expressions(arguments)?;
        Ok(self.call(function, arguments))
    }

    pub(super) fn expressions(&mut self, exprs: &'a [Expr]) -> Result<Vec<Id>> {
        exprs.iter().map(|expr| self.expression(expr)).collect()
    }

    pub(super) fn tuple(&mut self, size: usize, span: &Span) -> Result<Id> {
        let number = self.constructors.tuple(size, span)?;
        Ok(self.key(number, span))
    }

    fn tuple_section(&mut self, parts: &'a [Option<Expr>], span: &Span) -> Result<Id> {
        let tuple = self.tuple(parts.len(), span)?;
        let given = parts.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let mut parameters = Vec::new();
        let mut fields = Vec::new();
        for part in &parts[..given] {
            fields.push(match part {
                Some(part) => self.expression(part)?,
                None => {
                    parameters.push(self.core.fresh());
                    self.core.var(parameters[parameters.len() - 1])
                }
            });
        }
        let body = self.core.apply(tuple, fields);
        Ok(self.core.lambda(&parameters, body))
    }

    fn right_section(&mut self, operator: &'a Expr, operand: &'a Expr) -> Result<Id> {
        let operator = self.expression(operator)?;
        let operand = self.expression(operand)?;
        let left = self.core.fresh();
        let partial = self.core.apply_vars(operator, &[left]);
        let body = self.core.apply(partial, [operand]);
        Ok(self.core.lambda(&[left], body))
    }

    fn infix(&mut self, pieces: &'a [Piece<Expr>]) -> Result<Id> {
        let ordered = postfix(pieces, |name| Ok(self.fixity(name.text())))
            .map_err(|conflict| self.first_undefined(pieces).unwrap_or(conflict))?;
        let mut pieces = ordered.into_iter().peekable();
        let mut values = Vec::new();
        while let Some(piece) = pieces.next() {
            let (function, operands) = match piece {
                // The smallest integer has no positive twin, so a negative literal is one word.
                Piece::Operand(Expr { span, kind: ExprKind::Literal(Literal::Integer(value)) })
                    if self.target.signed
                        && pieces.next_if(|next| matches!(next, Piece::Negate(_))).is_some() =>
                {
                    (self.literal(&Literal::Integer(-value), span)?, 0)
                }
                Piece::Operand(expr) => (self.expression(expr)?, 0),
                Piece::Negate(span) => (self.built_in("negate", span), 1),
                Piece::Operator(name) => (self.name(name)?, 2),
            };
            let operands = values.split_off(values.len() - operands);
            values.push(self.core.apply(function, operands));
        }
        Ok(values[0])
    }

    /// An operator that is not defined has no fixity of its own, so no conflict is its real fault.
    fn first_undefined(&mut self, pieces: &[Piece<Expr>]) -> Option<Diagnostic> {
        pieces.iter().find_map(|piece| match piece {
            Piece::Operator(name) => self.name(name).err(),
            _ => None,
        })
    }

    /// The elements of a comprehension, before the list in `rest` if there is one.
    pub(super) fn comprehension(
        &mut self,
        element: &'a Expr,
        qualifiers: &'a [Qualifier],
        rest: Option<Var>,
    ) -> Result<Id> {
        let span = &element.span;
        let end = if let Some(rest) = rest { self.core.var(rest) } else { self.key(NIL, span) };
        let (function, arguments) = deep(|| match qualifiers {
            [] => Ok((self.key(CONS, span), vec![self.expression(element)?, end])),
            [Qualifier::Let(declarations), others @ ..] => {
                Ok((self.local(declarations, |this| this.comprehension(element, others, rest))?, Vec::new()))
            }
            [Qualifier::Test(test), others @ ..] => {
                let parts = vec![self.expression(test)?, self.comprehension(element, others, rest)?, end];
                Ok((self.built_in("if", span), parts))
            }
            [Qualifier::Bind(pattern, source), others @ ..] => {
                let item = self.core.fresh();
                let later = self.core.fresh();
                let row = Row::new(
                    self.resolve_all(std::slice::from_ref(pattern))?,
                    Outcome::Elements(element, others, later),
                );
                let body = self.rows(&[item], vec![row], Fallback::Goto(later))?;
                let parts = vec![self.core.lambda(&[item, later], body), end, self.expression(source)?];
                Result::Ok((self.built_in("foldr", span), parts))
            }
        })?;
        Ok(self.core.apply(function, arguments))
    }

    pub(super) fn function(&mut self, span: &'a Span, equations: &'a [Equation]) -> Result<Id> {
        let parameters = self.core.fresh_many(equations[0].patterns.len());
        let body = self.equations(&parameters, span, equations)?;
        Ok(self.core.lambda(&parameters, body))
    }

    fn equations(&mut self, subjects: &[Var], span: &'a Span, equations: &'a [Equation]) -> Result<Id> {
        let row = |equation: &'a Equation| {
            Ok(Row::new(self.resolve_all(&equation.patterns)?, Outcome::Rhs(&equation.rhs)))
        };
        let rows = equations.iter().map(row).collect::<Result<_>>()?;
        self.rows(subjects, rows, Fallback::Fail(span))
    }

    /// The right side of a pattern binding.
    pub(super) fn value(&mut self, rhs: &'a Rhs, span: &'a Span) -> Result<Id> {
        self.rows(&[], vec![Row::new(Vec::new(), Outcome::Rhs(rhs))], Fallback::Fail(span))
    }
}
