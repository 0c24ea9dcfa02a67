//! Trace selection: which branches a function follows, and where it jumps to another function.

use cranelift_codegen::ir::Block;
use cranelift_codegen::ir::condcodes::IntCC::{UnsignedGreaterThanOrEqual, UnsignedLessThan};

use super::emit::Val;
use super::step::{Jump, Next, Successor};
use super::trace::{Guide, Passed, Trace};
use super::translator::{PendingTrace, Translator};
use crate::arch::microword::{EXTERNAL_SLOT, POINTER_SLOT, VALUE_SLOT};
use crate::jit::native::context::{IR, LINK, MAX_STEPS, PC};
use crate::jit::native::dispatch::EntryPoint;

/// In a function of more steps than this, a trace ends at the next join.
const FULL_FUNCTION: u32 = 100;
/// In one of more than this, it ends at the next instruction.
const LARGE_FUNCTION: u32 = 3 * FULL_FUNCTION;
/// In one of this many, a pending trace is not followed even to the end of its instruction.
const HUGE_FUNCTION: u32 = 8 * FULL_FUNCTION;
/// A trace of this many steps ends at its next instruction.
const LONG_TRACE: u32 = MAX_STEPS - 40;
/// The processor's instructions have one operand word at most, and a model's in microcode may have more.
const MAX_OPERANDS: u32 = 2;
/// The steps that are followed out of a tag loop.
const LOOP_EXIT_STEPS: u32 = 4;
/// A microword is cold if it has run under this fraction as often as the other arm of its branch.
const COLD_DIVISOR: u64 = 64;

