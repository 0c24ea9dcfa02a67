//! Standard ML: text to a tree whose names are resolved and whose types agree.

pub mod ast;
pub mod basis;
pub mod check;
pub mod lex;
pub mod parse;
pub mod typed;
pub mod types;
