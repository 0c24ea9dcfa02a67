//! Wrong, odd and large input.

use super::{ROMS, prompt, run};
use crate::Folder;

#[test]
fn a_mistake_is_named_with_its_line() {
    let mistakes = [
        ("{f [1 2]}", "expected `,` or `]`, but found `2`"),
        ("{f [1,]}", "expected a function, but found `]`"),
        ("{f (atom -> 1)}", "expected `;`"),
        ("{f (atom -> 1 ; null -> 2 ; 3)}", "each condition needs its own parentheses"),
        ("{f while atom tl}", "a loop needs parentheses"),
        ("{f tl : <1>}", "a definition holds no application"),
        ("{tl id}", "`tl` is a primitive"),
        ("{while id}", "`while` is a primitive"),
        ("{1 id}", "expected a function's name"),
        ("1.5 : <1>", "a selector is a whole number"),
        ("tl tl : <1>", "expected `:`"),
        ("id : <1 2)", "expected an object or `>`"),
        ("id : <? <, 1>>", "but found `,`"),
        ("id : - 1", "expected an object, but found `-`"),
        ("id : -1x", "`-1x` is neither"),
        ("id : <1.2.3>", "`1.2.3` is neither"),
        ("id : 1e999", "too large for a real"),
        ("id : \"open", "no closing `\"`"),
        ("id : \"\x1b[2J\"", "control character"),
        ("id : \"gr\u{FFFD}n\"", "not UTF-8"),
        ("tl ∘ tl : <1>", "written in ASCII"),
        ("id : 1.5", "reals need a machine of 32 bits"),
        ("{f sin}", "try --word 32"),
    ];
    let input: String = mistakes.iter().map(|(line, _)| format!("{line}\n")).collect();
    let outcome = prompt(&Folder::default(), &input, &[]);
    let errors = Vec::from_iter(outcome.stderr.split("error: ").skip(1));
    assert_eq!(errors.len(), mistakes.len(), "{}", outcome.stderr);
    for (line, (error, (_, cause))) in (1..).zip(errors.iter().zip(mistakes)) {
        assert!(error.contains(cause) && error.contains(&format!("stdin:{line}:")), "{error}");
    }
    assert!(!outcome.stderr.contains('\x1b'));
    assert_eq!(outcome.ok(), "");
}

#[test]
fn a_file_with_a_mistake_runs_nothing() {
    let outcome = run("id : 1\n{f [1,\n  2", &[]);
    assert_eq!(outcome.stdout, "");
    outcome.fails(2, &["a.fp:3:", "the text ends"]);
}

/// Each start of a text with every kind of statement is right or wrong, and never worse.
#[test]
fn no_cut_text_panics() {
    let text =
        "{f (while ~= @ [-1, %(+2,\"é\" ?)] (<= -> !+ ; |&g))} [] @ f : <1e-3 a.b> # é\n)trace on f, \"g\"";
    let input: String = text.char_indices().map(|(end, _)| format!(":{{\n{}\n:}}\n", &text[..end])).collect();
    let outcome = prompt(&Folder::default(), &(input + "id : end"), &["--word", "32"]);
    assert!(outcome.ok().ends_with("\nend\n"));
}

#[test]
fn a_run_that_fails_names_the_application_and_the_function() {
    for rom in ROMS {
        for body in ["f", "g} {g f", "[f]", "(%T -> f ; id)", "&f @ [id]", "!f @ [1, 1]"] {
            let outcome = run(
                format!("id : 1\n{{f {body}}}\nf : <1>\nid : 2"),
                &[
                    "--rom",
                    rom,
                    "--ram",
                    "8000",
                    "--heap",
                    "2000",
                    "--code-area",
                    "99",
                    "--max-cycles",
                    "5000000",
                ],
            );
            assert_eq!(outcome.stdout, "1\n");
            outcome.fails(1, &["non-terminating", "at cycle", "the application at a.fp:3"]);
        }
    }
    run("{f iota}\nf : 99999999999", &[]).fails(1, &["heap exhausted", "a.fp:2, f (a.fp:1)"]);
    run("{f (while %T * @ [id, id])}\nf : 3", &["--ram", "2000", "--heap", "400", "--code-area", "99"])
        .fails(1, &["a number is too large"]);
}

#[test]
fn forms_nest_a_thousand_deep() {
    let nested = |depth| format!("length @ {}id{} : 1", "[".repeat(depth), "]".repeat(depth));
    for rom in ROMS {
        assert_eq!(run(nested(999), &["--word", "32", "--rom", rom]).ok(), "1\n");
    }
    for text in [nested(1000), "(".repeat(100_000), "&!|".repeat(100_000)] {
        run(text, &[]).fails(2, &["a.fp:1:", "more than 1,000 deep"]);
    }
}

#[test]
fn objects_nest_as_deep_as_the_machine_allows() {
    let deep = "<".repeat(50_000) + &">".repeat(50_000);
    let text = format!("[= @ [id, %{deep}], id] : {deep}");
    assert!(run(&text, &["--word", "32"]).ok() == format!("<T {deep}>\n"));
    run(&text, &[]).fails(2, &["a.fp:1", "need 99,998 cells", "--word 32"]);
}

#[test]
fn limits_are_stated() {
    run(format!("id : {}", "9".repeat(30_001)), &[]).fails(2, &["at most 30,000 digits"]);
    run("[id, id] : 1", &["--code-area", "8"]).fails(2, &["needs 13 words, and 8 of 8 are free"]);
    run("id : 1", &["--code-area", "40000"]).fails(2, &["do not fit in RAM"]);
    run("id : 1", &["--heap", "20000"]).fails(2, &["does not fit", "there is room for"]);

    // Each file loads the next twice.
    let folder = Folder::default();
    for level in 0..15 {
        folder.write(&format!("{level}.fp"), format!(")load {0}\n)load {0}\n", level + 1));
    }
    folder.write("15.fp", "").rbeth(&["run", "0.fp"]).fails(2, &["limit of 64 MB"]);
}

/// In the square of their size, these would take many minutes.
#[test]
fn large_inputs_in_a_file_and_through_a_pipe() {
    let chain: String = (0..10_000).map(|number| format!("  {{f{number} f{}}}\n", number + 1)).collect();
    let rows = "<1 \">\" 3> # >\n".repeat(20_000);
    let steps = "id @\n".repeat(20_000);
    let text = format!("{chain}{{f10000\n{steps}length}}\nf0 : <\n{rows}>\nid : end\n");
    assert_eq!(run(&text, &["--word", "32"]).ok(), "20000\nend\n");
    assert!(prompt(&Folder::default(), &text, &["--word", "32"]).ok().ends_with("{f10000}\n20000\nend\n"));
}

#[test]
fn files_as_people_save_them() {
    let text = "# größe\n{f\t[tl, %\"é\"]}\n)pfn f\nf : <1 2>";
    let utf16 = "\u{FEFF}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let legacy_comment = [b"# gr\xF6\xDFe\n", text.replace("# größe\n", "").as_bytes()].concat();
    let saved: [Vec<u8>; 4] =
        [format!("\u{FEFF}{text}").into(), text.replace('\n', "\r\n").into(), utf16, legacy_comment];
    for bytes in saved {
        assert_eq!(run(bytes, &[]).ok(), "{f\t[tl, %\"é\"]}\n<<2> \"é\">\n");
    }
    run(b"id : \"gr\xF6\xDFe\"", &[]).fails(2, &["a.fp:1:", "not UTF-8"]);
    assert_eq!(run("", &[]).ok(), "");
}
