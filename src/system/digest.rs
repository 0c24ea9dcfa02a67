//! Digests, by which results and checkpoints name what they came from.

use sha2::{Digest, Sha256};

use crate::arch::Word;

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
