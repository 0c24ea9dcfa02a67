//! Lambda lifting: the free variables that each function takes as further arguments.
//!
//! A function needs those that it reads, and those of each function that it mentions, less its own.

use std::collections::{BTreeSet, HashSet};

use super::expand::Mode;
use super::primitives::has_effect;
use super::tree::{Expression, Form, FunctionId, MAIN, Program, Step, Variable, VariableId};
use crate::text::{Result, deep, grouped};

/// Each free variable that is passed on costs instructions, so this bounds the code too.
const MAX_PASSED: u32 = 1_000_000;

/// The free variables of each function, in the order in which they are passed.
pub fn lift(program: &Program, mode: Mode) -> Result<Vec<BTreeSet<VariableId>>> {
    let count = program.functions.len();
    let mut uses = Uses {
        program,
        current: MAIN,
        owners: vec![MAIN; program.variables.len()],
        reads: Vec::new(),
        mentioners: vec![Vec::new(); count],
        callers: vec![Vec::new(); count],
        values: Vec::new(),
        with_effects: Vec::new(),
        with_unknown_calls: Vec::new(),
    };
    for (id, function) in program.functions.iter().enumerate() {
        uses.current = id;
        for parameter in &function.parameters {
            uses.owners[*parameter] = id;
        }
        uses.visit(&function.body);
    }
    uses.check_turns(mode)?;
    uses.free_variables()
}

struct Uses<'a> {
    program: &'a Program,
    current: FunctionId,
    /// The function that binds each variable.
    owners: Vec<FunctionId>,
    reads: Vec<(FunctionId, VariableId)>,
    /// For each function, those that call it or make a value of it.
    mentioners: Vec<Vec<FunctionId>>,
    callers: Vec<Vec<FunctionId>>,
    /// The functions that are used as values.
    values: Vec<FunctionId>,
    with_effects: Vec<FunctionId>,
    with_unknown_calls: Vec<FunctionId>,
}

impl Uses<'_> {
    fn visit_all(&mut self, expressions: &[Expression]) {
        for expression in expressions {
            self.visit(expression);
        }
    }

    fn visit(&mut self, expression: &Expression) {
        if let Some(function) = self.program.known_function(expression) {
            self.mentioners[function].push(self.current);
            self.values.push(function);
            return;
        }
        deep(|| match &expression.form {
            Form::Constant(..) | Form::Lambda(_) => {}
            Form::Variable(variable) => match self.program.variables[*variable] {
                Variable::Local => self.reads.push((self.current, *variable)),
                Variable::Recomputed(function) => self.known_call(function),
                Variable::Global(_) | Variable::Function(_) => {}
            },
            Form::Primitive(operation, operands) | Form::OnReals(operation, operands) => {
                if has_effect(*operation) {
                    self.with_effects.push(self.current);
                }
                self.visit_all(operands);
            }
            Form::List(items) => self.visit_all(items),
            Form::Call { callee, arguments } => {
                self.call(callee);
                self.visit_all(arguments);
            }
            Form::Spread { callee, list } => {
                self.call(callee);
                self.visit(list);
            }
            Form::Logic { first, last, .. } => {
                self.visit_all(first);
                self.visit(last);
            }
            Form::Block { steps, last } => {
                for step in steps {
                    self.step(step);
                }
                self.visit(last);
            }
        });
    }

    fn step(&mut self, step: &Step) {
        match step {
            Step::Evaluate(expression) => self.visit(expression),
            Step::Bind(variable, value) => {
                self.owners[*variable] = self.current;
                self.visit(value);
            }
            Step::Exit { test, value } => {
                self.visit(test);
                self.visit(value);
            }
        }
    }

    fn call(&mut self, callee: &Expression) {
        if let Some(function) = self.program.known_function(callee) {
            self.known_call(function);
        } else {
            self.with_unknown_calls.push(self.current);
            self.visit(callee);
        }
    }

    fn known_call(&mut self, function: FunctionId) {
        self.mentioners[function].push(self.current);
        self.callers[function].push(self.current);
    }

    fn free_variables(self) -> Result<Vec<BTreeSet<VariableId>>> {
        let mut free = vec![BTreeSet::new(); self.program.functions.len()];
        let mut needs = self.reads;
        let mut passed = 0;
        while let Some((function, variable)) = needs.pop() {
            if self.owners[variable] == function || !free[function].insert(variable) {
                continue;
            }
            let mentioners = &self.mentioners[function];
            needs.extend(mentioners.iter().map(|mentioner| (*mentioner, variable)));
            passed += mentioners.len();
            if passed > MAX_PASSED as usize {
                let limit = grouped(MAX_PASSED);
                return Err(self.program.functions[function]
                    .span
                    .error(format!("local functions are passed free variables in more than {limit} places"))
                    .help("move some of the definitions to the top level"));
            }
        }
        Ok(free)
    }

    /// Some functions, and all that call them, however indirectly.
    fn with_callers(&self, mut functions: Vec<FunctionId>) -> HashSet<FunctionId> {
        let mut all = HashSet::new();
        while let Some(function) = functions.pop() {
            if all.insert(function) {
                functions.extend(&self.callers[function]);
            }
        }
        all
    }

    /// A definition may be computed out of turn only if that cannot show.
    fn check_turns(&self, mode: Mode) -> Result<()> {
        let mut impure = self.with_callers(self.with_effects.clone());
        if mode == Mode::Prompt || self.values.iter().any(|function| impure.contains(function)) {
            impure.extend(self.with_callers(self.with_unknown_calls.clone()));
        }
        for (id, function) in self.program.functions.iter().enumerate() {
            if let Some(name) = &function.out_of_turn
                && impure.contains(&id)
            {
                let message = format!(
                    "`{name}` is needed before its definition has run, which may read, write or be random"
                );
                return Err(function.span.error(message).help(
                    "define it before any use of the functions that mention it, or move it to the top level",
                ));
            }
        }
        Ok(())
    }
}
