//! The settings of a machine, and the one place that checks them.

mod choice;
mod flags;
pub mod machine_file;

use std::path::Path;

pub use choice::{Choice, MICROCODE, ROM};

use crate::arch::{Field, Width};
use crate::jit;
use crate::machine::devices::StoreDimensions;
use crate::models::{self, Definition, MODELS, Options, Setting, Sizes};
use crate::text::toml::Value;
use crate::text::{Diagnostic, Result, Source, grouped};

/// A machine's settings. The default is the published processor with the standard ROM.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    /// If the file's extension is not to choose it.
    pub(crate) model: Option<&'static Definition>,
    /// If the model is not to choose it.
    pub(crate) rom: Option<Choice>,
    pub(crate) microcode: Choice,
    pub(crate) options: Options,
    pub(crate) stack: u32,
    /// If the model is not to choose it. A loaded machine's settings have it.
    pub(crate) word: Option<Width>,
    pub(crate) heap: Option<u32>,
    pub(crate) max_heap: Option<u32>,
    pub(crate) ram: Option<u32>,
    pub(crate) latency: u32,
    pub(crate) store: StoreDimensions,
    pub(crate) clock_mhz: f64,
    pub(crate) max_cycles: Option<u64>,
    pub(crate) engine: jit::Kind,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            model: None,
            rom: None,
            microcode: "paper".into(),
            options: Options::default(),
            stack: 16,
            word: None,
            heap: None,
            max_heap: None,
            ram: None,
            latency: 2,
            store: StoreDimensions::default(),
            clock_mhz: 1.5,
            max_cycles: None,
            engine: jit::Kind::Auto,
        }
    }
}

const MAX_STACK: u64 = 32_768;
const MIN_RAM: u64 = 256;
const MIN_CODE_AREA: u64 = 8;
const MAX_CODE_AREA: u64 = 1 << 26;
const MAX_LATENCY: u64 = 1000;
const MAX_STORE_BLOCKS: u64 = 1 << 24;
const MAX_BLOCK_WORDS: u64 = 8192;
const MAX_STORE_LATENCY: u64 = 100_000_000;

/// The choice that a value names, or else what it must be.
fn named<F: Field>(value: &Value) -> std::result::Result<F, String> {
    F::named(&value.to_string()).ok_or_else(|| format!("one of {}", F::names().join(", ")))
}

impl Settings {
    pub(crate) const KEYS: &[&str] = &[
        "machine",
        "model",
        "rom",
        "microcode",
        "abstraction",
        "translation",
        "code_area",
        "stack",
        "word",
        "heap",
        "max_heap",
        "ram",
        "latency",
        "store_blocks",
        "store_block_words",
        "store_latency",
        "clock_mhz",
        "max_cycles",
        "engine",
    ];

