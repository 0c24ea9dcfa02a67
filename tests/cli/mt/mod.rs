//! Scheme on the MT machine.

mod language;
mod tools;
