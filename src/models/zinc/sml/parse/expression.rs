//! Expressions.

use super::infix::Operands;
use super::{Level, Parser};
use crate::models::zinc::sml::ast::{Expression, ExpressionKind, Literal, Name, Rule, tuple};
use crate::models::zinc::sml::lex::Kind;
use crate::text::{Diagnostic, Result, Span};

const OPERANDS: Operands<Expression> = Operands { parse: Parser::application, join, has_equals: true };

/// These start an expression that goes as far to the right as it can.
const OPEN_ENDED: [&str; 6] = ["fn", "case", "if", "while", "raise", "_primitive"];

type Connective = fn(Box<Expression>, Box<Expression>) -> ExpressionKind;

fn join(left: Expression, operator: Name, right: Expression) -> Expression {
    let span = left.span.source.span(left.span.range.start..right.span.range.end);
    let function = Expression { span: operator.span.clone(), kind: ExpressionKind::Name(operator.into()) };
    let argument = Expression { kind: ExpressionKind::Record(tuple([left, right])), span: span.clone() };
    Expression { kind: ExpressionKind::Apply(function.into(), argument.into()), span }
}

impl Parser {
    fn ending_here(&self, kind: ExpressionKind, start: &Span) -> Expression {
        Expression { kind, span: self.since(start) }
    }

    pub(super) fn expression(&mut self) -> Result<Expression> {
        self.nested(|this| {
            let start = this.here();
            let body = this.connected("orelse", ExpressionKind::OrElse, |this| {
                this.connected("andalso", ExpressionKind::AndAlso, Self::typed_expression)
            })?;
            if !this.eat("handle") {
                return Ok(body);
            }
            let rules = this.rules()?;
            Ok(this.ending_here(ExpressionKind::Handle(body.into(), rules), &start))
        })
    }

    fn connected(
        &mut self,
        word: &str,
        connective: Connective,
        operand: fn(&mut Self) -> Result<Expression>,
    ) -> Result<Expression> {
        self.chain(|this| {
            let start = this.here();
            let mut left = operand(this)?;
            while this.eat(word) {
                this.link()?;
                let right = operand(this)?;
                left = this.ending_here(connective(left.into(), right.into()), &start);
            }
            Ok(left)
        })
    }

    fn typed_expression(&mut self) -> Result<Expression> {
        let start = self.here();
        if OPEN_ENDED.contains(&self.reserved()) {
            let kind = self.open_ended()?;
            return Ok(self.ending_here(kind, &start));
        }
        let mut expression = self.infix_chain(&OPERANDS)?;
        while self.eat(":") {
            self.link()?;
            let ty = self.ty()?;
            expression = self.ending_here(ExpressionKind::Typed(expression.into(), ty), &start);
        }
        Ok(expression)
    }

    fn open_ended(&mut self) -> Result<ExpressionKind> {
        let word = self.reserved();
        self.at += 1;
        Ok(match word {
            "fn" => ExpressionKind::Function(self.in_function(Self::rules)?),
            "raise" => ExpressionKind::Raise(self.boxed()?),
            "case" => {
                let subject = self.boxed()?;
                self.expect("of")?;
                ExpressionKind::Case(subject, self.rules()?)
            }
            "while" => {
                let condition = self.in_function(Self::boxed)?;
                self.expect("do")?;
                ExpressionKind::While(condition, self.in_function(Self::boxed)?)
            }
            "if" => {
                let condition = self.boxed()?;
                self.expect("then")?;
                let then = self.boxed()?;
                let advice = "each `if` needs an `else`, and steps joined by `;` need parentheses";
                self.expect("else").map_err(|error| error.help(advice))?;
                ExpressionKind::If { condition, then, otherwise: self.boxed()? }
            }
            _ => {
                let Kind::Literal(Literal::String(name)) = self.peek().clone() else {
                    return Err(self.unexpected("the primitive's name in quotes"));
                };
                self.at += 1;
                self.expect(":")?;
                ExpressionKind::Primitive(String::from_utf8_lossy(&name).into(), self.ty()?)
            }
        })
    }

    fn rules(&mut self) -> Result<Vec<Rule>> {
        self.separated("|", |this| {
            let patterns = vec![this.pattern()?];
            if this.is("=") {
                let advice =
                    "if this is a clause of an outer `fun`, put the `case`, `fn` or `handle` in parentheses";
                return Err(this.unexpected("`=>`").help(advice));
            }
            this.expect("=>")?;
            Ok(Rule { patterns, body: this.expression()? })
        })
    }

