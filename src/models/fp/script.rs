//! A text's statements, with those of the files that it loads in their places.

use std::collections::{BTreeSet, HashSet};
use std::path::Path;
use std::sync::Arc;

use super::parse;
use super::primitives::routine;
use super::syntax::{Atom, Command, Form, Kind, Name, Object, Piece, Statement};
use crate::arch::Width;
use crate::text::{Result, Source, Span, files};

const ONLY_AT_THE_PROMPT: &str = ")save works only where it is typed at the prompt";
const MAX_LOAD_DEPTH: usize = 16;
/// Files that each load the next twice can double the work at each level.
const MAX_LOADED_BYTES: usize = 64 << 20;

#[derive(Default)]
pub struct Script {
    pub statements: Vec<Statement>,
    loaded_bytes: usize,
}

/// The file of that name beside the one that loads it, or else with `.fp` added.
fn find(name: &Name) -> Result<Arc<Source>> {
    let folder = name.span.source.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
    let candidates = [name.text.clone(), format!("{}.fp", name.text)].map(|name| folder.join(name));
    let path = candidates.iter().find(|path| files::is_file(path)).unwrap_or(&candidates[0]);
    Source::read(path).map_err(|error| error.at(&name.span))
}

fn has_real(object: Option<&Object>) -> bool {
    object.is_some_and(|pieces| pieces.iter().any(|piece| matches!(piece, Piece::Atom(Atom::Real(_)))))
}

impl Script {
    pub fn read(&mut self, source: &Arc<Source>) -> Result<()> {
        self.read_nested(source, 0)
    }

    fn read_nested(&mut self, source: &Arc<Source>, depth: usize) -> Result<()> {
        for statement in parse::statements(source)? {
            match statement {
                Statement::Command(Command::Load(_), span) if depth == MAX_LOAD_DEPTH => {
                    let error = span.error(format!(")load nests more than {MAX_LOAD_DEPTH} deep"));
                    return Err(error.help("does a file load itself?"));
                }
                Statement::Command(Command::Load(name), span) => {
                    let file = find(&name)?;
                    // Even an empty file takes time to open.
                    self.loaded_bytes += file.text.len().max(4096);
                    if self.loaded_bytes > MAX_LOADED_BYTES {
                        return Err(span.error("the loaded files come to more than the limit of 64 MB"));
                    }
                    self.read_nested(&file, depth + 1)?;
                }
                Statement::Command(Command::Save(_), span) if source.path.is_some() => {
                    return Err(span.error(ONLY_AT_THE_PROMPT));
                }
                statement => self.statements.push(statement),
            }
        }
        Ok(())
    }

    fn forms(&self) -> impl Iterator<Item = &Form> {
        let wholes = self.statements.iter().filter_map(|statement| match statement {
            Statement::Definition { form, .. } | Statement::Application { form, .. } => Some(form),
            Statement::Command(..) => None,
        });
        wholes.flat_map(Form::all)
    }

    /// Where a real can first arise.
    fn first_real(&self) -> Option<&Span> {
        let in_form = self.forms().find(|form| match &form.kind {
            Kind::Primitive(primitive) => primitive.gives_real,
            Kind::Constant(object) => has_real(object.as_ref()),
            _ => false,
        });
        let in_argument = self.statements.iter().find_map(|statement| match statement {
            Statement::Application { argument, text, .. } if has_real(argument.as_ref()) => Some(text),
            _ => None,
        });
        in_form.map(|form| &form.span).or(in_argument)
    }

    pub fn check_width(&self, width: Width) -> Result<()> {
        match self.first_real() {
            Some(span) if width == Width::W16 => {
                Err(span.error("reals need a machine of 32 bits").help("try --word 32"))
            }
            _ => Ok(()),
        }
    }

    /// A command that only compiles or debugs a program must write no file.
    pub fn check_saves_nothing(&self) -> Result<()> {
        for statement in &self.statements {
            if let Statement::Command(Command::Save(_), span) = statement {
                return Err(span.error(ONLY_AT_THE_PROMPT));
            }
        }
        Ok(())
    }

    /// The ROM's routines that are linked only if they are wanted.
    pub fn routines(&self) -> Vec<String> {
        let mut wanted = BTreeSet::new();
        for form in self.forms() {
            match form.kind {
                Kind::Primitive(primitive) => wanted.extend([primitive.routine]),
                Kind::Selector(_) => wanted.extend([routine::SELECT, routine::SELECT_FROM_END]),
                _ => {}
            }
        }
        if self.statements.iter().any(|statement| matches!(statement, Statement::Application { .. })) {
            wanted.insert(routine::PRINTER);
        }
        if self.first_real().is_some() {
            wanted.insert(routine::REALS);
        }
        wanted.into_iter().map(String::from).collect()
    }

    /// How many functions it names.
    pub fn names(&self) -> usize {
        let used = self
            .forms()
            .filter_map(|form| if let Kind::Function(name) = &form.kind { Some(name) } else { None });
        let defined = self.statements.iter().filter_map(|statement| match statement {
            Statement::Definition { name, .. } => Some(name),
            _ => None,
        });
        used.chain(defined).map(|name| &name.text).collect::<HashSet<_>>().len()
    }
}
