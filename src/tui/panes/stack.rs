//! The stack, from its top: the words on the chip, and then those that have spilled.

use ratatui::layout::Size;
use ratatui::text::Line;

use super::lines::{Lines, line, span};
use super::picture::Picture;
use crate::arch::Word;
use crate::arch::image::Image;
use crate::arch::isa::{Class, Control, Form, Instruction};
use crate::machine::registers::Register;
use crate::models::Detail;
use crate::text::grouped;
use crate::tui::theme;

/// What a word is, given the one above it.
fn meaning(picture: &Picture, word: Word, above: Option<Word>) -> String {
    let build = &picture.system.build;
    let width = picture.view.width();
    let mark = width.null();
    if word == mark {
        return "mark".into();
    }
    let is_under_mark = above == Some(mark);
    if is_under_mark
        && let Some(at) = word.checked_sub(width.internal(0))
        && (at as usize) < build.microcode.store.len()
    {
        return format!("ret {}", build.microcode.name_of(at));
    }
    // To a model, an address below the mark is more likely a number.
    if is_under_mark || follows_call(&build.rom.image, word) && (build.is_plain() || word > mark) {
        return format!("ret {}", build.rom.image.name_of(word));
    }
    build.model().show(word, Detail::Brief, picture.view)
}

/// Whether the instruction before an address is a `jsub` or a `redex`.
fn follows_call(image: &Image, address: Word) -> bool {
    let before = image.notes.range(..address).next_back().and_then(|(at, _)| image.words.get(at));
    let Some(call) = before.copied().map(Instruction::in_word) else { return false };
    let calls = call.class() == Class::Jsub || call.form() == Form::Control(Control::Redex);
    calls && image.notes.contains_key(&address)
}

/// The spill that the last step made.
fn news(picture: &Picture) -> Option<Line<'static>> {
    let step = picture.scene.last?;
    let (value, pushed) = (picture.hex(step.spill?.value), picture.view.hardware.word(step.at).push);
    Some(line(
        if pushed { format!("↓ {value} spilled to RAM") } else { format!("↑ {value} read from RAM") },
        theme::ALERT,
    ))
}

pub fn pane(picture: &Picture, size: Size) -> (String, Lines) {
    let (view, state) = (picture.view, picture.view.state);
    let (depth, held, rows) = (state.stack_depth(), state.chip.held, u32::from(size.height));
    let word_line = |below: u32| {
        let word = state.stack_word(view.hardware, below)?;
        let above = below.checked_sub(1).and_then(|above| state.stack_word(view.hardware, above));
        let pushed = state.registers[Register::SP] + below < picture.app.before.registers[Register::SP];
        let (star, style) = if pushed { ("*", theme::CHANGED) } else { (" ", theme::PLAIN) };
        let edge = span(if below < held { "┃" } else { "╎" }, theme::FAINT);
        Some(Line::from(vec![
            edge,
            span(picture.hex(word) + star, style),
            span(meaning(picture, word, above), theme::PLAIN),
        ]))
    };
    // The edge of the chip stays in sight, where the spills are.
    let news = news(picture);
    let reserved = u32::from(news.is_some()) + 2 * u32::from(depth > held);
    let room = rows.saturating_sub(reserved);
    let shown = if held > room { room.saturating_sub(1) } else { held };
    let mut lines: Lines = (0..shown).filter_map(word_line).collect();
    if shown < held {
        lines.push(line(format!("┃ and {} more", grouped(held - shown)), theme::FAINT));
    }
    lines.extend(news);
    if depth > held {
        lines.push(line(format!("╎ {} in RAM:", grouped(depth - held)), theme::TITLE));
        lines.extend((held..depth.min(held + rows)).filter_map(word_line));
    }
    (format!("stack: chip {held}/{}", view.hardware.dimensions.stack), lines)
}
