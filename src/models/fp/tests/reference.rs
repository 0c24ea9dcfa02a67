//! FP by its definition, with no machine. It shares nothing with the compiler.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter};

use Value::{Integer, Sequence, Symbol, Truth};

const MAX_SIZE: usize = 50;

#[derive(Clone, PartialEq)]
pub enum Value {
    Integer(i128),
    Truth(bool),
    Symbol(&'static str),
    Sequence(Vec<Value>),
}

#[derive(Clone)]
pub enum Form {
    Primitive(&'static str),
    Function(String),
    Selector(i128),
    Constant(Value),
    /// As it is written: the right one is applied first.
    Composition(Box<[Form; 2]>),
    Construction(Vec<Form>),
    Condition(Box<[Form; 3]>),
    While(Box<[Form; 2]>),
    ApplyToAll(Box<Form>),
    RightInsert(Box<Form>),
    TreeInsert(Box<Form>),
}

pub enum Failure {
    Bottom,
    /// The evaluation is too long or too large for a test.
    TooMuch,
}

type Outcome = Result<Value, Failure>;

fn joined(items: &[impl Display], separator: &str) -> String {
    Vec::from_iter(items.iter().map(ToString::to_string)).join(separator)
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Integer(number) => write!(f, "{number}"),
            Truth(is_true) => f.write_str(if *is_true { "T" } else { "F" }),
            Symbol(text) => f.write_str(text),
            Sequence(elements) => write!(f, "<{}>", joined(elements, " ")),
        }
    }
}

impl Display for Form {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Primitive(name) => f.write_str(name),
            Self::Function(name) => f.write_str(name),
            Self::Selector(number) => write!(f, "{number}"),
            Self::Constant(value) => write!(f, "%{value}"),
            Self::Composition(forms) => write!(f, "({} @ {})", forms[0], forms[1]),
            Self::Construction(forms) => write!(f, "[{}]", joined(forms, ", ")),
            Self::Condition(forms) => write!(f, "({} -> {} ; {})", forms[0], forms[1], forms[2]),
            Self::While(forms) => write!(f, "(while {} {})", forms[0], forms[1]),
            Self::ApplyToAll(form) => write!(f, "&{form}"),
            Self::RightInsert(form) => write!(f, "!{form}"),
            Self::TreeInsert(form) => write!(f, "|{form}"),
        }
    }
}

impl Value {
    fn size(&self) -> usize {
        1 + self.elements().unwrap_or_default().iter().map(Self::size).sum::<usize>()
    }

    pub fn elements(&self) -> Option<&[Self]> {
        if let Sequence(elements) = self { Some(elements) } else { None }
    }
}

fn pair(a: &Value, b: &Value) -> Value {
    Sequence(vec![a.clone(), b.clone()])
}

fn select(number: i128, x: &Value) -> Option<Value> {
    let elements = x.elements()?;
    let index = if number < 0 { elements.len() as i128 + number } else { number - 1 };
    elements.get(usize::try_from(index).ok()?).cloned()
}

fn of_integers(name: &str, a: i128, b: i128) -> Option<Value> {
    Some(match name {
        "+" => Integer(a + b),
        "-" => Integer(a - b),
        "*" => Integer(a.saturating_mul(b)),
        "/" => Integer(a.checked_div(b)?),
        "mod" => Integer((a.checked_rem(b)? + b) % b),
        "<" => Truth(a < b),
        "<=" => Truth(a <= b),
        ">" => Truth(a > b),
        ">=" => Truth(a >= b),
        _ => return None,
    })
}

fn of_pair(name: &str, a: &Value, b: &Value) -> Option<Value> {
    Some(match (name, a, b) {
        ("=" | "eq", ..) => Truth(a == b),
        ("~=", ..) => Truth(a != b),
        ("and", Truth(true), _) | ("or", Truth(false), _) => b.clone(),
        ("and" | "or", Truth(_), _) => a.clone(),
        ("xor", Truth(a), Truth(b)) => Truth(a != b),
        ("pick", Integer(number), _) => select(*number, b)?,
        ("apndl", _, Sequence(rest)) => Sequence([a].into_iter().chain(rest).cloned().collect()),
        ("apndr", Sequence(front), _) => Sequence(front.iter().chain([b]).cloned().collect()),
        ("distl", _, Sequence(all)) => Sequence(all.iter().map(|each| pair(a, each)).collect()),
        ("distr", Sequence(all), _) => Sequence(all.iter().map(|each| pair(each, b)).collect()),
        (_, Integer(a), Integer(b)) => of_integers(name, *a, *b)?,
        _ => return None,
    })
}

