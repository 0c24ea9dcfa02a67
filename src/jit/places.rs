//! The places at which native code can start, how hot they are, and where their code is.

use std::cell::Cell;
use std::collections::HashMap;

use crate::arch::microword::Sequence;
use crate::arch::{Width, Word};
use crate::machine::{Hardware, State};

/// Microcode with more fetches than this has the others interpreted.
const MAX_FETCHES: usize = 16;
const MAX_TRANSLATIONS: u8 = 4;
/// The visits of a place that cannot be translated.
const NEVER: u16 = u16::MAX;
const JOINED: u16 = u16::MAX;

/// A position in the tables: the microwords, then the ROM's addresses once for each fetching word.
pub type Place = usize;

pub struct Places {
    width: Width,
    /// Where the places of each microword start, and whether it has one for each address.
    first: Vec<Option<(Place, bool)>>,
    /// How many places a fetching word has.
    pub addresses: u32,
    /// Native code reads this to jump from function to function. 0 is no code.
    code: Box<[Cell<usize>]>,
    visits: Vec<u16>,
    /// The instruction before the last visit, plus 1, or `JOINED` if there has been more than one.
    came_from: Vec<u16>,
    warm: Vec<bool>,
    hot: u16,
    /// For each microword, and for each instruction, whether it has read from ROM by a computed address.
    wide_reads: Vec<bool>,
    forgotten: HashMap<Place, u8>,
}

impl Places {
    pub fn new(hardware: &Hardware, hot: u16) -> Self {
        let (width, words) = (hardware.width(), hardware.microcode.store.len());
        let in_rom = hardware.rom.image.words.range(..width.ram_base());
        let addresses = in_rom.map(|(&address, _)| Self::index(width, address) + 1).max().unwrap_or(0);
        let mut count = words;
        let first = (0..words).map(|at| match hardware.word(at as u32) {
            word if !word.fetches() => Some((at, false)),
            word if word.sequence == Sequence::Stop || count >= words + MAX_FETCHES * addresses as usize => {
                None
            }
            _ => {
                count += addresses as usize;
                Some((count - addresses as usize, true))
            }
        });
        let first = first.collect();
        let wide_reads = vec![false; words + addresses as usize];
        Self {
            width,
            first,
            addresses,
            code: vec![Cell::new(0); count].into(),
            visits: vec![0; count],
            came_from: vec![0; count],
            warm: vec![false; count],
            hot,
            wide_reads,
            forgotten: HashMap::new(),
        }
    }

    /// At 32 bits the tag goes to the bottom, so that the start of every bank has a small index.
    fn index(width: Width, address: Word) -> u32 {
        if width == Width::W32 { address.rotate_left(4) } else { address }
    }

    /// The first place of a fetching word.
    pub fn table(&self, micro_pc: u32) -> Option<Place> {
        self.first[micro_pc as usize].map(|(first, _)| first)
    }

    pub fn at(&self, micro_pc: u32, pc: Word) -> Option<Place> {
        let (first, fetches) = self.first[micro_pc as usize]?;
        let index = Self::index(self.width, pc);
        if fetches {
            (pc < self.width.ram_base() && index < self.addresses).then(|| first + index as usize)
        } else {
            Some(first)
        }
    }

    pub fn of(&self, state: &State) -> Option<Place> {
        self.at(state.micro_pc, state.registers.pc())
    }

    /// Counts a visit. Returns whether the place has code, or should have.
    pub fn visit(&mut self, place: Place) -> bool {
        let visits = &mut self.visits[place];
        *visits += u16::from(*visits < self.hot);
        self.warm[place] |= *visits > self.hot / 32;
        *visits == self.hot
    }

    /// The same, for a visit that follows an instruction.
    pub fn arrive(&mut self, place: Place, instruction: Word) -> bool {
        let (from, before) = (instruction as u16 % 0x8000 + 1, self.came_from[place]);
        self.came_from[place] = if before == 0 || before == from { from } else { JOINED };
        self.visit(place)
    }

    /// Whether more than one instruction leads here.
    pub fn is_join(&self, place: Place) -> bool {
        self.came_from[place] == JOINED
    }

    /// A place within another's function needs its own only if it is still visited after that.
    pub fn cover(&mut self, place: Place) {
        if self.visits[place] != NEVER && self.code(place).is_none() {
            self.visits[place] = 0;
        }
    }

    /// Whether it has had a fair share of the visits that make a place hot.
    pub fn is_warm(&self, place: Place) -> bool {
        self.warm[place]
    }

    pub fn code(&self, place: Place) -> Option<usize> {
        Some(self.code[place].get()).filter(|&code| code != 0)
    }

    /// Where native code finds a place's code.
    pub fn slot(&self, place: Place) -> i64 {
        self.code[place..].as_ptr() as i64
    }

    pub fn settle(&mut self, place: Place, code: Option<usize>) {
        match code {
            Some(code) => {
                self.code[place].set(code);
                self.visits[place] = self.hot;
            }
            None => self.visits[place] = NEVER,
        }
    }

    /// Has a place translated again at its next visit, a few times at most.
    pub fn forget(&mut self, place: Place) {
        let times = self.forgotten.entry(place).or_default();
        if *times < MAX_TRANSLATIONS {
            *times += 1;
            self.code[place].set(0);
        }
    }

    fn read_site(&self, hardware: &Hardware, micro_pc: u32, instruction: Option<Word>) -> usize {
        let index = instruction
            .map(|address| Self::index(self.width, address))
            .filter(|&index| index < self.addresses);
        index
            .filter(|_| hardware.serves_instruction(micro_pc))
            .map_or(micro_pc as usize, |index| self.first.len() + index as usize)
    }

    pub fn note_wide_read(&mut self, hardware: &Hardware, micro_pc: u32, state: &State) {
        let site = self.read_site(hardware, micro_pc, Some(state.instruction));
        self.wide_reads[site] = true;
    }

    pub fn reads_wide(&self, hardware: &Hardware, micro_pc: u32, instruction: Option<Word>) -> bool {
        self.wide_reads[self.read_site(hardware, micro_pc, instruction)]
    }
}
