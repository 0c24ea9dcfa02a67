//! What a screen needs beside the state: the step before, the step to come, and what the model makes
//! of them.

use super::history::INTERVAL;
use super::timeline::{Obstacle, Timeline};
use crate::machine::Step;
use crate::models::Follower;

/// The longest replay that is worth making for a picture.
const MAX_REPLAY: u64 = 64 * INTERVAL;
/// How far back the start of the model's current instruction is looked for, at least.
const MIN_REPLAY: u64 = 4096;

pub struct Scene {
    pub last: Option<Step>,
    pub next: Result<Step, Obstacle>,
    /// It has seen the run up to here.
    pub follower: Box<dyn Follower>,
}

impl Timeline {
    /// Replays the recent past, so that the scene is the same however this cycle was reached.
    pub fn scene(&mut self) -> Scene {
        let scene = self.scene_from(MIN_REPLAY);
        // A collection may lie between the start of an instruction and its present step.
        let is_lost = scene.follower.current().is_none() && self.system.view().category() == "internal";
        if is_lost { self.scene_from(MAX_REPLAY / 2) } else { scene }
    }

    fn scene_from(&mut self, cycles_ago: u64) -> Scene {
        let now = self.clock();
        let from = now.saturating_sub(cycles_ago);
        if now - self.replay_start(from) <= MAX_REPLAY {
            self.rewind(from);
        }
        let mut follower = self.system.follow();
        let mut last = None;
        _ = self.watch(now, |step, view| {
            follower.after(step, view);
            last = Some(*step);
            false
        });
        Scene { last, next: self.preview(), follower }
    }
}
