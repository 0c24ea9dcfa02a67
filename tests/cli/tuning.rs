//! Abstraction algorithms, the tuned machine and the tutorial.

use serde_json::{Value, json};

use crate::cases::haskell;
use crate::{Folder, rbeth, read, repository};

fn cycles(report: &Value) -> u64 {
    report["cycles"]["total"].as_u64().unwrap()
}

#[test]
fn each_algorithm_follows_its_rules() {
    let cases = [
        ("ski", r"\x -> 1 x", "S (K 1) I"),
        ("turner", r"\x y -> 1 (2 x y) (y x)", "S (B S (B (B 1) 2)) (C I)"),
        ("primed", r"\x -> 1 (2 x) (3 x)", "S' 1 2 3"),
        ("primed", r"\x -> 1 (2 (3 x))", "B* 1 2 3"),
        ("primed", r"\x -> 1 (2 x) 3", "C' 1 2 3"),
        ("kiselyov", r"\x y z -> 1 x y z (2 x y z)", "S3 1 2"),
        ("kiselyov", r"\x y -> 1 (2 x y)", "B2 1 2"),
    ];
    for (algorithm, expression, term) in cases {
        let listing = rbeth(&["compile", "-e", expression, "--abstraction", algorithm]).ok();
        assert_eq!(listing.lines().next(), Some(format!("main = {term}").as_str()));
    }
}

#[test]
fn every_program_prints_the_same_under_every_abstraction_and_microprogram() {
    for abstraction in ["ski", "turner", "primed", "kiselyov"] {
        for (microcode, rom) in [("paper", "standard"), ("tuned", "tuned")] {
            let flags =
                ["--word", "32", "--abstraction", abstraction, "--microcode", microcode, "--rom", rom];
            for case in haskell() {
                let [micro, fast] =
                    ["micro", "fast"].map(|engine| case.run(&[&flags[..], &["--engine", engine]].concat()));
                assert_eq!((&micro.stdout, &micro.stderr), (&fast.stdout, &fast.stderr));
                case.check(fast);
            }
        }
    }
}

#[test]
fn a_combinator_that_is_absent_is_made_of_the_others() {
    let (folder, paper) = (Folder::default(), read(repository("microcode/paper.mc")));
    folder.write("sk.mc", paper.replace(".export \"B\", 3", "").replace(".export \"C\", 3", ""));
    let args = [
        repository("programs/paper/fact.hs"),
        "--rom".into(),
        "paper".into(),
        "--microcode".into(),
        "sk.mc".into(),
    ];
    let run = |command, more: &[&str]| {
        folder.rbeth(&[&[command], &args.each_ref().map(String::as_str)[..], more].concat())
    };
    assert!(run("compile", &[]).ok().contains("\nB = S (K S) K\n"));
    for abstraction in ["turner", "primed", "kiselyov"] {
        let report = run("run", &["--json", "--abstraction", abstraction]).json();
        assert_eq!(
            [&report["value"], &report["counts"]["B"], &report["counts"]["C"]],
            [&json!("120"), &json!(0), &json!(0)]
        );
    }
    folder.write("sk.mc", paper.replace(".export \"S\", 3", ""));
    run("run", &[]).fails(2, &["this needs `S`"]);
}

#[test]
fn the_tuned_machine_meets_its_goals() {
    let tuned = ["--json", "--machine", &repository("experiments/tuned.toml")];
    for name in ["sigma", "fact", "fib"] {
        let file = repository(&format!("programs/paper/{name}.hs"));
        let [paper, tuned] = [&["--json", "--rom", "paper"], &tuned]
            .map(|flags| rbeth(&[&["run", &file][..], flags].concat()).json());
        assert!(tuned["value"] == paper["value"] && 2 * cycles(&tuned) <= cycles(&paper), "{name}");
    }
    for case in crate::cases::cases("programs") {
        assert!(3 * cycles(&case.run(&tuned).json()) <= 2 * cycles(&case.run(&["--json"]).json()));
    }
}

