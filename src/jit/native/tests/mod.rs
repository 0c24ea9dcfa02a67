//! The fast engine against the micro engine, state for state.

mod graphs;
mod overwriting;
mod shapes;

use std::sync::Arc;

use proptest::prelude::*;

use crate::arch::Word;
use crate::arch::image::Image;
use crate::arch::isa::{Form, Instruction, Operation};
use crate::arch::microword::Microword;
use crate::jit::{Engine, Kind};
use crate::machine::registers::Register;
use crate::machine::{Hardware, Machine, Rom, Stop};
use crate::system::System;
use crate::testing::{FACT, FIB, SIGMA, TUNED, load, load_assembly, seeded};

/// One machine on each engine.
struct Pair {
    slow: Machine,
    quick: Machine,
    engine: Engine,
}

impl Pair {
    fn new(mut slow: Machine, kind: Kind, hot_visits: u16) -> Self {
        slow.state.io.console.give(0, b"some input");
        slow.state.io.console.give(0, b"");
        let engine = Engine { hot_visits, marks_pages: hot_visits % 2 == 1, ..Engine::new(kind) };
        Self { quick: slow.clone(), slow, engine }
    }

    /// Runs both, and compares them.
    fn run(&mut self, until: u64) -> Result<(), Stop> {
        let Self { slow, quick, engine } = self;
        let outcome = slow.run(until);
        assert_eq!(engine.run(quick, until), outcome, "until {until}");
        assert!(
            quick.state == slow.state,
            "until {until}:\n{:?}\n{:?}",
            quick.state.without_ram(),
            slow.state.without_ram()
        );
        assert!(!engine.marks_pages || quick.state.touched.0 == slow.state.touched.0);
        outcome
    }

    fn native_cycles(&self) -> u64 {
        self.engine.jit.as_ref().map_or(0, |jit| jit.native_cycles)
    }

    fn interpreted_cycles(&self) -> u64 {
        self.quick.state.clock - self.native_cycles()
    }
}

/// Runs a machine on both engines, and compares them at each of some clocks. Returns the cycles that
/// native code ran.
fn agree(machine: Machine, hot_visits: u16, stops: impl IntoIterator<Item = u64>) -> u64 {
    let mut pair = Pair::new(machine, Kind::Fast, hot_visits);
    for until in stops {
        let _ = pair.run(until);
    }
    pair.native_cycles()
}

const LISTS: &str = "main = putStr (unlines [show (n, n * n `div` 3, reverse (show n)) | n <- [-9 .. 20]])";

fn workloads() -> [(&'static str, &'static str); 7] {
    [
        (FIB, "rom=paper"),
        (SIGMA, "rom=software"),
        (FACT, "heap=150"),
        (LISTS, "heap=700"),
        (LISTS, TUNED),
        (SIGMA, "ram=2200"),
        ("main = interact words", ""),
    ]
}

#[test]
fn whole_runs_agree() {
    for (source, machine) in workloads() {
        for (visits, dimensions) in [(1, "stack=16"), (2, "stack=0 word=32"), (9, "stack=3 latency=5")] {
            let System { machine, .. } = load(source, None, &format!("{machine} {dimensions} max_heap=900"));
            assert!(agree(machine, visits, [u64::MAX]) > 0);
        }
    }
}

/// Native code has the ROM's address in it, and its instructions too.
#[test]
fn native_code_keeps_its_rom_and_runs_on_no_other() {
    let adding = |step: Word| {
        let source = format!("again: add R1, {step}\n jpa again");
        let Machine { hardware, .. } = load_assembly(&source, "").machine;
        let rom = Rom::new(hardware.rom.image.clone());
        Machine::new(Hardware::new(hardware.dimensions, Arc::clone(&hardware.microcode), rom))
    };
    let mut engine = Engine { hot_visits: 1, ..Engine::new(Kind::Fast) };
    let mut first = adding(1);
    engine.run(&mut first, 10_000).unwrap();
    let first_rom = Arc::downgrade(&first.hardware.rom);
    drop(first);
    assert!(first_rom.upgrade().is_some());

    let mut quick = adding(3);
    let mut slow = quick.clone();
    engine.run(&mut quick, 10_000).unwrap();
    slow.run(10_000).unwrap();
    assert!(quick.state == slow.state);
    assert!(first_rom.upgrade().is_none());
}

