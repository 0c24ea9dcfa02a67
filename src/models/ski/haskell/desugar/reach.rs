//! Finds what is to be loaded, translating the prelude only as far as that goes.

use std::collections::{BTreeSet, HashMap};

use super::{Body, Definition, Desugarer, Main, Origin, Translation};
use crate::models::ski::core::{Global, Node, Program, Role};
use crate::text::{Result, Span};

impl Desugarer<'_> {
    /// `own` is how many of the globals the program has defined.
    pub(super) fn finish(mut self, main: Option<usize>, own: usize) -> Result<Program> {
        let mut roots = match main {
            Some(main) => vec![main],
            None => (0..own).collect(),
        };
        let has_data = self.reach(&roots, Role::Code, false)?;
        let has_value =
            main.is_some_and(|main| !matches!(self.definitions[main].body, Body::Main(Main::LazyK(_))));
        let printer = match main {
            Some(main) if has_data && has_value => self.prelude_global(self.printer_for(main)),
            _ => None,
        };
        self.reach(printer.as_slice(), Role::Printer, false)?;
        roots.extend(printer);
        // The tables are made last, when it is known which constructors they must have.
        for table in ["primSiblings", "primName"].map(|name| self.globals[&(Origin::Prelude, name)]) {
            if let Some(role) = self.definitions[table].role.take() {
                self.reach(&[table], role, true)?;
            }
        }

        let sites = self.site_texts(main);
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
            role: if let Body::Constructor(_) = body { Role::Constructor } else { role.unwrap_or_default() },
        };
        Ok(Program {
            core: self.core,
            globals: self.definitions.into_iter().map(global).collect(),
            roots,
            main,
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
            if matches!(definition.body, Body::Siblings | Body::Names) && !tables_too {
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
