//! Divides RAM, and loads a program into it.
//!
//! ```text
//! | boot block | the program's graph | heap: the free list -> | constants | marks | <- stack |
//! ```

use std::sync::Arc;

use super::{Build, Program, Settings};
use crate::arch::image::{Feature, Image};
use crate::arch::map::{BOOT_WORDS, Boot};
use crate::arch::{Field, Width, Word};
use crate::jit::Engine;
use crate::machine::{Dimensions, Hardware, Machine};
use crate::text::{Diagnostic, Result, grouped};

/// What a 32-bit machine has when the settings do not say: a heap that grows if the ROM has a
/// collector, and a fixed one if not.
const WIDE_GROWING_HEAP: (u64, u64) = (1 << 15, 1 << 23);
const WIDE_FIXED_HEAP: u64 = 1 << 20;
const WIDE_STACK_WORDS: u64 = 1 << 23;
const MIN_STACK_WORDS: u64 = 32;
/// The words of RAM that one word of marks is for.
const MARKED_WORDS: u64 = 32;

/// A loaded machine, and what is needed to make sense of it.
#[derive(Clone)]
pub struct System {
    pub machine: Machine,
    pub engine: Engine,
    pub build: Arc<Build>,
    pub settings: Settings,
    pub layout: Layout,
}

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub ram: u32,
    /// The address of the first free cell, and how many there are.
    pub heap_start: Word,
    pub heap_cells: u32,
    pub max_cells: u32,
    pub stack_words: u32,
}

impl Layout {
    pub fn new(build: &Build, settings: &Settings) -> Result<Self> {
        let width = settings.width;
        let advise =
            |error: Diagnostic| if width == Width::W16 { error.help("try --word 32") } else { error };
        let max_ram = u64::from(width.max_ram());
        if settings.ram.is_some_and(|ram| u64::from(ram) > max_ram) {
            return Err(advise(Diagnostic::new(format!(
                "this machine has at most {} words of RAM",
                grouped(max_ram)
            ))));
        }
        let program =
            build.graph.as_ref().map_or(0, |graph| u64::from(BOOT_WORDS) + 2 * graph.cells.len() as u64);
        let collects = build.graph.is_some() && build.rom.image.provides.contains(&Feature::Collector);
        let marks = |words: u64| if collects { words / MARKED_WORDS + 1 } else { 0 };
        let below_stack = |cells: u64| program + marks(program) + 2 * cells + marks(program + 2 * cells);
        let room = |words: u64| words.saturating_sub(program + marks(program) + marks(words)) / 2;
        let [start, limit] =
            [settings.heap, settings.max_heap.filter(|_| collects)].map(|cells| cells.map(u64::from));
        let (start, limit) =
            if build.graph.is_some() { (start, limit.or(start)) } else { (Some(0), Some(0)) };
        let (ram, limit) = match (settings.ram.map(u64::from), width) {
            (None, Width::W32) => {
                let limit = limit.unwrap_or(if collects { WIDE_GROWING_HEAP.1 } else { WIDE_FIXED_HEAP });
                (max_ram.min(below_stack(limit) + WIDE_STACK_WORDS), limit)
            }
            (ram, _) => {
                let ram = ram.unwrap_or(max_ram);
                (ram, limit.unwrap_or(room(ram - MIN_STACK_WORDS.max(ram / 8))))
            }
        };
        let Some(stack) = ram.checked_sub(below_stack(limit)).filter(|stack| *stack >= MIN_STACK_WORDS)
        else {
            let (words, cells) = (grouped(ram), grouped(room(ram - MIN_STACK_WORDS)));
            return Err(advise(Diagnostic::new(match limit {
                0 => format!("the program does not fit in {words} words of RAM"),
                _ => format!(
                    "a heap of {} cells does not fit in {words} words of RAM: there is room for {cells}",
                    grouped(limit)
                ),
            })));
        };
        let start = start.unwrap_or(if collects { limit.min(WIDE_GROWING_HEAP.0) } else { limit });
        if start > limit {
            return Err(Diagnostic::new("--max-heap is less than --heap"));
        }
        Ok(Self {
            ram: ram as u32,
            heap_start: width.ram_base() + program as Word,
            heap_cells: start as u32,
            max_cells: limit as u32,
            stack_words: stack as u32,
        })
    }

    pub fn heap_end(self) -> Word {
        self.heap_start + 2 * self.heap_cells
    }

    /// As far as the heap may grow.
    pub fn heap_limit(self) -> Word {
        self.heap_start + 2 * self.max_cells
    }

