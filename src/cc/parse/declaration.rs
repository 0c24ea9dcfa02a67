//! Declares variables, functions and types.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Parser;
use super::declarator::Declarator;
use super::scope::Meaning;
use super::specifier::{Specifiers, Storage};
use crate::arch::check_category;
use crate::cc::convention::{ARGUMENT_REGISTERS, GLOBAL_REGISTERS};
use crate::cc::fold;
use crate::cc::preprocess::{Kind, Token, literal};
use crate::cc::tree::{Definition, Export, Expr, ExprKind, Global, Statement};
use crate::cc::types::{Shape, Type};
use crate::text::{Result, Span};

impl<'a> Parser<'a> {
    /// One declaration, function or pragma outside functions.
    pub fn external_declaration(&mut self) -> Result<()> {
        let token = self.peek();
        match token.kind {
            Kind::Category => self.category = check_category(&self.next().text, &token.span)?.into(),
            Kind::Count => {
                return Err(token.span.error("`#pragma count` belongs among a function's statements"));
            }
            Kind::Export => self.export()?,
            _ if self.eat(";") => {}
            _ => _ = self.declaration()?,
        }
        Ok(())
    }

    /// Returns what gives the locals their first values.
    pub fn declaration(&mut self) -> Result<Vec<Statement>> {
        let mut statements = Vec::new();
        if self.peek().is("_Static_assert") {
            self.static_assertion()?;
            return Ok(statements);
        }
        let specifiers = self.specifiers()?;
        let storage = specifiers.storage;
        if self.eat(";") {
            return Ok(statements);
        }
        loop {
            let Declarator { name, ty, parameters } = self.declarator(&specifiers.ty)?;
            let name = name.ok_or_else(|| self.expected("a name"))?;
            let is_function = ty.signature().is_some();
            if storage == Storage::Typedef {
                self.declare(name, Meaning::Typedef(ty))?;
            } else if is_function && self.peek().is("{") {
                self.function_definition(name, ty, &specifiers, &parameters)?;
                return Ok(statements);
            } else if is_function {
                self.link(name, ty, storage)?;
            } else if self.body.is_none() || storage == Storage::Extern {
                self.global_variable(name, ty, storage)?;
            } else if storage == Storage::Static {
                let global = self.add_global(&name.text, &name.span, ty);
                self.declare(name, Meaning::Global(global))?;
                self.unit.globals[global].definition = Definition::Zeros;
                if self.eat("=") {
                    self.initialise_global(global)?;
                }
            } else {
                statements.extend(self.local_variable(name, ty)?);
            }
            if !self.eat(",") {
                self.expect(";")?;
                return Ok(statements);
            }
        }
    }

    fn static_assertion(&mut self) -> Result<()> {
        let span = &self.next().span;
        self.expect("(")?;
        let holds = self.integer_constant()? != 0;
        self.expect(",")?;
        let message = String::from_utf8_lossy(&self.string()?).into_owned();
        self.expect(")")?;
        self.expect(";")?;
        if holds { Ok(()) } else { Err(span.error(format!("the assertion fails: {message}"))) }
    }

    pub fn add_global(&mut self, name: &str, span: &Span, ty: Type) -> usize {
        let definition = Definition::Missing;
        self.unit.globals.push(Global {
            name: name.into(),
            span: span.clone(),
            ty,
            is_public: false,
            definition,
        });
        self.unit.globals.len() - 1
    }

    /// Finds or makes the global that every declaration of this name shares.
    fn link(&mut self, name: &Token, ty: Type, storage: Storage) -> Result<usize> {
        let index = match self.linked.get(&name.text) {
            Some(&index) => index,
            None => {
                let index = self.add_global(&name.text, &name.span, ty.clone());
                self.unit.globals[index].is_public = storage != Storage::Static;
                self.linked.insert(Rc::clone(&name.text), index);
                index
            }
        };
        let global = &self.unit.globals[index];
        if !global.ty.matches(&ty) {
            let error =
                name.span.error(format!("`{}` is declared here as `{}`", name.text, self.describe(&ty)));
            return Err(error.help(format!(
                "at {} it is `{}`",
                global.span.place(),
                self.describe(&global.ty)
            )));
        }
        let says_more = match &ty.shape {
            Shape::Array(_, length) => length.is_some(),
            Shape::Function(signature) => signature.parameters.is_some(),
            _ => false,
        };
        if says_more {
            self.unit.globals[index].ty = ty;
        }
        self.declare(name, Meaning::Global(index))?;
        Ok(index)
    }

    /// Makes this the place of a global's definition. The user's takes the place of a built-in one.
    fn claim(&mut self, index: usize, name: &Token) -> Result<()> {
        let global = &mut self.unit.globals[index];
        let gives_way = global.span.source.is_built_in && !name.span.source.is_built_in;
        if !gives_way && !matches!(global.definition, Definition::Missing | Definition::Zeros) {
            return Err(name.span.error(format!(
                "`{}` is already defined, at {}",
                name.text,
                global.span.place()
            )));
        }
        global.span = name.span.clone();
        Ok(())
    }

