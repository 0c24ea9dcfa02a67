//! The instructions around PC: their source where there is some, and otherwise their disassembly.

use ratatui::layout::Size;
use ratatui::text::Line;

use super::lines::{Lines, gutter, line, span};
use super::picture::Picture;
use crate::arch::Word;
use crate::asm::disassemble_one;
use crate::debugger::Trigger;
use crate::tui::tab::Tab;
use crate::tui::theme;

/// An instruction's text and length. Source is used as long as memory holds what it assembled to.
fn instruction(picture: &Picture, address: Word) -> Option<(String, usize)> {
    let (machine, image) = (&picture.system.machine, &picture.system.build.rom.image);
    let first = machine.peek(address)?;
    // The microcode is running a model's own code.
    if picture.view.reducing()
        && !image.notes.contains_key(&address)
        && let Some(export) = picture.system.build.exports().into_iter().find(|export| export.code == first)
    {
        let operands =
            (1..=export.arity as Word).filter_map(|offset| machine.peek(address.wrapping_add(offset)));
        let operands: String = operands.map(|word| format!(" {}", picture.hex(word))).collect();
        return Some((export.name + &operands, 1 + export.arity as usize));
    }
    let opcodes = &machine.hardware.microcode.opcodes;
    let (text, length) = disassemble_one(image.width, opcodes, first, machine.peek(address.wrapping_add(1)));
    let Some(note) = image.notes.get(&address).filter(|_| image.words.get(&address) == Some(&first)) else {
        return Some((text, length));
    };
    let line = note.span.line_text();
    if note.c_line().is_some() {
        return Some((line.trim().into(), length));
    }
    let code = line.split(';').next().unwrap_or_default();
    let unlabelled =
        line[code.find(':').filter(|&at| !code[..at].contains(['\'', '"'])).map_or(0, |at| at + 1)..].trim();
    // A macro's line may have parameters in place of registers, so only its label is taken.
    let operand = machine.peek(address.wrapping_add(1)).unwrap_or_default();
    let label = image.labels.iter().find(|(at, label)| *at == operand && code.contains(label.as_str()));
    let text = label.map_or(text.clone(), |(_, label)| text.replace(&format!("0x{operand:X}"), label));
    let called = note.call.as_ref().map(|call| {
        format!("{text:<22} ; in {}", call.line_text().rsplit(':').next().unwrap_or_default().trim())
    });
    Some((called.unwrap_or_else(|| unlabelled.into()), length))
}

pub fn pane(picture: &Picture, size: Size) -> (String, Lines) {
    let (image, current) = (&picture.system.build.rom.image, picture.view.instruction());
    let offset = picture.scroll(Tab::Rom) - size.height as isize / 3;
    // Without source, the start of an earlier instruction is a guess.
    let mut address = match (image.notes.contains_key(&current), offset.unsigned_abs()) {
        (true, back) if offset < 0 => {
            image.notes.range(..=current).rev().take(back + 1).last().map_or(current, |note| *note.0)
        }
        (true, on) => image.notes.range(current..).take(on + 1).last().map_or(current, |note| *note.0),
        (false, _) => current.saturating_add_signed(picture.scroll(Tab::Rom) as i32),
    };
    let mut lines = Lines::new();
    let mut quoted = None;
    let mut current_row = None;
    while let Some((text, length)) =
        instruction(picture, address).filter(|_| lines.len() < 2 * usize::from(size.height))
    {
        let labels = image.labels.iter().filter(|(at, _)| *at == address && size.height > 4);
        lines.extend(labels.map(|(_, label)| line(format!("  {label}:"), theme::TITLE)));
        let source =
            image.c_line(address).map(|span| format!("  {}: {}", span.line(), span.line_text().trim()));
        if source != quoted && size.height > 4 {
            lines.extend(source.iter().map(|text| line(text, theme::LIT)));
            quoted = source;
        }
        let breaks = |trigger: &Trigger| matches!(trigger, Trigger::Instruction(at) | Trigger::Combinator(at) | Trigger::Function(at) if *at == address);
        let margin =
            gutter(address == current, picture.app.debugger.breakpoints.iter().any(|it| breaks(&it.trigger)));
        let style =
            if address == current && !picture.view.reducing() { theme::CURRENT } else { theme::PLAIN };
        if address == current {
            current_row = Some(lines.len());
        }
        lines.push(Line::from(vec![
            margin,
            span(picture.hex(address) + "  ", theme::FAINT),
            span(text, style),
        ]));
        let following = address.wrapping_add(length as Word);
        let next_filled =
            image.words.range(following..).next().filter(|_| image.words.contains_key(&address));
        address = next_filled.map_or(following, |(at, _)| *at);
    }
    // Labels and lines of C take rows too, and must not push the current instruction out of sight.
    if let Some(row) = current_row
        && picture.scroll(Tab::Rom) == 0
        && image.c_line(current).is_some()
    {
        lines.drain(..row.saturating_sub(usize::from(size.height) / 2));
    }
    lines.truncate(size.height.into());
    let place = image
        .notes
        .get(&current)
        .map(|note| format!(", {}", note.call.as_ref().unwrap_or(&note.span).place()));
    (format!("ROM: {}{}", image.name_of(current), place.unwrap_or_default()), lines)
}
