//! The screen's state, and the verbs that change it.

use std::collections::VecDeque;
use std::time::Duration;

use web_time::Instant;

use super::key::Key;
use super::keys::{self, Action};
use super::prompt::Prompt;
use super::tab::Tab;
use crate::arch::Word;
use crate::debugger::{
    Command, Debugger, Direction, Motion, Progress, Reply, Stride, Trigger, Unit, command,
};
use crate::machine::State;
use crate::text::Diagnostic;

/// How long the machine runs between two looks at the keyboard.
const WORK: Duration = Duration::from_millis(30);
/// Steps a second.
const SPEEDS: [u32; 8] = [1, 2, 4, 8, 15, 30, 60, 240];

pub enum Popup {
    Help,
    Text(String),
}

pub struct App {
    pub debugger: Debugger,
    pub colour: bool,
    pub done: bool,
    pub tab: Tab,
    pub scroll: isize,
    /// Where the memory pane starts, unless it follows the machine.
    pub memory: Option<Word>,
    pub popup: Option<Popup>,
    pub popup_scroll: usize,
    pub prompt: Prompt,
    /// What the last command had to say, and whether that is bad news.
    pub message: (String, bool),
    /// The state before the last command, without its RAM.
    pub before: State,
    commands: VecDeque<Command>,
    motion: Option<Box<Motion>>,
    waits_for_input: bool,
    /// When the next step of an animation is due.
    animation: Option<Instant>,
    unit: Unit,
    speed: usize,
}

impl App {
    pub fn new(mut debugger: Debugger, colour: bool) -> Self {
        let view_name = debugger.timeline.system.build.program.view_name;
        let welcome =
            format!("Press r to reach a reduction and s to step through it. View 2 shows its {view_name}.");
        Self {
            before: debugger.timeline.system.machine.state.without_ram(),
            debugger,
            colour,
            done: false,
            tab: Tab::Datapath,
            scroll: 0,
            memory: None,
            popup: None,
            popup_scroll: 0,
            prompt: Prompt::default(),
            message: (welcome, false),
            commands: VecDeque::new(),
            motion: None,
            waits_for_input: false,
            animation: None,
            unit: Unit::Micro,
            speed: 2,
        }
    }

    /// What is going on by itself, if anything is.
    pub fn activity(&self) -> Option<String> {
        match (self.animation, &self.motion) {
            _ if self.waits_for_input => None,
            (Some(_), _) => {
                Some(format!("animating, {} a second: + faster, - slower, Space pauses", SPEEDS[self.speed]))
            }
            (_, Some(_)) => Some("running: Space pauses".into()),
            _ => None,
        }
    }

    /// How long to wait for a key before there is work to do.
    pub fn patience(&self) -> Option<Duration> {
        let due = self.motion.as_ref().map(|_| Instant::now()).or(self.animation);
        due.filter(|_| !self.waits_for_input).map(|due| due.saturating_duration_since(Instant::now()))
    }

    pub fn press(&mut self, key: Key) {
        if self.prompt.open {
            let line = self.prompt.press(key);
            self.close_prompt(line);
        } else if key == Key::Control('c') {
            self.done = self.activity().is_none();
            self.pause();
        } else if self.popup.is_some() {
            match keys::action(key) {
                Some(Action::Scroll(rows)) => {
                    self.popup_scroll = self.popup_scroll.saturating_add_signed(rows)
                }
                _ => self.popup = None,
            }
        } else if let Some(action) = keys::action(key) {
            self.act(action);
        }
        // A step is over before the next key is looked at, so that none is lost.
        if self.animation.is_none() {
            self.work();
        }
    }

    /// The line that was entered, or `None` if it has not been.
    pub fn close_prompt(&mut self, line: Option<String>) {
        let Some(line) = line else {
            if !self.prompt.open {
                self.pause();
            }
            return;
        };
        // Typed input may hold a `;`, which is then no separator.
        let typed = line.strip_prefix("input ").filter(|text| !text.starts_with('"'));
        match typed
            .map_or_else(|| command::parse(&line), |text| Ok(vec![Command::Input(format!("{text}\n"))]))
            .as_deref()
        {
            Ok([input @ (Command::Input(_) | Command::EndInput)]) if self.waits_for_input => {
                self.waits_for_input = false;
                self.execute(input);
                self.message = Default::default();
            }
            Ok(commands) => self.start(commands),
            Err(error) => self.complain(error),
        }
    }

