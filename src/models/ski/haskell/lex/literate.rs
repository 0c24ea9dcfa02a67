//! Literate Haskell, in which all is comment that is not marked as code.

use std::sync::Arc;

use crate::text::{Result, Source};

/// The code of a file, with each line and column where it was. That is all of it, but in a .lhs file.
pub fn code_of(source: &Arc<Source>) -> Result<Arc<Source>> {
    if !source.has_extension("lhs") {
        return Ok(Arc::clone(source));
    }
    let mut code = String::new();
    let mut opened = None;
    for (start, line) in source.lines() {
        if opened.is_some() && line.starts_with("\\end{code}") {
            opened = None;
        } else if opened.is_some() {
            code += line;
        } else if line.trim() == "\\begin{code}" {
            opened = Some(source.span(start..start + line.len()));
        } else if let Some(rest) = line.strip_prefix('>') {
            code.push(' ');
            code += rest;
        }
        code.push('\n');
    }
    match opened {
        Some(span) => Err(span.error("this has no `\\end{code}`")),
        None if code.trim().is_empty() => Err(source
            .span(0..0)
            .error("this literate file has no code")
            .help("start each line of code with `>`, or give the file the extension .hs")),
        None => Ok(source.with_text(&code)),
    }
}
