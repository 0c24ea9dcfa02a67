//! Threaded FP: Backus's language, compiled to subroutine calls. docs/fp.md describes it.

mod compile;
mod load;
mod machine;
mod objects;
mod parse;
mod primitives;
mod program;
mod script;
mod session;
mod supply;
mod syntax;
#[cfg(test)]
mod tests;
mod view;

use serde_json::Value;

use super::model::{Compiled, Definition, Input, Listing, Platform, Target};
use super::options::Options;
use super::stored;
use crate::arch::Width;
use crate::text::Result;
use compile::{Compiler, default_code_words};
use program::Program;
use script::Script;
use syntax::Statement;

pub const DEFINITION: Definition = Definition {
    name: "fp",
    extensions: &["fp"],
    rom: "fp",
    width: Width::W16,
    events: &[],
    headings: ["FP routine", "calls"],
    settings: |options| Vec::from_iter(options.code_area.map(|words| ("code_area", words.to_string()))),
    listings: &[Listing { name: "threads", about: "Each FP definition's threaded code, or its tree" }],
    stored_as: "fp",
    check_image: None,
    compile,
    restore,
    session: session::open,
};

fn compile(input: &Input, target: &mut dyn Target, options: &Options) -> Result<Compiled> {
    let mut script = Script::default();
    if let Some(file) = &input.file {
        script.read(file)?;
    }
    if let Some(expression) = &input.expression {
        script.statements.retain(|statement| !matches!(statement, Statement::Application { .. }));
        script.read(expression)?;
    }
    script.check_width(target.width())?;
    script.check_saves_nothing()?;
    let platform = target.link(&script.routines())?;
    let code_words = options.code_area.unwrap_or(default_code_words(target.width()));
    let mut compiler = Compiler::new(&platform, script.names() as u32, code_words)?;
    for statement in &script.statements {
        compiler.statement(statement)?;
    }
    Ok(machine::compiled(compiler.finish(), &platform))
}

fn restore(value: Value, platform: &Platform) -> Result<Compiled> {
    let image = &platform.rom.image;
    let first = image.width.ram_base() + image.static_words();
    let program = stored::read(value, |program: &Program| program.is_sound(image.width, first))?;
    Ok(machine::compiled(program, platform))
}
