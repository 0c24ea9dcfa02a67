//! What the commands do.

use std::path::Path;

use super::Compiler;
use crate::host::save;
use crate::models::fp::parse;
use crate::models::fp::program::{Answer, ENTRY_COUNTS};
use crate::models::fp::syntax::{Command, Name, Statement, Statistics};
use crate::text::{Result, Source, Table, files, grouped, printable};

const HELP: &str = "\
{name form}              define a function
form : object            apply one
)fns                     list the functions, with their words of code; @ marks a traced one
)pfn NAME...             show definitions
)delete NAME...          remove them
)load FILE               read FILE, or else FILE.fp
)save FILE               write all definitions to FILE
)trace on|off NAME...    show each call of these, with its depth, argument and result
)timer on|off            show the cycles of each application, and the collector's share
)stats on|off|reset      count calls, and the elements of their arguments
)stats                   show those counts, and how the code area is used
)help                    show this
";

impl Compiler {
    fn entries(&self, names: &[Name]) -> Result<Vec<usize>> {
        names.iter().map(|name| self.lexicon.find(name)).collect()
    }

    pub(super) fn command(&mut self, command: &Command) -> Result<()> {
        match command {
            // The script has put the file's statements in its place.
            Command::Load(_) => {}
            Command::Help => self.say(HELP.into()),
            Command::Functions => self.say(self.functions()),
            Command::Timer(is_on) => self.is_timing = *is_on,
            Command::Statistics(what) => self.statistics(*what),
            Command::Save(file) => {
                let text: String =
                    self.lexicon.defined().map(|(.., it)| format!("{}\n", it.text.text())).collect();
                check_replaceable(file)?;
                save(Path::new(&file.text), text.as_bytes()).map_err(|error| error.at(&file.span))?;
            }
            Command::Show(names) => {
                for entry in self.entries(names)? {
                    let text =
                        self.lexicon.entries[entry].definition.as_ref().map_or("", |it| it.text.text());
                    self.say(text.lines().map(printable_with_tabs).collect());
                }
            }
            Command::Delete(names) => {
                for entry in self.entries(names)? {
                    self.undefine(entry);
                    self.lexicon.entries[entry].is_traced = false;
                }
            }
            Command::Trace(is_on, names) => {
                for entry in self.entries(names)? {
                    self.lexicon.entries[entry].is_traced = *is_on;
                    self.lexicon.changed.insert(entry);
                }
            }
        }
        Ok(())
    }

    fn functions(&self) -> String {
        let mut table = Table::new(1, ["function", "words"]);
        for (name, entry, definition) in self.lexicon.defined() {
            table.row([
                format!("{name}{}", if entry.is_traced { "@" } else { "" }),
                grouped(definition.code.here()),
            ]);
        }
        table.to_string()
    }

    fn statistics(&mut self, what: Statistics) {
        let entries = 1..self.lexicon.entries.len();
        match what {
            Statistics::On | Statistics::Off => {
                self.is_counting = matches!(what, Statistics::On);
                self.lexicon.changed.extend(entries);
            }
            Statistics::Reset => {
                self.is_reset = true;
                for entry in entries {
                    self.memory.write(self.lexicon.map.entry(entry) + ENTRY_COUNTS, &[0; 4]);
                }
            }
            Statistics::Print => {
                let area = &self.area;
                let [free, all] = [area.free_words(), area.whole.len() as u32].map(grouped);
                let [blocks, compactions, cells] =
                    [area.free.len() as u64, area.compactions, self.cells().into()].map(grouped);
                self.answers.push(Answer::Statistics { is_reset: self.is_reset });
                self.say(format!(
                    "code area: {free} of {all} words free; free blocks {blocks}, compactions {compactions}\n\
                     constants: {cells} cells\n"
                ));
            }
        }
    }
}

fn printable_with_tabs(line: &str) -> String {
    Vec::from_iter(line.split('\t').map(printable)).join("\t") + "\n"
}

/// Saving keeps only definitions, so it must not take the place of a file that has more.
fn check_replaceable(file: &Name) -> Result<()> {
    let path = Path::new(&file.text);
    if !files::is_file(path) {
        return Ok(());
    }
    let statements = Source::read(path).and_then(|source| parse::statements(&source));
    if statements
        .is_ok_and(|all| all.iter().all(|statement| matches!(statement, Statement::Definition { .. })))
    {
        return Ok(());
    }
    let error = file.span.error(format!("{} exists, and holds more than FP definitions", file.text));
    Err(error.help("choose another name"))
}
