//! The source keeps to the rules of docs/architecture.md.

use std::path::{Path, PathBuf};

use crate::{read, repository};

/// Each may use only those before it.
const ROOMS: [&str; 15] = [
    "text",
    "host",
    "arch",
    "machine",
    "jit",
    "microasm",
    "asm",
    "cc",
    "models",
    "system",
    "debugger",
    "experiment",
    "tui",
    "cli",
    "web",
];

/// The Rust files under a folder, without the tests.
fn sources(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.file_stem().is_some_and(|stem| stem == "tests") {
            continue;
        }
        if path.is_dir() {
            found.extend(sources(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            found.push(path);
        }
    }
    found
}

fn room(name: &str) -> Vec<PathBuf> {
    sources(Path::new(&repository(&format!("src/{name}"))))
}

#[test]
fn imports_run_down_the_list_of_rooms() {
    let in_rooms: usize = ROOMS.iter().map(|name| room(name).len()).sum();
    let at_the_top = ["lib.rs", "main.rs", "testing.rs"].len();
    assert_eq!(room("").len(), in_rooms + at_the_top, "a room is not listed");
    for (position, name) in ROOMS.iter().enumerate() {
        for path in room(name) {
            let text = read(&path);
            for later in &ROOMS[position + 1..] {
                assert!(!text.contains(&format!("crate::{later}::")), "{} uses {later}", path.display());
            }
        }
    }
}

#[test]
fn only_the_model_and_the_paper_tables_know_of_graphs() {
    let paths = ROOMS.iter().filter(|name| **name != "models").flat_map(|name| room(name));
    for path in paths.filter(|path| !path.starts_with(repository("src/experiment/paper"))) {
        let text = read(&path).to_lowercase().replace("flame graph", "").replace("in terms of", "");
        for word in text.split(|c: char| !c.is_alphabetic()) {
            let is_known = ["spine", "graph", "term"].contains(&word.trim_end_matches('s'));
            assert!(!is_known, "{} names a {word}", path.display());
        }
    }
}
