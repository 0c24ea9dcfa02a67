//! `lambda`, the `let` forms and loops.

use super::body::{Definition, Initial};
use super::keywords::malformed;
use super::{Expander, Formals, Local, name_of};
use crate::models::mt::code::Operation;
use crate::models::mt::scheme::datum::Datum;
use crate::models::mt::scheme::tree::{Expression, Form, FunctionId, Step, Variable, VariableId};
use crate::text::{Result, deep};

/// `(target value)` in a `let`, and `(target value next)` in a `do`.
#[derive(Clone, Copy)]
struct Binding<'a> {
    target: &'a Datum,
    value: &'a Datum,
    next: Option<&'a Datum>,
}

fn bindings<'a>(list: &'a Datum, form: &Datum) -> Result<Vec<Binding<'a>>> {
    let binding = |datum: &'a Datum| match datum.list() {
        Some([target, value]) => Ok(Binding { target, value, next: None }),
        Some([target, value, next]) if form.head() == Some("do") => {
            Ok(Binding { target, value, next: Some(next) })
        }
        _ => Err(malformed(form, datum)),
    };
    list.list().ok_or_else(|| malformed(form, list))?.iter().map(binding).collect()
}

fn bindings_and_body(form: &Datum) -> Result<(Vec<Binding<'_>>, &[Datum])> {
    let [list, body @ ..] = form.operands() else { return Err(malformed(form, form)) };
    Ok((bindings(list, form)?, body))
}

impl<'a> Expander<'a> {
    pub(super) fn lambda(&mut self, name: Option<&str>, form: &'a Datum) -> Result<Expression> {
        let [formals, body @ ..] = form.operands() else { return Err(malformed(form, form)) };
        let function = self.new_function(name, &form.span);
        self.procedure(function, Formals::of(formals), body, form)
    }

    pub(super) fn procedure(
        &mut self,
        function: FunctionId,
        formals: Formals<'a>,
        body: &'a [Datum],
        form: &'a Datum,
    ) -> Result<Expression> {
        self.program.functions[function].has_rest = formals.rest.is_some();
        self.fill(function, formals.names(), |this| this.body(body, form))?;
        Ok(Form::Lambda(function).at(&form.span))
    }

    /// The value for a name. If that is a `lambda`, it takes the name.
    pub(super) fn value_for(&mut self, name: &'a Datum, value: &'a Datum) -> Result<Expression> {
        if self.is_form(value, "lambda") || self.is_form(value, "λ") {
            return deep(|| self.lambda(Some(name_of(name)?), value));
        }
        self.expression(value)
    }

    fn initialise(&mut self, variable: VariableId, value: Expression, steps: &mut Vec<Step>) {
        match value.form {
            Form::Lambda(function) => self.program.variables[variable] = Variable::Function(function),
            _ => steps.push(Step::Bind(variable, value)),
        }
    }

    fn bind_together(&mut self, bindings: &[Binding<'a>], steps: &mut Vec<Step>) -> Result<()> {
        let values = bindings.iter().map(|binding| self.value_for(binding.target, binding.value));
        let values = values.collect::<Result<Vec<_>>>()?;
        let variables = self.declare(bindings.iter().map(|binding| binding.target))?;
        for (variable, value) in variables.into_iter().zip(values) {
            self.initialise(variable, value, steps);
        }
        Ok(())
    }

    /// A body, in the scope of what `bind` binds.
    fn body_after(
        &mut self,
        body: &'a [Datum],
        form: &'a Datum,
        bind: impl FnOnce(&mut Self, &mut Vec<Step>) -> Result<()>,
    ) -> Result<Expression> {
        self.scope(|this| {
            let mut steps = Vec::new();
            bind(this, &mut steps)?;
            Ok(Expression::block(steps, this.body(body, form)?, &form.span))
        })
    }

    pub(super) fn parallel_let(&mut self, form: &'a Datum) -> Result<Expression> {
        if let [name, list, body @ ..] = form.operands()
            && let Some(name) = name.symbol()
        {
            return self.named_let(name, &bindings(list, form)?, body, form);
        }
        let (bindings, body) = bindings_and_body(form)?;
        self.body_after(body, form, |this, steps| this.bind_together(&bindings, steps))
    }

    pub(super) fn sequential_let(&mut self, form: &'a Datum) -> Result<Expression> {
        let (bindings, body) = bindings_and_body(form)?;
        self.body_after(body, form, |this, steps| {
            bindings.iter().try_for_each(|binding| this.bind_together(&[*binding], steps))
        })
    }

    pub(super) fn letrec(&mut self, form: &'a Datum) -> Result<Expression> {
        let (bindings, body) = bindings_and_body(form)?;
        let definition = |binding: &Binding<'a>| Definition {
            name: Some(binding.target),
            initial: Initial::Value(binding.value),
            form: binding.value,
        };
        let definitions: Vec<_> = bindings.iter().map(definition).collect();
        self.recursive_scope(&definitions, &form.span, |this| this.body(body, form))
    }

