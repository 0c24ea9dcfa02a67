//! The Scheme compiler: what programs print, what they cost, and what is refused.

use crate::cases::cases;
use crate::{Folder, Outcome, rbeth, read, repository};

fn command(verb: &str, program: impl AsRef<[u8]>, flags: &[&str]) -> Outcome {
    Folder::default().write("x.scm", program).rbeth(&[&[verb, "x.scm"], flags].concat())
}

fn run(program: impl AsRef<[u8]>) -> Outcome {
    command("run", program, &[])
}

fn paging(program: &str, expression: &str) -> serde_json::Value {
    let outcome = command("run", program, &["-e", expression, "--json"]);
    assert_eq!(outcome.status, 0, "{}", outcome.stdout);
    outcome.json()["paging"].take()
}

#[track_caller]
fn refuses(table: &[(&str, &str)]) {
    for (program, phrase) in table {
        run(format!("; Line 1.\n{program}")).fails(2, &["x.scm:2:", phrase, "help: "]);
    }
}

/// Copies of a text, with its `@` standing for 0, 1, 2 and so on.
fn numbered(text: &str, count: usize) -> String {
    (0..count).map(|number| text.replace('@', &number.to_string()) + "\n").collect()
}

/// .ci/guile checks what is expected of these against Guile.
#[test]
fn cases_print_what_guile_prints() {
    cases("tests/cases/mt/language").iter().for_each(|case| case.check(case.run(&[])));
}

#[test]
fn programs_print_what_guile_prints() {
    let paths = std::fs::read_dir(repository("programs/mt")).unwrap().map(|entry| entry.unwrap().path());
    let programs: Vec<_> = paths.filter(|path| path.extension().is_some_and(|own| own == "scm")).collect();
    assert!(programs.len() >= 8);
    for path in programs {
        let stored = repository(&format!("tests/programs/mt/{}.out", path.file_stem().unwrap().display()));
        assert_eq!(run(read(&path)).ok(), read(&stored), "{stored}");
    }
}

/// Mistakes, and what Guile spells otherwise.
#[test]
fn own_cases() {
    cases("tests/cases/mt/own").iter().for_each(|case| case.check(case.run(&[])));
}

/// By Figure 5's convention, an element takes 3 pushes for the test and the random number, 5 for the call,
/// 1 for the result and 2 in the printer. The start and the base case take 6.
#[test]
fn figure_4_is_compiled_with_the_records_of_figure_5() {
    let program = "(define (mklist n) (if (= n 0) '() (cons (random) (mklist (- n 1)))))";
    let paging = paging(program, "(mklist 100)");
    assert_eq!(paging["heap"]["allocations"], 2 * 100);
    assert_eq!(paging["stack"]["allocations"], 11 * 100 + 6);
    // Each record has the random number above it.
    assert_eq!(paging["stack"]["max_height"], 4 * 100 + 5);
}

