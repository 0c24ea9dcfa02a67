//! The Haskell compiler and its prelude, at the machine's limits and when a program goes wrong.

use crate::{Folder, Outcome, rbeth};

fn run(program: &str, flags: &[&str]) -> Outcome {
    Folder::default().write("a.hs", program).rbeth(&[&["run", "a.hs"], flags].concat())
}

fn evaluate(expression: &str, word: &str) -> Outcome {
    rbeth(&["run", "-e", expression, "--word", word])
}

fn evaluate_untyped(expression: &str) -> Outcome {
    Folder::default().write("a.fl", "").rbeth(&["run", "a.fl", "-e", expression])
}

fn show(numbers: impl Iterator<Item = i64>) -> String {
    format!("{:?}", numbers.collect::<Vec<_>>()).replace(' ', "")
}

#[test]
fn a_range_never_overflows_between_its_elements() {
    for (word, limit) in [("16", 1 << 13), ("32", 1 << 29)] {
        let ends: [i64; 9] = [-limit, 1 - limit, -limit / 2, -1, 0, 1, limit / 2, limit - 2, limit - 1];
        let mut expected = String::new();
        for a in ends {
            for b in ends {
                for z in ends {
                    let elements = (0..4).map(|n| a + n * (b - a));
                    expected += &show(elements.take_while(|&x| if a <= b { x <= z } else { x >= z }));
                    expected += &format!("[{a},{b}]\n");
                }
            }
        }
        let program = format!(
            "ends = {ends:?}\n\
             line a b z = show (take 4 [a, b .. z]) ++ show (take 2 [a, b ..])\n\
             main = putStr (unlines [line a b z | a <- ends, b <- ends, z <- ends])"
        );
        for name in ["a.hs", "a.fl"] {
            assert_eq!(
                Folder::default().write(name, &program).rbeth(&["run", name, "--word", word]).ok(),
                expected
            );
        }
    }
    evaluate_untyped("[8190 ..]").fails(1, &["integer overflow"]);
    evaluate_untyped("[-5000, 5000 ..]").fails(1, &["integer overflow"]);
}

#[test]
fn only_an_index_that_is_used_overflows() {
    assert_eq!(evaluate_untyped("elemIndices 1 (1 : replicate 8191 0 ++ [0, 0])").ok(), "[0]\n");
    let beyond = "elemIndices 1 (0 : replicate 8191 0 ++ [1])";
    evaluate_untyped(beyond).fails(1, &["integer overflow"]);
    assert_eq!(evaluate(beyond, "16").ok(), "[8192]\n");
}

/// Rust's own tables are the judge.
#[test]
fn case_is_right_for_every_character_of_the_narrow_machine() {
    let only = |mapped: String, c: char| if mapped.chars().count() == 1 { mapped } else { c.into() };
    let mut input = String::new();
    let mut expected = String::new();
    for c in '\u{100}'..='\u{7FF}' {
        let cases = only(c.to_uppercase().collect(), c) + &only(c.to_lowercase().collect(), c);
        if c != 'İ' && cases.chars().all(|case| case <= '\u{7FF}') {
            input.push(c);
            expected += &cases;
        }
    }
    let program = r"interact (concatMap (\c -> [toUpper c, toLower c]))";
    assert_eq!(Folder::default().rbeth_on(&input, &["run", "-e", program]).ok(), expected);
    evaluate("toUpper 'ɐ'", "16").fails(1, &["`toUpper` (-e:1) gives a character beyond", "--word 32"]);
    assert_eq!(evaluate("toUpper 'ɐ'", "32").ok(), "'\\11375'\n");
}

#[test]
fn a_large_program_keeps_its_room_and_goes_without_unicode() {
    let program = format!("text = {:?}\nboth c = (toUpper c, length text)", "a".repeat(3500));
    assert_eq!(run(&program, &["-e", "both 'é'"]).ok(), "('\\201',3500)\n");
    run(&program, &["-e", "both 'ж'"]).fails(1, &["`toUpper` (a.hs:2)", "beyond Latin-1", "--word 32"]);
}

#[test]
fn the_end_of_the_characters_is_named() {
    let narrow = ["beyond the 16-bit machine's characters", "try --word 32"];
    for text in ["“a”", "😀"] {
        let echo = |word| Folder::default().rbeth_on(text, &["run", "-e", "interact id", "--word", word]);
        echo("16").fails(1, &narrow);
        assert_eq!(echo("32").ok(), text);
    }
    for expression in [r"succ '\2047'", "length ['a' ..]", "length ['a', 'z' ..]"] {
        evaluate(expression, "16").fails(1, &narrow);
    }
    evaluate(r"succ '\1114111'", "32").fails(1, &["`succ` (-e:1) goes beyond the last character"]);
    evaluate("chr 2048", "16").fails(1, &["no character with the code 2048", "try --word 32"]);
}

#[test]
fn input_that_is_not_utf_8_is_latin_1() {
    let cut = b"\xE2\x80".as_slice();
    let too_long = b"\xC0\x80\xE0\x80\x80\xF0\x80\x80\x80";
    let surrogate = b"\xED\xA0\x80";
    let too_large = b"\xF4\x90\x80\x80\xF8\x88";
    let input = [b"caf\xE9 ", cut, too_long, surrogate, too_large, cut].concat();
    for word in ["16", "32"] {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_rbeth"));
        command.args(["run", "-e", "interact (show . map ord)", "--word", word]);
        command.write_stdin(input.clone()).assert().success().stdout(show(input.iter().map(|&b| b.into())));
    }
}

