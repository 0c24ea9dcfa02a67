//! Columns of text for a terminal.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::printable;

/// A table whose first `labels` columns are set left, and the others right.
pub struct Table {
    labels: usize,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new<S: AsRef<str>>(labels: usize, header: impl IntoIterator<Item = S>) -> Self {
        let mut table = Self { labels, rows: Vec::new() };
        table.row(header);
        table
    }

    pub fn row<S: AsRef<str>>(&mut self, cells: impl IntoIterator<Item = S>) {
        self.rows.push(cells.into_iter().map(|cell| printable(cell.as_ref())).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A cell past the header's columns is a remark, and is not aligned.
        let mut widths = vec![0; self.rows[0].len()];
        for row in &self.rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.width().max(*width);
            }
        }
        for row in &self.rows {
            let cells = row.iter().enumerate().map(|(column, cell)| {
                let padding = " ".repeat(widths.get(column).map_or(0, |width| width - cell.width()));
                if column < self.labels { format!("{cell}{padding}") } else { format!("{padding}{cell}") }
            });
            writeln!(f, "{}", cells.collect::<Vec<_>>().join("  ").trim_end())?;
        }
        Ok(())
    }
}
