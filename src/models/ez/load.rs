//! Divides RAM, and checks an image.
//!
//! ```text
//! | the ROM's data | frames | slots | cache | dirty slots | text | code | library | items | stack |
//! ```

use super::program::Program;
use crate::arch::map::Boot;
use crate::arch::{Field, Width, Word};
use crate::machine::devices::Blocks;
use crate::models::layout::{Layout, Sizes};
use crate::models::model::Platform;
use crate::text::{Diagnostic, Result, grouped};

// These are as in roms/ez/machine.h, pages.c and objects.h.
const RAM: Word = Width::W32.ram_base();
const STATE: Word = RAM + 32;
pub const CYCLE_TEXT: Word = STATE + 10;
pub const CURRENT: Word = CYCLE_TEXT + 24;
pub const DEPTH: Word = CURRENT + 1;
pub const SAVED: Word = DEPTH + 1;
pub const FRAMES: Word = RAM + 0x4000;
pub const SLOTS: Word = RAM + 0x20000;
pub const PAGE_WORDS: Word = 128;
const TEXT_WORDS: Word = 1 << 20;
const CODE_WORDS: Word = 1 << 24;
const IMAGE_MAGIC: Word = 0x455A_494D;
const IMAGE_VERSION: Word = 1;

const STACK_WORDS: Word = 1 << 16;
/// For one item at a prompt, or one file that it loads.
const PROMPT_WORDS: Word = 1 << 24;
/// In each half of the heap.
const HEAP_CELLS: u32 = 1 << 24;
const MAX_HEAP_CELLS: u32 = 1 << 25;

pub struct Map {
    pub cache_words: Word,
    pub cache: Word,
    dirty_slots: Word,
    text: Word,
    code: Word,
    library: Word,
    pub items: Word,
}

impl Map {
    pub fn new(program: &Program) -> Self {
        let pages = program.options.cache_pages();
        let cache_words = pages * PAGE_WORDS;
        let cache = SLOTS + cache_words;
        let dirty_slots = cache + cache_words;
        let text = dirty_slots + pages;
        let code = text + TEXT_WORDS;
        let library = code + CODE_WORDS;
        Self {
            cache_words,
            cache,
            dirty_slots,
            text,
            code,
            library,
            items: library + program.library.len() as Word,
        }
    }
}

pub fn check_rom(platform: &Platform) -> Result<()> {
    let image = &platform.rom.image;
    let name = &platform.rom_name;
    if !image.labels.iter().any(|(_, label)| label == "scheduler_attend") {
        let error = Diagnostic::new(format!("the ROM `{name}` has no EZ machine"));
        return Err(error.help("leave --rom out, or include ez.s in yours"));
    }
    if image.static_words() > FRAMES - RAM {
        return Err(Diagnostic::new(format!(
            "`{name}` has over {} words of static data",
            grouped(FRAMES - RAM)
        )));
    }
    Ok(())
}

/// Says what is wrong with a store that is neither empty nor an image.
pub fn check_image(blocks: &Blocks) -> std::result::Result<(), String> {
    match blocks.get(&1).map(|words| &words[..]) {
        None if blocks.is_empty() => Ok(()),
        Some([IMAGE_MAGIC, IMAGE_VERSION, ..]) => Ok(()),
        Some([IMAGE_MAGIC, version, ..]) => Err(format!(
            "is an EZ image of version {version}, and this rbeth opens only version {IMAGE_VERSION}"
        )),
        _ => Err("is a block store, but no EZ image".into()),
    }
}

pub fn check_item(program: &Program) -> Result<()> {
    if program.items.len() < PROMPT_WORDS as usize {
        return Ok(());
    }
    Err(Diagnostic::new(format!("this compiles to over {} words", grouped(PROMPT_WORDS))).help("split it"))
}

pub fn lay_out(program: &Program, sizes: Sizes) -> Result<Layout> {
    let heap_cells = sizes.max_heap.or(sizes.heap).unwrap_or(HEAP_CELLS);
    if heap_cells > MAX_HEAP_CELLS {
        return Err(Diagnostic::new(format!("EZ's heap has at most {} cells", grouped(MAX_HEAP_CELLS))));
    }
    let items = if program.is_prompt { PROMPT_WORDS.into() } else { program.items.len() as u64 + 1 };
    let needed = u64::from(Map::new(program).items - RAM + STACK_WORDS) + items;
    let ram = sizes.ram.map_or(needed.min(Width::W32.max_ram().into()), u64::from);
    if ram < needed {
        let [needed, ram] = [needed, ram].map(grouped);
        let error = Diagnostic::new(format!("EZ needs {needed} words of RAM for this, and there are {ram}"));
        return Err(error.help("leave --ram out, or lower --cache"));
    }
    Ok(Layout { ram: ram as u32, heap_start: 0, heap_cells, max_cells: heap_cells, stack_words: STACK_WORDS })
}

/// What gives a machine its next items.
pub fn additions(program: &Program) -> Vec<(Word, Word)> {
    let items = Map::new(program).items;
    (items..).zip(program.items.iter().copied().chain([0])).chain([(STATE, items)]).collect()
}

pub fn fill(program: &Program, layout: Layout, first: Word, ram: &mut [Word]) {
    let map = Map::new(program);
    let state = [
        map.items,
        map.library,
        map.cache_words,
        map.cache,
        map.dirty_slots,
        2 * layout.heap_cells,
        program.options.quantum,
        program.options.flush,
        map.text,
        map.code,
    ];
    let stack_limit = [RAM + layout.ram - layout.stack_words];
    let rows: [(Word, &[Word]); 4] = [
        (RAM + Boot::StackLimit.bits(), &stack_limit),
        (STATE, &state),
        (map.library, &program.library),
        (map.items, &program.items),
    ];
    for (start, words) in rows {
        let words = words.iter().skip(first.saturating_sub(start) as usize);
        for (place, word) in ram.iter_mut().skip(start.saturating_sub(first) as usize).zip(words) {
            *place = *word;
        }
    }
}
