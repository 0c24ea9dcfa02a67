//! Compiles rows of patterns and their guards into flat cases, column by column from the left.

use indexmap::IndexMap;

use super::Desugarer;
use super::pattern::{Key, Pat, Shape};
use crate::arch::data::TRUE;
use crate::models::ski::core::{Alternative, Case, Id, Node, Otherwise, Var};
use crate::models::ski::haskell::ast::{Expr, ExprKind, Name, Qualifier, Rhs};
use crate::text::{Result, Span, deep};

/// What happens when nothing matches.
#[derive(Clone, Copy)]
pub enum Fallback<'a> {
    /// An error, which names the function, lambda or `case` here.
    Fail(&'a Span),
    Goto(Var),
}

/// What a row comes to once its patterns have matched.
#[derive(Clone, Copy)]
pub enum Outcome<'a> {
    Rhs(&'a Rhs),
    /// The rest of a guard, and its body.
    Guarded(&'a [Qualifier], &'a Expr),
    /// The rest of a comprehension, and the list that follows it.
    Elements(&'a Expr, &'a [Qualifier], Var),
    Variable(&'a Name),
}

pub struct Row<'a> {
    /// Those still to match, the next one last.
    patterns: Vec<Pat<'a>>,
    bound: Vec<(&'a Name, Var)>,
    /// Names in lazy patterns, each with the pattern and its subject.
    lazy: Vec<(&'a Name, Pat<'a>, Var)>,
    outcome: Outcome<'a>,
}

impl<'a> Row<'a> {
    pub fn new(mut patterns: Vec<Pat<'a>>, outcome: Outcome<'a>) -> Self {
        patterns.reverse();
        Self { patterns, bound: Vec::new(), lazy: Vec::new(), outcome }
    }

    /// Matches the next pattern as far as that needs no test. Returns the test, if there is one.
    fn advance(&mut self, subject: Var) -> Option<(Key, &'a Span, usize)> {
        let mut pattern = self.patterns.pop()?;
        while let Shape::Bind(name, inner) = pattern.as_ref() {
            self.bound.push((name, subject));
            pattern = inner.clone();
        }
        match pattern.as_ref() {
            Shape::Lazy(inner, names) => {
                self.lazy.extend(names.iter().map(|&name| (name, inner.clone(), subject)))
            }
            Shape::Test(key, span, fields) => {
                self.patterns.extend(fields.iter().rev().cloned());
                return Some((*key, span, fields.len()));
            }
            Shape::Any | Shape::Bind(..) => {}
        }
        None
    }
}

/// The rows that have the same key, which are tried together.
type Branches<'a> = IndexMap<Key, (&'a Span, usize, Vec<Row<'a>>)>;

/// Rows in a run that all test a column, or that all do not.
enum Block<'a> {
    Tests(Branches<'a>),
    Others(Vec<Row<'a>>),
}

impl<'a> Desugarer<'a> {
    pub(super) fn rows(
        &mut self,
        subjects: &[Var],
        rows: Vec<Row<'a>>,
        fallback: Fallback<'a>,
    ) -> Result<Id> {
        let Some((&subject, others)) = subjects.split_first() else {
            return self.in_turn(rows, fallback, Self::conclude);
        };
        let mut blocks = Vec::new();
        for mut row in rows {
            match (row.advance(subject), blocks.last_mut()) {
                (Some((key, span, fields)), Some(Block::Tests(branches))) => {
                    branches.entry(key).or_insert((span, fields, Vec::new())).2.push(row)
                }
                (Some((key, span, fields)), _) => {
                    blocks.push(Block::Tests([(key, (span, fields, vec![row]))].into()))
                }
                (None, Some(Block::Others(rows))) => rows.push(row),
                (None, _) => blocks.push(Block::Others(vec![row])),
            }
        }
        self.in_turn(blocks, fallback, |this, block, fallback| match block {
            Block::Tests(branches) => this.branch(subject, others, branches, fallback),
            Block::Others(rows) => this.rows(others, rows, fallback),
        })
    }

    /// Tries each of some things, falling back on the next.
    fn in_turn<T>(
        &mut self,
        attempts: Vec<T>,
        last_resort: Fallback<'a>,
        mut attempt: impl FnMut(&mut Self, T, Fallback<'a>) -> Result<Id>,
    ) -> Result<Id> {
        let (count, mut translated) = (attempts.len(), Vec::new());
        for (number, item) in attempts.into_iter().enumerate() {
            let next = (number + 1 < count).then(|| self.core.fresh());
            translated.push((
                deep(|| attempt(self, item, next.map_or(last_resort, Fallback::Goto)))?,
                next,
                self.last_place,
            ));
        }
        let (mut rest, _, mut place) = translated.pop().expect("a match has a row");
        while let Some((first, Some(next), earlier)) = translated.pop() {
            (rest, place) = (self.core.bind((next, place), rest, true, first), earlier);
        }
        Ok(rest)
    }

    fn fall_back(&mut self, fallback: Fallback<'a>) -> Id {
        match fallback {
            Fallback::Goto(var) => self.core.var(var),
            Fallback::Fail(span) => {
                let (function, site) = (self.built_in("primNoMatch", span), self.site(span));
                let site = self.core.word(site);
                self.core.apply(function, [site])
            }
        }
    }

    fn branch(
        &mut self,
        subject: Var,
        others: &[Var],
        branches: Branches<'a>,
        fallback: Fallback<'a>,
    ) -> Result<Id> {
        let span = branches[0].0;
        let mut alternatives = Vec::new();
        for (key, (span, fields, rows)) in branches {
            let key = match key {
                Key::Integer(word) => self.core.word(word),
                Key::Constructor(number) => self.key(number, span),
            };
            let fields = self.core.fresh_many(fields);
            let body = self.rows(&[&fields, others].concat(), rows, fallback)?;
            alternatives.push(Alternative { key, fields, body });
        }
        let subject = self.core.var(subject);
        if !self.target.has_data() && alternatives.iter().all(|it| it.fields.is_empty()) {
            return Ok(self.comparisons(subject, alternatives, fallback, span));
        }
        // A list is mostly not empty, and the table is searched from its start.
        alternatives.sort_by_key(|alternative| alternative.fields.is_empty());
        let otherwise = match fallback {
            Fallback::Fail(function) => Otherwise::Fail(self.site(function)),
            Fallback::Goto(var) => Otherwise::Try(self.core.var(var)),
        };
        let case = Case { combinator: self.built_in("case", span), subject, alternatives, otherwise };
        Ok(self.core.add(Node::Case(case.into())))
    }

    /// What stands for `case` on a ROM that has only numbers.
    fn comparisons(
        &mut self,
        subject: Id,
        alternatives: Vec<Alternative>,
        fallback: Fallback<'a>,
        span: &Span,
    ) -> Id {
        let (choose, equal, last) =
            (self.built_in("if", span), self.built_in("==", span), self.fall_back(fallback));
        alternatives.into_iter().rfold(last, |rest, Alternative { key, body, .. }| {
            let test = self.core.apply(equal, [subject, key]);
            self.core.apply(choose, [test, body, rest])
        })
    }

    /// One variable of a pattern that is matched only when that is needed.
    pub(super) fn select(&mut self, subject: Var, pattern: Pat<'a>, name: &'a Name) -> Result<Id> {
        self.rows(&[subject], vec![Row::new(vec![pattern], Outcome::Variable(name))], Fallback::Fail(name))
    }

    fn conclude(
        &mut self,
        Row { mut bound, lazy, outcome, .. }: Row<'a>,
        fallback: Fallback<'a>,
    ) -> Result<Id> {
        let mut selections = Vec::new();
        for (name, pattern, subject) in lazy {
            // Selecting one name has no use for the others.
            if matches!(outcome, Outcome::Variable(wanted) if wanted.text() != name.text()) {
                continue;
            }
            let var = self.core.fresh();
            bound.push((name, var));
            selections.push(((var, name), self.select(subject, pattern, name)?));
        }
        let body = self.with_variables(&bound, &[], |this| match outcome {
            Outcome::Rhs(Rhs { guarded, locals }) => this.local(locals, |this| {
                this.in_turn(guarded.iter().collect(), fallback, |this, (guard, body), next| {
                    this.guard(guard, body, next)
                })
            }),
            Outcome::Guarded(guard, body) => this.guard(guard, body, fallback),
            Outcome::Elements(element, qualifiers, rest) => {
                this.comprehension(element, qualifiers, Some(rest))
            }
            Outcome::Variable(name) => this.name(name),
        })?;
        Ok(selections.into_iter().fold(body, |body, (var, value)| self.core.bind(var, value, false, body)))
    }

    fn guard(&mut self, guard: &'a [Qualifier], body: &'a Expr, fallback: Fallback<'a>) -> Result<Id> {
        let translated = deep(|| match guard {
            [] => self.expression(body),
            [Qualifier::Let(declarations), rest @ ..] => {
                self.local(declarations, |this| this.guard(rest, body, fallback))
            }
            [Qualifier::Test(test), rest @ ..] if self.always_holds(test) => self.guard(rest, body, fallback),
            [Qualifier::Test(test), rest @ ..] => {
                let parts =
                    [self.expression(test)?, self.guard(rest, body, fallback)?, self.fall_back(fallback)];
                let choose = self.built_in("if", &test.span);
                Ok(self.core.apply(choose, parts))
            }
            [Qualifier::Bind(pattern, source), rest @ ..] => {
                let (value, var) = (self.expression(source)?, self.core.fresh());
                let row =
                    Row::new(self.resolve_all(std::slice::from_ref(pattern))?, Outcome::Guarded(rest, body));
                let matched = self.rows(&[var], vec![row], fallback)?;
                Ok(self.core.bind((var, &pattern.span), value, false, matched))
            }
        });
        self.last_place = &body.span;
        translated
    }

    fn always_holds(&self, test: &Expr) -> bool {
        let name = test.span.text();
        let otherwise = name == "otherwise" && !self.is_shadowed(name);
        matches!(test.kind, ExprKind::Name)
            && (otherwise || self.constructors.find(self.origin, name) == Some(TRUE))
    }
}
