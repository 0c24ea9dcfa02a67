//! The commands, and mistakes that must lose nothing.

use super::{ROMS, prompt, run};
use crate::terminal::Session;
use crate::{Folder, Outcome};

const COUNT: &str = "{count (null -> %0 ; + @ [%1, count @ tl])}\n";

fn piped(input: &str, flags: &[&str]) -> Outcome {
    prompt(&Folder::default(), input, flags)
}

/// A call is two words and a return one. A node is three.
#[test]
fn fns_lists_sizes_in_the_order_of_the_lexicon() {
    let input = "{z b @ tl}\n{a id}\n{b 2}\n)trace on a\n)fns\n";
    let table = "{z}\n{a}\n{b}\nfunction  words\n";
    assert_eq!(piped(input, &[]).ok(), format!("{table}z             5\nb             5\na@            3\n"));
    assert_eq!(
        piped(input, &["--rom", "fp-tree"]).ok(),
        format!("{table}z             9\nb             3\na@            3\n")
    );
}

#[test]
fn load_nests_and_looks_beside_the_loading_file() {
    let folder = Folder::default();
    folder.write("my lib/top.fp", "{f %top}\n)load inner/g\n[f, g, h] : 0\n");
    folder.write("my lib/inner/g.fp", "{g %g}\n)load \"../h\"  # a comment\nf : 0");
    folder.write("my lib/h", "{h %bare}").write("my lib/h.fp", "{h %extended}").write("h", "{h %wrong}");
    folder.write("self.fp", "{f %lost}\n)load self").write("main.fp", ")load \"my lib/top.fp\"");
    let outcome = prompt(&folder, ")load \"my lib/top\"\n)load self\n)load absent\nf : 0\n", &[]);
    assert_eq!(outcome.stdout, "top\n<top g bare>\ntop\n");
    outcome.fails(0, &["nests more than 16 deep", "self.fp:2:", "cannot read absent", "stdin:3:"]);
    assert_eq!(folder.rbeth(&["run", "main.fp"]).ok(), "top\n<top g bare>\n");
    assert_eq!(folder.rbeth_on("g : 0", &["repl", "main.fp"]).ok(), "top\n<top g bare>\ng\n");
}

#[test]
fn the_timer_gives_the_cycles_and_the_collectors_share() {
    let application = "!+ @ &(length @ iota) @ iota : 30\n";
    let cycles = &run(application, &["--heap", "100", "--json"]).json()["cycles"];
    let [total, collecting, printing] = ["total", "gc", "print"].map(|key| cycles[key].as_u64().unwrap());
    assert!(collecting > 0);
    let evaluating = total - printing;
    let share = 100.0 * collecting as f64 / evaluating as f64;
    let line = format!(
        "{evaluating} cycles of which the collector {collecting} ({share:.1}%); printing took {printing} more"
    );
    let input = format!("{application})timer on\n{application}{application})timer off\n{application}");
    for outcome in [piped(&input, &["--heap", "100"]), run(&input, &["--heap", "100"])] {
        assert_eq!(outcome.ok().replace(',', ""), format!("465\n465\n{line}\n465\n{line}\n465\n"));
    }
}

#[test]
fn trace_shows_depths_arguments_and_results() {
    let input = format!(
        "{COUNT}{{all &count}}\n)trace on count, all\nall : <<a>>\nall : <5>\n\
         {{count length}}\n)trace off all\nall : <<a b>>\n)trace off count\nall : <<>>\n"
    );
    let expected = "{count}\n{all}\n\
        1 > all : <<a>>\n2 > count : <a>\n3 > count : <>\n3 < count = 0\n2 < count = 1\n1 < all = <1>\n<1>\n\
        1 > all : <5>\n2 > count : 5\n?\n\
        {count}\n1 > count : <a b>\n1 < count = 2\n<2>\n<0>\n";
    for rom in ROMS {
        assert_eq!(piped(&input, &["--rom", rom]).ok(), expected);
    }
}

