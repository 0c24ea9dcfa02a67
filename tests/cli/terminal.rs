//! The binary in a pseudo-terminal, and the screen that it has drawn.

use std::io::{Read, Write};
use std::sync::mpsc;
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, PtyPair, PtySize, native_pty_system};

use crate::Folder;

pub struct Session {
    child: Box<dyn Child + Send + Sync>,
    _pty: PtyPair,
    keyboard: Box<dyn Write + Send>,
    output: mpsc::Receiver<Vec<u8>>,
    terminal: vt100::Parser,
}

impl Session {
    /// What it would keep in the user's home goes to the folder.
    pub fn start(folder: &Folder, args: &[&str]) -> Self {
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_rbeth"));
        command.args(args);
        command.env("XDG_STATE_HOME", folder.path("state"));
        command.env("TERM", "xterm");
        let child = pty.slave.spawn_command(command).unwrap();
        let (sender, output) = mpsc::channel();
        let mut reader = pty.master.try_clone_reader().unwrap();
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut bytes) {
                _ = sender.send(bytes[..count].to_vec());
            }
        });
        let keyboard = pty.master.take_writer().unwrap();
        Self { child, _pty: pty, keyboard, output, terminal: vt100::Parser::default() }
    }

    pub fn process(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    pub fn succeeds(mut self) -> bool {
        self.child.wait().unwrap().success()
    }

    pub fn status(&mut self) -> u32 {
        self.child.wait().unwrap().exit_code()
    }

    pub fn contents(&self) -> String {
        self.terminal.screen().contents()
    }

    pub fn wait_for(&mut self, what: &str, holds: impl Fn(&vt100::Screen) -> bool) {
        while !holds(self.terminal.screen()) {
            let bytes = self.output.recv_timeout(Duration::from_secs(60));
            self.terminal.process(
                &bytes.unwrap_or_else(|_| panic!("no {what} in:\n{}", self.terminal.screen().contents())),
            );
        }
    }

    pub fn press(&mut self, keys: &str, text: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self.wait_for(text, |screen| screen.contents().contains(text));
    }
}
