//! Intel HEX, which has no place for a word's width.

use std::sync::Arc;

use ihex::Record;

use super::file::ImageFile;
use super::words::{Words, to_bytes, word_bytes};
use crate::arch::image::Image;
use crate::arch::{Width, Word};
use crate::text::{Diagnostic, Result, Source, Span};

pub fn write(image: &Image) -> String {
    let mut records = Vec::new();
    // A 16-bit image needs no upper address. A 32-bit one always has one, which shows its width.
    let mut upper = if image.width == Width::W16 { Some(0) } else { None };
    let per_record = 16 / word_bytes(image.width) as Word;
    for (start, words) in image.segments() {
        let mut address = start;
        let mut rest = words.as_slice();
        while !rest.is_empty() {
            let room = per_record - address % per_record;
            let (row, after) = rest.split_at(rest.len().min(room as usize));
            let high = (address >> 16) as u16;
            if upper.replace(high) != Some(high) {
                records.push(Record::ExtendedLinearAddress(high));
            }
            records.push(Record::Data { offset: address as u16, value: to_bytes(image.width, row) });
            address += row.len() as Word;
            rest = after;
        }
    }
    records.push(Record::EndOfFile);
    ihex::create_object_file_representation(&records).expect("the records are short, and end once")
}

struct Data {
    line: Span,
    address: u64,
    bytes: Vec<u8>,
}

/// What the records say, before a width is chosen.
#[derive(Default)]
struct Contents {
    data: Vec<Data>,
    /// The first record of type 04.
    linear_address: Option<Span>,
    warnings: Vec<Diagnostic>,
}

pub fn read(source: &Arc<Source>) -> Result<ImageFile> {
    let contents = contents(source)?;
    let file = |image| ImageFile::new(&source.name, image);
    let narrow = contents.image(Width::W16);
    let wide = contents.image(Width::W32);
    let Some(record) = &contents.linear_address else {
        return match narrow {
            Ok(narrow) => Ok(file(narrow)),
            Err(error) if wide.is_ok() => Err(error.help(
                "with no type 04 record, words have 16 bits; for 32, start the file with :020000040000FA",
            )),
            Err(error) => Err(error),
        };
    };
    // Other tools put a type 04 record of 0000 in any image, so the data has to decide.
    match (narrow, wide) {
        (Ok(narrow), Err(_)) => Ok(file(narrow)),
        // 0000 is no instruction, but it is the upper half of every 32-bit one.
        (Ok(narrow), Ok(wide)) if narrow.words.get(&0) != Some(&0) => {
            Ok(file(in_doubt(wide, record, Width::W16)).or(in_doubt(narrow, record, Width::W32)))
        }
        (_, wide) => Ok(file(wide?)),
    }
}

fn in_doubt(mut image: Image, record: &Span, other: Width) -> Image {
    let bits = image.width.bits();
    let warning = record.error(format!(
        "this type 04 record leaves the width in doubt: the data is read as {bits}-bit words"
    ));
    let warning = warning.help(format!("use --word {0} if it has {0}-bit words", other.bits()));
    image.warnings.push(warning.help("a 16-bit image needs no such record"));
    image
}

fn contents(source: &Arc<Source>) -> Result<Contents> {
    let mut contents = Contents::default();
    let mut base = 0;
    let mut ended = false;
    let mut line = source.span(0..0);
    for (offset, text) in source.lines().filter(|(_, text)| !text.trim().is_empty()) {
        line = source.span(offset..offset + text.len());
        if ended {
            return Err(line.error("this follows the end-of-file record"));
        }
        match Record::from_record_string(text.trim())
            .map_err(|cause| line.error(format!("bad record: {cause}")))?
        {
            Record::Data { offset, value } => {
                contents.data.push(Data {
                    line: line.clone(),
                    address: base + u64::from(offset),
                    bytes: value,
                });
            }
            Record::EndOfFile => ended = true,
            Record::ExtendedSegmentAddress(segment) => base = u64::from(segment) << 4,
            Record::StartSegmentAddress { cs, ip } => {
                contents.start_at((u32::from(cs) << 4) + u32::from(ip), &line)
            }
            Record::ExtendedLinearAddress(high) => {
                base = u64::from(high) << 16;
                contents.linear_address.get_or_insert_with(|| line.clone());
            }
            Record::StartLinearAddress(address) => contents.start_at(address, &line),
        }
    }
    if !ended {
        return Err(line.error("the image is cut short: it has no end-of-file record"));
    }
    Ok(contents)
}

impl Contents {
    fn start_at(&mut self, address: u32, record: &Span) {
        if address != 0 && self.warnings.is_empty() {
            let warning =
                record.error(format!("the start address {address:X} is ignored: the processor starts at 0"));
            self.warnings.push(warning.help(format!("put `jpa 0x{address:X}` at address 0")));
        }
    }

    fn image(&self, width: Width) -> Result<Image> {
        let mut words = Words::new(width);
        for data in &self.data {
            words.insert_bytes(data.address, &data.bytes).map_err(|cause| data.line.error(cause))?;
        }
        Ok(Image { warnings: self.warnings.clone(), ..words.into_image() })
    }
}