    fn act(&mut self, action: Action) {
        match action {
            Action::Move(direction, stride) => {
                if let Stride::Exact(unit) = stride {
                    self.unit = unit;
                }
                self.start(&[Command::Move(direction, stride, 1)]);
            }
            Action::Animate if self.animation.is_none() => {
                self.start(&[]);
                self.animation = Some(Instant::now());
            }
            Action::Animate | Action::Pause => self.pause(),
            Action::Speed(change) => {
                self.speed = self.speed.saturating_add_signed(change).min(SPEEDS.len() - 1);
                self.message = (format!("animation: {} steps a second", SPEEDS[self.speed]), false);
            }
            Action::Prompt(text) => {
                self.pause();
                self.prompt.start(text);
            }
            Action::Do(line) => self.start(&command::parse(line).unwrap_or_default()),
            Action::ToggleBreakpoint => self.start(&[self.breakpoint_toggle()]),
            Action::View(tab) => self.show(tab),
            Action::NextView(places) => self.show(self.tab.shifted(places)),
            Action::Scroll(rows) => self.scroll += rows,
            Action::Help => self.pop_up(Popup::Help),
        }
    }

    fn show(&mut self, tab: Tab) {
        self.tab = tab;
        self.scroll = 0;
    }

    fn pop_up(&mut self, popup: Popup) {
        self.popup = Some(popup);
        self.popup_scroll = 0;
    }

    /// At the start of an instruction it is on that, and otherwise on the microword.
    fn breakpoint_toggle(&self) -> Command {
        let view = self.debugger.timeline.system.view();
        let (micro_pc, pc) = (view.state.micro_pc, view.state.registers.pc());
        let here = self.debugger.breakpoints.iter().position(|breakpoint| match breakpoint.trigger {
            Trigger::Microword(at) => at == micro_pc,
            Trigger::Instruction(at) => at == pc && view.fetches(),
            _ => false,
        });
        match here {
            Some(index) => Command::Delete(Some(index as u64 + 1)),
            None if view.fetches() => Command::Break(format!("break rom {pc:#x}")),
            None => Command::Break(format!("break micro {micro_pc:#x}")),
        }
    }

    fn pause(&mut self) {
        if self.activity().is_some() {
            self.message = ("paused".into(), false);
        }
        (self.motion, self.animation, self.waits_for_input) = (None, None, false);
        self.commands.clear();
    }

    fn start(&mut self, commands: &[Command]) {
        self.pause();
        self.message = Default::default();
        self.commands.extend(commands.iter().cloned());
    }

    fn complain(&mut self, error: &Diagnostic) {
        self.pause();
        self.message = (error.one_line(), true);
        // One that has a place comes with its source line.
        if error.to_string().contains("-->") {
            self.pop_up(Popup::Text(error.to_string()));
        }
    }

    fn execute(&mut self, command: &Command) {
        self.before = self.debugger.timeline.system.machine.state.without_ram();
        match self.debugger.execute(command) {
            Ok(Reply::Note(note)) => self.message = (note, false),
            Ok(Reply::Answer(_)) if *command == Command::Help => self.act(Action::Help),
            Ok(Reply::Answer(text)) if text.len() < 70 && !text.contains('\n') => {
                self.message = (text, false)
            }
            Ok(Reply::Answer(text)) => self.pop_up(Popup::Text(text)),
            Ok(Reply::Motion(motion)) => {
                self.motion = Some(motion);
                if self.memory.is_none() {
                    self.scroll = 0;
                }
            }
            Ok(Reply::Memory(address)) => {
                self.memory = address;
                self.show(Tab::Memory);
            }
            Ok(Reply::Quit) => self.done = true,
            Err(error) => self.complain(&error),
        }
    }

    /// Goes on with what has been asked for, for a short while.
    pub fn work(&mut self) {
        let deadline = Instant::now() + WORK;
        while !self.waits_for_input && !self.done && Instant::now() < deadline {
            if let Some(motion) = &mut self.motion {
                let progress = motion.advance(&mut self.debugger.timeline);
                self.take(&progress);
            } else if let Some(command) = self.commands.pop_front() {
                self.execute(&command);
            } else if let Some(due) = self.animation.filter(|due| *due <= Instant::now()) {
                self.animation =
                    Some(due.max(deadline - 2 * WORK) + Duration::from_secs(1) / SPEEDS[self.speed]);
                self.execute(&Command::Move(Direction::Forward, Stride::Careful(self.unit), 1));
            } else {
                return;
            }
        }
    }

    fn take(&mut self, progress: &Progress) {
        match progress {
            Progress::Going => {}
            Progress::Arrived => self.motion = None,
            Progress::Waiting => {
                self.waits_for_input = true;
                self.prompt.start("input ");
            }
            _ => (self.motion, self.animation) = (None, None),
        }
        // The end of the run is told by the status line, for as long as the machine is there.
        if let Some(why) = self.debugger.explain(progress).filter(|_| !matches!(progress, Progress::Ended(_)))
        {
            self.message = (why, false);
        }
    }
}
