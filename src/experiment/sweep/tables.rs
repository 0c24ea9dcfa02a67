//! A sweep's results as a table, CSV or JSON.

use std::io::{self, Write};

use indexmap::IndexSet;
use rayon::prelude::*;

use super::cell::inert;
use super::comparison::Comparison;
use super::figures::{shortened, written};
use super::{Results, Row};
use crate::text::{Table, grouped};

/// Rows are formatted on all threads, so many at a time.
const BATCH: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// The axes and the main figures, in columns
    Table,
    /// Every setting and figure
    Csv,
    /// An array of what `rbeth run --json` prints, each with its `program`
    Json,
}

fn csv_line(cells: impl IntoIterator<Item = String>) -> io::Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new().buffer_capacity(512).from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}

impl Results {
    pub fn write(&self, format: Format, shown: &[String], out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Table if let Some(comparison) = Comparison::of(self) => {
                out.write_all(comparison.tables(shown).as_bytes())
            }
            Format::Table => out.write_all(self.table(shown).to_string().as_bytes()),
            Format::Csv => {
                let categories = Vec::from_iter(self.names(|measures| &measures.cycles.by_category));
                let events = Vec::from_iter(self.names(|measures| &measures.counts));
                let options = self.rows.iter().flat_map(|row| row.report.config.options.keys());
                let options = options.map(String::as_str).collect();
                let columns = |row| self.columns(row, &categories, &events, &options).into_iter();
                if let Some(first) = self.rows.first() {
                    out.write_all(&csv_line(columns(first).map(|(name, _)| inert(&name)))?)?;
                }
                self.write_rows(out, |row| csv_line(columns(row).map(|(_, cell)| cell)))
            }
            Format::Json => {
                out.write_all(b"[")?;
                self.write_rows(out, |row| {
                    let comma = if row.number == self.rows[0].number { "" } else { "," };
                    Ok(format!("{comma}\n{}", serde_json::to_string(&self.record(row))?).into_bytes())
                })?;
                out.write_all(b"\n]\n")
            }
        }
    }

    fn write_rows<'a>(
        &'a self,
        out: &mut dyn Write,
        line: impl Fn(&'a Row) -> io::Result<Vec<u8>> + Sync,
    ) -> io::Result<()> {
        let lines = |batch: &'a [Row]| batch.par_iter().map(&line).collect::<io::Result<Vec<_>>>();
        self.rows.chunks(BATCH).try_for_each(|batch| out.write_all(&lines(batch)?.concat()))
    }

    /// Each CSV column's name, and a row's cell in it.
    fn columns(
        &self,
        row: &Row,
        categories: &[&str],
        events: &[&str],
        options: &IndexSet<&str>,
    ) -> Vec<(String, String)> {
        let (report, config, measures) = (&row.report, &row.report.config, &row.report.measures);
        let stack = measures.stack;
        let store = config.store.unwrap_or_default();
        let named = |(name, cell): (&str, String)| (name.to_owned(), cell);
        let first = [
            ("rom", inert(&config.rom)),
            ("microcode", inert(&config.microcode)),
            ("microcode_words", config.microcode_words.to_string()),
            ("abstraction", config.abstraction.clone()),
            ("stack", config.stack.to_string()),
            ("word", config.word.to_string()),
            ("heap", config.heap.to_string()),
            ("max_heap", config.max_heap.to_string()),
            ("ram", config.ram.to_string()),
            ("latency", config.latency.to_string()),
            ("clock_mhz", config.clock_mhz.to_string()),
            ("max_cycles", config.max_cycles.map(|limit| limit.to_string()).unwrap_or_default()),
            ("value", inert(report.value().unwrap_or_default())),
            ("error", inert(report.error().unwrap_or_default())),
            ("cycles", measures.cycles.total.to_string()),
            ("seconds", report.seconds.to_string()),
        ];
        let last = [
            ("pushes", stack.pushes.to_string()),
            ("pops", stack.pops.to_string()),
            ("overflows", stack.overflows.to_string()),
            ("underflows", stack.underflows.to_string()),
            ("spill_percent", format!("{:.4}", stack.spill_rate())),
            ("max_depth", stack.max_depth.to_string()),
            ("allocated", measures.heap.allocated.to_string()),
            ("collections", measures.heap.collections.to_string()),
            ("output", inert(&report.output)),
            ("microcode_digest", config.digests.microcode.clone()),
            ("rom_digest", config.digests.rom.clone()),
            ("program_digest", config.digests.program.clone()),
            ("model", inert(config.model.as_deref().unwrap_or_default())),
            ("store_blocks", store.blocks.to_string()),
            ("store_block_words", store.block_words.to_string()),
            ("store_latency", store.latency.to_string()),
        ];
        let count = |event: &&str| (format!("count_{event}"), report.count(event).to_string());
        // These two can be axes, and are no part of a configuration.
        let axes = self
            .axes
            .iter()
            .zip(&row.values)
            .filter(|(axis, _)| matches!(axis.as_str(), "machine" | "engine"));
        let axes = axes.map(|(axis, value)| (axis.as_str(), inert(&value.to_string())));
        let option =
            |key: &&str| ((*key).to_owned(), inert(config.options.get(*key).map_or("", String::as_str)));
        let group = row.group.as_deref().map(|group| ("group", inert(group)));
        let words = [
            ("program_words", report.words.map(|words| words.program as u64)),
            ("rom_words", report.words.map(|words| words.rom as u64)),
            ("allocated_words", report.words.and_then(|words| words.allocated)),
        ];
        let words = words.map(|(name, words)| (name, words.map(|it| it.to_string()).unwrap_or_default()));
        ([("program", inert(&row.program))].into_iter().chain(group).chain(axes).chain(first).map(named))
            .chain(
                categories
                    .iter()
                    .map(|name| (format!("cycles_{name}"), row.report.cycles_in(name).to_string())),
            )
            .chain(events.iter().map(count))
            .chain(last.map(named))
            .chain(options.iter().map(option))
            .chain(words.map(named))
            .collect()
    }

    /// The figures in `shown` take the place of the categories.
    fn table(&self, shown: &[String]) -> Table {
        let categories = if shown.is_empty() { self.used_categories() } else { Vec::new() };
        let timed = self.axes.iter().any(|axis| axis == "clock_mhz");
        let labels = ["program"].into_iter().chain(self.axes.iter().map(String::as_str));
        let figures =
            ["cycles"].into_iter().chain(timed.then_some("seconds")).chain(categories.iter().copied());
        let mut table = Table::new(
            1,
            labels.chain(figures).chain(shown.iter().map(String::as_str)).chain(["spill %", "value"]),
        );
        let cells = |row: &Row| {
            let (report, mut cells) = (&row.report, vec![row.program.clone()]);
            cells.extend(row.values.iter().map(ToString::to_string));
            cells.push(grouped(report.cycles()));
            cells.extend(timed.then(|| format!("{:.6}", report.seconds)));
            cells.extend(categories.iter().map(|name| grouped(row.report.cycles_in(name))));
            cells.extend(shown.iter().map(|path| written(row.figure(path))));
            cells.push(format!("{:.1}", report.measures.stack.spill_rate()));
            let value = report.value().filter(|value| !value.is_empty()).unwrap_or(report.output.trim_end());
            match &report.error {
                Some(failure) => cells.extend(["error".into(), failure.message.clone()]),
                None => cells.push(shortened(value)),
            }
            cells
        };
        self.rows.par_iter().map(cells).collect::<Vec<_>>().into_iter().for_each(|cells| table.row(cells));
        table
    }
}
