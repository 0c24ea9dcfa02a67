//! Cleans up when a signal ends the process, or keeps one from ending it.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, Weak, mpsc};
use std::time::{Duration, Instant};

/// In the order in which they were registered.
type Cleanups = BTreeMap<u64, Box<dyn FnOnce() + Send>>;

static CLEANUPS: Mutex<Cleanups> = Mutex::new(BTreeMap::new());
static CATCHER: Mutex<Weak<Catcher>> = Mutex::new(Weak::new());
static IS_INTERRUPT_CAUGHT: AtomicBool = AtomicBool::new(false);

/// How often a wait looks for a signal.
pub const PATIENCE: Duration = Duration::from_millis(50);
/// A Ctrl-C that comes so long after one that was only noted ends the process. Two at once count as one,
/// as `timeout` sends them.
const GRACE: Duration = Duration::from_secs(1);

/// While this lives, its cleanup runs before Ctrl-C, a hangup or `kill` ends the process.
pub struct OnSignal {
    key: u64,
}

impl OnSignal {
    pub fn new(cleanup: impl FnOnce() + Send + 'static) -> Self {
        start_listening();
        let mut cleanups = cleanups();
        let key = cleanups.last_key_value().map_or(0, |(last, _)| last + 1);
        cleanups.insert(key, Box::new(cleanup));
        Self { key }
    }
}

impl Drop for OnSignal {
    fn drop(&mut self) {
        cleanups().remove(&self.key);
    }
}

/// From its making on, Ctrl-C only sets this.
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    pub fn catch() -> Self {
        let flag = Arc::default();
        IS_INTERRUPT_CAUGHT.store(true, Ordering::Relaxed);
        // If that fails, Ctrl-C ends the process as before.
        #[cfg(unix)]
        let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&flag));
        Self(flag)
    }

    /// Whether there has been one since the last call.
    pub fn take(&self) -> bool {
        self.0.swap(false, Ordering::Relaxed)
    }
}

/// While a copy of this lives, Ctrl-C, a hangup or `kill` is only noted in it.
#[derive(Clone)]
pub struct Caught(Arc<Catcher>);

struct Catcher {
    is_for_ctrl_c: bool,
    first: OnceLock<Noted>,
}

struct Noted {
    signal: i32,
    at: Instant,
}

impl Catcher {
    /// Returns false if the signal is to end the process.
    #[cfg(unix)]
    fn note(&self, signal: i32) -> bool {
        use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

        let signals: &[i32] = if self.is_for_ctrl_c { &[SIGINT] } else { &[SIGHUP, SIGINT, SIGTERM] };
        if !signals.contains(&signal) {
            return false;
        }
        let first = self.first.get_or_init(|| Noted { signal, at: Instant::now() });
        !self.is_for_ctrl_c || first.at.elapsed() < GRACE
    }
}

impl Caught {
    pub fn start() -> Self {
        Self::new(false)
    }

    /// The other signals still end the process.
    pub fn only_ctrl_c() -> Self {
        Self::new(true)
    }

    fn new(is_for_ctrl_c: bool) -> Self {
        let catcher = Arc::new(Catcher { is_for_ctrl_c, first: OnceLock::new() });
        *CATCHER.lock().unwrap_or_else(PoisonError::into_inner) = Arc::downgrade(&catcher);
        start_listening();
        Self(catcher)
    }

    /// Unless a signal has come, lets the next one end the process, whatever copies are left.
    pub fn release(&self) {
        if self.signal().is_none() {
            *CATCHER.lock().unwrap_or_else(PoisonError::into_inner) = Weak::new();
        }
    }

    pub fn signal(&self) -> Option<i32> {
        self.0.first.get().map(|noted| noted.signal)
    }

    /// What a shell would report, had the signal ended the process.
    pub fn exit_status(&self) -> Option<u8> {
        self.signal().map(|signal| 128 + signal as u8)
    }

    /// Does input or output that may block. A signal ends the wait with `TimedOut`, and `device` is then lost.
    pub fn wait_for<D: Default + Send + 'static, T: Send + 'static>(
        &self,
        device: &mut D,
        work: impl FnOnce(&mut D) -> io::Result<T> + Send + 'static,
    ) -> io::Result<T> {
        let (sender, receiver) = mpsc::channel();
        let mut lent = std::mem::take(device);
        std::thread::spawn(move || _ = sender.send((work(&mut lent), lent)));
        loop {
            match receiver.recv_timeout(PATIENCE) {
                Ok((result, returned)) => {
                    *device = returned;
                    return result;
                }
                Err(mpsc::RecvTimeoutError::Timeout) if self.signal().is_none() => {}
                Err(_) => return Err(ErrorKind::TimedOut.into()),
            }
        }
    }
}

/// Does the last output after a signal, and gives up on it if it blocks.
pub fn try_briefly(work: impl FnOnce() + Send + 'static) {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        work();
        _ = sender.send(());
    });
    _ = receiver.recv_timeout(GRACE);
}

/// Stdin, which ends when a signal is caught.
pub struct StdinUntil(pub Caught);

impl Read for StdinUntil {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut bytes = vec![0; buffer.len()];
        match self.0.wait_for(&mut bytes, |bytes| io::stdin().read(bytes)) {
            Ok(length) => (&bytes[..length]).read(buffer),
            Err(_) if self.0.signal().is_some() => Ok(0),
            Err(cause) => Err(cause),
        }
    }
}

fn start_listening() {
    #[cfg(unix)]
    {
        static LISTENING: std::sync::Once = std::sync::Once::new();
        LISTENING.call_once(listen);
    }
}

fn cleanups() -> MutexGuard<'static, Cleanups> {
    CLEANUPS.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(unix)]
fn listen() {
    use signal_hook::consts::{
        SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ,
    };

    let fatal = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ];
    // A handler would undo what `nohup` or a shell's `&` has asked for. Where the system does not
    // say what is ignored, a hangup is assumed to be.
    let ignored = ignored_signals().unwrap_or(1 << (SIGHUP - 1));
    let handled = fatal.into_iter().filter(|signal| ignored & (1 << (signal - 1)) == 0);
    // Without a listener a signal still ends the process, only with no cleanup.
    let Ok(mut signals) = signal_hook::iterator::Signals::new(handled) else { return };
    std::thread::spawn(move || {
        for signal in signals.forever() {
            if signal == SIGINT && IS_INTERRUPT_CAUGHT.load(Ordering::Relaxed) {
                continue;
            }
            let catcher = CATCHER.lock().unwrap_or_else(PoisonError::into_inner).upgrade();
            if catcher.is_some_and(|catcher| catcher.note(signal)) {
                continue;
            }
            // The lock is kept, so that no other thread starts what would need a cleanup.
            let mut cleanups = cleanups();
            while let Some((_, cleanup)) = cleanups.pop_last() {
                cleanup();
            }
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
}

/// Bit 0 is for signal 1. `sigaction` would tell the same, but only to unsafe code.
#[cfg(unix)]
fn ignored_signals() -> Option<u128> {
    let status = std::fs::read("/proc/self/status").ok()?;
    let status = String::from_utf8_lossy(&status);
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}
