//! `rbeth repl --model ez`

use crate::terminal::Session;
use crate::{Folder, Outcome};

fn enter(folder: &Folder, input: &str, flags: &[&str]) -> Outcome {
    folder.rbeth_on(input, &[&["repl", "--model", "ez"], flags].concat())
}

#[test]
fn items_span_lines_echo_their_values_and_outlive_errors() {
    let input = "x = 3\nprocedure f(a)\nreturn a +\n1\nend\nf(x)\n1 > 2\n1 / 0\n)\ny = read()\na line\n\
                 root = [\"..\": root, \"x\": 9]\nf(x)\ndie()\nx\nP([])\nsize(y)";
    let outcome = enter(&Folder::default(), input, &[]);
    assert_eq!(outcome.stdout, "3\nprocedure f(a)\nreturn a +\n1\nend\n4\na line\n9\n10\n9\n6\n");
    assert_eq!(outcome.stderr.lines().filter(|line| line.ends_with(" cycles")).count(), 13);
    outcome.fails(0, &["division by zero", "stdin:8", "stdin:9", "deadlock"]);
}

#[test]
fn each_item_has_cycles_of_its_own() {
    let stderr = enter(&Folder::default(), "x = 1\nfor (i = 0; i < 500; i += 1) ;\nx = 1\n", &[]).stderr;
    let number = |line: &str| line.trim_end_matches(" cycles").replace(',', "").parse().unwrap();
    let cycles: Vec<u64> = stderr.lines().map(number).collect();
    // A turn of the loop is at least five instructions, of at least twenty cycles.
    assert!(cycles[1] > cycles[2] + 500 * 5 * 20, "{cycles:?}");
}

#[test]
fn a_process_writes_on_across_items_and_runs() {
    let folder = Folder::default();
    let first = "s = []; done = [];\n\
                 create(procedure () local i = 0\nwhile (1) { P(s); write(i += 1, \"\\n\"); V(done) } end);\n\
                 V(s); P(done)\nV(s); P(done)\n";
    assert_eq!(enter(&folder, first, &["--image", "image"]).ok(), "1\n2\n");
    assert_eq!(enter(&folder, "V(s); P(done)\n", &["--image", "image"]).ok(), "3\n");
}

/// With so small a heap, most of those cycles are the collector's.
#[test]
fn the_cycle_limit_ends_an_item_and_harms_nothing() {
    let input = "t = [\"a\": [1, 2]];\n".to_owned() + &"while (1) x = [t, t, t]\n".repeat(4) + "t.a[2] + 1\n";
    let outcome = enter(&Folder::default(), &input, &["--heap", "7000", "--max-cycles", "3000000"]);
    assert_eq!(outcome.stdout, "3\n", "{}", outcome.stderr);
    assert!(outcome.stderr.matches("the cycle limit").count() >= 4);

    let outcome = enter(&Folder::default(), "1\n2\n", &["--max-cycles", "1"]);
    assert_eq!(outcome.stderr.matches("the cycle limit").count(), 2, "{}", outcome.stderr);
}

#[test]
fn ctrl_c_abandons_a_loop_and_a_read() {
    let folder = Folder::default();
    let image = folder.path("image").display().to_string();
    let mut session = Session::start(&folder, &["repl", "--model", "ez", "--image", &image]);
    let at_prompt = |session: &mut Session, after: &str| {
        session.wait_for(after, |screen| {
            screen.contents().contains(after) && screen.contents().trim_end().ends_with('>')
        });
    };
    at_prompt(&mut session, ":help");
    session.press("x = 20; write(\"go\", \"ing\\n\"); while (1) ;\r", "going");
    session.press("\x03", "");
    at_prompt(&mut session, "(prompt:1)");
    session.press("x += 1; write(\"ask\", \"ing\\n\"); x = read()\r", "asking");
    session.wait_for("the editor", vt100::Screen::bracketed_paste);
    session.press("half", "half");
    session.press("\x03", "");
    at_prompt(&mut session, "(prompt:2)");
    session.press("write(\"ag\", \"ain\\n\"); x * read()\r", "again");
    session.press("1000\r", "");
    at_prompt(&mut session, "21000");
    session.press("\x04", "");
    assert!(session.succeeds());
}
