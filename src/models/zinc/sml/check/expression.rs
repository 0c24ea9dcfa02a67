//! The types of expressions.

use super::Checker;
use super::environment::{Environment, Meaning, Value};
use super::pattern::{Bound, Patterns, environment_of};
use crate::models::zinc::sml::ast::{self, ExpressionKind as Written};
use crate::models::zinc::sml::typed::{Builtin, Constructor, Expression, ExpressionKind as Kind, Rule};
use crate::models::zinc::sml::types::{Tycon, Type};
use crate::text::{Result, Span, deep};

fn truth(value: bool, span: &Span) -> Box<Expression> {
    let kind = Kind::Builtin(Builtin::Constructor(Constructor::boolean(value)));
    Box::new(Expression { kind, span: span.clone() })
}

impl Checker {
    /// Checks that an expression has the type that its place needs. `what` is its name in an error.
    pub(super) fn check(
        &mut self,
        expression: &ast::Expression,
        needed: Type,
        what: &str,
        environment: &Environment,
    ) -> Result<Expression> {
        // A function learns its type first, so that a wrong recursive call is blamed where it stands.
        if let Written::Function(rules) = &expression.kind {
            let parameters: Vec<Type> = rules[0].patterns.iter().map(|_| self.types.fresh()).collect();
            let result = self.types.fresh();
            let ty = parameters.iter().rfold(result, |ty, &parameter| self.types.function(parameter, ty));
            let is_open = self.types.head(needed).is_none() && self.types.unify(ty, needed).is_ok();
            let kind = Kind::Function(self.rules(rules, &parameters, result, environment)?);
            if !is_open {
                self.agree(&expression.span, ty, needed, what)?;
            }
            return Ok(Expression { kind, span: expression.span.clone() });
        }
        let (checked, ty) = self.infer(expression, environment)?;
        self.agree(&expression.span, ty, needed, what)?;
        Ok(checked)
    }

    fn condition(
        &mut self,
        expression: &ast::Expression,
        environment: &Environment,
    ) -> Result<Box<Expression>> {
        let truth = self.types.named(Tycon::BOOL, &[]);
        self.check(expression, truth, "this condition", environment).map(Box::new)
    }

    pub(super) fn infer(
        &mut self,
        expression: &ast::Expression,
        environment: &Environment,
    ) -> Result<(Expression, Type)> {
        let (kind, ty) = deep(|| self.infer_kind(expression, environment))?;
        Ok((Expression { kind, span: expression.span.clone() }, ty))
    }

    fn infer_kind(
        &mut self,
        expression: &ast::Expression,
        environment: &Environment,
    ) -> Result<(Kind, Type)> {
        let span = &expression.span;
        Ok(match &expression.kind {
            Written::Literal(literal) => (Kind::Literal(literal.clone()), self.literal(literal, span)?),
            Written::Name(path) => {
                let value = self.value(path, environment)?;
                self.use_of(&value, span)?
            }
            Written::Primitive(name, written) => {
                let ty = self.ty(written, environment)?;
                if self.types.as_function(ty).is_none() {
                    return Err(span.error("a primitive must be a function"));
                }
                (Kind::Builtin(Builtin::Primitive(name.clone(), ty)), ty)
            }
            Written::Selector(label) => {
                let field = self.types.fresh();
                let record = self.open_record(vec![(label.clone(), field)], span);
                let ty = self.types.function(record, field);
                (Kind::Builtin(Builtin::Selector(label.clone(), ty)), ty)
            }
            Written::Record(fields) => {
                let mut checked = Vec::new();
                let mut types = Vec::new();
                for (label, field) in fields {
                    let (field, ty) = self.infer(field, environment)?;
                    checked.push((label.clone(), field));
                    types.push((label.clone(), ty));
                }
                (Kind::Record(checked), self.types.record(types))
            }
            Written::List(elements) => {
                let ty = self.types.fresh();
                let checked =
                    elements.iter().map(|element| self.check(element, ty, "this element", environment));
                (Kind::List(checked.collect::<Result<_>>()?), self.types.named(Tycon::LIST, &[ty]))
            }
            Written::Sequence(steps) => {
                let mut checked = Vec::new();
                let mut last = self.types.fresh();
                for step in steps {
                    let (step, ty) = self.infer(step, environment)?;
                    checked.push(step);
                    last = ty;
                }
                (Kind::Sequence(checked), last)
            }
            Written::Let(declarations, body) => {
                let mut checked = Vec::new();
                let bound = self.declarations(declarations, environment, &mut checked)?;
                let (body, ty) = self.infer(body, &environment.with(&bound))?;
                (Kind::Let(checked, body.into()), ty)
            }
            Written::Apply(function, argument) => self.application(function, argument, environment)?,
            Written::Typed(inner, written) => {
                let ty = self.ty(written, environment)?;
                (self.check(inner, ty, "this expression", environment)?.kind, ty)
            }
            Written::AndAlso(left, right) => {
                let condition = self.condition(left, environment)?;
                let then = self.condition(right, environment)?;
                (
                    Kind::If { condition, then, otherwise: truth(false, span) },
                    self.types.named(Tycon::BOOL, &[]),
                )
            }
            Written::OrElse(left, right) => {
                let condition = self.condition(left, environment)?;
                let otherwise = self.condition(right, environment)?;
                (
                    Kind::If { condition, then: truth(true, span), otherwise },
                    self.types.named(Tycon::BOOL, &[]),
                )
            }
            Written::If { condition, then, otherwise } => {
                let condition = self.condition(condition, environment)?;
                let (then, ty) = self.infer(then, environment)?;
                let otherwise = self.check(otherwise, ty, "the `else` branch", environment)?;
                (Kind::If { condition, then: then.into(), otherwise: otherwise.into() }, ty)
            }
            Written::While(condition, body) => {
                let condition = self.condition(condition, environment)?;
                let (body, _) = self.infer(body, environment)?;
                (Kind::While(condition, body.into()), self.types.tuple(&[]))
            }
            Written::Raise(exception) => {
                let exn = self.types.named(Tycon::EXN, &[]);
                (
                    Kind::Raise(self.check(exception, exn, "what is raised", environment)?.into()),
                    self.types.fresh(),
                )
            }
            Written::Handle(body, rules) => {
                let (body, ty) = self.infer(body, environment)?;
                let exn = self.types.named(Tycon::EXN, &[]);
                (Kind::Handle(body.into(), self.rules(rules, &[exn], ty, environment)?), ty)
            }
            Written::Case(subject, rules) => {
                let (subject, matched) = self.infer(subject, environment)?;
                let ty = self.types.fresh();
                (Kind::Case(subject.into(), self.rules(rules, &[matched], ty, environment)?), ty)
            }
            Written::Function(_) => {
                let ty = self.types.fresh();
                (self.check(expression, ty, "this function", environment)?.kind, ty)
            }
        })
    }

