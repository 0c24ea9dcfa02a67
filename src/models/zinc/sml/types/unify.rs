//! Unification, with equality types, overloading and open records.

use super::{Choices, Constraint, Equality, Node, Tycon, Type, Types, Unknown, sorted};
use crate::models::zinc::sml::ast::Fields;
use crate::text::deep;

/// Why two types cannot be the same.
#[derive(Clone, Copy, Debug)]
pub enum Clash {
    Different,
    Circular,
    NoEquality(Type),
    /// A variable would have a type that is declared after it.
    OutOfScope(Tycon),
}

type Unified = Result<(), Clash>;

impl Types {
    pub fn unify(&mut self, one: Type, other: Type) -> Unified {
        let one = self.find(one);
        let other = self.find(other);
        if one == other {
            return Ok(());
        }
        if self.is_exhausted() {
            return Err(Clash::Different);
        }
        let pairs: Vec<(Type, Type)> = match (self.node(one), self.node(other)) {
            // Of two variables the newer is bound, which keeps the chains of links short.
            (Node::Unknown(a), Node::Unknown(b)) if a.is_flexible() && b.is_flexible() && one.0 < other.0 => {
                return self.bind(other, b.clone(), one);
            }
            (Node::Unknown(unknown), _) if unknown.is_flexible() => {
                return self.bind(one, unknown.clone(), other);
            }
            (_, Node::Unknown(unknown)) if unknown.is_flexible() => {
                return self.bind(other, unknown.clone(), one);
            }
            (Node::Named(a, these), Node::Named(b, those)) if a == b => {
                these.iter().copied().zip(those.iter().copied()).collect()
            }
            (Node::Record(these), Node::Record(those)) if labels_agree(these, those) => {
                these.iter().zip(those).map(|(this, that)| (this.1, that.1)).collect()
            }
            _ => return Err(Clash::Different),
        };
        for (this, that) in pairs {
            deep(|| self.unify(this, that))?;
        }
        // Shared parts are then compared only once.
        let [older, newer] = if one.0 < other.0 { [one, other] } else { [other, one] };
        self.entries[newer.0 as usize].link = older;
        Ok(())
    }

    fn bind(&mut self, variable: Type, unknown: Unknown, ty: Type) -> Unified {
        let parts = self.all_parts(ty);
        let is_own_field =
            self.is_open_record(variable) && self.is_unknown(ty) && self.all_parts(variable).contains(&ty);
        if parts.contains(&variable) || is_own_field {
            return Err(Clash::Circular);
        }
        self.confine(&parts, unknown.level, unknown.first_later)?;
        self.constrain(ty, unknown.constraint)?;
        if unknown.needs_equality || self.unknown_mut(ty).is_some_and(|other| other.needs_equality) {
            self.require_equality(ty)?;
        }
        self.entries[variable.0 as usize].link = ty;
        Ok(())
    }

    /// Gives the parts of a type the scope of a variable that stands for it.
    fn confine(&mut self, parts: &[Type], level: u32, first_later: u32) -> Unified {
        for &part in parts {
            if let Some(unknown) = self.unknown_mut(part) {
                unknown.level = unknown.level.min(level);
                unknown.first_later = unknown.first_later.min(first_later);
            } else if let Some(tycon) = self.head(part)
                && tycon.0 >= first_later
                && !self.tycon(tycon).is_basis
            {
                return Err(Clash::OutOfScope(tycon));
            }
        }
        Ok(())
    }

    fn is_unknown(&self, ty: Type) -> bool {
        matches!(self.node(ty), Node::Unknown(_))
    }

    fn constrain(&mut self, ty: Type, constraint: Constraint) -> Unified {
        if matches!(constraint, Constraint::None) {
            return Ok(());
        }
        let both = match (constraint, self.node(ty).clone()) {
            (Constraint::Overloaded(choices), Node::Named(tycon, _))
                if choices.tycons().any(|it| it == tycon) =>
            {
                return Ok(());
            }
            (Constraint::Fields(wanted), Node::Record(fields)) => {
                let missing = self.unify_fields(wanted, &fields)?;
                return if missing.is_empty() { Ok(()) } else { Err(Clash::Different) };
            }
            (constraint, Node::Unknown(other)) => match (constraint, other.constraint) {
                (constraint, Constraint::None) => constraint,
                (Constraint::Overloaded(these), Constraint::Overloaded(those)) if these.intersects(those) => {
                    Constraint::Overloaded(these & those)
                }
                (Constraint::Fields(these), Constraint::Fields(mut those)) => {
                    those.extend(self.unify_fields(these, &those)?);
                    Constraint::Fields(sorted(those))
                }
                _ => return Err(Clash::Different),
            },
            _ => return Err(Clash::Different),
        };
        let Some(unknown) = self.unknown_mut(ty) else { return Err(Clash::Circular) };
        unknown.constraint = both;
        let level = unknown.level;
        let first_later = unknown.first_later;
        let parts = self.all_parts(ty);
        self.confine(&parts, level, first_later)
    }

    /// Returns those of `wanted` that `fields` lacks.
    fn unify_fields(&mut self, wanted: Fields<Type>, fields: &Fields<Type>) -> Result<Fields<Type>, Clash> {
        let mut missing = Vec::new();
        for (label, ty) in wanted {
            match fields.binary_search_by(|(other, _)| other.cmp(&label)) {
                Ok(position) => deep(|| self.unify(ty, fields[position].1))?,
                Err(_) => missing.push((label, ty)),
            }
        }
        Ok(missing)
    }

    /// The parts of a value that `=` would compare.
    fn compared_parts(&mut self, ty: Type) -> Vec<Type> {
        self.parts(ty, |tycon| tycon.equality == Equality::Structure)
    }

    fn has_no_equality(&self, ty: Type) -> bool {
        self.head(ty).is_some_and(|tycon| self.tycon(tycon).equality == Equality::None)
    }

    /// Whether a type admits equality, if its variables do.
    pub fn admits_equality(&mut self, ty: Type) -> bool {
        !self.compared_parts(ty).into_iter().any(|part| self.has_no_equality(part))
    }

    fn require_equality(&mut self, ty: Type) -> Unified {
        for part in self.compared_parts(ty) {
            if self.has_no_equality(part) {
                return Err(Clash::NoEquality(part));
            }
            let Some(unknown) = self.unknown_mut(part) else { continue };
            match &mut unknown.constraint {
                Constraint::Rigid(_) if !unknown.needs_equality => return Err(Clash::NoEquality(part)),
                Constraint::Overloaded(choices) => choices.remove(Choices::REAL),
                _ => {}
            }
            unknown.needs_equality = true;
        }
        Ok(())
    }

    /// Gives a variable that is still overloaded its default, which is `int`.
    pub fn resolve_overloading(&mut self, ty: Type) {
        if let Node::Unknown(Unknown { constraint: Constraint::Overloaded(choices), .. }) = self.node(ty) {
            let default = choices.tycons().next().unwrap_or(Tycon::INT);
            let root = self.find(ty);
            self.entries[root.0 as usize].node = Node::Named(default, Vec::new());
        }
    }
}

impl Unknown {
    fn is_flexible(&self) -> bool {
        !matches!(self.constraint, Constraint::Rigid(_))
    }
}

fn labels_agree(these: &Fields<Type>, those: &Fields<Type>) -> bool {
    these.iter().map(|(label, _)| label).eq(those.iter().map(|(label, _)| label))
}
