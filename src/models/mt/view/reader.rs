//! Finds the MT machine in the processor: its registers, the instruction that starts, and its records.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::memory::{Memory, Sexp};
use crate::arch::map::Boot;
use crate::arch::{Field, Word};
use crate::machine::View;
use crate::machine::registers::Register;
use crate::models::model::Platform;
use crate::models::mt::code::Operation;
use crate::models::mt::link::routine;
use crate::models::mt::program::{Program, tag};
use crate::models::options::Space;

const PC: Register = Register::general(8);
const TOP: Register = Register::general(9);
const ENV: Register = Register::general(10);
const CONT: Register = Register::general(11);
const VAL: Register = Register::general(12);
const NEWENV: Register = Register::general(15);
/// The virtual address, as a routine of roms/mt/memory.s starts.
const ADDRESS: Register = Register::general(6);

const ACCESSES: [(&str, Space, bool); 4] = [
    ("heap_read", Space::Heap, false),
    ("heap_write", Space::Heap, true),
    ("stack_read", Space::Stack, false),
    ("stack_write", Space::Stack, true),
];
/// How far down the stack an error in the library looks for the user's call.
const MAX_SEARCHED_RECORDS: usize = 1 << 16;

#[derive(Clone, Copy)]
pub struct Registers {
    pub pc: u32,
    pub cont: u32,
    pub env: u32,
    pub newenv: u32,
    /// The stack's first free address.
    pub top: u32,
    pub val: Sexp,
    pub flag: bool,
}

#[derive(Clone, Copy)]
pub struct Access {
    pub space: Space,
    pub address: u32,
    pub is_write: bool,
}

/// An activation record, or the top level's words under them all.
#[derive(Clone, Copy)]
pub struct Record {
    /// The instruction that is at work for it.
    pub at: u32,
    pub env: u32,
    pub end: u32,
}

pub struct Reader {
    pub program: Program,
    /// The address of the first function of each name in the last unit.
    pub functions: IndexMap<String, u32>,
    pub fault: Option<Word>,
    fetch: Option<Word>,
    fetched: Option<Word>,
    operations: HashMap<Word, Operation>,
    accesses: Vec<(Word, Space, bool)>,
}

impl Reader {
    pub fn new(program: Program, platform: &Platform) -> Self {
        let labels = platform.rom.image.labels.iter();
        let labels: HashMap<&str, Word> = labels.map(|(address, label)| (label.as_str(), *address)).collect();
        let address = |label: &str| labels.get(label).copied();
        let mut functions = IndexMap::new();
        for function in &program.last().functions {
            functions.entry(function.name.clone()).or_insert(function.address);
        }
        let operations = Operation::ALL.iter().filter_map(|&it| Some((address(&routine(it))?, it)));
        let accesses =
            ACCESSES.iter().filter_map(|&(label, space, is_write)| Some((address(label)?, space, is_write)));
        Self {
            program,
            functions,
            fault: address("page_fault"),
            fetch: address("fetch"),
            fetched: address("fetched"),
            operations: operations.collect(),
            accesses: accesses.collect(),
        }
    }

    pub fn memory<'a>(&'a self, view: View<'a>) -> Memory<'a> {
        Memory { program: &self.program, view }
    }

    pub fn operation(&self, routine: Word) -> Option<Operation> {
        self.operations.get(&routine).copied()
    }

    /// The S-expression in three registers.
    pub fn registers(&self, first: Register, view: View) -> Sexp {
        let [tag, car, cdr] = [0, 1, 2].map(|offset| view.register(Register(first.0 + offset)));
        Sexp { tag, car, cdr }
    }

    pub fn state(&self, view: View) -> Registers {
        Registers {
            pc: view.register(PC),
            cont: view.register(CONT),
            env: view.register(ENV),
            newenv: view.register(NEWENV),
            top: view.register(TOP),
            val: self.registers(VAL, view),
            flag: view.peek(view.width().ram_base() + Boot::Scratch.bits()) == Some(tag::TRUE),
        }
    }

    fn next_routine(view: View) -> Option<Word> {
        if view.fetches() && view.state.io.stopped.is_none() { Some(view.instruction()) } else { None }
    }

    /// The virtual address that the next step starts to fetch, which may be the end of the code.
    pub fn starting(&self, view: View) -> Option<u32> {
        if Self::next_routine(view)? == self.fetch? { Some(view.register(PC)) } else { None }
    }

    /// The access to the heap or the stack that the next step starts.
    pub fn access(&self, view: View) -> Option<Access> {
        let routine = Self::next_routine(view)?;
        let &(_, space, is_write) = self.accesses.iter().find(|access| access.0 == routine)?;
        Some(Access { space, address: view.register(ADDRESS), is_write })
    }

    /// The address of the instruction at work. An instruction fails before it jumps.
    pub fn executing(&self, view: View) -> u32 {
        let is_fetching = (self.fetch..self.fetched).contains(&Some(view.instruction()));
        view.register(PC).saturating_sub(u32::from(!is_fetching))
    }

    /// The position in [`Reader::functions`] of the one that an address is in.
    pub fn function_at(&self, address: u32) -> Option<usize> {
        self.functions.get_index_of(&self.program.function(address)?.name)
    }

    pub fn function_starting(&self, address: u32) -> Option<usize> {
        if self.program.function(address)?.address == address { self.function_at(address) } else { None }
    }

    /// From the newest.
    pub fn records<'a>(&'a self, at: u32, state: Registers, view: View<'a>) -> impl Iterator<Item = Record> {
        let memory = self.memory(view);
        let caller = move |record: &Record| {
            let env = memory.get(Space::Stack, record.env)?;
            let cont = memory.get(Space::Stack, record.env + 1)?;
            let is_whole = record.end >= record.env + 2 && env.tag == tag::ENV && cont.tag == tag::CONT;
            if !is_whole || env.car > record.env {
                return None;
            }
            // The call is just before the place that it returns to, unless that starts a routine of its own.
            let at = cont.car.saturating_sub(u32::from(self.function_starting(cont.car).is_none()));
            Some(Record { at, env: env.car, end: record.env })
        };
        std::iter::successors(Some(Record { at, env: state.env.min(state.top), end: state.top }), caller)
    }

    /// `sort (a.scm:3)`, or at the top level only the line.
    pub fn place_of(&self, address: u32) -> Option<String> {
        let place = &self.program.row(address)?.place;
        Some(match self.program.function(address) {
            Some(function) => format!("{} ({place})", function.name),
            None => place.clone(),
        })
    }

    /// In the library, it starts with the user's call that is waiting.
    pub fn place(&self, view: View) -> Option<String> {
        let at = self.executing(view);
        let inner = self.place_of(at)?;
        let is_users = |record: &Record| self.program.row(record.at).is_some_and(|row| !row.is_built_in);
        let mut records = self.records(at, self.state(view), view).take(MAX_SEARCHED_RECORDS);
        match records.find(is_users) {
            Some(record) if record.at != at => Some(format!("{}, {inner}", self.place_of(record.at)?)),
            _ => Some(inner),
        }
    }
}
