//! A graph drawn as a tree. As many cells are opened as there are rows for, and the rest are terms.

use std::collections::{HashSet, VecDeque};

use ratatui::text::Line;

use super::expression::{Focus, brief};
use super::{Lines, Picture, line, span, theme};
use crate::arch::Word;
use crate::machine::registers::Register;

/// The registers with which reduction holds on to cells.
const HOLDERS: [Register; 6] =
    [Register::R0, Register::MAR, Register::W0, Register::W1, Register::W2, Register::HP1];

struct Tree<'a> {
    picture: &'a Picture<'a>,
    focus: &'a Focus,
    open: HashSet<Word>,
    drawn: HashSet<Word>,
    path: Vec<Word>,
    lines: Lines,
}

/// A definition, data, and a `case` with its table.
fn reads_better_whole(picture: &Picture, word: Word) -> bool {
    let (names, cells) = (&picture.view.build.names, |address| picture.view.cell(address));
    names.definition(word).is_some() || names.data(word, &cells).is_some() || is_case(picture, word)
}

fn is_case(picture: &Picture, word: Word) -> bool {
    picture
        .view
        .cell(word)
        .is_some_and(|[function, _]| picture.view.build.names.is_combinator(function, "case"))
}

/// The spine first, from the redex down and then up, and after it the cells nearest the top. A
/// definition keeps its name, and an argument of the rule stays whole.
fn choose(picture: &Picture, focus: &Focus, top: Word, rows: usize) -> HashSet<Word> {
    let (view, room) = (picture.view, rows.saturating_sub(1) / 2);
    let spine = focus.spine.iter().copied().skip_while(|&cell| cell != top);
    let mut waiting: VecDeque<Word> = spine.chain([top]).collect();
    let mut open = HashSet::new();
    while let Some(word) = waiting.pop_front().filter(|_| open.len() < room) {
        let whole = reads_better_whole(picture, word) || focus.arguments.iter().any(|(_, it)| *it == word);
        let opens = (focus.spine.contains(&word) || !whole)
            && word != picture.register(Register::HP0)
            && !is_case(picture, word);
        if let Some(halves) = view.cell(word).filter(|_| opens && open.insert(word)) {
            waiting.extend(halves);
        }
    }
    open
}

pub fn lines(picture: &Picture, focus: &Focus, rows: usize) -> Lines {
    // The outer cells of a long spine give way, so that the redex is in sight.
    let hidden = focus.spine.len().saturating_sub(rows.saturating_sub(2) / 2);
    let hidden = hidden.min(focus.spine.iter().position(|&cell| Some(cell) == focus.redex).unwrap_or(0));
    let top = focus.spine.get(hidden).copied().filter(|_| hidden > 0).unwrap_or(focus.root);
    let lines: Lines = (hidden > 0)
        .then(|| line(format!("the spine has {hidden} more above:"), theme::FAINT))
        .into_iter()
        .collect();
    let open = choose(picture, focus, top, rows.saturating_sub(lines.len()));
    let mut tree = Tree { picture, focus, open, drawn: HashSet::new(), path: Vec::new(), lines };
    tree.draw(top, "", "");
    // A cell that is being filled is not in the graph yet.
    let newest = picture.register(Register::HP1);
    if picture.scene.rewrite.as_ref().is_some_and(|rewrite| rewrite.newest != newest)
        && !tree.drawn.contains(&newest)
    {
        tree.draw(newest, "new ", "");
    }
    tree.lines
}

impl Tree<'_> {
    fn draw(&mut self, word: Word, branch: &str, indent: &str) {
        let (picture, cell) = (self.picture, self.picture.view.cell(word));
        let cell = cell.filter(|_| word != picture.register(Register::HP0));
        let mut row = Line::from(span(branch, theme::FAINT));
        let names: Vec<&str> = self
            .focus
            .arguments
            .iter()
            .filter(|(_, it)| *it == word)
            .map(|(name, _)| name.as_str())
            .collect();
        if !names.is_empty() {
            row.push_span(span(format!("{}: ", names.join(",")), theme::LIT));
        }
        let first_time = cell.is_some() && self.drawn.insert(word);
        if cell.is_some() {
            let style =
                if Some(word) == self.focus.redex && first_time { theme::CURRENT } else { theme::PLAIN };
            row.push_span(span(format!("@{}", picture.hex(word)), style));
            let holders =
                HOLDERS.iter().filter(|&&register| picture.register(register) == word && first_time);
            holders.for_each(|register| row.push_span(span(format!(" ◀{}", register.name()), theme::FAINT)));
            row.push_span(" ");
        }
        let name = picture.view.build.names.definition(word);
        let halves = cell.filter(|_| first_time && self.open.contains(&word));
        match halves {
            Some(_) => row.push_span(span(name.unwrap_or_default(), theme::TITLE)),
            None if self.path.contains(&word) => {
                row.push_span(span(format!("{} (a cycle)", name.unwrap_or("↑")), theme::TITLE))
            }
            None if cell.is_some() && !first_time => {
                row.push_span(span(format!("{} (shared)", name.unwrap_or("↑")), theme::TITLE))
            }
            None => row.push_span(span(brief(picture, word), theme::PLAIN)),
        }
        self.lines.push(row);
        if let Some([function, argument]) = halves {
            self.path.push(word);
            self.draw(function, &format!("{indent}├─"), &format!("{indent}│ "));
            self.draw(argument, &format!("{indent}└─"), &format!("{indent}  "));
            self.path.pop();
        }
    }
}
