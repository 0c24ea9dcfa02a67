//! What the user asks to run.

use std::path::Path;
use std::sync::Arc;

use super::processor::Firmware;
use crate::asm::formats;
use crate::models::ski::Text;
use crate::text::{Diagnostic, Result, Source};

/// A program's text, read but not yet translated.
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) kind: Kind,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Functional(Text),
    /// A plain BETH program, which takes the place of the ROM.
    Plain(String, Firmware),
}

impl Program {
    /// Reads a file, whose extension tells its language. An expression takes the place of the
    /// file's `main`, and needs no file.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or there is neither a file nor an expression.
    pub fn open(file: Option<&Path>, expression: Option<&str>) -> Result<Self> {
        let extension =
            file.and_then(Path::extension).map(|extension| extension.to_string_lossy().to_lowercase());
        let kind = match (file, extension.as_deref()) {
            (None, _) if expression.is_none() => {
                return Err(
                    Diagnostic::new("there is no program").help("name a file, or give an expression with -e")
                );
            }
            (Some(path), Some("lhs")) => {
                let error =
                    Diagnostic::new(format!("{}: literate Haskell is outside the subset", path.display()));
                return Err(error.help("keep the lines that start with `>`, without it, in a .hs file"));
            }
            (Some(path), Some("lazy")) => Kind::Functional(Text::LazyK(Source::read(path)?)),
            (Some(path), Some("s" | "asm")) => Self::assembly(Source::read(path)?).kind,
            (Some(path), Some("bin" | "memh" | "hex" | "ihex")) => {
                Kind::Plain(path.display().to_string(), Firmware::Image(formats::read(path)?.into()))
            }
            _ => return Ok(Self::functional(file.map(Source::read).transpose()?, expression)),
        };
        match expression {
            Some(_) => Err(Diagnostic::new(
                "an expression can take the place of `main` only in a Haskell or F-lite file",
            )
            .help("to evaluate it on a ROM of your own, give that file to --rom")),
            None => Ok(Self { kind }),
        }
    }

    /// A plain program has none of its own: it is the ROM.
    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        let sources = match &self.kind {
            Kind::Functional(Text::Haskell(file, expression)) => [file.as_ref(), expression.as_ref()],
            Kind::Functional(Text::LazyK(file)) => [Some(file), None],
            Kind::Plain(..) => [None; 2],
        };
        sources.into_iter().flatten().map(|source| source.text.as_str())
    }

    pub(crate) fn assembly(source: Arc<Source>) -> Self {
        Self { kind: Kind::Plain(source.name.clone(), Firmware::Source(source)) }
    }

    pub(crate) fn functional(file: Option<Arc<Source>>, expression: Option<&str>) -> Self {
        Self { kind: Kind::Functional(Text::Haskell(file, expression.map(|text| Source::new("-e", text)))) }
    }
}
