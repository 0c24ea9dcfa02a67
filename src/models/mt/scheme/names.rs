//! The names that compiled code uses. At the prompt they last for the session.

use std::collections::{HashMap, HashSet};

/// A longer name is cut, since each of a function's labels repeats it.
const MAX_STEM_BYTES: usize = 80;

#[derive(Clone, Default)]
pub struct Names {
    pub labels: Unique,
    pub global_names: Unique,
    /// The machine's global for each name that the top level has mentioned.
    pub globals: HashMap<String, String>,
    /// The names that the top level has defined so far.
    pub defined: HashSet<String>,
    /// The label of each library procedure that has been compiled.
    pub library: HashMap<String, String>,
}

/// Hands out `loop`, `loop.1`, `loop.2` and so on.
#[derive(Clone, Default)]
pub struct Unique {
    /// Each name that is taken, with the last number that was put after it.
    taken: HashMap<String, u32>,
}

impl Unique {
    pub fn fresh(&mut self, stem: &str) -> String {
        let stem = &stem[..stem.floor_char_boundary(MAX_STEM_BYTES)];
        let mut name = stem.to_owned();
        while self.taken.contains_key(&name) {
            let number = self.taken.entry(stem.into()).or_default();
            *number += 1;
            name = format!("{stem}.{number}");
        }
        self.taken.insert(name.clone(), 0);
        name
    }
}
