//! Arithmetic on constants, with the results that the generated code would have.

use super::tree::{Constant, Expr, ExprKind, Operator};
use super::types::Integer;
use crate::arch::isa::Condition;
use crate::arch::{Width, Word};

pub fn value(word: Word, is_signed: bool, width: Width) -> i64 {
    if is_signed { width.signed(word) } else { word.into() }
}

/// `None` for a division by zero.
pub fn binary(operator: Operator, a: Word, b: Word, width: Width) -> Option<Word> {
    let read = |word, is_signed| value(word, is_signed, width);
    let result = match operator {
        Operator::Add => a.wrapping_add(b),
        Operator::Subtract => a.wrapping_sub(b),
        Operator::Multiply => a.wrapping_mul(b),
        Operator::Divide { is_signed } => read(a, is_signed).checked_div(read(b, is_signed))? as Word,
        Operator::Remainder { is_signed } => read(a, is_signed).checked_rem(read(b, is_signed))? as Word,
        Operator::And => a & b,
        Operator::Or => a | b,
        Operator::Xor => a ^ b,
        Operator::ShiftLeft => a.checked_shl(b).unwrap_or(0),
        Operator::ShiftRight { is_signed } => (read(a, is_signed) >> b.min(width.bits())) as Word,
    };
    Some(result & width.mask())
}

/// Whether a jump is taken after `cmp a, b`, for the conditions that comparisons use.
pub fn compare(condition: Condition, a: Word, b: Word, width: Width) -> bool {
    match condition {
        Condition::Equal => a == b,
        Condition::NotEqual => a != b,
        Condition::Lower => a < b,
        Condition::LowerOrEqual => a <= b,
        Condition::Higher => a > b,
        Condition::HigherOrEqual => a >= b,
        Condition::Less => width.signed(a) < width.signed(b),
        Condition::LessOrEqual => width.signed(a) <= width.signed(b),
        Condition::Greater => width.signed(a) > width.signed(b),
        _ => width.signed(a) >= width.signed(b),
    }
}

pub fn convert(word: Word, to: Integer, width: Width) -> Word {
    if to == Integer::Bool {
        return (word != 0).into();
    }
    let unused = 32 - to.bits(width);
    let top = word << unused;
    let narrowed = if to.is_signed() { (top.cast_signed() >> unused).cast_unsigned() } else { top >> unused };
    narrowed & width.mask()
}

/// The value of an expression, if it is known before the program runs.
pub fn constant(expr: &Expr, width: Width) -> Option<Constant> {
    match &expr.kind {
        ExprKind::Number(number) => Some(Constant::number(*number)),
        ExprKind::Address(place) => address(place, width),
        ExprKind::Convert(operand)
            if expr.ty.as_integer().is_none_or(|to| to.bits(width) == width.bits()) =>
        {
            constant(operand, width)
        }
        ExprKind::Binary(operator @ (Operator::Add | Operator::Subtract), operands) => {
            let a = constant(&operands[0], width)?;
            let b = constant(&operands[1], width)?;
            let global = match (operator, a.global, b.global) {
                (_, global, None) | (Operator::Add, None, global) => global,
                (Operator::Subtract, a, b) if a == b => None,
                _ => return None,
            };
            Some(Constant { global, offset: binary(*operator, a.offset, b.offset, width)? })
        }
        _ => None,
    }
}

pub fn address(place: &Expr, width: Width) -> Option<Constant> {
    match &place.kind {
        ExprKind::Global(global) => Some(Constant { global: Some(*global), offset: 0 }),
        ExprKind::Member(record, offset) => Some(address(record, width)?.plus(*offset, width)),
        ExprKind::Deref(pointer) => constant(pointer, width),
        _ => None,
    }
}
