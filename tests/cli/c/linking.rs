//! C and assembly in one image.

use super::{WIDTHS, cycles};
use crate::{Folder, rbeth, repository};

#[test]
fn what_is_not_reached_takes_no_room() {
    let image = |source: &str| {
        let folder = Folder::default();
        folder.write("p.c", source).write("spare.s", ".routine spare\njsub nowhere\n.endroutine");
        folder.rbeth(&["asm", "p.c", "-o", "p.memh"]).ok();
        folder.read("p.memh")
    };
    let main = "int used = 3; int main(void) { return used; }";
    let more = "#include <stdio.h>\n#include <stdlib.h>\n#include \"spare.s\"\n\
                int idle[99] = {1}; void spare(void); void unused(void) { spare(); printf(\"%d\", *idle / 3); }";
    assert_eq!(image(&format!("{more}\n{main}")), image(main));
}

#[test]
fn each_calls_the_other() {
    let folder = Folder::default();
    folder.write(
        "main.s",
        ".include \"sum.c\"\n.include \"runtime/arithmetic.s\"\n\
         ld R12, 100\nld R0, 5\njsub sum\nadd R0, R12\nadd R0, [calls]\nst R0, [HALT]\n\
         .routine square\nld R1, R0\njsub word_multiply\njpa note\n.endroutine\n\
         .org RAM + 40\nbonus: .word 1000",
    );
    // Nothing has set LIMIT, and the frame must still keep clear of the static data.
    folder.write(
        "sum.c",
        "register int kept asm(\"R12\"); extern int bonus; int calls; int square(int);\n\
         int note(int n) { calls++; kept++; return n; }\n\
         int sum(int n) { int row[50] = {0}, total = 0;\n\
             for (int i = 0; i < n; i++) row[i] = square(i);\n\
             while (n) total += row[--n];\n\
             return total + bonus; }",
    );
    for width in WIDTHS {
        assert_eq!(
            folder.rbeth(&["run", "main.s", "--word", width]).ok(),
            format!("{}\n", 30 + 1000 + 105 + 5)
        );
    }
}

#[test]
fn names_do_not_clash_silently() {
    let run = |assembly: &str, c: &str| {
        let main = format!("jsub f\nst R0, [HALT]\n.include \"p.c\"\n{assembly}");
        Folder::default().write("main.s", main).write("p.c", c).rbeth(&["run", "main.s"])
    };
    run("f: ret", "int f(void) { return 1; }").fails(2, &["`f` is already defined", "p.c:1"]);
    run(".routine f\nret\n.endroutine", "int f(void) { return 1; }").fails(2, &["`f` is already defined"]);
    run("G: ret", "int g(void); int f(void) { return g(); }")
        .fails(2, &["`g` is declared and used", "p.c:1"]);
    run("", "int k(void); int f(void) { return k(); }").fails(2, &["`k` is declared and used"]);
    run("", "static int f(void) { return 1; }").fails(2, &["`f` is not defined"]);
    assert_eq!(run("", "int F(void) { return 2; } int f(void) { return F() + 1; }").ok(), "3\n");
}

#[test]
fn an_exported_function_is_a_combinator() {
    let rom = repository("programs/c/rom/gcd.s");
    let run = |expression| rbeth(&["run", "-e", expression, "--rom", &rom, "--json"]).json();
    // 84 36, 36 12, 12 0.
    let report = run("euclid 84 (6 * 6)");
    assert_eq!((&report["value"], &report["counts"]["division"]), (&"12".into(), &2.into()));
    assert!(report["cycles"]["euclid"].as_u64().unwrap() > 0);
    assert_eq!(run("map (euclid 12) [8, -9, 0]")["value"], "[4,3,12]");
    assert!(run("euclid 1 []")["error"]["message"].as_str().unwrap().contains("not an integer"));
}

/// The table is large enough to move the graph over several words of marks.
#[test]
fn a_rom_keeps_its_static_data_through_collections() {
    let folder = Folder::default();
    folder.write("rom.s", ".include \"standard.s\"\n.include \"memo.c\"");
    folder.write("paper.s", ".include \"roms/paper.s\"\n.include \"memo.c\"");
    folder.write(
        "memo.c",
        "int seen[101] = {[100] = 7}; static int print(int n) { return n; }\n\
         #pragma export \"tally\"\n\
         int enter(int at, int by, int scale) { return print(seen[at] += by * scale); }",
    );
    let expression = "sum [tally (n `mod` 2 * 100) 1 (3 - 2) | n <- [1 .. 100]]";
    for width in WIDTHS {
        let report = folder
            .rbeth(&["run", "-e", expression, "--rom", "rom.s", "--heap", "200", "--word", width, "--json"])
            .json();
        assert_eq!(report["value"], (2 * (1..=50).sum::<u32>() + 7 * 50).to_string());
        assert!(report["heap"]["collections"].as_u64().unwrap() > 5);
    }
    assert_eq!(folder.rbeth(&["run", "-e", "tally 100 4000 4", "--rom", "paper.s"]).ok(), "16007\n");
    folder
        .rbeth(&["run", "-e", "tally 100 4000 4", "--rom", "rom.s"])
        .fails(1, &["integer overflow", "`tally`"]);

    let state = |args: &[&str]| folder.rbeth(&[&["debug"], args].concat()).json();
    let saved = state(&[
        "-e",
        "tally 100 1 2",
        "--rom",
        "rom.s",
        "--commands",
        "break function enter; continue; save here; state",
    ]);
    assert_eq!(saved["line"], "memo.c:3");
    assert_eq!(state(&["--resume", "here", "--commands", "continue; state"])["value"], "9");
}

#[test]
fn a_rom_without_data_moves_nothing() {
    let run = |rom: &str| {
        rbeth(&["debug", "-e", "I sum [1, 2]", "--rom", rom, "--commands", "continue; state"]).json()
    };
    let standard = run("standard");
    let with_c = run(&repository("programs/c/rom/gcd.s"));
    assert_eq!(standard["memory"], with_c["memory"]);
    assert_eq!(cycles(&standard["counters"]), cycles(&with_c["counters"]));
}
