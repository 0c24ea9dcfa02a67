//! What the host does when the machine asks for a part: it answers the commands, and writes the words.

use super::load::{self, Scratch, boot, scratch};
use super::program::{Answer, ENTRY_COUNTS, Program};
use crate::arch::image::GC_CATEGORY;
use crate::arch::map::Boot;
use crate::arch::{Width, Word};
use crate::machine::View;
use crate::models::model::Supply;
use crate::text::{Table, grouped};

const PRINT_CATEGORY: &str = "print";
/// The host keeps a number in RAM as so many words of 16 bits. A replay then finds it there too.
const NUMBER_WORDS: Word = 3;

fn number_at(first: Word, view: View) -> u64 {
    let mut number = 0;
    for address in (first..first + NUMBER_WORDS).rev() {
        number = number << 16 | u64::from(view.peek(address).unwrap_or(0) as u16);
    }
    number
}

fn number_words(first: Word, number: u64) -> impl Iterator<Item = (Word, Word)> {
    (0..NUMBER_WORDS).map(move |place| (first + place, Word::from((number >> (16 * place)) as u16)))
}

/// The part that is loaded.
pub fn present_part(view: View) -> usize {
    number_at(scratch(view.width(), Scratch::Part), view) as usize
}

/// The cycles in all, of the collector, and of printing.
fn counters(view: View) -> [u64; 3] {
    let tally = view.tally();
    let of = |category| tally.cycles.get(category).copied().unwrap_or(0);
    [tally.total, of(GC_CATEGORY), of(PRINT_CATEGORY)]
}

fn counter_address(width: Width, counter: usize) -> Word {
    scratch(width, Scratch::Counters) + counter as Word * NUMBER_WORDS
}

/// The words that tell the ROM what to do with a part, and those that the host keeps about it.
pub fn control_words(
    program: &Program,
    number: usize,
    width: Width,
    counters: [u64; 3],
) -> Vec<(Word, Word)> {
    let application = program.parts[number].application.as_ref().map_or(0, |_| program.map.entry(0));
    let has_next = number + 1 < program.parts.len();
    let mut words =
        vec![(boot(width, Boot::Root), application), (scratch(width, Scratch::HasNext), has_next.into())];
    words.extend(number_words(scratch(width, Scratch::Part), number as u64));
    for (counter, cycles) in counters.into_iter().enumerate() {
        words.extend(number_words(counter_address(width, counter), cycles));
    }
    words
}

pub fn next_part(program: &Program, view: View) -> Option<Supply> {
    let number = present_part(view) + 1;
    let part = program.parts.get(number)?;
    let mut words: Vec<(Word, Word)> = load::words(part).collect();
    let answer = |answer: &Answer| match answer {
        Answer::Text(text) => text.clone(),
        Answer::Timer => timer(view),
        Answer::Statistics { is_reset: true } => statistics(program, None),
        Answer::Statistics { .. } => statistics(program, Some(view)),
    };
    let text = part.answers.iter().map(answer).collect();
    words.extend(control_words(program, number, view.width(), counters(view)));
    Some(Supply { words, text })
}

fn timer(view: View) -> String {
    let now = counters(view);
    let [total, collecting, printing] = [0, 1, 2]
        .map(|counter| now[counter].saturating_sub(number_at(counter_address(view.width(), counter), view)));
    let evaluating = total.saturating_sub(printing);
    let share = 100.0 * collecting as f64 / evaluating.max(1) as f64;
    let [evaluating, collecting, printing] = [evaluating, collecting, printing].map(grouped);
    format!(
        "{evaluating} cycles, of which the collector {collecting} ({share:.1}%); printing took {printing} more\n"
    )
}

/// Without a view, the counts are about to be cleared.
fn statistics(program: &Program, view: Option<View>) -> String {
    let mut table = Table::new(1, ["function", "calls", "elements a call"]);
    let Some(view) = view else { return table.to_string() };
    for (entry, name) in program.names.iter().enumerate() {
        let word =
            |offset| u64::from(view.peek(program.map.entry(entry) + ENTRY_COUNTS + offset).unwrap_or(0));
        let [calls, elements] = [0, 2].map(|low| word(low + 1) << view.width().bits() | word(low));
        if calls > 0 {
            table.row([name.clone(), grouped(calls), format!("{:.1}", elements as f64 / calls as f64)]);
        }
    }
    table.to_string()
}
