//! Checks an expression against the type that is expected of it.

use super::Checker;
use super::convert::Variables;
use super::tables::Definition;
use super::types::{LIST, Node, Ty};
use crate::models::ski::haskell::ast::{
    Declarations, Equation, Expr, ExprKind, Function, Literal, Name, Number, Piece, QualifiedType, TypedExpr,
    ValueId,
};
use crate::models::ski::haskell::infix::postfix;
use crate::text::{Result, Span, deep};

/// A checked expression, and its type.
pub struct Inferred {
    pub expr: Expr,
    pub ty: Ty,
}

impl<'a> Checker<'a> {
    pub(super) fn expression(&mut self, expr: &'a Expr, expected: Ty) -> Result<Expr> {
        Ok(Expr { span: expr.span.clone(), kind: deep(|| self.expression_kind(expr, expected))? })
    }

    pub(super) fn infer(&mut self, expr: &'a Expr) -> Result<Inferred> {
        if matches!(expr.kind, ExprKind::Name) {
            return self.variable(&expr.span);
        }
        let ty = self.unknown();
        Ok(Inferred { expr: self.expression(expr, ty)?, ty })
    }

    fn variable(&mut self, name: &Name) -> Result<Inferred> {
        let value = self.value_named(name)?;
        self.use_of(value, name)
    }

    pub(super) fn use_of(&mut self, value: ValueId, span: &Span) -> Result<Inferred> {
        let scheme = self.scheme_of(value)?;
        let (ty, slots) = self.instantiate(&scheme, span)?;
        let slots = self.values[value.0].recursion.unwrap_or_else(|| self.slot_list(slots));
        let is_local = matches!(self.values[value.0].definition, Definition::Local);
        let used = if is_local { TypedExpr::Local(slots) } else { TypedExpr::Global(value, slots) };
        Ok(Inferred { expr: used.at(span), ty })
    }

    /// Expects a constructor, applied to new unknowns. Returns those.
    pub(super) fn expect_applied(&mut self, ty: super::TypeId, expected: Ty, span: &Span) -> Result<Vec<Ty>> {
        let count = self.data_types[ty.0].parameters.len();
        let (head, arguments) = self.types.spine(expected);
        if self.types.node(head) == Node::Constructor(ty) && arguments.len() == count {
            return Ok(arguments);
        }
        let arguments = self.unknowns(count);
        let whole = self.types.applied(ty, &arguments);
        self.expect(whole, expected, span)?;
        Ok(arguments)
    }

    fn expression_kind(&mut self, Expr { span, kind }: &'a Expr, expected: Ty) -> Result<ExprKind> {
        Ok(match kind {
            ExprKind::Name => {
                let Inferred { expr, ty } = self.variable(span)?;
                self.expect(ty, expected, span)?;
                expr.kind
            }
            ExprKind::Literal(literal) => self.literal(literal, expected, span)?.kind,
            ExprKind::Apply(function, arguments) => {
                let function = self.infer(function)?;
                self.application(function, arguments, expected)?
            }
            ExprKind::Range(name, parts) => {
                let function = self.use_of(self.base_value(name), span)?;
                self.application(function, parts, expected)?
            }
            ExprKind::Infix(pieces) => self.infix(pieces, expected)?,
            ExprKind::RightSection(parts) => {
                let operator = self.infer(&parts[0])?;
                let (parameters, result) = self.parameters_of(&operator, 2)?;
                let operand = self.expression(&parts[1], parameters[1])?;
                let section = self.types.function(&parameters[..1], result);
                self.expect(section, expected, span)?;
                ExprKind::RightSection([operator.expr, operand].into())
            }
            ExprKind::Lambda(equations) => ExprKind::Lambda(self.function(equations, expected, span)?),
            ExprKind::If(parts) => {
                let truth = self.base_type("Bool");
                let condition = self.expression(&parts[0], truth)?;
                ExprKind::If(
                    [condition, self.expression(&parts[1], expected)?, self.expression(&parts[2], expected)?]
                        .into(),
                )
            }
            ExprKind::Let(declarations, body) => self.scoped(|this| {
                Ok(ExprKind::Let(
                    this.local_declarations(declarations)?,
                    this.expression(body, expected)?.into(),
                ))
            })?,
            ExprKind::Case(subject, alternatives) => {
                let Inferred { expr, ty } = self.infer(subject)?;
                ExprKind::Case(expr.into(), self.equations(alternatives, &[ty], expected)?)
            }
            ExprKind::Tuple(parts) => {
                let tuple = self.tuple_type(parts.len(), span);
                let types = self.expect_applied(tuple, expected, span)?;
                ExprKind::Tuple(self.expressions(parts, types)?)
            }
            ExprKind::TupleSection(parts) => self.tuple_section(parts, expected, span)?,
            ExprKind::List(elements) => {
                let element = self.expect_applied(LIST, expected, span)?[0];
                ExprKind::List(self.expressions(elements, std::iter::repeat(element))?)
            }
            ExprKind::Comprehension(element, qualifiers) => {
                let ty = self.expect_applied(LIST, expected, span)?[0];
                self.comprehension(element, qualifiers, ty)?
            }
            ExprKind::Do(statements) => self.statements(statements, expected, span)?,
            ExprKind::Record(head, fields) => self.record(head, fields, expected)?,
            ExprKind::Signed(inner, ty) => self.signed_expression(inner, ty, expected)?,
            ExprKind::Wildcard
            | ExprKind::As(_)
            | ExprKind::Lazy(_)
            | ExprKind::Strict(_)
            | ExprKind::Typed(_) => {
                return Err(span.error("this is a pattern, where an expression should be"));
            }
        })
    }

