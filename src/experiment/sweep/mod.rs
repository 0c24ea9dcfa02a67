//! Sweeps: programs times axes, a run for each point.

mod cell;
mod file;
mod journal;
mod plot;
mod results;
mod shard;
mod tables;

use std::collections::hash_map::{Entry, HashMap};
use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

pub use plot::plot;
pub use results::{Results, Row};
pub use shard::{Shard, merge};
pub use tables::Format;

use crate::arch::{Field, Width};
use crate::models::ski::Algorithm;
use crate::system::{Build, Choice, Config, MICROCODE, Report, Settings, System, short_digest};
use crate::text::{Diagnostic, Result};
use file::Plan;
use journal::Journal;

/// What a build depends on: the program's number, and some of the settings.
#[derive(Clone, PartialEq, Eq, Hash)]
struct BuildKey(usize, Choice, Choice, Width, Algorithm);

impl BuildKey {
    fn new(program: usize, settings: &Settings) -> Self {
        Self(program, settings.microcode.clone(), settings.rom.clone(), settings.width, settings.abstraction)
    }
}

pub struct Sweep {
    plan: Plan,
    /// A program may not compile for every machine.
    builds: HashMap<BuildKey, Result<Arc<Build>>>,
    /// A digest of each build's sources. An error has their messages and line numbers in it.
    texts: HashMap<BuildKey, String>,
    /// Of every point's configuration, by which shards know that they belong together.
    digest: String,
}

impl Sweep {
    /// Reads a sweep file and translates all that it names, so that no mistake waits for a run.
    pub fn open(path: &Path) -> Result<Self> {
        let (plan, mut builds, mut digests) = (file::read(path)?, HashMap::new(), Vec::new());
        for number in 0..plan.points() {
            let (index, settings) = plan.point(number);
            if let Entry::Vacant(entry) = builds.entry(BuildKey::new(index, &settings)) {
                let program = &plan.programs[index].program;
                let processor = Build::processor(program, &settings, settings.microcode.read(&MICROCODE)?);
                let build =
                    processor.and_then(|processor| Build::for_processor(program, &settings, processor));
                digests.push(Config::new(&settings, build.as_deref().ok()));
                entry.insert(build);
            }
        }
        // What translates for no point at all is a mistake in a file, and not a result.
        let sound =
            |part: &dyn Fn(&BuildKey) -> bool| builds.iter().any(|(key, build)| part(key) && build.is_ok());
        let mut mistakes =
            builds.iter().filter_map(|(key, build)| Some((key, build.as_ref().err()?))).collect::<Vec<_>>();
        mistakes.sort_by_key(|(key, _)| (key.0, &key.1.name, &key.2.name, key.3.bits(), key.4.bits()));
        for (key, error) in mistakes {
            if !sound(&|other| other.0 == key.0)
                || !sound(&|other| other.1 == key.1)
                || !sound(&|other| other.2 == key.2)
            {
                let span = &plan.programs[key.0].span;
                return Err(error
                    .clone()
                    .at(span)
                    .help(format!("the sweep asks for this at {}", span.place())));
            }
        }
        let texts = builds.iter().filter_map(|(key, build)| {
            let texts = build.as_ref().ok()?.texts().chain(plan.programs[key.0].program.texts());
            Some((key.clone(), short_digest(&Vec::from_iter(texts))))
        });
        Ok(Self { digest: short_digest(&(&plan.digest, digests)), texts: texts.collect(), plan, builds })
    }

    /// Those of all builds, in the order of the programs.
    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        let mut builds: Vec<_> = self.builds.iter().collect();
        builds.sort_by_key(|(key, _)| key.0);
        builds.into_iter().flat_map(|(_, build)| build).flat_map(|build| build.warnings())
    }

    /// Whether its results can be plotted against an axis.
    pub fn check_plot(&self, against: Option<&str>) -> Result<()> {
        let axes: Vec<String> = self.plan.axes.iter().map(|axis| axis.key.clone()).collect();
        plot::check(&axes, self.plan.programs.len(), against).map(drop)
    }

    pub fn points(&self, shard: Option<Shard>) -> Vec<usize> {
        (0..self.plan.points()).filter(|&number| shard.is_none_or(|shard| shard.has(number))).collect()
    }

    /// Runs the points on all threads of the current pool. With an `output`, those that are
    /// finished are kept in a journal beside it, and are not run again.
    pub fn run(
        &self,
        shard: Option<Shard>,
        output: Option<&Path>,
        done: impl Fn() + Sync,
    ) -> Result<Results> {
        let journal = output.map(Journal::open).transpose()?.flatten();
        let run = |number| {
            let row = self.row(number, journal.as_ref());
            done();
            row
        };
        // Points differ widely in length, so each is a task of its own.
        let rows = self.points(shard).into_par_iter().with_max_len(1).map(run).collect::<Result<Vec<_>>>()?;
        Ok(Results {
            sweep: self.digest.clone(),
            points: self.plan.points(),
            axes: self.plan.axes.iter().map(|axis| axis.key.clone()).collect(),
            reused: journal.map_or(0, |journal| journal.reused()),
            sharded: shard.is_some(),
            rows,
        })
    }

    fn row(&self, number: usize, journal: Option<&Journal>) -> Result<Row> {
        let (index, settings) = self.plan.point(number);
        let key = BuildKey::new(index, &settings);
        let (program, build) = (&self.plan.programs[index], &self.builds[&key]);
        let config = || Config::new(&settings, build.as_deref().ok());
        let run = || match build.clone().and_then(|build| System::load(build, &settings)) {
            Ok(mut system) => system.run_on(program.input.as_bytes()),
            Err(error) => Report::refused(config(), Diagnostic::one_line(&error)),
        };
        let report = match journal.zip(self.texts.get(&key)) {
            Some((journal, texts)) => journal.recall_or(&(config(), texts, &program.input), run)?,
            None => run(),
        };
        Ok(Row { number, program: program.name.clone(), values: self.plan.values(number), report })
    }
}
