//! What is known at a point of the function being written, and how a way through it ends.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, Value};

use super::alu::Done;
use super::emit::{Val, signature};
use super::{CONVENTION, PARAMETERS, Translator};
use crate::arch::Word;
use crate::jit::context::{Context, MAX_COUNTERS, MICRO_PC, REGION, SLOTS, Slot, WORD_BYTES, slot_offset};
use crate::jit::paths::{Exit, Path, Reason};
use crate::jit::places::Place;
use crate::machine::registers::Register;

/// R0 goes from function to function in a register of the host, as SP does.
pub const R0: Slot = 0;

#[derive(Clone)]
pub struct Way {
    pub block: Block,
    /// The microword that comes next.
    pub at: u32,
    /// The values that are at hand, and a bit for each that the context does not have yet.
    pub slots: [Option<Val>; SLOTS],
    pub dirty: u64,
    /// SP is this address in the window, plus so many words.
    pub sp: (Value, i64),
    pub path: Path,
    /// The steps since the deadline was looked at.
    pub length: u32,
    /// The last operation that set the flags, if this function did it.
    pub flags: Option<Done>,
    /// The newest words of the stack, each with how many have been above it at most.
    pub pushed: Vec<(Val, u32)>,
    /// Addresses that have been found in RAM with the one after them, each with its host address.
    pub cells: Vec<(Value, Value)>,
    /// The places passed, so that a loop is noticed.
    pub passed: Vec<Place>,
}

impl Way {
    pub fn new(block: Block, at: u32, [sp, r0]: [Value; 2]) -> Self {
        let (path, flags, pushed, cells, passed) = Default::default();
        let mut slots = [None; SLOTS];
        slots[R0] = Some(Val::Dynamic(r0));
        Self { block, at, slots, dirty: 0, sp: (sp, 0), path, length: 0, flags, pushed, cells, passed }
    }

    pub fn set(&mut self, slot: Slot, val: Val) {
        if self.slots[slot].replace(val) != Some(val) {
            self.dirty |= 1 << slot;
        }
    }

    pub fn known(&self, slot: Slot) -> Option<Word> {
        self.slots[slot]?.known()
    }

    fn unsaved(&self) -> impl Iterator<Item = (Slot, Val)> {
        (1..SLOTS)
            .filter(|slot| self.dirty >> slot & 1 == 1)
            .filter_map(|slot| Some((slot, self.slots[slot]?)))
    }
}

impl Translator<'_> {
    pub(super) fn get(&mut self, way: &mut Way, slot: Slot) -> Val {
        *way.slots[slot]
            .get_or_insert_with(|| Val::Dynamic(self.emit.load(I32, self.context, slot_offset(slot))))
    }

    /// Sets a register. One that is seldom set twice in a function is stored at once, so that it
    /// holds no register of the host until the end.
    pub(super) fn assign(&mut self, way: &mut Way, slot: Slot, val: Val) {
        way.set(slot, val);
        let scratch = [Register::R0, Register::W3, Register::MAR, Register::MAR2, Register::PC]
            .iter()
            .any(|it| slot == usize::from(it.0));
        if let (Val::Dynamic(value), false, 1) = (val, scratch, way.dirty >> slot & 1) {
            self.emit.store(value, self.context, slot_offset(slot));
            way.dirty &= !(1 << slot);
        }
    }

    pub(super) fn sp(&mut self, way: &Way, more: i64) -> Value {
        self.emit.plus(way.sp.0, (way.sp.1 + more) * WORD_BYTES)
    }

    /// Ends native code before the way's next step. Constants are left to the exit's record.
    pub(super) fn exit(&mut self, way: &Way, reason: Reason) {
        let mut constants = Vec::from_iter((way.dirty >> MICRO_PC & 1 == 0).then_some((MICRO_PC, way.at)));
        for (slot, val) in way.unsaved() {
            match val {
                Val::Known(word) => constants.push((slot, word)),
                Val::Dynamic(value) => self.emit.store(value, self.context, slot_offset(slot)),
            }
        }
        let number = self.emit.value((self.paths.exits.len() as Word).into());
        self.paths.exits.push(Exit { reason, path: way.path.clone(), constants, sp_offset: way.sp.1 });
        let r0 = self.emit.value(way.slots[R0].unwrap_or(0.into()));
        self.emit.jump(self.way_out, &[way.sp.0, r0, number]);
    }

    /// Returns `None` if the exit is certain, so that the way has ended.
    pub(super) fn exit_if(&mut self, way: &Way, truth: Val, reason: Reason) -> Option<()> {
        match truth {
            Val::Known(0) => {}
            Val::Known(_) => return self.give_up(way),
            Val::Dynamic(condition) => {
                let rare = self.emit.fork(condition, true);
                let after = std::mem::replace(&mut self.emit.block, rare);
                self.exit(way, reason);
                self.emit.block = after;
            }
        }
        Some(())
    }

    /// Leaves the next step to the micro engine.
    pub(super) fn give_up<T>(&mut self, way: &Way) -> Option<T> {
        self.exit(way, Reason::Step);
        None
    }

    pub(super) fn check_deadline(&mut self, way: &mut Way) {
        let budget = self.emit.load(I64, self.context, offset_of!(Context, budget));
        let late = ins!(self.emit, icmp(IntCC::SignedLessThanOrEqual, budget, self.emit.long(0)));
        self.exit_if(way, Val::Dynamic(late), Reason::Step);
        way.length = 0;
    }

    /// Counts the path, and stores the slots that are not `kept`. Returns SP and R0.
    pub(super) fn settle(&mut self, way: &mut Way, kept: &[Slot]) -> [Value; 2] {
        let path = std::mem::take(&mut way.path);
        way.sp = (self.sp(way, 0), 0);
        if path.cycles > 0 {
            self.emit.increase(self.context, offset_of!(Context, budget), -i64::from(path.cycles));
            self.count(path);
        }
        for (slot, val) in way.clone().unsaved().filter(|(slot, _)| !kept.contains(slot)) {
            let value = self.emit.value(val);
            self.emit.store(value, self.context, slot_offset(slot));
            way.dirty &= !(1 << slot);
        }
        [way.sp.0, self.emit.value(way.slots[R0].unwrap_or(0.into()))]
    }

    fn count(&mut self, path: Path) {
        let first = self.paths.counted.last().map_or(0, |(_, counters)| counters.end);
        let (mut base, mut count) = (self.context, 1);
        if !path.regional.is_empty() {
            let region = self.emit.load(I32, self.context, slot_offset(REGION));
            (base, count) =
                (self.emit.element(base, region, size_of::<u64>()), self.hardware.rom.regions.len());
        }
        self.failed |= first + count > MAX_COUNTERS;
        if !self.failed {
            self.emit.increase(base, offset_of!(Context, counters) + first * size_of::<u64>(), 1);
            self.paths.counted.push((path, first..first + count));
        }
    }

    /// Jumps to the code whose address is in the table at `slot`, or ends if there is none.
    pub(super) fn jump_through(&mut self, way: &Way, slot: Value, [sp, r0]: [Value; 2]) {
        let code = self.emit.load(I64, slot, 0);
        let missing = ins!(self.emit, icmp(IntCC::Equal, code, self.emit.long(0)));
        self.exit_if(way, Val::Dynamic(missing), Reason::NoCode);
        let signature = self.emit.function.import_signature(signature(CONVENTION, &PARAMETERS, Some(I32)));
        ins!(self.emit, return_call_indirect(signature, code, &[self.context, self.ram, sp, r0]));
    }
}
