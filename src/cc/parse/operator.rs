//! The types of each operator's operands and result. Constants are folded here.

use super::Parser;
use crate::arch::Word;
use crate::arch::isa::Condition;
use crate::cc::fold;
use crate::cc::preprocess::Token;
use crate::cc::tree::{Expr, ExprKind, Operator};
use crate::cc::types::{Integer, Shape, Type};
use crate::text::{Diagnostic, Result, Span};

fn number(value: Word, span: &Span) -> Expr {
    Expr::new(ExprKind::Number(value), Type::INT, span)
}

fn is_unsigned(expr: &Expr) -> bool {
    expr.ty.as_integer() == Some(Integer::Unsigned)
}

fn is_place(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Global(_) | ExprKind::Local(_) | ExprKind::Initialise(..) | ExprKind::Deref(_) => true,
        ExprKind::Member(record, _) => is_place(record),
        _ => false,
    }
}

impl Parser<'_> {
    pub fn binary(&mut self, sign: &str, left: Expr, right: Expr, span: &Span) -> Result<Expr> {
        let left = self.scalar(left)?;
        let right = self.scalar(right)?;
        match (sign, left.ty.pointee().is_some(), right.ty.pointee().is_some()) {
            ("&&" | "||", ..) => self.logical(sign == "&&", left, right, span),
            ("==" | "!=" | "<" | "<=" | ">" | ">=", ..) => self.comparison(sign, left, right, span),
            ("+", true, false) => self.step(Operator::Add, left, right, span),
            ("+", false, true) => self.step(Operator::Add, right, left, span),
            ("-", true, false) => self.step(Operator::Subtract, left, right, span),
            ("-", true, true) => self.distance(left, right, span),
            (_, false, false) => self.arithmetic(sign, left, right, span),
            _ => Err(self.mismatch(sign, &left, &right, span)),
        }
    }

    fn mismatch(&self, sign: &str, left: &Expr, right: &Expr, span: &Span) -> Diagnostic {
        span.error(format!(
            "`{sign}` cannot take `{}` with `{}`",
            self.describe(&left.ty),
            self.describe(&right.ty)
        ))
    }

    fn folded(&self, operator: Operator, left: Expr, right: Expr, ty: Type, span: &Span) -> Result<Expr> {
        if let (Some(a), Some(b)) = (left.as_number(), right.as_number())
            && let Some(result) = fold::binary(operator, a, b, self.unit.width)
        {
            return self.node(ExprKind::Number(result), ty, span);
        }
        self.node(ExprKind::Binary(operator, Box::new([left, right])), ty, span)
    }

    fn arithmetic(&mut self, sign: &str, left: Expr, right: Expr, span: &Span) -> Result<Expr> {
        let left = self.promoted(left)?;
        let right = self.promoted(right)?;
        let is_shift = matches!(sign, "<<" | ">>");
        let is_signed = !is_unsigned(&left) && (is_shift || !is_unsigned(&right));
        let operator = match sign {
            "+" => Operator::Add,
            "-" => Operator::Subtract,
            "*" => Operator::Multiply,
            "/" => Operator::Divide { is_signed },
            "%" => Operator::Remainder { is_signed },
            "&" => Operator::And,
            "|" => Operator::Or,
            "^" => Operator::Xor,
            "<<" => Operator::ShiftLeft,
            _ => Operator::ShiftRight { is_signed },
        };
        let width = self.unit.width;
        let exact = match (operator, self.integer_value(&left), self.integer_value(&right)) {
            (_, _, Some(count)) if is_shift && !(0..width.bits().into()).contains(&count) => {
                self.warn(
                    span,
                    format!("a shift by {count} is out of range for a {}-bit word", width.bits()),
                );
                0
            }
            _ if !is_signed => 0,
            (Operator::Add, Some(a), Some(b)) => a + b,
            (Operator::Subtract, Some(a), Some(b)) => a - b,
            (Operator::Multiply, Some(a), Some(b)) => a * b,
            // A shift into the sign bit is a common way to write it.
            (Operator::ShiftLeft, Some(a), Some(b)) if a << b > width.mask().into() => a << b,
            _ => 0,
        };
        if width.signed(exact as Word & width.mask()) != exact {
            self.warn(span, format!("the result, {exact}, does not fit a {}-bit `int`", width.bits()));
        }
        self.folded(operator, left, right, if is_signed { Type::INT } else { Type::UNSIGNED }, span)
    }

    /// The words that `p + 1` adds to `p`.
    fn stride(&self, pointer: &Expr, span: &Span) -> Result<Expr> {
        match pointer.ty.pointee() {
            Some(pointee) if !pointee.is_void() => Ok(number(self.size(pointee, span)?, span)),
            _ => Ok(number(1, span)),
        }
    }

    fn step(&mut self, operator: Operator, pointer: Expr, count: Expr, span: &Span) -> Result<Expr> {
        let words = self.folded(Operator::Multiply, count, self.stride(&pointer, span)?, Type::INT, span)?;
        let ty = pointer.ty.unqualified();
        self.folded(operator, pointer, words, ty, span)
    }

    fn distance(&mut self, left: Expr, right: Expr, span: &Span) -> Result<Expr> {
        if !self.pointers_mix(&left, &right) {
            return Err(self.mismatch("-", &left, &right, span));
        }
        let stride = self.stride(&left, span)?;
        let words = self.folded(Operator::Subtract, left, right, Type::INT, span)?;
        match stride.as_number() {
            // The division is exact, so it needs no rounding.
            Some(size) if size.is_power_of_two() => self.folded(
                Operator::ShiftRight { is_signed: true },
                words,
                number(size.ilog2(), span),
                Type::INT,
                span,
            ),
            _ => self.folded(Operator::Divide { is_signed: true }, words, stride, Type::INT, span),
        }
    }

    /// Whether two values are pointers of one kind, or a pointer and 0.
    fn pointers_mix(&self, left: &Expr, right: &Expr) -> bool {
        match (left.ty.pointee(), right.ty.pointee()) {
            (Some(a), Some(b)) => self.pointees_agree(a, b),
            (Some(_), None) => right.as_number() == Some(0),
            (None, Some(_)) => left.as_number() == Some(0),
            (None, None) => false,
        }
    }

    fn comparison(&mut self, sign: &str, mut left: Expr, mut right: Expr, span: &Span) -> Result<Expr> {
        let mut is_signed = false;
        if left.ty.as_integer().is_some() && right.ty.as_integer().is_some() {
            left = self.promoted(left)?;
            right = self.promoted(right)?;
            is_signed = !is_unsigned(&left) && !is_unsigned(&right);
        } else if !self.pointers_mix(&left, &right) {
            return Err(self.mismatch(sign, &left, &right, span));
        }
        let condition = match (sign, is_signed) {
            ("==", _) => Condition::Equal,
            ("!=", _) => Condition::NotEqual,
            ("<", true) => Condition::Less,
            ("<=", true) => Condition::LessOrEqual,
            (">", true) => Condition::Greater,
            (_, true) => Condition::GreaterOrEqual,
            ("<", false) => Condition::Lower,
            ("<=", false) => Condition::LowerOrEqual,
            (">", false) => Condition::Higher,
            (_, false) => Condition::HigherOrEqual,
        };
        if let (Some(a), Some(b)) = (left.as_number(), right.as_number()) {
            return Ok(number(fold::compare(condition, a, b, self.unit.width).into(), span));
        }
        self.node(ExprKind::Compare(condition, Box::new([left, right])), Type::INT, span)
    }

    fn logical(&self, is_and: bool, left: Expr, right: Expr, span: &Span) -> Result<Expr> {
        let kind = match (left.as_number(), right.as_number()) {
            (Some(a), _) if (a != 0) != is_and => ExprKind::Number((a != 0).into()),
            (Some(_), Some(b)) => ExprKind::Number((b != 0).into()),
            _ if is_and => ExprKind::And(Box::new([left, right])),
            _ => ExprKind::Or(Box::new([left, right])),
        };
        self.node(kind, Type::INT, span)
    }

    /// `test ? then : otherwise`
    pub fn choice(&mut self, test: Expr, then: Expr, otherwise: Expr, span: &Span) -> Result<Expr> {
        let test = self.scalar(test)?;
        let mut then = self.value(then)?;
        let mut otherwise = self.value(otherwise)?;
        let ty = if then.ty.as_integer().is_some() && otherwise.ty.as_integer().is_some() {
            then = self.promoted(then)?;
            otherwise = self.promoted(otherwise)?;
            if is_unsigned(&then) || is_unsigned(&otherwise) { Type::UNSIGNED } else { Type::INT }
        } else if then.ty.is_void() || otherwise.ty.is_void() {
            Type::VOID
        } else if self.pointers_mix(&then, &otherwise) {
            let is_null = then.as_number() == Some(0) && otherwise.ty.pointee().is_some();
            if is_null { otherwise.ty.unqualified() } else { then.ty.unqualified() }
        } else if then.ty.matches(&otherwise.ty) {
            then.ty.unqualified()
        } else {
            return Err(self.mismatch("?:", &then, &otherwise, span));
        };
        match test.as_number() {
            Some(0) => self.converted(otherwise, &ty),
            Some(_) => self.converted(then, &ty),
            None => self.node(ExprKind::Conditional(Box::new([test, then, otherwise])), ty, span),
        }
    }

    fn check_assignable(&mut self, place: &Expr, span: &Span) -> Result<()> {
        if let ExprKind::Local(local) = place.kind {
            self.body().locals[local].is_assigned = true;
        }
        let cause = if !is_place(place) || place.ty.signature().is_some() || place.ty.is_void() {
            "only a variable, an element, a member or `*pointer` can be assigned to"
        } else if place.ty.is_array() {
            "an array cannot be assigned to as a whole"
        } else if place.ty.is_const {
            "what is `const` cannot be assigned to"
        } else {
            return Ok(());
        };
        Err(span.error(cause))
    }

    pub fn assign(&mut self, place: Expr, value: Expr, span: &Span) -> Result<Expr> {
        self.check_assignable(&place, span)?;
        let ty = place.ty.unqualified();
        let value = self.assigned(value, &ty)?;
        self.node(ExprKind::Assign(Box::new([place, value])), ty, span)
    }

    /// `place += operand` and the like.
    pub fn update(
        &mut self,
        place: Expr,
        sign: &str,
        operand: Expr,
        gives_old: bool,
        span: &Span,
    ) -> Result<Expr> {
        self.check_assignable(&place, span)?;
        let ty = place.ty.unqualified();
        let value = self.binary(sign, Expr::new(ExprKind::Old, ty.clone(), &place.span), operand, span)?;
        let value = self.assigned(value, &ty)?;
        self.node(ExprKind::Update { operands: Box::new([place, value]), gives_old }, ty, span)
    }

    pub fn dereference(&mut self, pointer: Expr, span: &Span) -> Result<Expr> {
        let pointer = self.value(pointer)?;
        let Some(ty) = pointer.ty.pointee().cloned() else {
            return Err(
                span.error(format!("expected a pointer or an array, found `{}`", self.describe(&pointer.ty)))
            );
        };
        self.node(ExprKind::Deref(Box::new(pointer)), ty, span)
    }

    pub fn address(&mut self, place: Expr, span: &Span) -> Result<Expr> {
        if !is_place(&place) {
            return Err(span.error("only a variable, a function, an element or a member has an address"));
        }
        let ty = place.ty.clone().pointer();
        self.address_as(place, ty)
    }

    pub fn member_path(&self, ty: &Type, name: &Token) -> Result<Vec<usize>> {
        let error = || name.span.error(format!("`{}` has no member `{}`", self.describe(ty), name.text));
        match ty.shape {
            Shape::Record(record) => {
                self.size(ty, &name.span)?;
                let names =
                    self.unit.records.0[record].members.iter().filter_map(|member| member.name.as_ref());
                self.unit.records.path(record, &name.text).ok_or_else(|| error().suggest(&name.text, names))
            }
            Shape::Pointer(_) => Err(error().help("a pointer takes `->`")),
            _ => Err(error()),
        }
    }

    pub fn member(&mut self, mut expr: Expr, name: &Token) -> Result<Expr> {
        for position in self.member_path(&expr.ty, name)? {
            if let Shape::Record(record) = expr.ty.shape {
                let member = &self.unit.records.0[record].members[position];
                let ty = member.ty.qualified_as(&expr.ty);
                expr = self.node(ExprKind::Member(Box::new(expr), member.offset), ty, &name.span)?;
            }
        }
        Ok(expr)
    }

    pub fn call(&mut self, function: Expr, arguments: Vec<Expr>) -> Result<Expr> {
        let function = self.value(function)?;
        let span = function.span.clone();
        let Some(signature) = function.ty.pointee().and_then(Type::signature).cloned() else {
            return Err(span.error(format!("expected a function, found `{}`", self.describe(&function.ty))));
        };
        let parameters = signature.parameters.as_deref().unwrap_or_default();
        let takes_more = signature.is_variadic || signature.parameters.is_none();
        if arguments.len() < parameters.len() || (arguments.len() > parameters.len() && !takes_more) {
            let least = if takes_more { "at least " } else { "" };
            let message = format!(
                "this function takes {least}{} arguments, and is given {}",
                parameters.len(),
                arguments.len()
            );
            return Err(span.error(message));
        }
        if !signature.result.is_void() {
            self.size(&signature.result, &span)?;
        }
        let mut operands = vec![function];
        for (position, argument) in arguments.into_iter().enumerate() {
            let value = match parameters.get(position) {
                Some(ty) => self.assigned(argument, ty)?,
                None => self.value(argument)?,
            };
            self.size(&value.ty, &value.span)?;
            if position >= parameters.len() && self.unit.records.is_large(&value.ty) {
                return Err(value
                    .span
                    .error("a struct this large needs a parameter of its own")
                    .help("pass its address"));
            }
            operands.push(value);
        }
        self.node(ExprKind::Call(operands), signature.result.clone(), &span)
    }
}
