//! The block store, the console's lines, and compiling for a running program.

use std::fs;

use serde_json::{Value, json};

use crate::{Folder, rbeth, repository};

/// Adds 1 to the first word of block 1, flushes, and gives the sum.
pub const COUNT_RUNS: &str = "
    ld R1, 1
    st R1, [STORE_BLOCK]
    ld R2, STORE_READ
    st R2, [STORE_COMMAND]
    inc R0, [STORE_DATA]
    st R1, [STORE_BLOCK]
    st R0, [STORE_DATA]
    ld R2, STORE_WRITE
    st R2, [STORE_COMMAND]
    ld R2, STORE_FLUSH
    st R2, [STORE_COMMAND]
    st R0, [HALT]";

fn with_program(source: &str) -> Folder {
    let folder = Folder::default();
    folder.write("a.s", source);
    folder
}

/// The read is followed by a fetch and an address, of 2 cycles each. The write is followed by `ld` too.
#[test]
fn waits_for_the_store_are_a_category_of_their_own() {
    let folder = with_program(COUNT_RUNS);
    for latency in [0_u64, 4, 9, 10, 5_000_000] {
        let flags = ["a.s", "--store-latency", &latency.to_string()];
        let report = folder.rbeth(&[&["run", "--json"], &flags[..]].concat()).json();
        let waits = latency.saturating_sub(4) + latency.saturating_sub(5 + 4);
        let working = 4 * 5 + 7 * 6 + 7;
        assert_eq!(report["cycles"]["store"].as_u64().unwrap_or(0), waits);
        assert!(report["cycles"]["external"] == working && report["cycles"]["total"] == working + waits);
        assert_eq!(report["config"]["store"]["latency"], latency);

        let folded = folder.rbeth(&[&["profile", "--folded", "-"], &flags[..]].concat()).ok();
        assert_eq!(folded, format!("(no label) {}\n", working + waits));
        let profile = folder.rbeth(&[&["profile", "--json"], &flags[..]].concat()).json();
        let tasks = profile["profile"]["combinators"].as_array().unwrap();
        let waiting = tasks.iter().find(|task| task["name"] == "(store)");
        assert_eq!(waiting.map_or(0, |task| task["cycles"].as_u64().unwrap()), waits);
        let trace = folder.rbeth(&[&["trace", "--format", "jsonl"], &flags[..]].concat()).ok();
        let steps = trace.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        assert_eq!(steps.filter_map(|step| step["wait"].as_u64()).sum::<u64>(), waits);
    }
}

#[test]
fn a_flush_outlasts_its_run_and_only_run_writes() {
    let folder = with_program(COUNT_RUNS);
    let run = |command: &[&str]| folder.rbeth(&[command, &["a.s", "--store", "a.store"]].concat());
    assert_eq!([run(&["run"]).ok(), run(&["run"]).ok()], ["1\n", "2\n"]);
    let before = fs::read(folder.path("a.store")).unwrap();
    assert_eq!(run(&["profile", "--json"]).json()["value"], "3");
    assert!(
        run(&["debug", "--commands", "step 9; save a.checkpoint; continue"]).stderr.contains("value is 3")
    );
    run(&["trace", "-o", "a.store"]).fails(2, &["would overwrite the input"]);
    run(&["profile", "--folded", "a.store"]).fails(2, &["would overwrite the input"]);
    assert_eq!(fs::read(folder.path("a.store")).unwrap(), before);

    run(&["run", "--word", "32"]).fails(2, &["a.store has 16-bit words", "--word 16"]);
    run(&["run", "--store-block-words", "8"]).fails(2, &["--store-block-words 128"]);
    folder.rbeth(&["run", "a.s", "--store", "a.s"]).fails(2, &["a.s is not a block store"]);
    folder.rbeth(&["run", "a.s", "--store", "no/a.store"]).fails(2, &["cannot open the block store"]);
    assert_eq!(folder.read("a.s"), COUNT_RUNS);

    fs::remove_file(folder.path("a.store")).unwrap();
    let resumed = folder.rbeth(&["debug", "--resume", "a.checkpoint", "--commands", "continue; state"]);
    assert_eq!(resumed.json()["value"], "3");
}

