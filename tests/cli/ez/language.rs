//! What programs print, how they go wrong, and how their cycles grow.

use crate::cases::cases;
use crate::{Folder, Outcome};

pub fn run(program: impl AsRef<[u8]>, flags: &[&str]) -> Outcome {
    Folder::default().write("a.ez", program).rbeth(&[&["run", "a.ez"], flags].concat())
}

/// Each message of a run, without its `error: `.
pub fn errors(outcome: &Outcome) -> Vec<&str> {
    outcome.stderr.split("error: ").skip(1).collect()
}

fn check_cases(folder: &str, flags: &[&str]) {
    cases(folder).iter().for_each(|case| case.check(case.run(flags)));
}

#[test]
fn cases_print_what_they_state() {
    check_cases("tests/cases/ez", &[]);
}

#[test]
fn cases_print_the_same_when_always_preempted_and_often_collected() {
    check_cases("tests/cases/ez", &["--quantum", "1", "--heap", "12000"]);
}

#[test]
fn cases_print_the_same_with_one_page_in_the_cache() {
    check_cases("tests/cases/ez", &["--cache", "1"]);
}

#[test]
fn programs_print_what_is_stored() {
    check_cases("programs/ez", &["--max-cycles", "100000000"]);
}

#[test]
fn an_error_abandons_its_item_and_keeps_what_that_did() {
    let mistakes = [
        ("void + 1", "numeric expected, but there is no value"),
        ("1 * '-3'", "numeric expected, but it is \"-3\""),
        ("-[]", "numeric expected, but it is a table"),
        ("1 < 'a\\33'", "numeric expected, but it is \"a\\033\""),
        ("size == 1", "numeric expected, but it is the procedure size"),
        ("'a' || void", "string expected"),
        ("void[1:2]", "string expected"),
        ("find('a')", "string expected"),
        ("'abc'[void:2]", "integer expected"),
        ("'abc'[1!'x']", "integer expected"),
        ("3000000000. % 2", "integer expected, but it is 3e+09"),
        ("1 / 0", "division by zero"),
        ("1.5 / 0.", "division by zero"),
        ("1 % 0.5", "residue by zero"),
        ("void()", "procedure expected"),
        ("[1]()", "procedure expected"),
        ("'1 +* 2'()", "line 1: expected an expression"),
        ("1 = 2", "variable expected"),
        ("size(1) = 2", "variable expected"),
        ("s = 'abc'; s[1:3][1:2] = 'x'", "variable expected"),
        ("t[void] = 1", "a key is expected"),
        ("t.a[void].b = 1", "a key is expected"),
        ("[void: 1]", "a key is expected"),
        ("map('a', 'ab', 'c')", "the second and third arguments of map have unequal lengths"),
        ("g = table(procedure () end); g.Resumption = 3; g()", "invalid resumption point, but it is 3"),
        ("g.Resumption = 0; g()", "invalid resumption point"),
        ("g.Procedure = 'for (k in t) k'; g.Resumption = 5; g()", "invalid resumption point"),
        ("p = procedure () 1 end; p[2] = '2'", "a procedure cannot be edited in place"),
        ("p[1:2] = '2'", "a procedure cannot be edited in place"),
        ("P(1)", "a semaphore must be a table"),
        ("V(record [ a: 1 ])", "a semaphore must be a table"),
        ("P(['count': 'x'])", "integer expected"),
    ];
    let items: String = mistakes.iter().map(|(item, _)| format!("n += 1; {item}; n = 0\n")).collect();
    let outcome = run(format!("n = 0\n{items}write(n, image(t))"), &[]);
    assert_eq!(errors(&outcome).len(), mistakes.len(), "{}", outcome.stderr);
    for (line, (error, (item, cause))) in (2..).zip(errors(&outcome).into_iter().zip(mistakes)) {
        assert!(error.starts_with(cause) && error.contains(&format!("(a.ez:{line})")), "{item}: {error}");
    }
    assert_eq!(outcome.stdout, format!("{}void", mistakes.len()));
    assert_eq!(outcome.status, 1);
}

#[test]
fn an_error_names_the_calls_under_way() {
    let program =
        "procedure inner(x)\n  return 1 +\n    1 / x\nend\nprocedure outer()\n  inner(0)\nend\nouter()";
    run(program, &[])
        .fails(1, &["in inner (a.ez:3)\n  called from outer (a.ez:6)\n  called from (top level) (a.ez:8)\n"]);
}

