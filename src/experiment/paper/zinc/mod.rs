//! The ZINC paper's examples, and its claim about curried calls. It has no measurements of its own.

mod examples;
mod published;
mod text;

use serde::Serialize;

use super::{checked, run, settings};
use crate::system::{Program, Report, Settings, System};
use crate::text::{Result, Source, builtin};
use examples::Worked;
use published::{EXAMPLES, ORDER_DECLARATIONS, ORDERS};

const MICROCODE: (&str, &str) = ("microcode", "zinc");
const TUNED: [(&str, &str); 3] = [("microcode", "tuned"), ("rom", "tuned"), ("abstraction", "primed")];

/// The ways to call a function of three arguments, as its parameters and a call.
const CALLS: [(&str, &str, &str); 3] = [
    ("curried", "a b c", "add n n n"),
    ("one at a time", "a b c", "let val f = add n val g = f n in g n end"),
    ("tuple", "(a, b, c)", "add (n, n, n)"),
];
const ROUNDS: u64 = 100;

#[derive(Serialize)]
pub struct Tables {
    order: Vec<Order>,
    examples: Vec<Worked>,
    calls: Vec<Call>,
    programs: Vec<Workload>,
}

#[derive(Serialize)]
struct Order {
    expression: &'static str,
    order: &'static str,
    translation: &'static str,
    paper: &'static str,
    ours: String,
}

/// What one call costs, with the function's body.
#[derive(Serialize)]
struct Call {
    form: &'static str,
    expression: &'static str,
    closures: u64,
    blocks: u64,
    rom_cycles: u64,
    microcode_cycles: u64,
}

#[derive(Serialize)]
struct Workload {
    program: &'static str,
    value: String,
    rom_cycles: u64,
    microcode_cycles: u64,
    /// The same program in Haskell, on the tuned machine.
    graph_reduction_cycles: u64,
}

fn load(declarations: &str, expression: &str, settings: &Settings) -> Result<System> {
    System::new(&Program::source(Some(Source::new("bench.sml", declarations)), Some(expression)), settings)
}

pub fn tables() -> Result<Tables> {
    Ok(Tables {
        order: ORDERS.iter().map(order).collect::<Result<_>>()?,
        examples: EXAMPLES.iter().map(examples::work).collect::<Result<_>>()?,
        calls: CALLS.into_iter().map(call).collect::<Result<_>>()?,
        programs: ["sigma", "fact", "fib"].into_iter().map(workload).collect::<Result<_>>()?,
    })
}

fn order(case: &published::Order) -> Result<Order> {
    let &published::Order { expression, order, translation, raises } = case;
    let caught = format!("(ignore ({expression}); \"nothing\") handle raised => exnName raised");
    let report =
        checked(load(ORDER_DECLARATIONS, &caught, &settings(&[("translation", translation)])?)?.run_on(&[]))?;
    let ours = report.value.unwrap_or_default().replace('"', "");
    Ok(Order { expression, order, translation, paper: raises, ours })
}

/// A loop with the call, less the same loop without it.
fn call((form, parameters, expression): (&'static str, &str, &'static str)) -> Result<Call> {
    let run = |body: &str, machine: &[(&str, &str)]| {
        let program = format!(
            "fun add {parameters} = a + b + c  fun loop n = if n = 0 then 0 else ({body}; loop (n - 1))"
        );
        checked(load(&program, &format!("loop {ROUNDS}"), &settings(machine)?)?.run_on(&[]))
    };
    let each = |machine: &[(&str, &str)], figure: fn(&Report) -> u64| {
        Result::Ok((figure(&run(expression, machine)?) - figure(&run("()", machine)?)) / ROUNDS)
    };
    Ok(Call {
        form,
        expression,
        closures: each(&[], |report| report.measures.counts["closure"])?,
        blocks: each(&[], |report| report.measures.heap.allocated)?,
        rom_cycles: each(&[], Report::cycles)?,
        microcode_cycles: each(&[MICROCODE], Report::cycles)?,
    })
}

fn workload(program: &'static str) -> Result<Workload> {
    let run = |file: String, machine: &[(&str, &str)]| run(builtin::file(&file), None, machine);
    let in_rom = run(format!("zinc/{program}.sml"), &[])?;
    Ok(Workload {
        program,
        value: in_rom.output.trim_end().into(),
        rom_cycles: in_rom.cycles(),
        microcode_cycles: run(format!("zinc/{program}.sml"), &[MICROCODE])?.cycles(),
        graph_reduction_cycles: run(format!("paper/{program}.hs"), &TUNED)?.cycles(),
    })
}
