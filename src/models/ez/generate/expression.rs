//! Expressions, and the targets of assignments.

use super::{Generator, procedure};
use crate::models::ez::code::{Operand, Operation};
use crate::models::ez::parser::{Mistake, Parsed};
use crate::models::ez::syntax::{Expression, ExpressionKind, Operator};
use crate::text::{deep, suggestion};

const ROOT: &str = "root";
const ANONYMOUS: &str = "(anonymous)";
/// The names that can stand in backquotes.
const BUILT_IN: [&str; 24] = [
    "arg", "write", "read", "size", "type", "integer", "numeric", "string", "proc", "table", "remove",
    "find", "match", "upto", "many", "map", "image", "create", "join", "die", "kill", "pause", "P", "V",
];

/// How to read and write a variable, once the words that it needs are on the stack.
enum Target<'a> {
    /// It needs none.
    Name(&'a str),
    Reference,
    Slice,
}

impl Generator<'_> {
    fn constant(&mut self, operand: Operand) {
        self.emit_with(Operation::Constant, operand);
    }

    fn name(&mut self, name: &str, [local, global]: [Operation; 2]) {
        match self.locals.get(name) {
            Some(&number) => self.emit_with(local, Operand::Number(number)),
            None => self.emit_with(global, Operand::Global(name.into())),
        };
    }

    fn is_root(&self, name: &str) -> bool {
        name == ROOT && !self.locals.contains_key(name)
    }

    /// One that is left out fails.
    pub(super) fn optional(&mut self, expression: Option<&Expression>) -> Parsed<()> {
        match expression {
            Some(expression) => self.expression(expression)?,
            None => _ = self.emit(Operation::Fail),
        }
        Ok(())
    }

    pub(super) fn expression(&mut self, expression: &Expression) -> Parsed<()> {
        let outer_line = self.line;
        self.locate(expression.range.start);
        deep(|| self.value(expression))?;
        self.line = outer_line;
        Ok(())
    }

    fn value(&mut self, expression: &Expression) -> Parsed<()> {
        match &*expression.kind {
            ExpressionKind::Name(name) if self.is_root(name) => _ = self.emit(Operation::Root),
            ExpressionKind::Name(name) => self.name(name, [Operation::Local, Operation::Global]),
            ExpressionKind::Original(name) if BUILT_IN.contains(&name.as_str()) => {
                self.constant(Operand::Original(name.clone()));
            }
            ExpressionKind::Original(name) => {
                let close = suggestion(name, BUILT_IN).map(|close| format!("; did you mean `{close}`?"));
                let message = format!("no built-in is called `{name}`{}", close.unwrap_or_default());
                return Err(Mistake::new(message, expression.range.clone()));
            }
            ExpressionKind::Integer(number) => self.constant(Operand::Integer(*number)),
            ExpressionKind::Real(number) => self.constant(Operand::Real(*number)),
            ExpressionKind::Text(bytes) => self.constant(Operand::Text(bytes.clone())),
            ExpressionKind::Procedure(inner) => {
                self.constant(Operand::Procedure(Box::new(procedure(inner, ANONYMOUS, self.source)?)));
            }
            ExpressionKind::Table(items) => self.table(items)?,
            ExpressionKind::Record(fields) => self.record(fields)?,
            ExpressionKind::Prefix(operation, operand) => {
                self.expression(operand)?;
                self.emit(*operation);
            }
            ExpressionKind::Binary(operator, left, right) => {
                self.expression(left)?;
                self.combine(*operator, right)?;
            }
            ExpressionKind::Assign { target, operator, value } => self.assign(target, *operator, value)?,
            ExpressionKind::Call(callee, arguments) => {
                self.expression(callee)?;
                arguments.iter().try_for_each(|argument| self.expression(argument))?;
                self.emit_with(Operation::Call, Operand::Number(arguments.len() as u32));
                self.operands -= arguments.len();
            }
            ExpressionKind::Index(table, key) => {
                self.expression(table)?;
                self.combine(Operator::Strict(Operation::Index), key)?;
            }
            ExpressionKind::Slice { whole, from, to, is_span } => {
                self.expression(whole)?;
                self.positions(from, to, *is_span)?;
                self.emit(Operation::Slice);
            }
        }
        Ok(())
    }

    fn table(&mut self, items: &[(Option<Expression>, Expression)]) -> Parsed<()> {
        self.emit(Operation::Table);
        for ((key, value), position) in items.iter().zip(1..) {
            match key {
                Some(key) => self.expression(key)?,
                None => self.constant(Operand::Integer(position)),
            }
            self.combine(Operator::Strict(Operation::Item), value)?;
        }
        Ok(())
    }

    fn record(&mut self, fields: &[(String, Option<Expression>)]) -> Parsed<()> {
        self.emit(Operation::Table);
        for (name, value) in fields {
            self.constant(Operand::Text(name.clone().into()));
            self.optional(value.as_ref())?;
            self.emit(Operation::Field);
        }
        self.emit(Operation::Record);
        Ok(())
    }

    /// The left operand is on the stack.
    fn combine(&mut self, operator: Operator, right: &Expression) -> Parsed<()> {
        let decided = match operator {
            Operator::And => self.emit(Operation::And),
            Operator::Or => self.emit(Operation::Or),
            Operator::Strict(operation) => {
                self.expression(right)?;
                self.emit(operation);
                return Ok(());
            }
        };
        self.expression(right)?;
        self.land(decided);
        Ok(())
    }

    fn positions(&mut self, from: &Expression, to: &Expression, is_span: bool) -> Parsed<()> {
        self.expression(from)?;
        self.expression(to)?;
        if is_span {
            self.emit(Operation::Span);
        }
        Ok(())
    }

    /// What is no variable becomes an error when it is run.
    fn reference(&mut self, variable: &Expression) -> Parsed<()> {
        match &*variable.kind {
            ExpressionKind::Name(name) if self.is_root(name) => _ = self.emit(Operation::ReferRoot),
            ExpressionKind::Name(name) => self.name(name, [Operation::ReferLocal, Operation::ReferGlobal]),
            ExpressionKind::Index(table, key) => {
                if matches!(*table.kind, ExpressionKind::Name(_) | ExpressionKind::Index(..)) {
                    deep(|| self.reference(table))?;
                    self.emit(Operation::Into);
                } else {
                    self.expression(table)?;
                    self.emit(Operation::Holder);
                }
                self.expression(key)?;
            }
            ExpressionKind::Call(callee, arguments) => {
                self.expression(callee)?;
                self.optional(arguments.first())?;
                self.emit(Operation::ReferCall);
            }
            _ => {
                self.emit(Operation::Fail);
                self.emit(Operation::Fail);
                self.emit(Operation::ReferCall);
            }
        }
        Ok(())
    }

    fn target<'e>(&mut self, variable: &'e Expression) -> Parsed<Target<'e>> {
        match &*variable.kind {
            ExpressionKind::Name(name) if !self.is_root(name) => Ok(Target::Name(name)),
            ExpressionKind::Slice { whole, from, to, is_span } => {
                self.reference(whole)?;
                self.positions(from, to, *is_span).map(|()| Target::Slice)
            }
            _ => self.reference(variable).map(|()| Target::Reference),
        }
    }

    fn store(&mut self, target: &Target) {
        match target {
            Target::Name(name) => self.name(name, [Operation::SetLocal, Operation::SetGlobal]),
            Target::Reference => _ = self.emit(Operation::Store),
            Target::Slice => _ = self.emit(Operation::StoreSlice),
        }
    }

    fn assign(
        &mut self,
        variable: &Expression,
        operator: Option<Operator>,
        value: &Expression,
    ) -> Parsed<()> {
        let target = self.target(variable)?;
        if let Some(operator) = operator {
            match target {
                Target::Name(_) => self.expression(variable)?,
                Target::Reference => _ = self.emit(Operation::Fetch),
                Target::Slice => _ = self.emit(Operation::FetchSlice),
            }
            self.combine(operator, value)?;
        } else {
            self.expression(value)?;
        }
        self.store(&target);
        Ok(())
    }

    /// Pops the top of the stack into a variable.
    pub(super) fn assign_top(&mut self, variable: &Expression) -> Parsed<()> {
        let before = self.operands;
        let target = self.target(variable)?;
        if self.operands > before {
            self.emit_with(Operation::Pick, Operand::Number((self.operands - before) as u32));
        }
        self.store(&target);
        while self.operands >= before {
            self.emit(Operation::Pop);
        }
        Ok(())
    }
}
