//! `rbeth repl`, through a pipe and in a terminal.

use crate::terminal::Session;
use crate::{Folder, Outcome, rbeth, repository};

fn ml(input: &str, flags: &[&str]) -> Outcome {
    Folder::default().rbeth_on(input, &[&["repl", "--model", "zinc"], flags].concat())
}

fn haskell(input: &str) -> Outcome {
    Folder::default().rbeth_on(input, &["repl"])
}

#[test]
fn standard_ml_shows_each_binding_with_its_type() {
    let input = "fun fact 0 = 1\n  | fact n = n * fact (n - 1);\nfact 5; val (a, b) = (it + 1, \"b\");\n\
                 datatype 'a t = A | B of 'a * int exception E of string;\n\
                 structure S = struct val x = B ([a], ~1) end;\n(* ; *) S.x;\nprint \"no newline\"";
    let expected = "val fact = fn: int -> int\nval it = 120: int\nval a = 121: int\nval b = \"b\": string\n\
                    datatype 'a t = A | B of 'a * int\nexception E of string\nstructure S\n\
                    val it = B ([121], ~1): int list t\nno newline\nval it = (): unit\n";
    assert_eq!(ml(input, &[]).ok(), expected);
}

/// A function that holds nothing is made by the loader, so only Stop runs: `ld` and `st`.
#[test]
fn each_item_has_its_own_cycles() {
    assert_eq!(ml("fun f x = x;\nfun g x = x;\n", &[]).stderr, "11 cycles\n11 cycles\n");
    let run = rbeth(&["run", "-e", "sum [1 .. 9]"]).stderr;
    let cycles = run.split(':').next().unwrap();
    assert_eq!(haskell("sum [1 .. 9]\nsum [1 .. 9]\n").stderr, format!("{cycles}\n{cycles}\n"));
}

#[test]
fn no_error_loses_a_definition_or_an_assignment() {
    let input = "val r = ref [1];\nval r = 1 + \"a\";\nval r = (r := 2 :: !r; raise Empty);\nval = ;\n\
                 fun deep n = 1 + deep n;\ndeep 0;\nfun full l : int = full (\"a\" ^ \"b\" :: l);\nfull [];\n\
                 fun both l : int = 1 + both (Int.toString 1 :: l);\nboth [];\n:nonsense\n\
                 length (List.tabulate (500, ref)) :: !r;\n";
    for machine in [&[][..], &["--microcode", "zinc", "--heap", "1500"]] {
        let outcome = ml(input, machine);
        assert!(outcome.stdout.ends_with("val it = [500, 2, 1]: int list\n"), "{}", outcome.stderr);
        let errors = [
            "stdin:2:",
            "uncaught exception Empty",
            "stdin:4:",
            "stack overflow",
            "heap exhausted",
            "no command",
        ];
        outcome.fails(0, &errors);
    }
}

#[test]
fn a_program_reads_the_lines_after_its_item() {
    let outcome =
        ml("TextIO.inputLine TextIO.stdIn;\nsome text\nunknown;\nOS.Process.exit 3 : unit;\n1;", &[]);
    assert!(outcome.stdout.starts_with("val it = SOME \"some text\\n\": string option\n"));
    outcome.fails(3, &["stdin:3:"]);
}

#[test]
fn a_file_chooses_the_model_and_is_entered_first() {
    let folder = Folder::default();
    let fib = |file| folder.rbeth_on("fib 12;\n", &["repl", &repository(file)]);
    assert_eq!(fib("programs/zinc/fib.sml").ok(), "89\nval it = 233: int\n");
    assert_eq!(
        folder.rbeth_on("fib 12\nmain\n", &["repl", &repository("programs/paper/fib.hs")]).ok(),
        "233\n89\n"
    );
    folder.write("a.sml", "val a = 1.5").write("bad.sml", "val a = b");
    assert_eq!(
        folder.rbeth_on(":load a.sml\na * 2.0;", &["repl", "--model", "zinc", "--word", "32"]).ok(),
        "val it = 3.0: real\n"
    );
    folder.rbeth(&["repl", "bad.sml"]).fails(2, &["bad.sml:1"]);
}

