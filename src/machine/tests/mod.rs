//! Instructions on the built-in microcode. Expected cycles are those of docs/instruction-set.md.

mod alu;
mod control;
mod modes;
mod stack;

use super::registers::Register;
use super::{State, Stop};
use crate::arch::Word;
use crate::testing::load_assembly;

/// Runs `setup`, and then `measured` up to a halt. Gives the state and the cycles of `measured`.
/// `|` separates lines.
fn measure(machine: &str, setup: &str, measured: &str) -> (State, u64) {
    let source =
        format!(".category boot|{setup}|.category external|{measured}|.category boot|end: st R0, [HALT]");
    let mut system = load_assembly(&source.replace('|', "\n"), machine);
    let stop = system.machine.run(100_000);
    assert!(matches!(stop, Err(Stop::Halted(_))), "{measured}: {stop:?}");
    let cycles = system.machine.tally().total;
    (system.machine.state, cycles)
}

fn register(state: &State, number: u32) -> Word {
    state.registers[Register::general(number)]
}
