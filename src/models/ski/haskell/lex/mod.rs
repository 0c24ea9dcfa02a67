//! Haskell's lexical syntax.

mod literal;
mod token;

use std::sync::Arc;

use unicode_general_category::{GeneralCategory, get_general_category};

use crate::text::tokens::unexpected_character;
use crate::text::{Result, Source, Span};
use token::prefix;
pub use token::{Kind, Token};

const KEYWORDS: [&str; 22] = [
    "case", "class", "data", "default", "deriving", "do", "else", "if", "import", "in", "infix", "infixl",
    "infixr", "instance", "let", "module", "newtype", "of", "then", "type", "where", "_",
];
const RESERVED_OPERATORS: [&str; 10] = ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"];

fn is_ascii_symbol(c: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(c)
}

/// Beyond ASCII, any symbol or punctuation but brackets and quotes.
fn is_symbol(c: char) -> bool {
    use GeneralCategory::*;
    if c.is_ascii() {
        return is_ascii_symbol(c);
    }
    let category = get_general_category(c);
    let is_sign = matches!(category, MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol);
    let is_punctuation = matches!(category, ConnectorPunctuation | DashPunctuation | OtherPunctuation);
    (is_sign || is_punctuation) && !in_name(c) && c != char::REPLACEMENT_CHARACTER
}

fn in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

pub fn tokenize(source: &Arc<Source>) -> Result<Vec<Token>> {
    let mut tokens = Vec::new();
    let mut at = 0;
    let mut column = 1;
    let mut starts_line = true;
    while at < source.text.len() {
        let rest = &source.text[at..];
        let span = |length: usize| source.span(at..at + length);
        let mut length = blank(rest, at == 0, &span)?;
        if length > 0 {
            starts_line |= rest[..length].contains('\n');
        } else {
            let kind;
            (kind, length) = token(rest, &span)?;
            tokens.push(Token { kind, span: span(length), column, starts_line });
            // A string's gap may hold a line end, but what follows the string starts no line.
            starts_line = false;
        }
        for c in rest[..length].chars() {
            match c {
                '\n' => column = 1,
                '\t' => column += 8 - (column - 1) % 8,
                _ => column += 1,
            }
        }
        at += length;
    }
    Ok(tokens)
}

/// The length of the white space or the comment that starts `text`.
fn blank(text: &str, starts_file: bool, span: &impl Fn(usize) -> Span) -> Result<usize> {
    let dashes = text.starts_with("--") && prefix(text, is_ascii_symbol).bytes().all(|byte| byte == b'-');
    if dashes || (starts_file && text.starts_with("#!")) {
        return Ok(prefix(text, |c| c != '\n').len());
    }
    if !text.starts_with("{-") {
        return Ok(prefix(text, char::is_whitespace).len());
    }
    let mut at = 0;
    let mut depth = 0;
    while let Some(pair) = text.as_bytes().get(at..at + 2) {
        match pair {
            b"{-" => depth += 1,
            b"-}" if depth == 1 => return Ok(at + 2),
            b"-}" => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
    }
    Err(span(2).error("this comment has no `-}`"))
}

fn token(text: &str, span: &impl Fn(usize) -> Span) -> Result<(Kind, usize)> {
    let first = text.chars().next().unwrap_or_default();
    if first.is_ascii_digit() {
        return Ok(literal::number(text));
    }
    if matches!(first, '\'' | '"') {
        return literal::quoted(text, span);
    }
    let (kind, word) = if first.is_uppercase() {
        let name = prefix(text, in_name);
        let qualifies =
            text[name.len()..].strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        if qualifies {
            (Kind::Qualified, prefix(text, |c| in_name(c) || c == '.'))
        } else {
            (Kind::Constructor, name)
        }
    } else if first.is_alphabetic() || first == '_' {
        (Kind::Variable, prefix(text, in_name))
    } else if is_symbol(first) {
        (Kind::Operator, prefix(text, is_symbol))
    } else if "()[],;`{}".contains(first) {
        (Kind::Reserved, &text[..1])
    } else {
        return Err(unexpected_character(first).at(&span(first.len_utf8())));
    };
    let reserved = KEYWORDS.contains(&word) || RESERVED_OPERATORS.contains(&word);
    Ok((if reserved { Kind::Reserved } else { kind }, word.len()))
}
