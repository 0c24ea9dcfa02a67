//! The standard ROM's routines.

use proptest::prelude::*;

use crate::testing::{TUNED, evaluate, evaluate_untyped, seeded};

/// The cycles are added up by hand from roms/standard and docs/instruction-set.md.
#[test]
fn routines_take_the_cycles_of_their_instructions() {
    // pop, test for a number, and write one digit: widen, pass the three powers, and halt.
    let print = (3 + 5 + 5 + 5)
        + 6
        + (6 + 5 + 5 + 5 + 5 + 3)
        + (5 + 4 + 5)
        + 4 * (4 + 6 + 4 + 5)
        + 5
        + (4 + 5 + 5 + 5 + 3)
        + 5
        + 6;
    let (redex, traversal, dispatch, update) = (4, 3, 1, 5 + 5 + 5 + 3);
    let first_of_two = 3 + 5 + 3 + 5 + 6 + 2 + redex;
    let two_values = first_of_two + 3 + 3 + 6 + 2 + redex + 3 + 3;
    let cases = [
        ("7", "7", 0),
        ("3 + 4", "7", 2 * traversal + dispatch + two_values + (4 + 4 + 4 + 4 + 5 + 5) + update),
        ("seq 1 7", "7", 2 * traversal + dispatch + first_of_two + 3 + (5 + 5 + 6 + 3)),
        ("I $! 7", "7", 2 * traversal + dispatch + first_of_two + 3 * 3 + (5 + 6 + 5 + 3) + 3),
        (
            "if True then 7 else 0",
            "7",
            3 * traversal + dispatch + 3 * 8 + 3 + 6 + 2 + redex + 3 + 3 + 2 * (5 + 5) + 6 + update,
        ),
    ];
    for (expression, value, cycles) in cases {
        let report = evaluate("", expression, "");
        assert_eq!((report.value(), report.cycles()), (Some(value), redex + cycles + print), "{expression}");
    }
}

fn number(limit: i64) -> impl Strategy<Value = i64> {
    prop_oneof![-limit..limit, 0..limit, -50..200_i64, -3..3_i64, Just(-limit), Just(limit - 1)]
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn arithmetic_is_exact_or_an_error(tuned: bool, (wide, a, b) in any::<bool>().prop_flat_map(|wide| {
        let limit = if wide { 1 << 29 } else { 1 << 13 };
        (Just(wide), number(limit), number(limit))
    })) {
        let (limit, machine) = if wide { (1 << 29, "word=32 heap=50") } else { (1 << 13, "") };
let machine = &format!("{machine} {}", if tuned { TUNED } else { "" });
        let floor = (b != 0).then(|| (a as f64 / b as f64).floor() as i64);
        let numbers = [
            ("+", Some(a + b)), ("-", Some(a - b)), ("*", Some(a * b)), (".&.", Some(a & b)),
            ("`quot`", a.checked_div(b)), ("`rem`", a.checked_rem(b)), ("`div`", floor), ("`mod`", floor.map(|q| a - q * b)),
        ];
        for (operator, exact) in numbers {
            let report = evaluate_untyped(&format!("({a}) {operator} ({b})"), machine);
            match exact {
                Some(exact) if (-limit..limit).contains(&exact) => prop_assert_eq!(report.value, Some(exact.to_string())),
                Some(_) => prop_assert!(report.error().unwrap().contains("integer overflow")),
                None => prop_assert_eq!(report.error(), Some("division by zero")),
            }
        }
        for (operator, holds) in [("==", a == b), ("/=", a != b), ("<", a < b), ("<=", a <= b), (">", a > b), (">=", a >= b)] {
            let report = evaluate_untyped(&format!("({a}) {operator} ({b})"), machine);
            prop_assert_eq!(report.value(), Some(if holds { "True" } else { "False" }));
        }
    }
}

#[test]
fn each_mistake_has_its_own_error() {
    let cases = [
        ("f []", "no pattern of `f` (test.hs:1) matches []"),
        ("g 0", "no equation or guard of `g` (test.hs:2) matches"),
        ("let h 0 = 1 in h 2", "`h` in `main`"),
        ("head 3", "no pattern of `head` (-e:1) matches 3"),
        ("let h 0 = 1; h _ = 2 in h id", "the function I is matched"),
        ("let b = [b] == [True] in b", "depends on itself"),
        ("succ True", "past the end"),
        ("f map", "the function map is matched"),
        ("1 + True", "True is used as a number"),
        ("if 1 then 2 else 3", "neither True nor False"),
        ("(1, 2) 3", "(1, 2) is applied to an argument"),
        ("Just 1 2", "Just 1 is applied to an argument"),
        ("id < id", "cannot be compared"),
        ("[1] == [True]", "1 is compared with True"),
        ("I 300 * 300", "integer overflow"),
        ("I 8191 + 1", "try --word 32"),
        ("chr (-1)", "negative code -1"),
        ("error (\"no \" ++ show 3)", "no 3"),
        ("x", "`x` depends on itself"),
        ("let y = y in y", "`main.y` depends on itself"),
        ("let y = head [y] in y", "depends on itself"),
        ("let y = y 1 in y", "depends on itself"),
        ("(\\n -> let { a = b + n; b = a + 1 } in a) 1", "depends on itself"),
        ("foldr (+) 0 (repeat 0)", "stack overflow"),
        ("let ys = [1 .. 8000] in length ys + head ys", "heap exhausted"),
    ];
    for ((expression, cause), machine) in cases.into_iter().flat_map(|case| [(case, ""), (case, TUNED)]) {
        let report = evaluate("f (y : _) = y\ng n | n > 0 = n\nx = x + 1", expression, machine);
        assert!(
            report.error().is_some_and(|error| error.contains(cause)),
            "{expression}: {:?}",
            report.error()
        );
    }
}

#[test]
fn values_and_console_output_are_kept_apart() {
    let cases = [
        ("print [1, 2]", "[1,2]", ""),
        ("putStrLn \"é\"", "", "é\n"),
        ("emit 'a' (emitInt (-5) (Just 'b'))", "Just 'b'", "a-5"),
        ("let f _ = emit '.' 1 in f 0 + f 0 + f 0", "3", "..."),
        ("(\"\", [\"\", \"x\"], Just id)", "(\"\",[\"\",\"x\"],Just <function>)", ""),
        ("(+) 1", "+ 1", ""),
        ("permutations [1, 2, 3]", "[[1,2,3],[2,1,3],[3,2,1],[2,3,1],[3,1,2],[1,3,2]]", ""),
    ];
    for (expression, value, output) in cases {
        let report = evaluate("", expression, "");
        assert_eq!((report.value(), report.output()), (Some(value), output), "{expression}");
    }
}
