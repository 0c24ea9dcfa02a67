//! The command line.

mod args;
mod console;
mod debug;
mod experiment;
mod output;
mod progress;
mod repl;
mod run;
#[cfg(unix)]
mod server;
mod translate;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::text::Diagnostic;
use args::{Cli, Command};

/// The simulated program faulted or hit a limit.
const PROGRAM_FAILED: u8 = 1;
/// Bad usage, or a bad input file.
const BAD_INPUT: u8 = 2;

enum Error {
    Input(Diagnostic),
    Io(io::Error),
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Input(diagnostic)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// A command's exit status, or why it could not do its job.
type Outcome = Result<u8, Error>;

/// Runs the `rbeth` command on the process's arguments.
pub fn main() -> ExitCode {
    ExitCode::from(match dispatch(Cli::parse().command) {
        Ok(status) => status,
        // The reader has seen all that it wants, as `head` does.
        Err(Error::Io(error)) if error.kind() == ErrorKind::BrokenPipe => 0,
        Err(Error::Io(error)) => complain(&Diagnostic::new(format!("input or output failed: {error}"))),
        Err(Error::Input(diagnostic)) => complain(&diagnostic),
    })
}

fn complain(diagnostic: &Diagnostic) -> u8 {
    // If stderr is gone too, the status is all that is left.
    _ = writeln!(io::stderr(), "{diagnostic}");
    BAD_INPUT
}

fn dispatch(command: Command) -> Outcome {
    match command {
        Command::Run(args) => run::run(&args),
        Command::Repl(args) => repl::repl(&args),
        #[cfg(unix)]
        Command::Connect(args) => server::connect(&args),
        Command::Debug(args) => debug::debug(&args),
        Command::Compile(args) => translate::compile(&args),
        Command::Asm(args) => translate::assemble(&args),
        Command::Disasm { image, word, microcode } => {
            translate::disassemble(&image, word.as_deref(), &microcode)
        }
        Command::Microasm(args) => translate::microassemble(&args),
        Command::Sweep(args) => experiment::sweep(&args),
        Command::Merge(args) => experiment::merge(&args),
        Command::Profile(args) => experiment::profile(&args),
        Command::Trace(args) => experiment::trace(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "rbeth", &mut script);
            output::print(script)
        }
        Command::Source { name } => translate::source(name.as_deref()),
        Command::Bench { model, json } => experiment::bench(&model, json),
    }
}
