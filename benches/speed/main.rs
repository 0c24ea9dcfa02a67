//! Speed and memory, as ratios between whole processes measured side by side.
//!
//! `cargo bench` runs every part, and `cargo bench -- NAME` one. docs/performance.md has figures.

mod compiler;
mod debugger;
mod engines;
mod lists;
mod measure;
mod models;
mod shapes;
mod sweep;
mod twin;
mod zinc;

const PARTS: &[(&str, fn())] = &[
    ("lists", lists::run),
    ("engines", engines::run),
    ("shapes", shapes::run),
    ("zinc", zinc::run),
    ("models", models::run),
    ("debugger", debugger::run),
    ("compiler", compiler::run),
    ("sweep", sweep::run),
    ("twin", twin::run),
];

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    for (name, part) in PARTS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n{name}");
            part();
        }
    }
}
