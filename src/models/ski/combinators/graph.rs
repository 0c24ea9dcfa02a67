//! Lays terms out as cells. Recursion is a cycle: a global is a pointer to its first cell.

use std::collections::HashMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::abstraction::{Term, TermId, Terms};
use crate::arch::{Width, Word};
use crate::models::ski::core::{Program, Role};
use crate::models::ski::target::Target;
use crate::text::{Diagnostic, Result, grouped};

/// A compiled program, as it will stand in RAM. Checkpoints store it, so a new field needs a default.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Graph {
    /// The address of the first cell.
    pub base: Word,
    pub cells: Vec<[Word; 2]>,
    /// For each cell, whether it and all that it leads to will never change.
    pub constant: Vec<bool>,
    /// In address order.
    pub definitions: Vec<Definition>,
    pub main: Option<Word>,
    /// The function that prints a value with data in it.
    pub printer: Option<Word>,
    /// Each constructor's name, by its number.
    pub constructors: Vec<String>,
    /// The places where a match can fail.
    pub sites: Vec<String>,
    /// Whether it ends with an exit status, or else with NULL, and not with a value.
    pub gives_status: bool,

    #[serde(skip)]
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Definition {
    pub name: String,
    pub word: Word,
    /// The addresses of its own cells. It has none if it only names another word.
    pub addresses: Range<Word>,
    pub role: Role,
}

impl Graph {
    /// Whether this could have been compiled for a width, to start at an address.
    pub fn fits(&self, width: Width, base: Word) -> bool {
        let mut words = self.cells.as_flattened().iter().chain(&self.main).chain(&self.printer);
        self.base == base
            && self.constant.len() == self.cells.len()
            && words.all(|&word| word <= width.mask())
    }

    /// The position of the definition whose term was laid out over an address.
    pub fn owner_number(&self, address: Word) -> Option<usize> {
        let at = self.definitions.partition_point(|definition| definition.addresses.end <= address);
        self.definitions.get(at)?.addresses.contains(&address).then_some(at)
    }

    pub fn starting_at(&self, address: Word) -> Option<&Definition> {
        let definition = &self.definitions[self.owner_number(address)?];
        (definition.word == address).then_some(definition)
    }

    pub fn cell(&self, address: Word) -> Option<[Word; 2]> {
        self.cells.get(address.wrapping_sub(self.base) as usize / 2).copied()
    }
}

pub fn lay_out(program: Program, terms: &Terms, target: &Target) -> Result<Graph> {
    let Target { width, base, .. } = *target;
    let term = |id: TermId| terms.terms[id as usize];
    // Each application, with the numbers of the cells that its halves point to if they are ones too.
    let mut cells: Vec<[(TermId, usize); 2]> = Vec::new();
    let mut owned = Vec::new();
    for &root in terms.globals.values() {
        let first = cells.len();
        let mut waiting = vec![(root, None)];
        while let Some((id, parent)) = waiting.pop() {
            if let Term::Apply(function, argument, _) = term(id) {
                let cell = cells.len();
                cells.push([(function, 0), (argument, 0)]);
                waiting.extend([(argument, Some((cell, 1))), (function, Some((cell, 0)))]);
                if let Some((parent, side)) = parent {
                    cells[parent][side].1 = cell;
                }
            }
        }
        owned.push(first..cells.len());
    }
    if cells.len() > (width.ram_base() + width.max_ram() - base) as usize / 2 {
        let error =
            Diagnostic::new(format!("the program's {} cells do not fit in RAM", grouped(cells.len() as u64)));
        return Err(error.help("try --word 32"));
    }

    let address = |cell: usize| base + 2 * cell as Word;
    let mut words = HashMap::new();
    for ((&global, &root), cells) in terms.globals.iter().zip(&owned) {
        match term(root) {
            Term::Apply(..) => words.insert(global, address(cells.start)),
            Term::Word(word) => words.insert(global, word),
            _ => None,
        };
    }
    resolve_aliases(terms, &mut words);
    let word = |(id, cell): (TermId, usize)| match term(id) {
        Term::Word(word) => word,
        Term::Global(global) => words[&(global as usize)],
        _ => address(cell),
    };
    let definition = |(global, cells): (&usize, Range<usize>)| Definition {
        name: program.globals[*global].name.clone(),
        word: words[global],
        addresses: address(cells.start)..address(cells.end),
        role: program.globals[*global].role,
    };
    let mut cells: Vec<[Word; 2]> = cells.into_iter().map(|halves| halves.map(word)).collect();
    // A ROM that has big numbers reads the graph's last three words.
    match &program.numbers {
        Some(numbers) => {
            cells.extend([[0, numbers.is_limited.into()], [words[&numbers.cons], words[&numbers.big]]])
        }
        None if target.has_big_numbers => cells.extend([[0, 0], [0, 0]]),
        None => {}
    }
    Ok(Graph {
        base,
        cells,
        definitions: terms.globals.keys().zip(owned).map(definition).collect(),
        main: program.main.map(|main| words[&main]),
        printer: program.printer.map(|printer| words[&printer]),
        constructors: program.constructors,
        sites: program.sites,
        gives_status: program.is_action,

        constant: Vec::new(),
        warnings: Vec::new(),
    })
}

/// Gives a word to each global that only names another.
fn resolve_aliases(terms: &Terms, words: &mut HashMap<usize, Word>) {
    for &start in terms.globals.keys() {
        let (mut chain, mut global) = (Vec::new(), start);
        while let (None, Term::Global(next)) =
            (words.get(&global), terms.terms[terms.globals[&global] as usize])
        {
            chain.push(global);
            global = next as usize;
        }
        let word = words[&global];
        words.extend(chain.into_iter().map(|alias| (alias, word)));
    }
}
