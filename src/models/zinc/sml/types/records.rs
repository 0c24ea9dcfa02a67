//! Open records. The type of `fn {a, ...} => a` is polymorphic in its fields, but the code needs
//! their positions, so the scheme and all its instances must come to have the same labels.

use super::{Constraint, Node, Type, Types, Unknown};
use crate::models::zinc::sml::ast::Label;

impl Types {
    pub fn is_open_record(&self, ty: Type) -> bool {
        matches!(self.node(ty), Node::Unknown(Unknown { constraint: Constraint::Fields(_), .. }))
    }

    /// Those of a record that is not open.
    pub fn labels(&self, ty: Type) -> Option<Vec<Label>> {
        Some(self.fields(ty)?.iter().map(|(label, _)| label.clone()).collect())
    }

    /// Gives a record just these labels. Returns false if it has others.
    pub fn close_record(&mut self, ty: Type, labels: &[Label]) -> bool {
        self.steps += labels.len();
        let Node::Unknown(unknown) = self.node(ty).clone() else {
            return self.labels(ty).is_some_and(|own| own == labels);
        };
        let Constraint::Fields(known) = &unknown.constraint else { return false };
        if known.iter().any(|(label, _)| labels.binary_search(label).is_err()) {
            return false;
        }
        let mut fields = Vec::new();
        for label in labels {
            let field = match known.binary_search_by_key(&label, |(label, _)| label) {
                Ok(position) => known[position].1,
                Err(_) => self.add(Node::Unknown(Unknown { constraint: Constraint::None, ..unknown })),
            };
            fields.push((label.clone(), field));
        }
        let root = self.find(ty);
        self.entries[root.0 as usize].node = Node::Record(fields);
        true
    }
}
