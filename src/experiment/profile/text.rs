//! A profile, for a terminal.

use super::Profile;
use super::costs::Entry;
use crate::text::{Table, grouped};

const BAR: f64 = 30.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Part {
    Function,
    /// The model's own instructions
    #[value(alias = "instruction")]
    Combinator,
    Routine,
    Micro,
    Depth,
}

impl Profile {
    pub fn text(&self, part: Part, top: usize) -> Table {
        let tables = &self.profile;
        match part {
            Part::Function => self.entries(["source function", "calls"], &tables.functions, top),
            Part::Combinator => self.entries(self.headings, &tables.combinators, top),
            Part::Routine => self.entries(["ROM routine", "entries"], &tables.routines, top),
            Part::Micro => self.entries(["microinstruction", "steps"], &tables.microinstructions, top),
            Part::Depth => self.depths(),
        }
    }

    fn share(&self, cycles: u64) -> f64 {
        cycles as f64 / self.report.cycles().max(1) as f64
    }

    fn percent(&self, cycles: u64) -> String {
        format!("{:.1}%", 100.0 * self.share(cycles))
    }

    fn entries(&self, [what, times]: [&str; 2], entries: &[Entry], top: usize) -> Table {
        let mut table = Table::new(1, [what, "cycles", "share", times]);
        let mut row = |name: &str, cycles: u64, times: u64| {
            table.row([
                name.into(),
                grouped(cycles),
                self.percent(cycles),
                if times > 0 { grouped(times) } else { String::new() },
            ])
        };
        let (shown, rest) = entries.split_at(top.min(entries.len()));
        shown.iter().for_each(|entry| row(&entry.name, entry.cycles, entry.times));
        if !rest.is_empty() {
            row(&format!("{} more", rest.len()), rest.iter().map(|entry| entry.cycles).sum(), 0);
        }
        table
    }

    /// In ranges that end at powers of two.
    fn depths(&self) -> Table {
        let mut table = Table::new(1, ["stack depth", "cycles", "share", "so far"]);
        let (depths, mut low, mut so_far) = (&self.profile.depths, 0, 0);
        while low < depths.len() {
            let high = low.max(4).next_power_of_two().min(depths.len() - 1);
            let cycles: u64 = depths[low..=high].iter().sum();
            so_far += cycles;
            let bar = "█".repeat((BAR * self.share(cycles)).round() as usize);
            let range = format!("{}-{}", grouped(low as u64), grouped(high as u64));
            table.row([range, grouped(cycles), self.percent(cycles), self.percent(so_far), bar]);
            low = high + 1;
        }
        table
    }
}
