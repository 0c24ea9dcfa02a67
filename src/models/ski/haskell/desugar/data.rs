//! Literals and constructors as core, and the tables about constructors that the prelude asks for.

use num_bigint::BigInt;

use super::constructors::Number;
use super::{Body, Desugarer, Origin};
use crate::arch::data::{CONS, FALSE, NIL, TRUE};
use crate::arch::{Width, Word};
use crate::models::ski::core::{Alternative, Case, Id, Node, Otherwise};
use crate::models::ski::haskell::ast::Literal;
use crate::models::ski::haskell::subset::needs_types;
use crate::text::{Diagnostic, Result, Span};

impl Desugarer<'_> {
    fn too_narrow(&self, error: Diagnostic) -> Diagnostic {
        if self.target.width == Width::W16 { error.help("try --word 32") } else { error }
    }

    /// The word of an integer that fits one.
    pub(super) fn small(&self, value: &BigInt) -> Option<Word> {
        let (low, high) = self.target.width.integer_range(self.target.signed);
        let value = i64::try_from(value).ok()?;
        // The untyped prelude's negative numbers are for a ROM that has them, and no other can reach them.
        let is_trusted = self.origin == Origin::Prelude && self.specialiser.is_none();
        ((low..=high).contains(&value) || is_trusted)
            .then_some(value as Word & (self.target.width.integers() - 1))
    }

    pub(super) fn integer_word(&self, value: &BigInt, span: &Span) -> Result<Word> {
        self.small(value).ok_or_else(|| {
            let (low, high) = self.target.width.integer_range(self.target.signed);
            let error = span
                .error(format!("{value} is out of range: this machine's integers go from {low} to {high}"));
            if *value < BigInt::ZERO && low == 0 { error } else { self.too_narrow(error) }
        })
    }

    pub(super) fn character_code(&self, code: u32, span: &Span) -> Result<Word> {
        let count = self.target.width.characters();
        let error = || {
            span.error(format!("this machine's characters end at U+{:04X}, before U+{code:04X}", count - 1))
        };
        if code < count { Ok(code) } else { Err(self.too_narrow(error())) }
    }

    /// A word that only a ROM with constructors understands.
    fn atom(&mut self, word: Word, span: &Span) -> Id {
        self.built_in("case", span);
        self.needs.has_data = true;
        self.core.word(word)
    }

    pub(super) fn literal(&mut self, literal: &Literal, span: &Span) -> Result<Id> {
        match literal {
            Literal::Integer(value) => self.integer_word(value, span).map(|word| self.core.word(word)),
            Literal::Fraction { .. } => Err(needs_types(span, "a fraction")),
            Literal::Character(c) => self.character(*c, span),
            Literal::Text(text) => self.text(text, span),
        }
    }

    fn character(&mut self, code: u32, span: &Span) -> Result<Id> {
        Ok(self.atom(self.target.width.first_character() + self.character_code(code, span)?, span))
    }

    fn text(&mut self, text: &[u32], span: &Span) -> Result<Id> {
        let characters = text.iter().map(|&code| self.character(code, span)).collect::<Result<_>>()?;
        let end = self.atom(self.target.width.empty_string(), span);
        Ok(self.list(characters, end, span))
    }

    pub(super) fn string(&mut self, text: &str, span: &Span) -> Result<Id> {
        self.text(&text.chars().map(u32::from).collect::<Vec<_>>(), span)
    }

    pub(super) fn strings(&mut self, texts: &[String], span: &Span) -> Result<Id> {
        let texts = texts.iter().map(|text| self.string(text, span)).collect::<Result<_>>()?;
        let end = self.key(NIL, span);
        Ok(self.list(texts, end, span))
    }

    pub(super) fn list(&mut self, elements: Vec<Id>, end: Id, span: &Span) -> Id {
        if elements.is_empty() {
            return end;
        }
        let cons = self.key(CONS, span);
        elements.into_iter().rfold(end, |rest, element| self.core.apply(cons, [element, rest]))
    }

    /// A constructor's atom, or its cell. With no constructors in the ROM, truth values are 1 and 0.
    pub(super) fn key(&mut self, number: Number, span: &Span) -> Id {
        let atom = self.target.width.atom(number);
        self.needs.constructors.push(number);
        match (number, self.constructors[number].global) {
            (FALSE | TRUE, _) => self.core.word(if self.target.has_data() { atom } else { number - FALSE }),
            _ if self.constructors[number].fields.is_empty() => self.atom(atom, span),
            (_, Some(global)) => self.global(global, span),
            (_, None) => {
                self.constructors.rename_action(number);
                let global = self.define(
                    self.constructors[number].name.clone(),
                    span,
                    Origin::Prelude,
                    Body::Constructor(number),
                );
                self.constructors.all[number as usize].global = Some(global);
                self.global(global, span)
            }
        }
    }

    /// A constructor as a function, which evaluates its strict fields.
    pub(super) fn constructor(&mut self, number: Number, span: &Span) -> Id {
        let key = self.key(number, span);
        let strictness = self.constructors[number].fields.clone();
        if !strictness.contains(&true) {
            return key;
        }
        let fields = self.core.fresh_many(strictness.len());
        let seq = self.built_in("seq", span);
        let mut body = self.core.apply_vars(key, &fields);
        for (&field, is_strict) in fields.iter().zip(strictness).rev() {
            if is_strict {
                let field = self.core.var(field);
                body = self.core.apply(seq, [field, body]);
            }
        }
        self.core.lambda(&fields, body)
    }

    pub(super) fn constructor_cell(&mut self, number: Number, span: &Span) -> Id {
        let special = format!("data{}", self.constructors[number].fields.len());
        let head = self.built_in(if self.target.code(&special).is_some() { &special } else { "data" }, span);
        let tag = self.core.word(self.constructors.tag(number));
        self.needs.has_data = true;
        self.core.apply(head, [tag])
    }

    /// A function from each of some constructors' tags to an entry.
    fn table(&mut self, entries: Vec<(Number, Id)>, otherwise: Otherwise, span: &Span) -> Id {
        let tag = self.core.fresh();
        let combinator = self.built_in("case", span);
        let alternative = |(number, body)| Alternative {
            key: self.core.word(self.constructors.tag(number)),
            fields: Vec::new(),
            body,
        };
        let alternatives = entries.into_iter().map(alternative).collect();
        let case = Case { combinator, subject: self.core.var(tag), alternatives, otherwise };
        let body = self.core.add(Node::Case(case.into()));
        self.core.lambda(&[tag], body)
    }

    /// `primSiblings`: for a constructor of an enumeration, all of them.
    pub(super) fn siblings_table(&mut self, span: &Span) -> Id {
        let mut entries = Vec::new();
        let mut lists = Vec::new();
        let mut types: Vec<_> =
            self.reached.iter().map(|&number| self.constructors[number].siblings.clone()).collect();
        types.dedup();
        types.retain(|siblings| siblings.clone().all(|number| self.constructors[number].fields.is_empty()));
        for siblings in types {
            let all = siblings.clone().map(|number| self.key(number, span)).collect();
            let end = self.key(NIL, span);
            let var = self.core.fresh();
            lists.push((var, self.list(all, end, span)));
            entries.extend(siblings.map(|number| (number, self.core.var(var))));
        }
        let otherwise = Otherwise::Try(self.built_in("primNoEnumeration", span));
        let table = self.table(entries, otherwise, span);
        let value = self.core.fresh();
        let tag_of = self.built_in("primTag", span);
        let tag = self.core.apply_vars(tag_of, &[value]);
        let body = self.core.apply(table, [tag]);
        let function = self.core.lambda(&[value], body);
        lists.into_iter().fold(function, |body, (var, list)| self.core.bind((var, span), list, true, body))
    }

    /// `primName`: for a tag, the constructor's name and its precedence, as `primShowData` wants them.
    pub(super) fn names_table(&mut self, span: &Span) -> Result<Id> {
        let pair = self.constructors.tuple(2, span)?;
        let mut entries = Vec::new();
        for number in self.reached.clone().into_iter().filter(|number| ![NIL, CONS].contains(number)) {
            let name = self.constructors[number].name.clone();
            let infix = self.constructors[number].infix;
            let precedence: i32 = self.fixity_in(Origin::Program, &name).precedence.into();
            let (shown, precedence) = match (name.chars().next(), infix) {
                (Some('('), _) => (String::new(), -1),
                (Some(':'), true) => (name, precedence),
                (Some(':'), false) => (format!("({name})"), 10),
                (_, true) => (format!("`{name}`"), precedence),
                (_, false) => (name, 10),
            };
            let fields =
                [self.string(&shown, span)?, self.literal(&Literal::Integer(precedence.into()), span)?];
            let pair = self.key(pair, span);
            entries.push((number, self.core.apply(pair, fields)));
        }
        let otherwise = Otherwise::Fail(self.site(span));
        Ok(self.table(entries, otherwise, span))
    }
}
