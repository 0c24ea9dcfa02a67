//! The tables, for a terminal.

use std::fmt;

use super::{SEEDS, SLOTS, Tables};
use crate::text::{Table, grouped};

const TABLE_1_NOTES: &str = "\
Figure 5 is compiled by hand, and gives RANDOM no operand. Figure 4 calls (random n), which here is a procedure
that takes the remainder, so its stack figures differ.";

const TABLE_2_NOTES: &str = "\
The paper gives neither its tables' sizes, nor its hash functions, nor its symbols, so this is a guess at all three.
What does not fit: no size has linear hashing's jump from 199 to 330. The paper's \"28% more\" for linear hashing is
39% by its own table, in which double hashing's collisions grow more slowly, and not faster as its text says.";

impl fmt::Display for Tables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut counts = Table::new(1, ["", "paper", "Figure 5", "Figure 4, compiled"]);
        for row in &self.table1 {
            let figures = [row.paper, row.figure5, row.compiled_figure4].map(grouped);
            counts.row([row.figure.into()].into_iter().chain(figures));
        }
        writeln!(f, "Table 1: (mklist 10000), with 10 frames of 512 words for each space, and FIFO")?;
        writeln!(f, "{counts}{TABLE_1_NOTES}\n")?;

        let mut costs = Table::new(
            1,
            ["--policy", "heap faults", "stack faults", "cycles", "translation", "policy", "fault", "store"],
        );
        for row in &self.policies {
            let faults = [row.heap_faults, row.stack_faults];
            let cycles = [row.cycles, row.translation, row.upkeep, row.fault, row.store];
            costs.row([row.policy.into()].into_iter().chain(faults.into_iter().chain(cycles).map(grouped)));
        }
        writeln!(f, "What Figure 5 costs in cycles, which the paper could not measure\n{costs}")?;

        let mut collisions = Table::new(0, ["symbols", "linear", "paper", "double", "paper"]);
        for row in &self.table2 {
            collisions.row([
                row.symbols.to_string(),
                format!("{:.0}", row.linear),
                row.paper_linear.to_string(),
                format!("{:.0}", row.double),
                row.paper_double.to_string(),
            ]);
        }
        let slots = SLOTS.join(", ");
        writeln!(
            f,
            "Table 2: collisions, as the mean of {} seeds in tables of about {slots} slots",
            SEEDS.len()
        )?;
        writeln!(f, "{collisions}{TABLE_2_NOTES}")
    }
}
