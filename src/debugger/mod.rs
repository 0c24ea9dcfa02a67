//! The debugger: history, breakpoints and commands. It knows no terminal.

mod breakpoint;
mod checkpoint;
pub mod command;
mod history;
mod input;
mod motion;
mod operand;
mod origin;
mod scene;
mod state;
#[cfg(test)]
mod tests;
mod timeline;

use std::path::Path;

pub use breakpoint::{Breakpoint, Trigger};
pub use command::Command;
pub use motion::{Direction, Motion, Progress, Stride, Unit};
pub use origin::Origin;
pub use scene::Scene;
pub use timeline::{Obstacle, Timeline};

use crate::arch::Word;
use crate::models::Detail;
use crate::text::{Diagnostic, Result, Table, grouped, printable};
use checkpoint::Checkpoint;
use input::Inputs;
use operand::{Operand, Value};
use timeline::Edit;

pub struct Debugger {
    pub origin: Origin,
    pub timeline: Timeline,
    pub breakpoints: Vec<Breakpoint>,
    /// The input that a reset keeps.
    given: Inputs,
    /// The line of the console that is shown and typed to.
    pub line: usize,
}

/// What a command comes to.
pub enum Reply {
    /// A word on what was done.
    Note(String),
    /// What was asked for.
    Answer(String),
    Motion(Box<Motion>),
    /// Show memory from this address, or where the machine is at work.
    Memory(Option<Word>),
    Quit,
}

impl Debugger {
    pub fn new(origin: Origin) -> Result<Self> {
        Ok(Self::attach(origin.load()?, origin))
    }

    pub fn attach(timeline: Timeline, origin: Origin) -> Self {
        Self { origin, timeline, breakpoints: Vec::new(), given: Inputs::default(), line: 0 }
    }

    pub fn resume(path: &Path) -> Result<Self> {
        let checkpoint = Checkpoint::read(path)?;
        let (origin, mut timeline) = checkpoint.restore()?;
        let mut replay = Motion::to_clock(checkpoint.clock);
        while replay.advance(&mut timeline) == Progress::Going {}
        if checkpoint::state_digest(&timeline) != checkpoint.digest {
            let name = path.display();
            return Err(Diagnostic::new(format!(
                "{name} is damaged: its replay does not reach the state that was saved"
            )));
        }
        let parse = |command: &String| Breakpoint::parse(command, &timeline.system.build);
        let breakpoints = checkpoint.breakpoints.iter().map(parse).collect::<Result<_>>()?;
        let mut given = Inputs::default();
        for (line, input) in timeline.input.iter().enumerate() {
            if checkpoint.untyped.contains(&line) {
                given[line] = input.clone();
            }
        }
        Ok(Self { breakpoints, given, ..Self::attach(timeline, origin) })
    }

    /// Gives a line input that does not come from the keyboard. No bytes are its end.
    pub fn supply(&mut self, line: usize, bytes: &[u8]) {
        let now = self.timeline.clock();
        self.given[line].add(bytes, now);
        self.timeline.input[line].add(bytes, now);
    }

    /// No bytes are the end of the input. A machine that waits for other lines gets it on one of those.
    fn type_in(&mut self, bytes: &[u8]) -> Result<Reply> {
        if let Some(wanted) = self.timeline.awaited()
            && !wanted.has(self.line)
        {
            self.line = wanted.iter().next().unwrap_or(self.line);
        }
        let now = self.timeline.clock();
        let input = &mut self.timeline.input[self.line];
        if !input.closed {
            input.add(bytes, now);
        } else if !bytes.is_empty() {
            return Err(Diagnostic::new("the console's input has ended").help("`reset` forgets typed input"));
        }
        if bytes.is_empty() {
            return Ok(Reply::Note("the console's input has ended".into()));
        }
        Ok(Reply::Note(format!("{} bytes of input wait to be read", self.timeline.unread(self.line).len())))
    }

    pub fn execute(&mut self, command: &Command) -> Result<Reply> {
        let build = self.timeline.system.build.clone();
        let timeline = &mut self.timeline;
        let note = |text: &str| Reply::Note(text.into());
        Ok(match command {
            &Command::Move(direction, stride, times) => {
                Reply::Motion(Motion::new(timeline, direction, stride, times, &self.breakpoints).into())
            }
            &Command::Goto(cycle) => Reply::Motion(Motion::to_cycle(timeline, cycle).into()),
            Command::Reset => {
                timeline.reset();
                timeline.input = self.given.clone();
                note("reset")
            }
            Command::Break(command) => {
                self.breakpoints.push(Breakpoint::parse(command, &build)?);
                note(&format!("{}: {command}", self.breakpoints.len()))
            }
            Command::Breaks => Reply::Answer(self.list_breakpoints()),
            Command::Delete(number) => self.delete(*number)?,
            Command::Set(target, value) => self.set(target, value)?,
            Command::Keys(bits) => {
                let keys = self.evaluate(bits, "")?;
                self.timeline.edit(Edit::Keys(keys));
                note(&format!("keys = {keys:#b}"))
            }
            Command::Input(text) if text.is_empty() => note("nothing was typed"),
            Command::Input(text) => self.type_in(text.as_bytes())?,
            Command::EndInput => self.type_in(&[])?,
            &Command::Line(line) => {
                self.line = line;
                note(&format!("the console is at line {line}"))
            }
            Command::Print(text) => Reply::Answer(self.describe(self.evaluate(text, "")?)),
            Command::Memory(text) if text.is_empty() => Reply::Memory(None),
            Command::Memory(text) => {
                let address = Value::parse(text.trim_matches(['[', ']']), &build, true)?;
                Reply::Memory(Some(address.read(timeline.system.view())))
            }
            Command::State => Reply::Answer(serde_json::to_string(&timeline.report()).unwrap_or_default()),
            Command::Reload => self.reload()?,
            Command::Save(path) => {
                let commands = self.breakpoints.iter().map(|breakpoint| breakpoint.command.clone()).collect();
                Checkpoint::new(&self.origin, timeline, &self.given, commands).write(path)?;
                note(&format!("saved; `rbeth debug --resume {}` comes back here", path.display()))
            }
            Command::Load(path) => {
                *self = Self::resume(path)?;
                note(&format!("resumed at cycle {}", grouped(self.timeline.system.machine.tally().total)))
            }
            Command::Help => {
                let mut table = Table::new(2, ["command", "what it does"]);
                command::USAGE.iter().for_each(|&(usage, effect)| table.row([usage, effect]));
                Reply::Answer(table.to_string().trim_end().into())
            }
            Command::Quit => Reply::Quit,
        })
    }

