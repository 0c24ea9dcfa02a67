//! A cycle-accurate simulator of RBETH, a microprogrammed processor for S/K/I/B/C graph reduction.
//!
//! The product is the `rbeth` command. The library adds a way to make one run from Rust:
//!
//! ```
//! let program = rbeth::Program::open(None, Some("B I I 7"))?;
//! let settings = rbeth::Settings::default().with("rom", "paper")?;
//! let report = rbeth::run(&program, &settings, b"")?;
//! assert_eq!(report.value(), Some("7"));
//! // One redex, four traversals, one B and two Is.
//! assert_eq!(report.cycles(), 4 + 4 * 3 + 19 + 2 * 3);
//! # Ok::<(), rbeth::Diagnostic>(())
//! ```

// The page has no use for what only the command line asks for.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

// Each module may use only those in the groups above its own.
mod text;

mod host;

#[macro_use]
mod arch;

mod asm;
mod machine;
mod microasm;

mod cc;
mod jit;

mod models;

mod system;

mod debugger;
mod experiment;

mod tui;

#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(target_family = "wasm")]
mod web;

#[cfg(test)]
mod testing;

#[cfg(not(target_family = "wasm"))]
pub use cli::main;
pub use system::{Program, Report, Settings};
pub use text::Diagnostic;

/// Runs a program to its end, with `input` on its console. A [`Report`] serialises as the JSON of
/// `rbeth run --json`, and also tells of a program that failed.
///
/// # Errors
///
/// If the program, the ROM or the microcode has a mistake, or the settings do not fit them.
pub fn run(program: &Program, settings: &Settings, input: &[u8]) -> Result<Report, Diagnostic> {
    Ok(system::System::new(program, settings)?.run_on(input))
}
