//! What a name means. In order: a local variable, the module's own definition, an imported one, and one
//! that the untyped prelude has too.

use std::collections::{HashMap, HashSet};

use super::modules::{Imported, Names};
use super::tables::{ModuleId, TypeName};
use super::types::{ClassId, Ty, TypeId};
use super::{BASE_MODULE, Checker, Verdict};
use crate::models::ski::haskell::ast::{Name, ValueId, is_constructor, is_internal, split_name};
use crate::models::ski::haskell::library::{self, ALWAYS_AT_HAND, FILE_FUNCTIONS};
use crate::models::ski::haskell::misspelling::not_defined;
use crate::text::{Diagnostic, Result};

const MAX_MODULES_NAMED: usize = 3;

/// Values and types are looked up alike.
trait Entity: Copy + PartialEq {
    const KIND: &str;

    fn table<'n, 'a>(names: &'n Names<'a>) -> &'n HashMap<&'a str, Self>;

    fn listed<'n, 'a>(import: &'n Imported<'a>) -> &'n HashSet<&'a str>;
}

impl Entity for ValueId {
    const KIND: &str = "";

    fn table<'n, 'a>(names: &'n Names<'a>) -> &'n HashMap<&'a str, Self> {
        &names.values
    }

    fn listed<'n, 'a>(import: &'n Imported<'a>) -> &'n HashSet<&'a str> {
        &import.values
    }
}

impl Entity for TypeName {
    const KIND: &str = "the type or class ";

    fn table<'n, 'a>(names: &'n Names<'a>) -> &'n HashMap<&'a str, Self> {
        &names.types
    }

    fn listed<'n, 'a>(import: &'n Imported<'a>) -> &'n HashSet<&'a str> {
        &import.types
    }
}

impl<'a> Checker<'a> {
    pub(super) fn value_named(&mut self, name: &Name) -> Result<ValueId> {
        let text = name.text();
        if let Some(&local) = self.context.locals.get(text).and_then(|locals| locals.last()) {
            return Ok(local);
        }
        match self.context.scope.owner.and_then(|owner| self.data_types[owner.0].by_name.get(text)) {
            Some(&constructor) => Ok(constructor),
            None if text == ":" => Ok(self.data_types[super::LIST.0].constructors[1].value),
            None => self.global_named(name),
        }
    }

    pub(super) fn global_named(&mut self, name: &Name) -> Result<ValueId> {
        self.named(name)
    }

    pub(super) fn type_named(&mut self, name: &Name) -> Result<TypeName> {
        self.named(name)
    }

    pub(super) fn class_named(&mut self, name: &Name) -> Result<ClassId> {
        match self.type_named(name)? {
            TypeName::Class(class) => Ok(class),
            _ => Err(name.error(format!("`{}` is a type, where a class should be", name.text()))),
        }
    }

    /// Whether a value is the library's form of what has its name without types, and not a namesake such as `Map.map`.
    pub fn is_in_untyped_prelude(&self, value: ValueId) -> bool {
        let home = self.values[value.0].scope.module;
        let module = &self.modules[home.0];
        module.is_library && (home == BASE_MODULE || ALWAYS_AT_HAND.contains(&module.name()))
    }

    /// What syntax stands for, whatever the program has called by its name.
    pub fn base_value(&self, name: &str) -> ValueId {
        self.modules[BASE_MODULE.0].own.values[name]
    }

    pub(super) fn base_class(&self, name: &str) -> ClassId {
        let TypeName::Class(class) = self.modules[BASE_MODULE.0].own.types[name] else {
            unreachable!("{name} is a class")
        };
        class
    }

    pub(super) fn base_constructor(&self, name: &str) -> TypeId {
        let TypeName::Data(ty) = self.modules[BASE_MODULE.0].own.types[name] else {
            unreachable!("{name} is a type")
        };
        ty
    }

    pub(super) fn base_type(&mut self, name: &str) -> Ty {
        self.types.applied(self.base_constructor(name), &[])
    }

    fn exported_by<T: Entity>(&self, modules: &[ModuleId], name: &str) -> Option<T> {
        modules.iter().find_map(|module| T::table(self.modules[module.0].exported()).get(name).copied())
    }

