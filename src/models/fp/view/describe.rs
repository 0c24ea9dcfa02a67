//! One state of the machine: its code, the lexicon entry that it goes through, and its two stacks.

use super::Reader;
use crate::arch::Word;
use crate::machine::View;
use crate::models::description::{Piece, Summary, Tone, Tree, joined};
use crate::models::fp::load::data_stack;
use crate::models::fp::program::ENTRY_SIZE;
use crate::models::layout::Layout;

const OBJECT_BYTES: usize = 100;
/// The lines of code that are shown before the present one, and in all.
const EARLIER_LINES: usize = 1;
const CODE_LINES: usize = 4;

pub struct State {
    /// The routine or the lexicon entry that is running, unless the threaded code itself is.
    pub routine: Option<Word>,
    /// The last word of the code area that was run or walked.
    pub code: Option<Word>,
    /// The top of the data stack, unless it is bottom, and the address of the word under it.
    pub top: Option<Word>,
    pub below: Word,
}

pub struct Description<'a> {
    pub reader: &'a Reader,
    pub state: &'a State,
    pub layout: Layout,
    pub view: View<'a>,
}

impl Description<'_> {
    /// From the top. Under the address of a link is a sequence that is still being built.
    fn objects(&self, limit: usize) -> impl Iterator<Item = String> {
        let object = move |word| self.reader.object(word, self.view, limit);
        let is_link =
            |word: Word| word >= self.layout.heap_start && (word % 2 == 1 || word >= self.layout.heap_end());
        let addresses = (data_stack(self.layout) + 1..=self.state.below).rev();
        let mut words = addresses.map_while(|address| self.view.peek(address));
        let rest = std::iter::from_fn(move || {
            let word = words.next()?;
            if is_link(word) { Some(object(words.next()?) + " so far") } else { Some(object(word)) }
        });
        [self.state.top.map_or("?".into(), object)].into_iter().chain(rest)
    }

    pub fn stack(&self, limit: usize) -> String {
        joined(self.objects(limit), " | ", limit)
    }

    fn entry(&self) -> Option<usize> {
        self.reader.program.map.entry_at(self.state.routine?)
    }

    pub fn summary(&self, limit: usize) -> Summary {
        let location = self.state.code.and_then(|address| self.reader.locate(address, self.view));
        let line = location.as_ref().map(|location| &location.lines[location.line]);
        let doing = match (self.state.routine.and_then(|address| self.reader.name(address)), self.entry()) {
            (Some(name), Some(_)) => format!("through the lexicon to {name}"),
            (Some(name), None) => name.into(),
            (None, _) => line.map_or_else(String::new, |line| line.text.clone()),
        };
        let place = location.as_ref().map(|location| format!(", in {}", self.reader.place_of(location)));
        let text =
            vec![Piece::new("data stack ", Tone::Faint), Piece::new(self.stack(limit / 2), Tone::Plain)];
        Summary::State {
            title: doing + &place.unwrap_or_default(),
            text,
            context: line.map(|line| line.remark.clone()),
        }
    }

    pub fn trees(&self, rows: usize) -> Vec<Tree> {
        let plain = |text| Tree::leaf(vec![Piece::new(text, Tone::Plain)]);
        let waiting = self
            .reader
            .waiting(self.view)
            .take(rows)
            .filter_map(|address| self.reader.locate(address, self.view));
        let entries = 0..self.reader.program.names.len();
        let mut trees = vec![Tree::section("code", self.code())];
        trees.extend(
            self.entry().map(|entry| Tree::section("the entry that it calls", vec![self.entry_row(entry)])),
        );
        trees.push(Tree::section("data stack", self.objects(OBJECT_BYTES).take(rows).map(plain).collect()));
        trees.push(Tree::section(
            "return stack",
            waiting.map(|location| plain(self.reader.place_of(&location))).collect(),
        ));
        trees.push(Tree::section("lexicon", entries.take(rows).map(|entry| self.entry_row(entry)).collect()));
        trees
    }

    fn code(&self) -> Vec<Tree> {
        let Some(location) = self.state.code.and_then(|address| self.reader.locate(address, self.view))
        else {
            return Vec::new();
        };
        let lines = location
            .lines
            .iter()
            .enumerate()
            .skip(location.line.saturating_sub(EARLIER_LINES))
            .take(CODE_LINES);
        let rows = lines.map(|(position, line)| {
            Tree::leaf(vec![
                Piece::new(
                    self.reader.width.hex(location.start.wrapping_add(line.offset)) + " ",
                    Tone::Faint,
                ),
                Piece::new(&line.text, if position == location.line { Tone::Current } else { Tone::Plain }),
                Piece::new(format!("  {}", line.remark), Tone::Faint),
            ])
        });
        rows.collect()
    }

    fn entry_row(&self, entry: usize) -> Tree {
        let program = &self.reader.program;
        let width = self.reader.width;
        let address = program.map.entry(entry);
        let word = |offset| self.view.peek(address + offset).unwrap_or_default();
        let jump = match self.view.hardware.rom.image.routine(word(1)) {
            Some((_, routine)) if word(1) != 0 => format!("jsub {routine}"),
            _ => format!("jpa {}", width.hex(word(1))),
        };
        Tree::leaf(vec![
            Piece::new(width.hex(address) + " ", Tone::Faint),
            Piece::new(jump, if self.entry() == Some(entry) { Tone::Current } else { Tone::Plain }),
            Piece::new(format!("  {}", program.names[entry]), Tone::Name),
            Piece::new(format!(", {} words", word(ENTRY_SIZE)), Tone::Faint),
        ])
    }
}
