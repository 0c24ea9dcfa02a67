//! Section 7.2's translation. The environment is a list, and a variable is its de Bruijn index.
//!
//! ```text
//! [ <k> ]   = Access(k)         [ i ]       = ConstInt(i)
//! [ \. N ]  = Grab; [N]         [ N1 + N2 ] = Reduce([N2]; Return); [N1]; AddInt
//! [ M N ]   = Reduce([N]; Return); [M]
//! ```

use std::collections::HashMap;

use indexmap::IndexSet;

use super::instruction::{Operation, load_constant, primitive_code};
use super::{Code, Instruction, Item, Label, Names, Op, Operand, SwitchTable};
use crate::models::zinc::lambda::{Node, Primitive, Statement, Term, Terms};
use crate::models::zinc::sml::typed::{Variable, Variables};
use crate::text::{Span, deep};

struct Translator<'a> {
    terms: &'a Terms,
    variables: &'a Variables,
    code: &'a mut Code,
    /// The oldest first.
    environment: IndexSet<Variable>,
    /// For each Catch, its handler and the length of the environment there.
    handlers: HashMap<Variable, (Label, usize)>,
    function: Option<usize>,
    span: &'a Span,
}

/// Returns where it starts. `end` is the place of its last instruction.
pub fn translate(
    statements: &[Statement],
    terms: &Terms,
    variables: &Variables,
    code: &mut Code,
    end: &Span,
) -> Label {
    let entry = code.label();
    code.items.push(Item::Label(entry));
    let environment = IndexSet::new();
    let mut this = Translator {
        terms,
        variables,
        code,
        environment,
        handlers: HashMap::new(),
        function: None,
        span: end,
    };
    for statement in statements {
        match statement {
            Statement::Define(variable, value) => this.bind(*variable, *value),
            Statement::Recursive(functions) => this.bind_recursively(functions),
            Statement::Run(term) => this.value(*term),
        }
    }
    this.span = end;
    this.emit(Op::Stop, []);
    entry
}

