//! The key bindings: one table, which also draws the help.

use crossterm::event::KeyCode;

use super::tab::Tab;
use crate::debugger::Direction::{Backward, Forward};
use crate::debugger::{Direction, Stride, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Move(Direction, Stride),
    Animate,
    Speed(isize),
    Pause,
    /// Open the command line, with this typed already.
    Prompt(&'static str),
    /// Do this command.
    Do(&'static str),
    ToggleBreakpoint,
    View(Tab),
    NextView(isize),
    Scroll(isize),
    Help,
}

/// Keys that are explained together, and their explanation.
pub struct Binding(pub &'static [(KeyCode, Action)], pub &'static str);

const fn key(c: char, action: Action) -> (KeyCode, Action) {
    (KeyCode::Char(c), action)
}

/// A small letter goes forward, and its capital goes back.
const fn both_ways(c: char, stride: Stride) -> [(KeyCode, Action); 2] {
    [key(c, Action::Move(Forward, stride)), key(c.to_ascii_uppercase(), Action::Move(Backward, stride))]
}

const MICRO: Stride = Stride::Exact(Unit::Micro);

pub const BINDINGS: &[Binding] = &[
    Binding(&both_ways('s', MICRO), "one microinstruction; the capital letter goes back"),
    Binding(
        &[(KeyCode::Right, Action::Move(Forward, MICRO)), (KeyCode::Left, Action::Move(Backward, MICRO))],
        "the same",
    ),
    Binding(&both_ways('i', Stride::Exact(Unit::Instruction)), "to the next instruction"),
    Binding(
        &both_ways('r', Stride::Exact(Unit::Reduction)),
        "to the next reduction: the start of a combinator",
    ),
    Binding(&both_ways('o', Stride::Over), "over a nested redex, a subroutine or a collection"),
    Binding(&both_ways('u', Stride::Out), "up, out of this redex or collection"),
    Binding(&both_ways('c', Stride::Continue), "continue flat out, to a breakpoint or the end"),
    Binding(&[key('a', Action::Animate)], "animate, in the unit of the last step"),
    Binding(
        &[key('+', Action::Speed(1)), key('=', Action::Speed(1)), key('-', Action::Speed(-1))],
        "animate faster, slower",
    ),
    Binding(&[key(' ', Action::Pause), (KeyCode::Esc, Action::Pause)], "pause"),
    Binding(&[key('g', Action::Prompt("goto "))], "go to a cycle"),
    Binding(&[key('b', Action::ToggleBreakpoint)], "set or clear a breakpoint here"),
    Binding(
        &[key('t', Action::Prompt("input ")), key('k', Action::Prompt("keys "))],
        "type to the console; set the keys",
    ),
    Binding(&[key('l', Action::Do("reload"))], "reload the edited source, ROM and microcode"),
    Binding(
        &[
            key('1', Action::View(Tab::Datapath)),
            key('2', Action::View(Tab::Model)),
            key('3', Action::View(Tab::Rom)),
            key('4', Action::View(Tab::Memory)),
        ],
        "the datapath, the model's state, the ROM, memory",
    ),
    Binding(
        &[(KeyCode::Tab, Action::NextView(1)), (KeyCode::BackTab, Action::NextView(-1))],
        "the next, the last view",
    ),
    Binding(
        &[(KeyCode::Up, Action::Scroll(-1)), (KeyCode::Down, Action::Scroll(1))],
        "scroll this view's first pane",
    ),
    Binding(
        &[(KeyCode::PageUp, Action::Scroll(-10)), (KeyCode::PageDown, Action::Scroll(10))],
        "the same, by ten",
    ),
    Binding(&[key(':', Action::Prompt(""))], "type a command; Up and Down bring back earlier ones"),
    Binding(&[key('?', Action::Help), key('q', Action::Do("quit"))], "help; quit"),
];

pub fn action(code: KeyCode) -> Option<Action> {
    let mut all = BINDINGS.iter().flat_map(|binding| binding.0);
    all.find(|(bound, _)| *bound == code).map(|(_, action)| *action)
}

impl Binding {
    pub fn keys(&self) -> String {
        let name = |(code, _): &(KeyCode, Action)| {
            code.to_string().replace("Page ", "Pg").replace("Back ", "Shift-")
        };
        self.0.iter().map(name).collect::<Vec<_>>().join(" ")
    }
}
