//! Resolves overloading at compile time, by a copy of a value for each choice of dictionaries that is used.
//!
//! Only polymorphic recursion can ask for copies without end. There a dictionary is passed at run time, as a
//! function from a number to a superclass's dictionary or to a method.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::constructors::Number;
use super::names::PRIMITIVES;
use super::{Body, Desugarer, Main};
use crate::arch::Word;
use crate::models::ski::core::{Alternative, Case, Id, Node, Otherwise, Var};
use crate::models::ski::haskell::ast::{ExprKind, Function, Origin, Slot, SlotList, TypedExpr, ValueId};
use crate::models::ski::haskell::check::{
    Checker, Definition, Dictionaries, Dictionary, Entry, InstanceId, LIST, TypeId,
};
use crate::text::{Result, Span, deep, grouped};

const MAX_COPIES: usize = 200_000;
/// More in a row run in a circle.
const MAX_ALIASES: usize = 16;

/// The dictionaries that a copy is made for. Where there is none, the copy takes it as an argument.
type Key = Vec<Option<Dictionary>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Original {
    Value(ValueId),
    Dictionary(InstanceId),
}

pub struct LocalCopy<'a> {
    pub function: &'a Function,
    pub key: Key,
    pub var: Var,
}

struct OverloadedLocal<'a> {
    function: &'a Function,
    /// The position of its declarations among those that are open.
    block: usize,
    copies: HashMap<Key, Var>,
}

pub struct Specialiser<'a> {
    pub checker: Checker<'a>,
    /// Each with its global.
    copies: IndexMap<(Original, Key), usize>,
    /// The globals that are kept for the first copies of the program's own overloaded values.
    reserved: HashMap<ValueId, usize>,
    local_copies: usize,
    scope: Dictionaries,
    overloaded_locals: HashMap<Var, OverloadedLocal<'a>>,
    /// For the declarations around the code in hand, the copies that are still to be made.
    blocks: Vec<Vec<LocalCopy<'a>>>,
    pub first_constructors: HashMap<TypeId, Number>,
    /// The words that are to hold the addresses of C functions.
    pub routines: Vec<(Id, String)>,
    /// Whether an Int has had to use an operation of Integer's.
    pub limits_integers: bool,
}

/// A definition's name without the type that it was copied for: `sum.go` for `sum@Int.go`.
pub fn plain_name(name: &str) -> String {
    let starts_label =
        |&(at, _): &(usize, &str)| name[at + 1..].starts_with(|c: char| c.is_uppercase() || "[(".contains(c));
    let Some((at, _)) = name.match_indices('@').find(starts_label) else { return name.into() };
    name[..at].to_owned() + name[at..].find('.').map_or("", |dot| &name[at + dot..])
}

fn key_of(dictionaries: &[Dictionary]) -> Key {
    dictionaries
        .iter()
        .map(|dictionary| if dictionary.is_known() { Some(dictionary.clone()) } else { None })
        .collect()
}

/// The value that a function only names, as `(+) = primPlus` does.
fn alias_of(function: &Function) -> Option<(ValueId, SlotList)> {
    let [equation] = &function.equations[..] else { return None };
    let [(guard, body)] = &equation.rhs.guarded[..] else { return None };
    let ExprKind::Typed(typed) = &body.kind else { return None };
    match **typed {
        TypedExpr::Global(value, slots) if equation.patterns.is_empty() && guard.is_empty() => {
            Some((value, slots))
        }
        _ => None,
    }
}

impl<'a> Specialiser<'a> {
    pub fn new(checker: Checker<'a>) -> Self {
        Self {
            checker,
            copies: IndexMap::new(),
            reserved: HashMap::new(),
            local_copies: 0,
            scope: Dictionaries::new(),
            overloaded_locals: HashMap::new(),
            blocks: Vec::new(),
            first_constructors: HashMap::new(),
            routines: Vec::new(),
            limits_integers: false,
        }
    }

    pub fn dictionary(&mut self, slot: Slot) -> Result<Dictionary> {
        self.checker.dictionary(slot, &self.scope)
    }

    pub fn dictionaries(&mut self, slots: SlotList) -> Result<Vec<Dictionary>> {
        self.checker.dictionaries(slots, &self.scope)
    }

    fn check_count(&self, span: &Span) -> Result<()> {
        if self.copies.len() + self.local_copies < MAX_COPIES {
            return Ok(());
        }
        let error = span.error(format!(
            "overloading asks for more than {} copies of definitions",
            grouped(MAX_COPIES as u64)
        ));
        Err(error.help("give some functions a signature without a context"))
    }

