//! The binary while it runs, with pipes to it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, sync_channel};
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

use crate::Folder;

/// After this, a test fails and does not hang.
const TIMEOUT: Duration = Duration::from_secs(120);

/// It is killed when it is dropped. Its output is read only as the test asks for it.
pub struct Running {
    child: Child,
    /// Of stdout and stderr.
    lines: Receiver<String>,
}

impl Running {
    pub fn start(folder: &Folder, args: &[&str]) -> Self {
        // The tests may be running with a signal ignored. A handler is not inherited.
        for signal in [SIGHUP, SIGINT, SIGTERM] {
            signal_hook::flag::register_conditional_default(signal, Arc::new(true.into())).unwrap();
        }
        let (reader, writer) = std::io::pipe().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_rbeth"));
        command.current_dir(folder.path("")).args(args).stdin(Stdio::piped());
        let child = command.stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
        let (sender, lines) = sync_channel(0);
        std::thread::spawn(move || {
            BufReader::new(reader).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Self { child, lines }
    }

    pub fn say(&mut self, line: &str) -> &mut Self {
        writeln!(self.child.stdin.as_mut().unwrap(), "{line}").unwrap();
        self
    }

    #[track_caller]
    pub fn line(&mut self) -> String {
        self.lines.recv_timeout(TIMEOUT).unwrap()
    }

    /// Skips to a line that has this in it.
    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Self {
        while !self.line().contains(text) {}
        self
    }

    #[track_caller]
    pub fn ask(&mut self, line: &str) -> String {
        self.say(line).line()
    }

    pub fn stdin(&mut self) -> ChildStdin {
        self.child.stdin.take().unwrap()
    }

    /// Sends a text over and over, for as long as it is taken.
    pub fn flood(&mut self, text: &str) {
        let mut stdin = self.stdin();
        let text = text.repeat(1000);
        std::thread::spawn(move || while stdin.write_all(text.as_bytes()).is_ok() {});
    }

    /// Stops reading its output, as `head` does.
    pub fn hang_up(&mut self) {
        self.lines = sync_channel(0).1;
    }

    /// Whether one of its threads waits for room in a pipe. A kernel may decline to say where one waits.
    pub fn is_stalled(&self) -> bool {
        let threads = std::fs::read_dir(format!("/proc/{}/task", self.child.id())).unwrap();
        let places =
            threads.filter_map(|thread| std::fs::read_to_string(thread.ok()?.path().join("wchan")).ok());
        let places: Vec<String> = places.collect();
        places.iter().any(|place| place.contains("pipe_w")) || places.iter().all(|place| place == "0")
    }

    pub fn signal(&mut self, signal: i32) -> &mut Self {
        send(signal, self.child.id());
        self
    }

    /// There is none if a signal has ended it.
    #[track_caller]
    pub fn status(&mut self) -> Option<i32> {
        wait_until(|| self.child.try_wait().unwrap().is_some());
        self.child.wait().unwrap().code()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

pub fn send(signal: i32, process: u32) {
    assert!(
        Command::new("sh").args(["-c", &format!("kill -{signal} {process}")]).status().unwrap().success()
    );
}

#[track_caller]
pub fn wait_until(mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < TIMEOUT);
        std::thread::sleep(Duration::from_millis(2));
    }
}
