//! Compiles rules to tests, by backtracking: rules that start with a test of the same value share it,
//! and if none of them fits, an `Exit` goes on to the rest. So no rule is compiled twice.

use std::collections::VecDeque;

use indexmap::IndexMap;

use super::pattern::{Head, Key, Pattern, Test};
use super::{Alias, Lowerer};
use crate::models::zinc::lambda::{Comparison, Condition, Constant, Node, Primitive, Term};
use crate::models::zinc::sml::ast::Literal;
use crate::models::zinc::sml::typed::{Constructor, Rule, Shape, Variable};
use crate::models::zinc::values::MAX_TAGGED_VARIANTS;
use crate::text::{Span, deep};

/// Up to so many comparisons of addresses are cheaper than a Switch.
const MAX_COMPARISONS: usize = 3;

/// What happens if no rule fits.
#[derive(Clone, Copy)]
pub enum Failure {
    Match,
    Bind,
    Reraise(Variable),
}

/// What is left to do before a rule is chosen.
struct Row<'p> {
    rule: usize,
    tests: Vec<(Variable, &'p Test)>,
    /// Each of the rule's variables, and the one that has its value.
    names: Vec<(Variable, Variable)>,
    /// The blocks whose parts the rule wants as a record.
    records: Vec<(Variable, &'p Test)>,
}

impl<'p> Row<'p> {
    fn add(&mut self, subject: Variable, pattern: &'p Pattern) {
        self.names.extend(pattern.names.iter().map(|&name| (name, subject)));
        self.tests.extend(pattern.test.as_ref().map(|test| (subject, test)));
    }

    fn test_of(&self, subject: Variable) -> Option<&'p Test> {
        self.tests.iter().find(|(tested, _)| *tested == subject).map(|(_, test)| *test)
    }
}

/// The rows that need one head.
struct Case<'p> {
    head: Head,
    rows: Vec<Row<'p>>,
}

/// Where a row that fails goes on.
struct Exit {
    label: Variable,
    is_used: bool,
    /// A `val` raises on the spot, so that the rest of a long `let` lies in no Catch.
    raises_bind: bool,
}

/// Makes the term for a rule, once its variables are bound.
type Body<'b, 'a> = &'b dyn Fn(&mut Lowerer<'a>, usize) -> Term;

struct Matcher<'b, 'a> {
    lowerer: &'b mut Lowerer<'a>,
    body: Body<'b, 'a>,
    span: &'b Span,
}

impl<'a> Lowerer<'a> {
    pub(super) fn rules(
        &mut self,
        subjects: &[Variable],
        rules: &[Rule],
        failure: Failure,
        span: &Span,
    ) -> Term {
        let patterns = self.checked_patterns(rules, matches!(failure, Failure::Match));
        self.matching(subjects, &patterns, failure, span, &|this, rule| this.expression(&rules[rule].body))
    }

    pub(super) fn case(&mut self, subject: Term, rules: &[Rule], span: &Span) -> Term {
        let patterns = self.checked_patterns(rules, true).into_iter().flatten().collect();
        self.match_value(subject, patterns, Failure::Match, span, &|this, rule| {
            this.expression(&rules[rule].body)
        })
    }

    /// A tuple that is written out is not built, unless a pattern names it whole.
    pub(super) fn match_value(
        &mut self,
        subject: Term,
        patterns: Vec<Pattern>,
        failure: Failure,
        span: &Span,
        body: Body<'_, 'a>,
    ) -> Term {
        let is_record = |pattern: &Pattern| matches!(pattern.test, Some(Test { head: Head::Record, .. }));
        let is_taken_apart = patterns.iter().any(is_record) && patterns.iter().all(|it| it.names.is_empty());
        let fields = if is_taken_apart { self.written_fields(subject) } else { None };
        let rows: Vec<Vec<Pattern>> = match &fields {
            Some(fields) => {
                let parts =
                    |it: Pattern| it.test.map_or_else(|| Pattern::wildcards(fields.len()), |test| test.parts);
                patterns.into_iter().map(parts).collect()
            }
            None => patterns.into_iter().map(|pattern| vec![pattern]).collect(),
        };
        let values = fields.unwrap_or_else(|| vec![subject]);
        let mut subjects = Vec::new();
        let mut bindings = Vec::new();
        for value in values {
            match *self.terms.node(value) {
                Node::Variable(variable) if !subjects.contains(&variable) => subjects.push(variable),
                _ => {
                    let variable = self.fresh();
                    subjects.push(variable);
                    bindings.push((variable, value));
                }
            }
        }
        let matched = self.matching(&subjects, &rows, failure, span, body);
        bindings.into_iter().rfold(matched, |body, (variable, value)| self.bind(variable, value, body))
    }

