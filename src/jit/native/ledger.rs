//! Whether the fast engine is paying its way. `auto` spends on it only what it has saved, and a little more.
//!
//! The figures are estimates from counts and not from the host's clock, so a run always goes the same way.

/// The unit is a sixteenth of the time that the micro engine takes for a cycle.
const CYCLE: i64 = 16;

/// What each cycle on the micro engine allows to be spent. This bounds the loss on a long run.
const ALLOWANCE: i64 = 1;
const NATIVE_SAVING: i64 = 13;
const PROFILING_COST: i64 = 10;
/// For entering native code and leaving it again.
const ENTRY_COST: i64 = 20 * CYCLE;
/// For each of Cranelift's instructions.
const TRANSLATION_COST: i64 = 450 * CYCLE;

/// What gets hot at once soon pays, so a grant covers its translation: this many instructions, within
/// this many profiled cycles, and only until some code is overwritten.
const GRANT_INSTRUCTIONS: usize = 1 << 17;
const GRANT_CYCLES: u64 = 1 << 22;

/// An anchor's function only speeds up native code, which earns one of its instructions in this many
/// cycles. So such functions take a small part of any run.
const CYCLES_FOR_ANCHORS: i64 = 8000;

const OPENING_BALANCE: i64 = (1 << 22) * CYCLE;
/// Savings from long ago are not all spent on a phase that does not pay.
const MAX_BALANCE: i64 = (1 << 25) * CYCLE;
/// Translation leaves this much, so that the new code has the time to pay it back.
const RESERVE: i64 = (1 << 18) * CYCLE;
/// A rest lasts until the balance is this.
const RESTED_BALANCE: i64 = (1 << 20) * CYCLE;

#[derive(Clone, Copy)]
pub struct Ledger {
    backs_off: bool,
    balance: i64,
    is_resting: bool,
    /// What is left of the grant.
    grant_instructions: usize,
    grant_cycles: u64,
    /// What the present code cache has cost, and the cycles interpreted since it filled up.
    invested: i64,
    missed: i64,
    /// The native cycles that have not been spent on anchors.
    anchor_credit: i64,
}

/// A number of cycles, cut to where sums of them cannot overflow.
fn bounded(cycles: u64) -> i64 {
    cycles.min(1 << 40) as i64
}

impl Ledger {
    pub fn new(backs_off: bool) -> Self {
        Self {
            backs_off,
            balance: OPENING_BALANCE,
            is_resting: false,
            grant_instructions: GRANT_INSTRUCTIONS,
            grant_cycles: GRANT_CYCLES,
            invested: 0,
            missed: 0,
            anchor_credit: 0,
        }
    }

    pub fn can_translate(&self) -> bool {
        !self.backs_off || self.balance > RESERVE
    }

    pub fn can_translate_anchor(&self) -> bool {
        !self.backs_off || self.anchor_credit > 0
    }

    /// The cycles for which the micro engine is to run alone, with no profile.
    pub fn rest(&self) -> Option<u64> {
        if self.is_resting { Some(((RESTED_BALANCE - self.balance) / ALLOWANCE) as u64) } else { None }
    }

    /// Whether a full code cache has cost more in interpretation than it would cost to fill anew.
    pub fn should_start_over(&self) -> bool {
        self.missed > OPENING_BALANCE + 2 * self.invested
    }

    pub fn note_new_cache(&mut self) {
        self.invested = 0;
        self.missed = 0;
    }

    pub fn note_plain(&mut self, cycles: u64) {
        self.add(bounded(cycles) * ALLOWANCE);
    }

    pub fn note_profiled(&mut self, cycles: u64, cache_is_full: bool) {
        self.add(bounded(cycles) * (ALLOWANCE - PROFILING_COST));
        self.grant_cycles = self.grant_cycles.saturating_sub(cycles);
        if cache_is_full {
            self.missed += bounded(cycles) * CYCLE;
        }
    }

    pub fn note_native(&mut self, cycles: u64) {
        self.add(bounded(cycles) * NATIVE_SAVING - ENTRY_COST);
        self.anchor_credit = self.anchor_credit.saturating_add(bounded(cycles));
    }

    pub fn note_anchor_translation(&mut self, instructions: usize) {
        self.invested += instructions as i64 * TRANSLATION_COST;
        self.anchor_credit -= instructions as i64 * CYCLES_FOR_ANCHORS;
    }

    pub fn note_translation(&mut self, instructions: usize) {
        let cost = instructions as i64 * TRANSLATION_COST;
        self.invested += cost;
        if self.grant_cycles > 0 && instructions <= self.grant_instructions {
            self.grant_instructions -= instructions;
        } else {
            self.add(-cost);
        }
    }

    pub fn note_overwritten(&mut self) {
        self.grant_instructions = 0;
    }

    fn add(&mut self, amount: i64) {
        if self.backs_off {
            self.balance = MAX_BALANCE.min(self.balance + amount);
            self.is_resting = self.balance < if self.is_resting { RESTED_BALANCE } else { 0 };
        }
    }
}
