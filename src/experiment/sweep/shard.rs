//! Spreading a sweep over processes, and the JSON by which their results come together again.

use std::path::PathBuf;
use std::str::FromStr;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{Results, Row};
use crate::machine::devices::StoreDimensions;
use crate::models::MODELS;
use crate::system::{Config, Report};
use crate::text::toml::Value;
use crate::text::{Diagnostic, Result, decode, read_bytes};

const MAX_BYTES: u64 = 4 << 30;

/// Every `count`th point, so that each shard gets its share of the long ones.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub fn has(self, point: usize) -> bool {
        point % self.count == self.index - 1
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let numbers =
            text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        match numbers {
            Some((index, count)) if (1..=count).contains(&index) => Ok(Self { index, count }),
            _ => Err("write I/N, with I from 1 to N"),
        }
    }
}

/// A row in JSON: the report of `rbeth run`, its program, and in a shard its place in the sweep.
#[derive(Serialize, Deserialize)]
pub struct Record<R> {
    program: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    group: Option<String>,
    #[serde(flatten)]
    report: R,
    #[serde(skip_serializing_if = "Option::is_none")]
    shard: Option<Place>,
}

#[derive(Serialize, Deserialize)]
struct Place {
    sweep: String,
    point: usize,
    points: usize,
    axes: IndexMap<String, Value>,
}

impl Results {
    pub(super) fn record<'a>(&self, row: &'a Row) -> Record<&'a Report> {
        let axes = || self.axes.iter().cloned().zip(row.values.iter().cloned()).collect();
        let place =
            || Place { sweep: self.sweep.clone(), point: row.number, points: self.points, axes: axes() };
        Record {
            program: row.program.clone(),
            group: row.group.clone(),
            report: &row.report,
            shard: self.sharded.then(place),
        }
    }
}

/// Leaves out what version 0.1 had no need to say, so that its shards go with today's. The program's
/// digest tells its model.
pub fn as_first_released(config: Config) -> Config {
    let store = config.store.filter(|store| *store != StoreDimensions::default());
    Config { model: None, store, ..config }
}

/// Adds that again. Version 0.1 had only the first model, and a plain program has its ROM's digest.
fn bring_up_to_date(config: &mut Config) {
    if config.model.is_none() && config.digests.program != config.digests.rom {
        config.model = Some(MODELS[0].name.into());
    }
    config.store.get_or_insert_default();
}

/// The results of a whole sweep, from files that each hold the JSON of one or more shards.
pub fn merge(paths: &[PathBuf]) -> Result<Results> {
    let mut merged: Option<Results> = None;
    // A pattern such as part* also finds the journals beside the shards.
    for path in paths.iter().filter(|path| path.extension().is_none_or(|extension| extension != "points")) {
        let name = path.display().to_string();
        let no_shard = |cause: String| {
            Diagnostic::new(format!("{name} is not the JSON of a shard: {cause}"))
                .help("`rbeth sweep --shard I/N --format json` writes that")
        };
        let text = decode(&name, &read_bytes(path, MAX_BYTES)?)?;
        for records in serde_json::Deserializer::from_str(&text).into_iter::<Vec<Record<Report>>>() {
            for Record { program, group, mut report, shard } in
                records.map_err(|cause| no_shard(cause.to_string()))?
            {
                let Place { sweep, point, points, axes } =
                    shard.ok_or_else(|| no_shard("a row has no `shard`".into()))?;
                let (keys, values): (Vec<_>, _) = axes.into_iter().unzip();
                let first = || Results {
                    sweep: sweep.clone(),
                    points,
                    axes: keys.clone(),
                    rows: Vec::new(),
                    reused: 0,
                    sharded: false,
                };
                let results = merged.get_or_insert_with(first);
                if (&results.sweep, results.points, &results.axes) != (&sweep, points, &keys)
                    || point >= points
                {
                    let error = Diagnostic::new(format!(
                        "{name} is a shard of another sweep than the files before it"
                    ));
                    return Err(
                        error.help("the sweep file, or one that it names, changed between the shards")
                    );
                }
                bring_up_to_date(&mut report.config);
                results.rows.push(Row { number: point, program, group, values, report });
            }
        }
    }
    let mut results = merged.ok_or_else(|| Diagnostic::new("the shards hold no points"))?;
    results.rows.sort_by_key(|row| row.number);
    results.rows.dedup_by_key(|row| row.number);
    if results.rows.len() < results.points {
        let first = results.rows.iter().enumerate().take_while(|(number, row)| row.number == *number).count();
        let (missing, points) = (results.points - results.rows.len(), results.points);
        let error =
            Diagnostic::new(format!("{missing} of the sweep's {points} points are in none of these shards"));
        return Err(error
            .help(format!("the first is row {}; shard I of N has rows I, I+N, I+2N and so on", first + 1)));
    }
    Ok(results)
}
