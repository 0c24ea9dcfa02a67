use std::io::Read;
use std::process::{Command, Stdio};

use serde_json::json;

use crate::{Folder, rbeth, repository};

#[test]
fn json_has_the_fields_of_the_contract() {
    let report = rbeth(&["run", "-e", "B I I 7", "--rom", "paper", "--json"]).json();
    assert_eq!((&report["value"], &report["output"]), (&json!("7"), &json!("")));
    assert_eq!(
        [&report["config"]["rom"], &report["config"]["stack"], &report["config"]["word"]],
        [&json!("paper"), &json!(16), &json!(16)]
    );
    let cycles =
        json!({"total": 41, "internal": 25, "external": 0, "traversal": 12, "redex": 4, "spill": 0, "gc": 0});
    assert_eq!(report["cycles"], cycles);
    let counts = json!({"S": 0, "K": 0, "I": 2, "B": 1, "C": 0, "traversal": 4, "redex": 1, "external": 0});
    assert_eq!(report["counts"], counts);
    let stack =
        json!({"pushes": 6, "pops": 6, "overflows": 0, "underflows": 0, "read_misses": 0, "max_depth": 5});
    assert_eq!((&report["stack"], &report["heap"]), (&stack, &json!({"allocated": 1, "collections": 0})));
}

#[test]
fn each_fault_has_its_cause_cycle_and_place() {
    let cases: [(&str, &[&str], &str); 7] = [
        ("9000 + 9000", &[], "integer overflow"),
        ("1 - 2", &[], "integer overflow"),
        ("1 + K", &[], "not a number"),
        ("1 2", &[], "not a function"),
        ("let f x = 1 + f x in f 0", &[], "stack overflow"),
        ("S I I (S I I)", &["--heap", "50"], "heap exhausted"),
        ("S I I (S I I)", &["--max-cycles", "500"], "cycle limit"),
    ];
    for rom in ["paper", "software"] {
        for (expression, flags, cause) in cases {
            let args = [&["run", "-e", expression, "--rom", rom], flags].concat();
            let outcome = rbeth(&args);
            assert_eq!(outcome.stdout, "");
            outcome.fails(1, &[cause, "at cycle ", ", in "]);
            let report = rbeth(&[&args, &["--json"][..]].concat()).json();
            assert!(report["value"].is_null() && report["error"]["cycle"] == report["cycles"]["total"]);
        }
    }
}

#[test]
fn bad_settings_are_usage_errors() {
    let cases: [(&[&str], &str); 5] = [
        (&["--word", "8"], "16 or 32"),
        (&["--stack", "-1"], "from 0 to"),
        (&["--heap", "20000"], "--word 32"),
        (&["--rom", "papr"], "did you mean `paper`"),
        (&["--microcode", "none.mc"], "neither a file nor"),
    ];
    for (flags, cause) in cases {
        rbeth(&[&["run", "-e", "1"], flags].concat()).fails(2, &[cause]);
    }
    rbeth(&["run"]).fails(2, &["no program"]);
}

#[test]
fn bench_shows_what_run_measures() {
    let tables = rbeth(&["bench", "--json"]).json();
    let fib = rbeth(&["run", &repository("programs/paper/fib.hs"), "--rom", "paper", "--json"]).json();
    let hardware = &tables["table8"][2]["hardware"];
    assert_eq!((&hardware["cycles"], &hardware["paper_cycles"]), (&fib["cycles"]["total"], &json!(89_100)));
    assert!(rbeth(&["bench"]).ok().contains("Table 9"));
}

#[test]
fn an_endless_list_prints_until_the_pipe_closes() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rbeth"));
    command.args(["run", "-e", "let from n = n `seq` (n : from ((n + 1) .&. 7)) in from 0", "--heap", "900"]);
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let mut start = [0; 8001];
    child.stdout.take().unwrap().read_exact(&mut start).unwrap();
    assert_eq!(start[1..], *"0,1,2,3,4,5,6,7,".repeat(500).as_bytes());
    assert!(child.wait().unwrap().success());
}

