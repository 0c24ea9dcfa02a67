//! The MT paper's Table 1, on paging, and Table 2, on hashing.

mod text;

use rayon::prelude::*;
use serde::Serialize;

use super::run;
use crate::system::Report;
use crate::text::{Diagnostic, Result, Source, builtin};

/// The paper's Figure 4.
const MKLIST: &str = "(define (mklist n) (if (= n 0) '() (cons (random n) (mklist (- n 1)))))";
const POLICIES: [&str; 4] = ["fifo", "lru", "lru-list", "window"];

/// Each figure of Table 1, with the event that counts it and the paper's value.
const TABLE_1: [(&str, &str, u64); 7] = [
    ("heap accesses", "heap_access", 40_000),
    ("heap faults", "heap_fault", 60),
    ("heap allocations", "heap_allocation", 20_000),
    ("stack accesses", "stack_access", 270_013),
    ("stack faults", "stack_fault", 99),
    ("stack allocations", "stack_allocation", 120_006),
    ("stack height", "stack_height", 30_005),
];

/// Collisions after each hundred symbols.
const LINEAR: [u64; 9] = [3, 11, 24, 43, 67, 104, 140, 199, 330];
const DOUBLE: [u64; 9] = [3, 11, 21, 40, 65, 94, 125, 181, 238];
/// The paper averages over tables of several sizes, and does not say which.
const SLOTS: [&str; 5] = ["1500", "2000", "2500", "3000", "3500"];
const SEEDS: [&str; 4] = ["1", "2", "3", "4"];

#[derive(Serialize)]
pub struct Tables {
    table1: Vec<Count>,
    policies: Vec<Cost>,
    table2: Vec<Collisions>,
}

#[derive(Serialize)]
struct Count {
    figure: &'static str,
    paper: u64,
    figure5: u64,
    compiled_figure4: u64,
}

/// Of Figure 5.
#[derive(Serialize)]
struct Cost {
    policy: &'static str,
    heap_faults: u64,
    stack_faults: u64,
    cycles: u64,
    translation: u64,
    upkeep: u64,
    fault: u64,
    store: u64,
}

#[derive(Serialize)]
struct Collisions {
    symbols: usize,
    linear: f64,
    paper_linear: u64,
    double: f64,
    paper_double: u64,
}

fn figure_5(policy: &str) -> Result<Report> {
    run(builtin::file("paper/mklist.mt"), None, &[("policy", policy)])
}

pub fn tables() -> Result<Tables> {
    let by_policy: Vec<Report> = POLICIES.into_par_iter().map(figure_5).collect::<Result<_>>()?;
    let compiled = run(Some(Source::new("mklist.scm", MKLIST)), Some("(mklist 10000)"), &[])?;
    let table1 = TABLE_1.map(|(figure, event, paper)| Count {
        figure,
        paper,
        figure5: by_policy[0].count(event),
        compiled_figure4: compiled.count(event),
    });
    let linear = mean_collisions("linear")?;
    let double = mean_collisions("double")?;
    let table2 = (0..LINEAR.len()).map(|row| Collisions {
        symbols: 100 * (row + 1),
        linear: linear[row],
        paper_linear: LINEAR[row],
        double: double[row],
        paper_double: DOUBLE[row],
    });
    Ok(Tables {
        table1: table1.into(),
        policies: POLICIES.into_iter().zip(&by_policy).map(|(policy, report)| cost(policy, report)).collect(),
        table2: table2.collect(),
    })
}

fn cost(policy: &'static str, report: &Report) -> Cost {
    Cost {
        policy,
        heap_faults: report.count("heap_fault"),
        stack_faults: report.count("stack_fault"),
        cycles: report.cycles(),
        translation: report.cycles_in("translation"),
        upkeep: report.cycles_in("policy"),
        fault: report.cycles_in("fault"),
        store: report.cycles_in("store"),
    }
}

fn mean_collisions(hashing: &str) -> Result<[f64; 9]> {
    let machines = SLOTS
        .iter()
        .flat_map(|slots| SEEDS.map(|seed| [("symbols", *slots), ("seed", seed), ("hashing", hashing)]));
    let hash = |machine: [(&str, &str); 3]| run(builtin::file("paper/hashing.mt"), None, &machine);
    let reports: Vec<Report> = Vec::from_iter(machines).into_par_iter().map(hash).collect::<Result<_>>()?;
    let mut means = [0.0; 9];
    for report in &reports {
        for (mean, line) in means.iter_mut().zip(report.output().lines()) {
            let collisions: f64 =
                line.parse().map_err(|_| Diagnostic::new("a benchmark printed no count"))?;
            *mean += collisions / reports.len() as f64;
        }
    }
    Ok(means)
}
