//! The core language: the lambda calculus with constants and `let`.
//!
//! Nodes live in one vector, so that however deep a term is, dropping it needs no recursion.

use crate::arch::Word;
use crate::text::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Id(u32);

/// A local variable. No two binders share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);

#[derive(Clone, Debug)]
pub enum Node {
    Var(Var),
    /// An index into [`Program::globals`].
    Global(usize),
    /// An integer or a combinator.
    Word(Word),
    Apply(Id, Id),
    Lambda(Var, Id),
    /// The bindings may use each other.
    Let(Box<[Binding]>, Id),
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub var: Var,
    pub name: Span,
    pub value: Id,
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
}

pub struct Program {
    pub core: Core,
    pub globals: Vec<Global>,
    /// The globals to load, with all that they reach: `main` alone, if there is one.
    pub roots: Vec<usize>,
    pub has_main: bool,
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

    pub fn apply(&mut self, function: Id, arguments: impl IntoIterator<Item = Id>) -> Id {
        arguments.into_iter().fold(function, |function, argument| self.add(Node::Apply(function, argument)))
    }

    pub fn lambda(&mut self, parameters: &[Var], body: Id) -> Id {
        parameters.iter().rfold(body, |body, &parameter| self.add(Node::Lambda(parameter, body)))
    }
}

impl std::ops::Index<Id> for Core {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id.0 as usize]
    }
}
