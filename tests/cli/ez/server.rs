//! `rbeth repl --listen` and `rbeth connect`

use std::io::{Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::net::UnixStream;

use signal_hook::consts::{SIGKILL, SIGTERM};

use super::running::{Running, wait_until};
use crate::terminal::Session;
use crate::{Folder, Outcome};

const SERVE: [&str; 5] = ["repl", "--model", "ez", "--listen", "socket"];

fn serve(folder: &Folder, flags: &[&str]) -> Running {
    let mut server = Running::start(folder, &[&SERVE, flags].concat());
    server.wait_for("listening");
    server
}

fn connect(folder: &Folder, session: u8) -> Running {
    Running::start(folder, &["connect", "socket", "--session", &session.to_string()])
}

fn pipe(folder: &Folder, session: u8, input: &str) -> Outcome {
    folder.rbeth_on(input, &["connect", "socket", "--session", &session.to_string()])
}

/// The session that the server gives a client who asks for this one, or 0.
fn socket_answer(folder: &Folder, session: u8) -> u8 {
    let mut stream = UnixStream::connect(folder.path("socket")).unwrap();
    let mut answer = [0; 5];
    stream.write_all(&[session]).unwrap();
    stream.read_exact(&mut answer).unwrap();
    answer[4]
}

#[test]
fn the_socket_is_its_owners_and_goes_with_its_server() {
    let folder = Folder::default();
    let mut server = serve(&folder, &[]);
    assert_eq!(folder.path("socket").metadata().unwrap().permissions().mode() & 0o777, 0o600);
    folder.rbeth(&SERVE).fails(2, &["a server is listening"]);
    server.signal(SIGKILL).status();
    pipe(&folder, 1, "").fails(2, &["cannot connect"]);

    let mut server = serve(&folder, &[]);
    assert_eq!(pipe(&folder, 1, "6 * 7").ok(), "42\n");
    assert_eq!(server.signal(SIGTERM).status(), Some(0));
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 0);

    folder.write("socket", "notes").rbeth(&SERVE).fails(2, &["is no socket"]);
    assert_eq!(folder.read("socket"), "notes");
}

#[test]
fn two_clients_find_their_processes_after_a_disconnection_and_a_restart() {
    let folder = Folder::default();
    folder.write("start.ez", "motd = \"hello\"");
    let mut server = serve(&folder, &["--image", "image", "start.ez"]);
    let mut ann = connect(&folder, 1);
    let mut bob = connect(&folder, 2);
    assert_eq!(ann.ask("motd ||= \" ann\""), "hello ann");
    assert_eq!(bob.ask("motd || System.motd || (root[\"..\"] | \".\")"), "hellohello.");
    pipe(&folder, 2, "").fails(2, &["session 2 is in use"]);

    ann.say("n = 0; gate = System.gate = [];");
    ann.say("System.counter = counter = create(procedure () while (1) n += 1 end);");
    ann.say("waiter = create(procedure (word)\nP(gate)\nwrite(word, \"\\n\")\nend, \"woken\");");
    assert!(ann.ask("create(\"1 / 0\");").contains("division by zero"));
    ann.wait_for("at cycle");
    assert_eq!(bob.ask("Processes[System.counter].priority = 2"), "2");
    assert_eq!(bob.ask("n | \"not mine\""), "not mine");
    drop(ann);
    let goes_on = "m = n; while (m == n) ;\nProcesses[counter].priority";
    wait_until(|| pipe(&folder, 1, "").status == 0);
    assert_eq!(pipe(&folder, 1, goes_on).ok(), "2\n");

    assert_eq!(bob.ask("mine = 5"), "5");
    assert_eq!(server.signal(SIGTERM).status(), Some(0));
    assert_eq!(bob.wait_for("the server has stopped").status(), Some(1));

    let mut server = serve(&folder, &["--image", "image"]);
    let mut ann = connect(&folder, 1);
    assert_eq!(ann.ask(goes_on), "2");
    assert_eq!(pipe(&folder, 2, "V(System.gate); mine += 1").ok(), "6\n");
    assert_eq!(ann.line(), "woken");

    // What a piped client has done is saved when it exits.
    server.signal(SIGKILL).status();
    let _server = serve(&folder, &["--image", "image"]);
    assert_eq!(pipe(&folder, 2, "mine").ok(), "6\n");
}

