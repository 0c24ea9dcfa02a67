//! What only the type checker puts in an expression.

use super::Desugarer;
use super::constructors::{Constructor, Number};
use super::matching::{Fallback, Outcome, Row};
use crate::arch::data::NIL;
use crate::models::ski::core::{Alternative, Case, Id, Node, Otherwise};
use crate::models::ski::haskell::ast::{Expr, Origin, Qualifier, Statement, TypedExpr, Update, ValueId};
use crate::models::ski::haskell::check::{Definition, LIST, TypeId};
use crate::text::{Result, Span, deep};

impl<'a> Desugarer<'a> {
    pub(super) fn typed_expression(&mut self, typed: &'a TypedExpr, span: &'a Span) -> Result<Id> {
        match typed {
            TypedExpr::Global(value, slots) => {
                let dictionaries = self.specialiser().dictionaries(*slots)?;
                self.overloaded(*value, dictionaries, span)
            }
            TypedExpr::Local(slots) => {
                let dictionaries = self.specialiser().dictionaries(*slots)?;
                self.overloaded_local(dictionaries, span)
            }
            TypedExpr::Number(number) => self.number(number, span),
            TypedExpr::Postfix(steps) => {
                let mut values = Vec::new();
                for (expr, count) in steps {
                    let function = self.expression(expr)?;
                    let operands = values.split_off(values.len() - count);
                    values.push(self.call(function, operands));
                }
                Ok(values[0])
            }
            TypedExpr::Do(statements, last) => self.statements(statements, last),
            TypedExpr::Update(update) => self.update(update, span),
            TypedExpr::Fail(text) => Ok(self.failure(text, span)),
        }
    }

    /// An application, in which a change of type alone leaves no trace.
    pub(super) fn call(&mut self, function: Id, mut arguments: Vec<Id>) -> Id {
        match self.core[function] {
            Node::Global(global)
                if matches!(self.definitions[global].body, super::Body::Identity)
                    && !arguments.is_empty() =>
            {
                let inner = arguments.remove(0);
                self.call(inner, arguments)
            }
            _ => self.core.apply(function, arguments),
        }
    }

    pub(super) fn statements(&mut self, statements: &'a [Statement], last: &'a Expr) -> Result<Id> {
        let Some((Statement { qualifier, bind, failure }, rest)) = statements.split_first() else {
            return self.expression(last);
        };
        deep(|| {
            let (action, continuation) = match qualifier {
                Qualifier::Let(declarations) => {
                    return self.local(declarations, |this| this.statements(rest, last));
                }
                Qualifier::Test(action) => (self.expression(action)?, self.statements(rest, last)?),
                Qualifier::Bind(pattern, action) => {
                    let action = self.expression(action)?;
                    let result = self.core.fresh();
                    let otherwise = self.core.fresh();
                    let fallback = if failure.is_some() {
                        Fallback::Goto(otherwise)
                    } else {
                        Fallback::Fail(&pattern.span)
                    };
                    let row = Row::new(vec![self.resolve(pattern)?], Outcome::Statements(rest, last));
                    let mut body = self.rows(&[result], vec![row], fallback)?;
                    if let Some(failure) = failure {
                        let failure = self.expression(failure)?;
                        body = self.core.bind((otherwise, &pattern.span), failure, true, body);
                    }
                    (action, self.core.lambda(&[result], body))
                }
            };
            let bind = self.expression(bind.as_ref().expect("only a `let` has none"))?;
            Ok(self.core.apply(bind, [action, continuation]))
        })
    }

    fn update(&mut self, Update { record, values, constructors }: &'a Update, span: &'a Span) -> Result<Id> {
        let subject = self.expression(record)?;
        let values = self.expressions(values)?;
        if let Definition::Constructor { ty, .. } =
            self.specialiser().checker.definition(constructors[0].0)?
            && self.specialiser().checker.data_types[ty.0].is_newtype
        {
            return Ok(values[0]);
        }
        let vars = self.core.fresh_many(values.len());
        let mut alternatives = Vec::new();
        for (constructor, positions) in constructors {
            let number = self.constructor_number(*constructor, span)?;
            let fields = self.core.fresh_many(positions.len());
            let new: Vec<_> = positions
                .iter()
                .zip(&fields)
                .map(|(position, &old)| position.map_or(old, |at| vars[at]))
                .collect();
            let function = self.constructor(number, span);
            alternatives.push(Alternative {
                key: self.key(number, span),
                body: self.core.apply_vars(function, &new),
                fields,
            });
        }
        let otherwise = Otherwise::Fail(self.site(span));
        let case = Case { combinator: self.built_in("case", span), subject, alternatives, otherwise };
        let body = self.core.add(Node::Case(case.into()));
        Ok(vars
            .into_iter()
            .zip(values)
            .fold(body, |body, (var, value)| self.core.bind((var, span), value, false, body)))
    }

    pub(super) fn constructor_number(&mut self, constructor: ValueId, span: &Span) -> Result<Number> {
        let Definition::Constructor { ty, index } = self.specialiser().checker.definition(constructor)?
        else {
            unreachable!("the checker has found it to be a constructor")
        };
        let first = match self.specialiser().first_constructors.get(&ty) {
            Some(&first) => first,
            None => self.number_constructors(ty, span)?,
        };
        self.specialiser().first_constructors.insert(ty, first);
        Ok(first + index as Number)
    }

    /// A type's constructors get their numbers only once one is used. Returns that of the first.
    fn number_constructors(&mut self, id: TypeId, span: &Span) -> Result<Number> {
        let ty = &self.specialiser.as_ref().expect("the program has types").checker.data_types[id.0];
        let shared = self.constructors.find(Origin::Prelude, &ty.constructors[0].name);
        match shared {
            _ if id == LIST => return Ok(NIL),
            _ if ty.is_tuple() => return self.constructors.tuple(ty.parameters.len(), span),
            Some(number) if ty.is_in_base => return Ok(number),
            _ => {}
        }
        let first = self.constructors.all.len() as Number;
        for constructor in &ty.constructors {
            let fields = constructor.fields.iter().map(|field| field.is_strict).collect();
            self.constructors.add(
                Constructor { name: constructor.name.clone(), fields, ..Constructor::default() },
                span,
            )?;
        }
        Ok(first)
    }
}
