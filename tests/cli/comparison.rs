//! Sweeps whose programs have groups, and the comparison of the models.

use serde_json::{Value, json};

use crate::{Folder, read, repository};

/// `B I I n` takes 41 cycles, and 3 more for each of 14 steps at a latency of 5.
const SWEEP: &str = r#"
rom = "paper"
programs = [
  { group = "seven", name = "quick", expr = "B I I 7" },
  { group = "seven", name = "<slow&>", expr = "B I I 7", latency = 5 },
  { group = "=eight", name = "quick", expr = "B I I 8" },
  { group = "=eight", name = "<slow&>", expr = "B I I  8", latency = 5 },
]
"#;

fn cells(table: &str) -> Vec<String> {
    table.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" ")).collect()
}

#[test]
fn a_table_has_a_row_for_each_group_and_a_column_for_each_name() {
    let folder = Folder::default();
    let table = folder.write("s.toml", SWEEP).rbeth(&["sweep", "s.toml", "--plot", "p.svg"]).ok();
    let expected = [
        "cycles quick <slow&> answer",
        "seven 41 83 7",
        "=eight 41 83 8",
        "",
        "over quick quick <slow&> answer",
        "seven 1.0 2.0 7",
        "=eight 1.0 2.0 8",
    ];
    assert_eq!(cells(&table), expected);
    let svg = folder.read("p.svg");
    assert!(svg.contains("&lt;slow&amp;&gt;") && svg.matches("\n2.0\n").count() == 2, "{svg}");
    assert!(folder.rbeth(&["sweep", "s.toml", "--format", "csv"]).ok().contains("\nquick,'=eight,"));

    // Three applications are loaded, and B makes one more.
    let sizes = folder.rbeth(&["sweep", "s.toml", "--show", "words.program,words.allocated"]).ok();
    assert_eq!([&cells(&sizes)[1], &cells(&sizes)[5]], ["seven 6 6 7", "seven 2 2 7"]);
}

#[test]
fn shards_of_a_comparison_merge_to_its_bytes() {
    let folder = Folder::default();
    folder.write("s.toml", format!("{SWEEP}[axes]\nstack = [16, 0]"));
    for shard in 1..=3 {
        let flags = ["--shard", &format!("{shard}/3"), "-o", &format!("{shard}.json"), "--plot", "part.svg"];
        folder.rbeth(&[&["sweep", "s.toml", "--against", "stack"], &flags[..]].concat()).ok();
    }
    for flags in [&["--format", "json"][..], &["--against", "stack"], &["--show", "cycles.gc,steps"]] {
        let whole = folder.rbeth(&[&["sweep", "s.toml", "--plot", "whole.svg"], flags].concat()).ok();
        let merge = ["merge", "3.json", "1.json", "2.json", "--plot", "merged.svg"];
        assert_eq!(folder.rbeth(&[&merge, flags].concat()).ok(), whole);
        assert_eq!(folder.read("merged.svg"), folder.read("whole.svg"));
    }
}

#[test]
fn different_answers_failures_and_missing_groups_are_flagged() {
    let folder = Folder::default();
    let sweep = |old, new| {
        folder.write("s.toml", SWEEP.replace(old, new)).rbeth(&["sweep", "s.toml", "--plot", "p.svg"])
    };
    let outcome = sweep("I  8", "I 9");
    assert_eq!(cells(&outcome.stdout)[1..3], ["seven 41 83 7", "=eight 41 83 DIFFER"]);
    assert!(folder.read("p.svg").contains("the answers differ"));
    outcome.fails(1, &["the answers differ in =eight", "`8` from quick", "`9` from <slow&>"]);

    let outcome = sweep("B I I 8", "1 2");
    assert_eq!(
        [&cells(&outcome.stdout)[2], &cells(&outcome.stdout)[6]],
        ["=eight error 83 8", "=eight error - 8"]
    );
    assert!(outcome.stdout.contains("not a function") && !outcome.stderr.contains("differ"));
    outcome.fails(1, &["1 of 4 points failed"]);

    sweep("group = \"=eight\", ", "").fails(2, &["s.toml:6", "has no `group`"]);
}

