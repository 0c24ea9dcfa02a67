//! `.instruction 24, mul Rd, x`: a new opcode, and how it is written in assembly.

use super::draft::Draft;
use crate::arch::isa::Mnemonic;
use crate::arch::microword::Selector;
use crate::arch::opcodes::{NewInstruction, OpcodeMap};
use crate::text::Result;
use crate::text::tokens::Cursor;

/// Reads what follows the opcode. The instruction starts at the draft's next word.
pub fn declare(draft: &mut Draft, opcode: u32, cursor: &mut Cursor) -> Result<()> {
    let (name, span) = cursor.name("the instruction's name")?;
    if name.starts_with(['.', '@']) {
        return Err(span.error("an instruction's name starts with a letter"));
    }
    if Mnemonic::named(name).is_some() {
        return Err(span.error(format!("`{name}` is already an instruction")).help("choose another name"));
    }
    for (other, at) in &draft.instructions {
        if other.name.eq_ignore_ascii_case(name) {
            return Err(span.error(format!("`{name}` is already an instruction, at {}", at.place())));
        }
        if other.opcode == opcode {
            return Err(span.error(format!(
                "opcode {opcode} is already `{}`, at {}",
                other.name,
                at.place()
            )));
        }
    }
    let has_rd = cursor.eat("Rd");
    let has_operand = cursor.peek().is_some();
    if has_operand && !((!has_rd || cursor.eat(",")) && cursor.eat("x")) {
        return Err(cursor.expected("the operands").help("they are `Rd, x`, `Rd`, `x` or none"));
    }
    let entry = draft.words.len() as u32;
    let instruction = NewInstruction { name: name.into(), opcode, has_rd, has_operand, entry };
    draft.instructions.push((instruction, span.clone()));
    Ok(())
}

pub fn link(draft: &Draft, addresses: &[u32]) -> Result<OpcodeMap> {
    let mut map = OpcodeMap::default();
    for (instruction, span) in &draft.instructions {
        if !draft.tables.iter().any(|table| table.value == Selector::Operation) {
            let error = span.error(format!("nothing leads to `{}`", instruction.name));
            return Err(error.help("a new instruction starts where a table `on operation` is branched on"));
        }
        map.define(NewInstruction { entry: addresses[instruction.entry as usize], ..instruction.clone() });
    }
    Ok(map)
}
