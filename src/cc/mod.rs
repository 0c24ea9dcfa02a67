//! The compiler from a subset of C to BETH assembly. docs/c.md describes the subset.
//!
//! ```text
//! files -> preprocess -> tokens -> parse -> tree -> lower -> code -> backend -> assembly
//! ```
//!
//! All is parsed and checked, but a function is lowered only when the assembler's linker asks for it.

mod backend;
mod code;
mod convention;
mod fold;
mod library;
mod limits;
mod lower;
mod parse;
mod preprocess;
mod tree;
mod types;

use crate::asm::{Environment, Library, Request};
use crate::text::{Result, Source};

/// What compiled code may call without asking for it.
const RUNTIME: [&str; 2] = ["runtime/arithmetic.s", "runtime/console.s"];

pub fn compile(request: &Request, environment: &Environment) -> Result<Box<dyn Library>> {
    let mut preprocessed = preprocess::preprocess(&request.files, environment)?;
    let unit = parse::parse(&preprocessed.tokens, environment.width)?;
    for name in RUNTIME {
        preprocessed.assembly.push((environment.include)(&Source::built_in("the C compiler", ""), name)?);
    }
    Ok(Box::new(library::Program::new(unit, preprocessed.assembly, request)))
}
