//! Names each place that can fail, in the program's own terms.
//!
//! A failure inside the prelude is laid at the calls in the program that lead to it. So that there
//! is just one, each line that calls a partial function such as `head` gets a copy of its own.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::{Body, Desugarer, Origin, Room};
use crate::arch::{Width, Word};
use crate::models::ski::core::Id;
use crate::text::Span;

/// The prelude's functions that fail on some values of the right type.
const PARTIAL: &str = "head tail last init foldr1 foldl1 foldl1' maximum minimum maximumBy minimumBy !! \
                       genericIndex cycle fromJust ^ digitToInt intToDigit succ pred toEnum ! undefined";
/// The prelude gives these only values that it has made itself, so no failure comes through them.
const INFALLIBLE: [&str; 5] = ["primShowData", "primShowText", "primEscape", "primSequence", "primPosition"];

/// At 16 bits, further lines share one copy.
const MAX_NARROW_COPIES: usize = 24;
const MAX_WIDE_COPIES: usize = 10_000;
/// How many functions a message lists, and how many lines for each.
const MAX_LISTED: usize = 8;

/// A place that can fail. The ROM knows it by its position among them all.
#[derive(PartialEq, Eq, Hash)]
pub enum Site {
    /// A match in the program, as a message names it.
    Program(String),
    /// A failure in one of the prelude's globals. `{call}` in the text stands for what calls that.
    Prelude { global: usize, text: String },
}

/// A place where the program uses the prelude.
struct Call<'a> {
    /// "`head`", or "the range".
    what: String,
    span: &'a Span,
}

pub fn is_partial(name: &str) -> bool {
    PARTIAL.split_whitespace().any(|partial| partial == name)
}

