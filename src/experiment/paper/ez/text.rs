//! The tables, for a terminal.

use std::fmt;

use super::Tables;
use crate::text::{Table, grouped};

impl fmt::Display for Tables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut calls = Table::new(2, ["form", "call", "cycles", "tables", "objects"]);
        for row in &self.calls {
            let figures = [row.cycles, row.tables, row.objects].map(grouped);
            calls.row([row.form, row.expression].map(String::from).into_iter().chain(figures));
        }
        writeln!(f, "The paper has no measurements. These test what its section 5 says.\n")?;
        writeln!(f, "An ordinary call should need no table and no page. One call of a + b:\n{calls}")?;

        let mut switches = Table::new(1, ["switch", "cycles", "in the scheduler"]);
        for row in &self.switches {
            switches.row([row.form.into(), grouped(row.cycles), grouped(row.in_scheduler)]);
        }
        writeln!(f, "From one process to another, with the calls that ask for it:\n{switches}")?;

        let mut preemption = Table::new(0, ["--quantum", "cycles", "switches", "scheduler", "over the last"]);
        for row in &self.preemption {
            preemption.row([
                grouped(row.quantum),
                grouped(row.cycles),
                grouped(row.switches),
                format!("{:.1}%", row.scheduler_percent),
                format!("{:.2}", row.over_longest_quantum),
            ]);
        }
        write!(
            f,
            "The paper preempts about every 1,000 instructions. Four processes that compute fib 15:\n{preemption}"
        )
    }
}
