//! Settings in TOML: machine files, and the keys that sweep files share with them.

use std::path::{Path, PathBuf};

use super::Settings;
use super::choice::{MICROCODE, ROM};
use crate::text::toml::{self, Item, Value};
use crate::text::{Result, Span};

/// One setting from a file, which has been checked.
#[derive(Clone)]
pub struct Assignment {
    key: String,
    value: Value,
    folder: PathBuf,
    /// Any other setting overrides one of these.
    pub from_machine_file: bool,
}

impl Assignment {
    pub fn apply(&self, settings: &mut Settings) {
        settings.set(&self.key, &self.value, &self.folder).expect("it was checked when it was read");
    }
}

/// What `key = value` comes to: one setting, or all those of a machine file.
pub fn assignments(key: &str, value: &Value, item: &Item) -> Result<Vec<Assignment>> {
    let folder = item.folder();
    let mut trial = Settings::default();
    let checked = match (key, value) {
        ("machine", Value::Text(name)) => {
            return read(&folder.join(name)).map_err(|error| error.at(&item.span));
        }
        ("machine", _) => return Err(item.span.error(format!("`machine` must be a path, not {value}"))),
        _ => trial.set(key, value, folder).and_then(|()| match key {
            "rom" => trial.rom.iter().try_for_each(|rom| rom.read(&ROM).map(drop)),
            "microcode" => trial.microcode.read(&MICROCODE).map(drop),
            _ => Ok(()),
        }),
    };
    checked.map_err(|error| error.at(&item.span))?;
    Ok(vec![Assignment {
        key: key.into(),
        value: value.clone(),
        folder: folder.into(),
        from_machine_file: false,
    }])
}

pub fn check_key(key: &str, span: &Span, others: &[&str]) -> Result<()> {
    if Settings::is_key(key) { Ok(()) } else { Err(Settings::unknown(key, others).at(span)) }
}

pub fn read(path: &Path) -> Result<Vec<Assignment>> {
    let mut all = Vec::new();
    for entry in toml::read(path)?.1 {
        match entry.key.as_str() {
            "machine" => {
                return Err(entry
                    .span
                    .error("a machine file has no `machine`")
                    .help("its settings stand at the top level"));
            }
            "programs" | "axes" => {
                return Err(entry
                    .span
                    .error("this is a sweep file, not a machine file")
                    .help("`rbeth sweep` runs it"));
            }
            key => check_key(key, &entry.span, &[])?,
        }
        all.extend(assignments(&entry.key, entry.item.value(&entry.key)?, &entry.item)?);
    }
    Ok(all.into_iter().map(|it| Assignment { from_machine_file: true, ..it }).collect())
}