    fn evaluate(&self, text: &str, target: &str) -> Result<Word> {
        let system = &self.timeline.system;
        let word = Operand::beside(text, target, &system.build)?.read(system.view());
        word.ok_or_else(|| Diagnostic::new(format!("there is no memory at {}", text.trim())))
    }

    /// A word in hexadecimal and as a value.
    pub fn describe(&self, word: Word) -> String {
        let system = &self.timeline.system;
        let value = system.model().show(word, Detail::Full, system.view());
        format!("{} = {}", system.settings.width().hex(word), printable(&value))
    }

    fn set(&mut self, target: &str, value: &str) -> Result<Reply> {
        let word = self.evaluate(value, target)?;
        let operand = Operand::parse(target, &self.timeline.system.build)?;
        let view = self.timeline.system.view();
        let ram_base = view.width().ram_base();
        let edit = match (operand, operand.address(view)) {
            (Operand::Direct(Value::Register(register)), _) => Edit::Register(register.name().into(), word),
            (_, Some(address)) if address >= ram_base && operand.read(view).is_some() => {
                Edit::Word(address, word)
            }
            _ => return Err(Diagnostic::new("only a register or a [word] of RAM can be set")),
        };
        self.timeline.edit(edit);
        Ok(Reply::Note(format!("{} = {}", target.trim(), self.describe(word))))
    }

    fn list_breakpoints(&self) -> String {
        let line = |(breakpoint, number): (&Breakpoint, usize)| {
            format!("{number}: {}", printable(&breakpoint.command))
        };
        let lines: Vec<String> = self.breakpoints.iter().zip(1..).map(line).collect();
        if lines.is_empty() { "no breakpoints".into() } else { lines.join("\n") }
    }

    fn delete(&mut self, number: Option<u64>) -> Result<Reply> {
        let count = self.breakpoints.len();
        let range = match number {
            None => 0..count,
            Some(number) if (1..=count as u64).contains(&number) => number as usize - 1..number as usize,
            Some(number) => {
                return Err(
                    Diagnostic::new(format!("there is no breakpoint {number}")).help("`breaks` lists them")
                );
            }
        };
        let commands: Vec<String> =
            self.breakpoints.drain(range).map(|breakpoint| breakpoint.command).collect();
        Ok(Reply::Note(format!(
            "deleted: {}",
            if commands.is_empty() { "nothing".into() } else { commands.join(", ") }
        )))
    }

    fn reload(&mut self) -> Result<Reply> {
        let mut timeline =
            self.origin.load().map_err(|error| error.help("what was loaded before is kept"))?;
        let mut note = format!(
            "reloaded; `goto {}` is the cycle that you left",
            self.timeline.system.machine.tally().total
        );
        timeline.input = self.timeline.input.clone();
        self.timeline = timeline;
        for old in std::mem::take(&mut self.breakpoints) {
            match Breakpoint::parse(&old.command, &self.timeline.system.build) {
                Ok(breakpoint) => self.breakpoints.push(breakpoint),
                Err(_) => note += &format!("; `{}` no longer applies", old.command),
            }
        }
        Ok(Reply::Note(note))
    }

    /// Why a move stopped, if that is worth saying.
    pub fn explain(&self, progress: &Progress) -> Option<String> {
        let system = &self.timeline.system;
        match progress {
            Progress::Going | Progress::Arrived => None,
            Progress::Waiting => Some("the program waits for console input".into()),
            Progress::Broke(command) => Some(format!("stopped at {}", printable(command))),
            Progress::AtStart => Some("at the start".into()),
            &Progress::Ended(ending) => {
                Some(match (system.failure(ending), system.value(ending, self.timeline.output())) {
                    (Some(failure), _) => format!("error: {failure}"),
                    (_, Some(value)) if !value.is_empty() => {
                        format!("finished: the value is {}", printable(&value))
                    }
                    _ => "finished".into(),
                })
            }
        }
    }
}
