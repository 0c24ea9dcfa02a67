//! Expressions.

use super::{Parser, is_bang};
use crate::models::ski::haskell::ast::{
    Equation, Expr, ExprKind, Literal, Mention, Name, Piece, Qualifier, is_constructor, split_name,
};
use crate::models::ski::haskell::lex::Kind;
use crate::models::ski::haskell::subset::needs_extension;
use crate::text::{Result, Span};

fn named(span: Name) -> Expr {
    Expr { span, kind: ExprKind::Name }
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Result<Expr> {
        let expr = self.chain()?;
        if self.eat("::")
            && let Some(ty) = self.or_skip(Self::qualified_type)?
        {
            return Ok(Expr { span: expr.span.clone(), kind: ExprKind::Signed(expr.into(), ty.into()) });
        }
        Ok(expr)
    }

    pub(super) fn as_pattern<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = std::mem::replace(&mut self.in_pattern, true);
        let parsed = parse(self);
        self.in_pattern = outer;
        parsed
    }

    fn sees_bang(&self) -> bool {
        self.in_pattern && self.peek().is_some_and(is_bang)
    }

    /// Operands with operators between them. An operator before `)` is left for a section.
    pub(super) fn chain(&mut self) -> Result<Expr> {
        let span = self.here().clone();
        let mut pieces = Vec::new();
        loop {
            if let Some(minus) = self.take(|token| token.is_operator("-")) {
                pieces.push(Piece::Negate(minus));
            }
            let operand = self.nested(Self::operand)?;
            let operator = if self.sees_lone_operator() { None } else { self.operator()? };
            match operator {
                Some(operator) => pieces.extend([Piece::Operand(operand), Piece::Operator(operator)]),
                None if pieces.is_empty() => return Ok(operand),
                None => {
                    pieces.push(Piece::Operand(operand));
                    return Ok(Expr { span, kind: ExprKind::Infix(pieces) });
                }
            }
        }
    }

    fn sees_lone_operator(&self) -> bool {
        let closes = |distance| self.ahead(distance).is_some_and(|token| token.is(")"));
        self.peek()
            .is_some_and(|token| token.kind == Kind::Operator && closes(1) || token.is("`") && closes(3))
    }

    /// A symbol, or a name in backquotes.
    pub(super) fn operator(&mut self) -> Result<Option<Name>> {
        let name = if self.eat("`") {
            let name = self.take(|token| matches!(token.kind, Kind::Variable | Kind::Constructor));
            let name = name.ok_or_else(|| self.expected("a name"))?;
            self.expect("`")?;
            Some(name)
        } else {
            self.take(|token| token.kind == Kind::Operator)
        };
        if let Some(name) = &name {
            self.note_use(name, 2);
        }
        Ok(name)
    }

    fn note_use(&mut self, name: &Name, arguments: usize) {
        if is_constructor(name.text()) && split_name(name.text()).0.is_none() {
            self.module.applied.push(Mention { name: name.clone(), arguments });
        }
    }

    fn operand(&mut self) -> Result<Expr> {
        let span = self.here().clone();
        let kind = if self.eat("\\") {
            ExprKind::Lambda(if self.eat("case") { self.alternatives()? } else { vec![self.lambda()?] })
        } else if self.eat("let") {
            let declarations = self.declarations()?;
            self.expect("in")?;
            ExprKind::Let(declarations, self.expression()?.into())
        } else if self.eat("do") {
            self.statements()?
        } else if self.eat("if") {
            if self.sees("|") {
                return Err(needs_extension(&span, "MultiWayIf"));
            }
            let condition = self.expression()?;
            self.expect_branch("then")?;
            let then = self.expression()?;
            self.expect_branch("else")?;
            ExprKind::If([condition, then, self.expression()?].into())
        } else if self.eat("case") {
            let subject = self.expression()?;
            self.expect("of")?;
            ExprKind::Case(subject.into(), self.alternatives()?)
        } else {
            return self.application();
        };
        Ok(Expr { span, kind })
    }

    fn lambda(&mut self) -> Result<Equation> {
        let parameters = self.as_pattern(Self::atoms)?;
        if parameters.is_empty() {
            return Err(self.expected("a parameter"));
        }
        self.expect("->")?;
        Ok(Equation { patterns: self.patterns(parameters)?, rhs: self.expression()?.into() })
    }

    fn alternatives(&mut self) -> Result<Vec<Equation>> {
        let mut alternatives = Vec::new();
        self.block(|parser| {
            let pattern = parser.as_pattern(Self::chain)?;
            alternatives.push(Equation { patterns: vec![parser.pattern(pattern)?], rhs: parser.rhs("->")? });
            Ok(())
        })?;
        if alternatives.is_empty() { Err(self.expected("an alternative")) } else { Ok(alternatives) }
    }

    fn statements(&mut self) -> Result<ExprKind> {
        let mut statements = Vec::new();
        let mut last = self.here();
        self.block(|parser| {
            last = parser.here();
            statements.push(parser.qualifier()?);
            if parser.sees("=") {
                return Err(parser
                    .here()
                    .error("unexpected `=`")
                    .help("in a `do`, a definition starts with `let`"));
            }
            Ok(())
        })?;
        match statements.last() {
            Some(Qualifier::Test(_)) => Ok(ExprKind::Do(statements)),
            Some(_) => Err(last.error("the last statement of a `do` must be an expression")),
            None => Err(self.expected("a statement")),
        }
    }

    fn application(&mut self) -> Result<Expr> {
        let function = self.atom()?.ok_or_else(|| self.expected("an expression"))?;
        let arguments = self.atoms()?;
        if arguments.is_empty() {
            return Ok(function);
        } else if matches!(function.kind, ExprKind::Name) {
            self.note_use(&function.span, arguments.len());
        }
        Ok(Expr { span: function.span.clone(), kind: ExprKind::Apply(function.into(), arguments) })
    }

    fn atoms(&mut self) -> Result<Vec<Expr>> {
        let mut atoms = Vec::new();
        while let Some(atom) = self.atom()? {
            atoms.push(atom);
        }
        Ok(atoms)
    }

    fn inner_atom(&mut self) -> Result<Box<Expr>> {
        Ok(self.nested(Self::atom)?.ok_or_else(|| self.expected("a pattern"))?.into())
    }

    /// With any fields in braces after it.
    fn atom(&mut self) -> Result<Option<Expr>> {
        let Some(mut atom) = self.plain_atom()? else { return Ok(None) };
        let depth = self.depth;
        while self.eat("{") {
            let fields = self.braced(Self::field)?;
            atom = Expr { span: atom.span.clone(), kind: ExprKind::Record(atom.into(), fields) };
            self.depth += 1;
        }
        self.depth = depth;
        Ok(Some(atom))
    }

    fn field(&mut self) -> Result<(Name, Expr)> {
        if self.sees("..") {
            return Err(needs_extension(self.here(), "RecordWildCards"));
        }
        let name = self.prefix_name()?;
        if self.sees(",") || self.sees("}") {
            return Err(needs_extension(&name, "NamedFieldPuns"));
        }
        self.expect("=")?;
        Ok((name, self.expression()?))
    }

    fn plain_atom(&mut self) -> Result<Option<Expr>> {
        let Some(token) = self.peek() else { return Ok(None) };
        let span = token.span.clone();
        self.at += 1;
        let kind = match &token.kind {
            Kind::Variable if self.eat("@") => ExprKind::As(self.inner_atom()?),
            Kind::Variable | Kind::Constructor => {
                self.note_use(&span, 0);
                ExprKind::Name
            }
            Kind::Integer(value) => ExprKind::Literal(Literal::Integer(value.clone())),
            Kind::Fraction(digits, exponent) => ExprKind::Literal(Literal::Fraction {
                is_negative: false,
                digits: digits.clone(),
                exponent: *exponent,
            }),
            Kind::Operator if self.in_pattern && is_bang(token) => ExprKind::Strict(self.inner_atom()?),
            Kind::Character(c) => ExprKind::Literal(Literal::Character(*c)),
            Kind::Text(text) => ExprKind::Literal(Literal::Text(text.clone())),
            Kind::Reserved("_") => ExprKind::Wildcard,
            Kind::Reserved("~") => ExprKind::Lazy(self.inner_atom()?),
            Kind::Reserved("(") => {
                let inner = self.parenthesised(span)?;
                self.expect(")")?;
                return Ok(Some(inner));
            }
            Kind::Reserved("[") => {
                let kind = self.bracketed()?;
                self.expect("]")?;
                kind
            }
            _ => {
                self.at -= 1;
                return Ok(None);
            }
        };
        Ok(Some(Expr { span, kind }))
    }

    fn parenthesised(&mut self, span: Span) -> Result<Expr> {
        if self.sees(")") {
            return Ok(Expr { span, kind: ExprKind::Tuple(Vec::new()) });
        }
        let negates = self.peek().is_some_and(|token| token.is_operator("-")) && !self.sees_lone_operator();
        let operator = if negates || self.sees_bang() { None } else { self.operator()? };
        let kind = match operator {
            Some(operator) if self.sees(")") => return Ok(named(operator)),
            Some(operator) => ExprKind::RightSection([named(operator), self.chain()?].into()),
            None => match <[Option<Expr>; 1]>::try_from(self.commas(Self::tuple_part)?) {
                Ok([Some(inner)]) => match self.operator()? {
                    Some(operator) => ExprKind::Apply(named(operator).into(), vec![inner]),
                    None if self.in_pattern && self.sees("->") => {
                        return Err(needs_extension(&span, "ViewPatterns"));
                    }
                    None => return Ok(inner),
                },
                Ok([None]) => return Err(self.expected("an expression")),
                Err(parts) if parts.iter().all(Option::is_some) => {
                    ExprKind::Tuple(parts.into_iter().flatten().collect())
                }
                Err(parts) => ExprKind::TupleSection(parts),
            },
        };
        Ok(Expr { span, kind })
    }

    fn tuple_part(&mut self) -> Result<Option<Expr>> {
        if self.sees(",") || self.sees(")") { Ok(None) } else { self.expression().map(Some) }
    }

    fn bracketed(&mut self) -> Result<ExprKind> {
        let mut parts = if self.sees("]") { Vec::new() } else { self.commas(Self::expression)? };
        if matches!(parts.len(), 1 | 2) && self.eat("..") {
            let stepped = parts.len() == 2;
            let bounded = !self.sees("]");
            if bounded {
                parts.push(self.expression()?);
            }
            let function = match (stepped, bounded) {
                (false, false) => "enumFrom",
                (false, true) => "enumFromTo",
                (true, false) => "enumFromThen",
                (true, true) => "enumFromThenTo",
            };
            Ok(ExprKind::Range(function, parts))
        } else if parts.len() == 1 && self.eat("|") {
            Ok(ExprKind::Comprehension(parts.remove(0).into(), self.commas(Self::qualifier)?))
        } else {
            Ok(ExprKind::List(parts))
        }
    }
}
