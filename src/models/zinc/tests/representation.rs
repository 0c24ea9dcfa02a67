//! The words of section 5's values, as the machine leaves them in RAM.

use super::load;
use crate::arch::Field;
use crate::arch::Word;
use crate::arch::map::Boot;

/// The header and the fields of the last global's block.
fn block(declarations: &str, bits: u32) -> Vec<Word> {
    let mut system = load(declarations, "0", &format!("word={bits}"));
    assert_eq!(system.run_on(&[]).error(), None);
    let peek = |address| system.machine.peek(address).unwrap();
    let block = peek(peek(system.settings.width().ram_base() + Boot::Constants.bits()));
    (block - 1..block + (peek(block - 1) >> 8)).map(peek).collect()
}

const SAME: &str = "fun same x = x ";

#[test]
fn a_variant_has_its_number_for_a_tag() {
    let colours = format!("{SAME} datatype t = A | B of int | C of int * int | D");
    assert_eq!(block(&format!("{colours} val v = C (same 5, ~1)"), 16), [0x0202, 0x2005, 0x1FFF]);
    assert_eq!(block(&format!("{colours} val v = B (same 0)"), 32), [0x0101, 0x2000_0000]);
    assert_eq!(block(&format!("{colours} val v = same D"), 32), [0x0003]);
}

#[test]
fn past_254_variants_the_number_is_the_first_field() {
    let last_of = |count: usize| {
        let variants: Vec<String> = (0..count).map(|number| format!("V{number} of int")).collect();
        block(&format!("{SAME} datatype t = {} val v = V{} (same 7)", variants.join(" | "), count - 1), 16)
    };
    assert_eq!(last_of(254), [0x0100 + 253, 0x2007]);
    assert_eq!(last_of(255), [0x0200, 0x2000 + 254, 0x2007]);
}

/// The paper's 02, 003, 0004 and 00005. The loader and the ROM must pad alike.
#[test]
fn strings_are_padded() {
    let padded: [(&str, &[Word]); 4] = [
        ("ab", &[0x01FF, 0x6162_0002]),
        ("a", &[0x01FF, 0x6100_0003]),
        ("abcd", &[0x02FF, 0x6162_6364, 0x0000_0004]),
        ("abc", &[0x02FF, 0x6162_6300, 0x0000_0005]),
    ];
    for (text, words) in padded {
        assert_eq!(block(&format!("{SAME} val v = same \"{text}\""), 32), words);
        assert_eq!(block(&format!("val v = \"{text}\" ^ \"\""), 32), words);
    }
}

#[test]
fn a_closure_is_its_code_and_then_its_values() {
    let closure = block(&format!("{SAME} fun make a b = same (fn x => a + b + x) val v = make 1 2"), 16);
    assert_eq!((closure[0], &closure[2..]), (0x0300 + 254, &[0x2001, 0x2002][..]));
}
