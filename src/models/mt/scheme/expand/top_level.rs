//! The forms of a file, or of an item at the prompt.

use std::collections::{HashMap, HashSet};

use super::body::Definition;
use super::{Expander, name_of};
use crate::models::mt::scheme::datum::Datum;
use crate::models::mt::scheme::names::Names;
use crate::models::mt::scheme::tree::{Expression, Form, Function, MAIN, Program, Step, Variable};
use crate::text::{Result, Span};

/// The first words of the libraries whose import changes nothing.
const STANDARD_LIBRARIES: [&str; 6] = ["scheme", "srfi", "rnrs", "ice-9", "guile", "chezscheme"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// All the code is known.
    Program,
    /// Any name may be defined later, or again.
    Prompt,
}

/// What is compiled at one time.
pub struct Unit {
    pub forms: Vec<Datum>,
    /// Whether the last form gives the value.
    pub has_value: bool,
    pub mode: Mode,
    pub end: Span,
}

pub fn expand(unit: &Unit, names: &mut Names) -> Result<Program> {
    let main = Function::new("lambda".into(), "start".into(), &unit.end);
    let mut expander = Expander {
        names,
        mode: unit.mode,
        program: Program { functions: vec![main], variables: Vec::new() },
        locals: HashMap::new(),
        bound: Vec::new(),
        bodies: Vec::new(),
        top_level: HashMap::new(),
        builtins: HashMap::new(),
        pending: Vec::new(),
        prologue: Vec::new(),
        current: MAIN,
        outermost: MAIN,
        is_in_library: false,
    };
    expander.program.functions[MAIN].body = expander.main(unit)?;
    expander.expand_library()?;
    Ok(expander.program)
}

fn check_import(library: &Datum) -> Result<()> {
    let mut name = library;
    while let Some([first, rest @ ..]) = name.list() {
        match (first.symbol(), rest.first()) {
            (Some("only" | "except"), Some(inner)) => name = inner,
            (Some(word), _) if STANDARD_LIBRARIES.contains(&word) => return Ok(()),
            _ => break,
        }
    }
    Err(library
        .span
        .error("only standard libraries can be imported, and under their own names")
        .help("put the whole program in one file"))
}

impl<'a> Expander<'a> {
    fn main(&mut self, unit: &'a Unit) -> Result<Expression> {
        let mut definitions = Vec::new();
        self.gather(&unit.forms, &mut definitions)?;
        let redefined = self.declare_top_level(&definitions)?;
        definitions.pop_if(|last| self.is_plain_exit(last.form));
        let mut steps = Vec::new();
        let mut last = None;
        for definition in &definitions {
            steps.extend(last.take().map(Step::Evaluate));
            let Some(name) = definition.name else {
                if self.is_import(definition.form) {
                    definition.form.operands().iter().try_for_each(check_import)?;
                } else {
                    last = Some(self.expression(definition.form)?);
                }
                continue;
            };
            let name = name_of(name)?;
            let variable = self.top_level[name];
            let value = self.initial_value(definition)?;
            self.names.defined.insert(name.into());
            match value.form {
                Form::Lambda(function) if self.mode == Mode::Program && !redefined.contains(name) => {
                    self.program.variables[variable] = Variable::Function(function);
                }
                _ => steps.push(Step::Bind(variable, value)),
            }
        }
        if !unit.has_value {
            steps.extend(last.take().map(Step::Evaluate));
        }
        let mut all = std::mem::take(&mut self.prologue);
        all.extend(steps);
        Ok(Expression::block(all, last.unwrap_or_else(|| Form::void().at(&unit.end)), &unit.end))
    }

    /// Returns the names that are defined more than once.
    fn declare_top_level(&mut self, definitions: &[Definition<'a>]) -> Result<HashSet<&'a str>> {
        let mut redefined = HashSet::new();
        for name in definitions.iter().filter_map(|definition| definition.name) {
            let name = name_of(name)?;
            if self.top_level.contains_key(name) {
                redefined.insert(name);
            } else {
                let global = self.global(name);
                self.top_level.insert(name, global);
            }
        }
        Ok(redefined)
    }

    /// Many scripts end with one, where it changes nothing.
    fn is_plain_exit(&self, form: &Datum) -> bool {
        let is_success = form.operands().iter().all(|status| status.span.text() == "0");
        let is_exit = form.head() == Some("exit") && !self.top_level.contains_key("exit");
        self.mode == Mode::Program && is_exit && is_success
    }

    fn is_import(&self, form: &Datum) -> bool {
        matches!(form.head(), Some(word @ ("import" | "use-modules")) if !self.names.defined.contains(word))
    }
}
