//! The stack, from its top: the words on the chip, and then those that have spilled.

use ratatui::layout::Size;
use ratatui::text::Line;

use super::{Lines, Picture, line, span, theme};
use crate::arch::Word;
use crate::arch::isa::{Class, Control, Form, Instruction};
use crate::machine::registers::Register;
use crate::text::grouped;

/// What a word is, given the one above it.
fn meaning(picture: &Picture, word: Word, above: Option<Word>) -> String {
    let (view, mark) = (picture.view, picture.system.settings.width.null());
    let image = &view.build.rom.image;
    let call = image.notes.range(..word).next_back().and_then(|(at, _)| image.words.get(at)).copied();
    let calls = |it: Instruction| it.class() == Class::Jsub || it.form() == Form::Control(Control::Redex);
    let follows_call = image.notes.contains_key(&word) && call.map(Instruction::in_word).is_some_and(calls);
    if word == mark {
        "mark".into()
    } else if let Some(at) = word
        .checked_sub(picture.system.settings.width.internal(0))
        .filter(|&at| above == Some(mark) && (at as usize) < view.build.microcode.store.len())
    {
        format!("ret {}", view.build.microcode.name_of(at))
    } else if above == Some(mark) || follows_call && (view.build.graph.is_none() || word > mark) {
        format!("ret {}", image.name_of(word))
    } else {
        super::expression::brief(picture, word)
    }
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
