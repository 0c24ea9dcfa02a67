//! A plain program: assembly or an image, which takes the place of the ROM. Its words are numbers.

use serde_json::Value;

use super::layout::{Layout, Sizes, WIDE_STACK_WORDS};
use super::model::{Compiled, Detail, Follower, Halt, Model, Platform, Question};
use crate::arch::image::Feature;
use crate::arch::{Tag, Width, Word};
use crate::machine::{Step, View};
use crate::text::Result;

const MAX_TEXT_WORDS: usize = 2000;

struct Plain {
    width: Width,
    signed: bool,
    has_signed_value: bool,
    /// The words of RAM that are kept for its variables.
    reserved: u32,
    /// Follows what the processor does between a `redex` and its end.
    reduction_mode: Box<dyn Model>,
}

pub fn new(platform: &Platform, reduction_mode: Box<dyn Model>) -> Compiled {
    let image = &platform.rom.image;
    let plain = Plain {
        width: image.width,
        signed: image.is_signed(),
        has_signed_value: image.provides.contains(&Feature::SignedValue),
        reserved: image.reserved_end - image.width.ram_base(),
        reduction_mode,
    };
    Compiled {
        definition: None,
        model: Box::new(plain),
        view_name: "redex",
        functions: Vec::new(),
        start: image.width.ram_base(),
        digest: None,
        warnings: Vec::new(),
    }
}

/// What `.string` has put at an address.
fn string_at(address: Word, view: View) -> String {
    let words = (address..Word::MAX).map_while(|address| view.peek(address));
    let text = words.take(MAX_TEXT_WORDS).take_while(|&word| word != 0);
    let bytes: Vec<u8> = text.map(|word| word as u8).collect();
    String::from_utf8_lossy(&bytes).into_owned()
}

impl Model for Plain {
    fn lay_out(&self, sizes: Sizes) -> Result<Layout> {
        // Large static data leaves the stack at least half of its usual room.
        let wanted = WIDE_STACK_WORDS.max(self.reserved + WIDE_STACK_WORDS / 2);
        let ram = sizes.ram.unwrap_or(self.width.max_ram().min(wanted));
        Ok(Layout { ram, heap_start: self.width.ram_base(), heap_cells: 0, max_cells: 0, stack_words: ram })
    }

    /// The words that it has in RAM are loaded as any ROM's are.
    fn fill(&self, _: Layout, _: Word, _: &mut [Word]) {}

    fn listing(&self, _: &str) -> Option<String> {
        None
    }

    fn store(&self) -> Value {
        Value::Null
    }

    fn halted(&self, word: Word, _: View) -> Halt {
        let value = if self.has_signed_value { self.width.signed(word) } else { word.into() };
        Halt { value: Some(value.to_string()), exit_status: None }
    }

    fn show(&self, word: Word, detail: Detail, _: View) -> String {
        match self.width.tag(word) {
            _ if self.has_signed_value && detail == Detail::Message => self.width.signed(word).to_string(),
            Tag::Integer => self.width.integer(word, self.signed).to_string(),
            // A large number is often an address, and elsewhere its digits stand beside it already.
            _ if detail == Detail::Message => format!("{word} (0x{word:X})"),
            _ => word.to_string(),
        }
    }

    fn name(&self, word: Word) -> Option<&str> {
        self.reduction_mode.name(word)
    }

    fn explain(&self, question: Question, view: View) -> Option<String> {
        match question {
            Question::Field { kind: "text", word } => Some(string_at(word, view)),
            Question::Field { .. } => None,
            _ => self.reduction_mode.explain(question, view),
        }
    }

    fn starts(&self, view: View) -> Option<Word> {
        self.reduction_mode.starts(view)
    }

    fn entered(&self, _: Word, _: &Step, _: View) -> bool {
        false
    }

    fn follow(&self, layout: Layout, view: View) -> Box<dyn Follower> {
        self.reduction_mode.follow(layout, view)
    }
}
