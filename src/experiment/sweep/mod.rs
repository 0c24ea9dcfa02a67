//! Sweeps: programs times axes, a run for each point.

mod cell;
mod figures;
mod file;
mod journal;
mod plot;
mod results;
mod shard;
mod tables;

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use indexmap::IndexMap;
use rayon::prelude::*;

pub use plot::plot;
pub use results::{Results, Row};
pub use shard::{Shard, merge};
pub use tables::Format;

use crate::arch::Width;
use crate::models::{Definition, Options};
use crate::system::{Build, Choice, Config, Report, Settings, System};
use crate::text::{Diagnostic, Result, short_digest};
use file::Plan;
use journal::Journal;

/// What a build depends on.
#[derive(Clone, PartialEq, Eq, Hash)]
struct BuildKey {
    /// Its position in the plan.
    program: usize,
    model: Option<&'static str>,
    microcode: Choice,
    rom: Choice,
    width: Width,
    options: Options,
}

impl BuildKey {
    fn new(program: usize, model: &Definition, settings: &Settings) -> Self {
        Self {
            program,
            model: settings.model.map(|model| model.name),
            microcode: settings.microcode.clone(),
            rom: settings.rom_for(model),
            width: settings.width_for(model),
            options: settings.options,
        }
    }
}

type Builds = IndexMap<BuildKey, Result<Arc<Build>>>;

pub struct Sweep {
    plan: Plan,
    /// A program may not compile for every machine.
    builds: Builds,
    /// A digest of each build's sources. An error has their messages and line numbers in it.
    texts: HashMap<BuildKey, String>,
    /// Of every point's configuration, by which shards know that they belong together.
    digest: String,
}

/// A program, a microprogram or a ROM that translates for no point at all is a mistake in a file, and
/// not a result.
fn check_builds(plan: &Plan, builds: &Builds) -> Result<()> {
    let sound: Vec<&BuildKey> =
        builds.iter().filter(|(_, build)| build.is_ok()).map(|(key, _)| key).collect();
    for (key, build) in builds {
        let Err(error) = build else { continue };
        let has_use = sound.iter().any(|other| other.program == key.program)
            && sound.iter().any(|other| other.microcode == key.microcode)
            && sound.iter().any(|other| other.rom == key.rom);
        if !has_use {
            let span = &plan.programs[key.program].span;
            return Err(error.clone().at(span).help(format!("the sweep asks for this at {}", span.place())));
        }
    }
    Ok(())
}

impl Sweep {
    /// Reads a sweep file and translates all that it names, so that no mistake waits for a run.
    pub fn open(path: &Path) -> Result<Self> {
        let plan = file::read(path)?;
        let mut builds = Builds::new();
        let mut configs = Vec::new();
        let mut texts = HashMap::new();
        for number in 0..plan.points() {
            let (index, settings) = plan.point(number);
            let program = &plan.programs[index].program;
            let model = settings.model_for(program.file());
            let key = BuildKey::new(index, model, &settings);
            if builds.contains_key(&key) {
                continue;
            }
            let build = Build::new(program, &settings);
            configs.push(shard::as_first_released(Config::new(&settings, model, build.as_deref().ok())));
            if let Ok(build) = &build {
                let sources = build.sources();
                let all = sources.iter().map(|source| source.text.as_str()).chain(program.texts());
                texts.insert(key.clone(), short_digest(&Vec::from_iter(all)));
            }
            builds.insert(key, build);
        }
        check_builds(&plan, &builds)?;
        Ok(Self { digest: short_digest(&(&plan.digest, configs)), texts, plan, builds })
    }

    /// Those of all builds, in the order of the programs.
    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        self.builds.values().flatten().flat_map(|build| build.warnings())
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
        let program = &self.plan.programs[index];
        let model = settings.model_for(program.program.file());
        let key = BuildKey::new(index, model, &settings);
        let build = &self.builds[&key];
        let config = || Config::new(&settings, model, build.as_deref().ok());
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
