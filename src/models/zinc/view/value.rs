//! Shows words as values. A block has only its tag, so a constructor with an argument is shown as `#2(...)`.

use super::Reader;
use crate::arch::{Tag, Word};
use crate::machine::View;
use crate::models::zinc::notation;
use crate::models::zinc::values::{self, CLOSURE_TAG, RAW_TAG};

const MAX_DEPTH: usize = 12;
const MAX_STRING_WORDS: usize = 128;

#[derive(Clone, Copy)]
pub struct Block<'a> {
    view: View<'a>,
    address: Word,
    pub size: usize,
    tag: u8,
}

impl<'a> Block<'a> {
    /// During a collection, an old address leads to the new block.
    pub fn at(mut address: Word, view: View<'a>) -> Option<Self> {
        let width = view.width();
        let header_of =
            |address: Word| if width.tag(address) == Tag::Pointer { view.peek(address - 1) } else { None };
        let mut header = header_of(address)?;
        if width.tag(header) == Tag::Pointer {
            address = header;
            header = header_of(address)?;
        }
        let mut size = header as usize >> 8;
        if size == values::long_size(width) {
            size = view.peek(address - 2)?.checked_sub(width.integers())? as usize;
        }
        if width.tag(header) == Tag::Integer {
            Some(Self { view, address, size, tag: header as u8 })
        } else {
            None
        }
    }

    pub fn field(self, position: usize) -> Option<Word> {
        if position < self.size { self.view.peek(self.address.checked_add(position as Word)?) } else { None }
    }

    fn fields(self) -> impl Iterator<Item = Word> {
        (0..self.size).map_while(move |position| self.field(position))
    }

    /// A string's bytes, if it ends in a string's padding. Only the start of a long one is read.
    fn bytes(self) -> Option<Vec<u8>> {
        let per_word = self.view.width().bits() as usize / 8;
        let padding = usize::from(self.field(self.size.checked_sub(1)?)? as u8);
        let length =
            (self.size * per_word).checked_sub(padding).filter(|_| (2..per_word + 2).contains(&padding))?;
        let words = self.fields().take(MAX_STRING_WORDS);
        let bytes: Vec<u8> =
            words.flat_map(|word| word.to_be_bytes().into_iter().skip(4 - per_word)).collect();
        let is_padded = bytes.get(length).is_none_or(|&byte| byte == 0);
        if is_padded { Some(bytes.into_iter().take(length).collect()) } else { None }
    }
}

/// The values of the simple machine's environment, which is a chain of pairs.
pub fn chain(environment: Word, view: View) -> impl Iterator<Item = Word> {
    let links =
        std::iter::successors(Block::at(environment, view), move |link| Block::at(link.field(1)?, view));
    links.map_while(|link| link.field(0))
}

struct Writer<'a> {
    reader: &'a Reader,
    view: View<'a>,
    limit: usize,
    text: String,
}

impl Reader {
    /// A word alone, without what it points to.
    pub fn word(&self, word: Word) -> String {
        let width = self.width;
        if let Some(name) = self.instruction_name(word).or(self.program.atoms.get(&word).map(String::as_str))
        {
            return name.into();
        }
        match width.tag(word) {
            Tag::Integer => notation::integer(i64::from(word) - i64::from(values::zero(width))),
            _ if word == width.null() => "mark".into(),
            _ if word == values::trap(width) => "trap".into(),
            _ if self.program.is_instruction(word) => format!("code {}", width.hex(word)),
            _ => format!("@{}", width.hex(word)),
        }
    }

    /// The paper writes a code pointer as the instructions from there on.
    pub fn code(&self, address: Word) -> String {
        let line = self.program.line(address).map_or("", |line| &line.text);
        format!("{}@{}", line.split('(').next().unwrap_or_default(), self.width.hex(address))
    }

    /// In about `limit` bytes.
    pub fn value(&self, word: Word, view: View, limit: usize) -> String {
        let mut writer = Writer { reader: self, view, limit, text: String::new() };
        writer.value(word, 0);
        writer.text
    }

    /// The simple machine's environment, as `[2, 1]`.
    pub fn environment(&self, word: Word, view: View, limit: usize) -> String {
        let mut writer = Writer { reader: self, view, limit, text: String::new() };
        writer.row("[", chain(word, view), "]", 0);
        writer.text
    }

