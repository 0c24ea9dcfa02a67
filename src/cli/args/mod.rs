//! The commands and their flags. These names are a contract.

mod devices;
pub mod experiment;
mod ez;
mod machine;
mod mt;

use std::path::PathBuf;

use clap::builder::PossibleValue;
use clap::{Args, Parser, Subcommand};

use crate::asm::formats::Format;
use crate::models::MODELS;
use crate::system::Program;
use crate::text::Result;
use devices::DeviceArgs;
use experiment::{MergeArgs, ProfileArgs, SweepArgs, TraceArgs};
use machine::MachineArgs;

#[derive(Parser)]
#[command(name = "rbeth", version, about)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a program, and count its cycles
    #[command(after_help = "Example:\n  rbeth run programs/paper/fib.hs -e 'fib 12' --rom paper --stack 8")]
    Run(RunArgs),
    /// Enter definitions and expressions at a prompt, or through a pipe
    #[command(
        after_help = "Examples:\n  rbeth repl programs/paper/fib.hs\n  rbeth repl --model zinc --word 32"
    )]
    Repl(ReplArgs),
    /// Join an EZ server
    #[cfg(unix)]
    #[command(
        after_help = "Example:\n  rbeth repl --model ez --image world.ezi --listen ez.sock &\n  rbeth connect ez.sock"
    )]
    Connect(ConnectArgs),
    /// Step through a run, forward and back
    #[command(
        after_help = "Examples:\n  rbeth debug programs/paper/fib.hs\n  rbeth debug -e 'S K K 7' --commands 'step 9; back 2; state'"
    )]
    Debug(DebugArgs),
    /// Show what a program compiles to
    #[command(after_help = "Example:\n  rbeth compile -e '\\x -> x + x'")]
    Compile(CompileArgs),
    /// Assemble BETH source into an image
    #[command(after_help = "Example:\n  rbeth asm roms/paper.s -o paper.memh --format memh --listing")]
    Asm(AsmArgs),
    /// Turn an image back into source
    #[command(after_help = "Example:\n  rbeth disasm paper.memh")]
    Disasm {
        /// A bin, memh or ihex file
        image: PathBuf,
        /// Word width in bits [default: what the file shows]
        #[arg(long, value_name = "16|32")]
        word: Option<String>,
        /// The microcode whose new instructions the image uses
        #[arg(long, value_name = "NAME|PATH", default_value = "paper")]
        microcode: String,
    },
    /// Assemble microcode, and list its control store
    #[command(after_help = "Example:\n  rbeth microasm microcode/paper.mc -o store.memh")]
    Microasm(MicroasmArgs),
    /// Print the paper's tables beside ours
    #[command(after_help = "Examples:\n  rbeth bench\n  rbeth bench --model zinc")]
    Bench {
        /// The model whose paper is meant
        #[arg(long, value_name = "NAME", default_value = "ski")]
        model: String,
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// Run programs on many machines, from a TOML file
    #[command(
        after_help = "Example:\n  rbeth sweep experiments/stack-size.toml -o stack.csv --plot stack.svg"
    )]
    Sweep(SweepArgs),
    /// Join the shards of a sweep
    #[command(
        after_help = "Example:\n  parallel rbeth sweep big.toml --shard {}/4 -o part{}.json ::: 1 2 3 4\n  rbeth merge part?.json -o big.csv"
    )]
    Merge(MergeArgs),
    /// Show where a run's cycles go
    #[command(
        after_help = "Example:\n  rbeth profile programs/paper/fact.hs --by function --folded fact.folded"
    )]
    Profile(ProfileArgs),
    /// Write down a run step by step, or as waveforms
    #[command(
        after_help = "Examples:\n  rbeth trace -e 'S K K 7' --by reduction\n  rbeth trace programs/paper/fib.hs --from 1000 --to 2000 -o fib.vcd"
    )]
    Trace(TraceArgs),
    /// Print completions for a shell
    #[command(after_help = "Example:\n  source <(rbeth completions bash)")]
    Completions { shell: clap_complete::Shell },
    /// Print a built-in source file, or list them all
    #[command(after_help = "Example:\n  rbeth source paper.mc > mine.mc")]
    Source {
        /// The file's name
        name: Option<String>,
    },
}

