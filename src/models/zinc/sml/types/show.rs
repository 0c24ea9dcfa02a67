//! Types as a program would write them.

use std::collections::{HashMap, HashSet};

use super::{Constraint, GENERIC, Node, Tycon, Type, Types, Unknown};
use crate::models::zinc::sml::ast::{Fields, is_tuple};

/// Where a type stands, from the loosest place to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Alone,
    BeforeArrow,
    Operand,
}

/// Gives a variable the same name in all the types that it shows.
pub struct Printer<'a> {
    types: &'a Types,
    /// A longer type is cut short.
    limit: usize,
    /// The program's own names for variables are kept in messages, but not in results.
    is_message: bool,
    names: HashMap<Type, String>,
    taken: HashSet<String>,
    text: String,
}

impl<'a> Printer<'a> {
    /// For a message about some types.
    pub fn for_message(types: &'a mut Types, about: &[Type]) -> Self {
        let mut taken = HashSet::new();
        for &ty in about {
            for part in types.all_parts(ty) {
                if let Node::Unknown(Unknown { constraint: Constraint::Rigid(name), .. }) = types.node(part) {
                    taken.insert(name.trim_start_matches('\'').to_owned());
                }
            }
        }
        Self { limit: 150, is_message: true, taken, ..Self::for_result(types) }
    }

    pub fn for_result(types: &'a Types) -> Self {
        let names = HashMap::new();
        Self { types, limit: 2000, is_message: false, names, taken: HashSet::new(), text: String::new() }
    }

    pub fn show(&mut self, ty: Type) -> String {
        self.write(ty, Place::Alone, 0);
        let mut text = std::mem::take(&mut self.text);
        if text.len() > self.limit {
            text.truncate(self.limit);
            text += "...";
        }
        text
    }

    fn write(&mut self, ty: Type, place: Place, depth: usize) {
        if self.text.len() > self.limit {
            return;
        }
        if depth > self.limit {
            self.text += "...";
            return;
        }
        let depth = depth + 1;
        match self.types.node(ty) {
            Node::Unknown(unknown) => self.unknown(self.types.find(ty), unknown, depth),
            Node::Named(Tycon::FUNCTION, parts) => self.parenthesised(place > Place::Alone, |this| {
                this.write(parts[0], Place::BeforeArrow, depth);
                this.text += " -> ";
                this.write(parts[1], Place::Alone, depth);
            }),
            Node::Named(tycon, arguments) => {
                let several = arguments.len() > 1;
                let place = if several { Place::Alone } else { Place::Operand };
                self.parenthesised(several, |this| {
                    this.separated(arguments.iter().copied(), ", ", place, depth)
                });
                if !arguments.is_empty() {
                    self.text += " ";
                }
                self.text += &self.types.tycon(*tycon).name;
            }
            Node::Record(fields) if fields.is_empty() => self.text += "unit",
            Node::Record(fields) if is_tuple(fields) => self.parenthesised(place == Place::Operand, |this| {
                this.separated(fields.iter().map(|(_, field)| *field), " * ", Place::Operand, depth);
            }),
            Node::Record(fields) => self.record(fields, "}", depth),
        }
    }

    fn parenthesised(&mut self, is_needed: bool, write: impl FnOnce(&mut Self)) {
        if is_needed {
            self.text += "(";
        }
        write(self);
        if is_needed {
            self.text += ")";
        }
    }

    fn separated(&mut self, parts: impl Iterator<Item = Type>, separator: &str, place: Place, depth: usize) {
        for (position, part) in parts.enumerate() {
            if position > 0 {
                self.text += separator;
            }
            self.write(part, place, depth);
        }
    }

    fn record(&mut self, fields: &Fields<Type>, end: &str, depth: usize) {
        self.text += "{";
        for (position, (label, field)) in fields.iter().enumerate() {
            self.text += &format!("{}{label}: ", if position > 0 { ", " } else { "" });
            self.write(*field, Place::Alone, depth);
        }
        self.text += end;
    }

    fn unknown(&mut self, ty: Type, unknown: &Unknown, depth: usize) {
        match &unknown.constraint {
            Constraint::Fields(fields) if fields.is_empty() => self.text += "{...}",
            Constraint::Fields(fields) => self.record(fields, ", ...}", depth),
            Constraint::Overloaded(choices) => {
                let names: Vec<&str> = choices.tycons().map(|tycon| &*self.types.tycon(tycon).name).collect();
                self.text += &names.join("/");
            }
            Constraint::Rigid(name) if self.is_message => self.text += name,
            Constraint::Rigid(_) | Constraint::None => {
                let quotes = if unknown.needs_equality { "''" } else { "'" };
                // A result's variable that the value restriction has left open.
                let mark = if self.is_message || unknown.level == GENERIC { "" } else { "_" };
                let name = self.name(ty);
                self.text += &format!("{quotes}{mark}{name}");
            }
        }
    }

    fn name(&mut self, ty: Type) -> String {
        let mut number = 0;
        while !self.names.contains_key(&ty) {
            let letter = char::from(b'a' + (number % 26) as u8);
            let name = if number < 26 { letter.into() } else { format!("{letter}{}", number / 26) };
            if self.taken.insert(name.clone()) {
                self.names.insert(ty, name);
            }
            number += 1;
        }
        self.names[&ty].clone()
    }
}
