//! Where the program that is being debugged came from.

use std::path::PathBuf;

use super::timeline::Timeline;
use crate::system::{Program, Settings, System};
use crate::text::Result;

/// What to load, and so what `reload` reads again.
#[derive(Clone)]
pub struct Origin {
    pub file: Option<PathBuf>,
    pub expression: Option<String>,
    pub settings: Settings,
    /// Whether to start at reset, and not at the first step that counts.
    pub boot: bool,
}

impl Origin {
    pub fn load(&self) -> Result<Timeline> {
        let program = Program::open(self.file.as_deref(), self.expression.as_deref())?;
        let mut timeline = Timeline::new(System::new(&program, &self.settings)?);
        if !self.boot {
            timeline.skip_boot();
        }
        Ok(timeline)
    }
}
