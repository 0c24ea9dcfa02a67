//! The tree to instructions, with the calling convention of the paper's Figure 5.
//!
//! A record is `| env | cont | arguments | free variables | let variables and operands |`. Its height is
//! known at every instruction, so each variable is at a fixed distance from `env`.

use std::collections::{BTreeSet, HashSet};

use super::expand::Mode;
use super::names::Unique;
use super::primitives::{makes_real, sets_flag};
use super::tree::{Expression, Form, FunctionId, MAIN, Program, Step, Variable, VariableId};
use crate::models::mt::code::{self, Instruction, Line, Operand, Operation};
use crate::text::{Span, deep};

/// The saved `env` and `cont`.
const LINK_WORDS: usize = 2;

/// Where an expression's value goes.
#[derive(Clone, Copy, PartialEq)]
enum Destination<'a> {
    Nowhere,
    Val,
    Stack,
    /// The function returns it.
    Caller,
    /// Control goes to the label if its truth is `when`, and otherwise falls through.
    Branch {
        label: &'a str,
        when: bool,
    },
}

use Destination::{Branch, Caller, Nowhere, Stack, Val};

pub fn generate(
    program: &Program,
    free: &[BTreeSet<VariableId>],
    mode: Mode,
    labels: &mut Unique,
) -> Vec<Line> {
    let mut generator = Generator {
        program,
        free,
        labels,
        lines: Vec::new(),
        current: MAIN,
        height: 0,
        offsets: vec![0; program.variables.len()],
        on_reals: HashSet::new(),
    };
    generator.program();
    if mode == Mode::Program { generator.without_needless_reals() } else { generator.lines }
}

struct Generator<'a> {
    program: &'a Program,
    free: &'a [BTreeSet<VariableId>],
    labels: &'a mut Unique,
    lines: Vec<Line>,
    current: FunctionId,
    /// The words from `env` to the top of the stack.
    height: usize,
    /// From `env`, of the current function's variables.
    offsets: Vec<usize>,
    /// The lines that came from [`Form::OnReals`].
    on_reals: HashSet<usize>,
}

/// The one instruction that compares two numbers and branches. `<` has no opposite, because of NaN.
fn comparing_branch(comparison: Operation, when: bool) -> Option<Operation> {
    match (comparison, when) {
        (Operation::Equal, true) => Some(Operation::BranchEqual),
        (Operation::Equal, false) => Some(Operation::BranchUnequal),
        (Operation::Less, true) => Some(Operation::BranchLess),
        (Operation::Greater, true) => Some(Operation::BranchGreater),
        (Operation::AtMost, true) => Some(Operation::BranchAtMost),
        (Operation::AtLeast, true) => Some(Operation::BranchAtLeast),
        _ => None,
    }
}

