//! A parsed program, from which the linker draws what it reaches.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::backend::{self, Context, Names};
use super::code::{Callee, Op, Operand};
use super::convention::{RegisterSet, USABLE};
use super::lower::lower;
use super::parse::header_with;
use super::tree::{Constant, Definition, Export, Unit};
use crate::asm::{Library, Piece, Public, Request, Section};
use crate::text::{Diagnostic, Result, Source, deep};

pub struct Program {
    unit: Unit,
    names: Names,
    assembly: Vec<Arc<Source>>,
    by_symbol: HashMap<String, usize>,
    /// The globals that assembly can name.
    by_name: HashMap<String, usize>,
    free: RegisterSet,
    is_signed: bool,
    has_limit: bool,
    is_started: Vec<bool>,
    changes: Vec<Option<RegisterSet>>,
    /// The functions that are compiled, but not yet linked.
    sections: HashMap<usize, Section>,
}

impl Program {
    pub fn new(unit: Unit, assembly: Vec<Arc<Source>>, request: &Request) -> Self {
        let names = Names::new(&unit);
        let mut free = USABLE;
        let mut by_name = HashMap::new();
        for (index, global) in unit.globals.iter().enumerate() {
            match global.definition {
                Definition::Register(register) => free &= !(1 << register),
                Definition::Missing => {}
                _ if global.is_public => _ = by_name.insert(global.name.to_string(), index),
                _ => {}
            }
        }
        Self {
            by_symbol: names.0.iter().cloned().zip(0..).collect(),
            by_name,
            free,
            is_signed: request.is_signed,
            has_limit: request.is_program,
            is_started: vec![false; unit.globals.len()],
            changes: vec![None; unit.globals.len()],
            sections: HashMap::new(),
            unit,
            names,
            assembly,
        }
    }

    /// Compiles a function after those that it calls, so that it saves only the registers that they change.
    fn compile(&mut self, index: usize) -> Result<()> {
        let global = &self.unit.globals[index];
        let Definition::Function(function) = &global.definition else { return Ok(()) };
        if std::mem::replace(&mut self.is_started[index], true) {
            return Ok(());
        }
        let mut code = lower(&self.unit, global, function)?;
        backend::optimise(&mut code, self.unit.width);
        for instruction in code.instructions() {
            if let Op::Call {
                callee: Callee::Function(Operand::Constant(Constant { global: Some(callee), .. })),
                ..
            } = instruction.op
            {
                deep(|| self.compile(callee))?;
            }
        }
        let context = Context {
            unit: &self.unit,
            names: &self.names,
            free: self.free,
            changes: &self.changes,
            has_limit: self.has_limit,
        };
        let compiled = backend::function(code, index, &context);
        self.changes[index] = Some(compiled.changes);
        self.sections.insert(index, compiled.section);
        Ok(())
    }

    fn import(&self, index: usize) -> Piece {
        let global = &self.unit.globals[index];
        let name = global.name.to_string();
        let mut missing = global
            .span
            .error(format!("`{name}` is declared and used, but neither C nor assembly defines it"));
        if let Some(header) = header_with(&name) {
            missing = missing.help(format!("add `#include <{header}>`"));
        }
        Piece::Import { name, span: global.span.clone(), missing }
    }
}

impl Library for Program {
    fn assembly(&self) -> Vec<Arc<Source>> {
        self.assembly.clone()
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        self.unit.warnings.clone()
    }

    fn combinators(&self) -> Vec<Section> {
        let combinator = |export: &Export| {
            let symbol = format!("{}.combinator", self.names.0[export.function]);
            backend::combinator(&self.unit, &self.names, export, &symbol, self.is_signed)
        };
        self.unit.exports.iter().map(combinator).collect()
    }

    fn public(&self, name: &str) -> Option<Public> {
        let index = *self.by_name.get(name)?;
        Some(Public { symbol: self.names.0[index].clone(), span: self.unit.globals[index].span.clone() })
    }

    fn piece(&mut self, symbol: &str) -> Result<Option<Piece>> {
        let Some(&index) = self.by_symbol.get(symbol) else { return Ok(None) };
        self.compile(index)?;
        let data = |words| Some(Piece::Section(backend::data(&self.unit, &self.names, index, words)));
        Ok(match &self.unit.globals[index].definition {
            Definition::Missing => Some(self.import(index)),
            Definition::Zeros => data(&BTreeMap::new()),
            Definition::Data(words) => data(words),
            Definition::Function(_) => self.sections.remove(&index).map(Piece::Section),
            Definition::Register(_) => None,
        })
    }
}
