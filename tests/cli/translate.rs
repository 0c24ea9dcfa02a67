use crate::{Folder, rbeth, repository};

#[test]
fn sigma_compiles_by_turners_rules() {
    let terms = rbeth(&["compile", &repository("programs/paper/sigma.hs")]).ok();
    assert_eq!(terms, "sigma = S (C (B if (C = 1)) 1) (S + (B sigma (C - 1)))\nmain = sigma 100\n");
}

#[test]
fn only_what_main_reaches_is_loaded() {
    let folder = Folder::default();
    folder.write("a.hs", "unused x = x x\nfirst x y = x\nmain = first 1 2");
    assert_eq!(folder.rbeth(&["compile", "a.hs"]).ok(), "first = K\nmain = K 1 2\n");
}

#[test]
fn dot_keeps_names_as_text() {
    let folder = Folder::default();
    let dot = folder.write("a.hs", r"a \& b = b a").rbeth(&["compile", "a.hs", "--emit", "dot"]).ok();
    assert!(dot.starts_with("digraph") && dot.contains(r#"label="\\&amp;""#), "{dot}");
}

#[test]
fn an_image_runs_and_disassembles_in_every_format() {
    let folder = Folder::default();
    folder.write("a.s", "ld R0, 42\nst R0, [HALT]");
    for (format, image) in [("bin", "a.bin"), ("memh", "a.memh"), ("ihex", "a.hex")] {
        folder.rbeth(&["asm", "a.s", "-o", image, "--format", format]).ok();
        assert_eq!(folder.rbeth(&["run", image]).ok(), "42\n");
        assert!(folder.rbeth(&["disasm", image]).ok().contains("ld R0, 0x2A"));
    }
    assert!(folder.rbeth(&["asm", "a.s", "--listing"]).ok().contains("0000: 1100 002A"));
}

#[test]
fn word_settles_the_width_of_another_tools_intel_hex() {
    let folder = Folder::default();
    folder.write("a.s", "ld R0, 42\nst R0, [HALT]").rbeth(&["asm", "a.s", "-o", "a.hex"]).ok();
    folder.write("a.hex", format!(":020000040000FA\n:0400000500000000F7\n{}", folder.read("a.hex")));
    let run = folder.rbeth(&["run", "a.hex"]);
    assert!(run.stderr.contains("a.hex:1") && run.stderr.contains("width in doubt"), "{}", run.stderr);
    assert_eq!(run.ok(), "42\n");
    assert!(folder.rbeth(&["disasm", "a.hex"]).stderr.contains("--word 16"));
    assert!(folder.rbeth(&["disasm", "a.hex", "--word", "16"]).ok().contains("ld R0, 0x2A"));
}

#[test]
fn a_failed_command_leaves_its_output_file_alone() {
    let folder = Folder::default();
    folder.write("bad.s", "ld R0, 70000").write("good.s", "ret").write("out", "kept");
    folder.rbeth(&["asm", "bad.s", "-o", "out"]).fails(2, &["bad.s:1"]);
    folder.rbeth(&["microasm", "bad.s", "-o", "out"]).fails(2, &["bad.s:1"]);
    folder.rbeth(&["asm", "good.s", "-o", "./good.s"]).fails(2, &["overwrite the input"]);
    assert_eq!((folder.read("out"), folder.read("good.s")), ("kept".into(), "ret".into()));
}

#[test]
fn a_combinator_exported_by_a_users_rom_is_used_by_name() {
    let folder = Folder::default();
    let double = ".export \"double\", 1\npop R13\nld R0, [R13+1]\nredex\nadd R0, R0\nret_comb";
    folder.write("mine.s", format!(".include \"paper.s\"\n{double}"));
    let report = folder.rbeth(&["run", "-e", "double 21", "--rom", "mine.s", "--json"]).json();
    assert_eq!(report["value"], "42");
    assert_eq!(report["cycles"]["external"], 1 + 3 + 6 + 2 + 4 + 3);
    for (rom, microcode) in [("standard", "paper"), ("tuned", "tuned")] {
        folder.write("mine.s", format!(".include \"{rom}.s\"\n{double}"));
        let flags = ["run", "-e", "double 21", "--rom", "mine.s", "--microcode", microcode];
        assert_eq!(folder.rbeth(&flags).ok(), "42\n");
    }
}

#[test]
fn microcode_that_states_no_category_is_counted() {
    let folder = Folder::default();
    let run = |microcode: &str, program: &[&str]| {
        let flags = [&["run", "--rom", "paper", "--microcode", "my.mc", "--json"], program].concat();
        folder.write("my.mc", microcode).rbeth(&flags).json()
    };
    let like_i = ".include \"paper.mc\"\n.store 128\n.export \"J\", 1\npop -> MAR\n[MAR+1] -> R0; branch A";
    let report = run(like_i, &["-e", "J (J (J 7))"]);
    // One redex, and three times a traversal and J, of two steps each.
    assert_eq!([&report["cycles"]["total"], &report["cycles"]["internal"]], [4 + 3 * (3 + 3), 3 * 3]);
    assert_eq!(report["steps"], 4 + 3 * (2 + 2));

    let paper = crate::read(crate::repository("microcode/paper.mc"));
    let bare = paper.replace("\n.category", "\n# .category");
    let fib = crate::repository("programs/paper/fib.hs");
    assert_eq!(run(&bare, &[&fib])["cycles"]["total"], run(&paper, &[&fib])["cycles"]["total"]);
}

#[test]
fn a_boot_that_never_ends_is_named() {
    let folder = Folder::default();
    folder.write("a.s", ".category boot\nagain: jpa again");
    folder.rbeth(&["run", "a.s", "--max-cycles", "9"]).fails(1, &["the boot has not ended"]);
}
