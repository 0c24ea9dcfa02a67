//! `rbeth sweep`, `merge`, `profile`, `trace` and `bench`

use std::io::{self, Write};
use std::path::Path;

use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};

use super::args::experiment::{MergeArgs, ProfileArgs, ResultArgs, SweepArgs, TraceArgs};
use super::output::{self, format_of, is_stdout, keep_apart, stream};
use super::{Outcome, PROGRAM_FAILED};
use crate::experiment::profile::Part;
use crate::experiment::sweep::{self, Format, Results, Sweep};
use crate::experiment::{paper, profile, trace};
use crate::host::save;
use crate::system::{Failure, System, Terminals};
use crate::text::{Diagnostic, grouped};

/// Each thread of a sweep compiles, so it gets as much as a main thread.
const STACK_BYTES: usize = 8 << 20;

impl ResultArgs {
    /// Finds what would go wrong with the outputs, before the time is spent.
    fn check(&self) -> Result<(), Diagnostic> {
        let (output, plot) = (self.output.as_deref(), self.plot.as_deref());
        if output.is_some() && output == plot {
            return Err(Diagnostic::new("the plot would overwrite the output"));
        }
        let is_picture = |path: &Path, kinds: &[&str]| {
            path.extension().is_some_and(|it| kinds.iter().any(|kind| it.eq_ignore_ascii_case(kind)))
        };
        if plot.is_some_and(|path| is_picture(path, &["png", "pdf", "jpg", "jpeg"]))
            || output.is_some_and(|path| is_picture(path, &["svg"]))
        {
            return Err(Diagnostic::new("--plot writes SVG, and -o the table").help("name the plot OUT.svg"));
        }
        [output, plot]
            .into_iter()
            .flatten()
            .try_for_each(|path| keep_apart(path).and(output::check_folder(path)))
    }

    fn write(&self, results: &Results) -> Outcome {
        let usual = if results.sharded { Format::Json } else { Format::Table };
        let format = self.format.or(format_of(self.output.as_deref())).unwrap_or(usual);
        results.check_figures(&self.show)?;
        if let Some(path) = &self.plot {
            output::emit(Some(path), sweep::plot(results, self.against.as_deref(), &self.show)?)?;
        }
        stream(self.output.as_deref(), |out| results.write(format, &self.show, out))?;
        let [all, reused, failed] =
            [results.rows.len(), results.reused, results.failures()].map(|count| grouped(count as u64));
        if results.reused > 0 {
            writeln!(io::stderr(), "{reused} of {all} points were finished before")?;
        }
        let disputes = results.disputes();
        for dispute in &disputes {
            writeln!(io::stderr(), "{dispute}")?;
        }
        if results.failures() > 0 {
            writeln!(io::stderr(), "error: {failed} of {all} points failed; their rows say why")?;
        }
        Ok(if results.failures() > 0 || !disputes.is_empty() { PROGRAM_FAILED } else { 0 })
    }
}

pub fn sweep(args: &SweepArgs) -> Outcome {
    let threads = rayon::ThreadPoolBuilder::new().num_threads(args.jobs.unwrap_or(0).into());
    threads.stack_size(STACK_BYTES).use_current_thread().build_global().map_err(io::Error::other)?;
    let sweep = Sweep::open(&args.file)?;
    args.results.check()?;
    args.results.plot.iter().try_for_each(|_| sweep.check_plot(args.results.against.as_deref()))?;
    output::warn(sweep.warnings());
    // The bar shows only on a terminal.
    let bar = ProgressBar::new(sweep.points(args.shard).len() as u64);
    bar.set_style(
        ProgressStyle::with_template("{wide_bar} {pos}/{len} points, {eta} left")
            .map_err(io::Error::other)?,
    );
    bar.tick();
    let results =
        sweep.run(args.shard, args.results.output.as_deref().filter(|path| !is_stdout(path)), || bar.inc(1));
    bar.finish_and_clear();
    args.results.write(&results?)
}

pub fn merge(args: &MergeArgs) -> Outcome {
    let results = sweep::merge(&args.shards)?;
    args.results.check()?;
    args.results.write(&results)
}

fn ended(failure: Option<&Failure>) -> Outcome {
    failure.map_or(Ok(0), |failure| Ok(writeln!(io::stderr(), "error: {failure}").map(|()| PROGRAM_FAILED)?))
}

pub fn profile(args: &ProfileArgs) -> Outcome {
    let mut system = System::new(&args.program.open()?, &args.machine.settings()?)?;
    output::warn(system.build.warnings());
    system.machine.state.io.store.blocks = args.devices.blocks(&system.settings)?;
    let mut input = Terminals::open(&args.devices.lines)?;
    args.folded.as_deref().map_or(Ok(()), keep_apart)?;
    let profile = profile::profile(&mut system, &mut input)?;
    match args.folded.as_deref() {
        Some(path) if is_stdout(path) && args.json => {
            return Err(Diagnostic::new("--json and --folded cannot both have stdout").into());
        }
        Some(path) if is_stdout(path) => {
            return output::print(&profile.folded).and(ended(profile.report.error.as_ref()));
        }
        Some(path) => save(path, profile.folded.as_bytes())?,
        None => {}
    }
    if args.json {
        output::print_json(&profile)?;
    } else {
        let parts = if args.by.is_empty() { Part::value_variants() } else { &args.by };
        let tables: String =
            parts.iter().map(|&part| format!("\n{}", profile.text(part, args.top))).collect();
        output::print(format!("{} cycles\n{tables}", grouped(profile.report.cycles())))?;
        output::advise(&profile.report);
    }
    ended(profile.report.error.as_ref())
}

pub fn trace(args: &TraceArgs) -> Outcome {
    let format = args.format.or(format_of(args.output.as_deref())).unwrap_or(trace::Format::Text);
    let options = trace::Options {
        unit: args.by,
        format,
        window: args.from..args.to.unwrap_or(u64::MAX),
        boot: args.boot,
    };
    if options.window.is_empty() {
        return Err(Diagnostic::new("the window has no cycles: --to must be above --from").into());
    } else if format == trace::Format::Vcd && args.by != trace::Unit::Micro {
        return Err(Diagnostic::new("a VCD has every cycle, so --by does not apply to it").into());
    }
    let mut system = System::new(&args.program.open()?, &args.machine.settings()?)?;
    output::warn(system.build.warnings());
    system.machine.state.io.store.blocks = args.devices.blocks(&system.settings)?;
    let mut input = Terminals::open(&args.devices.lines)?;
    let ending = stream(args.output.as_deref(), |out| trace::trace(&mut system, &mut input, &options, out))?;
    let total = system.machine.tally().total;
    if ending.is_some() && args.from > 0 && total <= args.from && !args.boot {
        writeln!(io::stderr(), "the run ends at cycle {}, before the window", grouped(total))?;
    }
    ended(ending.and_then(|ending| system.failure(ending)).as_ref())
}

pub fn bench(model: &str, json: bool) -> Outcome {
    let tables = paper::of_model(model)?;
    output::print(if json { tables.json + "\n" } else { tables.text })
}
