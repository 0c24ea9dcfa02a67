//! A source, as a checkpoint keeps it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::text::Source;

#[derive(Serialize, Deserialize)]
pub struct Text {
    name: String,
    text: String,
    #[serde(default)]
    built_in: bool,
}

impl Text {
    pub fn of(source: &Source) -> Self {
        Self { name: source.name.clone(), text: source.text.clone(), built_in: source.is_built_in }
    }

    pub fn source(&self) -> Arc<Source> {
        if self.built_in {
            Source::built_in(&self.name, &self.text)
        } else {
            Source::new(&self.name, &self.text)
        }
    }
}
