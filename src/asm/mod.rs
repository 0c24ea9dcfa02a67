//! The BETH assembler and disassembler, and the files that hold their images.

mod blocks;
mod disasm;
mod expand;
mod expr;
pub mod formats;
mod instruction;
mod layout;
mod listing;
mod symbols;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use disasm::{disassemble, disassemble_one};

use crate::arch::image::Image;
use crate::arch::{Export, Width};
use crate::text::{Finder, Result, Source};

/// What a source may use without defining it.
pub struct Environment<'a> {
    pub width: Width,
    /// The internal combinators, whose names stand for their codes.
    pub combinators: Vec<Export>,
    pub include: Finder<'a>,
}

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
    let mut layout = layout::Layout::new(environment);
    let lines = expand::expand(source, environment, &mut layout)?;
    Ok(Assembly { image: layout.finish()?, lines })
}
