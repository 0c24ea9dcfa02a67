//! The flags of sweeps, profiles and traces.

use std::path::PathBuf;

use clap::Args;

use super::{DeviceArgs, MachineArgs, ProgramArgs};
use crate::experiment::profile::Part;
use crate::experiment::sweep::{self, Shard};
use crate::experiment::trace;

#[derive(Args)]
pub struct SweepArgs {
    /// The sweep file
    #[arg(value_name = "FILE.toml")]
    pub file: PathBuf,
    #[command(flatten)]
    pub results: ResultArgs,
    /// Run only every Nth point, from the Ith, for `rbeth merge`
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    /// Threads [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
}

#[derive(Args)]
pub struct MergeArgs {
    /// The JSON that `rbeth sweep --shard` wrote
    #[arg(required = true)]
    pub shards: Vec<PathBuf>,
    #[command(flatten)]
    pub results: ResultArgs,
}

#[derive(Args)]
pub struct ResultArgs {
    /// [default: by OUT's extension, or json for a shard, or table]
    #[arg(long, value_enum)]
    pub format: Option<sweep::Format>,
    /// Write to this file. A sweep keeps its finished points in OUT.points, and does not run them again
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Plot cycles, spill rate and the split of cycles; or, if the programs have groups, bars for each
    #[arg(long, value_name = "OUT.svg")]
    pub plot: Option<PathBuf>,
    /// The axis to plot against [default: the first]
    #[arg(long, value_name = "AXIS", requires = "plot")]
    pub against: Option<String>,
    /// Show these numbers of the JSON in the plot and the table, as paging.heap.faults,cycles.total
    #[arg(long, value_name = "FIGURES", value_delimiter = ',')]
    pub show: Vec<String>,
}

#[derive(Args)]
pub struct ProfileArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// The tables to show [default: all]
    #[arg(long, value_enum, value_delimiter = ',')]
    pub by: Vec<Part>,
    /// Rows in each table
    #[arg(long, value_name = "N", default_value_t = 15)]
    pub top: usize,
    /// Print the run's report with every table in full, as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Write folded stacks, for flame graph tools; - prints them alone
    #[arg(long, value_name = "OUT")]
    pub folded: Option<PathBuf>,
    #[command(flatten)]
    pub machine: MachineArgs,
    #[command(flatten)]
    pub devices: DeviceArgs,
}

#[derive(Args)]
pub struct TraceArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// What each line is
    #[arg(long, value_enum, default_value_t = trace::Unit::Micro)]
    pub by: trace::Unit,
    /// [default: by OUT's extension, or text]
    #[arg(long, value_enum)]
    pub format: Option<trace::Format>,
    /// Start at this cycle
    #[arg(long, value_name = "CYCLE", default_value_t = 0)]
    pub from: u64,
    /// Stop before this cycle
    #[arg(long, value_name = "CYCLE")]
    pub to: Option<u64>,
    /// Show the boot too, and count cycles from reset
    #[arg(long)]
    pub boot: bool,
    /// Write to this file
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub machine: MachineArgs,
    #[command(flatten)]
    pub devices: DeviceArgs,
}
