use proptest::prelude::*;

use super::formats::{self, Format};
use super::instruction::mnemonics;
use super::{Environment, assemble, disassemble};
use crate::arch::Width;
use crate::arch::image::Image;
use crate::arch::opcodes::OpcodeMap;
use crate::testing::seeded;
use crate::text::{Result, Source};

fn image(text: &str, width: Width) -> Result<Image> {
    let environment = Environment {
        wanted: &[],
        width,
        combinators: Vec::new(),
        opcodes: OpcodeMap::default(),
        include: &|_, name| Source::read(name.as_ref()),
        compile_c: crate::cc::compile,
    };
    assemble(&Source::new("test.s", text), &environment).map(|assembly| assembly.image)
}

fn words(text: &str) -> Vec<u32> {
    image(text, Width::W16).unwrap_or_else(|error| panic!("{error}")).words.into_values().collect()
}

#[test]
fn ifdef_sees_the_names_above_it() {
    let test = |name: &str| format!(".ifdef {name}\n.word 1\n.else\n.word 0\n.endif\n");
    let tests = ["zero", "ABOVE", "halt", "below", "never"].map(test).concat();
    assert_eq!(words(&format!("ZERO = 0\nabove:\n{tests}below:")), [1, 1, 1, 0, 0]);
}

/// The words are encoded by hand from docs/instruction-set.md.
#[test]
fn table_7_assembles_as_printed() {
    let source = "sread R13\njpn lacks\nld R0, [R13+1]\nredex\npop R13\nst R0, [R13+1]\nsread R13\njpn lacks\n\
                  push R0\nld R0, [R13+1]\nredex\npop R14\npop R13\nadd R0, R14\nld R14, 0x4027\nst R14, [R13]\n\
                  st R0, [R13+1]\nret_comb\nlacks: pop R13\nret";
    let expected = [
        0x07D0, 0xB110, 21, 0x170D, 0x0100, 0x06D0, 0x1F0D, 0x07D0, 0xB110, 21, 0x0500, 0x170D, 0x0100,
        0x06E0, 0x06D0, 0x200E, 0x11E0, 0x4027, 0x1AED, 0x1F0D, 0x0200, 0x06D0, 0x0300,
    ];
    assert_eq!(words(source), expected);
    assert_eq!(words(&source.to_uppercase()), expected);
}

#[test]
fn expressions_data_and_blocks() {
    let cases: &[(&str, &[u32])] = &[
        (
            ".word 1 + 2 * 3, (1 + 2) * 3, -1, ~0xFF00 & 0xFFF, 1 << 4 | 1, 7 / 2, 7 % 2",
            &[7, 9, 0xFFFF, 0xFF, 17, 3, 1],
        ),
        (".word 4027h, 0b101, 'a', '\\n', 1_000, 2 < 3, $", &[0x4027, 5, 97, 10, 1000, 1, 6]),
        ("a = b + 1\n.word a\n.equ b, end\nend:", &[2]),
        (".string \"a;b\"", &[97, 59, 98, 0]),
        (".macro twice n\n.word n * 2\n.endm\ntwice 1 + 1", &[4]),
        (".macro here\n@at: .word @at\n.endm\nhere\nhere", &[0, 1]),
        ("a: .word @x\n@x:\nb: .word @x\n@x:", &[1, 2]),
        (".if WIDTH == 16\n.word 1\n.else\n.word 2\n.endif", &[1]),
        ("at: .rept 2\n.word $ + at\n.endr", &[0, 1]),
        (".space 3\n.word $", &[3]),
    ];
    for (source, expected) in cases {
        assert_eq!(words(source), *expected, "{source}");
    }
}

