//! The front end for Haskell and F-lite: text, to a syntax tree, to core.

mod ast;
pub mod desugar;
pub mod lex;
pub mod merge;
pub mod misspelling;
pub mod parse;
mod subset;
mod unicode;
