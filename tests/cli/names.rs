//! Whose name is meant: the user's, a built-in file's or the predefined one.

use crate::{Folder, Outcome, repository};

const HALTS: &str = "st R0, [HALT]";

/// Runs main.s, which may include part.s.
fn plain(main: &str, part: &str) -> Outcome {
    Folder::default().write("main.s", main).write("part.s", part).rbeth(&["run", "main.s"])
}

#[track_caller]
fn gives(outcome: Outcome, value: &str, warning: &str) {
    assert_eq!(outcome.stderr.contains("warning"), !warning.is_empty(), "{}", outcome.stderr);
    assert!(outcome.stderr.contains(warning), "{}", outcome.stderr);
    assert_eq!(outcome.ok().trim_end(), value);
}

fn image(folder: &Folder, source: &str) -> String {
    folder.write("my.s", source).rbeth(&["asm", "my.s", "-o", "my.memh"]).ok();
    folder.read("my.memh")
}

#[test]
fn labels_true_and_false_leave_the_standard_rom_alone() {
    let folder = Folder::default();
    folder.write("my.s", ".include \"standard.s\"\ntrue: ret\nfalse: ret");
    let run = |rom| folder.rbeth(&["run", "-e", "1 < 2", "--rom", rom, "--json"]).json();
    assert_eq!(run("my.s")["value"], "True");
    assert_eq!(run("my.s")["cycles"], run("standard")["cycles"]);
    gives(folder.rbeth(&["run", "-e", "1 < 2", "--rom", "my.s"]), "True", "");
}

#[test]
fn no_name_of_the_users_changes_a_built_in_rom() {
    let predefined =
        "TRUE FALSE NIL NULL MARK HALT FAULT VALUE CONSOLE RAM WIDTH INTERNAL EXTERNAL OVERFLOW I S K";
    let names = format!("{predefined} BOOT_ROOT lacks return reset SIGN update fail");
    let folder = Folder::default();
    for rom in ["standard", "paper", "software", "tuned"] {
        let include = format!(".include \"{rom}.s\"\n");
        let clean = image(&folder, &include);
        for form in ["#:\n", "# = 3\n", ".macro #\n.word 1\n.endm\n"] {
            let upper: String = names.split(' ').map(|name| form.replace('#', name)).collect();
            for own in [upper.to_lowercase(), upper] {
                assert_eq!(image(&folder, &format!("{own}{include}")), clean, "{rom}: {own}");
                assert_eq!(image(&folder, &format!("{include}{own}")), clean, "{rom}: {own}");
            }
        }
    }
}

#[test]
fn a_macros_names_are_its_own_files_and_its_arguments_the_callers() {
    let folder = Folder::default();
    let with = |own: &str| image(&folder, &format!(".include \"standard.s\"\n{own}"));
    assert_eq!(
        with("i = 1\nfault: lacks: one_value\nunless_naturals lacks\nupdate\nfail \"no\""),
        with("mine: one_value\nunless_naturals mine\nupdate\nfail \"no\"")
    );
    assert_eq!(with("x = SIGN\nSIGN = 7\n.macro update\n.word x\n.endm\nupdate"), with(".word 7"));
}

#[test]
fn a_built_in_files_label_hides_no_predefined_name() {
    let folder = Folder::default();
    let with = |own: &str| image(&folder, &format!(".include \"software.s\"\n{own}"));
    assert_eq!(with(".word VALUE"), with(".word 0xFF05"));
}

#[test]
fn the_built_in_sources_and_their_copies_draw_no_warning() {
    let folder = Folder::default();
    for rom in ["standard", "paper", "software", "tuned"] {
        for source in [rom.to_owned(), repository(&format!("roms/{rom}.s"))] {
            gives(folder.rbeth(&["asm", &source, "--microcode", "tuned", "-o", "out"]), "", "");
        }
    }
    gives(folder.rbeth(&["microasm", &repository("microcode/tuned.mc"), "-o", "out"]), "", "");
}

#[test]
fn a_mistake_that_comes_from_hiding_says_so() {
    let hides = "hides the predefined HALT";
    plain("halt: st R0, [HALT]", "").fails(1, &["which is ROM", "label `halt` at main.s:1", hides]);
    plain("halt: st R0, [halt]", "").fails(1, &[hides]);
    plain("HALT = 3\nst R0, [HALT]", "").fails(1, &[hides]);
    plain("HALT = HALT + 1", "").fails(2, &["in terms of itself", hides]);
    plain("ram: ret\n.org RAM\n.word 1", "").fails(2, &["already filled", "hides the predefined RAM"]);
    gives(plain(&format!("ld R0, true\ntrue: {HALTS}"), ""), "2", "hides the predefined TRUE");
    gives(plain(&format!("k = 4\nld R0, K\n{HALTS}"), ""), "4", "hides the predefined K");

    let folder = Folder::default();
    folder.write("my.s", "TRUE = 1\n.include \"standard.s\"");
    gives(folder.rbeth(&["asm", "my.s", "-o", "out"]), "", "not in the built-in");
}

