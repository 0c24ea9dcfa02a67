//! Finds what is to be loaded, translating the prelude only as far as that goes.

use std::collections::{BTreeSet, HashMap};

use super::{Body, Definition, Desugarer, Main, Needs, Origin, Translation};
use crate::arch::data::CONS;
use crate::models::ski::core::{BigNumbers, Global, Id, Node, Program, Role};
use crate::models::ski::haskell::check::Entry;
use crate::text::{Result, Span};

/// The globals that are loaded, with all that they reach.
#[derive(Default)]
pub struct Roots {
    all: Vec<usize>,
    main: Option<usize>,
    /// What the ROM evaluates: `main`, or what runs that.
    start: Option<usize>,
    printer: Option<usize>,
    /// The constructors' cells of a list and of a big number.
    cells: Option<[usize; 2]>,
}

impl<'a> Desugarer<'a> {
    /// `own` is how many of the globals the program has defined.
    pub(super) fn untyped_roots(&mut self, main: Option<usize>, own: usize) -> Result<Roots> {
        let mut all = match main {
            Some(main) => vec![main],
            None => (0..own).collect(),
        };
        let has_data = self.reach(&all, Role::Code, false)?;
        let has_value =
            main.is_some_and(|main| !matches!(self.definitions[main].body, Body::Main(Main::LazyK(_))));
        let printer = match main {
            Some(main) if has_data && has_value => self.prelude_global(self.printer_for(main)),
            _ => None,
        };
        self.reach(printer.as_slice(), Role::Printer, false)?;
        all.extend(printer);
        Ok(Roots { all, main, start: main, printer, cells: None })
    }

    /// `own` ends in `main`, if there is one.
    pub(super) fn typed_roots(&mut self, entry: &'a Entry, own: Vec<usize>) -> Result<Roots> {
        let main = entry.main.as_ref().and(own.last().copied());
        let mut roots =
            Roots { all: main.map_or(own, |main| vec![main]), main, start: main, ..Roots::default() };
        self.reach(&roots.all, Role::Code, false)?;

        let span = main.map_or(self.last_place, |main| &self.definitions[main].span).clone();
        self.origin = Origin::Prelude;
        if let (Some(runner), Some(main)) = (&entry.runner, main) {
            roots.start =
                Some(self.define("start".into(), &span, Origin::Prelude, Body::Start(runner, main)));
        } else if entry.is_integer {
            let printer = self.base_call("primPrintBig", Vec::new(), Vec::new(), &span)?;
            roots.printer = self.global_at(printer);
        }
        let cons = self.key(CONS, &span);
        roots.cells = self.global_at(cons).zip(self.prelude_global("primBig")).map(<[usize; 2]>::from);
        self.needs = Needs::default();
        let added: Vec<usize> =
            roots.start.into_iter().chain(roots.printer).chain(roots.cells.into_iter().flatten()).collect();
        self.reach(&added, Role::Printer, false)?;
        roots.all.extend(added);
        Ok(roots)
    }

    fn global_at(&self, id: Id) -> Option<usize> {
        if let Node::Global(global) = self.core[id] { Some(global) } else { None }
    }

    /// What a program of one action prints is its value.
    pub(super) fn put_shown(&mut self, span: &Span) -> Result<Id> {
        let has_sequence = self.specialiser().uses("primBind") || self.specialiser().uses("primThen");
        self.base_call(if has_sequence { "putStrLn" } else { "primPutValue" }, Vec::new(), Vec::new(), span)
    }

    /// Tells apart the copies of one name, by the types that they are for.
    fn label_copies(&mut self) {
        let mut labels: HashMap<String, BTreeSet<Option<String>>> = HashMap::new();
        for definition in self.definitions.iter().filter(|definition| definition.role.is_some()) {
            labels.entry(definition.name.clone()).or_default().insert(definition.label.clone());
        }
        for definition in &mut self.definitions {
            if let Some(label) = &definition.label
                && labels.get(&definition.name).is_some_and(|labels| labels.len() > 1)
            {
                definition.name += &format!("@{label}");
            }
        }
    }

