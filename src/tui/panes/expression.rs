//! The expression being reduced: its rule, its term and its tree.

use ratatui::layout::Size;
use ratatui::text::Line;

use super::{Lines, Pane, Picture, line, span, theme, tree, wrapped};
use crate::arch::{Export, Word};
use crate::machine::registers::Register;
use crate::system::{Firmware, Printer, Term};

const MAX_SPINE: usize = 1000;
const BRIEF_BYTES: usize = 200;

/// What the expression panes are about.
pub struct Focus {
    pub root: Word,
    /// The cells down the left edge from the root.
    pub spine: Vec<Word>,
    pub redex: Option<Word>,
    /// Each argument of the redex, with its name in the rule.
    pub arguments: Vec<(String, Word)>,
    title: String,
}

/// The rule that a comment in the source gives for a combinator, as in `S x y z -> x z (y z)`.
fn rule(picture: &Picture, export: &Export) -> Option<String> {
    let build = picture.view.build;
    let rom = if let Firmware::Source(source) = &build.firmware { Some(source) } else { None };
    let sources = rom.into_iter().chain(build.includes.values()).chain([&build.microcode_source]);
    let lines = sources.flat_map(|source| source.text.lines());
    let mut comments = lines.filter_map(|line| Some(line.trim().strip_prefix(['#', ';'])?.trim()));
    let states_rule = |comment: &&str| {
        parameters(comment, export).is_some_and(|names| names.len() == export.arity as usize)
    };
    comments.find(states_rule).map(str::to_owned)
}

fn parameters<'a>(rule: &'a str, export: &Export) -> Option<Vec<&'a str>> {
    Some(rule.split_once(" -> ")?.0.strip_prefix(&export.name)?.strip_prefix(' ')?.split(' ').collect())
}

impl Focus {
    fn new(picture: &Picture) -> Self {
        let (view, scene, names) = (picture.view, picture.scene, &picture.view.build.names);
        let rewrite = scene.rewrite.as_ref().or(scene.finished.as_ref());
        let on_stack = view.spine().last().filter(|&word| view.cell(word).is_some());
        let root = scene.rewrite.as_ref().map_or(on_stack, |rewrite| rewrite.expression);
        let root = root.unwrap_or(picture.register(Register::R0));
        let edge = std::iter::successors(Some(root), |&word| Some(view.cell(word)?[0]));
        let mut spine: Vec<Word> =
            edge.take(MAX_SPINE).take_while(|&word| word != picture.register(Register::HP0)).collect();
        let head = spine.pop_if(|word| view.cell(*word).is_none());
        let Some((rewrite, export)) =
            rewrite.and_then(|rewrite| Some((rewrite, names.combinator(rewrite.combinator)?)))
        else {
            let next = head.and_then(|head| names.combinator(head)).filter(|_| view.level() > 0);
            let redex = next
                .and_then(|export| spine.iter().rev().nth((export.arity as usize).checked_sub(1)?))
                .copied();
            let title = match next {
                Some(export) if redex.is_some() => format!("going down the left edge to {}", export.name),
                _ => "expression".into(),
            };
            return Self { root, spine, redex, arguments: Vec::new(), title };
        };
        let rule = rule(picture, export);
        let letters = rule.iter().filter_map(|rule| parameters(rule, export)).flatten().map(str::to_owned);
        let arguments = letters.zip(rewrite.arguments.iter().copied()).collect();
        let verb = match rewrite.cells.len() < export.arity as usize {
            true => "too few arguments for",
            false if scene.rewrite.is_some() => "rewriting",
            false => "done:",
        };
        let title = format!("{verb} {}", rule.as_ref().unwrap_or(&export.name));
        // The root's old left edge is gone once it is rewritten, and what it is now has its names.
        spine.retain(|cell| rewrite.cells.contains(cell) || view.spine().any(|word| word == *cell));
        Self { root, spine, redex: rewrite.cells.last().copied(), arguments, title }
    }
}

fn print(picture: &Picture, word: Word, (opened, redex): (&[Word], Option<Word>), limit: usize) -> Term {
    let cells = |address| picture.view.cell(address);
    let mut printer = Printer::new(&picture.view.build.names, &cells, limit);
    (printer.sharing, printer.opened, printer.highlight) = (true, Some(opened), redex);
    // A new cell holds its link in the free list until it is filled.
    printer.blank = Some(picture.register(Register::HP0)).filter(|&head| picture.view.cell(head).is_some());
    printer.print(&[word])
}

/// The start of a word's term.
pub fn brief(picture: &Picture, word: Word) -> String {
    print(picture, word, (&[], None), BRIEF_BYTES).text
}

fn term(picture: &Picture, focus: &Focus, size: Size) -> Lines {
    let room = usize::from(size.width) * usize::from(size.height);
    let Term { text, highlight } = print(picture, focus.root, (&focus.spine, focus.redex), room);
    let parts = [
        span(&text[..highlight.start], theme::PLAIN),
        span(&text[highlight.clone()], theme::CURRENT),
        span(&text[highlight.end..], theme::PLAIN),
    ];
    let mut lines = wrapped(parts.into_iter().collect(), size.width);
    lines.truncate(size.height.into());
    lines
}

/// The routines that wait for this expression's value, innermost first.
fn context(picture: &Picture) -> Option<Line<'static>> {
    let names = &picture.view.build.names;
    let waiting: Vec<String> =
        picture.scene.waiting.iter().rev().take(40).map(|rewrite| names.word(rewrite.combinator)).collect();
    (!waiting.is_empty())
        .then(|| line(format!("in a nested redex, for {}", waiting.join(", for ")), theme::FAINT))
}

fn no_graph(picture: &Picture, size: Size) -> (String, Lines) {
    let (title, why) = match picture.view.collecting() {
        true => (
            "collecting garbage",
            "The collector takes the stack apart and reverses pointers, so there is no graph to show. u runs to its end.",
        ),
        false => ("expression", "none: this is a plain BETH program"),
    };
    (title.into(), wrapped(line(why, theme::FAINT), size.width))
}

fn has_graph(picture: &Picture) -> bool {
    (picture.view.build.graph.is_some() || picture.view.level() > 0) && !picture.view.collecting()
}

pub fn term_pane(picture: &Picture, size: Size) -> (String, Lines) {
    if !has_graph(picture) {
        return super::rom::pane(picture, size);
    }
    let focus = Focus::new(picture);
    let mut lines = term(picture, &focus, size);
    lines.extend(context(picture));
    (focus.title, lines)
}

pub fn graph_pane(picture: &Picture, size: Size) -> (String, Lines) {
    if !has_graph(picture) {
        return no_graph(picture, size);
    }
    let focus = Focus::new(picture);
    let mut lines = term(picture, &focus, Size::new(size.width, (size.height / 5).max(1)));
    lines.extend(context(picture));
    lines.push(Line::default());
    // Scrolling down opens more of the tree.
    let scroll = picture.scroll(Pane::Graph).max(0).unsigned_abs();
    let rows = usize::from(size.height).saturating_sub(lines.len()) + scroll;
    lines.extend(tree::lines(picture, &focus, rows).into_iter().skip(scroll));
    (focus.title, lines)
}
