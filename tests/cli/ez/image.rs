//! What lasts from one run to the next.

use std::fs;
use std::process::Command;

use sha2::{Digest, Sha256};
use signal_hook::consts::{SIGHUP, SIGINT, SIGKILL, SIGTERM};

use super::running::{Running, send, wait_until};
use crate::terminal::Session;
use crate::{Folder, Outcome, repository};

/// As docs/devices.md lays out a store's file.
const HEADER_BYTES: usize = 12;
const BLOCK_BYTES: usize = 4 + 512;

fn run(folder: &Folder, text: &str, flags: &[&str]) -> Outcome {
    folder.write("a.ez", text).rbeth(&[&["run", "a.ez", "--image", "image"], flags].concat())
}

fn start(folder: &Folder, text: &str, flags: &[&str]) -> Running {
    folder.write("started.ez", text);
    Running::start(folder, &[&["run", "started.ez", "--image", "image"], flags].concat())
}

fn image(folder: &Folder) -> Vec<u8> {
    fs::read(folder.path("image")).unwrap()
}

fn count(report: &serde_json::Value, event: &str) -> u64 {
    report["counts"][event].as_u64().unwrap()
}

const WORLD: &str = r#"
key = []
t = ["real": 2.5, "wide": 2000000000, "slice": "garden"[2:5], "record": record [ a: 1, b: ]]
t[key] = t
procedure deep(n) if (n == 0) { P(gate); return 0 } else return n + deep(n - 1) end
gate = []
blocked = create(procedure () sum = deep(10) end)
joiner = create(procedure () join(blocked); last = sum + 1 end)
ticks = 0
runner = create(procedure () while (1) { ticks += 1; pause() } end)
while (~gate.queue | ticks < 3) pause()
"#;
const LOOK: &str = r#"
before = ticks
while (ticks == before) pause()
V(gate); join(joiner)
write(t.real, " ", t[key].wide, " ", t.slice, " ", size(t["record"]), " ", last)
"#;
const SEEN: &str = "2.5 2000000000 ard 2 56";
/// 300,000 words, which is more than is allocated between two collections.
const GARBAGE: &str = "for (i = 0; i < 300; i += 1) s = map(long, \"\", \"\")\n";
const LONG: &str = "long = \"\"; while (size(long) < 1000) long ||= \"0123456789\"\n";

#[test]
fn values_and_processes_last_through_collections_and_any_cache() {
    let folder = Folder::default();
    run(&folder, WORLD, &["--cache", "1"]).ok();
    let garbage = "for (i = 0; i < 1500; i += 1) s = [i, i, i]";
    let report = run(&folder, garbage, &["--cache", "16", "--heap", "10000", "--json"]).json();
    assert!(report["heap"]["collections"].as_u64().unwrap() >= 2, "{report}");
    assert_eq!(run(&folder, LOOK, &[]).ok(), SEEN);
}

#[test]
fn an_image_opens_under_a_rom_whose_routines_have_moved() {
    let folder = Folder::default();
    run(&folder, WORLD, &[]).ok();
    let rom = crate::read(repository("roms/ez.s"));
    let moved = rom.replace("\nnext:", "\n.space 37\nnext:");
    assert_ne!(rom, moved);
    folder.write("moved.s", moved);
    assert_eq!(run(&folder, LOOK, &["--rom", "moved.s", "--cache", "64"]).ok(), SEEN);
}

#[test]
fn only_changed_pages_are_written_and_the_tools_write_none() {
    let folder = Folder::default();
    let first = run(&folder, "t = []; for (i = 1; i <= 10000; i += 1) t[i] = i", &["--json"]).json();
    assert!(count(&first, "page_write") > 10000 / 128);
    let before = image(&folder);
    let second = run(&folder, "t[5000] = 0", &["--json"]).json();
    let pages = count(&second, "page_write") as usize;
    assert!(pages < 16 && count(&second, "page_read") < 60, "{second}");
    let after = image(&folder);
    assert_eq!(after.len(), before.len() + 16 * count(&second, "flush") as usize + pages * BLOCK_BYTES);

    folder.write("a.ez", "t[1] = 0; write(t[4999] + t[5000])");
    let tool = |args: &[&str]| folder.rbeth(&[args, &["a.ez", "--image", "image"]].concat()).ok();
    assert!(tool(&["debug", "--commands", "continue; state"]).contains("\"output\":\"4999\""));
    tool(&["profile"]);
    tool(&["trace", "-o", "trace"]);
    assert!(image(&folder) == after);
}

