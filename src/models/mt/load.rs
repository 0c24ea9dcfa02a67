//! Divides RAM, and tells the ROM where each part is.
//!
//! ```text
//! | the ROM's data | code | tables | each space: page table, frame table, frames | symbols | texts | scratch | stack |
//! ```

use super::program::{Program, SEXP_WORDS, Unit};
use crate::arch::map::Boot;
use crate::arch::{Field, Width, Word};
use crate::models::layout::{Layout, Sizes};
use crate::models::options::{Hashing, Space};
use crate::text::{Diagnostic, Result, grouped};

const RAM: Word = Width::W32.ram_base();
/// Where roms/mt/paging.c has its `Space`s, and roms/mt/sexp.h its `Loaded`.
const SPACES: Word = RAM + 32;
const SPACE_WORDS: Word = 20;
const LOADED: Word = SPACES + 3 * SPACE_WORDS;
pub const FRAME_WORDS: Word = 4;

/// The heap's address space, unless its pages are so small that their table would be larger than this.
const HEAP_WORDS: u32 = 1 << 25;
const MAX_TABLE_WORDS: u32 = 1 << 22;
/// More would have blocks among the next space's, if those were of one word.
const MAX_HEAP_CELLS: u32 = 1 << 25;
/// For the texts of symbols, for scratch and for the processor's stack.
const WORK_WORDS: u64 = 1 << 23;
const MIN_WORK_WORDS: u64 = 1 << 13;

/// The words of a `Space` that the host reads or writes.
#[derive(Clone, Copy)]
pub enum SpaceField {
    First = 0,
    IsWritten = 3,
    Used,
    Size,
    PageSize,
    FrameCount,
    Policy,
    Table,
    Frames,
    Memory,
    FirstBlock = 15,
    PageBlocks,
}

pub fn space_field(space: Space, field: SpaceField) -> Word {
    SPACES + space.bits() * SPACE_WORDS + field as Word
}

/// One space's part of RAM.
struct Part {
    space: Space,
    /// As far as it can grow.
    size: u32,
    page_size: u32,
    frames: u32,
    table: u64,
}

impl Part {
    fn frame_table(&self) -> u64 {
        self.table + u64::from(self.size.div_ceil(self.page_size).max(1))
    }

    fn memory(&self) -> u64 {
        self.frame_table() + u64::from(FRAME_WORDS * self.frames)
    }

    fn end(&self) -> u64 {
        self.memory() + u64::from(self.frames) * u64::from(SEXP_WORDS * self.page_size)
    }
}

struct Plan {
    parts: Vec<Part>,
    slots: u64,
    slot_count: u32,
}

impl Plan {
    fn new(program: &Program, heap_cells: u32) -> Self {
        let map = program.map;
        let mut next = u64::from(map.end);
        let mut parts = Vec::new();
        for &space in Space::ALL {
            let size = match space {
                Space::Heap => 2 * heap_cells,
                Space::Stack => program.options.stack_space,
                Space::Code => (map.tables - map.code) / SEXP_WORDS,
            };
            let page_size = program.options.page(space);
            // A frame beyond the last page could never be used.
            let frames = program.options.frames(space).min(size.div_ceil(page_size).max(1));
            let part = Part { space, size, page_size, frames, table: next };
            next = part.end();
            parts.push(part);
        }
        Self { parts, slots: next, slot_count: program.options.slots() }
    }

    fn work(&self) -> u64 {
        self.slots + u64::from(self.slot_count)
    }
}

pub fn lay_out(program: &Program, sizes: Sizes) -> Result<Layout> {
    let words = HEAP_WORDS.min(program.options.page(Space::Heap).saturating_mul(MAX_TABLE_WORDS));
    let heap_cells = sizes.max_heap.or(sizes.heap).unwrap_or(words / 2);
    if heap_cells > MAX_HEAP_CELLS {
        return Err(Diagnostic::new(format!("the MT heap has at most {} cells", grouped(MAX_HEAP_CELLS))));
    }
    let used = Plan::new(program, heap_cells).work() - u64::from(RAM);
    let ram = sizes.ram.map_or((used + WORK_WORDS).min(Width::W32.max_ram().into()), u64::from);
    if used + MIN_WORK_WORDS > ram {
        let [needed, ram] = [used + MIN_WORK_WORDS, ram].map(grouped);
        return Err(Diagnostic::new(format!(
            "the frames, the page tables and the symbol table need {needed} words of RAM, and there are {ram}"
        ))
        .help("raise --ram, or lower --frames, --page, --heap or --symbols"));
    }
    Ok(Layout {
        ram: ram as u32,
        heap_start: 0,
        heap_cells,
        max_cells: heap_cells,
        stack_words: ((ram - used) / 8) as u32,
    })
}

/// The words that hold for the machine's whole life.
fn machine_words(program: &Program, layout: Layout) -> Vec<(Word, Word)> {
    let options = &program.options;
    let plan = Plan::new(program, layout.heap_cells);
    let mut words = Vec::new();
    for part in &plan.parts {
        let fields = [
            (SpaceField::Size, part.size),
            (SpaceField::PageSize, part.page_size),
            (SpaceField::FrameCount, part.frames),
            (SpaceField::Policy, options.policy(part.space).bits()),
            (SpaceField::Table, part.table as Word),
            (SpaceField::Frames, part.frame_table() as Word),
            (SpaceField::Memory, part.memory() as Word),
        ];
        words.extend(fields.map(|(field, word)| (space_field(part.space, field), word)));
    }
    let stack_limit = RAM + layout.ram - layout.stack_words;
    let loaded = [
        program.map.reals,
        options.seed,
        plan.slots as Word,
        plan.slot_count,
        Word::from(options.hashing == Hashing::Double),
        plan.work() as Word,
        stack_limit - layout.stack_words,
        stack_limit,
    ];
    words.extend((LOADED + 3..).zip(loaded));
    words.push((RAM + Boot::StackLimit.bits(), stack_limit));
    words
}

/// In the order of their addresses, from about `first` on.
fn unit_words<'a>(program: &'a Program, unit: &'a Unit, first: Word) -> impl Iterator<Item = (Word, Word)> {
    let code = program.map.function(unit.start);
    let skipped_rows = first.saturating_sub(code) / SEXP_WORDS;
    let rows = unit.rows.iter().skip(skipped_rows as usize).flat_map(|row| row.words);
    let skipped = first.saturating_sub(unit.tables_start);
    let tables = unit.tables.iter().copied().skip(skipped as usize);
    (code + SEXP_WORDS * skipped_rows..).zip(rows).chain((unit.tables_start + skipped..).zip(tables))
}

/// The words that start the last unit.
fn control_words(program: &Program) -> [(Word, Word); 4] {
    let unit = program.last();
    [
        (space_field(Space::Code, SpaceField::Size), program.length()),
        (LOADED, unit.start),
        (LOADED + 1, program.map.code),
        (LOADED + 2, unit.names),
    ]
}

/// What the last unit adds to a machine that has run those before it.
pub fn additions(program: &Program) -> Vec<(Word, Word)> {
    unit_words(program, program.last(), 0).chain(control_words(program)).collect()
}

pub fn fill(program: &Program, layout: Layout, first: Word, ram: &mut [Word]) {
    let end = first + ram.len() as Word;
    let units = program.units.iter();
    let words = units.flat_map(|unit| unit_words(program, unit, first).take_while(move |word| word.0 < end));
    for (address, word) in words.chain(machine_words(program, layout)).chain(control_words(program)) {
        if let Some(place) = ram.get_mut(address.wrapping_sub(first) as usize) {
            *place = word;
        }
    }
}
