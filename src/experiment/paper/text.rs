//! The tables, for a terminal.

use std::fmt;

use super::{Tables, Time};
use crate::text::{Table, grouped};

const TIME_HEADER: [&str; 5] = ["paper cycles", "our cycles", "paper s", "our s", "difference"];

fn percent(difference: f64) -> String {
    format!("{difference:+.1}%")
}

/// A row of labels and then a time.
fn timed(labels: &[&str], time: &Time) -> Vec<String> {
    let figures = [
        grouped(time.paper_cycles),
        grouped(time.cycles),
        format!("{:.2}", time.paper_seconds),
        format!("{:.2}", time.seconds),
        percent(time.difference_percent),
    ];
    labels.iter().map(|label| (*label).to_owned()).chain(figures).collect()
}

impl fmt::Display for Tables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Seconds are the paper's: 100 runs at 1.5 MHz. Hardware is --rom paper.\n")?;

        let mut times = Table::new(2, ["program", "reducer"].iter().chain(&TIME_HEADER));
        let mut ratios = Table::new(1, ["program", "value", "paper ratio", "our ratio", "difference"]);
        for row in &self.table8 {
            times.row(timed(&[row.program, "software"], &row.software));
            times.row(timed(&["", "hardware"], &row.hardware));
            let ratio = &row.ratio;
            let figures = [
                format!("{:.1}", ratio.paper),
                format!("{:.1}", ratio.ours),
                percent(ratio.difference_percent),
            ];
            ratios.row([row.program.to_owned(), row.value.clone()].into_iter().chain(figures));
        }
        writeln!(f, "Table 8: run time, measured on the paper's board\n\n{times}\n{ratios}")?;
        writeln!(f, "The paper does not print its software reducer. Ours is written afresh and spends")?;
        writeln!(f, "fewer cycles on each step (Table 9), so microcode gains less over it.\n")?;

        let mut split = Table::new(3, ["program", "reducer", "part"].iter().chain(&TIME_HEADER));
        for row in &self.table9 {
            for (number, (column, time)) in row.columns.iter().enumerate() {
                let labels = if number == 0 { [row.program, row.reducer, column] } else { ["", "", column] };
                split.row(timed(&labels, time));
            }
        }
        writeln!(
            f,
            "Table 9: where the time goes, by the paper's simulator. Totals include spills.\n\n{split}"
        )?;

        let mut times = Table::new(1, ["program", "stack"].iter().chain(&TIME_HEADER));
        let mut spills = Table::new(
            1,
            ["program", "stack", "paper %", "our %", "difference", "without PC and mark", "difference"],
        );
        for point in &self.table10 {
            let (program, stack) =
                (if point.stack == 0 { point.program } else { "" }, point.stack.to_string());
            times.row(timed(&[program, &stack], &point.time));
            let beside =
                |ours: f64| [format!("{ours:.1}"), format!("{:+.1}", ours - point.paper_spill_percent)];
            let rates = [point.spill_percent, point.spill_percent_without_pc_and_mark].map(beside).concat();
            spills.row(
                [program.into(), stack, format!("{:.1}", point.paper_spill_percent)].into_iter().chain(rates),
            );
        }
        writeln!(
            f,
            "Table 10: time by the words of stack on the chip. fib 15 runs with --word 32.\n\n{times}"
        )?;
        writeln!(
            f,
            "Table 10: the percentage of pushes and pops that spill. Differences are in points.\n\n{spills}"
        )?;
        writeln!(f, "Each redex pushes PC and a mark, as the paper's Table 5 says. The last two columns")?;
        writeln!(f, "replay the same run's accesses without those two, as the paper's estimate may have.")
    }
}
