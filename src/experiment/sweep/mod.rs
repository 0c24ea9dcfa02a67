//! Sweeps: programs times axes, a run for each point.

mod builds;
mod cell;
mod comparison;
mod comparison_plot;
mod figures;
mod file;
mod journal;
mod plot;
mod results;
mod shard;
mod tables;

use std::path::Path;
use std::sync::Arc;

use indexmap::IndexSet;
use rayon::prelude::*;

pub use results::{Results, Row};
pub use shard::{Shard, merge};
pub use tables::Format;

use crate::system::{Config, Report, System};
use crate::text::{Diagnostic, Result};
use builds::Builds;
use comparison::Comparison;
use file::Plan;
use journal::Journal;

pub struct Sweep {
    plan: Plan,
    builds: Builds,
}

/// A point that failed is left out.
pub fn plot(results: &Results, against: Option<&str>, shown: &[String]) -> Result<String> {
    match Comparison::of(results) {
        Some(comparison) => comparison_plot::plot(&comparison, against, shown),
        None => plot::plot(results, against, shown),
    }
}

impl Sweep {
    /// Reads a sweep file and translates all that it names, so that no mistake waits for a run.
    pub fn open(path: &Path) -> Result<Self> {
        let plan = file::read(path)?;
        let builds = Builds::check(&plan)?;
        Ok(Self { plan, builds })
    }

    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        self.builds.warnings()
    }

    /// Whether its results can be plotted against an axis.
    pub fn check_plot(&self, against: Option<&str>) -> Result<()> {
        let programs = &self.plan.programs;
        let groups: IndexSet<&String> = programs.iter().flat_map(|program| &program.group).collect();
        if groups.is_empty() {
            return plot::check(&self.axes(), programs.len(), against).map(drop);
        }
        let names: IndexSet<&String> = programs.iter().map(|program| &program.name).collect();
        comparison_plot::check(&self.axes(), groups.len(), names.len(), against).map(drop)
    }

    fn axes(&self) -> Vec<String> {
        self.plan.axes.iter().map(|axis| axis.key.clone()).collect()
    }

    pub fn points(&self, shard: Option<Shard>) -> Vec<usize> {
        (0..self.plan.points()).filter(|&number| shard.is_none_or(|shard| shard.has(number))).collect()
    }

    /// Runs the points on all threads of the current pool. With an `output`, those that are
    /// finished are kept in a journal beside it, and are not run again.
    pub fn run(
        mut self,
        shard: Option<Shard>,
        output: Option<&Path>,
        done: impl Fn() + Sync,
    ) -> Result<Results> {
        let journal = output.map(Journal::open).transpose()?.flatten();
        let mut points = self.points(shard);
        self.builds.schedule(&mut points);
        let run = |number| {
            let row = self.row(number, journal.as_ref());
            done();
            row
        };
        // Points differ widely in length, so each is a task of its own.
        let mut rows = points.into_par_iter().with_max_len(1).map(run).collect::<Result<Vec<_>>>()?;
        rows.sort_unstable_by_key(|row| row.number);
        Ok(Results {
            sweep: self.builds.digest(&self.plan),
            points: self.plan.points(),
            axes: self.axes(),
            reused: journal.map_or(0, |journal| journal.reused()),
            sharded: shard.is_some(),
            rows,
        })
    }

    fn row(&self, number: usize, journal: Option<&Journal>) -> Result<Row> {
        let (index, settings) = self.plan.point(number);
        let subject = &self.plan.programs[index];
        let model = settings.model_for(subject.program.file());
        let report = if let Some(error) = self.builds.refusal(number) {
            Report::refused(Config::new(&settings, model, None), error.one_line())
        } else {
            let held = self.builds.take(&self.plan, number)?;
            let config = || Config::new(&settings, model, Some(&held.build));
            let run = || match System::load(Arc::clone(&held.build), &settings) {
                Ok(mut system) => system.run_on(subject.input.as_bytes()),
                Err(error) => Report::refused(config(), error.one_line()),
            };
            match journal {
                Some(journal) => {
                    journal.recall_or(&(config(), held.texts(&subject.program), &subject.input), run)?
                }
                None => run(),
            }
        };
        let values = self.plan.values(number);
        Ok(Row { number, program: subject.name.clone(), group: subject.group.clone(), values, report })
    }
}
