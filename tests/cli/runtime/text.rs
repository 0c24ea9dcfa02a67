//! Doubles to and from decimal text and unbounded integers, against Rust's.

use super::doubles::{edges, operand, words};
use super::{Random, Script};

/// What the driver says for a number that Rust writes as `1.50e-3`.
fn digits(scientific: &str) -> String {
    let (digits, exponent) = scientific.split_once('e').unwrap();
    let digits = digits.replace('.', "");
    let digits = digits.trim_end_matches('0');
    format!("{} {:x}", if digits.is_empty() { "0" } else { digits }, exponent.parse::<i32>().unwrap())
}

/// The same for `0.00150`.
fn fixed_digits(fixed: &str) -> String {
    let point = fixed.find('.').unwrap_or(fixed.len()) as i32;
    let all = fixed.replace('.', "");
    match all.find(|digit| digit != '0') {
        Some(first) => digits(&format!("{}e{}", &all[first..], point - 1 - first as i32)),
        None => digits("0e0"),
    }
}

fn read(script: &mut Script, number: &str, after: &str) {
    let value = number.parse().unwrap_or(0.0);
    script.expect(format!("read {number}{after}"), format!("{} {:x}", words(value), number.len()));
}

#[test]
fn printing_gives_rusts_digits() {
    let mut random = Random(4);
    let mut script = Script::default();
    let mut operands = edges();
    operands.extend([0.1, 0.3, 100.0, 1e15, 1e16, 1e-4, 9.5e-5, 1e21, 1e22, 1e23, 1e-323, 123456.789]);
    // Powers of two have a nearer neighbour below, and some lie between two shortest forms.
    operands.extend((-40..70).step_by(3).map(|power| 2f64.powi(power)));
    operands.extend((0..20).map(|_| (random.bits() >> 11 | 1) as f64 / 8.0));
    operands.extend((0..100).map(|_| operand(&mut random)));
    for (index, x) in operands.into_iter().enumerate() {
        if x.is_finite() && index % 3 == 0 {
            script.expect(format!("shortest {}", words(x)), digits(&format!("{:e}", x.abs())));
        } else {
            script.expect(format!("format {}", words(x)), format!("{x:?}"));
        }
    }
    script.check("text", 32);
}

#[test]
fn printing_to_a_length_rounds_as_rust_does() {
    let mut random = Random(5);
    let mut script = Script::default();
    let mut round = |x: f64, places: usize| {
        let request = format!("significant {} {:x}", words(x), places + 1);
        script.expect(request, digits(&format!("{:.places$e}", x.abs())));
        let request = format!("places {} {places:x}", words(x));
        script.expect(request, fixed_digits(&format!("{:.places$}", x.abs())));
    };
    for x in [0.0, 0.5, 1.5, 2.5, 0.125, 0.375, 0.04, 0.05, 0.51, 9.5, 99.96, 999999.5, 5e-324] {
        for places in 0..3 {
            round(x, places);
        }
    }
    round(0.1, 100);
    for _ in 0..30 {
        round(random.between(-1.0, 1.0) * 10f64.powi(random.below(40) as i32 - 20), random.below(20));
    }
    script.check("text", 32);
}

#[test]
fn reading_is_correctly_rounded() {
    let mut random = Random(6);
    let mut script = Script::default();
    let numbers = "0 -0 +1 1. .5 -.5e1 007.250 1E3 1e+3 1e23 0e999999999999 1e999999999999 1e-999999999999 \
        inf -inf NaN 9007199254740993 9007199254740995 9007199254740993.00000000000000000000000001 \
        1.7976931348623158e308 1.7976931348623159e308 1e309 2.2250738585072011e-308 \
        2.4703282292062327e-324 2.4703282292062328e-324 1e-325";
    for number in numbers.split(' ') {
        read(&mut script, number, "");
    }
    for after in ["x", "-", ".", "-.", ".e1", "e1", "in", "+-1"] {
        read(&mut script, "", after);
    }
    for after in ["e", "e+", "e-x", ".5", "-1", "x"] {
        read(&mut script, "1.5", after);
    }
    for _ in 0..60 {
        read(&mut script, &format!("{:e}", operand(&mut random)), "");
        let count = 1 + random.below(30);
        read(&mut script, &format!("{}e{}", random.digits(count), random.below(80) as i32 - 50), "");
    }
    read(&mut script, &format!("0.{}1e1000", "0".repeat(1000)), "");

    // Exactly halfway between two doubles, and then above that by a digit too far down to be kept.
    let tie = "1.00000000000000011102230246251565404236316680908203125";
    read(&mut script, tie, "");
    read(&mut script, &format!("{tie}{}1", "0".repeat(800)), "");
    // Half the smallest double is 5e-324 * 5 / 10, which takes 752 digits.
    let smallest = format!("{:.750e}", 5e-324).replace('.', "").replace("e-324", "");
    let half = super::integers::Big::from(smallest.as_str()).times(&"5".into());
    read(&mut script, &format!("{half}e-1075"), "");
    read(&mut script, &format!("{half}{}1e-1105", "0".repeat(29)), "");
    script.check("text", 32);
}

#[test]
fn doubles_and_integers_convert() {
    let mut random = Random(7);
    let mut script = Script::default();
    let mut operands = edges();
    operands.extend((0..60).map(|_| operand(&mut random)));
    for x in operands {
        let whole = if x.is_finite() { format!("{:.0}", x.trunc() + 0.0) } else { "none".to_owned() };
        script.expect(format!("to_integer {}", words(x)), whole);
    }
    let mut integers =
        vec!["0".to_owned(), format!("{:.0}", f64::MAX), "9".repeat(309), format!("-{}", "9".repeat(400))];
    for shift in 0..72 {
        // A tie, or one away from it.
        let tie = i128::from(random.bits() >> 10 | 1 << 53 | 1) << shift;
        integers.push((tie + random.pick(&[-1, 0, 1])).to_string());
        integers.push((-(tie >> 53)).to_string());
    }
    for integer in integers {
        let expected = format!("{} {:x}", words(integer.parse().unwrap()), integer.len());
        script.expect(format!("from_integer {integer}"), expected);
    }
    script.check("text", 32);
}
