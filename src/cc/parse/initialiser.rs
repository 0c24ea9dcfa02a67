//! Flattens an initialiser into values at offsets.

use super::Parser;
use crate::cc::preprocess::Kind;
use crate::cc::tree::{Expr, ExprKind, Initial};
use crate::cc::types::{Integer, Shape, Type};
use crate::text::{Result, Span};

/// An array, a struct or a union that is being filled.
struct Level {
    ty: Type,
    offset: u32,
    /// Of the element or the member that is next.
    position: u32,
}

/// An object, or a part of one.
struct Target {
    ty: Type,
    offset: u32,
}

impl Parser<'_> {
    /// Returns the type too, since the initialiser gives `[]` its length.
    pub fn initialiser(&mut self, ty: &Type) -> Result<(Type, Vec<Initial>)> {
        let span = &self.peek().span;
        let target = Target { ty: ty.clone(), offset: 0 };
        let mut parts = Vec::new();
        if !matches!(ty.shape, Shape::Array(_, None)) {
            self.size(ty, span)?;
        }
        let length = if self.peek().is("{") || self.is_string_for(ty) {
            self.whole(target, &mut parts)?
        } else if ty.is_array() {
            return Err(self.expected("`{` and the array's elements"));
        } else {
            let value = self.assignment()?;
            parts.push(Initial { offset: 0, value: self.assigned(value, ty)? });
            0
        };
        match &ty.shape {
            Shape::Array(element, None) => {
                self.check_size(u64::from(length) * u64::from(self.size(element, span)?), span)?;
                Ok((Type::clone(element).array(Some(length)), parts))
            }
            _ => Ok((ty.clone(), parts)),
        }
    }

    fn is_string_for(&self, ty: &Type) -> bool {
        let Shape::Array(element, _) = &ty.shape else { return false };
        let holds_characters =
            matches!(element.as_integer(), Some(Integer::Char | Integer::SignedChar | Integer::UnsignedChar));
        let after = self.tokens[self.position..].iter().find(|token| token.kind != Kind::Text);
        holds_characters && self.peek().kind == Kind::Text && !after.is_some_and(|after| after.is("["))
    }

    /// Reads a string or a list in braces. Returns how many elements it gives.
    fn whole(&mut self, target: Target, parts: &mut Vec<Initial>) -> Result<u32> {
        if !self.eat("{") {
            return self.characters(&target, parts);
        }
        let length = if self.is_string_for(&target.ty) {
            self.characters(&target, parts)?
        } else if target.ty.is_scalar() {
            let value = self.assignment()?;
            parts.push(Initial { offset: target.offset, value: self.assigned(value, &target.ty)? });
            1
        } else {
            self.nested(|parser| parser.list(target, parts))?
        };
        self.eat(",");
        self.expect("}")?;
        Ok(length)
    }

    fn characters(&mut self, target: &Target, parts: &mut Vec<Initial>) -> Result<u32> {
        let span = &self.peek().span;
        let bytes = self.string()?;
        let Shape::Array(element, room) = &target.ty.shape else { return Ok(0) };
        if let Some(room) = room
            && bytes.len() > *room as usize
        {
            return Err(
                span.error(format!("the string has {} characters, and the array only {room}", bytes.len()))
            );
        }
        for (offset, &byte) in (target.offset..).zip(&bytes) {
            let value = Expr::new(ExprKind::Number(byte.into()), Type::INT, span);
            parts.push(Initial { offset, value: self.assigned(value, element)? });
        }
        Ok(bytes.len() as u32 + 1)
    }

    /// Reads up to a `}`. Inner braces may be left out, so the levels form a stack.
    fn list(&mut self, target: Target, parts: &mut Vec<Initial>) -> Result<u32> {
        let mut levels = vec![Level { ty: target.ty, offset: target.offset, position: 0 }];
        let mut length = 0;
        while !self.peek().is("}") {
            if self.peek().is(".") || self.peek().is("[") {
                levels.truncate(1);
                self.designators(&mut levels)?;
            }
            while levels.len() > 1 && self.is_full(top(&mut levels)) {
                levels.pop();
                self.advance(top(&mut levels));
            }
            length = length.max(levels[0].position + 1);
            self.item(&mut levels, parts)?;
            self.advance(top(&mut levels));
            if !self.peek().is("}") {
                self.expect(",")?;
            }
        }
        Ok(length)
    }

    /// Reads one value, and goes down to the first part that it can fill.
    fn item(&mut self, levels: &mut Vec<Level>, parts: &mut Vec<Initial>) -> Result<()> {
        let span = &self.peek().span;
        let mut value: Option<Expr> = None;
        loop {
            let target = self.current(top(levels), span)?;
            if value.is_none() && (self.peek().is("{") || self.is_string_for(&target.ty)) {
                return self.whole(target, parts).map(|_| ());
            }
            let waits_for_string = self.peek().kind == Kind::Text && !target.ty.is_scalar();
            if value.is_none() && !waits_for_string {
                value = Some(self.assignment()?);
            }
            let fits = |value: &mut Expr| {
                target.ty.is_scalar() || (!target.ty.is_array() && value.ty.matches(&target.ty))
            };
            if let Some(value) = value.take_if(fits) {
                parts.push(Initial { offset: target.offset, value: self.assigned(value, &target.ty)? });
                return Ok(());
            }
            levels.push(Level { ty: target.ty, offset: target.offset, position: 0 });
        }
    }

    /// Follows `.name[3] =` down from the outermost level.
    fn designators(&mut self, levels: &mut Vec<Level>) -> Result<()> {
        loop {
            let span = &self.peek().span;
            let ty = top(levels).ty.clone();
            let path = if self.eat(".") {
                let name = self.name("a member's name")?;
                self.member_path(&ty, name)?
            } else {
                self.expect("[")?;
                let index = self.integer_constant()?;
                self.expect("]")?;
                if !ty.is_array() || !(0..self.unit.width.max_ram().into()).contains(&index) {
                    return Err(span.error(format!("`{}` has no element {index}", self.describe(&ty))));
                }
                vec![index as usize]
            };
            for (step, &position) in path.iter().enumerate() {
                top(levels).position = position as u32;
                let Target { ty, offset } = self.current(top(levels), span)?;
                if step + 1 == path.len() && self.eat("=") {
                    return Ok(());
                }
                levels.push(Level { ty, offset, position: 0 });
            }
        }
    }

    fn is_full(&self, level: &Level) -> bool {
        match &level.ty.shape {
            Shape::Array(_, length) => length.is_some_and(|length| level.position >= length),
            Shape::Record(record) => level.position as usize >= self.unit.records.0[*record].members.len(),
            _ => true,
        }
    }

    /// One member fills a union.
    fn advance(&self, level: &mut Level) {
        level.position = match level.ty.shape {
            Shape::Record(record) if self.unit.records.0[record].is_union => {
                self.unit.records.0[record].members.len() as u32
            }
            _ => level.position + 1,
        };
    }

    fn current(&self, level: &Level, span: &Span) -> Result<Target> {
        match &level.ty.shape {
            Shape::Array(element, _) if !self.is_full(level) => {
                let offset = u64::from(level.position) * u64::from(self.size(element, span)?);
                Ok(Target {
                    ty: Type::clone(element),
                    offset: self.check_size(u64::from(level.offset) + offset, span)?,
                })
            }
            Shape::Record(record) if !self.is_full(level) => {
                let member = &self.unit.records.0[*record].members[level.position as usize];
                self.size(&member.ty, span)?;
                Ok(Target { ty: member.ty.clone(), offset: level.offset + member.offset })
            }
            _ => Err(span.error(format!("`{}` has no room for this value", self.describe(&level.ty)))),
        }
    }
}

fn top(levels: &mut [Level]) -> &mut Level {
    levels.last_mut().expect("the outermost level stays")
}
