use proptest::prelude::*;

use super::*;
use crate::machine::registers::Register;
use crate::machine::{State, Written};
use crate::system::{Ending, System};
use crate::testing::{self, FIB, SIGMA, debugger, script, seeded};

fn cycle(debugger: &Debugger) -> u64 {
    debugger.timeline.system.machine.tally().total
}

fn micro_label(debugger: &Debugger) -> String {
    let system = &debugger.timeline.system;
    system.build.microcode.name_of(system.machine.state.micro_pc)
}

fn register(debugger: &Debugger, register: Register) -> Word {
    debugger.timeline.system.machine.state.registers[register]
}

/// The state and the output of a machine that knows nothing of the debugger.
fn fresh(mut system: System, input: &[u8], clock: u64) -> (State, Vec<Written>) {
    system.machine.state.io.console.lines[0].input.extend(input);
    _ = system.machine.run(clock);
    let mut state = system.machine.state;
    state.io.console.lines[0].input.clear();
    let output = std::mem::take(&mut state.io.output);
    (state, output)
}

/// Echoes its input over and over, with spills, and serves heap interrupts by reusing one cell.
const BUSY: &str = "
        ld R9, RAM
    again: ld R1, [CONSOLE]
        ld R2, 900
    inner: push R1
        push R2
        push R2
        new
        st R2, [R9+1]
        add R9, 7
        and R9, RAM + 0x3FFF
        pop R2
        pop R2
        pop R1
        dec R2
        jne inner
        st R1, [CONSOLE]
        jpa again
        .org OVERFLOW
        ld R5, NULL
        st R5, [RAM + 0x5000]
        ld R5, RAM + 0x5000
        put R5, HP0
        reti";

fn moves() -> impl Strategy<Value = Vec<String>> {
    let unit = prop::sample::select(vec!["micro", "instruction", "reduction"]);
    let step = prop_oneof![
        3 => (0..40_000, any::<bool>()).prop_map(|(n, back)| format!("{} {n}", if back { "back" } else { "step" })),
        3 => (0..40, unit, any::<bool>()).prop_map(|(n, unit, back)| format!("{} {n} {unit}", if back { "back" } else { "step" })),
        2 => (0..400_000).prop_map(|cycle| format!("goto {cycle}")),
        2 => prop::sample::select(vec!["over", "out", "back over", "back out", "reset"]).prop_map(str::to_owned),
    ];
    prop::collection::vec(step, 12)
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn any_walk_gives_the_state_of_a_fresh_run(moves in moves()) {
        let input = b"the quick brown fox";
        let systems = [
            testing::load(FIB, Some("fib 13"), "rom=paper stack=4"),
            testing::load(SIGMA, None, "rom=software word=32 heap=2000 ram=40000"),
            testing::load("", Some("map show [1 .. 30]"), "heap=700"),
            testing::load_assembly(BUSY, "stack=2 max_cycles=600000"),
        ];
        for system in systems {
            let mut debugger = debugger(system.clone());
            debugger.supply(0, input);
            for command in &moves {
                script(&mut debugger, command);
                debugger.timeline.scene();
                let (state, output) = fresh(system.clone(), input, debugger.timeline.clock());
                prop_assert!(debugger.timeline.system.machine.state == state, "after {}", command);
                prop_assert_eq!(debugger.timeline.output(), output);
            }
        }
    }
}

#[test]
fn thinned_history_still_reaches_every_cycle() {
    let system = testing::load_assembly(BUSY, "stack=2");
    let (mut debugger, input) = (debugger(system.clone()), [b'x'; 200]);
    debugger.supply(0, &input);
    for cycle in [9_000_000, 8_999_000, 4_000_000, 100_000, 5_000_000, 17] {
        script(&mut debugger, &format!("goto {cycle}; back 3"));
        assert!(
            debugger.timeline.system.machine.state
                == fresh(system.clone(), &input, debugger.timeline.clock()).0
        );
    }
}

#[test]
fn stepping_to_the_end_counts_what_run_does() {
    let mut system = testing::load(FIB, None, "rom=paper");
    let mut debugger = debugger(system.clone());
    assert_eq!(script(&mut debugger, "step 1000000"), Progress::Ended(Ending::Halted(89)));
    assert_eq!(debugger.timeline.system.measures(), system.run_on(&[]).measures);
    assert_eq!((script(&mut debugger, "back 1000000"), cycle(&debugger)), (Progress::AtStart, 0));
}