    fn starts_atom(&self) -> bool {
        match self.reserved() {
            "let" | "#" => true,
            "_" => false,
            "=" => self.operator(true).is_none(),
            _ => self.starts_atomic_pattern(),
        }
    }

    fn application(&mut self) -> Result<Expression> {
        self.chain(|this| {
            let start = this.here();
            let mut function = this.atom()?;
            while this.starts_atom() {
                this.link()?;
                let argument = this.atom()?;
                function = this.ending_here(ExpressionKind::Apply(function.into(), argument.into()), &start);
            }
            if OPEN_ENDED.contains(&this.reserved()) {
                return Err(this.no_atom());
            }
            Ok(function)
        })
    }

    fn no_atom(&self) -> Diagnostic {
        let here = self.here();
        let word = here.text();
        if OPEN_ENDED.contains(&word) {
            let error = here.error(format!("an operand or an argument cannot start with `{word}`"));
            return error.help("put it in parentheses, or a `;` before it");
        }
        let error = self.unexpected("an expression");
        match word {
            "-" => error.help("a negative number is written ~1"),
            "_" => error.help("`_` can stand only in a pattern"),
            _ if word.starts_with('\'') => error.help("a character is written #\"a\", and a string \"abc\""),
            _ if self.follows(";") && [")", "end"].contains(&word) => {
                error.help("`;` stands between expressions, and not after the last")
            }
            _ if self.operator(true).is_some() => {
                error.help(format!("as a value, the operator is written `op {word}`"))
            }
            _ => error,
        }
    }

    fn atom(&mut self) -> Result<Expression> {
        if !self.starts_atom() {
            return Err(self.no_atom());
        }
        let start = self.here();
        let kind = match self.peek().clone() {
            Kind::Literal(literal) => {
                self.at += 1;
                ExpressionKind::Literal(literal)
            }
            Kind::Reserved("#") => {
                self.at += 1;
                ExpressionKind::Selector(self.label()?)
            }
            Kind::Reserved("(") => self.parenthesised()?,
            Kind::Reserved("[") => ExpressionKind::List(self.bracketed("]", Self::expression)?),
            Kind::Reserved("{") => {
                let fields = self.bracketed("}", |this| {
                    let label = this.label()?;
                    this.expect("=")?;
                    Ok((label, this.expression()?))
                })?;
                self.check_labels(&fields, &start)?;
                ExpressionKind::Record(fields)
            }
            Kind::Reserved("let") => self.let_expression()?,
            _ => {
                self.eat("op");
                let span = self.here();
                let path =
                    if self.eat("=") { Name { text: "=".into(), span }.into() } else { self.path("a name")? };
                ExpressionKind::Name(path)
            }
        };
        Ok(self.ending_here(kind, &start))
    }

    fn parenthesised(&mut self) -> Result<ExpressionKind> {
        let opening = self.here();
        self.at += 1;
        if self.eat(")") {
            return Ok(ExpressionKind::Record(Vec::new()));
        }
        let mut parts = vec![self.expression()?];
        let kind = if self.eat(",") {
            parts.extend(self.separated(",", Self::expression)?);
            ExpressionKind::Record(self.checked_tuple(parts, &opening)?)
        } else if self.eat(";") {
            parts.extend(self.separated(";", Self::expression)?);
            ExpressionKind::Sequence(parts)
        } else {
            parts.remove(0).kind
        };
        self.close(")", &opening)?;
        Ok(kind)
    }

    fn let_expression(&mut self) -> Result<ExpressionKind> {
        let opening = self.here();
        self.at += 1;
        let outer = self.fixities.clone();
        let declarations = self.declarations(Level::Core)?;
        if self.is_at_path() {
            return Err(self
                .unexpected("a declaration or `in`")
                .help("a declaration starts with `val` or `fun`"));
        }
        self.close("in", &opening)?;
        let start = self.here();
        let mut parts = self.separated(";", Self::expression)?;
        let body = if parts.len() == 1 {
            parts.remove(0)
        } else {
            self.ending_here(ExpressionKind::Sequence(parts), &start)
        };
        self.close("end", &opening)?;
        self.fixities = outer;
        Ok(ExpressionKind::Let(declarations, body.into()))
    }
}
