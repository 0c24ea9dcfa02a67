//! The Basis library, which is Standard ML: a file for the top level, and one for each structure.

use std::sync::Arc;

use crate::text::{Source, builtin};

const FOLDER: &str = "programs/zinc/basis/";
const TOP_LEVEL: &str = "top-level";
/// These serve the Basis and the compiler, and are not offered to a user.
const HELPERS: [&str; 2] = ["Scanning", "ValuePrinting"];

pub fn top_level() -> Arc<Source> {
    file(TOP_LEVEL).expect("the top level is a built-in file")
}

pub fn file(structure: &str) -> Option<Arc<Source>> {
    builtin::file(&format!("{FOLDER}{structure}.sml"))
}

/// The structure that a file of the Basis defines.
pub fn structure_in(path: &str) -> Option<&str> {
    path.strip_prefix(FOLDER)?.strip_suffix(".sml").filter(|name| *name != TOP_LEVEL)
}

pub fn structures() -> impl Iterator<Item = &'static str> {
    builtin::FILES.iter().filter_map(|(path, _)| structure_in(path)).filter(|name| !HELPERS.contains(name))
}

pub fn texts() -> impl Iterator<Item = &'static str> {
    builtin::FILES.iter().filter(|(path, _)| path.starts_with(FOLDER)).map(|(_, text)| *text)
}
