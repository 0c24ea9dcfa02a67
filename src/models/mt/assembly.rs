//! Reads MT assembly, in the notation of the paper's Figure 5.

use std::sync::Arc;

use super::code::{Function, Instruction, Line, Operand, Operation, Takes};
use crate::arch::Field;
use crate::text::{Result, Source, Span, grouped, suggestion};

const ALIASES: [(&str, Operation); 2] = [("SVAL", Operation::SaveValue), ("PUSH", Operation::SaveValue)];
const MAX_COUNT: i32 = 1 << 28;

/// A word, or a text in quotes.
struct Token {
    text: String,
    is_quoted: bool,
    span: Span,
}

pub fn read(source: &Arc<Source>) -> Result<Vec<Line>> {
    let mut lines = Vec::new();
    for (offset, text) in source.lines() {
        let tokens = tokens(source, offset, text)?;
        let mut rest = tokens.as_slice();
        if let [first, others @ ..] = rest
            && let Some(name) = first.text.strip_suffix(':').filter(|_| !first.is_quoted)
        {
            lines.push(Line::Label { name: name.into(), span: first.span.clone() });
            rest = others;
        }
        if let [first, operands @ ..] = rest {
            lines.push(line(first, operands, text.starts_with(char::is_whitespace))?);
        }
    }
    Ok(lines)
}

fn tokens(source: &Arc<Source>, offset: usize, line: &str) -> Result<Vec<Token>> {
    let mut tokens = Vec::new();
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with(';') {
        let start = offset + line.len() - rest.len();
        let is_quoted = rest.starts_with('"');
        let (text, length) = if is_quoted {
            let mut texts = serde_json::Deserializer::from_str(rest).into_iter::<String>();
            let Some(Ok(text)) = texts.next() else {
                return Err(source
                    .span(start..start + rest.len())
                    .error("this text has no closing quote, or an unknown escape")
                    .help(r#"the escapes are \" \\ \n \t \r and \uXXXX"#));
            };
            (text, texts.byte_offset())
        } else {
            let length = rest.find(|c: char| c.is_whitespace() || c == ';').unwrap_or(rest.len());
            (rest[..length].to_owned(), length)
        };
        let span = source.span(start..start + length);
        if source.has_legacy_bytes && text.contains(char::REPLACEMENT_CHARACTER) {
            return Err(span.error("bytes that are not UTF-8").help("save the file as UTF-8"));
        }
        tokens.push(Token { text, is_quoted, span });
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

fn operation(word: &str) -> Option<Operation> {
    let mut names = Operation::ALL.iter().map(|&operation| (operation.name(), operation)).chain(ALIASES);
    names.find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, operation)| operation)
}

/// A word alone is a label, unless it is an instruction or is indented like one.
fn line(first: &Token, operands: &[Token], is_indented: bool) -> Result<Line> {
    let span = first.span.clone();
    let is_keyword = |keyword: &str| first.text.eq_ignore_ascii_case(keyword);
    if let Some(operation) = operation(&first.text).filter(|_| !first.is_quoted) {
        let operand = operand(operation, first, operands)?;
        return Ok(Line::Instruction(Instruction { operation, operand, span }));
    }
    match operands {
        [] if !is_indented => Ok(Line::Label { name: first.text.clone(), span }),
        [name] if is_keyword("LABEL") => Ok(Line::Label { name: name.text.clone(), span }),
        _ if is_keyword("FUNCTION") => function(first, operands),
        _ => {
            let names = Operation::names();
            let error = span.error(format!("unknown instruction `{}`", first.text));
            Err(match suggestion(&first.text, names) {
                Some(name) => error.help(format!("did you mean `{name}`?")),
                None => error.help("a label stands alone at the start of its line, or ends with a colon"),
            })
        }
    }
}

fn function(keyword: &Token, operands: &[Token]) -> Result<Line> {
    let (label, parameters, has_rest) = match operands {
        [label, parameters] => (label, parameters, false),
        [label, parameters, rest] if rest.text.eq_ignore_ascii_case("rest") => (label, parameters, true),
        _ => {
            let error = keyword.span.error("a function needs a name and its number of parameters");
            return Err(error.help("write FUNCTION \"f\" 2, with `rest` after it for a list of any more"));
        }
    };
    Ok(Line::Function(Function {
        label: label.text.clone(),
        name: label.text.clone(),
        parameters: whole(parameters, 0, MAX_COUNT)? as u32,
        has_rest,
        span: label.span.clone(),
    }))
}

fn whole(token: &Token, low: i32, high: i32) -> Result<i32> {
    let number = token.text.parse().ok().filter(|number| (low..=high).contains(number));
    let sign = if low < 0 { "-" } else { "" };
    let [low, high] = [low, high].map(|bound| grouped(bound.unsigned_abs()));
    number.ok_or_else(|| token.span.error(format!("expected a whole number from {sign}{low} to {high}")))
}

fn operand(operation: Operation, first: &Token, operands: &[Token]) -> Result<Operand> {
    let name = operation.name();
    let token = match (operation.takes(), operands) {
        (Takes::Nothing, []) => return Ok(Operand::None),
        (_, []) if operation == Operation::TopToNewEnv => return Ok(Operand::Integer(0)),
        (_, []) => return Err(first.span.error(format!("{name} needs an operand"))),
        (Takes::Nothing, [extra, ..]) => return Err(extra.span.error(format!("{name} takes no operand"))),
        (_, [_, extra, ..]) => return Err(extra.span.error(format!("{name} takes one operand"))),
        (_, [token]) => token,
    };
    match operation.takes() {
        Takes::Count => whole(token, 0, MAX_COUNT).map(Operand::Integer),
        Takes::Integer => whole(token, i32::MIN, i32::MAX).map(Operand::Integer),
        Takes::Character => match token.text.parse().ok().and_then(char::from_u32) {
            Some(character) => Ok(Operand::Integer(character as i32)),
            None => Err(token.span.error("expected a character's code, such as 65")),
        },
        Takes::Real => {
            token.text.parse().map(Operand::Real).map_err(|_| token.span.error("expected a number"))
        }
        _ => Ok(Operand::Name(token.text.clone())),
    }
}
