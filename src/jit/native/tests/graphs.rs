//! Graph reduction: the functions of anchors, and microcode that runs long without an instruction.

use proptest::prelude::*;

use super::Pair;
use crate::jit::Kind;
use crate::machine::Stop;
use crate::testing::{TUNED, load, seeded};

/// It has nested redexes, `case`, divisions, and two phases that pass the same anchors in other ways.
const PRIMES: &str = "
sieve (p : ns) = p : sieve [n | n <- ns, n `mod` p /= 0]
main = print (sieve [2 ..] !! 30 + length (filter (== 'a') (concat (replicate 60 \"banana\"))))";

fn pair(settings: &str, hot_visits: u16) -> Pair {
    Pair::new(load(PRIMES, None, settings).machine, Kind::Fast, hot_visits)
}

fn translated_anchors(pair: &Pair) -> usize {
    let context = &pair.engine.jit.as_ref().unwrap().frame.context;
    context.anchor_code.iter().filter(|&&code| code != 0).count()
}

#[test]
fn anchors_get_functions_that_agree() {
    for machine in ["", TUNED] {
        for dimensions in ["stack=16 word=32", "stack=0", "stack=2 latency=3", "stack=5 word=32"] {
            let mut pair = pair(&format!("{machine} {dimensions} heap=2000 max_heap=2000"), 3);
            assert!(matches!(pair.run(u64::MAX), Err(Stop::Halted(_))));
            assert!(translated_anchors(&pair) > 2, "{machine} {dimensions}");
        }
    }
}

/// The tuned collector keeps a word in IR, and its division ends in a lone `return`.
#[test]
fn loops_of_microwords_stay_in_native_code() {
    let source = "main = print (length [n | n <- [1 .. 100000], n `mod` 7 == 0])";
    let system = load(source, None, &format!("{TUNED} word=32 heap=4000 max_heap=4000"));
    let mut pair = Pair::new(system.machine, Kind::Fast, 100);
    pair.run(2_000_000).unwrap();
    let interpreted = pair.interpreted_cycles();
    let collecting = pair.slow.tally().cycles["gc"];
    pair.run(3_000_000).unwrap();
    let collecting = pair.slow.tally().cycles["gc"] - collecting;
    assert!(pair.interpreted_cycles() - interpreted < collecting / 4);
}

proptest! {
    #![proptest_config(seeded(12))]

    /// The routes are only a guess, so a function has to be right for a graph that has since changed.
    #[test]
    fn anchors_agree_when_the_graph_is_scrambled(copies in prop::collection::vec(any::<(u16, u16)>(), 40), tuned: bool, stack in 0..6) {
        let mut pair = pair(&format!("{} stack={stack} heap=2000 max_heap=2000", if tuned { TUNED } else { "" }), 2);
        pair.run(150_000).unwrap();
        prop_assert!(translated_anchors(&pair) > 0);
        let snapshot = pair.slow.state.clone();
        let words = pair.engine.jit.as_ref().unwrap().frame.context.program_words as usize;
        for (from, to) in copies {
            for state in [&mut pair.slow.state, &mut pair.quick.state] {
                *state = snapshot.clone();
                state.ram[usize::from(to) % words] = state.ram[usize::from(from) % words];
            }
            let _ = pair.run(155_000);
        }
    }
}
