//! The tables of any model's paper.

use std::fmt::Display;

use serde::Serialize;

use super::{ez, fp, mt, zinc};
use crate::system::Settings;
use crate::text::{Diagnostic, Result};

pub struct Written {
    pub text: String,
    pub json: String,
}

pub fn of_model(model: &str) -> Result<Written> {
    match Settings::default().with("model", model)?.model_for(None).name {
        "zinc" => written(&zinc::tables()?),
        "fp" => written(&fp::tables()?),
        "mt" => written(&mt::tables()?),
        "ez" => written(&ez::tables()?),
        _ => written(&super::tables()?),
    }
}

fn written(tables: &(impl Serialize + Display)) -> Result<Written> {
    let json = serde_json::to_string(tables).map_err(|cause| Diagnostic::new(cause.to_string()))?;
    Ok(Written { text: tables.to_string(), json })
}
