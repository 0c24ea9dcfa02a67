//! Everything that changes while a machine runs.

use super::alu::Flags;
use super::devices::{Console, DeviceFault, Request, Store, Wanted, Written};
use super::memory::{PAGE_WORDS, Touched};
use super::registers::{Register, Registers};
use super::stack::Chip;
use super::{Counters, Hardware};
use crate::arch::Word;

#[derive(Clone, Debug)]
pub struct State {
    pub registers: Registers,
    pub flags: Flags,
    pub micro_pc: u32,
    /// Where `return` goes.
    pub link: u32,
    /// Where `resume` goes: the step that the last interrupt cancelled.
    pub resume: u32,
    pub chip: Chip,
    pub ram: Vec<Word>,
    pub io: Io,

    // The rest is the simulator's bookkeeping, which no microword can read.
    /// Cycles since reset, the boot included.
    pub clock: u64,
    pub counters: Counters,
    /// The address of the last instruction fetched, and its region.
    pub instruction: Word,
    pub region: u32,
    /// What `instruction` held at the last interrupt.
    pub interrupted: Word,
    pub touched: Touched,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Io {
    pub keys: Word,
    pub leds: Word,
    pub console: Console,
    /// Output that the host has not taken.
    pub output: Vec<Written>,
    pub store: Store,
    /// Whether the host has done what the next step asks of it.
    pub answered: bool,
    /// Set by the HALT and FAULT ports.
    pub stopped: Option<Stop>,
}

/// Why the machine cannot take its next step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The last step wrote this word to the HALT port.
    Halted(Word),
    /// The next step reads or polls the console, and the host has to answer. That takes no cycles.
    NeedsInput(Wanted),
    NeedsHost(Request),
    Fault(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A `stop` or an empty word, or `expect mark` found something else.
    Microcode,
    /// The last step wrote the FAULT port.
    Raised,
    /// The instruction at PC asserts that this register holds an integer.
    Assertion(u32),
    Read(Word),
    Write(Word),
    EmptyStack,
    StackOutsideRam(Word),
    Device(DeviceFault),
    /// The host could not do what the next step asks of it.
    Host,
}

/// Whether two machines of one kind cannot be told apart, now or later.
#[cfg(test)]
impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        let words = |it: &Self| {
            let homes = (1..=it.chip.held).map(|below| it.registers[Register::SP].wrapping_add(below));
            let chip: Vec<Word> =
                homes.map(|home| it.chip.ring[home as usize % it.chip.ring.len()]).collect();
            (
                chip,
                [it.micro_pc, it.link, it.resume, it.instruction, it.region, it.interrupted],
                it.flags,
                it.clock,
            )
        };
        words(self) == words(other)
            && (&self.registers, &self.io, &self.counters, &self.ram)
                == (&other.registers, &other.io, &other.counters, &other.ram)
    }
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

impl State {
    pub(super) fn reset(hardware: &Hardware) -> Self {
        let width = hardware.width();
        let top = width.ram_base() + (hardware.dimensions.ram - 1);
        let mut registers = Registers::default();
        registers[Register::HP0] = width.null();
        registers[Register::SP] = top;
        registers[Register::BASE] = top;
        registers[Register::LIMIT] = width.ram_base();
        Self {
            registers,
            flags: Flags::empty(),
            micro_pc: 0,
            link: 0,
            resume: 0,
            chip: Chip::new(hardware.dimensions.stack),
            ram: vec![0; hardware.dimensions.ram as usize],
            io: Io { store: Store::new(hardware.dimensions.store), ..Io::default() },
            clock: 0,
            counters: Counters::new(hardware),
            instruction: 0,
            region: 0,
            interrupted: 0,
            touched: Touched(vec![false; (hardware.dimensions.ram as usize).div_ceil(PAGE_WORDS)]),
        }
    }

    /// A reset of the running machine. RAM and the registers stay, but for PC and the stack's.
    pub fn restart(&mut self, hardware: &Hardware) {
        let top = hardware.width().ram_base() + (hardware.dimensions.ram - 1);
        self.set(Register::BASE, top);
        self.set(Register::PC, 0);
        self.set(Register::CAUSE, 0);
        self.micro_pc = 0;
        self.io.stopped = None;
        self.io.console = Console::default();
        self.io.store.finish();
        self.counters = Counters::new(hardware);
    }

    /// A copy of everything but RAM.
    pub fn without_ram(&mut self) -> Self {
        let memory = (std::mem::take(&mut self.ram), std::mem::take(&mut self.touched));
        let copy = self.clone();
        (self.ram, self.touched) = memory;
        copy
    }

    /// Goes back to what [`State::without_ram`] gave, and keeps RAM.
    pub fn restore(&mut self, copy: Self) {
        let present = std::mem::replace(self, copy);
        (self.ram, self.touched) = (present.ram, present.touched);
    }

    /// Writes a register as `put` does: moving the stack's pointers empties the chip.
    pub fn set(&mut self, register: Register, value: Word) {
        self.registers[register] = if register == Register::IR { value & 0xFFFF } else { value };
        if matches!(register, Register::SP | Register::BASE) {
            self.registers[Register::SP] = value;
            self.chip.held = 0;
        }
    }
}
