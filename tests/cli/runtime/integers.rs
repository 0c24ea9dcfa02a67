//! Unbounded integers, against i128 and against arithmetic on decimal digits.

use std::fmt;

use super::{Random, Script, WIDTHS};
use crate::Folder;

/// A natural number as decimal digits, the lowest first. It shares no method with the runtime.
#[derive(Clone)]
pub struct Big(Vec<u32>);

impl From<&str> for Big {
    fn from(text: &str) -> Self {
        Self::carried(text.bytes().rev().map(|digit| u32::from(digit - b'0')).collect())
    }
}

impl fmt::Display for Big {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.0.is_empty() {
            return write!(f, "0");
        }
        self.0.iter().rev().try_for_each(|digit| write!(f, "{digit}"))
    }
}

impl Big {
    fn carried(mut columns: Vec<u32>) -> Self {
        columns.extend([0; 10]);
        for index in 1..columns.len() {
            columns[index] += columns[index - 1] / 10;
            columns[index - 1] %= 10;
        }
        while columns.last() == Some(&0) {
            columns.pop();
        }
        Self(columns)
    }

    fn plus(&self, other: &Self) -> Self {
        let digit = |number: &Self, index| number.0.get(index).copied().unwrap_or(0);
        let length = self.0.len().max(other.0.len());
        Self::carried((0..length).map(|index| digit(self, index) + digit(other, index)).collect())
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut columns = vec![0; self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate() {
            for (j, b) in other.0.iter().enumerate() {
                columns[i + j] += a * b;
            }
        }
        Self::carried(columns)
    }
}

/// A number of just so many limbs. Extreme ones make long carries, and wrong guesses in division.
fn of_limbs(random: &mut Random, width: u32, count: usize) -> Big {
    let base = 1 << (width - 2);
    let big = |small: usize| Big::from(small.to_string().as_str());
    let mut number = big(0);
    for index in 0..count {
        let any = random.below(base);
        let limb = random.pick(&[any, any, any, 0, 1, base / 2, base - 1, base - 1]);
        number = number.times(&big(base)).plus(&big(if index == 0 { limb.max(1) } else { limb }));
    }
    number
}

fn small_cases(script: &mut Script, a: i128, b: i128) {
    script.expect(format!("add {a} {b}"), (a + b).to_string());
    script.expect(format!("subtract {a} {b}"), (a - b).to_string());
    script.expect(format!("compare {a} {b}"), format!("{} {}", a.cmp(&b) as i32 + 1, a.signum() + 1));
    if let Some(product) = a.checked_mul(b) {
        script.expect(format!("multiply {a} {b}"), product.to_string());
    }
    if b == 0 {
        script.expect(format!("divide {a} 0"), "");
        script.expect(format!("divide_floor {a} 0"), "");
    } else {
        let floor = if b > 0 { a.div_euclid(b) } else { (-a).div_euclid(-b) };
        script.expect(format!("divide {a} {b}"), format!("{} {}", a / b, a % b));
        script.expect(format!("divide_floor {a} {b}"), format!("{floor} {}", a - floor * b));
    }
}

#[test]
fn every_sign_agrees_with_i128() {
    for width in WIDTHS {
        let mut random = Random(8);
        let mut script = Script::default();
        let base = 1i128 << (width - 2);
        let edges = [0, 1, -1, 7, -2, base - 1, -base, 1 - base * base];
        for a in edges {
            script.expect(format!("negate {a} 0"), (-a).to_string());
            for b in edges {
                small_cases(&mut script, a, b);
            }
        }
        for _ in 0..50 {
            let [a, b] = [(); 2].map(|()| {
                let count = 1 + random.below(120 / (width as usize - 2));
                let size: i128 = of_limbs(&mut random, width, count).to_string().parse().unwrap();
                random.pick(&[size, -size])
            });
            small_cases(&mut script, a, b);
        }
        script.check("integers", width);
    }
}

#[test]
fn long_numbers_agree_with_decimal_arithmetic() {
    for width in WIDTHS {
        let mut random = Random(9);
        let mut script = Script::default();
        // Each way of cutting for Karatsuba's method, and then any.
        let mut shapes = vec![(4, 4), (5, 4), (7, 4), (8, 4), (9, 5), (17, 4), (17, 9), (33, 31)];
        shapes.extend((0..16).map(|_| (1 + random.below(14), 1 + random.below(14))));
        for (a_limbs, b_limbs) in shapes {
            let a = of_limbs(&mut random, width, a_limbs);
            let b = of_limbs(&mut random, width, b_limbs);
            let rest = of_limbs(&mut random, width, b_limbs - 1);
            let product = a.times(&b);
            script.expect(format!("subtract {a} -{b}"), a.plus(&b).to_string());
            script.expect(format!("add -{} {b}", a.plus(&b)), format!("-{a}"));
            script.expect(format!("multiply {a} -{b}"), format!("-{product}"));
            script.expect(format!("divide {} {b}", product.plus(&rest)), format!("{a} {rest}"));
        }
        script.check("integers", width);
    }
}

#[test]
fn words_and_text_convert_up_to_their_ends() {
    for width in WIDTHS {
        let mut script = Script::default();
        let top = 1i64 << (width - 1);
        for size in [0, 1, top / 2 - 1, top / 2, top - 1, top, top + 1, top * 2, top * 2 + 5, top << 30] {
            for a in [size, -size] {
                let word = format!("{:x} {a}", a.rem_euclid(2 * top));
                script.expect(format!("word {a} 0"), if (-top..top).contains(&a) { &word } else { "" });
            }
        }
        for (text, answer) in
            [("-0", "2 0"), ("+0012x", "5 12"), ("-", "0 0"), ("x1", "0 0"), ("-3-4", "2 -3")]
        {
            script.expect(format!("read {text}"), answer);
        }
        for count in 1..30 {
            for text in ["9".repeat(count), format!("1{}", "0".repeat(count - 1))] {
                script.expect(format!("read {text}"), format!("{count:x} {text}"));
            }
        }
        script.check("integers", width);
    }
}

#[test]
fn a_number_too_long_to_count_its_limbs_is_an_error() {
    let double = |top: u32| {
        let source = format!(
            "#include \"runtime/integer.c\"
             unsigned a[8193];
             int main(void) {{ a[0] = 2 * 8191; a[8191] = {top}; integer_add(a, a, a); return a[8191]; }}"
        );
        Folder::default().write("main.c", source).rbeth(&["run", "main.c"])
    };
    assert_eq!(double(8191).ok().trim_end(), "16382");
    double(8192).fails(1, &["integer too large", "--word 32"]);
}
