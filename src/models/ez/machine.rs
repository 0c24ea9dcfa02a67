//! A compiled program, as the rest of the product sees it.

use std::sync::Arc;

use serde_json::Value;

use super::load::{self, CYCLE_TEXT, Map};
use super::program::{Program, answer};
use super::view::{Instructions, Reader, function_word, operation_of, operation_word};
use crate::arch::{Field, Word};
use crate::machine::{Step, View};
use crate::models::layout::{HeapUse, Layout, Sizes};
use crate::models::model::{Compiled, Detail, Follower, Halt, Model, Platform, Question, Supply};
use crate::text::{Result, short_digest};

struct Ez(Arc<Reader>);

pub fn compiled(program: Program, platform: &Platform) -> Compiled {
    let reader = Reader::new(program, platform);
    let program = &reader.program;
    let functions =
        program.functions.iter().enumerate().map(|(index, name)| (name.clone(), function_word(index)));
    Compiled {
        definition: Some(&super::DEFINITION),
        view_name: "EZ",
        // The scheduler's routine comes last, for `break switch`.
        functions: functions.chain(reader.switch.map(|routine| ("switch".into(), routine))).collect(),
        start: Map::new(program).items,
        digest: Some(short_digest(&(&program.library, &program.items))),
        warnings: Vec::new(),
        model: Box::new(Ez(Arc::new(reader))),
    }
}

impl Model for Ez {
    fn lay_out(&self, sizes: Sizes) -> Result<Layout> {
        load::lay_out(&self.0.program, sizes)
    }

    fn fill(&self, layout: Layout, first: Word, ram: &mut [Word]) {
        load::fill(&self.0.program, layout, first, ram);
    }

    /// The processor has no clock to read, so an error asks for the cycle.
    fn supply(&self, view: View) -> Option<Supply> {
        let digits = view.tally().total.to_string().into_bytes().into_iter().chain([0]).map(Word::from);
        Some(Supply { words: (CYCLE_TEXT..).zip(digits).collect(), text: String::new() })
    }

    fn compile_text(&self, text: &str) -> Option<Vec<Word>> {
        Some(answer(text))
    }

    fn listing(&self, name: &str) -> Option<String> {
        if name == "ez" { Some(self.0.program.listing.clone()) } else { None }
    }

    fn store(&self) -> Value {
        serde_json::to_value(&self.0.program).unwrap_or_default()
    }

    /// The word says whether an item has met an error.
    fn halted(&self, word: Word, _: View) -> Halt {
        let has_failed = word != 0 && !self.0.program.is_prompt;
        Halt { value: None, exit_status: if has_failed { Some(1) } else { None } }
    }

    fn show(&self, word: Word, detail: Detail, view: View) -> String {
        let memory = self.0.memory(view);
        match detail {
            Detail::Full => memory.text(word, 2000),
            Detail::Message => memory.text(word, 120),
            // The processor's own stack and RAM hold mostly addresses and counts, which would pass for values.
            _ => String::new(),
        }
    }

    fn name(&self, word: Word) -> Option<&str> {
        operation_of(word).map(Field::name)
    }

    fn explain(&self, question: Question, view: View) -> Option<String> {
        if let Question::Place = question { self.0.place(view) } else { None }
    }

    fn starts(&self, view: View) -> Option<Word> {
        let memory = self.0.memory(view);
        Some(operation_word(memory.operation(self.0.starting(view)?.pc)?))
    }

    fn entered(&self, function: Word, _: &Step, view: View) -> bool {
        let reader = &self.0;
        if Some(function) == reader.switch {
            return reader.is_switching(view);
        }
        let entered = reader.starting(view).filter(|state| state.place == 1);
        entered.and_then(|state| reader.function(&state, view)).map(function_word) == Some(function)
    }

    fn program_words(&self) -> usize {
        self.0.program.items.len()
    }

    fn allocated_words(&self, _: u64, has_collected: bool, view: View) -> Option<u64> {
        // An image also has the objects of earlier runs.
        let has_image = view.state.io.store.blocks.contains_key(&1);
        if has_collected || has_image { None } else { Some(self.0.memory(view).heap_words().into()) }
    }

    fn heap_use(&self, layout: Layout, view: View) -> Option<HeapUse> {
        let used = self.0.memory(view).heap_words() / 2;
        Some(HeapUse { used: used.min(layout.heap_cells), cells: layout.heap_cells })
    }

    fn follow(&self, _: Layout, view: View) -> Box<dyn Follower> {
        Box::new(Instructions::new(Arc::clone(&self.0), view))
    }
}
