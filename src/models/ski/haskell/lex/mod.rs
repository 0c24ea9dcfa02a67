//! Haskell's lexical syntax.

mod literal;
mod literate;
mod token;

use std::collections::HashSet;
use std::sync::Arc;

use unicode_general_category::{GeneralCategory, get_general_category};

use crate::text::tokens::unexpected_character;
use crate::text::{Result, Source, Span};
pub use literate::code_of;
use token::prefix;
pub use token::{Kind, Token};

const KEYWORDS: [&str; 22] = [
    "case", "class", "data", "default", "deriving", "do", "else", "if", "import", "in", "infix", "infixl",
    "infixr", "instance", "let", "module", "newtype", "of", "then", "type", "where", "_",
];
const RESERVED_OPERATORS: [&str; 10] = ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"];
const PUNCTUATION: [&str; 9] = ["(", ")", "[", "]", ",", ";", "`", "{", "}"];
/// With `UnicodeSyntax`. Without it, these are operators like any other.
const UNICODE_SYNTAX: [(&str, &str); 4] = [("∷", "::"), ("←", "<-"), ("→", "->"), ("⇒", "=>")];

pub struct Tokens {
    pub tokens: Vec<Token>,
    /// What its pragmas ask for.
    pub extensions: Vec<Span>,
}

/// What decides how later tokens are read.
struct Lexer<'a> {
    source: &'a Arc<Source>,
    has_unicode_syntax: bool,
    /// The names that the text has given to modules so far.
    modules: HashSet<&'a str>,
}

fn is_ascii_symbol(c: char) -> bool {
    matches!(c, '!' | '#'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '\\' | '^' | '|' | '~')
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

pub fn tokenize(source: &Arc<Source>) -> Result<Tokens> {
    let mut lexer = Lexer { source, has_unicode_syntax: false, modules: HashSet::from(["Prelude"]) };
    let mut tokens: Vec<Token> = Vec::with_capacity(source.text.len() / 3);
    let mut extensions = Vec::new();
    let mut at = 0;
    let mut column = 1;
    let mut starts_line = true;
    while at < source.text.len() {
        let rest = &source.text[at..];
        let span = |length: usize| source.span(at..at + length);
        let mut length = blank(rest, at == 0, &span)?;
        if length > 0 {
            starts_line |= rest[..length].contains('\n');
            if tokens.is_empty() {
                let named = extensions_in(&span(length));
                lexer.has_unicode_syntax |= named.iter().any(|name| name.text() == "UnicodeSyntax");
                extensions.extend(named);
            }
        } else {
            let kind;
            (kind, length) = lexer.token(rest, &span)?;
            if kind == Kind::Constructor && tokens.last().is_some_and(introduces_module) {
                lexer.modules.insert(&rest[..length]);
            }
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
    Ok(Tokens { tokens, extensions })
}

fn introduces_module(token: &Token) -> bool {
    token.is("import") || token.is("module") || token.is_word("qualified") || token.is_word("as")
}

/// The extensions in a comment, if it is `LANGUAGE Name` or `OPTIONS_GHC -XName`.
fn extensions_in(comment: &Span) -> Vec<Span> {
    let Some(inside) = comment.text().strip_prefix("{-#") else { return Vec::new() };
    let mut words = Vec::new();
    let mut at = comment.range.end - inside.len();
    for word in inside.split(|c: char| c.is_ascii() && !c.is_alphanumeric()) {
        if !word.is_empty() {
            words.push(comment.source.span(at..at + word.len()));
        }
        at += word.len() + 1;
    }
    let pragma = words.first().map(|first| first.text().to_ascii_uppercase()).unwrap_or_default();
    match pragma.as_str() {
        "LANGUAGE" => words.split_off(1),
        "OPTIONS" => {
            words.retain(|word| word.source.text[word.range.start - 1..].starts_with("-X"));
            words.iter().map(|flag| flag.source.span(flag.range.start + 1..flag.range.end)).collect()
        }
        _ => Vec::new(),
    }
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

fn reserved(word: &str) -> Option<&'static str> {
    let table: &[&str] = if word.starts_with(is_ascii_symbol) { &RESERVED_OPERATORS } else { &KEYWORDS };
    table.iter().find(|reserved| **reserved == word).copied()
}

impl Lexer<'_> {
    fn token(&self, text: &str, span: &impl Fn(usize) -> Span) -> Result<(Kind, usize)> {
        let first = text.chars().next().unwrap_or_default();
        if first.is_ascii_digit() {
            return Ok(literal::number(text));
        } else if matches!(first, '\'' | '"') {
            return literal::quoted(text, span);
        } else if first.is_uppercase() {
            return Ok(self.capitalised(text));
        } else if let Some(sign) = PUNCTUATION.iter().find(|sign| sign.starts_with(first)) {
            return Ok((Kind::Reserved(sign), 1));
        }
        let (kind, word) = if first.is_alphabetic() || first == '_' {
            (Kind::Variable, prefix(text, in_name))
        } else if is_symbol(first) {
            (Kind::Operator, prefix(text, is_symbol))
        } else {
            return Err(unexpected_character(first).at(&span(first.len_utf8())));
        };
        let ascii = match UNICODE_SYNTAX.iter().find(|(sign, _)| *sign == word) {
            Some((_, ascii)) if self.has_unicode_syntax => ascii,
            _ => word,
        };
        Ok((reserved(ascii).map_or(kind, Kind::Reserved), word.len()))
    }

    /// A constructor, or any name with a module before it.
    fn capitalised(&self, text: &str) -> (Kind, usize) {
        let mut length = prefix(text, in_name).len();
        while let Some(rest) = text[length..].strip_prefix('.') {
            let word = prefix(rest, in_name);
            let symbol = prefix(rest, is_symbol);
            if word.starts_with(char::is_uppercase) {
                length += 1 + word.len();
            } else if word.starts_with(|c: char| c.is_alphabetic() || c == '_') && reserved(word).is_none() {
                return (Kind::Variable, length + 1 + word.len());
            } else if !symbol.is_empty() && self.qualifies(&text[..length], symbol) {
                return (Kind::Operator, length + 1 + symbol.len());
            } else {
                break;
            }
        }
        (Kind::Constructor, length)
    }

    /// Only a module qualifies an operator, so that `[False..]` is a range. A text that is no
    /// file, such as that of -e, may have its modules from elsewhere.
    fn qualifies(&self, name: &str, symbol: &str) -> bool {
        self.modules.contains(name) || self.source.path.is_none() && symbol != "."
    }
}