#[test]
fn definitions_are_shown_saved_loaded_and_deleted() {
    let folder = Folder::default();
    let spread = "{\"f 1\" [g,  # first\n\t%<a \"b\">]}\n";
    let input = format!(
        "{spread}{{g tl}} {{gone id}}\n{{g 1}}\n)delete gone\n)pfn \"f 1\" g\n)save kept.fp\n\
         )pfn gone\n)delete g absent\n)delete tl\ng : <1>\n)delete g\n\"f 1\" : <1>\n"
    );
    let outcome = prompt(&folder, &input, &[]);
    assert_eq!(outcome.stdout, format!("{{\"f 1\"}}\n{{g}}\n{{gone}}\n{{g}}\n{spread}{{g 1}}\n1\n?\n"));
    outcome.fails(0, &["`gone` is not a defined", "`absent` is not", "`tl` is not", "g not defined"]);
    assert_eq!(folder.read("kept.fp"), format!("{spread}{{g 1}}\n"));

    folder.write("notes", "g : <1>").write("saves.fp", ")save other.fp");
    let input =
        ")load kept\n\"f 1\" : <7>\n{g 2}\n)save kept.fp\n)save notes\n)save no/folder\n)load saves\n";
    let outcome = prompt(&folder, input, &[]);
    assert_eq!(outcome.stdout, "<7 <a \"b\">>\n{g}\n");
    outcome.fails(0, &["notes exists", "no/folder", "only where it is typed"]);
    folder.rbeth(&["run", "saves.fp"]).fails(2, &["saves.fp:1:", "only where it is typed"]);
    assert_eq!(folder.read("kept.fp"), format!("{spread}{{g 2}}\n"));
    assert_eq!(folder.read("notes"), "g : <1>");
    assert!(!folder.path("other.fp").exists());
}

/// `count` is called on 3, 2, 1 and 0 elements, and then on 0.
#[test]
fn stats_counts_calls_while_it_is_on() {
    let input = format!(
        "{COUNT}count : <1>\n)stats on\ncount : <1 2 3>\ncount : <>\n)stats off\ncount : <1>\n)stats\n\
         )stats reset\n)stats print\n)stats on\ncount : <1>\n)stats\n"
    );
    for rom in ROMS {
        let output = piped(&input, &["--rom", rom]).ok();
        let rows = output.lines().filter(|line| line.starts_with("count "));
        let rows = Vec::from_iter(rows.map(|row| Vec::from_iter(row.split_whitespace())));
        assert_eq!(rows, [["count", "5", "1.2"], ["count", "2", "0.5"]]);
    }
}

/// An application gives back its code and its constants when it ends.
#[test]
fn stats_shows_the_room_that_definitions_take() {
    let output = piped("%<1 2 3 4> @ id : 0\n{f %<1 2>}\n)stats\n", &["--code-area", "50"]).ok();
    assert!(output.contains("47 of 50 words free") && output.ends_with("constants: 2 cells\n"), "{output}");
}

#[test]
fn help_names_every_command() {
    let outcome = piped(")help\n)lod f\n)lisp\n)timer\n)timer 1\n)fns f\n)\n", &[]);
    for command in ["fns", "load", "save", "pfn", "delete", "trace", "timer", "stats", "help"] {
        assert!(outcome.stdout.contains(&format!("\n){command} ")), "{command}");
    }
    assert_eq!(outcome.stderr.matches("error: ").count(), 6);
    outcome.fails(0, &["`load`", ")lisp is not supported", "needs `on` or `off`", "more than this command"]);
}

#[test]
fn a_statement_may_span_lines_and_share_them() {
    let input = "{f\n\n[%\"]#\",\n1]} f : <\na\n> f @\ntl :\n<a b>\n[%\"]\",\nid] : 1\nf\nf : <c>";
    let outcome = piped(input, &[]);
    assert_eq!(outcome.stdout, "{f}\n<\"]#\" a>\n<\"]#\" b>\n<\"]\" 1>\n<\"]#\" c>\n");
    outcome.fails(0, &["expected `:`", "stdin:11:"]);
}

/// A transcript has each line after the prompt's six spaces.
#[test]
fn a_mistake_takes_only_its_own_lines() {
    let outcome = piped("      {f [1,,\n         2]}\n      {g tl}\n      )nonsense\n      g : <1 2>\n", &[]);
    assert_eq!(outcome.stderr.matches("error: ").count(), 2, "{}", outcome.stderr);
    assert_eq!(outcome.ok(), "{g}\n<2>\n");
}

