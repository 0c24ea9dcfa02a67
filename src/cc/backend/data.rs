//! Static data.

use std::collections::BTreeMap;

use super::text::{Names, Text};
use crate::asm::{Area, Section};
use crate::cc::tree::{Constant, Unit};

/// What is constant goes in ROM. Both ROM and RAM hold zeros where nothing is put.
pub fn data(unit: &Unit, names: &Names, global: usize, words: &BTreeMap<u32, Constant>) -> Section {
    let ty = &unit.globals[global].ty;
    let size = unit.records.size(ty).unwrap_or(0);
    let mut text = Text::for_global(unit, names, global);
    let given: Vec<(&u32, &Constant)> = words.iter().collect();
    let mut filled = 0;
    for run in given.chunk_by(|a, b| a.0 + 1 == *b.0) {
        zeros(&mut text, run[0].0 - filled);
        let values: Vec<String> = run.iter().map(|(_, word)| text.constant(**word)).collect();
        text.data(&values);
        filled = run[0].0 + run.len() as u32;
    }
    zeros(&mut text, size - filled);
    text.into_section(if ty.is_const { Area::Rom } else { Area::Ram })
}

fn zeros(text: &mut Text, words: u32) {
    match words {
        0 => {}
        1 => text.put(".word", 0, 1),
        _ => text.put(".space", words, words),
    }
}
