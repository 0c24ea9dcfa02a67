//! `rbeth repl --listen` and `rbeth connect`

use std::io::{self, IsTerminal, Read, Write};
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::sync::mpsc::channel;
use std::thread::{sleep, spawn};

use super::args::{ConnectArgs, ReplArgs};
use super::console::Console;
use super::{Outcome, PROGRAM_FAILED};
use crate::host::signal::{Caught, Interrupt, PATIENCE};
use crate::host::socket::{self, FINISH, INTERRUPT};
use crate::system::{Program, System};
use crate::text::{Diagnostic, Source};

const CHUNK_BYTES: usize = 4096;

pub fn serve(args: &ReplArgs, path: &Path) -> Outcome {
    let file = args.file.as_deref().map(Source::read).transpose()?;
    let settings = args.machine.settings()?;
    if settings.model_for(file.as_deref()).check_image.is_none() {
        return Err(Diagnostic::new("only EZ can serve clients").help("add --model ez").into());
    }
    let mut system = System::new(&Program::source(file, None), &settings)?;
    if let Some(image) = &args.image {
        system.open_store(image)?;
    }
    let signal = Caught::start();
    let (sender, events) = channel();
    let _socket = socket::listen(path, sender)?;
    writeln!(io::stderr(), "listening; `rbeth connect {}` joins", path.display())?;
    let mut console = Console::new(&[]);
    let report = match system.serve(&events, &signal, |output| console.show_until(output, Some(&signal))) {
        Err(_) if signal.signal().is_some() => return Ok(0),
        report => report?,
    };
    match &report.error {
        Some(failure) => writeln!(io::stderr(), "error: {failure}")?,
        None => writeln!(io::stderr(), "{}", report.measures)?,
    }
    Ok(if report.error.is_some() { PROGRAM_FAILED } else { 0 })
}

pub fn connect(args: &ConnectArgs) -> Outcome {
    let (mut stream, session) = socket::connect(&args.socket, args.session.unwrap_or(0))?;
    let is_terminal = io::stdin().is_terminal();
    if is_terminal {
        let interrupt = Interrupt::catch();
        let sender = stream.try_clone()?;
        spawn(move || send_interrupts(sender, &interrupt));
        writeln!(
            io::stderr(),
            "session {session}. Ctrl-C stops a command. Ctrl-D leaves, and the processes go on."
        )?;
    }
    let sender = stream.try_clone()?;
    spawn(move || send_stdin(sender, is_terminal));
    while let Ok(bytes) = socket::read_piece(&mut stream) {
        if bytes.is_empty() {
            return Ok(0);
        }
        io::stdout().write_all(&bytes)?;
        io::stdout().flush()?;
    }
    writeln!(io::stderr(), "error: the server has stopped")?;
    Ok(PROGRAM_FAILED)
}

fn send_interrupts(mut stream: UnixStream, interrupt: &Interrupt) {
    while !interrupt.take() || stream.write_all(&[INTERRUPT]).is_ok() {
        sleep(PATIENCE);
    }
}

/// A pipe's commands are waited for. Ctrl-D leaves at once, even if one is blocked.
fn send_stdin(mut stream: UnixStream, is_terminal: bool) -> io::Result<()> {
    let mut buffer = [0; CHUNK_BYTES];
    while let Ok(length @ 1..) = io::stdin().read(&mut buffer) {
        for byte in buffer.iter_mut().filter(|byte| [INTERRUPT, FINISH].contains(byte)) {
            *byte = b'?';
        }
        stream.write_all(&buffer[..length])?;
    }
    if is_terminal { stream.shutdown(std::net::Shutdown::Write) } else { stream.write_all(&[FINISH]) }
}
