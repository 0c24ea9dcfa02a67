//! The instructions that Scheme's cases do not reach, and the edges of those that they do.

use std::fmt::Write;

use super::{assembled, run};

fn value(instructions: &str) -> String {
    run(&format!(" {instructions}, SAVEVAL"), "").value().unwrap().into()
}

#[test]
fn control_and_truth() {
    let cases = [
        ("MKINTSEXP 1, MKFALSESEXP, AND", "#f"),
        ("MKINTSEXP 1, MKNILSEXP, AND", "#t"),
        ("MKFALSESEXP, MKFALSESEXP, OR", "#f"),
        ("MKFALSESEXP, MKINTSEXP 0, OR", "#t"),
        ("MKNILSEXP, ATOMP", "#t"),
        ("MKNILSEXP, MKNILSEXP, CONS, SVAL, ATOMP", "#f"),
        ("MKNILSEXP, NULLP, SFLAG, MKTRUESEXP, NOT, RFLAG, SFLAG, RVAL", "#t"),
        ("MKREALSEXP NaN, MKINTSEXP 1, BRGE a, a:, SFLAG, RVAL", "#f"),
        ("MKREALSEXP NaN, MKINTSEXP 1, BRNE a, a:, SFLAG, RVAL", "#t"),
        ("MKINTSEXP 7, MKINTSEXP 8, STOP2NENV 1, SNENV, STOP2NENV, RNENV, NENV2ENV, SACC 0, DROP 2", "8"),
        ("SENV, SCONT, MKINTSEXP 1, MKINTSEXP 2, MKINTSEXP 3, SLIDE 2, CONS, DROP 2", "(2 . 3)"),
        ("MKSYMSEXP a, MKSTRSEXP a, STR2SYM, PUSH, EQP", "#t"),
        ("MKREALSEXP 1, MKINTSEXP 1, EQP", "#f"),
    ];
    for (instructions, expected) in cases {
        assert_eq!(value(instructions), expected, "{instructions}");
    }
}

#[test]
fn integers_agree_with_the_hosts_across_the_edge_of_a_word() {
    let edges = [0, 1, 7, 46_341, (1 << 31) - 1, 1 << 31, (1 << 31) + 1, 1 << 32, (1 << 61) - 1_i128];
    let numbers = Vec::from_iter(edges.iter().flat_map(|&number| [number, -number]));
    let mut program = String::new();
    let mut expected = String::new();
    for (&x, &y) in numbers.iter().flat_map(|x| numbers.iter().map(move |y| (x, y))) {
        let floored = x.checked_rem(y).map(|rest| (rest + y) % y);
        let numeric = [
            ("PLUS", Some(x + y)),
            ("MINUS", Some(x - y)),
            ("TIMES", Some(x * y)),
            ("QUOTIENT", x.checked_div(y)),
            ("REMAINDER", x.checked_rem(y)),
            ("MODULO", floored),
        ];
        let numeric = numeric.into_iter().filter_map(|(name, result)| Some((name, result?.to_string())));
        let truths =
            [("LT", x < y), ("EQP", x == y)].map(|(name, it)| (name, if it { "#t" } else { "#f" }.into()));
        for (name, result) in numeric.chain(truths) {
            let operands = format!("MKSTRSEXP {x}, STR2NUM, PUSH, MKSTRSEXP {y}, STR2NUM, PUSH");
            write!(program, " {operands}, {name}, PUSH, PRINT, MKCHARSEXP 10, DISPLAY,").unwrap();
            writeln!(expected, "{result}").unwrap();
        }
    }
    assert_eq!(run(&(program + " PUSH"), "").output(), expected);
}

