//! Removes copies, repeated loads and results that nothing reads.

use super::flow;
use super::liveness::{Live, live_out};
use crate::arch::Width;
use crate::arch::isa::Operation;
use crate::cc::code::{Address, Code, Instruction, Op, Operand, Register, is_virtual};
use crate::cc::fold;

/// How many facts are kept, and how far an increment may move.
const WINDOW: usize = 16;

pub fn optimise(code: &mut Code, width: Width) {
    flow::simplify(code);
    remove_dead(code);
    for &block in &code.order {
        delay_increments(&mut code.blocks[block].instructions);
    }
    propagate(code, width);
    flow::simplify(code);
    remove_dead(code);
    flow::simplify(code);
    // A failure stands out of the way, at the end.
    let blocks = &code.blocks;
    code.order[1..].sort_by_key(|&block| {
        matches!(blocks[block].instructions[..], [Instruction { op: Op::Fail(..), .. }])
    });
}

/// Turns `t = p; p = p + 1; use t` into `t = p; use t; p = p + 1`, so that `*p++` needs no copy.
fn delay_increments(instructions: &mut [Instruction]) {
    for at in 0..instructions.len().saturating_sub(2) {
        let Some([copy, variable]) = instructions[at].op.as_move() else { continue };
        let is_step = match instructions[at + 1].op {
            Op::Unary { to, from, .. } => to == variable && from == Operand::Register(variable),
            Op::Binary { to, left, right: Operand::Constant(_), .. } => to == variable && left == variable,
            _ => false,
        };
        if !is_step {
            continue;
        }
        for later in at + 2..(at + WINDOW).min(instructions.len() - 1) {
            let op = &mut instructions[later].op;
            if op.touches(variable) || matches!(op, Op::Call { .. }) {
                break;
            }
            if op.reads(copy) {
                instructions[at + 1..=later].rotate_left(1);
                break;
            }
        }
    }
}

/// A register that is known to hold the same as an operand.
#[derive(Clone, Copy)]
struct Fact {
    register: Register,
    value: Operand,
}

/// Facts hold along a row of blocks in which each is entered only from the one before.
fn propagate(code: &mut Code, width: Width) {
    let predecessors = code.predecessors();
    let mut facts: Vec<Fact> = Vec::new();
    let mut previous = code.order[0];
    for &block in &code.order {
        if predecessors[block] != [previous] {
            facts.clear();
        }
        previous = block;
        for instruction in &mut code.blocks[block].instructions {
            apply(&facts, &mut instruction.op, width);
            learn(&mut facts, &mut instruction.op);
        }
    }
}

fn apply(facts: &[Fact], op: &mut Op, width: Width) {
    let known = |register: Register| {
        facts.iter().filter(move |fact| fact.register == register).map(|fact| fact.value)
    };
    op.each_use(|used| {
        if let Some(Operand::Register(original)) =
            known(*used).find(|value| matches!(value, Operand::Register(_)))
        {
            *used = original;
        }
    });
    op.each_operand(|operand| {
        if matches!(operand, Operand::Memory(_))
            && let Some(fact) = facts.iter().find(|fact| fact.value == *operand)
        {
            *operand = Operand::Register(fact.register);
        }
    });
    if let Op::Branch { condition, left, right, targets } = *op
        && let (Some(a), Some(b)) = (known(left).find_map(Operand::as_number), right.as_number())
    {
        *op = Op::Jump(targets[usize::from(!fold::compare(condition, a, b, width))]);
    }
}

fn learn(facts: &mut Vec<Fact>, op: &mut Op) {
    for &mut result in op.results() {
        facts.retain(|fact| fact.register != result && fact.value.register() != Some(result));
    }
    match *op {
        Op::Call { .. } => facts.clear(),
        Op::Store { from, to } => {
            facts.retain(|fact| !matches!(fact.value, Operand::Memory(address) if may_overlap(address, to)));
            facts.push(Fact { register: from, value: Operand::Memory(to) });
        }
        Op::Unary { operation: Operation::Ld, to, from } if is_virtual(to) && from.register() != Some(to) => {
            facts.push(Fact { register: to, value: from });
        }
        _ => {}
    }
    if facts.len() > WINDOW {
        facts.remove(0);
    }
}

fn may_overlap(a: Address, b: Address) -> bool {
    match (a.constant.global, b.constant.global) {
        (Some(first), Some(second)) if first != second => false,
        (first, second) => first != second || a.base != b.base || a.constant.offset == b.constant.offset,
    }
}

/// Also computes a value straight into the register that it would be copied to.
fn remove_dead(code: &mut Code) {
    let live_out = live_out(code);
    let mut live = Live::new(code);
    for &block in &code.order {
        live.reset(&live_out[block]);
        let mut instructions = std::mem::take(&mut code.blocks[block].instructions);
        let mut kept = Vec::with_capacity(instructions.len());
        while let Some(mut instruction) = instructions.pop() {
            let is_dead = |register: Register| is_virtual(register) && !live.contains(register);
            if let Some([to, from]) = instruction.op.as_move()
                && is_dead(from)
                && let Some(Op::Unary { to: result, .. } | Op::Binary { to: result, .. }) =
                    instructions.last_mut().map(|before| &mut before.op)
                && *result == from
            {
                *result = to;
                continue;
            }
            match &mut instruction.op {
                Op::Unary { to, .. } | Op::Binary { to, .. } | Op::Frame(to) if is_dead(*to) => continue,
                Op::Enter(results) | Op::Call { results, .. } => {
                    while results.pop_if(|last| is_dead(*last)).is_some() {}
                }
                _ => {}
            }
            live.remove_results(&mut instruction.op);
            live.insert_uses(&mut instruction.op);
            kept.push(instruction);
        }
        kept.reverse();
        code.blocks[block].instructions = kept;
    }
}
