//! Turns lines into words, with the label table and the function table.

use std::collections::HashMap;

use super::code::{Function, Instruction, Line, Operand, Operation, Takes};
use super::program::{Label, Map, Row, SEXP_WORDS, Unit, tag};
use crate::arch::{Field, Width, Word};
use crate::models::model::Platform;
use crate::text::{Diagnostic, Result, Span, grouped};

/// The ROM's table of the operations on reals.
const REALS: &str = "mt_reals";
/// The words before the text, in a name and in a row of the function table.
const NAME_HEAD: usize = 3;
const FUNCTION_HEAD: usize = 4;
const MAX_INSTRUCTIONS: usize = 1 << 24;

pub fn routine(operation: Operation) -> String {
    format!("mt_{}", operation.name().to_lowercase())
}

fn instructions(lines: &[Line]) -> impl Iterator<Item = &Instruction> {
    lines.iter().filter_map(|line| if let Line::Instruction(it) = line { Some(it) } else { None })
}

fn can_make_real(operation: Operation) -> bool {
    let reals = Operation::Inexact.bits()..=Operation::Power.bits();
    reals.contains(&operation.bits())
        || matches!(operation, Operation::MakeReal | Operation::Read | Operation::StringToNumber)
}

/// What the ROM must have for some operations.
pub fn routines_for(operations: impl Iterator<Item = Operation>) -> Vec<String> {
    let mut operations: Vec<Operation> = operations.collect();
    operations.sort_by_key(|operation| operation.bits());
    operations.dedup();
    let mut routines: Vec<String> = operations.iter().copied().map(routine).collect();
    if operations.into_iter().any(can_make_real) {
        routines.push(REALS.into());
    }
    routines
}

pub fn routines(lines: &[Line]) -> Vec<String> {
    routines_for(instructions(lines).map(|instruction| instruction.operation))
}

/// What RAM is to hold.
#[derive(Clone, Copy)]
pub struct Room {
    pub instructions: usize,
    pub table_words: usize,
}

impl Room {
    pub const PROMPT: Self = Self { instructions: 1 << 20, table_words: 1 << 22 };

    /// Enough for one unit.
    pub fn for_only(lines: &[Line]) -> Self {
        let words = |line: &Line| match line {
            Line::Function(function) => FUNCTION_HEAD + function.name.len(),
            Line::Instruction(Instruction { operation, operand: Operand::Name(text), .. }) => {
                match operation.takes() {
                    Takes::Text => NAME_HEAD + text.len(),
                    Takes::Global => SEXP_WORDS as usize,
                    _ => 0,
                }
            }
            _ => 0,
        };
        Self {
            instructions: instructions(lines).count().min(MAX_INSTRUCTIONS),
            table_words: lines.iter().map(words).sum::<usize>().min(4 * MAX_INSTRUCTIONS),
        }
    }
}

#[derive(Default)]
struct Tables {
    /// Virtual addresses.
    labels: HashMap<String, u32>,
    /// Addresses in RAM.
    functions: HashMap<String, Word>,
    globals: HashMap<String, Word>,
    names: HashMap<String, Word>,
}

pub struct Linker {
    routines: HashMap<Operation, Word>,
    rom_name: String,
    map: Map,
    tables: Tables,
    next_address: u32,
    next_table_word: Word,
}

/// One unit, which joins the linker's tables only when it is whole.
struct Draft<'a> {
    linker: &'a Linker,
    tables: Tables,
    unit: Unit,
}

impl Linker {
    pub fn new(platform: &Platform, room: Room) -> Result<Self> {
        let image = &platform.rom.image;
        let labels: HashMap<&str, Word> =
            image.labels.iter().map(|(address, label)| (label.trim_start_matches("c."), *address)).collect();
        if !labels.contains_key(routine(Operation::Goto).as_str()) {
            return Err(Diagnostic::new(format!("the ROM `{}` has no MT machine", platform.rom_name))
                .help("leave --rom out, or include mt.s in yours"));
        }
        let address = |&operation: &Operation| Some((operation, *labels.get(routine(operation).as_str())?));
        let code = (Width::W32.ram_base() + image.static_words()).next_multiple_of(2);
        let tables = code + SEXP_WORDS * room.instructions as Word;
        let reals = labels.get(REALS).copied().unwrap_or(0);
        Ok(Self {
            routines: Operation::ALL.iter().filter_map(address).collect(),
            rom_name: platform.rom_name.clone(),
            map: Map { code, tables, end: tables + room.table_words as Word, reals },
            tables: Tables::default(),
            next_address: 0,
            next_table_word: tables,
        })
    }

    pub fn map(&self) -> Map {
        self.map
    }

    pub fn link(&mut self, lines: &[Line]) -> Result<Unit> {
        let unit = Unit {
            start: self.next_address,
            tables_start: self.next_table_word,
            listing: lines.iter().map(|line| format!("{line}\n")).collect(),
            ..Unit::default()
        };
        let mut draft = Draft { linker: self, tables: Tables::default(), unit };
        draft.declare(lines)?;
        for instruction in instructions(lines) {
            draft.encode(instruction)?;
        }
        let Draft { tables, mut unit, .. } = draft;
        // Assembly with no function table is profiled by its labels.
        if unit.functions.is_empty() && unit.start == 0 && lines_are_assembly(lines) {
            unit.functions = unit.labels.clone();
        }
        self.tables.labels.extend(tables.labels);
        self.tables.functions.extend(tables.functions);
        self.tables.globals.extend(tables.globals);
        self.tables.names.extend(tables.names);
        self.next_address = unit.addresses().end;
        self.next_table_word += unit.tables.len() as Word;
        Ok(unit)
    }
}

