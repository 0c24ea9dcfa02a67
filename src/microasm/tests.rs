use super::assemble;
use crate::arch::microprogram::Microprogram;
use crate::arch::microword::Microword;
use crate::testing::MICROCODE;
use crate::text::{Result, Source};

fn assembled(text: &str) -> Result<Microprogram> {
    assemble(&Source::new("test.mc", text), &crate::text::builtin::include)
}

/// A word on line 2, in a microprogram that is otherwise sound.
fn with_word(word: &str) -> Result<Microprogram> {
    assembled(&format!(
        "\nstart: {word}\nnop\n.vector reset\ngoto start\n.vector heap\nstop\n.vector stack\nstop\n"
    ))
}

#[test]
fn the_processor_fits_the_papers_store() {
    let program = assembled(MICROCODE).unwrap();
    assert_eq!((program.store.len(), program.word_bits()), (64, 32));
    assert!(program.store.iter().all(|&word| word < 1 << 32 && Microword::decode(word).encode() == word));
    assert_eq!(program.entries.iter().find(|entry| entry.name == "I").unwrap().code, 0x27);
}

#[test]
fn fields_lie_where_the_manual_says() {
    // goto 2, address MAR+1, R0, dest W0, ALU B, B memory.
    let expected = 2 << 21 | 1 << 15 | 1 << 14 | 2 << 10 | 1 << 7 | 10 << 3;
    // The word lands at 3, after the vectors.
    assert_eq!(with_word("[MAR+1] -> W0, R0; goto start").unwrap().store[3], 3 << 26 | expected);
}

#[test]
fn the_papers_spellings_and_any_case_give_the_same_words() {
    assert_eq!(with_word("POP MAR").unwrap().store, with_word("pop -> mar").unwrap().store);
    assert_eq!(
        with_word("HP0 → HP1, [HP0] → HP0").unwrap().store,
        with_word("[HP0] -> HP0; HP0 -> HP1").unwrap().store
    );
    assert_eq!(assembled(&MICROCODE.to_uppercase()).unwrap().store, assembled(MICROCODE).unwrap().store);
}

#[test]
fn a_larger_store_has_a_wider_word() {
    let program = assembled(&MICROCODE.replace(".store 64", ".store 200")).unwrap();
    assert_eq!((program.store.len(), program.word_bits()), (256, 34));
}

#[test]
fn mistakes_in_a_word_are_named_with_their_line() {
    let cases = [
        ("W0 -> W1, W2 -> W3", "two different values"),
        ("W0 -> W1, W2", "W1 and W2 both take"),
        ("[MAR] -> [MAR]", "read and written"),
        ("[MAR] -> [HP1]", "both drive the address bus"),
        ("pop -> [MAR]", "needs the memory bus"),
        ("push pop", "pushed and read"),
        ("W3 - MAR -> R0", "left operand on the A bus"),
        ("[PC] -> W0", "PC+1 -> PC"),
        ("[PC] -> PC, PC+1 -> PC", "PC takes both"),
        ("[W0] -> R0", "cannot drive the address bus"),
        ("goto stat", "did you mean `start`"),
        ("W9 -> R0", "unknown label `W9`"),
        ("branch A", "unknown table"),
        ("64 -> R0", "does not fit"),
        ("1 -> R0; goto start", "both need the `next` field"),
        ("goto start; return", "only one jump"),
        ("pop -> MAR; on mark goto start", "only go to a vector"),
        ("W0 -> R0; expect mark", "`pop` or `sread`"),
        ("W0 -> R0; stop", "does nothing else"),
        ("if even goto start", "unknown test"),
    ];
    for (word, cause) in cases {
        let error = with_word(word).unwrap_err().to_string();
        assert!(error.contains(cause) && error.contains("test.mc:2"), "{word}: {error}");
    }
}

#[test]
fn mistakes_in_the_whole_are_named() {
    let cases = [
        (String::new(), "no words"),
        (".vector reset\nW0 -> W1".into(), "runs off the end"),
        (".vector reset\na: call a".into(), "runs off the end"),
        ("a: goto a".into(), ".vector reset"),
        (".vector reset\na: push R0; goto a".into(), ".vector stack"),
        (".vector reset\na: nop\nA: goto a".into(), "already a label"),
        (".vector reset\na: nop\n.at 0\ngoto a".into(), "no room there"),
        (".table t on direction\n.vector reset\nt.read: branch t".into(), "`t.write`"),
        (
            ".table t on direction\n.vector reset\nt.read: call x\nx: nop\nt.write: branch t".into(),
            "two places",
        ),
        (
            MICROCODE.replace("three_arguments: ", "three_arguments: nop\nnop\n"),
            "overfull: 65 words in a store of 64",
        ),
    ];
    for (text, cause) in cases {
        let error = assembled(&text).unwrap_err().to_string();
        assert!(error.contains(cause), "{cause}: {error}");
    }
}

#[test]
fn a_microprogram_can_extend_another() {
    let text = ".include \"paper.mc\"\n.store 128\n.equ SEVEN, 7\nextra: SEVEN -> R0\ngoto fetch\n.replace decode.illegal\ngoto extra";
    let program = assembled(text).unwrap();
    let at = |label: &str| program.labels.iter().find(|(name, _)| name == label).unwrap().1;
    assert_eq!((program.words_used(), at("I")), (63 + 2, 0x27));
    assert_eq!((program.word(at("decode.illegal")).next, program.word(at("extra")).next), (at("extra"), 7));
    assert_eq!(program.note(at("extra")).unwrap().category, None);
    let mistakes = [
        (".include \"paper.mc\"\n.include \"paper.mc\"", "included already"),
        (".include \"none.mc\"", "cannot read"),
        (".include \"paper.mc\"\n.replace nowhere\nnop", "unknown label"),
        (".equ W0, 1", "is a register"),
    ];
    for (text, cause) in mistakes {
        assert!(assembled(text).unwrap_err().to_string().contains(cause), "{text}");
    }
}
