//! The tables, for a terminal.

use std::fmt;

use super::{Figure, Tables};
use crate::text::{Table, grouped};

const HEAP_NOTES: &str = "\
The programs are ours, and do the report's four jobs. A collection costs 22 cycles for every cell of the heap, and
the forms are short assembly where the report's are C, so our collector's share is larger. As in the report, finding
free cells by their tags counts as evaluation. Its merge sort is slower in 80,000 cells than in 8,000, which it puts
down to the host's paging; this machine does not page.";

const INTERPRETER_NOTES: &str = "\
The report's interpreter is Berkeley FP, which runs on Franz Lisp with Lisp's own heap. Ours walks the parse tree in
assembly, with the threaded code's primitives and collector. So our ratio is what threading alone buys.";

impl Figure {
    fn percent(&self) -> String {
        format!("{:.1}% ({:.1}%)", self.ours, self.paper)
    }

    fn ratio(&self) -> String {
        format!("{:.2} ({:.2})", self.ours, self.paper)
    }
}

impl fmt::Display for Tables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut heaps = Table::new(
            1,
            ["program", "cells", "evaluation", "collector", "collections", "its share", "time over 80,000's"],
        );
        for row in &self.heaps {
            let cycles = row.cycles;
            let counts =
                [row.heap.into(), cycles.evaluation, cycles.collector, cycles.collections].map(grouped);
            let figures = [row.collector_percent.percent(), row.over_largest_heap.ratio()];
            heaps.row([row.program.into()].into_iter().chain(counts).chain(figures));
        }
        writeln!(f, "Cycles at 32 bits, without printing. The report's figures are in brackets.\n")?;
        writeln!(f, "Tables 1 and 2: 20x20 matrices, 500 numbers and 13 disks\n{heaps}{HEAP_NOTES}\n")?;

        let mut interpreters = Table::new(
            1,
            ["program", "threaded", "collector", "interpreted", "collector", "ratio", "compiled Lisp's"],
        );
        for row in &self.interpreters {
            interpreters.row([
                row.program.into(),
                grouped(row.threaded.evaluation + row.threaded.collector),
                row.threaded_collector_percent.percent(),
                grouped(row.interpreted.evaluation + row.interpreted.collector),
                row.interpreted_collector_percent.percent(),
                row.interpreted_over_threaded.ratio(),
                format!("({:.2})", row.paper_compiled_over_threaded),
            ]);
        }
        writeln!(f, "Tables 3 and 4: 10x10 matrices, 100 numbers and 10 disks, in 1,000 cells")?;
        writeln!(f, "{interpreters}{INTERPRETER_NOTES}")
    }
}
