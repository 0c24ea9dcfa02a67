//! A compiled graph for Graphviz.

use super::terms::Names;
use crate::arch::Word;
use crate::models::ski::{Definition, Graph, Role};
use crate::text::printable;

/// A DOT string that shows `text` as it is. Graphviz reads backslashes and entities in labels.
fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}

pub fn dot(graph: &Graph, names: &Names) -> String {
    let mut out =
        String::from("digraph program {\n  ordering=out;\n  node [shape=plain, fontname=\"monospace\"];\n");
    let edge = |from: &str, side: &str, word: Word, style: &str| match graph.cell(word) {
        Some(_) => format!("  {from} -> c{word:X}{style};\n"),
        None => format!("  {from}{side} [label={}];\n  {from} -> {from}{side};\n", quoted(&names.word(word))),
    };
    let shown = |definition: &Definition| definition.role != Role::Printer;
    for (number, definition) in graph.definitions.iter().enumerate().filter(|(_, it)| shown(it)) {
        out += &format!("  d{number} [label={}, shape=box];\n", quoted(&definition.name));
        out += &edge(&format!("d{number}"), "v", definition.word, "");
    }
    for (halves, address) in graph.cells.iter().zip((graph.base..).step_by(2)) {
        if !graph.owner_number(address).is_some_and(|owner| shown(&graph.definitions[owner])) {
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
