//! Counts that follow from the instructions, and the cycles that go with them.

use crate::system::{Program, Report, System};
use crate::testing::settings;
use crate::text::Source;

fn run(text: &str, machine: &str) -> Report {
    let program = Program::source(Some(Source::new("test.ez", text)), None);
    let report = System::new(&program, &settings(machine)).unwrap().run_on(&[]);
    assert_eq!(report.stderr, "");
    report
}

/// What a hundred more rounds of a loop add to a figure.
fn hundred_rounds(before: &str, body: &str, machine: &str, figure: impl Fn(&Report) -> u64) -> u64 {
    let run = |rounds| figure(&run(&format!("{before}\nfor (i = 0; i < {rounds}; i += 1) {body}"), machine));
    run(300) - run(200)
}

const UNPREEMPTED: &str = "quantum=1000000 stack=999";

/// The test is Global, Constant, Less and Unless. The step is Global, Constant, Add, SetGlobal and Pop.
const LOOP_INSTRUCTIONS: u64 = 4 + 5 + 1;

#[test]
fn a_call_is_eight_instructions_and_allocates_nothing() {
    let each = |figure: &dyn Fn(&Report) -> u64| {
        hundred_rounds("procedure twice(n) return n + n end", "twice(1)", UNPREEMPTED, figure)
    };
    assert_eq!(each(&|report| report.count("instruction")), 100 * (LOOP_INSTRUCTIONS + 8));
    assert_eq!(each(&|report| report.measures.heap.allocated), 0);
}

/// The cycle in roms/ez.s is sub, julo, ld, inc, jsub, jsub and jpa.
#[test]
fn the_cycle_costs_what_its_source_adds_up_to() {
    let text = |rounds| format!("for (i = 0; i < {rounds}; i += 1) ;");
    let cycles_in_loop = |rounds| {
        let program = Program::source(Some(Source::new("test.ez", &text(rounds))), None);
        let mut system = System::new(&program, &settings(UNPREEMPTED)).unwrap();
        let image = system.build.rom.image.clone();
        let label = |name| image.labels.iter().find(|(_, label)| label == name).unwrap().0;
        let cycle = label("next")..label("attend");
        let mut cycles = 0;
        _ = system.watch_until(u64::MAX, &mut |step, view| {
            if cycle.contains(&view.state.instruction) {
                cycles += u64::from(step.cycles);
            }
            false
        });
        cycles
    };
    assert_eq!(cycles_in_loop(11) - cycles_in_loop(10), LOOP_INSTRUCTIONS * (5 + 5 + 4 + 4 + 6 + 8 + 5));
}

#[test]
fn a_process_is_preempted_after_each_quantum() {
    for quantum in [1, 10, 250] {
        let preemptions = hundred_rounds("", ";", &format!("quantum={quantum}"), |it| it.count("preemption"));
        assert_eq!(preemptions, 100 * LOOP_INSTRUCTIONS / quantum);
    }
}

#[test]
fn a_table_is_hashed_only_when_its_keys_need_it() {
    let hashings = |text: &str| run(text, "").count("hashing") - run("x = 0", "").count("hashing");
    assert_eq!(hashings("for (i = 1; i < 999; i += 1) x[i] = i"), 0);
    assert_eq!(hashings("for (i = 999; i > -999; i -= 2) x[i] = i"), 0);
    assert_eq!(hashings("x = [1, 2]; x[1000] = 3"), 1);
    assert_eq!(hashings("x = [1, 2]; x.name = 3"), 1);
}

#[test]
fn each_page_that_moves_waits_for_the_store() {
    let run = |latency| run("x = [1, 2, 3]", &format!("cache=8 store_latency={latency}"));
    let [near, far] = [50_000, 51_000].map(run);
    let pages = near.count("page_read") + near.count("page_write");
    assert!(near.count("page_write") > 0);
    // The last write is not waited for if nothing follows it.
    assert!([pages - 1, pages].map(|pages| 1000 * pages).contains(&(far.cycles() - near.cycles())));
}
