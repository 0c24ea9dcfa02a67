//! Divides RAM, and loads the parts of a program into it.
//!
//! ```text
//! | boot block | the ROM's data | lexicon | code area | heap | its tags | data stack -> | <- return stack |
//! ```

use super::program::{Part, Program};
use crate::arch::map::Boot;
use crate::arch::{Field, Width, Word};
use crate::models::layout::{Layout, Sizes, no_room};
use crate::text::{Result, grouped};

/// A 32-bit machine whose RAM the settings leave open.
const WIDE_CELLS: u64 = 1 << 21;
const WIDE_STACK_WORDS: u64 = 1 << 24;
const MIN_STACK_WORDS: u64 = 128;
/// A cell's two, and its tag.
pub const CELL_WORDS: u64 = 3;

/// The words after `BOOT_SCRATCH`, as roms/fp/ reads them.
#[derive(Clone, Copy)]
pub enum Scratch {
    Argument,
    HasNext,
    DataStack,
    Reals,
    IsCounting,
    TraceDepth,
    /// The rest is the host's own: the present part's number, and the counters at its start.
    Part,
    Counters = 9,
}

pub fn boot(width: Width, word: Boot) -> Word {
    width.ram_base() + word.bits()
}

pub fn scratch(width: Width, word: Scratch) -> Word {
    boot(width, Boot::Scratch) + word as Word
}

/// `heap` is the address of the first cell.
pub fn lay_out(heap: Word, width: Width, sizes: Sizes) -> Result<Layout> {
    let below_heap = u64::from(heap - width.ram_base());
    let asked = sizes.heap.or(sizes.max_heap).map(u64::from);
    let wanted = below_heap + CELL_WORDS * asked.unwrap_or(WIDE_CELLS) + WIDE_STACK_WORDS;
    let ram = sizes.ram.map_or(wanted.min(width.max_ram().into()), u64::from);
    let Some(spare) = ram.checked_sub(below_heap + MIN_STACK_WORDS) else {
        let message = format!("the lexicon and the code area do not fit in {} words of RAM", grouped(ram));
        return Err(no_room(width, message).help("lower --code-area"));
    };
    // The stacks get a third.
    let cells = asked.unwrap_or(WIDE_CELLS.min(spare * 2 / 3 / CELL_WORDS));
    if CELL_WORDS * cells > spare {
        let [cells, words, room] = [cells, ram, spare / CELL_WORDS].map(grouped);
        return Err(no_room(
            width,
            format!("a heap of {cells} cells does not fit in {words} words of RAM: there is room for {room}"),
        ));
    }
    let stack_words = (ram - below_heap - CELL_WORDS * cells) as u32;
    Ok(Layout {
        ram: ram as u32,
        heap_start: heap,
        heap_cells: cells as u32,
        max_cells: cells as u32,
        stack_words,
    })
}

/// Refuses constants that the heap cannot hold.
pub fn check_cells(cells: u32, layout: Layout, width: Width, place: &str) -> Result<()> {
    if cells <= layout.heap_cells {
        return Ok(());
    }
    let [cells, heap] = [cells, layout.heap_cells].map(grouped);
    let message =
        format!("{place}: the constants and the argument need {cells} cells, and the heap has {heap}");
    Err(no_room(width, message).help("raise --heap"))
}

pub fn check_parts(program: &Program, layout: Layout, width: Width) -> Result<()> {
    let mut applications = program.parts.iter().filter_map(|part| part.application.as_ref());
    applications.try_for_each(|application| check_cells(application.cells, layout, width, &application.place))
}

/// The word under the first that the data stack uses.
pub fn data_stack(layout: Layout) -> Word {
    layout.heap_end() + layout.heap_cells
}

pub fn words(part: &Part) -> impl Iterator<Item = (Word, Word)> {
    part.words.iter().flat_map(|(first, words)| (*first..).zip(words.iter().copied()))
}

/// `control` are the words that start the first part.
pub fn fill(
    program: &Program,
    control: &[(Word, Word)],
    width: Width,
    layout: Layout,
    first: Word,
    ram: &mut [Word],
) {
    let sizes = [
        (boot(width, Boot::HeapStart), layout.heap_start),
        (boot(width, Boot::HeapEnd), layout.heap_end()),
        (boot(width, Boot::HeapLimit), layout.heap_end()),
        (boot(width, Boot::Marks), layout.heap_end() - layout.heap_start / 2),
        (scratch(width, Scratch::DataStack), data_stack(layout)),
        (boot(width, Boot::StackLimit), data_stack(layout) + layout.stack_words / 2),
    ];
    let end = first + ram.len() as Word;
    for (start, row) in &program.parts[0].words {
        let row_end = start + row.len() as Word;
        for address in first.max(*start)..end.min(row_end) {
            ram[(address - first) as usize] = row[(address - start) as usize];
        }
    }
    for &(address, word) in sizes.iter().chain(control) {
        if (first..end).contains(&address) {
            ram[(address - first) as usize] = word;
        }
    }
}
