//! Arithmetic and the elementary functions, against the host's.

use std::cmp::Ordering;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use super::{Random, Run};

/// Each is used with both signs.
const EDGES: [f64; 14] = [
    0.0,
    5e-324,
    2.225073858507201e-308,
    f64::MIN_POSITIVE,
    0.5,
    1.0 - f64::EPSILON / 2.0,
    1.0,
    1.0 + f64::EPSILON,
    2.0,
    3.0,
    9007199254740991.0,
    f64::MAX,
    f64::INFINITY,
    f64::NAN,
];

pub fn edges() -> Vec<f64> {
    EDGES.iter().flat_map(|&x| [x, -x]).collect()
}

/// Runs of ones and zeros make ties and long carries likely.
pub fn operand(random: &mut Random) -> f64 {
    let any = random.bits() >> 12;
    let run = (1 << random.below(53)) - 1;
    let single = 1 << random.below(52);
    let fraction = random.pick(&[any, any, any & !run, any | run, any & run, run ^ single]);
    let exponent = match random.below(8) {
        0 => random.below(2047),
        1 => random.below(60).saturating_sub(20),
        2 => 2046 - random.below(40),
        3..=5 => 963 + random.below(120),
        _ => 1019 + random.below(10),
    };
    f64::from_bits(random.bits() << 63 | (exponent as u64) << 52 | fraction)
}

pub fn words(x: f64) -> String {
    format!("{:x} {:x}", x.to_bits() >> 32, x.to_bits() as u32)
}

struct Case {
    name: &'static str,
    a: f64,
    b: f64,
    result: f64,
    word: i32,
}

#[derive(Default)]
struct Cases(Vec<Case>);

impl Cases {
    fn unary(&mut self, name: &'static str, a: f64, host: fn(f64) -> f64) {
        self.0.push(Case { name, a, b: 0.0, result: host(a), word: 0 });
    }

    fn binary(&mut self, name: &'static str, a: f64, b: f64, host: fn(f64, f64) -> f64) {
        self.0.push(Case { name, a, b, result: host(a, b), word: 0 });
    }

    fn arithmetic(&mut self, a: f64, b: f64) {
        self.binary("add", a, b, |a, b| a + b);
        self.binary("subtract", a, b, |a, b| a - b);
        self.binary("multiply", a, b, |a, b| a * b);
        self.binary("divide", a, b, |a, b| a / b);
        let word = a.partial_cmp(&b).map_or(2, |order: Ordering| order as i32);
        self.0.push(Case { name: "compare", a, b, result: 0.0, word });
    }

    /// Zeros, infinities and NaN must be right whatever the tolerance.
    fn check(&self, ulps: u64) {
        let request = |case: &Case| format!("{} {} {}", case.name, words(case.a), words(case.b));
        let run = Run::of("doubles", 32, &self.0.iter().map(request).collect::<Vec<_>>());
        for (case, answer) in self.0.iter().zip(&run.answers) {
            let parts: Vec<u64> =
                answer.split(' ').map(|word| u64::from_str_radix(word, 16).unwrap()).collect();
            let result = f64::from_bits(parts[0] << 32 | parts[1]);
            let tolerance = if case.result == 0.0 || case.result.is_infinite() { 0 } else { ulps };
            let close = result.to_bits().abs_diff(case.result.to_bits()) <= tolerance;
            let what = format!("{} {:e} {:e}", case.name, case.a, case.b);
            assert!(
                if case.result.is_nan() { result.is_nan() } else { close && !result.is_nan() },
                "{what} gave {result:e}, not {:e}",
                case.result
            );
            assert_eq!(parts[2] as i32, case.word, "{what}");
        }
    }
}

#[test]
fn arithmetic_is_the_hosts_bit_for_bit() {
    let mut random = Random(1);
    let mut cases = Cases::default();
    for a in edges() {
        cases.unary("sqrt", a, f64::sqrt);
        for b in edges() {
            cases.arithmetic(a, b);
        }
    }
    for _ in 0..800 {
        let a = operand(&mut random);
        let near = f64::from_bits(a.to_bits() ^ random.bits() >> (8 + random.below(56)));
        let other = operand(&mut random);
        cases.arithmetic(a, random.pick(&[near, other, other, other]));
        cases.unary("sqrt", a.abs(), f64::sqrt);
        cases.unary("sqrt", other * other, f64::sqrt);
    }
    // Products that are a tie, or a few bits from one, and quotients that end.
    for _ in 0..300 {
        let bits = 1 + random.below(52);
        let a = (random.bits() >> (64 - bits) | 1 << bits | 1) as f64;
        let b = (random.bits() >> (11 + bits) | 1 << (53 - bits) | 1) as f64;
        cases.binary("multiply", a, b, |a, b| a * b);
        cases.binary("multiply", a.next_up(), b.next_down(), |a, b| a * b);
        cases.binary("divide", a * b, b, |a, b| a / b);
    }
    cases.check(0);
}