    fn matching(
        &mut self,
        subjects: &[Variable],
        patterns: &[Vec<Pattern>],
        failure: Failure,
        span: &Span,
        body: Body<'_, 'a>,
    ) -> Term {
        let mut rows = Vec::new();
        for (rule, patterns) in patterns.iter().enumerate() {
            let mut row = Row { rule, tests: Vec::new(), names: Vec::new(), records: Vec::new() };
            for (&subject, pattern) in subjects.iter().zip(patterns) {
                row.add(subject, pattern);
            }
            rows.push(row);
        }
        let raises_bind = matches!(failure, Failure::Bind);
        let mut exit = Exit { label: self.fresh(), is_used: false, raises_bind };
        let body = Matcher { lowerer: self, body, span }.rows(rows, &mut exit);
        if !exit.is_used {
            return body;
        }
        let handler = if let Failure::Reraise(exception) = failure {
            let exception = self.variable(exception, span);
            self.primitive(Primitive::Reraise, &[exception], span)
        } else {
            self.raise("Match", span)
        };
        self.terms.add(Node::Catch { label: exit.label, body, handler }, span)
    }

    fn raise(&mut self, name: &str, span: &Span) -> Term {
        let exception = self.terms.constants.exception(name);
        let exception = self.terms.add(Node::Constant(exception), span);
        self.primitive(Primitive::Raise, &[exception], span)
    }
}

impl Matcher<'_, '_> {
    fn exit(&mut self, exit: &mut Exit) -> Term {
        if exit.raises_bind {
            return self.lowerer.raise("Bind", self.span);
        }
        exit.is_used = true;
        self.lowerer.terms.add(Node::Exit(exit.label), self.span)
    }

    /// Tries one group of rows after another.
    fn rows(&mut self, rows: Vec<Row>, last_exit: &mut Exit) -> Term {
        let mut rows = VecDeque::from(rows);
        let mut earlier = Vec::new();
        let last = loop {
            let Some(&(subject, first)) = rows[0].tests.first() else { break self.chosen(&rows[0]) };
            let joins = |row: &&Row| match (&first.head, row.test_of(subject)) {
                (Head::Record, _) => true,
                // Two exceptions may turn out to be the same, so their rules keep their order.
                (Head::Exception(_), Some(test)) => test.head.key() == first.head.key(),
                (_, test) => test.is_some(),
            };
            let count = rows.iter().take_while(joins).count();
            let group = rows.drain(..count).collect();
            if rows.is_empty() {
                break deep(|| self.group(subject, &first.head, group, last_exit));
            }
            let mut exit = Exit { label: self.lowerer.fresh(), is_used: false, raises_bind: false };
            let tried = deep(|| self.group(subject, &first.head, group, &mut exit));
            if !exit.is_used {
                break tried;
            }
            earlier.push((exit.label, tried));
        };
        let terms = &mut self.lowerer.terms;
        earlier
            .into_iter()
            .rfold(last, |handler, (label, body)| terms.add(Node::Catch { label, body, handler }, self.span))
    }

    fn chosen(&mut self, row: &Row) -> Term {
        let lowerer = &mut *self.lowerer;
        for &(name, subject) in &row.names {
            lowerer.variables.name_after(subject, name);
            lowerer.aliases.insert(name, Alias::Variable(subject));
        }
        let mut records = Vec::new();
        for &(subject, test) in &row.records {
            let positions = test.head.first_field()..test.head.first_field() + test.parts.len();
            let fields: Vec<Term> =
                positions.map(|position| lowerer.field(subject, position, self.span)).collect();
            records.push((test.record_names[0], lowerer.block(0, &fields, self.span)));
            for &name in &test.record_names[1..] {
                lowerer.aliases.insert(name, Alias::Variable(test.record_names[0]));
            }
        }
        let body = (self.body)(lowerer, row.rule);
        records.into_iter().fold(body, |body, (name, record)| lowerer.bind(name, record, body))
    }

    /// Tests one value for all the heads that some rows want.
    fn group(&mut self, subject: Variable, first: &Head, rows: Vec<Row>, exit: &mut Exit) -> Term {
        let mut cases: IndexMap<Key, Case> = IndexMap::new();
        for row in rows {
            let head = row.test_of(subject).map_or(first, |test| &test.head);
            let case =
                cases.entry(head.key()).or_insert_with(|| Case { head: head.clone(), rows: Vec::new() });
            case.rows.push(row);
        }
        let mut arms = Vec::new();
        for case in cases.into_values() {
            let head = case.head.clone();
            arms.push((head, self.opened(subject, case, exit)));
        }
        match first {
            Head::Variant(constructor) if constructor.variants.len() <= MAX_TAGGED_VARIANTS => {
                self.on_tag(subject, constructor, arms, exit)
            }
            _ => {
                let is_complete = first.alternatives() == Some(arms.len());
                let last = if is_complete { arms.pop().map(|(_, arm)| arm) } else { None };
                let otherwise = last.unwrap_or_else(|| self.exit(exit));
                self.one_by_one(subject, arms, otherwise)
            }
        }
    }

