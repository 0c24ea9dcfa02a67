//! EZ: tables, processes and a memory that persists. docs/ez.md describes it.

mod code;
mod generate;
mod lexer;
mod load;
mod machine;
mod parser;
mod program;
mod records;
mod session;
mod syntax;
#[cfg(test)]
mod tests;
mod view;

use serde_json::Value;

use super::model::{Compiled, Definition, Input, Listing, Platform, Target};
use super::options::Options;
use super::stored;
use crate::arch::Width;
use crate::text::{Diagnostic, Result};
use program::Program;

pub const DEFINITION: Definition = Definition {
    name: "ez",
    extensions: &["ez"],
    rom: "ez",
    width: Width::W32,
    events: &["instruction", "switch", "page_read", "page_write"],
    headings: ["EZ instruction", "times"],
    settings: |options| options.ez.pairs(),
    listings: &[Listing { name: "ez", about: "Each EZ item's and procedure's instructions" }],
    stored_as: "ez",
    check_image: Some(load::check_image),
    compile,
    restore,
    session: session::open,
};

fn compile(input: &Input, target: &mut dyn Target, options: &Options) -> Result<Compiled> {
    let platform = link(target)?;
    let mut program = Program::new(options.ez);
    if let Some(file) = &input.file {
        program.add(file, false);
    }
    if let Some(expression) = &input.expression {
        program.add(expression, true);
    }
    Ok(machine::compiled(program, &platform))
}

fn link(target: &mut dyn Target) -> Result<Platform> {
    if target.width() != Width::W32 {
        return Err(Diagnostic::new("EZ needs 32 bits").help("leave --word out"));
    }
    let platform = target.link(&[])?;
    load::check_rom(&platform)?;
    Ok(platform)
}

fn restore(value: Value, platform: &Platform) -> Result<Compiled> {
    let is_wide = platform.rom.image.width == Width::W32;
    let program = stored::read(value, |program: &Program| is_wide && program.options.is_sound())?;
    Ok(machine::compiled(program, platform))
}
