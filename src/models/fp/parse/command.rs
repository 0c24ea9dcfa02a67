//! The commands, each of which is a line that starts with `)`.

use super::Parser;
use crate::models::fp::syntax::{Command, Name, Statistics};
use crate::text::Result;

const COMMANDS: [&str; 9] = ["fns", "load", "save", "pfn", "delete", "trace", "timer", "stats", "help"];
/// Berkeley FP's, which are about its Lisp.
const ABSENT: [&str; 6] = ["csave", "fsave", "cload", "lisp", "debug", "script"];

impl Parser<'_> {
    /// The next word of the line, without any quotes.
    fn word(&mut self) -> Result<Option<Name>> {
        self.take_while(|c| c == ' ' || c == '\t');
        let start = self.at;
        let text = match self.rest().chars().next() {
            None | Some('\n' | '#') => return Ok(None),
            Some('"') => self.quoted()?.trim_matches('"'),
            Some(_) => self.take_while(|c| c != ' ' && c != '\t' && c != '\n'),
        };
        Ok(Some(Name { text: text.into(), span: self.since(start) }))
    }

    fn needed_word(&mut self, what: &str) -> Result<Name> {
        self.word()?.ok_or_else(|| self.since(self.at).error(format!("this command needs {what}")))
    }

    fn switch(&mut self) -> Result<bool> {
        let word = self.needed_word("`on` or `off`")?;
        match word.text.as_str() {
            "on" => Ok(true),
            "off" => Ok(false),
            other => Err(word.span.error(format!("expected `on` or `off`, but found `{other}`"))),
        }
    }

    fn names(&mut self) -> Result<Vec<Name>> {
        let mut names = Vec::new();
        loop {
            self.take_while(|c| c == ' ' || c == '\t' || c == ',');
            if !self.rest().starts_with(|c| c != '\n' && c != '#') {
                break;
            }
            names.push(self.name()?);
        }
        if names.is_empty() {
            Err(self.since(self.at).error("this command needs the names of functions"))
        } else {
            Ok(names)
        }
    }

    fn statistics(&mut self) -> Result<Statistics> {
        let Some(word) = self.word()? else { return Ok(Statistics::Print) };
        match word.text.as_str() {
            "on" => Ok(Statistics::On),
            "off" => Ok(Statistics::Off),
            "reset" => Ok(Statistics::Reset),
            "print" => Ok(Statistics::Print),
            other => {
                Err(word.span.error(format!("expected `on`, `off`, `reset` or `print`, but found `{other}`")))
            }
        }
    }

    pub(super) fn command(&mut self) -> Result<Command> {
        self.at += 1;
        let word = self.needed_word("a name; )help lists them")?;
        let command = match word.text.as_str() {
            "fns" => Command::Functions,
            "load" => Command::Load(self.needed_word("a file")?),
            "save" => Command::Save(self.needed_word("a file")?),
            "pfn" => Command::Show(self.names()?),
            "delete" => Command::Delete(self.names()?),
            "trace" => Command::Trace(self.switch()?, self.names()?),
            "timer" => Command::Timer(self.switch()?),
            "stats" => Command::Statistics(self.statistics()?),
            "help" => Command::Help,
            other if ABSENT.contains(&other) => {
                return Err(word
                    .span
                    .error(format!("Berkeley FP's ){other} is not supported"))
                    .help(")help lists the commands"));
            }
            other => {
                let error = word.span.error(format!("there is no command ){other}"));
                return Err(error.suggest(other, COMMANDS).help(")help lists the commands"));
            }
        };
        match self.word()? {
            Some(extra) => Err(extra.span.error(format!("`{}` is more than this command takes", extra.text))),
            None => Ok(command),
        }
    }
}