#[test]
fn whole_numbers_and_powers_of_two_are_the_hosts() {
    let mut random = Random(2);
    let mut cases = Cases::default();
    let mut operands = edges();
    for power in 0..54 {
        let x = (1u64 << power) as f64;
        operands.extend([x - 0.5, x + 0.5, -x - 0.5, -x - 1.0, -x, x]);
    }
    operands.push(0.5f64.next_down());
    operands.extend((0..150).map(|_| operand(&mut random)));
    for a in operands {
        cases.unary("floor", a, f64::floor);
        cases.unary("ceil", a, f64::ceil);
        cases.unary("trunc", a, f64::trunc);
        cases.unary("round", a, f64::round);
        cases.unary("round_even", a, f64::round_ties_even);
        cases.unary("negate", a, |a| -a);
        cases.unary("abs", a, f64::abs);

        let fits = a.trunc() == f64::from(a as i32);
        let word = if fits { a as i32 } else { 0 };
        cases.0.push(Case { name: "to_word", a, b: 0.0, result: f64::from_bits(fits.into()), word });
        let in_low_word = |word: i32| f64::from_bits(u64::from(word as u32));
        cases.0.push(Case { name: "from_word", a, b: in_low_word(word), result: word.into(), word: 0 });

        let power = random.below(2046) as i32 - 1022;
        let result = a * f64::from_bits(((power + 1023) as u64) << 52);
        cases.0.push(Case { name: "scale", a, b: in_low_word(power), result, word: 0 });
        let result = a * f64::MAX * f64::MAX * f64::MAX;
        cases.0.push(Case { name: "scale", a, b: in_low_word(i32::MAX), result, word: 0 });

        let mut split = Case { name: "split", a, b: 0.0, result: a, word: 0 };
        while a.is_finite() && a != 0.0 && !(0.5..1.0).contains(&split.result.abs()) {
            split.word += if a.abs() < 1.0 { -1 } else { 1 };
            split.result *= if a.abs() < 1.0 { 2.0 } else { 0.5 };
        }
        cases.0.push(split);
    }
    cases.check(0);
}

#[test]
fn elementary_functions_are_within_two_units() {
    let mut random = Random(3);
    let mut cases = Cases::default();
    let mut operands = edges();
    operands.extend([FRAC_PI_4, FRAC_PI_2, PI, 709.782712893384, 709.7827128933841, -745.0, -746.0, 1e22]);
    operands.extend([1048576.0, 1048576f64.next_down()]);
    operands.extend((0..60).map(|_| operand(&mut random)));
    operands.extend((0..40).map(|_| random.between(-1.0, 1.0)));
    for a in operands {
        cases.unary("exp", a, f64::exp);
        cases.unary("log", a, f64::ln);
        cases.unary("sin", a, f64::sin);
        cases.unary("cos", a, f64::cos);
        cases.unary("tan", a, f64::tan);
        cases.unary("asin", a, f64::asin);
        cases.unary("acos", a, f64::acos);
        cases.unary("atan", a, f64::atan);
    }
    for a in edges() {
        for b in edges() {
            cases.binary("pow", a, b, f64::powf);
            cases.binary("atan2", a, b, f64::atan2);
        }
    }
    for _ in 0..80 {
        let a = operand(&mut random);
        cases.binary("atan2", a, operand(&mut random), f64::atan2);
        cases.binary("atan2", random.between(-1.0, 1.0), random.between(-1.0, 1.0), f64::atan2);
        cases.unary("exp", random.between(-745.0, 709.0), f64::exp);
        // pow is hardest where its result is near the ends of the doubles.
        for base in [a.abs(), random.between(0.7, 1.5)] {
            cases.binary("pow", base, random.between(-740.0, 709.0) / base.ln(), f64::powf);
        }
        cases.unary("tan", (random.bits() >> (34 + random.below(30))) as f64 * FRAC_PI_2, f64::tan);
    }
    // Every window on the digits of 2 / pi.
    for power in (20..1023).step_by(15) {
        cases.unary("sin", random.between(1.0, 2.0) * 2f64.powi(power), f64::sin);
    }
    cases.check(2);
}

#[test]
fn results_that_doubles_can_hold_are_exact() {
    let mut cases = Cases::default();
    for (base, highest) in [(2.0, 1023), (-3.0, 33), (10.0, 22), (0.5, 1074)] {
        let mut result = 1.0;
        for power in 0..=highest {
            if power < 35 || power == highest {
                cases.0.push(Case { name: "pow", a: base, b: power.into(), result, word: 0 });
            }
            result *= base;
        }
    }
    cases.binary("pow", 144.0, 0.5, |_, _| 12.0);
    cases.unary("exp", 0.0, |_| 1.0);
    cases.unary("cos", 0.0, |_| 1.0);
    cases.unary("acos", -1.0, |_| PI);
    cases.unary("atan", 1.0, |_| FRAC_PI_4);
    // The double nearest to a multiple of pi / 2. The cosine is from 1,400-bit arithmetic.
    cases.unary("cos", 6381956970095103.0 * 2f64.powi(797), |_| -4.687165924254628e-19);
    cases.check(0);
}
