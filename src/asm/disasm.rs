//! Words back to source, such that assembling it gives the same words.

use crate::arch::image::Image;
use crate::arch::isa::{Control, Form, Instruction, Mode, Operation, Special};
use crate::arch::opcodes::{NewInstruction, OpcodeMap};
use crate::arch::{Field, Width, Word};

pub fn disassemble(image: &Image, opcodes: &OpcodeMap) -> String {
    let width = image.width;
    let mut out = format!("; {0}-bit words: assemble with --word {0}\n", width.bits());
    for (start, words) in image.segments() {
        out += &format!("\n        .org 0x{}\n", width.hex(start));
        let mut offset = 0;
        while offset < words.len() {
            let (text, length) =
                disassemble_one(width, opcodes, words[offset], words.get(offset + 1).copied());
            let shown: Vec<String> =
                words[offset..offset + length].iter().map(|&word| width.hex(word)).collect();
            out +=
                &format!("        {text:<28}; {}: {}\n", width.hex(start + offset as Word), shown.join(" "));
            offset += length;
        }
    }
    out
}

/// The instruction that starts with `first`, and how many words it takes. A word that the
/// assembler would not write for any instruction comes out as data.
pub fn disassemble_one(
    width: Width,
    opcodes: &OpcodeMap,
    first: Word,
    second: Option<Word>,
) -> (String, usize) {
    let read = |instruction| match opcodes.get(instruction) {
        Some(new) => new_text(new, instruction, second),
        None => text(instruction, second),
    };
    u16::try_from(first)
        .ok()
        .map(Instruction)
        .and_then(read)
        .unwrap_or_else(|| (format!(".word 0x{}", width.hex(first)), 1))
}

fn text(instruction: Instruction, second: Option<Word>) -> Option<(String, usize)> {
    let rd = instruction.rd();
    let rs = instruction.rs();
    let (operation, mode) = match instruction.form() {
        Form::Control(control) => return control_text(control, rd, rs).map(|text| (text, 1)),
        Form::Operand(operation, mode) => (operation, mode),
    };
    let operand = operand_text(mode, rs, second)?;
    let name = operation.name();
    let text = match operation {
        Operation::Jump => format!("{} {operand}", instruction.condition().name()),
        Operation::Jsub if rd != 0 => return None,
        Operation::Jsub => format!("{name} {operand}"),
        _ if operation.is_unary() && mode == Mode::Register && rd == rs => format!("{name} R{rd}"),
        _ => format!("{name} R{rd}, {operand}"),
    };
    Some((text, 1 + usize::from(mode.has_extension())))
}

fn new_text(new: &NewInstruction, instruction: Instruction, second: Option<Word>) -> Option<(String, usize)> {
    let mode = instruction.mode();
    let mut operands = Vec::new();
    if new.has_rd {
        operands.push(format!("R{}", instruction.rd()));
    } else if instruction.rd() != 0 {
        return None;
    }
    if new.has_operand {
        operands.push(operand_text(mode, instruction.rs(), second)?);
    } else if mode != Mode::Register || instruction.rs() != 0 {
        return None;
    }
    let text = format!("{} {}", new.name, operands.join(", "));
    Some((text.trim_end().into(), 1 + usize::from(mode.has_extension())))
}

fn operand_text(mode: Mode, rs: u32, second: Option<Word>) -> Option<String> {
    if !mode.uses_register() && rs != 0 {
        return None;
    }
    let e = if mode.has_extension() { format!("0x{:X}", second?) } else { String::new() };
    Some(match mode {
        Mode::Register => format!("R{rs}"),
        Mode::Immediate => e,
        Mode::Indirect => format!("[R{rs}]"),
        Mode::Absolute => format!("[{e}]"),
        Mode::PcIndexed => format!("[PC+R{rs}]"),
        Mode::Displaced => format!("[R{rs}+{e}]"),
        Mode::PcDisplaced => format!("[PC+{e}]"),
        Mode::PlusOne => format!("[R{rs}+1]"),
    })
}

fn control_text(control: Control, rd: u32, rs: u32) -> Option<String> {
    let name = control.name();
    match (control, Special::from_bits(rs)) {
        (Control::Illegal, _) => None,
        (Control::Put, Some(Special::Base)) => Some(format!("s_init R{rd}")),
        (Control::Get | Control::Put, special) => Some(format!("{name} R{rd}, {}", special?.name())),
        (Control::Push | Control::Pop | Control::Sread, _) => (rs == 0).then(|| format!("{name} R{rd}")),
        _ => (rd == 0 && rs == 0).then(|| name.into()),
    }
}
