//! Runs the files under tests/cases, each of which states in comments what it must do:
//!
//! - `flags: ...` for the command line, and `input: ...` for a line of stdin
//! - `prints: ...` for each line of stdout, and `cycles: N`
//! - `faults: ...` for a phrase of an error with status 1, or `refused: ...` with status 2

use std::fs;

use crate::{Folder, read, repository};

fn stated<'a>(text: &'a str, key: &str) -> Vec<&'a str> {
    let comments = text.lines().filter_map(|line| line.strip_prefix("-- ").or(line.strip_prefix("; ")));
    let values = comments.filter_map(|comment| comment.strip_prefix(key)?.strip_prefix(':'));
    values.map(|value| value.strip_prefix(' ').unwrap_or(value)).collect()
}

fn lines(text: &str, key: &str) -> String {
    stated(text, key).iter().map(|line| format!("{line}\n")).collect()
}

fn check(path: &str) {
    println!("{path}");
    let text = read(path);
    let mut args = vec!["run", path];
    args.extend(stated(&text, "flags").iter().flat_map(|flags| flags.split_whitespace()));
    let outcome = Folder::default().rbeth_on(&lines(&text, "input"), &args);
    assert_eq!(outcome.stdout, lines(&text, "prints"), "{}", outcome.stderr);
    for cycles in stated(&text, "cycles") {
        assert!(outcome.stderr.starts_with(&format!("{cycles} cycles")), "{}", outcome.stderr);
    }
    match (stated(&text, "faults"), stated(&text, "refused")) {
        (faults, _) if !faults.is_empty() => outcome.fails(1, &[faults, vec!["at cycle "]].concat()),
        (_, refused) if !refused.is_empty() => outcome.fails(2, &refused),
        _ => assert!(!outcome.ok().is_empty()),
    }
}

fn check_folder(folder: &str) {
    let paths: Vec<_> =
        fs::read_dir(repository(folder)).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    paths.iter().filter(|path| path.is_file()).for_each(|path| check(path.to_str().unwrap()));
}

#[test]
fn assembly() {
    check_folder("tests/cases/asm");
}

#[test]
fn language() {
    check_folder("tests/cases/lang");
}
