//! Gives each word an address.
//!
//! Most words name their successor and can stand anywhere. A table's entries, and a word whose
//! `next` field is taken and its successor, form runs that must stay together.

use super::draft::Draft;
use crate::text::Result;

pub fn place(draft: &Draft) -> Result<Vec<u32>> {
    let mut runs = runs(draft)?;
    // The order of the source makes the plainest listing. A full store may need the long runs first.
    pack(draft, &runs).or_else(|_| {
        runs.sort_by_key(|run| std::cmp::Reverse(run.len()));
        pack(draft, &runs)
    })
}

fn runs(draft: &Draft) -> Result<Vec<Vec<usize>>> {
    let count = draft.words.len();
    let mut pairs = Vec::new();
    for table in draft.tables.iter() {
        let slots = draft.entries(table)?;
        pairs.extend(slots.windows(2).map(|pair| (pair[0], pair[1])));
    }
    pairs.extend(
        (0..count).filter(|&word| draft.words[word].statement.needs_neighbour()).map(|word| (word, word + 1)),
    );

    let two_places = |word: usize| {
        (draft.words[word].note.span)
            .error("this word would have to stand in two places")
            .help("a table keeps its entries together, and a `call`, an `if` or a constant keeps the next word beside it")
            .help("give the table a word that does `goto` this one")
    };
    let mut after = vec![None; count];
    let mut before = vec![None; count];
    for (first, second) in pairs {
        if after[first].replace(second).is_some_and(|other| other != second) {
            return Err(two_places(first));
        }
        if before[second].replace(first).is_some_and(|other| other != first) {
            return Err(two_places(second));
        }
    }
    let heads = (0..count).filter(|&word| before[word].is_none());
    let runs: Vec<Vec<usize>> =
        heads.map(|head| std::iter::successors(Some(head), |&word| after[word]).collect()).collect();
    // A word that no run reaches is on a ring of neighbours.
    let mut reached = vec![false; count];
    for &word in runs.iter().flatten() {
        reached[word] = true;
    }
    match reached.iter().position(|reached| !reached) {
        Some(word) => Err(two_places(word)),
        None => Ok(runs),
    }
}

fn pack(draft: &Draft, runs: &[Vec<usize>]) -> Result<Vec<u32>> {
    let mut taken = vec![false; draft.store as usize];
    let mut addresses = vec![0; draft.words.len()];
    let pin = |run: &[usize]| {
        run.iter().enumerate().find_map(|(offset, &word)| Some((offset, draft.words[word].pin?)))
    };
    let (pinned, loose): (Vec<_>, Vec<_>) = runs.iter().partition(|run| pin(run).is_some());
    for run in pinned.into_iter().chain(loose) {
        let free =
            |&start: &usize| taken.get(start..start + run.len()).is_some_and(|room| !room.contains(&true));
        let span = |offset: usize| &draft.words[run[offset]].note.span;
        let start = match pin(run) {
            Some((offset, address)) => {
                (address as usize).checked_sub(offset).filter(free).ok_or_else(|| {
                    let error = span(offset)
                        .error(format!("this word cannot stand at {address:02X}: there is no room there"));
                    if run.len() == 1 {
                        error
                    } else {
                        error.help(format!("it is one of {} words that must stand in a row", run.len()))
                    }
                })?
            }
            None => (0..taken.len()).find(free).ok_or_else(|| {
                span(0)
                    .error(format!(
                        "the store has no {} free words in a row for this word and its neighbours",
                        run.len()
                    ))
                    .help(format!("declare a larger one: `.store {}`", draft.store * 2))
            })?,
        };
        for (offset, &word) in run.iter().enumerate() {
            let address = (start + offset) as u32;
            if draft.words[word].pin.is_some_and(|pin| pin != address) {
                return Err(span(offset)
                    .error(format!("this word must stand at {address:02X}, beside its neighbours")));
            }
            taken[start + offset] = true;
            addresses[word] = address;
        }
    }
    Ok(addresses)
}
