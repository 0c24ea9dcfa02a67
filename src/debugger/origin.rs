//! Where the program that is being debugged came from.

use std::path::PathBuf;

use super::timeline::Timeline;
use crate::machine::devices::Blocks;
use crate::system::{Program, Settings, System};
use crate::text::Result;

/// What to load, and so what `reload` reads again.
#[derive(Clone)]
pub struct Origin {
    pub file: Option<PathBuf>,
    pub expression: Option<String>,
    pub arguments: Vec<String>,
    pub settings: Settings,
    /// What the block store holds at the start. No file is written, since a flush could not be undone.
    pub blocks: Blocks,
    /// Whether to start at reset, and not at the first step that counts.
    pub boot: bool,
}

impl Origin {
    pub fn load(&self) -> Result<Timeline> {
        let program =
            Program::open(self.file.as_deref(), self.expression.as_deref())?.with_arguments(&self.arguments);
        let mut system = System::new(&program, &self.settings)?;
        system.machine.state.io.store.blocks = self.blocks.clone();
        let mut timeline = Timeline::new(system);
        if !self.boot {
            timeline.skip_boot();
        }
        Ok(timeline)
    }
}
