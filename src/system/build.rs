//! Runs the three translators.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use super::digest::Digests;
use super::processor::{Firmware, Processor};
use super::program::Kind;
use super::terms::Names;
use super::{MICROCODE, Program, ROM, Settings};
use crate::models::ski::{self as compiler, Graph, Target};
use crate::text::{Diagnostic, Result, Source, builtin};

/// Everything translated. Machines that differ only in their dimensions share one.
pub struct Build {
    processor: Processor,
    /// A plain program has none.
    pub graph: Option<Arc<Graph>>,
    pub names: Names,
    digests: OnceLock<Digests>,
}

impl Deref for Build {
    type Target = Processor;

    fn deref(&self) -> &Processor {
        &self.processor
    }
}

impl Build {
    pub fn new(program: &Program, settings: &Settings) -> Result<Arc<Self>> {
        Self::with_microcode(program, settings, settings.microcode.read(&MICROCODE)?)
    }

    pub fn with_microcode(
        program: &Program,
        settings: &Settings,
        microcode: Arc<Source>,
    ) -> Result<Arc<Self>> {
        Self::for_processor(program, settings, Self::processor(program, settings, microcode)?)
    }

    pub fn processor(program: &Program, settings: &Settings, microcode: Arc<Source>) -> Result<Processor> {
        let rom = match &program.kind {
            Kind::Functional(_) => (settings.rom.name.clone(), Firmware::Source(settings.rom.read(&ROM)?)),
            Kind::Plain(name, firmware) => (name.clone(), firmware.clone()),
        };
        Processor::new(microcode, rom, settings.width, &builtin::include)
    }

    pub fn for_processor(program: &Program, settings: &Settings, processor: Processor) -> Result<Arc<Self>> {
        let width = settings.width;
        let graph = match &program.kind {
            Kind::Functional(text) => {
                processor.check_needs()?;
                let (signed, rom) = (processor.rom.image.is_signed(), processor.rom_name.clone());
                let target = Target {
                    width,
                    exports: processor.exports(),
                    signed,
                    algorithm: settings.abstraction,
                    rom,
                };
                Some(compiler::compile(text, &builtin::prelude(), &target)?)
            }
            Kind::Plain(..) => None,
        };
        Self::of(processor, graph)
    }

    pub fn of(processor: Processor, graph: Option<Graph>) -> Result<Arc<Self>> {
        let (image, graph) = (&processor.rom.image, graph.map(Arc::new));
        if graph.is_some() && image.words.range(image.width.ram_base()..).next().is_some() {
            let rom = &processor.rom_name;
            return Err(Diagnostic::new(format!("the ROM {rom} fills words of RAM, where the program goes")));
        }
        let names = Names::new(image, processor.exports(), graph.clone());
        Ok(Arc::new(Self { processor, graph, names, digests: OnceLock::new() }))
    }

    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        let firmware = self.microcode.warnings.iter().chain(&self.rom.image.warnings);
        firmware.chain(self.graph.iter().flat_map(|graph| &graph.warnings))
    }

    pub fn digests(&self) -> &Digests {
        self.digests.get_or_init(|| Digests::of(self))
    }
}
