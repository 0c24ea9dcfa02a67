//! The external combinator around an exported function. It evaluates the arguments, calls the function
//! with their integers, and overwrites the root with `I result`.

use super::text::{Names, Text, quoted};
use crate::asm::{Area, Section};
use crate::cc::tree::{Export, Unit};

/// `is_signed` says how the ROM writes integers.
pub fn combinator(unit: &Unit, names: &Names, export: &Export, symbol: &str, is_signed: bool) -> Section {
    let name = &export.name;
    let function = &unit.globals[export.function];
    let mut text = Text::new(unit, names, symbol, &format!("{}.combinator", function.name), &export.span);
    let arguments = 0..export.arity;
    let sign = unit.width.integers() / 2;
    let mut put = |mnemonic: &str, operands: &str| text.put(mnemonic, operands, 2);

    put(".export", &format!("{}, {}", quoted(name), export.arity));
    put("ld", "R13, R0");
    for argument in arguments.clone() {
        put("pop", "R12");
        put("jpn", "@partial");
        put("ld", "R13, R12");
        put("ld", &format!("R{argument}, [R13+1]"));
    }
    // A nested redex keeps only the stack, so the other arguments wait there.
    put("push", "R13");
    for argument in arguments.clone() {
        let others = arguments.clone().filter(|&other| other != argument);
        others.clone().for_each(|other| put("push", &format!("R{other}")));
        if argument > 0 {
            put("ld", &format!("R0, R{argument}"));
        }
        put("redex", "");
        put("cmp", "R0, INTERNAL");
        put("juhe", "@not_integer");
        if argument > 0 {
            put("ld", &format!("R{argument}, R0"));
        }
        others.rev().for_each(|other| put("pop", &format!("R{other}")));
    }
    if is_signed {
        for argument in arguments {
            put("xor", &format!("R{argument}, {sign:#X}"));
            put("sub", &format!("R{argument}, {sign:#X}"));
        }
    }
    put("jsub", &names.0[export.function]);
    if is_signed {
        put("add", &format!("R0, {sign:#X}"));
    }
    put("cmp", "R0, INTERNAL");
    put("juhe", "@too_large");
    if is_signed {
        put("xor", &format!("R0, {sign:#X}"));
    }
    put("pop", "R13");
    put("ld", "R14, I");
    put("st", "R14, [R13]");
    put("st", "R0, [R13+1]");
    put("ret_comb", "");

    text.label("@partial");
    text.put("ld", "R0, R13", 1);
    text.put("ret", "", 1);
    text.label("@not_integer");
    text.fail(&format!("`{name}` is given {{R0}}, which is not an integer"));
    text.label("@too_large");
    text.fail(&format!(
        "integer overflow: the result of `{name}` is not between {{smallest}} and {{largest}}; {{wider}}"
    ));
    text.into_section(Area::Combinators)
}
