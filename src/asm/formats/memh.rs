//! Text for Verilog's `$readmemh`.

use std::sync::Arc;

use super::file::ImageFile;
use super::words::{VERSION, Words};
use crate::arch::image::Image;
use crate::arch::{Width, Word};
use crate::text::tokens::unexpected_character;
use crate::text::{Diagnostic, Result, Source, Span};

const HEADER: &str = "rbeth image, version ";

pub fn write(image: &Image) -> String {
    let width = image.width;
    let mut text = format!("// {HEADER}{VERSION}: {}-bit words\n", width.bits());
    for (start, words) in image.segments() {
        text += &format!("@{}\n", width.hex(start));
        text.extend(words.into_iter().map(|word| width.hex(word) + "\n"));
    }
    text
}

/// A word, or an `@address`.
struct Item {
    span: Span,
    is_address: bool,
    value: Word,
    digits: usize,
}

struct Header {
    span: Span,
    width: Width,
}

pub fn read(source: &Arc<Source>) -> Result<ImageFile> {
    let (header, items) = scan(source)?;
    let file = |width| Ok(ImageFile::new(&source.name, image(&items, width)?));
    let words = || items.iter().filter(|item| !item.is_address);
    let long_word = words().find(|word| word.digits > 4);
    if let Some(header) = header {
        if let (Width::W16, Some(word)) = (header.width, long_word) {
            let error =
                word.span.error(format!("`{}` has too many digits for a 16-bit word", word.span.text()));
            return Err(error.help(format!("the width is that of the header, at {}", header.span.place())));
        }
        return file(header.width);
    }
    let has_high_address = items.iter().any(|item| item.value > Width::W16.mask());
    if long_word.is_some() || has_high_address {
        return file(Width::W32);
    }
    let narrow = file(Width::W16)?;
    // A file that leaves out leading zeros does not show its width.
    if words().any(|word| word.digits < 4)
        && let Ok(wide) = image(&items, Width::W32)
    {
        return Ok(narrow.or(wide));
    }
    Ok(narrow)
}

fn image(items: &[Item], width: Width) -> Result<Image> {
    let mut words = Words::new(width);
    let mut address = 0;
    for item in items {
        if item.is_address {
            address = item.value.into();
        } else {
            words.insert(address, item.value).map_err(|cause| item.span.error(cause))?;
            address += 1;
        }
    }
    Ok(words.into_image())
}

fn scan(source: &Arc<Source>) -> Result<(Option<Header>, Vec<Item>)> {
    let mut header: Option<Header> = None;
    let mut items = Vec::new();
    let mut rest = source.text.trim_start();
    while !rest.is_empty() {
        let start = source.text.len() - rest.len();
        let Some(length) = token_length(rest) else {
            return Err(source.span(start..start + 2).error("this comment has no `*/`"));
        };
        let span = source.span(start..start + length);
        if !starts_comment(rest) {
            items.push(item(span)?);
        } else if let Some(width) = stated_width(&span)? {
            let first = header.get_or_insert(Header { span: span.clone(), width });
            if first.width != width {
                return Err(span.error(format!("the header at {} states another width", first.span.place())));
            }
        }
        rest = rest[length..].trim_start();
    }
    Ok((header, items))
}

fn starts_comment(text: &str) -> bool {
    text.starts_with("//") || text.starts_with("/*")
}

/// The length of the comment or the item that starts a text, or `None` if a comment never ends.
fn token_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    if let Some(comment) = text.strip_prefix("/*") {
        return Some(comment.find("*/")? + "/**/".len());
    }
    let end = text.char_indices().find(|&(at, c)| c.is_whitespace() || starts_comment(&text[at..]));
    Some(end.map_or(text.len(), |(at, _)| at))
}

/// The width in a comment that is the header which `write` makes.
fn stated_width(comment: &Span) -> Result<Option<Width>> {
    let text = comment.text().trim_matches(['/', '*']).to_lowercase();
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let Some((version, rest)) = text.strip_prefix(HEADER).and_then(|rest| rest.split_once(": ")) else {
        return Ok(None);
    };
    let Some((bits, _)) = rest.split_once("-bit words") else { return Ok(None) };
    if version != VERSION.to_string() {
        return Err(comment.error(format!(
            "the image has format version {version}, and this rbeth reads version {VERSION}"
        )));
    }
    match bits.parse().ok().and_then(Width::from_bits) {
        Some(width) => Ok(Some(width)),
        None => {
            Err(comment.error(format!("the image claims words of {bits} bits")).help("a word has 16 or 32"))
        }
    }
}

fn item(span: Span) -> Result<Item> {
    let text = span.text().replace('_', "");
    let digits = text.strip_prefix('@').unwrap_or(&text);
    match Word::from_str_radix(digits, 16) {
        Ok(value) => Ok(Item { span, is_address: text.starts_with('@'), value, digits: digits.len() }),
        Err(_) => Err(why_not_a_number(span.text(), digits).at(&span)),
    }
}

fn why_not_a_number(item: &str, digits: &str) -> Diagnostic {
    let others: Vec<char> = digits.chars().filter(|c| !c.is_ascii_hexdigit()).collect();
    if others.contains(&char::REPLACEMENT_CHARACTER) {
        unexpected_character(char::REPLACEMENT_CHARACTER)
    } else if digits.len() > 2 && digits.to_lowercase().starts_with("0x") && others.len() == 1 {
        Diagnostic::new(format!("`{item}` starts with 0x, and $readmemh takes an x for an unknown digit"))
            .help("write the hexadecimal digits alone")
    } else if !others.is_empty() && others.iter().all(|&c| "xXzZ?".contains(c)) {
        Diagnostic::new(format!("`{item}` has x or z digits, and the simulator's bits are all 0 or 1"))
            .help("write 0 for them, or skip the word with an @address")
    } else if others.is_empty() && !digits.is_empty() {
        Diagnostic::new(format!("`{item}` has more than 32 bits"))
    } else {
        Diagnostic::new(format!("`{item}` is not a hexadecimal word or an @address"))
            .help("an image is what `rbeth asm` writes")
    }
}
