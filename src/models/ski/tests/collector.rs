//! The garbage collector.

use std::collections::BTreeSet;

use crate::arch::isa::{Control, Form, Instruction};
use crate::arch::microword::Vector;
use crate::machine::{Step, View};
use crate::system::{Build, Terminals};
use crate::testing::{TUNED, evaluate, load};

/// Uses S, B, C, a case of three fields, a circle of indirections that is never entered, and the
/// printer. Under the primed rules, `mix` uses each combinator of the tuned microcode that takes a cell.
const MIXED: &str = "
spin = spin
turn n (a, b, c) = if n == 0 then (a, c) else turn (n - 1) (c, b, a)
first a b c = a
mix n = seq n (id (id (id n))) + pairs (id n) (id n)
pairs x y = (first x y (first x y 0) + const x (first x y 0)) + (first x y (id x) + first x y (id y)) + const x (id y) + first x y 0
main = turn (mix 1 + 2) (1, spin, Just 2)";

/// Takes the cells of an array, of a big number and of its digits.
const STORED: &str = "
import Data.Array
main = (array (0, 6) [(6, 128 * 128), (5, 4)] ! 6, 4)";

/// Takes the cells of the tuned microcode's lists.
const LISTS: &str = "main = foldr (:) [] (zipWith (+) (map (+ 1) [0, 1]) ([4] ++ [5]))";

#[test]
fn a_collection_at_any_allocation_changes_nothing() {
    for machine in ["", TUNED] {
        let (mut struck, mut sites) = (BTreeSet::new(), BTreeSet::new());
        let programs = [
            (MIXED, "(Just 2,1)", 0..150),
            (STORED, "(16384,4)", 60..160),
            (LISTS, "[5,7]", 20..110),
            ("main = Just I", "Just <function>", 0..1),
        ];
        for (source, value, heaps) in programs {
            for heap in heaps {
                let mut system = load(source, None, &format!("heap={heap} stack={} {machine}", heap % 20));
                sites = allocation_sites(&system.build);
                let report = system.clone().run_on(&[]);
                assert!(
                    report.value() == Some(value)
                        || heap < 130 && report.error().unwrap().contains("heap exhausted"),
                    "{heap} {report:?}"
                );
                let note = |step: &Step, view: View| {
                    if step.cancelled == Some(Vector::Heap) {
                        let (word, instruction) =
                            (view.hardware.microcode.name_of(step.at), view.state.instruction);
                        struck.insert(if word == "decode.new" {
                            view.hardware.rom.image.name_of(instruction)
                        } else {
                            word
                        });
                    }
                    false
                };
                system.observe(&mut Terminals::given(&[]), note).unwrap();
            }
        }
        assert_eq!(struck, sites);
    }
}

/// The microwords and the instructions that take a cell.
fn allocation_sites(build: &Build) -> BTreeSet<String> {
    let (image, microcode) = (&build.rom.image, &build.microcode);
    let is_new = |at: &&u32| Instruction::in_word(image.words[at]).form() == Form::Control(Control::New);
    let words = (0..microcode.store.len() as u32)
        .filter(|&at| microcode.word(at).allocates())
        .map(|at| microcode.name_of(at));
    words
        .filter(|name| name != "decode.new")
        .chain(image.notes.keys().filter(is_new).map(|&at| image.name_of(at)))
        .collect()
}

#[test]
fn collections_are_counted_apart() {
    let [roomy, tight] = ["heap=5000", "heap=200"]
        .map(|machine| evaluate(crate::testing::FIB, "fib 10", &format!("stack=999 {machine}")));
    let (roomy, tight) = (roomy.measures, tight.measures);
    assert_eq!((roomy.heap.collections, roomy.cycles.by_category["gc"], tight.heap.allocated), (0, 0, 1501));
    assert!(tight.heap.collections >= 1501 / 200 && tight.cycles.by_category["gc"] > 0);
    assert_eq!((tight.counts["S"], tight.counts["B"], tight.counts["C"]), (265, 441, 530));
}

/// Each turn of the loop leaves an indirection behind, and `items` is a definition of its own.
#[test]
fn a_loop_over_a_long_list_runs_in_constant_space() {
    let source = "items = concat (replicate 300 (replicate 100 1))\ngo n [] = n\ngo n (x : xs) = (go $! (n + x) .&. 1023) xs";
    let report = evaluate(source, "1 + go 0 items", "heap=600");
    assert_eq!(report.value, Some((1 + 30_000 % 1024).to_string()));
    assert!(report.measures.stack.max_depth < 40);
}

#[test]
fn deep_data_needs_no_stack_and_the_heap_grows_for_it() {
    let source = "left 0 t = t\nleft n t = n `seq` left (n - 1) (Node t n)\nsize k Leaf = k\nsize k (Node t _) = (size $! k + 1) t";
    let report = evaluate(source, "let t = left 40000 Leaf in size 0 t + size 0 t", "word=32");
    assert_eq!(report.value(), Some("80000"));
    assert!(
        report.measures.stack.max_depth < 40
            && report.measures.heap.collections > 0
            && report.config.heap < 80_000
    );
}

#[test]
fn a_comparison_keeps_neither_list() {
    for machine in ["", TUNED] {
        assert_eq!(
            evaluate("", "[1 .. 3000] < [1 .. 3001]", &format!("heap=300 {machine}")).value(),
            Some("True")
        );
    }
}
