//! The values that commands name: numbers, registers, words of memory and labels.

use crate::arch::Word;
use crate::machine::View;
use crate::machine::registers::Register;
use crate::system::Build;
use crate::text::{Diagnostic, Result, parse_number};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Constant(Word),
    Register(Register),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Direct(Value),
    /// `[value+offset]`
    Memory(Value, Word),
}

/// The word that a source function, a combinator or a ROM label stands for.
fn symbol(build: &Build, name: &str) -> Option<Word> {
    let image = &build.rom.image;
    if let Some((_, word)) = build.program.functions.iter().find(|(function, _)| function == name) {
        return Some(*word);
    }
    if let Some(export) = build.exports().iter().find(|export| export.name == name) {
        return Some(export.code);
    }
    // Names in C may differ in nothing but their letter case.
    let exact = image.labels.iter().find(|(_, label)| label == name);
    if let Some((address, _)) =
        exact.or_else(|| image.labels.iter().find(|(_, label)| label.eq_ignore_ascii_case(name)))
    {
        return Some(*address);
    }
    let mut predefined = image.width.symbols().into_iter();
    predefined.find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, word)| word)
}

impl Value {
    /// A bare number is hexadecimal if it is an address, as on the screen, and otherwise decimal.
    pub fn parse(text: &str, build: &Build, is_address: bool) -> Result<Self> {
        let (text, width) = (text.trim(), build.rom.image.width);
        if let Some(value) =
            Register::named(text).map(Self::Register).or(symbol(build, text).map(Self::Constant))
        {
            return Ok(value);
        }
        let (hexadecimal, decimal) = (u64::from_str_radix(text, 16).ok(), parse_number(text));
        let number = if is_address { hexadecimal.or(decimal) } else { decimal.or(hexadecimal) };
        // A negative number is written as the ROM has integers.
        let modulus =
            if build.rom.image.is_signed() { width.integers().into() } else { u64::from(width.mask()) + 1 };
        let negative = text.strip_prefix('-').and_then(parse_number);
        match (number, negative) {
            (Some(number), _) if number <= width.mask().into() => Ok(Self::Constant(number as Word)),
            (_, Some(size)) if size <= modulus / 2 => {
                Ok(Self::Constant(((modulus - size) % modulus) as Word))
            }
            (Some(_), _) | (_, Some(_)) => {
                Err(Diagnostic::new(format!("{text} does not fit a {}-bit word", width.bits())))
            }
            _ => Err(Diagnostic::new(format!(
                "`{text}` is not a register, a name or a number such as 42 or 0x802A"
            ))
            .suggest(text, Register::all().map(Register::name))),
        }
    }

    pub fn read(self, view: View) -> Word {
        match self {
            Self::Constant(word) => word,
            Self::Register(register) => view.state.registers[register],
        }
    }
}

impl Operand {
    pub fn parse(text: &str, build: &Build) -> Result<Self> {
        Self::beside(text, "", build)
    }

    /// One that is compared with another, or given to it. A number beside an address is one too.
    pub fn beside(text: &str, other: &str, build: &Build) -> Result<Self> {
        let holds_address = |register: Register| register.0 >= Register::HP0.0 && register != Register::CAUSE;
        let Some(inner) = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
            return Value::parse(text, build, Register::named(other.trim()).is_some_and(holds_address))
                .map(Self::Direct);
        };
        let (base, offset) = inner.split_once('+').unwrap_or((inner, "0"));
        match Value::parse(offset, build, true)? {
            Value::Constant(offset) => Ok(Self::Memory(Value::parse(base, build, true)?, offset)),
            Value::Register(_) => Err(Diagnostic::new("only a number can be added to an address")),
        }
    }

    pub fn address(self, view: View) -> Option<Word> {
        let Self::Memory(base, offset) = self else { return None };
        Some(base.read(view).wrapping_add(offset) & view.hardware.width().mask())
    }

    /// Its value, unless it names an address with no memory.
    pub fn read(self, view: View) -> Option<Word> {
        match self {
            Self::Direct(value) => Some(value.read(view)),
            Self::Memory(..) => view.state.peek(view.hardware, self.address(view)?),
        }
    }
}

type Relation = fn(&Word, &Word) -> bool;

const RELATIONS: [(&str, Relation); 7] = [
    ("==", Word::eq),
    ("!=", Word::ne),
    ("<=", Word::le),
    (">=", Word::ge),
    ("<", Word::lt),
    (">", Word::gt),
    ("=", Word::eq),
];

/// Comparisons of unsigned words, joined by `&&`.
#[derive(Clone, Debug)]
pub struct Condition(Vec<(Operand, Relation, Operand)>);

impl Condition {
    pub fn parse(text: &str, build: &Build) -> Result<Self> {
        let comparison = |text: &str| {
            let split =
                RELATIONS.iter().find_map(|(sign, relation)| Some((text.split_once(sign)?, *relation)));
            let ((left, right), relation) = split.ok_or_else(|| {
                Diagnostic::new(format!("`{}` compares nothing", text.trim())).help("write, say, R0 == 89")
            })?;
            Ok((Operand::beside(left, right, build)?, relation, Operand::beside(right, left, build)?))
        };
        text.split("&&").map(comparison).collect::<Result<_>>().map(Self)
    }

    pub fn holds(&self, view: View) -> bool {
        self.0.iter().all(|(left, relation, right)| {
            left.read(view).zip(right.read(view)).is_some_and(|(left, right)| relation(&left, &right))
        })
    }
}
