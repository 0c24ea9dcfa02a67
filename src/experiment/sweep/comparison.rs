//! A sweep whose programs have groups: each group is one job, and each name a way to do it.

use indexmap::{IndexMap, IndexSet};

use super::figures::{shortened, written};
use super::{Results, Row};
use crate::text::{Diagnostic, Table, grouped};

pub struct Comparison<'a> {
    pub axes: &'a [String],
    /// The others are measured against the first.
    pub names: IndexSet<&'a str>,
    /// In the order of their first rows.
    pub contests: Vec<Contest<'a>>,
    pub failures: usize,
}

/// One group, at one place on the axes.
pub struct Contest<'a> {
    pub group: &'a str,
    pub place: Vec<String>,
    rows: IndexMap<&'a str, &'a Row>,
}

/// What a program printed, and then its value. That of a plain program that prints is only its status.
fn answer(row: &Row) -> String {
    let report = &row.report;
    let is_status = report.config.model.is_none() && !report.output.is_empty();
    let value = if is_status { "" } else { report.value().unwrap_or_default() };
    format!("{}{value}", report.output).trim_end().into()
}

/// Two or three digits, or more before the point.
pub fn ratio(ratio: f64) -> String {
    match ratio {
        ..0.995 => format!("{ratio:.2}"),
        ..9.95 => format!("{ratio:.1}"),
        _ => grouped(ratio.round() as u64),
    }
}

impl<'a> Contest<'a> {
    /// A program that failed has none.
    pub fn figure(&self, name: &str, path: &str) -> Option<f64> {
        self.rows.get(name).filter(|row| row.report.error.is_none())?.figure(path)
    }

    /// Each answer, with the names of those that gave it.
    fn answers(&self) -> IndexMap<String, Vec<&'a str>> {
        let mut answers = IndexMap::<_, Vec<_>>::new();
        for (name, row) in self.rows.iter().filter(|(_, row)| row.report.error.is_none()) {
            answers.entry(answer(row)).or_default().push(*name);
        }
        answers
    }

    pub fn is_disputed(&self) -> bool {
        self.answers().len() > 1
    }
}

impl<'a> Comparison<'a> {
    pub fn of(results: &'a Results) -> Option<Self> {
        let mut contests = IndexMap::<_, IndexMap<_, _>>::new();
        let mut names = IndexSet::new();
        for row in &results.rows {
            let group = row.group.as_deref()?;
            let place = Vec::from_iter(row.values.iter().map(ToString::to_string));
            contests.entry((group, place)).or_default().insert(row.program.as_str(), row);
            names.insert(row.program.as_str());
        }
        if names.is_empty() {
            return None;
        }
        let contests = contests.into_iter().map(|((group, place), rows)| Contest { group, place, rows });
        Some(Self { axes: &results.axes, names, contests: contests.collect(), failures: results.failures() })
    }

    /// The figure to compare if none is asked for, and its unit.
    pub fn time(&self) -> (&'static str, &'static str) {
        if self.axes.iter().any(|axis| axis == "clock_mhz") {
            ("seconds", "seconds")
        } else {
            ("cycles.total", "cycles")
        }
    }

    /// A figure over that of the first name.
    pub fn relative(&self, contest: &Contest, name: &str, path: &str) -> Option<f64> {
        let base = contest.figure(self.names[0], path).filter(|&base| base > 0.0)?;
        Some(contest.figure(name, path)? / base)
    }

    /// As `fib, stack 4`.
    fn title(&self, contest: &Contest) -> String {
        let place = self.axes.iter().zip(&contest.place).map(|(axis, value)| format!(", {axis} {value}"));
        contest.group.to_owned() + &String::from_iter(place)
    }

    /// A table for each figure, and then the errors.
    pub fn tables(&self, shown: &[String]) -> String {
        let plain =
            |title: &str, path: &str| self.table(title, |contest, name| written(contest.figure(name, path)));
        let mut parts = Vec::from_iter(shown.iter().map(|path| plain(path, path)));
        if shown.is_empty() {
            let (path, unit) = self.time();
            let relative =
                |contest: &Contest, name: &str| self.relative(contest, name, path).map_or("-".into(), ratio);
            parts = vec![plain(unit, path), self.table(&format!("over {}", self.names[0]), relative)];
        }
        if self.failures > 0 {
            let mut errors = Table::new(2, ["failed", "program"]);
            for contest in &self.contests {
                for (name, row) in &contest.rows {
                    if let Some(error) = row.report.error() {
                        errors.row([&self.title(contest), *name, error]);
                    }
                }
            }
            parts.push(errors.to_string());
        }
        parts.join("\n")
    }

    fn table(&self, title: &str, cell: impl Fn(&Contest, &str) -> String) -> String {
        let header = [title].into_iter().chain(self.axes.iter().map(String::as_str));
        let mut table = Table::new(1, header.chain(self.names.iter().copied()).chain(["answer"]));
        for contest in &self.contests {
            let mut cells = [&[contest.group.to_owned()], &contest.place[..]].concat();
            for name in &self.names {
                let has_failed = contest.rows.get(name).is_some_and(|row| row.report.error.is_some());
                cells.push(if has_failed { "error".into() } else { cell(contest, name) });
            }
            cells.push(match &Vec::from_iter(contest.answers().into_keys())[..] {
                [] => String::new(),
                [answer] => shortened(answer),
                _ => "DIFFER".into(),
            });
            table.row(cells);
        }
        table.to_string()
    }
}

impl Results {
    /// An error for each group whose answers differ, at the first place where they do.
    pub fn disputes(&self) -> Vec<Diagnostic> {
        let Some(comparison) = Comparison::of(self) else { return Vec::new() };
        let mut errors = IndexMap::new();
        for contest in comparison.contests.iter().filter(|contest| contest.is_disputed()) {
            let mut error = Diagnostic::new(format!("the answers differ in {}", comparison.title(contest)));
            for (answer, names) in contest.answers() {
                error = error.help(format!("`{}` from {}", shortened(&answer), names.join(", ")));
            }
            errors.entry(contest.group).or_insert(error);
        }
        errors.into_values().collect()
    }
}
