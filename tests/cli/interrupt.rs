//! A long run: its line of progress, and Ctrl-C.

use std::process::Command;

use serde_json::Value;
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::Folder;
use crate::ez::running::{Running, wait_until};
use crate::terminal::Session;

const PROGRESS: &str = "million a second; collections: 0";

/// It writes a line, and then does what it is given.
fn program(doing: &str) -> Folder {
    let folder = Folder::default();
    let text =
        format!("#include <stdio.h>\n#include <beth.h>\nint main(void) {{ puts(\"started\"); {doing} }}");
    folder.write("a.c", text);
    folder
}

/// The failure's cycle, which must also be the summary's total.
fn interrupted_at(running: &mut Running) -> u64 {
    running.signal(SIGINT).wait_for("interrupted");
    let place = running.line();
    let cycle = place.trim_start_matches("  at cycle ").split(',').next().unwrap();
    assert!(running.line().replace(',', "").starts_with(&format!("{cycle} cycles")));
    assert_eq!(running.status(), Some(130));
    cycle.parse().unwrap()
}

#[test]
fn ctrl_c_prints_the_counts_whatever_the_run_is_doing() {
    for doing in ["for (;;);", "getchar(); for (;;) puts(\"not this\");"] {
        let folder = program(doing);
        let mut running = Running::start(&folder, &["run", "a.c"]);
        assert!(interrupted_at(running.wait_for("started")) > 0);
    }
    let folder = program("PORT(CONSOLE_LINE) = 1; getchar();");
    assert!(Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success());
    let mut running = Running::start(&folder, &["run", "a.c", "--line", "pipe"]);
    assert!(interrupted_at(running.wait_for("started")) > 0);
}

#[test]
fn ctrl_c_ends_a_run_whose_reader_takes_nothing_and_other_signals_still_kill() {
    let folder = program("for (;;) puts(\"more\");");
    for (signal, status) in [(SIGINT, Some(130)), (SIGTERM, None)] {
        let mut running = Running::start(&folder, &["run", "a.c"]);
        running.wait_for("started");
        wait_until(|| running.is_stalled());
        assert_eq!(running.signal(signal).status(), status);
    }
}

#[test]
fn progress_is_erased_before_output_input_and_the_counts() {
    // It polls the keyboard, then waits for it, and then goes on for ever.
    let doing = "while (!(PORT(CONSOLE_READY) & 1)); getchar(); printf(\"name? \"); getchar(); for (;;);";
    let folder = program(doing);
    let mut session = Session::start(&folder, &["run", &folder.path("a.c").display().to_string()]);
    session.press("", PROGRESS);
    assert!(session.contents().starts_with("started\n"));
    // Ctrl-D hands the x over, and echoes nothing.
    session.press("x\x04", "name? ");
    assert_eq!(session.contents().trim_end(), "started\nxname?");
    session.press("y\r", PROGRESS);
    session.press("\x03", "cells allocated");
    let screen = session.contents();
    assert!(
        screen.starts_with("started\nxname? y\n^C\ninterrupted\n") && !screen.contains("million"),
        "{screen}"
    );
    assert_eq!(session.status(), 130);
}

#[test]
fn ctrl_c_gives_a_whole_report_in_json() {
    let folder = program("for (;;);");
    let mut session = Session::start(&folder, &["run", &folder.path("a.c").display().to_string(), "--json"]);
    session.press("", PROGRESS);
    session.press("\x03", "at cycle");
    let screen = session.contents();
    let report: Value = serde_json::from_str(screen.lines().nth(1).unwrap()).unwrap();
    assert!(report["error"]["message"] == "interrupted" && report["output"] == "started\n", "{report}");
    assert!(report["value"].is_null() && report["error"]["cycle"] == report["cycles"]["total"]);
    assert_eq!(session.status(), 130);
}