impl Translator<'_> {
    /// Translates a trace until it ends.
    pub fn follow(&mut self, mut trace: Trace) {
        loop {
            if let Guide::After(_) = trace.guide {
                self.steer(&mut trace);
            }
            if !matches!(trace.guide, Guide::After(_)) {
                let entry = self.entry_of(&trace);
                if self.ends_before(&trace, entry) {
                    return self.link(trace);
                }
                if let Some(entry) = entry {
                    self.pass(&mut trace, entry);
                }
                self.steps += 1;
            }
            trace.length += 1;
            let Some(successor) = self.step(&mut trace) else { return };
            self.has_steps = true;
            match self.advance(trace, successor) {
                Some(continued) => trace = continued,
                None => return,
            }
        }
    }

    /// Translates the traces that have branched off, and those that branch off from them.
    pub fn follow_pending(&mut self) {
        while let Some(PendingTrace { trace, block, is_warm }) = self.pending.pop_front() {
            self.emit.block = block;
            // Outside an instruction, any microword can start a function of its own.
            let most_steps = if trace.known(IR).is_some() { LARGE_FUNCTION } else { FULL_FUNCTION };
            if self.is_on_route(&trace)
                || (is_warm && self.steps < most_steps)
                || (self.is_mid_instruction(&trace) && self.steps < HUGE_FUNCTION)
            {
                self.follow(trace);
            } else {
                self.link(trace);
            }
        }
    }

    /// Another function could not take over in mid-instruction, because it would not know IR.
    fn is_mid_instruction(&self, trace: &Trace) -> bool {
        !self.hardware.fetches(trace.micro_pc)
            && trace.known(IR).is_some()
            && self.hardware.serves_instruction(trace.micro_pc)
    }

    /// Whether a trace ends before its next step. Ending at joins keeps the number of functions down.
    fn ends_before(&self, trace: &Trace, entry: Option<EntryPoint>) -> bool {
        let loops = entry.is_some_and(|entry| trace.passed.contains(&self.passing(trace, entry)));
        if loops || trace.length >= MAX_STEPS {
            return true;
        }
        if trace.guide == Guide::Strayed {
            return !self.is_mid_instruction(trace);
        }
        if !self.hardware.fetches(trace.micro_pc) {
            return false;
        }
        let Some(instruction) = entry else { return true };
        if let Some(word) = trace.known(PC).and_then(|pc| self.ram_word(pc))
            && !self.profile.is_settled(instruction, word)
        {
            return true;
        }
        // Otherwise a loop could come round to that call each time, and never to its better function.
        if self.inherits_flags && self.table.code(instruction).is_some() {
            return true;
        }
        if trace.length >= LONG_TRACE || self.steps > LARGE_FUNCTION {
            return true;
        }
        let repeats = self.inlined.contains(&instruction) && self.steps > FULL_FUNCTION / 2;
        let has_enough = self.steps > FULL_FUNCTION || trace.length > LONG_TRACE / 2 || repeats;
        has_enough && self.profile.is_join(instruction)
    }

    /// Notes that a trace runs through an entry point.
    fn pass(&mut self, trace: &mut Trace, entry: EntryPoint) {
        if self.table.is_fetch(entry) {
            self.inlined.insert(entry);
            self.profile.note_inlined(entry);
            trace.fixed_operands = match trace.known(PC) {
                Some(pc) if !self.profile.has_variable_operand(entry) => pc + 1..pc + 1 + MAX_OPERANDS,
                _ => 0..0,
            };
            // Instructions share microwords, so meeting those of an earlier one is not a loop.
            trace.passed.retain(|passed| self.table.is_fetch(passed.entry));
        } else if trace.slots[LINK].is_some() && trace.known(IR).is_some() {
            // A loop in an instruction's subroutine is unrolled as far as `MAX_STEPS`, to keep IR known.
            return;
        }
        trace.passed.push(self.passing(trace, entry));
    }

    fn passing(&self, trace: &Trace, entry: EntryPoint) -> Passed {
        Passed { entry, link: if self.table.is_fetch(entry) { None } else { trace.known(LINK) } }
    }

    /// Moves a trace on to its next microword.
    fn advance(&mut self, mut trace: Trace, successor: Successor) -> Option<Trace> {
        if let Some(Jump { taken, target }) = successor.jump {
            // Two traces each know their PC. They are not made where the microword branches too.
            if let Next::At(micro_pc) = successor.next {
                trace.micro_pc = self.wrapped(micro_pc);
                let mut jumping = trace.clone();
                jumping.set(PC, target);
                return Some(self.branch(taken, jumping, trace));
            }
            let pc = self.get(&mut trace, PC);
            trace.set(PC, self.emit.select(taken, target, pc));
        }
        let micro_pc = match successor.next {
            Next::At(micro_pc) | Next::Computed(Val::Known(micro_pc)) => micro_pc,
            Next::OnTag { word: Val::Known(word), table } => self.microword_for(word, table),
            Next::If { condition, then, otherwise } => {
                let then = trace.branch(self.wrapped(then));
                trace.micro_pc = self.wrapped(otherwise);
                return Some(self.branch(condition, then, trace));
            }
            Next::Computed(micro_pc) => {
                self.expect_microwords(&mut trace, micro_pc);
                self.link_to_microword(trace, micro_pc);
                return None;
            }
            Next::OnTag { word, table } => {
                self.expect_tags(&mut trace, word, table);
                if word == trace.r0() {
                    return self.tag_loop(trace, table);
                }
                return Some(self.branch_on_tag(trace, word, table, false));
            }
        };
        trace.micro_pc = self.wrapped(micro_pc);
        Some(trace)
    }

    /// Whether the machine has often taken this arm of a branch, beside the other.
    fn is_warm(&self, arm: &Trace, other: &Trace) -> bool {
        if arm.guide != Guide::Free {
            self.is_on_route(arm)
        } else if self.hardware.fetches(arm.micro_pc) {
            self.entry_of(arm).is_none_or(|entry| self.profile.is_warm(entry))
        } else {
            // The words of an instruction are counted by region, and are taken to be warm.
            let runs = |trace: &Trace| self.state.counters.executed[trace.micro_pc as usize];
            self.hardware.serves_instruction(arm.micro_pc) || runs(arm) >= runs(other) / COLD_DIVISOR
        }
    }

    /// Makes a two-way branch. Returns the likelier trace, and leaves the other pending.
    fn branch(&mut self, condition: Val, then: Trace, otherwise: Trace) -> Trace {
        let condition = match condition {
            Val::Known(0) => return otherwise,
            Val::Known(_) => return then,
            Val::Dynamic(condition) => condition,
        };
        let then_warm = self.is_warm(&then, &otherwise);
        let otherwise_warm = self.is_warm(&otherwise, &then);
        let then_block = self.emit.new_block(otherwise_warm && !then_warm);
        let otherwise_block = self.emit.new_block(then_warm && !otherwise_warm);
        ins!(self.emit, brif(condition, then_block, &[], otherwise_block, &[]));
        if then_warm && !otherwise_warm {
            self.pending.push_back(PendingTrace { trace: otherwise, block: otherwise_block, is_warm: false });
            self.emit.block = then_block;
            then
        } else {
            self.pending.push_back(PendingTrace { trace: then, block: then_block, is_warm: then_warm });
            self.emit.block = otherwise_block;
            otherwise
        }
    }

    /// A branch on the tag of R0. Microcode that follows pointers comes back to it again and again, so
    /// each function makes it the head of a loop, once for each table.
    fn tag_loop(&mut self, mut trace: Trace, table: u32) -> Option<Trace> {
        // With a mark just pushed, an integer skips the loop, so that its trace keeps what it knows of
        // the stack, such as the return address under the mark.
        if trace.guide == Guide::Free
            && trace.pushed.last().is_some_and(|top| top.val == Val::Known(self.width.null()))
        {
            let is_integer = self.emit.compare(UnsignedLessThan, trace.r0(), self.width.integers());
            self.branch_off(is_integer, trace.branch(self.wrapped(table + VALUE_SLOT)), true)?;
        }
        let handover = self.commit(&mut trace, &[]);
        if let Some(&head) = self.tag_loops.get(&table) {
            self.emit.jump(head, &[handover.sp, handover.r0]);
            return None;
        }
        let head = self.emit.warm_block();
        self.tag_loops.insert(table, head);
        self.emit.jump(head, &[handover.sp, handover.r0]);
        let trace = Trace::start(&mut self.emit, head, table);
        let r0 = trace.r0();
        Some(self.branch_on_tag(trace, r0, table, true))
    }

    /// Makes the four-way branch on a word's tag, and returns the trace for a pointer.
    fn branch_on_tag(&mut self, trace: Trace, word: Val, table: u32, heads_loop: bool) -> Trace {
        let is_pointer = self.emit.compare(UnsignedGreaterThanOrEqual, word, self.width.sign());
        let on_pointer = self.fork(is_pointer);
        let is_internal = self.is_internal(word);
        let on_internal = self.fork(is_internal);
        let is_external = self.emit.compare(UnsignedGreaterThanOrEqual, word, self.width.external_base());
        let on_external = self.fork(is_external);
        let on_value = self.emit.block;

        for (block, slot) in [(on_external, EXTERNAL_SLOT), (on_value, VALUE_SLOT)] {
            let mut arm = trace.branch(self.wrapped(table + slot));
            if heads_loop {
                // Each function has its own copy of the loop's exits, which helps the host predict them.
                self.emit.block = block;
                self.check_budget(&mut arm);
                arm.length = MAX_STEPS - LOOP_EXIT_STEPS;
                self.follow(arm);
            } else {
                self.pending.push_back(PendingTrace { trace: arm, block, is_warm: true });
            }
        }

        let mut pointer = trace.branch(self.wrapped(table + POINTER_SLOT));
        self.emit.block = on_internal;
        self.link_to_microword(trace, word);

        self.emit.block = on_pointer;
        if heads_loop {
            self.visit_anchor(&pointer);
            self.check_budget(&mut pointer);
        }
        pointer
    }

    fn fork(&mut self, condition: Val) -> Block {
        let condition = self.emit.value(condition);
        self.emit.fork(condition, false)
    }
}
