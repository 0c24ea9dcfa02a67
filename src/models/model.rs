//! The one trait through which the rest of the product sees an execution model.

use std::sync::Arc;

use indexmap::IndexMap;
use serde_json::Value;

use super::calls::CallTree;
use super::description::{Diagram, Summary, Tree};
use super::layout::{HeapUse, Layout, Sizes};
use super::options::Options;
use super::session::Session;
use crate::arch::{Export, Width, Word};
use crate::machine::devices::Blocks;
use crate::machine::{Rom, Step, View};
use crate::text::{Diagnostic, Result, Source};

/// A model's row in the table.
#[derive(Debug)]
pub struct Definition {
    /// What `--model` calls it.
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    /// The built-in ROM that it runs on, unless the settings name another.
    pub rom: &'static str,
    /// Unless the settings name the other.
    pub width: Width,
    /// Those that its reports count even if they never happen.
    pub events: &'static [&'static str],
    /// How a profile heads the columns of its instructions and of their counts.
    pub headings: [&'static str; 2],
    /// Its own settings, which its reports state.
    pub settings: fn(&Options) -> Vec<(&'static str, String)>,
    /// What `rbeth compile --emit` can show. The first is the default.
    pub listings: &'static [Listing],
    /// The key under which a checkpoint keeps what [`Model::store`] gives.
    pub stored_as: &'static str,
    /// Only a model that is an operating system has this. It keeps an image in the block store, and its ROM
    /// heeds the keys of docs/devices.md.
    pub check_image: Option<ImageCheck>,
    pub compile: fn(&Input, &mut dyn Target, &Options) -> Result<Compiled>,
    /// Undoes [`Model::store`], for what any release has stored.
    pub restore: fn(Value, &Platform) -> Result<Compiled>,
    pub session: Opener,
}

/// Says what a store is, after its name, if it is neither empty nor an image that the model can open.
pub type ImageCheck = fn(&Blocks) -> std::result::Result<(), String>;

/// Starts a prompt, at which a file may be the first item.
pub type Opener = fn(Option<&Source>, &mut dyn Target, &Options) -> Result<Box<dyn Session>>;

impl PartialEq for Definition {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

#[derive(Debug)]
pub struct Listing {
    pub name: &'static str,
    pub about: &'static str,
}

/// A file, and an expression to take the place of its main program. Either may be missing.
#[derive(Clone, Debug, Default)]
pub struct Input {
    pub file: Option<Arc<Source>>,
    pub expression: Option<Arc<Source>>,
    /// What follows `--` on the command line.
    pub arguments: Vec<String>,
}

/// The machine that the settings describe, before its ROM is made.
pub trait Target {
    fn width(&self) -> Width;

    /// Only a prompt may depend on these. A compiled program serves machines of all sizes.
    fn sizes(&self) -> Sizes;

    /// Assembles the microcode and the ROM, with those of the ROM's routines that the program calls by
    /// their addresses. The last of these is the one that runs.
    fn link(&mut self, wanted: &[String]) -> Result<Platform>;
}

/// The microcode and the ROM that a program is compiled for.
pub struct Platform {
    pub rom: Arc<Rom>,
    pub rom_name: String,
    /// The ROM's and the microcode's. The first of a name is used.
    pub exports: Vec<Export>,
    /// All that they were assembled from, the ROM's own file first.
    pub sources: Vec<Arc<Source>>,
}

/// A program that is ready to load.
pub struct Compiled {
    /// A plain program has none.
    pub definition: Option<&'static Definition>,
    pub model: Box<dyn Model>,
    /// What the debugger calls the view of the model's own state.
    pub view_name: &'static str,
    /// The source's functions, each with the word that stands for it.
    pub functions: Vec<(String, Word)>,
    /// The address of its first word in RAM.
    pub start: Word,
    /// Of all that decides a run. A plain program has none but the ROM's.
    pub digest: Option<String>,
    pub warnings: Vec<Diagnostic>,
}

/// One compiled program, and how to read a machine that runs it. None of this costs a cycle.
pub trait Model: Send + Sync {
    /// Divides RAM, or says why the program cannot be loaded.
    fn lay_out(&self, sizes: Sizes) -> Result<Layout>;

    /// Loads a stretch of RAM that starts at the even address `first`, and holds zeros.
    fn fill(&self, layout: Layout, first: Word, ram: &mut [Word]);

    /// The next part of a program that is loaded in parts. It may depend only on the machine's state, so
    /// that a replay gets the same.
    fn supply(&self, _: View) -> Option<Supply> {
        None
    }

    /// The answer to HOST_COMPILE, if its text is in the model's language and not in assembly.
    fn compile_text(&self, _: &str) -> Option<Vec<Word>> {
        None
    }

    /// The program in one of its [`Definition::listings`].
    fn listing(&self, name: &str) -> Option<String>;

    /// The program, for a checkpoint.
    fn store(&self) -> Value;

    /// What it means that the machine halted with this word.
    fn halted(&self, word: Word, view: View) -> Halt;

    /// The value that a word stands for.
    fn show(&self, word: Word, detail: Detail, view: View) -> String;

    /// The source function, or the model's instruction, that a word stands for.
    fn name(&self, word: Word) -> Option<&str>;

    fn explain(&self, question: Question, view: View) -> Option<String>;

    /// The model's instruction that the next step starts, if it starts one.
    fn starts(&self, view: View) -> Option<Word>;

    /// Whether a step entered one of [`Compiled::functions`].
    fn entered(&self, function: Word, step: &Step, view: View) -> bool;

    /// How much of the heap is taken, if that is not a free list.
    fn heap_use(&self, _: Layout, _: View) -> Option<HeapUse> {
        None
    }

    /// The words that the program was compiled to, with its constants. A plain program has only its ROM.
    fn program_words(&self) -> usize {
        0
    }

    /// The words of the `cells` that a run has allocated. Where cells differ in size, only the heap's use
    /// tells, and only until a collection.
    fn allocated_words(&self, cells: u64, _has_collected: bool, _: View) -> Option<u64> {
        Some(2 * cells)
    }

    /// Its own fields of a report, from the events that the run has counted.
    fn figures(&self, _: &IndexMap<String, u64>) -> IndexMap<String, Value> {
        IndexMap::new()
    }

    /// Starts to follow a run, at any step of it.
    fn follow(&self, layout: Layout, view: View) -> Box<dyn Follower>;
}

pub struct Supply {
    /// By their addresses in RAM.
    pub words: Vec<(Word, Word)>,
    /// For the console.
    pub text: String,
}

pub struct Halt {
    /// `None` if the program has written its value to the VALUE port.
    pub value: Option<String>,
    pub exit_status: Option<u8>,
}

/// Where a value is shown, and so how much of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// The word alone, without what it points to.
    Word,
    /// The same with a sign of its kind, for a column of memory.
    Tag,
    /// Beside a word of the stack.
    Brief,
    /// In the middle of an error's sentence.
    Message,
    /// As the answer to the debugger's `print`.
    Full,
}

/// What the simulator asks a model when a run goes wrong.
#[derive(Clone, Copy, Debug)]
pub enum Question<'a> {
    /// Why can this run never end? It is asked at intervals, and mostly has no answer.
    Endless,
    /// Is there a better cause for this stack overflow than a deep recursion?
    StackOverflow,
    /// Where in the program's source is the machine?
    Place,
    /// What does `{kind R0}` stand for in a ROM's message, if R0 holds this word?
    Field { kind: &'a str, word: Word },
}

/// Sees each step of a run, and knows it as the model's own instructions and frames.
pub trait Follower {
    /// Takes in a step and the state that it left. Returns whether it finished an instruction.
    fn after(&mut self, step: &Step, view: View) -> bool;

    /// The instruction that the next step works for.
    fn current(&self) -> Option<Word>;

    /// Tells a profile which function is at work now. It is called after each [`Follower::after`].
    fn attribute(&mut self, step: &Step, view: View, calls: &mut CallTree);

    /// A trace's line for the instruction that the last step finished.
    fn trace_line(&self, view: View) -> Option<TraceLine>;

    /// The state in one paragraph, of about `limit` bytes at most.
    fn summary(&self, view: View, limit: usize) -> Summary;

    /// The state in full, as far as it fits in `rows`.
    fn trees(&self, view: View, rows: usize) -> Vec<Tree>;

    /// The state as up to `cells` boxes with arrows, if that says more than its trees.
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
    fn diagram(&self, _: View, _cells: usize) -> Option<Diagram> {
        None
    }
}

/// The same facts, for people and as the fields of a JSON object.
pub struct TraceLine {
    pub text: String,
    pub fields: IndexMap<&'static str, Value>,
}
