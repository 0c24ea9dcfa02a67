//! The settings of a machine, and the one place that checks them.

use std::fmt;

use crate::arch::Width;
use crate::text::{Diagnostic, Result, grouped};

/// A machine's settings. The default is the published machine.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub(crate) rom: String,
    pub(crate) microcode: String,
    pub(crate) stack: u32,
    pub(crate) width: Width,
    pub(crate) heap: Option<u32>,
    pub(crate) ram: Option<u32>,
    pub(crate) latency: u32,
    pub(crate) max_cycles: Option<u64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            rom: "paper".into(),
            microcode: "paper".into(),
            stack: 16,
            width: Width::W16,
            heap: None,
            ram: None,
            latency: 2,
            max_cycles: None,
        }
    }
}

/// What a setting is set to, before it is checked.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(i128),
    Text(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Text(text) => write!(f, "\"{text}\""),
        }
    }
}

const MAX_STACK: u64 = 32_768;
const MIN_RAM: u64 = 256;

impl Settings {
    pub(crate) const KEYS: &[&str] = &["rom", "microcode", "stack", "word", "heap", "ram", "max_cycles"];

    /// Changes one setting, named as its flag is, to a value written as on the command line.
    ///
    /// # Errors
    ///
    /// If there is no such setting, or it cannot have that value.
    pub fn with(mut self, key: &str, value: &str) -> Result<Self> {
        let number = value.replace('_', "").parse().ok().filter(|_| !matches!(key, "rom" | "microcode"));
        self.set(key, &number.map_or_else(|| Value::Text(value.into()), Value::Number))?;
        Ok(self)
    }

    /// What [`Settings::with`] must be given to make these settings.
    pub(crate) fn pairs(&self) -> Vec<(&'static str, String)> {
        let numbers = [
            ("stack", Some(self.stack.into())),
            ("word", Some(self.width.bits().into())),
            ("heap", self.heap.map(u64::from)),
            ("ram", self.ram.map(u64::from)),
            ("max_cycles", self.max_cycles),
        ];
        let numbers = numbers.into_iter().filter_map(|(key, number)| Some((key, number?.to_string())));
        [("rom", self.rom.clone()), ("microcode", self.microcode.clone())]
            .into_iter()
            .chain(numbers)
            .collect()
    }

    pub(crate) fn set(&mut self, key: &str, value: &Value) -> Result<()> {
        let wrong = |wanted: &str| Diagnostic::new(format!("`{key}` must be {wanted}, not {value}"));
        let number = |low: u64, high: u64| match value {
            Value::Number(number) if (low.into()..=high.into()).contains(number) => Ok(*number as u64),
            _ => Err(wrong(&format!("a whole number from {} to {}", grouped(low), grouped(high)))),
        };
        let text = || match value {
            Value::Text(text) => Ok(text.clone()),
            Value::Number(_) => Err(wrong("a name or a path")),
        };
        let max_ram = Width::W32.max_ram().into();
        match key.replace('-', "_").as_str() {
            "rom" => self.rom = text()?,
            "microcode" => self.microcode = text()?,
            "stack" => self.stack = number(0, MAX_STACK)? as u32,
            "word" => {
                self.width =
                    number(16, 32).ok().and_then(Width::from_bits).ok_or_else(|| wrong("16 or 32"))?
            }
            "heap" => self.heap = Some(number(0, max_ram / 2)? as u32),
            "ram" => self.ram = Some(number(MIN_RAM, max_ram)? as u32),
            "max_cycles" => self.max_cycles = Some(number(0, i64::MAX as u64)?),
            _ => return Err(Diagnostic::new(format!("unknown setting `{key}`")).suggest(key, Self::KEYS)),
        }
        Ok(())
    }
}