impl Generator<'_> {
    fn program(&mut self) {
        let functions = &self.program.functions;
        let main = &functions[MAIN];
        self.expression(&main.body, Stack);
        let new: Vec<_> = (MAIN + 1..functions.len()).filter(|id| !functions[*id].is_loaded).collect();
        if !new.is_empty() {
            let done = self.labels.fresh("done");
            self.named(Operation::Goto, &done, &main.span);
            for function in new {
                self.function(function);
            }
            self.place(done, &main.span);
        }
    }

    /// The ROM links its floating point if any instruction needs it, so a program that can make no real
    /// is better off without the lines that it cannot reach.
    fn without_needless_reals(self) -> Vec<Line> {
        let reached = || self.lines.iter().enumerate().filter(|(at, _)| !self.on_reals.contains(at));
        if reached().any(|(_, line)| matches!(line, Line::Instruction(one) if makes_real(one.operation))) {
            return self.lines;
        }
        reached().map(|(_, line)| line.clone()).collect()
    }

    fn function(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        self.lines.push(Line::Function(code::Function {
            label: function.label.clone(),
            name: function.name.clone(),
            parameters: function.required() as u32,
            has_rest: function.has_rest,
            span: function.span.clone(),
        }));
        self.current = id;
        self.height = LINK_WORDS;
        for variable in function.parameters.iter().chain(&self.free[id]) {
            self.offsets[*variable] = self.height;
            self.height += 1;
        }
        self.expression(&function.body, Caller);
    }

    fn emit(&mut self, operation: Operation, operand: Operand, span: &Span) {
        self.lines.push(Line::Instruction(Instruction { operation, operand, span: span.clone() }));
    }

    fn plain(&mut self, operation: Operation, span: &Span) {
        self.emit(operation, Operand::None, span);
    }

    fn counted(&mut self, operation: Operation, count: usize, span: &Span) {
        self.emit(operation, Operand::Integer(count as i32), span);
    }

    fn named(&mut self, operation: Operation, name: &str, span: &Span) {
        self.emit(operation, Operand::Name(name.into()), span);
    }

    fn label(&mut self) -> String {
        self.labels.fresh(&self.program.functions[self.current].label)
    }

    fn place(&mut self, name: String, span: &Span) {
        self.lines.push(Line::Label { name, span: span.clone() });
    }

    fn lower_to(&mut self, height: usize, span: &Span) {
        match self.height - height {
            0 => {}
            1 => self.plain(Operation::Pop, span),
            words => self.counted(Operation::Drop, words, span),
        }
        self.height = height;
    }

    /// Returns the value that one instruction pushes.
    fn leave(&mut self, push: Operation, operand: Operand, span: &Span) {
        self.lower_to(LINK_WORDS, span);
        self.plain(Operation::RestoreCont, span);
        self.plain(Operation::RestoreEnv, span);
        self.emit(push, operand, span);
        self.plain(Operation::ContToPc, span);
    }

    fn branch_on_flag(&mut self, label: &str, when: bool, span: &Span) {
        self.named(if when { Operation::BranchTrue } else { Operation::BranchFalse }, label, span);
    }

    fn deliver_val(&mut self, destination: Destination, span: &Span) {
        match destination {
            Nowhere | Val => {}
            Stack => {
                self.plain(Operation::SaveValue, span);
                self.height += 1;
            }
            Caller => self.leave(Operation::SaveValue, Operand::None, span),
            Branch { label, when } => {
                self.plain(Operation::Test, span);
                self.branch_on_flag(label, when, span);
            }
        }
    }

    fn deliver_top(&mut self, destination: Destination, span: &Span) {
        match destination {
            Stack => {}
            Nowhere => self.lower_to(self.height - 1, span),
            _ => {
                self.plain(Operation::RestoreValue, span);
                self.height -= 1;
                self.deliver_val(destination, span);
            }
        }
    }

    fn push_all(&mut self, expressions: &[Expression]) {
        for expression in expressions {
            self.expression(expression, Stack);
        }
    }

    fn expression(&mut self, expression: &Expression, destination: Destination) {
        let span = &expression.span;
        deep(|| match &expression.form {
            Form::Constant(push, operand) => self.constant(*push, operand.clone(), destination, span),
            Form::Variable(variable) => self.variable(*variable, destination, span),
            Form::Lambda(function) => self.closure(*function, destination, span),
            Form::Primitive(operation, operands) => self.primitive(*operation, operands, destination, span),
            Form::OnReals(operation, operands) => {
                self.primitive(*operation, operands, Val, span);
                self.on_reals.insert(self.lines.len() - 1);
                self.deliver_val(destination, span);
            }
            Form::List(parts) => {
                self.push_all(parts);
                self.conses(parts.len() - 1, span);
                self.deliver_val(destination, span);
            }
            Form::Call { callee, arguments } => self.call(callee, arguments, destination, span),
            Form::Spread { callee, list } => {
                self.expression(list, Stack);
                self.expression(callee, Val);
                self.plain(Operation::Spread, span);
                self.plain(Operation::Apply, span);
            }
            Form::Logic { stops_on, first, last } => self.logic(*stops_on, first, last, destination),
            Form::Block { steps, last } => self.block(steps, last, destination, span),
        });
    }

    fn constant(&mut self, push: Operation, operand: Operand, destination: Destination, span: &Span) {
        match destination {
            Nowhere => {}
            Caller => self.leave(push, operand, span),
            Branch { label, when } => {
                if when == (push != Operation::MakeFalse) {
                    self.named(Operation::Goto, label, span);
                }
            }
            Val | Stack => {
                self.emit(push, operand, span);
                self.height += 1;
                self.deliver_top(destination, span);
            }
        }
    }

    fn variable(&mut self, variable: VariableId, destination: Destination, span: &Span) {
        match &self.program.variables[variable] {
            Variable::Local => self.counted(Operation::Access, self.offsets[variable], span),
            Variable::Global(name) => self.named(Operation::GetGlobal, name, span),
            Variable::Function(function) => return self.closure(*function, destination, span),
            Variable::Recomputed(function) => {
                return self.call(&Form::Lambda(*function).at(span), &[], destination, span);
            }
        }
        self.deliver_val(destination, span);
    }

    fn push_free_variables(&mut self, function: FunctionId, span: &Span) {
        for variable in &self.free[function] {
            self.variable(*variable, Stack, span);
        }
    }

    /// Makes a list in `val` of the items and the tail that are on the stack.
    fn conses(&mut self, items: usize, span: &Span) {
        for item in 0..items {
            if item > 0 {
                self.deliver_val(Stack, span);
            }
            self.plain(Operation::Cons, span);
            self.height -= 2;
        }
    }

    /// Replaces the items on the stack with a list of them.
    fn gather(&mut self, items: usize, span: &Span) {
        self.constant(Operation::MakeNil, Operand::None, Stack, span);
        if items > 0 {
            self.conses(items, span);
            self.deliver_val(Stack, span);
        }
    }

    fn closure(&mut self, function: FunctionId, destination: Destination, span: &Span) {
        let label = Operand::Name(self.program.functions[function].label.clone());
        if self.free[function].is_empty() {
            return self.constant(Operation::MakeFunction, label, destination, span);
        }
        self.constant(Operation::MakeFunction, label, Stack, span);
        self.push_free_variables(function, span);
        self.gather(self.free[function].len(), span);
        self.plain(Operation::Close, span);
        self.height -= 2;
        self.deliver_val(destination, span);
    }

    fn primitive(
        &mut self,
        operation: Operation,
        operands: &[Expression],
        destination: Destination,
        span: &Span,
    ) {
        if let (Operation::Not, Branch { label, when }) = (operation, destination) {
            return self.expression(&operands[0], Branch { label, when: !when });
        }
        let height = self.height;
        for (index, operand) in operands.iter().enumerate() {
            if index >= 2 {
                self.plain(operation, span);
                self.height = height;
                self.deliver_val(Stack, span);
            }
            self.expression(operand, Stack);
        }
        self.height = height;
        match destination {
            Branch { label, when } if sets_flag(operation) => match comparing_branch(operation, when) {
                Some(branch) => self.named(branch, label, span),
                None => {
                    self.plain(operation, span);
                    self.branch_on_flag(label, when, span);
                }
            },
            _ => {
                self.plain(operation, span);
                self.deliver_val(destination, span);
            }
        }
    }

    fn call(&mut self, callee: &Expression, arguments: &[Expression], destination: Destination, span: &Span) {
        let height = self.height;
        if destination == Caller {
            return self.enter(callee, arguments, Operation::Slide, height, span);
        }
        let continuation = self.label();
        self.plain(Operation::SaveEnv, span);
        self.named(Operation::SetCont, &continuation, span);
        self.plain(Operation::SaveCont, span);
        self.height += LINK_WORDS;
        self.enter(callee, arguments, Operation::TopToNewEnv, height, span);
        self.place(continuation, span);
        self.height = height + 1;
        self.deliver_top(destination, span);
    }

    /// Pushes the arguments and goes to the function. `framing` makes its record of the words above `base`.
    fn enter(
        &mut self,
        callee: &Expression,
        arguments: &[Expression],
        framing: Operation,
        base: usize,
        span: &Span,
    ) {
        let functions = &self.program.functions;
        // With the wrong number of arguments, it is `APPLY` that complains.
        let known = self.program.known_function(callee).filter(|id| functions[*id].accepts(arguments.len()));
        self.push_all(arguments);
        if let Some(id) = known {
            if functions[id].has_rest {
                self.gather(arguments.len() - functions[id].required(), span);
            }
            self.push_free_variables(id, span);
        } else {
            self.expression(callee, Val);
        }
        self.counted(framing, self.height - base, span);
        if framing == Operation::TopToNewEnv {
            self.plain(Operation::NewEnvToEnv, span);
        }
        match known {
            Some(id) => self.named(Operation::Goto, &functions[id].label, span),
            None => self.plain(Operation::Apply, span),
        }
    }

    fn logic(&mut self, stops_on: bool, first: &[Expression], last: &Expression, destination: Destination) {
        let span = &last.span;
        let height = self.height;
        let stop = self.label();
        if let Branch { label, when } = destination {
            let label = if when == stops_on { label } else { &stop };
            for operand in first {
                self.expression(operand, Branch { label, when: stops_on });
            }
            self.expression(last, destination);
            if when != stops_on {
                self.place(stop, span);
            }
            return;
        }
        for operand in first {
            self.expression(operand, Val);
            if !matches!(operand.form, Form::Primitive(operation, _) if sets_flag(operation)) {
                self.plain(Operation::Test, &operand.span);
            }
            self.branch_on_flag(&stop, stops_on, &operand.span);
        }
        self.expression(last, if destination == Stack { Val } else { destination });
        self.place(stop, span);
        self.height = height;
        self.deliver_val(destination, span);
    }

    /// As in Figure 5, a test that holds branches, so the exits' values come after the block's last.
    fn block(&mut self, steps: &[Step], last: &Expression, destination: Destination, span: &Span) {
        let base = self.height;
        let variables = &self.program.variables;
        let pushes =
            |step: &Step| matches!(step, Step::Bind(id, _) if matches!(variables[*id], Variable::Local));
        // The value waits in `val` while the block's variables are dropped.
        let goes_through_val = matches!(destination, Stack | Branch { .. }) && steps.iter().any(pushes);
        let inner = if goes_through_val { Val } else { destination };
        let exits = self.steps(steps);
        let end = if exits.is_empty() || inner == Caller { None } else { Some(self.label()) };
        self.arm(last, inner, base);
        for exit in exits {
            if let Some(end) = &end {
                self.named(Operation::Goto, end, span);
            }
            self.place(exit.label, &exit.value.span);
            self.height = exit.height;
            self.arm(exit.value, inner, base);
        }
        if let Some(end) = end {
            self.place(end, span);
        }
        if goes_through_val {
            self.deliver_val(destination, span);
        }
    }

    fn steps<'s>(&mut self, steps: &'s [Step]) -> Vec<Exit<'s>> {
        let mut exits = Vec::new();
        for step in steps {
            match step {
                Step::Evaluate(expression) => self.expression(expression, Nowhere),
                Step::Bind(variable, value) => {
                    if let Variable::Global(name) = &self.program.variables[*variable] {
                        self.expression(value, Val);
                        self.named(Operation::SetGlobal, name, &value.span);
                    } else {
                        self.offsets[*variable] = self.height;
                        self.expression(value, Stack);
                    }
                }
                Step::Exit { test, value } => {
                    let label = self.label();
                    self.expression(test, Branch { label: &label, when: true });
                    exits.push(Exit { label, height: self.height, value });
                }
            }
        }
        exits
    }

    /// One of a block's values, after which the block's variables are gone.
    fn arm(&mut self, value: &Expression, destination: Destination, base: usize) {
        self.expression(value, destination);
        if matches!(destination, Nowhere | Val) {
            self.lower_to(base, &value.span);
        }
    }
}

/// A [`Step::Exit`] whose test has been compiled.
struct Exit<'a> {
    label: String,
    height: usize,
    value: &'a Expression,
}
