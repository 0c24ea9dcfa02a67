//! Code in RAM that is overwritten: by itself, by ROM, by the stack unit and from outside.

use proptest::prelude::*;

use super::Pair;
use crate::arch::Word;
use crate::jit::Kind;
use crate::testing::{load_assembly, seeded};

const SLOTS: usize = 12;
/// A slot is one instruction of two words, and starts as one of these. Any second word suits it.
const OPERATIONS: [&str; 6] = ["add", "sub", "xor", "adc", "ld", "cmp"];

/// What follows a slot.
#[derive(Clone, Copy, Debug)]
struct Action {
    kind: u8,
    target: usize,
    /// It acts in one round of each `1 << rarity`.
    rarity: u32,
}

impl Action {
    fn text(self, number: usize, chip_words: u32) -> String {
        let slot = format!("slot{}", self.target);
        let other_instruction = "ld R6, R1\n and R6, 6\n ld R6, [R6+instructions]";
        let body = match self.kind {
            0 => format!("st R1, [{slot}+1]"),
            1 => format!("{other_instruction}\n st R6, [{slot}]"),
            2 => format!("ld R7, {slot}+1\n jsub patch"),
            3 => format!("{other_instruction}\n ld R7, {slot}\n st R6, [R7]"),
            // The last push spills the first onto the slot.
            4 => format!(
                "ld R7, {slot}+1\n put R7, BASE\n .rept {chip_words} + 1\n push R2\n .endr\n put R14, BASE"
            ),
            5 => format!("jpa slot{}", self.target.max(number + 1)),
            6 => "st R2, [LEDS]\n add R1, [CONSOLE]".into(),
            _ => return String::new(),
        };
        format!("ld R5, R15\n and R5, {}\n jne @skip\n {body}\n@skip:", (1 << self.rarity) - 1)
    }
}

/// An endless loop in RAM.
fn program(actions: &[Action], chip_words: u32) -> String {
    let mut text = String::from("get R14, BASE\n jpa slot0\npatch: st R2, [R7]\n ret\ninstructions:\n");
    text += "add R1, 0\n xor R2, 0\n sbb R1, 0\n inc R2, 0\n.org RAM+0x40\n";
    for (number, action) in actions.iter().enumerate() {
        let operation = OPERATIONS[(number + action.target) % OPERATIONS.len()];
        text += &format!("slot{number}: {operation} R{}, {number}\n", 1 + number % 2);
        text += &format!("{}\n", action.text(number, chip_words));
    }
    text + &format!("slot{SLOTS}: add R1, R2\n rl R1\n inc R15\n jpa slot0")
}

fn actions() -> impl Strategy<Value = Vec<Action>> {
    let action =
        (0..14_u8, 0..SLOTS, 0..8_u32).prop_map(|(kind, target, rarity)| Action { kind, target, rarity });
    prop::collection::vec(action, SLOTS)
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn programs_that_overwrite_their_code_agree(actions in actions(), stack in 0..3_u32, wide: bool, visits in 2..12_u16) {
        let settings = format!("stack={stack} ram=1000 word={}", if wide { 32 } else { 16 });
        let mut pair = Pair::new(load_assembly(&program(&actions, stack), &settings).machine, Kind::Fast, visits);
        for slice in 1..=8 {
            prop_assert_eq!(pair.run(slice * 15_001), Ok(()));
        }
        prop_assert!(pair.native_cycles() > 0);
    }
}

/// The debugger's edits and rewinds write `state.ram`, and tell nobody.
#[test]
fn edits_and_rewinds_between_runs_are_seen() {
    let source = "jpa again\n .org RAM\nagain: add R1, 1\n add R2, 2\n jpa again";
    let mut pair = Pair::new(load_assembly(source, "").machine, Kind::Fast, 4);
    pair.run(5000).unwrap();
    let snapshot = pair.slow.state.clone();
    let first = snapshot.ram[0];
    let edits: [(usize, Word); 5] = [(3, 7), (2, first), (1, 9), (3, 8), (3, 5)];
    for (index, word) in edits {
        let native = pair.native_cycles();
        pair.slow.state.ram[index] = word;
        pair.quick.state.ram[index] = word;
        pair.run(pair.slow.state.clock + 20_000).unwrap();
        assert!(pair.native_cycles() > native + 15_000, "the new code is translated too");
    }
    pair.slow.state = snapshot.clone();
    pair.quick.state = snapshot;
    pair.run(20_000).unwrap();
}

/// The instruction in RAM's last word has its operand beyond it.
#[test]
fn code_that_runs_off_the_end_of_ram_faults_alike() {
    for last in ["inc R1", ".word 0x2110"] {
        let source = format!("jpa again\n .org RAM+997\nagain: dec R15\n jne R14\n {last}");
        let source = format!("ld R15, 500\n ld R14, again\n {source}");
        for settings in ["ram=1000", "ram=1000 word=32"] {
            let mut pair = Pair::new(load_assembly(&source, settings).machine, Kind::Fast, 1);
            assert!(pair.run(100_000).is_err());
            assert!(pair.native_cycles() > 3000);
        }
    }
}
