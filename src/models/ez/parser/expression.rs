//! Expressions.

use super::{Mistake, Parsed, Parser};
use crate::models::ez::code::Operation;
use crate::models::ez::lexer::Kind;
use crate::models::ez::syntax::{Expression, ExpressionKind, Operator};
use crate::text::grouped;

/// Each operator of a chain adds one.
const MAX_HEIGHT: usize = 5000;

/// An operator, and how tightly it binds.
fn binary(symbol: &str) -> Option<(Operator, u8)> {
    let (operation, level) = match symbol {
        "|" => return Some((Operator::Or, 1)),
        "&" => return Some((Operator::And, 2)),
        "<" => (Operation::Less, 3),
        "<=" => (Operation::AtMost, 3),
        "==" => (Operation::Equal, 3),
        "!=" | "~=" => (Operation::Unequal, 3),
        ">=" => (Operation::AtLeast, 3),
        ">" => (Operation::Greater, 3),
        "||" => (Operation::Join, 4),
        "+" => (Operation::Add, 5),
        "-" => (Operation::Subtract, 5),
        "*" => (Operation::Multiply, 6),
        "/" => (Operation::Divide, 6),
        "%" => (Operation::Residue, 6),
        _ => return None,
    };
    Some((Operator::Strict(operation), level))
}

impl Parser<'_> {
    /// It reaches from a token to here.
    pub(super) fn node(&self, kind: ExpressionKind, first: usize) -> Parsed<Expression> {
        let range = self.since(first);
        // A chain grows over all that it has so far. Each other part has been counted as a level of nesting.
        let height = 1 + match &kind {
            ExpressionKind::Binary(_, first, _)
            | ExpressionKind::Index(first, _)
            | ExpressionKind::Call(first, _)
            | ExpressionKind::Slice { whole: first, .. } => first.height,
            _ => 0,
        };
        if height > MAX_HEIGHT {
            let operators = grouped(MAX_HEIGHT as u64);
            return Err(Mistake::new(
                format!("this is a chain of more than {operators} operators; split it"),
                range,
            ));
        }
        Ok(Expression { kind: Box::new(kind), range, height })
    }

    pub(super) fn bracketed(&mut self) -> Parsed<Expression> {
        self.expect("(")?;
        let expression = self.expression()?;
        self.expect(")").map(|()| expression)
    }

    /// Up to and with its closing bracket. It may end in a comma.
    pub(super) fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat_later(close) {
            items.push(item(self)?);
            if !self.eat_later(",") && !self.is_before(close) {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
        }
        Ok(items)
    }

    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        self.skip_newlines();
        let first = self.next;
        let target = self.nested(|this| this.operators(1))?;
        let operator = match self.symbol().strip_suffix('=') {
            Some("") => None,
            Some(symbol) => binary(symbol).map(|(operator, _)| operator),
            None => return Ok(target),
        };
        self.next += 1;
        let value = self.nested(Self::expression)?;
        self.node(ExpressionKind::Assign { target, operator, value }, first)
    }

    fn operators(&mut self, loosest: u8) -> Parsed<Expression> {
        self.skip_newlines();
        let first = self.next;
        let mut left = self.prefixed()?;
        while let Some((operator, level)) = binary(self.symbol()).filter(|(_, level)| *level >= loosest) {
            self.next += 1;
            let right = self.operators(level + 1)?;
            left = self.node(ExpressionKind::Binary(operator, left, right), first)?;
        }
        Ok(left)
    }

    fn prefixed(&mut self) -> Parsed<Expression> {
        self.skip_newlines();
        let first = self.next;
        let operation = match self.symbol() {
            "-" => Operation::Negate,
            "+" => Operation::Numeric,
            "~" => Operation::Not,
            _ => return self.suffixed(),
        };
        self.next += 1;
        let operand = self.nested(Self::prefixed)?;
        self.node(ExpressionKind::Prefix(operation, operand), first)
    }

    fn suffixed(&mut self) -> Parsed<Expression> {
        let first = self.next;
        let mut whole = self.primary()?;
        loop {
            let kind = if self.eat("(") {
                ExpressionKind::Call(whole, self.list(")", Self::expression)?)
            } else if self.eat(".") {
                let start = self.next;
                let name = ExpressionKind::Text(self.field_name()?.into());
                ExpressionKind::Index(whole, self.node(name, start)?)
            } else if self.eat("[") {
                self.subscript(whole)?
            } else {
                return Ok(whole);
            };
            whole = self.node(kind, first)?;
        }
    }

    /// It may be a keyword.
    fn field_name(&mut self) -> Parsed<String> {
        self.skip_newlines();
        let symbol = self.symbol();
        if symbol.starts_with(char::is_alphabetic) && self.eat(symbol) {
            Ok(symbol.into())
        } else {
            self.name()
        }
    }

    fn subscript(&mut self, whole: Expression) -> Parsed<ExpressionKind> {
        let from = self.expression()?;
        let is_span = self.eat("!");
        let kind = if is_span || self.eat(":") {
            ExpressionKind::Slice { whole, from, to: self.expression()?, is_span }
        } else {
            ExpressionKind::Index(whole, from)
        };
        self.expect("]").map(|()| kind)
    }

    fn primary(&mut self) -> Parsed<Expression> {
        let first = self.next;
        let text = &self.text[self.peek().range.clone()];
        let simple = match &self.peek().kind {
            Kind::Name => Some(ExpressionKind::Name(text.into())),
            Kind::Original => Some(ExpressionKind::Original(text.trim_matches('`').into())),
            Kind::Integer(number) => Some(ExpressionKind::Integer(*number)),
            Kind::Real(number) => Some(ExpressionKind::Real(*number)),
            Kind::Text(bytes) => Some(ExpressionKind::Text(bytes.clone())),
            Kind::Symbol("(") => return self.bracketed(),
            _ => None,
        };
        let kind = if let Some(kind) = simple {
            self.next += 1;
            kind
        } else if self.eat("[") {
            ExpressionKind::Table(self.list("]", Self::table_item)?)
        } else if self.eat("record") {
            self.expect("[")?;
            ExpressionKind::Record(self.list("]", Self::field)?)
        } else if self.eat("procedure") {
            ExpressionKind::Procedure(self.procedure()?)
        } else {
            return Err(self.expected("an expression"));
        };
        self.node(kind, first)
    }

    fn table_item(&mut self) -> Parsed<(Option<Expression>, Expression)> {
        let first = self.expression()?;
        if self.eat(":") { Ok((Some(first), self.expression()?)) } else { Ok((None, first)) }
    }

    fn field(&mut self) -> Parsed<(String, Option<Expression>)> {
        let name = self.field_name()?;
        self.expect(":")?;
        let is_unset = self.is_before(",") || self.is_before("]");
        Ok((name, if is_unset { None } else { Some(self.expression()?) }))
    }
}
