//! Files as people save them, and files that are too much.

use crate::{Folder, read, repository};

pub fn variants(text: &str, [open, close]: [&str; 2]) -> Vec<Vec<u8>> {
    let utf16 =
        |bytes: fn(u16) -> [u8; 2]| format!("\u{FEFF}{text}").encode_utf16().flat_map(bytes).collect();
    vec![
        format!("\u{FEFF}{text}").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace("        ", "\t").into(),
        text.trim_end().into(),
        [open.as_bytes(), b" caf\xE9", close.as_bytes(), b"\n", text.as_bytes()].concat(),
    ]
}

#[test]
fn every_way_of_saving_gives_the_clean_files_result() {
    let files = [
        ("programs/paper/fact.hs", "fact.hs", "--"),
        ("roms/paper.s", "rom.s", ";"),
        ("microcode/paper.mc", "code.mc", "#"),
    ];
    let folder = Folder::default();
    let run =
        || folder.rbeth(&["run", "fact.hs", "--rom", "rom.s", "--microcode", "code.mc", "--json"]).json();
    for (original, name, _) in files {
        folder.write(name, read(repository(original)));
    }
    let clean = run();
    assert_eq!(clean["value"], "120");
    for (original, name, comment) in files {
        let text = read(repository(original));
        let mut variants = variants(&text, [comment, ""]);
        variants.extend(
            (comment != "--").then(|| {
                text.to_uppercase().replace("\"IF\"", "\"if\"").replace("COMMON.S", "common.s").into()
            }),
        );
        for variant in variants {
            folder.write(name, variant);
            assert_eq!(run(), clean, "{name}");
        }
    }
}

#[test]
fn bytes_that_are_not_text_are_named() {
    let folder = Folder::default();
    folder.write("a.hs", b"main = caf\xE9").rbeth(&["run", "a.hs"]).fails(2, &["a.hs:1", "not UTF-8"]);
    folder.write("a.hs", b"\x7FELF\0\0").rbeth(&["run", "a.hs"]).fails(2, &["not a text file"]);
    folder.rbeth(&["run", "none.hs"]).fails(2, &["cannot read none.hs"]);
    folder.write("a.memh", "0300\n\x00").rbeth(&["run", "a.memh"]).fails(2, &["a.memh:2", "NUL byte"]);
    folder.write("m.toml", "stack\u{A0}= 4");
    folder.rbeth(&["run", "-e", "1", "--machine", "m.toml"]).fails(2, &["m.toml:1", "U+00A0"]);
    let escape = folder.write("a.hs", "main = \x1B[2J").rbeth(&["run", "a.hs"]);
    assert!(escape.status == 2 && !escape.stderr.contains('\x1B'));
}

