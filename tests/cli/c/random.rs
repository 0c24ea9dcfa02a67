//! Seeded programs, each evaluated here as it is written. .ci/gcc tries richer ones against gcc.

use crate::Folder;

/// More than there are registers. The last four are the array `row`.
const VARIABLES: usize = 24;
const OPERATORS: [&str; 18] =
    ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "<", "<=", ">", ">=", "==", "!=", "&&", "||"];

enum Expr {
    Number(i64),
    Variable(usize),
    Binary {
        operator: &'static str,
        is_signed: bool,
        operands: Box<[Expr; 2]>,
    },
    Choice(Box<[Expr; 3]>),
    /// Of `mix`, which has more parameters than go in registers.
    Call(Vec<Expr>),
}

struct Program {
    seed: u64,
    bits: u32,
    values: [i64; VARIABLES],
}

fn variable(number: usize) -> String {
    number.checked_sub(VARIABLES - 4).map_or(format!("v{number}"), |index| format!("row[{index}]"))
}

impl Program {
    fn below(&mut self, bound: usize) -> usize {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.seed >> 32) as usize % bound
    }

    fn wrap(&self, value: i64, is_signed: bool) -> i64 {
        let top = value << (64 - self.bits);
        if is_signed {
            top >> (64 - self.bits)
        } else {
            (top.cast_unsigned() >> (64 - self.bits)).cast_signed()
        }
    }

    fn number(&mut self) -> i64 {
        let power = 1 << self.below(self.bits as usize);
        let choices = [power, power - 1, -power, self.below(power as usize) as i64];
        let choice = choices[self.below(choices.len())];
        self.wrap(choice, true)
    }

    fn expr(&mut self, depth: usize) -> Expr {
        let choice = self.below(12);
        let mut operand = || {
            let depth = self.below(depth);
            self.expr(depth)
        };
        match (depth, choice) {
            (0, ..4) => Expr::Number(self.number()),
            (0, _) => Expr::Variable(self.below(VARIABLES)),
            (_, 0) => Expr::Choice(Box::new([operand(), operand(), operand()])),
            (_, 1) => Expr::Call((0..7).map(|_| operand()).collect()),
            _ => {
                let operands = Box::new([operand(), operand()]);
                Expr::Binary {
                    operator: OPERATORS[self.below(OPERATORS.len())],
                    is_signed: self.below(2) == 0,
                    operands,
                }
            }
        }
    }

    fn text(&self, expr: &Expr) -> String {
        match expr {
            Expr::Number(number) => format!("({number})"),
            Expr::Variable(number) => variable(*number),
            Expr::Choice(operands) => {
                let [test, then, otherwise] = operands.each_ref().map(|operand| self.text(operand));
                format!("({test} ? {then} : {otherwise})")
            }
            Expr::Call(arguments) => {
                format!(
                    "mix({})",
                    arguments.iter().map(|argument| self.text(argument)).collect::<Vec<_>>().join(", ")
                )
            }
            Expr::Binary { operator, is_signed, operands } => {
                let [a, b] = operands.each_ref().map(|operand| self.text(operand));
                let b = match *operator {
                    "/" | "%" => format!("({b} ? {b} : 3)"),
                    "<<" | ">>" => format!("({b} & {})", self.bits - 1),
                    _ => b,
                };
                format!("(int)(({}){a} {operator} {b})", if *is_signed { "int" } else { "unsigned" })
            }
        }
    }

    fn value(&self, expr: &Expr) -> i64 {
        let exact = match expr {
            Expr::Number(number) => *number,
            Expr::Variable(number) => self.values[*number],
            Expr::Choice(operands) => {
                self.value(&operands[if self.value(&operands[0]) != 0 { 1 } else { 2 }])
            }
            Expr::Call(arguments) => arguments.iter().fold(0, |sum, argument| 3 * sum + self.value(argument)),
            Expr::Binary { operator, is_signed, operands } => {
                let [a, b] = operands.each_ref().map(|operand| self.wrap(self.value(operand), *is_signed));
                let divisor = if b == 0 { 3 } else { b };
                let count = b & i64::from(self.bits - 1);
                match *operator {
                    "+" => a + b,
                    "-" => a - b,
                    "*" => a.wrapping_mul(b),
                    "/" => a / divisor,
                    "%" => a % divisor,
                    "&" => a & b,
                    "|" => a | b,
                    "^" => a ^ b,
                    "<<" => a << count,
                    ">>" => a >> count,
                    "<" => (a < b).into(),
                    "<=" => (a <= b).into(),
                    ">" => (a > b).into(),
                    ">=" => (a >= b).into(),
                    "==" => (a == b).into(),
                    "!=" => (a != b).into(),
                    "&&" => (a != 0 && b != 0).into(),
                    _ => (a != 0 || b != 0).into(),
                }
            }
        };
        self.wrap(exact, true)
    }

    /// Writes a loop of assignments, each of which is printed, and adds what it prints.
    fn repeated_assignments(&mut self, printed: &mut String) -> String {
        let turns = 1 + self.below(3);
        let assignments: Vec<(usize, Expr)> = (0..6).map(|_| (self.below(VARIABLES), self.expr(4))).collect();
        for (target, expr) in (0..turns).flat_map(|_| &assignments) {
            self.values[*target] = self.value(expr);
            *printed += &format!("{}\n", self.values[*target]);
        }
        let statement = |(target, expr): &(usize, Expr)| {
            format!("printf(\"%d\\n\", {} = {});\n", variable(*target), self.text(expr))
        };
        format!(
            "for (int i = 0; i < {turns}; i++) {{\n{}}}\n",
            assignments.iter().map(statement).collect::<String>()
        )
    }
}

#[test]
fn programs_print_what_they_mean() {
    let folder = Folder::default();
    for seed in 0..24 {
        let bits = if seed % 2 == 0 { 16 } else { 32 };
        let mut program = Program { seed, bits, values: [0; VARIABLES] };
        let mut source = String::from(
            "#include <stdio.h>\n\
             int mix(int a, int b, int c, int d, int e, int f, int g) {\n\
                 return (((((a * 3 + b) * 3 + c) * 3 + d) * 3 + e) * 3 + f) * 3 + g; }\n\
             int main(void) { int row[4];\n",
        );
        for number in 0..VARIABLES {
            program.values[number] = program.number();
            let declaration = if number < VARIABLES - 4 { "int " } else { "" };
            source += &format!("{declaration}{} = {};\n", variable(number), program.values[number]);
        }
        let mut printed = String::new();
        for _ in 0..8 {
            source += &program.repeated_assignments(&mut printed);
        }
        folder.write("p.c", source + "}");
        let output = folder.rbeth(&["run", "p.c", "--word", &bits.to_string(), "--engine", "micro"]).ok();
        assert_eq!(output, printed + "0\n", "seed {seed}");
    }
}
