//! `data`, `newtype` and `type`.

use super::Parser;
use super::types::head_of;
use crate::models::ski::haskell::ast::{Constructor, DataType, Field, Head, Name, Synonym, Type, TypeKind};
use crate::models::ski::haskell::lex::Kind;
use crate::models::ski::haskell::subset::needs_extension;
use crate::text::{Result, Span};

impl Parser<'_> {
    /// A context before it is dropped.
    fn type_head(&mut self) -> Result<Head> {
        if let Some(word) = self.peek().filter(|token| token.is_word("family") || token.is("instance")) {
            return Err(needs_extension(&word.span, "TypeFamilies"));
        }
        let name = self.here().clone();
        let head = self.or_skip(|parser| head_of(&parser.qualified_type()?.body))?;
        Ok(head.unwrap_or(Head { name, parameters: Vec::new() }))
    }

    /// What follows `type`.
    pub(super) fn synonym(&mut self) -> Result<()> {
        let head = self.type_head()?;
        self.expect("=")?;
        if let Some(body) = self.or_skip(Self::function_type)? {
            self.module.synonyms.push(Synonym { head, body });
        }
        Ok(())
    }

    /// What follows `data` or `newtype`.
    pub(super) fn data(&mut self, keyword: &Span) -> Result<()> {
        let head = self.type_head()?;
        if self.sees("where") || self.sees("::") {
            return Err(needs_extension(self.here(), "GADTs"));
        }
        let mut constructors = Vec::new();
        while self.eat(if constructors.is_empty() { "=" } else { "|" }) {
            constructors.push(self.constructor()?);
        }
        let deriving = if self.eat("deriving") { self.or_skip(Self::derived_classes)? } else { None };
        let mut is_newtype = keyword.text() == "newtype";
        if is_newtype && !matches!(&constructors[..], [only] if only.fields.len() == 1) {
            let warning = keyword.error("a newtype has exactly one constructor, with exactly one field");
            self.module.warnings.push(warning.help("this one is taken as `data`"));
            is_newtype = false;
        }
        if is_newtype {
            // Its constructor adds nothing to its field: if that is undefined, so is the whole.
            constructors[0].fields[0].is_strict = true;
        }
        self.module.types.push(DataType {
            head,
            constructors,
            is_newtype,
            deriving: deriving.unwrap_or_default(),
        });
        Ok(())
    }

    fn derived_classes(&mut self) -> Result<Vec<Name>> {
        let class = |parser: &mut Self| parser.capitalised("a class");
        if !self.eat("(") {
            return Ok(vec![class(self)?]);
        }
        let classes = if self.sees(")") { Vec::new() } else { self.commas(class)? };
        self.expect(")")?;
        Ok(classes)
    }

    fn eat_strictness(&mut self) -> bool {
        self.take(|token| token.is_operator("!")).is_some()
    }

    /// F-lite does not look at the type of a field, so anything in brackets will do for that.
    fn fields(&mut self) -> Result<Vec<Field>> {
        let mut fields = Vec::new();
        loop {
            let is_strict = self.eat_strictness();
            let span = self.here().clone();
            let Parser { at, depth, .. } = *self;
            let error = match self.type_atom() {
                Ok(Some(ty)) => {
                    fields.push(Field { name: None, is_strict, ty });
                    continue;
                }
                Ok(None) => span.error("expected a type"),
                Err(error) => error,
            };
            self.at = at;
            self.depth = depth;
            if !self.skip_atom()? {
                return Ok(fields);
            }
            self.module.type_errors.push(error);
            fields.push(Field { name: None, is_strict, ty: Type { span, kind: TypeKind::Tuple(0) } });
        }
    }

    /// `a, b :: Int`
    fn named_fields(&mut self) -> Result<Vec<Field>> {
        let names = self.commas(Self::prefix_name)?;
        self.expect("::")?;
        let is_strict = self.eat_strictness();
        let ty = self.function_type()?;
        Ok(names.into_iter().map(|name| Field { name: Some(name), is_strict, ty: ty.clone() }).collect())
    }

    fn constructor(&mut self) -> Result<Constructor> {
        if let Some(word) = self.take(|token| token.is_word("forall") || token.is_operator("∀")) {
            return Err(needs_extension(&word, "ExistentialQuantification"));
        }
        let is_enclosed = self.sees("(") && self.ahead(1).is_some_and(|token| token.kind == Kind::Operator);
        let is_record = self.ahead(1).is_some_and(|token| token.is("{"));
        if is_enclosed || is_record {
            let name = self.prefix_name()?;
            let is_record = self.eat("{");
            let fields = if is_record {
                self.braced(Self::named_fields)?.into_iter().flatten().collect()
            } else {
                self.fields()?
            };
            return Ok(Constructor { name, fields, infix: false, is_record });
        }
        let first = self.peek().filter(|token| token.kind == Kind::Constructor);
        let mut left = self.fields()?;
        match (self.operator()?, first) {
            (Some(name), _) => {
                let right = self.fields()?;
                let fields = vec![self.one_field(left, &name), self.one_field(right, &name)];
                Ok(Constructor { name, fields, infix: true, is_record: false })
            }
            (None, Some(first)) => Ok(Constructor {
                name: first.span.clone(),
                fields: left.split_off(1),
                infix: false,
                is_record: false,
            }),
            (None, None) => Err(self.expected("a constructor")),
        }
    }

    /// Beside an operator, `Tree a` is one field.
    fn one_field(&mut self, parts: Vec<Field>, operator: &Name) -> Field {
        let mut parts = parts.into_iter();
        let Some(Field { is_strict, ty: head, .. }) = parts.next() else {
            self.module.type_errors.push(operator.error("expected a type on each side of this"));
            let ty = Type { span: operator.clone(), kind: TypeKind::Tuple(0) };
            return Field { name: None, is_strict: false, ty };
        };
        let span = head.span.clone();
        let kind = TypeKind::Apply(head.into(), parts.map(|part| part.ty).collect());
        Field { name: None, is_strict, ty: Type { span, kind } }
    }
}
