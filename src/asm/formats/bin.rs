//! The binary format.

use super::words::{VERSION, Words, to_bytes, word_bytes};
use crate::arch::Width;
use crate::arch::image::Image;

pub const MAGIC: &[u8] = b"BETH";
const CUT: &str = "the image is cut short";

pub fn write(image: &Image) -> Vec<u8> {
    let segments = image.segments();
    let mut bytes = MAGIC.to_vec();
    bytes.extend([VERSION, image.width.bits() as u8]);
    bytes.extend((segments.len() as u32).to_be_bytes());
    for (start, words) in segments {
        bytes.extend(start.to_be_bytes());
        bytes.extend((words.len() as u32).to_be_bytes());
        bytes.extend(to_bytes(image.width, &words));
    }
    bytes
}

/// Reads what follows the magic number.
pub fn read(bytes: &[u8]) -> Result<Image, String> {
    let (&[version, bits], mut rest) = bytes.split_first_chunk().ok_or(CUT)?;
    if version != VERSION {
        return Err(format!(
            "the image has format version {version}, and this rbeth reads version {VERSION}"
        ));
    }
    let width = Width::from_bits(bits.into()).ok_or(format!("the image claims words of {bits} bits"))?;
    let mut words = Words::new(width);
    for _ in 0..take_number(&mut rest)? {
        let start = take_number(&mut rest)?;
        let length = take_number(&mut rest)?;
        let data = rest.split_off(..length as usize * word_bytes(width)).ok_or(CUT)?;
        words.insert_bytes(start.into(), data)?;
    }
    if !rest.is_empty() {
        return Err("bytes follow the image's last segment".into());
    }
    Ok(words.into_image())
}

fn take_number(bytes: &mut &[u8]) -> Result<u32, &'static str> {
    let (&number, rest) = bytes.split_first_chunk().ok_or(CUT)?;
    *bytes = rest;
    Ok(u32::from_be_bytes(number))
}