    pub(super) fn use_of(&mut self, value: &Value, span: &Span) -> Result<(Kind, Type)> {
        let ty = self.instance(value.scheme, span)?;
        let function = self.types.as_function(ty);
        let builtin = match &value.meaning {
            Meaning::Variable(variable) => return Ok((Kind::Variable(*variable), ty)),
            Meaning::Constructor(constructor) => Builtin::Constructor(constructor.clone()),
            Meaning::Exception(name) => Builtin::Exception { name: *name, has_argument: function.is_some() },
            Meaning::Ref => Builtin::Ref,
            Meaning::Operator(operator) => {
                self.unresolved.push((self.types.operand(ty), span.clone()));
                Builtin::Operator(*operator, ty)
            }
        };
        Ok((Kind::Builtin(builtin), ty))
    }

    fn application(
        &mut self,
        function: &ast::Expression,
        argument: &ast::Expression,
        environment: &Environment,
    ) -> Result<(Kind, Type)> {
        let (checked, ty) = self.infer(function, environment)?;
        let [parameter, result] =
            self.types.as_function(ty).unwrap_or_else(|| [self.types.fresh(), self.types.fresh()]);
        let needed = self.types.function(parameter, result);
        let is_function = self.types.head(ty) == Some(Tycon::FUNCTION);
        let what = match &function.kind {
            Written::Name(path) if argument.span.range.start < path.span.range.start => {
                format!("the pair of operands of `{}`", path.name)
            }
            Written::Name(path) => format!("the argument of `{}`", path.name),
            _ => "this argument".into(),
        };
        let argument = self.check(argument, parameter, &what, environment)?;
        if !is_function {
            self.agree(&function.span, ty, needed, "this is applied to an argument. It")?;
        }
        Ok((Kind::Apply(checked.into(), argument.into()), result))
    }

    fn rules(
        &mut self,
        rules: &[ast::Rule],
        matched: &[Type],
        result: Type,
        environment: &Environment,
    ) -> Result<Vec<Rule>> {
        let mut checked = Vec::new();
        for rule in rules {
            let mut bound = Bound::new();
            let mut checker = Patterns { checker: self, environment, bound: &mut bound };
            let patterns = rule.patterns.iter().zip(matched).map(|(pattern, &ty)| checker.check(pattern, ty));
            let patterns = patterns.collect::<Result<_>>()?;
            let body =
                self.check(&rule.body, result, "this result", &environment.with(&environment_of(bound)?))?;
            checked.push(Rule { patterns, body, span: rule.patterns[0].span.clone() });
        }
        Ok(checked)
    }
}
