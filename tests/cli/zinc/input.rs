//! Mistakes, limits, printed values, and files as people save them.

use crate::files::variants;
use crate::{Folder, Outcome, read, repository};

fn run(program: impl AsRef<[u8]>, flags: &[&str]) -> Outcome {
    Folder::default().write("x.sml", program).rbeth(&[&["run", "x.sml", "--word", "32"], flags].concat())
}

#[track_caller]
fn refuses(table: &[(&str, &str)]) {
    for (program, phrase) in table {
        run(format!("(* Line 1. *)\n{program}"), &[]).fails(2, &["x.sml:2:", phrase]);
    }
}

/// Copies of a text, with its `@` standing for 0, 1, 2 and so on.
fn numbered(text: &str, count: usize, separator: &str) -> String {
    (0..count).map(|number| text.replace('@', &number.to_string())).collect::<Vec<_>>().join(separator)
}

#[test]
fn mistakes_of_syntax_have_a_way_out() {
    refuses(&[
        ("val x = 1 (* open", "this comment has no `*)`"),
        ("val x = \"\\q\"", "this is no escape"),
        ("val x = 3.", "digits on both sides"),
        ("val x = 'a'", "a character is written #\"a\""),
        ("val x = 2 * -1", "a negative number is written ~1"),
        ("val x = foldl (+) 0", "`op +`"),
        ("val x = true and false", "`andalso` joins conditions"),
        ("val x = [1; 2]", "separated by `,`"),
        ("val x = (1; 2;)", "not after the last"),
        ("val x = let y = 1 in y end", "starts with `val` or `fun`"),
        ("val x = let val y = 1 in y", "the `let` on line 2 is still open"),
        ("val x = if true then 1", "each `if` needs an `else`"),
        ("val x = #01 (1, 2)", "a numeric label"),
        ("val o = 1", "`o` is infix"),
        ("val end = 1", "`end` is reserved"),
        ("fun f = 1", "fun f () = ..."),
        ("fun f x :: xs = 1", "needs parentheses"),
        ("infix f fun a f b c = a", "fun (a f b) c"),
        ("datatype t = A int", "write `A of`"),
        ("val f = fn (SOME) x => x", "expected `=>`"),
    ]);
}

#[test]
fn a_type_error_shows_both_types() {
    refuses(&[
        ("val x = 1 + 2.0", "the right operand of `+` has type real, but int is needed"),
        ("val x = 3 / 2", "divide ints with `div`"),
        ("val x = \"a\" + \"b\"", "`^` joins strings"),
        ("val x = ref 1 + 1", "`!` gives the contents"),
        ("val x = 1 :: 2", "has type int, but int list is needed"),
        ("val _ = print 1", "convert with Int.toString"),
        ("val _ = print Int.toString 1", "has type int -> string, but string is needed"),
        ("val x = 1\nprint \"a\"", "if line 3 starts something new"),
        ("val x = 1 == 2", "equality is written `=`"),
        ("val f x = x", "declares a function"),
        ("structure S = struct val x = 1 end val y = x", "write S.x"),
    ]);
}

#[test]
fn what_the_core_forbids_never_runs() {
    refuses(&[
        ("fun f x = f", "a type cannot contain itself"),
        ("val x = 1.0 = 1.0", "real does not admit equality"),
        ("abstype t = A with val a = A end val b = a = a", "t does not admit equality"),
        ("val (r, f) = (ref [], fn x => x) val _ = (f 1, f true)", "has type bool, but int is needed"),
        ("val x : 'a list = rev []", "'a cannot stand for every type"),
        ("exception E of 'a", "'a is not declared"),
        ("fun f (x : 'a) = let datatype t = A of 'a in 1 end", "'a is not declared"),
        ("val x = let datatype t = A in A end", "`t` would be used outside its scope"),
        ("fun f r = let datatype t = A in r := A end", "`t` would be used outside its scope"),
        ("val r = ref [] datatype t = A val _ = r := [A]", "`t` would be used outside its scope"),
        ("fun f r = #a r", "not all known"),
        ("fun f r = #a r val _ = (f {a = 1}, f {a = 1, b = 2})", "the same labels"),
        ("fun f r = #a r fun g r = (f r, #b r) val _ = f {a = 1}", "the same labels"),
        ("fun f r = #a r + 1 val _ = f {a = true}", "type error"),
        ("fun ('a, 'a) f x = x", "bound twice"),
        ("datatype t = A withtype t = int", "bound twice"),
        ("val f = fn NONE as x => x", "`NONE` is a constructor"),
        ("exception it", "`it` cannot be a constructor"),
    ]);
}

#[test]
fn what_signatures_forbid_never_runs() {
    refuses(&[
        ("signature S = sig type t val x : t type t end", "specifies `t` twice"),
        ("signature S = sig datatype t = A val A : t end", "specifies `A` twice"),
        ("signature S = sig val nil : int end", "`nil` cannot be declared"),
        ("signature S = sig eqtype t end where type t = real", "real does not"),
        ("signature S = sig datatype t = A end where type t = int * int", "`t` is a datatype"),
        ("signature S = sig type t sharing type t end", "expected `=`"),
        ("structure L : LIST_PAIR = ListPair", "not their signatures"),
        ("signature S = sig sharing List = List end", "specifies no structure List"),
        ("structure S : sig val x : int end = struct end", "lacks the value `x`"),
        ("structure S : sig val r : 'a list ref end = struct val r = ref [] end", "only a value"),
        ("structure S : sig exception E end = struct val E = Div end", "must be a constructor"),
        ("structure S : sig datatype t = A end = struct datatype t = A | B end", "just the constructors"),
        (
            "structure S :> sig type t val x : t end = struct type t = int val x = 1 end val y = S.x + 1",
            "has type t",
        ),
    ]);
}

