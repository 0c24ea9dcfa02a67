//! The procedures whose calls become instructions in place.
//!
//! Where the library has one of the same name, that serves as its value and for other numbers of arguments.

use super::tree::{Expression, Form};
use crate::models::mt::code::Operation::{self, *};
use crate::text::Span;

#[derive(Clone, Copy)]
pub enum Primitive {
    /// An operation, and its number of operands.
    Plain(Operation, usize),
    /// See [`Form::OnReals`].
    OnReals(Operation, usize),
    /// Operations in turn, each with a constant second operand.
    With(&'static [(Operation, i32)]),
    /// Of two operands or more.
    Fold(Operation),
    Comparison(Operation),
    /// `cadr` and its kin.
    Path,
    List,
    ListWithTail,
    Raise,
    SpreadCall,
}

use Primitive::{Comparison, Fold, OnReals, Plain, With};

const PRIMITIVES: &[(&str, Primitive)] = &[
    ("cons", Plain(Cons, 2)),
    ("list", Primitive::List),
    ("cons*", Primitive::ListWithTail),
    ("+", Fold(Plus)),
    ("-", Fold(Minus)),
    ("*", Fold(Times)),
    ("/", Fold(Divide)),
    ("quotient", Plain(Quotient, 2)),
    ("remainder", Plain(Remainder, 2)),
    ("modulo", Plain(Modulo, 2)),
    ("=", Comparison(Equal)),
    ("<", Comparison(Less)),
    (">", Comparison(Greater)),
    ("<=", Comparison(AtMost)),
    (">=", Comparison(AtLeast)),
    ("1+", With(&[(Plus, 1)])),
    ("1-", With(&[(Minus, 1)])),
    ("zero?", With(&[(Equal, 0)])),
    ("positive?", With(&[(Greater, 0)])),
    ("negative?", With(&[(Less, 0)])),
    ("even?", With(&[(Remainder, 2), (Equal, 0)])),
    ("odd?", With(&[(Modulo, 2), (Equal, 1)])),
    ("not", Plain(Not, 1)),
    ("eqv?", Plain(IsSame, 2)),
    ("number?", Plain(IsNumber, 1)),
    ("exact-integer?", Plain(IsInteger, 1)),
    ("%real?", Plain(IsReal, 1)),
    ("symbol?", Plain(IsSymbol, 1)),
    ("string?", Plain(IsString, 1)),
    ("char?", Plain(IsCharacter, 1)),
    ("boolean?", Plain(IsBoolean, 1)),
    ("procedure?", Plain(IsFunction, 1)),
    ("eof-object?", Plain(IsEnd, 1)),
    ("null?", Plain(IsNull, 1)),
    ("pair?", Plain(IsPair, 1)),
    ("exact->inexact", Plain(Inexact, 1)),
    ("%sqrt", Plain(Sqrt, 1)),
    ("%exp", Plain(Exp, 1)),
    ("%log", Plain(Log, 1)),
    ("%sin", Plain(Sin, 1)),
    ("%cos", Plain(Cos, 1)),
    ("%tan", Plain(Tan, 1)),
    ("%asin", Plain(Asin, 1)),
    ("%acos", Plain(Acos, 1)),
    ("%atan", Plain(Atan, 2)),
    ("%inexact", OnReals(Inexact, 1)),
    ("%exact", OnReals(Exact, 1)),
    ("%floor", OnReals(Floor, 1)),
    ("%ceiling", OnReals(Ceiling, 1)),
    ("%round", OnReals(Round, 1)),
    ("%truncate", OnReals(Truncate, 1)),
    ("%power", OnReals(Power, 2)),
    ("symbol->string", Plain(SymbolToString, 1)),
    ("string->symbol", Plain(StringToSymbol, 1)),
    ("string->list", Plain(StringToList, 1)),
    ("list->string", Plain(ListToString, 1)),
    ("string->number", Plain(StringToNumber, 1)),
    ("number->string", Plain(NumberToString, 1)),
    ("char->integer", Plain(CharacterToInteger, 1)),
    ("integer->char", Plain(IntegerToCharacter, 1)),
    ("random", Plain(Random, 0)),
    ("symbol-collisions", Plain(Collisions, 0)),
    ("read", Plain(Read, 0)),
    ("write", Plain(Print, 1)),
    ("display", Plain(Display, 1)),
    ("error", Primitive::Raise),
    ("%error", Plain(Error, 1)),
    ("%spread", Primitive::SpreadCall),
];

pub fn names() -> impl Iterator<Item = &'static str> {
    PRIMITIVES.iter().map(|(name, _)| *name).chain(["car", "cdr", "cadr", "cddr", "caddr"])
}

