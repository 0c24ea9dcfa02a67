//! `fast` and `auto` over the micro engine, on the shapes of code in benches/shapes/.

use std::process::Command;

use crate::measure::{rbeth, scratch, show, side_by_side};

/// The micro engine's rate does not depend on the length of a run, so it gets a short one.
const MICRO_CYCLES: u64 = 50_000_000;

struct Shape {
    name: &'static str,
    file: &'static str,
    /// What the program needs beside ROUNDS.
    constants: &'static str,
    stack: &'static str,
    /// Roughly, the cycles of one round, and the billions of cycles to run.
    round: u64,
    billions: f64,
}

const PLAIN: Shape = Shape { name: "", file: "", constants: "", stack: "16", round: 40, billions: 1.0 };
const REWRITES: Shape = Shape { file: "rewrites.s", round: 50, billions: 0.4, ..PLAIN };

const SHAPES: [Shape; 15] = [
    Shape { name: "a loop in ROM", file: "loop.s", constants: "PLACE = 0x100", ..PLAIN },
    Shape { name: "the loop in RAM", file: "loop.s", constants: "PLACE = RAM", ..PLAIN },
    Shape { name: "threaded code in RAM", file: "threaded.s", round: 120, ..PLAIN },
    Shape { name: "a bytecode interpreter", file: "bytecode.s", round: 240, ..PLAIN },
    Shape { name: "a stack of four words", file: "tight.s", ..PLAIN },
    Shape { name: "ports under a large chip", file: "ports.s", stack: "4096", ..PLAIN },
    Shape { name: "polling and moving blocks", file: "blocks.s", round: 7500, ..PLAIN },
    Shape {
        name: "3,000 routines with loops",
        file: "routines.s",
        constants: "COUNT = 3000\nLAPS = 8",
        round: 610_000,
        billions: 8.0,
        ..PLAIN
    },
    Shape {
        name: "3,000 tiny routines",
        file: "routines.s",
        constants: "COUNT = 3000\nLAPS = 1",
        round: 108_000,
        billions: 2.0,
        ..PLAIN
    },
    Shape { name: "an operand patched each round", file: "patches.s", round: 24, ..PLAIN },
    Shape { name: "a loop rewritten each round", constants: "PERIOD = 1", round: 280, ..REWRITES },
    Shape { name: "... each 100 rounds", constants: "PERIOD = 100", ..REWRITES },
    Shape { name: "... each 5,000 rounds", constants: "PERIOD = 5000", ..REWRITES },
    Shape { name: "... each 100,000 rounds", constants: "PERIOD = 100000", ..REWRITES },
    Shape {
        name: "a side exit each round",
        file: "exits.s",
        stack: "4096",
        round: 16,
        billions: 0.4,
        ..PLAIN
    },
];

impl Shape {
    fn command(&self, engine: &str, cycles: u64) -> Command {
        let path = format!("{}/benches/shapes/{}", env!("CARGO_MANIFEST_DIR"), self.file);
        let text = std::fs::read_to_string(path).expect("the shape's source");
        let program = scratch(&format!("shape-{cycles}.s"));
        let source = format!("ROUNDS = {}\n{}\n{text}", cycles / self.round, self.constants);
        std::fs::write(&program, source).expect("a scratch file");
        rbeth(&["run", &program, "--word", "32", "--stack", self.stack, "--engine", engine, "--json"])
    }
}

pub fn run() {
    for shape in SHAPES {
        let cycles = (shape.billions * 1e9) as u64;
        let [micro, fast, auto] = side_by_side([
            shape.command("micro", MICRO_CYCLES),
            shape.command("fast", cycles),
            shape.command("auto", cycles),
        ]);
        assert_eq!(fast.stdout, auto.stdout);
        show(
            &format!("fast over micro: {}", shape.name),
            fast.rate() / micro.rate(),
            &format!("(auto: {:.2})", auto.rate() / micro.rate()),
        );
    }
}
