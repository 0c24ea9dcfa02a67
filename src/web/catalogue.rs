//! What the page fills its menus and its help from.

use serde_json::{Map, Value, json};

use crate::debugger::command::USAGE;
use crate::models::MODELS;
use crate::text::{Diagnostic, Result, builtin};
use crate::tui::keys::{self, Action};

pub fn catalogue() -> Value {
    let sources = builtin::FILES.iter().map(|(path, _)| *path);
    let models = MODELS.iter().map(|model| {
        json!({ "name": model.name, "extensions": model.extensions, "rom": model.rom, "word": model.width.bits() })
    });
    let keys = keys::available().map(|binding| json!({ "keys": binding.keys(), "effect": binding.1 }));
    let commands = USAGE.iter().map(|(usage, effect)| json!({ "usage": usage, "effect": effect }));
    let mut prompts = Map::new();
    for (key, action) in keys::available().flat_map(|binding| binding.0) {
        if let Action::Prompt(text) = *action {
            prompts.insert(key.to_string(), text.into());
        }
    }
    json!({
        "prompts": prompts,
        "sources": Value::from_iter(sources),
        "models": Value::from_iter(models),
        "keys": Value::from_iter(keys),
        "commands": Value::from_iter(commands),
    })
}

pub fn source(name: &str) -> Result<String> {
    match builtin::file(name) {
        Some(source) => Ok(source.text.clone()),
        None => Err(Diagnostic::new(format!("no built-in file is called `{name}`"))),
    }
}
