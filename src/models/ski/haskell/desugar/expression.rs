//! Expressions and local definitions.

use super::infix::postfix;
use super::matching::{Fallback, Outcome, Row};
use super::{Desugarer, Origin};
use crate::arch::data::{CONS, NIL};
use crate::models::ski::core::{Binding, Id, Node, Var};
use crate::models::ski::haskell::ast::{
    Declarations, Equation, Expr, ExprKind, Literal, Name, Piece, Qualifier, Rhs,
};
use crate::text::{Diagnostic, Result, Span, deep};

fn binding(name: &Name, var: Var, value: Id) -> Binding {
    Binding { var, name: name.clone(), value, is_fallback: false }
}

impl<'a> Desugarer<'a> {
    pub(super) fn expression(&mut self, Expr { span, kind }: &'a Expr) -> Result<Id> {
        let (function, arguments) = match kind {
            ExprKind::Name => return self.name(span),
            ExprKind::Literal(literal) => return self.literal(literal, span),
            ExprKind::Infix(pieces) => return self.infix(pieces),
            ExprKind::RightSection(operator, operand) => return self.right_section(operator, operand),
            ExprKind::Lambda(equation) => return self.function(span, std::slice::from_ref(equation)),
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
            ExprKind::Wildcard | ExprKind::As(_) | ExprKind::Lazy(_) => {
                return Err(span.error("this is a pattern, where an expression should be"));
            }
            ExprKind::Apply(_, arguments) if self.origin == Origin::Prelude && span.text() == "primFail" => {
                return Ok(self.failure(arguments[0].span.text().trim_matches('"'), span));
            }
            ExprKind::Apply(function, arguments) => (self.expression(function)?, arguments.as_slice()),
            ExprKind::If(parts) => (self.built_in("if", span), parts.as_slice()),
            ExprKind::Range(function, parts) => (self.built_in(function, span), parts.as_slice()),
            ExprKind::Tuple(parts) => (self.tuple(parts.len(), span)?, parts.as_slice()),
            ExprKind::TupleConstructor(size) => return self.tuple(*size, span),
        };
        let arguments = self.expressions(arguments)?;
        Ok(self.core.apply(function, arguments))
    }

    fn expressions(&mut self, exprs: &'a [Expr]) -> Result<Vec<Id>> {
        exprs.iter().map(|expr| self.expression(expr)).collect()
    }

    pub(super) fn tuple(&mut self, size: usize, span: &Span) -> Result<Id> {
        let number = self.constructors.tuple(size, span)?;
        Ok(self.key(number, span))
    }

    fn right_section(&mut self, operator: &Name, operand: &'a Expr) -> Result<Id> {
        let operator = self.name(operator)?;
        let operand = self.expression(operand)?;
        let left = self.core.fresh();
        let partial = self.core.apply_vars(operator, &[left]);
        let body = self.core.apply(partial, [operand]);
        Ok(self.core.lambda(&[left], body))
    }

    fn infix(&mut self, pieces: &'a [Piece<Expr>]) -> Result<Id> {
        let ordered =
            postfix(pieces, self).map_err(|conflict| self.first_undefined(pieces).unwrap_or(conflict))?;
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

    /// Translates something with local definitions in scope.
    pub(super) fn local(
        &mut self,
        declarations: &'a Declarations,
        body: impl FnOnce(&mut Self) -> Result<Id>,
    ) -> Result<Id> {
        let Declarations { functions, patterns, fixities } = declarations;
        let names =
            functions.iter().map(|it| &it.name).chain(patterns.iter().flat_map(|(it, _)| it.variables()));
        let scope: Vec<(&Name, Var)> = names.map(|name| (name, self.core.fresh())).collect();
        self.with_variables(&scope, fixities, |this| {
            let mut values = Vec::new();
            let mut wholes = Vec::new();
            for function in functions {
                values.push(this.function(&function.name, &function.equations)?);
            }
            for (pattern, rhs) in patterns {
                let whole = this.core.fresh();
                let resolved = this.resolve(pattern)?;
                wholes.push(binding(&pattern.span, whole, this.value(rhs, &pattern.span)?));
                for name in pattern.variables() {
                    values.push(this.select(whole, resolved.clone(), name)?);
                }
            }
            let named = scope.iter().zip(values).map(|(&(name, var), value)| binding(name, var, value));
            let bindings: Box<[Binding]> = named.chain(wholes).collect();
            let body = body(this)?;
            Ok(if bindings.is_empty() { body } else { this.core.add(Node::Let(bindings, body)) })
        })
    }

    /// The right side of a pattern binding.
    pub(super) fn value(&mut self, rhs: &'a Rhs, span: &'a Span) -> Result<Id> {
        self.rows(&[], vec![Row::new(Vec::new(), Outcome::Rhs(rhs))], Fallback::Fail(span))
    }
}
