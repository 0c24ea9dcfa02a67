//! Lazy graph reduction with S, K, I, B and C: the processor's own model.

mod combinator;
mod combinators;
mod compile;
mod core;
mod haskell;
mod lazy_k;
mod load;
mod reducer;
mod session;
mod target;
#[cfg(test)]
mod tests;
mod view;

use std::path::Path;
use std::sync::Arc;

use serde_json::Value;

use super::model::{Compiled, Definition, Input, Listing, Model, Platform, Target as Machine};
use super::options::Options;
use super::stored;
use crate::arch::map::BOOT_WORDS;
use crate::arch::{Export, Width};
use crate::text::{Diagnostic, Result, short_digest};
use combinators::graph::Graph;
use compile::{INTEGER_ROUTINE, Linked, Text};
use haskell::desugar::{Invocation, plain_name};
use reducer::Reducer;
use target::Target;

pub const DEFINITION: Definition = Definition {
    name: "ski",
    extensions: &["hs", "lhs", "fl", "lazy"],
    rom: "standard",
    width: Width::W16,
    events: &[],
    headings: ["combinator", "rewrites"],
    settings: |_| Vec::new(),
    listings: &[
        Listing { name: "term", about: "Each definition's combinator term" },
        Listing { name: "dot", about: "The graph, for Graphviz" },
    ],
    stored_as: "graph",
    check_image: None,
    compile,
    restore,
    session: session::open,
};

fn compile(input: &Input, machine: &mut dyn Machine, options: &Options) -> Result<Compiled> {
    let stem = input.file.as_ref().and_then(|file| Path::new(&file.name).file_stem());
    let name = stem.map_or("rbeth".into(), |stem| stem.to_string_lossy().into_owned());
    let invocation = Invocation { name, arguments: input.arguments.clone() };
    let mut last: Option<(Vec<String>, Platform)> = None;
    let graph = compile::compile(&text(input)?, &invocation, &mut |wanted| {
        let (_, platform) = match &mut last {
            Some(same) if same.0 == wanted => same,
            other => other.insert((wanted.to_vec(), machine.link(wanted)?)),
        };
        Ok(linked(platform, options))
    })?;
    let (_, platform) = last.expect("a compiler that succeeds has linked its ROM");
    compiled(graph, &platform)
}

/// The tuned microcode has these only to be faster than the prelude. So a ROM's own comes first, even if that ROM
/// provides fallbacks.
const PRELUDE_IN_MICROCODE: [&str; 7] = ["&&", "||", "not", "foldr", "map", "++", "zipWith"];

fn exports(platform: &Platform) -> Vec<Export> {
    let own = platform
        .rom
        .image
        .exports
        .iter()
        .filter(|export| PRELUDE_IN_MICROCODE.contains(&export.name.as_str()));
    own.chain(&platform.exports).cloned().collect()
}

fn linked(platform: &Platform, options: &Options) -> Linked {
    let has_label = |name| platform.rom.image.labels.iter().any(|(_, label)| label == name);
    let target = Target {
        width: platform.rom.image.width,
        exports: exports(platform),
        signed: platform.rom.image.is_signed(),
        base: load::graph_base(&platform.rom.image),
        algorithm: options.abstraction,
        rom: platform.rom_name.clone(),
        has_big_numbers: has_label(INTEGER_ROUTINE),
        has_int_entries: has_label("int_from_microcode"),
    };
    Linked { target, rom: Arc::clone(&platform.rom) }
}

/// Tells the language by the file's extension.
fn text(input: &Input) -> Result<Text> {
    let Input { file, expression, .. } = input.clone();
    match file {
        Some(file) if file.has_extension("lazy") => match expression {
            Some(_) => Err(Diagnostic::new("a Lazy K file has no `main` for an expression to replace")
                .help("an expression can take the place of `main` only in a Haskell or F-lite file")),
            None => Ok(Text::LazyK(file)),
        },
        _ => Ok(Text::Haskell(file, expression)),
    }
}

fn restore(value: Value, platform: &Platform) -> Result<Compiled> {
    let image = &platform.rom.image;
    let graph = stored::read(value, |graph: &Graph| graph.fits(image.width, load::graph_base(image)))?;
    compiled(graph, platform)
}

fn compiled(graph: Graph, platform: &Platform) -> Result<Compiled> {
    let image = &platform.rom.image;
    let ram = image.width.ram_base();
    if image.words.range(ram..ram + BOOT_WORDS).next().is_some() {
        let error = Diagnostic::new(format!(
            "the ROM {} fills words of RAM where the boot block goes",
            platform.rom_name
        ));
        return Err(error.help(format!("its own words can start at RAM + {BOOT_WORDS}")));
    }
    Ok(Compiled {
        definition: Some(&DEFINITION),
        view_name: "graph",
        functions: graph.definitions.iter().map(|it| (plain_name(&it.name), it.word)).collect(),
        start: graph.base,
        digest: Some(short_digest(&(&graph.cells, &graph.definitions, &graph.constructors))),
        warnings: graph.warnings.clone(),
        model: Box::new(Reducer::new(graph, platform)),
    })
}

/// Reads reductions for which nothing was compiled: a program makes its own graph in memory.
pub fn reduction_mode(platform: &Platform) -> Box<dyn Model> {
    Box::new(Reducer::new(Graph::default(), platform))
}
