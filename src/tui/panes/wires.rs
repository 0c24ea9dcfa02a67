//! What the next step does on the datapath, for any drawing of it.

use super::picture::Picture;
use crate::arch::Field;
use crate::arch::microword::{Alu, BBus, Dest, Microword};
use crate::machine::Step;
use crate::machine::alu::Flags;
use crate::machine::registers::{AddressSelect, Register, Select};

/// What a microword does with each part of the datapath.
pub struct Use {
    pub word: Microword,
    pub step: Step,
    a: Option<Register>,
    b: Option<Register>,
    address: Option<Register>,
    written: Vec<Register>,
}

impl Use {
    pub fn new(picture: &Picture, step: Step) -> Self {
        let word = picture.view.hardware.word(step.at);
        let state = picture.view.state;
        let ir = state.registers.ir();
        let mut this = Self { word, step, a: None, b: None, address: None, written: Vec::new() };
        if this.carries('a') {
            this.a = Select::a_bus(word.a).register(ir);
        }
        if this.carries('b') {
            this.b = Select::b_bus(word.b).register(ir);
        }
        if word.uses_memory() {
            this.address = Some(AddressSelect::new(word.address).register);
        }
        if step.cancelled.is_some() {
            return this;
        }
        let writes_dest = match word.dest {
            Dest::RdIfWritten => ir.writes_rd(),
            Dest::PcIfTaken => state.flags.satisfy(ir.condition()),
            _ => true,
        };
        if writes_dest {
            this.written.extend(Select::dest(word.dest).register(ir));
        }
        if word.to_r0 {
            this.written.push(Register::R0);
        }
        if word.steps_pc() {
            this.written.push(Register::PC);
        }
        if word.allocates() {
            this.written.push(Register::HP1);
        }
        this
    }

    pub fn carries(&self, wire: char) -> bool {
        let word = self.word;
        let done = self.step.cancelled.is_none();
        let to_register = word.to_r0 || !matches!(word.dest, Dest::None | Dest::Memory);
        let idle =
            !to_register && !word.push && !word.uses_memory() && !word.reads_stack() && !word.tests_result();
        match wire {
            'a' => word.alu != Alu::B && done && !idle,
            'b' => word.alu != Alu::A && done && !idle,
            // The B bus, from the registers, from the stack, from memory, and from either of those.
            'r' => self.carries('b') && !self.carries('x'),
            's' => word.reads_stack(),
            'm' => word.b == BBus::Memory && done,
            'x' => self.carries('s') || self.carries('m'),
            // The result, out of the ALU, to the registers, to the stack, to memory, and to either.
            'o' => done && !idle,
            'w' => to_register && done,
            'p' => word.push && done,
            'z' => word.dest == Dest::Memory && done,
            'y' => self.carries('p') || self.carries('z'),
            // The address, and the plus-one unit.
            'd' => word.uses_memory() && done,
            '1' => self.carries('d') && (AddressSelect::new(word.address).offset == 1 || word.steps_pc()),
            _ => false,
        }
    }

    pub fn reads(&self, register: Register) -> bool {
        [self.a, self.b, self.address].contains(&Some(register))
    }

    pub fn writes(&self, register: Register) -> bool {
        self.written.contains(&register)
    }

    /// The ALU's, which the instruction may choose.
    pub fn operation(&self, picture: &Picture) -> &'static str {
        match (self.word.alu, picture.view.state.registers.ir().operation()) {
            (Alu::Instruction, Some(operation)) => operation.name(),
            (alu, _) => alu.name(),
        }
    }

    pub fn stack_action(&self, picture: &Picture) -> Option<String> {
        if self.carries('p') {
            return Some(format!("push {}", picture.hex(self.step.result)));
        }
        self.carries('s').then(|| format!("{} {}", self.word.b.name(), picture.hex(self.step.b)))
    }

    pub fn memory_action(&self, picture: &Picture) -> Option<String> {
        if self.carries('z') {
            return Some(format!("write {}", picture.hex(self.step.result)));
        }
        self.carries('m').then(|| format!("read {}", picture.hex(self.step.b)))
    }

    pub fn spill(&self, picture: &Picture) -> Option<String> {
        let arrow = if self.word.push { '↓' } else { '↑' };
        self.step.spill.map(|spill| format!("spill{arrow} {}", picture.hex(spill.address)))
    }
}

/// The registers of the drawing, in its two columns. The two general ones that IR names stand beside R0.
pub fn shown_registers(picture: &Picture) -> ([Register; 7], [Register; 6]) {
    let ir = picture.view.state.registers.ir();
    let (rd, rs) = (Register::general(ir.rd()), Register::general(ir.rs()));
    let left = [Register::R0, rd, rs, Register::W0, Register::W1, Register::W2, Register::W3];
    (left, [Register::PC, Register::IR, Register::MAR, Register::MAR2, Register::HP0, Register::HP1])
}

/// A dash stands for one that is clear.
pub fn flags(picture: &Picture) -> String {
    let now = picture.view.state.flags;
    Flags::all().iter_names().map(|(name, flag)| if now.contains(flag) { name } else { "-" }).collect()
}
