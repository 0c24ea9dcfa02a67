//! Applies precedence to a chain of operators, by the shunting-yard method.

use super::Desugarer;
use crate::models::ski::haskell::ast::{Associativity, Fixity, Name, Piece};
use crate::text::{Diagnostic, Result, Span};

const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

/// A chain in postfix order: each operator comes after its operands.
pub fn postfix<'a, T>(pieces: &'a [Piece<T>], desugarer: &Desugarer) -> Result<Vec<&'a Piece<T>>> {
    let (mut ordered, mut waiting) = (Vec::new(), Vec::<(&Piece<T>, &Span, Fixity)>::new());
    for piece in pieces {
        match piece {
            Piece::Operand(_) => ordered.push(piece),
            Piece::Negate(span) => {
                if let Some((_, left, _)) =
                    waiting.last().filter(|(.., left)| left.precedence >= NEGATION.precedence)
                {
                    return Err(ambiguous(left, span));
                }
                waiting.push((piece, span, NEGATION));
            }
            Piece::Operator(name) => {
                let fixity = desugarer.fixity(name.text());
                while let Some(&(earlier, left, left_fixity)) = waiting.last() {
                    if !binds_first((left, left_fixity), (name, fixity))? {
                        break;
                    }
                    ordered.push(earlier);
                    waiting.pop();
                }
                waiting.push((piece, name, fixity));
            }
        }
    }
    ordered.extend(waiting.into_iter().rev().map(|(piece, ..)| piece));
    Ok(ordered)
}

fn binds_first((left_name, left): (&Name, Fixity), (name, right): (&Name, Fixity)) -> Result<bool> {
    match (left.associativity, right.associativity) {
        _ if left.precedence != right.precedence => Ok(left.precedence > right.precedence),
        (Associativity::Left, Associativity::Left) => Ok(true),
        (Associativity::Right, Associativity::Right) => Ok(false),
        _ => Err(ambiguous(left_name, name)),
    }
}

fn ambiguous(left: &Span, right: &Span) -> Diagnostic {
    right.error(format!("`{}` cannot follow `{}` without parentheses", right.text(), left.text()))
}
