//! Runs the items of a prompt, one after another.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::Arc;

use super::build::Build;
use super::ending::Ending;
use super::keys;
use super::linker::Linker;
use super::load::System;
use super::processor::Processor;
use super::report::Report;
use super::settings::{MICROCODE, Settings};
use super::terminals::Terminals;
use crate::machine::Written;
use crate::models::{Entry, Item, Manners, Session};
use crate::text::{Diagnostic, Result, Source};

/// So much of a value's text is kept for a model that shows it afterwards.
const MAX_VALUE_BYTES: usize = 64 << 20;

pub struct Prompt {
    session: Box<dyn Session>,
    processor: Processor,
    settings: Settings,
    /// The machine of the last item that ran.
    system: Option<System>,
}

/// What an item has come to, before it runs.
pub struct Entered {
    pub warnings: Vec<Diagnostic>,
    pub text: String,
    /// Whether there is something to [`Prompt::run`].
    pub is_loaded: bool,
}

pub struct Outcome {
    /// There is none after an interruption.
    pub report: Option<Report>,
    pub cycles: u64,
    pub answer: Vec<String>,
}

impl Prompt {
    /// The file chooses the model, unless the settings do. It is not entered yet.
    pub fn new(file: Option<&Source>, settings: &Settings) -> Result<Self> {
        let model = settings.model_for(file);
        let mut linker = Linker::new(settings, model, settings.microcode.read(&MICROCODE)?);
        let session = (model.session)(file, &mut linker, &settings.options)?;
        Ok(Self { session, processor: linker.processor(), settings: settings.clone(), system: None })
    }

    /// Makes the machine at once, on an image.
    pub fn open_image(&mut self, path: &Path) -> Result<()> {
        self.enter(&Item { source: Source::new("", ""), is_file: true })?;
        let system = self.system.as_mut().filter(|system| system.heeds_keys());
        let system = system.ok_or_else(|| Diagnostic::new("only EZ has an image").help("add --model ez"))?;
        system.open_store(path)
    }

    pub fn item_length(&self, text: &str) -> Option<usize> {
        self.session.item_length(text)
    }

    pub fn manners(&self) -> Manners {
        self.session.manners()
    }

    pub fn enter(&mut self, item: &Item) -> Result<Entered> {
        let Entry { program, additions, warnings, text } = self.session.enter(item)?;
        let entered = Entered { warnings, text, is_loaded: program.is_some() };
        let Some(program) = program else { return Ok(entered) };
        let build = Build::of(self.processor.clone(), program);
        if let (Some(system), Some(words)) = (&mut self.system, additions) {
            let hardware = Arc::clone(&system.machine.hardware);
            for (address, word) in words {
                system.machine.state.store(hardware.width(), address, word);
            }
            system.machine.state.restart(&hardware);
            system.build = build;
        } else {
            self.system = None;
            self.system =
                Some(System::load(build, &self.settings).inspect_err(|_| _ = self.session.finish(None))?);
        }
        Ok(entered)
    }

    /// Runs the item that was entered. A read of the input that is interrupted stops it too.
    pub fn run(
        &mut self,
        input: &mut Terminals,
        mut show: impl FnMut(&[Written]) -> io::Result<()>,
        is_interrupted: impl Fn() -> bool,
    ) -> io::Result<Outcome> {
        let manners = self.manners();
        let system = self.system.as_mut().expect("an item has been loaded");
        let is_kept = |written: &Written| written.is_value && !manners.streams_values;
        let mut value = Vec::new();
        let ending = loop {
            let ending = system.advance(input);
            let (kept, shown): (Vec<Written>, _) =
                system.machine.state.io.output.drain(..).partition(is_kept);
            value.extend(kept.into_iter().take(MAX_VALUE_BYTES.saturating_sub(value.len())));
            if let Err(error) = show(&shown) {
                break Some(Err(error));
            }
            match ending {
                Ok(Some(ending)) => break Some(Ok(ending)),
                Ok(None) if !is_interrupted() => {}
                Err(error) if error.kind() != ErrorKind::Interrupted => break Some(Err(error)),
                // An operating system abandons the item by itself. The end of its input stops any wait for that.
                _ if system.heeds_keys() => {
                    let io = &mut system.machine.state.io;
                    io.keys ^= keys::interrupt(0);
                    io.console.give(0, &[]);
                }
                _ => break None,
            }
        };
        let cycles = system.machine.tally().total;
        let has_faulted = matches!(ending, Some(Ok(Ending::Fault(_))));
        let is_system = system.heeds_keys();
        let mut report = ending.map(|ending| system.conclude(ending, &value, is_system)).transpose()?;
        if is_system {
            // Its own errors are no faults. After one of those, its memory cannot be trusted.
            if has_faulted && let Some(report) = &mut report {
                report.exit_status = Some(1);
            }
        } else if manners.keeps_heap {
            let build = Arc::clone(&system.build);
            _ = system.watch_until(u64::MAX, &mut |_, view| build.model().starts(view).is_some());
            system.machine.state.io.output.clear();
        }
        let answer = self.session.finish(report.as_ref().and_then(Report::value));
        Ok(Outcome { report, cycles, answer })
    }
}
