//! The settings that belong to one model or another, and not to the machine.

mod mt;

pub use mt::{Hashing, MtOptions, Setting, Space};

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
}

impl Default for Options {
    fn default() -> Self {
        Self {
            abstraction: Algorithm::Turner,
            translation: Translation::Real,
            code_area: None,
            mt: MtOptions::default(),
        }
    }
}
