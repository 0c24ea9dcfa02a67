//! Settings as text, as flags and checkpoints have them.

use std::path::Path;

use super::choice::{MICROCODE, ROM};
use super::{Settings, machine_file};
use crate::arch::Field;
use crate::text::Result;
use crate::text::toml::Value;

impl Settings {
    /// Changes one setting, named as its flag is, to a value written as on the command line.
    /// `machine` takes all the settings of a machine file.
    ///
    /// # Errors
    ///
    /// If there is no such setting, or it cannot have that value.
    pub fn with(mut self, key: &str, value: &str) -> Result<Self> {
        if key == "machine" {
            for assignment in machine_file::read(Path::new(value))? {
                assignment.apply(&mut self);
            }
        } else {
            let value = number(key, value).unwrap_or_else(|| Value::Text(value.into()));
            self.set(key, &value, Path::new(""))?;
        }
        Ok(self)
    }

    /// What [`Settings::with`] must be given to make these settings.
    pub(crate) fn pairs(&self) -> Vec<(&'static str, String)> {
        let pairs = [
            ("model", self.model.map(|model| model.name.into())),
            ("rom", self.rom.as_ref().map(|rom| rom.path(&ROM).display().to_string())),
            ("microcode", Some(self.microcode.path(&MICROCODE).display().to_string())),
            ("abstraction", Some(self.options.abstraction.name().into())),
            ("translation", Some(self.options.translation.name().into())),
            ("code_area", self.options.code_area.map(|words| words.to_string())),
            ("stack", Some(self.stack.to_string())),
            ("word", self.word.map(|width| width.bits().to_string())),
            ("heap", self.heap.map(|cells| cells.to_string())),
            ("max_heap", self.max_heap.map(|cells| cells.to_string())),
            ("ram", self.ram.map(|words| words.to_string())),
            ("latency", Some(self.latency.to_string())),
            ("store_blocks", Some(self.store.blocks.to_string())),
            ("store_block_words", Some(self.store.block_words.to_string())),
            ("store_latency", Some(self.store.latency.to_string())),
            ("clock_mhz", Some(self.clock_mhz.to_string())),
            ("max_cycles", self.max_cycles.map(|cycles| cycles.to_string())),
        ];
        pairs
            .into_iter()
            .filter_map(|(key, value)| Some((key, value?)))
            .chain(self.options.changed())
            .collect()
    }
}

/// The number that a flag's value spells, as in `20_000`, `20,000` or `1.5`.
fn number(key: &str, value: &str) -> Option<Value> {
    let is_path = matches!(key, "rom" | "microcode");
    // A comma may also be a decimal point, so it is taken only between thousands.
    let in_thousands = value.split(',').skip(1).all(|group| group.len() == 3);
    let may_be_fraction = key == "clock-mhz" && value.contains(',');
    if is_path || !in_thousands || may_be_fraction {
        return None;
    }
    let digits = value.replace(['_', ','], "");
    match digits.parse() {
        Ok(whole) => Some(Value::Number(whole)),
        Err(_) => digits.parse().ok().map(Value::Fraction),
    }
}
