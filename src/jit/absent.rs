//! The fast engine of a build without Cranelift. It never starts, so the micro engine runs everything.

use std::sync::Arc;

use crate::machine::{Hardware, Machine, Stop};

pub enum Jit {}

impl Jit {
    pub fn new(_: &Arc<Hardware>, _hot_visits: u16, _marks_pages: bool, _backs_off: bool) -> Option<Self> {
        None
    }

    pub fn is_for(&self, _: &Arc<Hardware>) -> bool {
        match *self {}
    }

    pub fn run(&mut self, _: &mut Machine, _until: u64) -> Result<(), Stop> {
        match *self {}
    }
}
