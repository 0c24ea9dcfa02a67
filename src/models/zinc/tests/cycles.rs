//! Costs, added up by hand from the ROM's and the microcode's sources.

use super::{MICROCODE, evaluate};

/// What one more round adds to a figure. The chip is large, so nothing spills.
fn round(declarations: &str, function: &str, machine: &str, figure: fn(&crate::Report) -> u64) -> u64 {
    let run = |rounds| {
        evaluate(declarations, &format!("({function} {rounds}; 0)"), &format!("stack=999 {machine}"))
    };
    figure(&run(21)) - figure(&run(20))
}

fn cycles(declarations: &str, function: &str, machine: &str) -> u64 {
    round(declarations, function, machine, crate::Report::cycles)
}

fn closures(declarations: &str, function: &str, machine: &str) -> u64 {
    round(declarations, function, machine, |report| report.measures.counts["closure"])
}

const SIGMA: &str = "fun sigma n = if n = 1 then 1 else n + sigma (n - 1)";

/// Grab0, Access0, a branch that is taken, PushAccess0, Reduce, AddConst, Push, Branch, AddInt, Return.
#[test]
fn a_level_of_sigma() {
    let in_rom = [18, 14, 24, 13, 34, 27, 13, 12, 32, 23];
    let after_the_fetch = [1, 1, 5, 1, 5, 2, 1, 3, 2, 3];
    assert_eq!(evaluate(SIGMA, "sigma 100", "").value(), Some("5050"));
    assert_eq!(cycles(SIGMA, "sigma", ""), in_rom.iter().sum::<u64>());
    assert_eq!(
        cycles(SIGMA, "sigma", MICROCODE),
        after_the_fetch.iter().map(|cycles| 2 + cycles).sum::<u64>()
    );
}

/// Grab0, Grab1, Access1, a branch that is taken, AddConst, Push, PushAccess1, Access0, MakeBlock2, Push, Branch.
#[test]
fn a_loop_that_builds_a_list() {
    let build = "fun build list n = if n = 0 then list else build (n :: list) (n - 1)";
    let after_the_fetch = [1, 1, 1, 5, 2, 1, 1, 1, 15, 1, 3];
    assert_eq!(evaluate(build, "build [] 3", MICROCODE).value(), Some("[1, 2, 3]"));
    assert_eq!(
        cycles(build, "build []", MICROCODE),
        after_the_fetch.iter().map(|cycles| 2 + cycles).sum::<u64>()
    );
    assert_eq!(round(build, "build []", "", |report| report.measures.heap.allocated), 1);
}

#[test]
fn saturated_calls_build_no_closure() {
    let program = "fun add a b c = a + b + c
                   fun staged a = let val twice = a + a in fn b => fn c => twice + b + c end
                   fun loop f n = if n = 0 then 0 else f n n n + loop f (n - 1)";
    for machine in ["", MICROCODE] {
        assert_eq!(closures(program, "loop add", machine), 0);
        assert_eq!(closures(program, "loop staged", machine), 0);
        assert_eq!(closures(program, "loop (fn a => if a > 0 then add a else add 0)", machine), 0);
    }
    // Two for f, and one for loop.
    assert_eq!(closures(program, "loop add", "translation=naive"), 3);
    assert_eq!(closures(program, "loop add", "translation=simple"), 0);
}

#[test]
fn tail_calls_use_no_stack() {
    let program = "fun even 0 = true | even n = odd (n - 1) and odd 0 = false | odd n = even (n - 1)
                   fun through k n = if n = 0 then k 0 else through (fn x => k x) (n - 1)
                   fun again n = if n = 0 then 0 else (raise Div) handle Div => again (n - 1)
                   fun wide a b c d e f g h i n = if n = 0 then a else wide b c d e f g h i a (n - 1)
                   fun count n = let val i = ref n in while !i > 0 do i := !i - 1 end";
    for machine in ["", MICROCODE, "translation=simple", "translation=naive"] {
        for function in ["even", "through ~", "again", "wide 1 2 3 4 5 6 7 8 9", "count"] {
            let depth = round(program, function, machine, |report| report.measures.stack.max_depth.into());
            assert_eq!(depth, 0, "{function} {machine}");
        }
    }
}