/// S K K 7: the redex's entry takes 2 cycles, a traversal 3, S 26 and K 8.
#[test]
fn units_stop_where_the_timings_say() {
    let mut debugger = debugger(testing::load("", Some("S K K 7"), "rom=paper"));
    let walk = [
        ("step", 1, "decode.redex+1"),
        ("step reduction", 2 + 9, "S"),
        ("step reduction", 11 + 26, "K"),
        ("back reduction", 11, "S"),
        ("step 2", 11 + 1 + 2, "three_arguments+1"),
        ("back", 12, "three_arguments"),
        ("step instruction", 37 + 8 + 2, "fetch"),
        ("goto 13", 14, "three_arguments+1"),
    ];
    for (command, at, label) in walk {
        script(&mut debugger, command);
        assert_eq!((cycle(&debugger), micro_label(&debugger).as_str()), (at, label), "{command}");
    }
}

#[test]
fn over_and_out_pass_nested_redexes() {
    let mut debugger = debugger(testing::load(FIB, Some("fib 5 + 1"), "rom=paper"));
    // The fourth instruction of + is its first redex, which takes one word.
    script(&mut debugger, "step reduction; step 3 instruction");
    let (before, pc) = (cycle(&debugger), register(&debugger, Register::PC));
    script(&mut debugger, "over");
    let after = cycle(&debugger);
    assert_eq!((register(&debugger, Register::PC), register(&debugger, Register::R0)), (pc + 1, 8));
    for (command, at) in [
        ("back over", before),
        ("step reduction; out", after),
        ("back over; step reduction; back out", before),
    ] {
        script(&mut debugger, command);
        assert_eq!(cycle(&debugger), at, "{command}");
    }
}

/// The counts are those of docs/fidelity.md, and fib 10 makes 177 calls.
#[test]
fn breakpoints_fire_once_for_each_event_in_both_directions() {
    let counts =
        [("S", 265), ("micro three_arguments", 265 + 441 + 530), ("rom plus", 88), ("if", 177), ("fib", 177)];
    for (rom, cases) in [("paper", &counts[..]), ("software", &[counts[0], counts[4]])] {
        for (place, count) in cases {
            let mut debugger = debugger(testing::load(FIB, None, &format!("rom={rom}")));
            script(&mut debugger, &format!("break {place}"));
            let mut hits = |command| {
                (0..).take_while(|_| matches!(script(&mut debugger, command), Progress::Broke(_))).count()
            };
            assert_eq!(hits("continue"), *count, "{place}");
            if *count < 200 {
                assert_eq!(hits("back continue"), *count, "{place}");
            }
        }
    }
}

/// The K that ends a function is the standard ROM's, and the one that a program names is the microcode's.
#[test]
fn a_breakpoint_on_a_combinator_stops_at_all_of_that_name() {
    let system = testing::load("first x y = x", Some("K (first 1 2) 3"), "");
    assert_eq!(system.clone().run_on(&[]).measures.counts["K"], 1);
    let mut debugger = debugger(system);
    script(&mut debugger, "break K");
    let stops = (0..).take_while(|_| matches!(script(&mut debugger, "continue"), Progress::Broke(_)));
    assert_eq!(stops.count(), 2);
}

#[test]
fn spills_interrupts_conditions_and_watches_stop_a_run() {
    // Each push takes 3 cycles, and 2 more if it overflows. ld takes 5, st 6, and a fetch 2.
    let program = "push R0\n push R0\n ld R1, 5\n st R1, [RAM+1]\n new\n .org OVERFLOW\n st R0, [HALT]";
    let cases = [
        ("break spill", 8),
        ("break if R1 == 5 && R0 < 1", 13),
        ("watch R1", 13),
        ("break if MAR2 == 8001", 17),
        ("watch 8000", 19),
        ("watch [8001]", 19),
        ("break interrupt", 22),
    ];
    for (command, at) in cases {
        let mut debugger = debugger(testing::load_assembly(program, "stack=1"));
        assert_eq!(script(&mut debugger, &format!("{command}; continue")), Progress::Broke(command.into()));
        assert_eq!(cycle(&debugger), at, "{command}");
        script(&mut debugger, "step");
        assert!(cycle(&debugger) > at);
    }
}

