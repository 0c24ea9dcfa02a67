//! A model's state as rows and trees, which any screen can draw.

use serde::Serialize;

/// What a piece of text is, from which a screen chooses its style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Faint,
    /// The name of a function.
    Name,
    /// What the instruction under way works with.
    Operand,
    /// What it is changing.
    Current,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub text: String,
    pub tone: Tone,
}

impl Piece {
    pub fn new(text: impl Into<String>, tone: Tone) -> Self {
        Self { text: text.into(), tone }
    }
}

pub type Row = Vec<Piece>;

pub struct Tree {
    pub row: Row,
    pub children: Vec<Tree>,
}

impl Tree {
    pub fn leaf(row: Row) -> Self {
        Self { row, children: Vec::new() }
    }

    pub fn section(title: &str, children: Vec<Self>) -> Self {
        Self { row: vec![Piece::new(title, Tone::Name)], children }
    }
}

/// Joins texts until they fill `limit` bytes.
pub fn joined(parts: impl Iterator<Item = String>, separator: &str, limit: usize) -> String {
    let mut text = String::new();
    for part in parts {
        if !text.is_empty() {
            text += separator;
        }
        if text.len() > limit {
            return text + "...";
        }
        text += &part;
    }
    text
}

pub enum Summary {
    State {
        /// What is going on, as in "rewriting K x y -> x".
        title: String,
        text: Row,
        /// The frames that wait for this one.
        context: Option<String>,
    },
    /// There is nothing to show at this step.
    Absent { title: &'static str, reason: &'static str },
}

/// Cells and the pointers between them, for a screen that can draw arrows.
#[derive(Serialize)]
pub struct Diagram {
    /// The first cell's address. An atom has no diagram.
    pub root: String,
    pub cells: Vec<DiagramCell>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct DiagramCell {
    /// Its address.
    pub id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub is_redex: bool,
    pub is_spine: bool,
    /// The registers that point to it.
    pub holders: Vec<&'static str>,
    pub halves: [Half; 2],
}

#[derive(Serialize)]
pub struct Half {
    #[serde(flatten)]
    pub target: Target,
    /// Its name in the rule that is being applied.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub argument: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Target {
    /// One of the diagram's, by its address.
    Cell(String),
    Text(String),
}
