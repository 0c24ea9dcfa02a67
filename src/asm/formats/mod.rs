//! Image files. docs/assembler.md describes each format.

mod bin;
mod file;
mod intel_hex;
mod memh;
#[cfg(test)]
mod tests;
mod words;

use std::path::Path;
use std::sync::Arc;

pub use file::ImageFile;

use crate::arch::image::Image;
use crate::text::{Diagnostic, Result, Source, read_bytes};

const MAX_FILE_BYTES: u64 = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Binary, with a version, the word width and the address of each segment
    Bin,
    /// Text for Verilog's $readmemh
    Memh,
    /// Intel HEX, with word addresses
    Ihex,
}

pub fn write(image: &Image, format: Format) -> Vec<u8> {
    match format {
        Format::Bin => bin::write(image),
        Format::Memh => memh::write(image).into_bytes(),
        Format::Ihex => intel_hex::write(image).into_bytes(),
    }
}

pub fn read(path: &Path) -> Result<ImageFile> {
    parse(&path.display().to_string(), &read_bytes(path, MAX_FILE_BYTES)?)
}

/// Reads an image in any of the formats.
pub fn parse(name: &str, bytes: &[u8]) -> Result<ImageFile> {
    if let Some(rest) = bytes.strip_prefix(bin::MAGIC) {
        let image = bin::read(rest).map_err(|cause| Diagnostic::new(format!("{name}: {cause}")))?;
        return Ok(ImageFile::new(name, image));
    }
    let not_an_image = || {
        Diagnostic::new(format!("{name} is not a bin, memh or ihex image")).help("`rbeth asm` writes them")
    };
    let source =
        Arc::new(Source::from_bytes(name, bytes).map_err(|cause| not_an_image().help(cause.one_line()))?);
    match source.text.trim_start().chars().next() {
        None => Err(not_an_image()),
        Some(':') => intel_hex::read(&source),
        Some(_) => memh::read(&source),
    }
}
