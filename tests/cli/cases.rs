//! Runs the files under tests/cases, each of which states in comments what it must do:
//!
//! - `flags: ...` for the command line, `arguments: ...` for the program's, and `input: ...` for a line of stdin
//! - `prints: ...` for each line of stdout, `cycles: N`, and `warns: ...` for a phrase of each warning
//! - `faults: ...` for a phrase of an error with status 1, or `refused: ...` with status 2
//!
//! Such a line starts with `-- `, `; `, `// ` or `# `. In Standard ML it stands inside a comment.

use std::fs;
use std::path::PathBuf;

use crate::{Folder, Outcome, read, repository};

fn stated<'a>(text: &'a str, key: &str) -> Vec<&'a str> {
    let comments = text
        .lines()
        .filter_map(|line| ["-- ", "; ", "// ", "# "].iter().find_map(|mark| line.strip_prefix(mark)));
    let values = comments.filter_map(|comment| comment.strip_prefix(key)?.strip_prefix(':'));
    values.map(|value| value.strip_prefix(' ').unwrap_or(value)).collect()
}

fn lines(text: &str, key: &str) -> String {
    stated(text, key).iter().map(|line| format!("{line}\n")).collect()
}

/// A file, and what it states.
pub struct Case {
    pub path: String,
    text: String,
    prints: String,
}

impl Case {
    pub fn run(&self, flags: &[&str]) -> Outcome {
        let own = stated(&self.text, "flags").into_iter().filter(|own| !flags.join(" ").contains(own));
        let from_anywhere =
            |flag: &str| if flag.starts_with("tests/") { repository(flag) } else { flag.into() };
        let own: Vec<String> = own.flat_map(str::split_whitespace).map(from_anywhere).collect();
        let mut args = [&["run", &self.path], flags].concat();
        args.extend(own.iter().map(String::as_str));
        args.push("--");
        args.extend(stated(&self.text, "arguments").into_iter().flat_map(str::split_whitespace));
        Folder::default().rbeth_on(&lines(&self.text, "input"), &args)
    }

    pub fn check(&self, outcome: Outcome) {
        println!("{}", self.path);
        assert_eq!(outcome.stdout, self.prints, "{}", outcome.stderr);
        let warnings = stated(&self.text, "warns");
        assert_eq!(outcome.stderr.matches("warning: ").count(), warnings.len(), "{}", outcome.stderr);
        assert!(warnings.iter().all(|phrase| outcome.stderr.contains(phrase)), "{}", outcome.stderr);
        for cycles in stated(&self.text, "cycles") {
            assert!(outcome.stderr.starts_with(&format!("{cycles} cycles")), "{}", outcome.stderr);
        }
        match (stated(&self.text, "faults"), stated(&self.text, "refused")) {
            (faults, _) if !faults.is_empty() => outcome.fails(1, &[faults, vec!["at cycle "]].concat()),
            (_, refused) if !refused.is_empty() => outcome.fails(2, &refused),
            _ => assert!(!outcome.ok().is_empty()),
        }
    }
}

/// What a file under programs/ prints is stored in tests/programs, unless it states that itself.
pub fn cases(folder: &str) -> Vec<Case> {
    let paths = fs::read_dir(repository(folder)).unwrap().map(|entry| entry.unwrap().path());
    let case = |path: PathBuf| {
        let text = read(&path);
        let stored = format!("tests/{folder}/{}.out", path.file_stem().unwrap().display());
        let prints = fs::read_to_string(repository(&stored)).unwrap_or_else(|_| lines(&text, "prints"));
        Case { path: path.to_str().unwrap().into(), text, prints }
    };
    let cases: Vec<Case> =
        paths.filter(|path| path.is_file() && !path.ends_with("programs/prelude.hs")).map(case).collect();
    assert!(!cases.is_empty());
    cases
}

/// The programs whose output .ci/hugs checks against Hugs.
pub fn haskell() -> impl Iterator<Item = Case> {
    cases("programs").into_iter().chain(cases("tests/cases/hugs"))
}

#[test]
fn assembly() {
    cases("tests/cases/asm").iter().for_each(|case| case.check(case.run(&[])));
}

#[test]
fn language() {
    cases("tests/cases/lang").iter().for_each(|case| case.check(case.run(&[])));
}

#[test]
fn programs_print_what_hugs_prints() {
    haskell().for_each(|case| case.check(case.run(&[])));
}

#[test]
fn cases_print_what_ghc_prints() {
    cases("tests/cases/ghc").iter().for_each(|case| case.check(case.run(&[])));
}

#[test]
fn programs_print_what_ghc_prints() {
    cases("programs/haskell").iter().for_each(|case| case.check(case.run(&[])));
}

/// With under half as much again as it needs, a program collects all the time.
#[test]
fn programs_print_the_same_in_the_smallest_heap() {
    for case in haskell() {
        let heaps = std::iter::successors(Some(100), |cells| Some(cells * 3 / 2));
        let mut outcomes = heaps.map(|cells| case.run(&["--heap", &cells.to_string(), "--stack", "3"]));
        case.check(outcomes.find(|outcome| !outcome.stderr.contains("heap exhausted")).unwrap());
    }
}

#[test]
fn both_engines_report_the_same() {
    for case in haskell().chain(cases("tests/cases/lang")).chain(cases("tests/cases/asm")) {
        let [micro, fast] = ["micro", "fast"].map(|engine| case.run(&["--json", "--engine", engine]));
        assert_eq!((micro.status, micro.stdout), (fast.status, fast.stdout), "{}", case.path);
    }
}
