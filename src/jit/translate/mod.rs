//! Partial evaluation of the microcode. With PC known, a fetch from ROM gives a known IR, and so
//! the decoding of an instruction leaves no code. Nothing here knows what a combinator does.

#[macro_use]
mod emit;
mod alu;
mod flow;
mod memory;
mod stack;
mod step;
mod way;

use std::collections::{HashMap, HashSet, VecDeque};
use std::mem::offset_of;

use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, Function, Type, Value};
use cranelift_codegen::isa::CallConv;

pub use stack::{Pops, refill, spill};

use super::context::{Context, slot_offset};
use super::paths::Paths;
use super::places::{Place, Places};
use crate::arch::Width;
use crate::machine::{Hardware, State};
use emit::{Emitter, signature};
use way::{R0, Way};

/// The most steps that native code takes between two looks at the deadline.
pub const MAX_STEPS: u32 = 160;

const CONVENTION: CallConv = CallConv::Tail;
/// The context, RAM, SP and R0. A function returns the number of an exit.
const PARAMETERS: [Type; 4] = [I64, I64, I64, I32];

/// The code that all functions share.
pub struct Helpers {
    pub host: CallConv,
    pub settle_flags: usize,
    pub spill: usize,
    /// For each of [`Pops`].
    pub refill: [usize; 4],
    pub marks_pages: bool,
}

struct Translator<'a> {
    hardware: &'a Hardware,
    width: Width,
    places: &'a mut Places,
    helpers: &'a Helpers,
    paths: &'a mut Paths,
    emit: Emitter,
    context: Value,
    ram: Value,
    /// The function's own place, and the block that starts there.
    place: Place,
    head: Block,
    way_out: Block,
    /// The block of each table of a branch on R0.
    walks: HashMap<u32, Block>,
    /// Ways that have branched off, each with whether it is often taken.
    waiting: VecDeque<(bool, Way)>,
    /// The instructions that some way has had.
    written: HashSet<Place>,
    steps: u32,
    translated: bool,
    failed: bool,
}

/// The function for the place where a machine is.
pub fn function(
    hardware: &Hardware,
    places: &mut Places,
    helpers: &Helpers,
    paths: &mut Paths,
    state: &State,
) -> Option<Function> {
    let (mut emit, [context, ram, sp, r0]) = Emitter::new(CONVENTION, PARAMETERS, Some(I32));
    let (head, way_out) = (emit.new_block(false), emit.new_block(true));
    emit.jump(head, &[sp, r0]);

    let [sp, r0, number] = [I64, I32, I32].map(|kind| emit.parameter(way_out, kind));
    emit.block = way_out;
    for (value, offset) in [(sp, offset_of!(Context, sp)), (r0, slot_offset(R0))] {
        emit.store(value, context, offset);
    }
    ins!(emit, return_(&[number]));

    let mut way = Way::new(head, state.micro_pc, [I64, I32].map(|kind| emit.parameter(head, kind)));
    if hardware.fetches(state.micro_pc) {
        way.set(step::PC, state.registers.pc().into());
    }
    emit.block = head;
    paths.words = hardware.microcode.store.len();
    let (width, place, (walks, waiting, written, steps, translated, failed)) =
        (hardware.width(), places.of(state)?, Default::default());
    let mut this = Translator {
        hardware,
        width,
        places,
        helpers,
        paths,
        emit,
        context,
        ram,
        place,
        head,
        way_out,
        walks,
        waiting,
        written,
        steps,
        translated,
        failed,
    };
    this.check_deadline(&mut way);
    this.follow(Way { block: this.emit.block, ..way });
    this.finish_waiting();
    (this.translated && !this.failed).then_some(this.emit.function)
}

/// The way in from Rust: it takes the code to call, and the context.
pub fn entry(host: CallConv) -> Function {
    let (mut emit, [code, context]) = Emitter::new(host, [I64; 2], Some(I32));
    let held = [(I64, offset_of!(Context, ram)), (I64, offset_of!(Context, sp)), (I32, slot_offset(R0))];
    let [ram, sp, r0] = held.map(|(kind, offset)| emit.load(kind, context, offset));
    let signature = emit.function.import_signature(signature(CONVENTION, &PARAMETERS, Some(I32)));
    let call = ins!(emit, call_indirect(signature, code, &[context, ram, sp, r0]));
    let exit = emit.function.dfg.first_result(call);
    ins!(emit, return_(&[exit]));
    emit.function
}
