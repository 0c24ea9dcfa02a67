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
    let (mut outer, mut inner) = (Vec::new(), Open { sign: ' ', at: 0, so_far: None });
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
                let [gives_s, gives_k] = [s, k].map(|constant| core.apply(k, [constant]));
                let applies_to_s = core.apply(s, [i, gives_s]);
                core.apply(s, [applies_to_s, gives_k])
            }
            'S' | 's' => s,
            'K' | 'k' => k,
            'I' | 'i' => i,
            '0' | '1' => {
                let rest =
                    std::iter::from_fn(|| chars.next_if(|(_, c)| matches!(c, '0' | '1')).map(|(_, c)| c));
                std::iter::once(c).chain(rest).fold(i, |so_far, digit| {
                    let (function, arguments) =
                        if digit == '0' { (so_far, vec![s, k]) } else { (s, vec![core.apply(k, [so_far])]) };
                    core.apply(function, arguments)
                })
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
            let Some(enclosing) = outer.pop_if(|_| matches!(inner.sign, '`' | '*')) else { break };
            inner = enclosing;
        }
        inner.so_far = Some(term);
    }
    if outer.is_empty() { Ok(inner.so_far.unwrap_or(i)) } else { Err(unfinished(&inner)) }
}