/// The cycles are those of release 302f98b, on its own tuned machine at 32 bits.
#[test]
fn the_larger_programs_take_at_most_70_percent_of_their_released_cycles() {
    let released = [
        ("hamming", 939_915),
        ("huffman", 2_003_396),
        ("infer", 1_682_933),
        ("interp", 2_262_451),
        ("jugs", 1_647_680),
        ("life", 831_931),
        ("primes", 545_199),
        ("queens", 3_176_459),
        ("rewrite", 3_463_752),
        ("sort", 2_338_473),
        ("taut", 974_820),
        ("wc", 2_192_164),
    ];
    let flags = ["--json", "--machine", &repository("experiments/tuned.toml"), "--word", "32"];
    let programs = crate::cases::cases("programs");
    for (name, before) in released {
        let program = programs.iter().find(|program| program.path.ends_with(&format!("/{name}.hs"))).unwrap();
        assert!(10 * cycles(&program.run(&flags).json()) <= 7 * before, "{name}");
    }
}

/// All 3,000 numbers stay alive while they are sorted, so the heap has to grow.
#[test]
fn the_tuned_collector_takes_under_a_fifth_of_a_long_run() {
    let expression = "sum (sort [mod (x * 7919) 10007 | x <- [1 .. 3000]])";
    let report = rbeth(&[
        "run",
        "-e",
        expression,
        "--json",
        "--machine",
        &repository("experiments/tuned.toml"),
        "--word",
        "32",
    ])
    .json();
    assert_eq!(report["value"], (1..=3000).map(|x| x * 7919 % 10007).sum::<u64>().to_string());
    assert!(report["config"]["heap"] == 32_768 && report["heap"]["collections"].as_u64() > Some(5));
    assert!(5 * report["cycles"]["gc"].as_u64().unwrap() < cycles(&report), "{report}");
}

/// The microcode's `map`, `foldr` and `zipWith` are for lists.
#[test]
fn an_export_does_not_take_the_place_of_a_namesake() {
    let expression =
        "(Data.Map.foldr (+) 0 (Data.Map.map (* 2) (Data.Map.singleton 'a' 4)), foldr (+) 1 (Just 2))";
    assert_eq!(
        rbeth(&["run", "-e", expression, "--machine", &repository("experiments/tuned.toml")]).ok(),
        "(8,3)\n"
    );
}

/// It was written when the tuned microcode had a store of 512 words, and no `not`.
#[test]
fn a_microprogram_on_top_of_the_tuned_one_keeps_its_own_export() {
    let folder = Folder::default();
    let own = ".export \"not\", 1\n pop -> MAR; on mark goto A.value\n 7 -> R0\n branch A\n";
    folder.write("mine.mc", format!(".include \"tuned.mc\"\n.store 512\n{own}"));
    assert_eq!(
        folder.rbeth(&["run", "-e", "I not True", "--microcode", "mine.mc", "--rom", "tuned"]).ok(),
        "7\n"
    );
}

/// A pair that takes more arguments must not make a `let` run again for each call.
#[test]
fn fusing_keeps_a_let_shared() {
    let expression = "let f x = let t = x * 3 in \\y -> (+) t (id y) in sum (map (f 2) [1 .. 9])";
    let report =
        rbeth(&["run", "-e", expression, "--json", "--machine", &repository("experiments/tuned.toml")])
            .json();
    assert_eq!((&report["value"], &report["counts"]["*"]), (&json!("99"), &json!(1)));
}

