//! Statements, and the body of a function.

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use indexmap::IndexMap;

use super::Parser;
use super::scope::Meaning;
use super::specifier::is_identifier;
use crate::arch::{Word, check_category};
use crate::cc::limits::MAX_LOCALS;
use crate::cc::preprocess::{Kind, Token};
use crate::cc::tree::{Expr, Function, Label, Local, Loop, Statement, Switch};
use crate::cc::types::{Signature, Type};
use crate::text::{Result, Span};

/// What is known of the function that is being read.
pub struct Body {
    pub name: Rc<str>,
    pub signature: Rc<Signature>,
    pub locals: Vec<Local>,
    labels: usize,
    /// With the first mention of each.
    named_labels: IndexMap<Rc<str>, (Label, Span)>,
    placed_labels: HashSet<Label>,
    /// Of the loops and switches around here, innermost last.
    breaks: Vec<Label>,
    continues: Vec<Label>,
    switches: Vec<Cases>,
}

#[derive(Default)]
struct Cases {
    values: BTreeMap<Word, Label>,
    default: Option<Label>,
}

impl Body {
    fn label(&mut self) -> Label {
        self.labels += 1;
        self.labels - 1
    }

    fn named_label(&mut self, name: &Token) -> Label {
        let fresh = self.label();
        self.named_labels.entry(Rc::clone(&name.text)).or_insert((fresh, name.span.clone())).0
    }
}

