use super::{measure, register};

/// Each memory operand names RAM+5, with its cycles for `ld`. `st` takes one fewer.
const OPERANDS: [(&str, &str, u64); 7] = [
    ("ld R2, RAM+5", "[R2]", 6),
    ("", "[RAM+5]", 7),
    ("ld R2, RAM+5 - (here+1)", "[PC+R2]", 6),
    ("ld R2, RAM+9", "[R2-4]", 7),
    ("", "[PC + RAM+5 - (here+1)]", 7),
    ("ld R2, RAM+4", "[R2+1]", 6),
    ("ld R2, RAM+4", "[R2++]", 6),
];

#[test]
fn every_memory_mode_loads_and_stores() {
    for machine in ["word=16", "word=32"] {
        for (setup, operand, cycles) in OPERANDS {
            let setup = format!("ld R3, 77|st R3, [RAM+5]|ld R3, 88|{setup}|ld R4, R2");
            let (state, taken) = measure(machine, &setup, &format!("here: ld R1, {operand}"));
            assert_eq!((register(&state, 1), taken), (77, cycles), "ld {operand}");
            assert_eq!(register(&state, 2), register(&state, 4), "{operand} keeps its register");
            let (state, taken) = measure(machine, &setup, &format!("here: st R3, {operand}"));
            assert_eq!((state.ram[5], taken), (88, cycles - 1), "st {operand}");
            let (state, taken) = measure(machine, &setup, &format!("here: sub R3, {operand}"));
            assert_eq!((register(&state, 3), taken), (11, cycles), "sub {operand}");
        }
    }
}

#[test]
fn register_and_immediate_operands() {
    let (state, cycles) = measure("", "ld R15, 9", "ld R1, R15");
    assert_eq!((register(&state, 1), cycles), (9, 4));
    let (state, cycles) = measure("", "", "ld R1, -2");
    assert_eq!((register(&state, 1), cycles), (0xFFFE, 5));
}

#[test]
fn a_jump_goes_to_the_value_of_its_operand() {
    for (operand, cycles) in [("R1", 4), ("end", 5), ("[R2]", 6), ("[RAM]", 7)] {
        let setup = "ld R1, end|ld R2, RAM|st R1, [R2]";
        let (state, taken) = measure("", setup, &format!("jpa {operand}|ld R5, 1"));
        assert_eq!((register(&state, 5), taken), (0, cycles), "jpa {operand}");
    }
}
