//! The flags of the model `ez`.

use clap::Args;

#[derive(Args)]
#[command(next_help_heading = "EZ")]
pub struct EzArgs {
    /// Instructions after which a process is preempted [default: 1000]
    #[arg(long, value_name = "N")]
    quantum: Option<String>,
    /// Pages of 512 bytes in the cache, rounded up to a power of two [default: 16384]
    #[arg(long, value_name = "PAGES")]
    cache: Option<String>,
    /// Instructions after which an image is flushed [default: 5000000]
    #[arg(long, value_name = "N")]
    flush: Option<String>,
}

impl EzArgs {
    pub fn flags(&self) -> [(&str, &Option<String>); 3] {
        [("quantum", &self.quantum), ("cache", &self.cache), ("flush", &self.flush)]
    }
}
