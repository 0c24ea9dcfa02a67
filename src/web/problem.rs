//! An error or a warning, with a place that an editor can mark.

use serde::Serialize;

use crate::system::Build;
use crate::text::{Diagnostic, Span};

#[derive(Serialize)]
pub struct Problem {
    /// As the command line prints it.
    text: String,
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    place: Option<Place>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Place {
    file: String,
    built_in: bool,
    line: usize,
    /// From the start of the file, in the UTF-16 units that JavaScript counts.
    from: usize,
    to: usize,
}

impl Place {
    fn of(span: &Span) -> Self {
        let units = |text: &str| text.encode_utf16().count();
        let from = units(&span.source.text[..span.range.start]);
        Self {
            file: span.source.name.clone(),
            built_in: span.source.is_built_in,
            line: span.line(),
            from,
            to: from + units(span.text()),
        }
    }
}

impl Problem {
    pub fn error(error: &Diagnostic) -> Self {
        Self { text: error.to_string(), message: error.without_place(), place: error.span().map(Place::of) }
    }

    pub fn warnings(build: &Build) -> Vec<Self> {
        build.warnings().map(|warning| Self { text: warning.as_warning(), ..Self::error(warning) }).collect()
    }
}
