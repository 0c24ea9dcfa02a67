//! The line on a terminal that tells how far a long run has come.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use indicatif::ProgressDrawTarget;

use crate::machine::Written;
use crate::machine::devices::ERROR_LINE;
use crate::system::System;
use crate::text::grouped;

/// A shorter run shows nothing.
const DELAY: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(200);

// The line is drawn from the cursor, is cut at the margin, and leaves the cursor where it was.
const BEFORE: &str = "\x1B7\x1B[?7l";
const AFTER: &str = "\x1B[?7h\x1B8";
const ERASE: &str = "\x1B[K";

pub struct Progress {
    is_wanted: bool,
    /// Whether what goes to stdout may come to the screen, perhaps through a pipe.
    shares_screen: bool,
    is_in_mid_row: bool,
    is_shown: bool,
    line: String,
    /// The time that the run has taken, without its waits for input.
    busy: Duration,
    /// Until when that has been counted. There is none during a wait.
    counted_until: Option<Instant>,
    /// The busy time before which output keeps the line away.
    hidden_until: Duration,
    sample: Sample,
}

/// What the line was last made from.
#[derive(Default)]
struct Sample {
    busy: Duration,
    cycles: u64,
}

#[cfg(unix)]
fn is_stdout_a_pipe() -> bool {
    use std::os::unix::fs::FileTypeExt;

    let kind = std::fs::metadata("/dev/stdout").map(|metadata| metadata.file_type());
    kind.is_ok_and(|kind| kind.is_fifo() || kind.is_socket())
}

#[cfg(not(unix))]
fn is_stdout_a_pipe() -> bool {
    true
}

/// Whether the terminal belongs to another job, as after `&`. Only Linux tells safe code.
fn is_in_background() -> bool {
    let status = std::fs::read_to_string("/proc/self/stat").unwrap_or_default();
    let after_name = status.rsplit(')').next().unwrap_or_default();
    match Vec::from_iter(after_name.split_whitespace())[..] {
        [_, _, group, _, _, foreground, ..] => foreground != "-1" && foreground != group,
        _ => false,
    }
}

impl Progress {
    pub fn new() -> Self {
        // A terminal that cannot move its cursor is refused, as for a sweep's bar.
        let is_wanted = !ProgressDrawTarget::stderr().is_hidden();
        Self {
            is_wanted,
            shares_screen: io::stdout().is_terminal() || is_stdout_a_pipe(),
            is_in_mid_row: false,
            is_shown: false,
            line: String::new(),
            busy: Duration::ZERO,
            counted_until: Some(Instant::now()),
            hidden_until: DELAY,
            sample: Sample::default(),
        }
    }

    pub fn update(&mut self, system: &System) {
        if !self.is_wanted {
            return;
        }
        self.count_time();
        if self.busy < self.hidden_until || self.is_in_mid_row {
            return;
        }
        let elapsed = self.busy - self.sample.busy;
        if elapsed >= REFRESH {
            let measures = system.measures();
            let cycles = measures.cycles.total;
            let millions = cycles.saturating_sub(self.sample.cycles) as f64 / elapsed.as_secs_f64() / 1e6;
            let [total, rate, collections] =
                [cycles, millions.round() as u64, measures.heap.collections].map(grouped);
            self.line = format!("{total} cycles, {rate} million a second; collections: {collections}");
            self.sample = Sample { busy: self.busy, cycles };
        } else if self.is_shown {
            return;
        }
        self.is_shown = !is_in_background();
        if self.is_shown {
            _ = io::stderr().write_all(format!("{BEFORE}{ERASE}{}{AFTER}", self.line).as_bytes());
        } else {
            self.hidden_until = self.busy + REFRESH;
        }
    }

    /// Call this before the output is shown. The line stays away until the output's row is complete.
    pub fn make_way(&mut self, output: &[Written]) {
        let is_seen = |written: &&Written| self.shares_screen || written.line == ERROR_LINE;
        if let Some(last) = output.iter().rfind(is_seen) {
            self.is_in_mid_row = last.byte != b'\n';
            self.hidden_until = self.hidden_until.max(self.busy + REFRESH);
            self.erase();
        }
    }

    /// Call this before a wait for input.
    pub fn pause(&mut self) {
        self.erase();
        self.count_time();
        self.counted_until = None;
        // A typed answer ends the row of its question.
        if self.is_in_mid_row && io::stdin().is_terminal() {
            self.is_in_mid_row = false;
        }
    }

    pub fn erase(&mut self) {
        if std::mem::take(&mut self.is_shown) && !is_in_background() {
            _ = io::stderr().write_all(ERASE.as_bytes());
        }
    }

    fn count_time(&mut self) {
        let now = Instant::now();
        if let Some(before) = self.counted_until.replace(now) {
            self.busy += now - before;
        }
    }
}
