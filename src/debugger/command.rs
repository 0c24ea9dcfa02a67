//! The command language, which the screen's `:` line and `--commands` share.

use std::path::PathBuf;

use super::motion::{Direction, Stride, Unit};
use crate::machine::devices::LINES;
use crate::text::{Diagnostic, Result, parse_number};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    Move(Direction, Stride, u64),
    Goto(u64),
    Reset,
    /// The whole text of a `break` or a `watch`.
    Break(String),
    Breaks,
    Delete(Option<u64>),
    Set(String, String),
    Keys(String),
    Input(String),
    EndInput,
    Line(usize),
    Print(String),
    Memory(String),
    State,
    Reload,
    Save(PathBuf),
    Load(PathBuf),
    Help,
    Quit,
}

/// Each command's usage, and what it does.
pub const USAGE: &[(&str, &str)] = &[
    ("step [N] [UNIT]", "N times micro (the default), instruction or reduction"),
    ("over", "step, running through a nested redex or a collection"),
    ("out", "run to the end of this redex or collection"),
    ("continue", "run to a breakpoint or the end"),
    ("back [N] [UNIT]", "the same backward; also back over, out, continue"),
    ("goto CYCLE", "forward or backward to a cycle"),
    ("reset", "to the start, without edits and typed input"),
    ("break [KIND] NAME", "KIND is function, combinator, micro or rom"),
    ("break spill", "also break interrupt"),
    ("break if R0 == 89", "when it becomes true; join comparisons with &&"),
    ("watch WHAT", "a register, a [word], or the address of a cell"),
    ("breaks", "list breakpoints and watches"),
    ("delete [N]", "one of them, or all"),
    ("set WHAT VALUE", "a register or a [word]; addresses are hexadecimal"),
    ("print VALUE", "in hexadecimal and as a value"),
    ("memory [ADDRESS]", "show memory from there, or where the machine is"),
    ("keys BITS", "the keys that are down"),
    ("input TEXT", "a line for the console; in \"quotes\", just those bytes"),
    ("eof", "end the console's input"),
    ("line N", "the line of the console that is shown and typed to"),
    ("reload", "translate the edited files again"),
    ("save FILE", "write a checkpoint"),
    ("load FILE", "resume from one"),
    ("state", "registers, stack and counters, as one line of JSON"),
    ("help", "this list"),
    ("quit", "leave"),
];

/// Reads commands that are separated by `;` or line ends.
pub fn parse(text: &str) -> Result<Vec<Command>> {
    let (mut quoted, mut escaped) = (false, false);
    let separates = |c: char| {
        quoted ^= c == '"' && !escaped;
        escaped = quoted && c == '\\' && !escaped;
        !quoted && matches!(c, ';' | '\n')
    };
    text.split(separates).map(str::trim).filter(|line| !line.is_empty()).map(command).collect()
}

fn command(line: &str) -> Result<Command> {
    let (verb, rest) =
        line.split_once(char::is_whitespace).map_or((line, ""), |(verb, rest)| (verb, rest.trim()));
    let verb = verb.to_lowercase();
    let forward = |stride| Command::Move(Direction::Forward, stride, 1);
    Ok(match (verb.as_str(), rest) {
        ("step" | "s", _) => movement(Direction::Forward, rest)?,
        ("back", _) => movement(Direction::Backward, rest)?,
        ("over", "") => forward(Stride::Over),
        ("out", "") => forward(Stride::Out),
        ("continue" | "c" | "run", "") => forward(Stride::Continue),
        ("reset", "") => Command::Reset,
        ("breaks" | "break" | "b", "") => Command::Breaks,
        ("delete", "") => Command::Delete(None),
        ("delete", _) => Command::Delete(Some(number(rest)?)),
        ("memory", _) => Command::Memory(rest.into()),
        ("input", _) if rest.starts_with('"') => Command::Input(unquoted(rest)?),
        ("input", _) => Command::Input(format!("{rest}\n")),
        ("eof", "") => Command::EndInput,
        ("state", "") => Command::State,
        ("reload", "") => Command::Reload,
        ("help", _) => Command::Help,
        ("quit" | "q", "") => Command::Quit,
        (_, "") => return Err(misuse(&verb)),
        ("goto", _) => Command::Goto(number(rest)?),
        ("break" | "b", _) => Command::Break(format!("break {rest}")),
        ("watch", _) => Command::Break(format!("watch {rest}")),
        ("set", _) => {
            let parts = rest.split_once('=').or_else(|| rest.rsplit_once(char::is_whitespace));
            parts
                .map(|(target, value)| Command::Set(target.into(), value.into()))
                .ok_or_else(|| misuse("set"))?
        }
        ("line", _) => match number(rest)? {
            line if line < LINES as u64 => Command::Line(line as usize),
            _ => return Err(Diagnostic::new(format!("the console's lines are 0 to {}", LINES - 1))),
        },
        ("keys", _) => Command::Keys(rest.into()),
        ("print" | "p", _) => Command::Print(rest.into()),
        ("save", _) => Command::Save(rest.trim_matches('"').into()),
        ("load", _) => Command::Load(rest.trim_matches('"').into()),
        _ => return Err(misuse(&verb)),
    })
}

fn misuse(verb: &str) -> Diagnostic {
    let verb_of = |usage: &'static str| usage.split(' ').next().unwrap_or(usage);
    match USAGE.iter().find(|(usage, _)| verb_of(usage) == verb) {
        Some((usage, _)) => Diagnostic::new(format!("the command is `{usage}`")),
        None => Diagnostic::new(format!("unknown command `{verb}`"))
            .suggest(verb, USAGE.iter().map(|(usage, _)| verb_of(usage)))
            .help("`help` lists the commands"),
    }
}

fn number(text: &str) -> Result<u64> {
    parse_number(&text.replace(',', "")).ok_or_else(|| Diagnostic::new(format!("`{text}` is not a count")))
}

/// Text in quotes, with JSON's escapes.
fn unquoted(text: &str) -> Result<String> {
    serde_json::from_str(text).map_err(|cause| Diagnostic::new(format!("cannot read {text}: {cause}")))
}

fn movement(direction: Direction, words: &str) -> Result<Command> {
    let (mut stride, mut times) = (None, None);
    for word in words.split_whitespace() {
        let named = match word.to_lowercase().trim_end_matches('s') {
            "micro" | "microinstruction" => Some(Stride::Exact(Unit::Micro)),
            "instruction" => Some(Stride::Exact(Unit::Instruction)),
            "reduction" => Some(Stride::Exact(Unit::Reduction)),
            "over" => Some(Stride::Over),
            "out" => Some(Stride::Out),
            "continue" => Some(Stride::Continue),
            _ => None,
        };
        let count =
            || number(word).map_err(|error| error.help("the units are micro, instruction and reduction"));
        let repeated = if named.is_some() {
            std::mem::replace(&mut stride, named).is_some()
        } else {
            times.replace(count()?).is_some()
        };
        if repeated || times.is_some() && matches!(stride, Some(Stride::Over | Stride::Out)) {
            return Err(Diagnostic::new(format!("`{word}` is one word too many")));
        }
    }
    Ok(Command::Move(direction, stride.unwrap_or(Stride::Exact(Unit::Micro)), times.unwrap_or(1)))
}
