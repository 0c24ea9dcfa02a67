//! Traces, written as the run goes.

mod lines;
mod waves;

use std::io::{self, Write};
use std::ops::Range;

use crate::arch::image::BOOT_CATEGORY;
use crate::machine::{Step, View};
use crate::system::{Ending, System, Terminals};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Unit {
    Micro,
    Instruction,
    /// One of the model's own instructions, with what it leaves
    Reduction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    /// An object a line
    #[value(alias = "json")]
    Jsonl,
    /// The datapath's signals, for GTKWave
    Vcd,
}

pub struct Options {
    pub unit: Unit,
    pub format: Format,
    /// The cycles at which the steps that are shown start.
    pub window: Range<u64>,
    /// Whether the boot is shown, and counted.
    pub boot: bool,
}

trait Recorder {
    /// Takes in a step that started at a cycle. One that is not to be shown has none.
    fn record(&mut self, cycle: Option<u64>, step: &Step, view: View) -> io::Result<()>;

    fn finish(&mut self) -> io::Result<()>;
}

/// Returns how the run ended, if it did within the window.
pub fn trace(
    system: &mut System,
    input: &mut Terminals,
    options: &Options,
    out: &mut dyn Write,
) -> io::Result<Option<Ending>> {
    let now = |system: &System| {
        if options.boot { system.machine.state.clock } else { system.machine.tally().total }
    };
    // A rewrite may have begun long before the window, so only those are followed from the start.
    while options.unit != Unit::Reduction && now(system) < options.window.start {
        if system.skip(input, options.window.start - now(system))?.is_some() {
            break;
        }
    }
    let mut recorder: Box<dyn Recorder> = match options.format {
        Format::Vcd => Box::new(waves::Waves::new(system, out)?),
        format => Box::new(lines::Lines::new(system, options.unit, format == Format::Jsonl, out)),
    };
    let (mut cycle, mut written) = (now(system), Ok(()));
    let ending = system.observe(input, |step, view| {
        let shown =
            options.window.contains(&cycle) && (options.boot || view.category_of(step) != BOOT_CATEGORY);
        written = recorder.record(shown.then_some(cycle), step, view);
        cycle += if options.boot { step.cycles.into() } else { view.counted(step) };
        written.is_err() || cycle >= options.window.end
    })?;
    written.and_then(|()| recorder.finish()).map(|()| ending)
}
