//! Anchors: the places in a program that has no PC, because it is made of cells.
//!
//! When a branch on R0 finds a pointer below the heap, that pointer tells much about the next few
//! hundred steps. Native code counts its visits to each one. The micro engine records some routes from a
//! hot anchor, and these guide the translation of a function for it. They are only a guess: the function
//! tests for each turn that it takes, and is right whatever RAM holds.

use std::collections::HashMap;

use super::context::{ANCHOR_TABLES, ANCHOR_WORDS, Context};
use super::routes::{Routes, Stride, Waypoint};
use crate::arch::Word;
use crate::arch::microword::{POINTER_SLOT, Selector, Sequence};
use crate::machine::registers::Register;
use crate::machine::{Hardware, Observer, State, Step};

/// An anchor needs up to this many times the visits of an entry point, for it only replaces native code.
const VISITS_FACTOR: u32 = 150;
/// The routes that are recorded from an anchor, and the most visits between two of them.
const ROUTES: u32 = 40;
const MAX_GAP: u32 = 61;
/// A route of this many steps ends at an anchor that has routes of its own.
const SHORT_ROUTE: usize = 50;
/// One of this many ends at any anchor.
const LONG_ROUTE: usize = 160;
const MAX_ROUTE: usize = 400;

/// An index into the context's arrays of anchors.
pub type Anchor = usize;

pub struct Anchors {
    ram_base: Word,
    /// The microwords at which branches on R0 go on with a pointer. Each has an anchor for each address.
    microwords: Vec<u32>,
    /// Native code returns at the visit that brings an anchor's count to this.
    pub hot_visits: u32,
    /// The routes of the anchors that are being recorded.
    recordings: HashMap<Anchor, Routes>,
}

impl Anchors {
    pub fn new(hardware: &Hardware, hot_visits: u16) -> Self {
        let size = hardware.microcode.store.len() as u32;
        let mut microwords = Vec::new();
        for word in (0..size).map(|micro_pc| hardware.word(micro_pc)) {
            let on_pointer = (word.next + POINTER_SLOT) % size;
            if word.sequence == Sequence::Branch(Selector::R0)
                && !hardware.fetches(on_pointer)
                && !microwords.contains(&on_pointer)
            {
                microwords.push(on_pointer);
            }
        }
        microwords.truncate(ANCHOR_TABLES);
        let hot_visits = u32::from(hot_visits);
        Self {
            ram_base: hardware.width().ram_base(),
            microwords,
            hot_visits: hot_visits * hot_visits.min(VISITS_FACTOR),
            recordings: HashMap::new(),
        }
    }

    /// The anchor of RAM's first word at a microword, if that has anchors.
    pub fn first_at(&self, micro_pc: u32) -> Option<Anchor> {
        Some(self.microwords.iter().position(|&microword| microword == micro_pc)? * ANCHOR_WORDS)
    }

    /// The anchor that the machine is at.
    pub fn at(&self, context: &Context, state: &State) -> Option<Anchor> {
        let index = state.registers[Register::R0].wrapping_sub(self.ram_base);
        if index >= context.program_words {
            return None;
        }
        Some(self.first_at(state.micro_pc)? + index as usize)
    }

    /// Adds a route from a hot anchor. Returns them all once there are enough.
    pub fn add_route(&mut self, context: &mut Context, anchor: Anchor, route: &[Stride]) -> Option<Routes> {
        let routes = self.recordings.entry(anchor).or_insert_with(Routes::new);
        routes.add(route);
        let count = routes.count(Routes::ROOT);
        if count < ROUTES.min(self.hot_visits) {
            // Uneven gaps keep the routes from falling into step with a loop of the program.
            let gap = 1 + count * count % MAX_GAP;
            context.anchor_visits[anchor] = self.hot_visits.saturating_sub(gap);
            return None;
        }
        let mut routes = self.recordings.remove(&anchor)?;
        routes.prune();
        Some(routes)
    }
}

/// Watches the micro engine from an anchor, and pauses it where the route ends.
pub struct Recorder<'a> {
    hardware: &'a Hardware,
    anchors: &'a Anchors,
    context: &'a mut Context,
    pub route: Vec<Stride>,
}

impl<'a> Recorder<'a> {
    pub fn new(
        hardware: &'a Hardware,
        anchors: &'a Anchors,
        context: &'a mut Context,
        state: &State,
    ) -> Self {
        let first = Waypoint { micro_pc: state.micro_pc, place: Some(state.registers[Register::R0]) };
        Self { hardware, anchors, context, route: vec![Stride { waypoint: first, spills: false }] }
    }

    /// Whether the route goes on through an anchor, which then has to get hot afresh.
    fn passes(&mut self, anchor: Anchor) -> bool {
        if self.context.anchor_code[anchor] != 0 || self.anchors.recordings.contains_key(&anchor) {
            return self.route.len() < SHORT_ROUTE;
        }
        if self.route.len() >= LONG_ROUTE {
            return false;
        }
        self.context.anchor_visits[anchor] = 0;
        true
    }
}

impl Observer for Recorder<'_> {
    fn after(&mut self, step: &Step, state: &State) -> bool {
        let width = self.hardware.width();
        let r0 = state.registers[Register::R0];
        if let Some(last) = self.route.last_mut() {
            last.spills = step.spill.is_some();
        }
        let mut place = None;
        if self.hardware.fetches(state.micro_pc) {
            // Code in RAM is left to the functions that can be dropped when it changes.
            if width.rom_index(state.registers.pc()).is_none() {
                return true;
            }
            place = Some(state.registers.pc());
        } else if self.hardware.word(step.at).sequence == Sequence::Branch(Selector::R0) {
            if let Some(anchor) = self.anchors.at(self.context, state) {
                if !self.passes(anchor) {
                    return true;
                }
                place = Some(r0);
            } else if (width.external_base()..width.sign()).contains(&r0) {
                place = Some(r0);
            }
        }
        self.route.push(Stride { waypoint: Waypoint { micro_pc: state.micro_pc, place }, spills: false });
        self.route.len() == MAX_ROUTE
    }
}