#[derive(Args)]
pub struct ProgramArgs {
    /// Haskell (.hs, .lhs), F-lite (.fl), Lazy K (.lazy), Standard ML (.sml), FP (.fp), C (.c), BETH assembly (.s) or an image (.bin, .memh, .hex)
    pub file: Option<PathBuf>,
    /// Evaluate this in place of main, or after the file's declarations
    #[arg(short, long = "expr", value_name = "EXPR", allow_hyphen_values = true)]
    pub expression: Option<String>,
    /// The arguments of a Haskell program
    #[arg(last = true, value_name = "ARGS")]
    pub arguments: Vec<String>,
}

impl ProgramArgs {
    pub fn open(&self) -> Result<Program> {
        Ok(Program::open(self.file.as_deref(), self.expression.as_deref())?.with_arguments(&self.arguments))
    }
}

#[derive(Args)]
pub struct RunArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// Print the value, the output and all counters as one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub machine: MachineArgs,
    #[command(flatten)]
    pub devices: DeviceArgs,
}

#[derive(Args)]
pub struct ReplArgs {
    /// Start with the definitions of this file
    pub file: Option<PathBuf>,
    /// For ez: the file in which its memory lasts
    #[arg(long, value_name = "FILE")]
    pub image: Option<PathBuf>,
    /// For ez: serve `rbeth connect` on this socket, in place of a prompt
    #[cfg(unix)]
    #[arg(long, value_name = "SOCKET")]
    pub listen: Option<PathBuf>,
    #[command(flatten)]
    pub machine: MachineArgs,
}

#[cfg(unix)]
#[derive(Args)]
pub struct ConnectArgs {
    /// The server's socket
    pub socket: PathBuf,
    /// Which root and processes to come back to [default: the first that has no client]
    #[arg(long, value_name = "1..14", value_parser = clap::value_parser!(u8).range(1..=i64::from(crate::host::socket::SESSIONS)))]
    pub session: Option<u8>,
}

#[derive(Args)]
pub struct DebugArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// Run these commands with no screen; `help` lists them
    #[arg(long, value_name = "'A; B'")]
    pub commands: Option<String>,
    /// Go on from a checkpoint, which holds its own program and machine
    #[arg(long, value_name = "CHECKPOINT", conflicts_with_all = ["ProgramArgs", "MachineArgs", "DeviceArgs", "boot", "input"])]
    pub resume: Option<PathBuf>,
    /// Take the console's input from a file
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// Start at reset, and not at the first step that counts
    #[arg(long)]
    pub boot: bool,
    #[command(flatten)]
    pub machine: MachineArgs,
    #[command(flatten)]
    pub devices: DeviceArgs,
}

#[derive(Args)]
pub struct CompileArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// What to show [default: by OUT's extension, or the first]
    #[arg(long, value_parser = listings())]
    pub emit: Option<String>,
    /// Write to this file
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub machine: MachineArgs,
}

/// The listings that every model has.
pub const RAM_LISTING: &str = "ram";
pub const ROM_LISTING: &str = "rom";

fn listings() -> Vec<PossibleValue> {
    let own = MODELS.iter().flat_map(|model| model.listings);
    let mut values: Vec<_> =
        own.map(|listing| PossibleValue::new(listing.name).help(listing.about)).collect();
    let ram = PossibleValue::new(RAM_LISTING).alias("memh");
    values.push(ram.help("RAM as the loader fills it for this machine, for $readmemh"));
    values.push(
        PossibleValue::new(ROM_LISTING).help("The ROM as it is linked for this program, for $readmemh"),
    );
    values
}

#[derive(Args)]
pub struct AsmArgs {
    /// An assembly file, a program in C, or a built-in ROM's name
    pub file: String,
    /// Write the image to this file
    #[arg(short, long, value_name = "OUT", required_unless_present = "listing")]
    pub output: Option<PathBuf>,
    /// The image's format [default: by OUT's extension, or bin]
    #[arg(long, value_enum)]
    pub format: Option<Format>,
    /// Print each line beside its address and words
    #[arg(long)]
    pub listing: bool,
    /// Word width in bits
    #[arg(long, value_name = "16|32", default_value = "16")]
    pub word: String,
    /// The microcode whose combinators and new instructions the source names
    #[arg(long, value_name = "NAME|PATH", default_value = "paper")]
    pub microcode: String,
}

#[derive(Args)]
pub struct MicroasmArgs {
    /// A microcode file, or a built-in microprogram's name
    pub file: String,
    /// Write the control store for $readmemh, in place of the listing
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
}
