//! Runs the three translators: for the microcode, for the ROM and for the program.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::linker::{Linker, Processors};
use super::processor::Processor;
use super::program::{Kind, Program};
use super::settings::{MICROCODE, Settings};
use crate::models::{self, Compiled, Definition, Model};
use crate::text::{Diagnostic, Result, Source, builtin, short_digest};

/// Everything translated. Machines that differ only in their dimensions share one.
pub struct Build {
    processor: Processor,
    pub program: Compiled,
    digests: OnceLock<Digests>,
}

/// What was run. Each covers the encoded words and what is counted or checked with them, and not
/// the comments or the layout of a source.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Digests {
    pub microcode: String,
    pub rom: String,
    pub program: String,
}

impl Deref for Build {
    type Target = Processor;

    fn deref(&self) -> &Processor {
        &self.processor
    }
}

/// Says how a file came to be read in a language that its extension does not name.
fn with_language(error: Diagnostic, file: Option<&Source>, model: &Definition) -> Diagnostic {
    let is_foreign = |file: &&Source| !model.extensions.iter().any(|extension| file.has_extension(extension));
    match file.filter(is_foreign) {
        Some(file) if error.is_in(file) => error.help(format!(
            "the model `{}` has read this file, and its own end in .{}; --model chooses another",
            model.name, model.extensions[0]
        )),
        _ => error,
    }
}

impl Build {
    pub fn new(program: &Program, settings: &Settings) -> Result<Arc<Self>> {
        Self::sharing(program, settings, &Processors::default())
    }

    pub fn sharing(program: &Program, settings: &Settings, shared: &Processors) -> Result<Arc<Self>> {
        Self::translate(program, settings, settings.microcode.read(&MICROCODE)?, shared)
    }

    #[cfg(test)]
    pub fn with_microcode(
        program: &Program,
        settings: &Settings,
        microcode: Arc<Source>,
    ) -> Result<Arc<Self>> {
        Self::translate(program, settings, microcode, &Processors::default())
    }

    fn translate(
        program: &Program,
        settings: &Settings,
        microcode: Arc<Source>,
        shared: &Processors,
    ) -> Result<Arc<Self>> {
        match &program.kind {
            Kind::Source(input) => {
                let model = settings.model_for(program.file());
                let mut linker = Linker::new(settings, model, microcode);
                linker.shared = shared.clone();
                let compiled = (model.compile)(input, &mut linker, &settings.options)
                    .map_err(|error| with_language(error, program.file(), model))?;
                Ok(Self::of(linker.processor(), compiled))
            }
            Kind::Plain { name, firmware } => {
                let firmware = firmware.clone();
                Ok(Self::plain(Processor::new(
                    microcode,
                    name,
                    firmware,
                    settings.width(),
                    &[],
                    &builtin::include,
                )?))
            }
        }
    }

    pub fn of(processor: Processor, program: Compiled) -> Arc<Self> {
        Arc::new(Self { processor, program, digests: OnceLock::new() })
    }

    /// The processor's ROM is the program.
    pub fn plain(processor: Processor) -> Arc<Self> {
        let program = models::plain(&processor.platform());
        Self::of(processor, program)
    }

    pub fn model(&self) -> &dyn Model {
        &*self.program.model
    }

    pub fn is_plain(&self) -> bool {
        self.program.definition.is_none()
    }

    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        self.microcode.warnings.iter().chain(&self.rom.image.warnings).chain(&self.program.warnings)
    }

    pub fn digests(&self) -> &Digests {
        self.digests.get_or_init(|| {
            let rom = self.processor.rom_digest.get_or_init(|| self.digest_rom()).clone();
            let program = self.program.digest.clone().unwrap_or_else(|| rom.clone());
            Digests { microcode: self.microcode_digest(), rom, program }
        })
    }

    fn microcode_digest(&self) -> String {
        let notes = self.microcode.notes.iter();
        let notes: Vec<_> =
            notes.map(|note| note.as_ref().map(|note| (&note.category, &note.count))).collect();
        let opcodes = &self.microcode.opcodes;
        if opcodes.is_empty() {
            short_digest(&(&self.microcode.store, notes))
        } else {
            short_digest(&(&self.microcode.store, notes, opcodes.bits()))
        }
    }

    fn digest_rom(&self) -> String {
        let image = &self.rom.image;
        let mut notes = Vec::new();
        for (address, note) in &image.notes {
            let asserted: Vec<u32> = note.assertions.iter().map(|assertion| assertion.register).collect();
            notes.push((address, &note.category, &note.count, asserted));
        }
        short_digest(&(&image.words, notes))
    }
}