fn lines_are_assembly(lines: &[Line]) -> bool {
    instructions(lines).next().is_some_and(|first| first.span.source.has_extension("mt"))
}

impl Draft<'_> {
    fn find(&self, table: fn(&Tables) -> &HashMap<String, Word>, name: &str) -> Option<Word> {
        table(&self.tables).get(name).or(table(&self.linker.tables).get(name)).copied()
    }

    /// Returns the address of the first word.
    fn add_to_tables(&mut self, head: &[Word], text: &str, span: &Span) -> Result<Word> {
        let map = self.linker.map;
        let address = self.unit.tables_start + self.unit.tables.len() as Word;
        self.unit.tables.extend(head.iter().copied().chain(text.chars().map(Word::from)));
        if self.unit.tables.len() > (map.end - self.unit.tables_start) as usize {
            let words = grouped(map.end - map.tables);
            return Err(span.error(format!("the functions, globals and names need more than {words} words")));
        }
        Ok(address)
    }

    fn declare(&mut self, lines: &[Line]) -> Result<()> {
        let room = (self.linker.map.tables - self.linker.map.code) / SEXP_WORDS;
        let mut address = self.unit.start;
        for line in lines {
            match line {
                Line::Instruction(instruction) if address == room => {
                    let message = format!("the code space is full, with {} instructions", grouped(room));
                    return Err(instruction.span.error(message));
                }
                Line::Instruction(_) => address += 1,
                Line::Label { name, span } => self.add_label(name, address, span)?,
                Line::Function(function) => self.add_function(function, address)?,
            }
        }
        Ok(())
    }

    fn add_label(&mut self, name: &str, address: u32, span: &Span) -> Result<()> {
        if self.find(|tables| &tables.labels, name).is_some() {
            return Err(span.error(format!("the label `{name}` is defined twice")));
        }
        self.tables.labels.insert(name.into(), address);
        self.unit.labels.push(Label { address, name: name.into() });
        Ok(())
    }

    fn add_function(&mut self, function: &Function, address: u32) -> Result<()> {
        let Function { label, name, parameters, has_rest, span } = function;
        self.add_label(label, address, span)?;
        let head: [Word; FUNCTION_HEAD] =
            [address, *parameters, Word::from(*has_rest), name.chars().count() as Word];
        let row = self.add_to_tables(&head, name, span)?;
        self.tables.functions.insert(label.clone(), row);
        self.unit.functions.push(Label { address, name: name.clone() });
        Ok(())
    }

    fn encode(&mut self, instruction: &Instruction) -> Result<()> {
        let Instruction { operation, operand, span } = instruction;
        let Some(&routine) = self.linker.routines.get(operation) else {
            let rom = &self.linker.rom_name;
            return Err(span.error(format!("the ROM `{rom}` has no routine `{}`", routine(*operation))));
        };
        let words = match operand {
            Operand::None => [routine, 0, 0],
            Operand::Integer(number) => [routine, number.cast_unsigned(), 0],
            Operand::Real(number) => [routine, (number.to_bits() >> 32) as Word, number.to_bits() as Word],
            Operand::Name(name) => [routine, self.resolve(operation.takes(), name, span)?, 0],
        };
        let is_built_in = span.source.is_built_in;
        self.unit.rows.push(Row { words, text: instruction.to_string(), place: span.place(), is_built_in });
        Ok(())
    }

    fn resolve(&mut self, takes: Takes, name: &str, span: &Span) -> Result<Word> {
        match takes {
            Takes::Global => self.global(name, span),
            Takes::Text => self.name(name, span),
            Takes::Function => self.find(|tables| &tables.functions, name).ok_or_else(|| {
                span.error(format!("no function is called `{name}`"))
                    .help(format!("start it with FUNCTION \"{name}\" and its number of parameters"))
            }),
            _ => self.find(|tables| &tables.labels, name).ok_or_else(|| self.no_label(name, span)),
        }
    }

    fn no_label(&self, name: &str, span: &Span) -> Diagnostic {
        let labels = self.unit.labels.iter().map(|label| &label.name);
        let error = span.error(format!("no label is called `{name}`"));
        match labels.clone().find(|label| label.to_lowercase().starts_with(&name.to_lowercase())) {
            Some(label) => error.help(format!("did you mean `{label}`?")),
            None => error.suggest(name, labels),
        }
    }

    fn global(&mut self, name: &str, span: &Span) -> Result<Word> {
        if let Some(address) = self.find(|tables| &tables.globals, name) {
            return Ok(address);
        }
        let address = self.add_to_tables(&[tag::UNSET, 0, 0], "", span)?;
        self.tables.globals.insert(name.into(), address);
        Ok(address)
    }

    /// The new names form a chain, the last first.
    fn name(&mut self, text: &str, span: &Span) -> Result<Word> {
        if let Some(address) = self.find(|tables| &tables.names, text) {
            return Ok(address);
        }
        let head: [Word; NAME_HEAD] = [0, self.unit.names, text.chars().count() as Word];
        self.unit.names = self.add_to_tables(&head, text, span)?;
        self.tables.names.insert(text.into(), self.unit.names);
        Ok(self.unit.names)
    }
}
