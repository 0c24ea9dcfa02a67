//! Lambda terms to the machine's instructions, and those to words.

mod instruction;
mod link;
pub mod real;
pub mod simple;

use std::rc::Rc;

use indexmap::IndexMap;
pub use instruction::{Instruction, Label, Names, Op, Operand, SIMPLE_PREFIX};
pub use link::{Linker, Room};

use super::lambda::Term;
use super::sml::basis;
use crate::text::Span;

pub enum Item {
    Label(Label),
    /// A closure that holds no values, and so is made by the loader. The label stands after it.
    Closure(Label),
    Instruction(Instruction),
}

/// A Switch's label for each tag, and what stands at each label.
struct SwitchTable {
    operands: Vec<Operand>,
    arms: Vec<(Label, Term)>,
}

/// A function that the source names.
pub struct Function {
    pub name: Rc<str>,
    pub entry: Label,
}

/// At a prompt, each item adds to one of these.
#[derive(Default)]
pub struct Code {
    /// Those that are not linked yet.
    pub items: Vec<Item>,
    pub functions: Vec<Function>,
    /// The table of globals, as their names.
    pub globals: Vec<Rc<str>>,
    labels: usize,
}

impl Code {
    pub fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }

    /// Returns its number. One of the Basis is known by its structure too.
    pub fn add_function(&mut self, name: &Rc<str>, entry: Label, span: &Span) -> usize {
        let name = match basis::structure_in(&span.source.name) {
            Some(structure) if span.source.is_built_in => format!("{structure}.{name}").into(),
            _ => name.clone(),
        };
        self.functions.push(Function { name, entry });
        self.functions.len() - 1
    }

    fn switch_table(&mut self, cases: &[Option<Term>], otherwise: Term) -> SwitchTable {
        let mut labels = IndexMap::new();
        let mut operands = Vec::new();
        for case in cases {
            let label = *labels.entry(case.unwrap_or(otherwise)).or_insert_with(|| self.label());
            operands.push(Operand::Label(label));
        }
        SwitchTable { operands, arms: labels.into_iter().map(|(arm, label)| (label, arm)).collect() }
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.items.iter().filter_map(|item| if let Item::Instruction(it) = item { Some(it) } else { None })
    }

    /// The ROM's functions that it calls.
    pub fn foreign_functions(&self) -> Vec<String> {
        let operands = self.instructions().flat_map(|instruction| &instruction.operands);
        operands
            .filter_map(|it| if let Operand::Foreign(name) = it { Some(name.to_string()) } else { None })
            .collect()
    }
}
