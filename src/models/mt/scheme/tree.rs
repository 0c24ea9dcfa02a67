//! The few forms to which all of Scheme's are reduced.
//!
//! Chains such as `cond` and `let*` are flat, so that a tree is about as deep as its source.

use crate::models::mt::code::{Operand, Operation};
use crate::text::Span;

/// An index into [`Program::variables`]. Each binding has its own, so none shadows another.
pub type VariableId = usize;
/// An index into [`Program::functions`].
pub type FunctionId = usize;

/// The function that stands for the top level's code.
pub const MAIN: FunctionId = 0;

#[derive(Default)]
pub struct Program {
    pub functions: Vec<Function>,
    pub variables: Vec<Variable>,
}

pub enum Variable {
    /// A word of an activation record.
    Local,
    Global(String),
    /// A name for a `lambda`, which takes no room.
    Function(FunctionId),
    /// A value that contains itself, such as an endless stream. No list can, so each use calls this function.
    Recomputed(FunctionId),
}

pub struct Function {
    pub name: String,
    pub label: String,
    /// The last is the rest list, if it has one.
    pub parameters: Vec<VariableId>,
    pub has_rest: bool,
    pub body: Expression,
    /// Whether an earlier item at the prompt brought its code.
    pub is_loaded: bool,
    /// The name of the definition that it computes, if that happens out of turn.
    pub out_of_turn: Option<String>,
    pub span: Span,
}

impl Function {
    /// It has no parameters and no body yet.
    pub fn new(name: String, label: String, span: &Span) -> Self {
        Self {
            name,
            label,
            parameters: Vec::new(),
            has_rest: false,
            body: Form::void().at(span),
            is_loaded: false,
            out_of_turn: None,
            span: span.clone(),
        }
    }

    pub fn required(&self) -> usize {
        self.parameters.len() - usize::from(self.has_rest)
    }

    pub fn accepts(&self, arguments: usize) -> bool {
        arguments == self.required() || self.has_rest && arguments > self.required()
    }
}

pub struct Expression {
    pub form: Form,
    pub span: Span,
}

pub enum Form {
    /// The instruction that pushes it.
    Constant(Operation, Operand),
    Variable(VariableId),
    Lambda(FunctionId),
    /// With more than two operands, it is folded from the left.
    Primitive(Operation, Vec<Expression>),
    /// A primitive that the library reaches only if there is a real already.
    OnReals(Operation, Vec<Expression>),
    /// The last is the tail.
    List(Vec<Expression>),
    Call {
        callee: Box<Expression>,
        arguments: Vec<Expression>,
    },
    /// The tail call that `apply` makes.
    Spread {
        callee: Box<Expression>,
        list: Box<Expression>,
    },
    /// `or` stops on a true value, and `and` on a false one.
    Logic {
        stops_on: bool,
        first: Vec<Expression>,
        last: Box<Expression>,
    },
    Block {
        steps: Vec<Step>,
        last: Box<Expression>,
    },
}

pub enum Step {
    Evaluate(Expression),
    /// Pushes a local variable, or sets a global one.
    Bind(VariableId, Expression),
    /// If the test holds, the block ends with this value.
    Exit {
        test: Expression,
        value: Expression,
    },
}

impl Form {
    pub fn at(self, span: &Span) -> Expression {
        Expression { form: self, span: span.clone() }
    }

    pub fn void() -> Self {
        Self::Constant(Operation::MakeVoid, Operand::None)
    }

    pub fn nil() -> Self {
        Self::Constant(Operation::MakeNil, Operand::None)
    }

    pub fn boolean(truth: bool) -> Self {
        Self::Constant(if truth { Operation::MakeTrue } else { Operation::MakeFalse }, Operand::None)
    }

    pub fn integer(number: i32) -> Self {
        Self::Constant(Operation::MakeInteger, Operand::Integer(number))
    }

    pub fn string(text: &str) -> Self {
        Self::Constant(Operation::MakeString, Operand::Name(text.into()))
    }

    pub fn call(callee: Expression, arguments: Vec<Expression>) -> Self {
        Self::Call { callee: Box::new(callee), arguments }
    }

    pub fn list(mut items: Vec<Expression>, span: &Span) -> Self {
        if items.is_empty() {
            return Self::nil();
        }
        items.push(Self::nil().at(span));
        Self::List(items)
    }

    pub fn logic(stops_on: bool, mut operands: Vec<Expression>) -> Self {
        match operands.pop() {
            None => Self::boolean(!stops_on),
            Some(last) => Self::Logic { stops_on, first: operands, last: Box::new(last) },
        }
    }
}

impl Expression {
    pub fn block(steps: Vec<Step>, last: Self, span: &Span) -> Self {
        if steps.is_empty() { last } else { Form::Block { steps, last: Box::new(last) }.at(span) }
    }
}

impl Program {
    /// The function that an expression is known to be.
    pub fn known_function(&self, expression: &Expression) -> Option<FunctionId> {
        match expression.form {
            Form::Lambda(function) => Some(function),
            Form::Variable(variable) => match self.variables[variable] {
                Variable::Function(function) => Some(function),
                _ => None,
            },
            _ => None,
        }
    }
}
