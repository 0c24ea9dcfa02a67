//! The stack unit. A push or a read compares SP with one guard, and calls a helper if it is past it.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC::{NotEqual, SignedGreaterThan, SignedLessThanOrEqual};
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, Value};

use super::emit::{TRUSTED, Val};
use super::helpers::{HELPER_CONVENTION, Pops, chip_bytes, overflow, read_home};
use super::trace::{Guide, Trace};
use super::translator::Translator;
use crate::jit::native::context::{Context, WORD_BYTES};
use crate::jit::native::paths::ExitReason;

impl Translator<'_> {
    /// The value of the machine's SP register.
    pub fn stack_pointer(&mut self, trace: &Trace) -> Val {
        let in_window = self.stack_address(trace, 0);
        let to_machine = self.field(offset_of!(Context, to_machine));
        let bytes = ins!(self.emit, iadd(in_window, to_machine));
        let words = self.emit.divide(bytes, WORD_BYTES as usize);
        Val::Dynamic(ins!(self.emit, ireduce(I32, words)))
    }

    /// `before` is the trace at the start of the step, for a push that finds no room.
    pub fn push(&mut self, trace: &mut Trace, before: &Trace, val: Val) {
        let value = self.emit.value(val);
        let offset = trace.sp_offset * WORD_BYTES;
        ins!(self.emit, store(TRUSTED, value, trace.sp_base, offset as i32));
        let chip_words = self.hardware.dimensions.stack;
        if !trace.has_room(chip_words) {
            self.check_push(trace, before);
        }
        trace.push(val, chip_words);
    }

    fn check_push(&mut self, trace: &Trace, before: &Trace) {
        let address = self.stack_address(trace, 0);
        let guard = self.field(offset_of!(Context, push_guard));
        let past_guard = ins!(self.emit, icmp(SignedLessThanOrEqual, address, guard));
        let after = self.emit.begin_cold(past_guard);
        if trace.sp_offset < trace.lowest_allowed {
            let limit = self.field(offset_of!(Context, limit));
            let has_no_room = ins!(self.emit, icmp(SignedLessThanOrEqual, address, limit));
            self.side_exit_if(before, Val::Dynamic(has_no_room), ExitReason::Interpret);
        }
        if self.often_spills(trace) {
            self.overflow_in_line(address, after);
        }
        self.call_helper(self.helpers.spill, address);
        self.emit.end_cold(after);
    }

    /// Follows a write to LIMIT. One that leaves the stack past its limit takes a side exit.
    pub fn move_limit(&mut self, trace: &mut Trace, before: &Trace, lowest: Val) {
        let ram_base = self.emit.value(self.width.ram_base().into());
        let lowest = ins!(self.emit, umax(self.emit.value(lowest), ram_base));
        let lowest = ins!(self.emit, uextend(I64, lowest));
        let bytes = ins!(self.emit, imul(lowest, self.emit.long(WORD_BYTES)));
        let in_window = ins!(self.emit, isub(bytes, self.field(offset_of!(Context, to_machine))));
        let limit = self.emit.plus(in_window, -WORD_BYTES);
        let is_past = ins!(self.emit, icmp(SignedGreaterThan, limit, self.stack_address(trace, 0)));
        self.side_exit_if(before, Val::Dynamic(is_past), ExitReason::Interpret);

        let limit = ins!(self.emit, smax(limit, self.field(offset_of!(Context, bottom))));
        self.emit.store(limit, self.context, offset_of!(Context, limit));
        let guard = ins!(self.emit, smax(limit, self.field(offset_of!(Context, push_guard))));
        self.emit.store(guard, self.context, offset_of!(Context, push_guard));
        trace.lowest_allowed = trace.sp_offset + 1;
    }

    /// Reads the top of the stack. The word stays there until [`Trace::pop`].
    pub fn top(&mut self, trace: &Trace, pops: Pops) -> Val {
        let pushed = trace.pushed.last();
        if let Some(pushed) = pushed
            && pushed.depth < self.hardware.dimensions.stack
        {
            return pushed.val;
        }

        let address = self.stack_address(trace, 1);
        let guard = self.field(offset_of!(Context, read_guard));
        let past_guard = ins!(self.emit, icmp(SignedGreaterThan, address, guard));
        let after = self.emit.begin_cold(past_guard);
        let ceiling = self.field(offset_of!(Context, ceiling));
        let beyond = ins!(self.emit, icmp(SignedGreaterThan, address, ceiling));
        self.side_exit_if(trace, Val::Dynamic(beyond), ExitReason::Interpret);
        if self.often_spills(trace) {
            self.read_home_in_line(pops, address, after);
        }
        self.call_helper(self.helpers.refill[pops as usize], address);
        self.emit.end_cold(after);

        if let Some(pushed) = pushed {
            return pushed.val;
        }
        let offset = (trace.sp_offset + 1) * WORD_BYTES;
        Val::Dynamic(ins!(self.emit, load(I32, TRUSTED, trace.sp_base, offset as i32)))
    }

    fn often_spills(&self, trace: &Trace) -> bool {
        matches!(trace.guide, Guide::After(fork) if self.routes.spills(fork))
    }

    /// Does the spill helper's common case, and jumps to `after`. Goes on in a block for the other cases.
    fn overflow_in_line(&mut self, pushed: Value, after: Block) {
        let oldest = self.emit.plus(pushed, chip_bytes(self.hardware));
        let is_unusual = ins!(self.emit, icmp(NotEqual, oldest, self.field(offset_of!(Context, read_guard))));
        let otherwise = self.emit.fork(is_unusual, true);
        let is_deepest =
            ins!(self.emit, icmp(SignedLessThanOrEqual, pushed, self.field(offset_of!(Context, deepest))));
        let usual = self.emit.new_block(true);
        ins!(self.emit, brif(is_deepest, otherwise, &[], usual, &[]));
        self.emit.block = usual;
        let floor = overflow(&mut self.emit, self.hardware, self.marks_pages, self.context, pushed);
        self.emit.store(floor, self.context, offset_of!(Context, read_guard));
        self.emit.jump(after, &[]);
        self.emit.block = otherwise;
    }

    /// The same for a refill helper.
    fn read_home_in_line(&mut self, pops: Pops, wanted: Value, after: Block) {
        let is_on_chip =
            ins!(self.emit, icmp(SignedLessThanOrEqual, wanted, self.field(offset_of!(Context, floor))));
        let otherwise = self.emit.fork(is_on_chip, true);
        read_home(&mut self.emit, self.hardware, pops, self.context, wanted);
        self.emit.jump(after, &[]);
        self.emit.block = otherwise;
    }

    /// Calls a helper for the word at `address` in the window.
    fn call_helper(&mut self, helper: usize, address: Value) {
        self.emit.store(address, self.context, offset_of!(Context, sp));
        self.emit.call(HELPER_CONVENTION, helper, &[self.context]);
    }
}