/// Mostly well-formed instructions, whose addresses mostly lie in a small RAM and whose jumps go forward.
/// They are to stand at `origin`.
fn random_code(system: &System, origin: Word, choices: &[(u16, u16)]) -> Vec<Word> {
    let width = system.settings.width();
    let length = 2 * choices.len() as Word;
    let mut words = Vec::new();
    for &(bits, operand) in choices {
        let instruction = Instruction(bits % 0xC000);
        let operand = Word::from(operand);
        let here = words.len() as Word;
        let anywhere = [
            origin + operand % length,
            width.ram_base() + operand % 600,
            operand.wrapping_mul(0x9E37_79B1) & width.mask(),
            width.io_base() + operand % 3,
        ];
        let (instruction, second) = match instruction.form() {
            Form::Operand(Operation::Jump | Operation::Jsub, _) if operand % 8 > 0 => {
                (Instruction(instruction.0 & 0xF8F0 | 0x100), origin + (here + 2 + operand % 8 * 2) % length)
            }
            Form::Operand(_, mode) if mode.has_extension() => {
                (instruction, anywhere[[1, 1, 1, 1, 0, 2, 2, 3][operand as usize % 8]])
            }
            _ => (instruction, 0x2000 + operand % 0x8000 / 0x800 * 0x800 + operand % 256),
        };
        words.extend([instruction.0.into(), second]);
    }
    words.extend([0xB100, origin]);
    words
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_stop_agrees(workload in 0..7_usize, stack in 0..20, latency in 1..4, wide: bool, visits in 1..30_u16, stops in prop::collection::vec(1..9000_u64, 30)) {
        let (source, machine) = workloads()[workload];
        let settings = format!("{machine} stack={stack} latency={latency} word={} max_heap=900", if wide { 32 } else { 16 });
        let clocks = stops.iter().scan(0, |clock, more| {
            *clock += more;
            Some(*clock)
        });
        agree(load(source, None, &settings).machine, visits, clocks);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    /// A fault is stepped over by moving PC on, so that a stream gets far. In RAM, it overwrites itself.
    #[test]
    fn random_instructions_agree(choices in prop::collection::vec(any::<(u16, u16)>(), 40), stack in 0..5, wide: bool, in_ram: bool) {
        let system = load_assembly("ret", &format!("stack={stack} ram=1000 word={}", if wide { 32 } else { 16 }));
        let dimensions = system.machine.hardware.dimensions;
        let width = system.settings.width();
        let origin = if in_ram { width.ram_base() } else { 0 };
        let code = random_code(&system, origin, &choices);
        let rom = Rom::new(Image::from_words(width, (0..).zip(code.iter().copied()).collect()));
        let mut slow = Machine::new(Hardware::new(dimensions, Arc::clone(&system.build.microcode), rom));
        if in_ram {
            slow.state.ram[..code.len()].copy_from_slice(&code);
        }
        let mut quick = slow.clone();
        let mut engine = Engine { hot_visits: 1 + u16::from(in_ram), ..Engine::new(Kind::Fast) };
        for round in 0..40 {
            for state in [&mut slow.state, &mut quick.state] {
                state.micro_pc = 0;
                state.io.stopped = None;
                state.io.console.give(0, b"");
                state.set(Register::PC, origin + round * 2);
                for number in (round % 2..16).step_by(2) {
                    state.set(Register::general(number), width.ram_base() + number * round);
                }
            }
            let until = slow.state.clock + 1500;
            prop_assert_eq!(engine.run(&mut quick, until), slow.run(until));
            prop_assert!(quick.state == slow.state, "{:?}\n{:?}", quick.state.without_ram(), slow.state.without_ram());
        }
    }

    /// The mutation strikes in mid-run, with a deep stack and a live heap for it to go wrong on.
    #[test]
    fn mutated_microcode_agrees(flips in prop::collection::vec((0..512_usize, 0..35_u32), 1..9), workload in 0..5_usize, start in 0..9000_u64, wide: bool) {
        let (source, machine) = workloads()[workload];
        let mut machine = load(source, None, &format!("{machine} stack=3 max_heap=900 word={}", if wide { 32 } else { 16 })).machine;
        machine.run(start).unwrap();
        let mut microcode = (*machine.hardware.microcode).clone();
        // Each store gets about as many flips for its size.
        let count = flips.len() * microcode.store.len().min(256) / 192;
        for &(at, bit) in flips.iter().take(count.max(1)) {
            let at = at % microcode.store.len();
            let bit = bit % microcode.word_bits();
            let flipped = microcode.store[at] ^ 1 << bit;
            microcode.store[at] = if Microword::decode(flipped).conflict().is_none() { flipped } else { microcode.store[at] };
        }
        machine.hardware = Hardware::new(machine.hardware.dimensions, microcode.into(), Arc::clone(&machine.hardware.rom));
        agree(machine, 1, [start + 3000, start + 12_000]);
    }
}
