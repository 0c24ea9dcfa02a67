//! Compiles rows of patterns and their guards into flat cases, column by column from the left.

use indexmap::IndexMap;

use super::Desugarer;
use super::pattern::{Key, Pat, Shape};
use crate::arch::data::TRUE;
use crate::models::ski::core::{Alternative, Case, Id, Node, Otherwise, Var};
use crate::models::ski::haskell::ast::{Expr, ExprKind, Name, Qualifier, Rhs, Statement};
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
    /// The rest of a `do`.
    Statements(&'a [Statement], &'a Expr),
    Variable(&'a Name),
    /// What has no use for the variables.
    Translated(Id),
}

pub struct Row<'a> {
    /// Those still to match, the next one last.
    patterns: Vec<Pat<'a>>,
    bound: Vec<(&'a Name, Var)>,
    lazy: Vec<LazyVariable<'a>>,
    outcome: Outcome<'a>,
}

/// A variable of a lazy pattern.
struct LazyVariable<'a> {
    name: &'a Name,
    pattern: Pat<'a>,
    subject: Var,
}

/// A comparison with a number or a constructor.
#[derive(Clone, Copy)]
struct Test<'a> {
    key: Key,
    span: &'a Span,
    fields: usize,
}

/// What a row needs to be done with a value, before it can go on.
enum Step<'a> {
    Nothing,
    Test(Test<'a>),
    Force(&'a Span),
    View(Id, &'a Span),
}

impl<'a> Row<'a> {
    pub fn new(mut patterns: Vec<Pat<'a>>, outcome: Outcome<'a>) -> Self {
        patterns.reverse();
        Self { patterns, bound: Vec::new(), lazy: Vec::new(), outcome }
    }

    /// Matches the next pattern as far as that needs no step.
    fn advance(&mut self, subject: Var) -> Step<'a> {
        let Some(mut pattern) = self.patterns.pop() else { return Step::Nothing };
        while let Shape::Bind(name, inner) = pattern.as_ref() {
            self.bound.push((name, subject));
            pattern = inner.clone();
        }
        match pattern.as_ref() {
            Shape::Lazy(inner, names) => {
                for &name in names {
                    self.lazy.push(LazyVariable { name, pattern: inner.clone(), subject });
                }
            }
            Shape::Test(key, span, fields) => {
                self.patterns.extend(fields.iter().rev().cloned());
                return Step::Test(Test { key: *key, span, fields: fields.len() });
            }
            Shape::Strict(span, inner) => {
                self.patterns.push(inner.clone());
                return Step::Force(span);
            }
            Shape::View(function, span, inner) => {
                self.patterns.push(inner.clone());
                return Step::View(*function, span);
            }
            Shape::Any | Shape::Bind(..) => {}
        }
        Step::Nothing
    }
}

/// The rows that have the same key, which are tried together.
struct Branch<'a> {
    test: Test<'a>,
    rows: Vec<Row<'a>>,
}

type Branches<'a> = IndexMap<Key, Branch<'a>>;

/// Rows in a run that all do the same with a column.
enum Block<'a> {
    Tests(Branches<'a>),
    Others(Vec<Row<'a>>),
    Forced(&'a Span, Vec<Row<'a>>),
    Viewed(Id, &'a Span, Row<'a>),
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
                (Step::Test(test), Some(Block::Tests(branches))) => {
                    let branch = branches.entry(test.key).or_insert(Branch { test, rows: Vec::new() });
                    branch.rows.push(row);
                }
                (Step::Test(test), _) => {
                    let branch = Branch { test, rows: vec![row] };
                    blocks.push(Block::Tests([(test.key, branch)].into()));
                }
                (Step::Nothing, Some(Block::Others(rows)))
                | (Step::Force(_), Some(Block::Forced(_, rows))) => rows.push(row),
                (Step::Nothing, _) => blocks.push(Block::Others(vec![row])),
                (Step::Force(span), _) => blocks.push(Block::Forced(span, vec![row])),
                (Step::View(function, span), _) => blocks.push(Block::Viewed(function, span, row)),
            }
        }
        self.in_turn(blocks, fallback, |this, block, fallback| match block {
            Block::Tests(branches) => this.branch(subject, others, branches, fallback),
            Block::Others(rows) => this.rows(others, rows, fallback),
            Block::Forced(span, rows) => {
                let body = this.rows(subjects, rows, fallback)?;
                Ok(this.forcing(subject, body, span))
            }
            Block::Viewed(function, span, row) => {
                let value = this.core.apply_vars(function, &[subject]);
                let view = this.core.fresh();
                let body = this.rows(&[&[view], others].concat(), vec![row], fallback)?;
                Ok(this.core.bind((view, span), value, false, body))
            }
        })
    }

    /// `seq var body`
    fn forcing(&mut self, var: Var, body: Id, span: &Span) -> Id {
        let seq = self.built_in("seq", span);
        let value = self.core.var(var);
        self.core.apply(seq, [value, body])
    }

    /// Tries each of some things, falling back on the next.
    fn in_turn<T>(
        &mut self,
        attempts: Vec<T>,
        last_resort: Fallback<'a>,
        mut attempt: impl FnMut(&mut Self, T, Fallback<'a>) -> Result<Id>,
    ) -> Result<Id> {
        struct Translated<'a> {
            body: Id,
            /// What stands for the attempts after it.
            next: Option<Var>,
            place: &'a Span,
        }
        let count = attempts.len();
        let mut translated = Vec::new();
        for (number, item) in attempts.into_iter().enumerate() {
            let next = (number + 1 < count).then(|| self.core.fresh());
            let fallback = next.map_or(last_resort, Fallback::Goto);
            let body = deep(|| attempt(self, item, fallback))?;
            translated.push(Translated { body, next, place: self.last_place });
        }
        let mut rest = translated.pop().expect("a match has a row");
        while let Some(Translated { body, next: Some(next), place }) = translated.pop() {
            rest.body = self.core.bind((next, rest.place), rest.body, true, body);
            rest.place = place;
        }
        Ok(rest.body)
    }

    fn fall_back(&mut self, fallback: Fallback<'a>) -> Id {
        match fallback {
            Fallback::Goto(var) => self.core.var(var),
            Fallback::Fail(span) => {
                let function = self.built_in("primNoMatch", span);
                let site = self.site(span);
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
        let span = branches[0].test.span;
        let mut alternatives = Vec::new();
        for Branch { test, rows } in branches.into_values() {
            let key = match test.key {
                Key::Integer(word) => self.core.word(word),
                Key::Constructor(number) => self.key(number, test.span),
            };
            let fields = self.core.fresh_many(test.fields);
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
        let choose = self.built_in("if", span);
        let equal = self.built_in("==", span);
        let last = self.fall_back(fallback);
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
        for LazyVariable { name, pattern, subject } in lazy {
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
            Outcome::Statements(statements, last) => this.statements(statements, last),
            Outcome::Variable(name) => this.name(name),
            Outcome::Translated(body) => Ok(body),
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
                let value = self.expression(source)?;
                let var = self.core.fresh();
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