impl Desugarer<'_> {
    /// The number by which the ROM can name the function or the `case` at a span.
    pub(super) fn site(&mut self, span: &Span) -> Word {
        if self.origin == Origin::Prelude {
            return self.add_site(Site::Prelude { global: self.current, text: "{call}".into() });
        }
        let owner = &self.definitions[self.current].name;
        let text = span.text();
        let is_local = text != owner && self.local_named(text).is_some();
        let name = if is_local { format!("`{text}` in `{owner}`") } else { format!("`{owner}`") };
        self.add_site(Site::Program(format!("{name} ({})", span.place())))
    }

    /// The prelude's `primFail "text"`. The text stays on the host, and takes no cells.
    pub(super) fn failure(&mut self, text: &str, span: &Span) -> Id {
        let beyond = match self.target.width {
            Width::W16 => "beyond the 16-bit machine's characters, which end at U+07FF; try --word 32",
            Width::W32 => "beyond the last character, U+10FFFF",
        };
        let site =
            self.add_site(Site::Prelude { global: self.current, text: text.replace("{beyond}", beyond) });
        let site = self.core.word(site);
        let function = self.built_in("primError", span);
        self.core.apply(function, [site])
    }

    fn add_site(&mut self, site: Site) -> Word {
        let (number, _) = self.sites.insert_full(site);
        // More sites than there are integers come only with more code than there is RAM.
        number as Word % (self.target.width.integers() / 2)
    }

    /// What stands for one of the prelude's globals at a span: itself, or a copy for the calling line.
    pub(super) fn copy_for_caller(&mut self, global: usize, span: &Span) -> usize {
        let original = &self.definitions[global];
        if !is_partial(&original.name) {
            return global;
        }
        let caller = match self.definitions[self.current].caller.clone() {
            Some(caller) => caller,
            None if self.origin == Origin::Program && self.has_room_for_copy(global, span) => call_key(span),
            None => return global,
        };
        let key = (global, caller);
        if let Some(&copy) = self.copies.get(&key) {
            return copy;
        }
        let place = original.span.clone();
        let copy = self.define(original.name.clone(), &place, Origin::Prelude, original.body);
        self.definitions[copy].caller = Some(key.1.clone());
        self.copies.insert(key, copy);
        copy
    }

    fn has_room_for_copy(&self, global: usize, span: &Span) -> bool {
        let limit = match (self.room, self.target.width) {
            (Room::Tight, _) => 0,
            (Room::Ample, Width::W16) => MAX_NARROW_COPIES,
            (Room::Ample, Width::W32) => MAX_WIDE_COPIES,
        };
        self.copies.len() < limit || self.copies.contains_key(&(global, call_key(span)))
    }

    /// The text of each site, once it is known what is loaded.
    pub(super) fn site_texts(&self, main: Option<usize>) -> Vec<String> {
        let calls = self.calls();
        let mut callers = vec![Vec::new(); self.definitions.len()];
        // What calls a function itself is named before what only leads to it.
        for (&global, calls) in &calls {
            callers[global].extend(calls);
        }
        for (&start, calls) in &calls {
            for global in self.led_to_by(start) {
                callers[global].extend(calls);
            }
        }
        // With no call to blame, the prelude is printing the value of `main`.
        let printing = match main {
            Some(main) => format!("`main` ({})", self.definitions[main].span.place()),
            None => "the prelude".into(),
        };
        let text = |site: &Site| match site {
            Site::Program(text) => text.clone(),
            Site::Prelude { global, text } if callers[*global].is_empty() => {
                text.replace("{call}", &printing)
            }
            Site::Prelude { global, text } => text.replace("{call}", &list_calls(&callers[*global])),
        };
        self.sites.iter().map(text).collect()
    }

    /// Each of the prelude's globals that the loaded program uses, with the places where it does.
    fn calls(&self) -> IndexMap<usize, Vec<Call<'_>>> {
        let mut calls: IndexMap<usize, Vec<Call>> = IndexMap::new();
        for user in self.definitions.iter().filter(|it| it.origin == Origin::Program && it.role.is_some()) {
            let Some(translation) = &user.translation else { continue };
            for (global, span) in &translation.needs.globals {
                let used = &self.definitions[*global];
                if used.origin == Origin::Program || matches!(used.body, Body::Constructor(_) | Body::BigCell)
                {
                    continue;
                }
                let what = match used.name.as_str() {
                    name if name == span.text() => format!("`{name}`"),
                    name if name.starts_with("enumFrom") => "the range".into(),
                    _ if self.specialiser.is_some() && is_name(span.text()) => format!("`{}`", span.text()),
                    _ if self.specialiser.is_some() && span.text() == "[" => "the range".into(),
                    "foldr" => "the comprehension".into(),
                    _ => "the expression".into(),
                };
                calls.entry(*global).or_default().push(Call { what, span });
            }
        }
        calls
    }

    /// The other globals of the prelude in which a call of one may fail.
    fn led_to_by(&self, start: usize) -> HashSet<usize> {
        let mut found = HashSet::new();
        let mut waiting = vec![start];
        while let Some(global) = waiting.pop() {
            let definition = &self.definitions[global];
            let is_own = definition.origin == Origin::Program;
            if is_own || INFALLIBLE.contains(&definition.name.as_str()) || !found.insert(global) {
                continue;
            }
            // An action is only a value. The printer does its work.
            match definition.name.as_str() {
                _ if self.specialiser.is_some() => {}
                "print" => waiting.extend(self.prelude_global("showsPrec")),
                "interact" => waiting.extend(self.prelude_global("primWrite")),
                // A range takes apart only lists of its own.
                name if name.starts_with("enumFrom") => {
                    found.extend(self.prelude_global("primNoEnumeration"));
                    if !name.ends_with("To") {
                        found.extend(self.prelude_global("primCharacters"));
                    }
                    continue;
                }
                _ => {}
            }
            if let Some(translation) = &definition.translation {
                waiting.extend(translation.needs.globals.iter().map(|(used, _)| *used));
            }
        }
        found.remove(&start);
        found
    }
}

fn is_name(token: &str) -> bool {
    token != "do" && !token.starts_with(|c: char| c.is_ascii_digit() || "[(\"'".contains(c))
}

/// Calls of one function on one line share a copy.
fn call_key(span: &Span) -> String {
    format!("{} {}", span.text(), span.place())
}

/// "`head` (a.hs:3 or 7) or `last` (a.hs:4)"
fn list_calls(calls: &[&Call]) -> String {
    let mut lines: IndexMap<(&str, &str), Vec<usize>> = IndexMap::new();
    for call in calls {
        lines.entry((&call.what, &call.span.source.name)).or_default().push(call.span.line());
    }
    let mut groups = Vec::new();
    for ((what, file), mut lines) in lines {
        lines.sort_unstable();
        lines.dedup();
        let lines = lines.iter().map(usize::to_string).collect();
        groups.push(format!("{what} ({file}:{})", alternatives(lines)));
    }
    alternatives(groups)
}

/// "a, b or c"
fn alternatives(mut items: Vec<String>) -> String {
    if items.len() > MAX_LISTED + 1 {
        let others = items.split_off(MAX_LISTED).len();
        items.push(format!("{others} others"));
    }
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} or {last}", items.join(", ")) }
}
