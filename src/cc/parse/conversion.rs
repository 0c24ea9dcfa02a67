//! The conversions that C makes without being asked.

use super::Parser;
use crate::cc::fold;
use crate::cc::limits::{MAX_EXPRESSION_DEPTH, MAX_TYPE_PARTS};
use crate::cc::tree::{Definition, Expr, ExprKind};
use crate::cc::types::{Integer, Shape, Type};
use crate::text::{Result, Span};

impl Parser<'_> {
    pub fn node(&self, kind: ExprKind, ty: Type, span: &Span) -> Result<Expr> {
        let expr = Expr::new(kind, ty, span);
        if expr.depth > MAX_EXPRESSION_DEPTH || expr.ty.parts() > 2 * MAX_TYPE_PARTS {
            let error =
                span.error(format!("the expression is more than {MAX_EXPRESSION_DEPTH} operators deep"));
            return Err(error.help("split it into several statements"));
        }
        Ok(expr)
    }

    /// What an expression gives when it is read: an array or a function gives its address.
    pub fn value(&mut self, expr: Expr) -> Result<Expr> {
        match &expr.ty.shape {
            Shape::Array(element, _) => {
                let ty = Type::clone(element).pointer();
                self.address_as(expr, ty)
            }
            Shape::Function(_) => {
                let ty = expr.ty.clone().pointer();
                self.address_as(expr, ty)
            }
            Shape::Record(_) => self.size(&expr.ty, &expr.span).map(|_| expr),
            _ => Ok(expr),
        }
    }

    pub fn address_as(&mut self, place: Expr, ty: Type) -> Result<Expr> {
        let mut whole = &place;
        while let ExprKind::Member(record, _) = &whole.kind {
            whole = record;
        }
        match whole.kind {
            ExprKind::Local(local) | ExprKind::Initialise(local, _) => {
                self.body().locals[local].is_addressed = true
            }
            ExprKind::Global(global)
                if matches!(self.unit.globals[global].definition, Definition::Register(_)) =>
            {
                return Err(place.span.error("a variable in a register has no address"));
            }
            _ => {}
        }
        let span = place.span.clone();
        // `offsetof` is the address of a member of a struct at 0.
        match fold::address(&place, self.unit.width).and_then(|address| address.as_number()) {
            Some(number) => self.node(ExprKind::Number(number), ty, &span),
            None => self.node(ExprKind::Address(Box::new(place)), ty, &span),
        }
    }

    /// The value of an integer or a pointer.
    pub fn scalar(&mut self, expr: Expr) -> Result<Expr> {
        let value = self.value(expr)?;
        if !value.ty.is_scalar() {
            return Err(value
                .span
                .error(format!("expected an integer or a pointer, found `{}`", self.describe(&value.ty))));
        }
        Ok(value)
    }

    /// The value of an integer, as an `int` or an `unsigned`.
    pub fn promoted(&mut self, expr: Expr) -> Result<Expr> {
        let value = self.value(expr)?;
        match value.ty.as_integer() {
            Some(Integer::Int | Integer::Unsigned) => Ok(value),
            Some(integer) => self.converted(value, &Type::integer(integer.promoted(self.unit.width))),
            None => {
                Err(value.span.error(format!("expected an integer, found `{}`", self.describe(&value.ty))))
            }
        }
    }

    pub fn converted(&self, value: Expr, to: &Type) -> Result<Expr> {
        let span = value.span.clone();
        let kind = match (value.as_number(), &to.shape) {
            (Some(number), Shape::Integer(to)) => {
                ExprKind::Number(fold::convert(number, *to, self.unit.width))
            }
            (Some(number), Shape::Pointer(_)) => ExprKind::Number(number),
            _ => ExprKind::Convert(Box::new(value)),
        };
        self.node(kind, to.unqualified(), &span)
    }

    /// A value as assignment converts it. So do an initialiser, an argument and `return`.
    pub fn assigned(&mut self, expr: Expr, to: &Type) -> Result<Expr> {
        let value = self.value(expr)?;
        if value.ty.matches(to) {
            return Ok(value);
        }
        let is_allowed = match (&value.ty.shape, &to.shape) {
            (Shape::Integer(_), Shape::Integer(_)) | (Shape::Pointer(_), Shape::Integer(Integer::Bool)) => {
                true
            }
            (Shape::Integer(_), Shape::Pointer(_)) => value.as_number() == Some(0),
            (Shape::Pointer(from), Shape::Pointer(to)) => self.pointees_agree(from, to),
            _ => false,
        };
        if !is_allowed {
            let error = value.span.error(format!(
                "expected `{}`, found `{}`",
                self.describe(to),
                self.describe(&value.ty)
            ));
            return Err(if to.is_scalar() && value.ty.is_scalar() {
                error.help("a cast converts it")
            } else {
                error
            });
        }
        self.converted(value, to)
    }

    /// Whether pointers to two types mix without a cast. Integers may differ in their sign.
    pub fn pointees_agree(&self, a: &Type, b: &Type) -> bool {
        let family = |ty: &Type| match ty.as_integer()? {
            Integer::SignedChar | Integer::UnsignedChar => Some(Integer::Char),
            Integer::UnsignedShort => Some(Integer::Short),
            Integer::Unsigned => Some(Integer::Int),
            other => Some(other),
        };
        a.is_void() || b.is_void() || a.matches(b) || (family(a).is_some() && family(a) == family(b))
    }
}
