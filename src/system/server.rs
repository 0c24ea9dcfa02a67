//! Runs a machine for the clients of a socket. Session n is the console's line n.

use std::io;
use std::sync::mpsc::Receiver;

use super::ending::Ending;
use super::keys;
use super::load::System;
use super::report::Report;
use crate::host::signal::{Caught, PATIENCE};
use crate::host::socket::{Client, Event, FINISH, INTERRUPT, SESSIONS};
use crate::machine::{Stop, Written};

/// With so much output waiting, a session's Output process waits too, and so does its client's input.
const FULL_BYTES: usize = 1 << 16;
/// Errors do not go through that process. Past this, they are lost.
const MAX_WAITING_BYTES: usize = 1 << 26;
/// A client is not listened to while so much of its input waits.
const WAITING_INPUT_BYTES: usize = 1 << 16;

struct Connection {
    number: u64,
    client: Client,
    /// Sent, and not yet taken.
    under_way: usize,
    is_listened_to: bool,
    is_finishing: bool,
}

#[derive(Default)]
struct Session {
    connection: Option<Connection>,
    /// It waits here while no client is connected.
    output: Vec<u8>,
    is_in_mid_line: bool,
}

impl Session {
    fn waiting_bytes(&self) -> usize {
        self.output.len() + self.connection.as_ref().map_or(0, |connection| connection.under_way)
    }

    fn dismiss(&mut self) {
        if let Some(connection) = self.connection.take() {
            connection.client.dismiss();
        }
    }
}

struct Server<'a> {
    system: &'a mut System,
    /// By line. Line 0 is the server's own, and has none.
    sessions: Vec<Session>,
}

impl System {
    /// Runs until a signal has stopped the machine, or it halts by itself. `show` gets the output of no client's.
    pub fn serve(
        &mut self,
        events: &Receiver<Event>,
        signal: &Caught,
        mut show: impl FnMut(&[Written]) -> io::Result<()>,
    ) -> io::Result<Report> {
        self.machine.state.io.keys |= keys::SERVER;
        let sessions = (0..=SESSIONS).map(|_| Session::default()).collect();
        let mut server = Server { system: self, sessions };
        let ending = loop {
            let outcome = server.run_slice();
            if let Err(error) = show(&server.deliver()) {
                break Err(error);
            }
            match outcome {
                Err(ending) => break Ok(ending),
                Ok(true) if let Ok(event) = events.recv_timeout(PATIENCE) => server.take(event),
                Ok(_) => {}
            }
            for event in events.try_iter() {
                server.take(event);
            }
            let is_stopped = signal.signal().is_some();
            server.set_keys(is_stopped);
        };
        self.conclude(ending, &[], self.has_image())
    }
}

