//! A control store and a ROM, with the texts that they were made from.

use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

use indexmap::IndexMap;

use super::settings::{Choice, MICROCODE};
use crate::arch::image::{Feature, Image};
use crate::arch::microprogram::Microprogram;
use crate::arch::{Export, Width};
use crate::asm::formats::ImageFile;
use crate::asm::{self, Assembly, Environment};
use crate::machine::Rom;
use crate::models::Platform;
use crate::text::{Diagnostic, Finder, Result, Source, builtin};
use crate::{cc, microasm};

/// What stands in ROM.
#[derive(Clone, Debug)]
pub enum Firmware {
    Source(Arc<Source>),
    Image(Arc<ImageFile>),
    /// What some sources once came to, for the width of its machine.
    Assembled {
        image: Arc<Image>,
        sources: Vec<Arc<Source>>,
    },
}

#[derive(Clone)]
pub struct Processor {
    pub microcode: Arc<Microprogram>,
    pub rom: Arc<Rom>,
    /// The ROM's name or path, or those of the plain program that stands in for it.
    pub rom_name: String,
    pub microcode_source: Arc<Source>,
    pub firmware: Firmware,
    /// The assembly that the firmware compiles to, if it is a program in C.
    pub compiled_c: Option<String>,
    /// Each included file, by the name of the file that includes it and the name that that gives.
    pub includes: IndexMap<(String, String), Arc<Source>>,
    /// Copies share it, so that a prompt's items do not each work it out.
    pub rom_digest: Arc<OnceLock<String>>,
}

pub fn microcode(name_or_path: &str) -> Result<Microprogram> {
    microasm::assemble(&Choice::from(name_or_path).read(&MICROCODE)?, &builtin::include)
}

pub fn assemble(
    source: &Arc<Source>,
    microcode: &Microprogram,
    width: Width,
    wanted: &[String],
    include: Finder,
) -> Result<Assembly> {
    let combinators = microcode.exports(width).collect();
    asm::assemble(
        source,
        &Environment {
            width,
            combinators,
            opcodes: microcode.opcodes.clone(),
            wanted,
            include,
            compile_c: cc::compile,
        },
    )
}

impl Processor {
    /// `wanted` are the ROM's routines that the program calls by their addresses.
    pub fn new(
        microcode_source: Arc<Source>,
        rom_name: &str,
        firmware: Firmware,
        width: Width,
        wanted: &[String],
        find: Finder,
    ) -> Result<Self> {
        let includes = RefCell::new(IndexMap::new());
        let include = |by: &Source, name: &str| {
            let source = find(by, name)?;
            includes.borrow_mut().insert((by.name.clone(), name.to_owned()), Arc::clone(&source));
            Ok(source)
        };
        let microcode = microasm::assemble(&microcode_source, &include)?;
        let mut compiled_c = None;
        let image = match &firmware {
            Firmware::Source(source) => {
                let assembly = assemble(source, &microcode, width, wanted, &include)?;
                compiled_c = assembly.compiled_c;
                assembly.image
            }
            Firmware::Image(file) => file.at(width)?.clone(),
            Firmware::Assembled { image, .. } => Image::clone(image),
        };
        if !image.words.contains_key(&0) {
            return Err(Diagnostic::new(format!(
                "{rom_name} has nothing at address 0, where the processor starts"
            )));
        }
        Ok(Self {
            rom_digest: Arc::default(),
            microcode: Arc::new(microcode),
            rom: Rom::new(image),
            rom_name: rom_name.into(),
            microcode_source,
            firmware,
            compiled_c,
            includes: includes.into_inner(),
        })
    }

    /// Refuses a ROM that lacks what the microcode jumps to when it reduces.
    pub fn check_needs(&self) -> Result<()> {
        let has =
            |wanted: &str| self.rom.image.labels.iter().any(|(_, label)| label.eq_ignore_ascii_case(wanted));
        match self.microcode.needs.iter().find(|(label, _)| !has(label.text())) {
            Some((label, advice)) => {
                let error = label.error(format!(
                    "the microcode needs `{}`, which the ROM {} lacks",
                    label.text(),
                    self.rom_name
                ));
                Err(error.help(advice))
            }
            None => Ok(()),
        }
    }

    /// All that it was made from, the ROM's own file first.
    pub fn sources(&self) -> Vec<Arc<Source>> {
        let mut sources = match &self.firmware {
            Firmware::Source(rom) => vec![Arc::clone(rom)],
            Firmware::Image(_) => Vec::new(),
            Firmware::Assembled { sources, .. } => return sources.clone(),
        };
        sources.extend(self.includes.values().cloned());
        sources.push(Arc::clone(&self.microcode_source));
        sources
    }

    /// What a model's compiler is told of it.
    pub fn platform(&self) -> Platform {
        Platform {
            rom: Arc::clone(&self.rom),
            rom_name: self.rom_name.clone(),
            exports: self.exports(),
            sources: self.sources(),
        }
    }

    /// The ROM's combinators and the microcode's. The first of a name is used.
    pub fn exports(&self) -> Vec<Export> {
        let image = &self.rom.image;
        let mut both = [image.exports.clone(), self.microcode.exports(image.width).collect()];
        if image.provides.contains(&Feature::Fallbacks) {
            both.reverse();
        }
        both.concat()
    }
}
