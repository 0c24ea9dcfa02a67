//! Costs, added up from the ROMs' sources and docs/instruction-set.md.

use super::run;

const JSUB: u64 = 6;
const JUMP: u64 = 5;
const RET: u64 = 3;
/// Of a constant, or of a branch's distance.
const LOAD: u64 = 5;

// The ROMs' macros, instruction by instruction.
const DUPLICATE: u64 = 4 + 4 + 5 + 5;
const TEST_TRUTH: u64 = 4 + 5 + 5 + 5 + 6 + 4 + 5;
const BRANCH: u64 = 3 + 4 + 4;
const BEGIN_SEQUENCE: u64 = 5 + 4 + 5 + 6 + 4 + 5 + 5 + 5;
const APPEND: u64 = 4 + 5 + 5 + 5 + 5 + 6 + 5 + 4 + 5 + 4;
const END_SEQUENCE: u64 = 5 + 7;
const NEXT_ELEMENT: u64 = 7 + 4 + 5 + 6 + 6 + 6;
const WALK: u64 = 3 + JSUB + 3;
const ANY_MORE: u64 = 7 + 4 + 4;

/// What the walker does at every node, and then all of a constant's node.
const DISPATCH: u64 = 6 + 7;
const CONSTANT_NODE: u64 = DISPATCH + 6 + RET;

/// What one application takes more than another. Both print the same, and nothing spills.
fn more(rom: &str, longer: &str, shorter: &str) -> u64 {
    let [narrow, wide] = [16, 32].map(|word| {
        let machine = format!("rom={rom} word={word} stack=99 ram=9000 code_area=99");
        let [longer, shorter] = [longer, shorter].map(|text| run(&format!("{{f %1}} %T @ {text}"), &machine));
        assert_eq!([longer.output(), shorter.output()], ["T\n", "T\n"]);
        longer.cycles() - shorter.cycles()
    });
    assert_eq!(narrow, wide);
    narrow
}

#[test]
fn a_call_through_the_lexicon() {
    assert_eq!(more("fp", "f @ f : 0", "f : 0"), JSUB + JUMP + LOAD + RET);

    let step_of_composition = WALK + ANY_MORE + JUMP;
    let through_the_entry = DISPATCH + 6 + JSUB + 3 + 6;
    assert_eq!(
        more("fp-tree", "f @ f : 0", "f : 0"),
        step_of_composition + through_the_entry + CONSTANT_NODE
    );
}

#[test]
fn a_condition() {
    let test = JSUB + DUPLICATE + RET + LOAD + LOAD + JSUB + TEST_TRUTH + JUMP;
    assert_eq!(more("fp", "(%T -> %1 ; %2) : 0", "%1 : 0"), test + RET + LOAD + JSUB + BRANCH);
    assert_eq!(more("fp", "(%F -> %1 ; %2) : 0", "%1 : 0"), test + BRANCH);

    let walked_test = DISPATCH + DUPLICATE + 6 + WALK + CONSTANT_NODE + 7 + TEST_TRUTH + JUMP;
    assert_eq!(more("fp-tree", "(%T -> %1 ; %2) : 0", "%1 : 0"), walked_test + WALK + RET);
}

#[test]
fn a_construction() {
    let append = JSUB + APPEND + 7 + RET;
    let ends = JSUB + BEGIN_SEQUENCE + RET + JSUB + END_SEQUENCE + RET;
    assert_eq!(more("fp", "[%1, %2] : 0", "%1 : 0"), ends + append + LOAD + append);
    assert_eq!(
        more("fp-tree", "[%1, %2] : 0", "[%1] : 0"),
        WALK + CONSTANT_NODE + APPEND + 7 + ANY_MORE + JUMP
    );
}

#[test]
fn a_round_of_apply_to_all() {
    let round = |rom| more(rom, "&%1 : <1 2 3>", "&%1 : <1 2>");
    let next = LOAD + JSUB + NEXT_ELEMENT + RET;
    let collect = LOAD + JSUB + APPEND + BRANCH;
    assert_eq!(round("fp"), next + LOAD + collect);
    assert_eq!(round("fp-tree"), NEXT_ELEMENT + WALK + CONSTANT_NODE + APPEND + JUMP);
}