impl Parser<'_> {
    pub fn body(&mut self) -> &mut Body {
        self.body.as_mut().expect("statements and locals are read only inside a function")
    }

    pub fn add_local(&mut self, ty: Type, span: &Span) -> Result<usize> {
        let locals = &mut self.body().locals;
        if locals.len() == MAX_LOCALS {
            return Err(span.error(format!("a function has up to {MAX_LOCALS} variables")));
        }
        locals.push(Local { ty, is_addressed: false, is_assigned: false });
        Ok(locals.len() - 1)
    }

    pub fn function_body(
        &mut self,
        name: &Token,
        signature: &Rc<Signature>,
        parameters: &[Option<&Token>],
    ) -> Result<Function> {
        self.body = Some(Body {
            name: Rc::clone(&name.text),
            signature: Rc::clone(signature),
            locals: Vec::new(),
            labels: 0,
            named_labels: IndexMap::new(),
            placed_labels: HashSet::new(),
            breaks: Vec::new(),
            continues: Vec::new(),
            switches: Vec::new(),
        });
        if !signature.result.is_void() {
            self.size(&signature.result, &name.span)?;
        }
        let statement = self.scoped(|parser| {
            for (position, ty) in signature.parameters.iter().flatten().enumerate() {
                parser.size(ty, &name.span)?;
                let local = parser.add_local(ty.clone(), &name.span)?;
                if let Some(Some(parameter)) = parameters.get(position) {
                    parser.declare(parameter, Meaning::Local(local))?;
                }
            }
            parser.block()
        })?;
        let body = self.body.take().expect("it was set above");
        if let Some((name, (_, span))) =
            body.named_labels.iter().find(|(_, (label, _))| !body.placed_labels.contains(label))
        {
            return Err(span
                .error(format!("this function has no label `{name}`"))
                .suggest(name, body.named_labels.keys()));
        }
        let end = self.tokens[self.position - 1].span.clone();
        Ok(Function {
            locals: body.locals,
            labels: body.labels,
            is_inline: false,
            category: Rc::clone(&self.category),
            body: statement,
            end,
        })
    }

    fn block(&mut self) -> Result<Statement> {
        let open = &self.next().span;
        let mut statements = Vec::new();
        while !self.eat("}") {
            if self.peek().kind == Kind::End {
                return Err(open.error("this `{` has no `}`"));
            }
            self.prefixes(&mut statements)?;
            if self.starts_declaration() {
                statements.extend(self.declaration()?);
            } else if !self.peek().is("}") {
                statements.push(self.nested(Self::bare_statement)?);
            }
        }
        Ok(Statement::Block(statements))
    }

    fn starts_declaration(&self) -> bool {
        self.starts_type(self.peek()) || self.peek().is("_Static_assert")
    }

    fn statement(&mut self) -> Result<Statement> {
        let mut statements = Vec::new();
        self.prefixes(&mut statements)?;
        statements.push(self.nested(Self::bare_statement)?);
        Ok(Statement::Block(statements))
    }

    /// Reads the labels and pragmas before a statement.
    fn prefixes(&mut self, statements: &mut Vec<Statement>) -> Result<()> {
        loop {
            let token = self.peek();
            statements.push(match token.kind {
                Kind::Count => Statement::Count(Rc::clone(&self.next().text), token.span.clone()),
                Kind::Category => Statement::Category(check_category(&self.next().text, &token.span)?.into()),
                _ if token.is("case") || token.is("default") => Statement::Label(self.case()?),
                _ if self.ahead(1).is(":") && is_identifier(token) => {
                    self.position += 2;
                    let label = self.body().named_label(token);
                    if !self.body().placed_labels.insert(label) {
                        return Err(token
                            .span
                            .error(format!("this function already has a label `{}`", token.text)));
                    }
                    Statement::Label(label)
                }
                _ => return Ok(()),
            });
        }
    }

    fn case(&mut self) -> Result<Label> {
        let keyword = self.next();
        let value = if keyword.is("case") { Some(self.integer_constant()?) } else { None };
        if self.peek().is("...") {
            return Err(self.peek().span.error("ranges of cases are outside the subset"));
        }
        self.expect(":")?;
        let mask = self.unit.width.mask();
        let label = self.body().label();
        let Some(cases) = self.body().switches.last_mut() else {
            return Err(keyword.span.error(format!("`{}` is outside any `switch`", keyword.text)));
        };
        let earlier = match value {
            Some(value) => cases.values.insert(value as Word & mask, label),
            None => cases.default.replace(label),
        };
        if earlier.is_some() {
            let name = value.map_or("default".into(), |value| format!("case {value}"));
            return Err(keyword.span.error(format!("this `switch` already has a `{name}`")));
        }
        Ok(label)
    }

    fn bare_statement(&mut self) -> Result<Statement> {
        let first = self.peek();
        let statement = match &*first.text {
            "{" => return self.scoped(Self::block),
            "if" => return self.if_statement(),
            "switch" => return self.switch(),
            "while" | "for" | "do" => return self.scoped(Self::loop_statement),
            ";" => Statement::Block(Vec::new()),
            "goto" | "break" | "continue" => Statement::Goto(self.jump_target()?, first.span.clone()),
            "return" => self.return_statement()?,
            _ => Statement::Expression(self.discarded()?),
        };
        self.expect(";")?;
        Ok(statement)
    }

    fn discarded(&mut self) -> Result<Expr> {
        let expr = self.expression()?;
        self.value(expr)
    }

    fn test(&mut self) -> Result<Expr> {
        let expr = self.expression()?;
        self.scalar(expr)
    }

    fn test_in_parentheses(&mut self) -> Result<Expr> {
        self.expect("(")?;
        let test = self.test()?;
        self.expect(")")?;
        Ok(test)
    }

    fn if_statement(&mut self) -> Result<Statement> {
        let mut branches = Vec::new();
        while self.eat("if") {
            branches.push((self.test_in_parentheses()?, self.statement()?));
            if !self.eat("else") {
                return Ok(Statement::If(branches, None));
            }
        }
        Ok(Statement::If(branches, Some(Box::new(self.statement()?))))
    }

    fn switch(&mut self) -> Result<Statement> {
        self.next();
        let value = self.test_in_parentheses()?;
        let value = self.promoted(value)?;
        let exit = self.body().label();
        self.body().breaks.push(exit);
        self.body().switches.push(Cases::default());
        let body = self.statement()?;
        self.body().breaks.pop();
        let Cases { values, default } = self.body().switches.pop().unwrap_or_default();
        Ok(Statement::Switch(Box::new(Switch {
            value,
            cases: values,
            default: default.unwrap_or(exit),
            body,
            exit,
        })))
    }

    fn loop_statement(&mut self) -> Result<Statement> {
        let keyword = self.next();
        let mut statements = Vec::new();
        let mut test = None;
        let mut step = None;
        if keyword.is("while") {
            test = Some(self.test_in_parentheses()?);
        } else if keyword.is("for") {
            self.expect("(")?;
            if self.starts_declaration() {
                statements = self.declaration()?;
            } else {
                statements.extend(self.clause(";", Self::discarded)?.map(Statement::Expression));
            }
            test = self.clause(";", Self::test)?;
            step = self.clause(")", Self::discarded)?;
        }
        let next = self.body().label();
        let exit = self.body().label();
        self.body().continues.push(next);
        self.body().breaks.push(exit);
        let body = self.statement()?;
        self.body().continues.pop();
        self.body().breaks.pop();
        let tests_first = !keyword.is("do");
        if !tests_first {
            self.expect("while")?;
            test = Some(self.test_in_parentheses()?);
            self.expect(";")?;
        }
        statements.push(Statement::Loop(Box::new(Loop { test, tests_first, step, body, next, exit })));
        Ok(Statement::Block(statements))
    }

    /// An expression that may be left out, and the sign after it.
    fn clause(&mut self, end: &str, read: fn(&mut Self) -> Result<Expr>) -> Result<Option<Expr>> {
        let expr = if self.peek().is(end) { None } else { Some(read(self)?) };
        self.expect(end)?;
        Ok(expr)
    }

    fn jump_target(&mut self) -> Result<Label> {
        let keyword = self.next();
        if keyword.is("goto") {
            if self.peek().is("*") {
                return Err(keyword
                    .span
                    .error("a computed `goto` is outside the subset")
                    .help("a dense `switch` is a jump table"));
            }
            let name = self.name("a label")?;
            return Ok(self.body().named_label(name));
        }
        let body = self.body();
        let targets = if keyword.is("break") { &body.breaks } else { &body.continues };
        targets
            .last()
            .copied()
            .ok_or_else(|| keyword.span.error(format!("`{}` is outside any loop", keyword.text)))
    }

    fn return_statement(&mut self) -> Result<Statement> {
        let span = self.next().span.clone();
        let result = self.body().signature.result.clone();
        if self.peek().is(";") {
            if !result.is_void() {
                return Err(span.error(format!("this function must return `{}`", self.describe(&result))));
            }
            return Ok(Statement::Return(None, span));
        }
        let value = self.expression()?;
        if result.is_void() && !value.ty.is_void() {
            return Err(value.span.error("this function is `void`, and returns no value"));
        }
        Ok(Statement::Return(Some(self.assigned(value, &result)?), span))
    }
}
