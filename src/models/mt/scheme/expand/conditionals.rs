//! `if` and the forms that are built on it.

use super::Expander;
use super::keywords::malformed;
use crate::models::mt::code::Operation;
use crate::models::mt::scheme::datum::Datum;
use crate::models::mt::scheme::tree::{Expression, Form, Step, VariableId};
use crate::text::{Result, Span};

fn choice(test: Expression, value: Expression, otherwise: Expression, span: &Span) -> Expression {
    Expression::block(vec![Step::Exit { test, value }], otherwise, span)
}

impl<'a> Expander<'a> {
    pub(super) fn if_else(&mut self, form: &'a Datum) -> Result<Expression> {
        let (test, consequent, alternative) = match form.operands() {
            [test, consequent] => (test, consequent, None),
            [test, consequent, alternative] => (test, consequent, Some(alternative)),
            _ => return Err(malformed(form, form)),
        };
        let test = self.expression(test)?;
        let consequent = self.expression(consequent)?;
        let alternative = match alternative {
            Some(alternative) => self.expression(alternative)?,
            None => Form::void().at(&form.span),
        };
        Ok(choice(test, consequent, alternative, &form.span))
    }

    /// `when`, or `unless` if the test is to be false.
    pub(super) fn when(&mut self, wanted: bool, form: &'a Datum) -> Result<Expression> {
        let [test, body @ ..] = form.operands() else { return Err(malformed(form, form)) };
        let test = self.expression(test)?;
        let body = self.body(body, form)?;
        let nothing = Form::void().at(&form.span);
        Ok(if wanted {
            choice(test, body, nothing, &form.span)
        } else {
            choice(test, nothing, body, &form.span)
        })
    }

    pub(super) fn logic(&mut self, stops_on: bool, form: &'a Datum) -> Result<Expression> {
        Ok(Form::logic(stops_on, self.expressions(form.operands())?).at(&form.span))
    }

    pub(super) fn assert(&mut self, form: &'a Datum) -> Result<Expression> {
        let span = &form.span;
        let [test] = form.operands() else { return Err(malformed(form, form)) };
        let failure = self.call_builtin("error", vec![Form::string("assertion failed").at(span)], span);
        Ok(Form::logic(true, vec![self.expression(test)?, failure]).at(span))
    }

    pub(super) fn cond(&mut self, form: &'a Datum) -> Result<Expression> {
        let mut steps = Vec::new();
        let mut otherwise = Form::void().at(&form.span);
        for clause in form.operands() {
            let Some([test, body @ ..]) = clause.list() else { return Err(malformed(form, clause)) };
            if self.is_else(test, clause, form)? {
                otherwise = self.body(body, form)?;
                continue;
            }
            let test = self.expression(test)?;
            let exit = if body.is_empty() || self.is_keyword(&body[0], "=>") {
                let kept = self.temporary(test, &mut steps);
                let test = || Form::Variable(kept).at(&clause.span);
                let value = if body.is_empty() { test() } else { self.consequent(kept, body, form)? };
                Step::Exit { test: test(), value }
            } else {
                Step::Exit { test, value: self.body(body, form)? }
            };
            steps.push(exit);
        }
        Ok(Expression::block(steps, otherwise, &form.span))
    }

    pub(super) fn case(&mut self, form: &'a Datum) -> Result<Expression> {
        let [key, clauses @ ..] = form.operands() else { return Err(malformed(form, form)) };
        let mut steps = Vec::new();
        let key = self.expression(key)?;
        let key = self.temporary(key, &mut steps);
        let mut otherwise = Form::void().at(&form.span);
        for clause in clauses {
            let span = &clause.span;
            let Some([data, body @ ..]) = clause.list() else { return Err(malformed(form, clause)) };
            if self.is_else(data, clause, form)? {
                otherwise = self.consequent(key, body, form)?;
                continue;
            }
            let mut tests = Vec::new();
            for datum in data.list().ok_or_else(|| malformed(form, data))? {
                let operands = vec![Form::Variable(key).at(span), self.quoted(datum)?];
                tests.push(Form::Primitive(Operation::IsSame, operands).at(span));
            }
            let test = Form::logic(true, tests).at(span);
            steps.push(Step::Exit { test, value: self.consequent(key, body, form)? });
        }
        Ok(Expression::block(steps, otherwise, &form.span))
    }

    fn is_else(&self, test: &Datum, clause: &Datum, form: &Datum) -> Result<bool> {
        let is_else = self.is_keyword(test, "else");
        if is_else && !form.operands().last().is_some_and(|last| std::ptr::eq(last, clause)) {
            let error = clause.span.error("`else` must be the last clause");
            return Err(error.help("move it to the end, or look for a missing `)` after it"));
        }
        Ok(is_else)
    }

    /// A clause's body, or `=> procedure`, which is called with the value that was tested.
    fn consequent(&mut self, tested: VariableId, body: &'a [Datum], form: &Datum) -> Result<Expression> {
        match body {
            [arrow, receiver] if self.is_keyword(arrow, "=>") => {
                let span = &receiver.span;
                Ok(Form::call(self.expression(receiver)?, vec![Form::Variable(tested).at(span)]).at(span))
            }
            _ => self.body(body, form),
        }
    }
}
