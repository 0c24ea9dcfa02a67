//! Declarations, and the top level.

use super::pattern::pair;
use super::{Level, Parser};
use crate::models::zinc::sml::ast::{
    Binding, Declaration, Exception, Expression, ExpressionKind, Name, Pattern, PatternKind, Rule, Unit,
    Values,
};
use crate::models::zinc::sml::lex::Kind;
use crate::text::Result;

const STARTS: [&str; 14] = [
    "val",
    "fun",
    "type",
    "datatype",
    "abstype",
    "exception",
    "local",
    "open",
    "infix",
    "infixr",
    "nonfix",
    "structure",
    "signature",
    "functor",
];

/// One clause of a `fun`.
struct Clause {
    name: Name,
    rule: Rule,
}

fn variable(name: Name) -> Pattern {
    Pattern { span: name.span.clone(), kind: PatternKind::Name(name.into()) }
}

impl Parser {
    pub(super) fn program(&mut self) -> Result<Vec<Unit>> {
        let mut units = Vec::new();
        loop {
            let mut unit = Unit::new();
            if self.starts_declaration() {
                while self.starts_declaration() {
                    unit.extend(self.declaration(Level::Top)?);
                }
            } else if !self.is(";") && self.peek() != &Kind::End {
                unit.push(self.top_level_expression()?);
            }
            units.push(unit);
            if self.peek() == &Kind::End {
                return Ok(units);
            }
            if !self.eat(";") {
                return Err(self.unexpected("`;` or a declaration"));
            }
        }
    }

    /// It stands for `val it = ...`.
    pub(super) fn top_level_expression(&mut self) -> Result<Declaration> {
        let value = self.expression()?;
        let pattern = variable(Name { text: "it".into(), span: value.span.clone() });
        if self.starts_declaration() {
            return Err(self.unexpected("`;` after the expression"));
        }
        Ok(Declaration::Values(Values {
            parameters: Vec::new(),
            type_variables: std::mem::take(&mut self.type_variables),
            plain: vec![Binding { pattern, value }],
            recursive: Vec::new(),
        }))
    }

    fn starts_declaration(&self) -> bool {
        STARTS.contains(&self.reserved())
    }

    pub(super) fn declarations(&mut self, level: Level) -> Result<Vec<Declaration>> {
        self.nested(|this| {
            let mut all = Vec::new();
            loop {
                if this.starts_declaration() {
                    all.extend(this.declaration(level)?);
                } else if !this.eat(";") {
                    return Ok(all);
                }
            }
        })
    }

    /// A fixity declaration is the parser's alone.
    fn declaration(&mut self, level: Level) -> Result<Option<Declaration>> {
        let opening = self.here();
        let word = self.reserved();
        if ["infix", "infixr", "nonfix"].contains(&word) {
            return self.fixity_declaration().map(|()| None);
        }
        self.at += 1;
        Ok(Some(match word {
            "val" | "fun" => Declaration::Values(self.values(word == "fun")?),
            "type" => Declaration::Types(self.separated("and", Self::abbreviation)?),
            "datatype" => match self.replication()? {
                Some((name, path)) => Declaration::Replication(name, path),
                None => Declaration::Datatypes(self.datatypes()?),
            },
            "abstype" => {
                let datatypes = self.datatypes()?;
                self.close("with", &opening)?;
                let body = self.declarations(Level::Core)?;
                self.close("end", &opening)?;
                Declaration::Abstype(datatypes, body)
            }
            "exception" => Declaration::Exceptions(self.separated("and", Self::exception)?),
            "local" => {
                let level = if level == Level::Top { Level::Structure } else { level };
                let outer = self.fixities.clone();
                let hidden = self.declarations(level)?;
                self.close("in", &opening)?;
                let inner = self.fixities.clone();
                let shown = self.declarations(level)?;
                self.close("end", &opening)?;
                self.fixities = outer.with_changes(&inner, &self.fixities);
                Declaration::Local(hidden, shown)
            }
            "open" => {
                let mut paths = vec![self.path("a structure's name")?];
                while self.is_at_path() {
                    paths.push(self.path("a structure's name")?);
                }
                Declaration::Open(paths)
            }
            "structure" if level != Level::Core => self.structures()?,
            "structure" => return Err(opening.error("a structure cannot be declared in an expression")),
            "signature" if level == Level::Top => self.signatures()?,
            "signature" => return Err(opening.error("a signature can be declared only at the top level")),
            _ => return Err(super::module::no_functors(&opening)),
        }))
    }

