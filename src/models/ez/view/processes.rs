//! The processes and their queues, as rows for a screen.

use indexmap::IndexSet;

use super::memory::{E_VALUE, Memory, P_IS_SYSTEM, SERIAL};
use super::reader::saved_activations;
use crate::arch::Word;
use crate::models::description::{Piece, Tone, Tree};
use crate::models::ez::load::SAVED;

// A control block and `Saved`, as in roms/ez/objects.h and machine.h.
pub const C_TABLE: Word = 1;
const C_PRIORITY: Word = 3;
const C_QUEUE: Word = 5;
pub const C_FRAMES: Word = 6;
const C_STATE: Word = 11;
const C_NEXT: Word = 12;
const C_AWAITS: Word = 13;
const C_HEAD: Word = 14;
const T_PROCESS: Word = 7;
const TURN: Word = SAVED + 6;
const CONTROLS: Word = SAVED + 9;
const FIRST_READY: Word = SAVED + 13 + 3 * 15;
const TURNS: Word = 128;

const READY: Word = 0;
const IN_P: Word = 1;
const IN_JOIN: Word = 2;
const ON_DEVICES: [(Word, &str); 3] =
    [(3, "waiting to read"), (4, "waiting to write"), (5, "waiting for a client")];
/// How far down a process's stack its own code is looked for.
const MAX_SYSTEM_CALLS: usize = 4;

pub fn number(memory: Memory, process: Word) -> Word {
    memory.get(memory.get(process, C_TABLE), SERIAL)
}

fn row(memory: Memory, process: Word, tone: Tone) -> Tree {
    let newest: Vec<_> = saved_activations(memory, process).take(MAX_SYSTEM_CALLS).collect();
    let own = newest.iter().find(|it| memory.get(it.procedure, P_IS_SYSTEM) == 0).or(newest.first());
    let place =
        own.filter(|_| tone == Tone::Plain).map(|it| format!(" in {}", memory.place(it.procedure, it.place)));
    let priority = memory.brief(memory.get(memory.get(process, C_PRIORITY), E_VALUE), 20);
    Tree::leaf(vec![
        Piece::new(format!("process {}", number(memory, process)), tone),
        Piece::new(place.unwrap_or_default(), Tone::Plain),
        Piece::new(format!(", priority {priority}"), Tone::Faint),
    ])
}

/// A process, and those that a word of each leads to.
fn chain(first: Word, next: impl Fn(Word) -> Word) -> impl Iterator<Item = Word> {
    std::iter::successors(Some(first), move |&process| Some(next(process)))
        .take_while(|&process| process != 0)
}

/// Each queue has its processes in the order in which they will leave it, up to `rows`.
pub fn queues(memory: Memory, running: Word, rows: usize) -> Vec<Tree> {
    let section = |title: &str, processes: &mut dyn Iterator<Item = Word>| {
        Tree::section(title, processes.take(rows).map(|process| row(memory, process, Tone::Plain)).collect())
    };
    let in_state = |process: &Word, state| memory.get(*process, C_STATE) == state;
    let all: Vec<Word> = memory.entries(memory.ram(CONTROLS)).map(|(_, process)| process).collect();

    let mut trees = Vec::new();
    if running != 0 {
        trees.push(Tree::section("running", vec![row(memory, running, Tone::Current)]));
    }
    let turns =
        (0..TURNS).map(|ahead| memory.ram(FIRST_READY + memory.ram(TURN).wrapping_add(ahead) % TURNS));
    let ready =
        turns.flat_map(|first| chain(first, |process| memory.get(process, C_NEXT)).take(all.len() + rows));
    trees.push(section("ready", &mut ready.filter(|process| in_state(process, READY))));

    let waiting = all.iter().filter(|process| in_state(process, IN_P) || in_state(process, IN_JOIN));
    let heads: IndexSet<Word> = waiting.map(|&process| memory.get(process, C_HEAD)).collect();
    let waiter = |entry| memory.get(memory.get(entry, E_VALUE), T_PROCESS);
    for head in heads.into_iter().take(rows) {
        let first = waiter(head);
        let awaited = memory.get(memory.get(first, C_AWAITS), SERIAL);
        let title = if in_state(&first, IN_JOIN) {
            format!("waiting for the end of process {awaited}")
        } else {
            format!("waiting on the semaphore that is table {awaited}")
        };
        trees.push(section(&title, &mut chain(first, |process| waiter(memory.get(process, C_QUEUE)))));
    }
    for (state, title) in ON_DEVICES {
        trees.push(section(title, &mut all.iter().copied().filter(|process| in_state(process, state))));
    }
    trees.retain(|tree| !tree.children.is_empty());
    trees
}
