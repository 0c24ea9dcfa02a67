//! The datapath, with what the next step uses drawn heavy.

use ratatui::text::{Line, Span};

use super::lines::{Lines, span};
use super::picture::Picture;
use crate::arch::Field;
use crate::arch::microword::{Alu, BBus, Dest, Microword};
use crate::machine::Step;
use crate::machine::alu::Flags;
use crate::machine::registers::{AddressSelect, Register, Select};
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

/// Which wire each place of the drawing belongs to. [`carries`] explains the letters.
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

/// What a microword does with each part of the datapath.
struct Use {
    word: Microword,
    step: Step,
    a: Option<Register>,
    b: Option<Register>,
    address: Option<Register>,
    written: Vec<Register>,
}

impl Use {
    fn new(picture: &Picture, step: Step) -> Self {
        let word = picture.view.hardware.word(step.at);
        let state = picture.view.state;
        let ir = state.registers.ir();
        let mut this = Self { word, step, a: None, b: None, address: None, written: Vec::new() };
        if this.carries('a') {
            this.a = Select::a_bus(word.a).register(ir);
        }
        if this.carries('b') {
            this.b = Select::b_bus(word.b).register(ir);
        }
        if word.uses_memory() {
            this.address = Some(AddressSelect::new(word.address).register);
        }
        if step.cancelled.is_some() {
            return this;
        }
        let writes_dest = match word.dest {
            Dest::RdIfWritten => ir.writes_rd(),
            Dest::PcIfTaken => state.flags.satisfy(ir.condition()),
            _ => true,
        };
        if writes_dest {
            this.written.extend(Select::dest(word.dest).register(ir));
        }
        if word.to_r0 {
            this.written.push(Register::R0);
        }
        if word.steps_pc() {
            this.written.push(Register::PC);
        }
        if word.allocates() {
            this.written.push(Register::HP1);
        }
        this
    }

    fn carries(&self, wire: char) -> bool {
        let word = self.word;
        let done = self.step.cancelled.is_none();
        let to_register = word.to_r0 || !matches!(word.dest, Dest::None | Dest::Memory);
        let idle =
            !to_register && !word.push && !word.uses_memory() && !word.reads_stack() && !word.tests_result();
        match wire {
            'a' => word.alu != Alu::B && done && !idle,
            'b' => word.alu != Alu::A && done && !idle,
            // The B bus, from the registers, from the stack, from memory, and from either of those.
            'r' => self.carries('b') && !self.carries('x'),
            's' => word.reads_stack(),
            'm' => word.b == BBus::Memory && done,
            'x' => self.carries('s') || self.carries('m'),
            // The result, out of the ALU, to the registers, to the stack, to memory, and to either.
            'o' => done && !idle,
            'w' => to_register && done,
            'p' => word.push && done,
            'z' => word.dest == Dest::Memory && done,
            'y' => self.carries('p') || self.carries('z'),
            // The address, and the plus-one unit.
            'd' => word.uses_memory() && done,
            '1' => self.carries('d') && (AddressSelect::new(word.address).offset == 1 || word.steps_pc()),
            _ => false,
        }
    }
}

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

/// The two general registers that IR names stand beside R0.
fn registers(picture: &Picture, uses: Option<&Use>, canvas: &mut Canvas) {
    let ir = picture.view.state.registers.ir();
    let left = [Register::R0, Register::general(ir.rd()), Register::general(ir.rs())];
    let left = left.into_iter().chain([Register::W0, Register::W1, Register::W2, Register::W3]);
    let right = [Register::PC, Register::IR, Register::MAR, Register::MAR2, Register::HP0, Register::HP1];
    let places = (1..).zip(left).map(|it| (it, 1)).chain((1..).zip(right).map(|it| (it, 15)));
    let mut seen = Vec::new();
    for ((row, register), column) in places {
        if seen.contains(&register) {
            continue;
        }
        seen.push(register);
        let read = uses.is_some_and(|uses| [uses.a, uses.b, uses.address].contains(&Some(register)));
        let written = uses.is_some_and(|uses| uses.written.contains(&register));
        let arrow = [" ", "→", "←", "↔"][usize::from(read) + 2 * usize::from(written)];
        let style = if read || written { theme::LIT } else { theme::PLAIN };
        canvas.write(row, column, &span(format!("{:<4}{arrow}", register.name()), style));
        canvas.write(row, column + 5, &picture.marked(register));
    }
    let now = picture.view.state.flags;
    let before = picture.app.before.flags;
    let flags = Flags::all().iter_names().map(|(name, flag)| if now.contains(flag) { name } else { "-" });
    let (star, style) = if now == before { ("", theme::PLAIN) } else { ("*", theme::CHANGED) };
    canvas.write(7, 15, &span(format!("flag {}{star}", flags.collect::<String>()), style));
}

fn buses(picture: &Picture, uses: &Use, canvas: &mut Canvas) {
    let Use { word, step, .. } = *uses;
    let operation = match (word.alu, picture.view.state.registers.ir().operation()) {
        (Alu::Instruction, Some(operation)) => operation.name(),
        (alu, _) => alu.name(),
    };
    let a = picture.hex(step.a);
    let b = picture.hex(step.b);
    let result = picture.hex(step.result);
    let labels = [
        ('a', 1, 33, format!(" {a} ")),
        ('b', 2, 33, format!(" {b} ")),
        ('o', 2, 45, format!("{operation:^5}")),
        ('o', 4, 40, format!(" {result} ")),
        ('s', 6, 35, format!("{} {b}", word.b.name())),
        ('p', 6, 35, format!("push {result}")),
        ('m', 8, 35, format!("read {b}")),
        ('z', 8, 35, format!("write {result}")),
        ('d', 9, 9, format!(" {} = {} ", word.address.name(), picture.hex(step.address))),
    ];
    for (_, row, column, text) in labels.iter().filter(|label| uses.carries(label.0)) {
        canvas.write(*row, *column, &span(text, theme::LIT));
    }
    if let Some(spill) = step.spill {
        let arrow = if word.push { '↓' } else { '↑' };
        canvas.write(8, 35, &span(format!("spill{arrow} {}", picture.hex(spill.address)), theme::ALERT));
    }
}
