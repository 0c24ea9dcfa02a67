//! Writes the code that prints a value of some type. A value does not say what it is, but its type does.
//!
//! A printer takes the value, and then whether it stands as a constructor's argument.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::Checker;
use super::environment::{Environment, Meaning, Value};
use crate::models::zinc::sml::ast::{Fields, Literal, Path, is_tuple};
use crate::models::zinc::sml::typed::{
    Builtin, Constructor, Declaration, Expression, ExpressionKind as Kind, Pattern, Rule, Variable,
};
use crate::models::zinc::sml::types::{Node, Tycon, Type};
use crate::text::{Result, Span, deep};

/// The structure of the Basis that has the printers of predefined types.
const HELPERS: &str = "ValuePrinting";

/// Structures can hold each other many times over, so only so many are searched for exceptions.
const MAX_SEARCHED: usize = 1000;

struct Printers<'a> {
    checker: &'a mut Checker,
    /// It has the exceptions whose arguments can be shown.
    environment: &'a Environment,
    span: Span,
    functions: Vec<(Variable, Expression)>,
    /// Each takes printers for the datatype's parameters first.
    by_tycon: HashMap<Tycon, Variable>,
}

/// The printers that are at hand in one function: those of its parameters, and those made from them.
#[derive(Default)]
struct Local {
    printers: HashMap<Type, Variable>,
    functions: Vec<(Variable, Expression)>,
}

impl Checker {
    /// The declaration that evaluates an expression, and writes its value to the VALUE port.
    pub(super) fn print(
        &mut self,
        value: Expression,
        ty: Type,
        environment: &Environment,
    ) -> Result<Declaration> {
        let span = value.span.clone();
        let mut printers =
            Printers { checker: self, environment, span, functions: Vec::new(), by_tycon: HashMap::new() };
        Ok(Declaration::Value { pattern: Pattern::Any, value: printers.whole(value, ty)? })
    }

    pub(super) fn print_text(&mut self, text: &str, span: &Span) -> Expression {
        let text =
            Expression { kind: Kind::Literal(Literal::String(text.as_bytes().into())), span: span.clone() };
        self.primitive_call("ml_value_text", text)
    }

    fn primitive_call(&mut self, name: &str, argument: Expression) -> Expression {
        let parameter = self.types.fresh();
        let ignored = self.types.fresh();
        let kind = Kind::Builtin(Builtin::Primitive(name.into(), self.types.function(parameter, ignored)));
        let span = argument.span.clone();
        Expression {
            kind: Kind::Apply(Expression { kind, span: span.clone() }.into(), argument.into()),
            span,
        }
    }
}

