//! Checks a microprogram as a whole, and turns its names into addresses.

use super::buses::Operand;
use super::draft::{Draft, Line};
use super::instructions;
use super::name::Name;
use super::statement::{Flow, Trap};
use crate::arch::microprogram::{MAX_STORE, Microprogram, Note};
use crate::arch::microword::{Guard, Microword, Sequence, Vector};
use crate::arch::{Export, Field, counter_name};
use crate::text::Result;

pub fn check(draft: &Draft) -> Result<()> {
    let Some(last) = draft.words.last() else {
        return Err(draft.source.span(0..0).error("the microprogram has no words"));
    };
    if last.statement.runs_on() {
        return Err(last
            .note
            .span
            .error("execution runs off the end of the microprogram")
            .help("end this word with a jump"));
    }
    if let Some(extra) = draft.words.get(draft.store as usize) {
        let used = draft.words.len() as u32;
        let error = extra
            .note
            .span
            .error(format!("the store is overfull: {used} words in a store of {}", draft.store));
        return Err(error.help(match used.next_power_of_two() {
            larger @ ..=MAX_STORE => format!("declare a larger one: `.store {larger}`"),
            _ => format!("the largest holds {MAX_STORE} words"),
        }));
    }
    let needs = [
        (Vector::Reset, draft.words.first(), "the processor starts"),
        (
            Vector::Heap,
            draft.words.iter().find(|line| line.statement.word.allocates()),
            "this word finds the heap empty",
        ),
        (
            Vector::Stack,
            draft.words.iter().find(|line| line.statement.word.push),
            "this word finds the stack full",
        ),
    ];
    for (vector, user, when) in needs {
        let is_served = draft.words.iter().any(|line| line.pin == Some(vector.bits()));
        if let Some(user) = user
            && !is_served
        {
            let error = user.note.span.error(format!("there is nowhere to go when {when}"));
            return Err(error.help(format!("put `.vector {}` before a word", vector.name())));
        }
    }
    Ok(())
}

pub fn link(draft: &Draft, addresses: &[u32]) -> Result<Microprogram> {
    let size = draft.store.next_power_of_two() as usize;
    let mut store = vec![0; size];
    let mut notes = vec![None; size];
    for (number, line) in draft.words.iter().enumerate() {
        let address = addresses[number] as usize;
        store[address] = resolve(draft, addresses, number, line)?.encode();
        let count = line.note.count.as_ref().map(|event| counter_name(event, &draft.exports));
        notes[address] = Some(Note { count, ..line.note.clone() });
    }
    let entry = |export: &Export| Export { code: addresses[export.code as usize], ..export.clone() };
    Ok(Microprogram {
        store,
        notes,
        labels: draft.labels.iter().map(|label| (label.name.clone(), addresses[label.value])).collect(),
        opcodes: instructions::link(draft, addresses)?,
        needs: draft.needs.clone(),
        warnings: draft.warnings.clone(),
        entries: draft.exports.iter().map(entry).collect(),
    })
}

fn resolve(draft: &Draft, addresses: &[u32], number: usize, line: &Line) -> Result<Microword> {
    let statement = &line.statement;
    let address = |name: &Name| draft.label(name).map(|word| addresses[word]);
    let constant = match &statement.constant {
        Some(Operand::Code(name)) => Some(address(name).map_err(|error| error.help("nor is it a register"))?),
        Some(Operand::Number(number)) => {
            let largest = draft.store.next_power_of_two() - 1;
            let fitting = u32::try_from(*number).ok().filter(|number| *number <= largest);
            let error = || {
                line.note
                    .span
                    .error(format!("{number} does not fit the `next` field, which holds 0 to {largest}"))
            };
            Some(fitting.ok_or_else(error)?)
        }
        _ => None,
    };
    let (sequence, next) = match (&statement.flow, constant) {
        (Flow::On, Some(constant)) => (Sequence::Step, constant),
        (Flow::On, None) => (Sequence::Goto, addresses[number + 1]),
        (Flow::Goto(label), _) => (Sequence::Goto, address(label)?),
        (Flow::Call(label), _) => (Sequence::Call, address(label)?),
        (Flow::If(test, wanted, label), _) => (Sequence::If(*test, *wanted), address(label)?),
        (Flow::Branch(table), _) => {
            let table = draft.table(table)?;
            (Sequence::Branch(table.value), addresses[draft.entries(table)?[0]])
        }
        (Flow::Return, _) => (Sequence::Return, constant.unwrap_or(0)),
        (Flow::Resume, _) => (Sequence::Resume, constant.unwrap_or(0)),
        (Flow::Stop, _) => (Sequence::Stop, 0),
    };
    let guard = match &statement.trap {
        Trap::None => Guard::None,
        Trap::ExpectMark => Guard::Expect,
        Trap::OnMark(label) => match draft.words[draft.label(label)?].pin.and_then(Vector::from_bits) {
            Some(Vector::Mark1) => Guard::Mark1,
            Some(Vector::Mark2) => Guard::Mark2,
            _ => {
                return Err((label
                    .span
                    .error(format!("`on mark` can only go to a vector, and `{}` is not one", label.text)))
                .help("put `.vector mark1` or `.vector mark2` before it, or use `if mark goto`"));
            }
        },
    };
    Ok(Microword { guard, sequence, next, ..statement.word })
}
