//! Lazy K, in any mixture of its four notations. Nesting takes no room on the host's stack.

use std::sync::Arc;

use super::core::{Core, Id};
use crate::text::tokens::unexpected_character;
use crate::text::{Result, Source};

/// Something that waits for terms: the whole program, a parenthesis, a backquote or a star.
struct Open {
    sign: char,
    at: usize,
    so_far: Option<Id>,
}

pub fn parse(source: &Arc<Source>, core: &mut Core, [s, k, i]: [Id; 3]) -> Result<Id> {
    let code = source.lines().flat_map(|(start, line)| {
        line.char_indices().take_while(|(_, c)| *c != '#').map(move |(at, c)| (start + at, c))
    });
    let mut chars = code.filter(|(_, c)| !c.is_whitespace()).peekable();
    let place = |at: usize| source.span(at..source.text.ceil_char_boundary(at + 1));
    let unfinished = |open: &Open| match open.sign {
        '(' => place(open.at).error("this `(` has no `)`"),
        sign => place(open.at).error(format!("this {sign} needs two terms after it")),
    };
    let mut outer = Vec::new();
    let mut inner = Open { sign: ' ', at: 0, so_far: None };
    while let Some((at, c)) = chars.next() {
        let mut term = match c {
            '(' | '`' | '*' => {
                outer.push(std::mem::replace(&mut inner, Open { sign: c, at, so_far: None }));
                continue;
            }
            ')' => match outer.pop() {
                Some(enclosing) if inner.sign == '(' => {
                    std::mem::replace(&mut inner, enclosing).so_far.unwrap_or(i)
                }
                Some(_) => return Err(unfinished(&inner)),
                None => return Err(place(at).error("this `)` has no `(`")),
            },
            // Iota, \x -> x S K, is S (S I (K S)) (K K).
            'i' if inner.sign == '*' => {
                let gives_s = core.apply(k, [s]);
                let gives_k = core.apply(k, [k]);
                let applies_to_s = core.apply(s, [i, gives_s]);
                core.apply(s, [applies_to_s, gives_k])
            }
            'S' | 's' => s,
            'K' | 'k' => k,
            'I' | 'i' => i,
            '0' | '1' => {
                let mut term = i;
                let mut next = Some((at, c));
                while let Some((_, digit)) = next {
                    term = if digit == '0' {
                        core.apply(term, [s, k])
                    } else {
                        let constant = core.apply(k, [term]);
                        core.apply(s, [constant])
                    };
                    next = chars.next_if(|(_, c)| matches!(c, '0' | '1'));
                }
                term
            }
            _ => {
                return Err(unexpected_character(c)
                    .at(&place(at))
                    .help("Lazy K has S K I ( ) ` * 0 1, and # for comments"));
            }
        };
        // A term may complete a backquote or a star, and that the one before it.
        while let Some(function) = inner.so_far {
            term = core.apply(function, [term]);
            if !matches!(inner.sign, '`' | '*') {
                break;
            }
            let Some(enclosing) = outer.pop() else { break };
            inner = enclosing;
        }
        inner.so_far = Some(term);
    }
    if outer.is_empty() { Ok(inner.so_far.unwrap_or(i)) } else { Err(unfinished(&inner)) }
}
