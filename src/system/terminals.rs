//! The host's ends of the console's lines.

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};

use crate::host::signal::{Caught, PATIENCE, StdinUntil};
use crate::machine::devices::{Console, LINES, Wanted};
use crate::text::{Diagnostic, Result, note_read};

const CHUNK_BYTES: usize = 4096;

type LiveReader = Box<dyn Read + Send>;

enum Feed<'a> {
    /// Input that counts as there from the start, so that a run on it is the same every time.
    Given(Box<dyn BufRead + 'a>),
    /// Input that comes when it comes. While a thread waits for some, that has the reader.
    Live(Option<LiveReader>),
}

struct Arrival {
    line: usize,
    reader: LiveReader,
    bytes: io::Result<Vec<u8>>,
}

pub struct Terminals<'a> {
    /// From line 0. Nothing is attached to the others.
    feeds: Vec<Feed<'a>>,
    sender: Sender<Arrival>,
    arrivals: Receiver<Arrival>,
    /// Once a signal has come, the machine is asked to stop.
    pub signal: Option<Caught>,
}

/// Opening a named pipe waits for its writer, so that is left to the first read.
struct NamedPipe {
    path: PathBuf,
    file: Option<File>,
}

impl Read for NamedPipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match &mut self.file {
            Some(file) => file.read(buffer),
            None => self.file.insert(File::open(&self.path)?).read(buffer),
        }
    }
}

#[cfg(unix)]
fn is_named_pipe(path: &Path) -> bool {
    use std::os::unix::fs::FileTypeExt;

    path.metadata().is_ok_and(|metadata| metadata.file_type().is_fifo())
}

#[cfg(not(unix))]
fn is_named_pipe(_: &Path) -> bool {
    false
}

fn feed(path: &Path) -> io::Result<Feed<'static>> {
    if is_named_pipe(path) {
        return Ok(Feed::Live(Some(Box::new(NamedPipe { path: path.into(), file: None }))));
    }
    let file = File::open(path)?;
    if file.metadata()?.is_dir() {
        Err(io::ErrorKind::IsADirectory.into())
    } else if file.is_terminal() {
        Ok(Feed::Live(Some(Box::new(file))))
    } else {
        Ok(Feed::Given(Box::new(BufReader::new(file))))
    }
}

/// Refuses more files than the console has lines beside the first.
pub fn check_lines(paths: &[PathBuf]) -> Result<()> {
    if paths.len() >= LINES {
        return Err(Diagnostic::new(format!("the console has only {} lines beside its first", LINES - 1)));
    }
    Ok(())
}

impl<'a> Terminals<'a> {
    /// Line 0 has these bytes, and then ends.
    pub fn given(input: &'a [u8]) -> Self {
        Self::new(vec![Feed::Given(Box::new(input))])
    }

    /// Line 0 has what a reader gives, as the program asks for it.
    pub fn reading(reader: impl BufRead + 'a) -> Self {
        Self::new(vec![Feed::Given(Box::new(reader))])
    }

    /// Line 0 has stdin, and each line after it one of the files.
    pub fn open(paths: &[PathBuf]) -> Result<Self> {
        Self::open_until(paths, None)
    }

    /// The same, but a signal ends stdin.
    pub fn open_until(paths: &[PathBuf], signal: Option<Caught>) -> Result<Self> {
        check_lines(paths)?;
        let stdin: LiveReader = match &signal {
            Some(signal) => Box::new(StdinUntil(signal.clone())),
            None => Box::new(io::stdin()),
        };
        let is_live = io::stdin().is_terminal();
        let first =
            if is_live { Feed::Live(Some(stdin)) } else { Feed::Given(Box::new(BufReader::new(stdin))) };
        let mut feeds = vec![first];
        for path in paths {
            let unreadable = |cause| Diagnostic::new(format!("cannot read {}: {cause}", path.display()));
            feeds.push(feed(path).map_err(unreadable)?);
            note_read(path);
        }
        Ok(Self { signal, ..Self::new(feeds) })
    }

    pub fn is_stopped(&self) -> bool {
        self.signal.as_ref().is_some_and(|caught| caught.signal().is_some())
    }

    fn new(feeds: Vec<Feed<'a>>) -> Self {
        let (sender, arrivals) = channel();
        Self { feeds, sender, arrivals, signal: None }
    }

    /// Whether the answer may take a while. Given input is read even for a poll.
    pub fn may_wait(&self, wanted: Wanted) -> bool {
        wanted.waits || wanted.iter().any(|line| matches!(self.feeds.get(line), Some(Feed::Given(_))))
    }

    /// The next arrival, unless a signal comes first.
    fn wait(&self) -> Option<Arrival> {
        loop {
            let arrival = self.arrivals.recv_timeout(PATIENCE).ok();
            if arrival.is_some() || self.is_stopped() {
                return arrival;
            }
        }
    }

    /// Tells the console what it wants to know. Returns false if it would wait for ever.
    pub fn answer(&mut self, console: &mut Console, wanted: Wanted) -> io::Result<bool> {
        let mut is_attached = false;
        for line in wanted.iter() {
            match self.feeds.get_mut(line) {
                Some(Feed::Given(reader)) => {
                    let bytes = reader.fill_buf()?;
                    let length = bytes.len();
                    console.give(line, bytes);
                    reader.consume(length);
                }
                Some(Feed::Live(reader)) => {
                    if let Some(reader) = reader.take() {
                        listen(line, reader, self.sender.clone());
                    }
                }
                None => continue,
            }
            is_attached = true;
        }
        if wanted.waits && !is_attached {
            return Ok(false);
        }
        loop {
            let must_wait = wanted.waits && console.wait(wanted.lines).is_err();
            let arrival = if must_wait { self.wait() } else { self.arrivals.try_recv().ok() };
            let Some(Arrival { line, reader, bytes }) = arrival else { break };
            console.give(line, &bytes?);
            self.feeds[line] = Feed::Live(Some(reader));
        }
        console.say_quiet(wanted);
        Ok(true)
    }
}

/// Reads once, so that nothing is taken that the program has not asked for.
fn listen(line: usize, mut reader: LiveReader, sender: Sender<Arrival>) {
    std::thread::spawn(move || {
        let mut buffer = [0; CHUNK_BYTES];
        let bytes = reader.read(&mut buffer).map(|length| buffer[..length].to_vec());
        // The run may have ended in the meantime.
        _ = sender.send(Arrival { line, reader, bytes });
    });
}
