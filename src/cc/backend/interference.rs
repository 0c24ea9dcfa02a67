//! Which virtual registers cannot share a real one, and what each would like to have.

use super::Context;
use super::liveness::{Live, live_out};
use crate::arch::isa::Operation;
use crate::cc::code::{Code, Op, Operand, Register, is_virtual};
use crate::cc::convention::REGISTERS;

/// In cycles: a copy, and a push with its pop.
const MOVE: i64 = 4;
const SAVE: i64 = 6;
/// With more values live than this, some go to the frame at once. That bounds the work.
const MAX_LIVE: usize = 48;

#[derive(Clone, Default)]
pub struct Node {
    pub neighbours: Vec<Register>,
    /// How often it is likely to be read and written.
    pub weight: i64,
    /// The cycles that each real register would save it in copies, and cost it around calls.
    pub gains: [i64; REGISTERS],
    pub costs: [i64; REGISTERS],
}

/// Two registers that are best the same.
pub struct Affinity {
    pub registers: [Register; 2],
    pub weight: i64,
}

pub struct Interference {
    pub nodes: Vec<Node>,
    pub affinities: Vec<Affinity>,
    /// If there are any, the rest is incomplete.
    pub crowded_out: Vec<Register>,
}

/// Registers from `first_pinned` on are never sent to the frame.
pub fn interference(code: &mut Code, context: &Context, first_pinned: Register) -> Interference {
    let mut result = Interference {
        nodes: vec![Node::default(); code.registers],
        affinities: Vec::new(),
        crowded_out: Vec::new(),
    };
    let mut is_crowded_out = vec![false; code.registers];
    let live_out = live_out(code);
    let mut live = Live::new(code);
    for &block in &code.order {
        let weight = 8_i64.pow(code.blocks[block].loops.min(5));
        live.reset(&live_out[block]);
        for instruction in code.blocks[block].instructions.iter_mut().rev() {
            if live.members().len() > MAX_LIVE {
                let mut candidates: Vec<Register> =
                    live.members().iter().copied().filter(|&register| register < first_pinned).collect();
                candidates
                    .sort_by_key(|&register| (is_crowded_out[register], -result.nodes[register].weight));
                for &register in candidates.iter().skip(MAX_LIVE / 2) {
                    live.remove(register);
                    is_crowded_out[register] = true;
                }
            }
            result.add(&mut instruction.op, &mut live, weight, context);
        }
    }
    result.crowded_out = (0..code.registers).filter(|&register| is_crowded_out[register]).collect();
    result
}

impl Interference {
    /// Takes an instruction into account, and moves `live` from after it to before it.
    fn add(&mut self, op: &mut Op, live: &mut Live, weight: i64, context: &Context) {
        let source = op.as_move().map(|[_, from]| from);
        op.results().iter().for_each(|&result| live.insert(result));
        for &result in op.results().iter().filter(|&&result| is_virtual(result)) {
            self.nodes[result].weight += weight;
            for &other in live.members().iter().filter(|&&other| other != result && Some(other) != source) {
                self.nodes[result].neighbours.push(other);
                self.nodes[other].neighbours.push(result);
            }
        }
        live.remove_results(op);

        match &*op {
            &Op::Unary { operation: Operation::Ld, to, from: Operand::Register(from) } => {
                self.attract(to, from, 2 * weight)
            }
            &Op::Binary { operation, to, left, right } => {
                self.attract(to, left, weight);
                if let Operand::Register(right) = right
                    && operation != Operation::Sub
                {
                    self.attract(to, right, weight);
                }
            }
            Op::Enter(results) => self.in_order(results.iter().copied().map(Operand::Register), weight),
            Op::Return(operands) => self.in_order(operands.iter().copied(), weight),
            Op::Call { callee, arguments, results, .. } => {
                self.in_order(arguments.iter().copied(), weight);
                self.in_order(results.iter().copied().map(Operand::Register), weight);
                let changed = context.changed_by(*callee, arguments.len());
                for &kept in live.members() {
                    for (real, cost) in self.nodes[kept].costs.iter_mut().enumerate() {
                        *cost += SAVE * weight * i64::from(changed >> real & 1);
                    }
                }
            }
            _ => {}
        }
        op.each_use(|used| self.nodes[*used].weight += weight);
        live.insert_uses(op);
    }

    fn attract(&mut self, a: Register, b: Register, weight: i64) {
        if is_virtual(a) && is_virtual(b) {
            self.affinities.push(Affinity { registers: [a, b], weight });
        }
    }

    /// These would like to be R0, R1 and so on.
    fn in_order(&mut self, operands: impl Iterator<Item = Operand>, weight: i64) {
        for (real, operand) in operands.enumerate() {
            if let Operand::Register(register) = operand {
                self.nodes[register].gains[real] += MOVE * weight;
            }
        }
    }
}
