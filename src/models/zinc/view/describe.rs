//! One state of the machine, in the paper's notation and as trees.

use super::Reader;
use super::state::{Entry, State};
use super::value::{Block, chain};
use crate::arch::Word;
use crate::machine::View;
use crate::models::description::{Piece, Summary, Tone, Tree, joined};
use crate::models::zinc::program::Line;

const VALUE_BYTES: usize = 60;
/// The instructions that are shown before the present one, and in all.
const EARLIER_LINES: usize = 1;
const CODE_LINES: usize = 4;

pub struct Description<'a> {
    pub reader: &'a Reader,
    pub state: &'a State,
    pub view: View<'a>,
}

/// A value in the environment.
struct Binding {
    /// Its de Bruijn index, its slot in the cache or its field in the closure.
    place: String,
    name: Option<String>,
    word: Word,
}

impl Description<'_> {
    fn line(&self) -> Option<&Line> {
        self.reader.program.line(self.state.code)
    }

    fn value(&self, word: Word) -> String {
        self.reader.value(word, self.view, VALUE_BYTES)
    }

    fn hex(&self, word: Word) -> String {
        self.reader.width.hex(word)
    }

    pub fn instruction(&self) -> String {
        self.line().map_or_else(|| self.reader.word(self.state.opcode), |line| line.text.clone())
    }

    pub fn accumulator(&self, limit: usize) -> String {
        self.reader.value(self.state.accumulator, self.view, limit)
    }

    /// At most `most`, the newest first.
    fn bindings(&self, most: usize) -> Vec<Binding> {
        let program = &self.reader.program;
        if program.is_simple {
            let values = chain(self.state.environment, self.view).take(most).enumerate();
            return values
                .map(|(index, word)| Binding { place: format!("<{index}>"), name: None, word })
                .collect();
        }
        let Some(scope) = self.line().map(|line| &program.scopes[line.scope]) else { return Vec::new() };
        let mut bindings = Vec::new();
        for (slot, (name, &word)) in scope.cache.iter().zip(&self.state.cache).enumerate().rev() {
            if name.is_some() {
                bindings.push(Binding { place: format!("cache {slot}"), name: name.clone(), word });
            }
        }
        let Some(captured) = &scope.captured else {
            bindings.push(Binding { place: "flushed".into(), name: None, word: self.state.environment });
            return bindings;
        };
        let closure = Block::at(self.state.environment, self.view);
        for (field, name) in (1..).zip(captured).take(most) {
            if let Some(word) = closure.and_then(|closure| closure.field(field)) {
                bindings.push(Binding { place: format!("outer {field}"), name: Some(name.clone()), word });
            }
        }
        bindings
    }

    fn binding(&self, binding: &Binding) -> String {
        let value = self.value(binding.word);
        binding.name.as_ref().map_or_else(|| value.clone(), |name| format!("{name} = {value}"))
    }

    pub fn environment(&self, limit: usize) -> String {
        format!("[{}]", joined(self.bindings(limit).iter().map(|binding| self.binding(binding)), ", ", limit))
    }

    fn entry(&self, entry: &Entry) -> String {
        match *entry {
            Entry::Value(word) => self.value(word),
            Entry::Trap { handler } => format!("<trap {}>", self.hex(handler)),
            Entry::Frame { code, environment } if self.reader.program.is_simple => {
                format!(
                    "<{}, {}>",
                    self.reader.code(code),
                    self.reader.environment(environment, self.view, VALUE_BYTES)
                )
            }
            Entry::Frame { code, .. } => format!("<{}>", self.hex(code)),
        }
    }

    pub fn stack(&self, limit: usize) -> String {
        joined(self.state.stack(self.view).map(|entry| self.entry(&entry)), " :: ", limit)
    }

    pub fn summary(&self, limit: usize) -> Summary {
        let program = &self.reader.program;
        let place = self.line().map(|line| format!(" in {}", program.place_of(line))).unwrap_or_default();
        let part = limit / 4;
        let text = vec![
            Piece::new("accumulator ", Tone::Faint),
            Piece::new(self.accumulator(part), Tone::Operand),
            Piece::new("  environment ", Tone::Faint),
            Piece::new(self.environment(part), Tone::Plain),
            Piece::new("  stack ", Tone::Faint),
            Piece::new(self.stack(part), Tone::Plain),
        ];
        let context = self.line().map(|line| program.places[line.place].text.clone());
        Summary::State { title: format!("{}{place}", self.instruction()), text, context }
    }

    pub fn trees(&self, rows: usize) -> Vec<Tree> {
        let row = |place: String, text: String| {
            Tree::leaf(vec![Piece::new(place + " ", Tone::Faint), Piece::new(text, Tone::Plain)])
        };
        let bindings = self.bindings(rows).into_iter().map(|it| row(it.place.clone(), self.binding(&it)));
        let mut trees =
            vec![Tree::section("code", self.code()), Tree::section("environment", bindings.collect())];
        trees.push(Tree::section(
            "stack",
            self.state.stack(self.view).take(rows).map(|entry| self.stack_row(&entry)).collect(),
        ));

        let program = &self.reader.program;
        let mut globals = Vec::new();
        for (number, name) in program.globals.iter().enumerate().take(rows) {
            let word = self.view.peek(program.end - 1 - number as Word).filter(|&word| word != 0);
            globals.push(row(
                number.to_string(),
                word.map_or(name.clone(), |word| format!("{name} = {}", self.value(word))),
            ));
        }
        if !globals.is_empty() {
            trees.push(Tree::section("globals", globals));
        }
        trees
    }

    fn code(&self) -> Vec<Tree> {
        let program = &self.reader.program;
        let Some(number) = program.line_number(self.state.code) else {
            return vec![Tree::leaf(vec![Piece::new(self.instruction(), Tone::Current)])];
        };
        let row = |line: &Line| {
            let tone = if line.address == self.state.code { Tone::Current } else { Tone::Plain };
            let subject = line.subject.as_ref().map(|name| format!("  {name}")).unwrap_or_default();
            let address = Piece::new(self.hex(line.address) + " ", Tone::Faint);
            Tree::leaf(vec![address, Piece::new(&line.text, tone), Piece::new(subject, Tone::Faint)])
        };
        program.lines[number.saturating_sub(EARLIER_LINES)..].iter().take(CODE_LINES).map(row).collect()
    }

    fn stack_row(&self, entry: &Entry) -> Tree {
        let program = &self.reader.program;
        let (tone, line) = match *entry {
            Entry::Value(_) => (Tone::Plain, None),
            Entry::Frame { code, .. } => (Tone::Operand, program.call_before(code)),
            Entry::Trap { handler } => (Tone::Operand, program.line(handler)),
        };
        let place = line.map(|line| format!(" {}", program.place_of(line))).unwrap_or_default();
        Tree::leaf(vec![Piece::new(self.entry(entry), tone), Piece::new(place, Tone::Faint)])
    }
}
