//! The messages of ROMs and microprograms, whose `{fields}` stand for the machine's state.

use super::load::System;
use crate::arch::Width;
use crate::machine::registers::Register;
use crate::models::{Detail, Question};
use crate::text::grouped;

/// Replaces each `{name}` that it knows. docs/assembler.md lists the names.
pub fn fill(system: &System, template: &str) -> String {
    let mut parts = template.split('{');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        if let Some((name, rest)) = part.split_once('}')
            && let Some(value) = field(system, &name.to_lowercase())
        {
            text += &value;
            text += rest;
        } else {
            text.push('{');
            text += part;
        }
    }
    text
}

fn field(system: &System, name: &str) -> Option<String> {
    let view = system.view();
    let width = view.width();
    let by_width = |narrow: &str, wide: &str| if width == Width::W16 { narrow } else { wide }.to_owned();
    let (smallest, largest) = width.integer_range(system.build.rom.image.is_signed());
    Some(match name {
        "heap" => grouped(system.heap_cells()),
        "stack area" => grouped(system.layout.stack_words),
        "smallest" => smallest.to_string(),
        "largest" => largest.to_string(),
        "wider" => by_width("try --word 32", "no machine is wider"),
        "more heap" if system.settings.max_heap.is_some() => {
            by_width("try --word 32, or a larger --max-heap", "try a larger --max-heap")
        }
        "more heap" => by_width("try --word 32, or a larger --heap", "try a larger --heap"),
        "more stack" => by_width("try --word 32, or a smaller --heap", "try a larger --ram"),
        "more ram" => by_width("try --word 32", "try a larger --ram"),
        "ir" => Width::W16.hex(view.register(Register::IR)),
        _ => match name.split_once(' ') {
            Some((kind, register)) => {
                let word = view.register(Register::named(register)?);
                system.model().explain(Question::Field { kind, word }, view)?
            }
            None => system.model().show(view.register(Register::named(name)?), Detail::Message, view),
        },
    })
}