/// The `ad` of `cadr`.
fn path(name: &str) -> Option<&str> {
    let letters = name.strip_prefix('c')?.strip_suffix('r')?;
    let is_path = (1..=4).contains(&letters.len()) && letters.chars().all(|c| c == 'a' || c == 'd');
    is_path.then_some(letters)
}

impl Primitive {
    pub fn named(name: &str) -> Option<Self> {
        if path(name).is_some() {
            return Some(Self::Path);
        }
        PRIMITIVES.iter().find(|(known, _)| *known == name).map(|(_, primitive)| *primitive)
    }

    pub fn fewest_operands(self) -> usize {
        match self {
            Plain(_, count) | OnReals(_, count) => count,
            Self::List => 0,
            With(_) | Self::Path | Self::Raise => 1,
            Fold(_) | Comparison(_) | Self::ListWithTail | Self::SpreadCall => 2,
        }
    }

    pub fn accepts(self, count: usize) -> bool {
        match self {
            Fold(Minus) => count >= 1,
            Fold(_) | Self::List | Self::ListWithTail | Self::Raise => count >= self.fewest_operands(),
            _ => count == self.fewest_operands(),
        }
    }

    /// The form for a call with operands that it [`accepts`](Self::accepts).
    pub fn applied(self, name: &str, mut operands: Vec<Expression>, span: &Span) -> Expression {
        let form = match self {
            // Subtraction from 0 would lose the sign of `(- 0.0)`.
            Fold(Minus) if operands.len() == 1 => {
                operands.push(Form::integer(-1).at(span));
                Form::Primitive(Times, operands)
            }
            Plain(operation, _) | Fold(operation) | Comparison(operation) => {
                Form::Primitive(operation, operands)
            }
            OnReals(operation, _) => Form::OnReals(operation, operands),
            With(steps) => {
                return steps.iter().fold(operands.remove(0), |operand, &(operation, constant)| {
                    Form::Primitive(operation, vec![operand, Form::integer(constant).at(span)]).at(span)
                });
            }
            Self::Path => {
                return path(name).unwrap_or_default().chars().rfold(operands.remove(0), |pair, letter| {
                    Form::Primitive(if letter == 'a' { Car } else { Cdr }, vec![pair]).at(span)
                });
            }
            Self::List => Form::list(operands, span),
            Self::ListWithTail => Form::List(operands),
            Self::Raise => Form::Primitive(Error, vec![Form::list(operands, span).at(span)]),
            Self::SpreadCall => {
                let callee = Box::new(operands.remove(0));
                Form::Spread { callee, list: Box::new(operands.remove(0)) }
            }
        };
        form.at(span)
    }
}

/// Whether an operation sets `flag` to its value.
pub fn sets_flag(operation: Operation) -> bool {
    let compares = matches!(operation, Equal | Less | Greater | AtMost | AtLeast | IsSame | Not);
    let tests_number = matches!(operation, IsNumber | IsInteger | IsReal);
    let tests_atom = matches!(operation, IsSymbol | IsString | IsCharacter | IsBoolean | IsFunction | IsEnd);
    compares || tests_number || tests_atom || matches!(operation, IsNull | IsPair)
}

/// Whether it matters when, and how often, an operation is done.
pub fn has_effect(operation: Operation) -> bool {
    matches!(operation, Read | Print | Display | Random)
}

/// Whether an operation can give a real when there was none before.
pub fn makes_real(operation: Operation) -> bool {
    let computes = matches!(operation, Inexact | Sqrt | Exp | Log | Sin | Cos | Tan | Asin | Acos | Atan);
    computes || matches!(operation, MakeReal | Read | StringToNumber)
}
