//! The C compiler.

mod linking;
mod random;
mod refusals;

use serde_json::Value;

use crate::cases::cases;
use crate::{Folder, rbeth, repository};

const WIDTHS: [&str; 2] = ["16", "32"];

fn cycles(report: &Value) -> u64 {
    report["cycles"]["total"].as_u64().unwrap()
}

/// .ci/gcc checks that these state what gcc's builds print.
#[test]
fn portable_programs_print_the_same_at_both_widths() {
    for case in cases("programs/c").into_iter().chain(cases("tests/cases/c")) {
        for width in WIDTHS {
            case.check(case.run(&["--word", width]));
        }
    }
}

#[test]
fn programs_that_know_the_machine() {
    cases("tests/cases/c/machine").iter().for_each(|case| case.check(case.run(&[])));
}

#[test]
fn both_engines_report_the_same() {
    for case in cases("tests/cases/c").into_iter().chain(cases("tests/cases/c/machine")) {
        let [micro, fast] = ["micro", "fast"].map(|engine| case.run(&["--json", "--engine", engine]).stdout);
        assert_eq!(micro, fast);
    }
}

#[test]
fn fib_is_close_to_assembly() {
    let run = |path| rbeth(&["run", &repository(path), "--stack", "64", "--json"]).json();
    let c = run("programs/c/fib.c");
    let assembly = run("tests/cases/asm/fib.s");
    assert_eq!(c["value"], assembly["value"]);
    assert!(4 * cycles(&c) <= 5 * cycles(&assembly), "{}", cycles(&c));
}

#[test]
fn the_assembly_that_compile_shows_runs_alike() {
    let folder = Folder::default();
    let path = repository("tests/cases/c/data.c");
    for width in WIDTHS {
        folder.rbeth(&["compile", &path, "-o", "data.s", "--word", width]).ok();
        let [c, assembly] = [&path, "data.s"].map(|file| folder.rbeth(&["run", file, "--word", width]));
        assert_eq!((c.status, c.stdout, c.stderr), (0, assembly.stdout, assembly.stderr));
    }
    assert!(folder.read("data.s").contains(": walker = *walker.next;\n"));
}

#[test]
fn pragmas_name_cycles_and_events() {
    let source = "#include <beth.h>\n\
                  #pragma category helper\n\
                  int next(int n) { return n + 1; }\n\
                  #pragma category external\n\
                  int main(void) {\n\
                      int n = 0;\n\
                      do { COUNT(turn); n = next(n); } while (n < 5);\n\
                      { CATEGORY(last); COUNT(end); COUNT(end); n += 7; }\n\
                      return n;\n\
                  }";
    let report = Folder::default().write("p.c", source).rbeth(&["run", "p.c", "--json"]).json();
    assert_eq!(report["value"], "12");
    assert_eq!(report["counts"]["turn"], 5);
    assert_eq!(report["counts"]["end"], 2);
    // Five times inc and ret. An idle ld for the first count, and add.
    assert_eq!(report["cycles"]["helper"], 5 * (4 + 3));
    assert_eq!(report["cycles"]["last"], 4 + 5);
}

#[test]
fn an_inline_function_costs_what_its_expression_does() {
    let run = |source: String| Folder::default().write("p.c", source).rbeth(&["run", "p.c", "--json"]).json();
    let program =
        |test| format!("{test}\nint n = 12; int main(void) {{ if (has_bit(n, 3)) return 7; return 0; }}");
    let function = run(program("static inline _Bool has_bit(int word, int bit) { return word & 1 << bit; }"));
    let macro_ = run(program("#define has_bit(word, bit) (word & 1 << bit)"));
    assert_eq!((&function["value"], cycles(&function)), (&"7".into(), cycles(&macro_)));
}

#[test]
fn constant_data_is_read_by_the_compiler() {
    let source = "const int scale[] = {3, 8}; int n = 5; int main(void) { return n * scale[1]; }";
    let report = Folder::default().write("p.c", source).rbeth(&["run", "p.c", "--json"]).json();
    // jsub; sl from memory, and twice more; ret; st.
    assert_eq!((&report["value"], cycles(&report)), (&"40".into(), 6 + 7 + 2 * 4 + 3 + 6));
}

#[test]
fn a_sweep_compiles_for_each_width() {
    let folder = Folder::default();
    folder.write("p.c", "int main(void) { return 1000 + __BETH_WIDTH__; }");
    folder.write("sweep.toml", "[[programs]]\nfile = \"p.c\"\n[axes]\nword = [16, 32]");
    folder.rbeth(&["sweep", "sweep.toml", "-o", "out.csv"]).ok();
    let table = folder.read("out.csv");
    assert!(table.contains(",1016,") && table.contains(",1032,"), "{table}");
}

#[test]
fn the_debugger_and_its_checkpoints_know_the_source() {
    let folder = Folder::default();
    folder
        .write("parts/twice.h", "#pragma once\nint decode(int n)\n{\n    return n + n;\n}\nint Decode = 4;");
    folder.write("p.c", "#include \"parts/twice.h\"\n#include \"./parts/twice.h\"\nint main(void)\n{\n    int n = decode(Decode);\n    return n + 1;\n}");
    let state = |args: &[&str]| folder.rbeth(&[&["debug"], args].concat()).json();
    let inside = state(&["p.c", "--commands", "break decode; continue; save here; state"]);
    assert_eq!((&inside["line"], &inside["registers"]["R0"]), (&"parts/twice.h:4".into(), &4.into()));
    let after = state(&["p.c", "--commands", "break p.c:6; continue; state"]);
    assert_eq!((&after["line"], &after["registers"]["R0"]), (&"p.c:6".into(), &8.into()));
    assert!(folder.rbeth(&["profile", "p.c"]).ok().contains("decode"));

    std::fs::remove_dir_all(folder.path("parts")).unwrap();
    assert_eq!(state(&["--resume", "here", "--commands", "state"]), inside);
    assert_eq!(state(&["--resume", "here", "--commands", "continue; state"])["value"], "9");
}

#[test]
fn static_data_may_be_larger_than_the_usual_ram() {
    let folder = Folder::default();
    folder
        .write("p.c", "int row[9000000]; int main(void) { row[8999999] = 5; return row[8999999] + row[7]; }");
    assert_eq!(folder.rbeth(&["run", "p.c", "--word", "32"]).ok(), "5\n");
    folder.rbeth(&["run", "p.c", "--word", "32", "--ram", "1000"]).fails(2, &["9,000,032 words", "--ram"]);
}
