//! `deriving`: the contexts of the instances. Their methods are written only if they are needed.

mod text;

use std::collections::HashMap;

use indexmap::IndexSet;

use super::Checker;
use super::messages::too_large;
use super::tables::{Evidence, Instance, InstanceId, Methods, Scope, methods_in};
use super::types::{ClassId, Constraint, LIST, Node, TypeId};
use crate::models::ski::haskell::ast::{self, Function};
use crate::models::ski::haskell::subset::needs_extension;
use crate::text::{Result, Span};

const DERIVABLE: [&str; 7] = ["Eq", "Ord", "Show", "Read", "Bounded", "Ix", "Enum"];
/// A context with so many more constraints than parameters is of ever larger types.
const MAX_EXTRA_CONSTRAINTS: usize = 30;

impl<'a> Checker<'a> {
    fn is_derivable(&self, class: ClassId) -> bool {
        let class = &self.classes[class.0];
        self.modules[class.module.0].is_library && DERIVABLE.contains(&class.name())
    }

    pub(super) fn derive_all(&mut self, types: &[(TypeId, &'a ast::DataType)]) -> Result<()> {
        let mut derived = Vec::new();
        for &(ty, declared) in types {
            for name in &declared.deriving {
                let class = self.class_named(name)?;
                self.check_derivable(class, ty, name)?;
                derived.push(self.add_derived(class, ty, name)?);
            }
        }
        // One type's context may need another's, so when one grows, its users are looked at again.
        let mut users: HashMap<InstanceId, IndexSet<InstanceId>> = HashMap::new();
        let mut waiting: IndexSet<InstanceId> = derived.into_iter().rev().collect();
        while let Some(id) = waiting.pop() {
            let has_grown = self.grow_context(id)?;
            let Instance { span, variables, context, derived_from, .. } = &self.instances[id.0];
            if context.len() > variables.len() + MAX_EXTRA_CONSTRAINTS {
                let error = span.error("the context of this derived instance has no end");
                return Err(error.help("write the instance out"));
            }
            for &used in derived_from.iter().flatten() {
                users.entry(used).or_default().insert(id);
            }
            if has_grown {
                waiting.extend(users.get(&id).into_iter().flatten());
            }
        }
        Ok(())
    }

    fn check_derivable(&self, class: ClassId, ty: TypeId, name: &Span) -> Result<()> {
        let ty = &self.data_types[ty.0];
        let is_enumeration =
            !ty.constructors.is_empty() && ty.constructors.iter().all(|it| it.fields.is_empty());
        let class_name = self.class_name(class);
        let wanted = match class_name {
            "Functor" | "Foldable" | "Traversable" => {
                return Err(needs_extension(name, &format!("Derive{class_name}")));
            }
            _ if ty.is_newtype && (!self.is_derivable(class) || class_name == "Enum") => {
                return Err(needs_extension(name, "GeneralizedNewtypeDeriving"));
            }
            _ if !self.is_derivable(class) => {
                return Err(name.error(format!("`{class_name}` cannot be derived")));
            }
            "Enum" if !is_enumeration => "constructors without fields",
            "Bounded" | "Ix" if !is_enumeration && ty.constructors.len() != 1 => {
                "constructors without fields, or just one"
            }
            _ => return Ok(()),
        };
        Err(name.error(format!("`{class_name}` can be derived only for a type that has {wanted}")))
    }

    fn add_derived(&mut self, class: ClassId, ty: TypeId, span: &Span) -> Result<InstanceId> {
        let head = Constraint { class, arguments: vec![self.declared_type(ty)] };
        let scope = Scope { module: self.classes[class.0].module, owner: Some(ty) };
        let mut instance = Instance::new(span, scope, self.data_types[ty.0].parameters.clone(), head);
        instance.derived_from = Some(Vec::new());
        self.add_instance(instance)
    }

    /// Tuples derive all that they can, and lists their order, when that is first asked for.
    pub(super) fn derive_built_in(&mut self, class: ClassId, ty: TypeId) -> Result<()> {
        let count = self.data_types[ty.0].parameters.len();
        let name = self.class_name(class);
        let is_tuple = self.data_types[ty.0].is_tuple() && (name != "Enum" || count == 0);
        let derives = is_tuple || ty == LIST && matches!(name, "Eq" | "Ord");
        if derives && self.is_derivable(class) && !self.instances_of.contains_key(&(class, Some(ty))) {
            let instance = self.add_derived(class, ty, &self.classes[class.0].syntax.head.name)?;
            let parameters = self.types.quantified(0..count).into_iter();
            self.instances[instance.0].context =
                parameters.map(|it| Constraint { class, arguments: vec![it] }).collect();
        }
        Ok(())
    }

    /// Gives a derived instance the context that its fields need now. Returns whether that is a larger one.
    fn grow_context(&mut self, id: InstanceId) -> Result<bool> {
        let Instance { span, scope, variables, head, .. } = &self.instances[id.0];
        let span = &span.clone();
        let class = head.class;
        let ty = scope.owner.expect("a derived instance has its type");
        let parameters = self.unknowns(variables.len());
        let constructors = &self.data_types[ty.0].constructors;
        let fields: Vec<_> = constructors.iter().flat_map(|it| &it.fields).map(|field| field.ty).collect();
        let first_slot = self.slots.len();
        let outer = self.context.wanted.len();
        for field in fields {
            let argument = self.types.substitute(field, &parameters).map_err(|_| too_large(span))?;
            self.want(Constraint { class, arguments: vec![argument] }, span);
        }
        let left = self.simplify_from(outer)?;
        for (number, &parameter) in parameters.iter().enumerate() {
            self.types.replace(parameter, Node::Quantified(number));
        }
        let mut has_grown = false;
        for wanted in left {
            let context = self.instances[id.0].context.clone();
            if !context.iter().any(|known| self.is_same_key(known, &wanted.constraint)) {
                self.instances[id.0].context.push(wanted.constraint);
                has_grown = true;
            }
        }
        let used = self.slots.drain(first_slot..).filter_map(|evidence| match evidence {
            Evidence::Instance(instance, _) => Some(instance),
            _ => None,
        });
        self.instances[id.0].derived_from = Some(used.collect());
        Ok(has_grown)
    }

    pub(super) fn derived_definitions(&mut self, id: InstanceId) -> Result<Methods<'a>> {
        let Instance { scope, head, .. } = &self.instances[id.0];
        let ty = &self.data_types[scope.owner.expect("a derived instance has its type").0];
        let precedences: Vec<u8> =
            ty.constructors.iter().map(|it| self.values[it.value.0].fixity.precedence).collect();
        let text = text::methods(self.class_name(head.class), ty, &precedences);
        Ok(methods_in(self.generated(&text)?, *scope))
    }

    /// The definition of a field's selector.
    pub(super) fn selector(&self, ty: TypeId, field: &str) -> Result<&'a Function> {
        Ok(&self.generated(&text::selector(&self.data_types[ty.0], field))?[0])
    }
}
