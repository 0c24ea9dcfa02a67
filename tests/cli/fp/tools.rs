//! The report's results, and the commands that every model has.

use serde_json::json;

use super::ROMS;
use crate::cases::cases;
use crate::debug::states;
use crate::{Folder, column, rbeth, repository};

const TWICE: &str = "{double + @ [id, id]}\n{twice double @ double}\n&twice : <1 2>\n";

fn on_twice(command: &str, flags: &[&str]) -> crate::Outcome {
    Folder::default().write("a.fp", TWICE).rbeth(&[&[command, "a.fp"], flags].concat())
}

#[test]
fn the_reports_trends_hold() {
    let tables = rbeth(&["bench", "--model", "fp", "--json"]).json();
    for job in tables["heaps"].as_array().unwrap().chunks(3) {
        let shares = Vec::from_iter(job.iter().map(|row| row["collector_percent"]["ours"].as_f64().unwrap()));
        assert!(shares[0] > shares[1] && shares[1] > shares[2], "{shares:?}");
        assert_eq!(column(&json!(job), "heap"), [4000, 8000, 80_000]);
    }
    // As in the report, these two never fill the largest heap.
    assert_eq!([2, 5].map(|row| tables["heaps"][row]["cycles"]["collections"].clone()), [0, 0]);
    for row in tables["interpreters"].as_array().unwrap() {
        assert!(row["interpreted_over_threaded"]["ours"].as_f64().unwrap() > 1.0, "{row}");
    }
}

#[test]
fn the_programs_print_the_same_on_both_roms_and_both_engines() {
    for (case, word) in cases("programs/fp").iter().zip(["16", "32"].iter().cycle()) {
        for rom in ROMS {
            case.check(case.run(&["--rom", rom, "--word", word]));
        }
        let [micro, fast] = ["micro", "fast"].map(|engine| case.run(&["--json", "--engine", engine]));
        assert_eq!(micro.ok(), fast.ok(), "{}", case.path);
    }
}

/// `twice` is two calls and a return, of 6, 6 and 3 cycles. A lexicon entry is a jump of 5.
#[test]
fn a_profile_adds_up_by_function_and_by_routine() {
    let report = on_twice("profile", &["--json"]).json();
    let row = |table: &str, name: &str| {
        let rows = report["profile"][table].as_array().unwrap();
        let row = rows.iter().find(|row| row["name"] == name).unwrap();
        [row["times"].clone(), row["cycles"].clone()]
    };
    assert_eq!(row("functions", "twice"), [2, 2 * (5 + 6 + 6 + 3)]);
    assert_eq!(row("combinators", "double"), [4, 4 * 5]);
    assert_eq!(row("combinators", "id"), [8, 8 * 3]);
}

#[test]
fn a_listing_and_a_trace_show_the_calls() {
    assert!(on_twice("compile", &[]).ok().contains("twice:  ; a.fp:2\n    0  jsub double "));
    let lines = states(&on_twice("trace", &["--by", "reduction", "--format", "jsonl"]).ok());
    let sums = lines.iter().filter(|line| line["routine"] == "+");
    let tops = sums.map(|line| line["stack"].as_str().unwrap().split(' ').next().unwrap());
    assert_eq!(Vec::from_iter(tops), ["2", "4", "4", "8"]);
}

#[test]
fn the_debugger_stops_in_the_lexicon_and_steps_back() {
    let commands =
        "break double; continue; continue; state; step instruction; state; back instruction; state";
    let stdout = on_twice("debug", &["--commands", commands]).ok();
    let [entry, code, again] = &states(&stdout)[..] else { panic!("{stdout}") };
    assert_eq!(code["cycle"], entry["cycle"].as_u64().unwrap() + 5);
    assert_eq!((again, &entry["registers"]["R0"]), (entry, &json!(0x2000 + 2)));
}

/// It was saved in the first of two applications, from a file that is gone.
#[test]
fn a_stored_checkpoint_resumes() {
    let path = repository("tests/stored/version-1.fp.checkpoint");
    let stdout =
        rbeth(&["debug", "--resume", &path, "--commands", "back continue; delete; continue; state"]).ok();
    assert_eq!(states(&stdout)[0]["output"], "<4 8>\n6\n");
}
