//! Random programs give what a direct evaluation gives.

use super::generate::Generator;
use super::load;
use crate::system::{Report, System};

const MACHINES: [&str; 4] = ["rom=fp", "rom=fp word=32", "rom=fp-tree", "rom=fp-tree word=32"];

fn check(seed: u8, examples: usize, machine: &str, prepare: fn(&mut System)) -> Report {
    let mut generator = Generator::new(seed);
    let examples = Vec::from_iter((0..examples).map(|_| generator.example()));
    let bottoms = examples.iter().filter(|example| example.result == "?").count();
    assert!((1..examples.len() / 4).contains(&bottoms), "{bottoms} give bottom");

    let text: String = examples.iter().map(|example| example.text.as_str()).collect();
    let mut system = load(&text, &format!("ram=20000 code_area=1000 max_cycles=1000000000 {machine}"));
    prepare(&mut system);
    let report = system.run_on(&[]);
    for (example, line) in examples.iter().zip(report.output().lines()) {
        assert_eq!(line, example.result, "{machine}: {}", example.text);
    }
    assert_eq!(report.error(), None, "{machine}");
    assert_eq!(report.output().lines().count(), examples.len());
    report
}

fn stress_the_heap(system: &mut System) {
    let image = &system.build.rom.image;
    let (address, _) = image.labels.iter().find(|(_, label)| label == "heap_stressed").unwrap();
    system.machine.state.store(image.width, *address, 1);
}

#[test]
fn on_both_roms_at_both_widths() {
    for (seed, machine) in (0..).zip(MACHINES) {
        check(seed, 1000, &format!("heap=400 {machine}"), |_| {});
    }
}

#[test]
fn with_a_collection_at_every_allocation() {
    for (seed, machine) in (100..).zip(MACHINES) {
        let heap = check(seed, 300, &format!("heap=300 {machine}"), stress_the_heap).measures.heap;
        assert!(heap.allocated > 2000);
        assert_eq!(heap.collections, heap.allocated);
    }
}

/// Random programs have no reals.
#[test]
fn reals_survive_a_collection_at_every_allocation() {
    let mut system =
        load("[!+, |*, &(/ @ [id, %4.0])] : <0.5 2 3.0 1073741824>", "word=32 ram=9000 code_area=99 heap=60");
    stress_the_heap(&mut system);
    assert_eq!(system.run_on(&[]).output(), "<1073741829.5 3221225472.0 <0.125 0.5 0.75 268435456.0>>\n");
}
