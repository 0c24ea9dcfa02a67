//! The memory bus: ROM, RAM and the I/O ports.

use std::collections::VecDeque;

use super::{Fault, Hardware, State, Stop};
use crate::arch::map::Port;
use crate::arch::{Field, Width, Word};

pub const PAGE_WORDS: usize = 1024;

/// For each page of RAM, whether it has been written since the flag was last cleared. This is for
/// whoever takes snapshots.
#[derive(Clone, Debug, Default)]
pub struct Touched(pub Vec<bool>);

/// A byte of output, and which of the two ports it went to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Written {
    pub byte: u8,
    pub is_value: bool,
}

impl Written {
    /// The text that went to one of the ports.
    pub fn text(output: &[Self], is_value: bool) -> String {
        let bytes: Vec<u8> = output.iter().filter(|it| it.is_value == is_value).map(|it| it.byte).collect();
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

/// The address of a write to RAM, and the word that was there.
pub type Overwrote = Option<(Word, Word)>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Io {
    pub keys: Word,
    pub leds: Word,
    /// Console input that has come and has not been read.
    pub input: VecDeque<u8>,
    /// Whether no more input will come.
    pub input_closed: bool,
    /// Output that the host has not taken.
    pub output: Vec<Written>,
    /// Set by the HALT and FAULT ports.
    pub stopped: Option<Stop>,
}

impl State {
    #[inline(always)]
    pub(super) fn ram_word(&self, width: Width, address: Word) -> Option<Word> {
        self.ram.get(address.wrapping_sub(width.ram_base()) as usize).copied()
    }

    /// Writes a word of RAM, and returns the word that was there. Other addresses are left alone.
    #[inline(always)]
    pub fn store(&mut self, width: Width, address: Word, value: Word) -> Option<Word> {
        let index = address.wrapping_sub(width.ram_base()) as usize;
        let old = std::mem::replace(self.ram.get_mut(index)?, value);
        self.touched.0[index / PAGE_WORDS] = true;
        Some(old)
    }

    pub fn peek(&self, hardware: &Hardware, address: Word) -> Option<Word> {
        let width = hardware.width();
        match width.rom_index(address) {
            Some(index) => Some(hardware.rom.words[index]),
            None => self.ram_word(width, address),
        }
    }

    #[inline(always)]
    pub(super) fn read(&mut self, hardware: &Hardware, width: Width, address: Word) -> Result<Word, Stop> {
        if let Some(word) = self.ram_word(width, address) {
            Ok(word)
        } else if let Some(index) = width.rom_index(address) {
            Ok(hardware.rom.words[index])
        } else {
            self.io.read(width, address)
        }
    }

    #[inline(always)]
    pub(super) fn write(&mut self, width: Width, address: Word, value: Word) -> Result<Overwrote, Stop> {
        match self.store(width, address, value) {
            Some(old) => Ok(Some((address, old))),
            None => self.io.write(width, address, value).map(|()| None),
        }
    }
}

fn port(width: Width, address: Word) -> Option<Port> {
    Port::from_bits(address.checked_sub(width.io_base())?)
}

impl Io {
    #[cold]
    fn read(&mut self, width: Width, address: Word) -> Result<Word, Stop> {
        match port(width, address) {
            Some(Port::Keys) => Ok(self.keys),
            Some(Port::Leds) => Ok(self.leds),
            Some(Port::Console) => match self.input.pop_front() {
                Some(byte) => Ok(byte.into()),
                None if self.input_closed => Ok(width.mask()),
                None => Err(Stop::NeedsInput),
            },
            _ => Err(Fault::Read(address).into()),
        }
    }

    #[cold]
    fn write(&mut self, width: Width, address: Word, value: Word) -> Result<(), Stop> {
        match port(width, address) {
            Some(Port::Leds) => self.leds = value,
            Some(port @ (Port::Console | Port::Value)) => {
                self.output.push(Written { byte: value as u8, is_value: port == Port::Value })
            }
            Some(Port::Halt) => self.stopped = Some(Stop::Halted(value)),
            Some(Port::Fault) => self.stopped = Some(Fault::Raised.into()),
            Some(Port::Keys) | None => return Err(Fault::Write(address).into()),
        }
        Ok(())
    }
}
