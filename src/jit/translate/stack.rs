//! The stack unit. A push or a pop compares SP with one guard, and past that calls a helper.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC::{self, *};
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Function, Value};
use cranelift_codegen::isa::CallConv;

use super::Translator;
use super::emit::{Emitter, TRUSTED, Val};
use super::memory::mark_page;
use super::way::Way;
use crate::jit::context::{Context, WORD_BYTES};
use crate::jit::paths::Reason;
use crate::machine::Hardware;

/// Helpers keep all of the host's registers, so that the code around a call pays nothing for it.
const HELPER: CallConv = CallConv::PreserveAll;

/// When a read of the stack also pops it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pops {
    Never,
    Always,
    UnlessMark,
    /// On any other word the step is not taken at all.
    OnlyMark,
}

impl Pops {
    pub const ALL: [Self; 4] = [Self::Never, Self::Always, Self::UnlessMark, Self::OnlyMark];
}

/// Sets the guard for pushes from a new floor.
fn set_floor(emit: &mut Emitter, hardware: &Hardware, context: Value, floor: Value) {
    emit.store(floor, context, offset_of!(Context, floor));
    let full = emit.plus(floor, -i64::from(hardware.dimensions.stack) * WORD_BYTES);
    let guard = [offset_of!(Context, deepest), offset_of!(Context, danger)]
        .into_iter()
        .fold(full, |guard, offset| ins!(emit, smax(guard, emit.load(I64, context, offset))));
    emit.store(guard, context, offset_of!(Context, push_guard));
}

fn home_of(emit: &mut Emitter, context: Value, word: Value) -> Value {
    ins!(emit, iadd(word, emit.load(I64, context, offset_of!(Context, to_home))))
}

/// The helper for a word that has just been pushed.
pub fn spill(hardware: &Hardware, marks_pages: bool) -> Function {
    let (mut emit, [context]) = Emitter::new(HELPER, [I64], None);
    let pushed = emit.load(I64, context, offset_of!(Context, sp));
    let deepest = ins!(
        emit,
        smin(emit.load(I64, context, offset_of!(Context, deepest)), emit.plus(pushed, -WORD_BYTES))
    );
    emit.store(deepest, context, offset_of!(Context, deepest));
    let near =
        ins!(emit, icmp(SignedLessThanOrEqual, pushed, emit.load(I64, context, offset_of!(Context, danger))));
    emit.rarely(near, |emit| {
        let (budget, none) = (emit.load(I64, context, offset_of!(Context, budget)), emit.long(0));
        let withheld = ins!(emit, iadd(budget, emit.load(I64, context, offset_of!(Context, withheld))));
        emit.store(withheld, context, offset_of!(Context, withheld));
        emit.store(none, context, offset_of!(Context, budget));
    });
    let floor = emit.load(I64, context, offset_of!(Context, floor));
    let has_room = ins!(
        emit,
        icmp(NotEqual, floor, emit.plus(pushed, i64::from(hardware.dimensions.stack) * WORD_BYTES))
    );
    let roomy = emit.fork(has_room, false);

    let (oldest, home) = (emit.load(I32, floor, 0), home_of(&mut emit, context, floor));
    emit.store(oldest, home, 0);
    if marks_pages {
        let bytes = ins!(emit, isub(home, emit.load(I64, context, offset_of!(Context, ram))));
        let index = ins!(emit, ushr(bytes, emit.long(WORD_BYTES.ilog2().into())));
        mark_page(&mut emit, context, index);
    }
    emit.increase(context, offset_of!(Context, overflows), 1);
    emit.increase(context, offset_of!(Context, budget), -i64::from(hardware.dimensions.latency));
    let lower = emit.plus(floor, -WORD_BYTES);
    for (block, floor) in [(emit.block, lower), (roomy, floor)] {
        emit.block = block;
        set_floor(&mut emit, hardware, context, floor);
        ins!(emit, return_(&[]));
    }
    emit.function
}

