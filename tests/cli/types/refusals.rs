//! Type errors, and the programs that may not run without types instead.

use super::run;
use crate::Folder;

#[test]
fn a_type_error_shows_both_types_at_its_place() {
    let mistakes = [
        ("f :: Int -> Int\nf x = x ++ \"a\"", "2:7", "`Int`, where `[t1]` is expected"),
        ("f :: Int -> Int\nf x y = x", "2:1", "`Int -> t1 -> t2`, where `Int -> Int` is expected"),
        ("f = putStrLn (\"a\" ++ getLine)", "1:22", "`IO String`, where `String` is expected"),
        ("f = putStrLn \"a\" \"b\"", "1:5", "`String -> IO ()`, but is given 2 arguments"),
        ("f = if 1 then 2 else 3", "1:8", "`Num a => a`, where `Bool` is expected"),
        ("f x = if x then 'a' else \"b\"", "1:26", "`String`, where `Char` is expected"),
        ("f x = x x", "1:9", "a type cannot contain itself"),
        ("f :: a -> a\nf x = x + 1", "2:11", "add `Num a =>`"),
        ("f xs = sum xs / length xs", "1:15", "an instance `Fractional Int`"),
        ("data T = A\nf = show A", "2:5", "`deriving Show`"),
        ("f = show (read \"1\")", "1:5", "ambiguous"),
        ("f = do\n  x = 1\n  print x", "2:5", "starts with `let`"),
        ("data P a = P\ninstance MonadFail P", "2:10", "needs one of `Monad`"),
        ("class C [a] => C a", "1:7", "FlexibleContexts"),
        ("{-# LANGUAGE GADTs #-}", "1:14", "GADTs is not supported"),
        ("{-# OPTIONS_GHC -O2 -XGADTs #-}", "1:23", "GADTs is not supported"),
        ("module Main (main, other) where", "1:20", "`other` is not defined"),
    ];
    for (text, place, cause) in mistakes {
        run(&format!("{text}\nmain = do print 1"), &[]).fails(2, &[&format!("a.hs:{place}\n"), cause]);
    }
}

#[test]
fn what_doubles_at_each_step_is_refused() {
    let steps = |step: fn(usize) -> String| (0..40).map(step).collect::<String>();
    let pairs = "x0 = ()\n".to_owned() + &steps(|n| format!("x{} = (x{n}, x{n})\n", n + 1));
    let synonyms = "type T0 = ()\n".to_owned() + &steps(|n| format!("type T{} = (T{n}, T{n})\n", n + 1));
    let instances = format!(
        "class C a where c :: a -> Int\ninstance C ()\ninstance (C a, C a) => C [a]\nx = c {}(){}\n",
        "[".repeat(40),
        "]".repeat(40)
    );
    let context = "data T f a = T (f a) (T f [a]) deriving Eq\n".to_owned();
    let causes = ["50,000 parts", "50,000 parts", "50,000 instances", "has no end"];
    for (text, cause) in [pairs, synonyms, instances, context].into_iter().zip(causes) {
        run(&(text + "main = do print 1"), &[]).fails(2, &[cause]);
    }
}

#[test]
fn a_cycle_of_imports_is_refused() {
    let folder = Folder::default();
    folder.write("A.hs", "module A where\nimport B").write("B.hs", "module B where\nimport A");
    folder.write("a.hs", "import A\nmain = 1").rbeth(&["run", "a.hs"]).fails(2, &["A imports B imports A"]);
}

#[test]
fn a_program_that_would_mislead_does_not_run_without_types() {
    let mistake = "\nmixed = [1, 'a']";
    let outcome = run(&format!("main = sum [1, 2]{mistake}"), &[]);
    assert!(outcome.stderr.contains("runs without types"), "{}", outcome.stderr);
    assert_eq!(outcome.ok(), "3\n");
    let programs = [
        "main = 200 + 100 :: Data.Word.Word8",
        "import Data.Ord\nmain = 1 < (2 :: Down Int)",
        "import Prelude hiding (null)\nimport Data.Map (null)\nmain = null []",
        "import Own\nmain = sort [2, 1]",
    ];
    for program in programs {
        let folder = Folder::default();
        folder.write("Own.hs", "module Own where\nsort = id").write("a.hs", program.to_owned() + mistake);
        folder.rbeth(&["run", "a.hs"]).fails(2, &["where `"]);
    }
    run("{-# LANGUAGE NegativeLiterals #-}\nmain = -7 `mod` 2", &[]).fails(2, &["NegativeLiterals"]);
    assert_eq!(run("{ main = print (2 * 3 :: Double) }", &["--word", "32"]).ok(), "6.0\n");
}
