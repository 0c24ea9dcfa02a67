//! What the EZ paper's section 5 claims, measured. It has no figures of its own.

mod text;

use rayon::prelude::*;
use serde::Serialize;

use super::run;
use crate::system::Report;
use crate::text::{Diagnostic, Result, Source};

const ROUNDS: u64 = 100;
const DEFINITIONS: &str = "procedure add(a, b) return a + b end\nactivation = table(add)\n";

const CALLS: [(&str, &str); 4] = [
    ("an ordinary call", "add(1, 2)"),
    ("a call of an activation", "activation(1, 2)"),
    ("with the making of that table", "table(add)(1, 2)"),
    ("as a process", "join(create(add, 1, 2))"),
];

/// Each round has two switches: to the other process, and back.
const SWITCHES: [(&str, &str, &str); 2] = [
    ("by pause", "while (1) pause()", "pause()"),
    ("by a semaphore", "while (1) { P(there); V(back) }", "V(there); P(back)"),
];

const WORKLOAD: &str = "
procedure fib(n) if (n < 2) return n else return fib(n - 1) + fib(n - 2) end
for (i = 1; i <= 4; i += 1) workers[i] = create(fib, 15)
for (i in workers) join(workers[i])";
const QUANTA: [u32; 5] = [10, 100, 1000, 10_000, 100_000];

#[derive(Serialize)]
pub struct Tables {
    calls: Vec<Call>,
    switches: Vec<Switch>,
    preemption: Vec<Preemption>,
}

#[derive(Serialize)]
struct Call {
    form: &'static str,
    expression: &'static str,
    cycles: u64,
    tables: u64,
    objects: u64,
}

#[derive(Serialize)]
struct Switch {
    form: &'static str,
    cycles: u64,
    in_scheduler: u64,
}

#[derive(Serialize)]
struct Preemption {
    quantum: u32,
    cycles: u64,
    switches: u64,
    scheduler_percent: f64,
    over_longest_quantum: f64,
}

fn run_text(text: &str, machine: &[(&str, &str)]) -> Result<Report> {
    let report = run(Some(Source::new("bench.ez", text)), None, machine)?;
    if report.stderr.is_empty() { Ok(report) } else { Err(Diagnostic::new(report.stderr)) }
}

/// A loop with a body and an empty one, each for some rounds and for twice as many.
struct Rounds([[Report; 2]; 2]);

impl Rounds {
    fn run(before: &str, body: &str) -> Result<Self> {
        let run = |body: &str, rounds: u64| {
            let text = format!("{DEFINITIONS}{before}\nfor (i = 0; i < {rounds}; i += 1) {{ {body} }}");
            run_text(&text, &[("quantum", "1000000")])
        };
        let pair = |body| Result::Ok([run(body, ROUNDS)?, run(body, 2 * ROUNDS)?]);
        Ok(Self([pair(body)?, pair("")?]))
    }

    /// What the body adds to a figure in each round.
    fn each(&self, figure: impl Fn(&Report) -> u64) -> u64 {
        let [with_body, without] =
            self.0.each_ref().map(|[fewer, more]| figure(more).saturating_sub(figure(fewer)));
        with_body.saturating_sub(without) / ROUNDS
    }
}

pub fn tables() -> Result<Tables> {
    let run = |quantum: u32| run_text(WORKLOAD, &[("quantum", &quantum.to_string())]);
    let reports: Vec<Report> = QUANTA.into_par_iter().map(run).collect::<Result<_>>()?;
    let longest = reports[QUANTA.len() - 1].cycles() as f64;
    let preemption = QUANTA.into_iter().zip(&reports).map(|(quantum, report)| Preemption {
        quantum,
        cycles: report.cycles(),
        switches: report.count("switch"),
        scheduler_percent: 100.0 * report.cycles_in("schedule") as f64 / report.cycles() as f64,
        over_longest_quantum: report.cycles() as f64 / longest,
    });
    Ok(Tables {
        calls: CALLS.into_par_iter().map(call).collect::<Result<_>>()?,
        switches: SWITCHES.into_par_iter().map(switch).collect::<Result<_>>()?,
        preemption: preemption.collect(),
    })
}

fn call((form, expression): (&'static str, &'static str)) -> Result<Call> {
    let rounds = Rounds::run("", expression)?;
    Ok(Call {
        form,
        expression,
        cycles: rounds.each(Report::cycles),
        tables: rounds.each(|report| report.count("table")),
        objects: rounds.each(|report| report.measures.heap.allocated),
    })
}

fn switch((form, other, body): (&'static str, &str, &str)) -> Result<Switch> {
    let rounds = Rounds::run(&format!("there = []; back = []; create(procedure () {other} end)"), body)?;
    let switches = rounds.each(|report| report.count("switch")).max(1);
    Ok(Switch {
        form,
        cycles: rounds.each(Report::cycles) / switches,
        in_scheduler: rounds.each(|report| report.cycles_in("schedule")) / switches,
    })
}
