//! The ZINC machine: strict Standard ML, whose curried calls build no closures. docs/zinc.md describes it.
//!
//! `sml` checks a program, `lower` makes lambda terms of it, and `code` makes instructions of those.

mod code;
mod compiler;
mod lambda;
mod load;
mod lower;
mod machine;
mod notation;
mod program;
mod session;
mod sml;
#[cfg(test)]
mod tests;
mod values;
mod view;

use serde_json::Value;

use super::model::{Compiled, Definition, Input, Listing, Platform, Target};
use super::options::{Options, Translation};
use super::stored;
use crate::arch::Field;
use crate::arch::Width;
use crate::text::{Result, Source, with_room};
use code::{Linker, Room};
use compiler::Compiler;
use program::Program;

pub const DEFINITION: Definition = Definition {
    name: "zinc",
    extensions: &["sml", "sig"],
    rom: "zinc",
    width: Width::W16,
    events: &["closure"],
    headings: ["ZINC instruction", "times"],
    settings: |options| vec![("translation", options.translation.name().into())],
    listings: &[Listing { name: "code", about: "The machine's instructions, under their lines of source" }],
    stored_as: "zinc",
    check_image: None,
    compile,
    restore,
    session: session::open,
};

fn compile(input: &Input, target: &mut dyn Target, options: &Options) -> Result<Compiled> {
    with_room(|| {
        let (mut compiler, mut scope) = Compiler::new(target.width(), options.translation)?;
        let mut declarations = Vec::new();
        if let Some(file) = &input.file {
            compiler.checker.program(file, &mut scope, &mut declarations)?;
        }
        if let Some(expression) = &input.expression {
            declarations.push(compiler.checker.printed_expression(expression, &scope)?);
        }
        let last = input.expression.clone().or(input.file.clone()).unwrap_or_else(|| Source::new("-e", ""));
        let entry = compiler.translate(&declarations, &last.end());

        let platform = target.link(&compiler.code.foreign_functions())?;
        let mut linker = Linker::new(&platform, Room::AsNeeded, options.translation == Translation::Simple)?;
        compiler.link(&mut linker, entry)?;
        Ok(Compiled { warnings: compiler.warnings, ..machine::compiled(linker.program, &platform) })
    })
}

fn restore(value: Value, platform: &Platform) -> Result<Compiled> {
    let image = &platform.rom.image;
    let first = image.width.ram_base() + image.static_words();
    let program = stored::read(value, |program: &Program| program.is_sound(image.width, first))?;
    Ok(machine::compiled(program, platform))
}
