//! A microprogram whose words have no addresses yet. Words are known by their order in the source.

use std::sync::Arc;

use indexmap::IndexMap;

use super::name::Name;
use super::statement::Statement;
use crate::arch::Export;
use crate::arch::microprogram::{DEFAULT_STORE, Note};
use crate::arch::microword::Selector;
use crate::text::{Result, Source, Span};

pub struct Draft {
    pub source: Arc<Source>,
    pub store: u32,
    pub words: Vec<Line>,
    /// By lower-case name.
    pub labels: IndexMap<String, Label>,
    pub tables: IndexMap<String, Table>,
    /// Their codes are word numbers.
    pub exports: Vec<Export>,
    pub needs: Vec<(Span, String)>,
}

pub struct Line {
    pub statement: Statement,
    pub note: Note,
    /// The address that it must have.
    pub pin: Option<u32>,
    /// Whether it stands under `.category instruction`.
    pub for_instruction: bool,
}

pub struct Label {
    pub name: Name,
    pub word: usize,
}

pub struct Table {
    pub name: Name,
    pub selector: Selector,
}

impl Draft {
    pub fn new(source: &Arc<Source>) -> Self {
        Self {
            source: Arc::clone(source),
            store: DEFAULT_STORE,
            words: Vec::new(),
            labels: IndexMap::new(),
            tables: IndexMap::new(),
            exports: Vec::new(),
            needs: Vec::new(),
        }
    }

    pub fn label(&self, name: &Name) -> Result<usize> {
        if let Some(label) = self.labels.get(&name.key()) {
            return Ok(label.word);
        }
        let known = self.labels.values().map(|label| &label.name.text);
        Err(name.span.error(format!("unknown label `{}`", name.text)).suggest(&name.text, known))
    }

    pub fn table(&self, name: &Name) -> Result<&Table> {
        if let Some(table) = self.tables.get(&name.key()) {
            return Ok(table);
        }
        let known = self.tables.values().map(|table| &table.name.text);
        Err(name.span.error(format!("unknown table `{}`", name.text)).suggest(&name.text, known))
    }

    /// The word labelled `table.slot`.
    pub fn entry(&self, table: &Table, slot: &str) -> Result<usize> {
        let text = format!("{}.{slot}", table.name.text);
        match self.labels.get(&text.to_lowercase()) {
            Some(label) => Ok(label.word),
            None => {
                Err(table.name.span.error(format!("no word is labelled `{text}`, so the table has a gap")))
            }
        }
    }

    /// The word in each of a table's slots.
    pub fn entries(&self, table: &Table) -> Result<Vec<usize>> {
        table.selector.slots().into_iter().map(|slot| self.entry(table, slot)).collect()
    }
}