#[test]
fn garbage_leaves_the_image_bounded() {
    // Each half of the heap is of 20,000 words, and the log is at most three times what it holds.
    let bound = 3 * (2 * 20_000 / 128 + 8) * BLOCK_BYTES;
    let folder = Folder::default();
    let flags = ["--heap", "10000", "--cache", "64", "--flush", "300", "--json"];
    let mut written = 0;
    for _ in 0..3 {
        written += count(&run(&folder, &[LONG, GARBAGE].concat(), &flags).json(), "page_write") as usize;
        assert!(image(&folder).len() < bound);
    }
    assert!(written * BLOCK_BYTES > 5 * bound);
}

#[test]
fn many_processes_that_find_the_heap_full_bring_few_collections() {
    let text = "gate = []; t = []\n\
        for (i = 1; i <= 64; i += 1) t[i] = create(procedure () P(gate); [1] end)\n\
        { while (1) hoard = [hoard | 0] }\n\
        { for (i = 1; i <= 64; i += 1) V(gate); join(t[64]) }";
    let report = run(&Folder::default(), text, &["--heap", "20000", "--json"]).json();
    assert!(count(&report, "error") > 60, "{report}");
    assert!(report["heap"]["collections"].as_u64().unwrap() < 32, "{report}");
}

#[test]
fn a_signal_flushes_whatever_the_run_is_doing() {
    let folder = Folder::default();
    for (signal, doing) in [(SIGINT, "while (1) ;"), (SIGHUP, "read()"), (SIGTERM, "while (1) write(s)")] {
        let text = format!("{LONG}s = long || \"\\n\"\nx = (x | 0) + {signal}\nwrite(\"set\\n\")\n{doing}");
        let mut running = start(&folder, &text, &["--flush", "1000000000"]);
        running.wait_for("set");
        wait_until(|| signal != SIGTERM || running.is_stalled());
        assert_eq!(running.signal(signal).status(), Some(128 + signal));
    }
    assert_eq!(run(&folder, "write(x)", &[]).ok(), (SIGINT + SIGHUP + SIGTERM).to_string());
}

#[test]
fn a_signal_flushes_a_run_and_a_prompt_that_wait_for_a_terminal() {
    let folder = Folder::default();
    let item = "{ x = (x | 0) + 1; write(\"wait\", \"ing\\n\"); read() }";
    folder.write("b.ez", item);
    let [file, image] = ["b.ez", "image"].map(|name| folder.path(name).display().to_string());
    for command in ["run", "repl"] {
        let mut session = Session::start(&folder, &[command, &file, "--image", &image]);
        session.press("", "waiting");
        send(SIGTERM, session.process());
        assert!(!session.succeeds());
    }
    assert_eq!(run(&folder, "write(x)", &[]).ok(), "2");
}

/// The limits stop the copier at several steps of its dealings with Input and Output.
#[test]
fn a_stopped_run_leaves_none_of_its_input_or_output_to_the_next() {
    let folder = Folder::default();
    folder.write("copy.ez", "while (line = read()) write(line, \"\\n\")");
    let copy = |input: &str, limit: u32| {
        folder.rbeth_on(input, &["run", "copy.ez", "--image", "image", "--max-cycles", &limit.to_string()])
    };
    for limit in (3_000_000..).step_by(50_000).take(4) {
        copy(&"old\n".repeat(1000), limit).fails(1, &["cycle limit"]);
        assert_eq!(copy("new\n", limit).ok(), "new\n");
    }
}

#[test]
fn a_limit_and_a_reader_that_leaves_flush_too() {
    let folder = Folder::default();
    run(&folder, "x = 1\nwhile (1) ;", &["--max-cycles", "5000000"]).fails(1, &["cycle limit"]);
    let mut running = start(&folder, "x += 1\nwhile (1) write(\"y\\n\")", &["--flush", "1000000000"]);
    running.wait_for("y").hang_up();
    assert_eq!(running.status(), Some(0));
    assert_eq!(run(&folder, "write(x)", &[]).ok(), "2");
}

/// The accounts lie on many pages. `move` keeps their sum, and each account says how many moves there were.
const BANK: &str = r#"
accounts = []
for (i = 1; i <= 6; i += 1) { accounts[i] = [0]; accounts[i][2] = map(ascii, "", "") }
moves = 0
procedure move() local i
  for (i = 1; i <= 6; i += 1) accounts[i][1] += 1
  moves += 1
end
procedure audit() local i
  for (i = 1; i <= 6; i += 1) if (accounts[i][1] != moves) return "a mixture"
  return moves
end
"#;

