//! A microprogram whose words have no addresses yet. Words are known by their order in the source.

use std::collections::HashSet;
use std::sync::Arc;

use super::name::Name;
use super::statement::Statement;
use crate::arch::Export;
use crate::arch::microprogram::{DEFAULT_STORE, Note};
use crate::arch::microword::Selector;
use crate::arch::opcodes::NewInstruction;
use crate::text::{Definition, Diagnostic, Result, Scopes, Source, Span};

pub struct Draft {
    pub source: Arc<Source>,
    pub store: u32,
    /// What the built-in files have declared.
    pub least_store: u32,
    pub built_in_exports: HashSet<String>,
    pub words: Vec<Line>,
    /// Their values are word numbers.
    pub labels: Scopes<usize>,
    pub tables: Scopes<Selector>,
    /// Their codes are word numbers.
    pub exports: Vec<Export>,
    /// Their entries are word numbers.
    pub instructions: Vec<(NewInstruction, Span)>,
    pub needs: Vec<(Span, String)>,
    pub warnings: Vec<Diagnostic>,
}

pub struct Line {
    pub statement: Statement,
    pub note: Note,
    /// The address that it must have.
    pub pin: Option<u32>,
    /// Whether it stands under `.category instruction`.
    pub for_instruction: bool,
}

pub type Table = Definition<Selector>;

impl Draft {
    pub fn new(source: &Arc<Source>) -> Self {
        Self {
            source: Arc::clone(source),
            store: DEFAULT_STORE,
            least_store: DEFAULT_STORE,
            built_in_exports: HashSet::new(),
            words: Vec::new(),
            labels: Scopes::default(),
            tables: Scopes::default(),
            exports: Vec::new(),
            instructions: Vec::new(),
            needs: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub fn label(&self, name: &Name) -> Result<usize> {
        match self.labels.get(&name.text, &name.span) {
            Some(label) => Ok(label.value),
            None => Err(name
                .span
                .error(format!("unknown label `{}`", name.text))
                .suggest(&name.text, self.labels.names())),
        }
    }

    pub fn table(&self, name: &Name) -> Result<&Table> {
        match self.tables.get(&name.text, &name.span) {
            Some(table) => Ok(table),
            None => Err(name
                .span
                .error(format!("unknown table `{}`", name.text))
                .suggest(&name.text, self.tables.names())),
        }
    }

    /// The word labelled `table.slot`.
    pub fn entry(&self, table: &Table, slot: &str) -> Result<usize> {
        let text = format!("{}.{slot}", table.name);
        match self.labels.get(&text, &table.span) {
            Some(label) => Ok(label.value),
            None => Err(table.span.error(format!("no word is labelled `{text}`, so the table has a gap"))),
        }
    }

    /// The word in each of a table's slots.
    pub fn entries(&self, table: &Table) -> Result<Vec<usize>> {
        table.value.slots().into_iter().map(|slot| self.entry(table, slot)).collect()
    }
}
