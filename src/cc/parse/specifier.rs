//! The first half of a declaration: its storage class and its base type.

use std::collections::HashSet;
use std::rc::Rc;

use super::Parser;
use super::scope::Meaning;
use crate::arch::Width;
use crate::cc::preprocess::{Kind, Token};
use crate::cc::types::{Integer, Member, Record, Shape, Type};
use crate::text::{Diagnostic, Result, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Unstated,
    Typedef,
    Extern,
    Static,
    Register,
}

pub struct Specifiers {
    pub storage: Storage,
    pub is_inline: bool,
    pub ty: Type,
}

fn is_specifier(word: &str) -> bool {
    is_type_word(word)
        || matches!(word, "struct" | "union" | "enum" | "const" | "volatile" | "restrict")
        || matches!(word, "typedef" | "extern" | "static" | "register" | "auto" | "inline" | "_Noreturn")
}

fn is_type_word(word: &str) -> bool {
    matches!(word, "void" | "_Bool" | "char" | "short" | "int" | "long" | "signed" | "unsigned")
}

/// Whether a token is a name that is no keyword.
pub fn is_identifier(token: &Token) -> bool {
    let word = &*token.text;
    token.kind == Kind::Name
        && !is_specifier(word)
        && !matches!(word, "if" | "else" | "while" | "do" | "for" | "switch" | "case" | "default")
        && !matches!(word, "break" | "continue" | "goto" | "return" | "sizeof")
        && refusal(token).is_none()
}

/// The error for a keyword that the subset lacks.
pub fn refusal(token: &Token) -> Option<Diagnostic> {
    let error = || token.span.error(format!("`{}` is outside the subset", token.text));
    match &*token.text {
        "float" | "double" | "_Complex" => {
            Some(error().help("the processor has no floating point; roms/runtime has routines for it"))
        }
        "asm" | "__asm" | "__asm__" => {
            Some(error().help("write a routine in a .s file, and `#include` that"))
        }
        "_Alignas" | "_Alignof" | "_Atomic" | "_Generic" | "_Thread_local" | "typeof" | "__typeof__"
        | "__attribute__" | "__int128" => Some(error()),
        _ => None,
    }
}

