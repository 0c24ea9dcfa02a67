//! Reads one instruction.

use super::expr::Expr;
use crate::arch::Field;
use crate::arch::isa::{Condition, Control, Form, Instruction, Mode, Operation, Special};
use crate::text::Result;
use crate::text::tokens::{Cursor, Token};

#[derive(Clone, Copy)]
enum Mnemonic {
    Operation(Operation),
    Jump(Condition),
    Control(Control),
    /// `s_init Rd` is `put Rd, BASE`.
    StackInit,
}

fn table() -> impl Iterator<Item = (&'static str, Mnemonic)> {
    let operations = Operation::ALL.iter().filter(|&&operation| operation != Operation::Jump);
    let controls = Control::ALL.iter().filter(|&&control| control != Control::Illegal);
    (operations.map(|&operation| (operation.name(), Mnemonic::Operation(operation))))
        .chain(Condition::ALL.iter().map(|&condition| (condition.name(), Mnemonic::Jump(condition))))
        .chain(controls.map(|&control| (control.name(), Mnemonic::Control(control))))
        .chain([("s_init", Mnemonic::StackInit)])
}

fn mnemonic(name: &str) -> Option<Mnemonic> {
    table().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, mnemonic)| mnemonic)
}

pub fn mnemonics() -> impl Iterator<Item = &'static str> {
    table().map(|(name, _)| name)
}

pub fn is_mnemonic(name: &str) -> bool {
    mnemonic(name).is_some()
}

pub fn register_named(name: &str) -> Option<u32> {
    name.strip_prefix(['r', 'R'])?.parse().ok().filter(|number| *number < 16)
}

pub fn register(token: &Token) -> Option<u32> {
    register_named(token.name()?)
}

pub fn expect_register(cursor: &mut Cursor) -> Result<u32> {
    cursor.take(register).ok_or_else(|| cursor.expected("a register from R0 to R15"))
}

/// The instruction called `name`, if there is one, and its second word, if it has one.
pub fn parse(name: &str, cursor: &mut Cursor, here: i64) -> Result<Option<(Instruction, Option<Expr>)>> {
    let control = |control, rd, rs| Ok(Some((Instruction::new(Form::Control(control), rd, rs), None)));
    let (operation, rd) = match mnemonic(name) {
        None => return Ok(None),
        Some(Mnemonic::StackInit) => {
            return control(Control::Put, expect_register(cursor)?, Special::Base.bits());
        }
        Some(Mnemonic::Control(kind @ (Control::Push | Control::Pop | Control::Sread))) => {
            return control(kind, expect_register(cursor)?, 0);
        }
        Some(Mnemonic::Control(kind @ (Control::Get | Control::Put))) => {
            let rd = expect_register(cursor)?;
            cursor.expect(",")?;
            let special = cursor.take(|token| Special::named(token.name()?));
            let expected = || cursor.expected(&format!("one of {}", Special::names().join(", ")));
            return control(kind, rd, special.ok_or_else(expected)?.bits());
        }
        Some(Mnemonic::Control(kind)) => return control(kind, 0, 0),
        Some(Mnemonic::Jump(condition)) => (Operation::Jump, condition.bits()),
        Some(Mnemonic::Operation(Operation::Jsub)) => (Operation::Jsub, Condition::Always.bits()),
        Some(Mnemonic::Operation(operation)) => {
            let rd = expect_register(cursor)?;
            if operation.is_unary() && cursor.peek().is_none() {
                return Ok(Some((Instruction::new(Form::Operand(operation, Mode::Register), rd, rd), None)));
            }
            cursor.expect(",")?;
            (operation, rd)
        }
    };
    let span = cursor.span();
    let (mode, rs, extension) = operand(cursor, here)?;
    if operation == Operation::St && !mode.is_memory() {
        return Err(span
            .error("`st` needs a memory operand, such as `[R1]`")
            .help("`ld` copies between registers"));
    }
    Ok(Some((Instruction::new(Form::Operand(operation, mode), rd, rs), extension)))
}

fn operand(cursor: &mut Cursor, here: i64) -> Result<(Mode, u32, Option<Expr>)> {
    if let Some(rs) = cursor.take(register) {
        return Ok((Mode::Register, rs, None));
    }
    if !cursor.eat("[") {
        return Ok((Mode::Immediate, 0, Some(Expr::parse(cursor, here)?)));
    }
    let operand = if let Some(rs) = cursor.take(register) {
        match cursor.rest() {
            [close, ..] if close.is("]") => (Mode::Indirect, rs, None),
            // An instruction's length must not depend on a value, so only these spellings are short.
            [plus, one, close, ..]
                if plus.is("+") && (one.is("+") || one.span.text() == "1") && close.is("]") =>
            {
                cursor.skip(2);
                (Mode::PlusOne, rs, None)
            }
            _ => (Mode::Displaced, rs, Some(displacement(cursor, here)?)),
        }
    } else if cursor.eat("PC") {
        match cursor.rest() {
            [plus, index, ..] if plus.is("+") && register(index).is_some() => {
                cursor.skip(1);
                (Mode::PcIndexed, expect_register(cursor)?, None)
            }
            _ => (Mode::PcDisplaced, 0, Some(displacement(cursor, here)?)),
        }
    } else {
        (Mode::Absolute, 0, Some(Expr::parse(cursor, here)?))
    };
    cursor.expect("]")?;
    Ok(operand)
}

fn displacement(cursor: &mut Cursor, here: i64) -> Result<Expr> {
    match cursor.peek() {
        Some(sign) if sign.is("+") || sign.is("-") => Expr::parse(cursor, here),
        _ => Err(cursor.expected("`+` or `-` and a displacement")),
    }
}
