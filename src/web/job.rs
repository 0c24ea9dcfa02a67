//! A program and its machine, as the command line would name them.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::problem::Problem;
use crate::system::{Config, Program, Settings, System};
use crate::text::{Diagnostic, Result};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Job {
    pub file: Option<PathBuf>,
    pub expression: Option<String>,
    pub arguments: Vec<String>,
    /// Flags and their values, in order.
    settings: Vec<(String, String)>,
}

#[derive(Serialize)]
pub struct Checked {
    warnings: Vec<Problem>,
    config: Config,
}

impl Job {
    pub fn settings(&self) -> Result<Settings> {
        self.settings.iter().try_fold(Settings::default(), |settings, (key, value)| settings.with(key, value))
    }

    pub fn load(&self) -> Result<System> {
        let program = Program::open(self.file.as_deref(), self.expression.as_deref())?;
        System::new(&program.with_arguments(&self.arguments), &self.settings()?)
    }

    pub fn check(&self) -> Result<Checked> {
        let system = self.load()?;
        let config = Config::of(&system.settings, &system.build);
        Ok(Checked { warnings: Problem::warnings(&system.build), config })
    }

    /// What `rbeth compile` prints.
    pub fn listing(&self) -> Result<String> {
        let build = self.load()?.build;
        let listing = match build.program.definition {
            Some(model) => build.model().listing(model.listings[0].name),
            None => build.compiled_c.clone(),
        };
        listing.ok_or_else(|| Diagnostic::new("this is a plain BETH program, which needs no compiler"))
    }
}
