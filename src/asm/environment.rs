//! What the assembler is given beside a source.

use crate::arch::opcodes::OpcodeMap;
use crate::arch::{Export, Width};
use crate::text::Finder;

/// What a source may use without defining it.
pub struct Environment<'a> {
    pub width: Width,
    /// The internal combinators, whose names stand for their codes.
    pub combinators: Vec<Export>,
    /// The instructions that the microcode adds. A macro of the same name comes first.
    pub opcodes: OpcodeMap,
    pub include: Finder<'a>,
}
