//! A sweep's builds. All are made once, to check them, but only a few are held.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use indexmap::IndexMap;
use rayon::prelude::*;

use super::file::Plan;
use super::shard::as_first_released;
use crate::arch::Width;
use crate::models::Options;
use crate::system::{Build, Choice, Config, Processors, Program};
use crate::text::{Diagnostic, Result, short_digest};

/// So many are kept from the check, so that a small sweep builds nothing twice.
const KEPT: usize = 16;

/// What a build depends on.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    /// Its position in the plan.
    program: usize,
    model: Option<&'static str>,
    microcode: Choice,
    rom: Choice,
    width: Width,
    options: Options,
}

impl Key {
    fn of(plan: &Plan, point: usize) -> Self {
        let (program, settings) = plan.point(point);
        let model = settings.model_for(plan.programs[program].program.file());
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

/// What is left of a build after its check.
struct Checked {
    /// That of the first point that needs it.
    config: Config,
    /// A program may not compile for every machine.
    warnings: Result<Vec<Diagnostic>>,
    slot: Mutex<Slot>,
}

struct Slot {
    held: Option<Arc<Held>>,
    /// The points that have yet to take it.
    takers: usize,
}

pub struct Held {
    pub build: Arc<Build>,
    texts: OnceLock<String>,
}

impl Held {
    fn new(build: Arc<Build>) -> Arc<Self> {
        Arc::new(Self { build, texts: OnceLock::new() })
    }

    /// A digest of its sources. An error has their messages and line numbers in it.
    pub fn texts(&self, program: &Program) -> &str {
        self.texts.get_or_init(|| {
            let sources = self.build.sources();
            let all = sources.iter().map(|source| source.text.as_str()).chain(program.texts());
            short_digest(&Vec::from_iter(all))
        })
    }
}

pub struct Builds {
    processors: Processors,
    checked: Vec<Checked>,
    /// For each point, the position of its build.
    positions: Vec<usize>,
}

impl Builds {
    pub fn check(plan: &Plan) -> Result<Self> {
        let mut first_points = IndexMap::new();
        let mut positions = Vec::new();
        for point in 0..plan.points() {
            let entry = first_points.entry(Key::of(plan, point));
            positions.push(entry.index());
            entry.or_insert(point);
        }
        let processors = Processors::default();
        let check = |position: usize| {
            let (index, settings) = plan.point(first_points[position]);
            let program = &plan.programs[index].program;
            let build = Build::sharing(program, &settings, &processors);
            let config = Config::new(&settings, settings.model_for(program.file()), build.as_deref().ok());
            let warnings = build.clone().map(|build| build.warnings().cloned().collect());
            let held = if position < KEPT { build.ok().map(Held::new) } else { None };
            Checked { config, warnings, slot: Mutex::new(Slot { held, takers: 0 }) }
        };
        let checked: Vec<Checked> = (0..first_points.len()).into_par_iter().map(check).collect();
        check_uses(plan, &Vec::from_iter(first_points.keys()), &checked)?;
        Ok(Self { processors, checked, positions })
    }

    /// Of every point's configuration, by which shards know that they belong together.
    pub fn digest(&self, plan: &Plan) -> String {
        let configs = self.checked.iter().map(|checked| as_first_released(checked.config.clone()));
        short_digest(&(&plan.digest, Vec::from_iter(configs)))
    }

    /// In the order of the programs.
    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        self.checked.iter().flat_map(|checked| &checked.warnings).flatten()
    }

    /// Expects each of these points to take its build, and puts those that share one side by side.
    pub fn schedule(&mut self, points: &mut [usize]) {
        points.sort_by_key(|&point| self.positions[point]);
        for &point in points.iter() {
            let slot = self.checked[self.positions[point]].slot.get_mut();
            slot.unwrap_or_else(PoisonError::into_inner).takers += 1;
        }
    }

    /// Why a point's program does not translate for its machine.
    pub fn refusal(&self, point: usize) -> Option<&Diagnostic> {
        self.checked[self.positions[point]].warnings.as_ref().err()
    }

    /// The build of a point that has no refusal. It is made again for the first taker, and let go by the last.
    pub fn take(&self, plan: &Plan, point: usize) -> Result<Arc<Held>> {
        let checked = &self.checked[self.positions[point]];
        let mut slot = checked.slot.lock().unwrap_or_else(PoisonError::into_inner);
        let held = match slot.held.take() {
            Some(held) => held,
            None => {
                let (index, settings) = plan.point(point);
                let subject = &plan.programs[index];
                match Build::sharing(&subject.program, &settings, &self.processors) {
                    Ok(build) if *build.digests() == checked.config.digests => Held::new(build),
                    _ => {
                        let error = subject.span.error("a file that this needs has changed during the sweep");
                        return Err(error.help("run the sweep again"));
                    }
                }
            }
        };
        slot.takers -= 1;
        if slot.takers > 0 {
            slot.held = Some(Arc::clone(&held));
        }
        Ok(held)
    }
}

/// A program, a microprogram or a ROM that translates for no point at all is a mistake in a file, and
/// not a result.
fn check_uses(plan: &Plan, keys: &[&Key], checked: &[Checked]) -> Result<()> {
    let all = || keys.iter().zip(checked);
    let sound = Vec::from_iter(all().filter(|(_, checked)| checked.warnings.is_ok()).map(|(key, _)| key));
    for (key, checked) in all() {
        let Err(error) = &checked.warnings else { continue };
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
