//! Random operations on tables and strings give what a direct model gives, and random texts compile or are refused.

use std::fmt;

use indexmap::IndexMap;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::models::ez::program::{Program, answer};
use crate::models::options::Options;
use crate::system::{self, System};
use crate::testing::settings;
use crate::text::Source;

/// Of tables, and of strings.
const VARIABLES: usize = 3;
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
const START: &str = "
    procedure list(t) local k, s = ''
      for (k in t) s ||= image(k) || '=' || t[k] || ' '
      return s || size(t)
    end
    t0 = []; t1 = []; t2 = []; s0 = s1 = s2 = ''\n";

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Integer(i32),
    Text(String),
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => write!(f, "{number}"),
            Self::Text(text) => write!(f, "\"{text}\""),
        }
    }
}

type Table = IndexMap<Key, usize>;

/// In the order of for-in.
fn sorted(table: &Table) -> Table {
    let mut table = table.clone();
    table.sort_by_cached_key(
        |key, _| if let Key::Integer(number) = key { i64::from(*number) } else { i64::MAX },
    );
    table
}

fn joined(left: &Table, right: &Table) -> Table {
    let integers =
        left.keys().filter_map(|key| if let Key::Integer(number) = key { Some(*number) } else { None });
    let mut largest = integers.max();
    let mut table = left.clone();
    for (mut key, value) in sorted(right) {
        if let (Key::Integer(number), Some(largest)) = (&mut key, &mut largest) {
            *largest += 1;
            *number = *largest;
        }
        table.insert(key, value);
    }
    table
}

/// The offsets of the part between two positions.
fn part(text: &str, i: i32, j: i32) -> Option<std::ops::Range<usize>> {
    let offset = |position: i32| {
        let offset = if position > 0 { position - 1 } else { text.len() as i32 + position };
        usize::try_from(offset).ok().filter(|offset| *offset <= text.len())
    };
    let [i, j] = [offset(i)?, offset(j)?];
    Some(i.min(j)..i.max(j))
}

struct Model {
    random: TestRng,
    tables: [Table; VARIABLES],
    strings: [String; VARIABLES],
    /// What the statements so far have printed.
    output: String,
}

impl Model {
    fn new(seed: u8) -> Self {
        let random = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
        Self { random, tables: Default::default(), strings: Default::default(), output: String::new() }
    }

    fn below(&mut self, limit: usize) -> usize {
        self.random.next_u32() as usize % limit
    }

    fn near_zero(&mut self, reach: usize) -> i32 {
        self.below(2 * reach + 1) as i32 - reach as i32
    }

    /// Most suit an array. Others are near a place where keys or integers change their form.
    fn key(&mut self) -> Key {
        match self.below(24) {
            0 => Key::Text(LETTERS[..self.below(27)].into()),
            1 => Key::Integer([1 << 29, -(1 << 29), 1 << 30, -(1 << 30)][self.below(4)] + self.near_zero(2)),
            _ => Key::Integer(self.near_zero(20)),
        }
    }

    fn print(&mut self, expression: String, value: Option<impl ToString>) -> String {
        self.output += &value.map_or("fails".into(), |value| value.to_string());
        self.output.push('\n');
        format!("write(({expression}) | 'fails', '\\n')")
    }

    fn table_statement(&mut self) -> String {
        let [a, b, c] = [(); 3].map(|()| self.below(VARIABLES));
        let [i, j] = [(); 2].map(|()| self.near_zero(30));
        let key = self.key();
        let value = self.below(1000);
        let range = i.min(j)..=i.max(j);
        match self.below(12) {
            0..=2 => {
                self.tables[a].insert(key.clone(), value);
                format!("t{a}[{key}] = {value}")
            }
            3 => {
                self.tables[a].shift_remove(&key);
                format!("remove(t{a}, {key})")
            }
            4 => {
                self.tables[a].extend(range.clone().map(|number| (Key::Integer(number), value)));
                format!("for (i = {}; i >= {}; i -= 1) t{a}[i] = {value}", range.end(), range.start())
            }
            5 => {
                self.tables[a]
                    .retain(|key, _| !matches!(key, Key::Integer(number) if (-30..i).contains(number)));
                format!("for (i = -30; i < {i}; i += 1) remove(t{a}, i)")
            }
            6 if self.tables[b].len() + self.tables[c].len() < 60 => {
                self.tables[a] = joined(&self.tables[b], &self.tables[c]);
                format!("t{a} = t{b} || t{c}")
            }
            6 | 7 => {
                self.tables[a] = self.tables[b].clone();
                self.tables[a].retain(|key, _| matches!(key, Key::Integer(number) if range.contains(number)));
                format!("t{a} = t{b}[{i}:{j}]")
            }
            8 | 9 => self.print(format!("t{a}[{key}]"), self.tables[a].get(&key).copied()),
            _ => {
                let table = sorted(&self.tables[a]);
                let entries: String = table.iter().map(|(key, value)| format!("{key}={value} ")).collect();
                self.print(format!("list(t{a})"), Some(format!("{entries}{}", table.len())))
            }
        }
    }

