//! The names that `.equ` gives to numbers.

use indexmap::IndexMap;

use super::buses::Operand;
use super::draft::Draft;
use crate::arch::Field;
use crate::arch::microword::{ABus, BBus, Dest};
use crate::text::tokens::{Cursor, Kind, Token};
use crate::text::{Diagnostic, Result, Scopes, Span};

#[derive(Default)]
pub struct Constants {
    defined: Scopes<u32>,
    /// The first use of each of the user's constants outside its own file, by its name.
    used_elsewhere: IndexMap<String, Span>,
}

impl Constants {
    pub fn define(&mut self, name: &str, span: &Span, value: u32) -> Result<()> {
        let is_register =
            ABus::named(name).is_some() || BBus::named(name).is_some() || Dest::named(name).is_some();
        if is_register || self.defined.define(name, span, value).is_some() {
            return Err(span.error(format!("`{name}` is a register or a constant already")));
        }
        Ok(())
    }

    /// Puts numbers in place of the constants of the tokens' own scope. The other scope's must not
    /// hide a label or a keyword, so they wait for `number` and `resolve`.
    pub fn substitute(&mut self, tokens: &mut [Token]) {
        for token in tokens {
            let Some(name) = token.name() else { continue };
            let Some(constant) = self.defined.in_own_scope(name, &token.span) else { continue };
            if !token.span.source.is_built_in && !token.span.is_in(&constant.span.source) {
                self.used_elsewhere.entry(constant.name.clone()).or_insert_with(|| token.span.clone());
            }
            token.kind = Kind::Number(constant.value.into());
        }
    }

    /// Adds the constants among a line's tokens to its error, as one may hide what was meant.
    pub fn explain(&self, mut error: Diagnostic, tokens: &[Token]) -> Diagnostic {
        for token in tokens.iter().filter(|token| matches!(token.kind, Kind::Number(_))) {
            if let Some(constant) = self.defined.in_own_scope(token.span.text(), &token.span) {
                error = error.help(format!(
                    "the constant `{}` at {} hides any other meaning of that name",
                    constant.name,
                    constant.span.place()
                ));
            }
        }
        error
    }

    /// A directive's number.
    pub fn number(&self, cursor: &mut Cursor, what: &str, low: u32, high: u32) -> Result<u32> {
        let value = |token: &Token| match &token.kind {
            Kind::Number(number) => u32::try_from(*number).ok(),
            Kind::Name(name) => Some(self.defined.get(name, &token.span)?.value),
            _ => None,
        };
        let in_range = cursor.take(|token| value(token).filter(|number| (low..=high).contains(number)));
        in_range.ok_or_else(|| cursor.expected(&format!("{what} from {low} to {high}")))
    }

    /// An operand that is no label of its own scope may be a constant of the other.
    pub fn resolve(&self, draft: &mut Draft) {
        for line in &mut draft.words {
            let statement = &mut line.statement;
            if let Some(Operand::Code(name)) = &statement.constant
                && draft.labels.in_own_scope(&name.text, &name.span).is_none()
                && let Some(constant) = self.defined.in_other_scope(&name.text, &name.span)
            {
                statement.constant = Some(Operand::Number(constant.value.into()));
                statement.word.b = BBus::Number;
            }
        }
    }

    pub fn warn_of_hidden_labels(&self, draft: &mut Draft) {
        for (name, used) in &self.used_elsewhere {
            if let Some(label) = draft.labels.get(name, used)
                && let Some(constant) = self.defined.get(name, used)
            {
                let warning = used.error(format!(
                    "the constant `{name}` at {} hides the label at {}",
                    constant.span.place(),
                    label.span.place()
                ));
                draft.warnings.push(warning.help("rename the constant if the label is meant here"));
            }
        }
    }
}
