//! The flags that set up a machine.

use clap::Args;

use super::ez::EzArgs;
use super::mt::MtArgs;
use crate::system::Settings;
use crate::text::Result;

/// The values stay text here: [`Settings`] checks them, for flags and files alike.
#[derive(Args)]
#[command(next_help_heading = "Machine")]
pub struct MachineArgs {
    /// A TOML file of these settings, which the other flags override
    #[arg(long, value_name = "FILE.toml")]
    machine: Option<String>,
    /// The execution model: ski, zinc, fp, mt or ez [default: by the file's extension]
    #[arg(long, value_name = "NAME")]
    model: Option<String>,
    /// standard, paper, software, tuned, zinc, fp, fp-tree, mt, ez, or an assembly file [default: the model's]
    #[arg(long, value_name = "NAME|PATH")]
    rom: Option<String>,
    /// paper, tuned, zinc, or a microcode file [default: paper]
    #[arg(long, value_name = "NAME|PATH")]
    microcode: Option<String>,
    /// ski, turner, primed (with S', B* and C') or kiselyov [default: turner]
    #[arg(long, value_name = "NAME")]
    abstraction: Option<String>,
    /// For zinc: real, simple (the paper's first machine) or naive (one argument at a time) [default: real]
    #[arg(long, value_name = "NAME")]
    translation: Option<String>,
    /// For fp: words of RAM for compiled definitions [default: 4096, or 262144 at 32 bits]
    #[arg(long, value_name = "WORDS")]
    code_area: Option<String>,
    /// Words of stack on the chip [default: 16]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    stack: Option<String>,
    /// Word width in bits [default: 16, or 32 for a model that needs them]
    #[arg(long, value_name = "16|32")]
    word: Option<String>,
    /// Free cells at the start [default: by the RAM]
    #[arg(long, value_name = "CELLS", allow_negative_numbers = true)]
    heap: Option<String>,
    /// Cells to which a garbage collector may grow the heap [default: --heap, if that is given]
    #[arg(long, value_name = "CELLS")]
    max_heap: Option<String>,
    /// Words of RAM; the stack has what the program and the heap leave [default: by the width]
    #[arg(long, value_name = "WORDS")]
    ram: Option<String>,
    /// Cycles that a memory access takes [default: 2]
    #[arg(long, value_name = "N")]
    latency: Option<String>,
    /// Blocks that the block store can hold [default: 1048576]
    #[arg(long, value_name = "N")]
    store_blocks: Option<String>,
    /// Words in one of its blocks [default: 128]
    #[arg(long, value_name = "N")]
    store_block_words: Option<String>,
    /// Cycles that one of its commands takes [default: 1000]
    #[arg(long, value_name = "N")]
    store_latency: Option<String>,
    /// The clock rate, which turns cycles into seconds [default: 1.5]
    #[arg(long, value_name = "MHZ")]
    clock_mhz: Option<String>,
    /// What runs the microcode; only the speed differs [default: auto]
    #[arg(long, value_name = "auto|micro|fast")]
    engine: Option<String>,
    /// Stop with an error after this many cycles
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    max_cycles: Option<String>,
    #[command(flatten)]
    mt: MtArgs,
    #[command(flatten)]
    ez: EzArgs,
}

impl MachineArgs {
    pub fn settings(&self) -> Result<Settings> {
        let flags = [
            ("machine", &self.machine),
            ("model", &self.model),
            ("rom", &self.rom),
            ("microcode", &self.microcode),
            ("abstraction", &self.abstraction),
            ("translation", &self.translation),
            ("code-area", &self.code_area),
            ("stack", &self.stack),
            ("word", &self.word),
            ("heap", &self.heap),
            ("max-heap", &self.max_heap),
            ("ram", &self.ram),
            ("latency", &self.latency),
            ("store-blocks", &self.store_blocks),
            ("store-block-words", &self.store_block_words),
            ("store-latency", &self.store_latency),
            ("clock-mhz", &self.clock_mhz),
            ("engine", &self.engine),
            ("max-cycles", &self.max_cycles),
        ];
        let mut given = flags
            .into_iter()
            .chain(self.mt.flags())
            .chain(self.ez.flags())
            .filter_map(|(key, value)| Some((key, value.as_ref()?)));
        given.try_fold(Settings::default(), |settings, (key, value)| settings.with(key, value))
    }
}
