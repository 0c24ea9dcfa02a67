//! Looking names up, and those that are taken. A structure of the Basis is read when it is first named.

use std::rc::Rc;

use super::Checker;
use super::advice::instead_of;
use super::environment::{Environment, Names, TypeName, Value};
use crate::arch::Width;
use crate::models::zinc::sml::ast::{Name, Path};
use crate::models::zinc::sml::basis;
use crate::text::{Diagnostic, Result, Span};

/// Of the Basis.
const NEED_REALS: [&str; 4] = ["Real", "Real64", "LargeReal", "Math"];
const MISSING: [&str; 15] = [
    "BinIO",
    "Byte",
    "CommandLine",
    "Date",
    "Int32",
    "Int64",
    "IntInf",
    "LargeInt",
    "PolyML",
    "Posix",
    "Time",
    "Timer",
    "Word32",
    "Word64",
    "Word8",
];

pub fn no_reals(span: &Span) -> Diagnostic {
    span.error("reals need a machine of 32 bits").help("try --word 32")
}

pub fn check_constructor_name(name: &Name) -> Result<()> {
    if &*name.text == "it" {
        return Err(name
            .span
            .error("`it` cannot be a constructor")
            .help("it names the value of an expression"));
    }
    check_bindable(name)
}

/// The language's own forms depend on these names.
pub fn check_bindable(name: &Name) -> Result<()> {
    if ["true", "false", "nil", "::", "ref"].contains(&&*name.text) {
        return Err(name.span.error(format!("`{}` cannot be declared again", name.text)));
    }
    Ok(())
}

fn find<T: Clone>(names: &Names<T>, path: &Path, noun: &str) -> Result<T> {
    names.get(&path.name).cloned().ok_or_else(|| {
        let message = match path.structures.last() {
            Some(structure) => format!("the structure {structure} has no {noun} `{}`", path.name),
            None => format!("the {noun} `{}` is not declared", path.name),
        };
        path.span.error(message).suggest(&path.name, names.keys())
    })
}

impl Checker {
    pub(super) fn value(&mut self, path: &Path, environment: &Environment) -> Result<Value> {
        let holder = self.holder(path, environment)?;
        if path.structures.is_empty() && !holder.values.contains_key(&path.name) {
            let undeclared = || path.span.error(format!("the value `{}` is not declared", path.name));
            if let Some(advice) = instead_of(&path.name) {
                return Err(undeclared().help(advice));
            }
            if let Some((name, _)) =
                holder.structures.iter().find(|(_, it)| it.values.contains_key(&path.name))
            {
                return Err(undeclared().help(format!("write {name}.{}, or `open {name}` first", path.name)));
            }
        }
        find(&holder.values, path, "value")
    }

    pub(super) fn type_name(&mut self, path: &Path, environment: &Environment) -> Result<TypeName> {
        find(&self.holder(path, environment)?.types, path, "type")
    }

    pub(super) fn structure_named(&mut self, path: &Path, environment: &Environment) -> Result<Environment> {
        if path.structures.is_empty() {
            return self.outermost_structure(&path.name, &path.span, environment);
        }
        find(&self.holder(path, environment)?.structures, path, "structure")
    }

    /// The environment in which a path's last name is looked for.
    fn holder(&mut self, path: &Path, environment: &Environment) -> Result<Environment> {
        let Some(first) = path.structures.first() else { return Ok(environment.clone()) };
        let mut holder = self.outermost_structure(first, &path.span, environment)?;
        for pair in path.structures.windows(2) {
            let inner =
                Path { structures: vec![pair[0].clone()], name: pair[1].clone(), span: path.span.clone() };
            holder = find(&holder.structures, &inner, "structure")?;
        }
        Ok(holder)
    }

    fn outermost_structure(
        &mut self,
        name: &Rc<str>,
        span: &Span,
        environment: &Environment,
    ) -> Result<Environment> {
        if let Some(structure) = environment.structures.get(name) {
            return Ok(structure.clone());
        }
        if self.width == Width::W16 && NEED_REALS.contains(&&**name) {
            return Err(no_reals(span));
        }
        if !self.basis.structures.contains_key(name)
            && let Some(source) = basis::file(name)
        {
            self.read_basis(&source)?;
        }
        self.basis.structures.get(name).cloned().ok_or_else(|| {
            let available: Vec<&str> = basis::structures().collect();
            if MISSING.contains(&&**name) {
                let error = span.error(format!("the structure {name} of the Basis is not supported"));
                return error.help(format!("these are: {}", available.join(", ")));
            }
            let known = environment.structures.keys().map(|name| &**name).chain(available);
            span.error(format!("the structure {name} is not declared")).suggest(name, known)
        })
    }
}