#[test]
fn a_refusal_names_its_cause_and_loses_nothing() {
    let write = |block: &str| {
        format!("ld R1, {block}\nst R1, [STORE_BLOCK]\nld R2, STORE_WRITE\nst R2, [STORE_COMMAND]")
    };
    let cases = [
        (write("0x4000"), "the block store has no block 16,384: its last is 16,383"),
        (write("2"), "the block store is full: block 2 would be one more than the 1 that it can hold"),
        ("ld R1, 3\nst R1, [STORE_COMMAND]".into(), "no command 3"),
        ("again: st R1, [STORE_DATA]\njpa again".into(), "buffer has only 128 words"),
        ("ld R1, 16\nst R1, [CONSOLE_LINE]".into(), "no line 16"),
        ("ld R1, 0b110\nst R1, [CONSOLE_WAIT]".into(), "line 1 or 2 is waited for"),
        ("st R9, [CONSOLE_WAIT]".into(), "no line's bit is set"),
        ("st R1, [HOST_COMPILE]\n".into(), "the request at 1 cannot be compiled"),
    ];
    let folder = with_program(COUNT_RUNS);
    for (runs, (mistake, cause)) in (0..).step_by(2).zip(cases) {
        folder.write("b.s", COUNT_RUNS.replace("st R0, [HALT]", &mistake));
        let flags = ["--store", "a.store", "--store-blocks", "1"];
        folder.rbeth(&[&["run", "b.s"], &flags[..]].concat()).fails(1, &[cause, "at cycle ", "b.s:"]);
        assert_eq!(folder.rbeth(&[&["run", "a.s"], &flags[..]].concat()).ok(), format!("{}\n", runs + 2));
    }
}

/// A limit on the size of files stands in for a full disk. The shell's unit for it is 512 or 1,024 bytes.
#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_file_as_it_was() {
    let folder = with_program(COUNT_RUNS);
    let flags = ["run", "a.s", "--store", "a.store", "--store-block-words", "3000"];
    let with_limit = |blocks: u32| {
        let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$@\"");
        let mut command = std::process::Command::new("sh");
        command.current_dir(folder.path("")).args(["-c", &script, "sh", env!("CARGO_BIN_EXE_rbeth")]);
        let output = command.args(flags).output().unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(1) && stderr.contains("cannot be flushed to "), "{stderr}");
    };
    with_limit(1);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
    assert_eq!(folder.rbeth(&flags).ok(), "1\n");
    assert_eq!(folder.rbeth(&flags).ok(), "2\n");
    let before = fs::read(folder.path("a.store")).unwrap();
    with_limit(12);
    assert_eq!(fs::read(folder.path("a.store")).unwrap(), before);
    assert_eq!(folder.rbeth(&flags).ok(), "3\n");
}

/// Echoes each of the first three lines to itself, a byte from each in turn, until all have ended.
const ECHO_LINES: &str = "
        ld R5, 0b111            ; the lines that have not ended
    round: st R5, [CONSOLE_WAIT]
        ld R4, [CONSOLE_READY]
        and R4, R5
        xor R1, R1
        ld R2, 1
    line: sr R4
        juhe next
        st R1, [CONSOLE_LINE]
        ld R0, [CONSOLE]
        inc R3, R0
        jeq ended
        st R0, [CONSOLE]
        jpa next
    ended: xor R5, R2
    next: inc R1
        sl R2
        or R4, R4
        jne line
        or R5, R5
        jne round
        st R5, [HALT]";

#[test]
fn lines_from_files_give_the_same_run_everywhere() {
    let folder = with_program(ECHO_LINES);
    folder.write("zero", "a").write("one", "b\nc").write("two", "");
    let lines = ["a.s", "--line", "one", "--line", "two"];
    let run = |command: &[&str]| folder.rbeth_on("a", &[command, &lines].concat());
    assert_eq!(run(&["run"]).ok(), "a\n1: b\n1: c\n0\n");
    run(&["trace", "-o", "one"]).fails(2, &["would overwrite the input"]);
    let report = run(&["run", "--json"]).json();
    assert_eq!((&report["output"], &report["lines"]), (&json!("a"), &json!({"1": "b\nc"})));
    assert_eq!(run(&["run", "--json", "--engine", "fast"]).json(), report);
    for input in [&[][..], &["--input", "zero"]] {
        let commands = "step 30; save a.checkpoint; continue; back 200; continue; state";
        let state = run(&[&["debug", "--commands", commands], input].concat()).json();
        assert_eq!(state["counters"]["cycles"], report["cycles"]);
        let resumed = folder.rbeth(&["debug", "--resume", "a.checkpoint", "--commands", "continue; state"]);
        assert_eq!(resumed.json(), state);
        let again =
            folder.rbeth(&["debug", "--resume", "a.checkpoint", "--commands", "reset; continue; state"]);
        assert_eq!(again.json(), state);
    }
}

