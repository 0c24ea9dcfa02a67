//! Groups a file's lines into the blocks that `.macro`, `.routine`, `.if` and its kin, and `.rept` open.

use std::rc::Rc;
use std::sync::Arc;

use crate::text::tokens::{Cursor, Token, tokenize};
use crate::text::{Result, Source, Span};

pub const MAX_NESTING: usize = 100;

pub struct Line {
    pub tokens: Vec<Token>,
    pub span: Span,
}

/// A block's line holds the tokens after its directive.
pub enum Block {
    Line(Line),
    Macro(Line, Rc<[Block]>),
    Routine(Line, Rc<[Block]>),
    If { condition: Condition, then: Vec<Block>, otherwise: Vec<Block> },
    Repeat(Line, Vec<Block>),
}

pub enum Condition {
    NotZero(Line),
    Defined(Line),
    Wanted(Line),
}

pub fn blocks(source: &Arc<Source>) -> Result<Vec<Block>> {
    let mut lines = Vec::new();
    for (offset, text) in source.lines() {
        let mut tokens = tokenize(source, offset, text, ';')?;
        let span = source.span(offset..offset + text.len());
        let mut cursor = Cursor::new(&tokens, &span);
        while cursor.label().is_some() {}
        // Labels before a block's directive become a line of their own.
        let labels = tokens.len() - cursor.rest().len();
        if labels > 0 && cursor.peek().is_some_and(|token| BRACKETS.iter().any(|name| token.is(name))) {
            lines.push(Line { tokens: tokens.drain(..labels).collect(), span: span.clone() });
        }
        lines.push(Line { tokens, span });
    }
    Ok(until(&mut lines.into_iter(), None, &[], 0)?.blocks)
}

pub const BRACKETS: [&str; 11] = [
    ".macro",
    ".routine",
    ".if",
    ".ifdef",
    ".ifwanted",
    ".rept",
    ".endm",
    ".endroutine",
    ".else",
    ".endif",
    ".endr",
];

struct Body {
    blocks: Vec<Block>,
    /// The directive that ended it.
    end: &'static str,
}

/// Reads blocks up to one of `ends`.
fn until(
    lines: &mut impl Iterator<Item = Line>,
    opened: Option<&Span>,
    ends: &[&str],
    depth: usize,
) -> Result<Body> {
    let mut blocks = Vec::new();
    while let Some(mut line) = lines.next() {
        let Some(bracket) =
            BRACKETS.into_iter().find(|name| line.tokens.first().is_some_and(|first| first.is(name)))
        else {
            blocks.push(Block::Line(line));
            continue;
        };
        let span = line.tokens.remove(0).span;
        if ends.contains(&bracket) {
            Cursor::new(&line.tokens, &span).finish()?;
            return Ok(Body { blocks, end: bracket });
        }
        if depth == MAX_NESTING {
            return Err(span.error(format!("blocks nest more than {MAX_NESTING} deep")));
        }
        let mut body = |ends: &[&str]| until(lines, Some(&span), ends, depth + 1);
        blocks.push(match bracket {
            ".macro" => Block::Macro(line, body(&[".endm"])?.blocks.into()),
            ".routine" => Block::Routine(line, body(&[".endroutine"])?.blocks.into()),
            ".rept" => Block::Repeat(line, body(&[".endr"])?.blocks),
            ".if" | ".ifdef" | ".ifwanted" => {
                let then = body(&[".endif", ".else"])?;
                let otherwise = if then.end == ".else" { body(&[".endif"])?.blocks } else { Vec::new() };
                let condition = match bracket {
                    ".if" => Condition::NotZero(line),
                    ".ifdef" => Condition::Defined(line),
                    _ => Condition::Wanted(line),
                };
                Block::If { condition, then: then.blocks, otherwise }
            }
            _ => return Err(span.error(format!("`{bracket}` has no block to end here"))),
        });
    }
    match opened {
        Some(span) => Err(span.error(format!("this block has no `{}`", ends[0]))),
        None => Ok(Body { blocks, end: "" }),
    }
}
