//! Scheme at the prompt. One machine lasts, and each item is added to its code space.

use std::sync::Arc;

use super::code::Operation;
use super::link::{Linker, Room, routines_for};
use super::program::Program;
use super::scheme::Toplevel;
use super::{check_width, load, machine};
use crate::arch::Field;
use crate::models::model::{Platform, Target};
use crate::models::options::Options;
use crate::models::session::{Entry, Item, Manners, Session};
use crate::text::{Diagnostic, Result, Source};

struct Prompt {
    toplevel: Toplevel,
    linker: Linker,
    platform: Platform,
    program: Program,
}

pub fn open(file: Option<&Source>, target: &mut dyn Target, options: &Options) -> Result<Box<dyn Session>> {
    check_width(target.width())?;
    if let Some(file) = file.filter(|file| file.has_extension("mt")) {
        return Err(Diagnostic::new(format!("{} is MT assembly, and the prompt takes Scheme", file.name))
            .help("`rbeth run` and `rbeth debug` take it"));
    }
    let platform = target.link(&routines_for(Operation::ALL.iter().copied()))?;
    let linker = Linker::new(&platform, Room::PROMPT)?;
    let program = Program { map: linker.map(), options: options.mt, units: Vec::new() };
    load::lay_out(&program, target.sizes())?;
    Ok(Box::new(Prompt { toplevel: Toplevel::default(), linker, platform, program }))
}

impl Session for Prompt {
    fn manners(&self) -> Manners {
        Manners { prompt: "> ", streams_values: false, keeps_heap: true }
    }

    fn item_length(&self, text: &str) -> Option<usize> {
        Toplevel::item_length(text)
    }

    fn enter(&mut self, item: &Item) -> Result<Entry> {
        let mut toplevel = self.toplevel.clone();
        let unit = self.linker.link(&toplevel.compile(item)?)?;
        self.toplevel = toplevel;
        self.program.units.push(Arc::new(unit));
        Ok(Entry {
            additions: Some(load::additions(&self.program)),
            program: Some(machine::compiled(self.program.clone(), &self.platform)),
            ..Entry::default()
        })
    }

    fn finish(&mut self, value: Option<&str>) -> Vec<String> {
        value.filter(|text| !text.is_empty()).map(String::from).into_iter().collect()
    }
}