#[test]
fn redefining_on_purpose_keeps_working() {
    let include = ".include \"part.s\"";
    gives(plain(&format!("NIL = 7\nld R0, NIL\n{HALTS}"), ""), "7", "");
    gives(plain(&format!("ld R0, [value]\njpa b\nvalue: .word 7\nb: {HALTS}"), ""), "7", "");
    gives(plain(&format!("{include}\nld R0, NIL\n{HALTS}"), "NIL = 7"), "7", "");
    gives(plain(&format!("NIL = 7\n{include}\n{HALTS}"), "ld R0, NIL"), "7", "hides the predefined NIL");
    gives(plain(&format!("{include}\nret\ns: done: {HALTS}"), "ld R0, done\njpa s"), "5", "");
}

#[test]
fn a_label_leaves_the_predefined_name_to_the_users_other_files() {
    let main = "ld R0, 7\nhalt: .include \"part.s\"";
    gives(plain(main, HALTS), "7", "this is the predefined HALT");
}

#[test]
fn names_still_clash_within_the_users_files() {
    plain("x: .include \"part.s\"", "x: ret").fails(2, &["part.s:1", "already defined"]);
    plain(".macro ret\n.endm", "").fails(2, &["already an instruction"]);
}

#[test]
fn a_checkpoint_knows_which_files_were_built_in() {
    let folder = Folder::default();
    folder.write("my.s", "TRUE = 1\n.include \"standard.s\"\nlacks: ret");
    folder.rbeth(&["debug", "-e", "1 < 2", "--rom", "my.s", "--commands", "step 20; save saved"]).ok();
    assert!(
        folder.rbeth(&["debug", "--resume", "saved", "--commands", "continue; state"]).ok().contains("True")
    );
}

fn store(folder: &Folder, source: &str) -> String {
    folder.write("my.mc", source).rbeth(&["microasm", "my.mc", "-o", "my.memh"]).ok();
    folder.read("my.memh")
}

#[test]
fn no_name_of_the_users_changes_built_in_microcode() {
    let folder = Folder::default();
    let include = ".include \"tuned.mc\"\n";
    let constants = ".equ I, 1\n.equ zero, 0\n.equ fetch, 2\n.equ ROM_PLUS, 3\n";
    let clean = store(&folder, include);
    assert_eq!(store(&folder, &format!("{constants}{include}")), clean);
    assert_eq!(store(&folder, &format!("{include}{constants}")), clean);

    let own = "#1: #2 -> R0\ngoto #1\n#2: branch #3\n.table #3 on direction\n#3.read: stop\n#3.write: stop\n";
    let named =
        |names: [&str; 3]| own.replace("#1", names[0]).replace("#2", names[1]).replace("#3", names[2]);
    assert_eq!(
        store(&folder, &format!("{include}{}", named(["fetch", "ROM_PLUS", "back"]))),
        store(&folder, &format!("{include}{}", named(["one", "two", "three"])))
    );
}

#[test]
fn microcode_constants_still_cross_an_include() {
    let folder = Folder::default();
    let with = |own: &str| store(&folder, &format!(".include \"tuned.mc\"\n{own}\ngoto fetch"));
    assert_eq!(with(".equ MINE, ROM_PLUS\nMINE -> R0\nROM_MINUS -> W0"), with("128 -> R0\n136 -> W0"));

    let clean = store(&folder, ".include \"tuned.mc\"");
    for file in ["tuned.mc", "tuned/returns.mc"] {
        folder.write(file, folder.rbeth(&["source", file]).ok());
    }
    assert_eq!(store(&folder, ".include \"tuned.mc\""), clean);
}

#[test]
fn a_microcode_constant_that_hides_something_says_so() {
    let folder = Folder::default();
    let assemble = |main: &str| folder.write("my.mc", main).rbeth(&["microasm", "my.mc", "-o", "out"]);
    let start = ".include \"paper.mc\"\n.store 128\n";
    assemble(&format!("{start}.equ fetch, 1\ngoto fetch")).fails(2, &["constant `fetch` at my.mc:3 hides"]);
    folder.write("part.mc", "I -> R0\ngoto fetch");
    gives(assemble(&format!("{start}.equ I, 1\n.include \"part.mc\"")), "", "hides the label");
}
