//! The datapath's signals as a value change dump. Buses hold for the whole of a step, and registers
//! change at the rising edge that ends it.

use std::io::{self, Write};

use vcd::{IdCode, TimescaleUnit, Value, Writer};

use super::Recorder;
use crate::arch::microword::BBus;
use crate::machine::Step;
use crate::machine::alu::Flags;
use crate::machine::registers::Register;
use crate::system::{System, View};

struct Signal {
    code: IdCode,
    bits: u32,
    value: Option<u64>,
}

pub struct Waves<'a> {
    writer: Writer<&'a mut dyn Write>,
    /// In picoseconds.
    half_period: u64,
    /// The clock, the cycle and the stall; then the buses; then the registers.
    signals: Vec<Signal>,
    /// The registers' values since the last step.
    held: Vec<u64>,
    end: u64,
}

/// A name, a width in bits, and a value.
type Sample = (&'static str, u32, u64);
const PER_CYCLE: [(&str, u32); 3] = [("clk", 1), ("cycle", 64), ("stall", 1)];
const FIRST_BUS: usize = PER_CYCLE.len();

fn buses(step: &Step, view: View) -> [Sample; 14] {
    let (microcode, bits, word) =
        (&view.build.microcode, view.hardware.width().bits(), view.hardware.word(step.at));
    let done = step.cancelled.is_none();
    let reduces = microcode.note(step.at).is_some_and(|note| note.category.is_some());
    [
        ("micro_pc", microcode.store.len().ilog2(), step.at.into()),
        ("microword", microcode.word_bits(), microcode.store[step.at as usize]),
        ("reduction_mode", 1, reduces.into()),
        ("a_bus", bits, step.a.into()),
        ("b_bus", bits, step.b.into()),
        ("result_bus", bits, step.result.into()),
        ("address_bus", bits, step.spill.map_or(step.address, |spill| spill.address).into()),
        ("memory_read", 1, (done && word.b == BBus::Memory || step.spill.is_some() && !word.push).into()),
        ("memory_write", 1, (done && word.writes_memory() || step.spill.is_some() && word.push).into()),
        ("push", 1, (done && word.push).into()),
        ("pop", 1, (done && word.b == BBus::Pop).into()),
        ("spill", 1, step.spill.is_some().into()),
        ("fetch", 1, word.fetches().into()),
        ("cancelled", 1, (!done).into()),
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
        let (view, bits, mut writer) = (system.view(), system.settings.width.bits(), Writer::new(out));
        writer.version(concat!("rbeth ", env!("CARGO_PKG_VERSION")))?;
        writer.timescale(1, TimescaleUnit::PS)?;
        writer.add_module("rbeth")?;
        let wires =
            PER_CYCLE.into_iter().chain(buses(&Step::default(), view).map(|(name, bits, _)| (name, bits)));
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

    fn set(&mut self, first: usize, values: impl IntoIterator<Item = u64>) -> io::Result<()> {
        for (signal, value) in self.signals[first..].iter_mut().zip(values) {
            let bit = |bit: u32| Value::from(value >> bit & 1 == 1);
            match signal.bits {
                _ if signal.value.replace(value) == Some(value) => {}
                1 => self.writer.change_scalar(signal.code, bit(0))?,
                _ => self.writer.change_vector(signal.code, (0..=value.max(1).ilog2()).rev().map(bit))?,
            }
        }
        Ok(())
    }

    fn edge(&mut self, half_cycles: u64) -> io::Result<()> {
        let time = half_cycles
            .checked_mul(self.half_period)
            .ok_or_else(|| io::Error::other("VCD's time has run out; raise --clock-mhz"))?;
        self.writer.timestamp(time)?;
        self.set(0, [u64::from(half_cycles.is_multiple_of(2))])
    }

    fn show_registers(&mut self) -> io::Result<()> {
        self.set(self.signals.len() - self.held.len(), self.held.clone())
    }
}

impl Recorder for Waves<'_> {
    fn record(&mut self, start: Option<u64>, step: &Step, view: View) -> io::Result<()> {
        for (tick, cycle) in (0..step.cycles).zip(start.into_iter().flat_map(|start| start..)) {
            self.edge(2 * cycle)?;
            self.set(1, [cycle, (tick < step.stall).into()])?;
            if tick == 0 {
                self.set(FIRST_BUS, buses(step, view).map(|(.., value)| value))?;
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
