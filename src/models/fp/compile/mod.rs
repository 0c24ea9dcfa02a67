//! Statements to the words of the lexicon, the code area and the heap. As in the report, all of this is
//! done at compile time, and so costs no cycles.

mod code_area;
mod commands;
mod leaf;
mod lexicon;
mod memory;
mod threaded;
mod tree;

use std::rc::Rc;

use code_area::CodeArea;
use leaf::{Code, Resolver, Routines};
use lexicon::{Definition, Lexicon};
use memory::Memory;

use super::load::{Scratch, boot, scratch};
use super::primitives::routine;
use super::program::{Answer, Application, ENTRY_WORDS, Map, Part, Program, Version};
use super::syntax::{Atom, Form, Kind, Name, Object, Piece, Statement};
use super::{objects, parse};
use crate::arch::isa::Operation;
use crate::arch::map::Boot;
use crate::arch::{Width, Word};
use crate::models::layout::no_room;
use crate::models::model::Platform;
use crate::text::{Result, Span, grouped};

#[derive(Clone)]
pub struct Compiler {
    routines: Rc<Routines>,
    lexicon: Lexicon,
    area: CodeArea,
    memory: Memory,
    is_timing: bool,
    is_counting: bool,
    /// Whether the counts are to be cleared before the next application.
    is_reset: bool,
    /// What has been compiled since the last [`Compiler::finish`]. The answers are the next part's.
    parts: Vec<Part>,
    versions: Vec<Version>,
    answers: Vec<Answer>,
}

/// The size of the code area, if the settings do not say.
pub fn default_code_words(width: Width) -> u32 {
    if width == Width::W16 { 4096 } else { 1 << 18 }
}

impl Compiler {
    /// With room for so many names, and so many words of code.
    pub fn new(platform: &Platform, names: u32, code_words: u32) -> Result<Self> {
        let image = &platform.rom.image;
        let width = image.width;
        let addresses = image.labels.iter().map(|(address, label)| (label.clone(), *address)).collect();
        let routines = Routines { addresses, rom_name: platform.rom_name.clone() };
        routines.address(routine::BOTTOM)?;

        let lexicon_words = (u64::from(names) + 1) * u64::from(ENTRY_WORDS);
        if u64::from(image.static_words()) + lexicon_words + u64::from(code_words) >= width.max_ram().into() {
            let [names, words] = [names, code_words].map(grouped);
            return Err(no_room(width, format!("{names} names and {words} words of code do not fit in RAM")));
        }
        let lexicon = width.ram_base() + image.static_words();
        let code = lexicon + lexicon_words as Word;
        let map = Map { lexicon, code, heap: (code + code_words).next_multiple_of(2) };
        let mut memory = Memory::new(width, map.heap);
        let linked = |routine| routines.address(routine).unwrap_or_default();
        memory.write(boot(width, Boot::Printer), &[linked(routine::PRINTER)]);
        memory.write(scratch(width, Scratch::Reals), &[linked(routine::REALS)]);
        Ok(Self {
            routines: routines.into(),
            lexicon: Lexicon::new(map),
            area: CodeArea::new(code..code + code_words),
            memory,
            is_timing: false,
            is_counting: false,
            is_reset: false,
            parts: Vec::new(),
            versions: Vec::new(),
            answers: Vec::new(),
        })
    }

    pub fn map(&self) -> Map {
        self.lexicon.map
    }

    /// The cells that the definitions' constants take.
    pub fn cells(&self) -> u32 {
        self.memory.cells()
    }

    pub fn say(&mut self, text: String) {
        self.answers.push(Answer::Text(text));
    }

    pub fn statement(&mut self, statement: &Statement) -> Result<()> {
        match statement {
            Statement::Definition { name, form, text } => {
                let entry = self.lexicon.entry(name)?;
                self.define(entry, form, text)
            }
            Statement::Application { form, argument: Some(argument), text } => {
                self.apply(form, argument, text)
            }
            // Any function of bottom is bottom.
            Statement::Application { argument: None, text, .. } => {
                let bottom = Form { kind: Kind::Constant(None), span: text.clone() };
                self.apply(&bottom, &vec![Piece::Open, Piece::Close], text)
            }
            Statement::Command(command, _) => self.command(command),
        }
    }