impl Printers<'_> {
    fn whole(&mut self, value: Expression, ty: Type) -> Result<Expression> {
        // The paper's examples have these types, and their code should stand nearly alone.
        match self.checker.types.head(ty) {
            Some(Tycon::INT) => return Ok(self.checker.primitive_call("ml_value_int", value)),
            Some(Tycon::FUNCTION) => return Ok(self.checker.primitive_call("ml_value_function", value)),
            _ => {}
        }
        let mut local = Local::default();
        let printed = self.call(ty, value, false, &mut local)?;
        local.functions.append(&mut self.functions);
        Ok(self.at(Kind::Let(vec![Declaration::Recursive(local.functions)], printed.into())))
    }

    fn at(&self, kind: Kind) -> Expression {
        Expression { kind, span: self.span.clone() }
    }

    fn text(&mut self, text: &str) -> Expression {
        self.checker.print_text(text, &self.span)
    }

    fn fresh(&mut self) -> Variable {
        self.checker.variables.fresh(None)
    }

    fn apply(&self, function: Expression, arguments: impl IntoIterator<Item = Expression>) -> Expression {
        arguments
            .into_iter()
            .fold(function, |function, argument| self.at(Kind::Apply(function.into(), argument.into())))
    }

    fn basis_value(&mut self, structure: &str, name: &str) -> Result<Expression> {
        let path = Path { structures: vec![structure.into()], name: name.into(), span: self.span.clone() };
        let value = self.checker.value(&path, &Environment::default())?;
        let (kind, _) = self.checker.use_of(&value, &self.span)?;
        Ok(self.at(kind))
    }

    fn call(
        &mut self,
        ty: Type,
        value: Expression,
        is_argument: bool,
        local: &mut Local,
    ) -> Result<Expression> {
        let printer = self.printer(ty, local)?;
        let is_argument = self.at(Kind::Builtin(Builtin::Constructor(Constructor::boolean(is_argument))));
        Ok(self.apply(printer, [value, is_argument]))
    }

    fn printer(&mut self, ty: Type, local: &mut Local) -> Result<Expression> {
        let ty = self.checker.types.find(ty);
        if !local.printers.contains_key(&ty) {
            let value = self.fresh();
            let is_argument = self.fresh();
            let body = deep(|| self.body(ty, value, is_argument, local))?;
            let printer = self.fresh();
            let function = self.at(Kind::Function(vec![self.rule([bind(value), bind(is_argument)], body)]));
            local.functions.push((printer, function));
            local.printers.insert(ty, printer);
        }
        Ok(self.at(Kind::Variable(local.printers[&ty])))
    }

    fn rule(&self, patterns: impl IntoIterator<Item = Pattern>, body: Expression) -> Rule {
        Rule { patterns: patterns.into_iter().collect(), body, span: self.span.clone() }
    }

    fn body(
        &mut self,
        ty: Type,
        value: Variable,
        is_argument: Variable,
        local: &mut Local,
    ) -> Result<Expression> {
        let (tycon, parameters) = match self.checker.types.node(ty).clone() {
            Node::Unknown(_) => return Ok(self.text("?")),
            Node::Record(fields) => return self.record(&fields, ty, value, local),
            Node::Named(tycon, parameters) => (tycon, parameters),
        };
        let name = self.checker.types.tycon(tycon).name.clone();
        let printer = match tycon {
            Tycon::FUNCTION => return Ok(self.text("fn")),
            Tycon::REAL => {
                let to_string = self.real_to_string()?;
                let printer = self.basis_value(HELPERS, "withText")?;
                self.apply(printer, [to_string])
            }
            _ if tycon == Tycon::EXN || self.checker.datatypes.contains_key(&tycon) => {
                let printer = self.datatype(tycon)?;
                self.at(Kind::Variable(printer))
            }
            _ if Tycon::predefined().any(|predefined| predefined == tycon) => {
                self.basis_value(HELPERS, &format!("{name}Value"))?
            }
            _ => return Ok(self.text("?")),
        };
        let mut arguments =
            parameters.into_iter().map(|ty| self.printer(ty, local)).collect::<Result<Vec<_>>>()?;
        arguments.extend([value, is_argument].map(|variable| self.at(Kind::Variable(variable))));
        Ok(self.apply(printer, arguments))
    }

    /// `Real.fmt (StringCvt.GEN (SOME 10))`, since Poly/ML shows fewer digits than Real.toString.
    fn real_to_string(&mut self) -> Result<Expression> {
        let some = self.checker.basis.values["SOME"].clone();
        let (some, _) = self.checker.use_of(&some, &self.span)?;
        let digits = self.apply(self.at(some), [self.at(Kind::Literal(Literal::Integer(10)))]);
        let general = self.basis_value("StringCvt", "GEN")?;
        let format = self.basis_value("Real", "fmt")?;
        Ok(self.apply(format, [self.apply(general, [digits])]))
    }

    fn record(
        &mut self,
        fields: &Fields<Type>,
        ty: Type,
        value: Variable,
        local: &mut Local,
    ) -> Result<Expression> {
        let is_tuple = is_tuple(fields);
        let mut steps = vec![self.text(if is_tuple { "(" } else { "{" })];
        for (position, (label, field)) in fields.iter().enumerate() {
            let comma = if position > 0 { ", " } else { "" };
            steps.push(self.text(&if is_tuple { comma.into() } else { format!("{comma}{label} = ") }));
            let selector = Builtin::Selector(label.clone(), self.checker.types.function(ty, *field));
            let selected = self.apply(self.at(Kind::Builtin(selector)), [self.at(Kind::Variable(value))]);
            steps.push(self.call(*field, selected, false, local)?);
        }
        steps.push(self.text(if is_tuple { ")" } else { "}" }));
        Ok(self.at(Kind::Sequence(steps)))
    }

    /// The printer of a datatype, or of `exn`.
    fn datatype(&mut self, tycon: Tycon) -> Result<Variable> {
        if let Some(&printer) = self.by_tycon.get(&tycon) {
            return Ok(printer);
        }
        let printer = self.fresh();
        self.by_tycon.insert(tycon, printer);
        let (parameters, constructors) = match self.checker.datatypes.get(&tycon) {
            Some(datatype) => (datatype.function.parameters.clone(), datatype.constructors.clone()),
            None => (Vec::new(), self.exceptions()),
        };
        let mut local = Local::default();
        let mut patterns = Vec::new();
        for parameter in parameters {
            let variable = self.fresh();
            local.printers.insert(parameter, variable);
            patterns.push(bind(variable));
        }
        let value = self.fresh();
        let is_argument = self.fresh();
        patterns.extend([bind(value), bind(is_argument)]);

        let mut rules = Vec::new();
        for (name, constructor) in constructors.iter() {
            rules.push(self.constructor(name, constructor.clone(), is_argument, &mut local)?);
        }
        if tycon == Tycon::EXN {
            let by_name = self.basis_value(HELPERS, "exceptionName")?;
            rules.push(self.rule([Pattern::Any], self.apply(by_name, [self.at(Kind::Variable(value))])));
        }
        let choice = self.at(Kind::Case(self.at(Kind::Variable(value)).into(), rules));
        let body = self.at(Kind::Let(vec![Declaration::Recursive(local.functions)], choice.into()));
        self.functions.push((printer, self.at(Kind::Function(vec![self.rule(patterns, body)]))));
        Ok(printer)
    }

    /// Those in scope or in a structure that have an argument, each under the name that declared it.
    fn exceptions(&self) -> Rc<[(Rc<str>, Value)]> {
        let mut found = BTreeMap::new();
        let mut waiting = vec![self.environment];
        for _ in 0..MAX_SEARCHED {
            let Some(environment) = waiting.pop() else { break };
            waiting.extend(environment.structures.values());
            for value in environment.values.values() {
                if let Meaning::Exception(variable) = value.meaning
                    && value.is_constructor
                    && self.checker.types.as_function(value.scheme).is_some()
                    && let Some(name) = self.checker.variables.name(variable)
                {
                    found.insert(variable, (name.clone(), value.clone()));
                }
            }
        }
        found.into_values().collect()
    }

    fn constructor(
        &mut self,
        name: &str,
        value: Value,
        is_argument: Variable,
        local: &mut Local,
    ) -> Result<Rule> {
        let mut argument = None;
        let mut body = self.text(name);
        if let Some([ty, _]) = self.checker.types.as_function(value.scheme) {
            let variable = self.fresh();
            argument = Some(Box::new(bind(variable)));
            let applied = self.basis_value(HELPERS, "applied")?;
            let name = self.at(Kind::Literal(Literal::String(name.as_bytes().into())));
            let printer = self.printer(ty, local)?;
            let [variable, is_argument] = [variable, is_argument].map(|it| self.at(Kind::Variable(it)));
            body = self.apply(applied, [name, printer, variable, is_argument]);
        }
        let pattern = match value.meaning {
            Meaning::Constructor(constructor) => Pattern::Construct(constructor, argument),
            Meaning::Exception(name) => Pattern::Exception(name, argument),
            _ => Pattern::Any,
        };
        Ok(self.rule([pattern], body))
    }
}

fn bind(variable: Variable) -> Pattern {
    Pattern::Bind(variable, Pattern::Any.into())
}