    fn first_values(&mut self, bindings: &[Binding<'a>]) -> Result<Vec<Expression>> {
        bindings.iter().map(|binding| self.expression(binding.value)).collect()
    }

    fn named_let(
        &mut self,
        name: &'a str,
        bindings: &[Binding<'a>],
        body: &'a [Datum],
        form: &'a Datum,
    ) -> Result<Expression> {
        let arguments = self.first_values(bindings)?;
        let function = self.new_function(Some(name), &form.span);
        let variable = self.variable(Variable::Function(function));
        self.scope(|this| {
            this.bind(name, Local { variable, definition: None });
            this.fill(function, bindings.iter().map(|binding| binding.target), |this| this.body(body, form))
        })?;
        Ok(Form::call(Form::Lambda(function).at(&form.span), arguments).at(&form.span))
    }

    pub(super) fn do_loop(&mut self, form: &'a Datum) -> Result<Expression> {
        let span = &form.span;
        let [list, ending, commands @ ..] = form.operands() else { return Err(malformed(form, form)) };
        let Some([test, results @ ..]) = ending.list() else { return Err(malformed(form, ending)) };
        let bindings = bindings(list, form)?;
        let arguments = self.first_values(&bindings)?;
        let function = self.new_function(Some("do"), span);
        self.program.functions[function].name = self.program.functions[self.current].name.clone();
        let call = |arguments| Form::call(Form::Lambda(function).at(span), arguments).at(span);
        self.fill(function, bindings.iter().map(|binding| binding.target), |this| {
            let test = this.expression(test)?;
            let value = if results.is_empty() { Form::void().at(span) } else { this.body(results, form)? };
            let mut steps = vec![Step::Exit { test, value }];
            if !commands.is_empty() {
                steps.push(Step::Evaluate(this.body(commands, form)?));
            }
            let next = bindings.iter().map(|binding| this.expression(binding.next.unwrap_or(binding.target)));
            Ok(Expression::block(steps, call(next.collect::<Result<_>>()?), span))
        })?;
        Ok(call(arguments))
    }

    pub(super) fn let_values(&mut self, form: &'a Datum) -> Result<Expression> {
        let (bindings, body) = bindings_and_body(form)?;
        let at_once = if form.head() == Some("let-values") { bindings.len().max(1) } else { 1 };
        self.body_after(body, form, |this, steps| {
            bindings.chunks(at_once).try_for_each(|bindings| this.bind_values(bindings, steps))
        })
    }

    pub(super) fn receive(&mut self, form: &'a Datum) -> Result<Expression> {
        let [target, value, body @ ..] = form.operands() else { return Err(malformed(form, form)) };
        let binding = Binding { target, value, next: None };
        self.body_after(body, form, |this, steps| this.bind_values(&[binding], steps))
    }

    /// Takes apart the lists in which multiple values travel.
    fn bind_values(&mut self, bindings: &[Binding<'a>], steps: &mut Vec<Step>) -> Result<()> {
        let mut parts = Vec::new();
        for binding in bindings {
            let span = &binding.value.span;
            let formals = Formals::of(binding.target);
            let values = self.expression(binding.value)?;
            let count = Form::integer(formals.required.len() as i32).at(span);
            let has_rest = Form::boolean(formals.rest.is_some()).at(span);
            let mut rest = self.call_builtin("%counted-values", vec![values, count, has_rest], span);
            for _ in formals.required {
                let list = self.temporary(rest, steps);
                let part =
                    |operation| Form::Primitive(operation, vec![Form::Variable(list).at(span)]).at(span);
                parts.push(part(Operation::Car));
                rest = part(Operation::Cdr);
            }
            if formals.rest.is_some() {
                parts.push(Form::Variable(self.temporary(rest, steps)).at(span));
            } else if formals.required.is_empty() {
                steps.push(Step::Evaluate(rest));
            }
        }
        let variables =
            self.declare(bindings.iter().flat_map(|binding| Formals::of(binding.target).names()))?;
        steps.extend(variables.into_iter().zip(parts).map(|(variable, part)| Step::Bind(variable, part)));
        Ok(())
    }
}
