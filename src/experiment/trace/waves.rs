//! The datapath's signals as a value change dump. Registers change at the rising edge that ends a
//! step, and wires that carry nothing yet are `x`.

use std::io::{self, Write};

use vcd::{IdCode, TimescaleUnit, Value, Writer};

use super::Recorder;
use crate::arch::microword::{BBus, Vector};
use crate::machine::alu::Flags;
use crate::machine::registers::Register;
use crate::machine::{Step, View};
use crate::system::System;

struct Signal {
    code: IdCode,
    bits: u32,
    /// What was last written, if anything was.
    value: Option<Option<u64>>,
}

pub struct Waves<'a> {
    writer: Writer<&'a mut dyn Write>,
    /// In picoseconds.
    half_period: u64,
    /// The clock and the cycle; then the buses; then the registers.
    signals: Vec<Signal>,
    /// The registers' values since the last step.
    held: Vec<u64>,
    end: u64,
}

/// A name, a width in bits, and a value unless the wires carry none.
type Sample = (&'static str, u32, Option<u64>);
const CLOCK: [(&str, u32); 2] = [("clk", 1), ("cycle", 64)];

/// The buses and control signals in one of the cycles of a step.
fn buses(step: &Step, tick: u32, view: View) -> [Sample; 15] {
    let (microcode, bits, word) =
        (&view.hardware.microcode, view.hardware.width().bits(), view.hardware.word(step.at));
    let (done, is_last) = (step.cancelled.is_none(), tick + 1 >= step.cycles);
    let interrupted = matches!(step.cancelled, Some(Vector::Heap | Vector::Stack));
    // An overflow writes first, and pushes in its last cycle. A word that is read comes in the last.
    let spills = step.spill.is_some() && !(word.push && is_last);
    let reads = done && word.b == BBus::Memory || spills && !word.push;
    let writes = done && word.writes_memory() || spills && word.push;
    let (has_data, decided) = (!reads || is_last, !word.reads_stack() || is_last);
    let reduces = microcode.note(step.at).is_some_and(|note| note.category.is_some());
    let bus = |word: u32, is_driven: bool| is_driven.then_some(word.into());
    let flag = |on: bool| Some(on.into());
    [
        ("micro_pc", microcode.store.len().ilog2(), Some(step.at.into())),
        ("microword", microcode.word_bits(), Some(microcode.store[step.at as usize])),
        ("reduction_mode", 1, flag(reduces)),
        ("a_bus", bits, bus(step.a, !interrupted)),
        ("b_bus", bits, bus(step.b, has_data && !interrupted)),
        ("result_bus", bits, bus(step.result, has_data && done)),
        ("address_bus", bits, bus(step.spill.map_or(step.address, |spill| spill.address), reads || writes)),
        ("memory_read", 1, flag(reads)),
        ("memory_write", 1, flag(writes)),
        ("push", 1, flag(done && word.push)),
        ("pop", 1, flag(done && word.b == BBus::Pop).filter(|_| decided)),
        ("spill", 1, flag(spills)),
        ("stall", 1, flag(tick < step.stall)),
        ("fetch", 1, flag(word.fetches())),
        ("cancelled", 1, flag(!done).filter(|_| decided)),
    ]
}

fn registers(view: View) -> impl Iterator<Item = u64> {
    let state = view.state;
    (Register::all().map(|register| state.registers[register].into()))
        .chain(Flags::all().into_iter().map(|flag| state.flags.contains(flag).into()))
        .chain([state.chip.held.into(), state.io.leds.into()])
}

impl<'a> Waves<'a> {
    pub fn new(system: &System, out: &'a mut dyn Write) -> io::Result<Self> {
        let (view, bits, mut writer) = (system.view(), system.settings.width().bits(), Writer::new(out));
        writer.version(concat!("rbeth ", env!("CARGO_PKG_VERSION")))?;
        writer.timescale(1, TimescaleUnit::PS)?;
        writer.add_module("rbeth")?;
        let wires =
            CLOCK.into_iter().chain(buses(&Step::default(), 0, view).map(|(name, bits, _)| (name, bits)));
        let declared =
            (wires.map(|(name, bits)| (name.to_owned(), bits)))
                .chain(Register::all().map(|register| {
                    (register.name().into(), if register == Register::IR { 16 } else { bits })
                }))
                .chain(Flags::all().iter_names().map(|(name, _)| (format!("flag_{name}"), 1)))
                .chain([("on_chip".into(), 16), ("leds".into(), bits)]);
        let signal = |(name, bits): (String, u32)| {
            Ok(Signal { code: writer.add_wire(bits, &name)?, bits, value: None })
        };
        let signals = declared.map(signal).collect::<io::Result<_>>()?;
        writer.upscope()?;
        writer.enddefinitions()?;
        let half_period = (500_000.0 / system.settings.clock_mhz).round() as u64;
        Ok(Self { writer, half_period, signals, held: registers(view).collect(), end: 0 })
    }

    fn set(&mut self, first: usize, values: impl IntoIterator<Item = Option<u64>>) -> io::Result<()> {
        for (signal, value) in self.signals[first..].iter_mut().zip(values) {
            let bit = |bit: u32| value.map_or(Value::X, |value| Value::from(value >> bit & 1 == 1));
            match signal.bits {
                _ if signal.value.replace(value) == Some(value) => {}
                1 => self.writer.change_scalar(signal.code, bit(0))?,
                _ => self
                    .writer
                    .change_vector(signal.code, (0..=value.unwrap_or(1).max(1).ilog2()).rev().map(bit))?,
            }
        }
        Ok(())
    }

    fn edge(&mut self, half_cycles: u64) -> io::Result<()> {
        let time = half_cycles
            .checked_mul(self.half_period)
            .ok_or_else(|| io::Error::other("VCD's time has run out; raise --clock-mhz"))?;
        self.writer.timestamp(time)?;
        self.set(0, [Some(half_cycles.is_multiple_of(2).into())])
    }

    fn show_registers(&mut self) -> io::Result<()> {
        self.set(self.signals.len() - self.held.len(), self.held.clone().into_iter().map(Some))
    }
}

impl Recorder for Waves<'_> {
    fn record(&mut self, start: Option<u64>, step: &Step, view: View) -> io::Result<()> {
        for (tick, cycle) in (0..step.cycles).zip(start.into_iter().flat_map(|start| start..)) {
            self.edge(2 * cycle)?;
            self.set(1, [Some(cycle)].into_iter().chain(buses(step, tick, view).map(|(.., value)| value)))?;
            if tick == 0 {
                self.show_registers()?;
            }
            self.edge(2 * cycle + 1)?;
            self.end = cycle + 1;
        }
        if start.is_some() || self.end == 0 {
            self.held = registers(view).collect();
        }
        Ok(())
    }

    fn finish(&mut self) -> io::Result<()> {
        self.edge(2 * self.end)?;
        self.show_registers()?;
        self.writer.flush()
    }
}
