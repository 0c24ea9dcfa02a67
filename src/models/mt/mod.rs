//! The MT evaluator: Scheme on a bytecode machine with paged spaces. docs/mt.md describes it.

mod assembly;
mod code;
mod link;
mod load;
mod machine;
mod program;
mod scheme;
mod session;
#[cfg(test)]
mod tests;
mod view;

use std::sync::Arc;

use serde_json::Value;

use super::model::{Compiled, Definition, Input, Listing, Platform, Target};
use super::options::Options;
use super::stored;
use crate::arch::Width;
use crate::text::{Diagnostic, Result};
use link::{Linker, Room};
use program::{Program, Stored};

pub const DEFINITION: Definition = Definition {
    name: "mt",
    extensions: &["scm", "ss", "sps", "mt"],
    rom: "mt",
    width: Width::W32,
    events: &["heap_fault", "stack_fault", "code_fault", "collision"],
    headings: ["MT instruction", "times"],
    settings: |options| options.mt.in_effect(),
    listings: &[Listing { name: "mt", about: "MT assembly, which also runs" }],
    stored_as: "mt",
    check_image: None,
    compile,
    restore,
    session: session::open,
};

fn check_width(width: Width) -> Result<()> {
    if width == Width::W32 {
        return Ok(());
    }
    Err(Diagnostic::new("the MT machine needs 32 bits").help("leave --word out"))
}

fn compile(input: &Input, target: &mut dyn Target, options: &Options) -> Result<Compiled> {
    check_width(target.width())?;
    let lines = match (&input.file, &input.expression) {
        (Some(file), None) if file.has_extension("mt") => assembly::read(file)?,
        (Some(file), Some(_)) if file.has_extension("mt") => {
            return Err(Diagnostic::new(format!("{} is MT assembly, which has no expressions", file.name))
                .help("leave -e out"));
        }
        _ => scheme::compile(input)?,
    };
    let platform = target.link(&link::routines(&lines))?;
    let mut linker = Linker::new(&platform, Room::for_only(&lines))?;
    let unit = linker.link(&lines)?;
    let program = Program { map: linker.map(), options: options.mt, units: vec![Arc::new(unit)] };
    Ok(machine::compiled(program, &platform))
}

fn restore(value: Value, platform: &Platform) -> Result<Compiled> {
    check_width(platform.rom.image.width)?;
    let Stored { map, options, unit } = stored::read(value, Stored::is_sound)?;
    let program = Program { map, options, units: vec![Arc::new(unit)] };
    Ok(machine::compiled(program, platform))
}
