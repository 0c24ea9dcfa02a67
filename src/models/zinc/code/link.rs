//! Gives code and constants their addresses, and turns them into words.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use indexmap::IndexSet;

use super::{Code, Instruction, Item, Label, Names, Op, Operand, SIMPLE_PREFIX};
use crate::arch::{Width, Word};
use crate::models::layout::no_room;
use crate::models::model::Platform;
use crate::models::zinc::lambda::{Constant, ConstantId, Constants};
use crate::models::zinc::notation;
use crate::models::zinc::program::{Function, Line, Place, Program, Scope};
use crate::models::zinc::sml::ast::Literal;
use crate::models::zinc::sml::check::no_reals;
use crate::models::zinc::sml::typed::{Variable, Variables};
use crate::models::zinc::values::{self, CLOSURE_TAG, RAW_TAG, ROM_EXCEPTIONS};
use crate::text::{Diagnostic, Result, Span, grouped};

/// So much of a source line is kept, for the listing and the debugger.
const MAX_LINE_CHARS: usize = 120;

/// How much RAM the code, the constants and the globals get.
#[derive(Clone, Copy)]
pub enum Room {
    AsNeeded,
    /// A prompt adds to them while the heap stays where it is.
    Words(u32),
}

#[derive(Clone)]
pub struct Linker {
    pub program: Program,
    width: Width,
    room: Room,
    rom_name: String,
    /// The opcodes, and the labels of the ROM.
    opcodes: HashMap<String, Word>,
    routines: HashMap<String, Word>,
    labels: HashMap<Label, Word>,
    blocks: HashMap<ConstantId, Word>,
    places: IndexSet<Place>,
    scopes: IndexSet<Names>,
}

impl Linker {
    pub fn new(platform: &Platform, room: Room, is_simple: bool) -> Result<Self> {
        let image = &platform.rom.image;
        let exports = platform.exports.iter().rev().map(|export| (export.name.clone(), export.code));
        let linker = Self {
            program: Program {
                base: image.width.ram_base() + image.static_words(),
                is_simple,
                ..Program::default()
            },
            width: image.width,
            room,
            rom_name: platform.rom_name.clone(),
            opcodes: exports.collect(),
            routines: image.labels.iter().map(|(address, label)| (label.clone(), *address)).collect(),
            labels: HashMap::new(),
            blocks: HashMap::new(),
            places: IndexSet::new(),
            scopes: IndexSet::new(),
        };
        if !linker.opcodes.contains_key(&Op::Reduce.export()) {
            let error = Diagnostic::new(format!("the ROM {} has no ZINC machine", linker.rom_name));
            return Err(error.help("leave out --rom, or include \"zinc.s\" in it"));
        }
        Ok(linker)
    }

    fn here(&self) -> Word {
        self.program.base + self.program.words.len() as Word
    }

    /// Adds the code's new items to the program, which will start at `entry`.
    pub fn link(
        &mut self,
        code: &Code,
        entry: Label,
        constants: &mut Constants,
        variables: &Variables,
    ) -> Result<()> {
        let exceptions = ROM_EXCEPTIONS.map(|name| constants.exception(name));
        let operands = code.instructions().flat_map(|instruction| &instruction.operands);
        let used = operands.filter_map(|it| if let Operand::Constant(id) = it { Some(*id) } else { None });
        self.add_constants(used.chain(exceptions).collect(), constants);
        self.program.exceptions = exceptions.map(|id| self.constant(id, constants)).into();

        let code_end = self.place_labels(code);
        self.program.end = self.end(code_end, code.globals.len() as Word)?;
        self.program.globals = code.globals.iter().map(|name| name.to_string()).collect();
        self.program.entry = self.labels[&entry];
        for item in &code.items {
            match item {
                Item::Label(_) => {}
                Item::Closure(label) => {
                    self.program.words.extend([values::short_header(1, CLOSURE_TAG), self.labels[label]])
                }
                Item::Instruction(instruction) => self.add_instruction(instruction, constants, variables)?,
            }
        }
        // A prompt's item that could not be linked has left functions with no code.
        let function = |it: &super::Function| Function {
            name: it.name.to_string(),
            entry: self.labels.get(&it.entry).copied().unwrap_or_default(),
        };
        self.program.functions = code.functions.iter().map(function).collect();
        Ok(())
    }

    /// Returns the address after the code.
    fn place_labels(&mut self, code: &Code) -> Word {
        let mut address = self.here();
        for item in &code.items {
            match item {
                Item::Label(label) => _ = self.labels.insert(*label, address),
                Item::Closure(label) => {
                    address += 2;
                    self.labels.insert(*label, address);
                }
                Item::Instruction(instruction) => address += 1 + instruction.operands.len() as Word,
            }
        }
        address
    }

    /// The address after the table of globals.
    fn end(&self, code_end: Word, globals: Word) -> Result<Word> {
        let base = self.program.base;
        let needed = code_end - base + globals;
        match self.room {
            Room::Words(room) if needed <= room => Ok(base + room),
            Room::Words(room) => {
                Err(no_room(self.width, format!("the prompt's {} words for code are full", grouped(room))))
            }
            Room::AsNeeded if base + needed - self.width.ram_base() < self.width.max_ram() => {
                Ok(base + needed)
            }
            Room::AsNeeded => {
                Err(no_room(self.width, format!("the program's {} words do not fit in RAM", grouped(needed))))
            }
        }
    }

