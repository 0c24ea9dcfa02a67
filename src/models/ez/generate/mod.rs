//! Turns a syntax tree into instructions, and numbers its resumption points.

mod expression;

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::code::{Instruction, Operand, Operation, Point, Procedure};
use super::parser::{Mistake, Parsed};
use super::syntax::{self, Expression, Optional, Statement, StatementKind};
use crate::text::{Source, deep, grouped};

/// For one activation's variables and operands. roms/ez/machine.h has room for a few more.
const MAX_FRAME_WORDS: usize = 19_000;
/// A for-in keeps its table, the keys and a count on the stack.
const FOR_IN_WORDS: usize = 3;

/// Positions in the code of jumps that wait for their target.
#[derive(Default)]
struct Loop {
    breaks: Vec<usize>,
    continues: Vec<usize>,
}

struct Generator<'a> {
    source: &'a Arc<Source>,
    locals: HashMap<&'a str, u32>,
    procedure: Procedure,
    /// Of the next instruction.
    place: u32,
    line: usize,
    operands: usize,
    most_operands: usize,
    loops: Vec<Loop>,
    /// Those that wait to learn the next statement's resumption point.
    returns: Vec<usize>,
}

/// One with no name of its own gets that which is given.
pub fn procedure(syntax: &syntax::Procedure, name: &str, source: &Arc<Source>) -> Parsed<Procedure> {
    let mut generator = Generator {
        source,
        locals: syntax.variables.iter().map(String::as_str).zip(0..).collect(),
        procedure: Procedure {
            name: syntax.name.as_deref().unwrap_or(name).into(),
            variables: syntax.variables.clone(),
            parameters: syntax.parameters,
            code: Vec::new(),
            points: Vec::new(),
            range: syntax.range.clone(),
        },
        place: 1,
        line: 0,
        operands: 0,
        most_operands: 0,
        loops: Vec::new(),
        returns: Vec::new(),
    };
    generator.whole(syntax)?;
    if syntax.variables.len() + generator.most_operands > MAX_FRAME_WORDS {
        let message =
            format!("this needs over {} variables and arguments at once", grouped(MAX_FRAME_WORDS as u64));
        return Err(Mistake::new(message, syntax.range.clone()));
    }
    Ok(generator.procedure)
}

