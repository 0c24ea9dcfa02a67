//! The paper's results, large runs, and the commands that every model has.

use serde_json::{Value, json};

use super::as_poly_ml;
use crate::cases::cases;
use crate::debug::states;
use crate::{Folder, column, rbeth, read, repository};

const MACHINES: [[&str; 2]; 2] = [["--microcode", "paper"], ["--microcode", "zinc"]];

#[test]
fn the_papers_examples_and_its_claim_hold() {
    let tables = rbeth(&["bench", "--model", "zinc", "--json"]).json();
    assert_eq!(column(&tables["order"], "ours"), ["Right", "Right", "Abs"]);
    assert_eq!(column(&tables["examples"], "agrees"), [true; 3]);
    assert_eq!(column(&tables["calls"], "closures"), [0, 2, 0]);
    assert_eq!(column(&tables["calls"], "blocks"), [0, 2, 1]);
    for machine in ["rom_cycles", "microcode_cycles"] {
        let cycles = |row: usize| tables["calls"][row][machine].as_u64().unwrap();
        assert!(cycles(0) < cycles(2) && cycles(2) < cycles(1));
    }
    for row in tables["programs"].as_array().unwrap() {
        let cycles = |key: &str| row[key].as_u64().unwrap();
        assert!(2 * cycles("microcode_cycles") <= cycles("rom_cycles"), "{row}");
        assert!(cycles("microcode_cycles") < cycles("graph_reduction_cycles"), "{row}");
    }
    assert!(rbeth(&["bench", "--model", "zinc"]).ok().contains("value fn; as in the paper"));
}

#[test]
fn a_million_live_cells_and_a_million_frames() {
    let program = "let fun upTo n = if n = 0 then [] else n :: upTo (n - 1) val all = upTo 1000000 \
                   in (length (rev all), hd all) end";
    for machine in MACHINES {
        let report = rbeth(
            &[&["run", "--model", "zinc", "-e", program, "--word", "32", "--json"], &machine[..]].concat(),
        )
        .json();
        assert_eq!(report["value"], "(1000000, 1000000)");
        // A frame's three words, and n.
        assert!((4_000_000..4_000_100).contains(&report["stack"]["max_depth"].as_u64().unwrap()));
        assert!(report["heap"]["collections"].as_u64().unwrap() > 0);
    }
}

#[test]
fn both_engines_report_the_same() {
    for (case, machine) in cases("programs/zinc").iter().zip(MACHINES.iter().cycle()) {
        let [micro, fast] =
            ["micro", "fast"].map(|engine| case.run(&["--json", "--engine", engine, machine[0], machine[1]]));
        assert_eq!(micro.ok(), fast.ok(), "{}", case.path);
    }
}

/// The first collection comes at the first allocation, and each later one when the live data has tripled.
#[test]
fn programs_print_the_same_when_they_collect_early() {
    for (case, machine) in as_poly_ml().zip(MACHINES.iter().cycle()) {
        let heap = ["--word", "32", "--heap", "0", "--max-heap", "1000000", "--stack", "3"];
        case.check(case.run(&[&heap[..], machine].concat()));
    }
}

#[test]
fn errors_name_the_line_and_the_cycle() {
    let folder = Folder::default();
    folder.write(
        "a.sml",
        "fun deep n =\n  1 + deep n\nfun first l =\n  1 + hd l\nfun grow l : int = grow (0 :: l)\n",
    );
    for machine in MACHINES {
        let run = |expression, flags: &[&str]| {
            folder.rbeth(&[&["run", "a.sml", "-e", expression], flags, &machine].concat())
        };
        run("deep 0", &[]).fails(1, &["stack overflow", "at cycle ", "in deep (a.sml:"]);
        run("first []", &[]).fails(1, &["uncaught exception Empty", "in first (a.sml:4), hd ("]);
        run("first [8191]", &[]).fails(1, &["exception Overflow", "--word 32", "in first (a.sml:4)"]);
        run("grow []", &[]).fails(1, &["heap exhausted", "in grow (a.sml:5)"]);
        run("grow []", &["--max-heap", "900"]).fails(1, &["heap exhausted", "larger --max-heap"]);
        run("grow []", &["--max-cycles", "900"]).fails(1, &["cycle limit", "in grow (a.sml:5)"]);
    }
    folder.rbeth(&["run", "a.sml", "--rom", "paper"]).fails(2, &["no ZINC machine", "--rom"]);
    folder.write("a.ML", "fun f (x : int) => x");
    folder.rbeth(&["run", "a.ML"]).fails(2, &["`ski` has read this file", "--model"]);
    rbeth(&["run", "-e", "1", "--microcode", "zinc"]).fails(2, &["for Standard ML"]);
}

