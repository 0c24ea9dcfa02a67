//! The sources that are built into the binary.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::settings::Choice;
use crate::text::{Diagnostic, Result, Source};

macro_rules! files {
    ($($path:literal,)*) => {
        /// Each file's path in the repository, and its text.
        pub const FILES: &[(&str, &str)] = &[$(($path, include_str!(concat!("../../", $path))),)*];
    };
}

files![
    "microcode/paper.mc",
    "microcode/tuned.mc",
    "microcode/tuned/primed.mc",
    "microcode/tuned/fused.mc",
    "microcode/tuned/returns.mc",
    "microcode/tuned/arithmetic.mc",
    "microcode/tuned/comparison.mc",
    "microcode/tuned/multiply.mc",
    "microcode/tuned/data.mc",
    "roms/common.s",
    "roms/tuned.s",
    "roms/paper.s",
    "roms/software.s",
    "roms/standard.s",
    "roms/standard/start.s",
    "roms/standard/control.s",
    "roms/standard/arithmetic.s",
    "roms/standard/comparison.s",
    "roms/standard/data.s",
    "roms/standard/console.s",
    "roms/standard/collector.s",
    "programs/prelude.hs",
    "programs/paper/sigma.hs",
    "programs/paper/fact.hs",
    "programs/paper/fib.hs",
];

const ROMS: &[&str] = &["standard", "paper", "software", "tuned"];
const MICROPROGRAMS: &[&str] = &["paper", "tuned"];

/// A built-in file, by its path or by the end of it.
pub fn file(name: &str) -> Option<Arc<Source>> {
    let (path, text) = FILES.iter().find(|(path, _)| Path::new(path).ends_with(name) && !name.is_empty())?;
    Some(Source::new(*path, text))
}

pub fn prelude() -> Arc<Source> {
    file("prelude.hs").expect("the prelude is in FILES")
}

/// The file beside the one that includes it, or else the built-in file of that name.
pub fn include(by: &Source, name: &str) -> Result<Arc<Source>> {
    let beside = by.path.as_ref().map(|path| path.parent().unwrap_or(Path::new("")).join(name));
    match (beside, file(name.trim_start_matches("../"))) {
        (Some(path), Some(built_in)) if !path.exists() => Ok(built_in),
        (None, Some(built_in)) => Ok(built_in),
        (path, _) => Source::read(&path.unwrap_or_else(|| name.into())),
    }
}

pub fn rom(choice: &Choice) -> Result<Arc<Source>> {
    named_or_read(choice, "ROM", ROMS, "s")
}

pub fn microcode(choice: &Choice) -> Result<Arc<Source>> {
    named_or_read(choice, "microprogram", MICROPROGRAMS, "mc")
}

/// The name or path that means the same from the current folder.
pub fn rom_path(choice: &Choice) -> String {
    path(choice, ROMS).display().to_string()
}

pub fn microcode_path(choice: &Choice) -> String {
    path(choice, MICROPROGRAMS).display().to_string()
}

fn path(Choice { name, folder }: &Choice, names: &[&str]) -> PathBuf {
    if names.contains(&name.as_str()) { name.into() } else { folder.join(name) }
}

fn named_or_read(choice: &Choice, kind: &str, names: &[&str], extension: &str) -> Result<Arc<Source>> {
    let (name, path) = (choice.name.as_str(), path(choice, names));
    match file(&format!("{name}.{extension}")).filter(|_| names.contains(&name)) {
        Some(source) => Ok(source),
        None if path
            .extension()
            .is_some_and(|it| ["bin", "hex", "memh"].iter().any(|image| it == *image)) =>
        {
            Err(Diagnostic::new(format!("a {kind} must be given as source: an image has no exports")))
        }
        None if path.exists() => Source::read(&path),
        None => Err(Diagnostic::new(format!("`{}` is neither a file nor a built-in {kind}", path.display()))
            .suggest(name, names)
            .help(format!("built in: {}", names.join(", ")))),
    }
}
