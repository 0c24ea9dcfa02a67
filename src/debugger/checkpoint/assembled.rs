//! A ROM with C in it, as a checkpoint keeps it. A later compiler may make other code of the same
//! source, so this has the words themselves, and all that the sources say about them.

use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::text::Text;
use crate::arch::image::{Assertion, Feature, Image, Note};
use crate::arch::{Export, Field, Width, Word};
use crate::system::Firmware;
use crate::text::{Source, Span};

#[derive(Serialize, Deserialize)]
pub struct Assembled {
    sources: Vec<Text>,
    /// Runs of words, each after its first address.
    segments: Vec<(Word, Vec<Word>)>,
    notes: Vec<StoredNote>,
    labels: Vec<(Word, String)>,
    exports: Vec<Export>,
    provides: Vec<String>,
    reserved_end: Word,
}

#[derive(Serialize, Deserialize)]
struct StoredNote {
    address: Word,
    span: StoredSpan,
    call: Option<StoredSpan>,
    category: String,
    count: Option<String>,
    assertions: Vec<Assertion>,
    message: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct StoredSpan {
    /// Its position among the sources.
    source: usize,
    range: Range<usize>,
}

/// Each source once, by its address in the host's memory.
#[derive(Default)]
struct Sources(IndexMap<*const Source, Text>);

impl Sources {
    fn position(&mut self, source: &Arc<Source>) -> usize {
        let entry = self.0.entry(Arc::as_ptr(source));
        let position = entry.index();
        entry.or_insert_with(|| Text::of(source));
        position
    }

    fn span(&mut self, span: &Span) -> StoredSpan {
        StoredSpan { source: self.position(&span.source), range: span.range.clone() }
    }
}

impl Assembled {
    pub fn new(image: &Image, made_from: &[Arc<Source>]) -> Self {
        let mut sources = Sources::default();
        for source in made_from {
            sources.position(source);
        }
        let mut notes = Vec::new();
        for (&address, note) in &image.notes {
            let Note { span, call, category, count, assertions, message } = note.clone();
            let span = sources.span(&span);
            let call = call.map(|call| sources.span(&call));
            notes.push(StoredNote { address, span, call, category, count, assertions, message });
        }
        Self {
            sources: sources.0.into_values().collect(),
            segments: image.segments(),
            notes,
            labels: image.labels.clone(),
            exports: image.exports.clone(),
            provides: image.provides.iter().map(|feature| feature.name().into()).collect(),
            reserved_end: image.reserved_end,
        }
    }

    /// `None` if no assembler could have made it.
    pub fn firmware(&self, width: Width) -> Option<Firmware> {
        let sources: Vec<Arc<Source>> = self.sources.iter().map(Text::source).collect();
        let mut image = Image::from_words(width, Default::default());
        for (first, words) in &self.segments {
            for (offset, &word) in (0..).zip(words) {
                let address = first.checked_add(offset)?;
                if !width.has_memory_at(address) || word > width.mask() {
                    return None;
                }
                image.words.insert(address, word);
            }
        }
        for note in &self.notes {
            image.notes.insert(note.address, note.restored(&sources)?);
        }
        if !(image.reserved_end..=width.ram_base() + width.max_ram()).contains(&self.reserved_end) {
            return None;
        }
        image.reserved_end = self.reserved_end;
        image.labels = self.labels.clone();
        image.labels.sort_by_key(|(address, _)| *address);
        image.exports = self.exports.clone();
        image.provides = self.provides.iter().map(|name| Feature::named(name)).collect::<Option<_>>()?;
        Some(Firmware::Assembled { image: Arc::new(image), sources })
    }
}

impl StoredNote {
    fn restored(&self, sources: &[Arc<Source>]) -> Option<Note> {
        if self.assertions.iter().any(|assertion| assertion.register > 15) {
            return None;
        }
        let call = match &self.call {
            Some(call) => Some(call.restored(sources)?),
            None => None,
        };
        Some(Note {
            span: self.span.restored(sources)?,
            call,
            category: self.category.clone(),
            count: self.count.clone(),
            assertions: self.assertions.clone(),
            message: self.message.clone(),
        })
    }
}

impl StoredSpan {
    fn restored(&self, sources: &[Arc<Source>]) -> Option<Span> {
        let source = sources.get(self.source)?;
        source.text.get(self.range.clone())?;
        Some(source.span(self.range.clone()))
    }
}
