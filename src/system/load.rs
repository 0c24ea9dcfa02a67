//! Divides RAM, and loads a program into it.
//!
//! ```text
//! | boot block | the program's graph | heap: the free list | <- stack |
//! ```

use std::sync::Arc;

use super::{Build, Program, Settings};
use crate::arch::map::{BOOT_WORDS, Boot};
use crate::arch::{Field, Width, Word};
use crate::compiler::Graph;
use crate::machine::{Dimensions, Hardware, Machine};
use crate::text::{Diagnostic, Result, grouped};

/// What a 32-bit machine has when the settings do not say.
const WIDE_HEAP_CELLS: u64 = 1 << 20;
const WIDE_STACK_WORDS: u64 = 1 << 22;
const MIN_STACK_WORDS: u64 = 32;

/// A loaded machine, and what is needed to make sense of it.
#[derive(Clone)]
pub struct System {
    pub machine: Machine,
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
        let asked = if build.graph.is_some() { settings.heap.map(u64::from) } else { Some(0) };
        let (ram, heap) = match (settings.ram.map(u64::from), width) {
            (None, Width::W32) => {
                let heap = asked.unwrap_or(WIDE_HEAP_CELLS);
                (max_ram.min(program + 2 * heap + WIDE_STACK_WORDS), heap)
            }
            (ram, _) => {
                let ram = ram.unwrap_or(max_ram);
                let stack = MIN_STACK_WORDS.max(ram / 8);
                (ram, asked.unwrap_or(ram.saturating_sub(program + stack) / 2))
            }
        };
        let Some(stack) = ram.checked_sub(program + 2 * heap).filter(|stack| *stack >= MIN_STACK_WORDS)
        else {
            let (words, cells) = (grouped(ram), grouped(ram.saturating_sub(program + MIN_STACK_WORDS) / 2));
            return Err(advise(Diagnostic::new(match heap {
                0 => format!("the program does not fit in {words} words of RAM"),
                _ => format!(
                    "a heap of {} cells does not fit in {words} words of RAM: there is room for {cells}",
                    grouped(heap)
                ),
            })));
        };
        Ok(Self {
            ram: ram as u32,
            heap_start: width.ram_base() + program as Word,
            heap_cells: heap as u32,
            stack_words: stack as u32,
        })
    }

    pub fn heap_end(self) -> Word {
        self.heap_start + 2 * self.heap_cells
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
        let ram = &mut machine.state.ram;
        for (address, word) in build.rom.image.words.range(width.ram_base()..) {
            let beyond = || {
                Diagnostic::new(format!(
                    "{} fills address {}, past the end of RAM",
                    build.rom_name,
                    width.hex(*address)
                ))
            };
            *ram.get_mut((address - width.ram_base()) as usize)
                .ok_or_else(|| beyond().help("raise --ram"))? = *word;
        }
        if let Some(graph) = &build.graph {
            load_graph(ram, graph, layout, width)?;
        }
        Ok(Self { machine, build, settings: settings.clone(), layout })
    }

    /// The two halves of the cell at an address.
    pub fn cell(&self, address: Word) -> Option<[Word; 2]> {
        Some([self.machine.peek(address)?, self.machine.peek(address.checked_add(1)?)?])
    }
}

fn load_graph(ram: &mut [Word], graph: &Graph, layout: Layout, width: Width) -> Result<()> {
    let no_main =
        || Diagnostic::new("the program has no `main`").help("define one, or give an expression with -e");
    let index = |address: Word| (address - width.ram_base()) as usize;
    ram[index(graph.base)..index(layout.heap_start)].copy_from_slice(graph.cells.as_flattened());
    let mut free_list = width.null();
    for cell in (layout.heap_start..layout.heap_end()).step_by(2).rev() {
        ram[index(cell)] = free_list;
        free_list = cell;
    }
    for &word in Boot::ALL {
        ram[word.bits() as usize] = match word {
            Boot::Root => graph.main.ok_or_else(no_main)?,
            Boot::FreeList => free_list,
            Boot::StackLimit => width.ram_base() + layout.ram - layout.stack_words,
        };
    }
    Ok(())
}
