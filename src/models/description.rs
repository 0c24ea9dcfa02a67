//! A model's state as rows and trees, which any screen can draw.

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
