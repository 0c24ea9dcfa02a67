//! The flags that attach files to the machine's devices.

use std::path::PathBuf;

use clap::Args;

use crate::machine::devices::Blocks;
use crate::system::{Settings, services};
use crate::text::Result;

#[derive(Args)]
#[command(next_help_heading = "Devices")]
pub struct DeviceArgs {
    /// The block store's file; for ez, also written --image. Only `rbeth run` makes it or writes to it
    #[arg(long, alias = "image", value_name = "FILE")]
    pub store: Option<PathBuf>,
    /// A file, a named pipe or a terminal for the console's next line, from line 1
    #[arg(long = "line", value_name = "PATH")]
    pub lines: Vec<PathBuf>,
}

impl DeviceArgs {
    /// What the block store starts with, in a command that leaves its file alone.
    pub fn blocks(&self, settings: &Settings) -> Result<Blocks> {
        match &self.store {
            Some(path) => services::read_store(path, settings),
            None => Ok(Blocks::default()),
        }
    }
}
