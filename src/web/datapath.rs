//! What the page's drawing of the datapath shows.

use serde::Serialize;

use crate::arch::Field;
use crate::machine::registers::Register;
use crate::tui::panes::Picture;
use crate::tui::panes::wires::{Use, flags, shown_registers};

/// The page's names for the letters of [`Use::carries`].
const WIRES: [(char, &str); 11] = [
    ('a', "a"),
    ('b', "b"),
    ('r', "bFromRegisters"),
    ('s', "bFromStack"),
    ('m', "bFromMemory"),
    ('o', "result"),
    ('w', "toRegisters"),
    ('p', "toStack"),
    ('z', "toMemory"),
    ('d', "address"),
    ('1', "plusOne"),
];

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Datapath {
    registers: Vec<ShownRegister>,
    flags: String,
    flags_changed: bool,
    /// Absent once the machine has stopped.
    #[serde(flatten)]
    labels: Option<Labels>,
    lit: Vec<&'static str>,
}

#[derive(Serialize)]
struct ShownRegister {
    name: &'static str,
    value: String,
    changed: bool,
    read: bool,
    written: bool,
}

/// What stands beside the wires that are lit.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Labels {
    a: Option<String>,
    b: Option<String>,
    result: Option<String>,
    operation: Option<&'static str>,
    address: Option<String>,
    address_source: Option<&'static str>,
    stack_action: Option<String>,
    memory_action: Option<String>,
    spill: Option<String>,
}

impl Labels {
    fn new(picture: &Picture, uses: &Use) -> Self {
        let on = |wire, word| uses.carries(wire).then(|| picture.hex(word));
        Self {
            a: on('a', uses.step.a),
            b: on('b', uses.step.b),
            result: on('o', uses.step.result),
            operation: uses.carries('o').then(|| uses.operation(picture)),
            address: on('d', uses.step.address),
            address_source: uses.carries('d').then(|| uses.word.address.name()),
            stack_action: uses.stack_action(picture),
            memory_action: uses.memory_action(picture),
            spill: uses.spill(picture),
        }
    }
}

impl Datapath {
    pub fn new(picture: &Picture) -> Self {
        let uses = picture.scene.next.ok().map(|step| Use::new(picture, step));
        let uses = uses.as_ref();
        let before = &picture.app.before;
        let describe = |register: Register| ShownRegister {
            name: register.name(),
            value: picture.hex(picture.register(register)),
            changed: before.registers[register] != picture.register(register),
            read: uses.is_some_and(|uses| uses.reads(register)),
            written: uses.is_some_and(|uses| uses.writes(register)),
        };
        let (left, right) = shown_registers(picture);
        let mut registers = Vec::new();
        for register in left.into_iter().chain(right) {
            if !registers.contains(&register) {
                registers.push(register);
            }
        }
        let lit = WIRES.iter().filter(|(wire, _)| uses.is_some_and(|uses| uses.carries(*wire)));
        Self {
            registers: registers.into_iter().map(describe).collect(),
            flags: flags(picture),
            flags_changed: before.flags != picture.view.state.flags,
            labels: uses.map(|uses| Labels::new(picture, uses)),
            lit: lit.map(|(_, name)| *name).collect(),
        }
    }
}
