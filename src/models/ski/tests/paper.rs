//! The published timings, and the event counts of docs/fidelity.md.

use crate::system::{Build, Program, Report, System};
use crate::testing::{FACT, FIB, MICROCODE, SIGMA, evaluate, settings};
use crate::text::Source;

/// Source, expression, value, Table 8's seconds; S, K, I, B, C, traversals, redexes, externals, cells.
type Workload = (&'static str, &'static str, &'static str, f64, [u64; 9]);

const WORKLOADS: [Workload; 3] = [
    (SIGMA, "sigma 100", "5050", 3.89, [199, 0, 196, 199, 299, 1988, 797, 398, 896]),
    (FACT, "fact 5", "120", 1.98, [108, 0, 78, 286, 200, 1272, 277, 138, 702]),
    (FIB, "fib 10", "89", 5.94, [265, 0, 174, 441, 530, 3264, 1237, 618, 1501]),
];

fn events(report: &Report) -> Vec<u64> {
    report.measures.counts.values().copied().chain([report.measures.heap.allocated]).collect()
}

fn cycles(report: &Report, category: &str) -> u64 {
    report.measures.cycles.by_category[category]
}

#[test]
fn values_events_and_times_are_the_papers() {
    for (source, expression, value, seconds, counts) in WORKLOADS {
        let report = evaluate(source, expression, "rom=paper");
        assert_eq!((report.value(), events(&report)), (Some(value), counts.to_vec()));
        let [s, _, i, b, c, traversals, redexes, ..] = counts;
        assert_eq!(cycles(&report, "internal"), 26 * s + 3 * i + 19 * b + 20 * c);
        assert_eq!((cycles(&report, "traversal"), cycles(&report, "redex")), (3 * traversals, 4 * redexes));
        assert_eq!(report.cycles(), report.measures.cycles.by_category.values().sum::<u64>());
        assert!((report.cycles() as f64 / (seconds * 15_000.0) - 1.0).abs() < 0.06, "{expression}");
    }
}

#[test]
fn the_software_reducer_does_the_same_work_in_instructions() {
    for (source, expression, value, _, counts) in WORKLOADS {
        let report = evaluate(source, expression, "rom=software");
        assert_eq!((report.value(), events(&report)), (Some(value), counts.to_vec()));
        // ld, push; pop, jpn, ret.
        assert_eq!(cycles(&report, "redex"), (5 + 3 + 3 + 5 + 3) * counts[6]);
    }
}

#[test]
fn each_combinator_takes_its_time() {
    let cases = [("I 7", 3), ("K 7 0", 8), ("B I I 7", 19 + 3 + 3), ("C K 0 7", 20 + 8), ("S K K 7", 26 + 8)];
    for (expression, internal) in cases {
        let report = evaluate("", expression, "rom=paper");
        assert_eq!((report.value(), cycles(&report, "internal")), (Some("7"), internal), "{expression}");
    }
}

/// The eighteen instructions of Table 7, and the step that enters them.
#[test]
fn plus_takes_the_sum_of_its_instructions() {
    let table_7 = [3, 5, 6, 2, 3, 5, 3, 5, 3, 6, 2, 3, 3, 4, 5, 5, 5, 3];
    let report = evaluate("", "3 + 2", "rom=paper");
    assert_eq!((report.value(), cycles(&report, "external")), (Some("5"), 1 + table_7.iter().sum::<u64>()));
}

#[test]
fn the_wide_machine_takes_the_same_cycles_and_runs_fib_15() {
    for (source, expression, ..) in WORKLOADS {
        for rom in ["paper", "software"] {
            let on = |word| evaluate(source, expression, &format!("rom={rom} word={word}")).measures;
            assert_eq!(on(16), on(32));
        }
    }
    let report = evaluate(FIB, "fib 15", "rom=paper word=32");
    assert_eq!(report.value(), Some("987"));
    assert_eq!(events(&report), [2959, 0, 1970, 4931, 5918, 36490, 13809, 6904, 16767]);
}

#[test]
fn stack_size_changes_only_the_spill() {
    for (source, expression, value, ..) in WORKLOADS {
        let unspilled = evaluate(source, expression, "rom=paper stack=1000");
        assert_eq!(cycles(&unspilled, "spill"), 0);
        for size in [0, 1, 3, 4, 16, 64] {
            let mut report = evaluate(source, expression, &format!("rom=paper stack={size}"));
            let stack = report.measures.stack;
            let spill = report.measures.cycles.by_category.insert("spill".into(), 0);
            assert_eq!(spill, Some(2 * stack.overflows + stack.underflows + stack.read_misses));
            assert_eq!(report.measures.cycles.by_category, unspilled.measures.cycles.by_category);
            assert_eq!(report.value(), Some(value));
            assert!(size > 0 || (stack.overflows, stack.underflows) == (stack.pushes, stack.pops));
        }
    }
}

#[test]
fn an_idle_step_in_b_adds_one_cycle_for_each_b() {
    let step = "W0 -> [MAR];     count B";
    let slower = Source::new("slow.mc", &MICROCODE.replace(step, &format!("nop\n{step}")));
    for (source, expression, value, _, counts) in WORKLOADS {
        let (program, settings) =
            (Program::source(Some(Source::new("test.hs", source)), Some(expression)), settings("rom=paper"));
        let build = Build::with_microcode(&program, &settings, slower.clone()).unwrap();
        let report = System::load(build, &settings).unwrap().run_on(&[]);
        assert_eq!(report.value(), Some(value));
        assert_eq!(report.cycles(), evaluate(source, expression, "rom=paper").cycles() + counts[3]);
    }
}

#[test]
fn too_few_arguments_leave_the_partial_application() {
    let terms = ["S", "S K", "S K K", "K", "K 1", "I", "B 1", "B 1 2", "C 1 2", "(+)", "(+) 1", "(<) 2"];
    for rom in ["rom=paper", "rom=software"] {
        for term in terms {
            assert_eq!(
                evaluate("", term, rom).value(),
                Some(term.replace("(+)", "+").replace("(<)", "<").as_str())
            );
        }
        assert_eq!(evaluate("", r"\x -> if 1 then 2 else x", rom).value(), Some("if 1 2"));
        assert_eq!(evaluate("", r"\x y -> if 0 then x else y", rom).value(), Some("if 0"));
        assert_eq!(evaluate("", "(if 1 then (+) 1 else K) 2", rom).value(), Some("3"));
    }
}

#[test]
fn the_heap_has_exactly_the_cells_asked_for() {
    for rom in ["paper", "software"] {
        assert_eq!(evaluate(FIB, "fib 10", &format!("rom={rom} heap=1501")).value(), Some("89"));
        assert!(
            evaluate(FIB, "fib 10", &format!("rom={rom} heap=1500"))
                .error()
                .unwrap()
                .contains("heap exhausted")
        );
    }
}

#[test]
fn the_cycle_limit_is_exact() {
    // One redex, one traversal, one I.
    assert_eq!(evaluate("", "I 7", "rom=paper max_cycles=10").value(), Some("7"));
    assert_eq!(evaluate("", "I 7", "rom=paper max_cycles=9").error.unwrap().cycle, 9);
}

#[test]
fn a_partial_application_is_shown_without_its_indirections() {
    let source = "pass n f = if n == 0 then f else pass (n - 1) f\ntwice f x = f (f x)";
    let cases = [
        ("I (I K) 2", "K 2"),
        ("K (K K 0) 0 2", "K 2"),
        ("pass 200 K 2", "K 2"),
        ("twice twice twice I S (K 1)", "S (K 1)"),
        (r"(\y -> if y == 3 then K y else I) (1 + 2)", "K 3"),
    ];
    for rom in ["paper", "software", "standard"] {
        for (expression, value) in cases {
            assert_eq!(evaluate(source, expression, &format!("rom={rom}")).value(), Some(value), "{rom}");
        }
        let error = evaluate("", "1 + I (I K) 2", &format!("rom={rom}")).error.unwrap().message;
        assert!(error.contains(" K 2,") || error.starts_with("K 2 is"), "{error}");
    }
}
