//! Applies precedence to a chain of operators, by the shunting-yard method.

use super::ast::{Associativity, Fixity, Name, Piece};
use crate::text::{Diagnostic, Result, Span};

const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

/// An operator, or a negation, whose right operand is not complete yet.
struct Pending<'a, T> {
    piece: &'a Piece<T>,
    name: &'a Name,
    fixity: Fixity,
}

/// A chain in postfix order: each operator comes after its operands.
pub fn postfix<'a, T>(
    pieces: &'a [Piece<T>],
    mut fixity: impl FnMut(&'a Name) -> Result<Fixity>,
) -> Result<Vec<&'a Piece<T>>> {
    let mut ordered = Vec::new();
    let mut pending: Vec<Pending<T>> = Vec::new();
    for piece in pieces {
        match piece {
            Piece::Operand(_) => ordered.push(piece),
            Piece::Negate(name) => {
                if let Some(left) = pending.last()
                    && left.fixity.precedence >= NEGATION.precedence
                {
                    return Err(ambiguous(left.name, name));
                }
                pending.push(Pending { piece, name, fixity: NEGATION });
            }
            Piece::Operator(name) => {
                let right = Pending { piece, name, fixity: fixity(name)? };
                while let Some(left) = pending.last()
                    && binds_first(left, &right)?
                {
                    ordered.push(left.piece);
                    pending.pop();
                }
                pending.push(right);
            }
        }
    }
    ordered.extend(pending.into_iter().rev().map(|operator| operator.piece));
    Ok(ordered)
}

fn binds_first<T>(left: &Pending<T>, right: &Pending<T>) -> Result<bool> {
    if left.fixity.precedence != right.fixity.precedence {
        return Ok(left.fixity.precedence > right.fixity.precedence);
    }
    match (left.fixity.associativity, right.fixity.associativity) {
        (Associativity::Left, Associativity::Left) => Ok(true),
        (Associativity::Right, Associativity::Right) => Ok(false),
        _ => Err(ambiguous(left.name, right.name)),
    }
}

fn ambiguous(left: &Span, right: &Span) -> Diagnostic {
    right.error(format!("`{}` cannot follow `{}` without parentheses", right.text(), left.text()))
}
