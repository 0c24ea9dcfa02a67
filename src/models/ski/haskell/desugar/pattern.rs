//! Patterns with their constructors looked up and their sugar removed.

use std::rc::Rc;

use super::Desugarer;
use super::constructors::Number;
use crate::arch::Word;
use crate::arch::data::{CONS, NIL, TRUE};
use crate::models::ski::core::Id;
use crate::models::ski::haskell::ast::{Literal, Name, Pattern, PatternKind, Piece, TypedPattern, distinct};
use crate::models::ski::haskell::infix::postfix;
use crate::models::ski::haskell::subset::{MAX_NESTING, needs_types, pattern_too_large, wrong_fields};
use crate::text::{Result, Span};

/// What a value is compared with. A character is its code.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key {
    Integer(Word),
    Constructor(Number),
}

pub type Pat<'a> = Rc<Shape<'a>>;

pub enum Shape<'a> {
    Any,
    Bind(&'a Name, Pat<'a>),
    /// With the names in it.
    Lazy(Pat<'a>, Vec<&'a Name>),
    Test(Key, &'a Span, Vec<Pat<'a>>),
    Strict(&'a Span, Pat<'a>),
    /// What a function makes of the value is matched in its place.
    View(Id, &'a Span, Pat<'a>),
}

impl<'a> Shape<'a> {
    /// Its variables, if it matches without evaluating anything.
    fn irrefutable_variables(&self) -> Option<Vec<&'a Name>> {
        let mut variables = Vec::new();
        let mut shape = self;
        while let Self::Bind(name, inner) = shape {
            variables.push(*name);
            shape = inner;
        }
        match shape {
            Self::Test(..) | Self::Strict(..) | Self::View(..) => return None,
            Self::Lazy(_, names) => variables.extend(names),
            Self::Any | Self::Bind(..) => {}
        }
        Some(variables)
    }
}

impl<'a> Desugarer<'a> {
    pub(super) fn resolve_all(&mut self, patterns: &'a [Pattern]) -> Result<Vec<Pat<'a>>> {
        distinct(patterns.iter().flat_map(Pattern::variables))?;
        patterns.iter().map(|pattern| self.resolve(pattern)).collect()
    }

    pub(super) fn resolve(&mut self, pattern: &'a Pattern) -> Result<Pat<'a>> {
        self.pattern_size = 0;
        self.part(pattern)
    }

    fn parts(&mut self, patterns: &'a [Pattern]) -> Result<Vec<Pat<'a>>> {
        patterns.iter().map(|pattern| self.part(pattern)).collect()
    }

    fn part(&mut self, Pattern { span, kind }: &'a Pattern) -> Result<Pat<'a>> {
        let character =
            |this: &mut Self, c| this.test(Key::Integer(this.character_code(c, span)?), span, Vec::new());
        match kind {
            PatternKind::Wildcard => Ok(Shape::Any.into()),
            PatternKind::As(inner) => Ok(Shape::Bind(span, self.part(inner)?).into()),
            PatternKind::Lazy(inner) => Ok(Shape::Lazy(self.part(inner)?, inner.variables()).into()),
            PatternKind::Strict(inner) => Ok(Shape::Strict(span, self.part(inner)?).into()),
            PatternKind::Signed(inner, _) => self.part(inner),
            PatternKind::Successor(..) => Err(needs_types(span, "an n+k pattern")),
            PatternKind::Record(..) => Err(needs_types(span, "a record")),
            PatternKind::Literal(Literal::Fraction { .. }) => Err(needs_types(span, "a fraction")),
            PatternKind::Typed(typed, parts) => self.typed_pattern(typed, parts, span),
            PatternKind::Literal(Literal::Integer(value)) => {
                self.test(Key::Integer(self.integer_word(value, span)?), span, Vec::new())
            }
            PatternKind::Literal(Literal::Character(c)) => character(self, *c),
            PatternKind::Literal(Literal::Text(text)) => {
                let characters = text.iter().map(|&code| character(self, code)).collect::<Result<_>>()?;
                self.list_of(characters, span)
            }
            PatternKind::List(elements) => {
                let elements = self.parts(elements)?;
                self.list_of(elements, span)
            }
            PatternKind::Tuple(parts) => {
                let number = self.constructors.tuple(parts.len(), span)?;
                let parts = self.parts(parts)?;
                self.test(Key::Constructor(number), span, parts)
            }
            PatternKind::Constructor(fields) => {
                let fields = self.parts(fields)?;
                self.named(span, fields)
            }
            PatternKind::Infix(pieces) => {
                let mut parts = Vec::new();
                for piece in postfix(pieces, |name| Ok(self.fixity(name.text())))? {
                    let part = match piece {
                        Piece::Operand(pattern) => self.part(pattern)?,
                        Piece::Operator(name) | Piece::Negate(name) => {
                            self.named(name, parts.split_off(parts.len() - 2))?
                        }
                    };
                    parts.push(part);
                }
                Ok(parts.remove(0))
            }
        }
    }

    fn typed_pattern(
        &mut self,
        typed: &'a TypedPattern,
        parts: &'a [Pattern],
        span: &'a Span,
    ) -> Result<Pat<'a>> {
        let mut parts = self.parts(parts)?;
        match typed {
            TypedPattern::Constructor(value) => {
                let number = self.constructor_number(*value, span)?;
                self.test(Key::Constructor(number), span, parts)
            }
            TypedPattern::View(function) => {
                Ok(Shape::View(self.expression(function)?, span, parts.remove(0)).into())
            }
            TypedPattern::Number(number, equality) => match self.small_number(number)? {
                Some(word) => self.test(Key::Integer(word), span, parts),
                None => {
                    let holds = self.test(Key::Constructor(TRUE), span, parts)?;
                    Ok(Shape::View(self.is_number(number, *equality, span)?, span, holds).into())
                }
            },
        }
    }

    fn test(&mut self, key: Key, span: &'a Span, fields: Vec<Pat<'a>>) -> Result<Pat<'a>> {
        self.pattern_size += 1;
        if self.pattern_size > MAX_NESTING {
            return Err(pattern_too_large(span));
        }
        Ok(Shape::Test(key, span, fields).into())
    }

    fn list_of(&mut self, elements: Vec<Pat<'a>>, span: &'a Span) -> Result<Pat<'a>> {
        let mut list = self.test(Key::Constructor(NIL), span, Vec::new())?;
        for element in elements.into_iter().rev() {
            list = self.test(Key::Constructor(CONS), span, vec![element, list])?;
        }
        Ok(list)
    }

    fn named(&mut self, name: &'a Name, fields: Vec<Pat<'a>>) -> Result<Pat<'a>> {
        let number = self.constructors.find(self.origin, name.text()).ok_or_else(|| self.undefined(name))?;
        let wanted = self.constructors[number].fields.len();
        let given = fields.len();
        if wanted != given {
            return Err(wrong_fields(name, wanted, given));
        }
        // A newtype's constructor is no test, as long as what is inside it is none.
        let is_newtype = self.constructors[number].is_newtype;
        let variables = if is_newtype { fields[0].irrefutable_variables() } else { None };
        let test = self.test(Key::Constructor(number), name, fields)?;
        Ok(match variables {
            Some(names) => Shape::Lazy(test, names).into(),
            None => test,
        })
    }
}
