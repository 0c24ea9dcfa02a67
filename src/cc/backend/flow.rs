//! Shortens chains of jumps, and drops the blocks that nothing reaches.

use crate::cc::code::{Block, Code, Instruction, Op};

pub fn simplify(code: &mut Code) {
    let mut destinations: Vec<usize> = (0..code.blocks.len()).collect();
    for &block in &code.order {
        if let [Instruction { op: Op::Jump(target), .. }] = code.blocks[block].instructions[..] {
            // A circle of jumps ends at itself.
            destinations[block] = destination(&mut destinations, target);
        }
    }
    for &block in &code.order {
        for target in code.blocks[block].targets_mut() {
            *target = destination(&mut destinations, *target);
        }
        let replacement = match *code.blocks[block].targets() {
            [a, b] if a == b => Some(Op::Jump(a)),
            _ => None,
        };
        let shared_return = match code.blocks[block].targets() {
            &[target] if is_only_return(&code.blocks[target]) => {
                Some(code.blocks[target].instructions[0].clone())
            }
            _ => None,
        };
        if let Some(last) = code.blocks[block].instructions.last_mut() {
            if let Some(op) = replacement {
                last.op = op;
            } else if let Some(instruction) = shared_return
                && instruction.origin.category == last.origin.category
            {
                *last = instruction;
            }
        }
    }

    let mut is_reached = vec![false; code.blocks.len()];
    let mut pending = vec![code.order[0]];
    while let Some(block) = pending.pop() {
        if !std::mem::replace(&mut is_reached[block], true) {
            pending.extend(code.blocks[block].targets());
        }
    }
    code.order.retain(|&block| is_reached[block]);
    join(code);
}

/// Makes one block of two that always run one after the other.
fn join(code: &mut Code) {
    let predecessors = code.predecessors();
    let mut order: Vec<usize> = Vec::new();
    for &block in &code.order {
        match order.last() {
            Some(&before) if code.blocks[before].targets() == [block] && predecessors[block].len() == 1 => {
                let instructions = std::mem::take(&mut code.blocks[block].instructions);
                code.blocks[before].instructions.pop();
                code.blocks[before].instructions.extend(instructions);
            }
            _ => order.push(block),
        }
    }
    code.order = order;
}

/// Follows a chain to its end, and halves it on the way.
pub fn destination(next: &mut [usize], mut at: usize) -> usize {
    while next[at] != at {
        next[at] = next[next[at]];
        at = next[at];
    }
    at
}

fn is_only_return(block: &Block) -> bool {
    matches!(block.instructions[..], [Instruction { op: Op::Return(_), .. }])
}
