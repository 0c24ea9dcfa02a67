//! Statements and procedures.

use std::collections::HashSet;

use super::{Mistake, Parsed, Parser};
use crate::models::ez::lexer::Kind;
use crate::models::ez::syntax::{ExpressionKind, Optional, Procedure, Statement, StatementKind};

impl Parser<'_> {
    /// Up to `}`, `end` or the end of the text.
    pub(super) fn statements(&mut self) -> Parsed<Vec<Statement>> {
        let mut statements = Vec::new();
        loop {
            self.skip_newlines();
            if matches!(self.peek().kind, Kind::End | Kind::Symbol("}" | "end")) {
                return Ok(statements);
            }
            statements.push(self.statement()?);
        }
    }

    fn is_at_statement_end(&self) -> bool {
        matches!(self.peek().kind, Kind::End | Kind::Symbol("\n" | ";" | "}" | "else" | "end"))
    }

    pub(super) fn statement(&mut self) -> Parsed<Statement> {
        self.skip_newlines();
        let first = self.next;
        let kind = self.nested(|this| {
            if this.eat(";") {
                Ok(StatementKind::Block(Vec::new()))
            } else if this.eat("{") {
                let statements = this.statements()?;
                this.expect("}").map(|()| StatementKind::Block(statements))
            } else if this.eat("if") {
                this.condition()
            } else if this.eat("while") {
                Ok(StatementKind::While { test: this.bracketed()?, body: this.loop_body()? })
            } else if this.eat("for") {
                this.for_loop()
            } else {
                this.simple_statement()
            }
        })?;
        Ok(Statement { kind, range: self.since(first) })
    }

    fn simple_statement(&mut self) -> Parsed<StatementKind> {
        let first = self.next;
        let kind = if self.eat("return") {
            StatementKind::Return(self.optional(self.is_at_statement_end())?)
        } else if self.eat("break") {
            StatementKind::Break
        } else if self.eat("continue") {
            StatementKind::Continue
        } else {
            let mut expression = self.expression()?;
            // A procedure with a name, as a whole statement, is assigned to that name.
            if let ExpressionKind::Procedure(Procedure { name: Some(name), .. }) = &*expression.kind
                && self.tokens[first].kind == Kind::Symbol("procedure")
            {
                let target = self.node(ExpressionKind::Name(name.clone()), first)?;
                expression =
                    self.node(ExpressionKind::Assign { target, operator: None, value: expression }, first)?;
            }
            StatementKind::Expression(expression)
        };
        if matches!(kind, StatementKind::Break | StatementKind::Continue) && self.loops == 0 {
            let range = self.since(first);
            return Err(Mistake::new(format!("`{}` is outside any loop", &self.text[range.clone()]), range));
        }
        if self.is_at_statement_end() {
            Ok(kind)
        } else {
            Err(self.expected("an operator, or the statement's end"))
        }
    }

    fn optional(&mut self, is_absent: bool) -> Parsed<Optional> {
        let first = self.next;
        let expression = if is_absent { None } else { Some(self.expression()?) };
        Ok(Optional { expression, range: self.since(first) })
    }

    fn condition(&mut self) -> Parsed<StatementKind> {
        let test = self.bracketed()?;
        let then = Box::new(self.statement()?);
        let otherwise = if self.eat_later("else") { Some(Box::new(self.statement()?)) } else { None };
        Ok(StatementKind::If { test, then, otherwise })
    }

    fn loop_body(&mut self) -> Parsed<Box<Statement>> {
        self.loops += 1;
        let body = self.statement()?;
        self.loops -= 1;
        Ok(Box::new(body))
    }

    fn part_before(&mut self, symbol: &str) -> Parsed<Optional> {
        self.skip_newlines();
        self.optional(self.is_at(symbol))
    }

    fn for_loop(&mut self) -> Parsed<StatementKind> {
        self.expect("(")?;
        let mut start = self.part_before(";")?;
        if let Some(variable) = start.expression.take_if(|_| self.eat("in")) {
            let table = self.expression()?;
            self.expect(")")?;
            return Ok(StatementKind::ForIn {
                variable: variable.into(),
                table: table.into(),
                body: self.loop_body()?,
            });
        }
        self.expect(";")?;
        let test = self.part_before(";")?;
        self.expect(";")?;
        let step = self.part_before(")")?;
        self.expect(")")?;
        Ok(StatementKind::For { parts: Box::new([start, test, step]), body: self.loop_body()? })
    }

    /// After its keyword.
    pub(super) fn procedure(&mut self) -> Parsed<Procedure> {
        let first = self.next - 1;
        let name = if self.peek().kind == Kind::Name { Some(self.name()?) } else { None };
        let mut declared = HashSet::new();
        let mut declare = |this: &mut Self| {
            let name = this.name()?;
            if declared.insert(name.clone()) {
                return Ok(name);
            }
            Err(Mistake::new(format!("`{name}` is declared twice"), this.since(this.next - 1)))
        };
        self.expect("(")?;
        let mut variables = self.list(")", &mut declare)?;
        let parameters = variables.len();
        let mut initialisers = Vec::new();
        while self.eat_later("local") || variables.len() > parameters && self.eat(",") {
            let name = declare(self)?;
            let start = self.next - 1;
            if self.eat("=") {
                let target = self.node(ExpressionKind::Name(name.clone()), start)?;
                let value = self.expression()?;
                initialisers
                    .push(self.node(ExpressionKind::Assign { target, operator: None, value }, start)?);
            }
            variables.push(name);
            while self.is_at(";") && self.tokens[self.next + 1].kind == Kind::Symbol("local") {
                self.next += 1;
            }
        }
        let outer_loops = std::mem::take(&mut self.loops);
        let body = self.statements()?;
        self.loops = outer_loops;
        self.expect("end")?;
        Ok(Procedure {
            name,
            variables,
            parameters,
            initialisers,
            body,
            is_body: false,
            range: self.since(first),
        })
    }
}