    /// Goes on with the parts of a value whose head is known.
    fn opened(&mut self, subject: Variable, case: Case, exit: &mut Exit) -> Term {
        let Case { head, mut rows } = case;
        let mut fields = IndexMap::new();
        for row in &mut rows {
            let Some(position) = row.tests.iter().position(|(tested, _)| *tested == subject) else {
                continue;
            };
            let later = row.tests.split_off(position + 1);
            let (_, test) = row.tests.remove(position);
            for (position, part) in test.parts.iter().enumerate().filter(|(_, part)| !part.is_wildcard()) {
                row.add(*fields.entry(position).or_insert_with(|| self.lowerer.fresh()), part);
            }
            row.tests.extend(later);
            if !test.record_names.is_empty() {
                row.records.push((subject, test));
            }
        }
        let mut body = self.rows(rows, exit);
        for (position, variable) in fields.into_iter().rev() {
            let value = self.lowerer.field(subject, head.first_field() + position, self.span);
            body = self.lowerer.bind(variable, value, body);
        }
        body
    }

    fn one_by_one(&mut self, subject: Variable, arms: Vec<(Head, Term)>, last: Term) -> Term {
        arms.into_iter().rfold(last, |otherwise, (head, then)| {
            let condition = self.has_head(subject, &head);
            self.lowerer.choice(condition, then, otherwise, self.span)
        })
    }

    fn has_head(&mut self, subject: Variable, head: &Head) -> Condition {
        let lowerer = &mut *self.lowerer;
        let span = self.span;
        let left = if head.first_field() == 1 {
            lowerer.field(subject, 0, span)
        } else {
            lowerer.variable(subject, span)
        };
        let right = match head {
            Head::Exception(name) => lowerer.variable(*name, span),
            Head::Literal(literal) => lowerer.constant(Constant::Literal(literal.clone()), span),
            Head::Variant(wide) if head.first_field() == 1 => {
                lowerer.constant(Constant::integer(wide.number as i64), span)
            }
            Head::Variant(constructor) => lowerer.constant(Constant::atom(constructor), span),
            Head::Record => unreachable!("a record is its type's only head"),
        };
        match head {
            Head::Literal(Literal::String(_)) => lowerer.same_structure(&[left, right], span),
            _ => Condition { comparison: Comparison::Equal, left, right },
        }
    }

    fn on_tag(
        &mut self,
        subject: Variable,
        any: &Constructor,
        arms: Vec<(Head, Term)>,
        exit: &mut Exit,
    ) -> Term {
        let variants = &any.variants;
        let mut cases = vec![None; variants.len()];
        for (head, arm) in arms {
            if let Head::Variant(constructor) = head {
                cases[constructor.number] = Some(arm);
            }
        }
        let (atoms, blocks): (Vec<usize>, Vec<usize>) =
            (0..variants.len()).partition(|&number| variants[number].shape == Shape::Nothing);

        // An atom is told by its address, and a type's only other variant by being none of its atoms.
        let wants_block = blocks.iter().any(|&number| cases[number].is_some());
        let mut compared: Vec<usize> =
            atoms.into_iter().filter(|&number| wants_block || cases[number].is_some()).collect();
        if compared.len() > MAX_COMPARISONS || wants_block && blocks.len() > 1 {
            let subject = self.lowerer.variable(subject, self.span);
            let otherwise = if cases.contains(&None) {
                self.exit(exit)
            } else {
                self.lowerer.constant(Constant::unit(), self.span)
            };
            return self.lowerer.terms.add(Node::Switch { subject, cases, otherwise }, self.span);
        }
        let remaining = match blocks.first() {
            Some(&block) if wants_block => Some(block),
            None if compared.len() == variants.len() => compared.pop(),
            _ => None,
        };
        let mut arm = |number: Option<usize>| {
            number.and_then(|number| cases[number]).unwrap_or_else(|| self.exit(exit))
        };
        let arms = compared
            .into_iter()
            .map(|number| (Head::Variant(any.sibling(number)), arm(Some(number))))
            .collect();
        let last = arm(remaining);
        self.one_by_one(subject, arms, last)
    }
}