    /// The model for a program in this file.
    pub(crate) fn model_for(&self, file: Option<&Source>) -> &'static Definition {
        self.model.unwrap_or_else(|| models::for_file(file))
    }

    /// Of a loaded machine, or for a plain program.
    pub(crate) fn width(&self) -> Width {
        self.word.unwrap_or(Width::W16)
    }

    pub(crate) fn width_for(&self, model: &Definition) -> Width {
        self.word.unwrap_or(model.width)
    }

    pub(crate) fn sizes(&self) -> Sizes {
        Sizes { ram: self.ram, heap: self.heap, max_heap: self.max_heap }
    }

    pub(crate) fn rom_for(&self, model: &Definition) -> Choice {
        self.rom.clone().unwrap_or_else(|| model.rom.into())
    }

    pub(crate) fn set(&mut self, key: &str, value: &Value, folder: &Path) -> Result<()> {
        let quote = if matches!(value, Value::Text(_)) { "\"" } else { "" };
        let wrong =
            |wanted: &str| Diagnostic::new(format!("`{key}` must be {wanted}, not {quote}{value}{quote}"));
        let number = |low: u64, high: u64| {
            let whole = match *value {
                Value::Number(number) => u64::try_from(number).ok(),
                // 1e9 is a way to write a whole number.
                Value::Fraction(number) if number.fract() == 0.0 && (1000.0..1e18).contains(&number) => {
                    Some(number as u64)
                }
                _ => None,
            };
            let wanted = || format!("a whole number from {} to {}", grouped(low), grouped(high));
            whole.filter(|number| (low..=high).contains(number)).ok_or_else(|| wrong(&wanted()))
        };
        let choice = || match value {
            Value::Text(text) => Ok(Choice { name: text.clone(), folder: folder.into() }),
            _ => Err(wrong("a name or a path")),
        };
        let max_ram = Width::W32.max_ram().into();
        match key.replace('-', "_").as_str() {
            "model" => {
                let names: Vec<&str> = MODELS.iter().map(|model| model.name).collect();
                let unknown = || wrong(&format!("one of {}", names.join(", ")));
                self.model = Some(models::named(&value.to_string()).ok_or_else(unknown)?);
            }
            "rom" => self.rom = Some(choice()?),
            "microcode" => self.microcode = choice()?,
            "stack" => self.stack = number(0, MAX_STACK)? as u32,
            "word" => {
                let width = number(16, 32).ok().and_then(Width::from_bits);
                self.word = Some(width.ok_or_else(|| wrong("16 or 32"))?);
            }
            "heap" => self.heap = Some(number(0, max_ram / 2)? as u32),
            "max_heap" => self.max_heap = Some(number(0, max_ram / 2)? as u32),
            "ram" => self.ram = Some(number(MIN_RAM, max_ram)? as u32),
            "latency" => self.latency = number(1, MAX_LATENCY)? as u32,
            "store_blocks" => self.store.blocks = number(0, MAX_STORE_BLOCKS)? as u32,
            "store_block_words" => self.store.block_words = number(1, MAX_BLOCK_WORDS)? as u32,
            "store_latency" => self.store.latency = number(0, MAX_STORE_LATENCY)? as u32,
            "clock_mhz" => {
                let rate = value.as_f64().filter(|rate| (0.001..=100_000.0).contains(rate));
                self.clock_mhz = rate.ok_or_else(|| wrong("a number of megahertz from 0.001 to 100,000"))?;
            }
            "max_cycles" => self.max_cycles = Some(number(0, i64::MAX as u64)?),
            "abstraction" => self.options.abstraction = named(value).map_err(|wanted| wrong(&wanted))?,
            "translation" => self.options.translation = named(value).map_err(|wanted| wrong(&wanted))?,
            "code_area" => self.options.code_area = Some(number(MIN_CODE_AREA, MAX_CODE_AREA)? as u32),
            "engine" => self.engine = named(value).map_err(|wanted| wrong(&wanted))?,
            own => match self.options.setting(own) {
                Some(Setting::Number(place, range)) => {
                    *place = number((*range.start()).into(), (*range.end()).into())? as u32;
                }
                Some(Setting::Policy(place)) => *place = named(value).map_err(|wanted| wrong(&wanted))?,
                Some(Setting::Hashing(place)) => *place = named(value).map_err(|wanted| wrong(&wanted))?,
                None => return Err(Self::unknown(key, &[])),
            },
        }
        Ok(())
    }

    /// The error for a key that is no setting, and none of the `others` that its place allows.
    pub(crate) fn unknown(key: &str, others: &[&str]) -> Diagnostic {
        let known = [others, Self::KEYS, &Options::keys()].concat();
        Diagnostic::new(format!("unknown key `{key}`"))
            .suggest(key, &known)
            .help(format!("the keys are {}", known.join(", ")))
    }

    pub(crate) fn is_key(key: &str) -> bool {
        let key = key.replace('-', "_");
        Self::KEYS.contains(&key.as_str()) || Options::keys().contains(&key.as_str())
    }
}
