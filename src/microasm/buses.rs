//! Fits a word's transfers onto the buses, and refuses those that do not fit together.

use super::name::Name;
use crate::arch::Field;
use crate::arch::microword::{ABus, Address, Alu, BBus, Dest, Microword};
use crate::text::{Diagnostic, Result};

#[derive(Clone, Debug, PartialEq)]
pub enum Operand {
    /// A register, the stack or MARK, with each bus that it can drive.
    Wired(Option<ABus>, Option<BBus>),
    Memory(Address),
    Number(u64),
    /// A label, which stands for the internal combinator that starts there.
    Code(Name),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Single(Operand),
    Binary(Operand, Alu, Operand),
}

#[derive(Clone, Copy)]
pub enum Target {
    R0,
    Register(Dest),
    Memory(Address),
    Stack,
}

impl Operand {
    pub fn named(name: Name) -> Self {
        let b = BBus::named(&name.text).filter(|b| !matches!(b, BBus::Memory | BBus::Number | BBus::Code));
        match (ABus::named(&name.text), b) {
            (None, None) => Self::Code(name),
            (a, b) => Self::Wired(a, b),
        }
    }

    fn on_a(&self) -> Option<ABus> {
        match self {
            Self::Wired(a, _) => *a,
            _ => None,
        }
    }

    fn on_b(&self) -> Option<BBus> {
        match self {
            Self::Wired(_, b) => *b,
            Self::Memory(_) => Some(BBus::Memory),
            Self::Number(_) => Some(BBus::Number),
            Self::Code(_) => Some(BBus::Code),
        }
    }
}

impl Value {
    pub fn is_stack(&self) -> bool {
        matches!(self, Self::Single(Operand::Wired(_, Some(BBus::Pop | BBus::Sread))))
    }

    fn is_only(&self, a: ABus) -> bool {
        matches!(self, Self::Single(only) if only.on_a() == Some(a))
    }

    fn is_pc_plus_one(&self) -> bool {
        matches!(self, Self::Binary(pc, Alu::Add, Operand::Number(1)) if pc.on_a() == Some(ABus::Pc))
    }
}

#[derive(Default)]
pub struct Buses {
    result: Option<Value>,
    dest: Option<Dest>,
    address: Option<Address>,
    to_r0: bool,
    push: bool,
    /// `PC+1 -> PC` and `HP0 -> HP1`, which go by the address bus if the word has that address.
    by_address: Vec<SideEffect>,
}

struct SideEffect {
    address: Address,
    value: Value,
    dest: Dest,
}

fn conflict(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(format!("bus conflict: {cause}"))
}

impl Buses {
    pub fn is_idle(&self) -> bool {
        self.result.is_none() && self.by_address.is_empty()
    }

    /// Puts a value on the result bus.
    pub fn drive(&mut self, value: Value) -> Result<()> {
        let (Value::Single(last) | Value::Binary(_, _, last)) = &value;
        let (Value::Single(first) | Value::Binary(first, ..)) = &value;
        for operand in [first, last] {
            if let Operand::Memory(address) = operand {
                self.select(*address)?;
            }
        }
        if *self.result.get_or_insert_with(|| value.clone()) != value {
            return Err(conflict("two different values are on the result bus").help("use two words"));
        }
        Ok(())
    }

    pub fn transfer(&mut self, value: Value, target: Target) -> Result<()> {
        match target {
            Target::Register(dest @ Dest::Pc) if value.is_pc_plus_one() => {
                self.by_address.push(SideEffect { address: Address::Pc, value, dest })
            }
            Target::Register(dest @ Dest::Hp1) if value.is_only(ABus::Hp0) => {
                self.by_address.push(SideEffect { address: Address::Hp0, value, dest })
            }
            _ => self.by_result(value, target)?,
        }
        Ok(())
    }

    fn by_result(&mut self, value: Value, target: Target) -> Result<()> {
        self.drive(value)?;
        match target {
            Target::R0 => self.to_r0 = true,
            Target::Stack if self.push => return Err(conflict("the stack is pushed twice")),
            Target::Stack => self.push = true,
            Target::Register(dest) => self.load(dest)?,
            Target::Memory(address) => {
                self.select(address)?;
                self.load(Dest::Memory)?;
            }
        }
        Ok(())
    }

    fn load(&mut self, dest: Dest) -> Result<()> {
        match self.dest.replace(dest) {
            Some(other) => {
                Err(conflict(format_args!("{} and {} both take the result bus", other.name(), dest.name()))
                    .help("only R0 and the stack can take it beside another destination"))
            }
            None => Ok(()),
        }
    }

    fn select(&mut self, address: Address) -> Result<()> {
        match self.address.replace(address).filter(|other| *other != address) {
            Some(other) => Err(conflict(format_args!(
                "{} and {} both drive the address bus",
                other.name(),
                address.name()
            ))),
            None => Ok(()),
        }
    }

    /// The word, and the constant that it wants in its `next` field.
    pub fn into_word(mut self) -> Result<(Microword, Option<Operand>)> {
        let mut side_effect_written = false;
        for SideEffect { address, value, dest } in std::mem::take(&mut self.by_address) {
            if self.address == Some(address) {
                side_effect_written = true;
            } else {
                self.by_result(value, Target::Register(dest))?;
            }
        }
        let mut word = Microword {
            dest: self.dest.unwrap_or(Dest::None),
            to_r0: self.to_r0,
            address: self.address.unwrap_or(Address::Mar),
            push: self.push,
            ..Microword::decode(0)
        };
        let right = match self.result {
            Some(value) => route(value, &mut word)?,
            None => None,
        };
        if let Some(cause) = word.conflict() {
            return Err(conflict(cause));
        }
        let side_effect = match self.address {
            Some(Address::Pc) => "PC+1 -> PC",
            Some(Address::Hp0) => "HP0 -> HP1",
            _ => "",
        };
        if !side_effect.is_empty() && !side_effect_written {
            return Err(Diagnostic::new(format!(
                "using [{}] always does `{side_effect}` too",
                word.address.name()
            ))
            .help(format!("add `{side_effect}` to the word")));
        }
        Ok((word, right.filter(|operand| matches!(operand, Operand::Number(_) | Operand::Code(_)))))
    }
}

/// Sets the A, B and ALU fields. Returns what is on the B bus.
fn route(value: Value, word: &mut Microword) -> Result<Option<Operand>> {
    let (left, alu, right) = match value {
        Value::Single(only) if only.on_b().is_some() => (None, Alu::B, Some(only)),
        Value::Single(only) => (Some(only), Alu::A, None),
        Value::Binary(left, alu, right) => {
            let fits = left.on_a().is_some() && right.on_b().is_some();
            let commutes = matches!(alu, Alu::Add | Alu::And | Alu::Or | Alu::Xor);
            if !fits && commutes { (Some(right), alu, Some(left)) } else { (Some(left), alu, Some(right)) }
        }
    };
    let unwired = || {
        conflict("the ALU needs its left operand on the A bus and its right operand on the B bus")
            .help(format!("A carries {}", ABus::names().join(", ")))
            .help("B carries R0, PC, W0-W3, HP1, MAR, MAR2, Xs, memory, the stack and constants")
    };
    word.alu = alu;
    if let Some(left) = &left {
        word.a = left.on_a().ok_or_else(unwired)?;
    }
    if let Some(right) = &right {
        word.b = right.on_b().ok_or_else(unwired)?;
    }
    Ok(right)
}
