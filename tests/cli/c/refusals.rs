//! What the compiler refuses, and how it says so.

use crate::Folder;

#[track_caller]
fn refused(source: &str, phrase: &str) {
    let folder = Folder::default();
    folder.write("p.c", format!("struct s {{ int a; }} s; int n, *p;\n{source}\n"));
    folder.rbeth(&["run", "p.c"]).fails(2, &[phrase, "p.c:2"]);
}

#[test]
fn what_is_outside_the_subset_is_named() {
    refused("float x;", "`float` is outside");
    refused("int f(void) { return (double)n; }", "`double` is outside");
    refused("int x = 1.5;", "floating-point number `1.5`");
    refused("int x = 1e-3;", "floating-point");
    refused("long x;", "`long` needs 32 bits");
    refused("int x = 1L;", "`long` needs 32 bits");
    refused("unsigned long long x;", "`long long`");
    refused("struct t { int a : 3; };", "bit fields");
    refused("void f(void) { int row[n]; }", "variable-length");
    refused("void f(void) { asm(\"ret\"); }", "`asm` is outside");
    refused("void f(void) __attribute__((noreturn));", "`__attribute__` is outside");
    refused("main() {}", "implicit `int`");
    refused("int x = L'a';", "wide characters");
    refused("#include <math.h>", "<math.h> is outside");
    refused("#pragma catgory gc", "the pragmas are");
    refused("#line 5", "`#line` is outside");
}

#[test]
fn a_number_is_never_narrowed() {
    refused("int x = 70000;", "70000 does not fit a 16-bit `int`");
    refused("int x = 40000;", "40000u is `unsigned`");
    refused("int x = 0x10000;", "does not fit");
    refused("enum { A = 32767, B };", "`B` is 32768");
    refused("int row[200][200];", "40000 words");
    refused("int a[20000], b[20000]; int main(void) { return a[n] + b[n]; }", "RAM has no room left for `b`");
}

#[test]
fn mistakes_are_named() {
    refused("int f(void) { return n }", "expected `;`");
    refused("int count; int f(void) { return cuont; }", "did you mean `count`");
    refused("int f(void) { printf(\"\"); }", "#include <stdio.h>");
    refused("size_t x;", "#include <stddef.h>");
    refused("int f(void) { return g(); } int g(void) { return 1; }", "declared above its first use");
    refused("int f(void) { return s.b; }", "`struct s` has no member `b`");
    refused("int f(void) { return (&s).a; }", "takes `->`");
    refused("void f(void) { p = n; }", "expected `int *`, found `int`");
    refused("void f(void) { n = s; }", "expected `int`, found `struct s`");
    refused("void f(void) { n + 1 = 2; }", "can be assigned to");
    refused("const int c = 1; void f(void) { c++; }", "`const`");
    refused("int f(int a) { return f(); }", "takes 1 arguments, and is given 0");
    refused("int f(int); int f(char *p) { return 0; }", "it is `int (int)`");
    refused("int f(void) { goto out; }", "no label `out`");
    refused("void f(void) { break; }", "outside any loop");
    refused("void f(void) { switch (n) { case 1: case 2 - 1:; } }", "already has a `case 1`");
    refused("int row[2] = {1, 2, 3};", "no room for this value");
    refused("int x = n;", "static data must start as constants");
    refused("struct t x;", "`struct t` has no known size");
    refused("int g(void); int main(void) { return g(); }", "neither C nor assembly defines it");
    refused("/* open", "no `*/`");
    refused("char *t = \"open;", "does not end");
    refused("#if 1", "no `#endif`");
    refused("#error not here", "#error not here");
    Folder::default().write("p.c", "").rbeth(&["run", "p.c"]).fails(2, &["p.c has no `main`"]);
}

#[test]
fn depth_and_size_are_limited() {
    let many = |text: &str| text.repeat(20_000);
    for opening in ["(", "-", "(int)", "n = ", "n ? 1 : ", "p[", "f(", "sizeof ", "(int){"] {
        refused(&format!("int f(int n) {{ return {}", many(&format!("{opening} "))), "nests more than 256");
    }
    for opening in ["{", "if (n) ", "while (n) ", "struct { "] {
        refused(&format!("void f(void) {{ {}", many(opening)), "nests more than 256");
    }
    refused(&format!("int f(void) {{ return n {}; }}", many("+ n")), "1000 operators");
    refused(&format!("int {} x;", many("*")), "500 parts");
    refused(&format!("#if {}", many("(")), "nests more than 256");
    refused(&format!("int main(void) {{ {} }}", many("*p = p[n] + 3;")), "65,536 instructions");

    let folder = Folder::default();
    folder.write("p.c", "#include \"p.c\"").rbeth(&["run", "p.c"]).fails(2, &["nest more than 100"]);
    let doubling = format!("#define D(x) x x\n{}1{}", "D(".repeat(40), ")".repeat(40));
    folder.write("p.c", doubling).rbeth(&["run", "p.c"]).fails(2, &["2,000,000 tokens"]);
}
