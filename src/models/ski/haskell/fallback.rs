//! Whether a program that has no type may run without one.

use std::collections::HashSet;

use super::ast::{Module, Name};
use super::misspelling::declared;

/// Without types, their numbers would be taken for integers.
const NUMBER_TYPES: [&str; 14] = [
    "Double", "Float", "Rational", "Ratio", "Complex", "Word", "Word8", "Word16", "Word32", "Word64", "Int8",
    "Int16", "Int32", "Int64",
];
/// The modules that have no constructor but the untyped prelude's.
const PLAIN_MODULES: [&str; 7] = ["Prelude", "List", "Char", "Maybe", "Either", "Function", "Tuple"];

/// Whether it would run, and give other answers than Haskell's. `own` is the file, and what is known
/// of an expression beside it.
pub fn would_mislead(prelude: &Module, own: [&Module; 2]) -> bool {
    let file = own[0];
    let heads = file.types.iter().map(|it| &it.head).chain(file.synonyms.iter().map(|it| &it.head));
    let types: HashSet<&str> = heads.map(|head| head.name.text()).collect();
    let mut type_names = own.iter().flat_map(|module| &module.type_names).map(Name::text);
    let has_other_numbers = type_names.any(|name| NUMBER_TYPES.contains(&name) && !types.contains(name));

    let constructors: HashSet<&str> =
        declared(prelude).chain(declared(file)).chain(["False", "True", ":"]).collect();
    let mut mentions = own.iter().flat_map(|module| &module.applied);
    let mut imports = file.imports.iter().map(|import| import.module.text().trim_start_matches("Data."));
    let has_imported_constructor = imports.any(|module| !PLAIN_MODULES.contains(&module))
        && mentions.any(|mention| !constructors.contains(mention.name.text()));
    has_other_numbers || has_imported_constructor
}
