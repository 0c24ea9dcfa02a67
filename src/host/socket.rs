//! The socket between a server and its clients.
//!
//! A client sends the number of the session that it wants, or 0 for the first that is free, and the server
//! answers with that number, or with 0 and why not. All else that a client sends is text, but for two bytes
//! that UTF-8 never has. The server's bytes come in pieces, each after its length, and an empty one is its farewell.

use std::fs::{self, Permissions};
use std::io::{self, ErrorKind, Read, Write};
use std::net::Shutdown;
use std::os::unix::fs::{FileTypeExt, PermissionsExt};
use std::os::unix::net::{SocketAddr, UnixListener, UnixStream};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::spawn;

use super::signal::{OnSignal, PATIENCE};
use crate::text::{Diagnostic, Result};

pub const SESSIONS: u8 = 14;
/// Abandon the command that is running.
pub const INTERRUPT: u8 = 0xFE;
/// The end of the input: close the connection when all has been done. roms/ez/terminals.c knows it too.
pub const FINISH: u8 = 0xFF;
const CHUNK_BYTES: usize = 4096;

/// Its file goes with it.
pub struct Socket {
    path: PathBuf,
    _on_signal: OnSignal,
}

impl Drop for Socket {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.path);
    }
}

/// Connections are numbered as they come.
pub enum Event {
    Came {
        connection: u64,
        session: u8,
        client: Client,
    },
    Said {
        connection: u64,
        bytes: Vec<u8>,
    },
    /// So many bytes have been written to it.
    Took {
        connection: u64,
        bytes: usize,
    },
    Left {
        connection: u64,
    },
}

/// Neither of its methods waits. Dropping it closes the connection, after what has been sent.
pub struct Client {
    output: Sender<Vec<u8>>,
    permits: Sender<()>,
}

impl Client {
    pub fn send(&self, bytes: Vec<u8>) {
        _ = self.output.send(bytes);
    }

    /// Closes the connection, and tells the client that the server has not merely stopped.
    pub fn dismiss(self) {
        self.send(Vec::new());
    }

    /// Lets one more [`Event::Said`] come, so that a flood waits in the client.
    pub fn listen(&self) {
        _ = self.permits.send(());
    }
}

/// Only the owner can open the socket, from the moment that it has its name.
pub fn listen(path: &Path, events: Sender<Event>) -> Result<Socket> {
    let name = path.display();
    if let Ok(metadata) = path.symlink_metadata() {
        if !metadata.file_type().is_socket() {
            return Err(Diagnostic::new(format!("{name} is there already, and is no socket")));
        }
        if !UnixStream::connect(path).is_err_and(|cause| cause.kind() == ErrorKind::ConnectionRefused) {
            return Err(Diagnostic::new(format!("a server is listening on {name} already")));
        }
    }
    let listener =
        bind_privately(path).map_err(|cause| Diagnostic::new(format!("cannot listen on {name}: {cause}")))?;
    spawn(move || {
        for (stream, connection) in listener.incoming().flatten().zip(0..) {
            let events = events.clone();
            spawn(move || {
                _ = attend(stream, connection, &events);
                _ = events.send(Event::Left { connection });
            });
        }
    });
    let file = path.to_owned();
    Ok(Socket { path: path.into(), _on_signal: OnSignal::new(|| _ = fs::remove_file(file)) })
}

fn bind_privately(path: &Path) -> io::Result<UnixListener> {
    SocketAddr::from_pathname(path)?;
    let private = Permissions::from_mode(0o700);
    let parent = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let folder = tempfile::Builder::new().prefix(".").permissions(private).tempdir_in(parent)?;
    // The folder's own path is absolute, and may be too long for a socket's.
    let hidden = parent.join(folder.path().file_name().unwrap_or_default()).join("s");
    let listener = UnixListener::bind(&hidden)?;
    fs::set_permissions(&hidden, Permissions::from_mode(0o600))?;
    fs::rename(&hidden, path)?;
    Ok(listener)
}

/// Returns when the client has gone.
fn attend(mut stream: UnixStream, connection: u64, events: &Sender<Event>) -> io::Result<()> {
    let mut session = [0];
    stream.read_exact(&mut session)?;
    let (output, to_write) = channel::<Vec<u8>>();
    let (permits, permitted) = channel();
    let mut writer = stream.try_clone()?;
    let written = events.clone();
    spawn(move || {
        for bytes in to_write {
            let event = match write_piece(&mut writer, &bytes) {
                Ok(()) => Event::Took { connection, bytes: bytes.len() },
                Err(_) => Event::Left { connection },
            };
            _ = written.send(event);
        }
        _ = writer.shutdown(Shutdown::Both);
    });
    _ = events.send(Event::Came { connection, session: session[0], client: Client { output, permits } });
    let mut buffer = [0; CHUNK_BYTES];
    loop {
        let length = stream.read(&mut buffer)?;
        if length == 0 {
            return Ok(());
        }
        loop {
            match permitted.recv_timeout(PATIENCE) {
                Ok(()) => break,
                // Writing nothing fails if the client has gone, however much of its input is unread.
                Err(RecvTimeoutError::Timeout) => _ = stream.write(&[])?,
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
        }
        _ = events.send(Event::Said { connection, bytes: buffer[..length].to_vec() });
    }
}

fn write_piece(stream: &mut UnixStream, bytes: &[u8]) -> io::Result<()> {
    stream.write_all(&(bytes.len() as u32).to_be_bytes())?;
    stream.write_all(bytes)
}

/// The next that the server has sent. It has no bytes if the client is dismissed.
pub fn read_piece(stream: &mut UnixStream) -> io::Result<Vec<u8>> {
    let mut length = [0; 4];
    stream.read_exact(&mut length)?;
    let length = u32::from_be_bytes(length);
    let mut bytes = Vec::new();
    if stream.take(length.into()).read_to_end(&mut bytes)? < length as usize {
        return Err(ErrorKind::UnexpectedEof.into());
    }
    Ok(bytes)
}

/// Returns the connection, and its session's number.
pub fn connect(path: &Path, session: u8) -> Result<(UnixStream, u8)> {
    let greet = || {
        let mut stream = UnixStream::connect(path)?;
        stream.write_all(&[session])?;
        match read_piece(&mut stream)?[..] {
            [0, ref why @ ..] => Err(io::Error::other(String::from_utf8_lossy(why))),
            [session] => Ok((stream, session)),
            _ => Err(ErrorKind::InvalidData.into()),
        }
    };
    greet().map_err(|cause| {
        let error = Diagnostic::new(format!("cannot connect to {}: {cause}", path.display()));
        match cause.kind() {
            ErrorKind::Other => error,
            _ => error.help("`rbeth repl --model ez --listen SOCKET` starts a server"),
        }
    })
}
