//! Section 9's translation, for the real machine.
//!
//! A function's own variables are in the cache, which is eight registers. A call saves on the stack
//! those that are needed after it. The variables that a function takes from outside are in its closure.

mod cache;
mod closures;
mod conditions;
mod terms;

use std::collections::{HashMap, VecDeque};

use cache::{Frame, Slots};
use closures::Waiting;

use super::instruction::Operation;
use super::{Code, Instruction, Item, Label, Op, Operand};
use crate::models::zinc::lambda::{Node, Statement, Terms, Uses};
use crate::models::zinc::sml::typed::{Variable, Variables};
use crate::text::Span;

/// Where a variable is that no environment has to hold.
#[derive(Clone, Copy)]
pub enum Home {
    Global(usize),
    /// A function that takes nothing from outside. Its closure stands before its code.
    Closed(Label),
}

pub type Homes = HashMap<Variable, Home>;

/// What is to become of a term's value.
#[derive(Clone, Copy)]
enum Context {
    /// It is returned.
    Tail,
    /// It goes to the accumulator, and these slots are needed afterwards.
    Value(Slots),
}

impl Context {
    fn kept(self) -> Slots {
        match self {
            Self::Tail => Slots::NONE,
            Self::Value(kept) => kept,
        }
    }
}

pub struct Generator<'a> {
    terms: &'a Terms,
    variables: &'a Variables,
    uses: Uses,
    code: &'a mut Code,
    homes: &'a mut Homes,
    waiting: VecDeque<Waiting>,
    frame: Frame,
    span: &'a Span,
}

/// Returns where it starts. `end` is the place of its last instruction.
pub fn translate(
    statements: &[Statement],
    terms: &Terms,
    variables: &Variables,
    code: &mut Code,
    homes: &mut Homes,
    end: &Span,
) -> Label {
    let mut uses = Uses::default();
    for term in statements.iter().flat_map(Statement::terms) {
        uses.add(terms, term);
    }
    let entry = code.label();
    code.items.push(Item::Label(entry));
    let frame = Frame::default();
    let mut this =
        Generator { terms, variables, uses, code, homes, waiting: VecDeque::new(), frame, span: end };
    for statement in statements {
        this.statement(statement);
    }
    this.span = end;
    this.emit(Op::Stop, []);
    while let Some(function) = this.waiting.pop_front() {
        this.function_body(function);
    }
    entry
}

impl Generator<'_> {
    fn statement(&mut self, statement: &Statement) {
        match *statement {
            Statement::Run(term) => self.effect(term, Slots::NONE),
            Statement::Recursive(ref functions) => self.define_closed(functions),
            Statement::Define(variable, function)
                if matches!(self.terms.node(function), Node::Function { .. }) =>
            {
                self.define_closed(&[(variable, function)]);
            }
            Statement::Define(variable, value) => {
                let global = self.code.globals.len();
                self.code.globals.push(self.variables.name(variable).cloned().unwrap_or_else(|| "_".into()));
                self.homes.insert(variable, Home::Global(global));
                self.value(value, Slots::NONE);
                self.emit_about(Some(variable), (Op::SetGlobal, vec![Operand::Global(global)]));
            }
        }
    }

    fn emit(&mut self, op: Op, operands: impl Into<Vec<Operand>>) {
        self.emit_about(None, (op, operands.into()));
    }

    /// Code that nothing leads to is left out.
    fn emit_about(&mut self, subject: Option<Variable>, (op, operands): Operation) {
        if self.frame.state.is_none() {
            return;
        }
        let names = self.frame.names();
        self.frame.follow(&op, &operands, subject);
        let span = self.span.clone();
        let instruction = Instruction { op, operands, span, function: self.frame.function, subject, names };
        self.code.items.push(Item::Instruction(instruction));
    }

    fn place(&mut self, label: Label) {
        // A jump to the very next instruction is no jump.
        if let Some(Item::Instruction(Instruction { op: Op::Branch, operands, .. })) = self.code.items.last()
            && matches!(operands[..], [Operand::Label(target)] if target == label)
        {
            self.code.items.pop();
        }
        self.code.items.push(Item::Label(label));
        self.frame.arrive(label);
    }
}