    fn expressions(&mut self, exprs: &'a [Expr], types: impl IntoIterator<Item = Ty>) -> Result<Vec<Expr>> {
        exprs.iter().zip(types).map(|(expr, ty)| self.expression(expr, ty)).collect()
    }

    pub(super) fn number(&mut self, literal: &Literal, ty: Ty, span: &Span) -> Number {
        let class = if matches!(literal, Literal::Integer(_)) { "Num" } else { "Fractional" };
        Number { literal: literal.clone(), dictionary: self.want_base(class, ty, span) }
    }

    /// Expects the type of a character or a string. Returns whether the literal is one.
    pub(super) fn expect_text(&mut self, literal: &Literal, expected: Ty, span: &Span) -> Result<bool> {
        let ty = match literal {
            Literal::Integer(_) | Literal::Fraction { .. } => return Ok(false),
            Literal::Character(_) => self.base_type("Char"),
            Literal::Text(_) => {
                let character = self.base_type("Char");
                self.types.applied(LIST, &[character])
            }
        };
        self.expect(ty, expected, span)?;
        Ok(true)
    }

    fn literal(&mut self, literal: &Literal, expected: Ty, span: &Span) -> Result<Expr> {
        if self.expect_text(literal, expected, span)? {
            return Ok(Expr { span: span.clone(), kind: ExprKind::Literal(literal.clone()) });
        }
        Ok(TypedExpr::Number(self.number(literal, expected, span)).at(span))
    }

    /// The types of a function's first parameters, and of what it gives for them.
    fn parameters_of(&mut self, function: &Inferred, count: usize) -> Result<(Vec<Ty>, Ty)> {
        let mut parameters = Vec::new();
        let mut result = function.ty;
        while parameters.len() < count {
            if let Some((parameter, rest)) = self.types.as_function(result) {
                parameters.push(parameter);
                result = rest;
                continue;
            }
            let (head, _) = self.types.spine(result);
            if !matches!(self.types.node(head), Node::Unknown { .. }) {
                let shown = self.show_type(function.ty);
                let arguments = if count == 1 { "an argument".into() } else { format!("{count} arguments") };
                return Err(function
                    .expr
                    .span
                    .error(format!("this has the type `{shown}`, but is given {arguments}")));
            }
            let parts = self.unknowns(2);
            let arrow = self.types.function(&parts[..1], parts[1]);
            self.expect(result, arrow, &function.expr.span)?;
        }
        Ok((parameters, result))
    }

