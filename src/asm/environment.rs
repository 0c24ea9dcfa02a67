//! What the assembler is given beside a source.

use super::library::{Library, Request};
use crate::arch::opcodes::OpcodeMap;
use crate::arch::{Export, Width};
use crate::text::{Finder, Result};

/// What a source may use without defining it.
pub struct Environment<'a> {
    pub width: Width,
    /// The internal combinators, whose names stand for their codes.
    pub combinators: Vec<Export>,
    /// The instructions that the microcode adds. A macro of the same name comes first.
    pub opcodes: OpcodeMap,
    /// Routines and C functions to link although the source does not use them, if there are such.
    pub wanted: &'a [String],
    pub include: Finder<'a>,
    pub compile_c: fn(&Request, &Environment) -> Result<Box<dyn Library>>,
}
