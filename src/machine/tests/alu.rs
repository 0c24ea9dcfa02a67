use proptest::prelude::*;

use super::{measure, register};
use crate::machine::alu::Flags;
use crate::testing::seeded;

const SET_ALL_BUT_N: &str = "ld R9, 1 << (WIDTH - 1)|add R9, R9";
const CLEAR_ALL: &str = "ld R9, 1|add R9, R9";

/// An instruction, R1, R2, whether C, V and Z were set before, then R1 and the flags after.
const CASES: &[(&str, u32, u32, bool, u32, &str)] = &[
    ("ld", 1, 0x8000, true, 0x8000, "CVZ"),
    ("ld", 1, 0, false, 0, ""),
    ("add", 2, 3, true, 5, ""),
    ("add", 0xFFFF, 1, false, 0, "CZ"),
    ("add", 0x7FFF, 1, false, 0x8000, "VN"),
    ("adc", 2, 3, true, 6, ""),
    ("adc", 2, 3, false, 5, ""),
    ("adc", 0xFFFF, 0, true, 0, "CZ"),
    ("sub", 5, 3, true, 2, ""),
    ("sub", 3, 5, false, 0xFFFE, "CN"),
    ("sub", 0x8000, 1, false, 0x7FFF, "V"),
    ("sbb", 5, 3, true, 1, ""),
    ("sbb", 5, 0xFFFF, true, 5, "C"),
    ("cmp", 3, 3, false, 3, "Z"),
    ("cmp", 3, 4, false, 3, "CN"),
    ("neg", 9, 1, false, 0xFFFF, "CN"),
    ("neg", 9, 0, true, 0, "Z"),
    ("neg", 9, 0x8000, false, 0x8000, "CVN"),
    ("inc", 9, 0xFFFF, false, 0, "CZ"),
    ("inc", 9, 0x7FFF, false, 0x8000, "VN"),
    ("dec", 9, 0, false, 0xFFFF, "CN"),
    ("dec", 9, 1, true, 0, "Z"),
    ("and", 0xFF00, 0x8F0F, true, 0x8F00, "N"),
    ("or", 0x0F00, 0x0101, true, 0x0F01, ""),
    ("xor", 0x1234, 0x1234, true, 0, "Z"),
    ("not", 9, 0x00FF, true, 0xFF00, "N"),
    ("sr", 9, 0x8001, true, 0x4000, "C"),
    ("sl", 9, 0x8001, true, 0x0002, "C"),
    ("sl", 9, 0x4000, false, 0x8000, "N"),
    ("rr", 9, 0x0003, false, 0x8001, "CN"),
    ("rr", 9, 0x0002, true, 0x0001, ""),
    ("rl", 9, 0x8002, false, 0x0005, "C"),
    ("ar", 9, 0x8001, false, 0xC000, "CN"),
    ("al", 9, 0x4000, false, 0x8000, "VN"),
    ("al", 9, 0xC000, false, 0x8000, "CN"),
];

#[test]
fn each_operation_gives_its_result_and_flags_in_four_cycles() {
    for &(mnemonic, a, b, set, result, flags) in CASES {
        let before = if set { SET_ALL_BUT_N } else { CLEAR_ALL };
        let (state, cycles) =
            measure("", &format!("{before}|ld R1, {a}|ld R2, {b}"), &format!("{mnemonic} R1, R2"));
        let found: String = state.flags.iter_names().map(|(name, _)| name).collect();
        assert_eq!(
            (register(&state, 1), found.as_str(), cycles),
            (result, flags, 4),
            "{mnemonic} {a:X}, {b:X}"
        );
        assert_eq!(register(&state, 2), b);
    }
}

#[test]
fn shifts_use_the_whole_wide_word() {
    let cases =
        [("sr", 0x4000_0001), ("sl", 6), ("rr", 0xC000_0001), ("rl", 7), ("ar", 0xC000_0001), ("al", 6)];
    for (mnemonic, result) in cases {
        let (state, cycles) = measure("word=32", "ld R1, 0x80000003", &format!("{mnemonic} R1"));
        assert_eq!(
            (register(&state, 1), state.flags.contains(Flags::C), cycles),
            (result, true, 4),
            "{mnemonic}"
        );
    }
}

fn operand() -> impl Strategy<Value = u32> {
    prop_oneof![
        any::<u32>(),
        prop::sample::select(vec![0, 1, 0x7FFF, 0x8000, 0x7FFF_FFFF, 0x8000_0000, u32::MAX])
    ]
}

proptest! {
    #![proptest_config(seeded(60))]

    /// The host's own comparisons say which way each jump must go.
    #[test]
    fn jumps_after_cmp_agree_with_the_host(a in operand(), b in operand(), wide in any::<bool>()) {
        let (machine, shift) = if wide { ("word=32", 0) } else { ("word=16", 16) };
        let (ua, ub) = (a << shift, b << shift);
        let (sa, sb) = (ua as i32, ub as i32);
        let (difference, overflows) = sa.overflowing_sub(sb);
        let jumps = [
            ("jpa", true), ("jpn", false), ("jeq", ua == ub), ("jne", ua != ub),
            ("juhi", ua > ub), ("juhe", ua >= ub), ("julo", ua < ub), ("jule", ua <= ub),
            ("jshi", sa > sb), ("jshe", sa >= sb), ("jslo", sa < sb), ("jsle", sa <= sb),
            ("jvs", overflows), ("jvc", !overflows), ("jmi", difference < 0), ("jpl", difference >= 0),
        ];
        for (jump, taken) in jumps {
            let setup = format!("ld R1, {}|cmp R1, {}", ua >> shift, ub >> shift);
            let (state, cycles) = measure(machine, &setup, &format!("{jump} end|.category boot|ld R5, 1"));
            prop_assert_eq!((register(&state, 5) == 0, cycles), (taken, 5), "{}", jump);
        }
    }

    #[test]
    fn wide_addition_agrees_with_the_host(a in operand(), b in operand()) {
        let (state, cycles) = measure("word=32", &format!("ld R1, {a}"), &format!("add R1, {b}"));
        let (sum, carries) = a.overflowing_add(b);
        let overflows = (a as i32).checked_add(b as i32).is_none();
        let found = (register(&state, 1), state.flags.contains(Flags::C), state.flags.contains(Flags::V), cycles);
        prop_assert_eq!(found, (sum, carries, overflows, 5));
    }
}
