//! Patterns.

use super::Parser;
use super::infix::Operands;
use crate::models::zinc::sml::ast::{Label, Literal, Name, Path, Pattern, PatternKind, tuple};
use crate::models::zinc::sml::lex::Kind;
use crate::text::{Diagnostic, Result, Span};

const OPERANDS: Operands<Pattern> = Operands { parse: Parser::applied_pattern, join, has_equals: false };

pub fn pair(left: Pattern, right: Pattern) -> Pattern {
    let span = left.span.source.span(left.span.range.start..right.span.range.end);
    Pattern { kind: PatternKind::Record { fields: tuple([left, right]), is_open: false }, span }
}

fn join(left: Pattern, constructor: Name, right: Pattern) -> Pattern {
    let argument = pair(left, right);
    let span = argument.span.clone();
    Pattern { kind: PatternKind::Construct(constructor.into(), argument.into()), span }
}

impl Parser {
    pub(super) fn pattern(&mut self) -> Result<Pattern> {
        self.nested(|this| {
            let start = this.here();
            this.chain(|this| {
                let pattern = this.infix_chain(&OPERANDS)?;
                this.pattern_suffixes(pattern, &start)
            })
        })
    }

    /// `: type` and `as pattern`
    fn pattern_suffixes(&mut self, mut pattern: Pattern, start: &Span) -> Result<Pattern> {
        while self.eat(":") {
            self.link()?;
            let kind = PatternKind::Typed(pattern.into(), self.ty()?);
            pattern = Pattern { kind, span: self.since(start) };
        }
        if self.eat("as") {
            let whole = self.pattern()?;
            pattern = Pattern { kind: layered(pattern, whole)?, span: self.since(start) };
        }
        Ok(pattern)
    }

    pub(super) fn starts_atomic_pattern(&self) -> bool {
        match self.peek() {
            Kind::Name(_) => self.fixity().is_none(),
            Kind::Reserved(word) => ["_", "op", "(", "[", "{"].contains(word),
            Kind::Literal(_) | Kind::Qualified(_) => true,
            Kind::TypeVariable(_) | Kind::End => false,
        }
    }

    fn applied_pattern(&mut self) -> Result<Pattern> {
        let is_parenthesised = self.is("(");
        let Pattern { kind, span } = self.atomic_pattern()?;
        match kind {
            PatternKind::Name(constructor) if !is_parenthesised && self.starts_atomic_pattern() => {
                let argument = self.atomic_pattern()?;
                Ok(Pattern {
                    kind: PatternKind::Construct(constructor, argument.into()),
                    span: self.since(&span),
                })
            }
            kind => Ok(Pattern { kind, span }),
        }
    }

    fn no_pattern(&self) -> Diagnostic {
        let error = self.unexpected("a pattern");
        let here = self.here();
        match here.text() {
            "-" => error.help("a negative number is written ~1"),
            "|" => error.help("`|` stands between rules, and not before the first"),
            name if self.fixity().is_some() => {
                error.help(format!("`{name}` is infix; alone, it is written `op {name}`"))
            }
            word if word.starts_with(char::is_alphabetic) => {
                error.help(format!("`{word}` is reserved, so it cannot be a name"))
            }
            _ => error,
        }
    }

    pub(super) fn atomic_pattern(&mut self) -> Result<Pattern> {
        if !self.starts_atomic_pattern() {
            return Err(self.no_pattern());
        }
        let start = self.here();
        let kind = match self.peek().clone() {
            Kind::Literal(Literal::Real(_)) => {
                return Err(start.error("a real cannot be a pattern").help("compare with Real.=="));
            }
            Kind::Literal(literal) => {
                self.at += 1;
                PatternKind::Literal(literal)
            }
            Kind::Reserved("_") => {
                self.at += 1;
                PatternKind::Any
            }
            Kind::Reserved("(") => {
                let mut parts = self.bracketed(")", Self::pattern)?;
                if parts.len() == 1 {
                    parts.remove(0).kind
                } else {
                    PatternKind::Record { fields: self.checked_tuple(parts, &start)?, is_open: false }
                }
            }
            Kind::Reserved("[") => {
                let element = |this: &mut Self| {
                    this.link()?;
                    this.pattern()
                };
                PatternKind::List(self.chain(|this| this.bracketed("]", element))?)
            }
            Kind::Reserved("{") => self.record_pattern()?,
            _ => {
                self.eat("op");
                PatternKind::Name(self.path("a name")?)
            }
        };
        Ok(Pattern { kind, span: self.since(&start) })
    }

    fn record_pattern(&mut self) -> Result<PatternKind> {
        let start = self.here();
        let mut is_open = false;
        let fields = self.bracketed("}", |this| {
            if is_open {
                return Err(this.here().error("`...` must come last"));
            }
            is_open = this.eat("...");
            if is_open { Ok(None) } else { this.field_pattern().map(Some) }
        })?;
        let fields = fields.into_iter().flatten().collect();
        self.check_labels(&fields, &start)?;
        Ok(PatternKind::Record { fields, is_open })
    }

    /// A label alone is also a variable.
    fn field_pattern(&mut self) -> Result<(Label, Pattern)> {
        if self.ahead(1) == &Kind::Reserved("=") {
            let label = self.label()?;
            self.at += 1;
            return Ok((label, self.pattern()?));
        }
        let Name { text, span } = self.name("a field's label")?;
        let path = Path { structures: Vec::new(), name: text.clone(), span: span.clone() };
        let variable = Pattern { kind: PatternKind::Name(path), span: span.clone() };
        Ok((Label::Name(text), self.chain(|this| this.pattern_suffixes(variable, &span))?))
    }
}

fn layered(variable: Pattern, whole: Pattern) -> Result<PatternKind> {
    match variable.kind {
        PatternKind::Name(path) if path.structures.is_empty() && !variable.span.text().starts_with('(') => {
            Ok(PatternKind::Layered(Name { text: path.name, span: path.span }, whole.into()))
        }
        PatternKind::Typed(inner, ty) => {
            let kind = layered(*inner, whole)?;
            Ok(PatternKind::Typed(Pattern { kind, span: variable.span }.into(), ty))
        }
        _ => Err(variable.span.error("only a variable can stand before `as`").help("add parentheses")),
    }
}
