//! Reads one instruction.

use super::expr::{Expr, Role};
use super::register::{expect_register, register};
use crate::arch::Field;
use crate::arch::isa::{Condition, Control, Form, Instruction, Mnemonic, Mode, Operation, Special};
use crate::arch::opcodes::{NewInstruction, OpcodeMap};
use crate::text::Result;
use crate::text::tokens::Cursor;

pub struct Parsed {
    pub instruction: Instruction,
    /// Its second word, if it has one.
    pub extension: Option<Expr>,
}

struct Operand {
    mode: Mode,
    rs: u32,
    extension: Option<Expr>,
}

impl Operand {
    fn short(mode: Mode, rs: u32) -> Self {
        Self { mode, rs, extension: None }
    }

    fn long(mode: Mode, rs: u32, extension: Expr) -> Self {
        Self { mode, rs, extension: Some(extension) }
    }
}

pub fn mnemonics() -> impl Iterator<Item = &'static str> {
    Mnemonic::all().map(|(name, _)| name)
}

pub fn is_mnemonic(name: &str) -> bool {
    Mnemonic::named(name).is_some()
}

/// The instruction called `name`, if there is one.
pub fn parse(name: &str, cursor: &mut Cursor, here: i64, opcodes: &OpcodeMap) -> Result<Option<Parsed>> {
    if let Some(new) = opcodes.named(name) {
        return parse_new(new, cursor, here)
            .map(Some)
            .map_err(|error| error.help(format!("the microcode declares `{new}`")));
    }
    let one_word =
        |form, rd, rs| Ok(Some(Parsed { instruction: Instruction::new(form, rd, rs), extension: None }));
    let control = |control, rd, rs| one_word(Form::Control(control), rd, rs);
    let (operation, rd) = match Mnemonic::named(name) {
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
                return one_word(Form::Operand(operation, Mode::Register), rd, rd);
            }
            cursor.expect(",")?;
            (operation, rd)
        }
    };
    let span = cursor.span();
    let Operand { mode, rs, extension } = operand(cursor, here)?;
    if operation == Operation::St && !mode.is_memory() {
        return Err(span
            .error("`st` needs a memory operand, such as `[R1]`")
            .help("`ld` copies between registers"));
    }
    let extension = extension.map(|expr| expr.with_role(role(operation, mode)));
    Ok(Some(Parsed { instruction: Instruction::new(Form::Operand(operation, mode), rd, rs), extension }))
}

fn parse_new(new: &NewInstruction, cursor: &mut Cursor, here: i64) -> Result<Parsed> {
    let rd = if new.has_rd { expect_register(cursor)? } else { 0 };
    if new.has_rd && new.has_operand {
        cursor.expect(",")?;
    }
    let Operand { mode, rs, extension } =
        if new.has_operand { operand(cursor, here)? } else { Operand::short(Mode::Register, 0) };
    cursor.finish()?;
    let extension = extension.map(|expr| expr.with_role(role(Operation::Ld, mode)));
    Ok(Parsed { instruction: new.encode(mode, rd, rs), extension })
}

fn role(operation: Operation, mode: Mode) -> Role {
    match (operation, mode) {
        (Operation::Jump | Operation::Jsub, Mode::Immediate) => Role::JumpTarget,
        (Operation::St, Mode::Absolute) => Role::StoreAddress,
        (_, Mode::Absolute) => Role::LoadAddress,
        _ => Role::Value,
    }
}

fn operand(cursor: &mut Cursor, here: i64) -> Result<Operand> {
    if let Some(rs) = cursor.take(register) {
        return Ok(Operand::short(Mode::Register, rs));
    }
    if !cursor.eat("[") {
        return Ok(Operand::long(Mode::Immediate, 0, Expr::parse(cursor, here)?));
    }
    let operand = if let Some(rs) = cursor.take(register) {
        match cursor.rest() {
            [close, ..] if close.is("]") => Operand::short(Mode::Indirect, rs),
            // An instruction's length must not depend on a value, so only these spellings are short.
            [plus, one, close, ..]
                if plus.is("+") && (one.is("+") || one.span.text() == "1") && close.is("]") =>
            {
                cursor.skip(2);
                Operand::short(Mode::PlusOne, rs)
            }
            _ => Operand::long(Mode::Displaced, rs, displacement(cursor, here)?),
        }
    } else if cursor.eat("PC") {
        match cursor.rest() {
            [plus, index, ..] if plus.is("+") && register(index).is_some() => {
                cursor.skip(1);
                Operand::short(Mode::PcIndexed, expect_register(cursor)?)
            }
            _ => Operand::long(Mode::PcDisplaced, 0, displacement(cursor, here)?),
        }
    } else {
        Operand::long(Mode::Absolute, 0, Expr::parse(cursor, here)?)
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