    /// Frees an entry's code and constants.
    fn undefine(&mut self, entry: usize) {
        if let Some(old) = self.lexicon.entries[entry].definition.take() {
            self.area.release(old.block());
            self.memory.release(&old.code.cells);
        }
        self.lexicon.changed.insert(entry);
    }

    /// After an error, the entry is undefined and its new code holds no cells.
    fn define(&mut self, entry: usize, form: &Form, text: &Span) -> Result<()> {
        self.undefine(entry);
        let mut resolver = Resolver {
            routines: &self.routines,
            lexicon: &mut self.lexicon,
            memory: &mut self.memory,
            code: Code::default(),
        };
        let compiled = if self.routines.address(routine::WALK).is_ok() {
            tree::compile(&mut resolver, form, entry != 0)
        } else {
            threaded::compile(&mut resolver, form)
        };
        let code = resolver.code;
        let placed = compiled.and_then(|()| self.allocate(code.here(), text));
        let address = placed.inspect_err(|_| self.memory.release(&code.cells))?;
        self.memory.write(address, &code.words);
        self.lexicon.entries[entry].definition =
            Some(Definition { address, code: code.into(), text: text.clone() });
        self.versions.extend(self.version(entry));
        Ok(())
    }

    fn allocate(&mut self, words: Word, text: &Span) -> Result<Word> {
        if let Some(address) = self.area.allocate(words) {
            return Ok(address);
        }
        self.compact();
        self.area.allocate(words).ok_or_else(|| {
            let needed = grouped(words);
            let free = grouped(self.area.free_words());
            let all = grouped(self.area.whole.len() as Word);
            let message =
                format!("the code area is full: this needs {needed} words, and {free} of {all} are free");
            text.error(message).help("raise --code-area")
        })
    }

    /// Enters a definition, unless it or `check` fails. Then the function is as it was, and the lexicon has
    /// no new names. The time does not depend on the other definitions, as that of a copy would.
    pub fn try_to_define(
        &mut self,
        name: &Name,
        form: &Form,
        text: &Span,
        check: impl Fn(&Self) -> Result<()>,
    ) -> Result<()> {
        let names = self.lexicon.entries.len();
        let entry = self.lexicon.entry(name)?;
        let old_text = self.lexicon.entries[entry].definition.as_ref().map(|old| old.text.clone());
        let outcome = self.define(entry, form, text).and_then(|()| check(self));
        if outcome.is_err() {
            self.undefine(entry);
            self.lexicon.truncate(names);
            if let Some(old_text) = old_text {
                self.statement(&parse::again(&old_text)?)?;
            }
        }
        // The next program takes its versions from the lexicon.
        self.versions.clear();
        outcome
    }

    fn version(&self, entry: usize) -> Option<Version> {
        let definition = self.lexicon.entries[entry].definition.as_ref()?;
        Some(Version {
            entry,
            part: self.parts.len(),
            place: definition.text.place(),
            lines: definition.code.lines.clone(),
        })
    }

    /// Moves all code to the start of the area, in the order of its addresses. Only the entries change with it.
    fn compact(&mut self) {
        let entries = self.lexicon.entries.values_mut().enumerate();
        let mut blocks: Vec<_> =
            entries.filter_map(|(number, entry)| Some((number, entry.definition.as_mut()?))).collect();
        blocks.sort_by_key(|(_, definition)| definition.address);
        let mut target = self.area.whole.start;
        for (entry, definition) in blocks {
            if definition.address != target {
                definition.address = target;
                self.memory.write(target, &definition.code.words);
                self.lexicon.changed.insert(entry);
            }
            target += definition.code.here();
        }
        self.area.compacted_to(target);
    }

