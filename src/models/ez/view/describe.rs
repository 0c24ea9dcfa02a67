//! One state of the machine: the next instructions, the activations and the processes.

use super::memory::{Memory, P_CODE, P_VARIABLES};
use super::processes::queues;
use super::reader::{Activation, Reader, State};
use crate::arch::{Field, Word};
use crate::machine::View;
use crate::models::description::{Piece, Summary, Tone, Tree, joined};
use crate::models::ez::code::Operation;

const VALUE_BYTES: usize = 60;
const CODE_LINES: usize = 3;

/// The instruction at a place in a procedure's code, and the place after it.
pub fn instruction(memory: Memory, procedure: Word, place: Word) -> Option<(String, Word)> {
    let code = memory.get(procedure, P_CODE);
    if place > memory.length(code) {
        return None;
    }
    let operation = memory.operation(code.wrapping_add(place))?;
    let word = memory.get(code, place + 1);
    let operand = match operation {
        _ if !operation.has_operand() => return Some((operation.name().into(), place + 1)),
        _ if operation.names_local() => variable_name(memory, procedure, word),
        Operation::Constant => memory.brief(word, VALUE_BYTES),
        Operation::Global | Operation::SetGlobal | Operation::ReferGlobal => memory.entry_name(word),
        _ => word.to_string(),
    };
    Some((format!("{} {operand}", operation.name()), place + 2))
}

fn variable_name(memory: Memory, procedure: Word, number: Word) -> String {
    memory.string(memory.get(memory.get(procedure, P_VARIABLES), number.wrapping_add(1)), VALUE_BYTES)
}

pub struct Description<'a> {
    pub reader: &'a Reader,
    pub state: State,
    pub view: View<'a>,
}

impl Description<'_> {
    fn memory(&self) -> Memory<'_> {
        self.reader.memory(self.view)
    }

    fn activations(&self) -> impl Iterator<Item = Activation> {
        self.reader.activations(self.state.place, self.view)
    }

    fn variable_count(&self, activation: &Activation) -> usize {
        self.memory().length(self.memory().get(activation.procedure, P_VARIABLES)) as usize
    }

    /// The newest activation's, with the top on the right.
    pub fn operands(&self, limit: usize) -> String {
        let Some(newest) = self.activations().next() else { return String::new() };
        let words = newest.words.iter().skip(self.variable_count(&newest));
        joined(words.map(|&word| self.memory().brief(word, VALUE_BYTES)), ", ", limit)
    }

    pub fn summary(&self, limit: usize) -> Summary {
        let memory = self.memory();
        let State { procedure, place, process, .. } = self.state;
        let doing = instruction(memory, procedure, place).map(|(text, _)| text).unwrap_or_default();
        let callers = self.activations().skip(1).map(|it| memory.place(it.procedure, it.place));
        let callers = joined(callers, ", ", limit / 2);
        Summary::State {
            title: format!("process {process}: {doing}, in {}", memory.place(procedure, place)),
            text: vec![
                Piece::new("operands ", Tone::Faint),
                Piece::new(self.operands(limit / 2), Tone::Plain),
            ],
            context: if callers.is_empty() { None } else { Some(callers) },
        }
    }

    pub fn trees(&self, rows: usize) -> Vec<Tree> {
        let mut activations = self.activations().take(rows).map(|activation| self.activation(&activation));
        let mut trees = vec![Tree::section("code", self.code())];
        trees.extend(activations.next());
        trees.extend(queues(self.memory(), self.reader.running(self.view), rows));
        trees.push(Tree::section("its callers", activations.collect()));
        trees
    }

    fn code(&self) -> Vec<Tree> {
        let mut rows = Vec::new();
        let mut place = self.state.place;
        while rows.len() < CODE_LINES
            && let Some((text, next)) = instruction(self.memory(), self.state.procedure, place)
        {
            let tone = if rows.is_empty() { Tone::Current } else { Tone::Plain };
            rows.push(Tree::leaf(vec![Piece::new(format!("{place} "), Tone::Faint), Piece::new(text, tone)]));
            place = next;
        }
        rows
    }

    fn activation(&self, activation: &Activation) -> Tree {
        let memory = self.memory();
        let words = activation.words.iter().take(self.variable_count(activation));
        let variables = words.zip(0..).map(|(&word, number)| {
            Tree::leaf(vec![
                Piece::new(variable_name(memory, activation.procedure, number) + " ", Tone::Faint),
                Piece::new(memory.text(memory.value(word), VALUE_BYTES), Tone::Plain),
            ])
        });
        Tree::section(&memory.place(activation.procedure, activation.place), variables.collect())
    }
}
