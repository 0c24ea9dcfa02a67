//! The numbers of a program with types: literals, and the routines of roms/standard/big.s.

use num_bigint::{BigInt, Sign};

use super::Desugarer;
use crate::arch::data::{BIG_TAG_FROM_END, NIL, real_words};
use crate::arch::{Width, Word};
use crate::models::ski::core::Id;
use crate::models::ski::haskell::ast::{Foreign, Literal, Number, Slot, TypeKind};
use crate::models::ski::haskell::check::Dictionary;
use crate::text::{Result, Span};

/// The Int that has a number's last 64 bits.
fn wrapped(value: &BigInt) -> BigInt {
    let last = u64::try_from(value & BigInt::from(u64::MAX)).unwrap_or_default();
    last.cast_signed().into()
}

/// A literal as Rust reads a float.
fn decimal(literal: &Literal) -> String {
    match literal {
        Literal::Fraction { is_negative, digits, exponent } => {
            format!("{}{digits}e{exponent}", if *is_negative { "-" } else { "" })
        }
        Literal::Integer(value) => value.to_string(),
        Literal::Character(_) | Literal::Text(_) => String::new(),
    }
}

impl Desugarer<'_> {
    /// Its value, if its type is Int or Integer.
    fn integer_of(&mut self, number: &Number) -> Result<Option<BigInt>> {
        let dictionary = self.specialiser().dictionary(number.dictionary)?;
        Ok(match (&number.literal, self.specialiser().checker.base_type_of(&dictionary)) {
            (Literal::Integer(value), Some("Integer")) => Some(value.clone()),
            (Literal::Integer(value), Some("Int")) => Some(wrapped(value)),
            _ => None,
        })
    }

    /// Its word, if it is an integer that fits one.
    pub(super) fn small_number(&mut self, number: &Number) -> Result<Option<Word>> {
        Ok(self.integer_of(number)?.and_then(|value| self.small(&value)))
    }

    pub(super) fn number(&mut self, number: &Number, span: &Span) -> Result<Id> {
        if let Some(value) = self.integer_of(number)? {
            return Ok(self.integer(&value, span));
        }
        let dictionary = self.specialiser().dictionary(number.dictionary)?;
        match self.specialiser().checker.base_type_of(&dictionary) {
            Some("Double") => Ok(self.real(decimal(&number.literal).parse().unwrap_or(f64::NAN), span)),
            Some("Float") => Ok(self.real(decimal(&number.literal).parse().unwrap_or(f32::NAN).into(), span)),
            _ => self.converted(&number.literal, dictionary, span),
        }
    }

    /// A literal of any other type, by that type's own methods.
    fn converted(&mut self, literal: &Literal, mut dictionary: Dictionary, span: &Span) -> Result<Id> {
        let (magnitude, is_negative) = match literal {
            Literal::Fraction { is_negative, digits, exponent } => {
                let parts = vec![self.integer(digits, span), self.integer(&BigInt::from(*exponent), span)];
                let ratio = self.base_call("primDecimal", Vec::new(), parts, span)?;
                let magnitude =
                    self.base_call("fromRational", vec![dictionary.clone()], vec![ratio], span)?;
                dictionary = self.specialiser().checker.superclass(dictionary, 0)?;
                (magnitude, *is_negative)
            }
            Literal::Integer(value) => {
                let whole = self.integer(&value.magnitude().clone().into(), span);
                (
                    self.base_call("fromInteger", vec![dictionary.clone()], vec![whole], span)?,
                    value.sign() == Sign::Minus,
                )
            }
            Literal::Character(_) | Literal::Text(_) => {
                unreachable!("the checker has found it to be a number")
            }
        };
        if is_negative {
            self.base_call("negate", vec![dictionary], vec![magnitude], span)
        } else {
            Ok(magnitude)
        }
    }

    /// `(== number)`
    pub(super) fn is_number(&mut self, number: &Number, equality: Slot, span: &Span) -> Result<Id> {
        let equality = self.specialiser().dictionary(equality)?;
        let var = self.core.fresh();
        let operands = vec![self.core.var(var), self.number(number, span)?];
        let test = self.base_call("==", vec![equality], operands, span)?;
        Ok(self.core.lambda(&[var], test))
    }

    fn integer(&mut self, value: &BigInt, span: &Span) -> Id {
        if let Some(word) = self.small(value) {
            return self.core.word(word);
        }
        let limb_bits = u64::from(self.target.width.integers().ilog2());
        let magnitude = value.magnitude();
        let count = magnitude.bits().div_ceil(limb_bits);
        let header = 2 * count + u64::from(value.sign() == Sign::Minus);
        if header >= u64::from(self.target.width.integers()) {
            return self.missing(
                span.error("this number has too many digits for the machine").help("try --word 32"),
            );
        }
        let limb = |limb: u64| {
            (0..limb_bits).rfold(0, |word, bit| word << 1 | Word::from(magnitude.bit(limb * limb_bits + bit)))
        };
        let words: Vec<Word> = [header as Word].into_iter().chain((0..count).map(limb)).collect();
        self.big(&words, span)
    }

    fn real(&mut self, value: f64, span: &Span) -> Id {
        if self.target.width == Width::W16 { self.no_reals(span) } else { self.big(&real_words(value), span) }
    }

    fn no_reals(&mut self, span: &Span) -> Id {
        self.missing(
            span.error("this needs a Double or a Float, which only the 32-bit machine has")
                .help("try --word 32"),
        )
    }

    fn big(&mut self, words: &[Word], span: &Span) -> Id {
        let mut chain = self.key(NIL, span);
        for &word in words.iter().rev() {
            let word = self.core.word(word);
            chain = self.core.apply(word, [chain]);
        }
        let constructor = self.built_in("primBig", span);
        self.core.apply(constructor, [chain])
    }

    pub(super) fn big_cell(&mut self, span: &Span) -> Id {
        let head = self.built_in("data", span);
        let tag = self.core.word(self.target.width.integers() - BIG_TAG_FROM_END);
        self.core.apply(head, [tag])
    }

    pub(super) fn foreign(&mut self, Foreign { entity, is_c, ty, .. }: &Foreign, span: &Span) -> Id {
        if !is_c {
            let name = self.target.int_operation(entity);
            self.specialiser().limits_integers |= name != entity;
            return self.built_in(name, span);
        } else if self.target.width == Width::W16 && entity.starts_with("real_") {
            return self.no_reals(span);
        }
        let is_binary = ty
            .body
            .spine()
            .1
            .last()
            .is_some_and(|result| matches!(result.spine().0.kind, TypeKind::Function));
        let call = self.built_in(if is_binary { "primCall2" } else { "primCall1" }, span);
        let address = self.core.word(0);
        self.specialiser().routines.push((address, entity.clone()));
        self.core.apply(call, [address])
    }
}
