//! The machine's state between two of its instructions. Within one, the registers may hold anything.

use crate::arch::Word;
use crate::machine::View;
use crate::machine::registers::Register;
use crate::models::zinc::values::{self, CACHE_SLOTS, FIRST_CACHE_REGISTER};

/// The words that are kept from the top of the stack. Few instructions change any below them.
const KEPT_WORDS: usize = 8;

#[derive(Clone)]
pub struct State {
    /// The address of the next instruction, and its opcode.
    pub code: Word,
    pub opcode: Word,
    pub accumulator: Word,
    pub environment: Word,
    pub cache: [Word; CACHE_SLOTS],
    pub depth: u32,
    top: Vec<Word>,
}

/// What the stack holds.
pub enum Entry {
    Value(Word),
    /// What Reduce pushes: the paper's <c, e>.
    Frame {
        code: Word,
        environment: Word,
    },
    Trap {
        handler: Word,
    },
}

impl State {
    pub fn new(code: Word, view: View) -> Self {
        Self {
            code,
            opcode: view.peek(code).unwrap_or_default(),
            accumulator: view.register(Register::R0),
            environment: view.register(Register::W2),
            cache: std::array::from_fn(|slot| {
                view.register(Register::general(FIRST_CACHE_REGISTER + slot as u32))
            }),
            depth: view.state.stack_depth(),
            top: view.stack().take(KEPT_WORDS).collect(),
        }
    }

    /// From the top.
    pub fn stack<'a>(&'a self, view: View<'a>) -> impl Iterator<Item = Entry> {
        let word = move |below: u32| match self.top.get(below as usize) {
            Some(&word) => Some(word),
            None => view
                .state
                .stack_word(view.hardware, (view.state.stack_depth() + below).checked_sub(self.depth)?),
        };
        let mut words = (0..self.depth).map_while(word);
        std::iter::from_fn(move || {
            let word = words.next()?;
            if word != view.width().null() && word != values::trap(view.width()) {
                return Some(Entry::Value(word));
            }
            let code = words.next()?;
            let environment = words.next()?;
            Some(if word == view.width().null() {
                Entry::Frame { code, environment }
            } else {
                Entry::Trap { handler: code }
            })
        })
    }
}