#[test]
fn mistakes_are_named_with_their_line() {
    let deep = format!(".word {}1", "(".repeat(10_000));
    let cases = [
        ("ld R0, 65536", "does not fit a 16-bit word"),
        ("ld R0, [R1-32769]", "does not fit a 16-bit word"),
        ("ld R16, 0", "a register from R0 to R15"),
        ("st R0, R1", "needs a memory operand"),
        ("reddex", "did you mean `redex`"),
        ("jpa nowhere", "`nowhere` is not defined"),
        ("x: x:", "already defined"),
        ("r1: ret", "is a register"),
        ("x = x", "in terms of itself"),
        (".word 1 / 0", "division by zero"),
        (".word 1 << 70", "overflows"),
        (".org 0x10000", "does not fit an address"),
        (".org 0xFF00\n.word 1", "neither ROM nor RAM"),
        (".word 1\n.org 0\n.word 2", "already filled"),
        (".export \"f\", 1\nret", "must start between 6000 and 7FFF"),
        (".macro m\nm\n.endm\nm", "nest more than"),
        (".rept 100000\n.rept 100000\n.endr\n.endr", "expands to more than"),
        (".macro m a\n.endm\nm", "takes 1 arguments"),
        (".if 1", "has no `.endif`"),
        (".count x", "no instruction follows"),
        (".category total", "counts `total` itself"),
        (&deep, "nests more than"),
    ];
    for (source, cause) in cases {
        let error = image(source, Width::W16).unwrap_err().to_string();
        assert!(error.contains(cause) && error.contains("test.s:"), "{cause}: {error}");
    }
}

#[test]
fn formats_keep_word_addresses_and_zero_words() {
    let image = image(".org 0x6000\n.word 0x1234, 0", Width::W16).unwrap();
    assert_eq!(formats::write(&image, Format::Ihex), b":046000001234000056\n:00000001FF\n");
    assert!(formats::write(&image, Format::Memh).ends_with(b"\n@6000\n1234\n0000\n"));
    let bin = b"BETH\x01\x10\0\0\0\x01\0\0\x60\0\0\0\0\x02\x12\x34\0\0";
    assert_eq!(formats::write(&image, Format::Bin), bin);
    assert!((4..bin.len()).all(|length| formats::parse("cut", &bin[..length]).is_err()));
}

fn instruction() -> impl Strategy<Value = String> {
    let operands =
        prop::sample::select(vec!["Rs", "e", "[Rs]", "[e]", "[PC+Rs]", "[Rs+e]", "[PC+e]", "[Rs+1]"]);
    let extension = prop_oneof![0..3_u16, any::<u16>()];
    let parts = (prop::sample::select(mnemonics().collect::<Vec<_>>()), 0..16, 0..16, operands, extension);
    parts.prop_map(|(mnemonic, rd, rs, operand, e)| {
        let operand = operand.replace("Rs", &format!("R{rs}")).replace('e', &format!("0x{e:X}"));
        match mnemonic {
            "redex" | "ret_comb" | "ret" | "reti" | "new" => mnemonic.into(),
            "push" | "pop" | "sread" | "s_init" => format!("{mnemonic} R{rd}"),
            "get" | "put" => format!("{mnemonic} R{rd}, HP{}", rs % 2),
            "st" if !operand.starts_with('[') => format!("st R{rd}, [{operand}]"),
            _ if mnemonic.starts_with('j') => format!("{mnemonic} {operand}"),
            _ => format!("{mnemonic} R{rd}, {operand}"),
        }
    })
}

fn width() -> impl Strategy<Value = Width> {
    prop_oneof![Just(Width::W16), Just(Width::W32)]
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn instructions_survive_disassembly(lines in prop::collection::vec(instruction(), 1..40), width in width()) {
        let first = image(&lines.join("\n"), width).unwrap();
        let text = disassemble(&first, &OpcodeMap::default());
        prop_assert!(!text.contains(".word"));
        prop_assert_eq!(image(&text, width).unwrap().words, first.words);
    }

    #[test]
    fn any_words_survive_disassembly_and_each_format(data in prop::collection::vec((0..40_u32, any::<u32>()), 1..60), width in width()) {
        let place = |(at, word): (u32, u32)| (width.tagged(at % 3 * 4) + at, (word >> (word % 2 * 16)) & width.mask());
        let first = Image::from_words(width, data.into_iter().map(place).collect());
        prop_assert_eq!(&image(&disassemble(&first, &OpcodeMap::default()), width).unwrap().words, &first.words);
        for format in [Format::Bin, Format::Memh, Format::Ihex] {
            let read = formats::parse("image", &formats::write(&first, format)).unwrap().likeliest;
            prop_assert_eq!((read.width, &read.words), (width, &first.words));
        }
    }
}
