//! Random programs give what a direct evaluation gives, on every machine and in a tight heap.

use proptest::test_runner::{RngAlgorithm, TestRng};

use super::generate::{DECLARATIONS, Generator};
use super::load;
use super::reference::{Evaluator, Raised};
use crate::arch::Field;
use crate::models::options::Translation;

const SEEDS: u8 = 12;
/// So many share the time that it takes to assemble the ROM.
const PROGRAMS: usize = 12;

fn check(translation: Translation, machine: &str) {
    let mut collections = 0;
    for seed in 0..SEEDS {
        let mut generator =
            Generator { random: TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]), names: 0 };
        let mut evaluator = Evaluator { translation, largest: (1 << 29) - 1, ticks: 0 };
        let mut text = DECLARATIONS.to_owned();
        let mut expected = String::new();
        for _ in 0..PROGRAMS {
            let program = generator.program();
            text += &format!(
                "\nval () = print ((Int.toString {program} handle other => exnName other) ^ \"\\n\")"
            );
            expected += &match evaluator.program(&program) {
                Ok(number) => format!("{number}\n").replace('-', "~"),
                Err(Raised::E(_)) => "E\n".into(),
                Err(Raised::Overflow) => "Overflow\n".into(),
                Err(Raised::Div) => "Div\n".into(),
            };
        }
        let machine = format!("word=32 heap=1 max_heap=9000 translation={} {machine}", translation.name());
        let report = load(&text, "!count", &machine).run_on(&[]);
        assert_eq!(report.error(), None, "seed {seed}");
        assert_eq!(report.output(), expected, "seed {seed}");
        assert_eq!(report.value(), Some(evaluator.ticks.to_string().as_str()), "seed {seed}");
        collections += report.measures.heap.collections;
    }
    assert!(collections > u64::from(SEEDS));
}

#[test]
fn the_real_machine_in_rom() {
    check(Translation::Real, "stack=3");
}

#[test]
fn the_real_machine_in_microcode() {
    check(Translation::Real, super::MICROCODE);
}

#[test]
fn the_simple_machine() {
    check(Translation::Simple, super::MICROCODE);
}

#[test]
fn one_argument_at_a_time() {
    check(Translation::Naive, "");
}