#[test]
fn tail_calls_take_no_stack() {
    let program = "
        (define (a n) (cond ((= n 0) 'done) ((- n 1) => b)))
        (define (b n) (case 1 ((1) (and #t (or #f (when #t (unless #f (c n 1 2 3))))))))
        (define (c n . rest) (let* ((m n) (k (lambda () (apply d (list m))))) (begin 1 (k))))
        (define (d n) (do ((i 0 (+ i 1))) ((= i 2) (letrec ((f (lambda () (e n)))) (f)))))
        (define (e n) (call-with-values (lambda () n) (lambda (n) (receive (m) n (any a (list m))))))";
    let height = |expression| paging(program, expression)["stack"]["max_height"].as_u64().unwrap();
    assert_eq!(height("(a 200)"), height("(a 2)"));
}

#[test]
fn lifted_functions_take_no_heap() {
    let program = "
        (define (f n step)
          (define (even k) (if (< k step) 0 (odd (- k step))))
          (define (odd k) (+ n (even k)))
          (let outer ((i 0) (sum 0))
            (if (<= 0 i n)
                (outer (+ i 1) (do ((j 0 (+ j step)) (sum sum (+ sum (even i)))) ((> j i) (max sum i))))
                sum)))";
    assert_eq!(paging(program, "(f 6 2)")["heap"]["allocations"], 0);
}

#[test]
fn a_quoted_list_is_built_once() {
    let program = "(define (f n) (if (= n 0) 0 (+ (car '(1 2 3)) (f (- n 1)))))";
    assert_eq!(paging(program, "(f 50)")["heap"]["allocations"], 6);
}

#[test]
fn only_what_is_reached_is_linked() {
    let integers = command("compile", "(max (expt 2 3) (floor (random 4)))", &[]).ok();
    assert!(integers.contains("FUNCTION \"expt\""), "{integers}");
    for absent in ["sort", "POWER", "FLOOR", "INEXACT", "REALSEXP"] {
        assert!(!integers.contains(absent), "{absent}");
    }
    assert!(command("compile", "(expt 2 .5)", &[]).ok().contains("POWER"));
    assert_eq!(rbeth(&["compile", "--model", "mt", "-e", "1"]).ok().trim(), "MKINTSEXP 1");
}

#[test]
fn what_is_left_out_is_refused_by_name() {
    refuses(&[
        ("(set-car! '(1) 2)", "`set-car!` is not supported: this Scheme has no mutation"),
        ("(define (f v) (vector-set! v 0 1))", "no mutation"),
        ("(map call/cc '())", "`call/cc` is not supported: this Scheme has no continuations"),
        ("(dynamic-wind 1 2 3)", "no continuations"),
        ("(define-syntax f (syntax-rules () ((_) 1)))", "no macros"),
        ("(make-vector 3)", "no vectors"),
        ("'(1 #(2))", "no vectors"),
        ("(define-record-type p (make-p) p?)", "no records"),
        ("(exit) 1", "no early exit"),
        ("(delay 1)", "no promises"),
        ("(+ 1/3 1)", "`1/3` is a ratio"),
        ("(import (my library))", "only standard libraries"),
    ]);
}

#[test]
fn mistakes_have_a_way_out() {
    refuses(&[
        ("(let loop ((i 0)) (lop i))", "did you mean `loop`?"),
        ("(lenght '())", "did you mean `length`?"),
        ("(%spread car '())", "is not defined"),
        ("(define (f x)\n (+ x 1)", "this `(` is never closed"),
        ("(f))", "closes nothing"),
        ("(let ([x 1)) x)", "does not match the `[`"),
        ("\"open", "never closed"),
        ("#| open", "never closed"),
        ("\"\\q\"", "is not an escape"),
        ("#\\spce", "did you mean `space`?"),
        ("#z", "cannot read"),
        ("'(1 . 2 3)", "only one datum"),
        ("'( . 2)", "out of place"),
        ("(list ')", "nothing follows"),
        ("()", "`'()`"),
        ("(+ 1 . 2)", "dotted list"),
        ("(if)", "(if test consequent alternative)"),
        ("(let ((x)) x)", "this `let` is malformed"),
        ("(lambda (x))", "this `lambda` is malformed"),
        ("(lambda (x x) x)", "bound twice"),
        ("(lambda (1) 1)", "only a name"),
        ("(define (f) (define x 1))", "ends with a definition"),
        ("(define (f x) (define x (+ x 1)) x)", "before it has a value"),
        ("(if 1 (define x 1))", "a definition cannot stand"),
        ("(cond (else 1) (2 3))", "last clause"),
        ("(map and '())", "is a keyword"),
        (",x", "out of place"),
        ("`,@'(1)", "out of place"),
    ]);
}

#[test]
fn nesting_has_a_limit() {
    let nested = |opening: &str, depth| format!("{}'(){}", opening.repeat(depth), ")".repeat(depth));
    for opening in ["(cddddr ", "(lambda (x) x ", "(let f ((x 1)) f ", "(if 1 2 ", "(begin ", "(or 1 "] {
        command("compile", nested(opening, 995), &[]).ok();
    }
    for opening in ["(", "'", "#;", "#(", "(a . "] {
        run(opening.repeat(100_000)).fails(2, &["nested more than 1000 deep"]);
    }
}

#[test]
fn chains_do_not_count_as_nesting() {
    let count = 3000;
    let program = format!(
        "{} (define (pick n) (cond {}))
         (write (list (length '({})) (pick 2999) (let* ((x 0) {}) x) (and {})))",
        numbered("(define (f@) @)", count),
        numbered("((= n @) (f@))", count),
        numbered("@", count),
        numbered("(x (+ x 1))", count),
        numbered("@", count),
    );
    assert_eq!(run(program).ok(), "(3000 2999 3000 2999)");
}

#[test]
fn free_variables_have_a_limit() {
    let program = format!(
        "(let ({}) (define (f) {}) {})",
        numbered("(x@ 0)", 1001),
        numbered("x@", 1001),
        numbered("(f)", 1000)
    );
    run(program).fails(2, &["more than 1,000,000 places", "top level"]);
}

#[test]
fn files_as_people_save_them() {
    let text = read(repository("programs/mt/sigma.scm"));
    let windows = format!("\u{FEFF}{}", text.trim_end().replace('\n', "\r\n").replace(' ', "\t"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let legacy = [b"; caf\xE9\n#| \xE9 |#", text.as_bytes()].concat();
    for bytes in [windows.as_bytes(), &utf16, &legacy] {
        assert_eq!(run(bytes).ok(), "5050\n");
    }
    run(b"\n(display \"caf\xE9\")").fails(2, &["x.scm:2:", "not UTF-8"]);
}

#[test]
fn at_the_prompt_a_definition_reaches_earlier_callers() {
    let session = "(define (f x) ; Neither is defined yet.\n (g (square x)))\n\
        (define (g x) (list x '(a)))\n(f 3)\n\
        (define (square x) 'mine) (define g list)\n(f 3)\n(begin (car 1) (reverse '()))\n(reverse '(1 2))\n\
        (define (h) (oops) #(1))\n(map abs '(-1))\n";
    let outcome = Folder::default().rbeth_on(session, &["repl", "--model", "mt"]);
    assert_eq!(outcome.stdout, "(9 (a))\n(mine)\n(2 1)\n(1)\n", "{}", outcome.stderr);
}
