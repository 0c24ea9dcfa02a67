//! Image files. docs/assembler.md describes each format.

use std::collections::BTreeMap;
use std::path::Path;

use ihex::Record;

use crate::arch::image::Image;
use crate::arch::{Width, Word};
use crate::text::{Diagnostic, Result, Source, Span, decode, read_bytes};

const MAGIC: &[u8] = b"BETH";
const VERSION: u8 = 1;
const MAX_FILE_BYTES: u64 = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Binary, with a version, the word width and the address of each segment
    Bin,
    /// Text for Verilog's $readmemh
    Memh,
    /// Intel HEX, with word addresses
    Ihex,
}

pub fn write(image: &Image, format: Format) -> Vec<u8> {
    match format {
        Format::Bin => write_bin(image),
        Format::Memh => write_memh(image).into_bytes(),
        Format::Ihex => write_ihex(image).into_bytes(),
    }
}

pub fn read(path: &Path) -> Result<Image> {
    parse(&path.display().to_string(), &read_bytes(path, MAX_FILE_BYTES)?)
}

/// Reads an image in any of the formats, each of which shows its word width.
pub fn parse(name: &str, bytes: &[u8]) -> Result<Image> {
    if let Some(rest) = bytes.strip_prefix(MAGIC) {
        return read_bin(rest).map_err(|cause| Diagnostic::new(format!("{name}: {cause}")));
    }
    let not_an_image = || {
        Diagnostic::new(format!("{name} is not a bin, memh or ihex image")).help("`rbeth asm` writes them")
    };
    let source = Source::new(name, &decode(name, bytes).map_err(|_| not_an_image())?);
    let lines = source.lines().map(|(offset, line)| source.span(offset..offset + line.len()));
    let lines: Vec<Span> = lines.filter(|line| !line.text().trim().is_empty()).collect();
    match lines.first() {
        None => Err(not_an_image()),
        Some(first) if first.text().trim().starts_with(':') => read_ihex(&lines),
        Some(_) => read_memh(&lines),
    }
}

fn to_bytes(width: Width, words: &[Word]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes().into_iter().skip(4 - word_bytes(width))).collect()
}

fn word_bytes(width: Width) -> usize {
    width.bits() as usize / 8
}

/// Words being gathered from a file.
struct Words(Width, BTreeMap<Word, Word>);

impl Words {
    fn insert(&mut self, address: u64, word: Word) -> std::result::Result<(), String> {
        let fitting = Word::try_from(address).ok().filter(|&address| self.0.has_memory_at(address));
        match self
            .1
            .insert(fitting.ok_or_else(|| format!("address {address:X} is in neither ROM nor RAM"))?, word)
        {
            Some(_) => Err(format!("address {address:X} is filled twice")),
            None => Ok(()),
        }
    }

    fn insert_bytes(&mut self, start: u64, bytes: &[u8]) -> std::result::Result<(), String> {
        if !bytes.len().is_multiple_of(word_bytes(self.0)) {
            return Err(format!("the data is not a whole number of {}-bit words", self.0.bits()));
        }
        let words = bytes
            .chunks(word_bytes(self.0))
            .map(|bytes| bytes.iter().fold(0, |word, &byte| word << 8 | Word::from(byte)));
        words.zip(start..).try_for_each(|(word, address)| self.insert(address, word))
    }
}

fn write_bin(image: &Image) -> Vec<u8> {
    let segments = image.segments();
    let mut bytes =
        [MAGIC, &[VERSION, image.width.bits() as u8], &(segments.len() as u32).to_be_bytes()].concat();
    for (start, words) in segments {
        bytes.extend(start.to_be_bytes());
        bytes.extend((words.len() as u32).to_be_bytes());
        bytes.extend(to_bytes(image.width, &words));
    }
    bytes
}