#[test]
fn a_piped_client_has_all_its_answers_and_leaves_nothing_half_done() {
    let folder = Folder::default();
    folder.write("start.ez", "P([])\nx = 7");
    let mut server = serve(&folder, &["start.ez"]);
    server.wait_for("deadlock");
    let input: String = (1..=100).map(|n| format!("{n} * x\n")).collect();
    let answers: String = (1..=100).map(|n| format!("{}\n", n * 7)).collect();
    assert_eq!(folder.rbeth_on(&input, &["connect", "socket"]).ok(), answers);
    let counter = "n = 0; while (read()) n += 1; write(n, \" lines\")\na\nb";
    assert_eq!(pipe(&folder, 1, counter).ok(), "2 lines");
    assert!(pipe(&folder, 1, "procedure f(\n").ok().starts_with("error: line"));
    assert_eq!(pipe(&folder, 1, "n").ok(), "2\n");

    let mut waiting = connect(&folder, 1);
    waiting.say("write(\"blocking\\n\"); P([])").stdin();
    waiting.wait_for("blocking");
    server.signal(SIGTERM);
    assert_eq!(waiting.wait_for("the server has stopped").status(), Some(1));
}

#[test]
fn a_client_that_stalls_floods_or_loops_holds_up_no_other() {
    let folder = Folder::default();
    let mut server = serve(&folder, &[]);
    let mut deaf = connect(&folder, 2);
    deaf.say("s = lcase; while (size(s) < 5000) s ||= s; System.sent = 0; s ||= \"\\n\";");
    deaf.say("while (1) { write(s); System.sent += 1 }");
    wait_until(|| deaf.is_stalled());
    let mut others = [3, 4, 5].map(|session| connect(&folder, session));
    for (client, flood) in others.iter_mut().zip(["1 / 0\n", "x", "1\n"]) {
        assert_eq!(client.ask("1"), "1");
        if flood == "1\n" {
            client.say("while (1) ;");
        }
        client.flood(flood);
    }

    let mut polite = connect(&folder, 1);
    assert_eq!(polite.ask("6 * 7"), "42");
    // The deaf one's output fills what is kept for it, and then its process waits.
    let is_held = "a = System.sent; for (i = 0; i < 100; i += 1) pause(); System.sent - a";
    wait_until(|| polite.ask(is_held) == "0");
    assert!(polite.ask("System.sent").parse::<u32>().unwrap() < 300);

    // The session is free again, though most of its flood was never read.
    drop(others);
    wait_until(|| socket_answer(&folder, 5) == 5);
    assert_eq!(server.signal(SIGTERM).status(), Some(0));
}

#[test]
fn no_client_ends_the_server_by_ending_processes() {
    let folder = Folder::default();
    let _server = serve(&folder, &[]);
    let mut other = connect(&folder, 2);
    assert_eq!(other.ask("y = 2"), "2");
    let input = "x = 1\ndie()\nx += 1\nkill(Output)\nx += 1\nkill(Input)\nx += 1\n";
    assert_eq!(pipe(&folder, 1, input).ok(), "1\n2\n3\n4\n");
    assert!(pipe(&folder, 1, "Input.full = 3;\nx\n").ok().ends_with("4\n"));
    let purge = "all = []; for (p in Processes) all[size(all)] = p\nfor (i in all) kill(all[i])\nx\n";
    assert_eq!(pipe(&folder, 1, purge).ok(), "4\n");
    assert_eq!(other.ask("y"), "2");
    assert_eq!(pipe(&folder, 3, "3").ok(), "3\n");
}

#[test]
fn a_client_that_fills_the_heap_leaves_the_others_room_to_work() {
    let folder = Folder::default();
    let _server = serve(&folder, &["--heap", "30000"]);
    assert!(
        pipe(&folder, 1, "while (1) hoard = [hoard | 0, map(ascii, \"\", \"\")]")
            .ok()
            .contains("out of memory")
    );
    assert_eq!(pipe(&folder, 2, "t = [1, 2, 3]\nsize(t || t)").ok(), "123\n6\n");
    let freed = "hoard = 0\ns = \"\"; for (i = 0; i < 100; i += 1) s ||= ascii; size(map(s, \"\", \"\"))";
    assert_eq!(pipe(&folder, 1, freed).ok(), "0\n12800\n");
}

#[test]
fn on_a_terminal_ctrl_c_stops_a_command_and_ctrl_d_leaves() {
    let folder = Folder::default();
    let _server = serve(&folder, &[]);
    let socket = folder.path("socket").display().to_string();
    let mut session = Session::start(&folder, &["connect", &socket]);
    session.press("", "session 1");
    session.press("x = 21; write(\"go\", \"ing\\n\"); while (1) ;\r", "going");
    session.press("\x03", "interrupted");
    session.press("System.s = []; write(x * 1000, \"\\n\"); P(System.s); x += 1;\r", "21000");
    session.press("\x04", "");
    assert!(session.succeeds());
    pipe(&folder, 2, "V(System.s)").ok();
    assert_eq!(pipe(&folder, 1, "x").ok(), "22\n");
}