impl Generator<'_> {
    /// Returns its position in the code.
    fn emit_with(&mut self, operation: Operation, operand: Operand) -> usize {
        let code = &mut self.procedure.code;
        code.push(Instruction { place: self.place, operation, operand, line: self.line });
        self.place += 1 + u32::from(operation.has_operand());
        self.operands = self.operands.saturating_add_signed(operation.effect());
        self.most_operands = self.most_operands.max(self.operands);
        code.len() - 1
    }

    fn emit(&mut self, operation: Operation) -> usize {
        self.emit_with(operation, Operand::None)
    }

    fn patch(&mut self, positions: impl IntoIterator<Item = usize>, number: u32) {
        for position in positions {
            self.procedure.code[position].operand = Operand::Number(number);
        }
    }

    /// Makes a jump come here.
    fn land(&mut self, jump: usize) {
        self.patch([jump], self.place);
    }

    fn locate(&mut self, at: usize) {
        self.line = self.source.span(at..at).line();
    }

    /// Numbers a point, whose code may come later. Returns its position among them.
    fn new_point(&mut self, range: &Range<usize>) -> usize {
        self.procedure.points.push(Point { place: None, range: range.clone() });
        self.procedure.points.len() - 1
    }

    fn start_point(&mut self, point: usize) {
        self.locate(self.procedure.points[point].range.start);
        if self.operands == 0 {
            self.procedure.points[point].place = Some(self.place);
        }
    }

    fn point(&mut self, range: &Range<usize>) {
        let point = self.new_point(range);
        self.start_point(point);
    }

    fn statement_point(&mut self, statement: &Statement) {
        self.point(&statement.range);
        let returns = std::mem::take(&mut self.returns);
        self.patch(returns, self.procedure.points.len() as u32);
    }

    fn whole(&mut self, syntax: &syntax::Procedure) -> Parsed<()> {
        self.point(&syntax.range);
        for initialiser in &syntax.initialisers {
            self.effect(initialiser)?;
        }
        let mut statements = syntax.body.iter().peekable();
        while let Some(statement) = statements.next() {
            match &statement.kind {
                StatementKind::Expression(value) if syntax.is_body && statements.peek().is_none() => {
                    self.statement_point(statement);
                    self.expression(value)?;
                    self.emit_return();
                }
                _ => self.statement(statement)?,
            }
        }
        let keyword = if syntax.is_body { 0 } else { "end".len() };
        self.point(&(syntax.range.end - keyword..syntax.range.end));
        self.emit(Operation::Fail);
        self.emit_return();
        Ok(())
    }

    fn emit_return(&mut self) {
        let position = self.emit_with(Operation::Return, Operand::Number(1));
        self.returns.push(position);
    }

    fn effect(&mut self, expression: &Expression) -> Parsed<()> {
        self.expression(expression)?;
        self.emit(Operation::Pop);
        Ok(())
    }

    /// Returns the jump that is taken if it fails.
    fn test(&mut self, test: &Expression) -> Parsed<usize> {
        self.expression(test)?;
        Ok(self.emit(Operation::Unless))
    }

    fn statement(&mut self, statement: &Statement) -> Parsed<()> {
        if !matches!(statement.kind, StatementKind::Block(_)) {
            self.statement_point(statement);
        }
        deep(|| match &statement.kind {
            StatementKind::Block(statements) => statements.iter().try_for_each(|inner| self.statement(inner)),
            StatementKind::Expression(expression) => self.effect(expression),
            StatementKind::If { test, then, otherwise } => self.condition(test, then, otherwise.as_deref()),
            StatementKind::While { test, body } => self.while_loop(test, body),
            StatementKind::For { parts, body } => self.for_loop(parts, body),
            StatementKind::ForIn { variable, table, body } => self.for_in(variable, table, body),
            StatementKind::Break | StatementKind::Continue => {
                let jump = self.emit(Operation::Jump);
                let innermost = self.loops.last_mut().expect("the parser has seen a loop");
                let is_break = matches!(statement.kind, StatementKind::Break);
                if is_break { &mut innermost.breaks } else { &mut innermost.continues }.push(jump);
                Ok(())
            }
            StatementKind::Return(value) => {
                self.point(&value.range);
                self.optional(value.expression.as_ref())?;
                self.emit_return();
                Ok(())
            }
        })
    }

    fn condition(
        &mut self,
        test: &Expression,
        then: &Statement,
        otherwise: Option<&Statement>,
    ) -> Parsed<()> {
        self.point(&test.range);
        let mut skip = self.test(test)?;
        self.statement(then)?;
        if let Some(otherwise) = otherwise {
            let over = self.emit(Operation::Jump);
            self.land(std::mem::replace(&mut skip, over));
            self.statement(otherwise)?;
        }
        self.land(skip);
        Ok(())
    }

    /// `continue` comes to the end of the body. Returns the jumps of `break`.
    fn loop_body(&mut self, body: &Statement) -> Parsed<Vec<usize>> {
        self.loops.push(Loop::default());
        self.statement(body)?;
        let Loop { breaks, continues } = self.loops.pop().unwrap_or_default();
        self.patch(continues, self.place);
        Ok(breaks)
    }

    fn end_loop(&mut self, start: u32, exits: impl IntoIterator<Item = usize>) {
        self.emit_with(Operation::Jump, Operand::Number(start));
        self.patch(exits, self.place);
    }

    /// No loop starts at the first place, so that a debugger can tell an entry by it.
    fn start_loop(&mut self) -> u32 {
        if self.place == 1 {
            let jump = self.emit(Operation::Jump);
            self.land(jump);
        }
        self.place
    }

    fn while_loop(&mut self, test: &Expression, body: &Statement) -> Parsed<()> {
        let start = self.start_loop();
        self.point(&test.range);
        let exit = self.test(test)?;
        let breaks = self.loop_body(body)?;
        self.end_loop(start, breaks.into_iter().chain([exit]));
        Ok(())
    }

    fn for_loop(&mut self, [first, test, step]: &[Optional; 3], body: &Statement) -> Parsed<()> {
        self.point(&first.range);
        if let Some(first) = &first.expression {
            self.effect(first)?;
        }
        let start = self.start_loop();
        self.point(&test.range);
        let exit = test.expression.as_ref().map(|test| self.test(test)).transpose()?;
        let step_point = self.new_point(&step.range);
        let breaks = self.loop_body(body)?;
        self.start_point(step_point);
        if let Some(step) = &step.expression {
            self.effect(step)?;
        }
        self.end_loop(start, breaks.into_iter().chain(exit));
        Ok(())
    }

    fn for_in(&mut self, variable: &Expression, table: &Expression, body: &Statement) -> Parsed<()> {
        self.point(&variable.range);
        self.point(&table.range);
        self.expression(table)?;
        self.emit(Operation::Keys);
        let start = self.place;
        let exit = self.emit(Operation::Next);
        self.assign_top(variable)?;
        let breaks = self.loop_body(body)?;
        self.end_loop(start, breaks.into_iter().chain([exit]));
        for _ in 0..FOR_IN_WORDS {
            self.emit(Operation::Pop);
        }
        Ok(())
    }
}
