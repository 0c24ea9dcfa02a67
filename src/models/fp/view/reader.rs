//! Finds the FP machine in the processor: which routine starts, and whose code is running.

use std::collections::HashMap;

use crate::arch::{Width, Word};
use crate::machine::View;
use crate::machine::registers::Register;
use crate::models::fp::primitives::{PRIMITIVES, routine};
use crate::models::fp::program::{ENTRY_CODE, ENTRY_SIZE, Line, Program};
use crate::models::fp::supply::present_part;
use crate::models::model::Platform;

pub const DATA_TOP: Register = Register::general(12);
pub const NEXT_CELL: Register = Register::general(13);
/// A tree's node, while the walker looks at it.
const NODE: Register = Register::general(1);

/// The ROM's routines beside the primitives' that count as the machine's instructions, with their names.
const STEPS: [(&str, &str); 17] = [
    (routine::SELECT, "select"),
    (routine::SELECT_FROM_END, "select from end"),
    (routine::BOTTOM, "bottom"),
    (routine::PRINTER, "print"),
    (routine::UNDEFINED, "undefined"),
    (routine::WALK, "walk"),
    ("fp_duplicate", "duplicate"),
    ("fp_branch_unless", "branch unless"),
    ("fp_branch", "branch"),
    ("fp_begin", "begin"),
    ("fp_append", "append"),
    ("fp_end", "end"),
    ("fp_begin_all", "begin all"),
    ("fp_next", "next"),
    ("fp_collect", "collect"),
    ("fp_right_insert", "right insert"),
    ("fp_tree_insert", "tree insert"),
];
/// How far down the stack an error looks for a function.
const MAX_SEARCHED_WORDS: usize = 64;

pub struct Reader {
    pub program: Program,
    pub width: Width,
    routines: HashMap<Word, &'static str>,
    walk: Option<Word>,
}

/// A word of the code area.
pub struct Location<'a> {
    pub entry: usize,
    pub start: Word,
    pub lines: &'a [Line],
    /// The position of its line.
    pub line: usize,
}

impl Reader {
    pub fn new(program: Program, platform: &Platform) -> Self {
        let image = &platform.rom.image;
        let address = |routine: &str| {
            image.labels.iter().find(|(_, label)| label == routine).map(|(address, _)| *address)
        };
        let primitives = PRIMITIVES.iter().rev().map(|primitive| (primitive.routine, primitive.name));
        let routines =
            primitives.chain(STEPS).filter_map(|(routine, name)| Some((address(routine)?, name))).collect();
        Self { program, width: image.width, routines, walk: address(routine::WALK) }
    }

    /// Of a routine, or of the function whose lexicon entry is at an address.
    pub fn name(&self, address: Word) -> Option<&str> {
        match self.program.map.entry_at(address) {
            Some(entry) => self.program.names.get(entry).map(String::as_str),
            None => self.routines.get(&address).copied(),
        }
    }

    /// The routine or the lexicon entry that the next step enters. A call that one primitive makes of
    /// another does not count, and neither does the start of a loop at the top of a routine.
    pub fn starting(&self, view: View) -> Option<Word> {
        if !view.fetches() || view.state.io.stopped.is_some() {
            return None;
        }
        let pc = view.register(Register::PC);
        let last = view.state.instruction;
        let is_inner = match self.routines.get(&pc) {
            None => self.name(pc).is_none(),
            Some(&("bottom" | "walk")) => false,
            Some(&"branch") => !self.program.map.is_code(last),
            Some(_) => view.hardware.rom.image.c_line(last).is_some(),
        };
        if is_inner { None } else { Some(pc) }
    }

    /// The word of the code area that the next step runs or walks, if it is about to.
    pub fn code_pointer(&self, view: View) -> Option<Word> {
        let pc = view.instruction();
        let address = if Some(pc) == self.walk { view.register(NODE) } else { pc };
        if view.fetches() && self.program.map.is_code(address) { Some(address) } else { None }
    }

    pub fn locate(&self, address: Word, view: View) -> Option<Location<'_>> {
        let map = self.program.map;
        let block = |entry| {
            Some((view.peek(map.entry(entry) + ENTRY_CODE)?, view.peek(map.entry(entry) + ENTRY_SIZE)?))
        };
        let holds =
            |&entry: &usize| block(entry).is_some_and(|(start, size)| address.wrapping_sub(start) < size);
        let entry = (0..self.program.names.len()).find(holds).filter(|_| map.is_code(address))?;
        let (start, _) = block(entry)?;
        let lines = &self.program.version(entry, present_part(view))?.lines;
        let line = lines.partition_point(|line| line.offset <= address - start).checked_sub(1)?;
        Some(Location { entry, start, lines, line })
    }

    /// What waits on the return stack, from the top. A return address stands for the call before it.
    pub fn waiting<'a>(&'a self, view: View<'a>) -> impl Iterator<Item = Word> {
        let addresses = view.stack().filter(|&word| self.program.map.is_code(word));
        addresses.map(|address| if self.walk.is_some() { address } else { address - 1 })
    }

    /// `sort (a.fp:3)`
    pub fn place_of(&self, location: &Location) -> String {
        format!("{} ({})", self.program.names[location.entry], location.lines[location.line].place)
    }

    /// The application, and the innermost function.
    pub fn place(&self, view: View) -> Option<String> {
        let application = self.program.parts.get(present_part(view))?.application.as_ref()?;
        let addresses = [view.instruction()].into_iter().chain(self.waiting(view)).take(MAX_SEARCHED_WORDS);
        let function =
            addresses.filter_map(|address| self.locate(address, view)).next().filter(|it| it.entry > 0);
        let inner = function.map(|location| format!(", {}", self.place_of(&location))).unwrap_or_default();
        Some(format!("the application at {}{inner}", application.place))
    }
}