#[test]
fn over_and_out_pass_a_collection() {
    let mut debugger = debugger(testing::load(FIB, None, "heap=100"));
    let collections = |debugger: &Debugger| debugger.timeline.system.measures().heap.collections;
    script(&mut debugger, "break interrupt; continue; step 9; delete; out");
    let (resumed, view) = (cycle(&debugger), debugger.timeline.system.view());
    assert_eq!((collections(&debugger), view.state.micro_pc, view.reducing()), (1, view.state.resume, true));
    script(&mut debugger, "back; back out");
    assert_eq!((collections(&debugger), register(&debugger, Register::HP0)), (0, 0x5000));
    script(&mut debugger, "over");
    assert!(cycle(&debugger) > resumed && cycle(&debugger) < resumed + 40);
    script(&mut debugger, "reset; break interrupt; continue; over");
    assert!(cycle(&debugger) == resumed && debugger.timeline.scene().follower.current().is_some());
}

#[test]
fn edits_are_replayed_until_a_reset() {
    let mut debugger =
        debugger(testing::load_assembly("ld R1, 2\n add R1, [RAM]\n add R1, [KEYS]\n st R1, [HALT]", ""));
    let halts = |value| Progress::Ended(Ending::Halted(value));
    assert_eq!(
        script(&mut debugger, "step instruction; set R1 10; set [8000] 20; keys 0b11; continue"),
        halts(33)
    );
    assert_eq!(script(&mut debugger, "goto 0; continue"), halts(33));
    assert_eq!(script(&mut debugger, "goto 0; keys 1; continue"), halts(3));
    assert_eq!((script(&mut debugger, "reset; continue"), cycle(&debugger)), (halts(2), 5 + 7 + 7 + 6));
}

#[test]
fn a_fault_leaves_a_state_to_go_back_from() {
    let mut debugger = debugger(testing::load("", Some("1 2"), "rom=paper"));
    assert!(matches!(script(&mut debugger, "continue"), Progress::Ended(Ending::Fault(_))));
    assert_eq!((cycle(&debugger), micro_label(&debugger).as_str()), (2 + 3, "A.value"));
    assert_eq!((script(&mut debugger, "back"), cycle(&debugger)), (Progress::Arrived, 3));
}

/// Counts its polls in R1. Each byte of line 3 sends that count to a new block, reads it back and adds
/// it to R2, and has the host compile an instruction that adds the byte to R6.
const POLLING: &str = r#"
        ld R5, 3
        st R5, [CONSOLE_LINE]
    poll: inc R1
        ld R0, [CONSOLE_READY]
        and R0, 0b1000
        jeq poll
        ld R0, [CONSOLE]
        st R0, [digit]
        st R1, [STORE_DATA]
        ld R5, STORE_WRITE
        st R5, [STORE_COMMAND]
        ld R4, [STORE_BLOCK]
        ld R5, STORE_READ
        st R5, [STORE_COMMAND]
        add R2, [STORE_DATA]
        inc R4
        st R4, [STORE_BLOCK]
        ld R5, request
        st R5, [HOST_COMPILE]
        jsub code
        jpa poll
        .org RAM
    request: .word text, code - text, code, 8, 0, 0
    text: .word "add R6, "
    digit: .word "0\nret"
    code:"#;

#[test]
fn the_devices_are_replayed_exactly() {
    let mut debugger = debugger(testing::load_assembly(POLLING, "store_latency=50000 store_block_words=4"));
    script(&mut debugger, "line 3");
    let mut states = Vec::new();
    for (cycle, typed) in [(1000, "7"), (300_000, "12"), (700_017, "9"), (2_000_000, "")] {
        script(&mut debugger, &format!("goto {cycle}"));
        states.push((cycle, debugger.timeline.system.machine.state.clone()));
        script(&mut debugger, &format!("input \"{typed}\""));
    }
    let (_, last) = &states[3];
    let counts: Vec<Word> = last.io.store.blocks.values().map(|words| words[0]).collect();
    // The set-up takes 11 cycles and a poll 21, which reads its port after 8.
    assert_eq!(counts[0], (1000_u32 - 11 - 8).div_ceil(21) + 1);
    assert_eq!(register(&debugger, Register::general(2)), counts.iter().sum::<Word>() & 0xFFFF);
    assert_eq!((counts.len(), register(&debugger, Register::general(6))), (4, 7 + 1 + 2 + 9));

    for (cycle, state) in states.iter().rev().chain(&states) {
        script(&mut debugger, &format!("goto {cycle}"));
        debugger.timeline.scene();
        assert!(debugger.timeline.system.machine.state == *state, "{cycle}");
    }
    // Steps that wait for the store are far longer than any other.
    script(&mut debugger, "goto 1000; step 60");
    let clock = debugger.timeline.clock();
    for _ in 0..50 {
        script(&mut debugger, "back");
    }
    assert!(clock > 100_000 && debugger.timeline.clock() < 1100);
    script(&mut debugger, "step 50");
    assert_eq!(debugger.timeline.clock(), clock);
}