/// fib 10 is 177 calls, of which 88 recurse.
#[test]
fn a_profile_adds_up_by_function_and_by_instruction() {
    let folder = Folder::default();
    for machine in MACHINES {
        let flags = ["profile", &repository("programs/zinc/fib.sml"), "--json", "--folded", "stacks"];
        let report = folder.rbeth(&[&flags[..], &machine].concat()).json();
        let profile = &report["profile"];
        let times = |table: &str, name: &str| {
            profile[table].as_array().unwrap().iter().find(|row| row["name"] == name).unwrap()["times"]
                .clone()
        };
        assert_eq!(
            [times("functions", "fib"), times("combinators", "Grab0"), times("combinators", "AddInt")],
            [177, 177, 88]
        );
        for table in ["functions", "combinators"] {
            let sum: u64 = column(&profile[table], "cycles").iter().filter_map(Value::as_u64).sum();
            assert_eq!(report["cycles"]["total"], sum);
        }
        assert!(folder.read("stacks").lines().any(|line| line.starts_with("fib;AddInt ")));
    }
}

#[test]
fn a_trace_and_a_listing_name_the_variables() {
    let program = ["--model", "zinc", "-e", "let fun add a b = a + b in add 2 3 end"];
    let listing = rbeth(&[&["compile"], &program[..]].concat()).ok();
    let grabs = listing.lines().skip_while(|line| *line != "add:").filter(|line| line.contains("Grab"));
    assert_eq!(
        Vec::from_iter(grabs.map(|line| line.split_whitespace().skip(1).collect::<String>())),
        ["Grab0a", "Grab1b"]
    );
    for machine in MACHINES {
        let lines = states(
            &rbeth(&[&["trace", "--by", "reduction", "--format", "jsonl"], &program[..], &machine].concat())
                .ok(),
        );
        let line = |instruction: &str| lines.iter().find(|line| line["instruction"] == instruction).unwrap();
        assert_eq!(
            (&line("Grab1")["environment"], &line("AddInt")["accumulator"]),
            (&json!("[b = 3, a = 2]"), &json!("5"))
        );
        assert_eq!(lines.len(), listing.lines().filter(|line| line.starts_with("  ")).count());
    }
}

/// In microcode, fib's first two instructions take 3 cycles each.
#[test]
fn the_debugger_breaks_at_a_function_and_steps_back() {
    let commands = "break fib; continue; continue; state; step 2 reduction; print R3; state; back 2 reduction; state; \
                    delete; out; print R0; back continue; state";
    let stdout = rbeth(&[
        "debug",
        &repository("programs/zinc/fib.sml"),
        "--microcode",
        "zinc",
        "--commands",
        commands,
    ])
    .ok();
    let (json, printed): (Vec<&str>, Vec<&str>) = stdout.lines().partition(|line| line.starts_with('{'));
    let [entered, later, again, start] = &states(&json.join("\n"))[..] else { panic!("{stdout}") };
    assert_eq!(later["cycle"], entered["cycle"].as_u64().unwrap() + 6);
    assert_eq!((again, &start["cycle"]), (entered, &json!(0)));
    assert!(printed[0].ends_with(" 9") && printed[1].ends_with(" 55"), "{printed:?}");
}

#[test]
fn a_sweep_can_vary_the_translation() {
    let folder = Folder::default();
    folder.write("a.sml", "fun add a b = a + b val () = print (Int.toString (add 1 2))");
    folder
        .write("s.toml", "programs = [{ file = \"a.sml\" }]\n[axes]\ntranslation = [\"real\", \"naive\"]\n");
    let rows = folder.rbeth(&["sweep", "s.toml", "--format", "json"]).json();
    assert_eq!(column(&json!(column(&rows, "counts")), "closure"), [0, 1]);
    assert_eq!(column(&json!(column(&rows, "config")), "translation"), ["real", "naive"]);
    let run = folder.rbeth(&["sweep", "s.toml", "--format", "csv"]);
    let table = run.ok();
    let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split(',').collect()).collect();
    let place = rows[0].iter().position(|heading| *heading == "translation").unwrap();
    assert_eq!([rows[1][place], rows[2][place]], ["real", "naive"]);
}

/// A user's microcode adds an instruction, and the program names it.
#[test]
fn a_program_can_use_a_new_instruction() {
    let folder = Folder::default();
    folder.write("mine.mc", ".include \"zinc.mc\"\n.export \"Twice\", 0\ntwice: R0 + R0 -> R0\n R0 - W1 -> R0; goto next_opcode\n");
    let cycles = |expression, value| {
        let report = folder
            .rbeth(&["run", "--model", "zinc", "--microcode", "mine.mc", "--json", "-e", expression])
            .json();
        assert_eq!(report["value"], value);
        report["cycles"]["internal"].as_u64().unwrap()
    };
    assert_eq!(cycles("(_primitive \"Twice\" : int -> int) 4", "8"), cycles("8", "8") + 2 + 2);
}

/// It was saved at the second call of `twice`, in microcode, from a file that is gone.
#[test]
fn a_stored_checkpoint_resumes() {
    let path = repository("tests/stored/version-1.zinc.checkpoint");
    let stdout =
        rbeth(&["debug", "--resume", &path, "--commands", "back continue; state; delete; continue; state"])
            .ok();
    assert_eq!(states(&stdout)[1]["value"], "12");
    let folder = Folder::default();
    folder.write("a.checkpoint", read(&path).replacen("\"place\":", "\"place\":99", 1));
    folder.rbeth(&["debug", "--resume", "a.checkpoint", "--commands", "state"]).fails(2, &["damaged"]);
}
