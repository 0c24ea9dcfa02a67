//! The machine as native code has it, and the way there and back.

use std::mem::offset_of;

use super::paths::Exit;
use super::translate::MAX_STEPS;
use crate::arch::isa::Operation;
use crate::arch::{Field, Width, Word};
use crate::machine::alu::{self, Flags};
use crate::machine::registers::Register;
use crate::machine::{Machine, State};

/// A word of [`Context::slots`]: a register by its number, or one of those below.
pub type Slot = usize;
pub const LINK: Slot = 30;
pub const MICRO_PC: Slot = 31;
pub const INSTRUCTION: Slot = 32;
pub const REGION: Slot = 33;
/// The flags are worked out only when they are wanted, from the last operation and its operands.
pub const FLAG_KIND: Slot = 34;
pub const FLAG_A: Slot = 35;
pub const FLAG_B: Slot = 36;
/// And M from the last word read from the stack.
pub const LAST_READ: Slot = 37;
pub const SLOTS: usize = 38;

/// The kind of flags that are in FLAG_A as they are. An operation's is 2 + twice its number, plus
/// the carry that went into it.
pub const PLAIN_FLAGS: Word = 0;
pub const MAX_COUNTERS: usize = 1 << 15;

/// The window has room for the largest chip above the place where SP starts, and for this many
/// pushes below it and pops from RAM above it.
const SLACK: usize = 1 << 13;
const WINDOW: usize = (1 << 15) + 2 * SLACK;
pub const WORD_BYTES: i64 = size_of::<Word>() as i64;

/// Native code keeps the chip's words in a window on the stack, and SP as an address in that. So do
/// the fields here that are stack addresses.
#[repr(C)]
pub struct Context {
    /// A push at or below this address, or a read above `floor`, needs the stack unit's attention.
    pub push_guard: i64,
    /// The oldest word on the chip.
    pub floor: i64,
    /// The cycles until the deadline. No path starts without some.
    pub budget: i64,
    pub slots: [Word; SLOTS],
    /// SP at the start and at the end, and the word that a helper is called for.
    pub sp: i64,
    /// The lowest SP that `max_depth` accounts for.
    pub deepest: i64,
    /// From this SP a path might reach LIMIT or the window's end, so the budget is then withheld.
    pub danger: i64,
    pub withheld: i64,
    /// The last word that can be read: BASE, or the window's other end.
    pub ceiling: i64,
    /// What turns an address in the window into that of its home in the host's memory, and into four
    /// times its address in the machine.
    pub to_home: i64,
    pub to_machine: i64,
    pub overflows: u64,
    pub underflows: u64,
    pub read_misses: u64,
    pub ram: usize,
    pub touched: usize,
    /// How often each path has run.
    pub counters: [u64; MAX_COUNTERS],
}

pub const fn slot_offset(slot: Slot) -> usize {
    offset_of!(Context, slots) + slot * size_of::<Word>()
}

/// The context, and the window that it points into.
pub struct Frame {
    pub context: Box<Context>,
    window: Vec<Word>,
    deadline: u64,
}

impl Frame {
    pub fn new() -> Self {
        let (slots, counters) = ([0; SLOTS], [0; MAX_COUNTERS]);
        let [push_guard, floor, budget, sp, deepest, danger, withheld, ceiling, to_home, to_machine] =
            [0; 10];
        let ([overflows, underflows, read_misses], [ram, touched]) = ([0; 3], [0; 2]);
        #[rustfmt::skip]
        let context = Box::new(Context {
            push_guard, floor, budget, slots, sp, deepest, danger, withheld, ceiling, to_home, to_machine,
            overflows, underflows, read_misses, ram, touched, counters,
        });
        Self { context, window: vec![0; WINDOW], deadline: 0 }
    }

    /// Whether the stack lies in RAM, with room for any one path. Native code relies on that.
    pub fn can_take(machine: &Machine) -> bool {
        let (state, base) = (&machine.state, i64::from(machine.width().ram_base()));
        let [sp, top, limit] = stack_registers(state);
        limit >= base
            && sp > limit + i64::from(MAX_STEPS)
            && sp + i64::from(state.chip.held) <= top
            && top < base + state.ram.len() as i64
    }