    fn string_statement(&mut self) -> String {
        let [a, b] = [(); 2].map(|()| self.below(VARIABLES));
        let [old, other] = [a, b].map(|number| self.strings[number].clone());
        let [i, j] = [(); 2].map(|()| self.near_zero(other.len() + 2));
        let start = self.below(26);
        let piece = &LETTERS[start..26.min(start + self.below(20))];
        let range = part(&other, i, j);
        match self.below(9) {
            0..=2 if other.len() < 200 => {
                self.strings[a] = other + piece;
                format!("s{a} = s{b} || '{piece}'")
            }
            3 if old.len() + other.len() < 200 => {
                self.strings[a] += &other;
                format!("s{a} ||= s{b}")
            }
            0..=4 => {
                self.strings[a] = range.map_or(old, |range| other[range].into());
                format!("s{a} = s{b}[{i}:{j}]")
            }
            5 => {
                if let Some(range) = range {
                    self.strings[b].replace_range(range, piece);
                }
                format!("s{b}[{i}:{j}] = '{piece}'")
            }
            6 => {
                let found = range.and_then(|range| Some(range.start + 1 + other[range].find(piece)?));
                self.print(format!("find('{piece}', s{b}, {i}, {j})"), found)
            }
            7 => self.print(format!("s{a} <= s{b}"), if old <= other { Some(other) } else { None }),
            _ => self.print(format!("s{a}"), Some(old)),
        }
    }
}

#[test]
fn tables_and_strings_agree_with_a_model() {
    for (seed, machine) in [(1, ""), (2, "heap=8000")] {
        let mut model = Model::new(seed);
        let statements: String = (0..600)
            .map(|_| format!("{}\n{}\n", model.table_statement(), model.string_statement()))
            .collect();
        let program =
            system::Program::source(Some(Source::new("test.ez", &(START.to_owned() + &statements))), None);
        let report = System::new(&program, &settings(machine)).unwrap().run_on(&[]);
        for (line, expected) in report.output().lines().zip(model.output.lines()) {
            assert_eq!(line, expected, "seed {seed}");
        }
        assert_eq!(report.output().len(), model.output.len(), "seed {seed}");
    }
}

#[test]
fn no_cut_or_mutated_text_panics() {
    let text = "procedure f(a, b) local c = [1, 'k': 2.5], d # é\n  for (c[a] in b) if (~a) break else continue\n  \
                for (; a <== 1; ) while (`size`(a[1!2])) { d.e[1:2] ||= \"é\\101\\\n\"; return }\nend\n\
                r = record [ a: , b: -f(1)(2) | 3 & procedure () return 4 end ]\n";
    let characters = Vec::from_iter(text.chars());
    let mut texts = Vec::from_iter((0..characters.len()).map(|end| characters[..end].to_vec()));
    let mut model = Model::new(3);
    for _ in 0..2000 {
        let [from, to] = [(); 2].map(|()| model.below(characters.len() - 8));
        let mut mutant = characters.clone();
        mutant.splice(to..to + model.below(8), characters[from..from + model.below(8)].iter().copied());
        texts.push(mutant);
    }
    let mut program = Program::new(Options::default().ez);
    let mut compiled = 0;
    for text in texts.iter().map(String::from_iter) {
        program.add(&Source::new("test.ez", &text), false);
        compiled += usize::from(answer(&text)[0] == 0);
    }
    assert_eq!(answer(text)[0], 0);
    assert!((100..1500).contains(&compiled), "{compiled}");
}
