//! Random well-typed programs, which have many live variables, closures, exceptions and effects.

use std::fmt;

use proptest::prelude::Rng;
use proptest::test_runner::TestRng;

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    List,
    Pair(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
}

type Part = Box<Expression>;

/// A variable is known by a number.
pub enum Expression {
    Number(i64),
    Variable(usize),
    /// Adds one to a counter, and gives its value.
    Tick,
    Arithmetic(&'static str, Part, Part),
    If(Condition, Part, Part),
    Let(usize, Part, Part),
    Function(usize, Part),
    Apply(Part, Part),
    Pair(Part, Part),
    Split {
        pair: Part,
        names: [usize; 2],
        body: Part,
    },
    List(Vec<Expression>),
    /// Rules for `0 :: _`, for two elements or more, and for the rest.
    Case {
        list: Part,
        names: [usize; 2],
        arms: [Part; 3],
    },
    /// Two functions of a count, which call each other until that is 0. The first's name is in scope.
    Recursive {
        names: [usize; 3],
        last: Part,
        steps: [Part; 2],
        body: Part,
    },
    Raise(Part),
    Handle(Part, usize, Part),
}

pub enum Condition {
    Compare(&'static str, Part, Part),
    Not(Box<Condition>),
    Both(Box<Condition>, Box<Condition>),
    Either(Box<Condition>, Box<Condition>),
}

pub const DECLARATIONS: &str =
    "exception E of int val count = ref 0 fun tick () = (count := !count + 1; !count)";

pub struct Generator {
    pub random: TestRng,
    pub names: usize,
}

type Scope = Vec<(usize, Type)>;

impl Generator {
    fn below(&mut self, limit: usize) -> usize {
        self.random.next_u32() as usize % limit
    }

    fn name(&mut self) -> usize {
        self.names += 1;
        self.names
    }

    fn ty(&mut self, depth: usize) -> Type {
        match self.below(if depth == 0 { 4 } else { 7 }) {
            0..=2 => Type::Int,
            3 => Type::List,
            4 => Type::Pair(self.ty(depth - 1).into(), self.ty(depth - 1).into()),
            _ => Type::Function(self.ty(0).into(), self.ty(depth - 1).into()),
        }
    }

    pub fn program(&mut self) -> Expression {
        *self.expression(&Type::Int, &Vec::new(), 6)
    }

    fn inside(&mut self, ty: &Type, scope: &Scope, more: &[(usize, Type)], depth: usize) -> Part {
        self.expression(ty, &[scope, more].concat(), depth)
    }

    fn expression(&mut self, ty: &Type, scope: &Scope, depth: usize) -> Part {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(ty, scope).into() };
        let names = [self.name(), self.name(), self.name()];
        let [x, y, _] = names;
        Box::new(match self.below(14) {
            0 => Expression::If(
                self.condition(scope, depth),
                self.expression(ty, scope, depth),
                self.expression(ty, scope, depth),
            ),
            1 | 2 => {
                let bound = self.ty(3);
                Expression::Let(
                    x,
                    self.expression(&bound, scope, depth),
                    self.inside(ty, scope, &[(x, bound)], depth),
                )
            }
            3 => return self.crowded(ty, scope, depth),
            4..=6 => {
                let argument = self.ty(1);
                let function = Type::Function(argument.clone().into(), ty.clone().into());
                Expression::Apply(
                    self.expression(&function, scope, depth),
                    self.expression(&argument, scope, depth),
                )
            }
            7 => {
                let [first, second] = [self.ty(1), self.ty(1)];
                let pair =
                    self.expression(&Type::Pair(first.clone().into(), second.clone().into()), scope, depth);
                Expression::Split {
                    pair,
                    names: [x, y],
                    body: self.inside(ty, scope, &[(x, first), (y, second)], depth),
                }
            }
            8 => {
                let both = self.inside(ty, scope, &[(x, Type::Int), (y, Type::List)], depth);
                let arms = [self.expression(ty, scope, depth), both, self.expression(ty, scope, depth)];
                Expression::Case { list: self.expression(&Type::List, scope, depth), names: [x, y], arms }
            }
            9 => {
                let mut step = || self.inside(&Type::Int, scope, &[(names[2], Type::Int)], depth / 2);
                let steps = [step(), step()];
                let counted = Type::Function(Type::Int.into(), Type::Int.into());
                let body = self.inside(ty, scope, &[(x, counted)], depth);
                Expression::Recursive {
                    names,
                    last: self.expression(&Type::Int, scope, depth / 2),
                    steps,
                    body,
                }
            }
            10 => {
                let raise = Expression::Raise(self.expression(&Type::Int, scope, depth / 2));
                let body = Expression::If(
                    self.condition(scope, depth),
                    raise.into(),
                    self.expression(ty, scope, depth),
                );
                Expression::Handle(body.into(), x, self.inside(ty, scope, &[(x, Type::Int)], depth))
            }
            _ => self.built(ty, scope, depth),
        })
    }

