//! What the routines cost. `table` measures the figures of docs/runtime.md.

use super::doubles::words;
use super::heap::request;
use super::strings::text;
use super::{Random, Run, WIDTHS};
use crate::{read, repository};

/// The mean cycles of the work of `requests`, with its call: a run that does it twice, less one that
/// does it once. `setup` is served first, and must hold no work that the driver repeats.
fn cost(driver: &str, width: u32, setup: &[String], requests: &[String]) -> u64 {
    let all = [setup, requests].concat();
    let total = |repeats, all: &[String]| Run::repeating(driver, width, repeats, all).cycles("total");
    let extra = |all: &[String]| if all.is_empty() { 0 } else { total(2, all) - total(1, all) };
    (extra(&all) - extra(setup)) / requests.len() as u64
}

/// For operands with so many decimal digits.
fn integer_cost(width: u32, name: &str, a_digits: usize, b_digits: usize, cases: usize) -> u64 {
    let mut random = Random(12);
    let mut number = |digits: usize| format!("{}{}", 1 + random.below(9), random.digits(digits - 1));
    let request = |_| match name {
        "read" => format!("read {}", number(a_digits)),
        _ => format!("{name} {} {}", number(a_digits), number(b_digits)),
    };
    cost("integers", width, &[], &(0..cases).map(request).collect::<Vec<_>>())
}

/// For 50 pairs of operands in a range.
fn double_cost(name: &str, low: f64, high: f64) -> u64 {
    let mut random = Random(13);
    let mut operand = || words(random.between(low, high));
    cost(
        "doubles",
        32,
        &[],
        &(0..50).map(|_| format!("{name} {} {}", operand(), operand())).collect::<Vec<_>>(),
    )
}

#[test]
fn integer_costs_grow_as_their_methods_say() {
    // Four times the digits: 4 times the sums, 9 times Karatsuba's products, 16 times long division's.
    for (name, a_digits, b_digits, bound) in
        [("add", 70, 70, 4), ("multiply", 70, 70, 11), ("divide", 70, 35, 16)]
    {
        let short = integer_cost(32, name, a_digits, b_digits, 1);
        let long = integer_cost(32, name, 4 * a_digits, 4 * b_digits, 1);
        assert!(long > 2 * short && long < bound * short, "{name}: {short} and {long}");
    }
}

#[test]
fn double_arithmetic_stays_within_its_loops() {
    // A turn of any of the loops is at most 20 instructions of 5 cycles, and the rest is 300 at most.
    for (name, turns) in [("multiply", 31), ("divide", 54), ("sqrt", 54)] {
        let cycles = double_cost(name, 0.1, 10.0);
        assert!(cycles > turns * 20 && cycles < turns * 100 + 1500, "{name}: {cycles}");
    }
}

/// 1234567 as 1,234,567.
fn grouped(number: u64) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

fn row(what: &str, cost: impl Fn(u32) -> u64) -> String {
    let [narrow, wide] = WIDTHS.map(|width| grouped(cost(width)));
    format!("| {what} | {narrow} | {wide} |\n")
}

fn heap_rows() -> String {
    let mut rows = String::new();
    let start = request("init", &[24_000, 12_000]);
    let setup = [start.clone(), text(0, &[b'a'; 101]), text(1, &[b'a'; 101])];
    for (what, work) in [
        ("`heap_allocate`, a pair", request("new", &[2, 2])),
        ("`string_get`", request("get", &[0, 1])),
        ("`string_compare`, 101 equal bytes", request("compare", &[0, 1])),
        ("`string_hash`, 101 bytes", request("hash", &[0])),
        ("`string_concatenate`, 101 and 101 bytes", request("concatenate", &[2, 0, 1])),
    ] {
        rows += &row(what, |width| cost("heap", width, &setup, std::slice::from_ref(&work)));
    }
    let collection = |width, pairs| {
        cost("heap", width, &[start.clone(), request("chain", &[pairs, 1])], &[request("collect", &[])])
    };
    rows += &row("a collection, with 4 ranges of roots and nothing live", |width| collection(width, 0));
    rows + &row("and for each live pair", |width| (collection(width, 1000) - collection(width, 0)) / 1000)
}

fn integer_rows() -> String {
    let mut rows = String::new();
    for name in ["add", "multiply", "divide", "read", "format"] {
        for digits in [18, 1000] {
            let a_digits = if name == "divide" { 2 * digits } else { digits };
            let what = format!("`integer_{name}`, {} digits", grouped(digits as u64));
            rows += &row(&what, |width| integer_cost(width, name, a_digits, digits, 5));
        }
    }
    rows
}

fn double_rows() -> String {
    let mut rows = String::new();
    let mut add = |what: &str, cycles| rows += &format!("| {what} | | {} |\n", grouped(cycles));
    for name in "compare add multiply divide sqrt floor exp log pow sin tan atan".split(' ') {
        add(&format!("`double_{name}`"), double_cost(name, 0.1, 10.0));
    }
    add("`double_asin`, -1 to 1", double_cost("asin", -1.0, 1.0));
    add("`double_sin`, near 1e300", double_cost("sin", 1e298, 1e300));
    for (high, range) in [(10.0, ""), (1e300, ", near 1e300")] {
        let mut random = Random(14);
        let operands: Vec<f64> = (0..20).map(|_| random.between(high / 100.0, high)).collect();
        let reads: Vec<String> = operands.iter().map(|x| format!("read {x:e}")).collect();
        let formats: Vec<String> = operands.iter().map(|&x| format!("format {}", words(x))).collect();
        add(&format!("`double_read`{range}"), cost("text", 32, &[], &reads));
        add(&format!("`double_format`{range}"), cost("text", 32, &[], &formats));
    }
    rows
}

#[test]
fn table() {
    let table = heap_rows() + &integer_rows() + &double_rows();
    print!("{table}");
    assert!(read(repository("docs/runtime.md")).contains(&table), "docs/runtime.md has other figures");
}
