//! Divides RAM, and loads a program into it.
//!
//! ```text
//! | boot block | the ROM's data | constants, code | globals | one half of the heap | the other | <- stack |
//! ```

use super::program::Program;
use crate::arch::map::Boot;
use crate::arch::{Field, Width, Word};
use crate::models::layout::{Layout, Sizes, no_room};
use crate::text::{Diagnostic, Result, grouped};

/// A 32-bit machine whose RAM the settings leave open. A cell is two words of one half of the heap.
const WIDE_HALF_CELLS: u64 = 1 << 23;
const WIDE_STACK_WORDS: u64 = 1 << 24;
/// The cells that are allocated before the first collection.
const FIRST_CELLS: u64 = 1 << 15;
/// The collector needs some of it too.
const MIN_STACK_WORDS: u64 = 128;

pub fn lay_out(program: &Program, width: Width, sizes: Sizes) -> Result<Layout> {
    let max_ram = u64::from(width.max_ram());
    let below_heap = u64::from(program.end - width.ram_base());
    let asked = sizes.max_heap.or(sizes.heap).map(u64::from);
    let ram = match sizes.ram {
        Some(ram) => ram.into(),
        None => max_ram.min(below_heap + 4 * asked.unwrap_or(WIDE_HALF_CELLS) + WIDE_STACK_WORDS),
    };
    let Some(spare) = ram.checked_sub(below_heap + MIN_STACK_WORDS) else {
        return Err(no_room(width, format!("the program does not fit in {} words of RAM", grouped(ram))));
    };
    // The two halves and the stack get a third each.
    let max_cells = asked.unwrap_or((spare + MIN_STACK_WORDS).min(spare * 3 / 2) / 6);
    if 4 * max_cells > spare {
        let [cells, words, room] = [max_cells, ram, spare / 4].map(grouped);
        let message = format!(
            "two halves of {cells} cells do not fit in {words} words of RAM: there is room for {room}"
        );
        return Err(no_room(width, message));
    }
    let heap_cells = sizes.heap.map_or(max_cells.min(FIRST_CELLS), u64::from);
    if heap_cells > max_cells {
        return Err(Diagnostic::new("--max-heap is less than --heap"));
    }
    Ok(Layout {
        ram: ram as u32,
        heap_start: program.end,
        heap_cells: heap_cells as u32,
        max_cells: max_cells as u32,
        stack_words: (ram - below_heap - 4 * max_cells) as u32,
    })
}

/// The words of the boot block that change as a prompt adds to the program.
pub fn boot_words(program: &Program, width: Width) -> Vec<(Word, Word)> {
    let address = |word: Boot| width.ram_base() + word.bits();
    let mut words =
        vec![(address(Boot::Root), program.entry), (address(Boot::Constants), program.first_global())];
    words.extend((address(Boot::Scratch)..).zip(program.exceptions.iter().copied()));
    words
}

pub fn fill(program: &Program, width: Width, layout: Layout, first: Word, ram: &mut [Word]) {
    let heap = [
        (Boot::StackLimit, width.ram_base() + layout.ram - layout.stack_words),
        (Boot::HeapStart, layout.heap_start),
        (Boot::HeapEnd, layout.heap_end()),
        (Boot::HeapLimit, layout.heap_limit()),
    ];
    let heap = heap.map(|(word, value)| (width.ram_base() + word.bits(), value));
    let skipped = first.saturating_sub(program.base) as usize;
    let code = (program.base..).zip(program.words.iter().copied()).skip(skipped).take(ram.len());
    for (address, word) in boot_words(program, width).into_iter().chain(heap).chain(code) {
        if let Some(place) = ram.get_mut(address.wrapping_sub(first) as usize) {
            *place = word;
        }
    }
}
