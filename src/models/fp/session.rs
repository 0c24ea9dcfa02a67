//! FP at the prompt. One machine lasts, with its lexicon, its code area and its constants.

use super::compile::{Compiler, default_code_words};
use super::parse::Parser;
use super::primitives::{PRIMITIVES, routine};
use super::program::Part;
use super::script::Script;
use super::syntax::Statement;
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
    Ok(Box::new(Prompt { compiler, platform, layout, running: Vec::new() }))
}

impl Session for Prompt {
    fn manners(&self) -> Manners {
        Manners { prompt: "      ", streams_values: true, keeps_heap: false }
    }

    /// An item is one statement. One that is wrong, or has ended a line without its `:`, is all the text.
    fn item_length(&self, text: &str) -> Option<usize> {
        let source = Source::new("", text);
        let mut parser = Parser::new(&source);
        let is_command = parser.ahead().starts_with(')');
        if parser.statement().is_ok() {
            return Some(parser.position());
        }
        let has_run_out = parser.position() == text.len() && !is_command;
        let code: String = text.lines().flat_map(|line| line.split('#').take(1)).collect();
        let is_open = code.contains(':')
            || code.matches(['{', '[', '(']).count() > code.matches(['}', ']', ')']).count()
            || code.trim_end().ends_with(['@', '&', '!', '|', '%']);
        if has_run_out && is_open { None } else { Some(text.len()) }
    }

    fn enter(&mut self, item: &Item) -> Result<Entry> {
        let width = self.platform.rom.image.width;
        let mut script = Script::default();
        script.read(&item.source)?;
        script.check_width(width)?;
        let mut compiler = self.compiler.clone();
        compiler.resume();
        for statement in &script.statements {
            compiler.statement(statement)?;
            if let Statement::Definition { name, text, .. } = statement {
                load::check_cells(compiler.cells(), self.layout, width, &text.place())?;
                if text.is_in(&item.source) && !item.is_file {
                    compiler.say(format!("{{{}}}\n", printable(&name.text)));
                }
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

    fn finish(&mut self, value: Option<&str>) -> Vec<String> {
        let running = std::mem::take(&mut self.running);
        if value.is_some() {
            return Vec::new();
        }
        self.compiler.write_again(&running);
        vec!["?".into()]
    }
}