impl Translator<'_> {
    fn emit_about(&mut self, subject: Option<Variable>, (op, operands): Operation) {
        let span = self.span.clone();
        let instruction =
            Instruction { op, operands, span, function: self.function, subject, names: Names::default() };
        self.code.items.push(Item::Instruction(instruction));
    }

    fn emit(&mut self, op: Op, operands: impl Into<Vec<Operand>>) {
        self.emit_about(None, (op, operands.into()));
    }

    fn place(&mut self, label: Label) {
        self.code.items.push(Item::Label(label));
    }

    fn index(&self, variable: Variable) -> Operand {
        let position = self.environment.get_index_of(&variable).expect("a variable is in scope");
        (self.environment.len() - 1 - position).into()
    }

    fn grab(&mut self, variable: Variable) {
        self.emit_about(Some(variable), (Op::SimpleGrab, Vec::new()));
        self.environment.insert(variable);
    }

    /// `Reduce([term]; Return)`, which leaves the value on the stack.
    fn reduce(&mut self, term: Term, name: Option<Variable>) {
        let after = self.code.label();
        let outer = self.function;
        self.span = self.terms.span(term);
        self.emit(Op::Reduce, [Operand::Label(after)]);
        if let Some(name) = name.and_then(|name| self.variables.name(name))
            && matches!(self.terms.node(term), Node::Function { .. })
        {
            let entry = self.code.label();
            self.function = Some(self.code.add_function(name, entry, self.span));
            self.place(entry);
        }
        self.returning(term);
        self.function = outer;
        self.place(after);
    }

    /// `let x = v in ...` is `(fn x => ...) v`.
    fn bind(&mut self, variable: Variable, value: Term) {
        self.reduce(value, Some(variable));
        self.grab(variable);
    }

    /// The closures are made in an environment that has empty places for them.
    fn bind_recursively(&mut self, functions: &[(Variable, Term)]) {
        for &(variable, function) in functions {
            self.span = self.terms.span(function);
            self.emit_about(Some(variable), (Op::Dummy, Vec::new()));
            self.environment.insert(variable);
        }
        for &(variable, function) in functions {
            self.reduce(function, Some(variable));
            self.emit_about(Some(variable), (Op::Update, vec![self.index(variable)]));
        }
    }

    /// Leaves a value in the accumulator, and the environment as it was.
    fn value(&mut self, term: Term) {
        self.span = self.terms.span(term);
        match self.terms.node(term) {
            Node::Variable(variable) => {
                self.emit_about(Some(*variable), (Op::SimpleAccess, vec![self.index(*variable)]))
            }
            Node::Constant(id) => self.emit_about(None, load_constant(*id, self.terms)),
            Node::Primitive(primitive, operands) => {
                let mut operands = operands.clone();
                if matches!(primitive, Primitive::Add | Primitive::Subtract) {
                    operands.reverse();
                }
                self.operands(&operands, term);
                for operation in primitive_code(primitive, operands.len()) {
                    self.emit_about(None, operation);
                }
            }
            // The paper's rule for + would leave a call's arguments on the stack, with no Return to apply them.
            _ => {
                self.reduce(term, None);
                self.emit(Op::Pop, []);
            }
        }
    }

    fn operands(&mut self, operands: &[Term], of: Term) {
        if let Some((&last, others)) = operands.split_last() {
            for &other in others {
                self.reduce(other, None);
            }
            deep(|| self.value(last));
        }
        self.span = self.terms.span(of);
    }

    /// `[term]; Return`
    fn returning(&mut self, term: Term) {
        let outer = self.environment.len();
        deep(|| self.returning_in_scope(term));
        self.environment.truncate(outer);
    }

    fn returning_in_scope(&mut self, term: Term) {
        self.span = self.terms.span(term);
        match self.terms.node(term) {
            Node::Variable(_) | Node::Constant(_) | Node::Primitive(..) => {
                self.value(term);
                self.emit(Op::SimpleReturn, []);
            }
            Node::Function { parameters, body } => {
                parameters.iter().for_each(|&parameter| self.grab(parameter));
                self.returning(*body);
            }
            Node::Apply { function, arguments } => {
                arguments.iter().rev().for_each(|&argument| self.reduce(argument, None));
                self.returning(*function);
            }
            Node::Let { variable, value, body } => {
                self.bind(*variable, *value);
                self.returning(*body);
            }
            Node::Recursive { functions, body } => {
                self.bind_recursively(functions);
                self.returning(*body);
            }
            Node::Sequence { first, second } => {
                self.value(*first);
                self.returning(*second);
            }
            Node::If { condition, then, otherwise } => {
                let label = self.code.label();
                self.operands(&[condition.left, condition.right], term);
                self.emit(Op::BranchIf(condition.negated().comparison), [Operand::Label(label)]);
                self.returning(*then);
                self.place(label);
                self.returning(*otherwise);
            }
            Node::Switch { subject, cases, otherwise } => self.switch(*subject, cases, *otherwise),
            Node::Catch { label, body, handler } => {
                let start = self.code.label();
                self.handlers.insert(*label, (start, self.environment.len()));
                self.returning(*body);
                self.place(start);
                self.returning(*handler);
            }
            Node::Exit(label) => {
                let (handler, length) = self.handlers[label];
                if self.environment.len() > length {
                    self.emit(Op::EndLet, [(self.environment.len() - length).into()]);
                }
                self.emit(Op::Branch, [Operand::Label(handler)]);
            }
            Node::Handle { body, exception, handler } => {
                let label = self.code.label();
                self.emit(Op::PushTrap, [Operand::Label(label)]);
                self.value(*body);
                self.emit(Op::PopTrap, []);
                self.emit(Op::SimpleReturn, []);
                self.place(label);
                self.emit(Op::Push, []);
                self.grab(*exception);
                self.returning(*handler);
            }
        }
    }

    fn switch(&mut self, subject: Term, cases: &[Option<Term>], otherwise: Term) {
        let SwitchTable { operands, arms } = self.code.switch_table(cases, otherwise);
        self.value(subject);
        self.emit(Op::Switch, operands);
        for (label, arm) in arms {
            self.place(label);
            self.returning(arm);
        }
    }
}
