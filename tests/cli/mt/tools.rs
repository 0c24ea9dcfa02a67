//! The paper's results, and the commands that every model has.

use serde_json::{Value, json};

use crate::cases::cases;
use crate::debug::states;
use crate::{Folder, column, rbeth, read, repository};

const FIB: &str = "(define (fib n)\n  (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))\n(display (fib 10))\n";

fn figure_5() -> String {
    repository("programs/mt/paper/mklist.mt")
}

#[test]
fn figure_5_gives_table_1() {
    let report = rbeth(&["run", &figure_5(), "--json"]).json();
    let paging = json!({
        "heap": { "accesses": 40_000, "faults": 60, "allocations": 20_000 },
        "stack": { "accesses": 270_013, "faults": 99, "allocations": 120_006, "max_height": 30_005 },
        "code": { "accesses": 260_015, "faults": 0, "allocations": 37 },
    });
    assert_eq!(report["paging"], paging);
    assert_eq!([&report["config"]["model"], &report["config"]["word"]], [&json!("mt"), &json!(32)]);
}

/// With uniform hashing, these sizes give 328 and 259 collisions at 900 symbols. A mean of 20 runs is within 25.
#[test]
fn the_bench_has_both_tables() {
    let tables = rbeth(&["bench", "--model", "mt", "--json"]).json();
    assert_eq!(column(&tables["table1"], "figure5"), column(&tables["table1"], "paper"));
    assert_eq!(column(&tables["table1"], "compiled_figure4")[..3], [40_000, 60, 20_000]);
    assert_eq!(column(&tables["policies"], "stack_faults"), [99, 98, 98, 98]);
    for (hashing, expected) in [("linear", 328.0), ("double", 259.0)] {
        let ours = tables["table2"][8][hashing].as_f64().unwrap();
        assert!((ours - expected).abs() < 25.0, "{hashing}: {ours}");
    }
}

#[test]
fn both_engines_report_the_same() {
    for case in cases("programs/mt").iter().step_by(3) {
        let machine = ["--json", "--page", "64", "--frames", "6", "--policy", "lru-list"];
        let [micro, fast] =
            ["micro", "fast"].map(|engine| case.run(&[&machine[..], &["--engine", engine]].concat()));
        assert_eq!(micro.ok(), fast.ok(), "{}", case.path);
    }
}

