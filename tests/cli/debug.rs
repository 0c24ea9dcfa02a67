use serde_json::{Value, json};

use crate::terminal::Session;
use crate::{Folder, rbeth, repository};

pub fn states(stdout: &str) -> Vec<Value> {
    stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn commands_run_without_a_screen() {
    let commands = "step 7; state; step 9; back 9; state; continue; state";
    let [first, again, last] =
        &states(&rbeth(&["debug", "-e", "B I I 7", "--rom", "paper", "--commands", commands]).ok())[..]
    else {
        panic!()
    };
    assert_eq!(first, again);
    // Two pushes, two traversals, and the push of a third.
    assert_eq!(
        (&first["cycle"], &first["mode"], &first["stack"]["depth"]),
        (&json!(9), &json!("reduction"), &json!(5))
    );
    assert_eq!(
        (&last["cycle"], &last["value"], &last["status"]),
        (&json!(41), &json!("7"), &json!("halted"))
    );
    assert_ne!(first["memory"], last["memory"]);
}

#[test]
fn mistakes_are_named() {
    let debug = |commands| rbeth(&["debug", "-e", "1 2", "--commands", commands]);
    debug("state; stpe").fails(2, &["did you mean `step`"]);
    debug("step -1").fails(2, &["not a count"]);
    debug("break nowhere").fails(2, &["nowhere"]);
    debug("set [0] 1").fails(2, &["RAM"]);
    debug("set R1 70000").fails(2, &["16-bit"]);
    debug("continue").fails(1, &["not a function"]);
    rbeth(&["debug", "-e", "1"]).fails(2, &["needs a terminal", "--commands"]);
}

#[test]
fn a_checkpoint_needs_no_other_file() {
    let folder = Folder::default();
    folder
        .write("io.s", "ld R1, [CONSOLE]\n.include \"rest.s\"")
        .write("rest.s", "add R1, R2\nst R1, [CONSOLE]\nst R1, [HALT]");
    let saved = folder
        .rbeth_on(
            "A",
            &["debug", "io.s", "--commands", "step 2; set R2 1; step 2 instruction; state; save here"],
        )
        .ok();
    folder.rbeth(&["debug", "io.s", "--commands", "save rest.s"]).fails(2, &["not a checkpoint"]);
    ["io.s", "rest.s"].iter().for_each(|name| std::fs::remove_file(folder.path(name)).unwrap());
    let resumed = states(
        &folder.rbeth(&["debug", "--resume", "here", "--commands", "state; goto 0; continue; state"]).ok(),
    );
    assert_eq!(resumed[0], states(&saved)[0]);
    assert_eq!((&resumed[1]["output"], &resumed[1]["cycle"]), (&json!("B"), &json!(7 + 4 + 6 + 6)));

    let text = folder.read("here");
    let damaged = [
        (text.replace("\"version\":1", "\"version\":9"), "version 9"),
        (text.replace("add R1", "sub R1"), "does not reach"),
        (text[..text.len() / 2].to_owned(), "damaged"),
    ];
    for (text, cause) in damaged {
        folder
            .write("bad", text)
            .rbeth(&["debug", "--resume", "bad", "--commands", "state"])
            .fails(2, &[cause]);
    }
}

#[test]
fn a_checkpoint_reloads_the_sources_that_moved_with_it() {
    let folder = Folder::default();
    folder.write("a.hs", "main = 1").write("my.s", ".include \"paper.s\"").write("saved/empty", "");
    folder.rbeth(&["debug", "a.hs", "--rom", "my.s", "--commands", "save saved/here"]).ok();
    folder.write("moved/saved/here", folder.read("saved/here")).write("moved/a.hs", "main = 2");
    std::fs::rename(folder.path("my.s"), folder.path("moved/my.s")).unwrap();
    let commands = "reload; continue; state";
    let state = folder.rbeth(&["debug", "--resume", "moved/saved/here", "--commands", commands]).json();
    assert_eq!((&state["value"], &state["cycle"]), (&json!("2"), &json!(4)));
}

#[test]
fn the_screen_works_in_a_terminal() {
    let folder = Folder::default();
    folder.write("a.hs", "main = S K K 7");
    let file = folder.path("a.hs");
    let mut session =
        Session::start(&folder, &["debug", file.to_str().unwrap(), "--rom", &repository("roms/paper.s")]);

    session.press("", "q quit");
    session.press("r", "rewriting S x y z -> x z (y z)");
    session.press("s", "cycle 12 ");
    folder.write("a.hs", "main = S K K (");
    session.press("l", "what was loaded before is kept");
    session.press(" c", "the value is 7");
    folder.write("a.hs", "main = I 8");
    session.press("lc", "cycle 10 ");
    session.press("q", "");
    session.wait_for("restored terminal", |screen| !screen.alternate_screen() && !screen.hide_cursor());
    assert!(session.succeeds());
}
