//! Constant expressions, in 64-bit signed arithmetic.

use super::register::register;
use crate::text::tokens::{Cursor, Kind};
use crate::text::{Result, Span};

const MAX_DEPTH: usize = 200;

/// Binary operators by precedence, loosest first, as in C.
const LEVELS: [&[&str]; 7] = [
    &["|"],
    &["^"],
    &["&"],
    &["==", "!=", "<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// An expression in postfix order, so that a long one needs no deep recursion.
#[derive(Clone, Debug)]
pub struct Expr {
    steps: Vec<Step>,
    pub span: Span,
    role: Role,
}

/// What an expression's value is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Value,
    JumpTarget,
    LoadAddress,
    StoreAddress,
}

/// A symbol, where an expression has it.
#[derive(Clone, Copy)]
pub struct Use<'a> {
    pub name: &'a str,
    pub span: &'a Span,
    pub role: Role,
}

#[derive(Clone, Debug)]
enum Step {
    Number(i64),
    Symbol(String, Span),
    Operator(&'static str),
}

impl Expr {
    pub fn number(value: i64, span: &Span) -> Self {
        Self { steps: vec![Step::Number(value)], span: span.clone(), role: Role::Value }
    }

    pub fn symbol(name: &str, span: &Span) -> Self {
        Self { steps: vec![Step::Symbol(name.into(), span.clone())], span: span.clone(), role: Role::Value }
    }

    pub fn symbols(&self) -> impl Iterator<Item = (&str, &Span)> {
        self.steps.iter().filter_map(|step| match step {
            Step::Symbol(name, span) => Some((name.as_str(), span)),
            _ => None,
        })
    }

    /// Reads an expression in which `$` stands for `here`.
    pub fn parse(cursor: &mut Cursor, here: i64) -> Result<Self> {
        let mut span = cursor.span().clone();
        let tokens = cursor.rest();
        let mut parser = Parser { cursor, here, steps: Vec::new() };
        parser.binary(0, 0)?;
        let last = &tokens[tokens.len() - parser.cursor.rest().len() - 1].span;
        // A macro's argument may come from another line.
        if last.place() == span.place() {
            span.range.end = span.range.end.max(last.range.end);
        }
        Ok(Self { steps: parser.steps, span, role: Role::Value })
    }

    pub fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    pub fn evaluate(&self, mut symbol: impl FnMut(Use) -> Result<i64>) -> Result<i64> {
        let mut stack = Vec::new();
        for step in &self.steps {
            let value = match step {
                Step::Number(number) => *number,
                Step::Symbol(name, span) => symbol(Use { name, span, role: self.role })?,
                Step::Operator(operator) => {
                    let b = stack.pop().unwrap_or(0);
                    let a = stack.pop().unwrap_or(0);
                    let cause = if b == 0 { "division by zero" } else { "the arithmetic overflows 64 bits" };
                    apply(operator, a, b).ok_or_else(|| self.span.error(cause))?
                }
            };
            stack.push(value);
        }
        Ok(stack[0])
    }
}

fn apply(operator: &str, a: i64, b: i64) -> Option<i64> {
    let distance = || u32::try_from(b).ok();
    match operator {
        "|" => Some(a | b),
        "^" => Some(a ^ b),
        "&" => Some(a & b),
        "==" => Some((a == b).into()),
        "!=" => Some((a != b).into()),
        "<" => Some((a < b).into()),
        "<=" => Some((a <= b).into()),
        ">" => Some((a > b).into()),
        ">=" => Some((a >= b).into()),
        "<<" => a.checked_mul(2_i64.checked_pow(distance()?)?),
        ">>" => a.checked_shr(distance()?),
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "/" => a.checked_div(b),
        _ => a.checked_rem(b),
    }
}

struct Parser<'a, 'b> {
    cursor: &'a mut Cursor<'b>,
    here: i64,
    steps: Vec<Step>,
}

impl Parser<'_, '_> {
    fn binary(&mut self, level: usize, depth: usize) -> Result<()> {
        let Some(operators) = LEVELS.get(level) else { return self.unary(depth) };
        self.binary(level + 1, depth)?;
        while let Some(operator) =
            self.cursor.take(|token| operators.iter().find(|operator| token.is(operator)))
        {
            self.binary(level + 1, depth)?;
            self.steps.push(Step::Operator(operator));
        }
        Ok(())
    }

    fn unary(&mut self, depth: usize) -> Result<()> {
        let span = self.cursor.span();
        if depth > MAX_DEPTH {
            return Err(span.error(format!("the expression nests more than {MAX_DEPTH} deep")));
        }
        // Each prefix operator is a binary one with a constant on its left.
        for (prefix, left, operator) in [("-", 0, "-"), ("+", 0, "+"), ("~", -1, "^"), ("!", 0, "==")] {
            if self.cursor.eat(prefix) {
                self.steps.push(Step::Number(left));
                self.unary(depth + 1)?;
                self.steps.push(Step::Operator(operator));
                return Ok(());
            }
        }
        if self.cursor.eat("(") {
            self.binary(0, depth + 1)?;
            return self.cursor.expect(")");
        }
        let atom = self.cursor.take(|token| match &token.kind {
            Kind::Number(number) => i64::try_from(*number).ok().map(Step::Number),
            Kind::Name(name) if register(token).is_none() => Some(Step::Symbol(name.clone(), span.clone())),
            Kind::Sign("$") => Some(Step::Number(self.here)),
            _ => None,
        });
        self.steps.push(atom.ok_or_else(|| self.cursor.expected("a number of up to 63 bits, or a symbol"))?);
        Ok(())
    }
}
