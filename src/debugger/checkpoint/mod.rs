//! Checkpoint files. One holds what was loaded and what came from outside, and is resumed by
//! replay. So it needs no other file and no compiler, and all of its past can be stepped through.

mod assembled;
mod text;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::input::{Input, Inputs};
use super::origin::Origin;
use super::timeline::{Edit, Timeline};
use crate::arch::{Width, Word};
use crate::asm::formats::{self, Format};
use crate::host::save;
use crate::machine::devices::Blocks;
use crate::machine::registers::Register;
use crate::models::MODELS;
use crate::system::services::{Answer, Question};
use crate::system::{Build, Firmware, Processor, Settings, System};
use crate::text::{Diagnostic, Result, Source, decode, digest, files, read_bytes};
use assembled::Assembled;
use text::Text;

const FORMAT: &str = "rbeth checkpoint";
const VERSION: u32 = 1;
const MAX_BYTES: u64 = 1 << 30;
/// No boot that the debugger skips is this long.
const MAX_START: u64 = 1 << 21;

/// What every version has.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Rom {
    Source(Text),
    Memh(String),
    Assembled(Assembled),
}

#[derive(Serialize, Deserialize)]
pub struct Checkpoint {
    format: String,
    version: u32,
    pub clock: u64,
    /// Of the state at `clock`, by which a replay that goes astray is caught.
    pub digest: String,
    start: u64,
    /// What the paths of the sources are relative to, from the checkpoint's own folder.
    #[serde(default)]
    folder: String,
    file: Option<String>,
    expression: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    arguments: Vec<String>,
    /// As the user gave them.
    settings: IndexMap<String, String>,
    /// What the defaults came to.
    heap: u32,
    max_heap: u32,
    ram: u32,
    pub breakpoints: Vec<String>,
    edits: Vec<(u64, Edit)>,
    /// Of the console's line 0, and of the lines after it.
    input: Input,
    #[serde(default)]
    lines: Vec<Input>,
    /// The lines whose input was not typed, and so outlasts a reset.
    #[serde(default)]
    pub untyped: Vec<usize>,
    /// What the block store held at the start.
    #[serde(default)]
    blocks: Vec<(Word, Vec<Word>)>,
    /// What the host has compiled for the program.
    #[serde(default)]
    compilations: Vec<(Question, Answer)>,
    /// The compiled program, under its model's key. A plain program has none.
    #[serde(flatten)]
    compiled: IndexMap<String, serde_json::Value>,
    microcode: Text,
    rom: (String, Rom),
    /// The file that includes, the name that it gives, and what it gets.
    includes: Vec<(String, String, Text)>,
}

pub fn state_digest(timeline: &Timeline) -> String {
    let state = &timeline.system.machine.state;
    let registers = Register::all().map(|register| state.registers[register]);
    digest(registers.chain([state.micro_pc, state.clock as u32]).chain(state.ram.iter().copied()))
}

impl Checkpoint {
    pub fn new(origin: &Origin, timeline: &Timeline, given: &Inputs, breakpoints: Vec<String>) -> Self {
        let System { build, layout, services, .. } = &timeline.system;
        let sources = build.sources();
        let has_c = sources.iter().any(|source| source.has_extension("c"));
        let rom = match &build.firmware {
            Firmware::Source(source) if !has_c => Rom::Source(Text::of(source)),
            Firmware::Source(_) | Firmware::Assembled { .. } => {
                Rom::Assembled(Assembled::new(&build.rom.image, &sources))
            }
            Firmware::Image(_) => {
                Rom::Memh(String::from_utf8_lossy(&formats::write(&build.rom.image, Format::Memh)).into())
            }
        };
        let include = |((by, name), source): (&(String, String), &Arc<Source>)| {
            (by.clone(), name.clone(), Text::of(source))
        };
        let mut compiled = IndexMap::new();
        if let Some(definition) = build.program.definition {
            compiled.insert(definition.stored_as.into(), build.model().store());
        }
        let settings = Settings { word: timeline.system.settings.word, ..origin.settings.clone() };
        Self {
            format: FORMAT.into(),
            version: VERSION,
            clock: timeline.clock(),
            digest: state_digest(timeline),
            start: timeline.start,
            folder: String::new(),
            file: origin.file.as_ref().map(|file| file.display().to_string()),
            expression: origin.expression.clone(),
            arguments: origin.arguments.clone(),
            settings: settings.pairs().into_iter().map(|(key, value)| (key.into(), value)).collect(),
            heap: layout.heap_cells,
            max_heap: layout.max_cells,
            ram: layout.ram,
            breakpoints,
            edits: timeline.edits.clone(),
            input: timeline.input[0].clone(),
            lines: timeline.input[1..].to_vec(),
            untyped: (0..given.len()).filter(|&line| given[line] == timeline.input[line]).collect(),
            blocks: origin.blocks.iter().map(|(&number, words)| (number, words.to_vec())).collect(),
            compilations: services.compilations.clone().into_iter().flatten().collect(),
            compiled,
            microcode: Text::of(&build.microcode_source),
            rom: (build.rom_name.clone(), rom),
            includes: build.includes.iter().map(include).collect(),
        }
    }

