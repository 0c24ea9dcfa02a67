//! One state of the machine: its code, its registers, its pages and its activation records.

use super::Reader;
use super::reader::{Record, Registers};
use crate::arch::Field;
use crate::machine::View;
use crate::models::description::{Piece, Summary, Tone, Tree, joined};
use crate::models::options::Space;

const VALUE_BYTES: usize = 60;
const CODE_LINES: u32 = 3;
const FRAMES_IN_A_ROW: usize = 10;
const MAX_FRAME_ROWS: usize = 4;

pub struct Description<'a> {
    pub reader: &'a Reader,
    pub state: Registers,
    pub view: View<'a>,
}

impl Description<'_> {
    fn val(&self, limit: usize) -> String {
        self.reader.memory(self.view).text(self.state.val, limit)
    }

    fn words(&self, record: Record) -> impl DoubleEndedIterator<Item = (u32, String)> {
        let memory = self.reader.memory(self.view);
        let text =
            move |address| memory.get(Space::Stack, address).map(|word| memory.text(word, VALUE_BYTES));
        (record.env..record.end).map(move |address| (address, text(address).unwrap_or_default()))
    }

    /// The top level is left out if it has no words.
    fn records(&self) -> impl Iterator<Item = Record> {
        let at = self.state.pc;
        let records = self.reader.records(at, self.state, self.view);
        records.filter(move |record| record.env < record.end || record.at == at)
    }

    fn place(&self, record: Record) -> String {
        self.reader.place_of(record.at).unwrap_or_else(|| "the end".into())
    }

    pub fn summary(&self, limit: usize) -> Summary {
        let mut records = self.records();
        let record = records.next();
        let words = record.into_iter().flat_map(|record| self.words(record)).map(|(_, text)| text);
        let title = match (self.reader.program.row(self.state.pc), record) {
            (Some(row), Some(record)) => format!("{}, in {}", row.text, self.place(record)),
            _ => "printing the value".into(),
        };
        let text = vec![
            Piece::new("val ", Tone::Faint),
            Piece::new(self.val(limit / 4), Tone::Operand),
            Piece::new("  record ", Tone::Faint),
            Piece::new(joined(words, " ", limit / 2), Tone::Plain),
        ];
        let callers = joined(records.map(|record| self.place(record)), ", ", limit / 4);
        Summary::State { title, text, context: Some(callers).filter(|callers| !callers.is_empty()) }
    }

    pub fn trees(&self, rows: usize) -> Vec<Tree> {
        let spaces = Space::ALL.iter().flat_map(|&space| self.frames(space));
        vec![
            Tree::section("code", self.code()),
            Tree::section("registers", self.registers()),
            Tree::section("the page in each frame; * is dirty", spaces.collect()),
            Tree::section("activation records", self.record_trees(rows)),
        ]
    }

    fn code(&self) -> Vec<Tree> {
        let program = &self.reader.program;
        let pc = self.state.pc;
        let row = |address| {
            let tone = if address == pc { Tone::Current } else { Tone::Plain };
            Some(Tree::leaf(vec![
                Piece::new(format!("{address} "), Tone::Faint),
                Piece::new(&program.row(address)?.text, tone),
                Piece::new(format!("  {}", program.address_name(address)), Tone::Faint),
            ]))
        };
        (pc..pc.saturating_add(CODE_LINES)).map_while(row).collect()
    }

    fn registers(&self) -> Vec<Tree> {
        let Registers { cont, env, newenv, flag, .. } = self.state;
        let pair = |(name, value): (&str, String)| {
            [Piece::new(format!("{name} "), Tone::Faint), Piece::new(value + "  ", Tone::Plain)]
        };
        let addresses = [
            ("env", env.to_string()),
            ("newenv", newenv.to_string()),
            ("cont", self.reader.program.address_name(cont)),
            ("flag", if flag { "#t" } else { "#f" }.into()),
        ];
        vec![
            Tree::leaf(pair(("val", self.val(VALUE_BYTES))).into()),
            Tree::leaf(addresses.into_iter().flat_map(pair).collect()),
        ]
    }

    fn frames(&self, space: Space) -> Vec<Tree> {
        let mut frames = self.reader.memory(self.view).frames(space).peekable();
        let mut rows = Vec::new();
        while frames.peek().is_some() && rows.len() < MAX_FRAME_ROWS {
            let heading = if rows.is_empty() { space.name() } else { "" };
            let mut row = vec![Piece::new(format!("{heading:<5}"), Tone::Faint)];
            for frame in frames.by_ref().take(FRAMES_IN_A_ROW) {
                let page = frame.page.map_or("-".into(), |page| page.to_string());
                let mark = if frame.is_dirty { "*" } else { "" };
                let tone = if frame.is_current { Tone::Operand } else { Tone::Plain };
                row.push(Piece::new(format!(" {page}{mark}"), tone));
            }
            if rows.len() + 1 == MAX_FRAME_ROWS && frames.peek().is_some() {
                row.push(Piece::new(" ...", Tone::Faint));
            }
            rows.push(Tree::leaf(row));
        }
        rows
    }

    /// Each has its words from the top.
    fn record_trees(&self, rows: usize) -> Vec<Tree> {
        let word = |(address, text)| {
            Tree::leaf(vec![Piece::new(format!("{address} "), Tone::Faint), Piece::new(text, Tone::Plain)])
        };
        let mut trees = Vec::new();
        let mut room = rows;
        for record in self.records() {
            let children: Vec<Tree> = self.words(record).rev().take(room).map(word).collect();
            room = room.saturating_sub(children.len() + 1);
            trees.push(Tree::section(&self.place(record), children));
            if room == 0 {
                break;
            }
        }
        trees
    }
}
