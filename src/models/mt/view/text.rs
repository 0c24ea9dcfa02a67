//! S-expressions as text, for messages and the debugger. What a program prints is the ROM's work.

use super::memory::{Memory, Sexp};
use crate::arch::Word;
use crate::models::mt::program::tag;
use crate::models::options::Space;

const ERROR_BYTES: usize = 400;
/// Where the length of the text stands in a symbol, and in a row of the function table.
const SYMBOL_LENGTH: Word = 1;
const FUNCTION_LENGTH: Word = 3;
const LIMB_BITS: u32 = 30;

impl Memory<'_> {
    /// Of about `limit` bytes at most.
    pub fn text(self, sexp: Sexp, limit: usize) -> String {
        let mut text = String::new();
        self.write(sexp, limit, &mut text);
        text
    }

    fn heap(self, address: Word) -> Sexp {
        self.get(Space::Heap, address).unwrap_or(Sexp { tag: tag::UNSET, car: 0, cdr: 0 })
    }

    /// Each level writes a bracket, so the limit bounds the depth too.
    fn write(self, sexp: Sexp, limit: usize, text: &mut String) {
        if sexp.tag != tag::LIST {
            *text += &self.atom(sexp, limit);
            return;
        }
        let mut rest = sexp;
        let mut separator = '(';
        while rest.tag == tag::LIST {
            text.push(separator);
            separator = ' ';
            if text.len() >= limit {
                *text += "...)";
                return;
            }
            crate::text::deep(|| self.write(self.heap(rest.car), limit, text));
            rest = self.heap(rest.cdr);
        }
        if rest.tag != tag::NIL {
            *text += " . ";
            *text += &self.atom(rest, limit);
        }
        text.push(')');
    }

    fn atom(self, sexp: Sexp, limit: usize) -> String {
        let Sexp { tag, car, cdr } = sexp;
        match tag {
            tag::INTEGER => car.cast_signed().to_string(),
            tag::LARGE => self.large(sexp),
            tag::REAL => format!("{:?}", f64::from_bits(u64::from(car) << 32 | u64::from(cdr))),
            tag::NIL => "()".into(),
            tag::FALSE => "#f".into(),
            tag::TRUE => "#t".into(),
            tag::SYMBOL => self.counted_text(car, SYMBOL_LENGTH, limit),
            tag::STRING => format!("{:?}", self.counted_text(car, SYMBOL_LENGTH, limit)),
            tag::CHARACTER => match char::from_u32(car) {
                Some(character) if car > u32::from(b' ') => format!("#\\{character}"),
                _ => format!("#\\x{car:x}"),
            },
            tag::FUNCTION => format!("#<procedure {}>", self.counted_text(car, FUNCTION_LENGTH, limit)),
            tag::VOID => "#<unspecified>".into(),
            tag::END => "#<eof>".into(),
            tag::ENV => format!("#<env {car}>"),
            tag::CONT => format!("#<cont {}>", self.program.address_name(car)),
            _ if (tag::TAIL..2 * tag::TAIL).contains(&tag) => {
                format!("#<still to print {}>", self.text(Sexp { tag: tag - tag::TAIL, ..sexp }, limit))
            }
            _ => "#<unset>".into(),
        }
    }

    /// The first word has the sign, and the limbs follow from the lowest.
    fn large(self, sexp: Sexp) -> String {
        let word = |index: Word| self.heap(sexp.car.wrapping_add(index)).car;
        if sexp.cdr > 1 + u128::BITS / LIMB_BITS {
            return format!("#<an integer of over {} bits>", u64::from(sexp.cdr - 2) * u64::from(LIMB_BITS));
        }
        let magnitude =
            (1..sexp.cdr).rfold(0, |high: u128, index| high << LIMB_BITS | u128::from(word(index)));
        format!("{}{magnitude}", if word(0) % 2 == 1 { "-" } else { "" })
    }

    /// What Scheme's `error` was given. Up to the message, which is the first string, texts have no quotes.
    pub fn error_text(self, mut list: Sexp) -> String {
        let mut text = String::new();
        let mut has_message = false;
        while list.tag == tag::LIST && text.len() < ERROR_BYTES {
            let part = self.heap(list.car);
            if !text.is_empty() {
                text.push(' ');
            }
            if part.tag == tag::STRING && !has_message {
                text += &self.counted_text(part.car, SYMBOL_LENGTH, ERROR_BYTES);
                has_message = true;
            } else {
                text += &self.text(part, ERROR_BYTES);
            }
            list = self.heap(list.cdr);
        }
        text
    }

    /// `1 argument, and takes at least 2`
    pub fn arity_text(self, function: Sexp, given: Word) -> Option<String> {
        let parameters = self.word(function.car, 1)?;
        let at_least = if self.word(function.car, 2)? == 0 { "" } else { "at least " };
        let plural = if given == 1 { "" } else { "s" };
        Some(format!("{given} argument{plural}, and takes {at_least}{parameters}"))
    }
}
