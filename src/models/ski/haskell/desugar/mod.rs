//! From syntax to core: names are resolved, patterns become flat cases, and the rest application.

mod blame;
mod constructors;
mod data;
mod expression;
mod infix;
mod matching;
mod names;
mod pattern;
mod reach;
mod tables;

use std::collections::{BTreeSet, HashMap};

use indexmap::IndexSet;

use super::ast::{Expr, Fixity, Function, Module, Name, Origin, Pattern, Rhs, distinct};
use super::unicode::{TABLES, Table};
use crate::arch::Word;
use crate::arch::data::{FALSE, TRUE};
use crate::models::ski::core::{Core, Id, Program, Role, Var};
use crate::models::ski::lazy_k;
use crate::models::ski::target::Target;
use crate::text::{Diagnostic, Result, Span};
use blame::Site;
pub use blame::is_partial;
use constructors::{Constructors, Number};

/// Whether there are cells to spare, for Unicode's tables and for copies of partial functions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Room {
    Ample,
    Tight,
}

/// What takes the place of a file's `main`.
#[derive(Clone, Copy)]
pub enum Main<'a> {
    Expression(&'a Expr),
    LazyK(&'a Span),
}

#[derive(Clone, Copy)]
enum Body<'a> {
    Function(&'a Function),
    Main(Main<'a>),
    /// The right side of a pattern binding, and a variable of its pattern.
    Whole(&'a Pattern, &'a Rhs),
    Part(usize, &'a Pattern, &'a Name),
    Constructor(Number),
    /// Tables of the constructors that the program reaches.
    Siblings,
    Names,
    Unicode(Table),
    /// One of the machine's limits.
    Number(Word),
    /// A definition that could not be read, which only a replaced `main` may need.
    Unreadable(&'a Diagnostic),
}

/// A top-level definition. Its position among them is its number as a global.
struct Definition<'a> {
    name: String,
    span: Span,
    origin: Origin,
    body: Body<'a>,
    translation: Option<Translation>,
    /// Why it is loaded, if it is.
    role: Option<Role>,
    /// For a copy of one of the prelude's, the call that it was made for.
    caller: Option<String>,
}

struct Translation {
    body: Id,
    needs: Needs,
}

/// What a definition needs if it is to be loaded.
#[derive(Clone, Default)]
struct Needs {
    /// Other globals, each with the place that uses it.
    globals: Vec<(usize, Span)>,
    constructors: Vec<Number>,
    /// What keeps it from being loaded, such as a routine that this machine does not have.
    missing: Option<Diagnostic>,
    /// Whether it can make a value that only the prelude can print.
    has_data: bool,
    emits: bool,
}

#[derive(Clone, Copy)]
struct Local {
    var: Var,
    fixity: Fixity,
}

struct Desugarer<'a> {
    target: &'a Target,
    room: Room,
    core: Core,
    definitions: Vec<Definition<'a>>,
    globals: HashMap<(Origin, &'a str), usize>,
    fixities: HashMap<(Origin, &'a str), Fixity>,
    imports_prelude: bool,
    foreign: &'a [Name],
    constructors: Constructors<'a>,
    /// The constructors that what is loaded has.
    reached: BTreeSet<Number>,
    sites: IndexSet<Site>,
    /// For one of the prelude's globals and a call, the copy that the call uses.
    copies: HashMap<(usize, String), usize>,

    // About the definition being translated.
    current: usize,
    origin: Origin,
    /// For each name, the variables that it has stood for, innermost last.
    locals: HashMap<&'a str, Vec<Local>>,
    needs: Needs,
    pattern_size: usize,
    /// The body that was translated last, after which a fallback is named.
    last_place: &'a Span,
}

/// `own` is the file, and what is known of an expression beside it.
pub fn program<'a>(
    prelude: &'a Module,
    own: [&'a Module; 2],
    main: Option<Main<'a>>,
    target: &'a Target,
    room: Room,
) -> Result<Program> {
    let start = &prelude.declarations.functions[0].name;
    let mut this = Desugarer {
        target,
        room,
        core: Core::default(),
        definitions: Vec::new(),
        globals: HashMap::new(),
        fixities: HashMap::new(),
        imports_prelude: own[0].imports_prelude,
        foreign: &own[0].foreign,
        constructors: Constructors::new(prelude, &own, target)?,
        reached: [FALSE, TRUE].into(),
        sites: IndexSet::new(),
        copies: HashMap::new(),
        current: 0,
        origin: Origin::Program,
        locals: HashMap::new(),
        needs: Needs::default(),
        pattern_size: 0,
        last_place: start,
    };
    this.declare(own[0], Origin::Program)?;
    let main = match main {
        Some(main @ (Main::Expression(Expr { span, .. }) | Main::LazyK(span))) => {
            Some(this.define("main".into(), span, Origin::Program, Body::Main(main)))
        }
        None => this.globals.get(&(Origin::Program, "main")).copied(),
    };
    let own_count = this.definitions.len();
    this.declare(prelude, Origin::Prelude)?;
    this.declare_supplied(start);
    // A mistake in the program is reported even where `main` does not reach it, unless it is in
    // what a replaced `main` needed. Those come last, so that they use up no copies.
    let (replaced, others): (Vec<usize>, Vec<usize>) = (0..own_count).partition(|&global| {
        Some(global) != main && own[0].replaced.contains(&this.definitions[global].name)
    });
    for global in others {
        this.translate(global)?;
    }
    for global in replaced {
        if let Err(error) = this.translate(global) {
            this.put_off(global, error);
        }
    }
    this.finish(main, own_count)
}

impl<'a> Desugarer<'a> {
    fn define(&mut self, name: String, span: &Span, origin: Origin, body: Body<'a>) -> usize {
        self.definitions.push(Definition {
            name,
            span: span.clone(),
            origin,
            body,
            translation: None,
            role: None,
            caller: None,
        });
        self.definitions.len() - 1
    }

    fn declare(&mut self, module: &'a Module, origin: Origin) -> Result<()> {
        let declarations = &module.declarations;
        let mut named: Vec<_> =
            declarations.functions.iter().map(|it| (&it.name, Body::Function(it))).collect();
        for (pattern, rhs) in &declarations.patterns {
            let name = format!("pattern.{}", pattern.span.line());
            let whole = self.define(name, &pattern.span, origin, Body::Whole(pattern, rhs));
            for name in pattern.variables() {
                named.push((name, Body::Part(whole, pattern, name)));
            }
        }
        distinct(named.iter().map(|(name, _)| *name))?;
        for (name, body) in named {
            let global = self.define(name.text().into(), name, origin, body);
            self.globals.insert((origin, name.text()), global);
        }
        for (name, error) in module.unreadable.iter().rev() {
            match self.globals.get(&(origin, name.text())) {
                Some(&global) => self.definitions[global].body = Body::Unreadable(error),
                None => {
                    let global = self.define(name.text().into(), name, origin, Body::Unreadable(error));
                    self.globals.insert((origin, name.text()), global);
                }
            }
        }
        for (name, fixity) in &declarations.fixities {
            self.fixities.insert((origin, name.text()), *fixity);
        }
        Ok(())
    }

    /// Declares what the prelude uses and cannot define.
    fn declare_supplied(&mut self, span: &Span) {
        let width = self.target.width;
        let supplied = [
            ("primSiblings", Body::Siblings),
            ("primName", Body::Names),
            ("primLargest", Body::Number(width.integers() / 2 - 1)),
            ("primLastCode", Body::Number(width.characters() - 1)),
        ];
        let tables = TABLES.map(|(name, table)| (name, Body::Unicode(table)));
        for (name, body) in supplied.into_iter().chain(tables) {
            let global = self.define(name.into(), span, Origin::Prelude, body);
            self.globals.insert((Origin::Prelude, name), global);
        }
    }

    fn prelude_global(&self, name: &str) -> Option<usize> {
        self.globals.get(&(Origin::Prelude, name)).copied()
    }

    /// Keeps a definition's mistake until something needs the definition.
    fn put_off(&mut self, global: usize, error: Diagnostic) {
        self.locals.clear();
        self.needs = Needs::default();
        let needs = Needs { missing: Some(error), ..Needs::default() };
        self.definitions[global].translation = Some(Translation { body: self.core.word(0), needs });
    }

    fn translate(&mut self, global: usize) -> Result<Needs> {
        let definition = &self.definitions[global];
        if let Some(translation) = &definition.translation {
            return Ok(translation.needs.clone());
        }
        let span = &definition.span.clone();
        self.current = global;
        self.origin = definition.origin;
        let body = match definition.body {
            Body::Function(function) => self.function(&function.name, &function.equations)?,
            Body::Main(Main::Expression(expr)) => self.expression(expr)?,
            Body::Main(Main::LazyK(text)) => {
                let [driver, s, k, i] = ["primLazyK", "S", "K", "I"].map(|name| self.built_in(name, span));
                let program = lazy_k::parse(&text.source, &mut self.core, [s, k, i])?;
                self.core.apply(driver, [program])
            }
            Body::Whole(pattern, rhs) => self.value(rhs, &pattern.span)?,
            Body::Part(whole, pattern, name) => {
                let var = self.core.fresh();
                let value = self.global(whole, span);
                let pattern = self.resolve(pattern)?;
                let part = self.select(var, pattern, name)?;
                self.core.bind((var, name), value, false, part)
            }
            Body::Constructor(number) => self.constructor_cell(number, span),
            Body::Siblings => self.siblings_table(span),
            Body::Names => self.names_table(span)?,
            Body::Unicode(table) => self.unicode_table(table, span)?,
            Body::Number(word) => self.core.word(word),
            Body::Unreadable(error) => return Err(error.clone()),
        };
        let needs = std::mem::take(&mut self.needs);
        self.definitions[global].translation = Some(Translation { body, needs: needs.clone() });
        Ok(needs)
    }
}
