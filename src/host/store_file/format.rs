//! The bytes of the block store's file: a header, and then records of blocks.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::path::Path;
use std::sync::Arc;

use sha2::{Digest, Sha256};

use crate::text::{Diagnostic, Result};

const MAGIC: &[u8; 8] = b"BETHSTOR";
const VERSION: u8 = 1;
pub const HEADER_BYTES: usize = 12;
const CHECK_BYTES: usize = 8;

/// A block's number, and its words.
pub type Block<'a> = (&'a u32, &'a Arc<[u32]>);
pub type Contents = BTreeMap<u32, Arc<[u32]>>;

/// What a file and the machine that opens it must agree on.
#[derive(Clone, Copy)]
pub struct Shape {
    pub word_bits: u8,
    pub block_words: u16,
}

impl Shape {
    pub fn header(self) -> Vec<u8> {
        [&MAGIC[..], &[VERSION, self.word_bits], &self.block_words.to_be_bytes()].concat()
    }

    fn word_bytes(self) -> usize {
        usize::from(self.word_bits / 8)
    }

    fn block_bytes(self) -> usize {
        4 + usize::from(self.block_words) * self.word_bytes()
    }

    pub fn record_bytes(self, blocks: usize) -> u64 {
        (8 + CHECK_BYTES) as u64 + blocks as u64 * self.block_bytes() as u64
    }
}

pub fn cannot_open(path: &Path, cause: &io::Error) -> Diagnostic {
    Diagnostic::new(format!("cannot open the block store {}: {cause}", path.display()))
}

pub fn write_record(file: &File, shape: Shape, blocks: &[Block]) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    let count = blocks.len() as u32;
    // With its complement, so that a damaged count is not taken for a record that was cut short.
    out.write_all(&[count.to_be_bytes(), (!count).to_be_bytes()].concat())?;
    let mut check = Sha256::new();
    for (number, words) in blocks {
        let mut bytes = number.to_be_bytes().to_vec();
        for word in words.iter() {
            bytes.extend(&word.to_be_bytes()[4 - shape.word_bytes()..]);
        }
        check.update(&bytes);
        out.write_all(&bytes)?;
    }
    out.write_all(&check.finalize()[..CHECK_BYTES])?;
    out.flush()?;
    file.sync_data()
}

fn big_endian(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |number, &byte| number << 8 | u32::from(byte))
}

/// The blocks of all whole records, and where the last of those ends. An empty file is an empty store.
pub fn read_log(file: &File, path: &Path, shape: Shape) -> Result<(Contents, u64)> {
    let name = path.display();
    let failed = |cause: io::Error| cannot_open(path, &cause);
    let metadata = file.metadata().map_err(failed)?;
    let size = metadata.len();
    let mut contents = Contents::new();
    if metadata.is_file() && size == 0 {
        return Ok((contents, 0));
    }
    let mut input = BufReader::new(file);
    let mut header = [0; HEADER_BYTES];
    if !metadata.is_file() || input.read_exact(&mut header).is_err() || !header.starts_with(MAGIC) {
        return Err(
            Diagnostic::new(format!("{name} is not a block store")).help("name a new file to start one")
        );
    }
    check_shape(&header, shape)
        .map_err(|(has, way_out)| Diagnostic::new(format!("{name} has {has}")).help(way_out))?;

    let mut length = HEADER_BYTES as u64;
    while length + 8 <= size {
        let damaged =
            || Diagnostic::new(format!("the block store {name} is damaged, in the record at byte {length}"));
        let mut counts = [0; 8];
        input.read_exact(&mut counts).map_err(failed)?;
        let count = big_endian(&counts[..4]);
        if count != !big_endian(&counts[4..]) {
            return Err(damaged());
        }
        let end = length + shape.record_bytes(count as usize);
        // The first record is written with the header, and so is never cut short.
        if end > size && length == HEADER_BYTES as u64 {
            return Err(damaged());
        } else if end > size {
            break;
        }
        if !read_blocks(&mut input, shape, count, &mut contents).map_err(failed)? {
            return Err(damaged());
        }
        length = end;
    }
    if length == HEADER_BYTES as u64 {
        return Err(Diagnostic::new(format!(
            "the block store {name} is damaged: it ends before its first record"
        )));
    }
    Ok((contents, length))
}

/// What the file has that the machine has not, and the way out.
fn check_shape(header: &[u8], shape: Shape) -> std::result::Result<(), (String, String)> {
    let version = header[8];
    let bits = header[9];
    let words = big_endian(&header[10..]);
    if version != VERSION {
        Err((
            format!("format version {version}, and this rbeth reads version {VERSION}"),
            "use a newer rbeth".into(),
        ))
    } else if bits != shape.word_bits {
        Err((format!("{bits}-bit words"), format!("use --word {bits}")))
    } else if words != u32::from(shape.block_words) {
        Err((format!("blocks of {words} words"), format!("use --store-block-words {words}")))
    } else {
        Ok(())
    }
}

/// Reads the rest of a record. Returns whether its check is right.
fn read_blocks(input: &mut impl Read, shape: Shape, count: u32, contents: &mut Contents) -> io::Result<bool> {
    let mut check = Sha256::new();
    let mut bytes = vec![0; shape.block_bytes()];
    for _ in 0..count {
        input.read_exact(&mut bytes)?;
        check.update(&bytes);
        let (number, words) = bytes.split_at(4);
        contents.insert(big_endian(number), words.chunks(shape.word_bytes()).map(big_endian).collect());
    }
    let mut stated = [0; CHECK_BYTES];
    input.read_exact(&mut stated)?;
    Ok(check.finalize()[..CHECK_BYTES] == stated)
}