#[test]
fn what_is_read_is_printed_back() {
    let data =
        r#"(a "b\n\"" #\x #\space #t (1.5 1.0e7 1.2e-4 -0.0 +inf.0) 12345678901234567890 - ... λ😀 () . 3)"#;
    let input = format!("; first\r\n{data} '[x ,@y]");
    let report = assembled(" READ, PUSH, READ, PUSH, READ, PUSH, CONS, PUSH, CONS, PUSH", "page=2 frames=1")
        .run_on(input.as_bytes());
    assert_eq!(report.value().unwrap(), format!("({data} (quote (x (unquote-splicing y))) . #<eof>)"));
    let mistakes: [(&[u8], _); 6] = [
        (b"(1 2", "end of the input"),
        (b")", "out of place"),
        (b"(1 . 2 3)", "out of place"),
        (b"1/2", "ratio"),
        (b"#(1)", "knows # only"),
        (b"caf\xE9 ", "not UTF-8"),
    ];
    for (input, phrase) in mistakes {
        assert!(assembled(" READ, PUSH", "").run_on(input).error().unwrap().contains(phrase), "{phrase}");
    }
}

/// The names are entered from the last to the first.
#[test]
fn collisions_are_those_of_the_two_ways_to_probe() {
    const SLOTS: u32 = 101;
    let names = Vec::from_iter((0..90_u32).map(|number| format!("s{}", number * number)));
    let program = String::from_iter(names.iter().map(|name| format!(" MKSYMSEXP {name}, POP,")));
    let totals = ["linear", "double"].map(|hashing| {
        let mut is_taken = [false; SLOTS as usize];
        let mut collisions = 0;
        for name in names.iter().rev() {
            let key = name.bytes().fold(0, |key, byte| key * 33 + u32::from(byte));
            let step = if hashing == "linear" { 1 } else { 1 + key % (SLOTS - 1) };
            let mut slot = key % SLOTS;
            while std::mem::replace(&mut is_taken[slot as usize], true) {
                collisions += 1;
                slot = (slot + step) % SLOTS;
            }
        }
        let report = run(&format!("{program} COLLISIONS, PUSH"), &format!("symbols=98 hashing={hashing}"));
        assert_eq!(
            (report.count("collision"), report.value().unwrap()),
            (collisions, &*collisions.to_string())
        );
        collisions
    });
    assert_ne!(totals[0], totals[1]);
}

#[test]
fn the_seed_chooses_the_random_numbers() {
    let list = |seed| super::mklist(20, &format!("seed={seed}")).value().unwrap().to_owned();
    assert_eq!(list(5), list(5));
    assert_ne!(list(5), list(6));
}

#[test]
fn each_misuse_and_each_end_of_a_space_is_an_error() {
    let endless_conses = "MKNILSEXP, a:, MKNILSEXP, CONS, PUSH, GOTO a";
    let cases = [
        ("POP", "", "POP needs more words than the stack has"),
        ("MKNILSEXP, SACC 1", "", "SACC reads the address 1, and the stack's height is 1"),
        ("MKNILSEXP, SLIDE 1", "", "SLIDE needs more words"),
        ("MKINTSEXP 5, RCONT", "", "RCONT finds 5 on the stack"),
        ("SENV, CAR", "", "CAR of #<env 0>, which is not a pair"),
        ("MKSYMSEXP x, MKINTSEXP 1, PLUS", "", "PLUS of x, which is not a number"),
        ("MKINTSEXP 1, MKINTSEXP 0, MODULO", "", "division by zero"),
        ("MKINTSEXP -1, SQRT", "", "SQRT has no real result"),
        ("FUNCTION f 0, MKFUNSEXP f, RVAL, APPLY", "", "APPLY finds no activation record"),
        ("GETGLOBAL x", "", "`x` is used before it is defined"),
        ("MKNILSEXP, MKNILSEXP", "", "ends with 2 words on the stack"),
        ("a:, MKNILSEXP, GOTO a", "stack_space=5000", "all 5,000 words of the MT stack"),
        (endless_conses, "heap=700", "all 700 cells are used"),
        (endless_conses, "frames=1 store_blocks=30", "the store is full"),
        ("MKSYMSEXP a, MKSYMSEXP b, MKSYMSEXP c", "symbols=2", "the symbol table is full"),
    ];
    for (instructions, machine, phrase) in cases {
        let report = assembled(&format!(" {instructions}"), machine).run_on(&[]);
        assert!(
            report.error().is_some_and(|error| error.contains(phrase)),
            "{instructions}: {:?}",
            report.error()
        );
    }
}
