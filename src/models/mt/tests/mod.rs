mod cycles;
mod paging;
mod primitives;

use crate::system::{Program, Report, System};
use crate::testing::settings;
use crate::text::Source;

const FIGURE_5: &str = include_str!("../../../../programs/mt/paper/mklist.mt");

fn load(name: &str, text: &str, machine: &str) -> System {
    let program = Program::source(Some(Source::new(name, text)), None);
    System::new(&program, &settings(machine)).unwrap_or_else(|error| panic!("{error}"))
}

/// Instructions may also be separated by commas.
fn assembled(instructions: &str, machine: &str) -> System {
    load("test.mt", &instructions.replace(", ", "\n "), machine)
}

fn run(instructions: &str, machine: &str) -> Report {
    let report = assembled(instructions, machine).run_on(&[]);
    assert_eq!(report.error(), None, "{instructions}");
    report
}

fn mklist(length: u64, machine: &str) -> Report {
    load("mklist.mt", &FIGURE_5.replace("MKINTSEXP 10000", &format!("MKINTSEXP {length}")), machine)
        .run_on(&[])
}