    /// Its name and its argument, and advice if there is some.
    pub fn exception(&self, word: Word, view: View) -> String {
        let part = |block: Word, position| Block::at(block, view)?.field(position);
        let name = || Block::at(part(part(word, 0)?, 0)?, view)?.bytes();
        let name = String::from_utf8_lossy(&name().unwrap_or_default()).into_owned();
        let (smallest, largest) = self.width.integer_range(true);
        let wider = if self.width.bits() < 32 { "; try --word 32" } else { "" };
        match (part(word, 1), name.as_str()) {
            (Some(argument), _) => format!("{name} {}", self.value(argument, view, 300)),
            (_, "Overflow") => {
                format!("{name}: an int is from {} to {largest}{wider}", notation::integer(smallest))
            }
            (_, "Size") => format!("{name}: a string or an array has from 0 to {largest} elements{wider}"),
            _ => name,
        }
    }
}

impl Writer<'_> {
    fn value(&mut self, word: Word, depth: usize) {
        let program = &self.reader.program;
        let is_word = program.atoms.contains_key(&word) || program.is_instruction(word);
        let Some(block) = Block::at(word, self.view).filter(|_| !is_word) else {
            self.text += &self.reader.word(word);
            return;
        };
        match block.tag {
            _ if depth > MAX_DEPTH => self.text += "...",
            RAW_TAG => self.raw(block),
            CLOSURE_TAG => self.closure(block, depth),
            0 => self.row("(", block.fields(), ")", depth),
            1 if block.size == 2 && self.is_list(block) => self.row("[", elements(block), "]", depth),
            tag => self.row(&format!("#{tag}("), block.fields(), ")", depth),
        }
    }

    fn row(&mut self, opening: &str, words: impl Iterator<Item = Word>, closing: &str, depth: usize) {
        self.text += opening;
        for (position, word) in words.enumerate() {
            if position > 0 {
                self.text += ", ";
            }
            if self.text.len() > self.limit {
                self.text += "...";
                break;
            }
            self.value(word, depth + 1);
        }
        self.text += closing;
    }

    /// Whether it ends in `nil`, or goes on for longer than can be shown.
    fn is_list(&self, first: Block) -> bool {
        let pairs: Vec<Block> = pairs(first).take(self.limit).collect();
        let end = pairs.last().and_then(|last| self.reader.program.atoms.get(&last.field(1)?));
        pairs.len() == self.limit || end.is_some_and(|name| name == "nil")
    }

    fn raw(&mut self, block: Block) {
        self.text += &match (block.bytes(), block.field(0), block.field(1)) {
            (Some(bytes), ..) => notation::string(&bytes),
            (_, Some(high), Some(low)) => notation::real(u64::from(high) << 32 | u64::from(low)),
            _ => "?".into(),
        };
    }

    /// A partial application has the ROM's Restart for its code, and then its Grab.
    fn closure(&mut self, block: Block, depth: usize) {
        let reader = self.reader;
        let program = &reader.program;
        let line_at =
            |position| program.line(block.field(position).filter(|&code| program.is_instruction(code))?);
        match (line_at(0), line_at(1)) {
            (Some(line), _) if program.is_simple => {
                let environment = block.field(1).unwrap_or_default();
                self.row(
                    &format!("({}, [", reader.code(line.address)),
                    chain(environment, self.view),
                    "])",
                    depth,
                );
            }
            (Some(line), _) => match reader.function_at(line.address) {
                Some(function) => self.text += &format!("fn {}", function.name),
                None => self.text += &format!("fn at {}", reader.width.hex(line.address)),
            },
            (_, Some(grab)) => {
                self.row(&format!("fn {}(", program.function_name(grab)), block.fields().skip(3), ")", depth)
            }
            _ if block.size == 1 => self.row("ref ", block.fields(), "", depth),
            _ => self.row("[|", block.fields().skip(1), "|]", depth),
        }
    }
}

fn pairs(first: Block<'_>) -> impl Iterator<Item = Block<'_>> {
    let next =
        move |pair: &Block| Block::at(pair.field(1)?, first.view).filter(|it| it.tag == 1 && it.size == 2);
    std::iter::successors(Some(first), next)
}

fn elements(first: Block<'_>) -> impl Iterator<Item = Word> {
    pairs(first).filter_map(|pair| pair.field(0))
}
