//! Digests, by which results and checkpoints name what they came from.

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::Build;
use crate::arch::Word;

/// What was run. Each covers the encoded words and what is counted or checked with them, and not
/// the comments or the layout of a source.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Digests {
    pub microcode: String,
    pub rom: String,
    pub program: String,
}

/// Sixteen hexadecimal digits of the digest of anything that has a JSON form.
pub fn short_digest(value: &impl Serialize) -> String {
    let json = serde_json::to_vec(value).unwrap_or_default();
    digest(json.into_iter().map(Word::from))[..16].into()
}

impl Digests {
    pub(super) fn of(build: &Build) -> Self {
        let (microcode, image) = (&build.microcode, &build.rom.image);
        let micro_notes: Vec<_> =
            microcode.notes.iter().map(|note| note.as_ref().map(|it| (&it.category, &it.count))).collect();
        let notes = image.notes.iter().map(|(address, note)| {
            let asserted: Vec<u32> = note.assertions.iter().map(|assertion| assertion.register).collect();
            (address, &note.category, &note.count, asserted)
        });
        let rom = short_digest(&(&image.words, notes.collect::<Vec<_>>()));
        let program = build
            .graph
            .as_ref()
            .map_or(rom.clone(), |it| short_digest(&(&it.cells, &it.definitions, &it.constructors)));
        Self { microcode: short_digest(&(&microcode.store, micro_notes)), rom, program }
    }
}

/// The SHA-256 of some words, each as four little-endian bytes, in hexadecimal.
pub fn digest(words: impl IntoIterator<Item = Word>) -> String {
    let (mut hasher, mut bytes) = (Sha256::new(), Vec::new());
    for word in words {
        bytes.extend(word.to_le_bytes());
        if bytes.len() == 4096 {
            hasher.update(&bytes);
            bytes.clear();
        }
    }
    hasher.chain_update(bytes).finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}
