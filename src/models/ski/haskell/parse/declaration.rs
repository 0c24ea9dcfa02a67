//! Declarations.

use super::Parser;
use crate::models::ski::haskell::ast::{
    Associativity, Declarations, Equation, Expr, ExprKind, Fixity, Function, Name, Piece, Qualifier, Rhs,
    is_constructor,
};
use crate::models::ski::haskell::lex::Kind;
use crate::models::ski::haskell::subset::outside;
use crate::text::Result;

const IN_PRELUDE: [&str; 8] = ["Prelude", "List", "Char", "Maybe", "Either", "Ord", "Function", "Tuple"];

/// The left side of an equation.
enum Lhs {
    Function(Name, Vec<Expr>),
    Pattern(Expr),
}

impl Parser<'_> {
    /// `item` reads one declaration.
    pub(super) fn module(
        &mut self,
        item: impl FnMut(&mut Self, &mut Declarations) -> Result<()>,
    ) -> Result<Declarations> {
        self.module.in_braces = self.sees("{");
        if self.eat("module") {
            self.skip_type()?;
            self.expect("where")?;
        }
        self.declarations_of(item)
    }

    /// Those of a `let` or a `where`.
    pub(super) fn declarations(&mut self) -> Result<Declarations> {
        self.declarations_of(Self::declaration)
    }

    fn declarations_of(
        &mut self,
        mut item: impl FnMut(&mut Self, &mut Declarations) -> Result<()>,
    ) -> Result<Declarations> {
        let mut all = Declarations::default();
        self.block(|parser| item(parser, &mut all))?;
        Ok(all)
    }

    pub(super) fn top_declaration(&mut self, all: &mut Declarations) -> Result<()> {
        if self.eat("import") {
            self.import()
        } else if self.eat("default") {
            self.skip_type()
        } else if self.eat("type") {
            self.skip_type()?;
            self.expect("=")?;
            self.skip_type()
        } else if let Some(keyword) = self.take(|token| token.is("data") || token.is("newtype")) {
            self.data(&keyword)
        } else {
            self.declaration(all)
        }
    }

    fn import(&mut self) -> Result<()> {
        self.take(|token| token.span.text() == "qualified");
        let name = self.here();
        self.module.imports_prelude |= name.text() == "Prelude";
        if !IN_PRELUDE.contains(&name.text().trim_start_matches("Data.")) {
            self.module.foreign.push(name.clone());
        }
        self.skip_type()
    }

    fn declaration(&mut self, all: &mut Declarations) -> Result<()> {
        if self.fixity(all)? { Ok(()) } else { self.definition(all) }
    }

    fn fixity(&mut self, all: &mut Declarations) -> Result<bool> {
        let kinds = [
            ("infixl", Associativity::Left),
            ("infixr", Associativity::Right),
            ("infix", Associativity::None),
        ];
        let Some((_, associativity)) = kinds.into_iter().find(|(keyword, _)| self.eat(keyword)) else {
            return Ok(false);
        };
        let precedence = match self.peek().map(|token| &token.kind) {
            Some(&Kind::Integer(level @ 0..=9)) => {
                self.at += 1;
                level as u8
            }
            Some(Kind::Integer(_)) => return Err(self.expected("a precedence from 0 to 9")),
            _ => 9,
        };
        let names = self.commas(|parser| parser.operator()?.ok_or_else(|| parser.expected("an operator")))?;
        all.fixities.extend(names.into_iter().map(|name| (name, Fixity { associativity, precedence })));
        Ok(true)
    }

    fn definition(&mut self, all: &mut Declarations) -> Result<()> {
        let left = self.chain()?;
        if self.sees(",") || self.sees("::") {
            while self.eat(",") {
                self.chain()?;
            }
            self.expect("::")?;
            return self.skip_type();
        }
        if !self.sees("=") && !self.sees("|") {
            return Err(self.expected("`=`"));
        }
        let (name, parameters) = match classify(left)? {
            Lhs::Function(name, parameters) => (name, parameters),
            Lhs::Pattern(expr) => {
                all.patterns.push((self.pattern(expr)?, self.rhs("=")?));
                return Ok(());
            }
        };
        let equation = Equation { patterns: self.patterns(parameters)?, rhs: self.rhs("=")? };
        let count = equation.patterns.len();
        match all.functions.last_mut().filter(|last| last.name.text() == name.text() && count > 0) {
            Some(function) if function.equations[0].patterns.len() == count => {
                function.equations.push(equation)
            }
            Some(function) => {
                let first = function.equations[0].patterns.len();
                let line = function.name.line();
                return Err(name.error(format!(
                    "`{}` has {count} parameters here, and {first} on line {line}",
                    name.text()
                )));
            }
            None => all.functions.push(Function { name, equations: vec![equation] }),
        }
        Ok(())
    }

    /// A body or guarded bodies, each after `sign`, and their `where`.
    pub(super) fn rhs(&mut self, sign: &str) -> Result<Rhs> {
        let mut guarded = Vec::new();
        while guarded.is_empty() || self.sees("|") {
            let guard = if self.eat("|") { self.commas(Self::qualifier)? } else { Vec::new() };
            let last = guard.is_empty();
            self.expect(sign)?;
            guarded.push((guard, self.expression()?));
            if last {
                break;
            }
        }
        Ok(Rhs {
            guarded,
            locals: if self.eat("where") { self.declarations()? } else { Declarations::default() },
        })
    }

    pub(super) fn qualifier(&mut self) -> Result<Qualifier> {
        let span = self.here().clone();
        if self.eat("let") {
            let declarations = self.declarations()?;
            if !self.eat("in") {
                return Ok(Qualifier::Let(declarations));
            }
            return Ok(Qualifier::Test(Expr {
                span,
                kind: ExprKind::Let(declarations, self.expression()?.into()),
            }));
        }
        let expr = self.expression()?;
        Ok(if self.eat("<-") {
            Qualifier::Bind(self.pattern(expr)?, self.expression()?)
        } else {
            Qualifier::Test(expr)
        })
    }
}

fn classify(Expr { span, kind }: Expr) -> Result<Lhs> {
    let defines =
        |piece: &Piece<Expr>| matches!(piece, Piece::Operator(name) if !is_constructor(name.text()));
    match kind {
        ExprKind::Name if !is_constructor(span.text()) => Ok(Lhs::Function(span, Vec::new())),
        ExprKind::Apply(head, arguments) => Ok(match classify(*head)? {
            Lhs::Function(name, first) => Lhs::Function(name, first.into_iter().chain(arguments).collect()),
            Lhs::Pattern(head) => Lhs::Pattern(Expr { span, kind: ExprKind::Apply(head.into(), arguments) }),
        }),
        ExprKind::Infix(mut left) if left.iter().any(defines) => {
            let right = left.split_off(left.iter().take_while(|piece| !defines(piece)).count() + 1);
            let Some(Piece::Operator(name)) = left.pop() else {
                unreachable!("the split is after an operator")
            };
            let around = |at: usize| name.source.text.as_bytes().get(at).is_some_and(u8::is_ascii_whitespace);
            if name.text() == "!" && around(name.range.start - 1) && !around(name.range.end) {
                return Err(outside(&name, "bang patterns are").help("use `seq`"));
            }
            let side = |pieces| Expr { span: span.clone(), kind: ExprKind::Infix(pieces) };
            Ok(Lhs::Function(name, vec![side(left), side(right)]))
        }
        kind => Ok(Lhs::Pattern(Expr { span, kind })),
    }
}
