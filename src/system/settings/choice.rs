//! A ROM or a microprogram as the user chooses it: a built-in one by name, or a file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::text::{Diagnostic, Result, Source, builtin, files};

/// A built-in name, or a path.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Choice {
    pub name: String,
    /// What a path is relative to.
    pub folder: PathBuf,
}

/// What can be chosen.
pub struct Part {
    noun: &'static str,
    built_in: &'static [&'static str],
    extension: &'static str,
}

pub const ROM: Part = Part {
    noun: "ROM",
    built_in: &["standard", "paper", "software", "tuned", "zinc", "fp", "fp-tree", "mt", "ez"],
    extension: "s",
};
pub const MICROCODE: Part =
    Part { noun: "microprogram", built_in: &["paper", "tuned", "zinc"], extension: "mc" };

impl From<&str> for Choice {
    fn from(name: &str) -> Self {
        Self { name: name.into(), folder: PathBuf::new() }
    }
}

impl Choice {
    fn is_built_in(&self, part: &Part) -> bool {
        part.built_in.contains(&self.name.as_str())
    }

    /// The name or path that means the same from the current folder.
    pub fn path(&self, part: &Part) -> PathBuf {
        if self.is_built_in(part) { self.name.clone().into() } else { self.folder.join(&self.name) }
    }

    pub fn read(&self, part: &Part) -> Result<Arc<Source>> {
        let Part { noun, built_in, extension } = part;
        if self.is_built_in(part)
            && let Some(source) = builtin::file(&format!("{}.{extension}", self.name))
        {
            return Ok(source);
        }
        let path = self.path(part);
        if is_image(&path) {
            return Err(Diagnostic::new(format!(
                "a {noun} must be given as source: an image has no exports"
            )));
        }
        if !files::exists(&path) {
            return Err(Diagnostic::new(format!(
                "`{}` is neither a file nor a built-in {noun}",
                path.display()
            ))
            .suggest(&self.name, *built_in)
            .help(format!("built in: {}", built_in.join(", "))));
        }
        Source::read(&path)
    }
}

fn is_image(path: &Path) -> bool {
    path.extension().is_some_and(|extension| ["bin", "hex", "memh"].iter().any(|image| extension == *image))
}
