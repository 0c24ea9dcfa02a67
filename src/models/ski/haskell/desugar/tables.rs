//! What the compiler defines for the prelude: the machine's limits, and Unicode's tables.

use super::{Desugarer, Room};
use crate::arch::Word;
use crate::arch::data::NIL;
use crate::models::ski::core::Id;
use crate::models::ski::haskell::unicode::{Run, Table};
use crate::text::{Result, Span};

const LATIN_1_END: u32 = 256;

/// A stretch of codes, and what `primLookUp` finds there.
struct Entry {
    first: Word,
    last: Word,
    value: Id,
}

impl Desugarer<'_> {
    /// A search tree of `(lower, first, last, value, higher)`, with `[]` for a leaf.
    pub(super) fn unicode_table(&mut self, table: Table, span: &Span) -> Result<Id> {
        let characters = self.target.width.characters();
        let end = if self.room == Room::Tight { LATIN_1_END } else { characters };
        let mut entries = Vec::new();
        for run in table.runs(end) {
            entries.push(Entry {
                first: run.first,
                last: run.last,
                value: self.run_value(table, &run, span)?,
            });
        }
        if end < characters {
            let cause = "{call} is given a character beyond Latin-1, and this program leaves no room \
                         for Unicode's tables; try --word 32";
            entries.push(Entry { first: end, last: characters - 1, value: self.failure(cause, span) });
        }
        self.search_tree(&entries, span)
    }

    /// Twice the run's entry, and 1 more if it alternates.
    fn run_value(&mut self, table: Table, run: &Run, span: &Span) -> Result<Id> {
        if table.changes_case() && i64::from(run.last) + run.entry >= self.target.width.characters().into() {
            return Ok(self.failure("{call} gives a character {beyond}", span));
        }
        let value = 2 * run.entry + i64::from(run.alternates);
        let word = self.integer_word(&value.into(), span)?;
        Ok(self.core.word(word))
    }

    fn search_tree(&mut self, entries: &[Entry], span: &Span) -> Result<Id> {
        let (lower, rest) = entries.split_at(entries.len() / 2);
        let Some((middle, higher)) = rest.split_first() else { return Ok(self.key(NIL, span)) };
        let fields = [
            self.search_tree(lower, span)?,
            self.core.word(middle.first),
            self.core.word(middle.last),
            middle.value,
            self.search_tree(higher, span)?,
        ];
        let node = self.tuple(fields.len(), span)?;
        Ok(self.core.apply(node, fields))
    }
}
