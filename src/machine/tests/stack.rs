use proptest::prelude::*;

use super::{measure, register};
use crate::testing::seeded;

#[test]
fn sread_and_pop_find_the_mark() {
    for (word, jumped) in [("MARK", true), ("MARK+1", false)] {
        for (read, depth) in [("sread", 1), ("pop", 0)] {
            let measured = format!("{read} R2|jpn end|.category boot|ld R5, 1");
            let (state, cycles) = measure("", &format!("ld R1, {word}|push R1"), &measured);
            assert_eq!((register(&state, 5) == 0, state.stack_depth(), cycles), (jumped, depth, 3 + 5));
            assert_eq!(register(&state, 2), register(&state, 1));
        }
    }
}

#[test]
fn s_init_moves_the_stack() {
    let (state, cycles) = measure("stack=0", "ld R1, RAM+100", "s_init R1|push R1");
    assert_eq!((state.ram[100], state.stack_depth(), cycles), (0x8064, 1, 3 + 2 + 3));
}

proptest! {
    #![proptest_config(seeded(100))]

    /// The model is the paper's rule: 1 cycle on the chip, 3 for an overflow, 2 for an underflow.
    #[test]
    fn any_size_keeps_the_words_and_the_published_times(size in 0..9_u64, actions in prop::collection::vec(0..5_u8, 1..80)) {
        let (mut stack, mut held, mut expected, mut read) = (Vec::new(), 0, 0, Vec::new());
        let mut source = String::new();
        for (action, value) in actions.into_iter().zip(100_u32..) {
            if action < 3 || stack.is_empty() {
                source += &format!(".category boot|ld R1, {value}|.category external|push R1|");
                stack.push(value);
                expected += 2 + if held == size { 3 } else { 1 };
                held = size.min(held + 1);
            } else {
                let mnemonic = if action == 3 { "pop" } else { "sread" };
                source += &format!("{mnemonic} R2|.category boot|st R2, [RAM+{}]|.category external|", read.len());
                read.push(stack[stack.len() - 1]);
                expected += 2 + if held == 0 { 2 } else { 1 };
                if action == 3 {
                    stack.pop();
                    held = held.saturating_sub(1);
                }
            }
        }
        let (state, cycles) = measure(&format!("stack={size}"), "", &source);
        prop_assert_eq!((&state.ram[..read.len()], cycles), (read.as_slice(), expected));
    }
}
