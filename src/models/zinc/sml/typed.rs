//! A program after type checking. Names are resolved and structures are gone. A type remains only
//! where it decides the code, and is not known until the end of its unit.

use std::rc::Rc;

use super::ast::{Fields, Label, Literal};
use super::types::Type;
use crate::text::Span;

/// No two bindings have the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable(pub u32);

/// The name of each variable. One that the compiler has made may have none.
#[derive(Default)]
pub struct Variables(Vec<Option<Rc<str>>>);

impl Variables {
    pub fn fresh(&mut self, name: Option<&Rc<str>>) -> Variable {
        self.0.push(name.cloned());
        Variable(self.0.len() as u32 - 1)
    }

    pub fn name(&self, variable: Variable) -> Option<&Rc<str>> {
        self.0[variable.0 as usize].as_ref()
    }

    /// Gives a nameless variable the name of one that it stands for.
    pub fn name_after(&mut self, variable: Variable, other: Variable) {
        if self.name(variable).is_none() {
            self.0[variable.0 as usize] = self.name(other).cloned();
        }
    }
}

/// What a constructor's block holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Nothing,
    Argument,
    /// The fields of its argument, which is a record of so many.
    Fields(usize),
}

#[derive(Debug)]
pub struct Variant {
    pub name: Rc<str>,
    pub shape: Shape,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    /// All of its datatype's, in the order of their declaration.
    pub variants: Rc<[Variant]>,
    pub number: usize,
}

impl Constructor {
    pub fn variant(&self) -> &Variant {
        &self.variants[self.number]
    }

    pub fn sibling(&self, number: usize) -> Self {
        Self { variants: Rc::clone(&self.variants), number }
    }

    pub fn boolean(value: bool) -> Self {
        Self::of([("false", Shape::Nothing), ("true", Shape::Nothing)], value.into())
    }

    pub fn nil() -> Self {
        Self::of([("nil", Shape::Nothing), ("::", Shape::Fields(2))], 0)
    }

    pub fn cons() -> Self {
        Self::nil().sibling(1)
    }

    fn of(variants: [(&str, Shape); 2], number: usize) -> Self {
        Self { variants: variants.map(|(name, shape)| Variant { name: name.into(), shape }).into(), number }
    }
}

field! {
    /// What depends on the type of its operands.
    Operator {
        Add = "+",
        Subtract = "-",
        Multiply = "*",
        Divide = "/",
        Div = "div",
        Mod = "mod",
        Negate = "~",
        Abs = "abs",
        Less = "<",
        AtMost = "<=",
        Greater = ">",
        AtLeast = ">=",
        Equal = "=",
        Unequal = "<>",
    }
}

/// A value for which the compiler has code, and no variable.
#[derive(Clone, Debug)]
pub enum Builtin {
    Constructor(Constructor),
    /// The variable holds the exception's name.
    Exception {
        name: Variable,
        has_argument: bool,
    },
    Ref,
    /// These three have their types as functions.
    Selector(Label, Type),
    Operator(Operator, Type),
    Primitive(Rc<str>, Type),
}

#[derive(Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExpressionKind {
    Literal(Literal),
    Variable(Variable),
    Builtin(Builtin),
    /// In the order of evaluation.
    Record(Fields<Expression>),
    List(Vec<Expression>),
    Sequence(Vec<Expression>),
    Let(Vec<Declaration>, Box<Expression>),
    Apply(Box<Expression>, Box<Expression>),
    If {
        condition: Box<Expression>,
        then: Box<Expression>,
        otherwise: Box<Expression>,
    },
    While(Box<Expression>, Box<Expression>),
    Raise(Box<Expression>),
    Handle(Box<Expression>, Vec<Rule>),
    Case(Box<Expression>, Vec<Rule>),
    Function(Vec<Rule>),
}

impl Expression {
    /// Whether it does nothing but build a value. Only then may its type be generalised.
    pub fn is_value(&self) -> bool {
        match &self.kind {
            ExpressionKind::Literal(_)
            | ExpressionKind::Variable(_)
            | ExpressionKind::Builtin(_)
            | ExpressionKind::Function(_) => true,
            ExpressionKind::Record(fields) => fields.iter().all(|(_, field)| field.is_value()),
            ExpressionKind::List(elements) => elements.iter().all(Self::is_value),
            ExpressionKind::Apply(function, argument) => {
                let constructs = matches!(
                    function.kind,
                    ExpressionKind::Builtin(Builtin::Constructor(_) | Builtin::Exception { .. })
                );
                constructs && argument.is_value()
            }
            _ => false,
        }
    }
}

#[derive(Debug)]
pub struct Rule {
    pub patterns: Vec<Pattern>,
    pub body: Expression,
    /// Of its first pattern.
    pub span: Span,
}

#[derive(Debug)]
pub enum Pattern {
    Any,
    Bind(Variable, Box<Pattern>),
    Literal(Literal),
    /// Some of the fields of a record of this type.
    Record(Fields<Pattern>, Type),
    Construct(Constructor, Option<Box<Pattern>>),
    Exception(Variable, Option<Box<Pattern>>),
    Ref(Box<Pattern>),
}

#[derive(Debug)]
pub enum Declaration {
    Value {
        pattern: Pattern,
        value: Expression,
    },
    /// Each expression is a function.
    Recursive(Vec<(Variable, Expression)>),
    Exception(Variable, Span),
}
