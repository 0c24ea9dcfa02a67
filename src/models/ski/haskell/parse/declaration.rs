//! Declarations.

use super::Parser;
use crate::models::ski::haskell::ast::{
    Associativity, Declarations, Equation, Expr, ExprKind, Fixity, Function, Name, Piece, Qualifier, Rhs,
    Signature, is_constructor, split_name,
};
use crate::models::ski::haskell::lex::Kind;
use crate::models::ski::haskell::subset::needs_extension;
use crate::text::Result;

/// A longer pattern before `<-` can have no `!`.
const MAX_LOOKAHEAD: usize = 200;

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
            self.or_skip(Self::header)?;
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
            let import = self.or_skip(Self::import)?;
            self.module.imports.extend(import);
            Ok(())
        } else if self.eat("default") {
            self.module.defaults = self.or_skip(Self::defaults)?;
            Ok(())
        } else if self.eat("type") {
            self.synonym()
        } else if let Some(keyword) = self.take(|token| token.is("data") || token.is("newtype")) {
            self.data(&keyword)
        } else if self.eat("class") {
            self.class()
        } else if self.eat("instance") {
            self.instance()
        } else if self.sees_foreign() {
            self.foreign()
        } else if self.sees("deriving") {
            Err(needs_extension(self.here(), "StandaloneDeriving"))
        } else {
            self.declaration(all)
        }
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
            Some(Kind::Integer(level)) if let Ok(level @ 0..=9) = u8::try_from(level) => {
                self.at += 1;
                level
            }
            Some(Kind::Integer(_)) => return Err(self.expected("a precedence from 0 to 9")),
            _ => 9,
        };
        let names = self.commas(|parser| parser.operator()?.ok_or_else(|| parser.expected("an operator")))?;
        all.fixities.extend(names.into_iter().map(|name| (name, Fixity { associativity, precedence })));
        Ok(true)
    }

    fn definition(&mut self, all: &mut Declarations) -> Result<()> {
        let left = self.as_pattern(Self::chain)?;
        if self.sees(",") || self.sees("::") {
            let mut names = vec![left.span];
            while self.eat(",") {
                names.push(self.chain()?.span);
            }
            self.expect("::")?;
            let ty = self.or_skip(Self::qualified_type)?;
            all.signatures.extend(ty.map(|ty| Signature { names, ty }));
            return Ok(());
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
        if split_name(name.text()).0.is_some() {
            return Err(name.error("a name that is being defined has no module before it"));
        }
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
            None => {
                all.functions.push(Function { name, dictionaries: Vec::new(), equations: vec![equation] })
            }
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
        let expr = if self.sees_binding() { self.as_pattern(Self::expression)? } else { self.expression()? };
        Ok(if self.eat("<-") {
            Qualifier::Bind(self.pattern(expr)?, self.expression()?)
        } else {
            Qualifier::Test(expr)
        })
    }

    /// Whether what comes next looks like a pattern and `<-`.
    fn sees_binding(&self) -> bool {
        let mut depth = 0;
        for token in (0..MAX_LOOKAHEAD).map_while(|distance| self.ahead(distance)) {
            match token.kind {
                Kind::Reserved("<-") => return depth == 0,
                Kind::Reserved("(" | "[" | "{") => depth += 1,
                Kind::Reserved(")" | "]" | "}") if depth > 0 => depth -= 1,
                Kind::Reserved("," | "=") if depth > 0 => {}
                Kind::Reserved("_" | "@" | "~" | "`") => {}
                Kind::Reserved(_) => return false,
                _ => {}
            }
        }
        false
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
            let side = |pieces| Expr { span: span.clone(), kind: ExprKind::Infix(pieces) };
            Ok(Lhs::Function(name, vec![side(left), side(right)]))
        }
        kind => Ok(Lhs::Pattern(Expr { span, kind })),
    }
}
