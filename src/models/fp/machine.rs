//! A compiled program, as the rest of the product sees it.

use std::sync::Arc;

use serde_json::Value;

use super::program::Program;
use super::view::{Calls, NEXT_CELL, Reader, listing};
use super::{load, supply};
use crate::arch::Word;
use crate::machine::{Step, View};
use crate::models::layout::{HeapUse, Layout, Sizes};
use crate::models::model::{Compiled, Detail, Follower, Halt, Model, Platform, Question, Supply};
use crate::text::{Result, short_digest};

struct Fp(Arc<Reader>);

/// A function stands for its lexicon entry. The first is the nameless one.
pub fn compiled(program: Program, platform: &Platform) -> Compiled {
    let functions =
        program.names.iter().enumerate().map(|(entry, name)| (name.clone(), program.map.entry(entry)));
    Compiled {
        definition: Some(&super::DEFINITION),
        view_name: "FP",
        functions: functions.collect(),
        start: program.map.lexicon,
        digest: Some(short_digest(&Vec::from_iter(program.parts.iter().map(|part| &part.words)))),
        warnings: Vec::new(),
        model: Box::new(Fp(Arc::new(Reader::new(program, platform)))),
    }
}

impl Model for Fp {
    fn lay_out(&self, sizes: Sizes) -> Result<Layout> {
        let layout = load::lay_out(self.0.program.map.heap, self.0.width, sizes)?;
        load::check_parts(&self.0.program, layout, self.0.width).map(|()| layout)
    }

    fn fill(&self, layout: Layout, first: Word, ram: &mut [Word]) {
        let control = supply::control_words(&self.0.program, 0, self.0.width, [0; 3]);
        load::fill(&self.0.program, &control, self.0.width, layout, first, ram);
    }

    fn supply(&self, view: View) -> Option<Supply> {
        supply::next_part(&self.0.program, view)
    }

    fn listing(&self, name: &str) -> Option<String> {
        if name == "threads" { Some(listing(&self.0.program)) } else { None }
    }

    fn store(&self) -> Value {
        serde_json::to_value(&self.0.program).unwrap_or_default()
    }

    fn halted(&self, _: Word, _: View) -> Halt {
        Halt { value: None, exit_status: None }
    }

    fn show(&self, word: Word, detail: Detail, view: View) -> String {
        match detail {
            Detail::Word | Detail::Tag => self.0.word(word, view),
            Detail::Brief => self.0.object(word, view, 40),
            Detail::Message => self.0.object(word, view, 120),
            Detail::Full => self.0.object(word, view, 2000),
        }
    }

    fn name(&self, word: Word) -> Option<&str> {
        self.0.name(word)
    }

    fn explain(&self, question: Question, view: View) -> Option<String> {
        if let Question::Place = question { self.0.place(view) } else { None }
    }

    fn starts(&self, view: View) -> Option<Word> {
        self.0.starting(view)
    }

    fn entered(&self, function: Word, _: &Step, view: View) -> bool {
        view.fetches() && view.instruction() == function
    }

    /// After a collection, the cells beyond the next free one may be in use too.
    fn program_words(&self) -> usize {
        let program = &self.0.program;
        let words = program.parts.iter().flat_map(load::words);
        words.filter(|&(address, _)| address >= program.map.lexicon).count()
    }

    fn allocated_words(&self, cells: u64, _: bool, _: View) -> Option<u64> {
        Some(load::CELL_WORDS * cells)
    }

    fn heap_use(&self, layout: Layout, view: View) -> Option<HeapUse> {
        let used = view.register(NEXT_CELL).saturating_sub(layout.heap_start) / 2;
        Some(HeapUse { used: used.min(layout.heap_cells), cells: layout.heap_cells })
    }

    fn follow(&self, layout: Layout, view: View) -> Box<dyn Follower> {
        Box::new(Calls::new(Arc::clone(&self.0), layout, view))
    }
}