    /// More variables than the cache has slots, all of which stay live.
    fn crowded(&mut self, ty: &Type, scope: &Scope, depth: usize) -> Part {
        let count = 3 + self.below(9);
        let more: Scope = (0..count).map(|_| (self.name(), Type::Int)).collect();
        let result = self.name();
        let all = Expression::List(more.iter().map(|(name, _)| Expression::Variable(*name)).collect());
        let names = [self.name(), self.name()];
        let arms = [(); 3].map(|()| self.inside(ty, &more, &[(result, ty.clone())], 0));
        let after = Expression::Case { list: all.into(), names, arms };
        let body = Box::new(Expression::Let(result, self.inside(ty, scope, &more, depth), after.into()));
        if self.below(2) == 0 {
            return more
                .iter()
                .fold(body, |body, (name, _)| Expression::Let(*name, Expression::Tick.into(), body).into());
        }
        let function = more.iter().fold(body, |body, (name, _)| Expression::Function(*name, body).into());
        let given = self.below(count);
        let apply = |function, _| Expression::Apply(function, Expression::Tick.into()).into();
        let partial = self.name();
        let rest = (given..count).fold(Expression::Variable(partial).into(), apply);
        Expression::Let(partial, (0..given).fold(function, apply), rest).into()
    }

    fn built(&mut self, ty: &Type, scope: &Scope, depth: usize) -> Expression {
        match ty {
            Type::Int => {
                let operator = ["+", "+", "-", "-", "*", "div", "mod"][self.below(7)];
                Expression::Arithmetic(
                    operator,
                    self.expression(ty, scope, depth),
                    self.expression(ty, scope, depth),
                )
            }
            Type::List => Expression::List(
                (0..self.below(4)).map(|_| *self.expression(&Type::Int, scope, depth)).collect(),
            ),
            Type::Pair(first, second) => {
                Expression::Pair(self.expression(first, scope, depth), self.expression(second, scope, depth))
            }
            Type::Function(argument, result) => {
                let name = self.name();
                Expression::Function(name, self.inside(result, scope, &[(name, (**argument).clone())], depth))
            }
        }
    }

    fn leaf(&mut self, ty: &Type, scope: &Scope) -> Expression {
        let fitting: Vec<usize> = scope.iter().filter(|(_, its)| its == ty).map(|(name, _)| *name).collect();
        match self.below(6) {
            0..=3 if !fitting.is_empty() => Expression::Variable(fitting[self.below(fitting.len())]),
            _ if *ty != Type::Int => self.built(ty, scope, 0),
            4 => Expression::Tick,
            _ => Expression::Number(self.below(40) as i64 - 12),
        }
    }

    fn condition(&mut self, scope: &Scope, depth: usize) -> Condition {
        let part = |this: &mut Self| Box::new(this.condition(scope, depth - 1));
        match if depth == 0 { 3 } else { self.below(6) } {
            0 => Condition::Not(part(self)),
            1 => Condition::Both(part(self), part(self)),
            2 => Condition::Either(part(self), part(self)),
            _ => {
                let operator = ["=", "<>", "<", "<=", ">", ">="][self.below(6)];
                Condition::Compare(
                    operator,
                    self.expression(&Type::Int, scope, depth / 2),
                    self.expression(&Type::Int, scope, 0),
                )
            }
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Compare(operator, left, right) => write!(f, "({left} {operator} {right})"),
            Self::Not(inner) => write!(f, "(not {inner})"),
            Self::Both(left, right) => write!(f, "({left} andalso {right})"),
            Self::Either(left, right) => write!(f, "({left} orelse {right})"),
        }
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => f.write_str(&number.to_string().replace('-', "~")),
            Self::Variable(name) => write!(f, "v{name}"),
            Self::Tick => write!(f, "(tick ())"),
            Self::Arithmetic(operator, left, right) => write!(f, "({left} {operator} {right})"),
            Self::If(condition, then, otherwise) => {
                write!(f, "(if {condition} then {then} else {otherwise})")
            }
            Self::Let(name, value, body) => write!(f, "let val v{name} = {value} in {body} end"),
            Self::Function(name, body) => write!(f, "(fn v{name} => {body})"),
            Self::Apply(function, argument) => write!(f, "({function} {argument})"),
            Self::Pair(first, second) => write!(f, "({first}, {second})"),
            Self::Split { pair, names: [x, y], body } => {
                write!(f, "let val (v{x}, v{y}) = {pair} in {body} end")
            }
            Self::List(elements) => {
                write!(f, "[{}]", Vec::from_iter(elements.iter().map(Self::to_string)).join(", "))
            }
            Self::Case { list, names: [x, y], arms: [zero, long, rest] } => {
                write!(f, "(case {list} of 0 :: _ => {zero} | v{x} :: _ :: v{y} => {long} | _ => {rest})")
            }
            Self::Recursive { names: [one, other, n], last, steps: [first, second], body } => write!(
                f,
                "let fun v{one} v{n} = if v{n} mod 4 = 0 then {last} else let val x = {first} in x + v{other} v{n} end \
                 and v{other} v{n} = ({second}; v{one} (v{n} - 1)) in {body} end"
            ),
            Self::Raise(value) => write!(f, "(raise E {value})"),
            Self::Handle(body, name, handler) => write!(f, "({body} handle E v{name} => {handler})"),
        }
    }
}
