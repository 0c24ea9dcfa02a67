//! Which ways a function follows, and where it jumps to another.

use cranelift_codegen::ir::condcodes::IntCC::*;
use cranelift_codegen::ir::types::{I32, I64};

use super::emit::{Binary, Val};
use super::step::{IR, Next, PC};
use super::way::{R0, Way};
use super::{MAX_STEPS, Translator};
use crate::arch::microword::{EXTERNAL_SLOT, POINTER_SLOT, VALUE_SLOT};
use crate::arch::{Tag, Width};
use crate::jit::context::{INSTRUCTION, LINK, MICRO_PC, REGION};
use crate::jit::paths::Reason;
use crate::jit::places::Place;

/// Once a function has this many steps, its ways end where they can.
const ROOM: u32 = 100;
/// A way this long ends at its next instruction.
const LONG: u32 = MAX_STEPS - 40;

impl Translator<'_> {
    pub(super) fn wrapped(&self, address: u32) -> u32 {
        address & (self.hardware.microcode.store.len() as u32 - 1)
    }

    /// Translates a way until it ends.
    pub(super) fn follow(&mut self, mut way: Way) -> Option<()> {
        self.emit.block = way.block;
        loop {
            let place = self.place_of(&way);
            let is_fetch = self.hardware.fetches(way.at);
            let looped = place.is_some_and(|place| way.passed.contains(&place));
            if looped
                || way.length >= MAX_STEPS
                || is_fetch && place.is_none_or(|place| self.ends_before(place, &way))
            {
                return self.jump(way);
            }
            if let Some(place) = place.filter(|_| is_fetch) {
                self.written.insert(place);
                self.places.cover(place);
            }
            // The words of one instruction are used by the next too, and that is no loop.
            if is_fetch {
                way.passed.retain(|&place| place >= self.hardware.microcode.store.len());
            }
            // A subroutine of the microcode may be passed twice, and then it is the length that ends a loop.
            way.passed.extend(place.filter(|_| is_fetch || way.slots[LINK].is_none()));
            (way.length, self.steps) = (way.length + 1, self.steps + 1);
            let (next, jump) = self.step(&mut way)?;
            self.translated = true;
            match (next, jump) {
                (Next::At(at), Some((taken, target))) => {
                    way.at = self.wrapped(at);
                    let mut jumping = way.clone();
                    jumping.set(PC, target);
                    way = self.either(taken, jumping, way);
                }
                (next, jump) => {
                    if let Some((taken, target)) = jump {
                        let (pc, taken) = (self.get(&mut way, PC), self.emit.value(taken));
                        way.set(
                            PC,
                            Val::Dynamic(ins!(
                                self.emit,
                                select(taken, self.emit.value(target), self.emit.value(pc))
                            )),
                        );
                    }
                    way = self.go(way, next)?;
                }
            }
        }
    }

    /// Functions start where ways join, as far as can be, so that there are few of them.
    fn ends_before(&self, instruction: Place, way: &Way) -> bool {
        let repeats = self.written.contains(&instruction) && self.steps > ROOM / 2;
        let has_enough = self.steps > ROOM || way.length > LONG / 2 || repeats;
        way.length >= LONG || self.steps > 3 * ROOM || has_enough && self.places.is_join(instruction)
    }

    fn place_of(&self, way: &Way) -> Option<Place> {
        self.places.at(way.at, if self.hardware.fetches(way.at) { way.known(PC)? } else { 0 })
    }

    fn go(&mut self, way: Way, next: Next) -> Option<Way> {
        let at = |at| Way { at: self.wrapped(at), ..way.clone() };
        match next {
            Next::At(address) | Next::Computed(Val::Known(address)) => {
                Some(Way { at: self.wrapped(address), ..way })
            }
            Next::Either(truth, yes, no) => Some(self.either(truth, at(yes), at(no))),
            Next::Computed(address) => self.jump_to_microword(way, address),
            Next::OnTag(Val::Known(word), table) => Some(at(match self.width.tag(word) {
                Tag::Internal => word,
                Tag::Pointer => table + POINTER_SLOT,
                Tag::External => table + EXTERNAL_SLOT,
                Tag::Integer | Tag::Atom => table + VALUE_SLOT,
            })),
            Next::OnTag(word, table) if way.slots[R0] == Some(word) => self.on_r0(way, table),
            Next::OnTag(word, table) => self.on_tag(way, word, table, false),
        }
    }

    /// Whether the micro engine has seen a way taken. It does not count branches within microcode.
    fn is_warm(&self, way: &Way) -> bool {
        !self.hardware.fetches(way.at) || self.place_of(way).is_none_or(|place| self.places.is_warm(place))
    }

    /// Goes on with one of two ways, and sees to the other.
    fn either(&mut self, truth: Val, mut yes: Way, mut no: Way) -> Way {
        match truth {
            Val::Known(0) => no,
            Val::Known(_) => yes,
            Val::Dynamic(condition) => {
                let (yes_warm, no_warm) = (self.is_warm(&yes), self.is_warm(&no));
                (yes.block, no.block) =
                    (self.emit.new_block(!yes_warm && no_warm), self.emit.new_block(!no_warm && yes_warm));
                ins!(self.emit, brif(condition, yes.block, &[], no.block, &[]));
                let (first, second) = if yes_warm && !no_warm { (yes, no) } else { (no, yes) };
                self.waiting.push_back((self.is_warm(&second), second));
                self.emit.block = first.block;
                first
            }
        }
    }

    /// Sends a way off if something holds. Returns `None` if that is certain.
    pub(super) fn branch_off(&mut self, truth: Val, mut way: Way, is_warm: bool) -> Option<()> {
        way.block = match truth {
            Val::Known(0) => return Some(()),
            Val::Known(_) => self.emit.block,
            Val::Dynamic(condition) => self.emit.fork(condition, !is_warm),
        };
        self.waiting.push_back((is_warm || truth.known().is_some(), way));
        truth.known().is_none().then_some(())
    }

    pub(super) fn finish_waiting(&mut self) {
        while let Some((is_warm, way)) = self.waiting.pop_front() {
            self.emit.block = way.block;
            // Within an instruction there is nowhere to jump to, as another function would not know IR.
            let within = !self.hardware.fetches(way.at)
                && way.known(IR).is_some()
                && self.hardware.serves_instruction(way.at);
            if is_warm && self.steps < 3 * ROOM || within && self.steps < 8 * ROOM {
                self.follow(way)
            } else {
                self.jump(way)
            };
        }
    }

    /// Branch A. The walk down a spine is a loop within each function that needs it.
    fn on_r0(&mut self, mut way: Way, table: u32) -> Option<Way> {
        // A redex of a value ends at once, and then it is known where it returns to.
        if way.pushed.last().is_some_and(|(top, _)| *top == self.width.null().into()) {
            let r0 = self.get(&mut way, R0);
            let is_integer = self.emit.compare(UnsignedLessThan, r0, self.width.integers());
            self.branch_off(is_integer, Way { at: self.wrapped(table + VALUE_SLOT), ..way.clone() }, true)?;
        }
        let values = self.settle(&mut way, &[]);
        if let Some(&block) = self.walks.get(&table) {
            self.emit.jump(block, &values);
            return None;
        }
        let block = self.emit.warm_block();
        self.walks.insert(table, block);
        self.emit.jump(block, &values);
        let values @ [_, r0] = [I64, I32].map(|kind| self.emit.parameter(block, kind));
        self.emit.block = block;
        self.on_tag(Way::new(block, table, values), Val::Dynamic(r0), table, true)
    }

    /// Returns the way of a pointer. A walk that starts here looks at the deadline on that way.
    fn on_tag(&mut self, way: Way, word: Val, table: u32, is_walk: bool) -> Option<Way> {
        let [value, mut pointer, external] = [VALUE_SLOT, POINTER_SLOT, EXTERNAL_SLOT]
            .map(|slot| Way { at: self.wrapped(table + slot), ..way.clone() });
        let is_pointer = self.emit.compare(UnsignedGreaterThanOrEqual, word, self.width.sign());
        let is_pointer = self.emit.value(is_pointer);
        pointer.block = self.emit.fork(is_pointer, false);

        let is_internal = self.has_tag(word, 4);
        let is_internal = self.emit.value(is_internal);
        let internal = self.emit.fork(is_internal, false);
        let is_external = self.emit.compare(UnsignedGreaterThanOrEqual, word, self.width.external_base());
        let is_external = self.emit.value(is_external);
        let blocks = (self.emit.fork(is_external, false), self.emit.block);
        for (block, mut arm) in [(blocks.0, external), (blocks.1, value)] {
            (arm.block, self.emit.block) = (block, block);
            match is_walk {
                true => {
                    self.check_deadline(&mut arm);
                    self.follow_briefly(arm);
                }
                false => self.waiting.push_back((true, arm)),
            }
        }
        self.emit.block = internal;
        self.jump_to_microword::<()>(way, word);

        self.emit.block = pointer.block;
        if is_walk {
            self.check_deadline(&mut pointer);
        }
        Some(pointer)
    }

    /// The ends of a walk are a few steps each, and every function has its own, to be predicted by.
    fn follow_briefly(&mut self, way: Way) {
        self.follow(Way { block: self.emit.block, length: MAX_STEPS - 4, ..way });
    }

    fn jump_to_microword<T>(&mut self, mut way: Way, address: Val) -> Option<T> {
        let values = self.settle(&mut way, &[]);
        let address = self.emit.binary(Binary::And, address, self.wrapped(u32::MAX));
        way.set(MICRO_PC, address);
        let (table, address) = (self.emit.long(self.places.slot(0)), self.emit.value(address));
        let slot = self.emit.element(table, address, size_of::<usize>());
        self.jump_through(&way, slot, values);
        None
    }

    /// Ends a way by going to the function of its place.
    fn jump<T>(&mut self, mut way: Way) -> Option<T> {
        let (is_fetch, place) = (self.hardware.fetches(way.at), self.place_of(&way));
        // A fetch that cannot fail overwrites these, even if it is the micro engine that takes it.
        let unchecked = way.known(PC).is_some_and(|pc| self.hardware.rom.marks_at(self.width, pc).1 == 0);
        let kept: &[_] = if !is_fetch {
            &[]
        } else if unchecked && place.is_some() {
            &[PC, IR, INSTRUCTION, REGION]
        } else {
            &[PC]
        };
        let values = self.settle(&mut way, kept);
        let slot = match (place, self.places.table(way.at)) {
            (Some(place), _) if place == self.place => {
                self.emit.jump(self.head, &values);
                return None;
            }
            (Some(place), _) => self.emit.long(self.places.slot(place)),
            (None, Some(table)) if way.known(PC).is_none() => {
                let pc = self.get(&mut way, PC);
                let pc = self.emit.value(pc);
                let index =
                    if self.width == Width::W32 { ins!(self.emit, rotl(pc, self.emit.long(4))) } else { pc };
                let beyond =
                    self.emit.compare(UnsignedGreaterThanOrEqual, Val::Dynamic(index), self.places.addresses);
                self.exit_if(&way, beyond, Reason::Step)?;
                let table = self.emit.long(self.places.slot(table));
                self.emit.element(table, index, size_of::<usize>())
            }
            (None, _) => return self.give_up(&way),
        };
        self.jump_through(&way, slot, values);
        None
    }
}
