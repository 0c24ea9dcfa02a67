//! EZ at the prompt. One machine lasts, and its processes run while an item does.

use super::parser::Parser;
use super::program::Program;
use super::{link, load, machine};
use crate::models::model::{Platform, Target};
use crate::models::options::Options;
use crate::models::session::{Entry, Item, Manners, Session};
use crate::text::{Result, Source};

struct Prompt {
    /// It has no items.
    empty: Program,
    platform: Platform,
}

pub fn open(_: Option<&Source>, target: &mut dyn Target, options: &Options) -> Result<Box<dyn Session>> {
    let platform = link(target)?;
    let empty = Program { is_prompt: true, ..Program::new(options.ez) };
    load::lay_out(&empty, target.sizes())?;
    Ok(Box::new(Prompt { empty, platform }))
}

impl Session for Prompt {
    fn manners(&self) -> Manners {
        Manners { prompt: "> ", streams_values: true, keeps_heap: true }
    }

    fn item_length(&self, text: &str) -> Option<usize> {
        let source = Source::new("", text);
        let mut parser = Parser::new(&source);
        match parser.item() {
            Some(Err(mistake)) if mistake.is_unfinished => None,
            _ => Some(parser.length_read()),
        }
    }

    fn enter(&mut self, item: &Item) -> Result<Entry> {
        let mut program = self.empty.clone();
        program.add(&item.source, !item.is_file);
        load::check_item(&program)?;
        Ok(Entry {
            additions: Some(load::additions(&program)),
            program: Some(machine::compiled(program, &self.platform)),
            ..Entry::default()
        })
    }

    fn finish(&mut self, _: Option<&str>) -> Vec<String> {
        Vec::new()
    }
}
