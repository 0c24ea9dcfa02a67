//! Standard ML at the prompt. One machine lasts, and each item's code is added to its program.

use std::cell::RefCell;

use super::code::{Linker, Room};
use super::compiler::Compiler;
use super::lambda::Statement;
use super::lower::operator_functions;
use super::sml::basis;
use super::sml::check::{Answer, Scope};
use super::sml::lex::{Kind, Lexer};
use super::{load, machine};
use crate::arch::Width;
use crate::models::model::{Platform, Target};
use crate::models::options::{Options, Translation};
use crate::models::session::{Entry, Item, Manners, Session};
use crate::text::{Diagnostic, Result, Source, with_room};

/// The words for code, constants and globals.
const NARROW_ROOM: u32 = 10_000;
const WIDE_ROOM: u32 = 1 << 21;

struct Prompt {
    compiler: Compiler,
    linker: Linker,
    platform: Platform,
    scope: Scope,
    running: Option<Running>,
    unfinished: RefCell<Unfinished>,
}

/// The lines of an item that have been read, so that a long one is not read again for each line.
#[derive(Default)]
struct Unfinished {
    text: String,
    open_brackets: i32,
}

/// An item that has been compiled, and has yet to end.
struct Running {
    /// What holds if it succeeds.
    scope: Scope,
    answers: Vec<Answer>,
    /// If it fails, the parts of the Basis that came with it may not have been evaluated.
    library: Vec<Statement>,
}

/// The names in `_primitive "name"`.
fn primitives(text: &str) -> impl Iterator<Item = &str> {
    text.split("_primitive").skip(1).filter_map(|rest| rest.split('"').nth(1))
}

pub fn open(file: Option<&Source>, target: &mut dyn Target, options: &Options) -> Result<Box<dyn Session>> {
    if options.translation == Translation::Simple {
        let error = Diagnostic::new("the simple translation has no table of globals, which the prompt needs");
        return Err(error.help("give an expression to `rbeth run -e` or `rbeth debug -e`"));
    }
    // The ROM cannot change later, so it gets every function that an item might call.
    let mut texts: Vec<&str> = basis::texts().collect();
    texts.extend(file.map(|file| file.text.as_str()));
    let mut wanted: Vec<String> = operator_functions().map(String::from).collect();
    wanted.extend(texts.into_iter().flat_map(primitives).map(String::from));
    let platform = target.link(&wanted)?;

    let room = if target.width() == Width::W16 { NARROW_ROOM } else { WIDE_ROOM };
    let linker = Linker::new(&platform, Room::Words(room), false)?;
    let (compiler, scope) = Compiler::new(target.width(), options.translation)?;
    Ok(Box::new(Prompt { compiler, linker, platform, scope, running: None, unfinished: RefCell::default() }))
}

impl Prompt {
    fn compile(&mut self, item: &Item) -> Result<Entry> {
        let compiler = &mut self.compiler;
        let end = item.source.end();
        let mut scope = self.scope.clone();
        let mut declarations = Vec::new();
        let bound = compiler.checker.program(&item.source, &mut scope, &mut declarations)?;
        let mut answers = Vec::new();
        if !item.is_file {
            answers = compiler.checker.answers(&bound, &scope.environment, &end, &mut declarations)?;
        }
        compiler.take_in_basis();
        self.running = Some(Running { scope, answers, library: compiler.library.clone() });
        let entry = compiler.translate(&declarations, &end);
        let warnings = std::mem::take(&mut compiler.warnings);

        let mut linker = self.linker.clone();
        compiler.link(&mut linker, entry)?;
        let program = &linker.program;
        let mut words = load::boot_words(program, self.platform.rom.image.width);
        words.extend(
            (program.base..).zip(program.words.iter().copied()).skip(self.linker.program.words.len()),
        );
        let compiled = machine::compiled(program.clone(), &self.platform);
        self.linker = linker;
        Ok(Entry { program: Some(compiled), additions: Some(words), warnings, ..Entry::default() })
    }
}

impl Session for Prompt {
    fn manners(&self) -> Manners {
        Manners { prompt: "> ", streams_values: false, keeps_heap: true }
    }

    /// An item ends at a `;` outside all brackets.
    fn item_length(&self, text: &str) -> Option<usize> {
        let mut known = self.unfinished.borrow_mut();
        if !text.starts_with(&known.text) {
            *known = Unfinished::default();
        }
        let start = known.text.len();
        let source = Source::new("", &text[start..]);
        let mut lexer = Lexer::new(&source);
        let mut open = known.open_brackets;
        let mut is_empty = start == 0;
        loop {
            let token = match lexer.token() {
                Ok(token) => token,
                Err(_) if lexer.is_at_end() => return None,
                Err(_) => return Some(text.len()),
            };
            match token.kind {
                Kind::End if is_empty => return Some(text.len()),
                Kind::End if text.ends_with('\n') => {
                    known.text += &text[start..];
                    known.open_brackets = open;
                    return None;
                }
                Kind::End => return None,
                Kind::Reserved("(" | "[" | "{" | "let" | "local" | "struct" | "sig" | "abstype") => open += 1,
                Kind::Reserved(")" | "]" | "}" | "end") => open -= 1,
                Kind::Reserved(";") if open <= 0 => return Some(start + token.span.range.end),
                _ => {}
            }
            is_empty = false;
        }
    }

    fn enter(&mut self, item: &Item) -> Result<Entry> {
        let entry = with_room(|| self.compile(item));
        if entry.is_err() {
            self.finish(None);
        }
        entry
    }

    fn finish(&mut self, value: Option<&str>) -> Vec<String> {
        let Some(Running { scope, answers, library }) = self.running.take() else { return Vec::new() };
        let Some(value) = value else {
            self.compiler.library = library;
            return Vec::new();
        };
        self.scope = scope;
        let mut values = value.lines();
        let line = |answer| match answer {
            Answer::Text(text) => text,
            Answer::AroundValue { before, after } => {
                format!("{before}{}{after}", values.next().unwrap_or_default())
            }
        };
        answers.into_iter().map(line).collect()
    }
}
