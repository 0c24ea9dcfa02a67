use crate::{Folder, Outcome};

fn run(program: &str, input: &str) -> Outcome {
    Folder::default().write("a.lazy", program).rbeth_on(input, &["run", "a.lazy"])
}

#[test]
fn every_notation_can_write_the_identity() {
    // In Jot, 11100 is K, 11111000 is S, and 1 before two terms applies them.
    let jot = "1 1 11111000 # S\n 11100 11100";
    for program in
        ["", "I", "()", "skk", "``SKk", "*ii", "(*i*i*i*ii) (*i*i*ii) i", "`(S K)*Ii", jot, "`(11111000 K)0"]
    {
        assert_eq!(run(program, "hé\0\n").ok(), "hé\0\n", "{program}");
    }
}

/// `S I (K (K I))` takes the tail of its argument.
#[test]
fn the_input_is_a_list_of_pairs() {
    assert_eq!(run("S (K (S I (K (K I)))) (S I (K (K I)))", "abcd").ok(), "cd");
    assert_eq!(run("S I (K (K I))", "").ok(), "");
}

/// `K (K n)` is a list whose head is n. With 2 as `S B I`, `(2 2) (2 2)` is 256.
#[test]
fn a_number_from_256_up_is_the_exit_status() {
    let (successor, all) = ("(S (S (K S) K))", "(S I I (S I I (S (S (K S) K) I)))");
    let outcome = run(&format!("K (K ({successor} ({successor} ({successor} {all}))))"), "");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (3, ""));
}

#[test]
fn nesting_has_no_limit_but_memory() {
    assert_eq!(run(&format!("{}i{}", "(".repeat(500_000), ")".repeat(500_000)), "x").ok(), "x");
}

#[test]
fn mistakes_have_their_line() {
    for (program, cause) in [
        ("S\n(K", "has no `)`"),
        ("S\n)", "has no `(`"),
        ("(\n`K)", "two terms"),
        ("S\nx", "unexpected character"),
    ] {
        run(program, "").fails(2, &["a.lazy:2", cause]);
    }
}
