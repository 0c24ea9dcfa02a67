//! `rbeth repl`

mod lines;

use std::cell::RefCell;
use std::io::{self, ErrorKind, Write};
use std::ops::ControlFlow;
use std::path::Path;

use super::args::ReplArgs;
use super::console::Console;
use super::{Error, Outcome, output};
use crate::host::signal::{Caught, Interrupt};
use crate::machine::Written;
use crate::models::Item;
use crate::system::{Prompt, Terminals};
use crate::text::{Diagnostic, Source, grouped, printable};
use lines::{Lines, ProgramInput};

const MAX_ROW_BYTES: usize = 1000;
const HELP: &str = "\
Enter a definition or an expression. In Standard ML, end it with `;`. FP has its own )help.
  :load FILE   enter a file
  :{ ... :}    take the lines between these two as one item
  :quit        leave, as Ctrl-D does
Ctrl-C stops a run, or drops what has been typed. The definitions stay.
";

/// Whether to go on, or else the exit status.
type Flow = ControlFlow<u8>;

struct Repl {
    prompt: Prompt,
    lines: Lines,
    interrupt: Interrupt,
    has_image: bool,
    /// What has been read and not entered, and how many lines came before it.
    text: String,
    lines_before: usize,
}

pub fn repl(args: &ReplArgs) -> Outcome {
    #[cfg(unix)]
    if let Some(socket) = &args.listen {
        return super::server::serve(args, socket);
    }
    let file = args.file.as_deref().map(Source::read).transpose()?;
    let mut prompt = Prompt::new(file.as_deref(), &args.machine.settings()?)?;
    if let Some(image) = &args.image {
        prompt.open_image(image)?;
    }
    let mut repl = Repl {
        prompt,
        lines: Lines::open()?,
        interrupt: Interrupt::catch(),
        has_image: args.image.is_some(),
        text: String::new(),
        lines_before: 0,
    };
    if repl.lines.is_terminal() {
        writeln!(io::stderr(), "rbeth {}. :help lists the commands.", env!("CARGO_PKG_VERSION"))?;
    }
    if let Some(source) = file
        && let Flow::Break(status) = repl.enter(&Item { source, is_file: true })?
    {
        return Ok(status);
    }
    loop {
        match repl.next() {
            Ok(Flow::Continue(())) => {}
            Ok(Flow::Break(status)) => return Ok(status),
            Err(Error::Input(mistake)) => writeln!(io::stderr(), "{mistake}")?,
            Err(Error::Io(error)) if error.kind() == ErrorKind::Interrupted => _ = repl.take(repl.text.len()),
            Err(error) => return Err(error),
        }
    }
}

/// With its `\n`.
fn first_line(text: &str) -> &str {
    text.split_inclusive('\n').next().unwrap_or_default()
}

impl Repl {
    /// Adds a line to the text, or all that was pasted. Returns false at the end.
    fn read(&mut self) -> io::Result<bool> {
        let line = self.lines.read(if self.text.is_empty() { self.prompt.manners().prompt } else { "| " })?;
        let line = String::from_utf8_lossy(&line).replace("\r\n", "\n").replace('\r', "\n");
        self.text += &line.replace('\0', "\u{FFFD}");
        Ok(!line.is_empty())
    }

    /// Reads until the text starts with a whole item, and returns its length.
    fn read_item(&mut self) -> io::Result<usize> {
        loop {
            match self.prompt.item_length(&self.text) {
                // One that ends only with its line takes those that a pipe has indented under it.
                Some(length) if length == self.text.len() && self.lines.is_next_indented() => {
                    while self.read()? && self.lines.is_next_indented() {}
                }
                Some(length) => return Ok(length),
                None if self.read()? => {}
                None => return Ok(self.text.len()),
            }
        }
    }

    /// Reads up to a line `:}`, and takes what is before it.
    fn read_block(&mut self) -> io::Result<Item> {
        let mut length = 0;
        while length < self.text.len() || self.read()? {
            let line = first_line(&self.text[length..]);
            if line.trim() == ":}" {
                break;
            }
            length += line.len();
        }
        let item = self.take(length);
        self.take(first_line(&self.text).len());
        Ok(item)
    }

