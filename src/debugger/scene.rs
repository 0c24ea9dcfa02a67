//! What a screen needs beside the state: the step before, the step to come, and the rewrite that
//! they are part of.

use super::history::INTERVAL;
use super::timeline::{Obstacle, Timeline};
use crate::machine::Step;
use crate::system::{Follower, Rewrite};

/// The longest replay that is worth making for a picture.
const MAX_REPLAY: u64 = 64 * INTERVAL;
/// How far back the start of the current rewrite is looked for, at least.
const MIN_REPLAY: u64 = 4096;

pub struct Scene {
    pub last: Option<Step>,
    pub next: Result<Step, Obstacle>,
    pub rewrite: Option<Rewrite>,
    /// The rewrite that the last step finished.
    pub finished: Option<Rewrite>,
    /// The rewrites that wait for a nested redex, outermost first.
    pub waiting: Vec<Rewrite>,
}

impl Timeline {
    /// Replays the recent past, so that the scene is the same however this cycle was reached.
    pub fn scene(&mut self) -> Scene {
        let scene = self.scene_from(MIN_REPLAY);
        // A collection may lie between the start of a rewrite and its present step.
        let is_lost = scene.rewrite.is_none() && self.system.view().category() == "internal";
        if is_lost { self.scene_from(MAX_REPLAY / 2) } else { scene }
    }

    fn scene_from(&mut self, cycles_ago: u64) -> Scene {
        let now = self.clock();
        let from = now.saturating_sub(cycles_ago);
        if now - self.replay_start(from) <= MAX_REPLAY {
            self.rewind(from);
        }
        let (mut follower, mut last, mut finished) = (Follower::new(self.system.view()), None, None);
        _ = self.watch(now, |step, view| {
            (last, finished) = (Some(*step), follower.after(step, view));
            false
        });
        let rewrite = follower.current().cloned();
        let waiting = follower.active()[..follower.active().len() - usize::from(rewrite.is_some())].to_vec();
        Scene { last, next: self.preview(), rewrite, finished, waiting }
    }
}
