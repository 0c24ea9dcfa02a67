//! The commands and their flags. These names are a contract.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::asm::formats::Format;
use crate::system::{Program, Settings};
use crate::text::Result;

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
    },
    /// Assemble microcode, and list its control store
    #[command(after_help = "Example:\n  rbeth microasm microcode/paper.mc -o store.memh")]
    Microasm(MicroasmArgs),
    /// Print the paper's tables beside ours
    #[command(after_help = "Example:\n  rbeth bench")]
    Bench {
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// Print a built-in source file, or list them all
    #[command(after_help = "Example:\n  rbeth source paper.mc > mine.mc")]
    Source {
        /// The file's name
        name: Option<String>,
    },
}

#[derive(Args)]
pub struct ProgramArgs {
    /// A functional program (.hs), BETH assembly (.s) or an image (.bin, .memh, .hex)
    pub file: Option<PathBuf>,
    /// Evaluate this in place of main
    #[arg(short, long = "expr", value_name = "EXPR", allow_hyphen_values = true)]
    pub expression: Option<String>,
}

impl ProgramArgs {
    pub fn open(&self) -> Result<Program> {
        Program::open(self.file.as_deref(), self.expression.as_deref())
    }
}

/// The values stay text here: [`Settings`] checks them, for flags and files alike.
#[derive(Args)]
#[command(next_help_heading = "Machine")]
pub struct MachineArgs {
    /// paper, software, or an assembly file [default: paper]
    #[arg(long, value_name = "NAME|PATH")]
    rom: Option<String>,
    /// paper, or a microcode file [default: paper]
    #[arg(long, value_name = "NAME|PATH")]
    microcode: Option<String>,
    /// Words of stack on the chip [default: 16]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    stack: Option<String>,
    /// Word width in bits [default: 16]
    #[arg(long, value_name = "16|32")]
    word: Option<String>,
    /// Free cells at the start [default: by the RAM]
    #[arg(long, value_name = "CELLS", allow_negative_numbers = true)]
    heap: Option<String>,
    /// Words of RAM; the stack has what the program and the heap leave [default: by the width]
    #[arg(long, value_name = "WORDS")]
    ram: Option<String>,
    /// Stop with an error after this many cycles
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    max_cycles: Option<String>,
}

impl MachineArgs {
    pub fn settings(&self) -> Result<Settings> {
        let flags = [
            ("rom", &self.rom),
            ("microcode", &self.microcode),
            ("stack", &self.stack),
            ("word", &self.word),
            ("heap", &self.heap),
            ("ram", &self.ram),
            ("max-cycles", &self.max_cycles),
        ];
        let mut given = flags.into_iter().filter_map(|(key, value)| Some((key, value.as_ref()?)));
        given.try_fold(Settings::default(), |settings, (key, value)| settings.with(key, value))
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
}

#[derive(Args)]
pub struct DebugArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// Run these commands with no screen; `help` lists them
    #[arg(long, value_name = "'A; B'")]
    pub commands: Option<String>,
    /// Go on from a checkpoint, which holds its own program and machine
    #[arg(long, value_name = "CHECKPOINT", conflicts_with_all = ["ProgramArgs", "MachineArgs", "boot", "input"])]
    pub resume: Option<PathBuf>,
    /// Take the console's input from a file
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// Start at reset, and not at the first step that counts
    #[arg(long)]
    pub boot: bool,
    #[command(flatten)]
    pub machine: MachineArgs,
}

#[derive(Args)]
pub struct CompileArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// What to show
    #[arg(long, value_enum, default_value_t = Emit::Term)]
    pub emit: Emit,
    /// Write to this file
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub machine: MachineArgs,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Emit {
    /// Each definition's combinator term
    Term,
    /// The graph, for Graphviz
    Dot,
}

#[derive(Args)]
pub struct AsmArgs {
    /// An assembly file, or a built-in ROM's name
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
    /// The microcode whose combinators the source names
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
