//! The grammar of expressions.

use super::Parser;
use super::scope::Meaning;
use super::specifier::is_identifier;
use crate::arch::Word;
use crate::cc::convention::ARGUMENT_REGISTERS;
use crate::cc::fold;
use crate::cc::limits::MAX_ARGUMENTS;
use crate::cc::preprocess::{Kind, Token, literal, precedence};
use crate::cc::tree::{Constant, Definition, Expr, ExprKind};
use crate::cc::types::{Integer, Type};
use crate::text::{Result, Span};

impl Parser<'_> {
    pub fn expression(&mut self) -> Result<Expr> {
        let mut left = self.assignment()?;
        while self.peek().is(",") {
            let span = &self.next().span;
            let right = self.assignment()?;
            let operands = [self.value(left)?, self.value(right)?];
            let ty = operands[1].ty.clone();
            left = self.node(ExprKind::Comma(Box::new(operands)), ty, span)?;
        }
        Ok(left)
    }

    pub fn assignment(&mut self) -> Result<Expr> {
        let place = self.conditional()?;
        let sign = self.peek();
        // The comparisons have been taken already.
        let Some(operator) = sign.text.strip_suffix('=').filter(|_| sign.kind == Kind::Sign) else {
            return Ok(place);
        };
        self.next();
        let value = self.nested(Self::assignment)?;
        if operator.is_empty() {
            self.assign(place, value, &sign.span)
        } else {
            self.update(place, operator, value, false, &sign.span)
        }
    }

    pub fn conditional(&mut self) -> Result<Expr> {
        let test = self.binary_chain(1)?;
        if !self.peek().is("?") {
            return Ok(test);
        }
        let span = &self.next().span;
        let then = self.nested(Self::expression)?;
        self.expect(":")?;
        let otherwise = self.nested(Self::conditional)?;
        self.choice(test, then, otherwise, span)
    }

    pub fn integer_constant(&mut self) -> Result<i64> {
        let expr = self.conditional()?;
        self.integer_value(&expr).ok_or_else(|| expr.span.error("this must be a constant integer"))
    }

    pub fn integer_value(&self, expr: &Expr) -> Option<i64> {
        Some(fold::value(expr.as_number()?, expr.ty.as_integer()?.is_signed(), self.unit.width))
    }

    fn binary_chain(&mut self, loosest: u8) -> Result<Expr> {
        let mut left = self.unary()?;
        while let Some(level) = precedence(self.peek())
            && level >= loosest
        {
            let sign = self.next();
            let right = self.binary_chain(level + 1)?;
            left = self.binary(&sign.text, left, right, &sign.span)?;
        }
        Ok(left)
    }

    fn unary(&mut self) -> Result<Expr> {
        let sign = self.peek();
        let span = &sign.span;
        let number = |value: Word| Expr::new(ExprKind::Number(value), Type::INT, span);
        if sign.is("(") && self.starts_type(self.ahead(1)) {
            return self.nested(Self::cast);
        }
        if !matches!(&*sign.text, "-" | "+" | "~" | "!" | "*" | "&" | "++" | "--" | "sizeof")
            || !matches!(sign.kind, Kind::Sign | Kind::Name)
        {
            let primary = self.primary()?;
            return self.postfix(primary);
        }
        self.next();
        if sign.is("sizeof") {
            return self.nested(|parser| parser.size_of(span));
        }
        // The digits of the smallest `int` are too large to be one.
        let smallest = self.unit.width.sign();
        if sign.is("-") && self.eat_number(smallest) {
            return Ok(number(smallest));
        }
        let operand = self.nested(Self::unary)?;
        match &*sign.text {
            "*" => self.dereference(operand, span),
            "&" => self.address(operand, span),
            "!" => self.binary("==", operand, number(0), span),
            "++" | "--" => self.update(operand, &sign.text[..1], number(1), false, span),
            "~" => self.binary("^", operand, number(self.unit.width.mask()), span),
            _ => {
                let operand = self.promoted(operand)?;
                self.binary(&sign.text, number(0), operand, span)
            }
        }
    }

    fn eat_number(&mut self, value: Word) -> bool {
        let is_next = self.peek().kind == Kind::Number && *self.peek().text == value.to_string();
        self.position += usize::from(is_next);
        is_next
    }

    fn size_of(&mut self, span: &Span) -> Result<Expr> {
        let ty = if self.peek().is("(") && self.starts_type(self.ahead(1)) {
            self.next();
            let ty = self.type_name()?;
            self.expect(")")?;
            if self.peek().is("{") { self.compound_literal(&ty, span)?.ty } else { ty }
        } else {
            self.unary()?.ty
        };
        Ok(Expr::new(ExprKind::Number(self.size(&ty, span)?), Type::UNSIGNED, span))
    }

    fn cast(&mut self) -> Result<Expr> {
        let span = &self.next().span;
        let ty = self.type_name()?;
        self.expect(")")?;
        if self.peek().is("{") {
            let literal = self.compound_literal(&ty, span)?;
            return self.postfix(literal);
        }
        let operand = self.unary()?;
        let operand = self.value(operand)?;
        if !(ty.is_void() || (ty.is_scalar() && operand.ty.is_scalar())) {
            return Err(span.error(format!(
                "`{}` cannot be cast to `{}`",
                self.describe(&operand.ty),
                self.describe(&ty)
            )));
        }
        self.converted(operand, &ty)
    }

    fn compound_literal(&mut self, ty: &Type, span: &Span) -> Result<Expr> {
        if self.body.is_some() {
            let local = self.add_local(ty.clone(), span)?;
            return self.initialise_local(local, ty, span);
        }
        let global = self.add_global("literal", span, ty.clone());
        self.initialise_global(global)?;
        Ok(self.global(global, span))
    }

    fn postfix(&mut self, mut expr: Expr) -> Result<Expr> {
        while self.peek().kind == Kind::Sign
            && matches!(&*self.peek().text, "[" | "(" | "." | "->" | "++" | "--")
        {
            let sign = self.next();
            let span = &sign.span;
            expr = match &*sign.text {
                "[" => {
                    let index = self.nested(Self::expression)?;
                    self.expect("]")?;
                    let address = self.binary("+", expr, index, span)?;
                    self.dereference(address, span)?
                }
                "(" => {
                    let arguments = if self.eat(")") { Vec::new() } else { self.arguments()? };
                    self.call(expr, arguments)?
                }
                "." | "->" => {
                    let record = if sign.is("->") { self.dereference(expr, span)? } else { expr };
                    let name = self.name("a member's name")?;
                    self.member(record, name)?
                }
                _ => self.update(
                    expr,
                    &sign.text[..1],
                    Expr::new(ExprKind::Number(1), Type::INT, span),
                    true,
                    span,
                )?,
            };
        }
        Ok(expr)
    }

    /// Reads one argument or more, and the `)`.
    fn arguments(&mut self) -> Result<Vec<Expr>> {
        let mut arguments = vec![self.nested(Self::assignment)?];
        while self.eat(",") {
            if arguments.len() == MAX_ARGUMENTS {
                return Err(self.peek().span.error(format!("a call has up to {MAX_ARGUMENTS} arguments")));
            }
            arguments.push(self.nested(Self::assignment)?);
        }
        self.expect(")")?;
        Ok(arguments)
    }

    fn primary(&mut self) -> Result<Expr> {
        let token = self.peek();
        let span = &token.span;
        match token.kind {
            Kind::Number => self.number(),
            Kind::Character => {
                Ok(Expr::new(ExprKind::Number(literal::character(self.next())?.into()), Type::INT, span))
            }
            Kind::Text => {
                let bytes = self.string()?;
                self.string_constant(bytes, span)
            }
            _ if token.is("(") && self.ahead(1).is("{") => {
                Err(span.error("statements inside an expression are outside the subset"))
            }
            _ if token.is("&&") => Err(span.error("the address of a label is outside the subset")),
            _ if self.eat("(") => {
                let expr = self.nested(Self::expression)?;
                self.expect(")")?;
                Ok(expr)
            }
            _ if is_identifier(token) && !self.starts_type(token) => {
                self.next();
                self.named(token)
            }
            _ => Err(self.expected("an expression")),
        }
    }

    fn number(&mut self) -> Result<Expr> {
        let token = self.next();
        let width = self.unit.width;
        let number = literal::number(token)?;
        self.check_longs(number.longs, &token.span)?;
        let fits_int = number.value < width.sign().into();
        let fits_word = number.value <= width.mask().into();
        if !fits_word || (!fits_int && number.is_decimal && !number.is_unsigned) {
            let error = token.span.error(format!("{} does not fit a {}-bit `int`", token.text, width.bits()));
            let error = if fits_word {
                error.help(format!("{}u is `unsigned`, and fits", number.value))
            } else {
                error
            };
            return Err(self.or_wider(error));
        }
        let ty = if fits_int && !number.is_unsigned { Type::INT } else { Type::UNSIGNED };
        Ok(Expr::new(ExprKind::Number(number.value as Word), ty, &token.span))
    }

    /// Reads strings that stand side by side.
    pub fn string(&mut self) -> Result<Vec<u8>> {
        if self.peek().kind != Kind::Text {
            return Err(self.expected("a string"));
        }
        let mut bytes = Vec::new();
        while self.peek().kind == Kind::Text {
            bytes.extend(literal::bytes(self.next())?);
        }
        Ok(bytes)
    }

    /// Equal strings share their words in ROM.
    fn string_constant(&mut self, bytes: Vec<u8>, span: &Span) -> Result<Expr> {
        let length = self.check_size(bytes.len() as u64 + 1, span)?;
        let ty = Type::integer(Integer::Char).array(Some(length));
        let global = match self.strings.get(&bytes) {
            Some(&global) => global,
            None => {
                let global = self.add_global("string", span, Type { is_const: true, ..ty.clone() });
                let words = (0..).zip(bytes.iter().map(|&byte| Constant::number(byte.into())));
                self.unit.globals[global].definition = Definition::Data(words.collect());
                self.strings.insert(bytes, global);
                global
            }
        };
        Ok(Expr::new(ExprKind::Global(global), ty, span))
    }

    fn global(&self, global: usize, span: &Span) -> Expr {
        Expr::new(ExprKind::Global(global), self.unit.globals[global].ty.clone(), span)
    }

    fn named(&mut self, name: &Token) -> Result<Expr> {
        let span = &name.span;
        match (self.meaning(&name.text), &self.body) {
            (Some(&Meaning::Local(local)), Some(body)) => {
                Ok(Expr::new(ExprKind::Local(local), body.locals[local].ty.clone(), span))
            }
            (Some(&Meaning::Global(global)), _) => Ok(self.global(global, span)),
            (Some(&Meaning::Enumerator(value)), _) => Ok(Expr::new(ExprKind::Number(value), Type::INT, span)),
            (_, Some(body)) if name.is("__func__") => {
                self.string_constant(body.name.as_bytes().to_vec(), span)
            }
            (_, Some(body)) if name.is("__more_arguments") => {
                if !body.signature.is_variadic {
                    return Err(span.error("this function has no `...` among its parameters"));
                }
                Ok(Expr::new(ExprKind::MoreArguments, Type::INT.pointer(), span))
            }
            _ if name.is("__fail") => self.failure(span),
            _ if matches!(&*name.text, "L" | "u" | "U")
                && matches!(self.peek().kind, Kind::Text | Kind::Character) =>
            {
                Err(span.error("wide characters and strings are outside the subset"))
            }
            _ => Err(self.undeclared(name)),
        }
    }

    /// `__fail("message", values...)`
    fn failure(&mut self, span: &Span) -> Result<Expr> {
        self.expect("(")?;
        let message = String::from_utf8_lossy(&self.string()?).into_owned();
        let values = if self.eat(",") { self.arguments()? } else { self.expect(")").map(|()| Vec::new())? };
        if values.len() > ARGUMENT_REGISTERS {
            return Err(span.error(format!("`__fail` can show up to {ARGUMENT_REGISTERS} values")));
        }
        let values = values.into_iter().map(|value| self.scalar(value)).collect::<Result<_>>()?;
        self.node(ExprKind::Fail(message, values), Type::VOID, span)
    }
}
