//! Profiles: where the cycles of one run went. Each table adds up to the run's total.

mod costs;
mod profiler;
mod text;

use std::io;

use serde::Serialize;

use crate::models::MODELS;
use crate::system::{Ending, Report, System, Terminals};
use profiler::{Profiler, Tables};
pub use text::Part;

#[derive(Serialize)]
pub struct Profile {
    #[serde(flatten)]
    pub report: Report,
    profile: Tables,
    /// Lines of `outer;inner;combinator cycles`.
    #[serde(skip)]
    pub folded: String,
    #[serde(skip)]
    headings: [&'static str; 2],
}

pub fn profile(system: &mut System, input: &mut Terminals) -> io::Result<Profile> {
    let build = system.build.clone();
    let mut profiler = Profiler::new(&build, system.follow());
    let ending = system.observe(input, |step, view| {
        profiler.see(step, view);
        false
    })?;
    Ok(Profile {
        report: system.report(ending.unwrap_or(Ending::CycleLimit), &[]),
        profile: profiler.tables(),
        folded: profiler.folded(),
        headings: build.program.definition.unwrap_or(MODELS[0]).headings,
    })
}