    /// Whether a value of Base's has been asked for.
    pub fn uses(&self, name: &str) -> bool {
        self.copies.contains_key(&(Original::Value(self.checker.base_value(name)), Key::new()))
    }

    /// The name of the type that a copy is for.
    fn label(&mut self, original: Original, key: &Key) -> Option<String> {
        let own = match original {
            Original::Value(value) => self.checker.values[value.0].instance_type,
            Original::Dictionary(instance) => {
                self.checker.type_of(&Dictionary::Instance(instance, Vec::new()))
            }
        };
        let ty =
            own.or_else(|| key.iter().flatten().next_back().and_then(|last| self.checker.type_of(last)))?;
        Some(self.checker.data_types[ty.0].name.trim_start_matches("Prim").replace("->", "(->)"))
    }
}

impl<'a> Desugarer<'a> {
    pub(super) fn specialiser(&mut self) -> &mut Specialiser<'a> {
        self.specialiser.as_mut().expect("only a program with types has what leads here")
    }

    /// Gives globals to the program's own values, in the order of the source. Returns those that are
    /// defined already, and last that of `main`.
    pub(super) fn own_copies(&mut self, entry: &'a Entry) -> Result<Vec<usize>> {
        let mut own = Vec::new();
        for &value in &entry.own {
            let checker = &self.specialiser().checker;
            let is_plain =
                checker.values[value.0].scheme.as_ref().is_some_and(|scheme| scheme.context.is_empty());
            if is_plain || entry.main.is_none() {
                own.push(self.copy_of(Original::Value(value), Key::new())?);
            } else {
                let span = checker.values[value.0].span.clone();
                let global = self.define(span.text().into(), &span, Origin::Program, Body::Identity);
                self.specialiser().reserved.insert(value, global);
            }
        }
        match entry.main.as_ref().map(|main| (main, &main.kind)) {
            Some((_, ExprKind::Typed(typed)))
                if let (&TypedExpr::Global(value, slots), false) = (&**typed, entry.is_expression) =>
            {
                let key = key_of(&self.specialiser().dictionaries(slots)?);
                own.push(self.copy_of(Original::Value(value), key)?);
            }
            Some((main, _)) => own.push(self.define(
                "main".into(),
                &main.span,
                Origin::Program,
                Body::Main(Main::Expression(main)),
            )),
            None => {}
        }
        Ok(own)
    }

    fn copy_of(&mut self, original: Original, mut key: Key) -> Result<usize> {
        while key.last() == Some(&None) {
            key.pop();
        }
        let specialiser = self.specialiser();
        if let Some(&global) = specialiser.copies.get(&(original, key.clone())) {
            return Ok(global);
        }
        let checker = &specialiser.checker;
        let (name, span, is_own) = match original {
            Original::Value(id) => {
                (checker.values[id.0].name, checker.values[id.0].span.clone(), checker.is_own(id))
            }
            Original::Dictionary(instance) => {
                (checker.instance_name(instance), checker.instance_span(instance).clone(), false)
            }
        };
        let name = if name == "pattern" && span.text() != name {
            format!("{name}.{}", span.line())
        } else {
            name.into()
        };
        specialiser.check_count(&span)?;
        let label = specialiser.label(original, &key);
        let body = Body::Copy(specialiser.copies.len());
        let reserved =
            if let Original::Value(value) = original { specialiser.reserved.remove(&value) } else { None };
        let origin = if is_own { Origin::Program } else { Origin::Prelude };
        let global = reserved.unwrap_or_else(|| self.define(name, &span, origin, body));
        self.definitions[global].body = body;
        self.definitions[global].label = label;
        self.specialiser().copies.insert((original, key), global);
        Ok(global)
    }

    /// A copy, applied to those of its dictionaries that it was not made for.
    fn passing(&mut self, copy: Id, dictionaries: &[Dictionary], span: &Span) -> Result<Id> {
        let unknown = dictionaries.iter().filter(|dictionary| !dictionary.is_known());
        let arguments: Vec<Id> =
            unknown.map(|dictionary| self.passed(dictionary, span)).collect::<Result<_>>()?;
        Ok(self.core.apply(copy, arguments))
    }

    fn use_copy(&mut self, original: Original, dictionaries: &[Dictionary], span: &Span) -> Result<Id> {
        let mut global = self.copy_of(original, key_of(dictionaries))?;
        if self.definitions[global].origin == Origin::Prelude {
            global = self.copy_for_caller(global, span);
        }
        let copy = self.global(global, span);
        self.passing(copy, dictionaries, span)
    }

    /// A dictionary as a value at run time.
    fn passed(&mut self, dictionary: &Dictionary, span: &Span) -> Result<Id> {
        deep(|| match dictionary {
            Dictionary::Passed(var) => Ok(self.core.var(*var)),
            Dictionary::Superclass(subclass, index) => self.entry_of(subclass, *index, span),
            Dictionary::Instance(instance, context) => {
                self.use_copy(Original::Dictionary(*instance), context, span)
            }
        })
    }

    fn entry_of(&mut self, dictionary: &Dictionary, index: usize, span: &Span) -> Result<Id> {
        let dictionary = self.passed(dictionary, span)?;
        let index = self.core.word(index as Word);
        Ok(self.core.apply(dictionary, [index]))
    }

    pub(super) fn base_call(
        &mut self,
        name: &str,
        dictionaries: Vec<Dictionary>,
        arguments: Vec<Id>,
        span: &Span,
    ) -> Result<Id> {
        let value = self.specialiser().checker.base_value(name);
        let function = self.overloaded(value, dictionaries, span)?;
        Ok(self.call(function, arguments))
    }

    /// A combinator that a user's ROM or microcode has added takes the place of the prelude's function of its
    /// name, for the types that it knows: integers, and the lists and structures that are made of them.
    fn exported_in_place_of(&mut self, value: ValueId, dictionaries: &[Dictionary]) -> Option<Word> {
        let target = self.target;
        let checker = &mut self.specialiser().checker;
        let name = checker.values[value.0].name;
        let is_standard = PRIMITIVES.split(' ').chain(["/=", "<=", ">", ">=", "$!"]).any(|it| it == name);
        if !checker.is_in_untyped_prelude(value) || is_standard || name.starts_with(char::is_uppercase) {
            return None;
        }
        let code = target.code(name)?;
        let mut is_plain = |it| {
            checker.type_of(it) == Some(LIST)
                || matches!(checker.base_type_of(it), Some("Int" | "Integer" | "PrimStructure"))
        };
        dictionaries.iter().all(&mut is_plain).then_some(code)
    }

    /// A top-level value, with all its dictionaries or the first of them.
    pub(super) fn overloaded(
        &mut self,
        mut value: ValueId,
        mut dictionaries: Vec<Dictionary>,
        span: &Span,
    ) -> Result<Id> {
        if self.origin == Origin::Program
            && let Some(code) = self.exported_in_place_of(value, &dictionaries)
        {
            return Ok(self.core.word(code));
        }
        let mut aliases = 0;
        loop {
            let checker = &mut self.specialiser().checker;
            match checker.definition(value)? {
                Definition::Method { class, index } => match dictionaries.remove(0) {
                    Dictionary::Instance(instance, context) => {
                        let first;
                        (value, first) = checker.method(instance, context, index)?;
                        dictionaries.splice(..0, first);
                    }
                    unknown => {
                        let index = checker.superclass_count(class) + index;
                        let method = self.entry_of(&unknown, index, span)?;
                        let own: Vec<Id> =
                            dictionaries.iter().map(|own| self.passed(own, span)).collect::<Result<_>>()?;
                        return Ok(self.core.apply(method, own));
                    }
                },
                Definition::Checked(function)
                    if let Some((other, slots)) = alias_of(function)
                        && !checker.is_own(value)
                        && dictionaries.len() == function.dictionaries.len()
                        && aliases < MAX_ALIASES =>
                {
                    let scope = function.dictionaries.iter().copied().zip(dictionaries).collect();
                    dictionaries = checker.dictionaries(slots, &scope)?;
                    value = other;
                    aliases += 1;
                }
                Definition::Constructor { ty, .. } if !checker.data_types[ty.0].is_newtype => {
                    let number = self.constructor_number(value, span)?;
                    return Ok(self.constructor(number, span));
                }
                Definition::Constructor { .. } | Definition::Selector(_) => {
                    return Ok(self.built_in("primCoerce", span));
                }
                Definition::Foreign(foreign) => return Ok(self.foreign(foreign, span)),
                _ => return self.use_copy(Original::Value(value), &dictionaries, span),
            }
        }
    }

    /// A dictionary for each of some parameters: the key's, or else a new variable. Returns the variables too.
    fn parameters_for(&mut self, key: &Key, count: usize) -> (Vec<Dictionary>, Vec<Var>) {
        let mut dictionaries = Vec::new();
        let mut vars = Vec::new();
        for position in 0..count {
            dictionaries.push(key.get(position).cloned().flatten().unwrap_or_else(|| {
                vars.push(self.core.fresh());
                Dictionary::Passed(vars[vars.len() - 1])
            }));
        }
        (dictionaries, vars)
    }

    pub(super) fn function_for(&mut self, function: &'a Function, key: &Key) -> Result<Id> {
        let (dictionaries, vars) = self.parameters_for(key, function.dictionaries.len());
        self.specialiser().scope.extend(function.dictionaries.iter().copied().zip(dictionaries));
        let body = self.function(&function.name, &function.equations)?;
        Ok(self.core.lambda(&vars, body))
    }

    pub(super) fn copy_body(&mut self, copy: usize) -> Result<Id> {
        let ((original, key), _) =
            self.specialiser().copies.get_index(copy).expect("a copy keeps its position");
        let key = key.clone();
        let value = match *original {
            Original::Value(value) => value,
            Original::Dictionary(instance) => return self.dictionary_body(instance, &key),
        };
        let checker = &mut self.specialiser().checker;
        match checker.definition(value)? {
            Definition::Checked(function) => self.function_for(function, &key),
            Definition::Whole(pattern, rhs) => self.value(rhs, &pattern.span),
            Definition::Part(whole) if let Definition::Whole(pattern, _) = checker.definition(whole)? => {
                let own = checker.values[value.0].name;
                let name = pattern
                    .variables()
                    .into_iter()
                    .find(|name| name.text() == own)
                    .expect("its pattern binds it");
                let whole = self.copy_of(Original::Value(whole), Key::new())?;
                self.part_of(whole, pattern, name)
            }
            Definition::Failed(error) => Err(error),
            _ => unreachable!("no other value is copied"),
        }
    }

    fn dictionary_body(&mut self, instance: InstanceId, key: &Key) -> Result<Id> {
        let checker = &self.specialiser().checker;
        let span = &checker.instance_span(instance).clone();
        let shape = checker.shape_of(instance);
        let (context, mut vars) = self.parameters_for(key, shape.context);
        let own = Dictionary::Instance(instance, context);
        let mut entries = Vec::new();
        for index in 0..shape.superclasses {
            let superclass = self.specialiser().checker.superclass(own.clone(), index)?;
            entries.push(self.passed(&superclass, span)?);
        }
        for method in shape.methods {
            entries.push(self.overloaded(method, vec![own.clone()], span)?);
        }
        let alternative =
            |(index, body)| Alternative { key: self.core.word(index), fields: Vec::new(), body };
        let alternatives = (0..).zip(entries).map(alternative).collect();
        let index = self.core.fresh();
        let otherwise = Otherwise::Fail(self.site(span));
        let case = Case {
            combinator: self.built_in("case", span),
            subject: self.core.var(index),
            alternatives,
            otherwise,
        };
        let body = self.core.add(Node::Case(case.into()));
        vars.push(index);
        Ok(self.core.lambda(&vars, body))
    }

    /// Notes which of some local functions are overloaded. Returns the number of their block, if there are types.
    pub(super) fn open_block(
        &mut self,
        functions: impl Iterator<Item = (&'a Function, Var)>,
    ) -> Option<usize> {
        let specialiser = self.specialiser.as_mut()?;
        let block = specialiser.blocks.len();
        specialiser.blocks.push(Vec::new());
        for (function, var) in functions.filter(|(function, _)| !function.dictionaries.is_empty()) {
            specialiser
                .overloaded_locals
                .insert(var, OverloadedLocal { function, block, copies: HashMap::new() });
        }
        Some(block)
    }

    /// Closes the block once none is left.
    pub(super) fn next_local_copy(&mut self, block: Option<usize>) -> Option<LocalCopy<'a>> {
        let block = block?;
        let blocks = &mut self.specialiser().blocks;
        let next = blocks[block].pop();
        if next.is_none() {
            blocks.truncate(block);
        }
        next
    }

    pub(super) fn overloaded_local(&mut self, dictionaries: Vec<Dictionary>, name: &Span) -> Result<Id> {
        let first = self.local_named(name.text()).expect("the checker has found it to be local").var;
        let specialiser = self.specialiser.as_mut().expect("the program has types");
        specialiser.check_count(name)?;
        let Some(OverloadedLocal { function, block, copies }) = specialiser.overloaded_locals.get_mut(&first)
        else {
            return Ok(self.core.var(first));
        };
        let is_first = copies.is_empty();
        let var = *copies.entry(key_of(&dictionaries)).or_insert_with_key(|key| {
            let var = if is_first { first } else { self.core.fresh() };
            specialiser.blocks[*block].push(LocalCopy { function, key: key.clone(), var });
            specialiser.local_copies += 1;
            var
        });
        let copy = self.core.var(var);
        self.passing(copy, &dictionaries, name)
    }
}
