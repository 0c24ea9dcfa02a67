//! S-expressions to the tree: what each name means, and what each special form comes to.

mod binding;
mod body;
mod builtins;
mod conditionals;
mod keywords;
mod quotation;
mod top_level;

use std::collections::HashMap;

pub use top_level::{Mode, Unit, expand};

use super::datum::{Datum, Shape};
use super::names::Names;
use super::refusals::refusal;
use super::tree::{Expression, Form, Function, FunctionId, MAIN, Program, Step, Variable, VariableId};
use super::{library, primitives};
use crate::text::{Diagnostic, Result, Span, deep, suggestion};
use keywords::Keyword;

struct Expander<'a> {
    names: &'a mut Names,
    mode: Mode,
    program: Program,
    /// The bindings of each local name, the innermost last.
    locals: HashMap<&'a str, Vec<Local>>,
    /// The local names in the order of their binding.
    bound: Vec<&'a str>,
    /// The bodies whose definitions are being expanded, the innermost last.
    bodies: Vec<body::Mentions>,
    /// The names that the top level defines in this unit.
    top_level: HashMap<&'a str, VariableId>,
    /// The built-in procedures that have been used as functions.
    builtins: HashMap<String, FunctionId>,
    /// Those of them whose definitions are still to be expanded.
    pending: Vec<(FunctionId, &'static Datum)>,
    /// What is done before the first form, such as building quoted lists.
    prologue: Vec<Step>,
    current: FunctionId,
    /// The function at the top level that `current` is in.
    outermost: FunctionId,
    is_in_library: bool,
}

#[derive(Clone, Copy)]
struct Local {
    variable: VariableId,
    definition: Option<body::Position>,
}

enum Meaning {
    Local(Local),
    TopLevel,
    Keyword(&'static Keyword),
    Builtin,
    Unbound,
}

/// A `lambda`'s parameters.
#[derive(Clone, Copy)]
struct Formals<'a> {
    required: &'a [Datum],
    rest: Option<&'a Datum>,
}

impl<'a> Formals<'a> {
    fn of(datum: &'a Datum) -> Self {
        match &datum.shape {
            Shape::List { items, tail } => Self { required: items, rest: tail.as_deref() },
            _ => Self { required: &[], rest: Some(datum) },
        }
    }

    fn names(self) -> impl Iterator<Item = &'a Datum> {
        self.required.iter().chain(self.rest)
    }
}

fn name_of(datum: &Datum) -> Result<&str> {
    match &datum.shape {
        Shape::Symbol(name) => Ok(name),
        Shape::Refused(refusal) => Err(refusal.clone()),
        _ => Err(datum.span.error("only a name can be bound").help("write a name here, such as `x`")),
    }
}

impl<'a> Expander<'a> {
    fn meaning(&self, name: &str) -> Meaning {
        if let Some(local) = self.locals.get(name).and_then(|bindings| bindings.last()) {
            return Meaning::Local(*local);
        }
        if !self.is_in_library && self.names.defined.contains(name) {
            return Meaning::TopLevel;
        }
        let is_defined_later = !self.is_in_library && self.top_level.contains_key(name);
        // Until its definition has run, a name keeps its old meaning: `(define old-abs abs)`.
        if is_defined_later && self.current != MAIN {
            return Meaning::TopLevel;
        }
        if let Some(keyword) = keywords::named(name) {
            return Meaning::Keyword(keyword);
        }
        if builtins::exists(name) && (self.is_in_library || !library::is_private(name)) {
            return Meaning::Builtin;
        }
        if is_defined_later { Meaning::TopLevel } else { Meaning::Unbound }
    }

    /// Whether a datum is this keyword, and no variable of the same name.
    fn is_keyword(&self, datum: &Datum, keyword: &str) -> bool {
        datum.symbol() == Some(keyword) && matches!(self.meaning(keyword), Meaning::Keyword(_))
    }

    fn is_form(&self, datum: &Datum, keyword: &str) -> bool {
        datum.list().and_then(<[Datum]>::first).is_some_and(|head| self.is_keyword(head, keyword))
    }

    fn variable(&mut self, variable: Variable) -> VariableId {
        self.program.variables.push(variable);
        self.program.variables.len() - 1
    }

    /// Adds a step that keeps a value on the stack.
    fn temporary(&mut self, value: Expression, steps: &mut Vec<Step>) -> VariableId {
        let variable = self.variable(Variable::Local);
        steps.push(Step::Bind(variable, value));
        variable
    }

    fn bind(&mut self, name: &'a str, local: Local) {
        self.locals.entry(name).or_default().push(local);
        self.bound.push(name);
    }

    /// Brings new variables into scope, whose names must differ.
    fn declare(&mut self, names: impl IntoIterator<Item = &'a Datum>) -> Result<Vec<VariableId>> {
        let first = self.program.variables.len();
        for datum in names {
            let name = name_of(datum)?;
            if matches!(self.meaning(name), Meaning::Local(local) if local.variable >= first) {
                return Err(datum.span.error(format!("`{name}` is bound twice")).help("rename one of them"));
            }
            let variable = self.variable(Variable::Local);
            self.bind(name, Local { variable, definition: None });
        }
        Ok((first..self.program.variables.len()).collect())
    }

