//! The processor: plain state, and one function that applies a microword to it.
//!
//! Nothing here knows an instruction sequence or a combinator. Those are in microcode/.

pub mod alu;
mod counters;
pub mod devices;
mod hardware;
mod memory;
mod ports;
mod predecode;
pub mod registers;
mod stack;
mod state;
mod step;
#[cfg(test)]
mod tests;
mod view;

use std::sync::Arc;

pub use counters::{Counters, STORE_CATEGORY, Tally};
pub use devices::Written;
pub use hardware::{Dimensions, Hardware, Rom};
pub use memory::PAGE_WORDS;
pub use state::{Fault, State, Stop};
pub use step::Step;
pub use view::View;

use crate::arch::{Width, Word};

#[derive(Clone)]
pub struct Machine {
    pub hardware: Arc<Hardware>,
    pub state: State,
}

/// Watches a run from outside. The run that nobody watches is compiled without it.
pub trait Observer {
    /// Sees each step and the state that it left. Returns whether to pause there.
    fn after(&mut self, step: &Step, state: &State) -> bool;
}

impl<F: FnMut(&Step, &State) -> bool> Observer for F {
    #[inline(always)]
    fn after(&mut self, step: &Step, state: &State) -> bool {
        self(step, state)
    }
}

impl Machine {
    /// A machine just after reset, with zeros in RAM.
    pub fn new(hardware: Arc<Hardware>) -> Self {
        Self { state: State::reset(&hardware), hardware }
    }

    pub fn width(&self) -> Width {
        self.hardware.width()
    }

    /// Steps until the clock reaches `until`. A step that stops the machine changes nothing, so
    /// running again gives the same stop.
    pub fn run(&mut self, until: u64) -> Result<(), Stop> {
        self.run_observed(until, &mut |_: &Step, _: &State| false)
    }

    /// The same, but shows each step to a watcher, which says whether to pause there.
    pub fn run_watched(
        &mut self,
        until: u64,
        mut watcher: &mut dyn FnMut(&Step, &State) -> bool,
    ) -> Result<(), Stop> {
        self.run_observed(until, &mut watcher)
    }

    /// Compiles the whole engine again for each type of observer, which takes seconds. It is for those
    /// whose speed a plain run depends on.
    pub fn run_observed(&mut self, until: u64, observer: &mut impl Observer) -> Result<(), Stop> {
        match self.width() {
            Width::W16 => step::run::<false>(&self.hardware, &mut self.state, until, observer),
            Width::W32 => step::run::<true>(&self.hardware, &mut self.state, until, observer),
        }
    }

    /// Reads ROM or RAM from outside, in no time and with no effect.
    pub fn peek(&self, address: Word) -> Option<Word> {
        self.state.peek(&self.hardware, address)
    }

    /// Reads from the memory bus as a step does, and so from a port too. An access that would stop the
    /// machine, or wait for the block store, is not made.
    #[inline]
    #[cfg(feature = "fast-engine")]
    pub fn read_bus(&mut self, address: Word) -> Option<Word> {
        if let Some(word) = self.peek(address) {
            return Some(word);
        }
        if self.state.port_wait(self.width(), address, false) > 0 {
            return None;
        }
        self.state.read_port(&self.hardware, address).ok()
    }

    /// The same for a write.
    #[inline]
    #[cfg(feature = "fast-engine")]
    pub fn write_bus(&mut self, address: Word, value: Word) -> Option<()> {
        if self.state.store(self.width(), address, value).is_some() {
            return Some(());
        }
        if self.state.port_wait(self.width(), address, true) > 0 {
            return None;
        }
        self.state.write_port(&self.hardware, address, value).ok()
    }

    pub fn tally(&self) -> Tally {
        self.state.counters.tally(&self.hardware)
    }

    /// What the next step would do, without taking it.
    pub fn preview(&mut self) -> Result<Step, Stop> {
        if let Some(stop) = self.state.io.stopped {
            return Err(stop);
        }
        let before = self.state.without_ram();
        let mut seen = None;
        let outcome = self.run_watched(u64::MAX, &mut |step: &Step, _: &State| seen.replace(*step).is_none());
        if let Some((address, word)) = seen.and_then(|step| step.overwrote) {
            self.state.store(self.hardware.width(), address, word);
        }
        self.state.restore(before);
        seen.map_or_else(|| outcome.map(|()| Step::default()), Ok)
    }
}
