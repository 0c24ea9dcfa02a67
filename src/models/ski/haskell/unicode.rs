//! The tables behind `isAlpha`, `toUpper` and their kin, for characters beyond ASCII.
//!
//! They are today's Unicode, except in Latin-1, where those that programs without types use are Hugs's.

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
    Numbers,
    Marks,
    Categories,
    ToUpper,
    ToLower,
}

/// Each table, with the prelude's name for it.
pub const TABLES: [(&str, Table); 12] = [
    ("primLetters", Table::Letters),
    ("primAlphanumerics", Table::Alphanumerics),
    ("primUpperCase", Table::UpperCase),
    ("primLowerCase", Table::LowerCase),
    ("primPunctuation", Table::Punctuation),
    ("primSymbols", Table::Symbols),
    ("primPrintable", Table::Printable),
    ("primNumbers", Table::Numbers),
    ("primMarks", Table::Marks),
    ("primCategories", Table::Categories),
    ("primToUpper", Table::ToUpper),
    ("primToLower", Table::ToLower),
];

/// The general categories, in the order of Data.Char's constructors.
const CATEGORIES: &str =
    "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co";

/// Characters that have the same entry in a table.
pub struct Run {
    pub first: u32,
    pub last: u32,
    /// Whether it has only every second character, as where capitals and small letters take turns.
    pub alternates: bool,
    /// 1 in a class. In a change of case, what is added to the code. Otherwise see `category_entry`.
    pub entry: i64,
}

impl Table {
    pub fn changes_case(self) -> bool {
        matches!(self, Self::ToUpper | Self::ToLower)
    }

    /// The runs of characters below `end` whose entry is not 0, in order.
    pub fn runs(self, end: u32) -> Vec<Run> {
        let first = if matches!(self, Self::Categories) { ' ' } else { '\u{80}' };
        // The other planes are unassigned or private.
        let characters = (first..'\u{40000}').chain('\u{E0000}'..'\u{E1000}');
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
            Self::Numbers => group == b'N',
            Self::Marks => group == b'M',
            Self::Categories => return category_entry(c),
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

/// A category's place in `CATEGORIES`, from 1, or 0 if there is none. Capitals count as small letters,
/// because the two take turns and would break every run.
fn category_entry(c: char) -> i64 {
    let name = get_general_category(c).abbreviation().replace("Lu", "Ll");
    CATEGORIES.split(' ').position(|known| known == name).map_or(0, |index| index as i64 + 1)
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
