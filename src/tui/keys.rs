//! The key bindings: one table, which also draws the help.

use super::key::Key;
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
pub struct Binding(pub &'static [(Key, Action)], pub &'static str);

const fn key(c: char, action: Action) -> (Key, Action) {
    (Key::Char(c), action)
}

/// A small letter goes forward, and its capital goes back.
const fn both_ways(c: char, stride: Stride) -> [(Key, Action); 2] {
    [key(c, Action::Move(Forward, stride)), key(c.to_ascii_uppercase(), Action::Move(Backward, stride))]
}

const MICRO: Stride = Stride::Exact(Unit::Micro);

const BINDINGS: &[Binding] = &[
    Binding(&both_ways('s', MICRO), "one microinstruction; the capital letter goes back"),
    Binding(
        &[(Key::Right, Action::Move(Forward, MICRO)), (Key::Left, Action::Move(Backward, MICRO))],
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
    Binding(&[key(' ', Action::Pause), (Key::Esc, Action::Pause)], "pause"),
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
        &[(Key::Tab, Action::NextView(1)), (Key::BackTab, Action::NextView(-1))],
        "the next, the last view",
    ),
    Binding(
        &[(Key::Up, Action::Scroll(-1)), (Key::Down, Action::Scroll(1))],
        "scroll this view's first pane",
    ),
    Binding(&[(Key::PageUp, Action::Scroll(-10)), (Key::PageDown, Action::Scroll(10))], "the same, by ten"),
    Binding(&[key(':', Action::Prompt(""))], "type a command; Up and Down bring back earlier ones"),
    Binding(&[key('?', Action::Help)], "help"),
    Binding(&[key('q', Action::Do("quit"))], "quit"),
];

/// On a page, Tab moves the focus and there is nothing to quit.
pub fn available() -> impl Iterator<Item = &'static Binding> {
    let needs_terminal =
        |binding: &Binding| matches!(binding.0, [(Key::Tab, _), ..] | [(_, Action::Do("quit"))]);
    BINDINGS.iter().filter(move |binding| !(cfg!(target_family = "wasm") && needs_terminal(binding)))
}

pub fn action(key: Key) -> Option<Action> {
    let mut all = BINDINGS.iter().flat_map(|binding| binding.0);
    all.find(|(bound, _)| *bound == key).map(|(_, action)| *action)
}

impl Binding {
    pub fn keys(&self) -> String {
        self.0.iter().map(|(key, _)| key.to_string()).collect::<Vec<_>>().join(" ")
    }
}
