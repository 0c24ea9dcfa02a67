//! Instructions that a microprogram adds.

use crate::{Folder, rbeth, read, repository};

fn new_microcode() -> String {
    repository("tests/cases/asm/microcode/new.mc")
}

/// What the tutorial says that `mul` costs with a register as its operand.
fn mul_cycles(x: u32) -> u32 {
    8 + 4 * (u32::BITS - x.leading_zeros()) + 2 * x.count_ones()
}

#[test]
fn the_tutorials_multiply_takes_the_cycles_that_it_says() {
    let [program, microcode] =
        ["factorial.s", "multiply.mc"].map(|name| repository(&format!("docs/tutorial/{name}")));
    let report = rbeth(&["run", &program, "--microcode", &microcode, "--json"]).json();
    let cycles = 5 + 5 + (1..=7).map(|x| mul_cycles(x) + 4 + 5).sum::<u32>() + 6;
    assert!(report["value"] == "5040" && report["cycles"]["total"] == cycles, "{report}");
    assert!(read(repository("docs/tutorial.md")).contains(&format!("5040, in {cycles} cycles")));
    rbeth(&["run", &program]).fails(2, &["factorial.s:5", "unknown instruction `mul`", "--microcode"]);
}

/// The loop is long enough to be translated.
#[test]
fn both_engines_run_a_new_instruction() {
    let folder = Folder::default();
    folder.write("a.s", "ld R1, 3000\nagain: inc R0\nmul R0, R1\ndec R1\njne again\nst R0, [HALT]");
    let value = (1..=3000_u32).rev().fold(0_u32, |so_far, x| (so_far + 1).wrapping_mul(x));
    let cycles = 5 + (1..=3000).map(|x| 4 + mul_cycles(x) + 4 + 5).sum::<u32>() + 6;
    for (word, mask) in [("16", 0xFFFF), ("32", u32::MAX)] {
        for engine in ["micro", "fast"] {
            let machine = ["--microcode", &new_microcode(), "--word", word, "--engine", engine];
            let report = folder.rbeth(&[&["run", "a.s", "--json"], &machine[..]].concat()).json();
            assert_eq!(report["value"].as_str(), Some((value & mask).to_string().as_str()));
            assert_eq!(report["cycles"]["total"], cycles);
        }
    }
}

#[test]
fn the_tools_learn_the_mnemonics() {
    let folder = Folder::default();
    let microcode = new_microcode();
    let with = |args: &[&str]| folder.rbeth(&[args, &["--microcode", &microcode]].concat()).ok();
    // The last two set fields that their instructions do not have.
    folder.write("a.s", "MUL R1, 5\nclear R2\nstack [R3+1]\ndrop\nst R0, [HALT]\n.word 0xF810, 0xC921");
    with(&["asm", "a.s", "-o", "a.memh"]);
    assert!(folder.read("a.memh").contains("C110\n0005\nC820\nEF03\nF800\n"));

    let source = with(&["disasm", "a.memh"]);
    let trace = with(&["trace", "a.memh", "--by", "instruction"]);
    for text in ["mul R1, 0x5 ", "clear R2 ", "stack [R3+1] ", "drop "] {
        assert!(source.contains(text) && trace.contains(text), "{source}{trace}");
    }
    folder.write("b.s", source);
    with(&["asm", "b.s", "-o", "b.memh"]);
    assert_eq!(folder.read("b.memh"), folder.read("a.memh"));
    assert!(folder.rbeth(&["disasm", "a.memh"]).ok().contains(".word 0xC110"));

    with(&["debug", "a.s", "--commands", "break micro mul; continue; save a.checkpoint"]);
    let state = folder.rbeth(&["debug", "--resume", "a.checkpoint", "--commands", "state"]).json();
    assert!(state["microword"] == "mul" && state["cycle"] == 4 && state["registers"]["W3"] == 5);
}

#[test]
fn a_macro_comes_before_a_new_instruction() {
    let folder = Folder::default();
    folder.write("a.s", ".macro clear r\nld r, 9\n.endm\nclear R0\nst R0, [HALT]");
    assert_eq!(folder.rbeth(&["run", "a.s", "--microcode", &new_microcode()]).ok(), "9\n");
}

#[test]
fn the_map_is_part_of_the_store_and_of_its_digest() {
    let folder = Folder::default();
    folder.write("a.s", "st R0, [HALT]");
    let [first, last] = [24, 31].map(|opcode| {
        let word = format!(".instruction {opcode}, idle\n.at 0x70\ngoto fetch");
        folder.write("a.mc", format!(".include \"paper.mc\"\n.store 128\n{word}"));
        folder.rbeth(&["microasm", "a.mc", "-o", &format!("{opcode}.memh")]).ok();
        folder.rbeth(&["run", "a.s", "--microcode", "a.mc", "--json"]).json()["config"]["digests"].clone()
    });
    assert_ne!(first["microcode"], last["microcode"]);
    assert!(folder.read("24.memh").contains(&format!("// OPCODES = 128'h{}8070\n", "0".repeat(28))));
    assert_eq!(folder.read("31.memh"), read(repository("tests/stored/version-2.store.memh")));
}

#[test]
fn mistakes_in_a_declaration_or_a_use_are_named() {
    let folder = Folder::default();
    let declarations = [
        (".instruction 23, mul Rd, x", "from 24 to 31"),
        (".instruction 24, add Rd, x", "`add` is already an instruction"),
        (".instruction 24, jeq", "`jeq` is already an instruction"),
        (".instruction 24, mul Rd, Rs", "`Rd, x`, `Rd`, `x` or none"),
        (".instruction 24, mul Rd,", "`Rd, x`, `Rd`, `x` or none"),
        (".instruction 24, a\n.instruction 24, b", "opcode 24 is already `a`, at a.mc:3"),
        (".instruction 24, a\n.instruction 25, A", "`A` is already an instruction, at a.mc:3"),
    ];
    for (declaration, cause) in declarations {
        folder.write("a.mc", format!(".include \"paper.mc\"\n.store 128\n{declaration}\ngoto fetch"));
        folder.rbeth(&["microasm", "a.mc"]).fails(2, &["a.mc:", cause]);
    }
    folder.write("a.mc", ".vector reset\nstop\n.instruction 24, idle\nstop");
    folder.rbeth(&["microasm", "a.mc"]).fails(2, &["a.mc:3", "nothing leads to `idle`"]);
    for (line, cause) in [("mul R1", "`mul Rd, x`"), ("drop R1", "`drop`"), ("clera R1", "mean `clear`")] {
        folder.write("a.s", line);
        folder.rbeth(&["run", "a.s", "--microcode", &new_microcode()]).fails(2, &["a.s:1", cause]);
    }
}