    fn function_definition(
        &mut self,
        name: &'a Token,
        ty: Type,
        specifiers: &Specifiers,
        parameters: &[Option<&Token>],
    ) -> Result<()> {
        if self.body.is_some() {
            let error = name.span.error("a function inside another is outside the subset");
            return Err(error.help("is a `}` missing above?"));
        }
        // In a definition, `()` means that there are no parameters.
        let signature = Rc::clone(ty.signature().expect("the caller has seen a function"));
        let ty = Type::of(Shape::Function(Rc::new(signature.with_parameters_stated())));
        let index = self.link(name, ty, specifiers.storage)?;
        self.claim(index, name)?;
        let mut function = self.function_body(name, &signature, parameters)?;
        function.is_inline = specifiers.is_inline;
        self.unit.globals[index].definition = Definition::Function(function);
        Ok(())
    }

    fn global_variable(&mut self, name: &Token, ty: Type, storage: Storage) -> Result<()> {
        let index = self.link(name, ty, storage)?;
        if storage == Storage::Register {
            self.claim(index, name)?;
            self.unit.globals[index].definition = Definition::Register(self.own_register(index)?);
        } else if self.body.is_none() && self.eat("=") {
            self.claim(index, name)?;
            self.initialise_global(index)?;
        } else if storage != Storage::Extern
            && matches!(self.unit.globals[index].definition, Definition::Missing)
        {
            self.claim(index, name)?;
            self.unit.globals[index].definition = Definition::Zeros;
        }
        Ok(())
    }

    /// Reads the `asm("R12")` of a variable that has a register to itself.
    fn own_register(&mut self, index: usize) -> Result<u32> {
        let global = &self.unit.globals[index];
        let [keyword, open, name, close] = [0, 1, 2, 3].map(|distance| self.ahead(distance));
        let is_well_formed = (keyword.is("asm") || keyword.is("__asm__"))
            && open.is("(")
            && name.kind == Kind::Text
            && close.is(")");
        let text = if is_well_formed { literal::text(name)? } else { String::new() };
        let register =
            GLOBAL_REGISTERS.into_iter().find(|number| text.eq_ignore_ascii_case(&format!("R{number}")));
        let is_taken =
            |other: &Global| matches!(other.definition, Definition::Register(own) if Some(own) == register);
        let is_first_mention = index + 1 == self.unit.globals.len();
        match register {
            Some(register)
                if global.ty.is_scalar() && is_first_mention && !self.unit.globals.iter().any(is_taken) =>
            {
                self.position += 4;
                Ok(register)
            }
            _ => {
                let error = global.span.error("a `register` outside functions is a scalar that is declared once, with a register of its own");
                Err(error.help("write `register int *top asm(\"R12\");`, with one of R8 to R15"))
            }
        }
    }

    pub fn initialise_global(&mut self, index: usize) -> Result<()> {
        let (ty, parts) = self.initialiser(&self.unit.globals[index].ty.clone())?;
        let mut words = BTreeMap::new();
        for part in parts {
            let Some(constant) = fold::constant(&part.value, self.unit.width) else {
                return Err(part
                    .value
                    .span
                    .error("static data must start as constants and addresses of static data"));
            };
            words.insert(part.offset, constant);
        }
        let global = &mut self.unit.globals[index];
        global.ty = ty;
        global.definition = Definition::Data(words);
        Ok(())
    }

    fn local_variable(&mut self, name: &Token, ty: Type) -> Result<Option<Statement>> {
        let local = self.add_local(ty.clone(), &name.span)?;
        self.declare(name, Meaning::Local(local))?;
        if !self.eat("=") {
            self.size(&ty, &name.span)?;
            return Ok(None);
        }
        Ok(Some(Statement::Expression(self.initialise_local(local, &ty, &name.span)?)))
    }

    pub fn initialise_local(&mut self, local: usize, ty: &Type, span: &Span) -> Result<Expr> {
        let (ty, parts) = self.initialiser(ty)?;
        self.body().locals[local].ty = ty.clone();
        self.node(ExprKind::Initialise(local, parts), ty, span)
    }

    /// `#pragma export`, and the function after it.
    fn export(&mut self) -> Result<()> {
        let pragma = self.next();
        let specifiers = self.specifiers()?;
        let Declarator { name, ty, parameters } = self.declarator(&specifiers.ty)?;
        let (Some(name), Some(signature), true) = (name, ty.signature(), self.peek().is("{")) else {
            return Err(pragma.span.error("`#pragma export` belongs just above a function's definition"));
        };
        let arity = parameters.len();
        let has_only_integers = signature
            .parameters
            .iter()
            .flatten()
            .chain([&signature.result])
            .all(|ty| ty.as_integer().is_some());
        if !(1..=ARGUMENT_REGISTERS).contains(&arity) || signature.is_variadic || !has_only_integers {
            let message =
                format!("an exported function takes 1 to {ARGUMENT_REGISTERS} integers, and returns one");
            return Err(name.span.error(message));
        }
        self.function_definition(name, ty, &specifiers, &parameters)?;
        let function = self.linked[&name.text];
        self.unit.exports.push(Export {
            name: Rc::clone(&pragma.text),
            function,
            arity,
            span: name.span.clone(),
        });
        Ok(())
    }

    /// Checks, at the end, that the size of every variable has become known.
    pub fn complete_globals(&self) -> Result<()> {
        for global in &self.unit.globals {
            if matches!(global.definition, Definition::Zeros) {
                self.size(&global.ty, &global.span)?;
            }
        }
        Ok(())
    }
}
