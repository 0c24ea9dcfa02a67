//! Finds the source of a module: beside the program, or else in the library.

use std::path::Path;
use std::sync::Arc;

use super::ast::Module;
use super::{merge, parse};
use crate::text::{Result, Source, builtin, files};

const FOLDER: &str = "programs/haskell/library/";

/// The module on which the library is built. It is all the files of its folder, and no program can import it.
pub const BASE: &str = "Base";

/// Other names for the library's modules: Haskell 98's, and those of modules that are the same here.
const ALIASES: [(&str, &[&str]); 30] = [
    ("Array", &["Data.Array"]),
    ("Char", &["Data.Char"]),
    ("Complex", &["Data.Complex"]),
    ("IO", &["System.IO"]),
    ("Ix", &["Data.Ix"]),
    ("List", &["Data.List"]),
    ("Maybe", &["Data.Maybe"]),
    ("Monad", &["Control.Monad"]),
    ("Ratio", &["Data.Ratio"]),
    ("System", &["System.Environment", "System.Exit"]),
    ("Control.Monad.Fail", &["Prelude"]),
    ("Control.Monad.Fix", &["Data.Function"]),
    ("Control.Monad.Identity", &["Data.Functor.Identity", "Control.Monad"]),
    ("Control.Monad.IO.Class", &["Control.Monad.Trans"]),
    ("Control.Monad.ST.Strict", &["Control.Monad.ST"]),
    ("Control.Monad.State.Lazy", &["Control.Monad.State"]),
    ("Control.Monad.Trans.Class", &["Control.Monad.Trans"]),
    ("Control.Monad.Trans.Except", &["Control.Monad.Except"]),
    ("Control.Monad.Trans.State", &["Control.Monad.State"]),
    ("Control.Monad.Trans.State.Lazy", &["Control.Monad.State"]),
    ("Control.Monad.Trans.State.Strict", &["Control.Monad.State.Strict"]),
    ("Control.Monad.Trans.Reader", &["Control.Monad.Reader"]),
    ("Control.Monad.Trans.Writer", &["Control.Monad.Writer"]),
    ("Control.Monad.Writer.Lazy", &["Control.Monad.Writer"]),
    ("Control.Monad.Writer.Strict", &["Control.Monad.Writer"]),
    ("Data.Array.IArray", &["Data.Array.Unboxed"]),
    ("Data.IntMap.Lazy", &["Data.IntMap"]),
    ("Data.Map.Lazy", &["Data.Map"]),
    ("Data.STRef.Strict", &["Data.STRef"]),
    ("Text.Show", &["Prelude"]),
];

/// The modules that are there for other modules, and that no hint names.
const INTERNAL: [&str; 5] =
    ["Control.Monad.Classes", "Data.Array.Boxed", "Data.Array.Classes", "Data.Set.Tree", "Data.Sized"];

/// A name of the untyped prelude's needs no import. With types, it comes from one of these.
pub const ALWAYS_AT_HAND: [&str; 8] = [
    "Data.List",
    "Data.Char",
    "Data.Maybe",
    "Data.Ord",
    "Data.Function",
    "Data.Either",
    "Data.Tuple",
    "Data.Bits",
];

/// What is refused because the machine has no files.
pub const FILE_FUNCTIONS: [&str; 7] =
    ["readFile", "writeFile", "appendFile", "openFile", "withFile", "hClose", "openBinaryFile"];

/// The library's modules that a name stands for.
pub fn meant_by(name: &str) -> Vec<String> {
    match ALIASES.iter().find(|(alias, _)| *alias == name) {
        Some((_, modules)) => modules.iter().map(|&module| module.into()).collect(),
        None if name == BASE || modules().any(|module| module == name) => vec![name.into()],
        None => Vec::new(),
    }
}

/// Each module that is meant for programs.
pub fn names() -> impl Iterator<Item = String> {
    modules().filter(|module| !INTERNAL.contains(&module.as_str()))
}

/// Each module but Base.
pub fn modules() -> impl Iterator<Item = String> {
    let files = builtin::FILES.iter().filter_map(|(path, _)| path.strip_prefix(FOLDER)?.strip_suffix(".hs"));
    files.filter(|file| !file.starts_with(BASE)).map(|file| file.replace('/', "."))
}

pub fn read(name: &str) -> Result<Module> {
    let stem = FOLDER.to_owned() + &name.replace('.', "/");
    let start = stem + if name == BASE { "/" } else { ".hs" };
    let mut sources = builtin::FILES.iter().filter(|(path, _)| path.starts_with(&start));
    let mut next = || sources.next().map(|(path, text)| parse::module(&Source::built_in(*path, text)));
    let mut whole = next().unwrap_or_else(|| Ok(Module::default()))?;
    while let Some(part) = next() {
        merge::append(&mut whole, part?);
    }
    Ok(whole)
}

/// The C functions of the ROM that the library calls.
pub fn routines() -> impl Iterator<Item = &'static str> {
    let texts = builtin::FILES.iter().filter(|(path, _)| path.starts_with(FOLDER)).map(|(_, text)| text);
    texts
        .flat_map(|text| text.lines())
        .filter_map(|line| line.strip_prefix("foreign import ccall ")?.split('"').nth(1))
}

/// The file of a module `A.B` is A/B.hs or A/B.lhs, in the folder of the main program.
pub fn local(folder: &Path, name: &str) -> Result<Option<Arc<Source>>> {
    let stem = folder.join(name.replace('.', "/"));
    let path = ["hs", "lhs"]
        .map(|extension| stem.with_extension(extension))
        .into_iter()
        .find(|path| files::is_file(path));
    path.map(|path| Source::read(&path)).transpose()
}
