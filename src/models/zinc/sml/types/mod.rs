//! Types, as nodes that unification links together. Sharing keeps a large type small.

mod records;
mod scheme;
mod show;
mod unify;

use std::rc::Rc;

use bitflags::bitflags;
pub use scheme::{Substitution, TypeFunction};
pub use show::Printer;
pub use unify::Clash;

use super::ast::{Fields, tuple};

/// The level of a variable that a type scheme binds.
const GENERIC: u32 = u32::MAX;

/// Short programs can make huge types, so the work on one program is bounded. A step visits one part of a type.
pub const MAX_STEPS: usize = 50_000_000;
const STEPS_TO_START_A_WALK: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u32);

/// A type constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tycon(u32);

/// The constants below are positions in this.
const PREDEFINED: [(&str, usize, Equality); 12] = [
    ("int", 0, Equality::Identity),
    ("word", 0, Equality::Identity),
    ("real", 0, Equality::None),
    ("char", 0, Equality::Identity),
    ("string", 0, Equality::Structure),
    ("exn", 0, Equality::None),
    ("bool", 0, Equality::Identity),
    ("list", 1, Equality::Structure),
    ("ref", 1, Equality::Identity),
    ("array", 1, Equality::Identity),
    ("vector", 1, Equality::Structure),
    ("->", 2, Equality::None),
];

impl Tycon {
    pub const INT: Self = Self(0);
    pub const WORD: Self = Self(1);
    pub const REAL: Self = Self(2);
    pub const CHAR: Self = Self(3);
    pub const STRING: Self = Self(4);
    pub const EXN: Self = Self(5);
    pub const BOOL: Self = Self(6);
    pub const LIST: Self = Self(7);
    pub const REF: Self = Self(8);
    pub const FUNCTION: Self = Self(11);

    /// Those that have a name.
    pub fn predefined() -> impl Iterator<Item = Self> {
        (0..Self::FUNCTION.0).map(Self)
    }
}

/// How `=` compares a type's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Equality {
    None,
    /// Part by part, so its arguments must admit equality too.
    Structure,
    /// Equal values are the same word.
    Identity,
}

#[derive(Clone, Debug)]
pub struct TyconInfo {
    pub name: Rc<str>,
    pub arity: usize,
    pub equality: Equality,
    /// The Basis is read as it is needed, but counts as declared before the program.
    pub is_basis: bool,
}

bitflags! {
    /// The types that an overloaded operator may take. A bit's position is its [`Tycon`].
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Choices: u8 {
        const INT = 1;
        const WORD = 2;
        const REAL = 4;
        const CHAR = 8;
        const STRING = 16;
    }
}

impl Choices {
    /// The default comes first.
    fn tycons(self) -> impl Iterator<Item = Tycon> {
        self.iter().map(|choice| Tycon(choice.bits().trailing_zeros()))
    }
}

/// What is known of a type variable.
#[derive(Clone, Debug)]
pub enum Constraint {
    None,
    Overloaded(Choices),
    /// A record with these fields, in order, and perhaps more.
    Fields(Fields<Type>),
    /// The program has written it, so it stands for all types.
    Rigid(Rc<str>),
}

#[derive(Clone, Debug)]
pub struct Unknown {
    /// How many `val`s lie around the outermost place where it occurs.
    level: u32,
    /// In a variable's type, the first type constructor that was declared after the variable.
    first_later: u32,
    pub needs_equality: bool,
    pub constraint: Constraint,
}

impl Unknown {
    fn new(level: u32, needs_equality: bool, constraint: Constraint) -> Self {
        Self { level, first_later: u32::MAX, needs_equality, constraint }
    }
}

#[derive(Clone, Debug)]
pub enum Node {
    Unknown(Unknown),
    Named(Tycon, Vec<Type>),
    /// The fields are in order.
    Record(Fields<Type>),
}

struct Entry {
    node: Node,
    /// The type that it has been unified with, or itself.
    link: Type,
    /// The last walk that came by.
    visit: u32,
}

pub struct Types {
    entries: Vec<Entry>,
    tycons: Vec<TyconInfo>,
    walks: u32,
    pub steps: usize,
    pub level: u32,
}

impl Default for Types {
    fn default() -> Self {
        let tycons = PREDEFINED.map(|(name, arity, equality)| TyconInfo {
            name: name.into(),
            arity,
            equality,
            is_basis: true,
        });
        Self { entries: Vec::new(), tycons: tycons.into(), walks: 0, steps: 0, level: 0 }
    }
}

impl Types {
    pub fn nodes(&self) -> usize {
        self.entries.len()
    }

    /// Once it is, copying and unifying give up, and their results mean nothing.
    pub fn is_exhausted(&self) -> bool {
        self.steps > MAX_STEPS
    }

    pub fn tycon(&self, tycon: Tycon) -> &TyconInfo {
        &self.tycons[tycon.0 as usize]
    }

