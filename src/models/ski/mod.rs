//! Lazy graph reduction with S, K, I, B and C: the processor's own model.

mod combinator;
mod combinators;
mod compile;
mod core;
mod haskell;
mod lazy_k;
mod target;
#[cfg(test)]
mod tests;

pub use self::core::Role;
pub use combinators::graph::{Definition, Graph};
pub use compile::{Text, compile};
pub use target::{Algorithm, Target};
