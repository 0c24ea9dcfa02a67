//! Compiles what the ROM is given: the library, the items of a file or a prompt, and a running program's texts.

use std::sync::Arc;

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use super::code::Procedure;
use super::generate;
use super::parser::{Parsed, Parser};
use super::records::records;
use crate::arch::Word;
use crate::models::options::EzOptions;
use crate::text::{Source, builtin, printable};

/// The first word of an answer, as roms/ez/link.c has them.
const COMPILED: Word = 0;
const WRONG: Word = 1;
const UNFINISHED: Word = 2;

const ITEM: &str = "(top level)";
const TEXT: &str = "(text)";

#[derive(Clone, Serialize, Deserialize)]
pub struct Program {
    pub options: EzOptions,
    pub library: Vec<Word>,
    /// As `builtin_next` reads them, without the 0 that ends them.
    pub items: Vec<Word>,
    /// The names of the procedures.
    pub functions: IndexSet<String>,
    /// At a prompt, a failed item sets no exit status.
    pub is_prompt: bool,
    #[serde(skip)]
    pub listing: String,
}

fn errors(status: Word, text: &str) -> Vec<Word> {
    [status, text.len() as Word].into_iter().chain(text.bytes().map(Word::from)).collect()
}

fn body(source: &Arc<Source>, name: &str) -> Parsed<Procedure> {
    generate::procedure(&Parser::new(source).body()?, name, source)
}

/// What a running program is told about a text.
pub fn answer(text: &str) -> Vec<Word> {
    let mut source = Source::new("text", text);
    if let Some(source) = Arc::get_mut(&mut source) {
        // The bytes that were not UTF-8 are lost by now, so no literal may hold them.
        source.has_legacy_bytes = text.contains(char::REPLACEMENT_CHARACTER);
    }
    match body(&source, TEXT) {
        Ok(procedure) => [vec![COMPILED], records(&procedure, &source)].concat(),
        Err(mistake) => {
            let status = if mistake.is_unfinished { UNFINISHED } else { WRONG };
            let message: String = mistake.message.chars().take(400).collect();
            errors(status, &format!("line {}: {}\n", source.span(mistake.range).line(), printable(&message)))
        }
    }
}

impl Program {
    pub fn new(options: EzOptions) -> Self {
        let source = builtin::file("ez/library/system.ez").expect("the library is built in");
        let library =
            body(&source, "(library)").map_err(|it| it.in_source(&source)).expect("the library compiles");
        Self {
            options,
            library: records(&library, &source),
            items: Vec::new(),
            functions: library.all().into_iter().map(|procedure| procedure.name.clone()).collect(),
            is_prompt: false,
            listing: String::new(),
        }
    }

    /// An item that does not compile is its error, which the machine shows when it comes to it.
    pub fn add(&mut self, source: &Arc<Source>, is_echoed: bool) {
        let mut parser = Parser::new(source);
        self.functions.insert(TEXT.into());
        while let Some(item) = parser.item() {
            let answer = match item.and_then(|item| generate::procedure(&item, ITEM, source)) {
                Ok(item) => {
                    for procedure in item.all() {
                        self.functions.insert(procedure.name.clone());
                        self.listing += &format!("{procedure}\n");
                    }
                    [vec![COMPILED], records(&item, source)].concat()
                }
                Err(mistake) => {
                    let error = format!("{}\n", mistake.in_source(source));
                    self.listing += &error;
                    errors(WRONG, &error)
                }
            };
            self.items.extend([2 + answer.len() as Word, is_echoed.into()]);
            self.items.extend(answer);
        }
    }
}
