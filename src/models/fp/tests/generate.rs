//! Random programs. A form is chosen for the very object that it will get, so few give bottom.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::reference::{Evaluator, Failure, Form, Value};

const PRIMITIVES: &str = "id pick first last tl tlr front length reverse rotl rotr apndl apndr distl distr trans \
                          concat pair split iota atom null = eq ~= < <= > >= and or xor not + - * / mod";
const TRIES: usize = 12;

pub struct Generator {
    random: TestRng,
    evaluator: Evaluator,
}

pub struct Example {
    pub text: String,
    pub result: String,
}

fn compose(outer: Form, inner: Form) -> Form {
    Form::Composition([outer, inner].into())
}

impl Generator {
    pub fn new(seed: u8) -> Self {
        Self {
            random: TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]),
            evaluator: Evaluator::default(),
        }
    }

    fn below(&mut self, limit: usize) -> usize {
        self.random.next_u32() as usize % limit
    }

    fn choose<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// Near 0, or near a place where integers change their form.
    fn integer(&mut self) -> Value {
        let edge = self.choose(&[0, 0, 2, 2, 2, 90, 1 << 13, 1 << 14, 1 << 29, 1 << 30, 1 << 60]);
        Value::Integer(self.choose(&[1, 1, -1]) * (edge + self.below(5) as i128 - 2))
    }

    fn sequence(&mut self, length: usize, element: impl Fn(&mut Self) -> Value) -> Value {
        Value::Sequence((0..length).map(|_| element(self)).collect())
    }

    fn value(&mut self, depth: usize) -> Value {
        let length = self.choose(&[0, 1, 2, 2, 2, 3, 4, 5]);
        match self.below(if depth == 0 { 4 } else { 14 }) {
            0 | 1 => self.integer(),
            2 => Value::Truth(self.below(2) == 0),
            3 => Value::Symbol(self.choose(&["a", "ab", "\"a\"", "\"\""])),
            4..=6 => self.sequence(length, Self::integer),
            7 => self.sequence(length, |it| Value::Truth(it.below(2) == 0)),
            8 | 9 => self.sequence(length.min(3), |it| it.sequence(2, Self::integer)),
            _ => self.sequence(length.min(3), |it| it.value(depth - 1)),
        }
    }

    /// The names are used again by each example, so most definitions replace one.
    fn define(&mut self, body: impl FnOnce(Form) -> Form) -> Form {
        let name = format!("f{}", self.evaluator.definitions.len());
        self.evaluator.definitions.insert(name.clone(), body(Form::Function(name.clone())));
        Form::Function(name)
    }

    fn form(&mut self, x: &Value, depth: usize) -> Form {
        for _ in 1..TRIES {
            let known = self.evaluator.definitions.clone();
            let form = if depth == 0 { self.leaf(x) } else { self.compound(x, depth - 1) };
            if self.evaluator.evaluate(&form, x).is_ok() || self.below(100) == 0 {
                return form;
            }
            self.evaluator.definitions = known;
        }
        Form::Primitive("id")
    }

    fn leaf(&mut self, x: &Value) -> Form {
        match self.below(12) {
            0 => Form::Constant(self.value(1)),
            1 => Form::Selector(self.choose(&[1, 2, 3, -1, -2])),
            2 => Form::Primitive(self.choose(&Vec::from_iter(PRIMITIVES.split_whitespace()))),
            _ => {
                let mut fitting = Vec::from_iter(PRIMITIVES.split_whitespace().map(Form::Primitive));
                fitting.retain(|form| !matches!(self.evaluator.evaluate(form, x), Err(Failure::Bottom)));
                self.choose(&fitting)
            }
        }
    }

    fn after(&mut self, inner: Form, x: &Value, depth: usize) -> Form {
        match self.evaluator.evaluate(&inner, x) {
            Ok(between) => compose(self.form(&between, depth), inner),
            Err(_) => inner,
        }
    }

    fn compound(&mut self, x: &Value, depth: usize) -> Form {
        let elements = x.elements().unwrap_or_default();
        let first = elements.first().unwrap_or(x);
        let last_two = Value::Sequence(elements[elements.len().saturating_sub(2)..].into());
        let depth = if self.below(3) == 0 { 0 } else { depth };
        match self.below(13) {
            0..=3 => {
                let inner = self.form(x, depth);
                self.after(inner, x, depth)
            }
            4 => Form::Construction((0..self.below(4)).map(|_| self.form(x, depth)).collect()),
            5 => {
                let both = Form::Construction(vec![self.form(x, depth), self.form(x, depth)]);
                self.after(both, x, 0)
            }
            6 => {
                let test = Form::Primitive(self.choose(&["id", "atom", "null", "=", "<"]));
                let predicate = compose(test, self.form(x, 0));
                Form::Condition([predicate, self.form(x, depth), self.form(x, depth)].into())
            }
            7 => Form::ApplyToAll(self.form(first, depth).into()),
            8 => Form::RightInsert(self.form(&last_two, depth).into()),
            9 => Form::TreeInsert(self.form(&last_two, depth).into()),
            10 => {
                let body = self.form(x, depth);
                self.define(|_| body)
            }
            11 => {
                let each = self.form(first, depth);
                self.define(|itself| recursion(itself, each))
            }
            _ => repetition(self.below(4), self.form(x, depth)),
        }
    }

    /// Some definitions, and an application.
    pub fn example(&mut self) -> Example {
        loop {
            self.evaluator.definitions.clear();
            let argument = self.value(2);
            let inner = self.form(&argument, 3);
            let form = self.after(inner, &argument, 2);
            // Another object tries the edges.
            let argument = if self.below(5) == 0 { self.value(2) } else { argument };
            let result = match self.evaluator.evaluate(&form, &argument) {
                Ok(value) => value.to_string(),
                Err(Failure::Bottom) => "?".into(),
                Err(Failure::TooMuch) => continue,
            };
            let definitions = &self.evaluator.definitions;
            let names = (0..definitions.len()).map(|number| format!("f{number}"));
            let text: String = names.map(|name| format!("{{{name} {}}} ", definitions[&name])).collect();
            return Example { text: format!("{text}{form} : {argument}\n"), result };
        }
    }
}

/// `(null -> id ; apndl @ [each @ 1, itself @ tl])`
fn recursion(itself: Form, each: Form) -> Form {
    let parts = vec![compose(each, Form::Selector(1)), compose(itself, Form::Primitive("tl"))];
    let step = compose(Form::Primitive("apndl"), Form::Construction(parts));
    Form::Condition([Form::Primitive("null"), Form::Primitive("id"), step].into())
}

/// `2 @ (while not @ null @ 1 [tl @ 1, body @ 2]) @ [%<T T ...>, id]`
fn repetition(rounds: usize, body: Form) -> Form {
    let counter = Form::Constant(Value::Sequence(vec![Value::Truth(true); rounds]));
    let goes_on = compose(Form::Primitive("not"), compose(Form::Primitive("null"), Form::Selector(1)));
    let round = vec![compose(Form::Primitive("tl"), Form::Selector(1)), compose(body, Form::Selector(2))];
    let repeated = Form::While([goes_on, Form::Construction(round)].into());
    compose(Form::Selector(2), compose(repeated, Form::Construction(vec![counter, Form::Primitive("id")])))
}
