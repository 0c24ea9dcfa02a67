//! Borrows the terminal, and gives it back after an error, a panic or a signal.

use std::io;

use ratatui::DefaultTerminal;

use crate::host::signal::OnSignal;

struct Restore;

impl Drop for Restore {
    fn drop(&mut self) {
        _ = ratatui::try_restore();
    }
}

/// A panic's message stays readable, because ratatui's hook leaves the screen before it is printed.
pub fn borrow(user: impl FnOnce(&mut DefaultTerminal) -> io::Result<()>) -> io::Result<()> {
    let _on_signal = OnSignal::new(|| {
        let mut stdout = io::stdout().lock();
        drop(Restore);
        _ = crossterm::execute!(stdout, crossterm::cursor::Show);
        // Keeping the lock keeps the screen from being drawn again.
        std::mem::forget(stdout);
    });
    let _restore = Restore;
    user(&mut ratatui::try_init()?)
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;

    /// Runs itself in a pseudo-terminal, once for each way to end.
    #[test]
    fn the_terminal_is_given_back() {
        if let Ok(ending) = std::env::var("RBETH_TEST_ENDING") {
            let outcome = borrow(|terminal| {
                terminal.draw(|frame| frame.render_widget("drawn", frame.area()))?;
                match ending.as_str() {
                    "error" => return Err(io::Error::other("an error")),
                    "panic" => panic!("a panic"),
                    _ => signal_hook::low_level::raise(signal_hook::consts::SIGTERM)?,
                }
                std::thread::sleep(std::time::Duration::from_secs(60));
                Ok(())
            });
            return outcome.unwrap();
        }
        for (ending, message) in [("error", "an error"), ("panic", "a panic"), ("signal", "")] {
            let pty = native_pty_system().openpty(PtySize::default()).unwrap();
            let modes = pty.master.get_termios();
            let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
            command.args(["the_terminal_is_given_back", "--nocapture"]);
            command.env("RBETH_TEST_ENDING", ending);
            command.env("RUST_BACKTRACE", "0");
            let mut child = pty.slave.spawn_command(command).unwrap();
            drop(pty.slave);
            let mut bytes = Vec::new();
            _ = pty.master.try_clone_reader().unwrap().read_to_end(&mut bytes);
            assert!(!child.wait().unwrap().success());

            let mut terminal = vt100::Parser::default();
            terminal.process(&bytes);
            let (screen, text) = (terminal.screen(), terminal.screen().contents());
            assert!(String::from_utf8_lossy(&bytes).contains("drawn"));
            assert!(!screen.alternate_screen() && !screen.hide_cursor(), "{ending}");
            assert!(text.contains(message) && !text.contains("drawn"), "{ending}: {text}");
            assert_eq!(pty.master.get_termios(), modes);
        }
    }
}
