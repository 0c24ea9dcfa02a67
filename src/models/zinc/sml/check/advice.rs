//! The messages for types that do not agree, and ways out of the usual mistakes.

use super::Checker;
use crate::models::zinc::sml::types::{Clash, Constraint, Node, Printer, Tycon, Type, Unknown};
use crate::text::{Diagnostic, Span};

/// The type that was found, the one that is needed, and the way from one to the other.
const CONVERSIONS: [(Tycon, Tycon, &str); 8] = [
    (Tycon::INT, Tycon::REAL, "write 2.0 for 2, convert with `real`, or divide ints with `div`"),
    (Tycon::REAL, Tycon::INT, "ints and reals do not mix: convert with `real`, `floor` or `round`"),
    (Tycon::INT, Tycon::STRING, "convert with Int.toString"),
    (Tycon::REAL, Tycon::STRING, "convert with Real.toString"),
    (Tycon::BOOL, Tycon::STRING, "convert with Bool.toString"),
    (Tycon::CHAR, Tycon::STRING, "convert with `str`"),
    (Tycon::STRING, Tycon::CHAR, "a character is written #\"a\""),
    (Tycon::CHAR, Tycon::INT, "convert with `ord`"),
];

/// For names that other languages have, and Standard ML lacks.
pub fn instead_of(name: &str) -> Option<&'static str> {
    Some(match name {
        "==" => "equality is written `=`",
        "!=" | "/=" => "inequality is written `<>`",
        "&&" => "write `andalso`",
        "||" | "or" => "write `orelse`",
        "%" => "write `mod`",
        "++" => "`@` joins lists, and `^` joins strings",
        "<-" => "`:=` assigns to a reference",
        "use" => "a program is one file; join its files in their order, or `:load` each at the prompt",
        _ => return None,
    })
}

impl Checker {
    pub(super) fn mismatch(
        &mut self,
        span: &Span,
        found: Type,
        needed: Type,
        what: &str,
        clash: Clash,
    ) -> Diagnostic {
        let way_out = self.way_out(found, needed);
        let is_real = matches!(clash, Clash::NoEquality(part) if self.types.head(part) == Some(Tycon::REAL));
        let later = if let Clash::OutOfScope(tycon) = clash {
            Some(self.types.tycon(tycon).name.clone())
        } else {
            None
        };
        let mut printer = Printer::for_message(&mut self.types, &[found, needed]);
        let found = printer.show(found);
        let needed = printer.show(needed);
        if let Some(name) = later {
            let error = span.error(format!("type error: the type `{name}` would be used outside its scope"));
            return error
                .help(format!("declare `{name}` before the variable or function whose type holds it"));
        }
        let error = span.error(format!("type error: {what} has type {found}, but {needed} is needed"));
        match (clash, way_out) {
            (Clash::Circular, _) => error.help("a type cannot contain itself"),
            (Clash::NoEquality(_), _) if is_real => error.help("real does not admit equality; use Real.=="),
            (Clash::NoEquality(part), _) => {
                error.help(format!("{} does not admit equality", printer.show(part)))
            }
            _ if found == needed => error.help("two different types have the same name"),
            (_, Some(way_out)) => error.help(way_out),
            (_, None) => error,
        }
    }

    fn way_out(&self, found: Type, needed: Type) -> Option<&'static str> {
        use Constraint::{Overloaded, Rigid};
        Some(match (self.types.node(found), self.types.node(needed)) {
            (Node::Unknown(Unknown { constraint: Rigid(_), .. }), _)
            | (_, Node::Unknown(Unknown { constraint: Rigid(_), .. })) => {
                "a type variable that the program writes must stand for every type"
            }
            (Node::Named(one, _), Node::Named(other, _)) if one == other => return None,
            (Node::Named(Tycon::FUNCTION, _), _) => {
                "it may lack an argument, or parentheses around it and its argument"
            }
            (Node::Named(Tycon::REF, _), _) => "`!` gives the contents of a reference",
            (Node::Named(Tycon::STRING, _), Node::Unknown(Unknown { constraint: Overloaded(_), .. })) => {
                "`^` joins strings"
            }
            (Node::Named(one, _), Node::Named(other, _)) => {
                return CONVERSIONS
                    .iter()
                    .find(|(from, to, _)| from == one && to == other)
                    .map(|(.., way)| *way);
            }
            _ => return None,
        })
    }
}
