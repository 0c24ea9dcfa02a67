//! Whether a program that has no type may run without one.

use std::collections::HashSet;

use super::ast::{Entity, Module, Name, split_name};
use super::misspelling::declared;

/// Without types, their numbers would be taken for integers.
const NUMBER_TYPES: &str = "Double Float Rational Ratio Complex Word Word8 Word16 Word32 Word64 \
    Int8 Int16 Int32 Int64 Natural Down Sum Product Identity";

/// With these, a text that is Haskell 2010 too means something else.
const ALTERING_EXTENSIONS: [&str; 4] =
    ["LexicalNegation", "NegativeLiterals", "OverloadedLists", "RebindableSyntax"];

/// The modules that have no constructor but the untyped prelude's, and give its names no other meaning.
const PLAIN_MODULES: [&str; 7] = ["Prelude", "List", "Char", "Maybe", "Either", "Function", "Tuple"];

/// Whether it would run, and give other answers than Haskell's. `own` is the file, and what is known
/// of an expression beside it.
pub fn would_mislead(prelude: &Module, own: [&Module; 2]) -> bool {
    let file = own[0];
    let is_altered = file.extensions.iter().any(|name| ALTERING_EXTENSIONS.contains(&name.text()));
    let mut imports = file.imports.iter().map(|import| import.module.text().trim_start_matches("Data."));
    let has_other_imports = imports.any(|module| !PLAIN_MODULES.contains(&module));
    is_altered
        || has_other_numbers(own)
        || has_other_imports && (has_other_constructor(prelude, own) || imports_what_it_hides(file))
}

/// The same, for a program that imports this module of its own, which is not read without types.
pub fn would_be_missed(prelude: &Module, imported: &Module) -> bool {
    let names: HashSet<&str> =
        prelude.declarations.names().map(Name::text).chain(declared(prelude)).collect();
    let methods = imported.classes.iter().flat_map(|it| &it.declarations.signatures).flat_map(|it| &it.names);
    let mut defined = imported.declarations.names().chain(methods).map(Name::text).chain(declared(imported));
    !imported.synonyms.is_empty()
        || !imported.instances.is_empty()
        || defined.any(|name| names.contains(name))
}

pub fn has_other_numbers(own: [&Module; 2]) -> bool {
    let file = own[0];
    let heads = file.types.iter().map(|it| &it.head).chain(file.synonyms.iter().map(|it| &it.head));
    let types: HashSet<&str> = heads.map(|head| head.name.text()).collect();
    let mut type_names = own.iter().flat_map(|module| &module.type_names).map(Name::text);
    type_names.any(|name| !types.contains(name) && NUMBER_TYPES.split(' ').any(|it| it == split_name(name).1))
}

fn has_other_constructor(prelude: &Module, own: [&Module; 2]) -> bool {
    let constructors: HashSet<&str> =
        declared(prelude).chain(declared(own[0])).chain(["False", "True", ":"]).collect();
    let mut mentions = own.iter().flat_map(|module| &module.applied);
    mentions.any(|mention| !constructors.contains(mention.name.text()))
}

/// Whether it hides a name of the Prelude's and does not define it, so that it may be another module's.
fn imports_what_it_hides(file: &Module) -> bool {
    let defined: HashSet<&str> = file.declarations.names().map(Name::text).collect();
    let hiding = file.imports.iter().filter(|import| import.hides && import.module.text() == "Prelude");
    let mut hidden = hiding.flat_map(|import| import.list.iter().flatten());
    hidden.any(|entity| matches!(entity, Entity::Value(name) if !defined.contains(name.text())))
}