impl Parser<'_> {
    pub fn starts_type(&self, token: &Token) -> bool {
        token.kind == Kind::Name
            && (is_specifier(&token.text) || matches!(self.meaning(&token.text), Some(Meaning::Typedef(_))))
    }

    pub fn specifiers(&mut self) -> Result<Specifiers> {
        let start = &self.peek().span;
        let mut storage = Storage::Unstated;
        let mut is_inline = false;
        let mut qualifiers = Type::VOID;
        let mut named: Option<Type> = None;
        let mut words = Vec::new();
        while self.peek().kind == Kind::Name {
            let token = self.peek();
            let has_type = named.is_some() || !words.is_empty();
            match &*token.text {
                "typedef" | "extern" | "static" | "register" if storage != Storage::Unstated => {
                    return Err(token.span.error("a declaration has one storage class"));
                }
                "typedef" => storage = Storage::Typedef,
                "extern" => storage = Storage::Extern,
                "static" => storage = Storage::Static,
                "register" => storage = Storage::Register,
                "inline" => is_inline = true,
                "auto" | "_Noreturn" | "restrict" => {}
                "const" => qualifiers.is_const = true,
                "volatile" => qualifiers.is_volatile = true,
                word if is_type_word(word) && named.is_none() => words.push(word),
                "struct" | "union" | "enum" if !has_type => {
                    named = Some(self.nested(Self::tagged)?);
                    continue;
                }
                word if is_specifier(word) => {
                    return Err(token
                        .span
                        .error(format!("`{word}` follows another type"))
                        .help("is a `;` missing above?"));
                }
                word => match self.meaning(word) {
                    Some(Meaning::Typedef(ty)) if !has_type => named = Some(ty.clone()),
                    _ => break,
                },
            }
            self.next();
        }
        if let Some(refusal) = refusal(self.peek()) {
            return Err(refusal);
        }
        let ty = match named {
            Some(ty) => ty,
            None if words.is_empty() => return Err(self.missing_type()),
            None => self.basic_type(words, start)?,
        };
        Ok(Specifiers { storage, is_inline, ty: ty.qualified_as(&qualifiers) })
    }

    fn missing_type(&self) -> Diagnostic {
        let is_name = is_identifier(self.peek()) && self.meaning(&self.peek().text).is_none();
        if is_name && (self.ahead(1).kind == Kind::Name || self.ahead(1).is("*")) {
            return self.undeclared(self.peek());
        }
        let error = self.expected("a type");
        if is_name {
            error.help("old C's implicit `int` and its parameter lists are outside the subset")
        } else {
            error
        }
    }

    fn basic_type(&self, mut words: Vec<&str>, span: &Span) -> Result<Type> {
        let written = words.join(" ");
        words.sort_unstable();
        if words.len() > 1
            && !words.contains(&"char")
            && let Some(at) = words.iter().position(|word| *word == "int")
        {
            words.remove(at);
        }
        Ok(Type::integer(match words[..] {
            ["void"] if written == "void" => return Ok(Type::VOID),
            ["_Bool"] => Integer::Bool,
            ["char"] => Integer::Char,
            ["char", "signed"] => Integer::SignedChar,
            ["char", "unsigned"] => Integer::UnsignedChar,
            ["short"] | ["short", "signed"] => Integer::Short,
            ["short", "unsigned"] => Integer::UnsignedShort,
            ["int" | "signed"] => Integer::Int,
            ["unsigned"] => Integer::Unsigned,
            ["long"] | ["long", "signed"] => self.check_longs(1, span).map(|()| Integer::Int)?,
            ["long", "unsigned"] => self.check_longs(1, span).map(|()| Integer::Unsigned)?,
            ["long", "long", ..] => self.check_longs(2, span).map(|()| Integer::Int)?,
            _ => return Err(span.error(format!("`{written}` is not a type"))),
        }))
    }

    /// Refuses a `long` or a `long long` that a word is too narrow for.
    pub fn check_longs(&self, longs: usize, span: &Span) -> Result<()> {
        match (longs, self.unit.width) {
            (0, _) | (1, Width::W32) => Ok(()),
            (1, Width::W16) => Err(self.or_wider(span.error("`long` needs 32 bits, and a word has 16"))),
            _ => Err(span
                .error("`long long` is outside the subset: it needs 64 bits, and every scalar is one word")),
        }
    }

    /// A struct, a union or an enum.
    fn tagged(&mut self) -> Result<Type> {
        let keyword = self.next();
        let tag = if self.peek().is("{") { None } else { Some(self.name("a tag or `{`")?) };
        let is_own = self.peek().is("{") || self.peek().is(";");
        let visible = &self.scopes[if is_own { self.scopes.len() - 1 } else { 0 }..];
        let known =
            tag.and_then(|tag| visible.iter().rev().find_map(|scope| scope.tags.get(&tag.text))).cloned();
        let name = format!("{} {}", keyword.text, tag.map_or("{...}", |tag| &tag.text));
        let ty = match known {
            Some(ty) => ty,
            None if keyword.is("enum") => Type::INT,
            None => {
                let is_union = keyword.is("union");
                let records = &mut self.unit.records.0;
                records.push(Record { name: name.clone(), is_union, members: Vec::new(), size: None });
                Type::of(Shape::Record(records.len() - 1))
            }
        };
        let is_as_before = match ty.shape {
            Shape::Record(record) => self.unit.records.0[record].name == name,
            _ => keyword.is("enum"),
        };
        if !is_as_before {
            return Err(keyword.span.error(format!("the tag of `{name}` belongs to another kind of type")));
        }
        if let Some(tag) = tag {
            let is_new = is_own || self.scopes.iter().all(|scope| !scope.tags.contains_key(&tag.text));
            if is_new {
                self.innermost().tags.insert(Rc::clone(&tag.text), ty.clone());
            }
        }
        if self.eat("{") {
            match ty.shape {
                Shape::Record(record) => self.members(record, &keyword.span)?,
                _ => self.enumerators()?,
            }
        }
        Ok(ty)
    }

    fn enumerators(&mut self) -> Result<()> {
        let width = self.unit.width;
        let mut value = 0;
        while !self.eat("}") {
            let name = self.name("an enumerator")?;
            if self.eat("=") {
                value = self.integer_constant()?;
            }
            if value >= width.sign().into() {
                let message =
                    format!("`{}` is {value}, which does not fit a {}-bit `int`", name.text, width.bits());
                return Err(self.or_wider(name.span.error(message)));
            }
            self.declare(name, Meaning::Enumerator(value as u32 & width.mask()))?;
            value += 1;
            if !self.peek().is("}") {
                self.expect(",")?;
            }
        }
        Ok(())
    }

    fn members(&mut self, record: usize, span: &Span) -> Result<()> {
        let is_union = self.unit.records.0[record].is_union;
        let mut members = Vec::new();
        let mut names = HashSet::new();
        let mut size = 0;
        while !self.eat("}") {
            let base = self.plain_specifiers()?;
            loop {
                let start = &self.peek().span;
                let is_unnamed = self.peek().is(";") || self.peek().is(":");
                let (name, ty) = if is_unnamed {
                    (None, base.clone())
                } else {
                    self.named_declarator(&base).map(|(name, ty)| (Some(name), ty))?
                };
                if self.peek().is(":") {
                    return Err(self
                        .peek()
                        .span
                        .error("bit fields are outside the subset")
                        .help("use masks and shifts"));
                }
                match (name, &ty.shape) {
                    (Some(name), _) if !names.insert(&name.text) => {
                        return Err(name.span.error(format!("there is already a member `{}`", name.text)));
                    }
                    (Some(_), _) => {}
                    (None, Shape::Record(_)) if self.tokens[self.position - 1].is("}") => {}
                    (None, _) => return Err(self.expected("a member's name")),
                }
                let is_flexible = matches!(ty.shape, Shape::Array(_, None)) && self.ahead(1).is("}");
                let words = if is_flexible { 0 } else { self.size(&ty, start)? };
                let offset = if is_union { 0 } else { size };
                size = size.max(self.check_size(u64::from(offset) + u64::from(words), start)?);
                members.push(Member { name: name.map(|name| Rc::clone(&name.text)), ty, offset });
                if !self.eat(",") {
                    break;
                }
            }
            self.expect(";")?;
        }
        let record = &mut self.unit.records.0[record];
        if record.size.is_some() {
            return Err(span.error(format!("`{}` is already defined", record.name)));
        }
        if size == 0 {
            return Err(span.error(format!("`{}` needs a member that takes room", record.name)));
        }
        record.members = members;
        record.size = Some(size);
        Ok(())
    }

    /// Specifiers where no storage class can be.
    pub fn plain_specifiers(&mut self) -> Result<Type> {
        let span = &self.peek().span;
        let Specifiers { storage, ty, .. } = self.specifiers()?;
        if !matches!(storage, Storage::Unstated | Storage::Register) {
            return Err(span.error("`typedef`, `static` and `extern` cannot be used here"));
        }
        Ok(ty)
    }
}
