//! Loads modules, and works out what each imports and exports.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::tables::{ModuleId, Scope, TypeName};
use super::{Checker, Verdict};
use crate::models::ski::haskell::ast::{Entity, Import, Members, Module, Name, ValueId, split_name};
use crate::models::ski::haskell::library::{self, BASE};
use crate::models::ski::haskell::{parse, preloaded};
use crate::text::{Result, deep};

/// Types and classes share their names, and so do values and constructors.
#[derive(Default)]
pub struct Names<'a> {
    pub values: HashMap<&'a str, ValueId>,
    pub types: HashMap<&'a str, TypeName>,
}

pub struct LoadedModule<'a> {
    pub syntax: &'a Module,
    pub is_library: bool,
    pub own: Names<'a>,
    /// With no list, it exports its own.
    exports: Option<Names<'a>>,
    pub imports: Vec<Imported<'a>>,
}

impl<'a> LoadedModule<'a> {
    pub fn exported(&self) -> &Names<'a> {
        self.exports.as_ref().unwrap_or(&self.own)
    }

    pub fn name(&self) -> &'a str {
        self.syntax.name.as_ref().map_or("Main", Name::text)
    }
}

pub struct Imported<'a> {
    pub name: &'a str,
    pub qualifier: &'a str,
    pub is_qualified: bool,
    /// None if we lack the module.
    pub modules: Vec<ModuleId>,
    /// Whether the names below are those that do not come.
    pub hides: bool,
    pub values: HashSet<&'a str>,
    pub types: HashSet<&'a str>,
}

impl<'a> Imported<'a> {
    fn whole(name: &'a str, modules: Vec<ModuleId>) -> Self {
        let values = HashSet::new();
        Self {
            name,
            qualifier: name,
            is_qualified: false,
            modules,
            hides: true,
            values,
            types: HashSet::new(),
        }
    }

    pub fn serves(&self, qualifier: Option<&str>) -> bool {
        qualifier.map_or(!self.is_qualified, |qualifier| qualifier == self.qualifier)
    }
}

#[derive(Default)]
pub struct Loader {
    library: HashMap<String, ModuleId>,
    local: HashMap<String, ModuleId>,
    /// The program's modules that wait for their imports, outermost first.
    waiting: Vec<String>,
    /// That of the main program or, at a prompt, the current one.
    folder: PathBuf,
}

impl<'a> Checker<'a> {
    /// The library's modules that a name stands for. None if it has no such module.
    pub(super) fn library_modules(&mut self, name: &str) -> Result<Vec<ModuleId>> {
        let mut modules = Vec::new();
        for name in library::meant_by(name) {
            if !self.loader.library.contains_key(&name) {
                let syntax = if name == BASE {
                    preloaded::base()?
                } else {
                    self.trees.modules.alloc(library::read(&name)?)
                };
                let module = self.load(syntax, true)?;
                self.loader.library.insert(name.clone(), module);
            }
            modules.push(self.loader.library[&name]);
        }
        Ok(modules)
    }

    /// Declares all that a module has, and checks none of its definitions.
    pub(super) fn load(&mut self, syntax: &'a Module, is_library: bool) -> Result<ModuleId> {
        if let Some(error) = syntax.type_errors.first() {
            return Err(error.clone());
        }
        let module = ModuleId(self.modules.len());
        self.modules.push(LoadedModule {
            syntax,
            is_library,
            own: Names::default(),
            exports: None,
            imports: Vec::new(),
        });
        let mut imports = Vec::new();
        if !is_library && !syntax.imports_prelude() {
            imports.push(Imported::whole("Prelude", self.library_modules("Prelude")?));
        }
        self.loader.waiting.push(self.modules[module.0].name().into());
        for import in &syntax.imports {
            imports.push(self.import(import, is_library)?);
        }
        self.loader.waiting.pop();
        self.modules[module.0].imports = imports;
        self.within(Scope { module, owner: None }, |this| {
            this.declare(syntax)?;
            this.modules[module.0].exports =
                syntax.exports.as_ref().map(|list| this.exports(list)).transpose()?;
            Ok(module)
        })
    }

