//! The four views, which the number keys choose.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Datapath,
    /// The model's own state.
    Model,
    Rom,
    Memory,
}

impl Tab {
    pub const ALL: [Self; 4] = [Self::Datapath, Self::Model, Self::Rom, Self::Memory];

    /// The one that stands so many places to the right, going round.
    pub fn shifted(self, places: isize) -> Self {
        Self::ALL[(self as isize + places).rem_euclid(Self::ALL.len() as isize) as usize]
    }
}