#[test]
fn haskell_takes_equations_blocks_and_new_definitions() {
    let input = "fact 0 = 1\nfact n = n * fact (n - 1)\nfact 5\nlet k = 3\nsign x\n  | x < 0 = -k\n  | otherwise = k\n\
                 sign (-2)\nwrong = missing\nk = 4\nsign 1 +\n 1\ndata T = A | B Int\n\
                 :{\nev 0 = A\nev n = od (n - 1)\nod n = B n\n:}\nmap ev [0, 7]\nfact 0 = 2\nfact 0\nputStr \"end\"";
    let outcome = haskell(input);
    assert_eq!(outcome.stdout, "120\n-3\n5\n[A,B 6]\n2\nend\n");
    assert_eq!(outcome.stderr.matches("error").count(), 1);
    outcome.fails(0, &["`missing` is not defined", "stdin:9:"]);
}

#[test]
fn a_terminal_has_editing_history_and_ctrl_c() {
    let folder = Folder::default();
    let mut session = Session::start(&folder, &["repl", "--model", "zinc"]);
    let wait_for_prompt = |session: &mut Session, prompt: &str| {
        session.wait_for(prompt, |screen| screen.contents().trim_end().ends_with(prompt));
    };
    let mut enter = |keys: &str, answer: &str, prompt: &str| {
        session.press(keys, answer);
        wait_for_prompt(&mut session, prompt);
    };
    enter("", ":help", ">");
    enter("val r = ref 0\r", "", "|");
    enter("fun spin l : int = (r := 1; spin [length l]);\r", "val spin", ">");
    enter("(print \"go\" ; print \"ing\\n\"; print \">\"; spin []);\r", "going", ">");
    enter("\x03", "interrupted after", ">");
    enter("half typed", "half", "typed");
    enter("\x03", "", ">");
    enter("!r + 4;\x1b[D0\r", "val it = 41", ">");
    enter("\x1b[A\x1b[D0\r", "val it = 401", ">");
    session.press("\x04", "");
    assert!(session.succeeds());
    assert!(folder.read("state/rbeth/history").contains("!r + 400;"));
}

#[test]
fn a_program_reads_an_indented_line_too() {
    let outcome = ml("(TextIO.inputLine\n  TextIO.stdIn);\n  indented\n  1;\n", &[]);
    assert_eq!(outcome.ok(), "val it = SOME \"  indented\\n\": string option\nval it = 1: int\n");
}

#[test]
fn brackets_comments_and_strings_stay_open_over_lines() {
    let item = "let val a = \"x\\\n\\;\";\n(* end;\n*) val b = (1;\n2)\nin a end\n;\n";
    assert_eq!(ml(&item.repeat(2), &[]).ok(), "val it = \"x;\": string\n".repeat(2));
}

#[test]
fn a_new_definition_leaves_the_other_variables_of_a_pattern() {
    assert_eq!(haskell("(a, b : c) = (1, [2, 3])\na = 5\nb = 6\n(a, b, c)\n").ok(), "(5,6,[3])\n");
}

/// A paste comes as one piece, and so do lines that end in a bare CR.
#[test]
fn a_paste_may_hold_several_items_and_commands() {
    let pasted = |text: &str| text.replace('\n', "\r");
    let text = "ev 0 = 1\nev n = od (n - 1)\nod n\n  | n > 0 = ev (n - 1)\n  | otherwise = 0\nev 4\nev 3 +\n2\n\
                k = case ev 0 of\n  1 -> 7\nk\n:{\nm = 8\n:}\nm\n:quit\n9\n";
    assert_eq!(haskell(&pasted(text)).ok(), "1\n2\n7\n8\n");
    assert_eq!(haskell(&pasted("let a = 1\nlet b = 2\nlet c = 3\nin a + b + c\n")).ok(), "6\n");
    let text = "1;\n\n:{\nval m = 8\n:}\nm;\n:quit\n9;\n";
    assert_eq!(ml(&pasted(text), &[]).ok(), "val it = 1: int\nval m = 8: int\nval it = 8: int\n");
}
