//! Types cost no cycles, and actions no heap.

use super::{TUNED, run};
use crate::{Folder, read, repository};

#[test]
fn the_papers_programs_take_the_cycles_of_their_untyped_form() {
    let programs = [
        ("sigma", "sigma :: Int -> Int", "5050"),
        ("fact", "fact :: Int -> Int\nmul :: Int -> Int -> Int\ngo :: Int -> Int -> Int -> Int", "120"),
        ("fib", "fib :: Int -> Int", "89"),
    ];
    for (name, signatures, value) in programs {
        let text = read(repository(&format!("programs/paper/{name}.hs")));
        let folder = Folder::default();
        folder.write("a.fl", &text).write("a.hs", &text).write("signed.hs", text + signatures);
        for machine in [&[][..], &TUNED] {
            let [untyped, inferred, signed] = ["a.fl", "a.hs", "signed.hs"].map(|file| {
                let outcome = folder.rbeth(&[&["run", file, "--json"], machine].concat());
                assert!(!outcome.stderr.contains("warning"), "{}", outcome.stderr);
                let report = outcome.json();
                assert_eq!(report["value"], value);
                report["cycles"]["total"].as_u64().unwrap()
            });
            assert_eq!([inferred, signed], [untyped; 2], "{name}");
        }
    }
}

#[test]
fn no_dictionary_is_left_where_the_types_are_known() {
    let program = "class Size a where size :: a -> Int\n\
                   instance Size Bool where size _ = 1\n\
                   square x = x * x\n\
                   twice x = size x + size x\n\
                   main = square (twice True) + fromInteger (square 3)";
    let listing = Folder::default().write("a.hs", program).rbeth(&["compile", "a.hs"]).ok();
    for line in ["square@Int = S * I", "square@Integer = S * I", "size = K 1", "twice = S (B + size) size"] {
        assert!(listing.lines().any(|own| own == line), "{line} is not in {listing}");
    }
    assert!(!listing.contains("Size") && !listing.contains("Num"), "{listing}");
}

/// The lines alone would take several times the heap.
#[test]
fn a_long_run_of_actions_needs_a_constant_heap() {
    let lines: String = (1..=250).map(|number| format!("{number}\n")).collect();
    let programs = [
        "main = mapM_ print [1 .. 250]",
        "main = do { print 1; mapM_ print [2 .. 249]; print 250 }",
        "main = mapM_ (const (getLine >>= putStrLn)) [1 .. 250]",
        "main = do { text <- getContents; putStr text }",
        "main = interact (unlines . lines)",
    ];
    for program in programs {
        for word in ["16", "32"] {
            let args = ["run", "a.hs", "--word", word, "--heap", "400", "--max-heap", "400"];
            assert_eq!(Folder::default().write("a.hs", program).rbeth_on(&lines, &args).ok(), lines);
        }
    }
}

#[test]
fn contexts_are_derived_through_a_long_chain_of_types() {
    let link = |n: usize| format!("data T{n} a = A{n} | B{n} (T{} a) deriving Eq\n", n + 1);
    let types = (0..150).map(link).collect::<String>() + "data T150 a = T a deriving Eq\n";
    assert_eq!(run(&(types.clone() + "main = do print (A0 == (A0 :: T0 Int))"), &[]).ok(), "True\n");
    run(&(types + "main = do print (A0 == (A0 :: T0 (IO ())))"), &[]).fails(2, &["`Eq (IO ())`"]);
}

#[test]
fn types_are_checked_at_the_limit_of_nesting() {
    let nested =
        |open: &str, inner: &str, close: &str, depth| open.repeat(depth) + inner + &close.repeat(depth);
    let definitions = [
        format!("x = {}", nested("Just (", "1", ")", 9_900)),
        format!("x = {}", nested("let a = 1 + ", "1", " in a", 3_300)),
        format!("x :: {} -> a\nx {} = a", nested("[", "a", "]", 4_900), nested("[", "a", "]", 4_900)),
    ];
    for definition in definitions {
        assert_eq!(run(&format!("{definition}\nmain = do print 1"), &[]).ok(), "1\n");
    }
}
