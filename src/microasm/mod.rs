//! The microassembler: register transfers in, a control store out.

mod buses;
mod categories;
mod constants;
mod draft;
mod instructions;
mod link;
mod listing;
mod name;
mod parse;
mod place;
mod statement;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use listing::{listing, memh};

use crate::arch::microprogram::Microprogram;
use crate::text::{Finder, Result, Source};

pub fn assemble(source: &Arc<Source>, include: Finder) -> Result<Microprogram> {
    let mut draft = parse::parse(source, include)?;
    link::check(&draft)?;
    categories::infer(&mut draft);
    let addresses = place::place(&draft)?;
    link::link(&draft, &addresses)
}
