//! The debugger's screen. A web page has the same state, keys and panes, and lays them out itself.

pub mod app;
#[cfg(not(target_family = "wasm"))]
mod events;
pub mod key;
pub mod keys;
mod layout;
pub mod panes;
mod prompt;
pub mod tab;
#[cfg(not(target_family = "wasm"))]
mod terminal;
#[cfg(test)]
mod tests;
pub mod theme;

#[cfg(not(target_family = "wasm"))]
pub use events::run;