    fn application(&mut self, function: Inferred, arguments: &'a [Expr], expected: Ty) -> Result<ExprKind> {
        if let ExprKind::Typed(head) = &function.expr.kind
            && matches!(**head, TypedExpr::Global(value, _) if value == self.base_value("primFail"))
            && let ExprKind::Literal(Literal::Text(codes)) = &arguments[0].kind
        {
            let text = codes.iter().filter_map(|&code| char::from_u32(code)).collect();
            return Ok(ExprKind::Typed(TypedExpr::Fail(text).into()));
        }
        let (parameters, result) = self.parameters_of(&function, arguments.len())?;
        // An unknown is walked through when it is bound. Before the arguments, the result is still small.
        if matches!(self.types.node(expected), Node::Unknown { .. }) {
            self.expect(result, expected, &function.expr.span)?;
        }
        let arguments = self.expressions(arguments, parameters)?;
        self.expect(result, expected, &function.expr.span)?;
        Ok(ExprKind::Apply(function.expr.into(), arguments))
    }

    pub(super) fn in_postfix<T>(&mut self, pieces: &'a [Piece<T>]) -> Result<Vec<&'a Piece<T>>> {
        postfix(pieces, |name| {
            let operator = self.value_named(name)?;
            Ok(self.values[operator.0].fixity)
        })
    }

    fn infix(&mut self, pieces: &'a [Piece<Expr>], expected: Ty) -> Result<ExprKind> {
        let mut pieces = self.in_postfix(pieces)?.into_iter().peekable();
        let mut steps = Vec::new();
        let mut operands: Vec<(Ty, Span)> = Vec::new();
        while let Some(piece) = pieces.next() {
            let (function, count) = match piece {
                // -0 is left to `negate`, since as a Double it is not 0.
                Piece::Operand(Expr { span, kind: ExprKind::Literal(literal) })
                    if !matches!(literal, Literal::Integer(value) if value.bits() == 0)
                        && let Some(negative) = literal.negated()
                        && pieces.next_if(|next| matches!(next, Piece::Negate(_))).is_some() =>
                {
                    let ty = self.unknown();
                    (Inferred { expr: self.literal(&negative, ty, span)?, ty }, 0)
                }
                Piece::Operand(operand) => (self.infer(operand)?, 0),
                Piece::Negate(span) => (self.use_of(self.base_value("negate"), span)?, 1),
                Piece::Operator(name) => (self.variable(name)?, 2),
            };
            let (parameters, result) = self.parameters_of(&function, count)?;
            for ((actual, span), parameter) in
                operands.split_off(operands.len() - count).into_iter().zip(parameters)
            {
                self.expect(actual, parameter, &span)?;
            }
            operands.push((result, function.expr.span.clone()));
            steps.push((function.expr, count));
        }
        let (actual, span) = &operands[0];
        self.expect(*actual, expected, span)?;
        Ok(ExprKind::Typed(TypedExpr::Postfix(steps).into()))
    }

    fn tuple_section(&mut self, parts: &'a [Option<Expr>], expected: Ty, span: &Span) -> Result<ExprKind> {
        let types = self.unknowns(parts.len());
        let mut checked = Vec::new();
        let mut missing = Vec::new();
        for (part, &ty) in parts.iter().zip(&types) {
            checked.push(part.as_ref().map(|part| self.expression(part, ty)).transpose()?);
            if part.is_none() {
                missing.push(ty);
            }
        }
        let tuple = self.tuple_type(parts.len(), span);
        let tuple = self.types.applied(tuple, &types);
        let section = self.types.function(&missing, tuple);
        self.expect(section, expected, span)?;
        Ok(ExprKind::TupleSection(checked))
    }

    /// With a context, `e :: T` is `let { name :: T; name = e } in name`. The name is that of its first class, which no variable has.
    fn signed_expression(
        &mut self,
        inner: &'a Expr,
        ty: &'a QualifiedType,
        expected: Ty,
    ) -> Result<ExprKind> {
        let span = &inner.span;
        let scheme = self.scheme(ty, Variables::open())?;
        let (checked, dictionaries) =
            self.assuming(&scheme, span, |this, ty, _| this.expression(inner, ty))?;
        let (actual, slots) = self.instantiate(&scheme, span)?;
        self.expect(actual, expected, span)?;
        let Some(name) = ty.context.first().map(|constraint| &constraint.span) else {
            return Ok(checked.kind);
        };
        let equations = vec![Equation { patterns: Vec::new(), rhs: checked.into() }];
        let functions = vec![Function { name: name.clone(), dictionaries, equations }];
        let used = TypedExpr::Local(self.slot_list(slots)).at(name);
        Ok(ExprKind::Let(Declarations { functions, ..Declarations::default() }, used.into()))
    }
}
