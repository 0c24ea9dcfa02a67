//! The types of expressions.

use super::Checker;
use super::environment::{Environment, Meaning, Value};
use super::pattern::{Bound, Patterns, environment_of};
use crate::models::zinc::sml::ast::{self, ExpressionKind as Written, Label};
use crate::models::zinc::sml::typed::{Builtin, Constructor, Expression, ExpressionKind as Kind, Rule};
use crate::models::zinc::sml::types::{Clash, Tycon, Type};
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
                let otherwise = truth(false, span);
                (Kind::If { condition, then, otherwise }, self.types.named(Tycon::BOOL, &[]))
            }
            Written::OrElse(left, right) => {
                let condition = self.condition(left, environment)?;
                let otherwise = self.condition(right, environment)?;
                let then = truth(true, span);
                (Kind::If { condition, then, otherwise }, self.types.named(Tycon::BOOL, &[]))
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
                let raised = self.check(exception, exn, "what is raised", environment)?;
                (Kind::Raise(raised.into()), self.types.fresh())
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
                self.unresolved.operands.push(self.types.operand(ty));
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
        let [parameter, result] = match self.types.as_function(ty) {
            Some(parts) => parts,
            None => {
                // In `1 == 2`, the undeclared name is the mistake.
                if let Written::Name(path) = &argument.kind {
                    self.value(path, environment)?;
                }
                self.as_applied(ty, &function.span, &argument.span)?
            }
        };
        let argument = match &function.kind {
            Written::Name(path) if argument.span.range.start < path.span.range.start => {
                self.operands(argument, parameter, &path.name, environment)?
            }
            Written::Name(path) => {
                self.check(argument, parameter, &format!("the argument of `{}`", path.name), environment)?
            }
            _ => self.check(argument, parameter, "this argument", environment)?,
        };
        Ok((Kind::Apply(checked.into(), argument.into()), result))
    }

    /// Makes a function's type of one that was not known to be, and returns its argument and result.
    fn as_applied(&mut self, ty: Type, function: &Span, argument: &Span) -> Result<[Type; 2]> {
        let parameter = self.types.fresh();
        let result = self.types.fresh();
        let needed = self.types.function(parameter, result);
        let Err(clash) = self.types.unify(ty, needed) else { return Ok([parameter, result]) };
        self.check_steps().map_err(|error| error.at(function))?;
        if !matches!(clash, Clash::Different) {
            return Err(self.mismatch(function, ty, needed, "this function", clash));
        }
        let found = self.show(ty);
        let error = function.error(format!(
            "type error: this has type {found}, but a function is needed, as an argument follows"
        ));
        Err(if argument.line() > function.line() {
            error.help(format!("if line {} starts something new, put a `;` before it", argument.line()))
        } else {
            error.help("there may be an argument too many, or an operator, a `,` or a `;` too few")
        })
    }

    /// Checks the operands of an infix function one at a time, so that an error points at the wrong one.
    fn operands(
        &mut self,
        pair: &ast::Expression,
        needed: Type,
        operator: &str,
        environment: &Environment,
    ) -> Result<Expression> {
        let (Written::Record(operands), Some(&[(Label::Number(1), left), (Label::Number(2), right)])) =
            (&pair.kind, self.types.fields(needed).map(Vec::as_slice))
        else {
            return self.check(pair, needed, &format!("the pair of operands of `{operator}`"), environment);
        };
        let mut checked = Vec::new();
        for ((label, operand), (side, ty)) in operands.iter().zip([("left", left), ("right", right)]) {
            let what = format!("the {side} operand of `{operator}`");
            checked.push((label.clone(), self.check(operand, ty, &what, environment)?));
        }
        Ok(Expression { kind: Kind::Record(checked), span: pair.span.clone() })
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
            let inner = environment.with(&environment_of(bound)?);
            let body = self.check(&rule.body, result, "this result", &inner)?;
            checked.push(Rule { patterns, body, span: rule.patterns[0].span.clone() });
        }
        Ok(checked)
    }
}
