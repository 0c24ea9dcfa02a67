//! The untyped lambda terms that both translations start from. Patterns have become tests.

mod constants;
mod uses;

use std::rc::Rc;

pub use constants::{Constant, ConstantId, Constants};
pub use uses::Uses;

use super::sml::typed::Variable;
use crate::text::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(u32);

#[derive(Clone, Debug)]
pub enum Node {
    Variable(Variable),
    Constant(ConstantId),
    Function {
        parameters: Vec<Variable>,
        body: Term,
    },
    /// The last argument is evaluated first, and the function last.
    Apply {
        function: Term,
        arguments: Vec<Term>,
    },
    Let {
        variable: Variable,
        value: Term,
        body: Term,
    },
    Recursive {
        functions: Vec<(Variable, Term)>,
        body: Term,
    },
    Sequence {
        first: Term,
        second: Term,
    },
    /// The operands are evaluated from left to right, unless the primitive says otherwise.
    Primitive(Primitive, Vec<Term>),
    If {
        condition: Condition,
        then: Term,
        otherwise: Term,
    },
    /// A case for each tag.
    Switch {
        subject: Term,
        cases: Vec<Option<Term>>,
        otherwise: Term,
    },
    /// An `Exit` with this label leaves `body` for `handler`. Patterns that fail do that.
    Catch {
        label: Variable,
        body: Term,
        handler: Term,
    },
    Exit(Variable),
    Handle {
        body: Term,
        exception: Variable,
        handler: Term,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Primitive {
    Field(usize),
    SetField(usize),
    Block {
        tag: u8,
    },
    /// The elements, and then the empty list.
    List,
    /// The paper's two. They may evaluate the right operand first.
    Add,
    Subtract,
    Raise,
    /// As `Raise`, but an error still names the place of the first.
    Reraise,
    /// An instruction of the ROM or the microcode that takes its last operand in the accumulator.
    Instruction(Rc<str>),
    /// A function of the ROM's, in C.
    Foreign(Rc<str>),
}

/// Compares two words.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    pub comparison: Comparison,
    pub left: Term,
    pub right: Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtLeast,
    Greater,
    AtMost,
}

impl Condition {
    pub fn negated(self) -> Self {
        let comparison = match self.comparison {
            Comparison::Equal => Comparison::Unequal,
            Comparison::Unequal => Comparison::Equal,
            Comparison::Less => Comparison::AtLeast,
            Comparison::AtLeast => Comparison::Less,
            Comparison::Greater => Comparison::AtMost,
            Comparison::AtMost => Comparison::Greater,
        };
        Self { comparison, ..self }
    }
}

/// What the top level does, one after another.
#[derive(Clone, Debug)]
pub enum Statement {
    Define(Variable, Term),
    Recursive(Vec<(Variable, Term)>),
    Run(Term),
}

impl Statement {
    pub fn defined(&self) -> Vec<Variable> {
        match self {
            Self::Define(variable, _) => vec![*variable],
            Self::Recursive(functions) => functions.iter().map(|(variable, _)| *variable).collect(),
            Self::Run(_) => Vec::new(),
        }
    }

    pub fn terms(&self) -> Vec<Term> {
        match self {
            Self::Define(_, term) | Self::Run(term) => vec![*term],
            Self::Recursive(functions) => functions.iter().map(|(_, term)| *term).collect(),
        }
    }
}

/// All terms, in one array. Each is part of at most one other.
#[derive(Default)]
pub struct Terms {
    nodes: Vec<(Node, Span)>,
    pub constants: Constants,
}

impl Terms {
    pub fn add(&mut self, node: Node, span: &Span) -> Term {
        self.nodes.push((node, span.clone()));
        Term(self.nodes.len() as u32 - 1)
    }

    pub fn node(&self, term: Term) -> &Node {
        &self.nodes[term.0 as usize].0
    }

    pub fn span(&self, term: Term) -> &Span {
        &self.nodes[term.0 as usize].1
    }

    pub fn constant(&self, term: Term) -> Option<&Constant> {
        if let Node::Constant(id) = self.node(term) { Some(self.constants.get(*id)) } else { None }
    }

    /// The value of `true` or `false`.
    pub fn truth(&self, term: Term) -> Option<bool> {
        let constant = self.constant(term)?;
        [false, true].into_iter().find(|&value| *constant == Constant::boolean(value))
    }

    /// Whether it can be evaluated at any time, and costs next to nothing.
    pub fn is_atomic(&self, term: Term) -> bool {
        matches!(self.node(term), Node::Variable(_) | Node::Constant(_))
    }

    pub fn parts(&self, term: Term) -> Vec<Term> {
        match self.node(term) {
            Node::Variable(_) | Node::Constant(_) | Node::Exit(_) => Vec::new(),
            Node::Function { body, .. } => vec![*body],
            Node::Apply { function, arguments } => [&[*function], &arguments[..]].concat(),
            Node::Let { value, body, .. } => vec![*value, *body],
            Node::Recursive { functions, body } => {
                functions.iter().map(|(_, term)| *term).chain([*body]).collect()
            }
            Node::Sequence { first, second } => vec![*first, *second],
            Node::Primitive(_, operands) => operands.clone(),
            Node::If { condition, then, otherwise } => {
                vec![condition.left, condition.right, *then, *otherwise]
            }
            Node::Switch { subject, cases, otherwise } => {
                cases.iter().flatten().chain([subject, otherwise]).copied().collect()
            }
            Node::Catch { body, handler, .. } | Node::Handle { body, handler, .. } => vec![*body, *handler],
        }
    }
}
