//! The combinators that abstraction makes, and how each is made of others.

use std::fmt;

use crate::arch::Export;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Combinator {
    K,
    I,
    /// With how many variables they pass on: `S2 f g x y = f x y (g x y)`.
    S(u32),
    B(u32),
    C(u32),
    /// `S' c f g x = c (f x) (g x)`
    SPrime,
    /// `B* c f g x = c (f (g x))`
    BStar,
    /// `C' c f g x = c (f x) g`
    CPrime,
    /// `W f x = f x x`, from which a machine without S can make it.
    W,
}

use Combinator::*;

impl Combinator {
    pub fn named(name: &str) -> Option<Self> {
        [K, I, S(1), B(1), C(1), SPrime, BStar, CPrime]
            .into_iter()
            .find(|combinator| combinator.to_string() == name)
    }

    pub fn arity(self) -> u32 {
        match self {
            I => 1,
            K | W => 2,
            S(count) | B(count) | C(count) => 2 + count,
            SPrime | BStar | CPrime => 4,
        }
    }

    /// Its definition, as a combinator applied to groups of others: `S (K S) K` is `[[S], [K, S], [K]]`.
    pub fn definition(self) -> Option<Vec<Vec<Self>>> {
        let s = S(1);
        let b = B(1);
        let c = C(1);
        Some(match self {
            K | W => return None,
            I => vec![vec![s, K, K]],
            B(1) => vec![vec![s], vec![K, s], vec![K]],
            C(1) => vec![vec![s], vec![b, b, s], vec![K, K]],
            S(1) => vec![vec![b], vec![b, W], vec![b, b, c]],
            SPrime => vec![vec![b], vec![b, s], vec![b]],
            CPrime => vec![vec![b], vec![b, c], vec![b]],
            BStar => vec![vec![b], vec![c, b, b], vec![b, b, b]],
            S(count) => vec![vec![SPrime, S(count - 1)]],
            B(count) => vec![vec![b, b, B(count - 1)]],
            C(count) => vec![vec![CPrime, C(count - 1)]],
        })
    }
}

impl fmt::Display for Combinator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            K => f.write_str("K"),
            I => f.write_str("I"),
            W => f.write_str("W"),
            S(1) => f.write_str("S"),
            B(1) => f.write_str("B"),
            C(1) => f.write_str("C"),
            S(count) => write!(f, "S{count}"),
            B(count) => write!(f, "B{count}"),
            C(count) => write!(f, "C{count}"),
            SPrime => f.write_str("S'"),
            BStar => f.write_str("B*"),
            CPrime => f.write_str("C'"),
        }
    }
}

/// The operations of Int, each with that of Integer. They differ only at 64 bits.
pub const INT_OPERATIONS: [(&str, &str); 5] = [
    ("primIntPlus", "+"),
    ("primIntMinus", "-"),
    ("primIntTimes", "*"),
    ("primIntQuot", "quot"),
    ("primIntDiv", "div"),
];

/// The name that an export is shown by. Three are a K or an I that differs only in what becomes of its
/// indirection.
pub fn shown_name(name: &str) -> String {
    match name {
        "primK" => K.to_string(),
        "primI" | "primShortcut" => I.to_string(),
        _ => INT_OPERATIONS.iter().fold(name.into(), |name, (own, shown)| name.replace(own, shown)),
    }
}

pub fn shown(export: Export) -> Export {
    Export { name: shown_name(&export.name), ..export }
}
