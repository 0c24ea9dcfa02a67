//! A linked program, as the rest of the product sees it.

use std::sync::Arc;

use indexmap::IndexMap;
use serde_json::{Value, json};

use super::load;
use super::program::{Program, SEXP_WORDS, Stored};
use super::view::{Instructions, Reader};
use crate::arch::{Field, Word};
use crate::machine::registers::Register;
use crate::machine::{Step, View};
use crate::models::layout::{HeapUse, Layout, Sizes};
use crate::models::model::{Compiled, Detail, Follower, Halt, Model, Platform, Question};
use crate::models::options::Space;
use crate::text::{Result, grouped, short_digest};

struct Mt(Arc<Reader>);

pub fn compiled(program: Program, platform: &Platform) -> Compiled {
    let reader = Reader::new(program, platform);
    let program = &reader.program;
    let unit = program.last();
    let words = Vec::from_iter(unit.rows.iter().map(|row| row.words));
    let functions =
        reader.functions.iter().map(|(name, &address)| (name.clone(), program.map.function(address)));
    Compiled {
        definition: Some(&super::DEFINITION),
        view_name: "MT",
        // The fault manager comes last, for `break fault`.
        functions: functions.chain(reader.fault.map(|routine| ("fault".into(), routine))).collect(),
        start: program.map.code,
        digest: Some(short_digest(&(words, &unit.tables))),
        warnings: Vec::new(),
        model: Box::new(Mt(Arc::new(reader))),
    }
}

impl Model for Mt {
    fn lay_out(&self, sizes: Sizes) -> Result<Layout> {
        load::lay_out(&self.0.program, sizes)
    }

    fn fill(&self, layout: Layout, first: Word, ram: &mut [Word]) {
        load::fill(&self.0.program, layout, first, ram);
    }

    fn listing(&self, name: &str) -> Option<String> {
        if name == "mt" { Some(self.0.program.last().listing.clone()) } else { None }
    }

    fn store(&self) -> Value {
        let program = &self.0.program;
        json!(Stored { map: program.map, options: program.options, unit: program.last() })
    }

    fn halted(&self, _: Word, _: View) -> Halt {
        Halt { value: None, exit_status: None }
    }

    /// A value takes three words, so one alone is only a number or an instruction.
    fn show(&self, word: Word, detail: Detail, view: View) -> String {
        match self.0.operation(word) {
            Some(operation) => operation.name().into(),
            None if detail == Detail::Full || word < view.width().ram_base() => {
                word.cast_signed().to_string()
            }
            None => String::new(),
        }
    }

    fn name(&self, word: Word) -> Option<&str> {
        self.0.operation(word).map(Field::name)
    }

    fn explain(&self, question: Question, view: View) -> Option<String> {
        let reader = &self.0;
        let row = || reader.program.row(reader.executing(view));
        let operands = reader.registers(Register::R0, view);
        match question {
            Question::Place => reader.place(view),
            Question::Field { kind: "operation", .. } => Some(row()?.text.split(' ').next()?.into()),
            Question::Field { kind: "operand", .. } => Some(row()?.text.split_once(' ')?.1.replace('"', "`")),
            Question::Field { kind: "count", word } => Some(grouped(word)),
            Question::Field { kind: "first", .. } => Some(reader.memory(view).text(operands, 120)),
            Question::Field { kind: "error", .. } => Some(reader.memory(view).error_text(operands)),
            Question::Field { kind: "arguments", word } => reader.memory(view).arity_text(operands, word),
            _ => None,
        }
    }

    fn starts(&self, view: View) -> Option<Word> {
        Some(self.0.program.row(self.0.starting(view)?)?.words[0])
    }

    fn entered(&self, function: Word, _: &Step, view: View) -> bool {
        let reader = &self.0;
        if Some(function) == reader.fault {
            return view.fetches() && view.instruction() == function;
        }
        let entered = reader.starting(view).and_then(|address| reader.function_starting(address));
        entered.is_some_and(|entered| reader.program.map.function(reader.functions[entered]) == function)
    }

    fn program_words(&self) -> usize {
        let unit = self.0.program.last();
        SEXP_WORDS as usize * unit.rows.len() + unit.tables.len()
    }

    fn allocated_words(&self, _: u64, _: bool, view: View) -> Option<u64> {
        Some(u64::from(SEXP_WORDS) * u64::from(self.0.memory(view).heap_used()))
    }

    fn heap_use(&self, layout: Layout, view: View) -> Option<HeapUse> {
        let used = self.0.memory(view).heap_used().div_ceil(2);
        Some(HeapUse { used: used.min(layout.heap_cells), cells: layout.heap_cells })
    }

    fn figures(&self, counts: &IndexMap<String, u64>) -> IndexMap<String, Value> {
        let count = |event: &str| counts.get(event).copied().unwrap_or(0);
        let mut paging = serde_json::Map::new();
        for space in Space::ALL.iter().map(|space| space.name()) {
            let [accesses, faults, allocations] =
                ["access", "fault", "allocation"].map(|event| count(&format!("{space}_{event}")));
            let figures = json!({ "accesses": accesses, "faults": faults, "allocations": allocations });
            paging.insert(space.into(), figures);
        }
        paging["stack"]["max_height"] = count("stack_height").into();
        IndexMap::from([("paging".into(), paging.into())])
    }

    fn follow(&self, _: Layout, view: View) -> Box<dyn Follower> {
        Box::new(Instructions::new(Arc::clone(&self.0), view))
    }
}
