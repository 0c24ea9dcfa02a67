//! Divides RAM, and loads a graph into it.
//!
//! ```text
//! | boot block | the ROM's data | the program's graph | heap: the free list -> | constants | marks | <- stack |
//! ```

use super::combinators::graph::Graph;
use crate::arch::image::Image;
use crate::arch::map::Boot;
use crate::arch::{Field, Width, Word};
use crate::models::layout::{Layout, Sizes, WIDE_STACK_WORDS, no_room};
use crate::text::{Diagnostic, Result, grouped};

/// The cells of a 32-bit machine when the settings do not say. With a collector the heap starts small
/// and grows, and without one it is fixed.
const WIDE_FIRST_HEAP: u64 = 1 << 15;
const WIDE_GROWN_HEAP: u64 = 1 << 23;
const WIDE_FIXED_HEAP: u64 = 1 << 20;
const MIN_STACK_WORDS: u64 = 32;
/// The words of RAM that one word of marks is for.
const MARKED_WORDS: u32 = 32;

/// The graph starts after the ROM's data, and with a word of marks of its own.
pub fn graph_base(rom: &Image) -> Word {
    rom.width.ram_base() + rom.static_words().next_multiple_of(MARKED_WORDS)
}

pub struct Loader<'a> {
    pub graph: &'a Graph,
    pub width: Width,
    /// Whether the ROM collects garbage, and so needs marks.
    pub collects: bool,
}

impl Loader<'_> {
    fn program_words(&self) -> u64 {
        u64::from(self.graph.base - self.width.ram_base()) + 2 * self.graph.cells.len() as u64
    }

    fn marks_for(&self, words: u64) -> u64 {
        if self.collects { words / u64::from(MARKED_WORDS) + 1 } else { 0 }
    }

    /// The words below the stack, with a heap of so many cells.
    fn below_stack(&self, cells: u64) -> u64 {
        let program = self.program_words();
        program + self.marks_for(program) + 2 * cells + self.marks_for(program + 2 * cells)
    }

    /// The cells that the heap can have if there are so many words below the stack.
    fn cells_in(&self, words: u64) -> u64 {
        let program = self.program_words();
        words.saturating_sub(program + self.marks_for(program) + self.marks_for(words)) / 2
    }

    pub fn lay_out(&self, sizes: Sizes) -> Result<Layout> {
        let max_ram = u64::from(self.width.max_ram());
        let asked = if self.collects { sizes.max_heap.or(sizes.heap) } else { sizes.heap };
        let asked = asked.map(u64::from);
        let (ram, limit) = if sizes.ram.is_none() && self.width == Width::W32 {
            let limit = asked.unwrap_or(if self.collects { WIDE_GROWN_HEAP } else { WIDE_FIXED_HEAP });
            (max_ram.min(self.below_stack(limit) + u64::from(WIDE_STACK_WORDS)), limit)
        } else {
            let ram = sizes.ram.map_or(max_ram, u64::from);
            (ram, asked.unwrap_or(self.cells_in(ram - MIN_STACK_WORDS.max(ram / 8))))
        };
        let stack = ram.saturating_sub(self.below_stack(limit));
        if stack < MIN_STACK_WORDS {
            return Err(self.too_large(ram, limit));
        }
        let start = match sizes.heap {
            Some(cells) => cells.into(),
            None if self.collects => limit.min(WIDE_FIRST_HEAP),
            None => limit,
        };
        if start > limit {
            return Err(Diagnostic::new("--max-heap is less than --heap"));
        }
        if self.graph.main.is_none() {
            let error = Diagnostic::new("the program has no `main`");
            return Err(error.help("define one, or give an expression with -e"));
        }
        Ok(Layout {
            ram: ram as u32,
            heap_start: self.width.ram_base() + self.program_words() as Word,
            heap_cells: start as u32,
            max_cells: limit as u32,
            stack_words: stack as u32,
        })
    }

    fn too_large(&self, ram: u64, cells: u64) -> Diagnostic {
        let words = grouped(ram);
        if cells == 0 {
            return no_room(self.width, format!("the program does not fit in {words} words of RAM"));
        }
        let cells = grouped(cells);
        let room = grouped(self.cells_in(ram - MIN_STACK_WORDS));
        let message =
            format!("a heap of {cells} cells does not fit in {words} words of RAM: there is room for {room}");
        no_room(self.width, message)
    }

    pub fn fill(&self, layout: Layout, first: Word, ram: &mut [Word]) {
        let graph = self.graph;
        let base = self.width.ram_base();
        let end = first + ram.len() as Word;
        let mut put = |address: Word, word| {
            if let Some(place) = ram.get_mut(address.wrapping_sub(first) as usize) {
                *place = word;
            }
        };
        let free_cell = |address| if address < layout.heap_end() { address } else { self.width.null() };
        let constants = layout.heap_limit();
        let marks = constants + (layout.heap_start - base) / MARKED_WORDS + 1;

        for &word in Boot::ALL {
            let value = match word {
                Boot::Root => graph.main.unwrap_or_default(),
                Boot::FreeList => free_cell(layout.heap_start),
                Boot::StackLimit => base + layout.ram - layout.stack_words,
                Boot::Printer => graph.printer.unwrap_or(self.width.null()),
                Boot::HeapStart => layout.heap_start,
                Boot::HeapEnd => layout.heap_end(),
                Boot::HeapLimit => layout.heap_limit(),
                Boot::Constants => constants,
                Boot::Marks => marks,
                Boot::Scratch => 0,
            };
            put(base + word.bits(), value);
        }
        for address in graph.base.max(first)..layout.heap_start.min(end) {
            put(address, graph.cells.as_flattened()[(address - graph.base) as usize]);
        }
        for cell in (layout.heap_start.max(first)..layout.heap_end().min(end)).step_by(2) {
            put(cell, free_cell(cell + 2));
        }
        if self.collects && first < marks && end > constants {
            for (cells, address) in
                graph.constant.chunks(16).zip(constants + (graph.base - base) / MARKED_WORDS..)
            {
                put(address, cells.iter().rfold(0, |bits, &constant| bits << 1 | Word::from(constant)));
            }
        }
    }
}