#[test]
fn a_flush_that_is_cut_at_any_write_counts_for_nothing() {
    let folder = Folder::default();
    run(&folder, BANK, &[]).ok();
    let before = image(&folder);
    run(&folder, "move()", &[]).ok();
    let after = image(&folder);
    assert!(after.starts_with(&before) && after.len() > before.len() + 6 * BLOCK_BYTES);
    let blocks = (before.len() + 8..after.len()).step_by(BLOCK_BYTES);
    for cut in blocks.chain([before.len() + 4, after.len() - 1, after.len()]) {
        folder.write("image", &after[..cut]);
        let moves = if cut == after.len() { "2" } else { "1" };
        assert_eq!(run(&folder, "move(); write(audit())", &[]).ok(), moves, "{cut}");
    }
}

#[test]
fn a_full_disk_leaves_the_last_flush() {
    let folder = Folder::default();
    run(&folder, BANK, &[]).ok();
    let before = image(&folder);
    folder.write("a.ez", "move()");
    let script = format!("trap '' XFSZ; ulimit -f {}; exec \"$@\"", before.len() / 512 + 4);
    let mut command = Command::new("sh");
    command.current_dir(folder.path("")).args(["-c", &script, "sh", env!("CARGO_BIN_EXE_rbeth")]);
    let output = command.args(["run", "a.ez", "--image", "image"]).output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.code() == Some(1) && stderr.contains("cannot be flushed"), "{stderr}");
    assert!(image(&folder) == before);
    assert_eq!(run(&folder, "write(audit())", &[]).ok(), "0");
}

/// The mover lasts too, so it finishes any move that a flush has caught it in.
#[test]
fn kill_9_leaves_a_flush_from_which_the_processes_go_on() {
    let folder = Folder::default();
    let mover = "lock = [\"count\": 1]\ncreate(procedure () while (1) { P(lock); move(); V(lock) } end)";
    run(&folder, &[BANK, mover].concat(), &[]).ok();
    let watcher = "while (1) { write(moves, \"\\n\"); for (i = 0; i < 20; i += 1) ; }";
    for lines in [3, 17, 40] {
        let mut running = start(&folder, watcher, &["--flush", "100", "--quantum", "30", "--heap", "10000"]);
        let seen: Vec<u32> = (0..lines).map(|_| running.line().parse().unwrap()).collect();
        assert_eq!(running.signal(SIGKILL).status(), None);
        let audit = run(&folder, "{ P(lock); write(audit()); V(lock) }", &[]).ok();
        assert!(audit.parse::<u32>().unwrap() >= seen[lines - 3], "{audit} after {seen:?}");
    }
}

#[test]
fn an_image_is_for_one_process_from_before_its_first_flush() {
    let folder = Folder::default();
    let mut first = Running::start(&folder, &["repl", "--model", "ez", "--image", "image"]);
    first.say(":help").wait_for("The definitions stay");
    run(&folder, "x = 2", &[]).fails(2, &["another run is using it"]);
    first.say("x = 1").wait_for("cycles");
    let before = image(&folder);
    run(&folder, "x = 2", &[]).fails(2, &["another run is using it"]);
    assert!(image(&folder) == before);

    folder.rbeth(&["repl", "--model", "ez", "--image", "unused"]).ok();
    assert!(!folder.path("unused").exists());
}

/// A store of one block, which starts with these words.
fn store(number: u32, words: &[u32]) -> Vec<u8> {
    let mut block: Vec<u8> = [&[number], words].concat().iter().flat_map(|word| word.to_be_bytes()).collect();
    block.resize(BLOCK_BYTES, 0);
    [&b"BETHSTOR\x01\x20\0\x80\0\0\0\x01\xFF\xFF\xFF\xFE"[..], &block, &Sha256::digest(&block)[..8]].concat()
}

#[test]
fn what_is_no_sound_image_is_refused_and_left() {
    let folder = Folder::default();
    run(&folder, "x = 1", &[]).ok();
    let mut damaged = image(&folder);
    let short = damaged[..HEADER_BYTES + 3 * BLOCK_BYTES].to_vec();
    damaged[5000] ^= 1;
    for (bytes, why) in [
        (damaged, "is damaged"),
        (short, "is damaged"),
        (b"some notes that I need".to_vec(), "is not a block store"),
        (store(7, &[1]), "no EZ image"),
        (store(1, &[u32::from_be_bytes(*b"EZIM"), 2]), "version 2"),
    ] {
        folder.write("image", &bytes);
        run(&folder, "x = 2", &[]).fails(2, &[why]);
        assert!(image(&folder) == bytes);
    }
}

/// It was left by `WORLD`, which has a process ten calls deep in `P`, one in `join`, and one running.
#[test]
fn an_image_of_version_1_goes_on() {
    let folder = Folder::default();
    folder.write("image", fs::read(repository("tests/stored/version-1.ez-image")).unwrap());
    assert_eq!(run(&folder, LOOK, &[]).ok(), SEEN);
}
