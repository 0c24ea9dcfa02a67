//! Makes the processor that a model's compiler asks for.

use std::sync::Arc;

use super::processor::{Firmware, Processor};
use super::settings::{Choice, ROM, Settings};
use crate::arch::Width;
use crate::models::{Definition, Platform, Sizes, Target};
use crate::text::{Result, Source, builtin};

pub struct Linker {
    microcode: Arc<Source>,
    rom: Choice,
    width: Width,
    sizes: Sizes,
    linked: Option<Processor>,
}

impl Linker {
    pub fn new(settings: &Settings, model: &Definition, microcode: Arc<Source>) -> Self {
        Self {
            microcode,
            rom: settings.rom_for(model),
            width: settings.width_for(model),
            sizes: settings.sizes(),
            linked: None,
        }
    }

    pub fn processor(self) -> Processor {
        self.linked.expect("a compiler that succeeds has linked its ROM")
    }
}

impl Target for Linker {
    fn width(&self) -> Width {
        self.width
    }

    fn sizes(&self) -> Sizes {
        self.sizes
    }

    fn link(&mut self, wanted: &[String]) -> Result<Platform> {
        let firmware = Firmware::Source(self.rom.read(&ROM)?);
        let microcode = Arc::clone(&self.microcode);
        let processor =
            Processor::new(microcode, &self.rom.name, firmware, self.width, wanted, &builtin::include)?;
        processor.check_needs()?;
        Ok(self.linked.insert(processor).platform())
    }
}