/// Each pair of programs differs by ten pairs on the heap, and by nothing in the size of its code.
#[test]
fn allocation_is_counted_in_words() {
    let programs = [
        ("a.sml", "fun f 0 = [] | f n = n :: f (n - 1)\nval xs = f SIZE", 3),
        ("a.scm", "(define (f n) (if (= n 0) '() (cons n (f (- n 1)))))\n(define xs (f SIZE))", 6),
        ("a.fp", "length @ iota : SIZE", 3),
    ];
    let folder = Folder::default();
    for (name, text, pair_words) in programs {
        let words = |size| {
            folder.write(name, text.replace("SIZE", size));
            folder.rbeth(&["run", name, "--word", "32", "--json"]).json()["words"].take()
        };
        let [few, more] = ["10", "20"].map(words);
        assert_eq!(more["allocated"], few["allocated"].as_u64().unwrap() + 10 * pair_words, "{name}");
        assert!(more["program"] == few["program"] && few["program"].as_u64() > Some(0), "{name}");
    }
    folder.write("a.sml", "fun f 0 = [] | f n = ([n]; f (n - 1))\nval xs = f 500");
    let report = folder.rbeth(&["run", "a.sml", "--heap", "200", "--json"]).json();
    assert!(report["heap"]["collections"] != 0 && report["words"].get("allocated").is_none(), "{report}");

    let report = folder.write("a.s", "ld R0, 42\nst R0, [HALT]").rbeth(&["run", "a.s", "--json"]).json();
    assert_eq!(report["words"], json!({"program": 4, "rom": 0, "allocated": 0}));
}

fn sorted_checksum(count: usize) -> u64 {
    let randoms = std::iter::successors(Some(1), |seed| Some((75 * seed + 74) % 65537));
    let mut numbers: Vec<u64> = randoms.take(count).collect();
    numbers.sort_unstable();
    numbers.iter().rfold(0, |sum, number| (number + 3 * sum) % 65537)
}

/// The sweep itself, with each program's size made small.
#[test]
fn every_model_gives_the_same_answers() {
    let jobs = [
        ("sigma", "30000", "100", 100 * 101 / 2),
        ("fact", "10000", "12", 479_001_600 % 10007),
        ("fib", "23", "10", 89),
        ("queens", "8", "5", 10),
        ("sort", "2000", "21", sorted_checksum(21)),
        ("trees", "15", "5", 1 + 3 + 7 + 15 + 31),
        ("empty", "0", "0", 0),
    ];
    let folder = Folder::default();
    for (job, size, small, _) in jobs {
        for extension in ["c", "sml", "hs", "fp", "scm", "ez"] {
            let path = format!("programs/compare/{job}.{extension}");
            let text = read(repository(&path));
            assert!(size == small || text.matches(size).count() == 1, "{path} must say {size} once");
            folder.write(&path, text.replace(size, small));
        }
    }
    for path in ["experiments/tuned.toml", "experiments/zinc.toml"] {
        folder.write(path, read(repository(path)));
    }
    let sweep = read(repository("experiments/models.toml"));
    folder.write("experiments/models.toml", sweep.split("[axes]").next().unwrap());

    let json = folder.rbeth(&["sweep", "experiments/models.toml", "--format", "json"]).ok();
    let rows: Vec<Value> = serde_json::from_str(&json).unwrap();
    assert_eq!(rows.len(), 8 * jobs.len());
    for ((job, _, _, answer), rows) in jobs.iter().zip(rows.chunks(8)) {
        for row in rows {
            let printed = if row["output"] == "" { &row["value"] } else { &row["output"] };
            assert_eq!(
                printed.as_str().unwrap().trim_end(),
                answer.to_string(),
                "{job} in {}",
                row["program"]
            );
        }
        let cycles =
            |name: &str| rows.iter().find(|row| row["program"] == name).unwrap()["cycles"]["total"].as_u64();
        assert!(cycles("ML tuned") < cycles("ML") && cycles("Haskell tuned") < cycles("Haskell"), "{job}");
    }
}
