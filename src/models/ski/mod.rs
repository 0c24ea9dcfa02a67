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

use serde_json::Value;

use super::model::{Compiled, Definition, Input, Listing, Model, Platform, Target as Machine};
use super::options::Options;
use super::stored;
use crate::arch::Width;
use crate::arch::map::BOOT_WORDS;
use crate::text::{Diagnostic, Result, builtin, short_digest};
use combinators::graph::Graph;
use compile::Text;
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
    let platform = machine.link(&[])?;
    let graph = compile::compile(&text(input)?, &builtin::prelude(), &target(&platform, options))?;
    compiled(graph, &platform)
}

fn target(platform: &Platform, options: &Options) -> Target {
    Target {
        width: platform.rom.image.width,
        exports: platform.exports.clone(),
        signed: platform.rom.image.is_signed(),
        base: load::graph_base(&platform.rom.image),
        algorithm: options.abstraction,
        rom: platform.rom_name.clone(),
    }
}

/// Tells the language by the file's extension.
fn text(input: &Input) -> Result<Text> {
    let Input { file, expression } = input.clone();
    match file {
        Some(file) if file.has_extension("lhs") => {
            let error = Diagnostic::new(format!("{}: literate Haskell is outside the subset", file.name));
            Err(error.help("keep the lines that start with `>`, without it, in a .hs file"))
        }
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
        functions: graph.definitions.iter().map(|it| (it.name.clone(), it.word)).collect(),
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
