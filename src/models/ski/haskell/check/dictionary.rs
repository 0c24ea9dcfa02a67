//! Dictionaries, as far as they are known at compile time.

use std::collections::{HashMap, HashSet};

use super::Checker;
use super::tables::{Evidence, InstanceId};
use super::types::{ClassId, TypeId};
use crate::models::ski::core::Var;
use crate::models::ski::haskell::ast::{Parameter, Slot, SlotList, ValueId};
use crate::text::{Result, Span, deep};

/// A larger dictionary is passed at run time. That ends the copies that polymorphic recursion asks for.
const MAX_KNOWN_DEPTH: usize = 6;
const MAX_KNOWN_PARTS: usize = 40;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Dictionary {
    /// With the dictionaries of its context.
    Instance(InstanceId, Vec<Dictionary>),
    /// One that is passed at run time.
    Passed(Var),
    /// That of a superclass, from one that is passed.
    Superclass(Box<Dictionary>, usize),
}

/// What the parameters of the functions around some code stand for.
pub type Dictionaries = HashMap<Parameter, Dictionary>;

/// What an instance's dictionary is made from, and what it holds.
pub struct Shape {
    pub context: usize,
    pub superclasses: usize,
    pub methods: Vec<ValueId>,
}

impl Dictionary {
    /// Whether a copy of a function can be made for it.
    pub fn is_known(&self) -> bool {
        self.parts_within(MAX_KNOWN_DEPTH).is_some_and(|parts| parts <= MAX_KNOWN_PARTS)
    }

    fn parts_within(&self, depth: usize) -> Option<usize> {
        match self {
            Self::Instance(_, context) if depth > 0 => {
                context.iter().try_fold(1, |parts, inner| Some(parts + inner.parts_within(depth - 1)?))
            }
            _ => None,
        }
    }
}

impl Checker<'_> {
    pub fn dictionaries(&mut self, slots: SlotList, scope: &Dictionaries) -> Result<Vec<Dictionary>> {
        self.slot_lists[slots.0].clone().into_iter().map(|slot| self.dictionary(slot, scope)).collect()
    }

    pub fn dictionary(&mut self, slot: Slot, scope: &Dictionaries) -> Result<Dictionary> {
        deep(|| match self.slots[slot.0].clone() {
            Evidence::Open => unreachable!("a definition that has been checked wants nothing more"),
            Evidence::Same(other) => self.dictionary(other, scope),
            Evidence::Parameter(parameter) => Ok(scope[&parameter].clone()),
            Evidence::Superclass(subclass, index) => {
                let subclass = self.dictionary(subclass, scope)?;
                self.superclass(subclass, index)
            }
            Evidence::Instance(instance, slots) => {
                let context: Vec<_> =
                    slots.into_iter().map(|slot| self.dictionary(slot, scope)).collect::<Result<_>>()?;
                let structure = self.structure_instance(self.instances[instance.0].head.class);
                let is_structure =
                    |it: &Dictionary| matches!(it, Dictionary::Instance(id, _) if Some(*id) == structure);
                Ok(match structure {
                    Some(structure) if context.iter().all(is_structure) && self.is_structural(instance) => {
                        Dictionary::Instance(structure, Vec::new())
                    }
                    _ => Dictionary::Instance(instance, context),
                })
            }
        })
    }

    /// The instance that is the machine's own comparison, if the class is `Eq` or `Ord`.
    fn structure_instance(&self, class: ClassId) -> Option<InstanceId> {
        self.instances_of.get(&(class, Some(self.base_constructor("PrimStructure")))).map(|found| found[0])
    }

    /// Whether an instance of `Eq` or `Ord` is derived, as are all that it leads to.
    fn is_structural(&mut self, start: InstanceId) -> bool {
        let mut seen = HashSet::new();
        let mut waiting = vec![start];
        while let Some(id) = waiting.pop() {
            if self.structural.get(&id) == Some(&true) || !seen.insert(id) {
                continue;
            }
            let instance = &self.instances[id.0];
            let Some(used) = instance.derived_from.as_ref().filter(|_| !self.structural.contains_key(&id))
            else {
                self.structural.insert(start, false);
                return false;
            };
            waiting.extend(used);
            // The machine's `Ord` brings its `Eq` with it.
            waiting.extend(
                self.instances_of.get(&(self.base_class("Eq"), instance.scope.owner)).into_iter().flatten(),
            );
        }
        self.structural.extend(seen.into_iter().map(|id| (id, true)));
        true
    }

    pub fn superclass(&mut self, dictionary: Dictionary, index: usize) -> Result<Dictionary> {
        let Dictionary::Instance(instance, context) = dictionary else {
            return Ok(Dictionary::Superclass(dictionary.into(), index));
        };
        let superclasses = self.superclasses_of(instance)?;
        let scope = superclasses.parameters.iter().copied().zip(context).collect();
        self.dictionary(superclasses.slots[index], &scope)
    }

    /// The definition of an instance's method, and the dictionaries that come first for it.
    pub fn method(
        &mut self,
        instance: InstanceId,
        context: Vec<Dictionary>,
        index: usize,
    ) -> Result<(ValueId, Vec<Dictionary>)> {
        Ok(match self.instance_method(instance, index)? {
            Some(own) => (own, context),
            None => {
                let default = self.classes[self.instances[instance.0].head.class.0].defaults[&index];
                (default, vec![Dictionary::Instance(instance, context)])
            }
        })
    }

    /// A dictionary that is passed has its superclasses, and then its methods.
    pub fn superclass_count(&self, class: ClassId) -> usize {
        self.classes[class.0].superclasses.len()
    }

    pub fn shape_of(&self, instance: InstanceId) -> Shape {
        let instance = &self.instances[instance.0];
        let class = &self.classes[instance.head.class.0];
        Shape {
            context: instance.context.len(),
            superclasses: class.superclasses.len(),
            methods: class.methods.clone(),
        }
    }

    /// The constructor of the type that a dictionary is for, if that is known.
    pub fn type_of(&mut self, dictionary: &Dictionary) -> Option<TypeId> {
        let Dictionary::Instance(instance, _) = dictionary else { return None };
        self.key_of(&self.instances[instance.0].head.clone())
    }

    /// The same, by its name, if it is one of Base's.
    pub fn base_type_of(&mut self, dictionary: &Dictionary) -> Option<&str> {
        let ty = self.type_of(dictionary)?;
        let ty = &self.data_types[ty.0];
        if ty.is_in_base { Some(&ty.name) } else { None }
    }

    /// That of its class.
    pub fn instance_name(&self, instance: InstanceId) -> &str {
        self.class_name(self.instances[instance.0].head.class)
    }

    pub fn instance_span(&self, instance: InstanceId) -> &Span {
        &self.instances[instance.0].span
    }
}
