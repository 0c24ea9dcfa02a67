//! Which virtual registers hold values that may still be read.

use crate::cc::code::{Code, Op, Register, is_virtual};

/// A set that is quick to change, to list and to empty.
pub struct Live {
    members: Vec<Register>,
    /// Where each register is in `members`, if it is.
    positions: Vec<usize>,
}

impl Live {
    pub fn new(code: &Code) -> Self {
        Self { members: Vec::new(), positions: vec![0; code.registers] }
    }

    pub fn members(&self) -> &[Register] {
        &self.members
    }

    pub fn contains(&self, register: Register) -> bool {
        self.members.get(self.positions[register]) == Some(&register)
    }

    pub fn insert(&mut self, register: Register) {
        if is_virtual(register) && !self.contains(register) {
            self.positions[register] = self.members.len();
            self.members.push(register);
        }
    }

    pub fn remove(&mut self, register: Register) {
        if self.contains(register) {
            let position = self.positions[register];
            self.members.swap_remove(position);
            if let Some(&moved) = self.members.get(position) {
                self.positions[moved] = position;
            }
        }
    }

    pub fn reset(&mut self, registers: &[Register]) {
        self.members.clear();
        registers.iter().for_each(|&register| self.insert(register));
    }

    pub fn remove_results(&mut self, op: &mut Op) {
        op.results().iter().for_each(|&result| self.remove(result));
    }

    pub fn insert_uses(&mut self, op: &mut Op) {
        op.each_use(|used| self.insert(*used));
    }
}

/// For each block, the registers that are live at its end.
pub fn live_out(code: &mut Code) -> Vec<Vec<Register>> {
    // For each register, the blocks that read it before they write it, and those that write it.
    let mut readers = vec![Vec::new(); code.registers];
    let mut writers = vec![Vec::new(); code.registers];
    let mut live = Live::new(code);
    for &block in &code.order {
        live.reset(&[]);
        for instruction in code.blocks[block].instructions.iter_mut().rev() {
            instruction.op.results().iter().for_each(|&result| writers[result].push(block));
            live.remove_results(&mut instruction.op);
            live.insert_uses(&mut instruction.op);
        }
        live.members().iter().for_each(|&register| readers[register].push(block));
    }

    let predecessors = code.predecessors();
    let mut live_out = vec![Vec::new(); code.blocks.len()];
    // The last register whose search has stopped at each block.
    let mut stops = vec![0; code.blocks.len()];
    for (register, mut pending) in readers.into_iter().enumerate() {
        pending.iter().chain(&writers[register]).for_each(|&block| stops[block] = register);
        while let Some(block) = pending.pop() {
            for &before in &predecessors[block] {
                if live_out[before].last() != Some(&register) {
                    live_out[before].push(register);
                }
                if std::mem::replace(&mut stops[before], register) != register {
                    pending.push(before);
                }
            }
        }
    }
    live_out
}