    fn write_entry(&mut self, number: usize) -> Result<()> {
        let Some((name, entry)) = self.lexicon.entries.get_index_mut(number) else { return Ok(()) };
        self.memory.release(&std::mem::take(&mut entry.name_cells));
        let mut symbol = objects::empty(self.memory.width);
        if entry.is_traced || entry.definition.is_none() {
            symbol =
                self.memory.constant(&vec![Piece::Atom(Atom::Symbol(name.clone()))], &mut entry.name_cells);
        }
        let block = entry.definition.as_ref().map(Definition::block).unwrap_or_default();
        let detour = if block.is_empty() {
            Some(self.routines.address(routine::UNDEFINED)?)
        } else if entry.is_traced || self.is_counting && number > 0 {
            Some(self.routines.address(routine::WATCHED)?)
        } else {
            self.routines.address(routine::WALK_ENTRY).ok()
        };
        let jump = threaded::immediate(if detour.is_some() { Operation::Jsub } else { Operation::Jump }, 0);
        let words = [jump, detour.unwrap_or(block.start), block.start, symbol, block.len() as Word];
        self.memory.write(self.lexicon.map.entry(number), &words);
        Ok(())
    }

    /// An application is the definition of the nameless function, and ends a part.
    fn apply(&mut self, form: &Form, argument: &Object, text: &Span) -> Result<()> {
        self.define(0, form, text)?;
        for entry in std::mem::take(&mut self.lexicon.changed) {
            self.write_entry(entry)?;
        }
        let width = self.memory.width;
        let mut cells = Vec::new();
        self.memory.write(boot(width, Boot::Constants), &[self.memory.boundary]);
        let argument = self.memory.argument(argument, &mut cells);
        self.memory.write(boot(width, Boot::FreeList), &[self.memory.boundary]);
        self.memory.write(scratch(width, Scratch::Argument), &[argument]);
        self.memory.write(scratch(width, Scratch::IsCounting), &[self.is_counting.into()]);
        self.memory.write(scratch(width, Scratch::TraceDepth), &[0]);
        let application = Application { place: text.place(), cells: self.memory.cells() };
        let words = self.memory.take();
        self.parts.push(Part {
            answers: std::mem::take(&mut self.answers),
            words,
            application: Some(application),
        });

        self.memory.release(&cells);
        self.undefine(0);
        self.is_reset = false;
        if self.is_timing {
            self.answers.push(Answer::Timer);
        }
        Ok(())
    }

    /// The answers so far, if there is nothing for the machine to do.
    pub fn take_plain_answers(&mut self) -> Option<String> {
        if !self.parts.is_empty() {
            return None;
        }
        let mut all = String::new();
        for answer in &self.answers {
            let Answer::Text(text) = answer else { return None };
            all += text;
        }
        self.answers.clear();
        self.versions.clear();
        Some(all)
    }

    /// Starts a program that goes on from those before it.
    pub fn resume(&mut self) {
        self.versions = (1..self.lexicon.entries.len()).filter_map(|entry| self.version(entry)).collect();
    }

    /// Has some parts' words written again, since the machine may not have come to them.
    pub fn write_again(&mut self, parts: &[Part]) {
        let newer = std::mem::take(&mut self.memory.pending);
        for (first, words) in parts.iter().flat_map(|part| &part.words) {
            self.memory.write(*first, words);
        }
        self.memory.pending.extend(newer);
    }

    /// The host answers only when the machine asks for a part, and the first is loaded unasked.
    pub fn finish(&mut self) -> Program {
        let mut parts = std::mem::take(&mut self.parts);
        let mut versions = std::mem::take(&mut self.versions);
        if parts.is_empty() || !self.answers.is_empty() {
            parts.push(Part { answers: std::mem::take(&mut self.answers), ..Part::default() });
        }
        if !parts[0].answers.is_empty() {
            parts.insert(0, Part::default());
            for version in &mut versions {
                version.part += 1;
            }
        }
        Program {
            map: self.lexicon.map,
            names: self.lexicon.entries.keys().cloned().collect(),
            parts,
            versions,
        }
    }
}
