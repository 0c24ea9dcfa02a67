//! A control store as text.

use crate::arch::microprogram::Microprogram;
use crate::text::Table;

fn hex(program: &Microprogram, bits: u64) -> String {
    format!("{bits:0digits$X}", digits = program.word_bits().div_ceil(4) as usize)
}

/// Each word in use, in address order, beside its source.
pub fn listing(program: &Microprogram) -> String {
    let mut table = Table::new(4, ["address", "word", "label", "source"]);
    for (address, (&bits, note)) in program.store.iter().zip(&program.notes).enumerate() {
        if let Some(note) = note {
            let source = note.span.text().split_whitespace().collect::<Vec<_>>().join(" ");
            table.row([
                format!("{address:02X}"),
                hex(program, bits),
                program.name_of(address as u32),
                source,
            ]);
        }
    }
    let used = program.words_used();
    let size = program.store.len();
    let bits = program.word_bits();
    let mut text = format!("{table}\n{used} of {size} words of {bits} bits\n");
    for instruction in program.opcodes.iter() {
        text +=
            &format!("opcode {}, {instruction}, starts at {:02X}\n", instruction.opcode, instruction.entry);
    }
    text
}

/// The whole store, for Verilog's `$readmemh`. Version 2 has the map of new opcodes in its second line.
pub fn memh(program: &Microprogram) -> String {
    let version = if program.opcodes.is_empty() { 1 } else { 2 };
    let words = program.store.len();
    let mut text =
        format!("// rbeth control store, version {version}: {words} words of {} bits\n", program.word_bits());
    if version == 2 {
        text += &format!("// OPCODES = 128'h{:032X}\n", program.opcodes.bits());
    }
    for &bits in &program.store {
        text += &hex(program, bits);
        text.push('\n');
    }
    text
}
