//! Constants as Standard ML writes them, for listings and the debugger.

use super::sml::ast::Literal;

/// A longer string is cut short.
const MAX_STRING_BYTES: usize = 200;

pub fn integer(number: i64) -> String {
    number.to_string().replace('-', "~")
}

pub fn real(bits: u64) -> String {
    format!("{:?}", f64::from_bits(bits)).replace('-', "~")
}

pub fn string(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for &byte in bytes.iter().take(MAX_STRING_BYTES) {
        match byte {
            b'"' | b'\\' => text.extend(['\\', byte.into()]),
            b'\n' => text += "\\n",
            b'\t' => text += "\\t",
            b' '..=b'~' => text.push(byte.into()),
            _ => text += &format!("\\{byte:03}"),
        }
    }
    text + if bytes.len() > MAX_STRING_BYTES { "...\"" } else { "\"" }
}

pub fn literal(literal: &Literal) -> String {
    match literal {
        Literal::Integer(number) => integer(*number),
        Literal::Word(number) => format!("0w{number}"),
        Literal::Real(bits) => real(*bits),
        Literal::Character(byte) => format!("#{}", string(&[*byte])),
        Literal::String(bytes) => string(bytes),
    }
}
