//! What a run measured. Its JSON form is a contract: add fields, and never change one.

use std::fmt;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::build::{Build, Digests};
use super::ending::Ending;
use super::failure::Failure;
use super::load::{System, lay_out};
use super::settings::Settings;
use crate::arch::image::GC_CATEGORY;
use crate::arch::{Field, Width};
use crate::machine::Written;
use crate::machine::devices::{ERROR_LINE, LINES, StoreDimensions};
use crate::models::{Definition, Halt, MODELS};
use crate::text::{grouped, printable};

/// The keys that every report has, whatever the microcode and the ROM declare.
const CATEGORIES: [&str; 6] = ["internal", "external", "traversal", "redex", "spill", "gc"];
const EVENTS: [&str; 8] = ["S", "K", "I", "B", "C", "traversal", "redex", "external"];

/// The result of a run, and its cost.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub(crate) value: Option<String>,
    pub(crate) output: String,
    /// What went to the ERRORS port.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) stderr: String,
    /// The output of the console's other lines, by their numbers.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub(crate) lines: IndexMap<String, String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) error: Option<Failure>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) exit_status: Option<u8>,
    /// Advice on a run that is much slower than it need be.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) note: Option<String>,
    pub(crate) config: Config,
    #[serde(flatten)]
    pub(crate) measures: Measures,
    /// The cycles, at the clock rate.
    pub(crate) seconds: f64,
    /// A run that could not start has none, nor has a shard of an earlier release.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) words: Option<Words>,
}

