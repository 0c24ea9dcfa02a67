use serde_json::{Value, json};

use crate::{Folder, rbeth, repository};

const SWEEP: &str = r#"
machine = "base.toml"
max_cycles = 5000

[[programs]]
file = "f.hs"
expr = "f 3"

[[programs]]
name = "=endless <&>"
expr = "S I I (S I I)"

[axes]
stack = { from = 0, to = 4, step = 4 }
latency = [1, 3]
rom = ["paper", "my.s"]
"#;

fn folder() -> Folder {
    let folder = Folder::default();
    (folder
        .write("in/s.toml", SWEEP)
        .write("in/base.toml", "word = 32\nheap = 900\nstack = 9\nclock_mhz = 6"))
    .write("in/f.hs", "f n = if n < 1 then 0 else n + f (n - 1)")
    .write("in/my.s", ".include \"software.s\"");
    folder
}

fn sweep(folder: &Folder, flags: &[&str]) -> String {
    let outcome = folder.rbeth(&[&["sweep", "in/s.toml"], flags].concat());
    assert!(outcome.status < 2, "{}", outcome.stderr);
    outcome.stdout
}

#[test]
fn every_point_is_the_single_run_and_a_fault_is_a_row() {
    let folder = folder();
    let rows: Vec<Value> = serde_json::from_str(&sweep(&folder, &["--format", "json"])).unwrap();
    let mut rows = rows.into_iter();
    for (program, name) in
        [(["in/f.hs", "-e", "f 3"], "f 3"), (["--json", "-e", "S I I (S I I)"], "=endless <&>")]
    {
        for stack in ["0", "4"] {
            for (latency, rom) in [("1", "paper"), ("1", "in/my.s"), ("3", "paper"), ("3", "in/my.s")] {
                let machine = [
                    "--machine",
                    "in/base.toml",
                    "--max-cycles",
                    "5000",
                    "--stack",
                    stack,
                    "--latency",
                    latency,
                    "--rom",
                    rom,
                ];
                let json = if program[0] == "--json" { &[][..] } else { &["--json"] };
                let mut single = folder.rbeth(&[&["run"], &program[..], &machine, json].concat()).json();
                single["program"] = json!(name);
                single["config"]["rom"] = json!(rom.trim_start_matches("in/"));
                assert_eq!(rows.next().unwrap(), single);
            }
        }
    }
    folder.rbeth(&["sweep", "in/s.toml"]).fails(1, &["of 16 points failed"]);
}

/// B I I 7 takes 41 cycles, of which 14 steps use memory.
#[test]
fn latency_and_clock_rate_are_settings() {
    let report =
        rbeth(&["run", "-e", "B I I 7", "--rom", "paper", "--latency", "5", "--clock-mhz", "0.5", "--json"])
            .json();
    assert_eq!((&report["cycles"]["total"], &report["seconds"]), (&json!(41 + 14 * 3), &json!(166e-6)));
}

#[test]
fn threads_and_shards_change_no_byte() {
    let folder = folder();
    for shard in 1..=3 {
        sweep(&folder, &["--shard", &format!("{shard}/3"), "-o", &format!("{shard}.json")]);
    }
    for format in ["table", "csv", "json"] {
        let whole = sweep(&folder, &["--format", format, "-j", "1", "--plot", "whole.svg"]);
        assert_eq!(sweep(&folder, &["--format", format, "-j", "5"]), whole);
        assert_eq!(
            folder
                .rbeth(&["merge", "3.json", "1.json", "2.json", "--format", format, "--plot", "merged.svg"])
                .stdout,
            whole
        );
        assert_eq!(folder.read("merged.svg"), folder.read("whole.svg"));
    }
    folder.rbeth(&["merge", "1.json", "3.json"]).fails(2, &["5 of the sweep's 16 points"]);
    folder.write("in/f.hs", "f n = n");
    sweep(&folder, &["--shard", "2/3", "-o", "2.json"]);
    folder.rbeth(&["merge", "1.json", "2.json", "3.json"]).fails(2, &["another sweep"]);
}

#[test]
fn users_text_stays_text() {
    let folder = folder();
    assert!(sweep(&folder, &["--format", "csv", "--plot", "p.svg"]).contains("\n'=endless <&>,"));
    assert!(folder.read("p.svg").contains("=endless &lt;&amp;&gt;"));
}

#[test]
fn finished_points_are_not_run_again() {
    let folder = folder();
    sweep(&folder, &["-o", "out.csv"]);
    let (whole, journal) = (folder.read("out.csv"), folder.read("out.csv.points"));
    let five_lines: usize = journal.lines().take(5).map(|line| line.len() + 1).sum();
    folder.write("out.csv.points", &journal[..five_lines + 40]).write("out.csv", "");
    let again = || folder.rbeth(&["sweep", "in/s.toml", "-o", "out.csv"]);
    again().fails(1, &["5 of 16 points were finished before"]);
    assert_eq!(folder.read("out.csv"), whole);
    again().fails(1, &["16 of 16 points were finished before"]);
    folder.write("in/f.hs", "f n = n");
    again().fails(1, &["8 of 16 points were finished before"]);
}