    pub fn write(mut self, path: &Path) -> Result<()> {
        let replaceable = !files::is_file(path)
            || path.metadata().is_ok_and(|file| file.len() == 0)
            || text_of(path).is_ok();
        if !replaceable {
            let error = Diagnostic::new(format!("{} exists, and is not a checkpoint", path.display()));
            return Err(error.help("choose another name"));
        }
        self.folder = relative(&folder_of(path), Path::new("."));
        let json = serde_json::to_string(&self).map_err(|cause| Diagnostic::new(cause.to_string()))?;
        save(path, (json + "\n").as_bytes())
    }

    pub fn read(path: &Path) -> Result<Self> {
        let name = path.display();
        let (version, text) = text_of(path)?;
        if version != VERSION {
            let error =
                format!("{name} has format version {version}, and this rbeth reads version {VERSION}");
            return Err(Diagnostic::new(error).help("use a newer rbeth"));
        }
        let stored: Self = serde_json::from_str(&text)
            .map_err(|cause| Diagnostic::new(format!("{name} is damaged: {cause}")))?;
        Ok(Self { folder: relative(Path::new("."), &folder_of(path).join(&stored.folder)), ..stored })
    }

    /// What was being debugged, at its start.
    pub fn restore(&self) -> Result<(Origin, Timeline)> {
        if self.start > self.clock.min(MAX_START) {
            return Err(Diagnostic::new("the checkpoint is damaged: its start is out of range"));
        }
        let mut given = Settings::default();
        for (key, value) in &self.settings {
            given = given.with(key, value)?;
        }
        let mut settings = given.clone();
        for (key, size) in [("heap", self.heap), ("max_heap", self.max_heap), ("ram", self.ram)] {
            settings = settings.with(key, &size.to_string())?;
        }

        let blocks = self.blocks(&settings)?;
        let mut system = System::load(self.build(settings.width())?, &settings)?;
        system.machine.state.io.store.blocks = blocks.clone();
        system.services.compilations = Some(self.compilations.iter().cloned().collect());
        let mut timeline = Timeline::new(system);
        timeline.start = self.start;
        timeline.edits = self.edits.clone();
        for (line, input) in timeline.input.iter_mut().zip([&self.input].into_iter().chain(&self.lines)) {
            *line = input.clone();
        }
        timeline.rewind(0);

        let folder = Path::new(&self.folder);
        if let Some(rom) = &mut given.rom {
            rom.folder = folder.into();
        }
        given.microcode.folder = folder.into();
        let origin = Origin {
            file: self.file.as_ref().map(|file| folder.join(file)),
            expression: self.expression.clone(),
            arguments: self.arguments.clone(),
            settings: given,
            blocks,
            boot: self.start == 0,
        };
        Ok((origin, timeline))
    }

    fn blocks(&self, settings: &Settings) -> Result<Blocks> {
        let fits = |words: &[Word]| {
            words.len() == settings.store.block_words as usize
                && words.iter().all(|&word| word <= settings.width().mask())
        };
        if !self.blocks.iter().all(|(_, words)| fits(words)) {
            return Err(Diagnostic::new("the checkpoint is damaged: a block does not fit its store"));
        }
        Ok(self.blocks.iter().map(|(number, words)| (*number, words.as_slice().into())).collect())
    }

    fn build(&self, width: Width) -> Result<Arc<Build>> {
        let (rom_name, rom) = &self.rom;
        let firmware = match rom {
            Rom::Source(text) => Firmware::Source(text.source()),
            Rom::Memh(text) => Firmware::Image(formats::parse(rom_name, text.as_bytes())?.into()),
            Rom::Assembled(assembled) => {
                let damaged = || Diagnostic::new("the checkpoint is damaged: its ROM is out of range");
                assembled.firmware(width).ok_or_else(damaged)?
            }
        };
        let find = |includer: &Source, wanted: &str| match self
            .includes
            .iter()
            .find(|(by, name, _)| *by == includer.name && name == wanted)
        {
            Some((_, _, text)) => Ok(text.source()),
            None => Err(Diagnostic::new(format!("the checkpoint lacks {wanted}"))),
        };
        let processor = Processor::new(self.microcode.source(), rom_name, firmware, width, &[], &find)?;
        for model in MODELS {
            if let Some(stored) = self.compiled.get(model.stored_as).filter(|stored| !stored.is_null()) {
                let compiled = (model.restore)(stored.clone(), &processor.platform())?;
                return Ok(Build::of(processor, compiled));
            }
        }
        Ok(Build::plain(processor))
    }
}

fn folder_of(file: &Path) -> PathBuf {
    Path::new(".").join(file.parent().unwrap_or(file))
}

/// The relative path from one folder to another. One that is not there keeps its path.
fn relative(from: &Path, to: &Path) -> String {
    let path = || pathdiff::diff_paths(to.canonicalize().ok()?, from.canonicalize().ok()?);
    path().as_deref().unwrap_or(to).display().to_string()
}

/// A checkpoint's version and text.
fn text_of(path: &Path) -> Result<(u32, String)> {
    let name = path.display().to_string();
    let text = decode(&name, &read_bytes(path, MAX_BYTES)?)?;
    match serde_json::from_str::<Header>(&text) {
        Ok(header) if header.format == FORMAT => Ok((header.version, text)),
        Err(cause) if text.contains(FORMAT) => Err(Diagnostic::new(format!("{name} is damaged: {cause}"))),
        _ => {
            Err(Diagnostic::new(format!("{name} is not a checkpoint"))
                .help("the debugger's `save` writes them"))
        }
    }
}
