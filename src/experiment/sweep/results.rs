//! What a sweep found.

use indexmap::{IndexMap, IndexSet};

use crate::system::{Measures, Report};
use crate::text::toml::Value;

pub struct Results {
    /// The digest of the sweep, and the number of all its points.
    pub sweep: String,
    pub points: usize,
    pub axes: Vec<String>,
    /// In the order of their numbers.
    pub rows: Vec<Row>,
    /// How many came from the journal.
    pub reused: usize,
    pub sharded: bool,
}

pub struct Row {
    pub number: usize,
    pub program: String,
    /// Only the rows of a comparison have one.
    pub group: Option<String>,
    /// Its place on each axis.
    pub values: Vec<Value>,
    pub report: Report,
}

impl Results {
    /// The names that any row has among some of its figures, in the order that they first occur.
    pub fn names(&self, figures: impl Fn(&Measures) -> &IndexMap<String, u64>) -> IndexSet<&str> {
        self.rows.iter().flat_map(|row| figures(&row.report.measures).keys()).map(String::as_str).collect()
    }

    /// The categories in which any row spent a cycle.
    pub fn used_categories(&self) -> Vec<&str> {
        let names = self.names(|measures| &measures.cycles.by_category).into_iter();
        names.filter(|name| self.rows.iter().any(|row| row.report.cycles_in(name) > 0)).collect()
    }

    pub fn failures(&self) -> usize {
        self.rows.iter().filter(|row| row.report.error.is_some()).count()
    }
}
