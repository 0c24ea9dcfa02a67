//! The stack unit. A push or a read compares SP with one guard, and calls a helper if it is past it.

use std::mem::offset_of;

use cranelift_codegen::ir::Value;
use cranelift_codegen::ir::condcodes::IntCC::{SignedGreaterThan, SignedLessThanOrEqual};
use cranelift_codegen::ir::types::I32;

use super::emit::{TRUSTED, Val};
use super::helpers::{HELPER_CONVENTION, Pops};
use super::trace::Trace;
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

        let address = self.stack_address(trace, 0);
        let guard = self.field(offset_of!(Context, push_guard));
        let past_guard = ins!(self.emit, icmp(SignedLessThanOrEqual, address, guard));
        let after = self.emit.begin_cold(past_guard);
        if trace.sp_offset < trace.lowest_allowed {
            let limit = self.field(offset_of!(Context, limit));
            let has_no_room = ins!(self.emit, icmp(SignedLessThanOrEqual, address, limit));
            self.side_exit_if(before, Val::Dynamic(has_no_room), ExitReason::Interpret);
        }
        self.call_helper(self.helpers.spill, address);
        self.emit.end_cold(after);
        trace.push(val);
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
        self.call_helper(self.helpers.refill[pops as usize], address);
        self.emit.end_cold(after);

        if let Some(pushed) = pushed {
            return pushed.val;
        }
        let offset = (trace.sp_offset + 1) * WORD_BYTES;
        Val::Dynamic(ins!(self.emit, load(I32, TRUSTED, trace.sp_base, offset as i32)))
    }

    /// Calls a helper for the word at `address` in the window.
    fn call_helper(&mut self, helper: usize, address: Value) {
        self.emit.store(address, self.context, offset_of!(Context, sp));
        self.emit.call(HELPER_CONVENTION, helper, &[self.context]);
    }
}
