//! Patterns, which are read as expressions and then converted.

use super::Parser;
use crate::models::ski::haskell::ast::{
    Expr, ExprKind, Literal, Mention, Pattern, PatternKind, Piece, is_constructor, split_name,
};
use crate::text::Result;

fn is_tuple_constructor(expr: &Expr, size: usize) -> bool {
    matches!(&expr.kind, ExprKind::TupleSection(parts) if parts.len() == size && parts.iter().all(Option::is_none))
}

impl Parser<'_> {
    pub(super) fn patterns(&mut self, exprs: Vec<Expr>) -> Result<Vec<Pattern>> {
        exprs.into_iter().map(|expr| self.pattern(expr)).collect()
    }

    pub(super) fn pattern(&mut self, Expr { span, kind }: Expr) -> Result<Pattern> {
        let kind = match kind {
            ExprKind::Wildcard => PatternKind::Wildcard,
            ExprKind::Name if is_constructor(span.text()) => PatternKind::Constructor(Vec::new()),
            ExprKind::Name if split_name(span.text()).0.is_none() => {
                PatternKind::As(Pattern { span: span.clone(), kind: PatternKind::Wildcard }.into())
            }
            ExprKind::As(inner) => PatternKind::As(self.pattern(*inner)?.into()),
            ExprKind::Lazy(inner) => PatternKind::Lazy(self.pattern(*inner)?.into()),
            ExprKind::Strict(inner) => PatternKind::Strict(self.pattern(*inner)?.into()),
            ExprKind::Signed(inner, ty) => PatternKind::Signed(self.pattern(*inner)?.into(), ty),
            ExprKind::Record(head, fields)
                if matches!(head.kind, ExprKind::Name) && is_constructor(span.text()) =>
            {
                let (names, parts) = fields.into_iter().unzip();
                PatternKind::Record(names, self.patterns(parts)?)
            }
            ExprKind::Literal(literal) => PatternKind::Literal(literal),
            ExprKind::Apply(head, fields)
                if matches!(head.kind, ExprKind::Name) && is_constructor(span.text()) =>
            {
                PatternKind::Constructor(self.patterns(fields)?)
            }
            ExprKind::Apply(head, fields) if is_tuple_constructor(&head, fields.len()) => {
                PatternKind::Tuple(self.patterns(fields)?)
            }
            ExprKind::Tuple(parts) => PatternKind::Tuple(self.patterns(parts)?),
            ExprKind::List(parts) => PatternKind::List(self.patterns(parts)?),
            ExprKind::Infix(pieces) => self.infix_pattern(pieces)?,
            ExprKind::Apply(..) => {
                let advice = "a parameter with parts needs parentheses, as in `f (x : xs) = ...`";
                return Err(span.error("this is not a pattern").help(advice));
            }
            _ => return Err(span.error("this is not a pattern")),
        };
        if let PatternKind::Constructor(fields) = &kind
            && split_name(span.text()).0.is_none()
        {
            self.module.matched.push(Mention { name: span.clone(), arguments: fields.len() });
        }
        Ok(Pattern { span, kind })
    }

    fn infix_pattern(&mut self, mut pieces: Vec<Piece<Expr>>) -> Result<PatternKind> {
        if let [Piece::Operand(n), Piece::Operator(plus), Piece::Operand(k)] = &pieces[..]
            && let (ExprKind::Name, "+", ExprKind::Literal(Literal::Integer(k))) =
                (&n.kind, plus.text(), &k.kind)
        {
            let k = k.clone();
            let Piece::Operand(n) = pieces.remove(0) else { unreachable!("it has just been matched") };
            return Ok(PatternKind::Successor(self.pattern(n)?.into(), k));
        }
        Ok(PatternKind::Infix(self.pattern_pieces(pieces)?))
    }

    fn pattern_pieces(&mut self, pieces: Vec<Piece<Expr>>) -> Result<Vec<Piece<Pattern>>> {
        let mut pieces = pieces.into_iter();
        let mut converted = Vec::new();
        while let Some(piece) = pieces.next() {
            converted.push(match piece {
                Piece::Operand(expr) => Piece::Operand(self.pattern(expr)?),
                Piece::Operator(name) if is_constructor(name.text()) => {
                    self.module.matched.push(Mention { name: name.clone(), arguments: 2 });
                    Piece::Operator(name)
                }
                Piece::Operator(name) => {
                    return Err(name.error(format!(
                        "`{}` is not a constructor, so no pattern can have it",
                        name.text()
                    )));
                }
                Piece::Negate(span) => match pieces.next() {
                    Some(Piece::Operand(Expr { kind: ExprKind::Literal(literal), .. }))
                        if let Some(negative) = literal.negated() =>
                    {
                        Piece::Operand(Pattern { span, kind: PatternKind::Literal(negative) })
                    }
                    _ => return Err(span.error("in a pattern, only a number can be negated")),
                },
            });
        }
        Ok(converted)
    }
}
