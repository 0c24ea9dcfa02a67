//! Type schemes and type functions. A scheme is a type whose bound variables have the level `GENERIC`.

use std::collections::HashMap;

use super::{Constraint, GENERIC, Node, Tycon, Type, Types, Unknown};
use crate::text::deep;

/// What the name of a type stands for.
#[derive(Clone, Debug)]
pub struct TypeFunction {
    pub parameters: Vec<Type>,
    pub body: Type,
}

/// What takes the place of some type constructors.
pub type Substitution = HashMap<Tycon, TypeFunction>;

const STEPS_TO_COPY: usize = 5;

pub struct Instance {
    pub ty: Type,
    /// Each open record of the scheme, and its copy.
    pub open_records: Vec<[Type; 2]>,
}

/// What a copy has for each bound variable.
#[derive(Clone, Copy)]
enum Bound {
    Same,
    Fresh,
    Rigid,
}

struct Copier<'a> {
    types: &'a mut Types,
    bound: Bound,
    tycons: &'a Substitution,
    copies: HashMap<Type, Type>,
    open_records: Vec<[Type; 2]>,
}

impl Copier<'_> {
    /// A part in which nothing changes is shared.
    fn copy(&mut self, ty: Type) -> Type {
        self.types.steps += STEPS_TO_COPY;
        let ty = self.types.find(ty);
        if let Some(&copy) = self.copies.get(&ty) {
            return copy;
        }
        if self.types.is_exhausted() {
            return ty;
        }
        let mut has_changed = false;
        let mut part = |this: &mut Self, part: Type| {
            let copy = deep(|| this.copy(part));
            has_changed |= copy != this.types.find(part);
            copy
        };
        let copy = match self.types.node(ty).clone() {
            Node::Unknown(unknown) => self.variable(ty, unknown),
            Node::Named(tycon, arguments) => {
                let arguments: Vec<Type> =
                    arguments.into_iter().map(|argument| part(self, argument)).collect();
                match self.tycons.get(&tycon) {
                    Some(function) => self.types.apply(function, &arguments),
                    None if has_changed => self.types.named(tycon, &arguments),
                    None => ty,
                }
            }
            Node::Record(fields) => {
                let fields = fields.into_iter().map(|(label, field)| (label, part(self, field))).collect();
                if has_changed { self.types.record(fields) } else { ty }
            }
        };
        self.copies.insert(ty, copy);
        copy
    }

    fn variable(&mut self, ty: Type, unknown: Unknown) -> Type {
        let constraint = match (self.bound, unknown.constraint) {
            _ if unknown.level != GENERIC => return ty,
            (Bound::Same, _) => return ty,
            (Bound::Fresh, Constraint::Rigid(_)) => Constraint::None,
            (_, Constraint::Fields(fields)) => {
                let fields = fields.into_iter().map(|(label, field)| (label, deep(|| self.copy(field))));
                Constraint::Fields(fields.collect())
            }
            (_, constraint) => constraint,
        };
        let copy = self.types.unknown(unknown.needs_equality, constraint);
        if self.types.is_open_record(copy) {
            self.open_records.push([ty, copy]);
        }
        copy
    }
}

impl Types {
    fn copy(&mut self, ty: Type, bound: Bound, tycons: &Substitution, copies: HashMap<Type, Type>) -> Type {
        Copier { types: self, bound, tycons, copies, open_records: Vec::new() }.copy(ty)
    }

    pub fn instantiate(&mut self, scheme: Type) -> Instance {
        let tycons = &Substitution::new();
        let mut copier = Copier {
            types: self,
            bound: Bound::Fresh,
            tycons,
            copies: HashMap::new(),
            open_records: Vec::new(),
        };
        let ty = copier.copy(scheme);
        Instance { ty, open_records: copier.open_records }
    }

    /// An instance of a scheme that a signature has written, in which the variables stay rigid.
    pub fn rigid_instance(&mut self, scheme: Type) -> Type {
        self.copy(scheme, Bound::Rigid, &Substitution::new(), HashMap::new())
    }

    pub fn substitute(&mut self, ty: Type, tycons: &Substitution) -> Type {
        self.copy(ty, Bound::Same, tycons, HashMap::new())
    }

    pub fn apply(&mut self, function: &TypeFunction, arguments: &[Type]) -> Type {
        if arguments.is_empty() {
            return function.body;
        }
        let copies = function.parameters.iter().copied().zip(arguments.iter().copied()).collect();
        self.copy(function.body, Bound::Same, &Substitution::new(), copies)
    }

    pub fn function_of(&mut self, tycon: Tycon) -> TypeFunction {
        let arity = self.tycon(tycon).arity;
        let parameters: Vec<Type> = (0..arity).map(|_| self.generic(false, Constraint::None)).collect();
        TypeFunction { body: self.named(tycon, &parameters), parameters }
    }

    /// The type constructor for which a function is just another name.
    pub fn tycon_of(&self, function: &TypeFunction) -> Option<Tycon> {
        let Node::Named(tycon, arguments) = self.node(function.body) else { return None };
        let arguments = arguments.iter().map(|&argument| self.find(argument));
        if arguments.eq(function.parameters.iter().copied()) { Some(*tycon) } else { None }
    }

    pub fn are_same(&mut self, one: &TypeFunction, other: &TypeFunction) -> bool {
        if one.parameters.len() != other.parameters.len() {
            return false;
        }
        let rigid = |_| self.unknown(false, Constraint::Rigid("'a".into()));
        let arguments: Vec<Type> = one.parameters.iter().map(rigid).collect();
        let one = self.apply(one, &arguments);
        let other = self.apply(other, &arguments);
        self.unify(one, other).is_ok()
    }

    /// Keeps the variables of a type from being generalised at the present level.
    pub fn keep_monomorphic(&mut self, ty: Type) {
        let level = self.level;
        for part in self.all_parts(ty) {
            if let Some(unknown) = self.unknown_mut(part) {
                unknown.level = unknown.level.min(level);
            }
        }
    }

    /// Makes a scheme of a type that was inferred at a deeper level.
    pub fn generalise(&mut self, ty: Type) {
        let level = self.level;
        for part in self.all_parts(ty) {
            if let Some(unknown) = self.unknown_mut(part)
                && unknown.level > level
            {
                // An overloaded operator is resolved once, for all uses.
                let is_overloaded = matches!(unknown.constraint, Constraint::Overloaded(_));
                unknown.level = if is_overloaded { level } else { GENERIC };
            }
        }
    }

    /// Whether a variable also occurs at the present level, or further out.
    pub fn has_escaped(&self, ty: Type) -> bool {
        matches!(self.node(ty), Node::Unknown(unknown) if unknown.level <= self.level)
    }

    pub fn has_escaped_variable(&mut self, ty: Type) -> bool {
        let is_rigid =
            |node: &Node| matches!(node, Node::Unknown(Unknown { constraint: Constraint::Rigid(_), .. }));
        self.all_parts(ty).into_iter().any(|part| is_rigid(self.node(part)) && self.has_escaped(part))
    }
}
