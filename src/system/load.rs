//! Makes a machine, and loads a program into it.

use std::path::Path;
use std::sync::Arc;

use super::build::Build;
use super::keys;
use super::program::Program;
use super::services::Services;
use super::settings::Settings;
use crate::arch::image::Image;
use crate::arch::map::{BOOT_WORDS, Boot};
use crate::arch::{Field, Word};
use crate::jit::Engine;
use crate::machine::{Dimensions, Hardware, Machine, View};
use crate::models::{Follower, Layout, Model, no_room};
use crate::text::{Diagnostic, Result, grouped};

/// An image of RAM leaves out each stretch of so many words that are all 0.
const STRETCH_WORDS: usize = 32;

/// A loaded machine, and what is needed to make sense of it.
#[derive(Clone)]
pub struct System {
    pub machine: Machine,
    pub engine: Engine,
    pub build: Arc<Build>,
    pub settings: Settings,
    pub layout: Layout,
    pub services: Services,
}

pub fn lay_out(build: &Build, settings: &Settings) -> Result<Layout> {
    let width = build.rom.image.width;
    let max_ram = width.max_ram();
    if settings.ram.is_some_and(|ram| ram > max_ram) {
        let message = format!("this machine has at most {} words of RAM", grouped(max_ram));
        return Err(no_room(width, message));
    }
    build.model().lay_out(settings.sizes())
}

impl System {
    pub fn new(program: &Program, settings: &Settings) -> Result<Self> {
        Self::load(Build::new(program, settings)?, settings)
    }

    pub fn load(build: Arc<Build>, settings: &Settings) -> Result<Self> {
        let width = build.rom.image.width;
        let layout = lay_out(&build, settings)?;
        if let Some((&address, _)) = build.rom.image.words.range(width.ram_base() + layout.ram..).next() {
            let rom = &build.rom_name;
            let error = format!("{rom} fills address {}, past the end of RAM", width.hex(address));
            return Err(Diagnostic::new(error).help("raise --ram"));
        }
        let static_words = build.rom.image.static_words();
        if static_words > layout.ram.max(BOOT_WORDS) {
            let error = format!(
                "{} needs {} words of RAM for its static data",
                build.rom_name,
                grouped(static_words)
            );
            return Err(Diagnostic::new(error).help("raise --ram"));
        }
        let dimensions = Dimensions {
            stack: settings.stack,
            latency: settings.latency,
            ram: layout.ram,
            store: settings.store,
        };
        let hardware = Hardware::new(dimensions, Arc::clone(&build.microcode), Arc::clone(&build.rom));
        let machine = Machine::new(hardware);
        let mut system = Self {
            machine,
            engine: Engine::new(settings.engine),
            build,
            settings: Settings { word: Some(width), ..settings.clone() },
            layout,
            services: Services::default(),
        };
        system.fill(0..layout.ram as usize);
        Ok(system)
    }

    /// Gives the block store the contents of a file, and makes its flushes go there.
    pub fn open_store(&mut self, path: &Path) -> Result<()> {
        let blocks = self.services.open_store(path, &self.settings, self.heeds_keys())?;
        if let Some(check) = self.build.program.definition.and_then(|model| model.check_image) {
            check(&blocks).map_err(|what| Diagnostic::new(format!("{} {what}", path.display())))?;
            self.machine.state.io.keys |= keys::IMAGE;
        }
        self.machine.state.io.store.blocks = blocks;
        Ok(())
    }

    /// Whether its model is an operating system, which can be asked to stop and can serve clients.
    pub fn heeds_keys(&self) -> bool {
        self.build.program.definition.is_some_and(|model| model.check_image.is_some())
    }

    /// Loads a part of RAM that holds zeros. It starts at an even offset.
    pub fn fill(&mut self, offsets: std::ops::Range<usize>) {
        let first = self.settings.width().ram_base() + offsets.start as Word;
        let ram = &mut self.machine.state.ram[offsets];
        for (&address, &word) in self.build.rom.image.words.range(first..first + ram.len() as Word) {
            ram[(address - first) as usize] = word;
        }
        self.build.model().fill(self.layout, first, ram);
    }

    pub fn view(&self) -> View<'_> {
        View { hardware: &self.machine.hardware, state: &self.machine.state }
    }

    pub fn model(&self) -> &dyn Model {
        self.build.model()
    }

    /// Starts to follow the run from here, as its model sees it.
    pub fn follow(&self) -> Box<dyn Follower> {
        self.model().follow(self.layout, self.view())
    }

    pub fn ram_image(&self) -> Image {
        let width = self.settings.width();
        let starts = (width.ram_base()..).step_by(STRETCH_WORDS);
        let stretches = self.machine.state.ram.chunks(STRETCH_WORDS).zip(starts);
        let filled = stretches.filter(|(words, _)| words.iter().any(|&word| word != 0));
        let words = filled.flat_map(|(words, first)| (first..).zip(words.iter().copied()));
        Image::from_words(width, words.collect())
    }

    /// The cells that the heap has now. A collector that lets it grow says so in the boot block.
    pub fn heap_cells(&self) -> u32 {
        let layout = self.layout;
        if let Some(heap) = self.model().heap_use(layout, self.view()) {
            return heap.cells;
        }
        let end = self.machine.peek(self.settings.width().ram_base() + Boot::HeapEnd.bits()).unwrap_or(0);
        (end.saturating_sub(layout.heap_start) / 2).clamp(layout.heap_cells, layout.max_cells)
    }
}
