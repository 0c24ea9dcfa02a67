//! A linked program, as the rest of the product sees it.

use std::sync::Arc;

use serde_json::Value;

use super::load;
use super::program::Program;
use super::view::{Reader, Steps, listing};
use crate::arch::Word;
use crate::machine::registers::Register;
use crate::machine::{Step, View};
use crate::models::layout::{HeapUse, Layout, Sizes};
use crate::models::model::{Compiled, Detail, Follower, Halt, Model, Platform, Question};
use crate::text::{Result, short_digest};

struct Zinc(Arc<Reader>);

pub fn compiled(program: Program, platform: &Platform) -> Compiled {
    let functions = program.functions.iter().map(|function| (function.name.clone(), function.entry));
    Compiled {
        definition: Some(&super::DEFINITION),
        view_name: "ZINC",
        functions: functions.collect(),
        start: program.base,
        digest: Some(short_digest(&(&program.words, program.entry, program.end))),
        warnings: Vec::new(),
        model: Box::new(Zinc(Arc::new(Reader::new(program, platform)))),
    }
}

impl Model for Zinc {
    fn lay_out(&self, sizes: Sizes) -> Result<Layout> {
        load::lay_out(&self.0.program, self.0.width, sizes)
    }

    fn fill(&self, layout: Layout, first: Word, ram: &mut [Word]) {
        load::fill(&self.0.program, self.0.width, layout, first, ram);
    }

    fn listing(&self, name: &str) -> Option<String> {
        if name == "code" { Some(listing(&self.0.program, self.0.width)) } else { None }
    }

    fn store(&self) -> Value {
        serde_json::to_value(&self.0.program).unwrap_or_default()
    }

    /// Stop halts with NULL, and `OS.Process.exit` with its status.
    fn halted(&self, word: Word, _: View) -> Halt {
        let exit_status = if word == self.0.width.null() { None } else { Some(word as u8) };
        Halt { value: None, exit_status }
    }

    fn show(&self, word: Word, detail: Detail, view: View) -> String {
        match detail {
            Detail::Word | Detail::Tag => self.0.word(word),
            Detail::Brief => self.0.value(word, view, 40),
            Detail::Message => self.0.value(word, view, 120),
            Detail::Full => self.0.value(word, view, 2000),
        }
    }

    fn name(&self, word: Word) -> Option<&str> {
        let program = &self.0.program;
        let function = || program.functions.iter().find(|function| function.entry == word);
        self.0.instruction_name(word).or_else(|| Some(&function()?.name))
    }

    fn explain(&self, question: Question, view: View) -> Option<String> {
        match question {
            Question::Place => self.0.place(view),
            Question::Field { kind: "exception", word } => Some(self.0.exception(word, view)),
            _ => None,
        }
    }

    fn starts(&self, view: View) -> Option<Word> {
        view.peek(self.0.starting(view)?)
    }

    /// Functions of one name, in different scopes, count as one.
    fn entered(&self, function: Word, _: &Step, view: View) -> bool {
        let entered = self.0.starting(view).and_then(|address| self.0.function_at(address));
        entered.is_some() && entered.map(|it| &it.name) == self.0.function_at(function).map(|it| &it.name)
    }

    fn program_words(&self) -> usize {
        self.0.program.words.len()
    }

    fn allocated_words(&self, _: u64, has_collected: bool, view: View) -> Option<u64> {
        let used = view.register(Register::HP0).saturating_sub(self.0.program.end);
        if has_collected { None } else { Some(used.into()) }
    }

    fn heap_use(&self, layout: Layout, view: View) -> Option<HeapUse> {
        let next = view.register(Register::HP0);
        let half = if next > layout.heap_limit() { layout.heap_limit() } else { layout.heap_start };
        let cells = |end: Word| layout.max_cells.min(end.saturating_sub(half) / 2);
        Some(HeapUse { used: cells(next), cells: cells(view.register(Register::HP1)).max(layout.heap_cells) })
    }

    fn follow(&self, _: Layout, view: View) -> Box<dyn Follower> {
        Box::new(Steps::new(Arc::clone(&self.0), view))
    }
}
