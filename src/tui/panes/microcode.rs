//! The microcode's source at the next word, with that word's fields and cycles.

use ratatui::layout::Size;
use ratatui::text::Line;

use super::lines::{Lines, first_shown, gutter, line, span, wrapped};
use super::picture::Picture;
use crate::arch::Field;
use crate::debugger::{Obstacle, Trigger};
use crate::tui::tab::Tab;
use crate::tui::theme;

const WIDE: u16 = 92;

/// Microcode is written in wide columns, which a narrow pane closes up.
fn fitted(text: &str, width: u16) -> String {
    if width >= WIDE || text.trim_start().starts_with(['#', '.']) {
        return text.into();
    }
    let words: Vec<&str> = text.split_whitespace().collect();
    let labels = words.iter().take_while(|word| word.ends_with(':')).count();
    format!("{:<16} {}", words[..labels].join(" "), words[labels..].join(" "))
}

fn timing(picture: &Picture) -> String {
    let step = match picture.scene.next {
        Ok(step) => step,
        Err(Obstacle::Waiting) => return "waits for input".into(),
        Err(Obstacle::Ended(_)) => return "the run has ended".into(),
    };
    let plural = if step.cycles == 1 { "" } else { "s" };
    let stall = if step.stall > 0 {
        format!(", {} of them a stall for the spill", step.stall)
    } else if step.wait > 0 {
        format!(", {} waiting for the store", step.wait)
    } else {
        String::new()
    };
    let cancelled = step.cancelled.map(|vector| format!(", cancelled by vector {}", vector.name()));
    format!("{} cycle{plural}{stall}{}", step.cycles, cancelled.unwrap_or_default())
}

fn fields(picture: &Picture, width: u16) -> Lines {
    let (microcode, at) = (&picture.system.build.microcode, picture.view.state.micro_pc);
    let bits = span(format!("{:08X}: ", microcode.store[at as usize]), theme::FAINT);
    let field =
        |(name, value)| [span(format!("{name}="), theme::FAINT), span(format!("{value} "), theme::PLAIN)];
    wrapped(
        [bits].into_iter().chain(microcode.word(at).fields().into_iter().flat_map(field)).collect(),
        width,
    )
}

pub fn pane(picture: &Picture, size: Size) -> (String, Lines) {
    let (microcode, at) = (&picture.system.build.microcode, picture.view.state.micro_pc);
    let title = format!("next microword {at:02X} {}: {}", microcode.name_of(at), timing(picture));
    let Some(note) = microcode.note(at) else {
        return (title, vec![line("the store has no word here", theme::ALERT)]);
    };
    let line_of = |address| {
        microcode
            .note(address)
            .filter(|it| it.span.source.name == note.span.source.name)
            .map(|it| it.span.line())
    };
    let breakpoints: Vec<usize> = (picture.app.debugger.breakpoints.iter())
        .filter_map(|breakpoint| match breakpoint.trigger {
            Trigger::Microword(address) => line_of(address),
            _ => None,
        })
        .collect();
    let fields = if size.height > 2 { fields(picture, size.width) } else { Vec::new() };
    let (source, current) = (&note.span.source, note.span.line());
    let rows = usize::from(size.height).saturating_sub(fields.len()).max(1);
    let first = first_shown(current - 1, picture.scroll(Tab::Datapath), rows, source.lines().count()) + 1;
    let source_line = |number| {
        let text = fitted(source.line(number), size.width);
        let style = match text.trim_start().starts_with('#') {
            _ if number == current => theme::CURRENT,
            true => theme::FAINT,
            false => theme::PLAIN,
        };
        let margin = gutter(number == current, breakpoints.contains(&number));
        Line::from(vec![margin, span(format!("{number:>3} "), theme::FAINT), span(text, style)])
    };
    (title, (first..first + rows).map(source_line).chain(fields).collect())
}
