//! The flags of the model `mt`.

use clap::Args;

#[derive(Args)]
#[command(next_help_heading = "The MT machine")]
pub struct MtArgs {
    /// S-expressions or instructions in a page [default: 512]
    #[arg(long, value_name = "N")]
    page: Option<String>,
    /// --page for the heap alone
    #[arg(long, value_name = "N")]
    heap_page: Option<String>,
    /// --page for the stack alone
    #[arg(long, value_name = "N")]
    stack_page: Option<String>,
    /// --page for the code alone
    #[arg(long, value_name = "N")]
    code_page: Option<String>,
    /// Frames for each of the heap, the stack and the code [default: 10]
    #[arg(long, value_name = "N")]
    frames: Option<String>,
    /// --frames for the heap alone
    #[arg(long, value_name = "N")]
    heap_frames: Option<String>,
    /// --frames for the stack alone
    #[arg(long, value_name = "N")]
    stack_frames: Option<String>,
    /// --frames for the code alone
    #[arg(long, value_name = "N")]
    code_frames: Option<String>,
    /// fifo, lru, lru-list, or window (the stack's, without time stamps) [default: fifo]
    #[arg(long, value_name = "NAME")]
    policy: Option<String>,
    /// --policy for the heap alone
    #[arg(long, value_name = "NAME")]
    heap_policy: Option<String>,
    /// --policy for the stack alone
    #[arg(long, value_name = "NAME")]
    stack_policy: Option<String>,
    /// --policy for the code alone
    #[arg(long, value_name = "NAME")]
    code_policy: Option<String>,
    /// The stack's address space, in S-expressions [default: 6000000]
    #[arg(long, value_name = "N")]
    stack_space: Option<String>,
    /// Slots in the symbol table, rounded up to a prime [default: 262147]
    #[arg(long, value_name = "N")]
    symbols: Option<String>,
    /// How the symbol table probes [default: linear]
    #[arg(long, value_name = "linear|double")]
    hashing: Option<String>,
    /// Where the random numbers start [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<String>,
}

impl MtArgs {
    pub fn flags(&self) -> [(&str, &Option<String>); 16] {
        [
            ("page", &self.page),
            ("heap-page", &self.heap_page),
            ("stack-page", &self.stack_page),
            ("code-page", &self.code_page),
            ("frames", &self.frames),
            ("heap-frames", &self.heap_frames),
            ("stack-frames", &self.stack_frames),
            ("code-frames", &self.code_frames),
            ("policy", &self.policy),
            ("heap-policy", &self.heap_policy),
            ("stack-policy", &self.stack_policy),
            ("code-policy", &self.code_policy),
            ("stack-space", &self.stack_space),
            ("symbols", &self.symbols),
            ("hashing", &self.hashing),
            ("seed", &self.seed),
        ]
    }
}
