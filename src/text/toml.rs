//! TOML files, with the place of every key and value.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::tokens::unexpected_character;
use super::{Diagnostic, Result, Source, Span};

/// What a setting is set to, before it is checked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Value {
    Number(i64),
    Fraction(f64),
    Text(String),
}

impl Value {
    pub fn as_f64(&self) -> Option<f64> {
        match *self {
            Self::Number(number) => Some(number as f64),
            Self::Fraction(number) => Some(number),
            Self::Text(_) => None,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Fraction(number) => write!(f, "{number:?}"),
            Self::Text(text) => f.write_str(text),
        }
    }
}

pub enum Kind {
    Value(Value),
    List(Vec<Item>),
    /// In the file's order.
    Table(Vec<Entry>),
    Other,
}

pub struct Item {
    pub kind: Kind,
    pub span: Span,
}

pub struct Entry {
    pub key: String,
    pub span: Span,
    pub item: Item,
}

pub fn read(path: &Path) -> Result<(Arc<Source>, Vec<Entry>)> {
    let source = Source::read(path)?;
    let table = match DeTable::parse(&source.text) {
        Ok(table) => table,
        Err(error) => {
            let range = error.span().unwrap_or(0..0);
            let start = source.text.floor_char_boundary(range.start);
            let end = source.text.ceil_char_boundary(range.end.max(start + 1));
            refuse_legacy_bytes(&source.span(start..end))?;
            let error = source.span(start..start).error(format!("this is not TOML: {}", error.message()));
            return Err(name_odd_space(error, source.span(start..start).line_text()));
        }
    };
    let entries = entries(&source, table.get_ref())?;
    Ok((source, entries))
}

/// A space that is pasted from a web page looks like any other, but TOML does not take it for one.
fn name_odd_space(error: Diagnostic, line: &str) -> Diagnostic {
    let is_odd = |c: &char| !c.is_ascii() && (c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}'));
    match line.chars().find(is_odd) {
        Some(space) => error
            .help(format!("the line has U+{:04X}, which is not a plain space: retype it", u32::from(space))),
        None => error,
    }
}

/// Which code page they are in would be a guess.
fn refuse_legacy_bytes(span: &Span) -> Result<()> {
    if span.source.has_legacy_bytes
        && let Some(offset) = span.text().find(char::REPLACEMENT_CHARACTER)
    {
        let start = span.range.start + offset;
        let bytes = span.source.span(start..start + char::REPLACEMENT_CHARACTER.len_utf8());
        return Err(unexpected_character(char::REPLACEMENT_CHARACTER).at(&bytes));
    }
    Ok(())
}

fn entries(source: &Arc<Source>, table: &DeTable) -> Result<Vec<Entry>> {
    let mut pairs: Vec<_> = table.iter().collect();
    pairs.sort_by_key(|(key, _)| key.span().start);
    let mut entries = Vec::new();
    for (key, value) in pairs {
        let span = source.span(key.span());
        refuse_legacy_bytes(&span)?;
        entries.push(Entry { key: key.to_string(), span, item: item(source, value)? });
    }
    Ok(entries)
}

fn item(source: &Arc<Source>, value: &Spanned<DeValue>) -> Result<Item> {
    let span = source.span(value.span());
    let kind = match value.get_ref() {
        DeValue::String(text) => {
            refuse_legacy_bytes(&span)?;
            Kind::Value(Value::Text(text.to_string()))
        }
        DeValue::Integer(number) => match i64::from_str_radix(number.as_str(), number.radix()) {
            Ok(number) => Kind::Value(Value::Number(number)),
            Err(_) => Kind::Other,
        },
        DeValue::Float(number) => match number.as_str().parse() {
            Ok(number) => Kind::Value(Value::Fraction(number)),
            Err(_) => Kind::Other,
        },
        DeValue::Array(values) => {
            Kind::List(values.iter().map(|value| item(source, value)).collect::<Result<_>>()?)
        }
        DeValue::Table(table) => Kind::Table(entries(source, table)?),
        DeValue::Boolean(_) | DeValue::Datetime(_) => Kind::Other,
    };
    Ok(Item { kind, span })
}

impl Item {
    pub fn value(&self, key: &str) -> Result<&Value> {
        match &self.kind {
            Kind::Value(value) => Ok(value),
            Kind::List(_) => Err(self
                .span
                .error(format!("`{key}` takes one value here, not a list"))
                .help("in a sweep file, lists go under [axes]")),
            Kind::Table(_) => Err(self.span.error(format!("`{key}` takes one value here, not a table"))),
            Kind::Other => Err(self.span.error(format!("`{key}` cannot be {}", self.span.text()))),
        }
    }

    pub fn text(&self, key: &str) -> Result<&str> {
        match self.value(key)? {
            Value::Text(text) => Ok(text),
            other => Err(self.span.error(format!("`{key}` must be text in quotes, not {other}"))),
        }
    }

    /// What the paths in this item are relative to.
    pub fn folder(&self) -> &Path {
        self.span.source.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""))
    }
}
