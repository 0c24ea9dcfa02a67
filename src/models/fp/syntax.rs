//! FP as it is written.

use super::primitives::Primitive;
use crate::text::Span;

pub enum Statement {
    Definition {
        name: Name,
        form: Form,
        text: Span,
    },
    /// An argument that is or holds bottom is `None`.
    Application {
        form: Form,
        argument: Option<Object>,
        text: Span,
    },
    Command(Command, Span),
}

#[derive(Clone)]
pub struct Name {
    /// A name in quotes keeps them, unless it needs none.
    pub text: String,
    pub span: Span,
}

pub struct Form {
    pub kind: Kind,
    pub span: Span,
}

pub enum Kind {
    Primitive(&'static Primitive),
    Function(Name),
    /// From 1, or from -1 at the end.
    Selector(i64),
    /// `None` is bottom.
    Constant(Option<Object>),
    /// In the order in which they are applied: from the right.
    Composition(Vec<Form>),
    Construction(Vec<Form>),
    Condition(Box<[Form; 3]>),
    While(Box<[Form; 2]>),
    ApplyToAll(Box<Form>),
    Insert(Insert, Box<Form>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Insert {
    Right,
    Tree,
}

impl Form {
    pub fn operands(&self) -> &[Self] {
        match &self.kind {
            Kind::Primitive(_) | Kind::Function(_) | Kind::Selector(_) | Kind::Constant(_) => &[],
            Kind::Composition(forms) | Kind::Construction(forms) => forms,
            Kind::Condition(forms) => &forms[..],
            Kind::While(forms) => &forms[..],
            Kind::ApplyToAll(form) | Kind::Insert(_, form) => std::slice::from_ref(form),
        }
    }

    /// It, and all the forms in it.
    pub fn all(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || waiting.pop().inspect(|form| waiting.extend(form.operands().iter().rev())))
    }
}

/// Its brackets and atoms in a row, so that nothing recurses over a deep one.
pub type Object = Vec<Piece>;

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Open,
    Close,
    Atom(Atom),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Atom {
    Truth(bool),
    Integer {
        is_negative: bool,
        digits: String,
    },
    Real(f64),
    /// A string keeps its quotes.
    Symbol(String),
}

pub enum Command {
    Functions,
    Load(Name),
    Save(Name),
    Show(Vec<Name>),
    Delete(Vec<Name>),
    Trace(bool, Vec<Name>),
    Timer(bool),
    Statistics(Statistics),
    Help,
}

#[derive(Clone, Copy)]
pub enum Statistics {
    On,
    Off,
    Reset,
    Print,
}
