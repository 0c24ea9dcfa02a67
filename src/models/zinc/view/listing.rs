//! What `rbeth compile` shows.

use crate::arch::Width;
use crate::models::zinc::program::Program;
use crate::text::printable;

/// Deeper code is indented no further.
const MAX_INDENT: usize = 24;

/// The simple machine's code is nested as in the paper, where a Reduce holds the code that it runs.
pub fn listing(program: &Program, width: Width) -> String {
    let mut text = String::new();
    let mut place = None;
    let mut continuations = Vec::new();
    for (number, line) in program.lines.iter().enumerate() {
        if let Some(function) = line.function.map(|function| &program.functions[function])
            && function.entry == line.address
        {
            let gap = if program.is_simple { "" } else { "\n" };
            text += &format!("{gap}{}:\n", printable(&function.name));
            place = None;
        }
        if place.replace(line.place) != Some(line.place) {
            let place = &program.places[line.place];
            text += &printable(
                format!("(* {}:{} *)  {}", place.file, place.line, place.text.replace('\t', " ")).trim_end(),
            );
            text += "\n";
        }
        let mut code = "  ".repeat(continuations.len().min(MAX_INDENT));
        match line.continuation {
            Some(continuation) if program.is_simple => {
                continuations.push(continuation);
                code += "Reduce(";
            }
            _ => code += &line.text,
        }
        let next = program.lines.get(number + 1).map(|next| next.address);
        while continuations.pop_if(|continuation| Some(*continuation) == next).is_some() {
            code += " )";
        }
        let row = format!(
            "  {}  {code:<36} {}",
            width.hex(line.address),
            line.subject.as_deref().unwrap_or_default()
        );
        text += &printable(row.trim_end());
        text += "\n";
    }
    text
}