#[test]
fn the_tutorial_does_what_it_says() {
    let (folder, page) = (Folder::default(), read(repository("docs/tutorial.md")));
    let wrong = read(repository("docs/tutorial/internal.mc"));
    folder.write("wrong.mc", &wrong).write("mine.mc", wrong.replace("W2 -> [MAR+1]", "W1 -> [MAR+1]"));
    let (fact, external) = (repository("programs/paper/fact.hs"), repository("docs/tutorial/external.s"));
    let run = |flags: &[&str]| {
        folder.rbeth(&[&["run", &fact, "--json", "--abstraction", "primed"], flags].concat()).json()
    };
    let reports = [
        run(&["--rom", "paper"]),
        run(&["--rom", &external]),
        run(&["--rom", "paper", "--microcode", "mine.mc"]),
    ];
    for report in &reports {
        let total = cycles(report);
        assert!(
            report["value"] == "120" && page.contains(&format!("{},{:03}", total / 1000, total % 1000)),
            "{total}"
        );
    }
    assert_ne!(run(&["--rom", "paper", "--microcode", "wrong.mc"])["value"], "120");

    // Eighteen words, of which twelve use memory.
    let small = |microcode| {
        folder
            .rbeth(&["run", "-e", "C' K I 2 1", "--rom", "paper", "--microcode", microcode, "--json"])
            .json()
    };
    assert_eq!(small("mine.mc")["cycles"]["internal"], 18 + 12 + 8 + 3);
    let commands = "break C'; continue; step 18; print [MAR+1]";
    let debug = |microcode| {
        folder
            .rbeth(&[
                "debug",
                "-e",
                "C' K I 2 1",
                "--rom",
                "paper",
                "--microcode",
                microcode,
                "--commands",
                commands,
            ])
            .ok()
    };
    assert_eq!([debug("wrong.mc"), debug("mine.mc")], ["0001 = 1\n", "0002 = 2\n"]);
}

#[test]
fn the_tuned_microcode_refuses_another_rom() {
    rbeth(&["run", "-e", "1", "--microcode", "tuned"]).fails(2, &["use --rom tuned"]);
}

/// Each of the two lists needs the other twice, so without sharing the additions would double at each step.
#[test]
fn values_that_need_each_other_are_computed_once() {
    let expression =
        "let f n = let { a = n : zipWith (+) b b; b = zipWith (-) (map (+ 1) a) a } in a !! 40 in f 1";
    for abstraction in ["ski", "turner", "primed", "kiselyov"] {
        let flags =
            ["--json", "--machine", &repository("experiments/tuned.toml"), "--abstraction", abstraction];
        let report =
            rbeth(&[&["run", "-e", expression, "--max-cycles", "9000000"], &flags[..]].concat()).json();
        assert_eq!(
            (&report["value"], &report["counts"]["+"]),
            (&json!("2"), &json!(2 * 40)),
            "{abstraction}"
        );
    }
}

/// A value that gained an indirection at each turn would make twice the turns cost four times the cycles.
#[test]
fn a_value_that_a_loop_keeps_costs_the_same_at_each_turn() {
    let loops = [
        "let { f 0 m = 0; f n 0 = 0; f n m = n + f n (m - 1) } in f 1 N",
        "let { f a@(x : _) (y : ys) | x > y = f a ys; f a _ = a } in f [9999] [1 .. N]",
        "maximum (9999 : [1 .. N])",
    ];
    let tuned = repository("experiments/tuned.toml");
    let machines = [["--rom", "standard"], ["--machine", &tuned]];
    for (expression, machine) in loops.iter().flat_map(|it| machines.map(|machine| (it, machine))) {
        let [one, two, three] = ["300", "600", "900"].map(|turns| {
            let flags =
                ["run", "--json", "--word", "32", "--heap", "900000", "-e", &expression.replace('N', turns)];
            rbeth(&[&flags[..], &machine].concat()).json()["counts"]["I"].as_u64().unwrap()
        });
        assert_eq!(three - two, two - one, "{expression}");
    }
}

/// The released collector knows no shortcut, and would keep one for each turn.
#[test]
fn a_loop_runs_in_constant_space_with_the_released_collector() {
    let folder = Folder::default();
    for name in ["standard.s", "standard/collector.s"] {
        folder.write(name, read(repository(&format!("tests/stored/release-0.1/roms/{name}"))));
    }
    let expression = "let f n v = if n == 0 then v else const (f (n - 1) (id v)) n in 1 + f 800 6";
    assert_eq!(folder.rbeth(&["run", "-e", expression, "--rom", "standard.s", "--heap", "200"]).ok(), "7\n");
}
