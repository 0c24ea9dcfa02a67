//! Constants, `quote` and `quasiquote`.

use super::Expander;
use super::keywords::{malformed, misplaced};
use crate::models::mt::code::{Operand, Operation};
use crate::models::mt::scheme::datum::{Datum, Shape};
use crate::models::mt::scheme::tree::{Expression, Form, MAIN, Step, Variable};
use crate::text::{Result, Span, deep};

/// The expression that builds a datum.
fn built(datum: &Datum) -> Result<Expression> {
    let span = &datum.span;
    let form = match &datum.shape {
        Shape::Integer(number) => Form::integer(*number),
        Shape::LargeInteger(digits) => {
            Form::Primitive(Operation::StringToNumber, vec![Form::string(digits).at(span)])
        }
        Shape::Real(number) => Form::Constant(Operation::MakeReal, Operand::Real(*number)),
        Shape::Boolean(truth) => Form::boolean(*truth),
        Shape::Character(c) => Form::Constant(Operation::MakeCharacter, Operand::Integer(*c as i32)),
        Shape::String(text) => Form::string(text),
        Shape::Symbol(name) => Form::Constant(Operation::MakeSymbol, Operand::Name(name.clone())),
        Shape::List { items, tail } => {
            let parts = deep(|| items.iter().chain(tail.as_deref()).map(built).collect::<Result<_>>())?;
            if tail.is_some() { Form::List(parts) } else { Form::list(parts, span) }
        }
        Shape::Refused(refusal) => return Err(refusal.clone()),
    };
    Ok(form.at(span))
}

/// The level of quasiquotation inside `(keyword datum)`, if that changes it.
fn level_inside(items: &[Datum], level: usize) -> Option<usize> {
    let [keyword, _] = items else { return None };
    match keyword.symbol()? {
        "quasiquote" => Some(level + 1),
        "unquote" | "unquote-splicing" => Some(level - 1),
        _ => None,
    }
}

impl<'a> Expander<'a> {
    pub(super) fn quote(&mut self, form: &Datum) -> Result<Expression> {
        let [datum] = form.operands() else { return Err(malformed(form, form)) };
        self.quoted(datum)
    }

    /// A constant that takes work to build is built once, and kept in a global.
    pub(super) fn quoted(&mut self, datum: &Datum) -> Result<Expression> {
        let value = built(datum)?;
        // The library cannot count on a prologue, which the user may interrupt at the prompt.
        if matches!(value.form, Form::Constant(..)) || self.current == MAIN || self.is_in_library {
            return Ok(value);
        }
        let name = self.names.global_names.fresh("'constant");
        let global = self.variable(Variable::Global(name));
        self.prologue.push(Step::Bind(global, value));
        Ok(Form::Variable(global).at(&datum.span))
    }

    pub(super) fn quasiquote(&mut self, form: &'a Datum) -> Result<Expression> {
        let [datum] = form.operands() else { return Err(malformed(form, form)) };
        self.template(datum, 1)
    }

    fn template(&mut self, datum: &'a Datum, level: usize) -> Result<Expression> {
        match &datum.shape {
            Shape::List { items, tail } if !items.is_empty() => {
                if level == 1 && datum.head() == Some("unquote-splicing") {
                    return Err(misplaced(datum));
                }
                deep(|| self.list_template(items, tail.as_deref(), level, &datum.span))
            }
            _ => self.quoted(datum),
        }
    }

    fn list_template(
        &mut self,
        items: &'a [Datum],
        tail: Option<&'a Datum>,
        mut level: usize,
        span: &Span,
    ) -> Result<Expression> {
        // The lists to append, and the items since the last of them.
        let mut lists = Vec::new();
        let mut run = Vec::new();
        let mut end = None;
        for (index, item) in items.iter().enumerate() {
            // `(a . ,b)` was read as `(a unquote b)`.
            if tail.is_none()
                && let Some(inner) = level_inside(&items[index..], level)
            {
                if inner == 0 {
                    end = Some(self.expression(&items[index + 1])?);
                    break;
                }
                level = inner;
            }
            match item.operands() {
                [list] if level == 1 && item.head() == Some("unquote-splicing") => {
                    if !run.is_empty() {
                        lists.push(Form::list(std::mem::take(&mut run), span).at(span));
                    }
                    lists.push(self.expression(list)?);
                }
                _ => run.push(self.template(item, level)?),
            }
        }
        if let Some(tail) = tail {
            end = Some(self.quoted(tail)?);
        }
        if run.is_empty() {
            lists.extend(end);
        } else {
            run.push(end.unwrap_or_else(|| Form::nil().at(span)));
            lists.push(Form::List(run).at(span));
        }
        Ok(if lists.len() == 1 { lists.remove(0) } else { self.call_builtin("append", lists, span) })
    }
}
