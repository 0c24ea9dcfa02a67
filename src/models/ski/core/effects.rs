//! Keeps `emit` from being shared between calls.
//!
//! Abstraction shares a term that lacks a function's variable between all calls of the function, so
//! `f x = emit 'a' 0` would print once. Making each such call depend on the variable prevents that.

use std::collections::HashSet;

use super::{Core, Id, Node, Program, Var};
use crate::arch::Word;
use crate::text::deep;

pub fn unshare(program: &mut Program) {
    let (globals, words) = &program.emitters;
    let mut pass = Pass { core: &mut program.core, globals: globals.iter().copied().collect(), words };
    for &global in globals {
        pass.visit(program.globals[global].body, None);
    }
}

struct Pass<'a> {
    core: &'a mut Core,
    globals: HashSet<usize>,
    words: &'a [Word],
}

impl Pass<'_> {
    /// Returns whether the head of the term emits.
    fn visit(&mut self, id: Id, innermost: Option<Var>) -> bool {
        deep(|| match self.core[id].clone() {
            Node::Word(word) => self.words.contains(&word),
            Node::Global(global) => self.globals.contains(&global),
            Node::Lambda(var, body) => {
                self.visit(body, Some(var));
                false
            }
            Node::Apply(function, argument) => {
                self.visit(argument, innermost);
                let emits = self.visit(function, innermost);
                if emits && let Some(var) = innermost {
                    let unused = self.core.fresh();
                    let constant = self.core.lambda(&[unused], argument);
                    self.core[id] = Node::Apply(function, self.core.apply_vars(constant, &[var]));
                }
                emits
            }
            other => {
                for part in other.parts() {
                    self.visit(part, innermost);
                }
                false
            }
        })
    }
}
