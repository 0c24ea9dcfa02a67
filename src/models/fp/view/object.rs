//! Shows words as objects.

use super::Reader;
use crate::arch::Word;
use crate::machine::View;
use crate::models::fp::objects::{self, NEGATIVE, POSITIVE, REAL, SYMBOL};

/// Of a box.
const MAX_WORDS: usize = 200;

impl Reader {
    /// The two words of the heap's cell at an address.
    fn cell(&self, address: Word, view: View) -> Option<[Word; 2]> {
        view.cell(address).filter(|_| address >= self.program.map.heap && address.is_multiple_of(2))
    }

    /// A word alone, without the cells of a sequence.
    pub fn word(&self, word: Word, view: View) -> String {
        let width = self.width;
        if word < width.integers() {
            return (i64::from(word) - i64::from(objects::zero(width))).to_string();
        }
        if let Some(name) = self.program.map.entry_at(word).and_then(|entry| self.program.names.get(entry)) {
            return format!("entry {name}");
        }
        if let Some(location) = self.locate(word, view) {
            return format!("{}+{}", self.program.names[location.entry], word - location.start);
        }
        match ["<>", "F", "T"].get((word - objects::empty(width)) as usize) {
            Some(atom) => (*atom).into(),
            None => self.boxed(word, view).unwrap_or_else(|| format!("@{}", width.hex(word))),
        }
    }

    fn boxed(&self, atom: Word, view: View) -> Option<String> {
        let [kind, first] = self.cell(atom.checked_mul(2)?, view)?;
        let cells = std::iter::successors(self.cell(first, view), |[_, link]| self.cell(*link, view));
        let words: Vec<Word> = cells.map(|[word, _]| word).take(MAX_WORDS).collect();
        let bits = objects::limb_bits(self.width);
        let sign = if kind == NEGATIVE { "-" } else { "" };
        match (kind, &words[..]) {
            (SYMBOL, _) => {
                Some(String::from_utf8_lossy(&Vec::from_iter(words.iter().map(|&byte| byte as u8))).into())
            }
            (REAL, &[high, low]) => {
                Some(format!("{:?}", f64::from_bits(u64::from(high) << 32 | u64::from(low))))
            }
            (POSITIVE | NEGATIVE, _) if words.len() as u32 * bits > 120 => {
                Some(format!("{sign}(a large integer)"))
            }
            (POSITIVE | NEGATIVE, _) => Some(format!(
                "{sign}{}",
                words.iter().rfold(0, |number: u128, &limb| number << bits | u128::from(limb))
            )),
            _ => None,
        }
    }

    /// In about `limit` bytes.
    pub fn object(&self, object: Word, view: View, limit: usize) -> String {
        let mut text = String::new();
        // What is left of each sequence that has been opened.
        let mut open: Vec<Word> = Vec::new();
        let mut next = object;
        while text.len() <= limit {
            if let Some([first, rest]) = self.cell(next, view) {
                text.push('<');
                open.push(rest);
                next = first;
                continue;
            }
            text += &self.word(next, view);
            loop {
                let Some(rest) = open.pop() else { return text };
                if let Some([element, rest]) = self.cell(rest, view) {
                    text.push(' ');
                    open.push(rest);
                    next = element;
                    break;
                }
                text.push('>');
            }
        }
        text + "..."
    }
}
