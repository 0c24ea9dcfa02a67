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