fn of_sequence(name: &str, all: &[Value]) -> Option<Value> {
    let rows = || all.iter().map(Value::elements).collect::<Option<Vec<_>>>();
    let parts = |size| Vec::from_iter(all.chunks(size).map(|part| Sequence(part.into())));
    Some(Sequence(match (name, all) {
        ("length", _) => return Some(Integer(all.len() as i128)),
        ("first" | "last" | "rotl" | "rotr" | "trans", []) => Vec::new(),
        ("first", [end, ..]) | ("last", [.., end]) => return Some(end.clone()),
        ("tl", [_, rest @ ..]) | ("tlr" | "front", [rest @ .., _]) => rest.into(),
        ("reverse", _) => all.iter().rev().cloned().collect(),
        ("rotl", [first, rest @ ..]) => rest.iter().chain([first]).cloned().collect(),
        ("rotr", [rest @ .., last]) => [last].into_iter().chain(rest).cloned().collect(),
        ("concat", _) => rows()?.concat(),
        ("pair", [_, ..]) => parts(2),
        ("split", [_]) => vec![Sequence(all.into()), Sequence(Vec::new())],
        ("split", [_, ..]) => parts(all.len().div_ceil(2)),
        ("trans", _) => {
            let rows = rows()?;
            if rows.iter().any(|row| row.len() != rows[0].len()) {
                return None;
            }
            let column = |index: usize| Sequence(rows.iter().map(|row| row[index].clone()).collect());
            (0..rows[0].len()).map(column).collect()
        }
        (_, [a, b]) => return of_pair(name, a, b),
        _ => return None,
    }))
}

fn primitive(name: &str, x: &Value) -> Option<Value> {
    Some(match (name, x) {
        ("id", _) => x.clone(),
        ("atom", _) => Truth(x.elements().is_none_or(<[Value]>::is_empty)),
        ("null", _) => Truth(*x == Sequence(Vec::new())),
        ("not", Truth(is_true)) => Truth(!is_true),
        ("iota", Integer(last @ 0..)) => Sequence((1..=*last).take(MAX_SIZE).map(Integer).collect()),
        _ => of_sequence(name, x.elements()?)?,
    })
}

fn unit(form: &Form) -> Outcome {
    match form {
        Form::Primitive("+" | "-") => Ok(Integer(0)),
        Form::Primitive("*" | "/") => Ok(Integer(1)),
        Form::Primitive("and") => Ok(Truth(true)),
        Form::Primitive("or" | "xor") => Ok(Truth(false)),
        _ => Err(Failure::Bottom),
    }
}

#[derive(Default)]
pub struct Evaluator {
    pub definitions: HashMap<String, Form>,
    steps_left: usize,
}

impl Evaluator {
    pub fn evaluate(&mut self, form: &Form, x: &Value) -> Outcome {
        self.steps_left = 150;
        self.apply(form, x)
    }

    fn apply(&mut self, form: &Form, x: &Value) -> Outcome {
        self.steps_left = self.steps_left.checked_sub(1).ok_or(Failure::TooMuch)?;
        let elements = x.elements().ok_or(Failure::Bottom);
        let result = match form {
            Form::Primitive(name) => primitive(name, x).ok_or(Failure::Bottom)?,
            Form::Function(name) => self.apply(&self.definitions[name].clone(), x)?,
            Form::Selector(number) => select(*number, x).ok_or(Failure::Bottom)?,
            Form::Constant(value) => value.clone(),
            Form::Composition(forms) => {
                let inner = self.apply(&forms[1], x)?;
                self.apply(&forms[0], &inner)?
            }
            Form::Construction(forms) => {
                Sequence(forms.iter().map(|form| self.apply(form, x)).collect::<Result<_, _>>()?)
            }
            Form::Condition(forms) => {
                let arm = if self.holds(&forms[0], x)? { 1 } else { 2 };
                self.apply(&forms[arm], x)?
            }
            Form::While(forms) => {
                let mut x = x.clone();
                while self.holds(&forms[0], &x)? {
                    x = self.apply(&forms[1], &x)?;
                }
                x
            }
            Form::ApplyToAll(form) => {
                Sequence(elements?.iter().map(|each| self.apply(form, each)).collect::<Result<_, _>>()?)
            }
            Form::RightInsert(form) => self.insert(form, elements?, |_| 1)?,
            Form::TreeInsert(form) => self.insert(form, elements?, |length| length.div_ceil(2))?,
        };
        let is_huge = matches!(result, Integer(number) if number.unsigned_abs() > 1 << 120);
        if is_huge || result.size() > MAX_SIZE { Err(Failure::TooMuch) } else { Ok(result) }
    }

    fn holds(&mut self, predicate: &Form, x: &Value) -> Result<bool, Failure> {
        if let Truth(is_true) = self.apply(predicate, x)? { Ok(is_true) } else { Err(Failure::Bottom) }
    }

    /// `cut` gives the length of the left part.
    fn insert(&mut self, form: &Form, elements: &[Value], cut: fn(usize) -> usize) -> Outcome {
        match elements {
            [] => unit(form),
            [only] => Ok(only.clone()),
            _ => {
                let (left, right) = elements.split_at(cut(elements.len()));
                let both = pair(&self.insert(form, left, cut)?, &self.insert(form, right, cut)?);
                self.apply(form, &both)
            }
        }
    }
}
