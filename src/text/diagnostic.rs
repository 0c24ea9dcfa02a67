//! The error that every reader of users' files reports.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Source, Span, printable};

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// A mistake in a file or a setting: its cause, its place, and a way out.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Parts>);

#[derive(Clone, Debug)]
struct Parts {
    message: String,
    span: Option<Span>,
    help: Vec<String>,
}

/// Longer messages and source lines are cut, so that a huge token cannot flood the screen.
const MAX_SHOWN_CHARS: usize = 400;

impl Diagnostic {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Parts { message: message.into(), span: None, help: Vec::new() }))
    }

    /// Gives the diagnostic a place, unless it has one.
    pub(crate) fn at(mut self, span: &Span) -> Self {
        self.0.span.get_or_insert_with(|| span.clone());
        self
    }

    pub(crate) fn moved_to(mut self, span: &Span) -> Self {
        self.0.span = Some(span.clone());
        self
    }

    pub(crate) fn is_in(&self, source: &Source) -> bool {
        self.0.span.as_ref().is_some_and(|span| span.is_in(source))
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help.push(help.into());
        self
    }

    /// Adds "did you mean" if one of `known` is close to `name`.
    pub(crate) fn suggest<S: AsRef<str>>(self, name: &str, known: impl IntoIterator<Item = S>) -> Self {
        match suggestion(name, known) {
            Some(close) => self.help(format!("did you mean `{close}`?")),
            None => self,
        }
    }

    #[cfg(target_family = "wasm")]
    pub(crate) fn span(&self) -> Option<&Span> {
        self.0.span.as_ref()
    }

    /// The place, cause and help on one line.
    pub(crate) fn one_line(&self) -> String {
        let place = self.0.span.as_ref().map(|span| format!("{}: ", span.place()));
        printable(&place.unwrap_or_default()) + &self.without_place()
    }

    pub(crate) fn without_place(&self) -> String {
        let help: String = self.0.help.iter().map(|help| format!("; {help}")).collect();
        printable(&(shortened(&self.0.message) + &help))
    }

    /// For what may be a mistake, but does not stop the command.
    pub(crate) fn as_warning(&self) -> String {
        self.render(Level::WARNING)
    }

    fn render(&self, level: Level<'static>) -> String {
        let title = printable(&shortened(&self.0.message));
        let mut group = Group::with_title(level.primary_title(title));
        if let Some(span) = &self.0.span {
            let before = &span.source.text[..span.range.start];
            let column = before.len() - before.rfind('\n').map_or(0, |at| at + 1);
            let line = span.line_text();
            let length = shortened(span.text()).len().min(span.range.len());
            let end = line.floor_char_boundary(column + length);
            let line = &line[..line.floor_char_boundary(end + MAX_SHOWN_CHARS)];
            // One byte for one, so that the columns stay where they are.
            let blank = |c: char| "?".repeat(c.len_utf8());
            let shown = |c: char| if c.is_control() && c != '\t' { blank(c) } else { c.into() };
            group = group.element(
                Snippet::source(line.chars().map(shown).collect::<String>())
                    .line_start(span.line())
                    .path(printable(&span.source.name))
                    .annotation(AnnotationKind::Primary.span(column..end)),
            );
        }
        let help = self.0.help.iter().map(|help| Level::HELP.message(printable(&shortened(help))));
        Renderer::plain().render(&[group.elements(help)])
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Level::ERROR))
    }
}

impl std::error::Error for Diagnostic {}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MAX_SHOWN_CHARS) {
        Some((at, _)) => format!("{}...", &text[..at]),
        None => text.to_owned(),
    }
}

/// The one of `known` that `name` is most likely a misspelling of.
pub fn suggestion<S: AsRef<str>>(name: &str, known: impl IntoIterator<Item = S>) -> Option<String> {
    let length = name.chars().count();
    let lower = name.to_lowercase();
    let distance = |other: &str| strsim::osa_distance(&lower, &other.to_lowercase());
    let known = known.into_iter().filter(|other| length < 100 && other.as_ref().len() < 100);
    known
        .map(|other| (distance(other.as_ref()), other.as_ref().to_owned()))
        .filter(|(distance, other)| *distance <= (length + 1) / 3 && other != name)
        .min()
        .map(|(_, other)| other)
}
