//! A name that is both predefined and defined in a source: which one is meant, and when to warn.

use super::expr::{Role, Use};
use crate::text::{Diagnostic, Source, Span};

#[derive(Clone)]
pub struct Predefined {
    pub name: String,
    pub value: i64,
}

pub struct Clash<'a> {
    pub used: Use<'a>,
    pub predefined: Predefined,
    /// The name in the source's definition.
    pub defined: Span,
    pub is_label: bool,
}

/// What stands at the address that a definition gives.
pub struct Target {
    pub is_rom: bool,
    pub is_instruction: bool,
}

impl Clash<'_> {
    /// Whether the source's definition is the one that is meant.
    pub fn hides(&self) -> bool {
        if self.is_in_one_file() || self.is_jump_to_label() {
            return true;
        }
        if self.used.span.source.is_built_in && !self.defined.source.is_built_in {
            return false;
        }
        !self.is_label || !self.spelling_favours_predefined()
    }

    /// For a name that is hidden where the predefined one may have been meant.
    pub fn warning_if_hidden(&self, target: &Target, main: &Source) -> Option<Diagnostic> {
        let is_from_elsewhere = !self.is_in_one_file() && !self.used.span.is_in(main);
        let labels_code = self.is_label && target.is_instruction;
        let is_odd = match self.used.role {
            Role::JumpTarget => false,
            Role::StoreAddress => is_from_elsewhere || target.is_rom,
            Role::LoadAddress => is_from_elsewhere || labels_code,
            Role::Value => {
                is_from_elsewhere || labels_code || (self.is_label && self.is_spelled_as_predefined())
            }
        };
        if self.used.span.source.is_built_in || !(is_odd || self.spelling_favours_predefined()) {
            return None;
        }
        let advice = format!("rename `{}` if the predefined one is meant here", self.defined.text());
        Some(self.used.span.error(self.description()).help(advice))
    }

    /// For a name that is not hidden where the user's definition may have been meant.
    pub fn warning_if_kept(&self) -> Option<Diagnostic> {
        let name = &self.predefined.name;
        let own = self.defined.text();
        if self.defined.source.is_built_in {
            return None;
        }
        if !self.used.span.source.is_built_in {
            let warning = format!(
                "this is the predefined {name}, and not the label `{own}` at {}",
                self.defined.place()
            );
            return Some(
                self.used
                    .span
                    .error(warning)
                    .help(format!("write `{own}` if the label is meant; if not, rename the label")),
            );
        }
        if !self.is_label && own == name {
            let file = &self.used.span.source.name;
            let warning = self.defined.error(format!(
                "`{own}` hides the predefined {name} in your files, but not in the built-in {file}"
            ));
            return Some(warning.help("to change it there too, include a copy: `rbeth source` prints one"));
        }
        None
    }

    pub fn description(&self) -> String {
        let kind = if self.is_label { "label" } else { "constant" };
        format!(
            "the {kind} `{}` at {} hides the predefined {}",
            self.defined.text(),
            self.defined.place(),
            self.predefined.name
        )
    }

    fn is_in_one_file(&self) -> bool {
        self.used.span.is_in(&self.defined.source)
    }

    fn is_jump_to_label(&self) -> bool {
        self.is_label && self.used.role == Role::JumpTarget
    }

    fn is_spelled_as_predefined(&self) -> bool {
        self.used.name == self.predefined.name
    }

    /// As `TRUE` does, beside `true:`.
    fn spelling_favours_predefined(&self) -> bool {
        self.is_spelled_as_predefined() && self.used.name != self.defined.text()
    }
}
