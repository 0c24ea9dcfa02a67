//! `class`, `instance`, `default` and `foreign`.

use super::Parser;
use super::types::head_of;
use crate::models::ski::haskell::ast::{Class, Declarations, Foreign, Instance, Name, QualifiedType, Type};
use crate::models::ski::haskell::lex::Kind;
use crate::models::ski::haskell::subset::needs_extension;
use crate::text::Result;

impl Parser<'_> {
    fn is_library(&self) -> bool {
        self.start.source.is_built_in
    }

    fn methods(&mut self) -> Result<Declarations> {
        let declarations = if self.eat("where") { self.declarations()? } else { Declarations::default() };
        match declarations.patterns.first() {
            Some((pattern, _)) => Err(pattern.span.error("a method cannot be defined by a pattern")),
            None => Ok(declarations),
        }
    }

    /// What follows `class`.
    pub(super) fn class(&mut self) -> Result<()> {
        let QualifiedType { context, body } = self.qualified_type()?;
        let head = head_of(&body)?;
        if head.parameters.len() != 1 && !self.is_library() {
            return Err(needs_extension(&head.name, "MultiParamTypeClasses"));
        }
        let mut key = 0;
        let mut decided = Vec::new();
        if self.is_library() && self.eat("|") {
            let position = |name: Name| head.parameters.iter().position(|own| own.text() == name.text());
            key = position(self.prefix_name()?).unwrap_or(0);
            self.expect("->")?;
            while let Some(name) = self.take(|token| token.kind == Kind::Variable) {
                decided.extend(position(name));
            }
        }
        let declarations = self.methods()?;
        self.module.classes.push(Class { context, head, key, decided, declarations });
        Ok(())
    }

    /// What follows `instance`.
    pub(super) fn instance(&mut self) -> Result<()> {
        let instance = Instance { head: self.qualified_type()?, declarations: self.methods()? };
        self.module.instances.push(instance);
        Ok(())
    }

    /// What follows `default`.
    pub(super) fn defaults(&mut self) -> Result<Vec<Type>> {
        self.expect("(")?;
        let types = if self.sees(")") { Vec::new() } else { self.commas(Self::function_type)? };
        self.expect(")")?;
        Ok(types)
    }

    pub(super) fn sees_foreign(&self) -> bool {
        self.peek().is_some_and(|token| token.is_word("foreign"))
            && self.ahead(1).is_some_and(|token| token.is("import"))
    }

    /// `foreign import prim "entity" name :: type`, or with `ccall`. The entity is the name unless it is given.
    pub(super) fn foreign(&mut self) -> Result<()> {
        if !self.is_library() {
            return Err(needs_extension(self.here(), "ForeignFunctionInterface"));
        }
        self.at += 2;
        let is_c = self.prefix_name()?.text() == "ccall";
        let entity = self.take(|token| matches!(token.kind, Kind::Text(_)));
        let name = self.prefix_name()?;
        let entity = entity.as_ref().unwrap_or(&name).text().trim_matches('"').to_owned();
        self.expect("::")?;
        let ty = self.qualified_type()?;
        self.module.foreign.push(Foreign { name, entity, is_c, ty });
        Ok(())
    }
}
