//! Expressions and local definitions.

use super::Desugarer;
use crate::arch::Width;
use crate::compiler::ast::{Declarations, Expr, Function, Name, Piece};
use crate::compiler::core::{Binding, Id, Node};
use crate::text::{Result, Span};

/// Somewhere in an expression, near its start.
pub fn place(expr: &Expr) -> &Span {
    match expr {
        Expr::Name(span) | Expr::Integer(_, span) | Expr::If(span, _) => span,
        Expr::Apply(inner, _) | Expr::Lambda(_, inner) | Expr::Let(_, inner) => place(inner),
        Expr::Infix(pieces) => match &pieces[0] {
            Piece::Operand(first) => place(first),
            Piece::Operator(span) | Piece::Negate(span) => span,
        },
    }
}

impl<'a> Desugarer<'a> {
    pub(super) fn function(&mut self, function: &'a Function) -> Result<Id> {
        self.lambda(&function.parameters, &function.body)
    }

    pub(super) fn expression(&mut self, expr: &'a Expr) -> Result<Id> {
        match expr {
            Expr::Name(name) => self.name(name),
            Expr::Integer(value, span) => self.integer(*value, span),
            Expr::Apply(function, arguments) => {
                let function = self.expression(function)?;
                self.apply_to(function, arguments)
            }
            Expr::Infix(pieces) => self.infix(pieces),
            Expr::Lambda(parameters, body) => self.lambda(parameters, body),
            Expr::If(span, parts) => {
                let function = self.built_in("if", span);
                self.apply_to(function, parts.as_slice())
            }
            Expr::Let(declarations, body) => self.local(declarations, body),
        }
    }

    fn apply_to(&mut self, function: Id, arguments: &'a [Expr]) -> Result<Id> {
        let arguments =
            arguments.iter().map(|argument| self.expression(argument)).collect::<Result<Vec<_>>>()?;
        Ok(self.core.apply(function, arguments))
    }

    fn integer(&mut self, value: u64, span: &Span) -> Result<Id> {
        let width = self.target.width;
        let largest = width.integers() - 1;
        match u32::try_from(value) {
            Ok(word) if word <= largest => Ok(self.core.add(Node::Word(word))),
            _ => {
                let error =
                    span.error(format!("{value} is too large: this machine's integers end at {largest}"));
                Err(if width == Width::W16 { error.help("try --word 32") } else { error })
            }
        }
    }

    fn lambda(&mut self, parameters: &'a [Name], body: &'a Expr) -> Result<Id> {
        self.with_variables(&parameters.iter().collect::<Vec<_>>(), |this, vars| {
            let body = this.expression(body)?;
            Ok(this.core.lambda(vars, body))
        })
    }

    fn local(&mut self, declarations: &'a Declarations, body: &'a Expr) -> Result<Id> {
        let names: Vec<&Name> = declarations.functions.iter().map(|function| &function.name).collect();
        self.with_variables(&names, |this, vars| {
            let binding = |(function, &var)| {
                Ok(Binding { var, value: this.function(function)?, name: Name::clone(&function.name) })
            };
            let bindings = declarations.functions.iter().zip(vars).map(binding).collect::<Result<_>>()?;
            let body = this.expression(body)?;
            Ok(this.core.add(Node::Let(bindings, body)))
        })
    }
}
