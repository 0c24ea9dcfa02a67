//! The bounds on what a source may ask of the compiler. docs/c.md states them.

pub const MAX_TOKENS: usize = 2_000_000;
pub const MAX_INCLUDES: usize = 100;
/// Of parentheses, statements, declarators, initialisers and macro calls.
pub const MAX_NESTING: usize = if cfg!(target_family = "wasm") { 100 } else { 256 };
/// The operators on the longest path through an expression, as in a long sum.
pub const MAX_EXPRESSION_DEPTH: u32 = 1000;
/// The pointers, arrays, functions and parameters that one type is made of.
pub const MAX_TYPE_PARTS: usize = 500;
pub const MAX_LOCALS: usize = 1000;
pub const MAX_ARGUMENTS: usize = 127;
/// Of one function.
pub const MAX_INSTRUCTIONS: usize = 65_536;