/// Sizes in the processor's words, in which models can be compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Words {
    pub program: usize,
    /// A plain program has none beside itself.
    pub rom: usize,
    /// A model whose cells differ in size may not know.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub allocated: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Config {
    /// A plain program has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model: Option<String>,
    pub rom: String,
    pub microcode: String,
    /// How many words of the control store it fills.
    pub microcode_words: usize,
    pub abstraction: String,
    /// The model's own settings.
    #[serde(flatten)]
    pub options: IndexMap<String, String>,
    pub stack: u32,
    pub word: u32,
    pub heap: u32,
    pub max_heap: u32,
    pub ram: u32,
    pub latency: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub store: Option<StoreDimensions>,
    pub clock_mhz: f64,
    pub max_cycles: Option<u64>,
    pub digests: Digests,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Measures {
    pub cycles: Cycles,
    pub counts: IndexMap<String, u64>,
    pub stack: Stack,
    pub heap: Heap,
    /// Microinstructions, without the boot's.
    pub steps: u64,
    /// The model's own.
    #[serde(flatten)]
    pub figures: IndexMap<String, serde_json::Value>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cycles {
    pub total: u64,
    #[serde(flatten)]
    pub by_category: IndexMap<String, u64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stack {
    pub pushes: u64,
    pub pops: u64,
    pub overflows: u64,
    pub underflows: u64,
    pub read_misses: u64,
    pub max_depth: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Heap {
    pub allocated: u64,
    pub collections: u64,
}

impl Stack {
    /// The percentage of pushes and pops that went to memory.
    pub fn spill_rate(self) -> f64 {
        100.0 * (self.overflows + self.underflows) as f64 / (self.pushes + self.pops).max(1) as f64
    }
}

impl Report {
    /// The report of a run that could not start.
    pub(crate) fn refused(config: Config, message: String) -> Self {
        let measures = Measures {
            cycles: Cycles { total: 0, by_category: ordered(&CATEGORIES, IndexMap::new()) },
            counts: ordered(&EVENTS, IndexMap::new()),
            stack: Stack::default(),
            heap: Heap::default(),
            steps: 0,
            figures: IndexMap::new(),
        };
        let error = Some(Failure { message, cycle: 0, place: "the loader".into() });
        Self {
            value: None,
            output: String::new(),
            stderr: String::new(),
            lines: IndexMap::new(),
            error,
            exit_status: None,
            note: None,
            config,
            measures,
            seconds: 0.0,
            words: None,
        }
    }

    /// The program's value, unless it failed. That of `putStr` and the like is empty.
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }

    /// What the program wrote to the console.
    pub fn output(&self) -> &str {
        &self.output
    }

    /// Why the program failed, if it did.
    pub fn error(&self) -> Option<&str> {
        self.error.as_ref().map(|failure| failure.message.as_str())
    }

    /// The cycles of the evaluation.
    pub fn cycles(&self) -> u64 {
        self.measures.cycles.total
    }

    pub(crate) fn cycles_in(&self, category: &str) -> u64 {
        self.measures.cycles.by_category.get(category).copied().unwrap_or(0)
    }

    pub(crate) fn count(&self, event: &str) -> u64 {
        self.measures.counts.get(event).copied().unwrap_or(0)
    }
}

fn other_lines(output: &[Written]) -> IndexMap<String, String> {
    let texts = (1..LINES as u8).map(|line| (line.to_string(), Written::text_of_line(output, line)));
    texts.filter(|(_, text)| !text.is_empty()).collect()
}

/// The standard keys in their order, and then the others by name.
fn ordered(standard: &[&str], mut found: IndexMap<String, u64>) -> IndexMap<String, u64> {
    found.sort_keys();
    standard.iter().map(|key| ((*key).to_owned(), 0)).chain(found).collect()
}

impl System {
    pub fn measures(&self) -> Measures {
        let mut tally = self.machine.tally();
        let counters = &self.machine.state.counters;
        for event in self.build.program.definition.map_or(&[][..], |model| model.events) {
            tally.counts.entry((*event).into()).or_default();
        }
        let mut take = |event| tally.counts.shift_remove(event).unwrap_or(0);
        let heap = Heap { allocated: tally.allocated + take("cell"), collections: take("collection") };
        Measures {
            figures: self.model().figures(&tally.counts),
            cycles: Cycles { total: tally.total, by_category: ordered(&CATEGORIES, tally.cycles) },
            counts: ordered(&EVENTS, tally.counts),
            stack: Stack {
                pushes: tally.pushes,
                pops: tally.pops,
                overflows: counters.overflows,
                underflows: counters.underflows,
                read_misses: counters.read_misses,
                max_depth: counters.max_depth,
            },
            heap,
            steps: tally.steps,
        }
    }

    /// Says so if most of the cycles went to the collector, and which setting gives it more room.
    fn collection_note(&self, measures: &Measures) -> Option<String> {
        let total = measures.cycles.total;
        let collecting = measures.cycles.by_category[GC_CATEGORY];
        if collecting <= total / 2 || measures.heap.collections == 0 {
            return None;
        }
        let settings = &self.settings;
        let cells = self.heap_cells();
        let way_out = if cells < self.layout.max_cells {
            "start it larger with --heap"
        } else if settings.max_heap.is_some() {
            "raise --max-heap, or leave it out"
        } else if settings.heap.is_some() {
            "raise --heap, or leave it out"
        } else if settings.ram.is_some() {
            "raise --ram, or leave it out"
        } else if settings.width() == Width::W16 {
            "with --word 32 it can grow"
        } else {
            "raise --max-heap"
        };
        let share = 100.0 * collecting as f64 / total as f64;
        let cells = grouped(cells);
        Some(format!(
            "{share:.0}% of the cycles went to collecting garbage in a heap of {cells} cells; {way_out}"
        ))
    }

    /// A run that failed has no value.
    fn halt(&self, ending: Ending, output: &[Written]) -> Halt {
        let Ending::Halted(word) = ending else { return Halt { value: None, exit_status: None } };
        let mut halt = self.model().halted(word, self.view());
        halt.value.get_or_insert_with(|| Written::text(output, true));
        halt
    }

    pub fn value(&self, ending: Ending, output: &[Written]) -> Option<String> {
        self.halt(ending, output).value
    }

    pub fn report(&self, ending: Ending, output: &[Written]) -> Report {
        let config = Config::of(&self.settings, &self.build);
        let measures = self.measures();
        let Halt { value, exit_status } = self.halt(ending, output);
        Report {
            value,
            output: Written::text(output, false),
            stderr: Written::text_of_line(output, ERROR_LINE),
            lines: other_lines(output),
            exit_status,
            error: self.failure(ending),
            note: self.collection_note(&measures),
            seconds: measures.cycles.total as f64 / (config.clock_mhz * 1e6),
            words: Some(self.words(measures.heap)),
            config,
            measures,
        }
    }

    fn words(&self, heap: Heap) -> Words {
        let rom = self.build.rom.image.words.len();
        let allocated = self.model().allocated_words(heap.allocated, heap.collections > 0, self.view());
        if self.build.is_plain() {
            Words { program: rom, rom: 0, allocated }
        } else {
            Words { program: self.model().program_words(), rom, allocated }
        }
    }
}

impl Config {
    pub fn of(settings: &Settings, build: &Build) -> Self {
        Self::new(settings, build.program.definition.unwrap_or(MODELS[0]), Some(build))
    }

    /// Without a build, or with one that does not fit, it has what the settings say for this model.
    pub fn new(settings: &Settings, model: &Definition, build: Option<&Build>) -> Self {
        let layout = build.and_then(|build| lay_out(build, settings).ok());
        let options = (model.settings)(&settings.options);
        Self {
            model: build.and_then(|build| build.program.definition).map(|model| model.name.into()),
            rom: build.map_or_else(|| settings.rom_for(model).name, |build| build.rom_name.clone()),
            options: options.into_iter().map(|(key, value)| (key.into(), value)).collect(),
            microcode: settings.microcode.name.clone(),
            microcode_words: build.map_or(0, |build| build.microcode.words_used()),
            abstraction: settings.options.abstraction.name().into(),
            stack: settings.stack,
            word: build.map_or(settings.width_for(model), |build| build.rom.image.width).bits(),
            heap: layout.map(|layout| layout.heap_cells).or(settings.heap).unwrap_or(0),
            max_heap: layout.map(|layout| layout.max_cells).or(settings.max_heap).unwrap_or(0),
            ram: layout.map(|layout| layout.ram).or(settings.ram).unwrap_or(0),
            latency: settings.latency,
            store: Some(settings.store),
            clock_mhz: settings.clock_mhz,
            max_cycles: settings.max_cycles,
            digests: build.map(|build| build.digests().clone()).unwrap_or_default(),
        }
    }
}

/// The short summary that follows a run.
impl fmt::Display for Measures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |figures: &IndexMap<String, u64>| {
            let shown = figures.iter().filter(|(_, figure)| **figure > 0);
            shown
                .map(|(name, figure)| format!("{} {}", printable(name), grouped(*figure)))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let categories = list(&self.cycles.by_category);
        let counts = list(&self.counts);
        let colon = if categories.is_empty() { "" } else { ": " };
        writeln!(f, "{} cycles{colon}{categories}", grouped(self.cycles.total))?;
        if !counts.is_empty() {
            writeln!(f, "events: {counts}")?;
        }
        let depth = grouped(self.stack.max_depth);
        let rate = self.stack.spill_rate();
        write!(
            f,
            "stack: depth {depth}, {rate:.1}% of accesses spill; heap: {} cells allocated",
            grouped(self.heap.allocated)
        )?;
        if self.heap.collections > 0 {
            write!(f, "; collections: {}", grouped(self.heap.collections))?;
        }
        Ok(())
    }
}