#[test]
fn recursion_goes_deep_and_its_end_is_an_error() {
    let program = "
        procedure depth(n) return n == 0 | 1 + depth(n - 1) end
        procedure endless() endless() end
        endless()
        write(depth(5000))";
    let outcome = run(program, &[]);
    assert_eq!(outcome.stdout, "5000");
    outcome.fails(1, &["stack overflow", "called from endless (a.ez:3)\n  and so on\n"]);
}

#[test]
fn a_full_heap_is_an_error_after_which_there_is_room_again() {
    let fillers = [
        "s = 'x'; while (1) s ||= s",
        "while (1) s = [s]",
        "for (i = 0; ; i += 1) s[i] = i",
        "for (i = 0; ; i += 1) s['k' || i] = i",
        "s = []; gate = record [ count: 0, queue: ]; while (1) s[create(procedure () P(gate) end)] = 1",
    ];
    let items: String = fillers.iter().map(|item| format!("{item}\ns = 0\nwrite(size([1, 2]))\n")).collect();
    // The processes of the last stay, unless they are killed.
    let items = items.replace("= 1\ns = 0", "= 1\nfor (p in s) kill(p)\ns = 0");
    let outcome = run(items, &["--heap", "10000"]);
    assert_eq!(outcome.stdout, "2".repeat(fillers.len()), "{}", outcome.stderr);
    assert_eq!(errors(&outcome).len(), fillers.len(), "{}", outcome.stderr);
    assert!(errors(&outcome).iter().all(|error| error.starts_with("out of memory")), "{}", outcome.stderr);
}

#[test]
fn garbage_of_every_kind_is_reclaimed() {
    let program = "
        for (i = 0; i < 600; i += 1) {
            ring = [lcase || i, i + 0.5]
            ring.self = ring
            keys[ring] = proc('return ' || i)
            last = keys[ring]()
            remove(keys, ring)
            join(create(procedure () pause() end))
        }
        write(last, ' ', size(keys))";
    let report = run(program, &["--heap", "10000", "--json"]).json();
    assert_eq!(report["output"], "599 0");
    // Half of a heap, at the most, is used between two collections.
    assert!(report["heap"]["collections"].as_u64().unwrap() > 20, "{report}");
}

#[test]
fn a_table_is_an_array_until_it_needs_hashing() {
    let hashings = |program: &str| run(program, &["--json"]).json()["counts"]["hashing"].as_u64().unwrap();
    let arrays = "
        for (i = 1; i <= 300; i += 1) {
            up[i] = down[-i] = both[i] = both[-i] = queue[i] = i
            remove(queue, i - 20)
        }\n";
    assert_eq!(hashings(&format!("{arrays}up.name = down[1000000] = 1")), hashings("") + 2);
}

/// Eight times the work would take 64 times the cycles if it were quadratic.
#[test]
fn cycles_grow_in_proportion() {
    let workloads = [
        "t[i] = i",
        "t[-i] = i",
        "t[i * 65536] = i",
        "t['key' || i] = i",
        "t[[]] = i",
        "t[i] = i; remove(t, i - n / 4)",
        "t[i || ''] = i; remove(t, i / 2 || '')",
        "s ||= 'abc'",
    ];
    let mut program = String::new();
    for workload in workloads {
        for n in [250, 2000] {
            // An error tells the cycle.
            program += &format!("n = {n}; t = []; s = ''; 1 / 0\n");
            program += &format!("for (i = 1; i <= n; i += 1) {{ {workload} }}; for (k in t) t[k]; 1 / 0\n");
        }
    }
    let outcome = run(program, &[]);
    let cycle = |error: &str| error.split("at cycle ").nth(1)?.split(',').next()?.parse().ok();
    let cycles: Vec<u64> = errors(&outcome).into_iter().filter_map(cycle).collect();
    assert_eq!(cycles.len(), 4 * workloads.len(), "{}", outcome.stderr);
    for (workload, marks) in workloads.iter().zip(cycles.chunks(4)) {
        let few = marks[1] - marks[0];
        let many = marks[3] - marks[2];
        assert!((5 * few..11 * few).contains(&many), "{workload}: {few} and {many}");
    }
}