/// The text in cp1252, for those characters that it shares with Latin-1.
fn cp1252(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn a_legacy_code_page_in_toml_is_refused_outside_comments() {
    let folder = Folder::default();
    for line in [
        "programs = [{ name = \"café\", expr = \"1\" }]",
        "programs = [{ expr = '\"café\"' }]",
        "programs = [{ expr = 'interact id', input = 'café' }]",
        "programs = ['café.hs']",
        "'café' = 1",
        "café = 1",
        "[café]",
    ] {
        folder.write("s.toml", cp1252(&format!("# né\n{line}")));
        folder.rbeth(&["sweep", "s.toml"]).fails(2, &["s.toml:2", "not UTF-8"]);
    }
    folder.write("m.toml", cp1252("rom = 'café.s'"));
    folder.rbeth(&["run", "-e", "1", "--machine", "m.toml"]).fails(2, &["m.toml:1", "not UTF-8"]);

    folder.write("s.toml", cp1252("programs = [ # né\n{ name = \"caf\\u00E9\", expr = '1' }] # né"));
    assert!(folder.rbeth(&["sweep", "s.toml"]).ok().contains("café"));
    folder.write("s.toml", "programs = [{ name = 'caf\u{FFFD}', expr = '1' }]");
    assert!(folder.rbeth(&["sweep", "s.toml"]).ok().contains("caf\u{FFFD}"));
}

#[test]
fn a_shard_or_a_checkpoint_in_a_legacy_code_page_is_refused() {
    let folder = Folder::default();
    folder.write("s.toml", "programs = [{ name = 'café', expr = '1' }]");
    let shard = folder.rbeth(&["sweep", "s.toml", "--shard", "1/1", "--format", "json"]).ok();
    assert!(folder.write("1.json", &shard).rbeth(&["merge", "1.json"]).ok().contains("café"));
    folder.write("1.json", cp1252(&shard)).rbeth(&["merge", "1.json"]).fails(2, &["1.json:2", "not UTF-8"]);

    let checkpoint = read(repository("tests/stored/version-1.checkpoint"));
    folder.write("saved", cp1252(&checkpoint.replace("Evaluate", "Évaluate")));
    folder.rbeth(&["debug", "--resume", "saved", "--commands", "state"]).fails(2, &["saved:1", "not UTF-8"]);
}

#[test]
fn depth_is_handled_or_refused() {
    let folder = Folder::default();
    let run = |source: String| folder.write("a.hs", source).rbeth(&["run", "a.hs", "--word", "32"]);
    assert_eq!(run(format!("main = {}7{}", "(".repeat(9_000), ")".repeat(9_000))).ok(), "7\n");
    assert_eq!(run(format!("f x = x{}\nmain = f 1", " + x".repeat(99_999))).ok(), "100000\n");
    run(format!("main = {}", "(".repeat(1_000_000))).fails(2, &["nests more than"]);
}

#[test]
fn an_include_cycle_is_an_error() {
    let folder = Folder::default();
    folder.write("a.s", ".include \"lib/b.s\"").write("lib/b.s", "\n.include \"../a.s\"");
    folder.rbeth(&["run", "a.s"]).fails(2, &["include cycle", "b.s:2"]);
}

#[test]
fn no_output_replaces_a_file_that_was_read() {
    let files = [
        ("my.s", ".include \"lib.s\""),
        ("lib.s", ".include \"paper.s\""),
        ("my.mc", ".include \"lib.mc\""),
        ("lib.mc", ".include \"paper.mc\""),
        ("m.toml", "rom = \"my.s\""),
        ("s.toml", "machine = \"m.toml\"\nprograms = [{ expr = \"1\" }]"),
    ];
    let folder = Folder::default();
    files.iter().for_each(|(name, text)| _ = folder.write(name, text));
    for command in [
        "asm my.s -o lib.s",
        "asm my.s --microcode my.mc -o my.mc",
        "microasm my.mc -o ./lib.mc",
        "compile -e 1 --rom my.s -o my.s",
        "trace -e 1 --machine m.toml -o m.toml",
        "profile -e 1 --machine m.toml --folded lib.s",
        "sweep s.toml --plot m.toml",
    ] {
        folder.rbeth(&Vec::from_iter(command.split(' '))).fails(2, &["overwrite the input"]);
    }
    files.iter().for_each(|(name, text)| assert_eq!(folder.read(name), *text));
}

#[cfg(target_os = "linux")]
mod signals {
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Child, Command, Stdio};
    use std::sync::Arc;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGUSR1};

    use crate::Folder;

    fn sizes(folder: &Folder) -> Vec<u64> {
        let files = std::fs::read_dir(folder.path("")).unwrap();
        files.map(|file| file.unwrap().metadata().unwrap().len()).collect()
    }

    /// A command that has begun to replace `out`, and waits for input. A shell runs `setup` first.
    fn half_written(folder: &Folder, setup: &str) -> Child {
        folder.write("out", "kept");
        let mut command = Command::new("sh");
        command.args(["-c", &format!("{setup}; exec \"$0\" trace -e 'interact id' -o out")]);
        command.arg(env!("CARGO_BIN_EXE_rbeth")).current_dir(folder.path(""));
        let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
        while sizes(folder).iter().sum::<u64>() == 4 {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::yield_now();
        }
        child
    }

    fn send(signal: i32, child: &Child) {
        let kill = format!("kill -{signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    #[test]
    fn an_interrupted_output_leaves_only_the_old_file() {
        for signal in [SIGHUP, SIGINT, SIGTERM, SIGUSR1] {
            // The tests may be running with the signal ignored. A handler is not inherited.
            signal_hook::flag::register_conditional_default(signal, Arc::new(true.into())).unwrap();
            let folder = Folder::default();
            let mut child = half_written(&folder, ":");
            let _input = child.stdin.take();
            send(signal, &child);
            assert_eq!(child.wait().unwrap().signal(), Some(signal));
            assert_eq!(sizes(&folder), [4]);
            assert_eq!(folder.read("out"), "kept");
        }
    }

    #[test]
    fn a_signal_that_was_ignored_stays_ignored() {
        let folder = Folder::default();
        let mut child = half_written(&folder, "trap '' HUP INT");
        send(SIGHUP, &child);
        send(SIGINT, &child);
        assert!(child.wait().unwrap().success());
        assert_eq!(sizes(&folder).len(), 1);
        assert_ne!(folder.read("out"), "kept");
    }
}
