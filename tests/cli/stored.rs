//! Files in tests/stored were written by a release. They are never made again, and must always open.

use serde_json::json;

use crate::{Folder, rbeth, read, repository};

/// It was saved in the middle of a collection, with input read and still to read, and with an edit.
#[test]
fn a_checkpoint_of_version_1_resumes() {
    let path = repository("tests/stored/version-1.checkpoint");
    let stdout = rbeth(&["debug", "--resume", &path, "--commands", "state; delete; continue; state"]).ok();
    let states: Vec<serde_json::Value> =
        stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((&states[0]["counters"]["heap"]["collections"], &states[0]["keys"]), (&json!(1), &json!(5)));
    assert_eq!(states[1]["output"], "owt eno");
}

/// `ld R0, 42` takes 5 cycles, and `st R0, [HALT]` 6.
#[test]
fn images_of_version_1_run() {
    for name in ["version-1.bin", "version-1.memh", "version-1.hex"] {
        let report = rbeth(&["run", &repository(&format!("tests/stored/{name}")), "--json"]).json();
        assert_eq!((&report["value"], &report["cycles"]["total"]), (&json!("42"), &json!(11)));
    }
}

/// `B I I 7` makes 6 pushes and 6 pops, and 14 of its 27 steps use memory.
#[test]
fn shards_of_version_1_merge() {
    let shards = [1, 2].map(|number| repository(&format!("tests/stored/version-1.shard-{number}.json")));
    let rows = rbeth(&["merge", &shards[0], &shards[1], "--format", "json"]).json();
    let column = |pointer| -> Vec<_> {
        rows.as_array().unwrap().iter().map(|row| row.pointer(pointer).unwrap().clone()).collect()
    };
    assert_eq!(column("/value"), ["7", "7", "7", "7", "55", "55", "55", "55"]);
    assert_eq!(column("/cycles/total")[..4], [27 + 6, 27 + 14 + 19, 27, 27 + 14]);

    let mut again =
        rbeth(&["sweep", &repository("tests/stored/version-1.sweep.toml"), "--format", "json"]).json();
    // Version 1 did not measure these.
    for row in again.as_array_mut().unwrap() {
        row.as_object_mut().unwrap().remove("words").unwrap();
    }
    assert_eq!(again.as_array().unwrap()[..4], rows.as_array().unwrap()[..4]);
    assert_eq!(column("/config/model"), ["ski"; 8]);
}

#[test]
fn the_control_store_of_version_1_is_still_written() {
    let folder = Folder::default();
    folder.rbeth(&["microasm", &released("microcode/paper.mc"), "-o", "store.memh"]).ok();
    assert_eq!(folder.read("store.memh"), read(repository("tests/stored/version-1.store.memh")));
}

fn released(path: &str) -> String {
    repository(&format!("tests/stored/release-0.1/{path}"))
}

/// The cycles are those of docs/fidelity.md, and of the release for the software reducer.
#[test]
fn the_released_paper_and_software_roms_keep_their_counts() {
    let fib = repository("programs/paper/fib.hs");
    for (name, cycles) in [("paper", 91_186), ("software", 352_675)] {
        let copy = released(&format!("roms/{name}.s"));
        for (rom, microcode) in [(name, "paper"), (&copy, &released("microcode/paper.mc"))] {
            let report = rbeth(&["run", &fib, "--rom", rom, "--microcode", microcode, "--json"]).json();
            assert_eq!((&report["value"], &report["cycles"]["total"]), (&json!("89"), &json!(cycles)));
        }
    }
}

/// Needs data, `case`, all kinds of arithmetic, the console and a collection.
fn check_machine(folder: &Folder, rom: &str, microcode: &str) {
    let program =
        "emit 'a' (foldr max 0 [1 .. 90], [x * x `div` 3 - 9 | x <- [1 .. 5], x /= 2], \"b\" < \"c\")";
    let machine = ["--rom", rom, "--microcode", microcode, "--abstraction", "primed", "--heap", "1000"];
    let outcome = folder.rbeth(&[&["run", "-e", program], &machine[..]].concat());
    assert!(outcome.stderr.contains("collections"), "{rom} {microcode}: {}", outcome.stderr);
    assert_eq!(outcome.ok(), "a\n(90,[-9,-6,-4,-1],True)\n", "{rom} {microcode}");
}

#[test]
fn the_released_standard_and_tuned_machines_run() {
    let folder = Folder::default();
    check_machine(&folder, &released("roms/standard.s"), &released("microcode/paper.mc"));
    check_machine(&folder, &released("roms/tuned.s"), &released("microcode/tuned.mc"));
    check_machine(&folder, &released("roms/tuned.s"), "tuned");
    check_machine(&folder, "tuned", &released("microcode/tuned.mc"));
}

/// What a copy includes and does not have beside it is taken from today's built-in files.
#[test]
fn a_copy_of_one_released_file_runs_with_the_built_in_rest() {
    let with_copies = |kind: &str, names: &[&str]| {
        let folder = Folder::default();
        for name in names {
            folder.write(name, read(released(&format!("{kind}/{name}"))));
        }
        folder
    };
    let parts = |path: &str| {
        let entries = std::fs::read_dir(released(path)).unwrap();
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap())
    };
    check_machine(&with_copies("roms", &["standard.s"]), "standard.s", "paper");
    check_machine(&with_copies("roms", &["tuned.s"]), "tuned.s", "tuned");
    check_machine(&with_copies("microcode", &["tuned.mc"]), "tuned", "tuned.mc");
    for part in parts("roms/standard") {
        let folder = with_copies("roms", &["standard.s", &format!("standard/{part}")]);
        check_machine(&folder, "standard.s", "paper");
    }
    for part in parts("microcode/tuned") {
        let folder = with_copies("microcode", &["tuned.mc", &format!("tuned/{part}")]);
        check_machine(&folder, "tuned", "tuned.mc");
    }
}

/// It has two records. The second has 2 in block 1, in place of the first's 1.
#[test]
fn a_block_store_of_version_1_opens() {
    let folder = Folder::default();
    folder.write("a.store", std::fs::read(repository("tests/stored/version-1.store")).unwrap());
    folder.write("count.s", crate::devices::COUNT_RUNS);
    assert_eq!(
        folder.rbeth(&["run", "count.s", "--store", "a.store", "--store-block-words", "4"]).ok(),
        "3\n"
    );
}

/// It was saved in the second call of `twice`, on line 4 of a file that is gone.
#[test]
fn a_checkpoint_of_a_program_in_c_resumes_without_the_compiler() {
    let stored = read(repository("tests/stored/version-1.c.checkpoint"));
    let folder = Folder::default();
    folder.write("a.checkpoint", stored.replace("return x + x;", "return x ? ?;"));
    for name in ["a.checkpoint", "b.checkpoint"] {
        let commands = "save b.checkpoint; state; delete; continue; state";
        let stdout = folder.rbeth(&["debug", "--resume", name, "--commands", commands]).ok();
        let states: Vec<serde_json::Value> =
            stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        assert_eq!(states[0]["line"], "twice.c:4");
        assert!(states[1]["value"] == "-12" && states[1]["counters"]["counts"]["doubled"] == 2);
    }
    folder.write("a.checkpoint", stored.replacen("\"source\":", "\"source\":99", 1));
    folder.rbeth(&["debug", "--resume", "a.checkpoint", "--commands", "state"]).fails(2, &["damaged"]);
}