    /// Loads the stretch of RAM that starts at the even address `first`, and holds zeros.
    pub fn fill(self, build: &Build, first: Word, ram: &mut [Word]) {
        let (width, end) = (build.rom.image.width, first + ram.len() as Word);
        let mut put = |address: Word, word| {
            if let Some(place) = ram.get_mut(address.wrapping_sub(first) as usize) {
                *place = word;
            }
        };
        build.rom.image.words.range(first..end).for_each(|(&address, &word)| put(address, word));
        let Some(graph) = &build.graph else { return };
        let mark_words = (self.heap_start - width.ram_base()) / MARKED_WORDS as Word + 1;
        let free_cell = |address| if address < self.heap_end() { address } else { width.null() };
        for &word in Boot::ALL {
            let value = match word {
                Boot::Root => graph.main.unwrap_or_default(),
                Boot::FreeList => free_cell(self.heap_start),
                Boot::StackLimit => width.ram_base() + self.ram - self.stack_words,
                Boot::Printer => graph.printer.unwrap_or(width.null()),
                Boot::HeapStart => self.heap_start,
                Boot::HeapEnd => self.heap_end(),
                Boot::HeapLimit | Boot::Constants => self.heap_limit(),
                Boot::Marks => self.heap_limit() + mark_words,
                Boot::Scratch => 0,
            };
            put(width.ram_base() + word.bits(), value);
        }
        let marked = build.rom.image.provides.contains(&Feature::Collector)
            && first < self.heap_limit() + mark_words
            && end > self.heap_limit();
        for (cells, address) in graph
            .constant
            .chunks(16)
            .zip(self.heap_limit() + BOOT_WORDS / MARKED_WORDS as Word..)
            .filter(|_| marked)
        {
            put(address, cells.iter().rfold(0, |marks, &constant| marks << 1 | Word::from(constant)));
        }
        for address in graph.base.max(first)..self.heap_start.min(end) {
            put(address, graph.cells.as_flattened()[(address - graph.base) as usize]);
        }
        for cell in (self.heap_start.max(first)..self.heap_end().min(end)).step_by(2) {
            put(cell, free_cell(cell + 2));
        }
    }
}

impl System {
    pub fn new(program: &Program, settings: &Settings) -> Result<Self> {
        Self::load(Build::new(program, settings)?, settings)
    }

    pub fn load(build: Arc<Build>, settings: &Settings) -> Result<Self> {
        let width = settings.width;
        let layout = Layout::new(&build, settings)?;
        let dimensions = Dimensions { stack: settings.stack, latency: settings.latency, ram: layout.ram };
        let mut machine =
            Machine::new(Hardware::new(dimensions, Arc::clone(&build.microcode), Arc::clone(&build.rom)));
        let beyond = build.rom.image.words.range(width.ram_base() + layout.ram..).next();
        if let Some((&address, _)) = beyond {
            let (rom, address) = (&build.rom_name, width.hex(address));
            return Err(Diagnostic::new(format!("{rom} fills address {address}, past the end of RAM"))
                .help("raise --ram"));
        }
        if build.graph.as_ref().is_some_and(|graph| graph.main.is_none()) {
            return Err(Diagnostic::new("the program has no `main`")
                .help("define one, or give an expression with -e"));
        }
        layout.fill(&build, width.ram_base(), &mut machine.state.ram);
        Ok(Self { machine, engine: Engine::new(settings.engine), build, settings: settings.clone(), layout })
    }

    /// RAM, without the stretches of 32 words that are all 0.
    pub fn ram_image(&self) -> Image {
        let width = self.settings.width;
        let stretches = self.machine.state.ram.chunks(32).zip((width.ram_base()..).step_by(32));
        let filled = stretches.filter(|(words, _)| words.iter().any(|&word| word != 0));
        Image::from_words(
            width,
            filled.flat_map(|(words, first)| (first..).zip(words.iter().copied())).collect(),
        )
    }

    /// The cells that the heap has now.
    pub fn heap_cells(&self) -> u32 {
        let (layout, end) =
            (self.layout, self.machine.peek(self.settings.width.ram_base() + Boot::HeapEnd.bits()));
        (end.unwrap_or(0).saturating_sub(layout.heap_start) / 2).clamp(layout.heap_cells, layout.max_cells)
    }

    /// The two halves of the cell at an address.
    pub fn cell(&self, address: Word) -> Option<[Word; 2]> {
        Some([self.machine.peek(address)?, self.machine.peek(address.checked_add(1)?)?])
    }
}
