//! Digests, by which results and checkpoints name what they came from.

use serde::Serialize;
use sha2::{Digest, Sha256};

/// Sixteen hexadecimal digits of the digest of anything that has a JSON form.
pub fn short_digest(value: &impl Serialize) -> String {
    let json = serde_json::to_vec(value).unwrap_or_default();
    digest(json.into_iter().map(u32::from))[..16].into()
}

/// The SHA-256 of some words, each as four little-endian bytes, in hexadecimal.
pub fn digest(words: impl IntoIterator<Item = u32>) -> String {
    let mut hasher = Sha256::new();
    let mut bytes = Vec::new();
    for word in words {
        bytes.extend(word.to_le_bytes());
        if bytes.len() == 4096 {
            hasher.update(&bytes);
            bytes.clear();
        }
    }
    hasher.chain_update(bytes).finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}