    /// The imports that would bring a name, if their modules had it.
    fn imports_for<T: Entity>(&self, text: &str) -> impl Iterator<Item = &Imported<'a>> {
        let (qualifier, bare) = split_name(text);
        let imports = self.modules[self.context.scope.module.0].imports.iter();
        imports.filter(move |import| {
            import.serves(qualifier) && T::listed(import).contains(bare) != import.hides
        })
    }

    fn named<T: Entity>(&mut self, name: &Name) -> Result<T> {
        let text = name.text();
        let (qualifier, bare) = split_name(text);
        let module = &self.modules[self.context.scope.module.0];
        if qualifier.is_none_or(|qualifier| qualifier == module.name())
            && let Some(&own) = T::table(&module.own).get(bare)
        {
            return Ok(own);
        }
        let mut found: Option<(T, &str)> = None;
        let mut lacking = Vec::new();
        let mut is_asked_of_lacking = false;
        for import in self.imports_for::<T>(text) {
            match (self.exported_by::<T>(&import.modules, bare), found) {
                (Some(entity), Some((other, first))) if entity != other => {
                    let error =
                        name.error(format!("`{text}` may be that of {first} or that of {}", import.name));
                    return Err(error.help("import one of them `qualified`, or with `hiding`"));
                }
                (Some(entity), _) => found = Some((entity, import.name)),
                (None, _) if import.modules.is_empty() => {
                    lacking.push(import.name);
                    is_asked_of_lacking |= !import.hides;
                }
                (None, _) => {}
            }
        }
        if let Some((entity, _)) = found
            && !is_asked_of_lacking
        {
            return Ok(entity);
        } else if !lacking.is_empty() {
            return Err(self.may_come_from(name, &lacking));
        }
        match self.at_hand(text)? {
            Some(entity) => Ok(entity),
            None => Err(self.undefined::<T>(name)),
        }
    }

    fn may_come_from(&mut self, name: &Name, lacking: &[&str]) -> Diagnostic {
        let modules = lacking[..lacking.len().min(MAX_MODULES_NAMED)].join(" or ");
        let error =
            name.error(format!("`{}` may come from {modules}, which rbeth does not have", name.text()));
        let advice = "docs/haskell.md lists the library; a module of your own, such as A.B, is the file A/B.hs \
                      beside the program";
        self.judged(Verdict::Refused, error.help(advice))
    }

    /// What needs no import. As at GHCi's prompt, so does a name with all of its module's.
    fn at_hand<T: Entity>(&mut self, text: &str) -> Result<Option<T>> {
        if self.modules[self.context.scope.module.0].is_library {
            return Ok(None);
        }
        let (qualifier, bare) = split_name(text);
        let is_untyped = || self.untyped_prelude.declarations.names().any(|name| name.text() == text);
        let homes: &[&str] = match (&qualifier, bare) {
            (Some(module), _) if *module != library::BASE => std::slice::from_ref(module),
            (None, "Word") => &["Data.Word"],
            (None, "Down") => &["Data.Ord"],
            (None, "chr" | ".&.") => &["Data.Char", "Data.Bits"],
            (None, _) if is_untyped() && !is_internal(text) => &["Prelude"],
            _ => return Ok(None),
        };
        let others = if qualifier.is_none() { ALWAYS_AT_HAND.as_slice() } else { &[] };
        for home in homes.iter().chain(others) {
            let modules = self.library_modules(home)?;
            if let Some(entity) = self.exported_by(&modules, bare) {
                return Ok(Some(entity));
            }
        }
        Ok(None)
    }

    /// The library's modules that export a name, the shortest first.
    fn homes_of<T: Entity>(&mut self, name: &str) -> Vec<String> {
        let mut homes: Vec<String> = library::names().collect();
        homes.retain(|home| {
            self.library_modules(home).is_ok_and(|it| self.exported_by::<T>(&it, name).is_some())
        });
        homes.sort_by_key(String::len);
        homes.truncate(MAX_MODULES_NAMED);
        homes
    }

    fn undefined<T: Entity>(&mut self, name: &Name) -> Diagnostic {
        let text = name.text();
        let (qualifier, bare) = split_name(text);
        let module = &self.modules[self.context.scope.module.0];
        let is_value = T::KIND.is_empty();
        let is_plain = module.syntax.imports.is_empty() && module.syntax.declarations.signatures.is_empty();
        let is_library = module.is_library;
        if FILE_FUNCTIONS.contains(&bare) {
            let error = name.error(format!("`{text}` needs files, and the machine has only its console"));
            return error.help("give the text on stdin, and read it with getContents");
        }
        let mut known: Vec<&str> = T::table(&module.own).keys().copied().collect();
        for import in module.imports.iter().filter(|import| import.serves(qualifier)) {
            let exported = import.modules.iter().map(|module| self.modules[module.0].exported());
            known.extend(exported.flat_map(|names| T::table(names).keys()).filter(|name| !is_internal(name)));
        }
        if is_value {
            known.extend(&self.context.bound);
        }
        let mut error = not_defined(name, T::KIND, known);
        if is_value && self.target.knows(text) {
            let advice = "the combinator of that name has no type, and something else here needs types";
            return self.judged(Verdict::Untyped, error.help(advice));
        } else if is_value && is_plain && matches!(text, "Cons" | "Nil") {
            return self.judged(Verdict::Untyped, error);
        }
        let homes = if is_library { Vec::new() } else { self.homes_of::<T>(bare) };
        if !homes.is_empty() && qualifier.is_none() {
            error = error.help(format!("it can be imported from {}", homes.join(" or ")));
        }
        for import in self.imports_for::<T>(text).filter(|import| !import.hides || qualifier.is_some()) {
            error = error.help(format!("{} does not export it here", import.name));
        }
        // F-lite declares no constructors, and imports nothing.
        match (is_value && is_constructor(text), is_plain) {
            (true, true) => self.judged(Verdict::Untyped, error),
            (true, false) if !homes.is_empty() => self.judged(Verdict::Refused, error),
            _ => error,
        }
    }
}