    pub fn new_tycon(&mut self, info: TyconInfo) -> Tycon {
        self.tycons.push(info);
        Tycon(self.tycons.len() as u32 - 1)
    }

    pub fn set_equality(&mut self, tycon: Tycon, equality: Equality) {
        self.tycons[tycon.0 as usize].equality = equality;
    }

    fn add(&mut self, node: Node) -> Type {
        let ty = Type(self.entries.len() as u32);
        self.entries.push(Entry { node, link: ty, visit: 0 });
        ty
    }

    pub fn fresh(&mut self) -> Type {
        self.unknown(false, Constraint::None)
    }

    /// The type of a variable that is bound here. It cannot hold a type that is declared later.
    pub fn fresh_for_variable(&mut self) -> Type {
        let first_later = self.tycons.len() as u32;
        self.add(Node::Unknown(Unknown { first_later, ..Unknown::new(self.level, false, Constraint::None) }))
    }

    pub fn unknown(&mut self, needs_equality: bool, constraint: Constraint) -> Type {
        self.add(Node::Unknown(Unknown::new(self.level, needs_equality, constraint)))
    }

    /// A variable for a scheme or a type function to bind.
    pub fn generic(&mut self, needs_equality: bool, constraint: Constraint) -> Type {
        self.add(Node::Unknown(Unknown::new(GENERIC, needs_equality, constraint)))
    }

    pub fn named(&mut self, tycon: Tycon, arguments: &[Type]) -> Type {
        self.add(Node::Named(tycon, arguments.into()))
    }

    pub fn function(&mut self, argument: Type, result: Type) -> Type {
        self.named(Tycon::FUNCTION, &[argument, result])
    }

    pub fn record(&mut self, fields: Fields<Type>) -> Type {
        self.add(Node::Record(sorted(fields)))
    }

    pub fn tuple(&mut self, parts: &[Type]) -> Type {
        self.record(tuple(parts.iter().copied()))
    }

    /// A record that has these fields, and may have more.
    pub fn open_record(&mut self, fields: Fields<Type>) -> Type {
        self.unknown(false, Constraint::Fields(sorted(fields)))
    }

    /// The one that stands for all that it has been unified with.
    pub fn find(&self, mut ty: Type) -> Type {
        while self.entries[ty.0 as usize].link != ty {
            ty = self.entries[ty.0 as usize].link;
        }
        ty
    }

    pub fn node(&self, ty: Type) -> &Node {
        &self.entries[self.find(ty).0 as usize].node
    }

    pub fn head(&self, ty: Type) -> Option<Tycon> {
        if let Node::Named(tycon, _) = self.node(ty) { Some(*tycon) } else { None }
    }

    /// The argument and the result of a function's type.
    pub fn as_function(&self, ty: Type) -> Option<[Type; 2]> {
        let Node::Named(Tycon::FUNCTION, parts) = self.node(ty) else { return None };
        Some([parts[0], parts[1]])
    }

    pub fn fields(&self, ty: Type) -> Option<&Fields<Type>> {
        if let Node::Record(fields) = self.node(ty) { Some(fields) } else { None }
    }

    /// The type of an operator's operands, from the type of the operator.
    pub fn operand(&self, operator: Type) -> Type {
        let argument = self.as_function(operator).map_or(operator, |[argument, _]| argument);
        self.fields(argument).and_then(|pair| pair.first()).map_or(argument, |(_, first)| *first)
    }

    fn unknown_mut(&mut self, ty: Type) -> Option<&mut Unknown> {
        let root = self.find(ty);
        if let Node::Unknown(unknown) = &mut self.entries[root.0 as usize].node {
            Some(unknown)
        } else {
            None
        }
    }

    /// Each node of a type once. The arguments of a type constructor are left out unless `enters` it.
    fn parts(&mut self, ty: Type, enters: fn(&TyconInfo) -> bool) -> Vec<Type> {
        self.walks += 1;
        self.steps += STEPS_TO_START_A_WALK;
        let mut parts = Vec::new();
        let mut waiting = vec![ty];
        while let Some(next) = waiting.pop() {
            self.steps += 1;
            let root = self.find(next);
            self.entries[next.0 as usize].link = root;
            let entry = &mut self.entries[root.0 as usize];
            if std::mem::replace(&mut entry.visit, self.walks) == self.walks {
                continue;
            }
            parts.push(root);
            match &entry.node {
                Node::Named(tycon, arguments) if enters(&self.tycons[tycon.0 as usize]) => {
                    waiting.extend(arguments)
                }
                Node::Record(fields)
                | Node::Unknown(Unknown { constraint: Constraint::Fields(fields), .. }) => {
                    waiting.extend(fields.iter().map(|(_, field)| field));
                }
                _ => {}
            }
        }
        parts
    }

    fn all_parts(&mut self, ty: Type) -> Vec<Type> {
        self.parts(ty, |_| true)
    }
}

fn sorted(mut fields: Fields<Type>) -> Fields<Type> {
    fields.sort_by(|(one, _), (other, _)| one.cmp(other));
    fields
}
