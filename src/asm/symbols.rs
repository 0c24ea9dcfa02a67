//! Labels and constants. Their names ignore letter case.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::environment::Environment;
use super::expr::Expr;
use crate::text::{Result, Span, deep};

enum Value {
    Known(i64),
    /// A constant that uses a symbol defined further on.
    Waiting(Expr),
    Evaluating,
}

pub struct Symbols {
    defined: IndexMap<String, (Span, Value)>,
    /// The source's own symbols shadow these.
    predefined: HashMap<String, i64>,
}

impl Symbols {
    pub fn new(environment: &Environment) -> Self {
        let map = environment.width.symbols().into_iter();
        let combinators = environment.combinators.iter().map(|export| (export.name.as_str(), export.code));
        let predefined =
            combinators.chain(map).map(|(name, value)| (name.to_lowercase(), value.into())).collect();
        Self { defined: IndexMap::new(), predefined }
    }

    pub fn define(&mut self, name: &str, span: &Span, expr: Expr) -> Result<()> {
        let known = |name: &str| matches!(self.defined.get(&name.to_lowercase()), Some((_, Value::Known(_))));
        let value = if expr.symbols().all(known) {
            Value::Known(self.evaluate(&expr)?)
        } else {
            Value::Waiting(expr)
        };
        match self.defined.insert(name.to_lowercase(), (span.clone(), value)) {
            Some((first, _)) => {
                Err(span.error(format!("`{}` is already defined, at {}", span.text(), first.place())))
            }
            None => Ok(()),
        }
    }

    pub fn evaluate(&mut self, expr: &Expr) -> Result<i64> {
        expr.evaluate(|name, span| self.look_up(name, span))
    }

    /// Finds the mistakes in constants that nothing uses.
    pub fn check_all(&mut self) -> Result<()> {
        let all: Vec<(String, Span)> =
            self.defined.iter().map(|(name, (span, _))| (name.clone(), span.clone())).collect();
        all.iter().try_for_each(|(name, span)| self.look_up(name, span).map(drop))
    }

    fn look_up(&mut self, name: &str, span: &Span) -> Result<i64> {
        let key = name.to_lowercase();
        let Some((index, _, (_, slot))) = self.defined.get_full_mut(&key) else {
            return self.predefined.get(&key).copied().ok_or_else(|| {
                let known = self.defined.values().map(|(span, _)| span.text().to_owned());
                let known = known.chain(self.predefined.keys().map(|name| name.to_uppercase()));
                span.error(format!("`{}` is not defined", span.text())).suggest(span.text(), known)
            });
        };
        let value = match std::mem::replace(slot, Value::Evaluating) {
            Value::Known(value) => value,
            Value::Waiting(expr) => deep(|| self.evaluate(&expr))?,
            Value::Evaluating => {
                return Err(span.error(format!("`{}` is defined in terms of itself", span.text())));
            }
        };
        self.defined[index].1 = Value::Known(value);
        Ok(value)
    }
}
