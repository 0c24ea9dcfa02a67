//! A module's name, its exports and its imports.

use super::Parser;
use crate::models::ski::haskell::ast::{Entity, Import, Members, Name};
use crate::models::ski::haskell::lex::Kind;
use crate::models::ski::haskell::subset::needs_extension;
use crate::text::Result;

impl Parser<'_> {
    /// What stands between `module` and `where`.
    pub(super) fn header(&mut self) -> Result<()> {
        self.module.name = Some(self.capitalised("a module's name")?);
        self.module.exports = self.entities()?;
        Ok(())
    }

    /// What follows `import`.
    pub(super) fn import(&mut self) -> Result<Import> {
        let is_qualified = self.eat_word("qualified");
        let module = self.capitalised("a module's name")?;
        if let Some(word) = self.take(|token| token.is_word("qualified")) {
            return Err(needs_extension(&word, "ImportQualifiedPost"));
        }
        let alias = if self.eat_word("as") { Some(self.capitalised("a module's name")?) } else { None };
        let hides = self.eat_word("hiding");
        Ok(Import { module, is_qualified, alias, hides, list: self.entities()? })
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        self.take(|token| token.is_word(word)).is_some()
    }

    pub(super) fn capitalised(&mut self, what: &str) -> Result<Name> {
        self.take(|token| token.kind == Kind::Constructor).ok_or_else(|| self.expected(what))
    }

    /// A name, or an operator in parentheses.
    pub(super) fn prefix_name(&mut self) -> Result<Name> {
        if !self.eat("(") {
            let name = self.take(|token| matches!(token.kind, Kind::Variable | Kind::Constructor));
            return name.ok_or_else(|| self.expected("a name"));
        }
        let name =
            self.take(|token| token.kind == Kind::Operator).ok_or_else(|| self.expected("an operator"))?;
        self.expect(")")?;
        Ok(name)
    }

    /// Reads up to a `)`. A comma may be doubled, or stand at either end.
    fn loose_list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(")") {
            if !self.eat(",") {
                items.push(item(self)?);
            }
        }
        Ok(items)
    }

    fn entities(&mut self) -> Result<Option<Vec<Entity>>> {
        Ok(if self.eat("(") { Some(self.loose_list(Self::entity)?) } else { None })
    }

    fn entity(&mut self) -> Result<Entity> {
        if self.eat("module") {
            return Ok(Entity::Module(self.capitalised("a module's name")?));
        }
        let Some(name) = self.take(|token| token.kind == Kind::Constructor) else {
            return Ok(Entity::Value(self.prefix_name()?));
        };
        let members = if !self.eat("(") {
            Members::Listed(Vec::new())
        } else if self.eat("..") {
            self.expect(")")?;
            Members::All
        } else {
            Members::Listed(self.loose_list(Self::prefix_name)?)
        };
        Ok(Entity::Type(name, members))
    }
}
