//! The shapes of code that have to stay in native code, and those on which `auto` has to back off.

use proptest::prelude::*;

use super::Pair;
use crate::jit::{AUTO_CYCLES, HOT_VISITS, Kind};
use crate::machine::Stop;
use crate::machine::registers::Register;
use crate::testing::{load_assembly, seeded};

/// One of the benchmark's programs.
macro_rules! shape {
    ($name:literal, $constants:literal) => {
        concat!(
            "ROUNDS = 60000\n",
            $constants,
            "\n",
            include_str!(concat!("../../../../benches/shapes/", $name, ".s"))
        )
    };
}

fn pair(source: &str, settings: &str, kind: Kind, hot_visits: u16) -> Pair {
    Pair::new(load_assembly(source, settings).machine, kind, hot_visits)
}

#[test]
fn these_shapes_stay_in_native_code() {
    let shapes = [
        shape!("loop", "PLACE = RAM"),
        shape!("threaded", ""),
        shape!("bytecode", ""),
        shape!("tight", ""),
        shape!("routines", "COUNT = 350\nLAPS = 1"),
        shape!("ports", ""),
        shape!("patches", ""),
    ];
    for source in shapes {
        for settings in ["stack=4096", "stack=1 word=32 latency=3"] {
            let mut pair = pair(source, settings, Kind::Fast, 10);
            pair.run(400_000).unwrap();
            let native = pair.native_cycles();
            pair.run(500_000).unwrap();
            // Only the last few hundred cycles, and those up to the first entry point, are interpreted.
            assert!(pair.native_cycles() - native > 99_000, "{settings}\n{source}");
        }
    }
}

#[test]
fn auto_rests_where_translation_does_not_pay_and_then_tries_again() {
    let mut pair = pair(shape!("rewrites", "PERIOD = 100"), "word=32", Kind::Auto, HOT_VISITS);
    let is_resting = |pair: &Pair| pair.engine.jit.as_ref().unwrap().ledger.rest().is_some();
    pair.run(1000).unwrap();
    let mut clock = AUTO_CYCLES;
    for wanted in [true, false] {
        loop {
            clock += 1 << 20;
            assert!(clock < 40 << 20, "resting is never {wanted}");
            // The count of rounds is topped up.
            for machine in [&mut pair.slow, &mut pair.quick] {
                machine.state.set(Register::general(15), 1 << 30);
            }
            pair.run(clock).unwrap();
            if is_resting(&pair) == wanted {
                break;
            }
        }
    }
}

#[test]
fn a_full_code_cache_starts_over() {
    let source = "first: dec R1\n jne first\nsecond: inc R2\n jpa second";
    let mut pair = pair(source, "", Kind::Fast, HOT_VISITS);
    pair.run(100_000).unwrap();
    pair.engine.jit.as_mut().unwrap().cache.room = 0;
    pair.run(2_000_000).unwrap();
    assert!(pair.native_cycles() < 600_000);
    pair.run(7_000_000).unwrap();
    assert!(pair.native_cycles() > 1_000_000);
}

/// R0 counts the polls, so a port that saw the wrong clock would change it.
#[test]
fn the_block_store_sees_the_exact_clock() {
    for store_latency in (0..24).chain([300, 5000]) {
        let settings =
            format!("store_latency={store_latency} store_block_words=5 latency={}", 1 + store_latency % 3);
        let mut pair = pair(shape!("blocks", ""), &settings, Kind::Fast, 3);
        for slice in 1..=10 {
            pair.run(slice * 4001).unwrap();
        }
        assert!(pair.native_cycles() > 10_000, "{settings}");
    }
}

#[test]
fn a_port_that_stops_or_refuses_does_so_at_the_same_step() {
    // R2 is one port for 50 rounds, and then another.
    let source = |access: &str, last: &str| {
        format!("ld R2, LEDS\n ld R15, 50\nagain: {access}\n dec R15\n jne again\n ld R2, {last}\n jpa again")
    };
    for (access, last) in [
        ("st R15, [R2]", "HALT"),
        ("st R15, [R2]", "FAULT"),
        ("st R15, [R2]", "KEYS"),
        ("st R15, [R2]", "0"),
        ("add R1, [R2]", "HALT"),
        ("add R1, [R2]", "CONSOLE"),
    ] {
        for settings in ["", "word=32"] {
            let mut pair = pair(&source(access, last), settings, Kind::Fast, 3);
            pair.slow.state.io.console.lines[0].closed = false;
            pair.quick.state.io.console.lines[0].closed = false;
            let stop = pair.run(100_000).unwrap_err();
            assert_eq!(matches!(stop, Stop::NeedsInput(_)), last == "CONSOLE");
            assert!(pair.native_cycles() > 500);
        }
    }
}

/// Frames that grow up toward the stack, as C's do.
const FRAMES: &str = "
            get R1, SP
            sub R1, ROOM
            put R1, LIMIT
    again:  inc R15
            sr R2, R15
            jsub nest
            jpa again
    nest:   get R1, LIMIT
            add R1, FRAME
            put R1, LIMIT
            push R1
            pop R1
            dec R2
            jmi @leave
            jsub nest
    @leave: get R1, LIMIT
            sub R1, FRAME
            put R1, LIMIT
            ret
            .org OVERFLOW
            st R15, [HALT]";

#[test]
fn frames_stay_in_native_code_until_they_meet_the_stack() {
    for (room, frame) in [(300, 0), (300, 1), (301, 1), (400, 3), (402, 3), (900, 7)] {
        for settings in ["stack=0", "stack=3 word=32", "stack=300"] {
            let source = format!("ROOM = {room}\nFRAME = {frame}\n{FRAMES}");
            let mut pair = pair(&source, &format!("{settings} ram=1000"), Kind::Fast, 2);
            assert!(matches!(pair.run(u64::MAX), Err(Stop::Halted(_))));
            assert!(pair.interpreted_cycles() < 2000, "{room}, {frame}, {settings}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// The stack grows in waves until it overflows, with side exits on the way up and on the way down.
    #[test]
    fn the_stack_agrees_up_to_its_limit(stack in prop::sample::select(&[0, 1, 2, 3, 16, 63, 64, 300][..]), room in 0..500, up in 2..90, exits in 0..6, wide: bool) {
        let mask = (1 << exits) - 1;
        let source = format!(
            "       get R14, SP
                    sub R14, {room}
                    put R14, LIMIT
                    get R13, BASE
            wave:   ld R15, {up}
            rise:   jsub maybe_exit
                    add R1, R15
                    push R1
                    dec R15
                    jne rise
                    ld R15, {up} * 2 / 3
            fall:   sread R2
                    pop R3
                    add R1, R3
                    jsub maybe_exit
                    dec R15
                    jne fall
                    jpa wave
            maybe_exit:
                    inc R4
                    and R4, {mask}
                    jne @done
                    ld R5, [R13]    ; native code leaves RAM's last word alone
                    put R14, LIMIT
            @done:  ret
                    .org OVERFLOW
                    st R1, [HALT]"
        );
        let settings = format!("stack={stack} ram=1000 word={}", if wide { 32 } else { 16 });
        let outcome = pair(&source, &settings, Kind::Fast, 2).run(1_000_000);
        prop_assert!(matches!(outcome, Err(Stop::Halted(_))));
    }
}
