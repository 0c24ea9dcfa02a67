//! Expressions.

use super::Parser;
use crate::models::ski::haskell::ast::{
    Equation, Expr, ExprKind, Literal, Mention, Name, Piece, is_constructor,
};
use crate::models::ski::haskell::lex::Kind;
use crate::models::ski::haskell::subset::outside;
use crate::text::{Result, Span};

fn named(span: Name) -> Expr {
    Expr { span, kind: ExprKind::Name }
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Result<Expr> {
        let expr = self.chain()?;
        if self.eat("::") {
            self.skip_type()?;
        }
        Ok(expr)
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
        if is_constructor(name.text()) {
            self.module.applied.push(Mention { name: name.clone(), arguments });
        }
    }

    fn operand(&mut self) -> Result<Expr> {
        let span = self.here().clone();
        let kind = if self.eat("\\") {
            let parameters = self.atoms()?;
            if parameters.is_empty() {
                return Err(if self.sees("case") {
                    outside(self.here(), "`\\case` is")
                } else {
                    self.expected("a parameter")
                });
            }
            self.expect("->")?;
            ExprKind::Lambda(
                Equation { patterns: self.patterns(parameters)?, rhs: self.expression()?.into() }.into(),
            )
        } else if self.eat("let") {
            let declarations = self.declarations()?;
            self.expect("in")?;
            ExprKind::Let(declarations, self.expression()?.into())
        } else if self.eat("if") {
            let condition = self.expression()?;
            self.expect_branch("then")?;
            let then = self.expression()?;
            self.expect_branch("else")?;
            ExprKind::If([condition, then, self.expression()?].into())
        } else if self.eat("case") {
            self.case()?
        } else {
            return self.application();
        };
        Ok(Expr { span, kind })
    }

    fn case(&mut self) -> Result<ExprKind> {
        let subject = self.expression()?;
        let mut alternatives = Vec::new();
        self.expect("of")?;
        self.block(|parser| {
            let pattern = parser.chain()?;
            alternatives.push(Equation { patterns: vec![parser.pattern(pattern)?], rhs: parser.rhs("->")? });
            Ok(())
        })?;
        if alternatives.is_empty() {
            Err(self.expected("an alternative"))
        } else {
            Ok(ExprKind::Case(subject.into(), alternatives))
        }
    }

    fn application(&mut self) -> Result<Expr> {
        let function = self.atom()?.ok_or_else(|| self.expected("an expression"))?;
        let arguments = self.atoms()?;
        if self.sees("{") {
            return Err(outside(self.here(), "records are"));
        } else if arguments.is_empty() {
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

    fn atom(&mut self) -> Result<Option<Expr>> {
        let Some(token) = self.peek() else { return Ok(None) };
        let span = token.span.clone();
        self.at += 1;
        let kind = match (&token.kind, span.text()) {
            (Kind::Variable, _) if self.eat("@") => ExprKind::As(self.inner_atom()?),
            (Kind::Variable | Kind::Constructor, _) => {
                self.note_use(&span, 0);
                ExprKind::Name
            }
            (Kind::Integer(value), _) => ExprKind::Literal(Literal::Integer((*value).into())),
            (Kind::Character(c), _) => ExprKind::Literal(Literal::Character(*c)),
            (Kind::Text(text), _) => ExprKind::Literal(Literal::Text(text.clone())),
            (Kind::Reserved, "_") => ExprKind::Wildcard,
            (Kind::Reserved, "~") => ExprKind::Lazy(self.inner_atom()?),
            (Kind::Reserved, "(") => {
                let inner = self.parenthesised(span)?;
                self.expect(")")?;
                return Ok(Some(inner));
            }
            (Kind::Reserved, "[") => {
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
        let mut commas = 0;
        while self.eat(",") {
            commas += 1;
        }
        if commas > 0 || self.sees(")") {
            let kind =
                if commas > 0 { ExprKind::TupleConstructor(commas + 1) } else { ExprKind::Tuple(Vec::new()) };
            return Ok(Expr { span, kind });
        }
        let negates = self.peek().is_some_and(|token| token.is_operator("-")) && !self.sees_lone_operator();
        let operator = if negates { None } else { self.operator()? };
        let kind = match operator {
            Some(operator) if self.sees(")") => return Ok(named(operator)),
            Some(operator) => ExprKind::RightSection(operator, self.chain()?.into()),
            None => match <[Expr; 1]>::try_from(self.commas(Self::expression)?) {
                Ok([inner]) => match self.operator()? {
                    Some(operator) => ExprKind::Apply(named(operator).into(), vec![inner]),
                    None => return Ok(inner),
                },
                Err(parts) => ExprKind::Tuple(parts),
            },
        };
        Ok(Expr { span, kind })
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
