//! What the unit tests share.

use proptest::test_runner::{Config, RngSeed};

use crate::debugger::{Debugger, Origin, Progress, Reply, Timeline, command};
use crate::system::{Program, Report, Settings, System};
use crate::text::Source;

/// Property tests try the same cases every time.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(0x5EED), failure_persistence: None, ..Config::default() }
}

/// Settings from text such as `rom=paper stack=4`.
pub fn settings(text: &str) -> Settings {
    let pairs = text.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    pairs.fold(Settings::default(), |settings, (key, value)| settings.with(key, value).unwrap())
}

pub fn load(source: &str, expression: Option<&str>, machine: &str) -> System {
    let program = Program::source(Some(Source::new("test.hs", source)), expression);
    System::new(&program, &settings(machine)).unwrap_or_else(|error| panic!("{error}"))
}

pub fn evaluate(source: &str, expression: &str, machine: &str) -> Report {
    load(source, Some(expression), machine).run_on(&[])
}

/// As F-lite, which has no types.
pub fn evaluate_untyped(expression: &str, machine: &str) -> Report {
    let program = Program::source(Some(Source::new("test.fl", "")), Some(expression));
    System::new(&program, &settings(machine)).unwrap_or_else(|error| panic!("{error}")).run_on(&[])
}

pub fn load_assembly(source: &str, machine: &str) -> System {
    let program = Program::assembly(Source::new("test.s", source));
    System::new(&program, &settings(machine)).unwrap_or_else(|error| panic!("{error}"))
}

pub fn debugger(system: System) -> Debugger {
    let origin = Origin {
        file: None,
        expression: None,
        arguments: Vec::new(),
        settings: system.settings.clone(),
        blocks: system.machine.state.io.store.blocks.clone(),
        boot: false,
    };
    let mut timeline = Timeline::new(system);
    timeline.skip_boot();
    Debugger::attach(timeline, origin)
}

/// Runs debugger commands, and returns how the last move ended.
pub fn script(debugger: &mut Debugger, commands: &str) -> Progress {
    let mut end = Progress::Arrived;
    for command in command::parse(commands).unwrap() {
        if let Reply::Motion(mut motion) = debugger.execute(&command).unwrap() {
            let mut slices = std::iter::repeat_with(|| motion.advance(&mut debugger.timeline));
            end = slices.find(|progress| *progress != Progress::Going).unwrap();
        }
    }
    end
}

pub const TUNED: &str = "rom=tuned microcode=tuned abstraction=primed";
pub const SIGMA: &str = include_str!("../programs/paper/sigma.hs");
pub const FACT: &str = include_str!("../programs/paper/fact.hs");
pub const FIB: &str = include_str!("../programs/paper/fib.hs");
pub const MICROCODE: &str = include_str!("../microcode/paper.mc");
