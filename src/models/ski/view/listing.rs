//! A compiled graph, for people and for Graphviz.

use super::names::Names;
use super::values;
use crate::arch::Word;
use crate::models::ski::core::Role;
use crate::text::printable;

/// Each definition that `main` reaches as `name = term`, a line each.
pub fn terms(names: &Names) -> String {
    let graph = &names.graph;
    let mut out = String::new();
    for definition in graph.definitions.iter().filter(|definition| definition.role == Role::Code) {
        let term = if definition.addresses.is_empty() {
            names.word(definition.word)
        } else {
            values::term(names, definition.word, &|address| graph.cell(address), usize::MAX)
        };
        out += &printable(&format!("{} = {term}", definition.name));
        out.push('\n');
    }
    out
}

/// A DOT string that shows `text` as it is. Graphviz reads backslashes and entities in labels.
fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}

pub fn dot(names: &Names) -> String {
    let graph = &names.graph;
    let mut out =
        String::from("digraph program {\n  ordering=out;\n  node [shape=plain, fontname=\"monospace\"];\n");
    let edge = |from: &str, side: &str, word: Word, style: &str| match graph.cell(word) {
        Some(_) => format!("  {from} -> c{word:X}{style};\n"),
        None => format!("  {from}{side} [label={}];\n  {from} -> {from}{side};\n", quoted(&names.word(word))),
    };
    let is_shown = |number: usize| graph.definitions[number].role != Role::Printer;
    for (number, definition) in graph.definitions.iter().enumerate() {
        if is_shown(number) {
            out += &format!("  d{number} [label={}, shape=box];\n", quoted(&definition.name));
            out += &edge(&format!("d{number}"), "v", definition.word, "");
        }
    }
    for (halves, address) in graph.cells.iter().zip((graph.base..).step_by(2)) {
        if !graph.owner_number(address).is_some_and(is_shown) {
            continue;
        }
        let cell = format!("c{address:X}");
        out += &format!("  {cell} [label=\"@\"];\n");
        for (&word, side) in halves.iter().zip(["l", "r"]) {
            let style =
                if names.definition(word).is_some() { " [style=dashed, constraint=false]" } else { "" };
            out += &edge(&cell, side, word, style);
        }
    }
    out + "}\n"
}
