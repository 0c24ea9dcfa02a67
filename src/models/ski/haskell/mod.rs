//! The front end for Haskell and F-lite: text, to a syntax tree, which may be given types, to core.

pub mod ast;
pub mod check;
pub mod desugar;
pub mod fallback;
mod infix;
pub mod lex;
pub mod library;
pub mod merge;
pub mod misspelling;
pub mod parse;
pub mod preloaded;
mod subset;
mod unicode;