    /// What `inner` binds goes out of scope after it.
    fn scope<T>(&mut self, inner: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.bound.len();
        let result = inner(self);
        for name in self.bound.drain(outer..) {
            self.locals.entry(name).or_default().pop();
        }
        result
    }

    /// A function within the current one, as yet with no parameters or body.
    fn new_function(&mut self, name: Option<&str>, span: &Span) -> FunctionId {
        let functions = &self.program.functions;
        let own = name.unwrap_or("lambda");
        let label = match self.current {
            MAIN => self.names.labels.fresh(own),
            _ => self.names.labels.fresh(&format!("{}/{own}", functions[self.outermost].label)),
        };
        let around = &functions[self.current];
        let name = name.unwrap_or(&around.name).to_owned();
        let function = Function { is_loaded: around.is_loaded, ..Function::new(name, label, span) };
        self.program.functions.push(function);
        self.program.functions.len() - 1
    }

    /// Gives a function its parameters, and the body that `body` expands in their scope.
    fn fill(
        &mut self,
        function: FunctionId,
        parameters: impl IntoIterator<Item = &'a Datum>,
        body: impl FnOnce(&mut Self) -> Result<Expression>,
    ) -> Result<()> {
        let around = std::mem::replace(&mut self.current, function);
        if around == MAIN {
            self.outermost = function;
        }
        self.scope(|this| {
            this.program.functions[function].parameters = this.declare(parameters)?;
            this.program.functions[function].body = body(this)?;
            Ok(())
        })?;
        self.current = around;
        Ok(())
    }

    fn expressions(&mut self, data: &'a [Datum]) -> Result<Vec<Expression>> {
        data.iter().map(|datum| self.expression(datum)).collect()
    }

    fn expression(&mut self, datum: &'a Datum) -> Result<Expression> {
        let span = &datum.span;
        match &datum.shape {
            Shape::Symbol(name) => self.reference(name, span),
            Shape::List { tail: Some(_), .. } => {
                Err(span.error("a dotted list is not an expression").help("quote it, or use `apply`"))
            }
            Shape::List { items, .. } => match items.first() {
                None => Err(span.error("`()` is not an expression").help("the empty list is written `'()`")),
                Some(head) => deep(|| self.combination(head, datum)),
            },
            _ => self.quoted(datum),
        }
    }

    fn combination(&mut self, head: &'a Datum, form: &'a Datum) -> Result<Expression> {
        if let Some(name) = head.symbol() {
            match self.meaning(name) {
                Meaning::Keyword(keyword) => return (keyword.expand)(self, form),
                Meaning::Builtin if !self.may_be_redefined(name) => {
                    let arguments = self.expressions(form.operands())?;
                    return Ok(self.call_builtin(name, arguments, &form.span));
                }
                _ => {}
            }
        }
        let callee = self.expression(head)?;
        Ok(Form::call(callee, self.expressions(form.operands())?).at(&form.span))
    }

    fn reference(&mut self, name: &str, span: &Span) -> Result<Expression> {
        let variable = match self.meaning(name) {
            Meaning::Local(local) => {
                if let Some(position) = local.definition {
                    self.mention(position, span);
                }
                local.variable
            }
            Meaning::TopLevel => match self.top_level.get(name) {
                Some(variable) => *variable,
                None => self.global(name),
            },
            Meaning::Keyword(keyword) => {
                let message = format!("`{name}` is a keyword, and has no value");
                return Err(span.error(message).help(keyword.advice()));
            }
            Meaning::Builtin if self.may_be_redefined(name) => self.global_for_builtin(name, span),
            Meaning::Builtin => return Ok(self.builtin_value(name, span)),
            Meaning::Unbound => match refusal(name) {
                Some(refusal) if self.may_be_defined_later() => {
                    return Err(refusal.at(span).help("if the name is your own, define it first"));
                }
                Some(refusal) => return Err(refusal.at(span)),
                None if self.may_be_defined_later() => self.global(name),
                None => return Err(self.unbound(name, span)),
            },
        };
        Ok(Form::Variable(variable).at(span))
    }

    /// Whether a name that is mentioned here can still be defined before it is used.
    fn may_be_defined_later(&self) -> bool {
        self.mode == Mode::Prompt && self.current != MAIN && !self.is_in_library
    }

    fn global(&mut self, name: &str) -> VariableId {
        let Names { globals, global_names, .. } = &mut *self.names;
        let global = globals.entry(name.into()).or_insert_with(|| global_names.fresh(name)).clone();
        self.variable(Variable::Global(global))
    }

    fn unbound(&self, name: &str, span: &Span) -> Diagnostic {
        let own = self.bound.iter().chain(self.top_level.keys()).copied();
        let own = own.chain(self.names.defined.iter().map(String::as_str));
        let built_in = library::names().chain(primitives::names()).chain(keywords::names());
        let built_in = built_in.filter(|name| !library::is_private(name));
        let close = suggestion(name, own).or_else(|| suggestion(name, built_in));
        let error = span.error(format!("`{name}` is not defined")).suggest(name, close);
        error.help(format!("define it, or write `'{name}` for the symbol"))
    }
}
