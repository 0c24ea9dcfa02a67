//! What may stay unknown until the end of a unit: the types of overloaded operators, and the fields of
//! open records.

use super::Checker;
use crate::models::zinc::sml::ast::Fields;
use crate::models::zinc::sml::types::Type;
use crate::text::{Result, Span};

#[derive(Default)]
pub struct Unresolved {
    pub operands: Vec<Type>,
    records: Vec<(Type, Span)>,
    copies: Vec<RecordCopy>,
}

/// An open record in a scheme, and in one instance of it.
struct RecordCopy {
    original: Type,
    copy: Type,
    span: Span,
}

impl Checker {
    pub(super) fn open_record(&mut self, fields: Fields<Type>, span: &Span) -> Type {
        let ty = self.types.open_record(fields);
        self.unresolved.records.push((ty, span.clone()));
        ty
    }

    pub(super) fn instance(&mut self, scheme: Type, span: &Span) -> Result<Type> {
        let instance = self.bounded(span, |this| this.types.instantiate(scheme))?;
        for [original, copy] in instance.open_records {
            self.unresolved.copies.push(RecordCopy { original, copy, span: span.clone() });
        }
        Ok(instance.ty)
    }

    pub(super) fn resolve(&mut self) -> Result<()> {
        let Unresolved { operands, records, copies } = std::mem::take(&mut self.unresolved);
        for operand in operands {
            self.types.resolve_overloading(operand);
        }
        self.share_labels(copies)?;
        let Some((ty, span)) = records.iter().find(|(ty, _)| self.types.is_open_record(*ty)) else {
            return Ok(());
        };
        let known = self.show(*ty);
        let error = span.error(format!("this record's fields are not all known: it has type {known}"));
        Err(error.help("give it a type, as in `fun first (p : int * int) = #1 p`"))
    }

    /// Passes labels between originals and copies, until no more records can be closed.
    fn share_labels(&mut self, mut waiting: Vec<RecordCopy>) -> Result<()> {
        loop {
            let count = waiting.len();
            self.types.steps += count;
            self.check_steps()?;
            // Each round runs the other way, since labels travel both up and down a chain of copies.
            for pair in std::mem::take(&mut waiting).into_iter().rev() {
                match self.types.labels(pair.original).or_else(|| self.types.labels(pair.copy)) {
                    None => waiting.push(pair),
                    Some(labels) => {
                        if ![pair.original, pair.copy].iter().all(|&ty| self.types.close_record(ty, &labels))
                        {
                            let here = self.show(pair.copy);
                            let elsewhere = self.show(pair.original);
                            let message =
                                format!("type error: this is used with {here}, but also with {elsewhere}");
                            let help = "a `...` or a `#label` must stand for the same labels in all its uses";
                            return Err(pair.span.error(message).help(help));
                        }
                    }
                }
            }
            if waiting.len() == count {
                return Ok(());
            }
        }
    }
}
