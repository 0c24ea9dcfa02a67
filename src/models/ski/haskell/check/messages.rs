//! Type errors, and types as they show them.

use indexmap::IndexSet;

use super::Checker;
use super::solve::Wanted;
use super::types::{ClassId, Constraint, LIST, MAX_TYPE_PARTS, Mismatch, Node, Ty};
use crate::text::{Diagnostic, Result, Span, grouped};

/// A longer type ends in `...`.
const MAX_SHOWN_BYTES: usize = 120;

pub fn too_large(span: &Span) -> Diagnostic {
    span.error(format!("the type of this has more than {} parts", grouped(MAX_TYPE_PARTS as u64)))
        .help("a `data` or a `newtype` keeps a type from doubling with each definition")
}

/// Where a type stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Free,
    Parameter,
    Argument,
}

/// Writes the types of one message, in which each unknown keeps its name.
struct Printer<'c, 'a> {
    checker: &'c mut Checker<'a>,
    quantified: &'c [&'a str],
    unknowns: IndexSet<Ty>,
    text: String,
}

impl Printer<'_, '_> {
    fn show(&mut self, ty: Ty) -> String {
        self.write(ty, Place::Free);
        self.finish()
    }

    fn finish(&mut self) -> String {
        let mut text = std::mem::take(&mut self.text);
        if text.len() > MAX_SHOWN_BYTES {
            text.truncate(text.floor_char_boundary(MAX_SHOWN_BYTES));
            text += "...";
        }
        text
    }

    fn write(&mut self, ty: Ty, place: Place) {
        if self.text.len() > MAX_SHOWN_BYTES {
            return;
        }
        if let Some((parameter, result)) = self.checker.types.as_function(ty) {
            return self.enclosed(place >= Place::Parameter, |this| {
                this.write(parameter, Place::Parameter);
                this.text += " -> ";
                this.write(result, Place::Free);
            });
        }
        let (head, arguments) = self.checker.types.spine(ty);
        let name = match self.checker.types.node(head) {
            Node::Constructor(LIST) if arguments.len() == 1 => return self.list(arguments[0]),
            Node::Constructor(constructor) => {
                let declared = &self.checker.data_types[constructor.0];
                if declared.is_tuple() && declared.parameters.len() == arguments.len() {
                    return self.tuple(&arguments);
                }
                declared.name.replace("->", "(->)")
            }
            Node::Rigid { name, .. } => name.into(),
            Node::Quantified(number) => self.quantified.get(number).copied().unwrap_or("a").into(),
            _ => format!("t{}", self.unknowns.insert_full(head).0 + 1),
        };
        self.enclosed(place == Place::Argument && !arguments.is_empty(), |this| {
            this.applied(&name, &arguments)
        });
    }

    fn applied(&mut self, name: &str, arguments: &[Ty]) {
        self.text += name;
        for &argument in arguments {
            self.text.push(' ');
            self.write(argument, Place::Argument);
        }
    }

    fn list(&mut self, element: Ty) {
        if self.checker.types.head(element) == Some(self.checker.base_constructor("Char")) {
            self.text += "String";
        } else {
            self.text.push('[');
            self.write(element, Place::Free);
            self.text.push(']');
        }
    }

    fn tuple(&mut self, parts: &[Ty]) {
        self.enclosed(true, |this| {
            for (position, &part) in parts.iter().enumerate() {
                this.text += if position == 0 { "" } else { ", " };
                this.write(part, Place::Free);
            }
        });
    }

    fn enclosed(&mut self, is_needed: bool, inside: impl FnOnce(&mut Self)) {
        self.text += if is_needed { "(" } else { "" };
        inside(self);
        self.text += if is_needed { ")" } else { "" };
    }
}

impl<'a> Checker<'a> {
    fn printer<'c>(&'c mut self, quantified: &'c [&'a str]) -> Printer<'c, 'a> {
        Printer { checker: self, quantified, unknowns: IndexSet::new(), text: String::new() }
    }

    pub(super) fn show_type(&mut self, ty: Ty) -> String {
        self.printer(&[]).show(ty)
    }

    pub(super) fn show_constraint(&mut self, constraint: &Constraint, quantified: &[&'a str]) -> String {
        let class = self.class_name(constraint.class);
        let mut printer = self.printer(quantified);
        printer.applied(class, &constraint.arguments);
        printer.finish()
    }

    /// Makes the type of what stands at a span the one that is expected there.
    pub(super) fn expect(&mut self, actual: Ty, expected: Ty, span: &Span) -> Result<()> {
        let Err(mismatch) = self.types.unify(actual, expected) else { return Ok(()) };
        let mut printer = self.printer(&[]);
        let actual = printer.show(actual);
        let expected = printer.show(expected);
        let error = span.error(format!("this has the type `{actual}`, where `{expected}` is expected"));
        Err(match mismatch {
            Mismatch::TooLarge => too_large(span),
            Mismatch::Infinite => error.help("a type cannot contain itself"),
            Mismatch::Escapes => error
                .help("a signature's variable stands for any type, and is not that of an outer signature"),
            Mismatch::Different if actual == expected => error.help("these are two types of the same name"),
            Mismatch::Different => error,
        })
    }

    pub(super) fn no_instance(&mut self, Wanted { constraint, span, .. }: &Wanted) -> Diagnostic {
        let shown = self.show_constraint(constraint, &[]);
        let class = self.class_name(constraint.class);
        let ty = self.key_of(constraint).map(|ty| self.data_types[ty.0].name.clone()).unwrap_or_default();
        if span.text().starts_with(|c: char| c.is_ascii_digit()) && matches!(class, "Num" | "Fractional") {
            let expected = self.show_type(constraint.arguments[0]);
            return span.error(format!("this has the type `{class} a => a`, where `{expected}` is expected"));
        }
        let error = span.error(format!("this needs an instance `{shown}`, and there is none"));
        match (class, ty.as_str()) {
            (_, "->") => error.help("a function may lack an argument"),
            ("Fractional" | "Floating" | "RealFrac", "Int" | "Integer") => {
                error.help("convert it with `fromIntegral`")
            }
            ("Eq" | "Ord" | "Show" | "Read", _) => {
                error.help(format!("a type of your own can have `deriving {class}`"))
            }
            _ => error,
        }
    }

    pub(super) fn not_given(&mut self, wanted: &Wanted, signed: &Span) -> Diagnostic {
        let shown = self.show_constraint(&wanted.constraint, &[]);
        let error = wanted
            .span
            .error(format!("this needs `{shown}`, which the type of `{}` does not give", signed.text()));
        error.help(format!("add `{shown} =>` to its signature or its instance"))
    }

    pub(super) fn ambiguous(&mut self, classes: &[ClassId], wanted: &Wanted) -> Diagnostic {
        let names: Vec<&str> = classes.iter().map(|&class| self.class_name(class)).collect();
        let error = wanted
            .span
            .error(format!("the type here is ambiguous: it is only known to be in {}", names.join(" and ")));
        error.help("give it a signature, as in `(read text :: Int)`")
    }
}
