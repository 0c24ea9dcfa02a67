//! Files in tests/stored were written by a release. They are never made again, and must always open.

use serde_json::json;

use crate::{rbeth, repository};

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
