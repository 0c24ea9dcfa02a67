//! Makes the processor that a model's compiler asks for.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use indexmap::IndexMap;

use super::processor::{Firmware, Processor};
use super::settings::{Choice, ROM, Settings};
use crate::arch::Width;
use crate::models::{Definition, Platform, Sizes, Target};
use crate::text::{Result, Source, builtin};

const MAX_SHARED: usize = 16;

/// The processors that were made last. Programs that need the same one share it, since it is most of a
/// build's time and size.
#[derive(Clone, Default)]
pub struct Processors(Arc<Mutex<IndexMap<Recipe, Processor>>>);

#[derive(PartialEq, Eq, Hash)]
struct Recipe {
    microcode: Choice,
    rom: Choice,
    width: Width,
    wanted: Vec<String>,
}

impl Processors {
    fn lock(&self) -> MutexGuard<'_, IndexMap<Recipe, Processor>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn get_or(&self, recipe: Recipe, make: impl FnOnce() -> Result<Processor>) -> Result<Processor> {
        let known = self.lock().get(&recipe).cloned();
        let processor = known.map_or_else(make, Ok)?;
        // The one that was used longest ago comes first.
        let mut shared = self.lock();
        shared.shift_remove(&recipe);
        shared.insert(recipe, processor.clone());
        if shared.len() > MAX_SHARED {
            shared.shift_remove_index(0);
        }
        Ok(processor)
    }
}

pub struct Linker {
    pub shared: Processors,
    microcode_choice: Choice,
    microcode: Arc<Source>,
    rom: Choice,
    width: Width,
    sizes: Sizes,
    linked: Option<Processor>,
}

impl Linker {
    pub fn new(settings: &Settings, model: &Definition, microcode: Arc<Source>) -> Self {
        Self {
            shared: Processors::default(),
            microcode_choice: settings.microcode.clone(),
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
        let recipe = Recipe {
            microcode: self.microcode_choice.clone(),
            rom: self.rom.clone(),
            width: self.width,
            wanted: wanted.to_vec(),
        };
        let processor = self.shared.get_or(recipe, || {
            let firmware = Firmware::Source(self.rom.read(&ROM)?);
            let microcode = Arc::clone(&self.microcode);
            Processor::new(microcode, &self.rom.name, firmware, self.width, wanted, &builtin::include)
        })?;
        processor.check_needs()?;
        Ok(self.linked.insert(processor).platform())
    }
}
