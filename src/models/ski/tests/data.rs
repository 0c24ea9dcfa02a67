//! Random programs over signed numbers and lists, against an evaluator of their own.

use proptest::prelude::*;

use crate::testing::{TUNED, evaluate, seeded};

/// Reads a program off a stream of choices, as source text and as its value together.
struct Writer<I> {
    choices: I,
}

/// The values of the variables `v0`, `v1` and so on, and what a piece of program makes of them.
type Meaning<T> = std::rc::Rc<dyn Fn(&[i64]) -> T>;
type Piece<T> = (String, Meaning<T>);

fn piece<T>(text: String, meaning: impl Fn(&[i64]) -> T + 'static) -> Piece<T> {
    (format!("({text})"), std::rc::Rc::new(meaning))
}

fn with(scope: &[i64], more: &[i64]) -> Vec<i64> {
    [scope, more].concat()
}

impl<I: Iterator<Item = u8>> Writer<I> {
    fn choose(&mut self, options: u8) -> u8 {
        self.choices.next().unwrap_or(0) % options
    }

    fn number(&mut self, fuel: u32, vars: usize) -> Piece<i64> {
        let (kind, x, y) = (self.choose(if fuel == 0 { 2 } else { 10 }), vars, vars + 1);
        let (literal, fuel) = (i64::from(self.choose(19)) - 9, fuel.saturating_sub(1));
        if kind < 2 {
            let var = literal.unsigned_abs() as usize % vars;
            return if kind == 0 {
                piece(literal.to_string(), move |_| literal)
            } else {
                piece(format!("v{var}"), move |s| s[var])
            };
        }
        let ((a, first), (xs, list)) = (self.number(fuel, vars), self.list(fuel, vars));
        let (b, second) = self.number(fuel, vars + if kind > 5 { 2 } else { 0 });
        match kind {
            2 => piece(format!("{a} - {b}"), move |s| first(s) - second(s)),
            3 => piece(format!("{a} * {b} `rem` 50"), move |s| first(s) * second(s) % 50),
            4 => piece(format!("sum {xs} `mod` 31"), move |s| list(s).iter().sum::<i64>().rem_euclid(31)),
            5 => piece(format!("if {xs} < [{a}, {b}] then 1 else length {xs}"), move |s| {
                if list(s) < vec![first(s), second(s)] { 1 } else { list(s).len() as i64 }
            }),
            6 => piece(
                format!("case {xs} of {{ 0 : _ -> 7; v{x} : v{y} : _ | v{x} < v{y} -> {b}; _ -> {a} }}"),
                move |s| match list(s)[..] {
                    [0, ..] => 7,
                    [x, y, ..] if x < y => second(&with(s, &[x, y])),
                    _ => first(s),
                },
            ),
            7 => piece(format!("let (v{x}, ~(Just v{y})) = ({a}, Just (v{x} + 1)) in {b}"), move |s| {
                second(&with(s, &[first(s), first(s) + 1]))
            }),
            8 => piece(format!(r"foldl (\v{x} v{y} -> {b} `rem` 99) {a} (take 4 {xs})"), move |s| {
                list(s).into_iter().take(4).fold(first(s), |x, y| second(&with(s, &[x, y])) % 99)
            }),
            _ => piece(
                format!("let {{ p = {a} : q; q = {literal} : p; v{x} = p !! 2; v{y} = q !! 4 }} in {b}"),
                move |s| second(&with(s, &[first(s), literal])),
            ),
        }
    }

    fn list(&mut self, fuel: u32, vars: usize) -> Piece<Vec<i64>> {
        let (kind, less) = (self.choose(if fuel == 0 { 2 } else { 5 }), fuel.saturating_sub(1));
        let (a, first) = self.number(less, vars + usize::from(kind == 4));
        match kind {
            0 => piece(format!("[{a}, 0]"), move |s| vec![first(s), 0]),
            1 => piece(format!("take 3 [{a}, {a} - 2 ..]"), move |s| {
                (0..3).map(|step| first(s) - 2 * step).collect()
            }),
            _ => {
                let (xs, list) = self.list(less, vars);
                match kind {
                    2 => piece(format!("reverse ({a} : {xs})"), move |s| {
                        list(s).into_iter().rev().chain([first(s)]).collect()
                    }),
                    3 => piece(format!("filter (> {a}) {xs}"), move |s| {
                        list(s).into_iter().filter(|x| *x > first(s)).collect()
                    }),
                    _ => piece(format!("[{a} | v{vars} <- {xs}, odd v{vars}]"), move |s| {
                        list(s).into_iter().filter(|x| x % 2 != 0).map(|x| first(&with(s, &[x]))).collect()
                    }),
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn programs_agree_with_a_direct_evaluator(choices in prop::collection::vec(any::<u8>(), 300), heap in 900..3000, machine in prop::sample::select(vec!["", TUNED, "abstraction=kiselyov"])) {
        let (text, meaning) = Writer { choices: choices.into_iter() }.list(4, 1);
        let report = evaluate(&format!("f v0 = {text}"), "f 3", &format!("word=32 heap={heap} max_heap=99999 {machine}"));
        prop_assert_eq!(report.value, Some(format!("{:?}", meaning(&[3])).replace(' ', "")), "{} {:?}", text, report.error);
    }
}