/// The helper for a read of an empty chip. It brings the word from its home into the window.
pub fn refill(hardware: &Hardware, pops: Pops) -> Function {
    let (mut emit, [context]) = Emitter::new(HELPER, [I64], None);
    let wanted = emit.load(I64, context, offset_of!(Context, sp));
    let home = home_of(&mut emit, context, wanted);
    let word = emit.load(I32, home, 0);
    emit.store(word, wanted, 0);
    let is_mark = ins!(emit, icmp(Equal, word, emit.value(hardware.width().null().into())));
    let on_mark = emit.fork(is_mark, false);
    for (block, is_mark) in [(emit.block, false), (on_mark, true)] {
        emit.block = block;
        let popped = match (pops, is_mark) {
            (Pops::OnlyMark, false) => None,
            (Pops::Never, _) | (Pops::UnlessMark, true) => Some(false),
            _ => Some(true),
        };
        if let Some(popped) = popped {
            emit.increase(
                context,
                if popped { offset_of!(Context, underflows) } else { offset_of!(Context, read_misses) },
                1,
            );
            emit.increase(context, offset_of!(Context, budget), 1 - i64::from(hardware.dimensions.latency));
        }
        if popped == Some(true) {
            set_floor(&mut emit, hardware, context, wanted);
        }
        ins!(emit, return_(&[]));
    }
    emit.function
}

impl Translator<'_> {
    /// SP as the machine has it.
    pub(super) fn stack_pointer(&mut self, way: &Way) -> Val {
        let bytes = ins!(
            self.emit,
            iadd(self.sp(way, 0), self.emit.load(I64, self.context, offset_of!(Context, to_machine)))
        );
        let words = ins!(self.emit, ushr(bytes, self.emit.long(WORD_BYTES.ilog2().into())));
        Val::Dynamic(ins!(self.emit, ireduce(I32, words)))
    }

    /// If an address is past a guard, calls a helper for it, after whatever else has to be done first.
    fn guarded(
        &mut self,
        word: Value,
        (relation, guard): (IntCC, usize),
        helper: usize,
        first: impl FnOnce(&mut Self),
    ) {
        let past = ins!(self.emit, icmp(relation, word, self.emit.load(I64, self.context, guard)));
        let rare = self.emit.fork(past, true);
        let after = std::mem::replace(&mut self.emit.block, rare);
        first(self);
        self.emit.store(word, self.context, offset_of!(Context, sp));
        self.emit.call(HELPER, helper, &[self.context]);
        self.emit.jump(after, &[]);
        self.emit.block = after;
    }

    pub(super) fn push(&mut self, way: &mut Way, val: Val) {
        let (value, offset) = (self.emit.value(val), way.sp.1 * WORD_BYTES);
        ins!(self.emit, store(TRUSTED, value, way.sp.0, offset as i32));
        let word = self.sp(way, 0);
        self.guarded(
            word,
            (SignedLessThanOrEqual, offset_of!(Context, push_guard)),
            self.helpers.spill,
            |_| {},
        );
        way.sp.1 -= 1;
        way.pushed.push((val, 0));
        way.pushed.iter_mut().rev().zip(0..).for_each(|((_, buried), above)| *buried = above.max(*buried));
    }

    /// The top of the stack. It stays there until [`Way::drop_top`].
    pub(super) fn top(&mut self, way: &Way, pops: Pops) -> Val {
        let pushed = way.pushed.last().copied();
        if let Some((val, _)) = pushed.filter(|(_, buried)| *buried < self.hardware.dimensions.stack) {
            return val;
        }
        let word = self.sp(way, 1);
        self.guarded(
            word,
            (SignedGreaterThan, offset_of!(Context, floor)),
            self.helpers.refill[pops as usize],
            |this| {
                let beyond = ins!(
                    this.emit,
                    icmp(
                        SignedGreaterThan,
                        word,
                        this.emit.load(I64, this.context, offset_of!(Context, ceiling))
                    )
                );
                this.exit_if(way, Val::Dynamic(beyond), Reason::Step);
            },
        );
        let offset = (way.sp.1 + 1) * WORD_BYTES;
        pushed.map_or_else(
            || Val::Dynamic(ins!(self.emit, load(I32, TRUSTED, way.sp.0, offset as i32))),
            |(val, _)| val,
        )
    }
}

impl Way {
    pub(super) fn drop_top(&mut self) {
        self.sp.1 += 1;
        self.pushed.pop();
    }
}
