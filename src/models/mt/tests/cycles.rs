//! Counts and costs, from the paper and added up by hand from the ROM's source.

use super::{mklist, run};

/// Eight instructions find the word and three read it.
const FETCH: u64 = (4 + 4 + 7 + 7 + 5 + 4 + 4 + 7) + (6 + 4 + 6);
/// Of an address in the remembered page.
const TRANSLATION: u64 = 4 + 7 + 7 + 5 + 4 + 4 + 7;
const PUSH: u64 = 6 + (7 + 5 + 4 + 4) + TRANSLATION + 6 + (5 + 5 + 6 + 3);
const POP: u64 = 6 + (5 + 5 + 4) + TRANSLATION + (6 + 6 + 7 + 3);

/// What some instructions add to a program whose stack has been higher before.
fn added(instructions: &str) -> u64 {
    let cycles =
        |middle| run(&format!(" MKNILSEXP, MKNILSEXP, MKNILSEXP, DROP 2, {middle}"), "stack=99").cycles();
    cycles(instructions) - cycles("")
}

#[test]
fn instructions_cost_what_their_routines_add_up_to() {
    let make = FETCH + (5 + 5 + 4) + PUSH + 5;
    assert_eq!(added("NENV2ENV"), FETCH + 4 + 5);
    assert_eq!(added("MKINTSEXP 1, POP"), make + FETCH + POP + 5);
    let pop_two = 6 + POP + (4 + 4 + 4) + (POP - 1);
    let plus = FETCH + pop_two + (4 + 4 + 5) + (4 + 4 + 4 + 5);
    assert_eq!(added("MKINTSEXP 1, MKINTSEXP 2, PLUS"), 2 * make + plus);
}

/// For each element the code makes 10 pushes, 10 pops and 3 reads, and the printer 2 pushes and 2 pops.
#[test]
fn figure_5_has_the_counts_of_its_instructions() {
    for (n, heap_faults, stack_faults) in [(200, 0, 0), (5000, 20, 41), (10_000, 60, 99), (20_000, 138, 216)]
    {
        let report = mklist(n, "");
        let expected = [
            ("heap_access", 4 * n),
            ("heap_allocation", 2 * n),
            ("heap_fault", heap_faults),
            ("stack_access", 27 * n + 13),
            ("stack_allocation", 12 * n + 6),
            ("stack_height", 3 * n + 5),
            ("stack_fault", stack_faults),
            ("code_access", 26 * n + 15),
            ("code_allocation", 37),
        ];
        assert_eq!(expected.map(|(event, _)| (event, report.count(event))), expected);
        assert_eq!(report.value().unwrap().split(' ').count() as u64, n);
    }
}

/// A page of 16 words has 48 of the machine's, and so 5 blocks of 10.
#[test]
fn each_block_that_moves_waits_for_the_store() {
    let machine = "page=16 frames=2 store_block_words=10";
    let [near, far] = [5000, 6000].map(|latency| mklist(60, &format!("{machine} store_latency={latency}")));
    let pages: u64 =
        ["heap_fault", "stack_fault", "code_fault", "page_out"].map(|it| near.count(it)).iter().sum();
    assert!(near.count("page_out") > 0 && near.count("code_fault") > 0);
    assert_eq!(far.cycles_in("store") - near.cycles_in("store"), 1000 * 5 * pages);
    assert_eq!(far.cycles() - near.cycles(), 1000 * 5 * pages);
}

#[test]
fn only_lru_has_upkeep_without_a_fault() {
    let upkeep = |policy| mklist(60, &format!("page=16 frames=99 policy={policy}")).cycles_in("policy");
    assert_eq!(
        ["fifo", "window", "lru", "lru-list"].map(|policy| upkeep(policy) > 0),
        [false, false, true, true]
    );
}