#[test]
fn no_failure_loses_a_definition() {
    let too_long = format!("{{keep {}id}}", "new @ ".repeat(200));
    let too_large = format!("{{keep %<{}>}}", "1 ".repeat(600));
    let names = Vec::from_iter((0..300).map(|number| format!("n{number}")));
    let too_many_names = format!("{{keep [%<1 2>, {}]}}", names.join(", "));
    let failures = [
        ("{keep [1, }", "expected a function", ""),
        ("{keep %1.5}", "reals need", ""),
        (&too_long, "the code area is full", ""),
        (&too_large, "stdin:9: the constants", ""),
        (&too_many_names, "the lexicon is full", ""),
        (&format!("id : <{}>", "1 ".repeat(600)), "stdin:13: the constants", ""),
        ("endless : 1", "non-terminating", "?\n"),
        ("outer : 1", "non-terminating", "1 > outer : 1\n?\n"),
        ("outer : <900>", "heap exhausted", "1 > outer : <900>\n?\n"),
    ];
    let mut input =
        "{keep %<a 99999999999>} {endless endless} {outer (atom -> endless ; iota @ 1)}\n)trace on outer\n"
            .to_owned();
    let mut expected = "{keep}\n{endless}\n{outer}\n".to_owned();
    for (line, _, answer) in failures {
        input += &format!("{line}\n[keep, outer] : <1>\n");
        expected += &format!("{answer}1 > outer : <1>\n1 < outer = <1>\n<<a 99999999999> <1>>\n");
    }
    input += "{fresh id}\n)stats\n";
    for rom in ROMS {
        let outcome = piped(&input, &["--rom", rom, "--heap", "500", "--code-area", "300"]);
        assert!(outcome.stdout.starts_with(&(expected.clone() + "{fresh}\n")), "{}", outcome.stdout);
        assert_eq!(outcome.stderr.matches("error: ").count(), failures.len());
        outcome.fails(0, &failures.map(|(_, message, _)| message));
    }
}

/// A file that fails as it runs still gives its definitions. One that cannot be compiled gives nothing.
#[test]
fn a_failure_in_a_loaded_file() {
    let too_long = format!("{{long {}id}}", "id @ ".repeat(200));
    let failures = [
        ("{endless endless} endless : 1", "non-terminating", "<old new>\n?\n<new later>\n"),
        ("iota : 900", "heap exhausted", "<old new>\n?\n<new later>\n"),
        ("{wrong (id}", "a.fp:3:", "<old old>\n"),
        (&too_long, "the code area is full", "<old old>\n"),
    ];
    for (line, message, answers) in failures {
        let folder = Folder::default();
        folder.write("a.fp", format!("{{f %new}}\n[g, f] : 0\n{line}\n{{g %interim}} g : 0\n{{g %later}}"));
        let outcome = prompt(
            &folder,
            "{f %old} {g %old}\n)load a\n[f, g] : 0\n",
            &["--heap", "500", "--code-area", "300"],
        );
        assert_eq!(outcome.stdout, format!("{{f}}\n{{g}}\n{answers}"));
        outcome.fails(0, &[message]);
    }
}

#[test]
fn ctrl_c_stops_a_traced_call_in_a_loaded_file() {
    let folder = Folder::default();
    folder.write("a.fp", "{spin (while %T [length] @ [id])}\n)trace on spin\nspin : 1\n{later %<after all>}");
    let mut session = Session::start(&folder, &["repl", "--model", "fp"]);
    // The editor is reading once it has drawn the prompt on a row of its own.
    let mut enter = |keys: &str, answer: &str, column: u16| {
        session.press(keys, answer);
        session.wait_for("prompt", |screen| screen.cursor_position().1 == column);
    };
    enter("", ":help", 6);
    enter("{earlier\r", "|", 2);
    enter("%before}\r", "{earlier}", 6);
    enter(&format!(")load \"{}\"\r", folder.path("a").display()), "1 > spin : 1", 0);
    enter("\x03", "interrupted after", 6);
    enter("{earlier\r", "", 2);
    enter("\x03", "", 6);
    enter("[earlier, later] : 0\r", "<before <after all>>", 6);
    enter("spin : 2\r", "1 > spin : 2", 0);
    enter("\x03", "", 6);
    session.press("\x04", "");
    assert!(session.succeeds());
}