    fn add_constants(&mut self, mut waiting: Vec<ConstantId>, constants: &Constants) {
        let mut new = BTreeSet::new();
        while let Some(id) = waiting.pop() {
            if !self.blocks.contains_key(&id) && new.insert(id) {
                waiting.extend(constants.get(id).parts());
            }
        }
        for id in new {
            let constant = constants.get(id);
            let parts = constant.parts().iter().map(|&part| self.constant(part, constants)).collect();
            let (tag, fields) = match *constant {
                Constant::Literal(Literal::String(ref bytes)) => (RAW_TAG, values::padded(self.width, bytes)),
                Constant::Literal(Literal::Real(bits)) => (RAW_TAG, vec![(bits >> 32) as Word, bits as Word]),
                Constant::Literal(_) => continue,
                Constant::Atom { number, is_wide: true, .. } => {
                    (0, vec![values::integer(self.width, number as i64)])
                }
                Constant::Atom { number, .. } => (number as u8, parts),
                Constant::Block { tag, .. } => (tag, parts),
                Constant::ExceptionName { .. } => (0, parts),
            };
            self.program.words.extend(values::header(self.width, fields.len(), tag));
            self.blocks.insert(id, self.here());
            if let Constant::Atom { name, .. } = constant {
                self.program.atoms.insert(self.here(), name.to_string());
            }
            self.program.words.extend(fields);
        }
    }

    fn constant(&self, id: ConstantId, constants: &Constants) -> Word {
        match *constants.get(id) {
            Constant::Literal(Literal::Integer(number)) => values::integer(self.width, number),
            Constant::Literal(Literal::Character(code)) => values::integer(self.width, code.into()),
            Constant::Literal(Literal::Word(number)) => number as Word,
            _ => self.blocks[&id],
        }
    }

    fn add_instruction(
        &mut self,
        instruction: &Instruction,
        constants: &Constants,
        variables: &Variables,
    ) -> Result<()> {
        let Instruction { op, operands, span, function, subject, names } = instruction;
        let address = self.here();
        let export = op.export();
        let lacks = || span.error(format!("the ROM {} has no instruction {export}", self.rom_name));
        self.program.words.push(*self.opcodes.get(&export).ok_or_else(lacks)?);
        let mut shown = Vec::new();
        for operand in operands {
            let word = self.operand(operand, span, constants)? & self.width.mask();
            self.program.words.push(word);
            shown.extend(self.operand_text(operand, word, op, constants));
        }
        let mut text = export.trim_start_matches(SIMPLE_PREFIX).to_owned();
        if !shown.is_empty() {
            text += &format!("({})", shown.join(", "));
        }
        let name = |variable: Variable| variables.name(variable).map_or("_".into(), Rc::<str>::to_string);
        let (scope, is_new) = self.scopes.insert_full(names.clone());
        if is_new {
            let cache = names.cache.iter().map(|held| held.map(name)).collect();
            let captured = names.captured.as_ref().map(|all| all.iter().copied().map(name).collect());
            self.program.scopes.push(Scope { cache, captured });
        }
        let line = Line {
            address,
            text,
            subject: subject.and_then(|it| variables.name(it)).map(Rc::<str>::to_string),
            continuation: if *op == Op::Reduce { self.program.words.last().copied() } else { None },
            function: *function,
            place: self.place(span),
            scope,
        };
        self.program.lines.push(line);
        Ok(())
    }

    fn place(&mut self, span: &Span) -> usize {
        let source = &span.source;
        let place = Place {
            file: source.name.clone(),
            line: span.line(),
            is_basis: source.is_built_in,
            text: String::new(),
        };
        let (number, is_new) = self.places.insert_full(place.clone());
        if is_new {
            let text = span.line_text().trim().chars().take(MAX_LINE_CHARS).collect();
            self.program.places.push(Place { text, ..place });
        }
        number
    }

    fn operand(&self, operand: &Operand, span: &Span, constants: &Constants) -> Result<Word> {
        Ok(match operand {
            Operand::Number(number) => *number as Word,
            Operand::Constant(id) => self.constant(*id, constants),
            Operand::Label(label) => self.labels[label],
            Operand::Closure(label) => self.labels[label] - 1,
            Operand::Global(number) => self.program.end - 1 - *number as Word,
            Operand::Header { size, tag } if *size < values::long_size(self.width) => {
                values::short_header(*size, *tag)
            }
            Operand::Header { .. } => {
                let most = values::long_size(self.width) - 1;
                return Err(no_room(
                    self.width,
                    format!("a record or a closure can have only {most} fields"),
                )
                .at(span));
            }
            Operand::Foreign(name) => *self.routines.get(&**name).ok_or_else(|| {
                if self.width == Width::W16 && name.starts_with("ml_real") {
                    return no_reals(span);
                }
                span.error(format!("the ROM {} has no function {name}", self.rom_name))
            })?,
        })
    }

    fn operand_text(&self, operand: &Operand, word: Word, op: &Op, constants: &Constants) -> Option<String> {
        Some(match operand {
            Operand::Number(number) => notation::integer(*number),
            Operand::Constant(id) => match constants.get(*id) {
                Constant::Literal(literal) => notation::literal(literal),
                Constant::Atom { name, .. } => name.to_string(),
                _ => self.width.hex(word),
            },
            Operand::Label(_) | Operand::Closure(_) => self.width.hex(word),
            Operand::Global(number) => number.to_string(),
            Operand::Header { .. } if *op == Op::Cur => return None,
            Operand::Header { tag, .. } => format!("tag {tag}"),
            Operand::Foreign(name) => name.to_string(),
        })
    }
}
