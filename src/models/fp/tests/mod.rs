mod code_area;
mod cycles;
mod generate;
mod random;
mod reference;

use crate::system::{Program, Report, System};
use crate::testing::settings;
use crate::text::Source;

fn load(text: &str, machine: &str) -> System {
    let program = Program::source(Some(Source::new("test.fp", text)), None);
    System::new(&program, &settings(machine)).unwrap_or_else(|error| panic!("{error}"))
}

fn run(text: &str, machine: &str) -> Report {
    let report = load(text, machine).run_on(&[]);
    assert_eq!(report.error(), None, "{text}");
    report
}
