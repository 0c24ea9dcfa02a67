//! TOML files, with the place of every key and value.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Result, Source, Span};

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
    let table = DeTable::parse(&source.text).map_err(|error| {
        let start = source.text.floor_char_boundary(error.span().map_or(0, |range| range.start));
        source.span(start..start).error(format!("this is not TOML: {}", error.message()))
    })?;
    let entries = entries(&source, table.get_ref());
    Ok((source, entries))
}

fn entries(source: &Arc<Source>, table: &DeTable) -> Vec<Entry> {
    let mut pairs: Vec<_> = table.iter().collect();
    pairs.sort_by_key(|(key, _)| key.span().start);
    let entry = |(key, value): (&Spanned<_>, _)| Entry {
        key: key.to_string(),
        span: source.span(key.span()),
        item: item(source, value),
    };
    pairs.into_iter().map(entry).collect()
}

fn item(source: &Arc<Source>, value: &Spanned<DeValue>) -> Item {
    let kind = match value.get_ref() {
        DeValue::String(text) => Some(Kind::Value(Value::Text(text.to_string()))),
        DeValue::Integer(number) => {
            i64::from_str_radix(number.as_str(), number.radix()).ok().map(Value::Number).map(Kind::Value)
        }
        DeValue::Float(number) => number.as_str().parse().ok().map(Value::Fraction).map(Kind::Value),
        DeValue::Array(values) => Some(Kind::List(values.iter().map(|value| item(source, value)).collect())),
        DeValue::Table(table) => Some(Kind::Table(entries(source, table))),
        DeValue::Boolean(_) | DeValue::Datetime(_) => None,
    };
    Item { kind: kind.unwrap_or(Kind::Other), span: source.span(value.span()) }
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
