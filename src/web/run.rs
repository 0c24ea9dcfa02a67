//! Runs and sweeps, which tell the page how far they are.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde::Serialize;
use serde_json::{Value, json};

use super::job::Job;
use super::tell;
use crate::experiment::sweep::{self, Format, Sweep};
use crate::machine::Written;
use crate::machine::devices::ERROR_LINE;
use crate::system::{Audience, Report, System, Terminals};
use crate::text::{Diagnostic, Result};

/// The bytes of each stream that wait for the rest of their character.
#[derive(Default)]
struct Page {
    output: Vec<u8>,
    value: Vec<u8>,
    errors: Vec<u8>,
}

impl Audience for Page {
    fn overhear(&mut self, output: &[Written]) {
        for written in output {
            match written.line {
                ERROR_LINE => self.errors.push(written.byte),
                0 if written.is_value => self.value.push(written.byte),
                0 => self.output.push(written.byte),
                _ => {}
            }
        }
        pass_on("output", &mut self.output);
        pass_on("value", &mut self.value);
        pass_on("errors", &mut self.errors);
    }

    fn progress(&mut self, system: &System) {
        tell(&json!({ "cycles": system.machine.tally().total }));
    }
}

fn pass_on(stream: &str, bytes: &mut Vec<u8>) {
    let unfinished = bytes.utf8_chunks().last().map_or(0, |chunk| chunk.invalid().len());
    let whole: Vec<u8> = bytes.drain(..bytes.len() - unfinished).collect();
    if !whole.is_empty() {
        tell(&json!({ stream: String::from_utf8_lossy(&whole) }));
    }
}

#[derive(Serialize)]
pub struct Finished {
    report: Report,
    /// What the command line prints on stderr.
    summary: String,
}

pub fn run(job: &Job, input: &str) -> Result<Finished> {
    let report = job.load()?.run_captured(&mut Terminals::given(input.as_bytes()), &mut Page::default());
    let report = report.map_err(|cause| Diagnostic::new(cause.to_string()))?;
    let mut summary = match &report.error {
        Some(failure) => format!("error: {failure}"),
        None => report.measures.to_string(),
    };
    if let Some(note) = &report.note {
        summary += &format!("\nnote: {note}");
    }
    Ok(Finished { report, summary })
}

pub fn sweep(file: &Path) -> Result<Value> {
    let sweep = Sweep::open(file)?;
    sweep.check_plot(None)?;
    let all = sweep.points(None).len();
    let done = AtomicUsize::new(0);
    let count = || tell(&json!({ "points": done.fetch_add(1, Ordering::Relaxed) + 1, "of": all }));
    let results = sweep.run(None, None, count)?;
    let text = |format| {
        let mut bytes = Vec::new();
        results.write(format, &[], &mut bytes).map_err(|cause| Diagnostic::new(cause.to_string()))?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    };
    // If every point has failed there is no plot, and the table says why.
    let svg = sweep::plot(&results, None, &[]).unwrap_or_default();
    Ok(json!({ "table": text(Format::Table)?, "csv": text(Format::Csv)?, "svg": svg }))
}
