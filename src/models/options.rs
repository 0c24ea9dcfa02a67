//! The settings that belong to one model or another, and not to the machine.

field! {
    /// How `ski` removes variables. docs/language.md has the rules.
    Algorithm {
        Ski = "ski",
        Turner = "turner",
        Primed = "primed",
        Kiselyov = "kiselyov",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    pub abstraction: Algorithm,
}

impl Default for Options {
    fn default() -> Self {
        Self { abstraction: Algorithm::Turner }
    }
}
