//! How a trace ends: by a side exit to Rust, or by a jump to another function.

use std::mem::offset_of;

use cranelift_codegen::ir::Value;
use cranelift_codegen::ir::condcodes::IntCC::{Equal, SignedLessThanOrEqual, UnsignedLessThan};
use cranelift_codegen::ir::types::{I8, I32, I64};

use super::emit::{Binary, Val, signature};
use super::helpers::{FUNCTION_CONVENTION, FUNCTION_PARAMETERS};
use super::trace::Trace;
use super::translator::Translator;
use crate::arch::Word;
use crate::jit::native::context::{Context, INSTRUCTION, IR, MICRO_PC, PC, REGION, SLOTS, Slot, slot_offset};
use crate::jit::native::dispatch::{EntryPoint, SEGMENT_WORDS};
use crate::jit::native::paths::{ExitReason, Path, SideExit};
use crate::jit::native::routes::Routes;

/// What one trace hands to the next in the host's registers.
#[derive(Clone, Copy)]
pub struct Handover {
    pub sp: Value,
    pub r0: Value,
}

impl Translator<'_> {
    /// The entry point of a trace's next step, if it has one that is known.
    pub fn entry_of(&self, trace: &Trace) -> Option<EntryPoint> {
        let pc = if self.hardware.fetches(trace.micro_pc) { trace.known(PC)? } else { 0 };
        self.table.entry_at(trace.micro_pc, pc)
    }

    /// Returns to Rust before the trace's next step. Known values go in the exit's record, not the code.
    pub fn side_exit(&mut self, trace: &Trace, reason: ExitReason) {
        let mut constants = Vec::new();
        if !trace.is_dirty(MICRO_PC) {
            constants.push((MICRO_PC, trace.micro_pc));
        }
        for slot in 0..SLOTS {
            match trace.unstored(slot) {
                Some(Val::Known(word)) => constants.push((slot, word)),
                Some(Val::Dynamic(value)) => self.emit.store(value, self.context, slot_offset(slot)),
                None => {}
            }
        }
        let number = self.emit.value(Val::Known(self.paths.exits.len() as Word));
        let path = trace.path.clone();
        self.paths.exits.push(SideExit { reason, path, constants, sp_offset: trace.sp_offset });
        let r0 = self.emit.value(trace.r0());
        self.emit.jump(self.epilogue, &[trace.sp_base, r0, number]);
    }

    /// Takes a side exit where `condition` holds. If it is known to hold, the trace ends.
    pub fn side_exit_if(&mut self, trace: &Trace, condition: Val, reason: ExitReason) -> Option<()> {
        match condition {
            Val::Known(0) => Some(()),
            Val::Known(_) => {
                self.side_exit(trace, ExitReason::Interpret);
                None
            }
            Val::Dynamic(condition) => {
                let after = self.emit.begin_cold(condition);
                self.side_exit(trace, reason);
                self.emit.block = after;
                Some(())
            }
        }
    }

    /// Takes a side exit if the budget is spent.
    pub fn check_budget(&mut self, trace: &mut Trace) {
        let budget = self.field(offset_of!(Context, budget));
        let spent =
            ins!(self.emit, icmp(SignedLessThanOrEqual, budget, self.emit.long(trace.path.cycles.into())));
        self.side_exit_if(trace, Val::Dynamic(spent), ExitReason::Interpret);
        trace.length = 0;
    }

    /// Brings the context up to date: counts the path, and stores each slot that is not `deferred`.
    pub fn commit(&mut self, trace: &mut Trace, deferred: &[Slot]) -> Handover {
        let sp = self.stack_address(trace, 0);
        trace.rebase(sp);
        let path = std::mem::take(&mut trace.path);
        if path.cycles > 0 {
            self.emit.increase(self.context, offset_of!(Context, budget), -i64::from(path.cycles));
            self.count(path);
        }
        for slot in 0..SLOTS {
            if let Some(val) = trace.unstored(slot)
                && !deferred.contains(&slot)
            {
                let value = self.emit.value(val);
                self.emit.store(value, self.context, slot_offset(slot));
                trace.mark_stored(slot);
            }
        }
        Handover { sp, r0: self.emit.value(trace.r0()) }
    }

    fn count(&mut self, path: Path) {
        let mut base = self.context;
        let mut counters = 1;
        if !path.regional.is_empty() {
            let region = self.emit.load(I32, self.context, slot_offset(REGION));
            base = self.emit.element(base, region, size_of::<u64>());
            counters = self.hardware.rom.regions.len();
        }
        if let Some(first) = self.paths.allot_counters(path, counters) {
            self.emit.increase(base, offset_of!(Context, counters) + first * size_of::<u64>(), 1);
        }
    }

    /// Ends a trace with a jump to the function of its next step.
    pub fn link(&mut self, mut trace: Trace) {
        let entry = self.entry_of(&trace);
        let deferred = self.implied_slots(&trace, entry);
        let handover = self.commit(&mut trace, deferred);
        // An anchor's function holds for only one value of R0.
        if entry == Some(self.entry) && self.routes.count(Routes::ROOT) == 0 {
            self.emit.jump(self.head, &[handover.sp, handover.r0]);
        } else if let Some(entry) = entry {
            let address = self.emit.long(self.table.host_address(entry));
            self.jump_through(&trace, address, handover);
        } else if let Some(directory) = self.table.directory_address(trace.micro_pc) {
            self.link_by_pc(trace, directory, handover);
        } else {
            self.side_exit(&trace, ExitReason::Interpret);
        }
    }

    /// The slots that need no storing before a jump, because the next function sets them itself.
    fn implied_slots(&self, trace: &Trace, entry: Option<EntryPoint>) -> &'static [Slot] {
        if !self.hardware.fetches(trace.micro_pc) {
            return &[];
        }
        // A fetch from ROM or RAM with no assertion cannot fail, even if the micro engine takes it.
        if let Some(pc) = trace.known(PC) {
            let (_, asserted) = self.hardware.rom.marks_at(self.width, pc);
            if asserted == 0 && entry.is_some() {
                return &[PC, IR, INSTRUCTION, REGION];
            }
        }
        &[PC]
    }

    /// Jumps to the fetch of an instruction whose entry point is known only at run time.
    fn link_by_pc(&mut self, mut trace: Trace, directory: i64, handover: Handover) {
        let pc = self.get(&mut trace, PC);
        let pc = self.emit.binary(Binary::And, pc, self.width.mask());
        let part = self.emit.binary(Binary::Right, pc, SEGMENT_WORDS.ilog2());
        let part = ins!(self.emit, uextend(I64, self.emit.value(part)));
        let in_directory = ins!(self.emit, iadd(self.emit.long(directory), part));
        let segment = ins!(self.emit, uextend(I64, self.emit.load(I8, in_directory, 0)));
        let segments = self.emit.long(self.table.segments_address());
        let segment = self.emit.element(segments, segment, SEGMENT_WORDS * size_of::<usize>());
        let offset = self.emit.binary(Binary::And, pc, SEGMENT_WORDS as Word - 1);
        let offset = self.emit.value(offset);
        let address = self.emit.element(segment, offset, size_of::<usize>());
        self.jump_through(&trace, address, handover);
    }

    /// Ends a trace with a jump to a microword whose address is known only at run time.
    pub fn link_to_microword(&mut self, mut trace: Trace, micro_pc: Val) {
        let handover = self.commit(&mut trace, &[]);
        let micro_pc = self.emit.binary(Binary::And, micro_pc, self.wrapped(u32::MAX));
        trace.set(MICRO_PC, micro_pc);
        let table = self.emit.long(self.table.host_address(0));
        let index = self.emit.value(micro_pc);
        let address = self.emit.element(table, index, size_of::<usize>());
        self.jump_through(&trace, address, handover);
    }

    /// If R0 points to an anchor, jumps to its function, or else counts the visit. The trace has just
    /// started, and so has nothing to commit.
    pub fn visit_anchor(&mut self, trace: &Trace) {
        let Some(first) = self.anchors.first_at(trace.micro_pc) else { return };
        let index = self.emit.binary(Binary::Sub, trace.r0(), self.width.ram_base());
        let program_words = self.emit.load(I32, self.context, offset_of!(Context, program_words));
        let is_anchor = self.emit.compare(UnsignedLessThan, index, Val::Dynamic(program_words));
        let is_anchor = self.emit.value(is_anchor);
        let index = self.emit.value(index);
        let on_anchor = self.emit.fork(is_anchor, false);
        let after = std::mem::replace(&mut self.emit.block, on_anchor);

        let row = self.emit.element(self.context, index, size_of::<usize>());
        let code = self.emit.load(I64, row, offset_of!(Context, anchor_code) + first * size_of::<usize>());
        let missing = ins!(self.emit, icmp(Equal, code, self.emit.long(0)));
        let on_missing = self.emit.fork(missing, true);
        let r0 = self.emit.value(trace.r0());
        self.tail_call(code, Handover { sp: trace.sp_base, r0 });

        self.emit.block = on_missing;
        let row = self.emit.element(self.context, index, size_of::<u32>());
        let offset = offset_of!(Context, anchor_visits) + first * size_of::<u32>();
        let visits = Val::Dynamic(self.emit.load(I32, row, offset));
        let visits = self.emit.binary(Binary::Add, visits, 1);
        let stored = self.emit.value(visits);
        self.emit.store(stored, row, offset);
        let is_hot = self.emit.compare(Equal, visits, self.anchors.hot_visits);
        self.side_exit_if(trace, is_hot, ExitReason::HotAnchor);
        self.emit.end_cold(after);
    }

    /// Jumps to the function at `address` in the dispatch table, or takes a side exit if there is none.
    fn jump_through(&mut self, trace: &Trace, address: Value, handover: Handover) {
        let code = self.emit.load(I64, address, 0);
        let missing = ins!(self.emit, icmp(Equal, code, self.emit.long(0)));
        self.side_exit_if(trace, Val::Dynamic(missing), ExitReason::NoCode);
        self.tail_call(code, handover);
    }

    fn tail_call(&mut self, code: Value, handover: Handover) {
        let callee = signature(FUNCTION_CONVENTION, &FUNCTION_PARAMETERS, Some(I32));
        let callee = self.emit.function.import_signature(callee);
        let arguments = [self.context, self.ram, handover.sp, handover.r0];
        ins!(self.emit, return_call_indirect(callee, code, &arguments));
    }
}
