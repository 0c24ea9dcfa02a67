//! A row's figures by name, for those that a plot or a table is asked to show.

use indexmap::{IndexMap, IndexSet};
use serde_json::Value;

use super::{Results, Row};
use crate::text::{Diagnostic, Result, grouped};

const MAX_VALUE_SHOWN: usize = 24;

fn add_numbers(path: &str, value: &Value, numbers: &mut IndexMap<String, f64>) {
    if let Some(number) = value.as_f64() {
        numbers.insert(path.into(), number);
    }
    for (key, inner) in value.as_object().into_iter().flatten() {
        let dot = if path.is_empty() { "" } else { "." };
        add_numbers(&format!("{path}{dot}{key}"), inner, numbers);
    }
}

impl Row {
    /// Each number that the run measured, by its path in the JSON, as `cycles.gc`.
    fn figures(&self) -> IndexMap<String, f64> {
        let mut numbers = IndexMap::from([("seconds".into(), self.report.seconds)]);
        add_numbers("", &serde_json::to_value(&self.report.measures).unwrap_or_default(), &mut numbers);
        add_numbers("words", &serde_json::to_value(self.report.words).unwrap_or_default(), &mut numbers);
        numbers
    }

    /// A count that the run never made is 0, but a size that it lacks is unknown.
    pub fn figure(&self, path: &str) -> Option<f64> {
        let figure = self.figures().get(path).copied();
        if path.starts_with("words.") { figure } else { Some(figure.unwrap_or(0.0)) }
    }
}

/// A figure in a table.
pub fn written(figure: Option<f64>) -> String {
    match figure {
        Some(figure) if figure.fract() == 0.0 => grouped(figure as u64),
        Some(figure) => format!("{figure:.6}"),
        None => "-".into(),
    }
}

/// A value in a table.
pub fn shortened(value: &str) -> String {
    match value.char_indices().nth(MAX_VALUE_SHOWN) {
        Some((cut, _)) => format!("{}...", &value[..cut]),
        None => value.into(),
    }
}

impl Results {
    /// Refuses a figure that no row has.
    pub fn check_figures(&self, paths: &[String]) -> Result<()> {
        let is_missing = |path: &&String| !self.rows.iter().any(|row| row.figures().contains_key(*path));
        let Some(path) = paths.iter().find(is_missing).filter(|_| !self.rows.is_empty()) else {
            return Ok(());
        };
        let known: IndexSet<String> = self.rows.iter().flat_map(|row| row.figures().into_keys()).collect();
        let error = Diagnostic::new(format!("no point has the figure `{path}`"));
        Err(match known.iter().find(|known| known.ends_with(&format!(".{path}"))) {
            Some(longer) => error.help(format!("did you mean `{longer}`?")),
            None => error.suggest(path, &known),
        }
        .help("name a number of `rbeth run --json`, as cycles.total or paging.heap.faults"))
    }
}
