//! The names of the general registers.

use crate::text::Result;
use crate::text::tokens::{Cursor, Token};

pub fn register_named(name: &str) -> Option<u32> {
    name.strip_prefix(['r', 'R'])?.parse().ok().filter(|number| *number < 16)
}

pub fn register(token: &Token) -> Option<u32> {
    register_named(token.name()?)
}

pub fn expect_register(cursor: &mut Cursor) -> Result<u32> {
    cursor.take(register).ok_or_else(|| cursor.expected("a register from R0 to R15"))
}
