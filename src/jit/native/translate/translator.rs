//! The state of one function's translation, and its access to the machine's registers.
//!
//! Other modules add their parts of the datapath as methods. A method that may end the trace returns
//! an `Option`, and `None` means that it has.

use std::collections::{HashMap, HashSet, VecDeque};
use std::mem::offset_of;

use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, Value};

use super::emit::{Emitter, Val};
use super::helpers::{FUNCTION_CONVENTION, FUNCTION_PARAMETERS, Helpers};
use super::trace::{Guide, Trace};
use crate::arch::microword::{EXTERNAL_SLOT, POINTER_SLOT, VALUE_SLOT};
use crate::arch::{Tag, Width, Word};
use crate::jit::native::anchors::Anchors;
use crate::jit::native::context::{Context, R0, Slot, WORD_BYTES, slot, slot_offset};
use crate::jit::native::dispatch::{DispatchTable, EntryPoint};
use crate::jit::native::paths::Paths;
use crate::jit::native::profile::Profile;
use crate::jit::native::routes::Routes;
use crate::machine::registers::Register;
use crate::machine::{Hardware, State};

/// Whether a trace is likely to set a register many times. A guided one takes many cells from the heap.
fn is_scratch(trace: &Trace, register: Register) -> bool {
    match register {
        Register::R0 | Register::W3 | Register::MAR | Register::MAR2 | Register::PC => true,
        Register::HP0 | Register::HP1 => trace.guide != Guide::Free,
        _ => false,
    }
}

/// What functions are specialised to. They hold addresses from all of it but `state`, so that must outlive them.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub hardware: &'a Hardware,
    pub table: &'a DispatchTable,
    pub anchors: &'a Anchors,
    pub helpers: &'a Helpers,
    pub marks_pages: bool,
    pub state: &'a State,
}

/// A trace that has branched off, and waits to be translated.
pub struct PendingTrace {
    pub trace: Trace,
    pub block: Block,
    pub is_warm: bool,
}

pub struct Translator<'a> {
    pub hardware: &'a Hardware,
    pub table: &'a DispatchTable,
    pub anchors: &'a Anchors,
    /// What guides an anchor's function. For others it is empty.
    pub routes: &'a Routes,
    pub helpers: &'a Helpers,
    pub marks_pages: bool,
    /// The machine as it is at translation.
    pub state: &'a State,
    pub width: Width,
    pub profile: &'a mut Profile,
    pub paths: &'a mut Paths,
    pub emit: Emitter,
    /// The host addresses of the context and of RAM.
    pub context: Value,
    pub ram: Value,
    /// The function's own entry point, and the block where its first trace starts.
    pub entry: EntryPoint,
    pub head: Block,
    /// The block that every side exit ends in. It takes SP, R0 and the exit's number.
    pub epilogue: Block,
    /// For each table of a branch on R0, the block that makes the branch.
    pub tag_loops: HashMap<u32, Block>,
    pub pending: VecDeque<PendingTrace>,
    /// The instructions that are on some trace of this function.
    pub inlined: HashSet<EntryPoint>,
    /// The steps begun on all traces but the guided ones, and whether any has been translated to its end.
    pub steps: u32,
    pub has_steps: bool,
    /// Whether some trace calls the helper for flags that an earlier function has set.
    pub inherits_flags: bool,
}

impl<'a> Translator<'a> {
    /// Starts a function with its prologue and its epilogue.
    pub fn new(
        target: Target<'a>,
        entry: EntryPoint,
        routes: &'a Routes,
        profile: &'a mut Profile,
        paths: &'a mut Paths,
    ) -> Self {
        let (mut emit, [context, ram, sp, r0]) =
            Emitter::new(FUNCTION_CONVENTION, FUNCTION_PARAMETERS, Some(I32));
        let head = emit.new_block(false);
        let epilogue = emit.new_block(true);
        emit.jump(head, &[sp, r0]);

        emit.block = epilogue;
        let sp = emit.parameter(epilogue, I64);
        let r0 = emit.parameter(epilogue, I32);
        let exit = emit.parameter(epilogue, I32);
        emit.store(sp, context, offset_of!(Context, sp));
        emit.store(r0, context, slot_offset(R0));
        ins!(emit, return_(&[exit]));

        Self {
            hardware: target.hardware,
            table: target.table,
            anchors: target.anchors,
            routes,
            helpers: target.helpers,
            marks_pages: target.marks_pages,
            state: target.state,
            width: target.hardware.width(),
            profile,
            paths,
            emit,
            context,
            ram,
            entry,
            head,
            epilogue,
            tag_loops: HashMap::new(),
            pending: VecDeque::new(),
            inlined: HashSet::new(),
            steps: 0,
            has_steps: false,
            inherits_flags: false,
        }
    }

    /// A micro-address, wrapped round the end of the control store.
    pub fn wrapped(&self, address: u32) -> u32 {
        address & (self.hardware.microcode.store.len() as u32 - 1)
    }

    /// Where a branch on the tag of `word` goes.
    pub fn microword_for(&self, word: Word, table: u32) -> u32 {
        self.wrapped(match self.width.tag(word) {
            Tag::Internal => word,
            Tag::Pointer => table + POINTER_SLOT,
            Tag::External => table + EXTERNAL_SLOT,
            Tag::Integer | Tag::Atom => table + VALUE_SLOT,
        })
    }

    /// What an address in RAM holds at translation.
    pub fn ram_word(&self, address: Word) -> Option<Word> {
        self.state.ram.get(address.wrapping_sub(self.width.ram_base()) as usize).copied()
    }

    /// Loads one of the context's 64-bit fields.
    pub fn field(&mut self, offset: usize) -> Value {
        self.emit.load(I64, self.context, offset)
    }

    /// The value of a slot. A trace loads each slot at most once.
    pub fn get(&mut self, trace: &mut Trace, slot: Slot) -> Val {
        if let Some(val) = trace.slots[slot] {
            return val;
        }
        let val = Val::Dynamic(self.emit.load(I32, self.context, slot_offset(slot)));
        trace.slots[slot] = Some(val);
        val
    }

    /// Sets a register. Unless it is a scratch register, it is stored at once, so that it does not
    /// take up a register of the host for the rest of the trace.
    pub fn assign(&mut self, trace: &mut Trace, register: Register, val: Val) {
        let slot = slot(register);
        trace.set(slot, val);
        if let Val::Dynamic(value) = val
            && trace.is_dirty(slot)
            && !is_scratch(trace, register)
        {
            self.emit.store(value, self.context, slot_offset(slot));
            trace.mark_stored(slot);
        }
    }

    /// The host address of the word that is `words` above SP.
    pub fn stack_address(&mut self, trace: &Trace, words: i64) -> Value {
        self.emit.plus(trace.sp_base, (trace.sp_offset + words) * WORD_BYTES)
    }

    /// Starts another trace where `condition` holds. The present trace goes on where it does not.
    pub fn branch_off(&mut self, condition: Val, trace: Trace, is_warm: bool) -> Option<()> {
        match condition {
            Val::Known(0) => Some(()),
            Val::Known(_) => {
                self.pending.push_back(PendingTrace { trace, block: self.emit.block, is_warm: true });
                None
            }
            Val::Dynamic(condition) => {
                let block = self.emit.fork(condition, !is_warm);
                self.pending.push_back(PendingTrace { trace, block, is_warm });
                Some(())
            }
        }
    }
}
