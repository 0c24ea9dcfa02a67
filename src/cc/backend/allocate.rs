//! Gives each virtual register a real one, by Chaitin's and Briggs's colouring.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Context;
use super::flow::destination;
use super::interference::{Affinity, Node, interference};
use super::liveness::{Live, live_out};
use super::spill::spill;
use crate::cc::code::{Code, Op, Register};
use crate::cc::convention::{REGISTERS, RegisterSet};

pub fn allocate(code: &mut Code, context: &Context) {
    // Those after this carry a value to or from the frame, for one instruction.
    let first_pinned = code.registers;
    loop {
        let found = interference(code, context, first_pinned);
        if !found.crowded_out.is_empty() {
            let mut homes = vec![None; code.registers];
            found.crowded_out.into_iter().for_each(|register| homes[register] = Some(code.slot(1)));
            spill(code, &homes, context.unit.width);
            continue;
        }
        let mut nodes = found.nodes;
        let groups = coalesce(&mut nodes, found.affinities, first_pinned);
        let colours = colour(&nodes, &removal_order(&nodes, context.free, first_pinned), context.free);
        let mut homes = vec![None; code.registers];
        for register in REGISTERS..code.registers {
            if colours[register].is_none() && nodes[register].weight > 0 {
                homes[register] = Some(code.slot(1));
            }
        }
        if homes.iter().all(Option::is_none) {
            let real: Vec<Register> = groups.iter().map(|&group| colours[group].unwrap_or(group)).collect();
            return rename(code, &real);
        }
        let homes: Vec<_> = groups.iter().map(|&group| homes[group]).collect();
        spill(code, &homes, context.unit.width);
    }
}

/// Merges registers that are best the same, where they can be. Returns the one that stands for each.
fn coalesce(nodes: &mut [Node], mut affinities: Vec<Affinity>, first_pinned: Register) -> Vec<Register> {
    let mut groups: Vec<Register> = (0..nodes.len()).collect();
    // Of two operands, the result had better join the one that need not outlast a call.
    let cost = |affinity: &Affinity| nodes[affinity.registers[1]].costs[0];
    affinities.sort_by_key(|affinity| (Reverse(affinity.weight), cost(affinity)));
    for affinity in affinities {
        let mut pair = affinity.registers.map(|register| destination(&mut groups, register));
        pair.sort_by_key(|&group| nodes[group].neighbours.len());
        let [small, large] = pair;
        let interfere = nodes[small].neighbours.iter().any(|&other| destination(&mut groups, other) == large);
        if small == large || interfere || small.max(large) >= first_pinned {
            continue;
        }
        groups[small] = large;
        let merged = std::mem::take(&mut nodes[small]);
        let node = &mut nodes[large];
        node.neighbours.extend(merged.neighbours);
        node.weight += merged.weight;
        for real in 0..REGISTERS {
            node.gains[real] += merged.gains[real];
            node.costs[real] += merged.costs[real];
        }
    }
    let groups: Vec<Register> = (0..nodes.len()).map(|register| destination(&mut groups, register)).collect();
    for node in nodes {
        node.neighbours.iter_mut().for_each(|other| *other = groups[*other]);
        node.neighbours.sort_unstable();
        node.neighbours.dedup();
    }
    groups
}

/// Takes away the nodes that are sure to get a colour, the least used first. When there is none, it
/// takes the one that is cheapest to do without.
fn removal_order(nodes: &[Node], free: RegisterSet, first_pinned: Register) -> Vec<Register> {
    let colours = free.count_ones() as usize;
    let mut degrees: Vec<usize> = nodes.iter().map(|node| node.neighbours.len()).collect();
    let used = (REGISTERS..nodes.len()).filter(|&register| nodes[register].weight > 0);
    let (easy, mut hard): (Vec<Register>, Vec<Register>) =
        used.partition(|&register| degrees[register] < colours);
    hard.sort_by_key(|&register| {
        Reverse((register >= first_pinned, (nodes[register].weight << 10) / degrees[register] as i64))
    });
    let entry = |register: Register| Reverse((nodes[register].weight, register));
    let mut easy: BinaryHeap<_> = easy.into_iter().map(entry).collect();
    let mut is_removed = vec![false; nodes.len()];
    let mut order = Vec::new();
    while let Some(register) = easy.pop().map(|Reverse((_, register))| register).or_else(|| hard.pop()) {
        if std::mem::replace(&mut is_removed[register], true) {
            continue;
        }
        order.push(register);
        for &other in &nodes[register].neighbours {
            degrees[other] -= 1;
            if degrees[other] + 1 == colours {
                easy.push(entry(other));
            }
        }
    }
    order
}

fn colour(nodes: &[Node], removal_order: &[Register], free: RegisterSet) -> Vec<Option<Register>> {
    let mut colours: Vec<Option<Register>> = vec![None; nodes.len()];
    for &register in removal_order.iter().rev() {
        let node = &nodes[register];
        let mut available = free;
        let mut wanted_by_others = [0; REGISTERS];
        for &other in &node.neighbours {
            match colours[other] {
                Some(taken) => available &= !(1 << taken),
                None => (0..REGISTERS).for_each(|real| wanted_by_others[real] += nodes[other].gains[real]),
            }
        }
        let cost = |&real: &Register| 2 * (node.costs[real] - node.gains[real]) + wanted_by_others[real];
        colours[register] = (0..REGISTERS).filter(|real| available >> real & 1 == 1).min_by_key(cost);
    }
    colours
}

/// Puts the real registers in place, and tells each call which of them are live across it.
fn rename(code: &mut Code, real: &[Register]) {
    let live_out = live_out(code);
    let mut live = Live::new(code);
    for &block in &code.order {
        live.reset(&live_out[block]);
        let instructions = &mut code.blocks[block].instructions;
        for instruction in instructions.iter_mut().rev() {
            let op = &mut instruction.op;
            live.remove_results(op);
            if let Op::Call { live: across, .. } = op {
                *across = live.members().iter().fold(0, |set, &register| set | 1 << real[register]);
            }
            live.insert_uses(op);
            op.each_use(|used| *used = real[*used]);
            op.results().iter_mut().for_each(|result| *result = real[*result]);
        }
        instructions.retain(|instruction| instruction.op.as_move().is_none_or(|[to, from]| to != from));
    }
}
