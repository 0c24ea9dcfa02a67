//! Seeded programs under seeded settings, against a replay of their accesses.

use std::collections::{HashSet, VecDeque};

use proptest::prelude::*;
use proptest::sample::select;

use super::load;
use crate::testing::seeded;

const DEFINITIONS: &str = "
(define (upto n) (if (= n 0) '() (cons n (upto (- n 1)))))
(define (insert x xs) (if (or (null? xs) (< x (car xs))) (cons x xs) (cons (car xs) (insert x (cdr xs)))))
(define (sorted xs) (if (null? xs) '() (insert (car xs) (sorted (cdr xs)))))
(define (shifted k xs) (map (lambda (x) (- k x)) xs))";

const SPACES: [&str; 3] = ["heap", "stack", "code"];

/// An expression, and the list that it must give.
fn lists() -> impl Strategy<Value = (String, Vec<i32>)> {
    let leaf = (0..9).prop_map(|n| (format!("(upto {n})"), (1..=n).rev().collect::<Vec<i32>>()));
    leaf.prop_recursive(4, 10, 2, |inner| {
        (0..4, inner.clone(), inner, 0..20).prop_map(|(choice, (a, mut xs), (b, ys), k)| match choice {
            0 => (format!("(append {a} {b})"), [xs, ys].concat()),
            1 => (format!("(reverse {a})"), xs.into_iter().rev().collect()),
            2 => (format!("(shifted {k} {a})"), xs.iter().map(|x| k - x).collect()),
            _ => {
                xs.sort_unstable();
                (format!("(sorted {a})"), xs)
            }
        })
    })
}

#[derive(Clone, Debug)]
struct Paging {
    page: u64,
    frames: u64,
    policy: &'static str,
}

fn pagings() -> impl Strategy<Value = Paging> {
    let policies = select(&["fifo", "lru", "lru-list", "window"][..]);
    (1..=9_u64, 1..=5_u64, policies).prop_map(|(page, frames, policy)| Paging { page, frames, policy })
}

struct Access {
    space: String,
    address: u64,
    is_write: bool,
}

/// From a run with room for all its pages.
fn trace(source: &str) -> Vec<Access> {
    let mut system = load("test.scm", source, "page=4096");
    let mut follower = system.follow();
    let mut accesses = Vec::new();
    _ = system.watch_until(u64::MAX, &mut |step, view| {
        if follower.after(step, view) {
            let line = follower.trace_line(view).unwrap();
            let each: Vec<(String, u64, String)> =
                serde_json::from_value(line.fields["accesses"].clone()).unwrap();
            accesses.extend(each.into_iter().map(|(space, address, kind)| Access {
                space,
                address,
                is_write: kind == "write",
            }));
        }
        false
    });
    accesses
}

/// The faults, and how many of them evict a page that has been written.
fn replay<'a>(accesses: impl Iterator<Item = &'a Access>, paging: &Paging) -> (u64, u64) {
    let mut resident: VecDeque<u64> = (0..paging.frames).collect();
    let mut dirty = HashSet::new();
    let mut faults = 0;
    let mut pages_out = 0;
    for access in accesses {
        let page = access.address / paging.page;
        match resident.iter().position(|&it| it == page) {
            Some(position) if paging.policy.starts_with("lru") => {
                resident.remove(position);
                resident.push_back(page);
            }
            Some(_) => {}
            None => {
                let is_victim =
                    |it: &u64| paging.policy != "window" || it % paging.frames == page % paging.frames;
                let victim = resident.remove(resident.iter().position(is_victim).unwrap()).unwrap();
                resident.push_back(page);
                faults += 1;
                pages_out += u64::from(dirty.remove(&victim));
            }
        }
        if access.is_write {
            dirty.insert(page);
        }
    }
    (faults, pages_out)
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn faults_equal_a_replay_and_values_do_not_depend_on_paging(
        (expression, list) in lists(),
        machines in prop::collection::vec([pagings(), pagings(), pagings()], 4),
    ) {
        let source = format!("{DEFINITIONS}\n(write {expression})");
        let printed = format!("({})", Vec::from_iter(list.iter().map(i32::to_string)).join(" "));
        let mut accesses = trace(&source);
        // The last instruction has pushed the program's value, which is then popped.
        accesses.push(Access { space: "stack".into(), address: 0, is_write: false });
        for machine in machines {
            let flags = SPACES.iter().zip(&machine).map(|(space, Paging { page, frames, policy })| {
                format!("{space}_page={page} {space}_frames={frames} {space}_policy={policy} ")
            });
            let report = load("test.scm", &source, &(String::from_iter(flags) + "store_block_words=7")).run_on(&[]);
            prop_assert_eq!(report.output(), &printed);
            let mut pages_out = 0;
            for (space, paging) in SPACES.iter().zip(&machine) {
                let own = || accesses.iter().filter(|access| access.space == *space);
                let (faults, written) = replay(own(), paging);
                prop_assert_eq!(report.count(&format!("{space}_access")), own().count() as u64);
                prop_assert_eq!(report.count(&format!("{space}_fault")), faults, "{}", space);
                pages_out += written;
            }
            prop_assert_eq!(report.count("page_out"), pages_out);
        }
    }
}

/// The stack moves a page at a time, so its policy evicts what LRU does.
#[test]
fn the_window_is_lru_for_figure_5() {
    for policy in ["lru", "lru-list", "window"] {
        let report = super::mklist(10_000, &format!("policy={policy}"));
        assert_eq!([report.count("heap_fault"), report.count("stack_fault")], [60, 98]);
    }
}
