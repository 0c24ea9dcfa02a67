//! The ports. Native code calls the machine's own memory bus for them, and so knows no device.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC::Equal;
use cranelift_codegen::ir::types::I32;

use super::emit::{Binary, Val};
use super::memory::Address;
use super::trace::Trace;
use super::translator::Translator;
use crate::arch::Word;
use crate::arch::microword::{Dest, Microword, Selector, Sequence};
use crate::jit::native::context::{Access, Context};
use crate::jit::native::paths::ExitReason;
use crate::jit::native::profile::Reach;

/// Whether the translator knows the microword after this one, and its PC, whatever values it meets.
fn has_one_successor(word: Microword) -> bool {
    let branches = matches!(
        word.sequence,
        Sequence::Return | Sequence::If(..) | Sequence::Branch(Selector::R0 | Selector::Result)
    );
    !branches && word.dest != Dest::PcIfTaken
}

impl Translator<'_> {
    /// Whether a step's access is to be a call of the bus. That serves for any address.
    pub fn calls_bus(&self, trace: &Trace, word: Microword, address: Address) -> bool {
        if !word.uses_memory() || word.steps_pc() || word.allocates() || !has_one_successor(word) {
            return false;
        }
        match address.base {
            Val::Known(base) => base >= self.width.io_base() - address.offset,
            Val::Dynamic(_) => self.reach(trace) == Reach::Ports,
        }
    }

    /// Reads the bus, or writes a value to it, and returns the [`Access`]. `before` is the trace at
    /// the start of the step.
    pub fn call_bus(&mut self, before: &Trace, address: Address, written: Option<Val>) -> Val {
        let address = self.emit.binary(Binary::Add, address.base, address.offset);
        let address = self.emit.binary(Binary::And, address, self.width.mask());
        let uncounted = self.emit.value(before.path.cycles.into());
        let mut arguments = vec![self.context, uncounted, self.emit.value(address)];
        let mut helper = self.helpers.read_bus;
        if let Some(written) = written {
            arguments.push(self.emit.value(written));
            helper = self.helpers.write_bus;
        }
        let access = self.emit.call_for_word(self.helpers.host_convention, helper, &arguments);
        let is_refused = self.emit.compare(Equal, access, Access::Refused as Word);
        self.side_exit_if(before, is_refused, ExitReason::Interpret);
        access
    }

    /// The word that the last call of the bus has read.
    pub fn word_on_bus(&mut self) -> Val {
        Val::Dynamic(self.emit.load(I32, self.context, offset_of!(Context, bus)))
    }

    /// Ends a step that has called the bus. `next` is the microword after it.
    pub fn after_bus(&mut self, trace: &mut Trace, access: Val, next: u32) {
        // A device may have written to RAM, and so to a word that has spilled.
        trace.forget_spilled(self.hardware.dimensions.stack);
        let is_last = self.emit.compare(Equal, access, Access::Last as Word);
        self.side_exit_if(&trace.branch(self.wrapped(next)), is_last, ExitReason::Interpret);
    }
}
