//! Evaluates a random program directly, in each translation's order.

use std::rc::Rc;

use rpds::List;

use super::generate::{Condition, Expression};
use crate::models::options::Translation;

#[derive(Clone)]
enum Value<'a> {
    Int(i64),
    Parts(Rc<Vec<Value<'a>>>),
    Closure(usize, &'a Expression, Environment<'a>),
    /// The first function of a recursive pair.
    Recursive(&'a Expression, Environment<'a>),
}

type Environment<'a> = List<(usize, Value<'a>)>;

pub enum Raised {
    E(i64),
    Overflow,
    Div,
}

pub struct Evaluator {
    pub translation: Translation,
    pub largest: i64,
    pub ticks: i64,
}

impl Evaluator {
    pub fn program(&mut self, program: &Expression) -> Result<i64, Raised> {
        self.int(program, &Environment::new())
    }

    fn int<'a>(&mut self, expression: &'a Expression, scope: &Environment<'a>) -> Result<i64, Raised> {
        let Value::Int(number) = self.value(expression, scope)? else { panic!("{expression} is no integer") };
        Ok(number)
    }

    fn parts<'a>(
        &mut self,
        expression: &'a Expression,
        scope: &Environment<'a>,
    ) -> Result<Rc<Vec<Value<'a>>>, Raised> {
        let Value::Parts(parts) = self.value(expression, scope)? else { panic!("{expression} has no parts") };
        Ok(parts)
    }

    fn arithmetic(&self, operator: &str, left: i64, right: i64) -> Result<i64, Raised> {
        let quotient = || (left as f64 / right as f64).floor() as i64;
        let result = match operator {
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            _ if right == 0 => return Err(Raised::Div),
            "div" => quotient(),
            _ => left - right * quotient(),
        };
        if (-self.largest - 1..=self.largest).contains(&result) { Ok(result) } else { Err(Raised::Overflow) }
    }

    fn value<'a>(
        &mut self,
        expression: &'a Expression,
        scope: &Environment<'a>,
    ) -> Result<Value<'a>, Raised> {
        Ok(match expression {
            Expression::Number(number) => Value::Int(*number),
            Expression::Variable(name) => scope.iter().find(|(bound, _)| bound == name).unwrap().1.clone(),
            Expression::Tick => {
                self.ticks = self.arithmetic("+", self.ticks, 1)?;
                Value::Int(self.ticks)
            }
            Expression::Arithmetic(operator @ ("+" | "-"), left, right)
                if self.translation == Translation::Simple =>
            {
                let right = self.int(right, scope)?;
                let left = self.int(left, scope)?;
                Value::Int(self.arithmetic(operator, left, right)?)
            }
            Expression::Arithmetic(operator, left, right) => {
                let left = self.int(left, scope)?;
                let right = self.int(right, scope)?;
                Value::Int(self.arithmetic(operator, left, right)?)
            }
            Expression::If(condition, then, otherwise) => {
                let chosen = if self.holds(condition, scope)? { then } else { otherwise };
                self.value(chosen, scope)?
            }
            Expression::Let(name, value, body) => {
                let value = self.value(value, scope)?;
                self.value(body, &scope.push_front((*name, value)))?
            }
            Expression::Function(name, body) => Value::Closure(*name, body, scope.clone()),
            Expression::Apply(function, argument) if self.translation == Translation::Naive => {
                let function = self.value(function, scope)?;
                let argument = self.value(argument, scope)?;
                self.apply(function, argument)?
            }
            Expression::Apply(function, argument) => {
                let argument = self.value(argument, scope)?;
                let function = self.value(function, scope)?;
                self.apply(function, argument)?
            }
            Expression::Pair(first, second) => {
                Value::Parts(vec![self.value(first, scope)?, self.value(second, scope)?].into())
            }
            Expression::Split { pair, names: [x, y], body } => {
                let parts = self.parts(pair, scope)?;
                self.value(
                    body,
                    &scope.push_front((*x, parts[0].clone())).push_front((*y, parts[1].clone())),
                )?
            }
            Expression::List(elements) => Value::Parts(
                elements
                    .iter()
                    .map(|element| self.value(element, scope))
                    .collect::<Result<Vec<_>, _>>()?
                    .into(),
            ),
            Expression::Case { list, names: [x, y], arms } => match &self.parts(list, scope)?[..] {
                [Value::Int(0), ..] => self.value(&arms[0], scope)?,
                [first, _, later @ ..] => {
                    let later = Value::Parts(later.to_vec().into());
                    self.value(&arms[1], &scope.push_front((*x, first.clone())).push_front((*y, later)))?
                }
                _ => self.value(&arms[2], scope)?,
            },
            Expression::Recursive { names, body, .. } => {
                self.value(body, &scope.push_front((names[0], Value::Recursive(expression, scope.clone()))))?
            }
            Expression::Raise(value) => return Err(Raised::E(self.int(value, scope)?)),
            Expression::Handle(body, name, handler) => match self.value(body, scope) {
                Err(Raised::E(number)) => {
                    self.value(handler, &scope.push_front((*name, Value::Int(number))))?
                }
                outcome => outcome?,
            },
        })
    }

    fn apply<'a>(&mut self, function: Value<'a>, argument: Value<'a>) -> Result<Value<'a>, Raised> {
        match (&function, argument) {
            (Value::Closure(name, body, scope), argument) => {
                self.value(body, &scope.push_front((*name, argument)))
            }
            (
                Value::Recursive(Expression::Recursive { names, last, steps, .. }, scope),
                Value::Int(count),
            ) => {
                if count % 4 == 0 {
                    return self.value(last, scope);
                }
                let scope = scope.push_front((names[2], Value::Int(count)));
                let first = self.int(&steps[0], &scope)?;
                self.int(&steps[1], &scope)?;
                let fewer = Value::Int(self.arithmetic("-", count, 1)?);
                let Value::Int(rest) = self.apply(function.clone(), fewer)? else {
                    panic!("the count is an integer")
                };
                self.arithmetic("+", first, rest).map(Value::Int)
            }
            _ => panic!("this is no function"),
        }
    }

    fn holds<'a>(&mut self, condition: &'a Condition, scope: &Environment<'a>) -> Result<bool, Raised> {
        Ok(match condition {
            Condition::Not(inner) => !self.holds(inner, scope)?,
            Condition::Both(left, right) => self.holds(left, scope)? && self.holds(right, scope)?,
            Condition::Either(left, right) => self.holds(left, scope)? || self.holds(right, scope)?,
            Condition::Compare(operator, left, right) => {
                let order = self.int(left, scope)?.cmp(&self.int(right, scope)?);
                operator.contains(if order.is_lt() {
                    '<'
                } else if order.is_gt() {
                    '>'
                } else {
                    '='
                })
            }
        })
    }
}
