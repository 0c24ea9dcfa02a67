//! The fpc report's Tables 1 to 4. Its seconds are another machine's, so shares and ratios are compared.

mod published;
mod text;

use rayon::prelude::*;
use serde::Serialize;

use super::run;
use crate::arch::image::GC_CATEGORY;
use crate::text::{Result, builtin};
use published::{Argument, HEAPS, JOBS, Job, SMALL_HEAP, Seconds};

#[derive(Serialize)]
pub struct Tables {
    /// Tables 1 and 2.
    heaps: Vec<ByHeap>,
    /// Tables 3 and 4.
    interpreters: Vec<ByInterpreter>,
}

/// Without the printing of the result.
#[derive(Clone, Copy, Serialize)]
struct Cycles {
    evaluation: u64,
    collector: u64,
    collections: u64,
}

#[derive(Serialize)]
struct Figure {
    ours: f64,
    paper: f64,
}

#[derive(Serialize)]
struct ByHeap {
    program: &'static str,
    heap: u32,
    cycles: Cycles,
    collector_percent: Figure,
    over_largest_heap: Figure,
}

#[derive(Serialize)]
struct ByInterpreter {
    program: &'static str,
    threaded: Cycles,
    interpreted: Cycles,
    threaded_collector_percent: Figure,
    interpreted_collector_percent: Figure,
    interpreted_over_threaded: Figure,
    paper_compiled_over_threaded: f64,
}

impl Cycles {
    fn total(self) -> f64 {
        (self.evaluation + self.collector) as f64
    }
}

impl Seconds {
    fn total(self) -> f64 {
        self.0 + self.1
    }
}

fn collector_percent(ours: Cycles, paper: Seconds) -> Figure {
    Figure { ours: 100.0 * ours.collector as f64 / ours.total(), paper: 100.0 * paper.1 / paper.total() }
}

fn measure(job: &Job, expression: Option<&str>, rom: &str, heap: u32) -> Result<Cycles> {
    let file = builtin::file(&format!("fp/{}.fp", job.name));
    let report = run(file, expression, &[("word", "32"), ("rom", rom), ("heap", &heap.to_string())])?;
    Ok(Cycles {
        evaluation: report.cycles() - report.cycles_in(GC_CATEGORY) - report.cycles_in("print"),
        collector: report.cycles_in(GC_CATEGORY),
        collections: report.measures.heap.collections,
    })
}

pub fn tables() -> Result<Tables> {
    let heaps: Vec<Vec<ByHeap>> = JOBS.par_iter().map(by_heap).collect::<Result<_>>()?;
    Ok(Tables {
        heaps: heaps.into_iter().flatten().collect(),
        interpreters: JOBS.par_iter().map(by_interpreter).collect::<Result<_>>()?,
    })
}

fn by_heap(job: &Job) -> Result<Vec<ByHeap>> {
    let runs: Vec<Cycles> =
        HEAPS.iter().map(|&heap| measure(job, None, "fp", heap)).collect::<Result<_>>()?;
    let largest = HEAPS.len() - 1;
    let row = |size: usize| ByHeap {
        program: job.name,
        heap: HEAPS[size],
        cycles: runs[size],
        collector_percent: collector_percent(runs[size], job.by_heap[size]),
        over_largest_heap: Figure {
            ours: runs[size].total() / runs[largest].total(),
            paper: job.by_heap[size].total() / job.by_heap[largest].total(),
        },
    };
    Ok((0..HEAPS.len()).map(row).collect())
}

fn by_interpreter(job: &Job) -> Result<ByInterpreter> {
    let application = format!("{} : {}", job.function, object(job.small));
    let threaded = measure(job, Some(&application), "fp", SMALL_HEAP)?;
    let interpreted = measure(job, Some(&application), "fp-tree", SMALL_HEAP)?;
    Ok(ByInterpreter {
        program: job.name,
        threaded,
        interpreted,
        threaded_collector_percent: collector_percent(threaded, job.threaded),
        interpreted_collector_percent: collector_percent(interpreted, job.interpreted),
        interpreted_over_threaded: Figure {
            ours: interpreted.total() / threaded.total(),
            paper: job.interpreted.total() / job.threaded.total(),
        },
        paper_compiled_over_threaded: job.compiled.total() / job.threaded.total(),
    })
}

/// The numbers are the same each time, and in no order.
fn object(argument: Argument) -> String {
    let mut state = 1_u64;
    let mut number = |below: u64| {
        state = state * 48_271 % 0x7FFF_FFFF;
        (state % below).to_string()
    };
    match argument {
        Argument::Matrices(size) => sequence(2, || sequence(size, || sequence(size, || number(10)))),
        Argument::Numbers(count) => sequence(count, || number(1000)),
        Argument::Disks(count) => count.to_string(),
    }
}

fn sequence(length: usize, element: impl FnMut() -> String) -> String {
    format!("<{}>", Vec::from_iter(std::iter::repeat_with(element).take(length)).join(" "))
}
