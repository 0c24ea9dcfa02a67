//! The execution models, and the one table that lists them. The other rooms see a model only through
//! what is exported here.

mod calls;
mod description;
mod ez;
mod fp;
mod layout;
mod model;
mod mt;
mod options;
mod plain;
mod session;
mod ski;
mod stored;
mod zinc;

pub use calls::{CallTree, Chain};
#[cfg(target_family = "wasm")]
pub use description::Diagram;
pub use description::{Row, Summary, Tone, Tree};
pub use layout::{Layout, Sizes, no_room};
pub use model::{Compiled, Definition, Detail, Follower, Halt, Input, Model, Platform, Question, Target};
pub use options::{Options, Setting};
pub use session::{Entry, Item, Manners, Session};

use crate::text::Source;

/// The first is the default.
pub const MODELS: &[&Definition] =
    &[&ski::DEFINITION, &zinc::DEFINITION, &fp::DEFINITION, &mt::DEFINITION, &ez::DEFINITION];

pub fn named(name: &str) -> Option<&'static Definition> {
    MODELS.iter().copied().find(|model| model.name.eq_ignore_ascii_case(name))
}

/// The model that a file's extension names, or else the default.
pub fn for_file(file: Option<&Source>) -> &'static Definition {
    let reads = |model: &&Definition| {
        file.is_some_and(|file| model.extensions.iter().any(|extension| file.has_extension(extension)))
    };
    MODELS.iter().copied().find(reads).unwrap_or(MODELS[0])
}

/// What stands in for a model when the program takes the place of the ROM.
pub fn plain(platform: &Platform) -> Compiled {
    // Such a program can still execute `redex`, and then the processor reduces a graph.
    plain::new(platform, ski::reduction_mode(platform))
}
