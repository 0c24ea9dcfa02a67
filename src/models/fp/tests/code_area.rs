//! Code moves, and the lexicon's entries do not.

use super::load;
use crate::arch::Word;
use crate::models::fp::program::{ENTRY_CODE, Program};

/// `moved` has every form that branches. It stands between two holes, of which neither can hold `large`.
#[test]
fn code_runs_after_a_compaction_has_moved_it() {
    let ids = |count| vec!["id"; count].join(" @ ");
    let start = format!(
        "{{hole {}}} {{moved [(while not @ atom 1), &(atom -> id ; !+), |* @ 2]}} {{caller moved}} caller : <1 <2 3>>",
        ids(40)
    );
    let sequel = format!("{start}\n)delete hole\n{{large {}}} caller @ large : <4 <5 6>>", ids(65));
    for (rom, hole_words, area) in [("fp", 2 * 40 + 1, 260), ("fp-tree", 3 * 41, 320)] {
        let state = |text: &str| {
            let mut system = load(text, &format!("rom={rom} code_area={area}"));
            let output = system.run_on(&[]).output().to_owned();
            let map = serde_json::from_value::<Program>(system.model().store()).unwrap().map;
            // The entries are the application's, `hole`'s and `moved`'s.
            let code: Word = system.view().peek(map.entry(2) + ENTRY_CODE).unwrap();
            (output, code - map.code)
        };
        assert_eq!(state(&start), ("<1 <1 5> 6>\n".into(), hole_words));
        assert_eq!(state(&sequel), ("<1 <1 5> 6>\n<4 <4 11> 30>\n".into(), 0));
    }
}

#[test]
fn a_redefinition_writes_nothing_in_a_caller() {
    let text = "{caller f @ f} {f tl} caller : <1 2 3>  {f [id] @ id} caller : 1";
    let mut system = load(text, "");
    assert_eq!(system.run_on(&[]).output(), "<3>\n<<1>>\n");
    let program: Program = serde_json::from_value(system.model().store()).unwrap();
    let entry_of_f = program.map.entry(2);
    let caller = program.map.code..program.map.code + 5;
    let calls = [1, 3].map(|offset| system.view().peek(caller.start + offset));
    assert_eq!(calls, [Some(entry_of_f); 2]);

    let written =
        Vec::from_iter(crate::models::fp::load::words(&program.parts[1]).map(|(address, _)| address));
    assert!(written.contains(&(entry_of_f + 1)));
    assert!(!written.iter().any(|address| caller.contains(address) || *address == program.map.entry(1)));
}