    fn exception(&mut self) -> Result<Exception> {
        let constructor = self.constructor(Self::ty)?;
        if constructor.argument.is_some() || !self.eat("=") {
            return Ok(Exception::New(constructor));
        }
        self.eat("op");
        Ok(Exception::Alias(constructor.name, self.path("an exception's name")?))
    }

    fn values(&mut self, is_fun: bool) -> Result<Values> {
        let parameters = self.type_parameters()?;
        let outer = std::mem::take(&mut self.type_variables);
        let mut plain = Vec::new();
        let mut recursive = Vec::new();
        loop {
            if is_fun {
                recursive.push(self.in_function(Self::function)?);
            } else if self.is("rec") || !recursive.is_empty() {
                while self.eat("rec") {}
                recursive.push(self.binding()?);
            } else {
                plain.push(self.binding()?);
            }
            if !self.eat("and") {
                let type_variables = std::mem::replace(&mut self.type_variables, outer);
                return Ok(Values { parameters, type_variables, plain, recursive });
            }
        }
    }

    fn binding(&mut self) -> Result<Binding> {
        let follows_and = self.follows("and");
        let pattern = self.pattern()?;
        if follows_and && !self.is("=") {
            return Err(self.unexpected("`=`").help("`and` joins declarations; `andalso` joins conditions"));
        }
        self.expect("=")?;
        Ok(Binding { pattern, value: self.expression()? })
    }

    /// The clauses of one function, as `val rec f = fn ...` with a pattern for each argument.
    fn function(&mut self) -> Result<Binding> {
        let start = self.here();
        let Clause { name, rule } = self.clause()?;
        let arity = rule.patterns.len();
        let mut rules = vec![rule];
        while self.eat("|") {
            let clause = self.clause()?;
            let span = &clause.name.span;
            if clause.name.text != name.text {
                let error =
                    span.error(format!("this clause defines `{}`, and not `{}`", span.text(), name.text));
                return Err(error.help("another function starts with `fun` or `and`"));
            }
            if clause.rule.patterns.len() != arity {
                let given = clause.rule.patterns.len();
                let error = format!(
                    "the clauses of `{}` differ in their arguments: {arity}, and here {given}",
                    name.text
                );
                return Err(span.error(error).help("a constructor and its argument need parentheses"));
            }
            rules.push(clause.rule);
        }
        let value = Expression { kind: ExpressionKind::Function(rules), span: self.since(&start) };
        Ok(Binding { pattern: variable(name), value })
    }

    fn clause(&mut self) -> Result<Clause> {
        let (name, mut patterns) = self.clause_head()?;
        if patterns.is_empty() && self.is("=") {
            let error = self.unexpected("an argument");
            return Err(error.help(format!("write `fun {0} () = ...`, or `val {0} = ...`", name.text)));
        }
        self.chain(|this| {
            while patterns.is_empty() || this.starts_atomic_pattern() {
                this.link()?;
                patterns.push(this.atomic_pattern()?);
            }
            Ok(())
        })?;
        let result = if self.eat(":") { Some(self.ty()?) } else { None };
        if self.fixity().is_some() {
            return Err(self.unexpected("`=`").help("a pattern with an infix constructor needs parentheses"));
        }
        self.expect("=")?;
        let mut body = self.expression()?;
        if let Some(ty) = result {
            body = Expression { span: body.span.clone(), kind: ExpressionKind::Typed(body.into(), ty) };
        }
        Ok(Clause { name, rule: Rule { patterns, body } })
    }

    /// `f`, `op f`, `a f b` or `(a f b)`: the function's name, and the pair that an infix one takes.
    fn clause_head(&mut self) -> Result<(Name, Vec<Pattern>)> {
        let is_prefix = matches!(self.peek(), Kind::Name(_)) && self.fixity_of(self.ahead(1)).is_none();
        if is_prefix || self.eat("op") {
            return Ok((self.name("a function's name")?, Vec::new()));
        }
        let first = self.atomic_pattern()?;
        if self.fixity().is_some() {
            let name = self.name("a function's name")?;
            let operands = pair(first, self.atomic_pattern()?);
            if self.starts_atomic_pattern() {
                let error = self.unexpected("`=`");
                return Err(error.help(format!("with more arguments, write `fun (a {} b) c`", name.text)));
            }
            return Ok((name, vec![operands]));
        }
        match first.kind {
            PatternKind::Construct(path, argument) if argument.span.range.start < path.span.range.start => {
                Ok((Name { text: path.name, span: path.span }, vec![*argument]))
            }
            _ => Err(first.span.error("this clause lacks its function's name")),
        }
    }
}
