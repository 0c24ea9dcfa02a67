//! What programs print, and that definitions can be replaced without end.

use super::{ROMS, prompt, run};
use crate::Folder;
use crate::cases::{Case, cases};

fn check(case: &Case, rom: &str, word: &str) {
    let machine = ["--rom", rom, "--word", word];
    case.check(case.run(&machine));
    let [micro, fast] = ["micro", "fast"]
        .map(|engine| case.run(&[&machine[..], &["--json", "--engine", engine]].concat()).ok());
    assert_eq!(micro, fast, "{}", case.path);
}

#[test]
fn cases_in_threaded_code() {
    for case in cases("tests/cases/fp") {
        check(&case, "fp", "16");
        check(&case, "fp", "32");
    }
}

#[test]
fn cases_as_trees() {
    for case in cases("tests/cases/fp") {
        check(&case, "fp-tree", "16");
        check(&case, "fp-tree", "32");
    }
}

#[test]
fn reals() {
    for case in cases("tests/cases/fp/reals") {
        ROMS.iter().for_each(|rom| check(&case, rom, "32"));
    }
}

/// Only a 16-bit heap can hold more cells than the largest small integer.
#[test]
fn lengths_and_positions_beyond_the_small_integers() {
    let text = "[length, last, 8192, -8193, pick @ [%8193, id], pick @ [%-8194, id]] @ iota : 8200";
    let outcome = run(text, &["--heap", "9000", "--code-area", "200"]);
    assert_eq!(outcome.ok(), "<8200 8200 8192 8 8193 7>\n");
}

#[test]
fn an_undefined_name_says_so() {
    for rom in ROMS {
        let outcome = run("{f \"no such\"}\nf : 1\n&g : <>\n&g : <1>\nh : ?", &["--rom", rom]);
        assert!(outcome.stderr.starts_with("\"no such\" not defined\ng not defined\n"), "{}", outcome.stderr);
        assert_eq!(outcome.stderr.matches("not defined").count(), 2);
        assert_eq!(outcome.ok(), "?\n<>\n?\n?\n");
    }
}

#[test]
fn an_expression_replaces_the_applications() {
    assert_eq!(run("{f tl}\nout : 1\n{g f @ f}", &["-e", "g : <1 2 3>"]).ok(), "<3>\n");
}

const REDEFINITIONS: usize = 10_000;
const FUNCTIONS: usize = 7;

struct Script {
    text: String,
    results: Vec<String>,
}

/// Each of `f0` to `f6` adds a number to its argument, and `all` calls them in a loop that gets hot.
fn redefinitions() -> Script {
    let mut text = "{all !+ @ &(f0 @ f1 @ f2 @ f3 @ f4 @ f5 @ f6) @ iota}\n".to_owned();
    let mut results = Vec::new();
    let mut addends = [0; FUNCTIONS];
    for round in 0..REDEFINITIONS {
        let function = if round < FUNCTIONS { round } else { (round * round / 3 + round / 5) % FUNCTIONS };
        let addend = round % 11;
        addends[function] = addend;
        let constant = match round % 3 {
            0 => format!("%{addend}"),
            1 => format!("2 @ %<name{round} {addend} {round}000000>"),
            _ => format!("(atom -> length @ %<{}> ; %?)", "x ".repeat(addend)),
        };
        text += &format!("{{f{function} {}+ @ [id, {constant}]}}\n", "id @ ".repeat(round * 7 % 13));
        if round % 100 == 99 {
            let rounds = if round % 500 == 99 { 300 } else { 3 };
            text += &format!("all : {rounds}\n");
            results.push((rounds * (rounds + 1) / 2 + rounds * addends.iter().sum::<usize>()).to_string());
        }
    }
    Script { text: text + ")stats\n", results }
}

fn check_redefinitions(output: &str, script: &Script) {
    let results = Vec::from_iter(output.lines().filter(|line| line.parse::<u32>().is_ok()));
    assert_eq!(results, script.results);
    let compactions = output.split("compactions ").nth(1).unwrap().lines().next().unwrap();
    assert!(compactions.replace(',', "").parse::<u32>().unwrap() > 100, "{compactions}");
}

fn small_machine<'a>(rom: &'a str, engine: &'a str) -> [&'a str; 8] {
    ["--code-area", "600", "--heap", "1500", "--rom", rom, "--engine", engine]
}

#[test]
fn ten_thousand_redefinitions_in_a_file() {
    let script = redefinitions();
    for rom in ROMS {
        let [micro, fast] = ["micro", "fast"]
            .map(|engine| run(&script.text, &[&small_machine(rom, engine)[..], &["--json"]].concat()).json());
        check_redefinitions(micro["output"].as_str().unwrap(), &script);
        assert_eq!(micro, fast);
    }
}

#[test]
fn ten_thousand_redefinitions_at_the_prompt() {
    let script = redefinitions();
    let [micro, fast] = ["micro", "fast"]
        .map(|engine| prompt(&Folder::default(), &script.text, &small_machine("fp", engine)));
    check_redefinitions(&micro.stdout, &script);
    assert_eq!(micro.stdout, fast.stdout);
    // The cycles of each application.
    assert_eq!(micro.stderr, fast.stderr);
}
