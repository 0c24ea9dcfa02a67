//! Table 10: time and spills by the size of the stack on the chip.

use serde::Serialize;

use super::published::{STACK_ROWS, STACK_SIZES};
use super::{Time, checked, load};
use crate::arch::microword::BBus;
use crate::machine::{Step, View};
use crate::system::{Settings, Terminals};
use crate::text::{Diagnostic, Result};

#[derive(Serialize)]
pub struct StackPoint {
    pub program: &'static str,
    pub stack: u32,
    #[serde(flatten)]
    pub time: Time,
    pub spill_percent: f64,
    pub spill_percent_without_pc_and_mark: f64,
    pub paper_spill_percent: f64,
}

/// A second chip, which sees every push and pop of a run but those of `redex` itself.
#[derive(Default)]
struct SpineOnly {
    held: u32,
    accesses: u64,
    spills: u64,
}

impl SpineOnly {
    fn see(&mut self, step: &Step, view: View) {
        let (word, size) = (view.hardware.word(step.at), view.hardware.dimensions.stack);
        if step.cancelled.is_some() || view.category_of(step) == "redex" || !word.push && word.b != BBus::Pop
        {
            return;
        }
        let held = if word.push { size.min(self.held + 1) } else { self.held.saturating_sub(1) };
        self.accesses += 1;
        self.spills += u64::from(held == self.held);
        self.held = held;
    }
}

pub fn table() -> Result<Vec<StackPoint>> {
    let mut points = Vec::new();
    for row in &STACK_ROWS {
        for (column, stack) in STACK_SIZES.into_iter().enumerate() {
            let settings = Settings::default()
                .with("rom", "paper")?
                .with("word", row.word)?
                .with("stack", &stack.to_string())?;
            let (mut system, mut shadow) = (load(row.file, row.expression, &settings)?, SpineOnly::default());
            let observed = system.observe(&mut Terminals::given(&[]), |step, view| {
                shadow.see(step, view);
                false
            });
            observed.map_err(|cause| Diagnostic::new(cause.to_string()))?;
            let report = checked(system.run_on(&[]))?;
            points.push(StackPoint {
                program: row.expression,
                stack,
                time: Time::new(report.cycles(), row.seconds[column]),
                spill_percent: report.measures.stack.spill_rate(),
                spill_percent_without_pc_and_mark: 100.0 * shadow.spills as f64 / shadow.accesses as f64,
                paper_spill_percent: row.spill_percent[column],
            });
        }
    }
    Ok(points)
}
