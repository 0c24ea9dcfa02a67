use super::{measure, register};
use crate::machine::devices::Wanted;
use crate::machine::registers::Register;
use crate::machine::{Fault, Stop};
use crate::testing::load_assembly;

#[test]
fn jsub_and_ret() {
    let (state, cycles) = measure("", "jpa go|.category external|sub: ret|.category boot|go:", "jsub sub");
    assert_eq!((state.stack_depth(), state.counters.max_depth, cycles), (0, 1, 6 + 3));
}

#[test]
fn get_and_put_reach_every_special_register() {
    for name in ["W0", "W1", "W2", "W3", "HP0", "HP1", "MAR", "MAR2", "SP", "BASE", "LIMIT", "CAUSE"] {
        let (state, cycles) = measure("", "ld R1, 0x9000", &format!("put R1, {name}|get R2, {name}"));
        assert_eq!((register(&state, 2), cycles), (0x9000, 3 + 3), "{name}");
    }
}

#[test]
fn new_takes_the_head_of_the_free_list() {
    let (state, cycles) = measure("", "ld R1, RAM|ld R2, RAM+8|st R2, [R1]|put R1, HP0", "new");
    assert_eq!((state.registers[Register::HP1], state.registers[Register::HP0], cycles), (0x8000, 0x8008, 4));
}

#[test]
fn redex_on_a_number_and_an_external_combinator() {
    let (state, cycles) = measure("", "ld R0, 7", "redex");
    assert_eq!((register(&state, 0), cycles), (7, 2 + 4));
    let setup =
        "jpa go|.org EXTERNAL|.category external|nine: ld R0, 9|ret_comb|.category boot|go: ld R0, nine";
    let (state, cycles) = measure("", setup, "redex");
    assert_eq!((register(&state, 0), cycles), (9, 2 + 4 + 1 + 5 + 3));
}

/// `S I I 5` wants two cells, and the overflow routine hands them out one at a time.
#[test]
fn the_heap_interrupt_resumes_the_cancelled_step() {
    let setup = "jpa go|.org RAM|.word S, K, RAM, I, RAM+2, 5|\
                 .org OVERFLOW|get R7, CAUSE|inc R8|ld R2, NULL|st R2, [R1]|put R1, HP0|add R1, 2|reti|\
                 go: ld R1, RAM+16|ld R0, RAM+4";
    let (state, cycles) = measure("", setup, "redex");
    assert_eq!([0, 7, 8].map(|number| register(&state, number)), [5, 1, 2]);
    // Fetch, redex, three traversals, S, K; and twice the cancelled step, entry and reti's own step.
    assert_eq!(cycles, 2 + 4 + 3 * 3 + 26 + 8 + 2 * (1 + 2 + 1));
}

#[test]
fn the_stack_interrupt_enters_the_overflow_routine() {
    let setup = "get R1, SP|dec R1|put R1, LIMIT|jpa go|.org OVERFLOW|get R7, CAUSE|jpa end|go:";
    let (state, cycles) = measure("", setup, "push R0|push R0|push R0|ld R7, 9");
    assert_eq!((register(&state, 7), state.stack_depth(), cycles), (2, 2, 3 + 3 + 2 + 1 + 1));
}

#[test]
fn ports() {
    let source =
        "ld R1, [KEYS]\nst R1, [LEDS]\nld R2, [CONSOLE]\nst R2, [CONSOLE]\nld R0, [CONSOLE]\nst R0, [HALT]";
    let mut machine = load_assembly(source, "").machine;
    machine.state.io.keys = 5;
    assert_eq!(machine.run(1000), Err(Stop::NeedsInput(Wanted { lines: 1, waits: true })));
    machine.state.io.console.give(0, b"x");
    machine.state.io.console.give(0, b"");
    assert_eq!(machine.run(1000), Err(Stop::Halted(0xFFFF)));
    assert_eq!(
        (machine.state.io.leds, crate::machine::Written::text(&machine.state.io.output, false).as_str()),
        (5, "x")
    );
    assert_eq!(machine.state.clock, 3 * (7 + 6));
}

#[test]
fn a_fault_leaves_the_state_as_it_was() {
    let cases = [
        ("st R0, [5]", Fault::Write(5), 4),
        ("ld R0, [HALT]", Fault::Read(0xFF03), 4),
        ("pop R0", Fault::EmptyStack, 2),
        (".word 0", Fault::Microcode, 2),
        (".word 0xFFFF", Fault::Microcode, 2),
        (".word 0x1800", Fault::Microcode, 2),
        ("ld R1, 100\ns_init R1\nld R1, 0\nput R1, LIMIT\npush R1", Fault::StackOutsideRam(100), 18),
    ];
    for (source, fault, clock) in cases {
        let mut machine = load_assembly(source, "stack=0").machine;
        assert_eq!((machine.run(100), machine.state.clock), (Err(fault.into()), clock), "{source}");
        let before = machine.state.clone();
        assert_eq!(machine.run(200), Err(fault.into()));
        assert!(machine.state == before, "{source}");
    }
}
