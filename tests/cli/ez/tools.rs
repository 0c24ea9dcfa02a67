//! The bench, and the commands that every model has.

use serde_json::{Value, json};

use crate::debug::states;
use crate::{Folder, Outcome, column, rbeth, read, repository};

const WORKERS: &str = "\
procedure fib(n) if (n < 2) return n else return fib(n - 1) + fib(n - 2) end
procedure work(n) total += fib(n) end
total = 0
a = create(work, 10); b = create(work, 9)
join(a); join(b)
write(\"2 + 3\"(), \" \", a.n, \"\\n\")
";

fn on_workers(command: &str, flags: &[&str]) -> Outcome {
    Folder::default().write("a.ez", WORKERS).rbeth(&[&[command, "a.ez"], flags].concat())
}

#[test]
fn the_papers_claims_hold() {
    let tables = rbeth(&["bench", "--model", "ez", "--json"]).json();
    let numbers =
        |table: &str, key| Vec::from_iter(column(&tables[table], key).iter().filter_map(Value::as_u64));
    // A process has its record too.
    assert_eq!(numbers("calls", "tables"), [0, 0, 1, 2]);
    assert_eq!(numbers("calls", "objects")[..2], [0, 0]);
    assert!(numbers("calls", "cycles").is_sorted());
    assert!(numbers("switches", "in_scheduler").iter().all(|&cycles| cycles > 0));
    assert!(numbers("preemption", "cycles").iter().rev().is_sorted());
}

#[test]
fn both_engines_report_the_same() {
    for machine in [&["--quantum", "37", "--heap", "9000"][..], &["--cache", "32"]] {
        let run = |engine| on_workers("run", &[&["--json", "--engine", engine], machine].concat()).json();
        let micro = run("micro");
        assert_eq!((&micro["output"], &micro), (&json!("5 10\n"), &run("fast")));
    }
}

/// fib 10 is 177 calls and fib 9 is 109, however they are interleaved.
#[test]
fn a_profile_adds_up_by_procedure_and_by_instruction() {
    let folder = Folder::default();
    let flags = ["profile", "a.ez", "--json", "--quantum", "50", "--folded", "stacks"];
    let report = folder.write("a.ez", WORKERS).rbeth(&flags).json();
    let times = |name: &str| {
        let rows = report["profile"]["functions"].as_array().unwrap();
        rows.iter().find(|row| row["name"] == name).unwrap()["times"].clone()
    };
    assert_eq!([times("fib"), times("work"), times("(text)")], [177 + 109, 2, 1]);
    for table in ["functions", "combinators"] {
        let sum: u64 = column(&report["profile"][table], "cycles").iter().filter_map(Value::as_u64).sum();
        assert_eq!(report["cycles"]["total"], sum);
    }
    assert!(folder.read("stacks").lines().any(|line| line.starts_with("work;fib;Add ")));
}

#[test]
fn a_listing_and_a_trace_name_the_variables() {
    let program = ["--model", "ez", "-e", "procedure (n) return n * 6 end(7)"];
    let listing = rbeth(&[&["compile"], &program[..]].concat()).ok();
    assert!(listing.contains("(anonymous)(n):\n    1  Local n "), "{listing}");
    let lines =
        states(&rbeth(&[&["trace", "--by", "reduction", "--format", "jsonl"], &program[..]].concat()).ok());
    let own = lines.iter().filter(|line| line["procedure"] == "(anonymous)").take(3);
    let steps = own.map(|line| format!("{} {}", line["instruction"], line["operands"]).replace('"', ""));
    assert_eq!(Vec::from_iter(steps), ["Local n 7", "Constant 6 7, 6", "Multiply 42"]);
    assert_eq!(rbeth(&[&["run"], &program[..]].concat()).ok(), "42\n");
}

#[test]
fn the_debugger_steps_back_across_a_switch() {
    let commands = "break work; continue; delete; state; break switch; continue; continue; step 5 reduction; state; \
                    delete; break work; back continue; back continue; state";
    let stdout = on_workers("debug", &["--quantum", "100", "--commands", commands]).ok();
    let [entered, later, again] = &states(&stdout)[..] else { panic!("{stdout}") };
    let switches = |state: &Value| state["counters"]["counts"]["switch"].as_u64().unwrap();
    assert_eq!((switches(later), again), (switches(entered) + 2, entered));
}

#[test]
fn settings_that_cannot_work_are_refused() {
    on_workers("run", &["--word", "16"]).fails(2, &["needs 32 bits"]);
    on_workers("run", &["--quantum", "0"]).fails(2, &["`quantum` must be"]);
    on_workers("run", &["--rom", "mt"]).fails(2, &["no EZ machine"]);
    on_workers("run", &["--ram", "99999"]).fails(2, &["words of RAM", "--cache"]);
    on_workers("run", &["--store-block-words", "64"]).fails(1, &["blocks of 128 words"]);
    rbeth(&["run", "--model", "ez", "-e", "while (1) ;", "--max-cycles", "5000000"])
        .fails(1, &["cycle limit", "at cycle 500000"]);
}

/// It was saved in the first worker, from a file that is gone.
#[test]
fn a_stored_checkpoint_resumes() {
    let path = repository("tests/stored/version-1.ez.checkpoint");
    let stdout =
        rbeth(&["debug", "--resume", &path, "--commands", "back continue; delete; continue; state"]).ok();
    assert_eq!(states(&stdout)[0]["output"], "5 10\n");
    let folder = Folder::default();
    folder.write("a.checkpoint", read(&path).replacen("\"quantum\":1000", "\"quantum\":0", 1));
    folder.rbeth(&["debug", "--resume", "a.checkpoint", "--commands", "state"]).fails(2, &["damaged"]);
}
