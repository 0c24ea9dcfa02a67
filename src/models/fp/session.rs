//! FP at the prompt. One machine lasts, with its lexicon, its code area and its constants.

use super::compile::{Compiler, default_code_words};
use super::parse::Splitter;
use super::primitives::{PRIMITIVES, routine};
use super::program::Part;
use super::script::Script;
use super::syntax::{Command, Name, Statement, Statistics};
use super::{load, machine, supply};
use crate::models::layout::Layout;
use crate::models::model::{Platform, Target};
use crate::models::options::Options;
use crate::models::session::{Entry, Item, Manners, Session};
use crate::text::{Result, Source, printable};

/// The lexicon has an entry for so many words of the code area, and at least the second number.
const WORDS_FOR_A_NAME: u32 = 16;
const MIN_NAMES: u32 = 255;

struct Prompt {
    compiler: Compiler,
    platform: Platform,
    layout: Layout,
    splitter: Splitter,
    /// Those of the item that is running.
    running: Vec<Part>,
}

pub fn open(_: Option<&Source>, target: &mut dyn Target, options: &Options) -> Result<Box<dyn Session>> {
    let others = [routine::SELECT, routine::SELECT_FROM_END, routine::PRINTER, routine::REALS];
    let wanted: Vec<String> =
        PRIMITIVES.iter().map(|primitive| primitive.routine).chain(others).map(String::from).collect();
    let platform = target.link(&wanted)?;
    let code_words = options.code_area.unwrap_or(default_code_words(target.width()));
    let compiler = Compiler::new(&platform, MIN_NAMES.max(code_words / WORDS_FOR_A_NAME), code_words)?;
    let layout = load::lay_out(compiler.map().heap, target.width(), target.sizes())?;
    Ok(Box::new(Prompt { compiler, platform, layout, splitter: Splitter::default(), running: Vec::new() }))
}

impl Session for Prompt {
    fn manners(&self) -> Manners {
        Manners { prompt: "      ", streams_values: true, keeps_heap: false }
    }

    fn item_length(&self, text: &str) -> Option<usize> {
        self.splitter.item_length(text)
    }

    fn enter(&mut self, item: &Item) -> Result<Entry> {
        let width = self.platform.rom.image.width;
        let layout = self.layout;
        let mut script = Script::default();
        script.read(&item.source)?;
        script.check_width(width)?;
        match &script.statements[..] {
            [] => {}
            [Statement::Definition { name, form, text }] => {
                let check =
                    |compiler: &Compiler| load::check_cells(compiler.cells(), layout, width, &text.place());
                self.compiler.try_to_define(name, form, text, check)?;
                self.compiler.say(echo(name, item));
            }
            // A command that fails has changed nothing.
            [statement @ Statement::Command(command, _)]
                if !matches!(command, Command::Statistics(Statistics::Print)) =>
            {
                self.compiler.statement(statement)?;
            }
            statements => return self.enter_all(statements, item),
        }
        Ok(Entry { text: self.compiler.take_plain_answers().unwrap_or_default(), ..Entry::default() })
    }

    fn finish(&mut self, value: Option<&str>) -> Vec<String> {
        let running = std::mem::take(&mut self.running);
        if value.is_some() {
            return Vec::new();
        }
        self.compiler.write_again(&running);
        vec!["?".into()]
    }
}

impl Prompt {
    /// Works on a copy of the compiler, which is kept only if all goes well.
    fn enter_all(&mut self, statements: &[Statement], item: &Item) -> Result<Entry> {
        let width = self.platform.rom.image.width;
        let mut compiler = self.compiler.clone();
        compiler.resume();
        for statement in statements {
            compiler.statement(statement)?;
            if let Statement::Definition { name, text, .. } = statement {
                load::check_cells(compiler.cells(), self.layout, width, &text.place())?;
                compiler.say(echo(name, item));
            }
        }
        if let Some(text) = compiler.take_plain_answers() {
            self.compiler = compiler;
            return Ok(Entry { text, ..Entry::default() });
        }
        let program = compiler.finish();
        load::check_parts(&program, self.layout, width)?;
        let mut words = supply::control_words(&program, 0, width, [0; 3]);
        words.extend(load::words(&program.parts[0]));
        self.compiler = compiler;
        self.running = program.parts[1..].to_vec();
        Ok(Entry {
            program: Some(machine::compiled(program, &self.platform)),
            additions: Some(words),
            ..Entry::default()
        })
    }
}

/// A definition that was typed is answered with its name.
fn echo(name: &Name, item: &Item) -> String {
    let was_typed = name.span.is_in(&item.source) && !item.is_file;
    if was_typed { format!("{{{}}}\n", printable(&name.text)) } else { String::new() }
}
