//! Types, and the declarations of types.

use super::Parser;
use crate::models::zinc::sml::ast::{
    Abbreviation, Constructor, Datatype, Datatypes, Name, Path, Type, TypeHead,
};
use crate::models::zinc::sml::lex::Kind;
use crate::text::Result;

impl Parser {
    pub(super) fn ty(&mut self) -> Result<Type> {
        self.nested(|this| {
            let start = this.here();
            let mut parts = vec![this.applied_type()?];
            while this.is_at_star() {
                this.at += 1;
                parts.push(this.applied_type()?);
            }
            let left = if parts.len() == 1 {
                parts.remove(0)
            } else {
                Type::Record(this.checked_tuple(parts, &start)?)
            };
            if this.eat("->") { Ok(Type::Function(left.into(), this.ty()?.into())) } else { Ok(left) }
        })
    }

    fn is_at_star(&self) -> bool {
        matches!(self.peek(), Kind::Name(name) if &**name == "*")
    }

    fn applied_type(&mut self) -> Result<Type> {
        self.chain(|this| {
            let mut arguments = this.type_arguments()?;
            while arguments.len() != 1 || this.is_at_path() && !this.is_at_star() {
                this.link()?;
                arguments = vec![Type::Named(this.path("a type")?, arguments)];
            }
            Ok(arguments.remove(0))
        })
    }

    /// What stands before a type's name, which may be nothing.
    fn type_arguments(&mut self) -> Result<Vec<Type>> {
        let start = self.here();
        match self.peek() {
            Kind::TypeVariable(_) => {
                let name = self.type_variable()?;
                self.type_variables.push(name.clone());
                Ok(vec![Type::Variable(name)])
            }
            Kind::Reserved("(") if self.ahead(1) == &Kind::Reserved(")") => {
                Err(start.error("`()` is a value, and not a type").help("its type is `unit`"))
            }
            Kind::Reserved("(") => self.bracketed(")", Self::ty),
            Kind::Reserved("{") => {
                let fields = self.bracketed("}", |this| {
                    let label = this.label()?;
                    this.expect(":")?;
                    Ok((label, this.ty()?))
                })?;
                self.check_labels(&fields, &start)?;
                Ok(vec![Type::Record(fields)])
            }
            _ => Ok(Vec::new()),
        }
    }

    fn type_variable(&mut self) -> Result<Name> {
        let Kind::TypeVariable(text) = self.peek() else { return Err(self.unexpected("a type variable")) };
        let name = Name { text: text.clone(), span: self.here() };
        self.at += 1;
        Ok(name)
    }

    /// Nothing, `'a`, or `('a, 'b)`.
    pub(super) fn type_parameters(&mut self) -> Result<Vec<Name>> {
        match (self.peek(), self.ahead(1)) {
            (Kind::TypeVariable(_), _) => Ok(vec![self.type_variable()?]),
            (Kind::Reserved("("), Kind::TypeVariable(_)) => self.bracketed(")", Self::type_variable),
            _ => Ok(Vec::new()),
        }
    }

    pub(super) fn type_head(&mut self) -> Result<TypeHead> {
        let parameters = self.type_parameters()?;
        if self.is_at_star() {
            return Err(self.unexpected("a type's name"));
        }
        Ok(TypeHead { parameters, name: self.name("a type's name")? })
    }

    /// A type whose variables are the parameters of its declaration, and so no `val`'s.
    pub(super) fn closed_type(&mut self) -> Result<Type> {
        let named = self.type_variables.len();
        let ty = self.ty();
        self.type_variables.truncate(named);
        ty
    }

    pub(super) fn abbreviation(&mut self) -> Result<Abbreviation> {
        let head = self.type_head()?;
        self.expect("=")?;
        Ok(Abbreviation { head, body: self.closed_type()? })
    }

    /// What follows `datatype`, if it is `t = datatype u`.
    pub(super) fn replication(&mut self) -> Result<Option<(Name, Path)>> {
        if self.ahead(1) != &Kind::Reserved("=") || self.ahead(2) != &Kind::Reserved("datatype") {
            return Ok(None);
        }
        let name = self.name("a type's name")?;
        self.at += 2;
        Ok(Some((name, self.path("a type's name")?)))
    }

    pub(super) fn datatypes(&mut self) -> Result<Datatypes> {
        let datatypes = self.separated("and", |this| {
            let head = this.type_head()?;
            this.expect("=")?;
            let constructors = this.separated("|", |this| this.constructor(Self::closed_type))?;
            Ok(Datatype { head, constructors })
        })?;
        let with_types =
            if self.eat("withtype") { self.separated("and", Self::abbreviation)? } else { Vec::new() };
        Ok(Datatypes { datatypes, with_types })
    }

    pub(super) fn constructor(&mut self, ty: fn(&mut Self) -> Result<Type>) -> Result<Constructor> {
        self.eat("op");
        let name = self.name("a constructor's name")?;
        if matches!(self.peek(), Kind::Name(_) | Kind::TypeVariable(_) | Kind::Reserved("(")) {
            return Err(self
                .unexpected("`of`")
                .help(format!("write `{} of` before its argument's type", name.text)));
        }
        let argument = if self.eat("of") { Some(ty(self)?) } else { None };
        Ok(Constructor { name, argument })
    }
}
