//! The I/O ports: which device an access goes to, and how long that holds the bus.

use super::devices::{CompileRequest, DeviceFault, ERROR_LINE, LINES, Request, Written};
use super::{Fault, Hardware, State, Stop};
use crate::arch::map::{Port, StoreCommand};
use crate::arch::{Field, Width, Word};

/// The words of a request to compile, with its answer.
const REQUEST_WORDS: Word = 6;

pub struct PortAccess {
    /// What was on the bus.
    pub word: Word,
    pub wait: u32,
}

fn port(width: Width, address: Word) -> Option<Port> {
    Port::from_bits(address.checked_sub(width.io_base())?)
}

impl From<DeviceFault> for Stop {
    fn from(fault: DeviceFault) -> Self {
        Self::Fault(Fault::Device(fault))
    }
}

impl State {
    /// The cycles for which the block store would hold back an access that starts now.
    #[inline]
    pub(super) fn port_wait(&self, width: Width, address: Word, writes: bool) -> u32 {
        match port(width, address) {
            Some(Port::StoreData) => self.io.store.wait(self.clock),
            Some(Port::StoreCommand) if writes => self.io.store.wait(self.clock),
            _ => 0,
        }
    }

    /// Reads a port or writes a word to it, for a step of the micro engine.
    #[cold]
    pub(super) fn access_port(
        &mut self,
        hardware: &Hardware,
        address: Word,
        written: Option<Word>,
    ) -> Result<PortAccess, Stop> {
        let wait = self.port_wait(hardware.width(), address, written.is_some());
        let word = match written {
            Some(word) => self.write_port(hardware, address, word).map(|()| word)?,
            None => self.read_port(hardware, address)?,
        };
        self.counters.waited += u64::from(wait);
        Ok(PortAccess { word, wait })
    }

    #[inline(always)]
    pub(super) fn read_port(&mut self, hardware: &Hardware, address: Word) -> Result<Word, Stop> {
        let width = hardware.width();
        let dimensions = hardware.dimensions.store;
        let io = &mut self.io;
        let word = match port(width, address) {
            Some(Port::Keys) => io.keys,
            Some(Port::Leds) => io.leds,
            Some(Port::Console) => {
                io.console.read().map_err(Stop::NeedsInput)?.map_or(width.mask(), Word::from)
            }
            Some(Port::ConsoleLine) => io.console.selected as Word,
            Some(Port::ConsoleReady) => io.console.poll().map_err(Stop::NeedsInput)?,
            Some(Port::StoreBlock) => io.store.selected,
            Some(Port::StoreData) => *io.store.next_word()?,
            Some(Port::StoreCommand) => Word::from(io.store.wait(self.clock) > 0),
            Some(Port::StoreWords) => dimensions.block_words,
            Some(Port::StoreRoom) => io.store.room(dimensions).min(width.integers()),
            _ => return Err(Fault::Read(address).into()),
        };
        Ok(word)
    }

    #[inline(always)]
    pub(super) fn write_port(&mut self, hardware: &Hardware, address: Word, value: Word) -> Result<(), Stop> {
        let width = hardware.width();
        let io = &mut self.io;
        match port(width, address) {
            Some(Port::Leds) => io.leds = value,
            Some(Port::Console) => {
                io.output.push(Written {
                    byte: value as u8,
                    line: io.console.selected as u8,
                    is_value: false,
                });
            }
            Some(Port::Value) => io.output.push(Written { byte: value as u8, line: 0, is_value: true }),
            Some(Port::Errors) => {
                io.output.push(Written { byte: value as u8, line: ERROR_LINE, is_value: false })
            }
            Some(Port::Halt) => io.stopped = Some(Stop::Halted(value)),
            Some(Port::Fault) => io.stopped = Some(Fault::Raised.into()),
            Some(Port::ConsoleLine) if value as usize >= LINES => {
                return Err(DeviceFault::NoLine(value).into());
            }
            Some(Port::ConsoleLine) => io.console.selected = value as usize,
            Some(Port::ConsoleWait) if value as u16 == 0 => return Err(DeviceFault::NothingAwaited.into()),
            Some(Port::ConsoleWait) => io.console.wait(value as u16).map_err(Stop::NeedsInput)?,
            Some(Port::StoreBlock) => io.store.select(value),
            Some(Port::StoreData) => *io.store.next_word()? = value,
            Some(Port::StoreCommand) => {
                let command = StoreCommand::from_bits(value).ok_or(DeviceFault::NoCommand(value))?;
                if command == StoreCommand::Flush && !std::mem::take(&mut io.answered) {
                    return Err(Stop::NeedsHost(Request::Flush));
                }
                let end_of_step =
                    self.clock + u64::from(io.store.wait(self.clock) + hardware.dimensions.latency);
                io.store.start(command, end_of_step, width, hardware.dimensions.store)?;
            }
            // The host's answer may lie over the request, which is then not read again.
            Some(Port::HostCompile | Port::HostLoad) if io.answered => io.answered = false,
            Some(Port::HostLoad) => return Err(Stop::NeedsHost(Request::Load)),
            Some(Port::HostCompile) => {
                let request = self.compile_request(hardware, value).ok_or(DeviceFault::BadRequest(value))?;
                return Err(Stop::NeedsHost(Request::Compile(request)));
            }
            _ => return Err(Fault::Write(address).into()),
        }
        Ok(())
    }

    fn compile_request(&self, hardware: &Hardware, address: Word) -> Option<CompileRequest> {
        let width = hardware.width();
        let is_in_ram = |first: Word, words: Word| {
            let offset = first.checked_sub(width.ram_base());
            offset.is_some_and(|offset| u64::from(offset) + u64::from(words) <= self.ram.len() as u64)
        };
        if !is_in_ram(address, REQUEST_WORDS) {
            return None;
        }
        let request = CompileRequest {
            text: self.ram_word(width, address)?,
            length: self.ram_word(width, address + 1)?,
            destination: self.ram_word(width, address + 2)?,
            room: self.ram_word(width, address + 3)?,
            answer: address + 4,
        };
        let mut text = request.text..request.text.checked_add(request.length)?;
        let is_sound = is_in_ram(request.destination, request.room)
            && text.all(|address| self.peek(hardware, address).is_some());
        is_sound.then_some(request)
    }
}
