//! What the user asks to run.

use std::path::Path;
use std::sync::Arc;

use super::processor::Firmware;
use super::settings::Settings;
use crate::arch::Width;
use crate::asm::formats;
use crate::models::Input;
use crate::text::{Diagnostic, Result, Source};

/// A program's text, read but not yet translated.
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) kind: Kind,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// Source in the language of a model.
    Source(Input),
    /// A plain BETH program, in assembly or in C, which takes the place of the ROM.
    Plain { name: String, firmware: Firmware },
}

impl Program {
    /// Reads a file, whose extension tells its language. An expression takes the place of the
    /// file's `main`, and needs no file.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or there is neither a file nor an expression.
    pub fn open(file: Option<&Path>, expression: Option<&str>) -> Result<Self> {
        let Some(path) = file else {
            if expression.is_none() {
                let error = Diagnostic::new("there is no program");
                return Err(error.help("name a file, or give an expression with -e"));
            }
            return Ok(Self::source(None, expression));
        };
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let plain = match extension.as_str() {
            "s" | "asm" | "c" => Self::assembly(Source::read(path)?),
            "bin" | "memh" | "hex" | "ihex" => {
                let firmware = Firmware::Image(formats::read(path)?.into());
                Self { kind: Kind::Plain { name: path.display().to_string(), firmware } }
            }
            _ => return Ok(Self::source(Some(Source::read(path)?), expression)),
        };
        if expression.is_some() {
            let error = Diagnostic::new(
                "an expression can take the place of `main` only in a Haskell or F-lite file",
            );
            return Err(error.help("to evaluate it on a ROM of your own, give that file to --rom"));
        }
        Ok(plain)
    }

    /// Gives it what follows `--` on the command line.
    pub(crate) fn with_arguments(mut self, arguments: &[String]) -> Self {
        if let Kind::Source(input) = &mut self.kind {
            input.arguments = arguments.to_vec();
        }
        self
    }

    /// That of the machine which it would be loaded into.
    pub(crate) fn width(&self, settings: &Settings) -> Width {
        match self.kind {
            Kind::Source(_) => settings.width_for(settings.model_for(self.file())),
            Kind::Plain { .. } => settings.width(),
        }
    }

    /// A plain program has none of its own: it is the ROM.
    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        let sources = match &self.kind {
            Kind::Source(input) => [input.file.as_ref(), input.expression.as_ref()],
            Kind::Plain { .. } => [None; 2],
        };
        sources.into_iter().flatten().map(|source| source.text.as_str())
    }

    /// The file whose extension may choose the model.
    pub(crate) fn file(&self) -> Option<&Source> {
        match &self.kind {
            Kind::Source(input) => input.file.as_deref(),
            Kind::Plain { .. } => None,
        }
    }

    pub(crate) fn assembly(source: Arc<Source>) -> Self {
        Self { kind: Kind::Plain { name: source.name.clone(), firmware: Firmware::Source(source) } }
    }

    pub(crate) fn source(file: Option<Arc<Source>>, expression: Option<&str>) -> Self {
        let expression = expression.map(|text| Source::new("-e", text));
        Self { kind: Kind::Source(Input { file, expression, arguments: Vec::new() }) }
    }
}