#[test]
fn a_finished_point_is_run_again_if_only_a_message_has_changed() {
    let folder = Folder::default();
    folder.write("s.toml", "rom = 'my.s'\nprograms = [{ expr = 'boom' }]");
    for message in ["old text", "new text"] {
        folder.write("my.s", format!(".include \"paper.s\"\n.export \"boom\", 0\nfail \"{message}\""));
        folder.rbeth(&["sweep", "s.toml", "-o", "out.csv"]).fails(1, &[]);
        assert!(folder.read("out.csv").contains(message));
    }
}

#[test]
fn programs_of_one_name_are_told_apart() {
    let programs = "{ expr = '1', rom = 'paper', stack = 4 }, { expr = '1', rom = 'software', stack = 4 }";
    let folder = Folder::default();
    folder.write("s.toml", format!("programs = [{programs}, {{ expr = '2' }}, {{ expr = '2' }}]"));
    let rows = folder.rbeth(&["sweep", "s.toml", "--format", "json"]).json();
    let names: Vec<&Value> = rows.as_array().unwrap().iter().map(|row| &row["program"]).collect();
    assert_eq!(names, ["1 (rom = paper)", "1 (rom = software)", "2", "2 #2"]);
}

#[test]
fn mistakes_have_their_line() {
    let cases = [
        ("max_cycles", "max_cyles", ["s.toml:3", "did you mean `max_cycles`"]),
        ("5000", "\"many\"", ["s.toml:3", "whole number"]),
        ("5000", "[1, 2]", ["s.toml:3", "[axes]"]),
        ("f.hs", "g.hs", ["s.toml:6", "cannot read"]),
        ("expr = \"f", "exp = \"f", ["s.toml:7", "did you mean `expr`"]),
        ("f 3", "g 3", ["-e:1", "`g` is not defined"]),
        ("f 3", "f (", ["-e:1", "s.toml:6"]),
        ("step = 4", "step = 0", ["s.toml:14", "grow"]),
        ("to = 4", "to = 4000000000", ["s.toml:14", "more than 1,000,000 points"]),
        ("[1, 3]", "[]", ["s.toml:15", "is empty"]),
        ("latency", "max_cycles", ["s.toml:3", "also an axis"]),
        ("my.s", "none.s", ["s.toml:16", "neither a file"]),
        ("[axes]", "[axes", ["s.toml:13", "not TOML"]),
    ];
    let folder = folder();
    for (old, new, phrases) in cases {
        folder
            .write("in/s.toml", format!("\u{FEFF}{}", SWEEP.replace(old, new).replace('\n', "\r\n")))
            .write("out", "kept");
        folder.rbeth(&["sweep", "in/s.toml", "-o", "out"]).fails(2, &phrases);
        assert!(folder.read("out") == "kept" && !folder.path("out.points").exists());
    }
}

#[test]
fn the_stack_size_sweep_is_table_10() {
    let rows = rbeth(&["sweep", &repository("experiments/stack-size.toml"), "--format", "json"]).json();
    let cycles = |rows: &Value, path| {
        rows.as_array().unwrap().iter().map(|row| row.pointer(path).cloned()).collect::<Vec<_>>()
    };
    assert_eq!(
        cycles(&rows, "/cycles/total"),
        cycles(&rbeth(&["bench", "--json"]).json()["table10"], "/cycles")
    );
}

/// More programs than a sweep holds builds for, on an axis that changes the build and one that does not.
#[test]
fn programs_that_are_built_again_keep_their_rows_and_are_checked_first() {
    let programs = String::from_iter((0..20).map(|number| format!("{{ expr = 'B I I {number}' }},")));
    let text = format!("programs = [{programs}]\n[axes]\nlatency = [2, 5]\nrom = ['paper', 'software']");
    let folder = Folder::default();
    let rows = folder.write("s.toml", &text).rbeth(&["sweep", "s.toml", "--format", "json"]).json();
    assert_eq!(rows.as_array().unwrap().len(), 80);
    for (number, rows) in rows.as_array().unwrap().chunks(4).enumerate() {
        assert!(rows.iter().all(|row| row["value"] == number.to_string().as_str()));
        assert_eq!([&rows[0]["cycles"]["total"], &rows[2]["cycles"]["total"]], [41, 41 + 14 * 3]);
        assert_eq!([&rows[1]["config"]["rom"], &rows[3]["config"]["rom"]], ["software"; 2]);
    }
    folder.write("s.toml", text.replace("I 19", "I nineteen"));
    folder.rbeth(&["sweep", "s.toml", "-o", "out.csv"]).fails(2, &["`nineteen` is not defined"]);
    assert!(!folder.path("out.csv.points").exists());
}
