//! Reads the clauses of one microword.

use super::buses::{Buses, Operand, Target, Value};
use super::name::{Name, choice};
use crate::arch::Field;
use crate::arch::microword::{Address, Alu, Dest, Microword, Test};
use crate::text::tokens::{Cursor, Kind, Token};
use crate::text::{Result, Span};

/// Where control goes after a word.
pub enum Flow {
    /// To the next word in the source.
    On,
    Goto(Name),
    Call(Name),
    If(Test, bool, Name),
    Branch(Name),
    Return,
    Resume,
    Stop,
}

pub enum Trap {
    None,
    OnMark(Name),
    ExpectMark,
}

/// One microword, with names in place of addresses.
pub struct Statement {
    /// Complete but for `guard`, `sequence` and `next`.
    pub word: Microword,
    /// The number or the label that the B bus takes from the `next` field.
    pub constant: Option<Operand>,
    pub flow: Flow,
    pub trap: Trap,
    pub count: Option<String>,
    pub message: Option<String>,
}

impl Statement {
    /// Whether the word after it in the source may run next.
    pub fn runs_on(&self) -> bool {
        matches!(self.flow, Flow::On | Flow::Call(_) | Flow::If(..))
    }

    /// Whether that word must also have the next address, because `next` is in use.
    pub fn needs_neighbour(&self) -> bool {
        self.runs_on() && (self.constant.is_some() || !matches!(self.flow, Flow::On))
    }
}

pub fn statement(cursor: &mut Cursor, span: &Span) -> Result<Statement> {
    let mut buses = Buses::default();
    let mut flow = None;
    let mut trap = None;
    let mut count = None;
    let mut message = None;
    while cursor.peek().is_some() {
        let clause = cursor.span();
        let twice = |what| Err(clause.error(format!("a microword has only one {what}")));
        if let Some(new) = flow_clause(cursor, &mut buses)? {
            if matches!(new, Flow::Stop) {
                message = optional_message(cursor);
            }
            if flow.replace(new).is_some() {
                return twice("jump");
            }
        } else if let Some(new) = trap_clause(cursor)? {
            if matches!(new, Trap::ExpectMark) {
                message = optional_message(cursor);
            }
            if trap.replace(new).is_some() {
                return twice("test for the mark");
            }
        } else if cursor.eat("count") {
            let event = cursor.text("").or_else(|_| cursor.name("an event").map(|(name, _)| name))?;
            if count.replace(event.to_owned()).is_some() {
                return twice("count");
            }
        } else if !cursor.eat("nop") {
            transfer(cursor, &mut buses)?;
        }
        if !cursor.eat(";") && !cursor.eat(",") {
            cursor.finish()?;
        }
    }
    let flow = flow.unwrap_or(Flow::On);
    let trap = trap.unwrap_or(Trap::None);
    if matches!(flow, Flow::Stop) && !buses.is_idle() {
        return Err(span.error("a word that stops the processor does nothing else"));
    }
    let (word, constant) = buses.into_word().map_err(|error| error.at(span))?;
    if !matches!(trap, Trap::None) && !word.reads_stack() {
        return Err(span.error("only a word that does `pop` or `sread` can test for the mark this way"));
    }
    if constant.is_some() && !matches!(flow, Flow::On | Flow::Return | Flow::Resume) {
        let error = span.error("the constant and the jump both need the `next` field").help("use two words");
        return Err(match &constant {
            Some(Operand::Code(name)) => {
                error.help(format!("`{}` is taken for a label: no bus has such a register", name.text))
            }
            _ => error,
        });
    }
    Ok(Statement { word, constant, flow, trap, count, message })
}

fn optional_message(cursor: &mut Cursor) -> Option<String> {
    cursor.text("").ok().map(str::to_owned)
}

fn label(cursor: &mut Cursor) -> Result<Name> {
    cursor.name("a label").map(Name::new)
}

fn flow_clause(cursor: &mut Cursor, buses: &mut Buses) -> Result<Option<Flow>> {
    Ok(Some(if cursor.eat("goto") {
        Flow::Goto(label(cursor)?)
    } else if cursor.eat("call") {
        Flow::Call(label(cursor)?)
    } else if cursor.eat("branch") {
        Flow::Branch(Name::new(cursor.name("a table")?))
    } else if cursor.eat("return") {
        Flow::Return
    } else if cursor.eat("resume") {
        Flow::Resume
    } else if cursor.eat("stop") {
        Flow::Stop
    } else if cursor.eat("if") {
        // Either `if zero goto`, about the word's own result, or `if W0 - W1 is zero goto`.
        let mut clause = cursor.rest().iter().take_while(|token| !token.is("goto"));
        if clause.any(|token| token.is("is")) {
            let span = cursor.span();
            buses.drive(value(cursor)?).map_err(|error| error.at(span))?;
            cursor.expect("is")?;
        }
        let wanted = !cursor.eat("not");
        let test = choice(cursor, "test")?;
        cursor.expect("goto")?;
        Flow::If(test, wanted, label(cursor)?)
    } else {
        return Ok(None);
    }))
}