#[test]
fn values_print_as_in_poly_ml() {
    let program = "datatype 'a tree = Leaf | Node of 'a tree * 'a
                   structure S :> sig type t val x : t exception E of int end =
                     struct type t = int val x = 1 exception E of int end";
    let values = [
        r#"(~1, 0wx1F, #"\n", "a\"b", (), [true], {a = 1, b = SOME (ref 2)})"#,
        "(Node (Leaf, SOME ~1.5), Fail \"x\", Div, SOME (ref [1]))",
    ];
    for value in values {
        assert_eq!(run(program, &["-e", value]).ok().trim_end(), value);
    }
    assert_eq!(run(program, &["-e", "SOME (vector [1])"]).ok(), "SOME (fromList[1])\n");
    assert_eq!(run(program, &["-e", "(S.x, S.E 2, not, 1.0 / 3.0)"]).ok(), "(?, E 2, fn, 0.3333333333)\n");
}

#[test]
fn nesting_works_up_to_its_limit() {
    let shapes = [
        ("fun f x = ", "(x, ", "1", ")"),
        ("fun f x = ", "let val x = x + 1 in ", "x", " end"),
        ("fun f x = ", "case x of 1 => 2 | _ => ", "1", ""),
        ("fun f x = ", "", "x", " + x"),
        ("fun f ", "(_ :: ", "[]", ")"),
        ("type t = ", "", "int", " list"),
        ("signature S = ", "sig structure A : ", "sig end", " end"),
    ];
    for (start, opening, middle, closing) in shapes {
        let end = if start == "fun f " { " = 1" } else { "" };
        let nest = |depth| [start, &opening.repeat(depth), middle, &closing.repeat(depth), end].concat();
        run(nest(2400), &[]).ok();
        run(nest(5001), &[]).fails(2, &["x.sml:1:", "nests more than 5,000 deep"]);
    }
}

#[test]
fn functions_nest_a_thousand_deep() {
    let nest = |opening: &str, depth| format!("val f = {}()", opening.repeat(depth));
    run(nest("fn x => ", 1000), &[]).ok();
    for opening in ["fn x => ", "while false do ", "let fun f x = "] {
        run(nest(opening, 1001), &[]).fails(2, &["x.sml:1:", "nest more than 1,000 deep"]);
    }
}

#[test]
fn long_programs_run() {
    let steps = numbered("val SOME x = SOME (x + 1)", 3000, "\n");
    let variants = numbered("C@ of int", 300, " | ");
    let rules = numbered("number (C@ n) = n + @", 300, " | ");
    let program = format!("fun count x = let {steps} in x end datatype t = {variants} fun {rules}");
    assert_eq!(run(program, &["-e", "(count 0, number (C299 1), C256 2)"]).ok(), "(3000, 300, C256 2)\n");
}

#[test]
fn huge_types_are_refused() {
    let doubling = "fun f x = (x, x) ".to_owned() + &"val f = fn x => f (f x) ".repeat(30);
    let signatures = "signature S = sig type t end ".to_owned()
        + &"signature S = sig structure A : S and B : S end ".repeat(40);
    refuses(&[
        (&doubling, "a type may have 50,000 parts"),
        (&signatures, "more than 50,000,000 steps"),
        (&format!("val x = ({})", numbered("@", 1001, ", ")), "at most 1,000 fields"),
    ]);
}

#[test]
fn warnings_stop_at_a_hundred() {
    let outcome = run(numbered("fun f@ 1 = 1", 150, "\n"), &[]);
    assert_eq!(outcome.stderr.matches("warning: ").count(), 100);
}

#[test]
fn every_way_of_saving_gives_the_same_output() {
    let text = "val text = \"a\\\n        \\b\"\nval () = print text\n";
    for variant in variants(text, ["(*", "*)"]) {
        assert_eq!(run(variant, &[]).ok(), "ab");
    }
    run(b"val text = \"caf\xE9\"", &[]).fails(2, &["x.sml:1:", "save the file as UTF-8"]);
}

#[test]
fn a_program_with_a_word_changed_runs_or_is_refused() {
    let mut seed = 1_usize;
    let mut below = |limit: usize| {
        seed = seed * 16_807 % 0x7FFF_FFFF;
        seed % limit
    };
    for name in ["structures", "records", "fixity"] {
        let text = read(repository(&format!("tests/cases/zinc/language/{name}.sml")));
        for _ in 0..6 {
            let mut words: Vec<&str> = text.split(' ').collect();
            let place = below(words.len());
            words[place] = words[below(words.len())];
            let outcome = run(words.join(" "), &["--max-cycles", "1000000"]);
            assert!((0..=2).contains(&outcome.status), "{}", outcome.stderr);
            assert!(outcome.status != 2 || outcome.stderr.contains("x.sml:"), "{}", outcome.stderr);
        }
    }
}
