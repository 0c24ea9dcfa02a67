mod cycles;
mod generate;
mod random;
mod reference;
mod representation;

use crate::system::{Program, Report, System};
use crate::testing::settings;
use crate::text::Source;

const MICROCODE: &str = "microcode=zinc";

fn load(declarations: &str, expression: &str, machine: &str) -> System {
    let program = Program::source(Some(Source::new("test.sml", declarations)), Some(expression));
    System::new(&program, &settings(machine)).unwrap_or_else(|error| panic!("{error}"))
}

fn evaluate(declarations: &str, expression: &str, machine: &str) -> Report {
    let report = load(declarations, expression, machine).run_on(&[]);
    assert_eq!(report.error(), None, "{expression}");
    report
}
