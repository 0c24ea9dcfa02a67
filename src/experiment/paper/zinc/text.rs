//! The tables, for a terminal.

use std::fmt;

use super::Tables;
use super::published::ORDER_DECLARATIONS;
use crate::text::{Table, grouped};

impl fmt::Display for Tables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut order =
            Table::new(5, ["expression", "order", "--translation", "paper raises", "ours raises"]);
        for row in &self.order {
            order.row([row.expression, row.order, row.translation, row.paper, &row.ours]);
        }
        writeln!(f, "Section 3.2: the order of evaluation\n{ORDER_DECLARATIONS}\n{order}")?;

        for example in &self.examples {
            let mut states = Table::new(4, ["code", "accumulator", "environment", "stack"]);
            example.states.iter().for_each(|state| states.row(state.columns()));
            let verdict = if example.agrees { "as in the paper" } else { "NOT as in the paper" };
            writeln!(f, "Section {}: {}, with --translation simple", example.section, example.expression)?;
            writeln!(f, "{}\n{states}value {}; {verdict}\n", example.code, example.value)?;
        }
        writeln!(
            f,
            "<c, e> is a frame and (c, e) a closure. In 8.1 the paper prints Access(1) for ConstInt(1).\n"
        )?;

        let mut calls =
            Table::new(2, ["form", "call", "closures", "blocks", "ROM cycles", "microcode cycles"]);
        for row in &self.calls {
            let figures = [row.closures, row.blocks, row.rom_cycles, row.microcode_cycles].map(grouped);
            calls.row([row.form, row.expression].map(String::from).into_iter().chain(figures));
        }
        writeln!(
            f,
            "Section 3: one call of a + b + c. The paper expects k - 1 closures for k arguments one at a time,"
        )?;
        writeln!(f, "and a curried call to be as fast as any other.\n{calls}")?;

        let mut programs =
            Table::new(1, ["program", "value", "ROM", "microcode", "share", "tuned graph reduction"]);
        for row in &self.programs {
            programs.row([
                row.program.into(),
                row.value.clone(),
                grouped(row.rom_cycles),
                grouped(row.microcode_cycles),
                format!("{:.0}%", 100.0 * row.microcode_cycles as f64 / row.rom_cycles as f64),
                grouped(row.graph_reduction_cycles),
            ]);
        }
        write!(f, "Cycles for the RBETH paper's programs, with the printing of their values\n{programs}")
    }
}
