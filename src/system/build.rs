//! Runs the three translators.

use std::sync::Arc;

use super::program::Kind;
use super::terms::Names;
use super::{Program, Settings, builtin};
use crate::arch::Width;
use crate::arch::image::Image;
use crate::arch::microprogram::Microprogram;
use crate::asm::{self, Assembly, Environment};
use crate::compiler::{self, Graph, Sources, Target};
use crate::machine::Rom;
use crate::microasm;
use crate::text::{Diagnostic, Result, Source};

/// Everything translated. Machines that differ only in their dimensions share one.
pub struct Build {
    pub microcode: Arc<Microprogram>,
    pub rom: Arc<Rom>,
    /// The ROM's name or path, or those of the plain program that stands in for it.
    pub rom_name: String,
    /// A plain program has none.
    pub graph: Option<Arc<Graph>>,
    pub names: Names,
}

pub fn microcode(name_or_path: &str) -> Result<Microprogram> {
    microasm::assemble(&builtin::microcode(name_or_path)?)
}

pub fn assemble(source: &Arc<Source>, microcode: &Microprogram, width: Width) -> Result<Assembly> {
    asm::assemble(
        source,
        &Environment { width, combinators: microcode.exports(width).collect(), library: builtin::file },
    )
}

impl Build {
    pub fn new(program: &Program, settings: &Settings) -> Result<Arc<Self>> {
        Self::with_microcode(program, settings, microcode(&settings.microcode)?)
    }

    pub fn with_microcode(
        program: &Program,
        settings: &Settings,
        microcode: Microprogram,
    ) -> Result<Arc<Self>> {
        let width = settings.width;
        let image_of =
            |source: &Arc<Source>| assemble(source, &microcode, width).map(|assembly| assembly.image);
        let (rom_name, image) = match &program.kind {
            Kind::Functional { .. } => (settings.rom.clone(), image_of(&builtin::rom(&settings.rom)?)?),
            Kind::Assembly(source) => (source.name.clone(), image_of(source)?),
            Kind::Image(name, image) if image.width == width => (name.clone(), Image::clone(image)),
            Kind::Image(name, image) => {
                let bits = image.width.bits();
                return Err(Diagnostic::new(format!("{name} has {bits}-bit words"))
                    .help(format!("use --word {bits}")));
            }
        };
        if !image.words.contains_key(&0) {
            return Err(Diagnostic::new(format!(
                "{rom_name} has nothing at address 0, where the processor starts"
            )));
        }
        let exports: Vec<_> = image.exports.iter().cloned().chain(microcode.exports(width)).collect();
        let target = Target { width, exports, rom: rom_name.clone() };
        let graph = match &program.kind {
            Kind::Functional { file, expression } => {
                if image.words.range(width.ram_base()..).next().is_some() {
                    return Err(Diagnostic::new(format!(
                        "the ROM {rom_name} fills words of RAM, where the program goes"
                    )));
                }
                let sources = Sources {
                    prelude: &builtin::prelude(),
                    file: file.as_ref(),
                    expression: expression.as_ref(),
                };
                Some(Arc::new(compiler::compile(sources, &target)?))
            }
            Kind::Assembly(_) | Kind::Image(..) => None,
        };
        let names = Names::new(width, target.exports, graph.clone());
        Ok(Arc::new(Self { microcode: Arc::new(microcode), rom: Rom::new(image), rom_name, graph, names }))
    }
}
