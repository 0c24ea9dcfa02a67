//! The BETH assembler and disassembler, and the files that hold their images.

mod blocks;
mod disasm;
mod environment;
mod expand;
mod expr;
pub mod formats;
mod hiding;
mod instruction;
mod layout;
mod library;
mod link;
mod listing;
mod register;
mod space;
mod symbols;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use disasm::{disassemble, disassemble_one};
pub use environment::Environment;
pub use library::{Area, Library, Piece, Public, Request, Section, SectionLine};

use crate::arch::image::Image;
use crate::text::{Result, Source};

/// What starts a program in C.
const START: &str = "runtime/start.s";

pub struct Assembly {
    pub image: Image,
    /// A program in C, as a program in assembly.
    pub compiled_c: Option<String>,
    lines: Vec<listing::Entry>,
}

impl Assembly {
    /// Each source line beside its address and words.
    pub fn listing(&self) -> String {
        listing::listing(&self.image, &self.lines)
    }
}

/// The source is assembly, or a whole program in C.
pub fn assemble(source: &Arc<Source>, environment: &Environment) -> Result<Assembly> {
    let mut layout = layout::Layout::new(environment, source);
    let mut expander = expand::Expander::new(environment, &mut layout);
    let compiled_c = read(source, environment, &mut expander);
    let lines = expander.listing;
    let compiled_c = compiled_c.map_err(|error| layout.explain(error))?;
    layout.resolve().map_err(|error| layout.explain(error))?;
    Ok(Assembly { image: layout.into_image(), compiled_c, lines })
}

fn read(
    source: &Arc<Source>,
    environment: &Environment,
    expander: &mut expand::Expander,
) -> Result<Option<String>> {
    let span = source.span(0..0);
    expander.file(source, &span)?;
    if !source.has_extension("c") {
        link::link(expander, environment, None)?;
        return Ok(None);
    }
    expander.file(&(environment.include)(&Source::built_in("the linker", ""), START)?, &span)?;
    let compiled = link::link(expander, environment, Some(source))?;
    Ok(Some(format!("        .include \"{START}\"\n{compiled}")))
}
