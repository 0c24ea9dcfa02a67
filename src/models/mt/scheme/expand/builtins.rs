//! Uses of the primitives and of the library.

use super::Expander;
use super::body::{Definition, Initial};
use crate::models::mt::code::Operation;
use crate::models::mt::scheme::library;
use crate::models::mt::scheme::primitives::Primitive;
use crate::models::mt::scheme::tree::{Expression, Form, Function, FunctionId, Step, Variable, VariableId};
use crate::text::{Result, Span};

/// The constants that *Structure and Interpretation of Computer Programs* takes for granted.
fn constant(name: &str) -> Option<Form> {
    match name {
        "true" => Some(Form::boolean(true)),
        "false" => Some(Form::boolean(false)),
        "nil" => Some(Form::nil()),
        _ => None,
    }
}

pub fn exists(name: &str) -> bool {
    library::definition(name).is_some() || Primitive::named(name).is_some() || constant(name).is_some()
}

impl Expander<'_> {
    /// At the prompt, a function may call `filter` before the user has defined their own.
    pub(super) fn may_be_redefined(&self, name: &str) -> bool {
        self.may_be_defined_later() && Primitive::named(name).is_none() && name != "eq?"
    }

    /// The global of a built-in name, which holds the built-in value until it is defined.
    pub(super) fn global_for_builtin(&mut self, name: &str, span: &Span) -> VariableId {
        let global = self.global(name);
        let value = self.builtin_value(name, span);
        self.prologue.push(Step::Bind(global, value));
        global
    }

    pub(super) fn builtin_value(&mut self, name: &str, span: &Span) -> Expression {
        let form =
            constant(name).unwrap_or_else(|| Form::Lambda(self.builtin(library::original(name), span)));
        form.at(span)
    }

    pub(super) fn call_builtin(
        &mut self,
        name: &str,
        mut arguments: Vec<Expression>,
        span: &Span,
    ) -> Expression {
        let name = library::original(name);
        // `(floor (/ a b))` has a value even where the ratio has none.
        let of_ratio = format!("%{name}/ratio");
        if let [Expression { form: Form::Primitive(Operation::Divide, operands), .. }] = &mut arguments[..]
            && operands.len() == 2
            && library::definition(&of_ratio).is_some()
        {
            return Form::call(self.builtin_value(&of_ratio, span), std::mem::take(operands)).at(span);
        }
        match Primitive::named(name) {
            Some(primitive) if primitive.accepts(arguments.len()) => primitive.applied(name, arguments, span),
            Some(Primitive::Comparison(operation)) if arguments.len() > 2 => {
                self.comparisons(operation, arguments, span)
            }
            _ => {
                let for_this_count = format!("%{name}/{}", arguments.len());
                let name =
                    if library::definition(&for_this_count).is_some() { &for_this_count } else { name };
                Form::call(self.builtin_value(name, span), arguments).at(span)
            }
        }
    }

    /// `(< a b c)` evaluates all three, and then compares neighbours.
    fn comparisons(&mut self, operation: Operation, operands: Vec<Expression>, span: &Span) -> Expression {
        let mut steps = Vec::new();
        let values: Vec<_> =
            operands.into_iter().map(|operand| self.temporary(operand, &mut steps)).collect();
        let compare = |pair: &[VariableId]| {
            let operands = pair.iter().map(|value| Form::Variable(*value).at(span));
            Form::Primitive(operation, operands.collect()).at(span)
        };
        let all = Form::logic(false, values.windows(2).map(compare).collect());
        Expression::block(steps, all.at(span), span)
    }

    /// The one function for a built-in procedure.
    fn builtin(&mut self, name: &str, span: &Span) -> FunctionId {
        if let Some(function) = self.builtins.get(name) {
            return *function;
        }
        let is_loaded = self.names.library.contains_key(name);
        if !is_loaded {
            let label = self.names.labels.fresh(name.trim_start_matches('%'));
            self.names.library.insert(name.into(), label);
        }
        let id = self.program.functions.len();
        let label = self.names.library[name].clone();
        let mut function =
            Function { is_loaded, ..Function::new(library::plain_name(name).into(), label, span) };
        if let Some(definition) = library::definition(name) {
            function.span = definition.span.clone();
            self.pending.push((id, definition));
        } else if let Some(primitive) = Primitive::named(name) {
            function.parameters =
                (0..primitive.fewest_operands()).map(|_| self.variable(Variable::Local)).collect();
            let operands = function.parameters.iter().map(|parameter| Form::Variable(*parameter).at(span));
            function.body = primitive.applied(name, operands.collect(), span);
        }
        self.program.functions.push(function);
        self.builtins.insert(name.into(), id);
        id
    }

    /// Expands the library's procedures that have been reached, and those that they reach.
    pub(super) fn expand_library(&mut self) -> Result<()> {
        self.is_in_library = true;
        while let Some((function, form)) = self.pending.pop() {
            if let Initial::Procedure { formals, body } = Definition::of(form)?.initial {
                self.procedure(function, formals, body, form)?;
            }
        }
        Ok(())
    }
}
