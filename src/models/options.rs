//! The settings that belong to one model or another, and not to the machine.

use super::ski::Algorithm;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    pub abstraction: Algorithm,
}

impl Default for Options {
    fn default() -> Self {
        Self { abstraction: Algorithm::Turner }
    }
}