fn read_bin(bytes: &[u8]) -> std::result::Result<Image, String> {
    const CUT: &str = "the image is cut short";
    let number = |rest: &mut &[u8]| {
        rest.split_off(..4).and_then(|bytes| bytes.try_into().ok()).map(u32::from_be_bytes).ok_or(CUT)
    };
    let (&[version, bits], mut rest) = bytes.split_first_chunk().ok_or(CUT)?;
    if version != VERSION {
        return Err(format!(
            "the image has format version {version}, and this rbeth reads version {VERSION}"
        ));
    }
    let width = Width::from_bits(bits.into()).ok_or(format!("the image claims words of {bits} bits"))?;
    let mut words = Words(width, BTreeMap::new());
    for _ in 0..number(&mut rest)? {
        let (start, length) = (number(&mut rest)?, number(&mut rest)?);
        words
            .insert_bytes(start.into(), rest.split_off(..length as usize * word_bytes(width)).ok_or(CUT)?)?;
    }
    if rest.is_empty() {
        Ok(Image::from_words(width, words.1))
    } else {
        Err("bytes follow the image's last segment".into())
    }
}

fn write_memh(image: &Image) -> String {
    let width = image.width;
    let mut text = format!("// rbeth image, version {VERSION}: {}-bit words\n", width.bits());
    for (start, words) in image.segments() {
        text += &format!("@{}\n", width.hex(start));
        text.extend(words.into_iter().map(|word| width.hex(word) + "\n"));
    }
    text
}

fn read_memh(lines: &[Span]) -> Result<Image> {
    let items = || {
        lines.iter().flat_map(|line| {
            let code = line.text().split("//").next().unwrap_or("");
            code.split_whitespace().map(move |item| (line, item.replace('_', "")))
        })
    };
    let wide = items().any(|(_, item)| !item.starts_with('@') && item.len() > 4);
    let mut words = Words(if wide { Width::W32 } else { Width::W16 }, BTreeMap::new());
    let mut address = 0;
    for (line, item) in items() {
        let value = Word::from_str_radix(item.strip_prefix('@').unwrap_or(&item), 16).map_err(|_| {
            line.error(format!("`{item}` is not a hexadecimal word or an @address"))
                .help("an image is what `rbeth asm` writes")
        })?;
        if item.starts_with('@') {
            address = value.into();
        } else {
            words.insert(address, value).map_err(|cause| line.error(cause))?;
            address += 1;
        }
    }
    Ok(Image::from_words(words.0, words.1))
}

fn write_ihex(image: &Image) -> String {
    let mut records = Vec::new();
    // A 16-bit image needs no upper address. A 32-bit one always has one, which shows its width.
    let mut upper = (image.width == Width::W16).then_some(0);
    let per_record = 16 / word_bytes(image.width) as Word;
    for (start, words) in image.segments() {
        let addressed: Vec<(Word, Word)> = (start..).zip(words).collect();
        for row in addressed.chunk_by(|_, (address, _)| !address.is_multiple_of(per_record)) {
            let (address, high) = (row[0].0, (row[0].0 >> 16) as u16);
            if upper.replace(high) != Some(high) {
                records.push(Record::ExtendedLinearAddress(high));
            }
            let words: Vec<Word> = row.iter().map(|(_, word)| *word).collect();
            records.push(Record::Data { offset: address as u16, value: to_bytes(image.width, &words) });
        }
    }
    records.push(Record::EndOfFile);
    ihex::create_object_file_representation(&records).expect("the records are short, and end once")
}

fn read_ihex(lines: &[Span]) -> Result<Image> {
    let record = |line: &Span| {
        Record::from_record_string(line.text().trim())
            .map_err(|cause| line.error(format!("bad record: {cause}")))
    };
    let records = lines.iter().map(record).collect::<Result<Vec<_>>>()?;
    let wide = records.iter().any(|record| matches!(record, Record::ExtendedLinearAddress(_)));
    let mut words = Words(if wide { Width::W32 } else { Width::W16 }, BTreeMap::new());
    let mut upper = 0;
    for (number, (record, line)) in records.iter().zip(lines).enumerate() {
        match record {
            Record::Data { offset, value } => {
                words.insert_bytes(upper | u64::from(*offset), value).map_err(|cause| line.error(cause))?
            }
            Record::ExtendedLinearAddress(high) => upper = u64::from(*high) << 16,
            Record::EndOfFile if number + 1 == lines.len() => return Ok(Image::from_words(words.0, words.1)),
            Record::EndOfFile => return Err(line.error("records follow the end-of-file record")),
            _ => return Err(line.error("only records of types 00, 01 and 04 are read")),
        }
    }
    Err(lines[lines.len() - 1].error("the image is cut short: it has no end-of-file record"))
}