    /// A module of the program's own, which has been checked.
    fn local_module(&mut self, name: &Name) -> Result<Option<ModuleId>> {
        let text = name.text();
        if let Some(&module) = self.loader.local.get(text) {
            return Ok(Some(module));
        }
        if self.loader.waiting.len() == 1 {
            self.loader.folder =
                name.source.path.as_deref().and_then(Path::parent).unwrap_or(Path::new("")).into();
        }
        let folder = &self.loader.folder;
        let Some(source) = library::local(folder, text).map_err(|error| error.at(name))? else {
            return Ok(None);
        };
        let syntax = parse::module(&source);
        let is_named = syntax.as_ref().is_ok_and(|it| it.name.as_ref().is_some_and(|own| own.text() == text));
        if !is_named && !library::meant_by(text).is_empty() {
            return Ok(None);
        }
        let syntax = self.trees.modules.alloc(syntax?);
        if !is_named {
            let error = name.error(format!("{} does not declare the module {text}", source.name));
            return Err(error.help(format!("start it with `module {text} where`")));
        } else if let Some(start) = self.loader.waiting.iter().position(|waiting| waiting == text) {
            let circle = self.loader.waiting[start..].join(" imports ");
            let error = name.error(format!("the imports run in a cycle: {circle} imports {text}"));
            return Err(
                self.judged(Verdict::Refused, error.help("move what they share to a module of its own"))
            );
        }
        let module = deep(|| self.load(syntax, false))?;
        self.within(Scope { module, owner: None }, |this| {
            this.check_module()?;
            this.choose_defaults()
        })?;
        self.loader.local.insert(text.into(), module);
        Ok(Some(module))
    }

    fn import(&mut self, import: &'a Import, is_library: bool) -> Result<Imported<'a>> {
        let name = import.module.text();
        let local = if is_library { None } else { self.local_module(&import.module)? };
        let modules = match local {
            Some(module) => vec![module],
            None if name == BASE && !is_library => Vec::new(),
            None => self.library_modules(name)?,
        };
        let mut imported = Imported::whole(name, modules);
        imported.qualifier = import.alias.as_ref().map_or(name, Name::text);
        imported.is_qualified = import.is_qualified;
        imported.hides = import.hides || import.list.is_none();
        for entity in import.list.iter().flatten() {
            match entity {
                Entity::Value(name) | Entity::Module(name) => _ = imported.values.insert(name.text()),
                Entity::Type(name, members) => {
                    imported.types.insert(name.text());
                    // Only in `hiding` can a constructor stand alone.
                    if import.hides {
                        imported.values.insert(name.text());
                    }
                    let exported = imported.modules.iter().map(|module| self.modules[module.0].exported());
                    let owner = exported.into_iter().find_map(|names| names.types.get(name.text()).copied());
                    imported.values.extend(self.member_names(owner, members));
                }
            }
        }
        Ok(imported)
    }

    fn members_of(&self, owner: Option<TypeName>) -> &[ValueId] {
        match owner {
            Some(TypeName::Data(ty)) => &self.data_types[ty.0].members,
            Some(TypeName::Class(class)) => &self.classes[class.0].methods,
            Some(TypeName::Synonym(_)) | None => &[],
        }
    }

    fn member_names(&self, owner: Option<TypeName>, members: &'a Members) -> Vec<&'a str> {
        match members {
            Members::Listed(names) => names.iter().map(Name::text).collect(),
            Members::All => self.members_of(owner).iter().map(|member| self.values[member.0].name).collect(),
        }
    }

    fn exports(&mut self, list: &'a [Entity]) -> Result<Names<'a>> {
        let mut names = Names::default();
        for entity in list {
            match entity {
                Entity::Value(name) => {
                    _ = names.values.insert(split_name(name.text()).1, self.global_named(name)?)
                }
                Entity::Type(name, members) => {
                    let owner = self.type_named(name)?;
                    names.types.insert(split_name(name.text()).1, owner);
                    let listed: HashSet<&str> = self.member_names(Some(owner), members).into_iter().collect();
                    let all = self
                        .members_of(Some(owner))
                        .iter()
                        .map(|&member| (self.values[member.0].name, member));
                    names.values.extend(all.filter(|(name, _)| listed.contains(name)));
                }
                Entity::Module(name) => self.export_module(name.text(), &mut names),
            }
        }
        Ok(names)
    }

    fn export_module(&self, name: &str, names: &mut Names<'a>) {
        let module = &self.modules[self.context.scope.module.0];
        if name == module.name() {
            names.values.extend(&module.own.values);
            names.types.extend(&module.own.types);
        }
        for import in module.imports.iter().filter(|import| import.qualifier == name && !import.is_qualified)
        {
            for exported in import.modules.iter().map(|module| self.modules[module.0].exported()) {
                names.values.extend(
                    exported.values.iter().filter(|(it, _)| import.values.contains(*it) != import.hides),
                );
                names.types.extend(
                    exported.types.iter().filter(|(it, _)| import.types.contains(*it) != import.hides),
                );
            }
        }
    }
}