#[test]
fn what_needs_types_is_named_where_there_are_none() {
    let cases = [
        ("class C a", "a class"),
        ("instance Eq T", "an instance"),
        ("main = do print 1", "`do`"),
        ("data P = P { x :: Int }", "a record"),
        ("main = M.lookup", "`M.lookup`"),
        ("f (n + 1) = n", "n+k"),
        ("main = 1.5", "a fraction"),
        ("main = mapM_ print []", "`mapM_`"),
    ];
    for (source, name) in cases {
        let folder = Folder::default();
        folder.write("a.fl", source).rbeth(&["run", "a.fl"]).fails(2, &["a.fl:1", name, "needs types"]);
        folder
            .write("a.hs", source)
            .rbeth(&["run", "a.hs", "--rom", "paper"])
            .fails(2, &["a.hs:1", name, "needs types"]);
    }
}

#[test]
fn a_million_cells_pass_through_the_narrow_machine_and_stay_in_the_wide_one() {
    // A million is 576 more than a multiple of 4,096.
    let strict = "foldl' (\\a b -> (a + b) .&. 4095) 0 (concat (replicate 1000 (replicate 1000 1)))";
    let report = rbeth(&["run", "-e", strict, "--heap", "9000", "--json"]).json();
    assert!(report["value"] == "576" && report["stack"]["max_depth"].as_u64() < Some(40));
    let live = "let xs = replicate 1000000 7 in length xs + last xs";
    let report = rbeth(&["run", "-e", live, "--word", "32", "--json"]).json();
    assert!(report["value"] == "1000007" && report["heap"]["collections"].as_u64() > Some(0));
    assert_eq!(
        rbeth(&["run", &repository("programs/queens.hs"), "-e", "queens 8", "--word", "32"]).ok(),
        "92\n"
    );
}

#[test]
fn the_model_is_a_setting_that_a_plain_program_does_not_have() {
    let folder = Folder::default();
    folder.write("a.txt", "main = K 1 2").write("a.s", "st R0, [HALT]");
    let model =
        |args: &[&str]| folder.rbeth(&[&["run", "--json"], args].concat()).json()["config"]["model"].clone();
    assert_eq!([model(&["a.txt"]), model(&["a.txt", "--model", "SKI"])], ["ski", "ski"]);
    assert!(model(&["a.s"]).is_null());
    folder.rbeth(&["run", "a.txt", "--model", "secd"]).fails(2, &["`model` must be one of ski"]);
}

/// The list keeps two cells for each element alive, so every collection marks most of the heap.
#[test]
fn a_run_that_mostly_collects_says_so() {
    let run = |length: u32, flags: &[&str]| {
        let program = format!("let xs = replicate {length} 1 in length xs + length xs + head xs");
        rbeth(&[&["run", "-e", &program], flags].concat())
    };
    let cases: [(u32, &[&str], &str); 4] = [
        (4000, &[], "with --word 32 it can grow"),
        (400, &["--heap", "1200"], "heap of 1,200 cells; raise --heap"),
        (400, &["--heap", "100", "--max-heap", "1200", "--word", "32"], "raise --max-heap"),
        (4000, &["--max-cycles", "9000000"], "with --word 32 it can grow"),
    ];
    for (length, flags, way_out) in cases {
        let report = run(length, &[flags, &["--json"]].concat()).json();
        let [collecting, total] = ["gc", "total"].map(|key| report["cycles"][key].as_f64().unwrap());
        let note = report["note"].as_str().unwrap();
        assert!(note.starts_with(&format!("{:.0}% of the cycles", 100.0 * collecting / total)), "{note}");
        assert!(note.contains(way_out) && run(length, flags).stderr.contains(&format!("note: {note}")));
    }
    assert!(!run(4000, &["--word", "32", "--heap", "1000000"]).stderr.contains("note:"));
}
