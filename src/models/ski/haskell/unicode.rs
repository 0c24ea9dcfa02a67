//! The tables behind `isAlpha`, `toUpper` and their kin, for characters beyond ASCII.
//!
//! They are today's Unicode, except in Latin-1, where they are Hugs's.

use unicode_general_category::{GeneralCategory, get_general_category};

#[derive(Clone, Copy)]
pub enum Table {
    Letters,
    Alphanumerics,
    UpperCase,
    LowerCase,
    Punctuation,
    Symbols,
    Printable,
    ToUpper,
    ToLower,
}

/// Each table, with the prelude's name for it.
pub const TABLES: [(&str, Table); 9] = [
    ("primLetters", Table::Letters),
    ("primAlphanumerics", Table::Alphanumerics),
    ("primUpperCase", Table::UpperCase),
    ("primLowerCase", Table::LowerCase),
    ("primPunctuation", Table::Punctuation),
    ("primSymbols", Table::Symbols),
    ("primPrintable", Table::Printable),
    ("primToUpper", Table::ToUpper),
    ("primToLower", Table::ToLower),
];

/// Characters that have the same entry in a table.
pub struct Run {
    pub first: u32,
    pub last: u32,
    /// Whether it has only every second character, as where capitals and small letters take turns.
    pub alternates: bool,
    /// 1 in a class. In a change of case, what is added to the code.
    pub entry: i64,
}

impl Table {
    /// The runs of characters below `end` whose entry is not 0, in order.
    pub fn runs(self, end: u32) -> Vec<Run> {
        // The other planes are unassigned or private.
        let characters = ('\u{80}'..'\u{40000}').chain('\u{E0000}'..'\u{E1000}');
        let mut runs: Vec<Run> = Vec::new();
        for c in characters.take_while(|&c| u32::from(c) < end) {
            let code = u32::from(c);
            let entry = self.entry(c);
            match runs.last_mut() {
                _ if entry == 0 => {}
                Some(run) if run.entry == entry && run.goes_on_to(code) => {
                    run.alternates = code - run.last == 2;
                    run.last = code;
                }
                _ => runs.push(Run { first: code, last: code, alternates: false, entry }),
            }
        }
        runs
    }

    fn entry(self, c: char) -> i64 {
        use GeneralCategory::*;
        let category = category(c);
        let group = category.abbreviation().as_bytes()[0];
        let distance_to = |other: char| i64::from(u32::from(other)) - i64::from(u32::from(c));
        let is_member = match self {
            Self::Letters => group == b'L',
            Self::Alphanumerics => group == b'L' || c > '\u{FF}' && matches!(group, b'M' | b'N'),
            Self::UpperCase => matches!(category, UppercaseLetter | TitlecaseLetter),
            Self::LowerCase => category == LowercaseLetter,
            Self::Punctuation => group == b'P',
            Self::Symbols => group == b'S',
            Self::Printable => group != b'C' && !matches!(category, LineSeparator | ParagraphSeparator),
            Self::ToUpper => return distance_to(upper_case(c)),
            Self::ToLower => return distance_to(c.to_lowercase().next().unwrap_or(c)),
        };
        is_member.into()
    }
}

impl Run {
    fn goes_on_to(&self, code: u32) -> bool {
        match code - self.last {
            1 => !self.alternates,
            2 => self.alternates || self.first == self.last,
            _ => false,
        }
    }
}

fn category(c: char) -> GeneralCategory {
    match c {
        '§' | '¶' => GeneralCategory::OtherSymbol,
        'ª' | 'º' => GeneralCategory::LowercaseLetter,
        _ => get_general_category(c),
    }
}

/// The capital as one character. `ß`, whose capital is `SS`, stays as it is.
fn upper_case(c: char) -> char {
    let mut capital = c.to_uppercase();
    if capital.len() == 1 {
        return capital.next().unwrap_or(c);
    }
    // A Greek letter with an iota under it has a one-character capital too, 8 or 9 codes on.
    (c..).take(10).skip(8).find(|capital| capital.to_lowercase().eq([c])).unwrap_or(c)
}
