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
    format!("{table}\n{used} of {size} words of {bits} bits\n")
}

/// The whole store, for Verilog's `$readmemh`.
pub fn memh(program: &Microprogram) -> String {
    let header = format!(
        "// rbeth control store, version 1: {} words of {} bits\n",
        program.store.len(),
        program.word_bits()
    );
    program.store.iter().fold(header, |text, &bits| text + &hex(program, bits) + "\n")
}
