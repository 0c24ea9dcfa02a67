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
mod listing;
mod register;
mod symbols;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use disasm::{disassemble, disassemble_one};
pub use environment::Environment;

use crate::arch::image::Image;
use crate::text::{Result, Source};

pub struct Assembly {
    pub image: Image,
    lines: Vec<listing::Entry>,
}

impl Assembly {
    /// Each source line beside its address and words.
    pub fn listing(&self) -> String {
        listing::listing(&self.image, &self.lines)
    }
}

pub fn assemble(source: &Arc<Source>, environment: &Environment) -> Result<Assembly> {
    let mut layout = layout::Layout::new(environment, source);
    let lines = expand::expand(source, environment, &mut layout).map_err(|error| layout.explain(error))?;
    layout.resolve().map_err(|error| layout.explain(error))?;
    Ok(Assembly { image: layout.into_image(), lines })
}