fn trap_clause(cursor: &mut Cursor) -> Result<Option<Trap>> {
    if cursor.eat("on") {
        cursor.expect("mark")?;
        cursor.expect("goto")?;
        Ok(Some(Trap::OnMark(label(cursor)?)))
    } else if cursor.eat("expect") {
        cursor.expect("mark")?;
        Ok(Some(Trap::ExpectMark))
    } else {
        Ok(None)
    }
}

/// `push VALUE`, `VALUE -> TARGET, TARGET`, or a bare `pop` that drops a word.
fn transfer(cursor: &mut Cursor, buses: &mut Buses) -> Result<()> {
    let span = cursor.span();
    if cursor.eat("push") {
        return buses.transfer(value(cursor)?, Target::Stack).map_err(|error| error.at(span));
    }
    // The paper writes `POP MAR` for `pop -> MAR`.
    let has_no_arrow =
        matches!(cursor.rest(), [verb, to, ..] if (verb.is("pop") || verb.is("sread")) && dest(to).is_some());
    let value = value(cursor)?;
    if !has_no_arrow && !cursor.eat("->") {
        if value.is_stack() {
            return buses.drive(value).map_err(|error| error.at(span));
        }
        let keywords =
            ["goto", "call", "branch", "return", "resume", "stop", "count", "push", "pop", "sread", "nop"];
        return Err(cursor.expected("`->`").suggest(span.text(), keywords));
    }
    loop {
        buses.transfer(value.clone(), target(cursor)?).map_err(|error| error.at(span))?;
        // A comma is followed either by one more target or by a new clause.
        let mut ahead = cursor.clone();
        let more = ahead.eat(",")
            && target(&mut ahead).is_ok()
            && ahead.peek().is_none_or(|next| next.is(",") || next.is(";"));
        if !more {
            return Ok(());
        }
        cursor.skip(1);
    }
}

fn value(cursor: &mut Cursor) -> Result<Value> {
    let left = operand(cursor)?;
    let binary = |token: &Token| Alu::ALL[2..].iter().copied().find(|alu| token.is(alu.name()));
    Ok(match cursor.take(binary) {
        Some(alu) => Value::Binary(left, alu, operand(cursor)?),
        None => Value::Single(left),
    })
}

fn operand(cursor: &mut Cursor) -> Result<Operand> {
    if let Some(address) = memory(cursor)? {
        return Ok(Operand::Memory(address));
    }
    let operand = cursor.take(|token| match &token.kind {
        Kind::Number(number) => Some(Operand::Number(*number)),
        Kind::Name(name) => Some(Operand::named(Name::new((name, &token.span)))),
        _ => None,
    });
    operand.ok_or_else(|| cursor.expected("a register, a memory word or a constant"))
}

fn memory(cursor: &mut Cursor) -> Result<Option<Address>> {
    let span = cursor.span();
    if !cursor.eat("[") {
        return Ok(None);
    }
    let mut text = String::new();
    while let Some(part) = cursor.take(|token| (!token.is("]")).then(|| token.span.text())) {
        text += part;
    }
    cursor.expect("]")?;
    Address::named(&text).map(Some).ok_or_else(|| {
        span.error(format!("`{text}` cannot drive the address bus"))
            .help(format!("these can: {}", Address::names().join(", ")))
    })
}

fn dest(token: &Token) -> Option<Target> {
    if token.is("R0") {
        return Some(Target::R0);
    }
    Dest::named(token.name()?).filter(|dest| !matches!(dest, Dest::None | Dest::Memory)).map(Target::Register)
}

fn target(cursor: &mut Cursor) -> Result<Target> {
    if let Some(address) = memory(cursor)? {
        return Ok(Target::Memory(address));
    }
    let target = cursor.take(dest).ok_or_else(|| {
        cursor
            .expected("a destination")
            .help("these take the result bus: R0, Rd, W0-W3, HP0, HP1, MAR, MAR2, PC, IR, Xs, memory")
    })?;
    Ok(match target {
        Target::Register(Dest::Rd) if cursor.eat("?") => Target::Register(Dest::RdIfWritten),
        Target::Register(Dest::Pc) if cursor.eat("?") => Target::Register(Dest::PcIfTaken),
        _ => target,
    })
}
