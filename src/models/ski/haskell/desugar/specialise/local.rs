//! The copies of local functions.

use std::collections::HashMap;

use super::{LocalCopy, OverloadedLocal, key_of};
use crate::models::ski::core::{Id, Var};
use crate::models::ski::haskell::ast::Function;
use crate::models::ski::haskell::check::Dictionary;
use crate::models::ski::haskell::desugar::Desugarer;
use crate::text::{Result, Span};

impl<'a> Desugarer<'a> {
    /// Notes which of some local functions are overloaded. Returns the number of their block, if there are types.
    pub fn open_block(&mut self, functions: impl Iterator<Item = (&'a Function, Var)>) -> Option<usize> {
        let specialiser = self.specialiser.as_mut()?;
        let block = specialiser.blocks.len();
        specialiser.blocks.push(Vec::new());
        for (function, var) in functions.filter(|(function, _)| !function.dictionaries.is_empty()) {
            specialiser
                .overloaded_locals
                .insert(var, OverloadedLocal { function, block, copies: HashMap::new() });
        }
        Some(block)
    }

    /// Closes the block once none is left.
    pub fn next_local_copy(&mut self, block: Option<usize>) -> Option<LocalCopy<'a>> {
        let block = block?;
        let blocks = &mut self.specialiser().blocks;
        let next = blocks[block].pop();
        if next.is_none() {
            blocks.truncate(block);
        }
        next
    }

    pub fn overloaded_local(&mut self, dictionaries: Vec<Dictionary>, name: &Span) -> Result<Id> {
        let first = self.local_named(name.text()).expect("the checker has found it to be local").var;
        let specialiser = self.specialiser.as_mut().expect("the program has types");
        specialiser.check_count(name)?;
        let Some(OverloadedLocal { function, block, copies }) = specialiser.overloaded_locals.get_mut(&first)
        else {
            return Ok(self.core.var(first));
        };
        let is_first = copies.is_empty();
        let var = *copies.entry(key_of(&dictionaries)).or_insert_with_key(|key| {
            let var = if is_first { first } else { self.core.fresh() };
            specialiser.blocks[*block].push(LocalCopy { function, key: key.clone(), var });
            specialiser.local_copies += 1;
            var
        });
        let copy = self.core.var(var);
        self.passing(copy, &dictionaries, name)
    }
}
