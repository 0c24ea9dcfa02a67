//! From syntax to core: names are resolved, patterns become flat cases, and the rest application.

mod blame;
mod constructors;
mod data;
mod expression;
mod local;
mod matching;
mod names;
mod numbers;
mod pattern;
mod reach;
mod specialise;
mod tables;
mod typed;

use std::collections::{BTreeSet, HashMap};

use indexmap::IndexSet;

use super::ast::{Expr, Fixity, Function, Module, Name, Origin, Pattern, Rhs, distinct};
use super::check::{Checker, Entry};
use super::subset::needs_types;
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
use specialise::Specialiser;
pub use specialise::plain_name;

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
    /// A value of a program with types, or a dictionary, by its position among the specialiser's copies.
    Copy(usize),
    /// What starts a program with types: a function, applied to `main`.
    Start(&'a Expr, usize),
    Identity,
    BigCell,
    Text(&'a str),
    Texts(&'a [String]),
    /// Where `print` writes, which depends on what else is loaded.
    PutShown,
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
    /// For a copy of an overloaded value, the type that it was made for.
    label: Option<String>,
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
    /// Only a program with types has one.
    specialiser: Option<Specialiser<'a>>,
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

/// What a program with types is told of its command line.
#[derive(Clone, Debug, Default)]
pub struct Invocation {
    pub name: String,
    pub arguments: Vec<String>,
}

/// A program without types. `own` is the file, and what is known of an expression beside it.
pub fn untyped<'a>(
    prelude: &'a Module,
    own: [&'a Module; 2],
    main: Option<Main<'a>>,
    target: &'a Target,
    room: Room,
) -> Result<Program> {
    refuse_what_needs_types(own[0])?;
    let mut this = Desugarer::new(prelude, Constructors::new(prelude, &own, target)?, target, room);
    let start = this.last_place;
    this.imports_prelude = own[0].imports_prelude();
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
    let roots = this.untyped_roots(main, own_count)?;
    this.finish(roots, own_count)
}

fn refuse_what_needs_types(file: &Module) -> Result<()> {
    let mut constructors = file.types.iter().flat_map(|ty| &ty.constructors);
    if let Some(class) = file.classes.first() {
        Err(needs_types(&class.head.name, "a class"))
    } else if let Some(instance) = file.instances.first() {
        Err(needs_types(&instance.head.body.span, "an instance"))
    } else if let Some(record) = constructors.find(|constructor| constructor.is_record) {
        Err(needs_types(&record.name, "a record"))
    } else {
        Ok(())
    }
}

/// A program that has been checked. The library's foreign imports lead into the untyped prelude.
pub fn typed<'a>(
    prelude: &'a Module,
    checker: Checker<'a>,
    entry: &'a Entry,
    invocation: &'a Invocation,
    target: &'a Target,
    room: Room,
) -> Result<Program> {
    let mut this = Desugarer::new(prelude, Constructors::built_in(prelude, target)?, target, room);
    let start = this.last_place;
    this.specialiser = Some(Specialiser::new(checker));
    let own = this.own_copies(entry)?;
    this.declare(prelude, Origin::Prelude)?;
    this.declare_supplied(start);
    let supplied = [
        ("primCoerce", Body::Identity),
        ("primBig", Body::BigCell),
        ("primPutShown", Body::PutShown),
        ("primNoStatus", Body::Number(target.width.null())),
        ("primProgramName", Body::Text(&invocation.name)),
        ("primArguments", Body::Texts(&invocation.arguments)),
    ];
    for (name, body) in supplied {
        this.supply(name, start, body);
    }
    let roots = this.typed_roots(entry, own)?;
    this.finish(roots, 0)
}

impl<'a> Desugarer<'a> {
    fn new(prelude: &'a Module, constructors: Constructors<'a>, target: &'a Target, room: Room) -> Self {
        Self {
            target,
            room,
            core: Core::default(),
            definitions: Vec::new(),
            globals: HashMap::new(),
            fixities: HashMap::new(),
            imports_prelude: false,
            specialiser: None,
            constructors,
            reached: [FALSE, TRUE].into(),
            sites: IndexSet::new(),
            copies: HashMap::new(),
            current: 0,
            origin: Origin::Program,
            locals: HashMap::new(),
            needs: Needs::default(),
            pattern_size: 0,
            last_place: &prelude.declarations.functions[0].name,
        }
    }

    fn define(&mut self, name: String, span: &Span, origin: Origin, body: Body<'a>) -> usize {
        self.definitions.push(Definition {
            name,
            span: span.clone(),
            origin,
            body,
            translation: None,
            role: None,
            caller: None,
            label: None,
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
            self.supply(name, span, body);
        }
    }

    fn supply(&mut self, name: &'a str, span: &Span, body: Body<'a>) {
        let global = self.define(name.into(), span, Origin::Prelude, body);
        self.globals.insert((Origin::Prelude, name), global);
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
            Body::Part(whole, pattern, name) => self.part_of(whole, pattern, name)?,
            Body::Constructor(number) => self.constructor_cell(number, span),
            Body::Siblings => self.siblings_table(span),
            Body::Names => self.names_table(span)?,
            Body::Unicode(table) => self.unicode_table(table, span)?,
            Body::Number(word) => self.core.word(word),
            Body::Unreadable(error) => return Err(error.clone()),
            Body::Copy(copy) => self.copy_body(copy)?,
            Body::Start(runner, main) => {
                let runner = self.expression(runner)?;
                let main = self.global(main, span);
                self.core.apply(runner, [main])
            }
            Body::Identity => {
                let var = self.core.fresh();
                let body = self.core.var(var);
                self.core.lambda(&[var], body)
            }
            Body::BigCell => self.big_cell(span),
            Body::Text(text) => self.string(text, span)?,
            Body::Texts(texts) => self.strings(texts, span)?,
            Body::PutShown => self.put_shown(span)?,
        };
        let needs = std::mem::take(&mut self.needs);
        self.definitions[global].translation = Some(Translation { body, needs: needs.clone() });
        Ok(needs)
    }
}
