//! From blocks of instructions to assembly text.

mod allocate;
mod data;
mod emit;
mod export;
mod flow;
mod interference;
mod liveness;
mod optimise;
mod spill;
mod text;

pub use data::data;
pub use export::combinator;
pub use text::Names;

use self::text::Text;
use super::code::{Callee, Code, Op, Operand};
use super::convention::{FRAME_REGISTER, RegisterSet, first_registers};
use super::tree::{Constant, Unit};
use crate::asm::{Area, Section};

/// What is known of the program around a function.
pub struct Context<'a> {
    pub unit: &'a Unit,
    pub names: &'a Names,
    /// The registers that the allocator may hand out.
    pub free: RegisterSet,
    /// The registers that each function changes, if it has been compiled.
    pub changes: &'a [Option<RegisterSet>],
    /// Whether LIMIT is known to be above the static data.
    pub has_limit: bool,
}

impl Context<'_> {
    fn changed_by(&self, callee: Callee, arguments: usize) -> RegisterSet {
        let own = match callee {
            Callee::Routine(routine) => Some(routine.changes),
            Callee::Function(Operand::Constant(Constant { global: Some(global), offset: 0 })) => {
                self.changes[global]
            }
            Callee::Function(_) => None,
        };
        own.unwrap_or(self.free) | first_registers(arguments)
    }
}

pub struct Compiled {
    pub section: Section,
    pub changes: RegisterSet,
}

pub use optimise::optimise;

/// Compiles an optimised function.
pub fn function(mut code: Code, global: usize, context: &Context) -> Compiled {
    allocate::allocate(&mut code, context);
    let mut changes = if code.frame_words > 0 { 1 << FRAME_REGISTER } else { 0 };
    for &block in &code.order {
        for instruction in &mut code.blocks[block].instructions {
            match &instruction.op {
                Op::Call { callee, arguments, .. } => changes |= context.changed_by(*callee, arguments.len()),
                Op::Return(results) => changes |= first_registers(results.len()),
                _ => {}
            }
            changes |= instruction.op.results().iter().fold(0, |set, register| set | 1 << register);
        }
    }
    let mut text = Text::for_global(context.unit, context.names, global);
    emit::emit(code, context, &mut text);
    Compiled { section: text.into_section(Area::Rom), changes: changes & context.free }
}
