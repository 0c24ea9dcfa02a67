//! What an image file holds, which may depend on the width of the machine that loads it.

use crate::arch::Width;
use crate::arch::image::Image;
use crate::text::{Diagnostic, Result};

#[derive(Debug)]
pub struct ImageFile {
    name: String,
    /// The reading that is taken when no width is asked for.
    pub likeliest: Image,
    /// The reading at the other width, if the file allows both.
    other: Option<Image>,
}

impl ImageFile {
    pub(super) fn new(name: &str, image: Image) -> Self {
        Self { name: name.into(), likeliest: image, other: None }
    }

    pub(super) fn or(self, other: Image) -> Self {
        Self { other: Some(other), ..self }
    }

    pub fn at(&self, width: Width) -> Result<&Image> {
        if self.likeliest.width == width {
            return Ok(&self.likeliest);
        }
        self.other.as_ref().ok_or_else(|| {
            let bits = self.likeliest.width.bits();
            Diagnostic::new(format!("{} has {bits}-bit words", self.name)).help(format!("use --word {bits}"))
        })
    }
}
