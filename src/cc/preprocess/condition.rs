//! Evaluates the condition of an `#if`, in 64-bit arithmetic.

use super::lex::{Kind, Token};
use super::literal;
use super::macros::Macros;
use crate::cc::limits::MAX_NESTING;
use crate::text::{Diagnostic, Result, Span, deep};

/// How tightly a binary operator binds.
pub fn precedence(token: &Token) -> Option<u8> {
    if token.kind != Kind::Sign {
        return None;
    }
    Some(match &*token.text {
        "||" => 1,
        "&&" => 2,
        "|" => 3,
        "^" => 4,
        "&" => 5,
        "==" | "!=" => 6,
        "<" | "<=" | ">" | ">=" => 7,
        "<<" | ">>" => 8,
        "+" | "-" => 9,
        "*" | "/" | "%" => 10,
        _ => return None,
    })
}

pub fn holds(line: &[Token], directive: &Span, macros: &mut Macros) -> Result<bool> {
    let mut tokens = Vec::new();
    let mut rest = line;
    while let [first, after @ ..] = rest {
        rest = after;
        if !first.is("defined") {
            tokens.push(first.clone());
            continue;
        }
        let name;
        (name, rest) = match after {
            [open, name, close, rest @ ..] if open.is("(") && close.is(")") => (name, rest),
            [name, rest @ ..] if name.kind == Kind::Name => (name, rest),
            _ => return Err(first.span.error("`defined` needs a macro's name")),
        };
        tokens.push(Token::new(
            Kind::Number,
            if macros.is_defined(&name.text) { "1" } else { "0" },
            &name.span,
        ));
    }
    let tokens = macros.expand(tokens)?;
    let mut condition = Condition { rest: &tokens, directive };
    let value = condition.conditional(0)?;
    if !condition.rest.is_empty() {
        return Err(condition.expected("the end of the condition"));
    }
    Ok(value.bits.ok_or_else(|| directive.error("the condition divides by zero"))? != 0)
}

#[derive(Clone, Copy)]
struct Value {
    /// `None` after a division by zero, which `&&`, `||` and `?:` may still pass over.
    bits: Option<i64>,
    is_unsigned: bool,
}

impl Value {
    fn signed(bits: i64) -> Self {
        Self { bits: Some(bits), is_unsigned: false }
    }
}

struct Condition<'a> {
    rest: &'a [Token],
    directive: &'a Span,
}

impl Condition<'_> {
    fn expected(&self, what: &str) -> Diagnostic {
        self.rest.first().map_or(self.directive, |token| &token.span).error(format!("expected {what}"))
    }

    fn eat(&mut self, sign: &str) -> bool {
        self.rest.first().is_some_and(|token| token.is(sign)) && self.rest.split_off_first().is_some()
    }

    fn expect(&mut self, sign: &str) -> Result<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    fn conditional(&mut self, depth: usize) -> Result<Value> {
        let test = deep(|| self.binary(1, depth))?;
        if !self.eat("?") {
            return Ok(test);
        }
        let then = self.conditional(depth + 1)?;
        self.expect(":")?;
        let otherwise = self.conditional(depth + 1)?;
        let bits = test.bits.and_then(|test| if test != 0 { then.bits } else { otherwise.bits });
        Ok(Value { bits, is_unsigned: then.is_unsigned || otherwise.is_unsigned })
    }

    fn binary(&mut self, loosest: u8, depth: usize) -> Result<Value> {
        let mut left = self.unary(depth)?;
        while let [operator, rest @ ..] = self.rest
            && let Some(level) = precedence(operator)
            && level >= loosest
        {
            self.rest = rest;
            left = apply(&operator.text, left, self.binary(level + 1, depth)?);
        }
        Ok(left)
    }

    fn unary(&mut self, depth: usize) -> Result<Value> {
        if depth > MAX_NESTING {
            return Err(self.directive.error(format!("the condition nests more than {MAX_NESTING} deep")));
        }
        // Each prefix operator is a binary one with a constant on its left.
        for (prefix, left, operator) in [("-", 0, "-"), ("+", 0, "+"), ("~", -1, "^"), ("!", 0, "==")] {
            if self.eat(prefix) {
                return Ok(apply(operator, Value::signed(left), self.unary(depth + 1)?));
            }
        }
        if self.eat("(") {
            let value = self.conditional(depth + 1)?;
            self.expect(")")?;
            return Ok(value);
        }
        let value = match self.rest.first() {
            Some(token) if token.kind == Kind::Name => Value::signed(0),
            Some(token) if token.kind == Kind::Character => Value::signed(literal::character(token)?.into()),
            Some(token) if token.kind == Kind::Number => {
                let number = literal::number(token)?;
                let bits = number.value.cast_signed();
                Value { bits: Some(bits), is_unsigned: number.is_unsigned || bits < 0 }
            }
            _ => return Err(self.expected("a number or a name")),
        };
        self.rest = &self.rest[1..];
        Ok(value)
    }
}

fn apply(operator: &str, left: Value, right: Value) -> Value {
    let is_unsigned = left.is_unsigned || (right.is_unsigned && !matches!(operator, "<<" | ">>"));
    let widen = |bits: i64| if is_unsigned { i128::from(bits.cast_unsigned()) } else { bits.into() };
    let (a, b) = match (operator, left.bits, right.bits) {
        ("&&", Some(0), _) => return Value::signed(0),
        ("||", Some(a), _) if a != 0 => return Value::signed(1),
        (_, Some(a), Some(b)) => (widen(a), widen(b)),
        _ => return Value { bits: None, is_unsigned },
    };
    let truth = |holds: bool| Value::signed(holds.into());
    let result = match operator {
        "&&" | "||" => return truth(b != 0),
        "==" => return truth(a == b),
        "!=" => return truth(a != b),
        "<" => return truth(a < b),
        "<=" => return truth(a <= b),
        ">" => return truth(a > b),
        ">=" => return truth(a >= b),
        "|" => Some(a | b),
        "^" => Some(a ^ b),
        "&" => Some(a & b),
        "<<" => Some(a << b.clamp(0, 64)),
        ">>" => Some(a >> b.clamp(0, 64)),
        "+" => Some(a + b),
        "-" => Some(a - b),
        "*" => Some(a.wrapping_mul(b)),
        "/" => a.checked_div(b),
        _ => a.checked_rem(b),
    };
    Value { bits: result.map(|result| result as i64), is_unsigned }
}
