//! Finds the rules that can never be chosen, and the matches that some value escapes.

use indexmap::IndexMap;

use super::Lowerer;
use super::pattern::{Key, Pattern, Test};
use crate::models::zinc::sml::typed::Rule;
use crate::text::deep;

/// The search can take exponential time. It gives up on a match after looking at so many patterns.
const MAX_WORK: usize = 1 << 19;
const MAX_WARNINGS: usize = 100;

/// The tests that a value has still to pass, the next one last. `None` passes everything.
type Row<'a> = Vec<Option<&'a Test>>;

struct Coverage {
    /// By their positions.
    redundant: Vec<usize>,
    misses_a_value: bool,
}

impl Lowerer<'_> {
    /// The patterns of some rules, after any warnings about them.
    pub(super) fn checked_patterns(&mut self, rules: &[Rule], raises_match: bool) -> Vec<Vec<Pattern>> {
        let convert =
            |rule: &Rule| rule.patterns.iter().map(|pattern| Pattern::new(pattern, self.types)).collect();
        let patterns: Vec<Vec<Pattern>> = rules.iter().map(convert).collect();
        let span = &rules[0].span;
        if span.source.is_built_in || self.warnings.len() >= MAX_WARNINGS {
            return patterns;
        }
        let coverage = coverage(&patterns);
        if coverage.misses_a_value && raises_match {
            self.warnings.push(span.error("some value fits none of these rules, and would raise Match"));
        }
        for rule in coverage.redundant {
            let warning =
                rules[rule].span.error("this rule is never chosen: those before it take all its values");
            self.warnings.push(warning.help("a misspelled constructor is a variable, which fits everything"));
        }
        self.warnings.truncate(MAX_WARNINGS);
        patterns
    }
}

fn coverage(rules: &[Vec<Pattern>]) -> Coverage {
    let rows: Vec<Row> =
        rules.iter().map(|patterns| patterns.iter().map(|it| it.test.as_ref()).collect()).collect();
    let mut search = Search { work: 0 };
    let misses_a_value = search.escapes(&rows, vec![None; rows[0].len()]) == Some(true);
    let mut redundant = Vec::new();
    for (rule, row) in rows.iter().enumerate() {
        if search.escapes(&rows[..rule], row.clone()) == Some(false) {
            redundant.push(rule);
        }
    }
    Coverage { redundant, misses_a_value }
}

struct Search {
    work: usize,
}

impl Search {
    /// Whether some value that passes `row` passes none of `others`. `None` if that is too much work.
    fn escapes<'a>(&mut self, others: &[Row<'a>], row: Row<'a>) -> Option<bool> {
        self.work += (others.len() + 1) * (row.len() + 1);
        if self.work > MAX_WORK {
            return None;
        }
        let heads: IndexMap<Key, &Test> = match row.last() {
            _ if others.is_empty() => return Some(true),
            None => return Some(false),
            Some(Some(test)) => return self.escapes_as(test, others, &row),
            Some(None) => {
                others.iter().filter_map(|other| *other.last()?).map(|test| (test.head.key(), test)).collect()
            }
        };
        if heads.first().is_some_and(|(_, test)| test.head.alternatives() == Some(heads.len())) {
            for test in heads.values() {
                if self.escapes_as(test, others, &row)? {
                    return Some(true);
                }
            }
            return Some(false);
        }
        // A value with a head that no row names passes only the wildcards.
        let rest = |row: &Row<'a>| row[..row.len() - 1].to_vec();
        let wild: Vec<Row> =
            others.iter().filter(|other| matches!(other.last(), Some(None))).map(rest).collect();
        deep(|| self.escapes(&wild, rest(&row)))
    }

    /// The same, among the values that have one test's head.
    fn escapes_as<'a>(&mut self, chosen: &Test, others: &[Row<'a>], row: &Row<'a>) -> Option<bool> {
        self.work += others.len();
        let opened = |row: &Row<'a>| {
            let mut row = row.clone();
            match row.pop()? {
                Some(test) if test.head.key() != chosen.head.key() => return None,
                Some(test) => row.extend(test.parts.iter().map(|part| part.test.as_ref())),
                None => row.extend(chosen.parts.iter().map(|_| None)),
            }
            Some(row)
        };
        let others: Vec<Row> = others.iter().filter_map(opened).collect();
        deep(|| self.escapes(&others, opened(row)?))
    }
}
