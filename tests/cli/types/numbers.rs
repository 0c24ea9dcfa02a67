//! Int and Integer, against Rust's own numbers.

use num_bigint::BigInt;
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::{TUNED, run};
use crate::{rbeth, repository};

/// Where a word, a limb or an Int ends.
const EDGES: [u32; 8] = [0, 13, 14, 29, 30, 60, 63, 64];
const ROWS: usize = 10;

const OPERATIONS: &str = "import Data.Bits
row :: T -> T -> Int -> IO ()
row a b s = do
  print [a + b, a - b, a * b, a .&. b, a .|. b, xor a b, shiftL a s, shiftR a s, read (show a)]
  print [quot a b, rem a b, div a b, mod a b]
  print [a < b, a <= b, a == b, a /= b, a > b, a >= b, [b, a] < [b, b], known a]
";

fn near_an_edge(random: &mut TestRng) -> BigInt {
    let magnitude: BigInt =
        (BigInt::from(1) << EDGES[random.random_range(0..EDGES.len())]) + random.random_range(-1..=1_i32);
    if random.random_bool(0.5) { -magnitude } else { magnitude }
}

fn as_int(number: BigInt) -> BigInt {
    u64::try_from(number & BigInt::from(u64::MAX)).unwrap().cast_signed().into()
}

/// A program, and what it prints. `wrap` gives the value of the type for an exact one.
fn trial(random: &mut TestRng, ty: &str, wrap: fn(BigInt) -> BigInt) -> (String, String) {
    let mut known = Vec::new();
    let mut calls = String::new();
    let mut expected = String::new();
    for row in 0..ROWS {
        let a = &wrap(near_an_edge(random));
        // To divide by 0 is an error, and by -1 may be one.
        let mut divisors = std::iter::repeat_with(|| wrap(near_an_edge(random)));
        let b = &divisors.find(|b| *b != 0.into() && *b != (-1).into()).unwrap();
        let shift = EDGES[random.random_range(0..EDGES.len())];
        if row < ROWS / 2 {
            known.push(a.clone());
        }
        let modulus = (a % b + b) % b;
        let plain = [a + b, a - b, a * b, a & b, a | b, a ^ b, a << shift, a >> shift, a.clone()].map(wrap);
        let divided = [a / b, a % b, (a - &modulus) / b, modulus];
        let truths = [a < b, a <= b, a == b, a != b, a > b, a >= b, a < b, known.contains(a)];
        calls += &format!("  row ({a}) ({b}) {shift}\n");
        expected += &format!("{plain:?}\n{divided:?}\n{truths:?}\n");
    }
    let patterns: String = known.iter().map(|number| format!("known ({number}) = True\n")).collect();
    let program = format!(
        "{OPERATIONS}type T = {ty}\nknown :: T -> Bool\n{patterns}known _ = False\nmain = do\n{calls}"
    );
    (program, expected.replace(' ', "").replace("true", "True").replace("false", "False"))
}

#[test]
fn arithmetic_is_right_at_the_edges() {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for word in ["16", "32"] {
        for machine in [&[][..], &TUNED] {
            for (program, expected) in
                [trial(&mut random, "Int", as_int), trial(&mut random, "Integer", |n| n)]
            {
                assert_eq!(run(&program, &[&["--word", word], machine].concat()).ok(), expected, "{program}");
            }
        }
    }
}

#[test]
fn a_factorial_is_exact_at_16_bits() {
    let product: BigInt = (1..=100).map(BigInt::from).product();
    assert_eq!(rbeth(&["run", "-e", "product [1 .. 100]"]).ok(), format!("{product}\n"));
}

#[test]
fn a_number_that_has_no_room_is_an_error() {
    run("main = Data.Bits.shiftL 1 100000 :: Integer", &[]).fails(1, &["too large to work on", "--word 32"]);
    run("main = 2 ^ 2000", &["--heap", "100"]).fails(1, &["heap exhausted"]);
    run("main = minBound `div` (-1 :: Int)", &[]).fails(1, &["integer overflow"]);
}

#[test]
fn an_int_is_right_or_fails_on_the_released_microcode() {
    let microcode = repository("tests/stored/release-0.1/microcode/tuned.mc");
    let evaluate = |text| rbeth(&["run", "-e", text, "--rom", "tuned", "--microcode", &microcode]);
    assert_eq!(evaluate("5000 + 5000 :: Int").ok(), "10000\n");
    evaluate("maxBound + 1 :: Int").fails(1, &["integer overflow"]);
    evaluate("5000 * 5000 :: Int").fails(1, &["integer overflow"]);
}
