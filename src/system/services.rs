//! What the host does when a running program asks: it flushes the block store, compiles text, and loads.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::build::Build;
use super::settings::Settings;
use crate::arch::{Export, Word};
use crate::asm::{self, Environment};
use crate::cc;
use crate::host::store_file::{self, Shape, StoreFile};
use crate::machine::devices::{Blocks, CompileRequest, Request};
use crate::machine::{Fault, Machine, Stop, View, Written};
use crate::text::{Diagnostic, Result, Source, grouped};

/// What messages call the text that a program hands over.
const TEXT_NAME: &str = "text";
/// Stands after the text, and so after any `.space` that ends it.
const END_LABEL: &str = "text.end";

#[derive(Clone, Default)]
pub struct Services {
    /// Without one, a flush goes nowhere.
    store_file: Option<Arc<Mutex<StoreFile>>>,
    /// All that has been compiled, if that is kept. A replay then needs no compiler.
    pub compilations: Option<IndexMap<Question, Answer>>,
    /// Why the last request failed.
    pub trouble: String,
}

#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Question {
    text: String,
    destination: Word,
    room: Word,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Answer {
    /// The code, or an error's text with a byte in each word.
    words: Vec<Word>,
    failed: bool,
}

fn shape(settings: &Settings) -> Shape {
    Shape { word_bits: settings.width().bits() as u8, block_words: settings.store.block_words as u16 }
}

/// The blocks in a file, for a run that will leave it as it is.
pub fn read_store(path: &Path, settings: &Settings) -> Result<Blocks> {
    Ok(store_file::read(path, shape(settings))?.into_iter().collect())
}

impl Services {
    /// Makes flushes go to a file. Returns the blocks that it has. An image is this run's alone, even a new one.
    pub fn open_store(&mut self, path: &Path, settings: &Settings, is_image: bool) -> Result<Blocks> {
        let (mut file, contents) = StoreFile::open(path, shape(settings))?;
        if is_image {
            file.claim()?;
        }
        self.store_file = Some(Arc::new(Mutex::new(file)));
        Ok(contents.into_iter().collect())
    }

    /// Does what the machine's next step asks, so that it can take that step.
    pub fn serve(
        &mut self,
        request: Request,
        machine: &mut Machine,
        build: &Build,
    ) -> std::result::Result<(), Stop> {
        match request {
            Request::Flush => self.flush(machine)?,
            Request::Load => self.load(machine, build)?,
            Request::Compile(request) => self.compile(request, machine, build),
        }
        machine.state.io.answered = true;
        Ok(())
    }

    fn flush(&mut self, machine: &Machine) -> std::result::Result<(), Stop> {
        let Some(file) = &self.store_file else { return Ok(()) };
        let mut file = file.lock().unwrap_or_else(PoisonError::into_inner);
        let store = &machine.state.io.store;
        let changed: Vec<_> = store.unflushed.iter().collect();
        if let Err(cause) = file.flush(&changed, &mut store.blocks.iter()) {
            let name = file.path().display();
            self.trouble = format!(
                "the block store cannot be flushed to {name}: {}; that file is as it was",
                cause.kind()
            );
            return Err(Fault::Host.into());
        }
        Ok(())
    }

    fn load(&mut self, machine: &mut Machine, build: &Build) -> std::result::Result<(), Stop> {
        let Some(part) = build.model().supply(View { hardware: &machine.hardware, state: &machine.state })
        else {
            self.trouble = "HOST_LOAD asks for the program's next part, but it has none".into();
            return Err(Fault::Host.into());
        };
        let width = machine.width();
        for (address, word) in part.words {
            machine.state.store(width, address, word);
        }
        machine.state.io.output.extend(part.text.bytes().map(|byte| Written {
            byte,
            line: 0,
            is_value: false,
        }));
        Ok(())
    }

    fn compile(&mut self, request: CompileRequest, machine: &mut Machine, build: &Build) {
        let CompileRequest { text, length, destination, room, .. } = request;
        let bytes: Vec<u8> = (text..text + length).map(|at| machine.peek(at).unwrap_or(0) as u8).collect();
        let question = Question { text: String::from_utf8_lossy(&bytes).into_owned(), destination, room };
        let answer = match &mut self.compilations {
            Some(known) => {
                known.entry(question).or_insert_with_key(|question| answer(question, build)).clone()
            }
            None => answer(&question, build),
        };
        let width = machine.width();
        for (address, &word) in (destination..destination + room).zip(&answer.words) {
            machine.state.store(width, address, word & width.mask());
        }
        machine.state.store(width, request.answer, answer.words.len() as Word & width.mask());
        machine.state.store(width, request.answer + 1, answer.failed.into());
    }
}

fn answer(question: &Question, build: &Build) -> Answer {
    let words = match build.model().compile_text(&question.text) {
        Some(words) if words.len() > question.room as usize => Err(too_large(question.room)),
        Some(words) => Ok(words),
        None => assemble(question, build),
    };
    match words {
        Ok(words) => Answer { words, failed: false },
        Err(error) => {
            let text = error.one_line();
            Answer {
                words: text.bytes().take(question.room as usize).map(Word::from).collect(),
                failed: true,
            }
        }
    }
}

fn too_large(room: Word) -> Diagnostic {
    Diagnostic::new(format!("the code does not fit its room of {} words", grouped(room)))
}

/// The text may use the ROM's labels, and can reach no file.
fn assemble(question: &Question, build: &Build) -> Result<Vec<Word>> {
    let Question { text, destination, room } = question;
    let rom = &build.rom.image;
    let start =
        Source::new("the request", &format!(".org {destination}\n.include \"{TEXT_NAME}\"\n{END_LABEL}:"));
    let include = |by: &Source, _: &str| {
        if by.name != start.name {
            return Err(Diagnostic::new("text that a program has compiled cannot include a file"));
        }
        Ok(Source::new(TEXT_NAME, text))
    };
    let mut names: Vec<Export> = build.microcode.exports(rom.width).collect();
    names.extend(rom.labels.iter().map(|(address, label)| Export {
        name: label.clone(),
        arity: 0,
        code: *address,
    }));
    let environment = Environment {
        width: rom.width,
        combinators: names,
        opcodes: build.microcode.opcodes.clone(),
        wanted: &[],
        include: &include,
        compile_c: cc::compile,
    };

    let image = asm::assemble(&start, &environment)?.image;
    let mut end = *destination;
    if let Some((address, _)) = image.labels.iter().find(|(_, label)| label == END_LABEL) {
        end = end.max(*address);
    }
    for &address in image.words.keys() {
        if address < *destination {
            let error = format!("the code fills address {}, before its destination", rom.width.hex(address));
            return Err(Diagnostic::new(error).help("it cannot go back with `.org`, or have a `.routine`"));
        }
        end = end.max(address + 1);
    }
    if end - destination > *room {
        return Err(too_large(*room));
    }
    Ok((*destination..end).map(|address| image.words.get(&address).copied().unwrap_or(0)).collect())
}
