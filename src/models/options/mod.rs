//! The settings that belong to one model or another, and not to the machine.

mod ez;
mod mt;

use std::ops::RangeInclusive;

pub use ez::EzOptions;
pub use mt::{Hashing, MtOptions, Policy, Space};

field! {
    /// How `ski` removes variables. docs/language.md has the rules.
    Algorithm {
        Ski = "ski",
        Turner = "turner",
        Primed = "primed",
        Kiselyov = "kiselyov",
    }
}

field! {
    /// How `zinc` compiles, by the sections of its paper: 9, 7.2 and 3.1.
    Translation {
        Real = "real",
        Simple = "simple",
        Naive = "naive",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    pub abstraction: Algorithm,
    pub translation: Translation,
    /// The words that `fp` has for code, unless the width is to choose.
    pub code_area: Option<u32>,
    pub mt: MtOptions,
    pub ez: EzOptions,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            abstraction: Algorithm::Turner,
            translation: Translation::Real,
            code_area: None,
            mt: MtOptions::default(),
            ez: EzOptions::default(),
        }
    }
}

/// Where a setting's value goes.
pub enum Setting<'a> {
    Number(&'a mut u32, RangeInclusive<u32>),
    Policy(&'a mut Policy),
    Hashing(&'a mut Hashing),
}

/// The settings of `mt` and `ez`, which have tables of their own.
impl Options {
    pub fn keys() -> Vec<&'static str> {
        let defaults = Self::default();
        defaults.mt.in_effect().into_iter().chain(defaults.ez.pairs()).map(|(key, _)| key).collect()
    }

    pub fn setting(&mut self, key: &str) -> Option<Setting<'_>> {
        self.mt.setting(key).or(self.ez.setting(key))
    }

    /// What must be set to make these of the defaults.
    pub fn changed(&self) -> Vec<(&'static str, String)> {
        let defaults = EzOptions::default().pairs();
        let ez = self.ez.pairs().into_iter().filter(|pair| !defaults.contains(pair));
        self.mt.changed().into_iter().chain(ez).collect()
    }
}
