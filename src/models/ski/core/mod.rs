//! The core language: the lambda calculus with constants, `let` and a flat `case`.
//!
//! Nodes live in one vector, so that however deep a term is, dropping it needs no recursion.

pub mod effects;
pub mod lower;

use serde::{Deserialize, Serialize};

use super::combinator::Combinator;
use crate::arch::Word;
use crate::text::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Id(u32);

/// A local variable. A later binder has a higher one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);

#[derive(Clone, Debug)]
pub enum Node {
    Var(Var),
    /// An index into [`Program::globals`].
    Global(usize),
    /// An integer, an atom or a combinator.
    Word(Word),
    /// One that nothing exports.
    Combinator(Combinator),
    Apply(Id, Id),
    Lambda(Var, Id),
    /// The bindings may use each other.
    Let(Box<[Binding]>, Id),
    Case(Box<Case>),
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub var: Var,
    pub name: Span,
    pub value: Id,
    /// Whether it is only what to try next if a match fails, so that nothing shares its value.
    pub is_fallback: bool,
}

#[derive(Clone, Debug)]
pub struct Case {
    /// The ROM's `case`.
    pub combinator: Id,
    pub subject: Id,
    pub alternatives: Vec<Alternative>,
    pub otherwise: Otherwise,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub key: Id,
    pub fields: Vec<Var>,
    pub body: Id,
}

#[derive(Clone, Copy, Debug)]
pub enum Otherwise {
    /// An error, which names this one of [`Program::sites`].
    Fail(Word),
    Try(Id),
}

/// Why a definition is loaded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// `main` reaches it.
    #[default]
    Code,
    /// Only the printer does.
    Printer,
    /// It is the cell of a constructor with fields.
    Constructor,
}

#[derive(Default)]
pub struct Core {
    nodes: Vec<Node>,
    vars: u32,
}

pub struct Global {
    pub name: String,
    pub span: Span,
    pub body: Id,
    pub role: Role,
}

#[derive(Default)]
pub struct Program {
    pub core: Core,
    pub globals: Vec<Global>,
    /// The globals to load, with all that they reach: `main` and the printer, if there is a `main`.
    pub roots: Vec<usize>,
    pub main: Option<usize>,
    pub printer: Option<usize>,
    /// The globals that write to the console as they are evaluated, and the combinators that do.
    pub emitters: (Vec<usize>, Vec<Word>),
    /// Each constructor's name, by its number.
    pub constructors: Vec<String>,
    /// The places where a match can fail.
    pub sites: Vec<String>,
    /// Whether `main` ends the run itself, and gives the ROM no value to print.
    pub is_action: bool,
    /// Only a program with types has them.
    pub numbers: Option<BigNumbers>,
}

/// What roms/standard/big.s needs of a program.
pub struct BigNumbers {
    /// The globals that are the constructors' cells of a list and of a big number.
    pub cons: usize,
    pub big: usize,
    /// Whether no integer may pass 64 bits.
    pub is_limited: bool,
    /// The words that are to hold the addresses of the ROM's C functions, each with its function's name.
    pub routines: Vec<(Id, String)>,
}

impl Node {
    /// The terms directly under it.
    pub fn parts(&self) -> Vec<Id> {
        match self {
            Self::Var(_) | Self::Global(_) | Self::Word(_) | Self::Combinator(_) => Vec::new(),
            Self::Apply(function, argument) => vec![*function, *argument],
            Self::Lambda(_, body) => vec![*body],
            Self::Let(bindings, body) => {
                bindings.iter().map(|binding| binding.value).chain([*body]).collect()
            }
            Self::Case(case) => case.bodies().chain([case.subject]).collect(),
        }
    }
}

impl Case {
    /// The variables that its alternatives bind.
    pub fn fields(&self) -> impl Iterator<Item = &Var> {
        self.alternatives.iter().flat_map(|alternative| &alternative.fields)
    }

    pub fn bodies(&self) -> impl Iterator<Item = Id> {
        let otherwise = if let Otherwise::Try(body) = self.otherwise { Some(body) } else { None };
        self.alternatives.iter().map(|alternative| alternative.body).chain(otherwise)
    }
}

impl Core {
    pub fn add(&mut self, node: Node) -> Id {
        self.nodes.push(node);
        Id(self.nodes.len() as u32 - 1)
    }

    pub fn fresh(&mut self) -> Var {
        self.vars += 1;
        Var(self.vars)
    }

    pub fn fresh_many(&mut self, count: usize) -> Vec<Var> {
        (0..count).map(|_| self.fresh()).collect()
    }

    pub fn var(&mut self, var: Var) -> Id {
        self.add(Node::Var(var))
    }

    pub fn word(&mut self, word: Word) -> Id {
        self.add(Node::Word(word))
    }

    pub fn apply(&mut self, function: Id, arguments: impl IntoIterator<Item = Id>) -> Id {
        arguments.into_iter().fold(function, |function, argument| self.add(Node::Apply(function, argument)))
    }

    pub fn apply_vars(&mut self, function: Id, vars: &[Var]) -> Id {
        let arguments: Vec<Id> = vars.iter().map(|&var| self.var(var)).collect();
        self.apply(function, arguments)
    }

    /// The head of a term, and how many arguments it is applied to.
    pub fn spine(&self, mut id: Id) -> (Id, usize) {
        let mut arguments = 0;
        while let Node::Apply(function, _) = self[id] {
            id = function;
            arguments += 1;
        }
        (id, arguments)
    }

    pub fn lambda(&mut self, parameters: &[Var], body: Id) -> Id {
        parameters.iter().rfold(body, |body, &parameter| self.add(Node::Lambda(parameter, body)))
    }

    /// `let var = value in body`
    pub fn bind(&mut self, (var, name): (Var, &Span), value: Id, is_fallback: bool, body: Id) -> Id {
        self.add(Node::Let([Binding { var, name: name.clone(), value, is_fallback }].into(), body))
    }
}

impl std::ops::Index<Id> for Core {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl std::ops::IndexMut<Id> for Core {
    fn index_mut(&mut self, id: Id) -> &mut Node {
        &mut self.nodes[id.0 as usize]
    }
}
