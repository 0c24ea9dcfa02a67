//! Labels and constants, and the predefined names.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use indexmap::IndexMap;

use super::environment::Environment;
use super::expr::{Expr, Use};
use super::hiding::{Clash, Predefined, Target};
use super::register::register_named;
use crate::text::{Diagnostic, Result, Scopes, Source, Span, deep};

enum Value {
    Known(i64),
    /// A constant, which may use symbols that are defined further on.
    Waiting(Expr),
    Evaluating,
}

#[derive(Clone, Copy)]
struct Symbol {
    /// Into `values`.
    index: usize,
    is_label: bool,
}

pub struct Symbols {
    defined: Scopes<Symbol>,
    values: Vec<Value>,
    /// By lower-case name.
    predefined: HashMap<String, Predefined>,
    main: Arc<Source>,
    ram_base: i64,
    instructions: HashSet<i64>,
    /// Each definition that has been used in place of a predefined name, by its index.
    hidings: IndexMap<usize, String>,
    /// At most one for a definition, by its index.
    warnings: IndexMap<usize, Diagnostic>,
}

impl Symbols {
    pub fn new(environment: &Environment, main: &Arc<Source>) -> Self {
        let combinators = environment.combinators.iter().map(|export| (export.name.as_str(), export.code));
        let mut predefined = HashMap::new();
        for (name, value) in combinators.chain(environment.width.symbols()) {
            predefined.insert(name.to_lowercase(), Predefined { name: name.into(), value: value.into() });
        }
        Self {
            defined: Scopes::default(),
            values: Vec::new(),
            predefined,
            main: Arc::clone(main),
            ram_base: environment.width.ram_base().into(),
            instructions: HashSet::new(),
            hidings: IndexMap::new(),
            warnings: IndexMap::new(),
        }
    }

    pub fn define_label(&mut self, name: &str, span: &Span, address: i64) -> Result<()> {
        self.define(name, span, Value::Known(address))
    }

    pub fn define_constant(&mut self, name: &str, span: &Span, expr: Expr) -> Result<()> {
        self.define(name, span, Value::Waiting(expr))
    }

    fn define(&mut self, name: &str, span: &Span, value: Value) -> Result<()> {
        if register_named(name).is_some() || name.eq_ignore_ascii_case("PC") {
            return Err(span.error(format!("`{name}` is a register, and cannot be a symbol")));
        }
        let symbol = Symbol { index: self.values.len(), is_label: matches!(value, Value::Known(_)) };
        if let Some(first) = self.defined.define(name, span, symbol) {
            return Err(span.error(format!(
                "`{}` is already defined, at {}",
                span.text(),
                first.span.place()
            )));
        }
        self.values.push(value);
        Ok(())
    }

    /// Whether a name, where it is written, means something already.
    pub fn is_defined(&self, name: &str, written: &Span) -> bool {
        self.defined.get(name, written).is_some() || self.is_predefined(name)
    }

    /// Whether a name is defined on the side where it is written: the user's, or the built-in one.
    pub fn is_own(&self, name: &str, written: &Span) -> bool {
        self.defined.in_own_scope(name, written).is_some()
    }

    /// Whether a name is defined, and in just this spelling.
    pub fn is_spelled(&self, name: &str, written: &Span) -> bool {
        self.defined.get(name, written).is_some_and(|definition| definition.name == name)
    }

    pub fn is_predefined(&self, name: &str) -> bool {
        self.predefined.contains_key(&name.to_lowercase())
    }

    pub fn note_instruction(&mut self, address: i64) {
        self.instructions.insert(address);
    }

    pub fn evaluate(&mut self, expr: &Expr) -> Result<i64> {
        expr.evaluate(|used| self.look_up(used))
    }

    /// Finds the mistakes in constants that nothing uses.
    pub fn check_all(&mut self) -> Result<()> {
        let spans: Vec<Span> = self.defined.iter().map(|definition| definition.span.clone()).collect();
        for (index, span) in spans.iter().enumerate() {
            self.value(index, span)?;
        }
        Ok(())
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.warnings.values().cloned().collect()
    }

    /// Adds the hidden names that have been used, as one of them may be the error's cause.
    pub fn explain(&self, error: Diagnostic) -> Diagnostic {
        self.hidings.values().fold(error, Diagnostic::help)
    }

    fn look_up(&mut self, used: Use) -> Result<i64> {
        let predefined = self.predefined.get(&used.name.to_lowercase());
        let Some(definition) = self.defined.get(used.name, used.span) else {
            return predefined.map(|predefined| predefined.value).ok_or_else(|| self.undefined(used.span));
        };
        let Symbol { index, is_label } = definition.value;
        let Some(predefined) = predefined else { return self.value(index, used.span) };
        let clash =
            Clash { used, predefined: predefined.clone(), defined: definition.span.clone(), is_label };
        self.choose(index, &clash)
    }

    fn choose(&mut self, index: usize, clash: &Clash) -> Result<i64> {
        let is_the_same =
            matches!(self.values[index], Value::Known(value) if value == clash.predefined.value);
        if is_the_same {
            return Ok(clash.predefined.value);
        }
        if !clash.hides() {
            self.warn(index, clash.warning_if_kept());
            return Ok(clash.predefined.value);
        }
        if !clash.used.span.source.is_built_in {
            self.hidings.entry(index).or_insert_with(|| clash.description());
        }
        let value = self.value(index, clash.used.span)?;
        let target =
            Target { is_rom: value < self.ram_base, is_instruction: self.instructions.contains(&value) };
        self.warn(index, clash.warning_if_hidden(&target, &self.main));
        Ok(value)
    }

    fn warn(&mut self, index: usize, warning: Option<Diagnostic>) {
        if let Some(warning) = warning {
            self.warnings.entry(index).or_insert(warning);
        }
    }

    fn value(&mut self, index: usize, span: &Span) -> Result<i64> {
        let value = match std::mem::replace(&mut self.values[index], Value::Evaluating) {
            Value::Known(value) => value,
            Value::Waiting(expr) => deep(|| self.evaluate(&expr))?,
            Value::Evaluating => {
                return Err(span.error(format!("`{}` is defined in terms of itself", span.text())));
            }
        };
        self.values[index] = Value::Known(value);
        Ok(value)
    }

    fn undefined(&self, span: &Span) -> Diagnostic {
        let defined = self.defined.iter().map(|definition| definition.span.text());
        let predefined = self.predefined.values().map(|predefined| predefined.name.as_str());
        span.error(format!("`{}` is not defined", span.text()))
            .suggest(span.text(), defined.chain(predefined))
    }
}