/// The program answers line 2 while line 1 is open and silent.
#[cfg(unix)]
#[test]
fn a_terminal_is_read_as_its_input_comes_and_has_its_own_output() {
    use std::io::{Read, Write};
    use std::process::{Command, Stdio};

    let folder = with_program(ECHO_LINES);
    let open = || portable_pty::native_pty_system().openpty(Default::default()).unwrap();
    let terminals = [open(), open()];
    let mut command = Command::new(env!("CARGO_BIN_EXE_rbeth"));
    command
        .arg("run")
        .arg(folder.path("a.s"))
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    for terminal in &terminals {
        command.arg("--line").arg(terminal.master.tty_name().unwrap());
    }
    let child = command.spawn().unwrap();
    for terminal in terminals.iter().rev() {
        let mut keyboard = terminal.master.take_writer().unwrap();
        keyboard.write_all(b"hi\n").unwrap();
        // The terminal's own echo, and the program's.
        let mut screen = [0; 8];
        terminal.master.try_clone_reader().unwrap().read_exact(&mut screen).unwrap();
        assert_eq!(&screen, b"hi\r\nhi\r\n");
        keyboard.write_all(b"\x04").unwrap();
    }
    assert_eq!(child.wait_with_output().unwrap().stdout, b"0\n");
}

/// Compiling takes no cycles, so the total is that of the instructions.
#[test]
fn the_host_compiles_text_into_ram() {
    let program = |text: &str, room: u32| {
        format!(
            "ld R1, request\n st R1, [HOST_COMPILE]\n ld R0, [request + 4]\n or R2, [request + 5]\n jeq code
            .message \"{{R0}}: {{text R3}}\"\n st R0, [FAULT]
            finish: st R0, [HALT]
            text: .word \"{text}\"\n end:
            .org RAM\n request: .word text, end - text, code, {room}, 0, 0\n code:"
        )
        .replacen("ld R1,", "ld R3, code\n ld R1,", 1)
    };
    for word in ["16", "32"] {
        let run =
            |text, room| with_program(&program(text, room)).rbeth(&["run", "a.s", "--json", "--word", word]);
        let report = run("add R0, 38\\njpa finish", 4).json();
        assert!(report["value"] == "42" && report["cycles"]["total"] == 5 + 5 + 6 + 7 + 7 + 5 + 5 + 5 + 6);
        run("ret\\nadd R0, nothing", 99).fails(1, &["text:2: `nothing` is not defined"]);
        run(".rept 100\\nret\\n.endr", 99).fails(1, &["42: the code does not fit its room of 99 words"]);
        run(".include \\\"a.s\\\"", 99).fails(1, &["cannot include a file"]);
        run(".space 100", 99).fails(1, &["does not fit its room"]);
        run(".org 0\\nret", 199).fails(1, &["before its destination"]);
        run("nonsense", 4).fails(1, &["4: text\n"]);
    }
    rbeth(&["run", &repository("tests/cases/asm/hello.s"), "--line", "missing"])
        .fails(2, &["cannot read missing"]);
}

/// Each turn writes a block and reads it back, with more or fewer polls between, so that some accesses
/// wait and some do not. It also has the host compile the routine that it then calls.
#[test]
fn both_engines_drive_the_devices_alike() {
    let source = r#"
        ld R1, 2000
    turn: st R1, [STORE_BLOCK]
        st R1, [STORE_DATA]
        ld R2, STORE_WRITE
        st R2, [STORE_COMMAND]
        ld R3, 7
        and R3, R1
    poll: add R4, [STORE_COMMAND]
        add R4, [CONSOLE_READY]
        dec R3
        jpl poll
        ld R2, STORE_READ
        st R2, [STORE_COMMAND]
        xor R0, [STORE_DATA]
        ld R2, STORE_FLUSH
        st R2, [STORE_COMMAND]
        ld R2, 511
        and R2, R1
        jne call
        inc R2, [digit]
        st R2, [digit]
        ld R2, request
        st R2, [HOST_COMPILE]
    call: jsub code
        dec R1
        jne turn
        st R4, [CONSOLE]
        add R0, R6
        st R0, [HALT]
        .org RAM
    request: .word text, code - text, code, 3, 0, 0
    text: .word "add R6, "
    digit: .word "0\nret"
    code: ret"#;
    let folder = with_program(source);
    let [micro, fast] = ["micro", "fast"].map(|engine| {
        folder.rbeth(&["run", "a.s", "--json", "--store-latency", "90", "--engine", engine]).json()
    });
    assert_eq!(micro, fast);
    let read_back = (1..=2000).fold(0, |so_far, turn| so_far ^ turn);
    assert_eq!(micro["value"].as_str().unwrap().parse(), Ok(read_back + 512 * (1 + 2 + 3)));
    assert!(micro["cycles"]["store"].as_u64() > Some(2000 * 80));
}
