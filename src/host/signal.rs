//! Tidies up when the process is told to end.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

type Chores = BTreeMap<u64, Box<dyn FnOnce() + Send>>;

static CHORES: Mutex<Chores> = Mutex::new(BTreeMap::new());

/// While this lives, Ctrl-C or `kill` does its chore before the process ends.
pub struct OnSignal(u64);

impl OnSignal {
    pub fn new(chore: impl FnOnce() + Send + 'static) -> Self {
        #[cfg(unix)]
        {
            static LISTENING: std::sync::Once = std::sync::Once::new();
            LISTENING.call_once(listen);
        }
        let mut chores = chores();
        let number = chores.last_key_value().map_or(0, |(last, _)| last + 1);
        chores.insert(number, Box::new(chore));
        Self(number)
    }
}

impl Drop for OnSignal {
    fn drop(&mut self) {
        chores().remove(&self.0);
    }
}

fn chores() -> MutexGuard<'static, Chores> {
    CHORES.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(unix)]
fn listen() {
    use signal_hook::consts::{SIGINT, SIGQUIT, SIGTERM};

    // Without a listener a signal still ends the process, only less tidily.
    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGQUIT, SIGTERM]) else { return };
    std::thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            let mut chores = chores();
            std::mem::take(&mut *chores).into_values().rev().for_each(|chore| chore());
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
}
