//! Wrong, odd and large input.

use super::language::{errors, run};

#[test]
fn a_mistake_is_named_with_its_line_and_the_next_item_runs() {
    let huge = "9".repeat(400) + ".";
    let mistakes = [
        ("x = *", "expected an expression, but found `*`"),
        ("f(1", "expected `,` or `)`, but the line ends"),
        ("x y", "expected an operator"),
        ("if (a) b; else c", "no `;` may come before it"),
        ("break", "outside any loop"),
        ("while (1) procedure () continue end", "outside any loop"),
        ("procedure (a) local a end", "`a` is declared twice"),
        ("local a", "found `local`"),
        ("end", "found `end`"),
        ("record [ 1: 2 ]", "expected a name"),
        ("`sise`", "did you mean `size`?"),
        ("`attempt`", "no built-in is called"),
        ("`size", "backquote is not closed"),
        ("'open", "not closed on its line"),
        (".5", "found `.`"),
        ("1e3", "only digits and a point"),
        ("1.2.3", "one point at most"),
        ("2147483648", "at most 2147483647"),
        (&huge, "too large for a real"),
        ("_x", "no meaning outside a string"),
        ("x \x1b[2J", "no meaning outside a string"),
    ];
    let items: String = mistakes.iter().map(|(item, _)| format!("{item}\nwrite('.')\n")).collect();
    let outcome = run(items, &[]);
    assert_eq!(errors(&outcome).len(), mistakes.len(), "{}", outcome.stderr);
    for (line, (error, (_, cause))) in (1..).step_by(2).zip(errors(&outcome).into_iter().zip(mistakes)) {
        assert!(error.contains(cause) && error.contains(&format!("a.ez:{line}:")), "{error}");
    }
    assert!(!outcome.stderr.contains('\x1b'));
    assert_eq!(outcome.stdout, ".".repeat(mistakes.len()));
    assert_eq!(outcome.status, 1);
}

#[test]
fn no_part_of_a_wrong_item_runs() {
    let items = [
        "if (1 +* 2)\n  write('then')\nelse\n  write('else')",
        "if (x == 'open)\n  write('then')",
        "while (1 1)\n\n  if (1)\n    write('body')",
        "for (i = 0; i < 1)\n{\n  write('body')\n}",
        "t = [1 2,\n  write('item'),\n  write('last')\n]",
        "x = 1 +* 2 +\n  write('operand')",
        "procedure f()\n  t.end +* 1\n  write('body')\nend",
        "t.procedure +* 1",
    ];
    let outcome = run(items.map(|item| format!("{item}\nwrite('.')\n")).concat(), &[]);
    assert_eq!(outcome.stdout, ".".repeat(items.len()));
    assert_eq!(errors(&outcome).len(), items.len(), "{}", outcome.stderr);
}

#[test]
fn nesting_and_chains_have_limits() {
    let within = [
        format!("write({}1{})", "(".repeat(990), ")".repeat(990)),
        format!("write({}2{})", "procedure () return ".repeat(490), " end()".repeat(490)),
        format!("write(3{})", " + 0".repeat(4990)),
        format!("t{0} = 4; write(t{0})", ".a".repeat(4990)),
        format!("write(size(5{}))", ", 0".repeat(18_000)),
    ];
    let beyond = [
        ("(".repeat(100_000) + "1", "nested more than 1,000 deep"),
        ("-".repeat(100_000) + "1", "nested more than 1,000 deep"),
        ("x = ".repeat(100_000) + "1", "nested more than 1,000 deep"),
        ("{".repeat(100_000) + &"}".repeat(100_000), "nested more than 1,000 deep"),
        (format!("1{}", " + 1".repeat(100_000)), "more than 5,000 operators"),
        (format!("f{}", "()".repeat(100_000)), "more than 5,000 operators"),
        (format!("f({})", "0, ".repeat(19_000)), "over 19,000 variables and arguments"),
    ];
    let wrong: String = beyond.iter().map(|(item, _)| format!("{item}\n")).collect();
    let outcome = run(wrong + &within.join("\n"), &[]);
    assert_eq!(outcome.stdout, "12341");
    assert_eq!(errors(&outcome).len(), beyond.len());
    for (error, (_, cause)) in errors(&outcome).into_iter().zip(beyond) {
        assert!(error.contains(cause) && error.len() < 2000, "{cause}");
    }
}

/// In the square of their size, these would take many minutes.
#[test]
fn large_inputs() {
    let blank = "\n".repeat(200_000);
    let statements: String = (0..10_000).map(|n| format!("  if (void) return {n}\n")).collect();
    let program =
        format!("if (1 +* 2) 3{blank}else 4\nprocedure f()\n{statements}return 5 end{blank}write(f())");
    let outcome = run(program, &[]);
    assert_eq!(outcome.stdout, "5");
    assert_eq!(errors(&outcome).len(), 1);
}

#[test]
fn files_as_people_save_them() {
    let text = "# größe\nprocedure f()\n\treturn 'é\\\n'\nend\nwrite(f(), size(f))";
    let utf16 = "\u{FEFF}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let legacy_comment = [b"# gr\xF6\xDFe\n", text.replace("# größe\n", "").as_bytes()].concat();
    let saved: [Vec<u8>; 3] = [format!("\u{FEFF}{text}").replace('\n', "\r\n").into(), utf16, legacy_comment];
    for bytes in saved {
        assert_eq!(run(bytes, &[]).ok(), "é32");
    }
    run(b"write('gr\xF6\xDFe')", &[]).fails(1, &["a.ez:1:", "not UTF-8"]);
}
