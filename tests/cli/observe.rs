//! Profiles and traces.

use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::{rbeth, repository};

fn total(values: impl IntoIterator<Item = Option<u64>>) -> u64 {
    values.into_iter().map(Option::unwrap).sum()
}

fn fact(command: &str, flags: &[&str]) -> crate::Outcome {
    rbeth(&[&[command, &repository("programs/paper/fact.hs")], flags].concat())
}

#[test]
fn every_profile_adds_up_to_the_total() {
    for machine in [
        ["--rom", "paper", "--stack", "3"],
        ["--rom", "software", "--stack", "0"],
        ["--rom", "paper", "--heap", "100"],
    ] {
        let with = |command, flags: &[&str]| fact(command, &[&machine, flags].concat());
        let (cycles, profile) = (
            with("run", &["--json"]).json()["cycles"]["total"].as_u64().unwrap(),
            with("profile", &["--json"]).json(),
        );
        for (name, table) in profile["profile"].as_object().unwrap() {
            let entries = table.as_array().unwrap().iter();
            assert_eq!(
                total(entries.map(|entry| entry.as_u64().or(entry["cycles"].as_u64()))),
                cycles,
                "{name}"
            );
        }
        let folded = with("profile", &["--folded", "-"]).stdout;
        assert_eq!(total(folded.lines().map(|line| line.rsplit_once(' ')?.1.parse().ok())), cycles);
    }
}

#[test]
fn a_profile_names_who_spent_the_cycles() {
    let profile = &fact("profile", &["--rom", "paper", "--stack", "999", "--json"]).json()["profile"];
    let entry = |table: &str, name: &str| {
        profile[table].as_array().unwrap().iter().find(|entry| entry["name"] == name).unwrap().clone()
    };
    assert_eq!(entry("combinators", "S"), json!({"name": "S", "cycles": 108 * 26, "times": 108}));
    assert_eq!(entry("microinstructions", "27 I"), json!({"name": "27 I", "cycles": 78, "times": 78}));
    // Four products, by adding 1, 2, 6 and 24 times.
    assert_eq!([&entry("functions", "fact")["times"], &entry("functions", "go")["times"]], [5, 33]);
    assert_eq!(profile["functions"][0]["name"], "go");
    assert_eq!(entry("routines", "plus")["times"], 33 - 4);
}

fn lines(args: &[&str]) -> Vec<Value> {
    let text = rbeth(&[&["trace", "--rom", "paper", "--format", "jsonl"], args].concat()).ok();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_trace_has_each_step_of_its_window() {
    let all = lines(&["-e", "B I I 7"]);
    assert_eq!(total(all.iter().map(|line| line["cycles"].as_u64())), 41);
    assert_eq!(lines(&["-e", "B I I 7", "--from", "4", "--to", "9"]), all[4..7]);
    let plus = lines(&["-e", "1 + 2", "--by", "instruction"]);
    assert_eq!(
        (plus.len(), &plus[0]["instruction"], &plus[0]["cycle"]),
        (18, &json!("sread R13"), &json!(2 + 6 + 1))
    );
}

#[test]
fn a_reduction_trace_has_the_term_after_each_rewrite() {
    let steps = lines(&["-e", "S (+) I (K 3 0)", "--by", "reduction"]);
    let seen: Vec<String> = steps
        .iter()
        .map(|it| format!("{} {} {}", it["combinator"], it["nesting"], it["term"]).replace('"', ""))
        .collect();
    assert_eq!(seen, ["S 0 + #1=(K 3 0) (I #1)", "K 1 3", "I 1 I 3", "I 1 3", "+ 0 6"]);
    assert_eq!(steps[0]["cycle"], 2 + 9 + 26);
}

#[test]
fn a_vcd_has_a_clock_edge_for_each_cycle() {
    let text = rbeth(&["trace", "-e", "B I I 7", "--rom", "paper", "--format", "vcd"]).ok();
    let mut parser = vcd::Parser::new(text.as_bytes());
    let header = parser.parse_header().unwrap();
    let [clock, r0] = ["clk", "R0"].map(|name| header.find_var(&["rbeth", name]).unwrap().code);
    let (mut falls, mut last) = (0, String::new());
    for command in parser {
        match command.unwrap() {
            vcd::Command::ChangeScalar(code, vcd::Value::V0) if code == clock => falls += 1,
            vcd::Command::ChangeVector(code, value) if code == r0 => last = value.to_string(),
            _ => {}
        }
    }
    assert_eq!((falls, last.as_str()), (41, "111"));
}

#[test]
fn a_closed_pipe_ends_any_command_quietly() {
    let sweep = repository("experiments/stack-size.toml");
    let commands: [&[&str]; 5] = [
        &["trace", "-e", "S I I (S I I)"],
        &["profile", "-e", "1"],
        &["sweep", &sweep, "--format", "csv"],
        &["completions", "zsh"],
        &["bench"],
    ];
    for args in commands {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Command::new(env!("CARGO_BIN_EXE_rbeth"))
            .args(args)
            .stdin(Stdio::null())
            .stdout(writer)
            .output()
            .unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{args:?}");
    }
}

#[test]
fn every_command_has_an_example() {
    let help = rbeth(&["--help"]).ok();
    let listed = help.lines().skip_while(|line| *line != "Commands:").filter(|line| !line.starts_with("   "));
    let commands: Vec<&str> = listed
        .skip(1)
        .map_while(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
        .collect();
    assert!(commands.len() > 10);
    for command in commands {
        assert!(rbeth(&[command, "--help"]).ok().contains("Example"), "{command}");
    }
}