    pub fn load(&mut self, machine: &mut Machine, deadline: u64) {
        let (width, size, state, context) =
            (machine.width(), machine.hardware.dimensions.stack, &mut machine.state, &mut *self.context);
        Register::all()
            .for_each(|register| context.slots[usize::from(register.0)] = state.registers[register]);
        let last_read = if state.flags.contains(Flags::M) { width.null() } else { 0 };
        let others = [
            state.link,
            state.micro_pc,
            state.instruction,
            state.region,
            PLAIN_FLAGS,
            state.flags.bits().into(),
            0,
            last_read,
        ];
        context.slots[LINK..].copy_from_slice(&others);
        (self.deadline, context.budget, context.withheld) = (deadline, (deadline - state.clock) as i64, 0);
        (context.overflows, context.underflows, context.read_misses) = (0, 0, 0);
        (context.ram, context.touched) =
            (state.ram.as_mut_ptr() as usize, state.touched.0.as_mut_ptr() as usize);

        let ([sp, top, limit], held) = (stack_registers(state), state.chip.held as usize);
        for below in 1..=held {
            self.window[SLACK + below] = *state.chip.word(sp as Word + below as Word);
        }
        context.sp = self.window.as_mut_ptr() as i64 + SLACK as i64 * WORD_BYTES;
        context.to_machine = sp * WORD_BYTES - context.sp;
        context.to_home = context.to_machine + context.ram as i64 - i64::from(width.ram_base()) * WORD_BYTES;
        let to_machine = context.to_machine;
        let in_window = |address: i64| address * WORD_BYTES - to_machine;
        context.floor = in_window(sp + held as i64);
        context.deepest = in_window(top - i64::from(state.counters.max_depth));
        context.danger = in_window(limit.max(sp - SLACK as i64) + i64::from(MAX_STEPS) + 1);
        context.ceiling = in_window(top.min(sp + (WINDOW - SLACK) as i64 - 1));
        context.push_guard =
            (context.floor - i64::from(size) * WORD_BYTES).max(context.deepest).max(context.danger);
    }

    pub fn store(&mut self, exit: &Exit, machine: &mut Machine) {
        let (width, state, context) = (machine.width(), &mut machine.state, &mut *self.context);
        exit.path.add_to(state, context.slots[REGION] as usize * machine.hardware.microcode.store.len(), 1);
        exit.constants.iter().for_each(|&(slot, word)| context.slots[slot] = word);
        Register::all()
            .for_each(|register| state.registers[register] = context.slots[usize::from(register.0)]);
        [state.link, state.micro_pc, state.instruction, state.region] =
            [LINK, MICRO_PC, INSTRUCTION, REGION].map(|slot| context.slots[slot]);
        state.flags = context.flags(width);
        state.flags.set(Flags::M, context.slots[LAST_READ] == width.null());
        state.clock = self.deadline.wrapping_sub((context.budget + context.withheld) as u64)
            + u64::from(exit.path.cycles);

        let top = context.sp + exit.sp_offset * WORD_BYTES;
        let [sp, floor, deepest] =
            [top, context.floor, context.deepest].map(|it| (it + context.to_machine) / WORD_BYTES);
        (state.registers[Register::SP], state.chip.held) = (sp as Word, (floor - sp) as u32);
        let first = ((top - self.window.as_ptr() as i64) / WORD_BYTES) as usize;
        for below in 1..=state.chip.held {
            *state.chip.word(sp as Word + below) = self.window[first + below as usize];
        }
        let counters = &mut state.counters;
        counters.max_depth = (i64::from(state.registers[Register::BASE]) - deepest) as u32;
        counters.overflows += context.overflows;
        counters.underflows += context.underflows;
        counters.read_misses += context.read_misses;
    }
}

fn stack_registers(state: &State) -> [i64; 3] {
    [Register::SP, Register::BASE, Register::LIMIT].map(|register| i64::from(state.registers[register]))
}

impl Context {
    /// C, V, Z and N.
    pub fn flags(&self, width: Width) -> Flags {
        let [kind, a, b] = [FLAG_KIND, FLAG_A, FLAG_B].map(|slot| self.slots[slot]);
        match (kind / 2).checked_sub(1) {
            Some(operation) => {
                alu::operate(
                    width,
                    Operation::from_bits(operation),
                    a,
                    b,
                    Flags::from_bits_retain(kind as u8 % 2),
                )
                .1
            }
            None => Flags::from_bits_truncate(a as u8),
        }
    }
}
