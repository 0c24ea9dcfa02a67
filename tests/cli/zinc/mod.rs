//! Standard ML on the ZINC machine.

mod input;
mod tools;

use crate::cases::{Case, cases};
use crate::repository;

/// The programs whose output .ci/polyml checks against Poly/ML.
fn as_poly_ml() -> impl Iterator<Item = Case> {
    ["programs/zinc", "tests/cases/zinc/language", "tests/cases/zinc/basis"].into_iter().flat_map(cases)
}

#[test]
fn programs_print_what_poly_ml_prints() {
    as_poly_ml().for_each(|case| case.check(case.run(&[])));
}

#[test]
fn programs_print_the_same_in_microcode_at_32_bits() {
    let machine = repository("experiments/zinc.toml");
    as_poly_ml().for_each(|case| case.check(case.run(&["--machine", &machine, "--word", "32"])));
}

/// Mistakes, limits, and what depends on this machine.
#[test]
fn own_cases() {
    cases("tests/cases/zinc/own").iter().for_each(|case| case.check(case.run(&[])));
}
