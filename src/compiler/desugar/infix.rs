//! Applies precedence to a chain of operators, by the shunting-yard method.

use super::Desugarer;
use crate::compiler::ast::{Associativity, Fixity, Piece};
use crate::compiler::core::Id;
use crate::text::{Result, Span};

fn fixity(operator: &str) -> Fixity {
    let (associativity, precedence) = match operator {
        "||" => (Associativity::Right, 2),
        "&&" => (Associativity::Right, 3),
        "==" | "/=" | "<" | "<=" | ">" | ">=" => (Associativity::None, 4),
        "+" | "-" => (Associativity::Left, 6),
        "*" => (Associativity::Left, 7),
        _ => (Associativity::Left, 9),
    };
    Fixity { associativity, precedence }
}

/// An operator that waits for its right operand.
struct Waiting<'a> {
    span: &'a Span,
    fixity: Fixity,
    /// The operator, applied to its left operand if it has one.
    function: Id,
}

impl<'a> Desugarer<'a> {
    pub(super) fn infix(&mut self, pieces: &'a [Piece]) -> Result<Id> {
        let mut waiting: Vec<Waiting> = Vec::new();
        let mut operand = None;
        for piece in pieces {
            match piece {
                Piece::Operand(expr) => operand = Some(self.expression(expr)?),
                Piece::Negate(span) => {
                    let fixity = fixity("-");
                    if let Some(left) =
                        waiting.last().filter(|left| left.fixity.precedence >= fixity.precedence)
                    {
                        return Err(ambiguous(left.span, span));
                    }
                    waiting.push(Waiting { span, fixity, function: self.built_in("negate", span) });
                }
                Piece::Operator(span) => {
                    let fixity = fixity(span.text());
                    while let Some(left) = waiting.last() {
                        if !binds_first(left, span, fixity)? {
                            break;
                        }
                        operand = Some(self.core.apply(left.function, operand));
                        waiting.pop();
                    }
                    let operator = self.name(span)?;
                    waiting.push(Waiting {
                        span,
                        fixity,
                        function: self.core.apply(operator, operand.take()),
                    });
                }
            }
        }
        let whole =
            waiting.iter().rfold(operand, |operand, left| Some(self.core.apply(left.function, operand)));
        Ok(whole.expect("the parser makes no empty chain"))
    }
}

fn binds_first(left: &Waiting, span: &Span, right: Fixity) -> Result<bool> {
    match (left.fixity.associativity, right.associativity) {
        _ if left.fixity.precedence != right.precedence => Ok(left.fixity.precedence > right.precedence),
        (Associativity::Left, Associativity::Left) => Ok(true),
        (Associativity::Right, Associativity::Right) => Ok(false),
        _ => Err(ambiguous(left.span, span)),
    }
}

fn ambiguous(left: &Span, right: &Span) -> crate::text::Diagnostic {
    right.error(format!("`{}` cannot follow `{}` without parentheses", right.text(), left.text()))
}
