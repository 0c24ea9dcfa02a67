//! Random programs, against an evaluator that shares nothing with the compiler or the machine.

use std::rc::Rc;

use proptest::prelude::*;

use crate::testing::{evaluate, seeded};

/// An integer expression. A variable is a number of binders outwards, modulo those there are.
#[derive(Clone, Debug)]
enum Expr {
    Number(i64),
    Variable(usize),
    Binary(&'static str, Rc<Expr>, Rc<Expr>),
    If(Rc<Expr>, Rc<Expr>, Rc<Expr>, Rc<Expr>),
    Let(Rc<Expr>, Rc<Expr>),
    /// `(\x y -> body) a b`
    Call(Rc<Expr>, Rc<Expr>, Rc<Expr>),
    /// A local recursion that applies a step some times to a start.
    Repeat(u8, Rc<Expr>, Rc<Expr>),
}

fn expr() -> impl Strategy<Value = Expr> {
    let leaf = prop_oneof![(0..60_i64).prop_map(Expr::Number), (0..8_usize).prop_map(Expr::Variable)];
    leaf.prop_recursive(5, 40, 3, |inner| {
        let e = || inner.clone().prop_map(Rc::new);
        prop_oneof![
            3 => (prop::sample::select(vec!["+", "+", "+", "-"]), e(), e()).prop_map(|(op, a, b)| Expr::Binary(op, a, b)),
            1 => (e(), e(), e(), e()).prop_map(|(a, b, t, f)| Expr::If(a, b, t, f)),
            1 => (e(), e()).prop_map(|(value, body)| Expr::Let(value, body)),
            1 => (e(), e(), e()).prop_map(|(body, a, b)| Expr::Call(body, a, b)),
            1 => (0..4_u8, e(), e()).prop_map(|(times, step, start)| Expr::Repeat(times, step, start)),
        ]
    })
}

fn source(expr: &Expr, depth: usize) -> String {
    let (x, y) = (depth, depth + 1);
    let at = |expr: &Expr, more| source(expr, depth + more);
    match expr {
        Expr::Number(number) => number.to_string(),
        Expr::Variable(outwards) => format!("v{}", depth - 1 - outwards % depth),
        Expr::Binary(op, a, b) => format!("({} {op} {})", at(a, 0), at(b, 0)),
        Expr::If(a, b, t, f) => {
            format!("(if {} < {} then {} else {})", at(a, 0), at(b, 0), at(t, 0), at(f, 0))
        }
        Expr::Let(value, body) => format!("(let v{x} = {} in {})", at(value, 0), at(body, 1)),
        Expr::Call(body, a, b) => format!(r"((\v{x} v{y} -> {}) {} {})", at(body, 2), at(a, 0), at(b, 0)),
        Expr::Repeat(times, step, start) => format!(
            "(let {{ go n v{x} = if n == 0 then v{x} else on n ({}); on n = go (n - 1) }} in go {times} {})",
            at(step, 1),
            at(start, 0)
        ),
    }
}

/// `None` is an overflow. It spreads only to what needs the value, as laziness has it.
fn value(expr: &Expr, scope: &[Option<i64>]) -> Option<i64> {
    let here = |expr: &Expr| value(expr, scope);
    let under = |expr: &Expr, more: &[Option<i64>]| value(expr, &[scope, more].concat());
    match expr {
        Expr::Number(number) => Some(*number),
        Expr::Variable(outwards) => scope[scope.len() - 1 - outwards % scope.len()],
        Expr::Binary(op, a, b) => Some(if *op == "+" { here(a)? + here(b)? } else { here(a)? - here(b)? })
            .filter(|result| (0..16384).contains(result)),
        Expr::If(a, b, t, f) => here(if here(a)? < here(b)? { t } else { f }),
        Expr::Let(bound, body) => under(body, &[here(bound)]),
        Expr::Call(body, a, b) => under(body, &[here(a), here(b)]),
        Expr::Repeat(times, step, start) => (0..*times).fold(here(start), |so_far, _| under(step, &[so_far])),
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn programs_agree_with_a_direct_evaluator(expr in expr(), stack in 0..20) {
        let program = format!("f v0 = {}", source(&expr, 1));
        let expected = value(&expr, &[Some(3)]).map(|value| value.to_string());
        let [paper, software] = ["paper", "software"].map(|rom| evaluate(&program, "f 3", &format!("rom={rom} stack={stack}")));
        for report in [&paper, &software] {
            prop_assert_eq!(&report.value, &expected, "{}", program);
            prop_assert!(report.error().is_none_or(|error| error.contains("integer overflow")));
        }
        prop_assert_eq!(&paper.measures.counts, &software.measures.counts);
        let times = [("S", 26), ("K", 8), ("I", 3), ("B", 19), ("C", 20)];
        let internal: u64 = times.iter().map(|(name, cycles)| paper.measures.counts[*name] * cycles).sum();
        prop_assert_eq!(paper.measures.cycles.by_category["internal"], internal);
    }
}