#[test]
fn a_listing_runs_as_its_source_does() {
    let folder = Folder::default();
    folder.write("a.scm", "(write (map (lambda (x) (list x 1.5 \"a;\\n\" #\\b 'POP)) '(1 2)))");
    folder.write("a.mt", folder.rbeth(&["compile", "a.scm"]).ok());
    let [source, listing] = ["a.scm", "a.mt"].map(|file| folder.rbeth(&["run", file, "--json"]).json());
    assert_eq!(source["output"], r#"((1 1.5 "a;\n" #\b POP) (2 1.5 "a;\n" #\b POP))"#);
    for field in ["output", "cycles", "paging"] {
        assert_eq!(source[field], listing[field]);
    }
}

#[test]
fn mistakes_in_assembly_name_their_line() {
    let cases = [
        ("  SETCONT \"DONE\"\ndonelabel", "a.mt:1", "did you mean `donelabel`?"),
        ("a\n  SAVVAL", "a.mt:2", "did you mean `SAVEVAL`?"),
        ("a\n  POP\na", "a.mt:3", "defined twice"),
        ("  SACC -1", "a.mt:1", "from 0 to"),
        ("  MKINTSEXP 2147483648", "a.mt:1", "to 2,147,483,647"),
        ("  MKSTRSEXP \"open", "a.mt:1", "no closing quote"),
        ("  POP 2", "a.mt:1", "takes no operand"),
        ("  GOTO", "a.mt:1", "needs an operand"),
        ("f\n  MKFUNSEXP f", "a.mt:2", "FUNCTION \"f\""),
        ("FUNCTION f", "a.mt:1", "number of parameters"),
    ];
    for (text, place, phrase) in cases {
        Folder::default().write("a.mt", text).rbeth(&["run", "a.mt"]).fails(2, &[place, phrase]);
    }
    let saved = "\u{FEFF}start:\r\n\tmkintsexp 7 ; seven";
    assert_eq!(Folder::default().write("a.MT", saved).rbeth(&["run", "a.MT"]).ok(), "7\n");
}

#[test]
fn settings_that_cannot_work_are_refused() {
    let run = |flags: &[&str]| rbeth(&[&["run", &figure_5()], flags].concat());
    run(&["--word", "16"]).fails(2, &["needs 32 bits"]);
    run(&["--frames", "0"]).fails(2, &["`frames` must be", "from 1"]);
    run(&["--stack-policy", "clock"]).fails(2, &["fifo, lru, lru-list, window"]);
    run(&["--ram", "50000"]).fails(2, &["words of RAM", "--symbols"]);
    run(&["--rom", "paper"]).fails(2, &["no MT machine"]);
    run(&["-e", "1"]).fails(2, &["MT assembly"]);
}

#[test]
fn a_spaces_own_setting_wins_in_any_order() {
    let folder = Folder::default();
    folder.write("m.toml", "stack_frames = 1\nframes = 4\n").write("a.scm", "1");
    let config =
        &folder.rbeth(&["run", "a.scm", "--machine", "m.toml", "--frames", "7", "--json"]).json()["config"];
    assert_eq!([&config["stack_frames"], &config["heap_frames"]], ["1", "7"]);
}

/// fib 10 is 177 calls, of which 88 add.
#[test]
fn a_profile_adds_up_by_function_and_by_instruction() {
    let folder = Folder::default();
    let report =
        folder.write("a.scm", FIB).rbeth(&["profile", "a.scm", "--json", "--folded", "stacks"]).json();
    let times = |table: &str, name: &str| {
        let rows = report["profile"][table].as_array().unwrap();
        rows.iter().find(|row| row["name"] == name).unwrap()["times"].clone()
    };
    assert_eq!([times("functions", "fib"), times("combinators", "PLUS")], [177, 88]);
    for table in ["functions", "combinators"] {
        let sum: u64 = column(&report["profile"][table], "cycles").iter().filter_map(Value::as_u64).sum();
        assert_eq!(report["cycles"]["total"], sum);
    }
    assert!(folder.read("stacks").lines().any(|line| line.starts_with("fib;PLUS ")));
}

/// Ten pages of the stack are resident, so the push to address 5,120 is the first to fault.
#[test]
fn the_debugger_breaks_at_a_fault_and_at_a_function() {
    let commands = "break fault; continue; state; step 3 reduction; state; back continue; state";
    let stdout = rbeth(&["debug", &figure_5(), "--commands", commands]).ok();
    let [fault, later, again] = &states(&stdout)[..] else { panic!("{stdout}") };
    assert_eq!(fault["counters"]["paging"]["stack"]["max_height"], 5121);
    assert_eq!((again, &later["counters"]["paging"]["stack"]["faults"]), (fault, &json!(1)));

    let commands = "break fib; continue; continue; continue; state";
    let stdout =
        Folder::default().write("a.scm", FIB).rbeth(&["debug", "a.scm", "--commands", commands]).ok();
    // Three records of three words.
    assert_eq!(states(&stdout)[0]["registers"]["R9"], 9);
}

#[test]
fn a_sweep_shows_any_count() {
    let folder = Folder::default();
    let axes = "[axes]\nframes = [10, 100]\npolicy = [\"fifo\", \"lru\"]\n";
    folder.write("s.toml", format!("programs = [{{ file = {:?}, name = \"list\" }}]\n{axes}", figure_5()));
    let sweep = |figure| folder.rbeth(&["sweep", "s.toml", "--plot", "a.svg", "--show", figure]);
    let table = sweep("paging.stack.faults").ok();
    let faults = table.lines().skip(1).map(|line| line.split_whitespace().nth(4).unwrap());
    assert_eq!(Vec::from_iter(faults), ["99", "98", "0", "0"]);
    let plot = folder.read("a.svg");
    assert!(plot.contains("paging.stack.faults") && plot.contains("policy lru") && !plot.contains("split"));
    sweep("stack.faults").fails(2, &["did you mean `paging.stack.faults`?"]);
    assert_eq!(folder.read("a.svg"), plot);
}

#[test]
fn the_prompt_keeps_its_heap_and_its_symbols_under_any_paging() {
    let input = "(define (upto n) (if (= n 0) '() (cons n (upto (- n 1)))))\n(define xs (upto 3))\n(car '())\n\
                 (define s (string->symbol (string-append \"a\" \"b\")))\n(define (twice)\n  (append xs (upto 2)))\n\
                 (twice) (eq? s 'ab)\n(define (upto n) '(new))\n(twice)\n";
    for machine in [&[][..], &["--page", "5", "--frames", "1", "--store-block-words", "4"]] {
        let outcome = Folder::default().rbeth_on(input, &[&["repl", "--model", "mt"], machine].concat());
        assert!(outcome.stderr.contains("CAR of (), which is not a pair"), "{}", outcome.stderr);
        assert_eq!(outcome.ok(), "(3 2 1 2 1)\n#t\n(3 2 1 new)\n");
    }
}

/// An item's clock starts at 0, and the store's last command must not be waited for again.
#[test]
fn an_items_cycles_are_its_own() {
    let input = "(length (iota 40))\n(+ 1 2)\n(+ 1 2)\n(+ 1 2)\n";
    let stderr =
        Folder::default().rbeth_on(input, &["repl", "--model", "mt", "--page", "4", "--frames", "2"]).stderr;
    let cycles = |line: &str| line.replace(|c: char| !c.is_ascii_digit(), "").parse::<u64>().unwrap();
    assert!(stderr.lines().skip(1).all(|line| cycles(line) < 20_000), "{stderr}");
}

/// It was saved at a fault, from a file that is gone.
#[test]
fn a_stored_checkpoint_resumes() {
    let path = repository("tests/stored/version-1.mt.checkpoint");
    let stdout =
        rbeth(&["debug", "--resume", &path, "--commands", "back continue; delete; continue; state"]).ok();
    assert_eq!(states(&stdout)[0]["value"], "(6 5 4 3 2 1 . end)");
    let folder = Folder::default();
    folder.write("a.checkpoint", read(&path).replacen("\"all\":4", "\"all\":0", 1));
    folder.rbeth(&["debug", "--resume", "a.checkpoint", "--commands", "state"]).fails(2, &["damaged"]);
}