    /// `own` is how many of the first globals may call `emit`.
    pub(super) fn finish(
        mut self,
        Roots { all, main, start, printer, cells }: Roots,
        own: usize,
    ) -> Result<Program> {
        // These are made last, when it is known what else is loaded.
        for name in ["primSiblings", "primName", "primPutShown"] {
            if let Some(table) = self.prelude_global(name)
                && let Some(role) = self.definitions[table].role.take()
            {
                self.reach(&[table], role, true)?;
            }
        }

        let sites = self.site_texts(main);
        self.label_copies();
        let emitting_globals = self.emitters(own);
        let emitting_codes = ["emit", "emitInt"].iter().filter_map(|name| self.target.code(name)).collect();
        let unreached = self.core.word(0);
        let global = |Definition { name, span, body, translation, role, .. }| Global {
            name,
            span,
            body: match translation {
                Some(translation) if role.is_some() => translation.body,
                _ => unreached,
            },
            role: if let Body::Constructor(_) | Body::BigCell = body {
                Role::Constructor
            } else {
                role.unwrap_or_default()
            },
        };
        let numbers = self.specialiser.zip(cells).map(|(specialiser, [cons, big])| BigNumbers {
            cons,
            big,
            is_limited: specialiser.limits_integers,
            routines: specialiser.routines,
        });
        Ok(Program {
            numbers,
            is_action: start != main,
            core: self.core,
            globals: self.definitions.into_iter().map(global).collect(),
            roots: all,
            main: start,
            printer,
            emitters: (emitting_globals, emitting_codes),
            constructors: self.constructors.all.into_iter().map(|constructor| constructor.name).collect(),
            sites,
        })
    }

    /// The smallest of the prelude's printers that can take the value of `main`.
    fn printer_for(&self, main: usize) -> &'static str {
        let interact = self.constructors.find(Origin::Prelude, "PrimInteract");
        if !interact.is_some_and(|number| self.reached.contains(&number)) {
            "primPrinter"
        } else if matches!(self.outermost_function(main), Some("interact" | "putStr" | "putStrLn")) {
            "primTextPrinter"
        } else {
            "primAnyPrinter"
        }
    }

    /// The prelude's function that gives a global its value: `f` in `f x`, and in `f . g $ x`.
    fn outermost_function(&self, global: usize) -> Option<&str> {
        let mut term = self.definitions[global].translation.as_ref()?.body;
        let mut first_argument = None;
        loop {
            match self.core[term] {
                Node::Let(_, body) => term = body,
                Node::Apply(function, argument) => {
                    first_argument = Some(argument);
                    term = function;
                }
                Node::Global(head) if self.definitions[head].origin == Origin::Prelude => {
                    match self.definitions[head].name.as_str() {
                        "$" | "." => term = first_argument.take()?,
                        name => return Some(name),
                    }
                }
                _ => return None,
            }
        }
    }

    /// Checks that the machine can run all that the roots reach. Returns whether any of it has data.
    fn reach(&mut self, roots: &[usize], role: Role, tables_too: bool) -> Result<bool> {
        // With each global goes the place in the program that leads to it.
        let mut waiting: Vec<(usize, Option<Span>)> = roots.iter().map(|&root| (root, None)).collect();
        let mut has_data = false;
        while let Some((global, used_at)) = waiting.pop() {
            let definition = &mut self.definitions[global];
            if definition.role.is_some() {
                continue;
            }
            definition.role = Some(role);
            if matches!(definition.body, Body::Siblings | Body::Names | Body::PutShown) && !tables_too {
                has_data = true;
                continue;
            }
            let used_at = if definition.origin == Origin::Prelude { used_at } else { None };
            let needs = self.translate(global)?;
            if let Some(missing) = needs.missing {
                return Err(match &used_at {
                    Some(span) => missing.moved_to(span),
                    None => missing,
                });
            }
            has_data |= needs.has_data;
            self.reached.extend(needs.constructors);
            for (global, span) in needs.globals {
                waiting.push((global, Some(used_at.clone().unwrap_or(span))));
            }
        }
        Ok(has_data)
    }

    /// The program's definitions that reach `emit` or `emitInt`.
    fn emitters(&self, own: usize) -> Vec<usize> {
        let mut users: HashMap<usize, Vec<usize>> = HashMap::new();
        let mut waiting = Vec::new();
        for (user, definition) in self.definitions[..own].iter().enumerate() {
            let Some(Translation { needs, .. }) = &definition.translation else { continue };
            for (used, _) in &needs.globals {
                users.entry(*used).or_default().push(user);
            }
            if needs.emits {
                waiting.push(user);
            }
        }
        let mut found = BTreeSet::new();
        while let Some(global) = waiting.pop() {
            found.insert(global);
            waiting.extend(users.remove(&global).unwrap_or_default());
        }
        found.into_iter().collect()
    }
}
