//! The datapath, with what the next step uses drawn heavy.

use ratatui::text::{Line, Span};

use super::lines::{Lines, span};
use super::picture::Picture;
use super::wires::{Use, flags, shown_registers};
use crate::arch::Field;
use crate::tui::theme;

pub const WIDTH: u16 = 55;
pub const HEIGHT: u16 = 10;

const DRAWING: [&str; HEIGHT as usize] = [
    "┌─ registers ────────────────┐              ┌─────┐    ",
    "│                            ├──A──────────▶│ ALU ├───┐",
    "│                            ├─┬B──────────▶│     │   │",
    "│                            │ │            └─────┘   │",
    "│                            │◀┼──result──────────────┤",
    "│                            │ │ ┌─ stack ─────────┐  │",
    "│                            │ ├─┤                 │◀─┤",
    "│                            │ │ ├─ memory ────────┤  │",
    "└─┬──────────────────────────┘ └─┤                 │◀─┘",
    "  └─[+1]──address───────────────▶└─────────────────┘   ",
];

/// Which wire each place of the drawing belongs to. [`Use::carries`] explains the letters.
const WIRES: [&str; HEIGHT as usize] = [
    "                                                       ",
    "                              aaaaaaaaaaaaaa       oooo",
    "                              rbbbbbbbbbbbbb          o",
    "                               x                      o",
    "                              wxwwwwwwwwwwwwwwwwwwwwwwo",
    "                               x                      y",
    "                               xs                   ppy",
    "                               m                      z",
    "                               mm                   zzz",
    "  dd1111ddddddddddddddddddddddddd                      ",
];

fn heavy(light: char) -> char {
    "─│┌┐└┘├┤┬┼".chars().zip("━┃┏┓┗┛┣┫┳╋".chars()).find(|pair| pair.0 == light).map_or(light, |pair| pair.1)
}

struct Canvas(Vec<Vec<Span<'static>>>);

impl Canvas {
    fn write(&mut self, row: usize, column: usize, text: &Span) {
        let places = self.0[row][column..].iter_mut();
        places
            .zip(text.content.chars())
            .for_each(|(place, c)| *place = Span::styled(c.to_string(), text.style));
    }
}

pub fn lines(picture: &Picture) -> Lines {
    let uses = picture.scene.next.ok().map(|step| Use::new(picture, step));
    let place = |(c, wire)| match uses.as_ref().is_some_and(|uses| uses.carries(wire)) {
        true => span(heavy(c).to_string(), theme::LIT),
        false => span(c.to_string(), if c.is_alphabetic() { theme::PLAIN } else { theme::FAINT }),
    };
    let row = |(drawing, wires): (&&str, &str)| drawing.chars().zip(wires.chars()).map(place).collect();
    let mut canvas = Canvas(DRAWING.iter().zip(WIRES).map(row).collect());
    registers(picture, uses.as_ref(), &mut canvas);
    if let Some(uses) = &uses {
        buses(picture, uses, &mut canvas);
    }
    canvas.0.into_iter().map(Line::from).collect()
}

fn registers(picture: &Picture, uses: Option<&Use>, canvas: &mut Canvas) {
    let (left, right) = shown_registers(picture);
    let places = (1..).zip(left).map(|it| (it, 1)).chain((1..).zip(right).map(|it| (it, 15)));
    let mut seen = Vec::new();
    for ((row, register), column) in places {
        if seen.contains(&register) {
            continue;
        }
        seen.push(register);
        let read = uses.is_some_and(|uses| uses.reads(register));
        let written = uses.is_some_and(|uses| uses.writes(register));
        let arrow = [" ", "→", "←", "↔"][usize::from(read) + 2 * usize::from(written)];
        let style = if read || written { theme::LIT } else { theme::PLAIN };
        canvas.write(row, column, &span(format!("{:<4}{arrow}", register.name()), style));
        canvas.write(row, column + 5, &picture.marked(register));
    }
    let now = picture.view.state.flags;
    let before = picture.app.before.flags;
    let (star, style) = if now == before { ("", theme::PLAIN) } else { ("*", theme::CHANGED) };
    canvas.write(7, 15, &span(format!("flag {}{star}", flags(picture)), style));
}

fn buses(picture: &Picture, uses: &Use, canvas: &mut Canvas) {
    let Use { word, step, .. } = *uses;
    let operation = uses.operation(picture);
    let a = picture.hex(step.a);
    let b = picture.hex(step.b);
    let result = picture.hex(step.result);
    let labels = [
        ('a', 1, 33, format!(" {a} ")),
        ('b', 2, 33, format!(" {b} ")),
        ('o', 2, 45, format!("{operation:^5}")),
        ('o', 4, 40, format!(" {result} ")),
        ('d', 9, 9, format!(" {} = {} ", word.address.name(), picture.hex(step.address))),
    ];
    for (_, row, column, text) in labels.iter().filter(|label| uses.carries(label.0)) {
        canvas.write(*row, *column, &span(text, theme::LIT));
    }
    if let Some(action) = uses.stack_action(picture) {
        canvas.write(6, 35, &span(action, theme::LIT));
    }
    if let Some(action) = uses.memory_action(picture) {
        canvas.write(8, 35, &span(action, theme::LIT));
    }
    if let Some(spill) = uses.spill(picture) {
        canvas.write(8, 35, &span(spill, theme::ALERT));
    }
}
