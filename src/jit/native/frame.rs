//! Copies the machine's state into the context before native code runs, and back afterwards.

use super::context::{
    Context, FLAG_A, FLAG_B, FLAG_KIND, INSTRUCTION, LAST_READ, LINK, MICRO_PC, PLAIN_FLAGS, REGION,
    WORD_BYTES, slot,
};
use super::paths::SideExit;
use crate::arch::Word;
use crate::machine::alu::Flags;
use crate::machine::registers::Register;
use crate::machine::{Machine, State};

/// SP starts this many words into the window, which leaves room for as many pushes.
const SLACK: usize = 1 << 13;
/// Above SP there is room for the largest chip, and then for `SLACK` words popped from RAM.
const WINDOW: usize = SLACK + (1 << 15) + SLACK;
/// This many of the chip's newest words are copied to the window on entry, and the rest when read.
const COPIED_WORDS: u32 = 2;

/// The context, and the window that it points into.
pub struct Frame {
    pub context: Box<Context>,
    window: Vec<Word>,
}

/// The stack unit's registers, wide enough that sums of them cannot overflow.
struct Stack {
    sp: i64,
    base: i64,
    /// LIMIT, or the start of RAM if that is higher.
    limit: i64,
}

impl Stack {
    fn of(machine: &Machine) -> Self {
        let state = &machine.state;
        Self {
            sp: state.registers[Register::SP].into(),
            base: state.registers[Register::BASE].into(),
            limit: state.registers[Register::LIMIT].max(machine.width().ram_base()).into(),
        }
    }
}

impl Frame {
    pub fn new(context: Box<Context>) -> Self {
        Self { context, window: vec![0; WINDOW] }
    }

    /// Whether the stack lies in RAM and within its limit. Native code relies on both.
    pub fn can_load(machine: &Machine) -> bool {
        let state = &machine.state;
        let ram_base = i64::from(machine.width().ram_base());
        let stack = Stack::of(machine);
        stack.sp + 1 >= stack.limit
            && stack.sp + i64::from(state.chip.held) <= stack.base
            && stack.base < ram_base + state.ram.len() as i64
    }

    pub fn load(&mut self, machine: &mut Machine, deadline: u64) {
        let mark = machine.width().null();
        let state = &mut machine.state;
        let context = &mut *self.context;
        for register in Register::all() {
            context.slots[slot(register)] = state.registers[register];
        }
        context.slots[LINK] = state.link;
        context.slots[MICRO_PC] = state.micro_pc;
        context.slots[INSTRUCTION] = state.instruction;
        context.slots[REGION] = state.region;
        context.slots[FLAG_KIND] = PLAIN_FLAGS;
        context.slots[FLAG_A] = state.flags.bits().into();
        context.slots[FLAG_B] = 0;
        context.slots[LAST_READ] = if state.flags.contains(Flags::M) { mark } else { 0 };
        context.ram = state.ram.as_mut_ptr() as usize;
        context.touched = state.touched.0.as_mut_ptr() as usize;
        context.budget = (deadline - state.clock) as i64;
        context.deadline = deadline;
        self.load_stack(machine);
    }

    fn load_stack(&mut self, machine: &mut Machine) {
        let ram_base = i64::from(machine.width().ram_base());
        let chip_words = i64::from(machine.hardware.dimensions.stack);
        let Stack { sp, base, limit } = Stack::of(machine);
        let state = &mut machine.state;
        let copied = state.chip.held.min(COPIED_WORDS);
        for depth in 1..copied + 1 {
            self.window[SLACK + depth as usize] = *state.chip.word(sp as Word + depth);
        }

        let context = &mut *self.context;
        context.sp = self.window.as_mut_ptr() as i64 + SLACK as i64 * WORD_BYTES;
        let to_machine = sp * WORD_BYTES - context.sp;
        let in_window = |address: i64| address * WORD_BYTES - to_machine;
        context.to_machine = to_machine;
        context.to_home = to_machine + context.ram as i64 - ram_base * WORD_BYTES;
        context.ring = state.chip.ring.as_ptr() as usize;
        context.ring_mask = size_of_val(&state.chip.ring[..]) - 1;
        context.read_guard = in_window(sp + i64::from(copied));
        context.floor = in_window(sp + i64::from(state.chip.held));
        context.deepest = in_window(base - i64::from(state.counters.max_depth));
        context.bottom = in_window(sp - SLACK as i64);
        context.limit = in_window(limit - 1).max(context.bottom);
        context.ceiling = in_window(base.min(sp + (WINDOW - SLACK) as i64 - 1));
        let chip_full = context.floor - chip_words * WORD_BYTES;
        context.push_guard = chip_full.max(context.deepest).max(context.limit);
        context.overflows = 0;
        context.underflows = 0;
        context.read_misses = 0;
    }

    pub fn store(&mut self, exit: &SideExit, machine: &mut Machine) {
        let width = machine.width();
        let state = &mut machine.state;
        let context = &mut *self.context;
        // The path counts in the region where it began, which a constant may be about to replace.
        let row = context.slots[REGION] as usize * machine.hardware.microcode.store.len();
        exit.path.add_to(state, row, 1);
        for &(slot, word) in &exit.constants {
            context.slots[slot] = word;
        }

        for register in Register::all() {
            state.registers[register] = context.slots[slot(register)];
        }
        state.link = context.slots[LINK];
        state.micro_pc = context.slots[MICRO_PC];
        state.instruction = context.slots[INSTRUCTION];
        state.region = context.slots[REGION];
        state.flags = context.flags(width);
        state.flags.set(Flags::M, context.slots[LAST_READ] == width.null());
        state.clock = context.clock(exit.path.cycles);
        self.store_stack(exit, state);
    }

    fn store_stack(&self, exit: &SideExit, state: &mut State) {
        let context = &*self.context;
        let in_machine = |address: i64| (address + context.to_machine) / WORD_BYTES;
        let host_sp = context.sp + exit.sp_offset * WORD_BYTES;
        let sp = in_machine(host_sp);
        state.registers[Register::SP] = sp as Word;
        state.chip.held = (in_machine(context.floor) - sp) as u32;
        let sp_index = ((host_sp - self.window.as_ptr() as i64) / WORD_BYTES) as usize;
        let in_window = (in_machine(context.read_guard) - sp) as u32;
        for depth in 1..in_window + 1 {
            *state.chip.word(sp as Word + depth) = self.window[sp_index + depth as usize];
        }

        let base = i64::from(state.registers[Register::BASE]);
        state.counters.max_depth = (base - in_machine(context.deepest)) as u32;
        state.counters.overflows += context.overflows;
        state.counters.underflows += context.underflows;
        state.counters.read_misses += context.read_misses;
    }
}
