//! The compiler from pure Scheme to the MT machine's instructions: read, expand, lift, generate.

mod atoms;
mod datum;
mod expand;
mod generate;
mod library;
mod lift;
mod names;
mod primitives;
mod reader;
mod refusals;
mod tree;

use super::code::Line;
use crate::models::model::Input;
use crate::models::session::Item;
use crate::text::{Result, Source};
use expand::{Mode, Unit};
use names::Names;

/// The file's forms and then the expression, whose value is the program's. Without one, that is unspecified.
pub fn compile(input: &Input) -> Result<Vec<Line>> {
    let mut forms = Vec::new();
    let mut has_value = false;
    let mut end = Source::new("", "").end();
    if let Some(file) = &input.file {
        forms = reader::read(file)?;
        end = file.end();
    }
    if let Some(expression) = &input.expression {
        let more = reader::read(expression)?;
        has_value = !more.is_empty();
        forms.extend(more);
        end = expression.end();
    }
    compile_unit(&Unit { forms, has_value, mode: Mode::Program, end }, &mut Names::default())
}

fn compile_unit(unit: &Unit, names: &mut Names) -> Result<Vec<Line>> {
    // The top level has no label of its own, but its branches are named after this one.
    names.labels.fresh("start");
    let program = expand::expand(unit, names)?;
    let free = lift::lift(&program, unit.mode)?;
    Ok(generate::generate(&program, &free, unit.mode, &mut names.labels))
}

/// Compiles a prompt's items, each of which may use the labels and the globals of those before it.
#[derive(Clone, Default)]
pub struct Toplevel {
    names: Names,
}

impl Toplevel {
    /// The length of the first datum in some lines, unless it needs more of them.
    pub fn item_length(text: &str) -> Option<usize> {
        reader::first_length(text)
    }

    /// The value is that of the last form, but unspecified for a file or a definition.
    pub fn compile(&mut self, item: &Item) -> Result<Vec<Line>> {
        let forms = reader::read(&item.source)?;
        let unit = Unit { forms, has_value: !item.is_file, mode: Mode::Prompt, end: item.source.end() };
        compile_unit(&unit, &mut self.names)
    }
}
