//! Declarations.

use super::Parser;
use crate::compiler::ast::{Declarations, Function, Name};
use crate::compiler::lex::Kind;
use crate::text::Result;

impl Parser<'_> {
    pub(super) fn declarations(&mut self) -> Result<Declarations> {
        let mut declarations = Declarations::default();
        self.block(|parser| parser.function().map(|function| declarations.functions.push(function)))?;
        Ok(declarations)
    }

    fn function(&mut self) -> Result<Function> {
        let first =
            self.take(|token| token.kind == Kind::Variable).ok_or_else(|| self.expected("a definition"))?;
        let (name, mut parameters) = match self.operator()? {
            Some(operator) => (operator, vec![first]),
            None => (first, Vec::new()),
        };
        parameters.extend(self.parameters());
        self.expect("=")?;
        Ok(Function { name, parameters, body: self.expression()? })
    }

    pub(super) fn parameters(&mut self) -> Vec<Name> {
        std::iter::from_fn(|| self.take(|token| token.kind == Kind::Variable || token.is("_"))).collect()
    }
}
