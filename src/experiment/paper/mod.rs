//! The RBETH paper's tables, run again. Each other model's paper has a module here.

mod choice;
mod ez;
mod fp;
mod mt;
mod published;
mod stack;
#[cfg(test)]
mod tests;
mod text;
mod zinc;

use std::sync::Arc;

use indexmap::IndexMap;
use serde::Serialize;

pub use choice::of_model;

use crate::system::{Program, Report, Settings, System};
use crate::text::{Diagnostic, Result, Source, builtin};
use published::{COLUMNS, CYCLES_PER_SECOND, WORKLOADS};

#[derive(Serialize)]
pub struct Tables {
    table8: Vec<Timing>,
    table9: Vec<Split>,
    table10: Vec<stack::StackPoint>,
}

#[derive(Serialize)]
struct Timing {
    program: &'static str,
    value: String,
    software: Time,
    hardware: Time,
    ratio: Ratio,
}

#[derive(Serialize)]
struct Split {
    program: &'static str,
    reducer: &'static str,
    #[serde(flatten)]
    columns: IndexMap<&'static str, Time>,
}

/// One of our times beside the paper's.
#[derive(Serialize)]
pub struct Time {
    cycles: u64,
    seconds: f64,
    paper_cycles: u64,
    paper_seconds: f64,
    difference_percent: f64,
}

#[derive(Serialize)]
struct Ratio {
    ours: f64,
    paper: f64,
    difference_percent: f64,
}

fn difference(ours: f64, paper: f64) -> f64 {
    100.0 * (ours / paper - 1.0)
}

impl Time {
    fn new(cycles: u64, paper_seconds: f64) -> Self {
        let seconds = cycles as f64 / CYCLES_PER_SECOND;
        let paper_cycles = (paper_seconds * CYCLES_PER_SECOND).round() as u64;
        Self {
            cycles,
            seconds,
            paper_cycles,
            paper_seconds,
            difference_percent: difference(seconds, paper_seconds),
        }
    }
}

fn load(file: &str, expression: &str, settings: &Settings) -> Result<System> {
    System::new(&Program::source(builtin::file(file), Some(expression)), settings)
}

fn settings(pairs: &[(&str, &str)]) -> Result<Settings> {
    pairs.iter().try_fold(Settings::default(), |settings, (key, value)| settings.with(key, value))
}

/// Runs a program to its end, on a machine with these settings.
fn run(file: Option<Arc<Source>>, expression: Option<&str>, machine: &[(&str, &str)]) -> Result<Report> {
    checked(System::new(&Program::source(file, expression), &settings(machine)?)?.run_on(&[]))
}

fn checked(report: Report) -> Result<Report> {
    match &report.error {
        Some(failure) => Err(Diagnostic::new(format!("a benchmark failed: {}", failure.message))),
        None => Ok(report),
    }
}

pub fn tables() -> Result<Tables> {
    let mut tables = Tables { table8: Vec::new(), table9: Vec::new(), table10: stack::table()? };
    for workload in &WORKLOADS {
        let program = workload.expression;
        let on =
            |rom| checked(load(workload.file, program, &Settings::default().with("rom", rom)?)?.run_on(&[]));
        let (software, hardware) = (on("software")?, on("paper")?);
        let ours = software.cycles() as f64 / hardware.cycles() as f64;
        tables.table8.push(Timing {
            program,
            value: hardware.value.clone().unwrap_or_default(),
            software: Time::new(software.cycles(), workload.measured[0]),
            hardware: Time::new(hardware.cycles(), workload.measured[1]),
            ratio: Ratio {
                ours,
                paper: workload.ratio,
                difference_percent: difference(ours, workload.ratio),
            },
        });
        for ((reducer, report), published) in
            [("software", software), ("hardware", hardware)].into_iter().zip(workload.split)
        {
            let cycles =
                |column| report.measures.cycles.by_category.get(column).copied().unwrap_or(report.cycles());
            let columns = COLUMNS
                .into_iter()
                .zip(published)
                .map(|(column, paper)| (column, Time::new(cycles(column), paper)));
            tables.table9.push(Split { program, reducer, columns: columns.collect() });
        }
    }
    Ok(tables)
}
