//! Files as people save them, and files that are too much.

use crate::{Folder, read, repository};

fn variants(text: &str, comment: &str) -> Vec<Vec<u8>> {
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
        [comment.as_bytes(), b" caf\xE9\n", text.as_bytes()].concat(),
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
        let mut variants = variants(&text, comment);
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
    let escape = folder.write("a.hs", "main = \x1B[2J").rbeth(&["run", "a.hs"]);
    assert!(escape.status == 2 && !escape.stderr.contains('\x1B'));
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

#[cfg(unix)]
#[test]
fn an_interrupted_output_leaves_only_the_old_file() {
    use std::process::{Command, Stdio};

    let folder = Folder::default();
    folder.write("out", "kept");
    let mut waiting = Command::new(env!("CARGO_BIN_EXE_rbeth"));
    waiting.args(["trace", "-e", "interact id", "-o", "out"]).current_dir(folder.path(""));
    let mut waiting = waiting.stdin(Stdio::piped()).spawn().unwrap();
    let _input = waiting.stdin.take();
    let sizes = || {
        let files = std::fs::read_dir(folder.path("")).unwrap();
        files.map(|file| file.unwrap().metadata().unwrap().len()).collect::<Vec<_>>()
    };
    while sizes().iter().sum::<u64>() == 4 {
        assert!(waiting.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    Command::new("sh").args(["-c", &format!("kill -INT {}", waiting.id())]).status().unwrap();
    assert!(!waiting.wait().unwrap().success());
    assert_eq!((sizes(), folder.read("out")), (vec![4], "kept".into()));
}