#[test]
fn a_failure_in_the_prelude_names_the_call() {
    let calls = [
        ("head", "[1]", "[]"),
        ("tail", "[1]", "[]"),
        ("last", "[1]", "[]"),
        ("init", "[1]", "[]"),
        ("cycle", "[1]", "[]"),
        ("maximum", "[1]", "[]"),
        ("minimum", "[1]", "[]"),
        ("foldr1", "max [1]", "max []"),
        ("foldl1", "max [1]", "max []"),
        ("maximumBy", "compare [1]", "compare []"),
        ("minimumBy", "compare [1]", "compare []"),
        ("fromJust", "(Just 1)", "Nothing"),
        ("(!!)", "[1] 0", "[1] 1"),
        ("(!!)", "[1] 0", "[1] (-1)"),
        ("genericIndex", "[1] 0", "[1] 1"),
        ("(^)", "2 2", "2 (-1)"),
        ("digitToInt", "'f'", "'g'"),
        ("intToDigit", "15", "16"),
        ("succ", "False", "True"),
        ("pred", "'a'", r"'\0'"),
    ];
    for (function, good, bad) in calls {
        let program = format!("a = {function} {good}\nb = {function} {bad}\nmain = print (a `seq` b)");
        let outcome = run(&program, &[]);
        assert_eq!(outcome.stderr.matches('`').count(), 2, "{}", outcome.stderr);
        outcome.fails(1, &[&format!("`{}` (a.hs:2)", function.trim_matches(['(', ')']))]);
    }
    run("a = undefined\nb = undefined\nmain = fst (b, a)", &[]).fails(1, &["`undefined` (a.hs:2) is"]);
}

#[test]
fn a_misuse_names_only_what_the_program_wrote() {
    let cases = [
        ("main = putStrLn 42", "no pattern of `putStrLn` (a.hs:1) matches 42"),
        ("main = putStr 42", "no pattern of `putStr` (a.hs:1) matches 42"),
        ("main = print (sum 42)", "no pattern of `sum` (a.hs:1) matches 42"),
        ("main = print [x | x <- 42]", "no pattern of the comprehension (a.hs:1) matches 42"),
        ("main = print [Just 1 ..]", "the range (a.hs:1) takes only"),
        ("main = 1 : 2", "no pattern of `main` (a.hs:1) matches 2"),
        ("main = print 1 2", "print 1 is applied to an argument"),
        ("a = sum [1]\nb = length 2\nmain = a + b + sum []", "`sum` (a.hs:1 or 3) or `length` (a.hs:2)"),
    ];
    for (program, message) in cases {
        run(program, &[]).fails(1, &[message]);
    }
}

#[test]
fn copies_for_each_line_cost_no_cycles() {
    let cycles = |gap: &str| {
        let calls = vec!["maximum [1, 2] + [3, 4] !! 1"; 40].join(gap);
        let report = run(&format!("main = {calls}"), &["--json", "--word", "32", "--heap", "100000"]).json();
        assert_eq!(report["value"], "240");
        report["cycles"].clone()
    };
    assert!(!cycles(" + ").is_null());
    assert_eq!(cycles(" + "), cycles("\n + "));
}

#[test]
fn an_undefined_operator_comes_before_its_fixity() {
    evaluate_untyped("getLine >>= putStrLn . reverse").fails(2, &["`>>=` needs types"]);
    evaluate_untyped("1 / -2").fails(2, &["`/` needs types"]);
    run("main = id . id <+> id", &[]).fails(2, &["`<+>` is not defined"]);
    run("main = 3 – 2", &[]).fails(2, &["`–` is not defined", "U+2013"]);
}

#[test]
fn no_message_names_what_is_internal() {
    for (expression, rom) in [("primes", "standard"), ("primTa", "standard"), ("PrimPrin", "standard")] {
        let stderr = rbeth(&["run", "-e", expression, "--rom", rom]).stderr;
        assert!(!stderr.contains("did you mean `prim") && !stderr.contains("`PrimPrint`"), "{stderr}");
    }
    let outcome = rbeth(&["run", "-e", "undefined", "--rom", "paper"]);
    assert!(!outcome.stderr.contains("prim"), "{}", outcome.stderr);
    outcome.fails(2, &["the ROM `paper` does not export"]);
    run("primOwn = 1\nmain = primOwm", &[]).fails(2, &["did you mean `primOwn`?"]);
}

#[test]
fn an_expression_is_not_refused_for_the_main_that_it_replaces() {
    let mains = [
        "main :: IO ()\nmain = do\n  line <- readFile \"a\"\n  print (double 1)",
        "main = do { print 1\n; print (2 + 'a') }",
        "main = mapM_ print [half] where half = 0.5",
        "main = print [x | x <- [1] | y <- [2]]",
        "main = print (Map.size 100000) >> return ()",
        "main = loop 1\nloop 0 = return ()\nloop n = do\n  n <+> 1\na <+> b = do prnt a",
    ];
    for main in mains {
        let program = format!("one = 1\n{main}\ndouble x = x + x");
        for rom in ["standard", "paper"] {
            let outcome = run(&program, &["-e", "double one", "--rom", rom]);
            assert!(!outcome.stderr.contains("warning"), "{}", outcome.stderr);
            assert_eq!(outcome.ok(), "2\n");
        }
        run(&program, &[]).fails(2, &["a.hs:"]);
        run(&program, &["-e", "main"]).fails(2, &["a.hs:"]);
    }
    assert_eq!(run("{ main = do { a; b }; two = 2 }", &["-e", "two"]).ok(), "2\n");
    run("main = do print x\nx = 1.5", &["-e", "x"]).fails(2, &["--word 32", "a.hs:2"]);
    run("main = 1\nother = do print y", &["-e", "2"]).fails(2, &["`y` is not defined", "a.hs:2"]);
    run("main = 1\nother = missing", &["-e", "2"]).fails(2, &["`missing` is not defined"]);
}
