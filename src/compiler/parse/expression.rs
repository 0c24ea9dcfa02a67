//! Expressions.

use super::Parser;
use crate::compiler::ast::{Expr, Name, Piece};
use crate::compiler::lex::Kind;
use crate::text::Result;

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Result<Expr> {
        let mut pieces = Vec::new();
        loop {
            pieces.extend(self.take(|token| token.span.text() == "-").map(Piece::Negate));
            let operand = self.nested(Self::operand)?;
            match self.operator()? {
                Some(operator) => pieces.extend([Piece::Operand(operand), Piece::Operator(operator)]),
                None if pieces.is_empty() => return Ok(operand),
                None => {
                    pieces.push(Piece::Operand(operand));
                    return Ok(Expr::Infix(pieces));
                }
            }
        }
    }

    /// A symbol, or a name in backquotes.
    pub(super) fn operator(&mut self) -> Result<Option<Name>> {
        if !self.eat("`") {
            return Ok(self.take(|token| token.kind == Kind::Operator));
        }
        let name = self.take(|token| matches!(token.kind, Kind::Variable | Kind::Constructor));
        let name = name.ok_or_else(|| self.expected("a name"))?;
        self.expect("`").map(|()| Some(name))
    }

    fn operand(&mut self) -> Result<Expr> {
        let span = self.here().clone();
        if self.eat("\\") {
            let parameters = self.parameters();
            if parameters.is_empty() {
                return Err(self.expected("a parameter"));
            }
            self.expect("->")?;
            Ok(Expr::Lambda(parameters, Box::new(self.expression()?)))
        } else if self.eat("let") {
            let declarations = self.declarations()?;
            self.expect("in")?;
            Ok(Expr::Let(declarations, Box::new(self.expression()?)))
        } else if self.eat("if") {
            let condition = self.expression()?;
            self.expect("then")?;
            let then = self.expression()?;
            self.expect("else")?;
            Ok(Expr::If(span, Box::new([condition, then, self.expression()?])))
        } else {
            let function = self.atom()?.ok_or_else(|| self.expected("an expression"))?;
            let arguments: Vec<Expr> =
                std::iter::from_fn(|| self.atom().transpose()).collect::<Result<_>>()?;
            Ok(if arguments.is_empty() { function } else { Expr::Apply(Box::new(function), arguments) })
        }
    }

    fn atom(&mut self) -> Result<Option<Expr>> {
        let Some(token) = self.peek() else { return Ok(None) };
        let atom = match token.kind {
            Kind::Variable | Kind::Constructor => Expr::Name(token.span.clone()),
            Kind::Integer(value) => Expr::Integer(value, token.span.clone()),
            _ if self.eat("(") => return self.parenthesised().map(Some),
            _ => return Ok(None),
        };
        self.at += 1;
        Ok(Some(atom))
    }

    fn parenthesised(&mut self) -> Result<Expr> {
        let closes_next = self.ahead(1).is_some_and(|token| token.is(")"));
        let inner = match self.take(|token| token.kind == Kind::Operator && closes_next) {
            Some(operator) => Expr::Name(operator),
            None => self.expression()?,
        };
        if !self.sees(")") {
            return Err(self.expected("`)`"));
        }
        self.at += 1;
        Ok(inner)
    }
}