    /// Removes the start of the text, and makes a source of it.
    fn take(&mut self, length: usize) -> Item {
        let text: String = self.text.drain(..length).collect();
        let name = if self.lines.is_terminal() { "prompt" } else { "stdin" };
        let source = Source::excerpt(name, &text, self.lines_before);
        self.lines_before += text.matches('\n').count();
        Item { source, is_file: false }
    }

    /// Reads and does one item or command.
    fn next(&mut self) -> Result<Flow, Error> {
        while first_line(&self.text).trim().is_empty() {
            self.take(first_line(&self.text).len());
            if self.text.is_empty() && !self.read()? {
                return Ok(Flow::Break(0));
            }
        }
        if self.text.starts_with(':') {
            return self.command();
        }
        let length = self.read_item()?;
        let item = self.take(length);
        if item.source.text.trim().is_empty() {
            return Ok(Flow::Continue(()));
        }
        self.lines.remember(item.source.text.trim_start());
        self.enter(&item)
    }

    fn command(&mut self) -> Result<Flow, Error> {
        let source = self.take(first_line(&self.text).len()).source;
        let line = source.text.trim();
        self.lines.remember(line);
        match line.split_once(char::is_whitespace).unwrap_or((line, "")) {
            (":quit" | ":q", "") => return Ok(Flow::Break(0)),
            (":help" | ":h" | ":?", "") => _ = output::print(HELP)?,
            (":load" | ":l", path) if !path.is_empty() => {
                return self.enter(&Item { source: Source::read(Path::new(path.trim()))?, is_file: true });
            }
            (":{", "") => {
                let item = self.read_block()?;
                self.lines.remember(&item.source.text);
                return self.enter(&item);
            }
            _ => {
                let error = Diagnostic::new("this is no command").help(":help lists them");
                return Err(error.at(&source.span(0..line.len())).into());
            }
        }
        Ok(Flow::Continue(()))
    }

    fn enter(&mut self, item: &Item) -> Result<Flow, Error> {
        self.interrupt.take();
        let entered = self.prompt.enter(item)?;
        output::warn(&entered.warnings);
        output::print(entered.text)?;
        if !entered.is_loaded {
            return Ok(Flow::Continue(()));
        }
        // Between items an image is flushed already, and a signal may end the process.
        let signal = if self.has_image { Some(Caught::start()) } else { None };
        let row = RefCell::new(Vec::new());
        let mut console = Console::new(&[]);
        let show = |output: &[Written]| {
            let mut row = row.borrow_mut();
            for written in output.iter().filter(|written| written.line == 0) {
                if written.byte == b'\n' || row.len() == MAX_ROW_BYTES {
                    row.clear()
                } else {
                    row.push(written.byte)
                }
            }
            console.show_until(output, signal.as_ref())
        };
        let input = ProgramInput {
            lines: &mut self.lines,
            row: &row,
            line: Vec::new(),
            count: &mut self.lines_before,
            signal: signal.clone(),
        };
        let mut input = Terminals::reading(input);
        input.signal = signal.clone();
        let outcome = self.prompt.run(&mut input, show, || self.interrupt.take());
        drop(input);
        let stopped = signal.and_then(|signal| signal.exit_status());
        let outcome = match outcome {
            Err(_) if let Some(status) = stopped => return Ok(Flow::Break(status)),
            outcome => outcome?,
        };
        if console.is_in_mid_row() {
            output::print("\n")?;
        }
        match outcome.report.as_ref().map(|report| &report.error) {
            Some(Some(failure)) => writeln!(io::stderr(), "error: {failure}")?,
            Some(None) => {}
            None => {
                self.take(self.text.len());
                writeln!(io::stderr(), "interrupted after {} cycles", grouped(outcome.cycles))?;
            }
        }
        output::print(outcome.answer.iter().map(|line| printable(line) + "\n").collect::<String>())?;
        let Some(report) = outcome.report else { return Ok(Flow::Continue(())) };
        if report.error.is_none() && outcome.cycles > 0 {
            writeln!(io::stderr(), "{} cycles", grouped(outcome.cycles))?;
        }
        Ok(report.exit_status.or(stopped).map_or(Flow::Continue(()), Flow::Break))
    }
}
