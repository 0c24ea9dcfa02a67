//! Gives a category to the words of reduction mode that state none.
//!
//! Left to the ROM's running instruction, their cycles would go to the outermost `redex`, which is
//! part of the boot, and so be missing from the total.

use super::buses::Operand;
use super::draft::Draft;
use super::statement::{Flow, Trap};
use crate::arch::Field;
use crate::arch::microword::{Selector, Vector};

pub fn infer(draft: &mut Draft) {
    let mut starts: Vec<usize> = draft.exports.iter().map(|export| export.code as usize).collect();
    for table in draft.tables.iter() {
        match table.value {
            Selector::R0 => starts.extend(draft.entries(table).unwrap_or_default()),
            Selector::Instruction => starts.extend(draft.entry(table, "redex")),
            _ => {}
        }
    }
    spread(draft, starts, "internal");
    let interrupts = [Vector::Heap, Vector::Stack].map(|vector| Some(vector.bits()));
    let starts = (0..draft.words.len()).filter(|&word| interrupts.contains(&draft.words[word].pin)).collect();
    spread(draft, starts, "gc");
}

/// Follows control from some words until it is back in normal mode.
fn spread(draft: &mut Draft, mut waiting: Vec<usize>, category: &str) {
    let mut seen = vec![false; draft.words.len()];
    while let Some(word) = waiting.pop() {
        let line = &mut draft.words[word];
        if std::mem::replace(&mut seen[word], true) || line.for_instruction || line.statement.word.fetches() {
            continue;
        }
        line.note.category.get_or_insert_with(|| category.into());
        waiting.extend(successors(draft, word));
    }
}

/// Unknown names are left for the linker to report.
fn successors(draft: &Draft, word: usize) -> Vec<usize> {
    let statement = &draft.words[word].statement;
    let mut next = Vec::new();
    if statement.runs_on() {
        next.push(word + 1);
    }
    match &statement.flow {
        Flow::Goto(label) | Flow::Call(label) | Flow::If(_, _, label) => next.extend(draft.label(label)),
        Flow::Branch(name) => {
            next.extend(draft.table(name).and_then(|table| draft.entries(table)).unwrap_or_default())
        }
        _ => {}
    }
    if let Trap::OnMark(label) = &statement.trap {
        next.extend(draft.label(label));
    }
    if let Some(Operand::Code(label)) = &statement.constant {
        next.extend(draft.label(label));
    }
    next
}
