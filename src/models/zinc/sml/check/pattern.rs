//! The types of patterns and literals.

use super::Checker;
use super::environment::{Environment, Meaning, Value};
use super::names::no_reals;
use crate::arch::Width;
use crate::models::zinc::sml::ast::{self, Literal, Name, Path, PatternKind, tuple};
use crate::models::zinc::sml::typed::{Constructor, Pattern};
use crate::models::zinc::sml::types::{Tycon, Type};
use crate::text::{Result, Span};

/// The variables that some patterns bind.
pub type Bound = Vec<(Name, Value)>;

pub fn environment_of(bound: Bound) -> Result<Environment> {
    super::check_distinct(bound.iter().map(|(name, _)| name))?;
    let values = bound.into_iter().map(|(name, value)| (name.text, value)).collect();
    Ok(Environment { values, ..Environment::default() })
}

/// What the patterns of one rule or declaration are checked with.
pub struct Patterns<'a> {
    pub checker: &'a mut Checker,
    pub environment: &'a Environment,
    pub bound: &'a mut Bound,
}

impl Patterns<'_> {
    /// Checks that a pattern can match a value of some type.
    pub fn check(&mut self, pattern: &ast::Pattern, needed: Type) -> Result<Pattern> {
        let (checked, ty) = self.infer(pattern)?;
        self.checker.agree(&pattern.span, ty, needed, "this pattern")?;
        Ok(checked)
    }

    pub fn infer(&mut self, pattern: &ast::Pattern) -> Result<(Pattern, Type)> {
        let span = &pattern.span;
        Ok(match &pattern.kind {
            PatternKind::Any => (Pattern::Any, self.checker.types.fresh()),
            PatternKind::Literal(literal) => {
                (Pattern::Literal(literal.clone()), self.checker.literal(literal, span)?)
            }
            PatternKind::Name(path) if self.is_variable(path) => {
                let ty = self.checker.types.fresh_for_variable();
                (self.bind(&Name { text: path.name.clone(), span: span.clone() }, Pattern::Any, ty), ty)
            }
            PatternKind::Name(path) => self.construct(path, None)?,
            PatternKind::Construct(path, argument) => self.construct(path, Some(argument))?,
            PatternKind::Record { fields, is_open } => self.record(fields, *is_open, span)?,
            PatternKind::List(elements) => self.list(elements)?,
            PatternKind::Typed(inner, written) => {
                let ty = self.checker.ty(written, self.environment)?;
                (self.check(inner, ty)?, ty)
            }
            PatternKind::Layered(name, inner) => {
                if !self.is_variable(&name.clone().into()) {
                    let error = name.span.error(format!("`{}` is a constructor", name.text));
                    return Err(error.help("only a variable can stand before `as`"));
                }
                let ty = self.checker.types.fresh_for_variable();
                let inner = self.check(inner, ty)?;
                (self.bind(name, inner, ty), ty)
            }
        })
    }

    fn is_variable(&self, path: &Path) -> bool {
        path.structures.is_empty()
            && !self.environment.values.get(&path.name).is_some_and(|it| it.is_constructor)
    }

    fn bind(&mut self, name: &Name, inner: Pattern, ty: Type) -> Pattern {
        let variable = self.checker.variables.fresh(Some(&name.text));
        self.bound.push((name.clone(), Value::variable(variable, ty)));
        Pattern::Bind(variable, inner.into())
    }

    fn construct(&mut self, path: &Path, argument: Option<&ast::Pattern>) -> Result<(Pattern, Type)> {
        let name = &path.name;
        let not_one = || path.span.error(format!("`{name}` is not a constructor"));
        if self.is_variable(path) {
            let constructors = self.environment.values.iter().filter(|(_, value)| value.is_constructor);
            let error = not_one().suggest(name, constructors.map(|(name, _)| name));
            if name.starts_with(char::is_lowercase) {
                return Err(
                    error.help("`fun f x y = ...` declares a function; a `fn` takes only one argument")
                );
            }
            return Err(error);
        }
        let value = self.checker.value(path, self.environment)?;
        if !value.is_constructor {
            return Err(not_one());
        }
        let ty = self.checker.instance(value.scheme, &path.span)?;
        let (argument, result) = match (argument, self.checker.types.as_function(ty)) {
            (None, None) => (None, ty),
            (Some(argument), Some([needed, result])) => {
                (Some(Box::new(self.check(argument, needed)?)), result)
            }
            (None, Some(_)) => {
                let error = path.span.error(format!("the constructor `{name}` needs an argument"));
                return Err(
                    error.help(format!("write ({name} _), with the parentheses in a clause of `fun`"))
                );
            }
            (Some(_), None) => {
                return Err(path.span.error(format!("the constructor `{name}` takes no argument")));
            }
        };
        let pattern = match (value.meaning, argument) {
            (Meaning::Constructor(constructor), argument) => Pattern::Construct(constructor, argument),
            (Meaning::Exception(variable), argument) => Pattern::Exception(variable, argument),
            (Meaning::Ref, Some(argument)) => Pattern::Ref(argument),
            _ => return Err(not_one()),
        };
        Ok((pattern, result))
    }

    fn record(
        &mut self,
        fields: &ast::Fields<ast::Pattern>,
        is_open: bool,
        span: &Span,
    ) -> Result<(Pattern, Type)> {
        let mut patterns = Vec::new();
        let mut types = Vec::new();
        for (label, field) in fields {
            let (pattern, ty) = self.infer(field)?;
            patterns.push((label.clone(), pattern));
            types.push((label.clone(), ty));
        }
        let ty =
            if is_open { self.checker.open_record(types, span) } else { self.checker.types.record(types) };
        Ok((Pattern::Record(patterns, ty), ty))
    }

    fn list(&mut self, elements: &[ast::Pattern]) -> Result<(Pattern, Type)> {
        let element = self.checker.types.fresh();
        let list = self.checker.types.named(Tycon::LIST, &[element]);
        let pair = self.checker.types.tuple(&[element, list]);
        let checked =
            elements.iter().map(|pattern| self.check(pattern, element)).collect::<Result<Vec<_>>>()?;
        let mut pattern = Pattern::Construct(Constructor::nil(), None);
        for head in checked.into_iter().rev() {
            let argument = Pattern::Record(tuple([head, pattern]), pair);
            pattern = Pattern::Construct(Constructor::cons(), Some(argument.into()));
        }
        Ok((pattern, list))
    }
}

impl Checker {
    pub(super) fn literal(&mut self, literal: &Literal, span: &Span) -> Result<Type> {
        let (smallest, largest) = self.width.integer_range(true);
        let too_large = |range: String| {
            let error = span.error(format!("this constant does not fit: {range}"));
            if self.width == Width::W16 { error.help("try --word 32") } else { error }
        };
        let tycon = match literal {
            Literal::Integer(number) if !(smallest..=largest).contains(number) => {
                return Err(too_large(format!("an int is from ~{} to {largest}", -smallest)));
            }
            Literal::Word(number) if *number > largest - smallest => {
                return Err(too_large(format!("a word is at most 0w{}", largest - smallest)));
            }
            Literal::String(bytes) if bytes.len() as i64 > largest => {
                return Err(too_large(format!("a string has at most {largest} characters")));
            }
            Literal::Real(_) if self.width == Width::W16 => return Err(no_reals(span)),
            Literal::Integer(_) => Tycon::INT,
            Literal::Word(_) => Tycon::WORD,
            Literal::Real(_) => Tycon::REAL,
            Literal::Character(_) => Tycon::CHAR,
            Literal::String(_) => Tycon::STRING,
        };
        Ok(self.types.named(tycon, &[]))
    }
}