impl Server<'_> {
    /// Returns whether the machine is waiting for input.
    fn run_slice(&mut self) -> Result<bool, Ending> {
        let until = self.system.machine.state.clock + self.system.allowance()?;
        loop {
            match self.system.run_until(until) {
                Err(Stop::Halted(word)) => return Err(Ending::Halted(word)),
                Err(Stop::Fault(fault)) => return Err(Ending::Fault(fault)),
                Err(Stop::NeedsInput(wanted)) if !wanted.waits => {
                    self.system.machine.state.io.console.say_quiet(wanted);
                }
                Err(Stop::NeedsInput(_)) => return Ok(true),
                Ok(()) | Err(Stop::NeedsHost(_)) => return Ok(false),
            }
        }
    }

    /// Sends the clients their output, and returns the rest. A line's LED says that its commands are done.
    fn deliver(&mut self) -> Vec<Written> {
        let io = &mut self.system.machine.state.io;
        let mut own = Vec::new();
        for written in io.output.drain(..) {
            match self.sessions.get_mut(usize::from(written.line)).filter(|_| written.line > 0) {
                Some(session) if session.waiting_bytes() < MAX_WAITING_BYTES => {
                    session.output.push(written.byte)
                }
                Some(_) => {}
                None => own.push(written),
            }
        }
        for (line, session) in self.sessions.iter_mut().enumerate() {
            let is_full = session.waiting_bytes() >= FULL_BYTES;
            let Some(connection) = &mut session.connection else { continue };
            let input = io.console.lines[line].input.len();
            if !session.output.is_empty() {
                connection.under_way += session.output.len();
                connection.client.send(std::mem::take(&mut session.output));
            }
            if !connection.is_listened_to && input < WAITING_INPUT_BYTES && !is_full {
                connection.is_listened_to = true;
                connection.client.listen();
            }
            if connection.is_finishing && input == 0 && io.leds >> line & 1 == 1 {
                session.dismiss();
            }
        }
        own
    }

    fn set_keys(&mut self, is_stopped: bool) {
        let mut keys = self.system.machine.state.io.keys;
        for (line, session) in self.sessions.iter().enumerate().skip(1) {
            keys &= !keys::full(line);
            if session.waiting_bytes() >= FULL_BYTES {
                keys |= keys::full(line);
            }
        }
        self.press(if is_stopped { keys | keys::STOP } else { keys });
    }

    /// A byte on line 0 makes a waiting machine look at its keys.
    fn press(&mut self, keys: u32) {
        let io = &mut self.system.machine.state.io;
        if std::mem::replace(&mut io.keys, keys) != keys && io.console.lines[0].input.is_empty() {
            io.console.give(0, &[0]);
        }
    }

    fn find(&mut self, number: u64) -> Option<(usize, &mut Connection)> {
        let mut connections = self.sessions.iter_mut().map(|session| session.connection.as_mut()).enumerate();
        connections.find_map(|(line, connection)| Some((line, connection.filter(|it| it.number == number)?)))
    }

    fn take(&mut self, event: Event) {
        match event {
            Event::Came { connection, session, client } => self.admit(connection, session.into(), client),
            Event::Said { connection, bytes } => {
                let Some((line, connection)) = self.find(connection) else { return };
                connection.is_listened_to = false;
                connection.is_finishing |= bytes.contains(&FINISH);
                self.hear(line, bytes);
            }
            Event::Took { connection, bytes } => {
                if let Some((_, connection)) = self.find(connection) {
                    connection.under_way -= bytes;
                }
            }
            Event::Left { connection } => {
                let Some((line, _)) = self.find(connection) else { return };
                self.sessions[line].dismiss();
                // What is left of a flood would keep the next client from being heard.
                let input = &mut self.system.machine.state.io.console.lines[line].input;
                if input.len() >= WAITING_INPUT_BYTES {
                    input.clear();
                }
                self.end_line(line);
            }
        }
    }

    fn admit(&mut self, number: u64, wanted: usize, client: Client) {
        let is_free = |line: &usize| self.sessions[*line].connection.is_none();
        let mut free = (1..self.sessions.len()).filter(is_free);
        let Some(line) = free.find(|&line| wanted == 0 || wanted == line) else {
            let why = match wanted {
                0 => format!("all {SESSIONS} sessions are in use"),
                _ => format!("session {wanted} is in use"),
            };
            return client.send([&[0], why.as_bytes()].concat());
        };
        client.send(vec![line as u8]);
        self.sessions[line].connection =
            Some(Connection { number, client, under_way: 1, is_listened_to: false, is_finishing: false });
    }

    fn hear(&mut self, line: usize, mut bytes: Vec<u8>) {
        if bytes.contains(&INTERRUPT) {
            self.press(self.system.machine.state.io.keys ^ keys::interrupt(line));
        }
        let is_last = bytes.contains(&FINISH);
        bytes.retain(|byte| ![INTERRUPT, FINISH].contains(byte));
        if let Some(&last) = bytes.last() {
            self.sessions[line].is_in_mid_line = last != b'\n';
            self.system.machine.state.io.console.give(line, &bytes);
        }
        if is_last {
            self.end_line(line);
            self.system.machine.state.io.console.give(line, &[FINISH]);
        }
    }

    /// A client's last line is ended for it, so that it does not run into the next client's first.
    fn end_line(&mut self, line: usize) {
        if std::mem::take(&mut self.sessions[line].is_in_mid_line) {
            self.system.machine.state.io.console.give(line, b"\n");
        }
    }
}
