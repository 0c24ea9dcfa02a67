//! Instances: those that are written, those that are derived, and those that older programs leave out.

use std::collections::HashMap;
use std::rc::Rc;

use super::Checker;
use super::convert::Variables;
use super::messages::too_large;
use super::tables::{Definition, Instance, InstanceId, Methods, Scope, Superclasses, methods_in};
use super::types::{ClassId, Constraint, Outcome, Scheme, TypeId};
use crate::models::ski::haskell::ast::{self, Function, Module, ValueId};
use crate::models::ski::haskell::parse;
use crate::models::ski::haskell::subset::needs_extension;
use crate::text::{Result, Source, Span};

/// A class, a superclass that it has gained since Haskell 98, and how an instance of the first gives the second.
const IMPLIED: [(&str, &str, &str); 4] = [
    ("MonadPlus", "Alternative", "empty = mzero; (<|>) = mplus"),
    ("Monad", "Applicative", "pure = return; (<*>) = ap"),
    ("Applicative", "Functor", "fmap f a = pure f <*> a"),
    ("Monoid", "Semigroup", "(<>) = mappend"),
];

impl<'a> Checker<'a> {
    /// Reads definitions that the checker has written.
    pub(super) fn generated(&self, text: &str) -> Result<&'a [Function]> {
        let module = parse::module(&Source::built_in("derived", text))?;
        Ok(&self.trees.modules.alloc(module).declarations.functions)
    }

    /// The constructor of the type that chooses a constraint's instance.
    pub(super) fn key_of(&mut self, constraint: &Constraint) -> Option<TypeId> {
        self.types.head(constraint.arguments[self.classes[constraint.class.0].syntax.key])
    }

    pub(super) fn declare_instances(
        &mut self,
        syntax: &'a Module,
        types: &[(TypeId, &'a ast::DataType)],
    ) -> Result<()> {
        let scope = self.context.scope;
        let is_library = self.modules[scope.module.0].is_library;
        let mut own = Vec::new();
        let mut failures = Vec::new();
        for declared in &syntax.instances {
            let mut variables = Variables::open();
            let head = self.constraint(&declared.head.body, &mut variables)?;
            variables.is_open = false;
            let context = self.constraints(&declared.head.context, &mut variables)?;
            let span = &declared.head.body.span;
            let key = self.key_of(&head);
            let functions = &declared.declarations.functions;
            ast::distinct(declared.declarations.names())?;
            if key.is_none() && !is_library {
                return Err(needs_extension(span, "FlexibleInstances"));
            } else if key.is_some() && head.class == self.base_class("MonadFail") {
                failures.push((key, span, functions));
                continue;
            }
            for function in functions {
                self.method_index(head.class, &function.name)?;
            }
            let mut instance = Instance::new(span, scope, variables.names.into_iter().collect(), head);
            instance.context = context;
            instance.definitions = Some(methods_in(functions, scope));
            own.push(self.add_instance(instance)?);
        }
        for (key, span, functions) in failures {
            let Some(monads) = self.instances_of.get(&(self.base_class("Monad"), key)) else {
                return Err(span.error("an instance of `MonadFail` needs one of `Monad`, and there is none"));
            };
            for monad in monads {
                let definitions = self.instances[monad.0].definitions.get_or_insert_default();
                definitions.extend(methods_in(functions, scope));
            }
        }
        self.derive_all(types)?;
        if !is_library {
            self.add_implied(own)?;
        }
        Ok(())
    }

    pub(super) fn add_instance(&mut self, instance: Instance<'a>) -> Result<InstanceId> {
        let key = (instance.head.class, self.key_of(&instance.head));
        for other in self.instances_of.get(&key).cloned().unwrap_or_default() {
            let other = &self.instances[other.0];
            let place = if other.span.source.is_built_in {
                "in the library".into()
            } else {
                format!("at {}", other.span.place())
            };
            let heads = [
                (other.variables.len(), other.head.clone()),
                (instance.variables.len(), instance.head.clone()),
            ];
            if self.overlap(heads) == Ok(true) {
                let head = self.show_constraint(&instance.head, &instance.variables);
                return Err(instance.span.error(format!("there is an instance `{head}` already, {place}")));
            }
        }
        let id = InstanceId(self.instances.len());
        self.instances.push(instance);
        self.instances_of.entry(key).or_default().push(id);
        Ok(id)
    }

    /// Whether some constraint fits two heads, each of which has so many variables.
    fn overlap(&mut self, heads: [(usize, Constraint); 2]) -> Outcome<bool> {
        let mut keys = Vec::new();
        for (count, head) in heads {
            let unknowns = self.unknowns(count);
            keys.push(
                self.types.substitute(head.arguments[self.classes[head.class.0].syntax.key], &unknowns)?,
            );
        }
        Ok(self.types.unify(keys[0], keys[1]).is_ok())
    }

    fn add_implied(&mut self, mut waiting: Vec<InstanceId>) -> Result<()> {
        while let Some(id) = waiting.pop() {
            let Instance { span, variables, context, head, .. } = &self.instances[id.0];
            let class = &self.classes[head.class.0];
            let Some((_, wanted, text)) = IMPLIED.iter().find(|(name, ..)| *name == class.name()) else {
                continue;
            };
            let superclass = class.superclasses.iter().find(|it| self.classes[it.class.0].name() == *wanted);
            let Some(superclass) = superclass.filter(|_| self.modules[class.module.0].is_library) else {
                continue;
            };
            let scope = Scope { module: class.module, owner: None };
            let head = Constraint { class: superclass.class, arguments: head.arguments.clone() };
            let mut instance = Instance::new(span, scope, variables.clone(), head);
            instance.context = context.clone();
            let key = (instance.head.class, self.key_of(&instance.head));
            if !self.instances_of.contains_key(&key) {
                instance.definitions = Some(methods_in(self.generated(text)?, scope));
                waiting.push(self.add_instance(instance)?);
            }
        }
        Ok(())
    }

    /// Checks the methods and the superclasses of the instances that the current module has.
    pub(super) fn check_instances(&mut self) -> Result<()> {
        let module = self.context.scope.module;
        for id in (0..self.instances.len()).map(InstanceId) {
            let instance = &self.instances[id.0];
            let class = instance.head.class;
            let definitions = instance.definitions.iter().flat_map(Methods::values);
            let own: Vec<_> =
                definitions.filter(|(_, scope)| scope.module == module).map(|(it, _)| *it).collect();
            if !instance.span.source.is_built_in {
                self.superclasses_of(id)?;
            }
            for function in own {
                let index = self.method_index(class, &function.name)?;
                let method = self.instance_method(id, index)?;
                self.check_value(method.expect("the instance defines it"))?;
            }
        }
        Ok(())
    }

    /// The instance's own definition of a method. It has none if the class's default is to be used.
    pub(super) fn instance_method(&mut self, id: InstanceId, index: usize) -> Result<Option<ValueId>> {
        if let Some(&method) = self.instances[id.0].methods.get(&index) {
            return Ok(Some(method));
        }
        if self.instances[id.0].definitions.is_none() {
            self.instances[id.0].definitions = Some(self.derived_definitions(id)?);
        }
        let Instance { span, head, definitions, .. } = &self.instances[id.0];
        let span = span.clone();
        let head = head.clone();
        let class = &self.classes[head.class.0];
        let declared = class.methods[index];
        let name = self.values[declared.0].name;
        let (function, scope) = match definitions.as_ref().and_then(|definitions| definitions.get(name)) {
            Some(&found) => found,
            None if class.defaults.contains_key(&index) => return Ok(None),
            None => {
                let cause =
                    format!("the instance of {} at {} does not define `{name}`", class.name(), span.place());
                let codes: String = cause.chars().map(|c| format!("\\{}", u32::from(c))).collect();
                let function = &self.generated(&format!("missing = primFail \"{codes}\""))?[0];
                (function, Scope { module: super::BASE_MODULE, owner: None })
            }
        };
        let general = self.scheme_of(declared)?;
        let scheme = self.method_scheme(id, &general).map_err(|_| too_large(&span))?;
        let method = self.add_value(name, &function.name, Definition::Unchecked(function));
        self.set_scheme(method, scheme);
        self.values[method.0].scope = scope;
        self.values[method.0].instance_type = self.key_of(&head);
        self.instances[id.0].methods.insert(index, method);
        Ok(Some(method))
    }

    /// A method's scheme at an instance, whose variables and context take the place of the class's.
    fn method_scheme(&mut self, id: InstanceId, general: &Scheme<'a>) -> Outcome<Scheme<'a>> {
        let Instance { variables, context, head, .. } = &self.instances[id.0];
        let own = &general.variables[head.arguments.len()..];
        let mut values = head.arguments.clone();
        values.extend(self.types.quantified(variables.len()..variables.len() + own.len()));
        let mut context = context.clone();
        for constraint in &general.context[1..] {
            context.push(self.types.substitute_in(constraint, &values)?);
        }
        Ok(Scheme {
            variables: [variables, own].concat(),
            context,
            body: self.types.substitute(general.body, &values)?,
        })
    }

    pub(super) fn superclasses_of(&mut self, id: InstanceId) -> Result<Rc<Superclasses>> {
        let Instance { span, scope, variables, context, head, superclasses, .. } = &self.instances[id.0];
        if let Some(known) = superclasses {
            return Ok(Rc::clone(known));
        }
        let span = &span.clone();
        let head = head.clone();
        let scheme =
            Scheme { variables: variables.clone(), context: context.clone(), body: head.arguments[0] };
        let (slots, parameters) = self.within(*scope, |this| {
            this.assuming(&scheme, span, |this, _, rigid| {
                let own = this.types.substitute_in(&head, rigid).map_err(|_| too_large(span))?;
                let needed = this.superclass_constraints(&own).map_err(|_| too_large(span))?;
                Ok(needed.into_iter().map(|constraint| this.want(constraint, span)).collect())
            })
        })?;
        let found = Rc::new(Superclasses { parameters, slots });
        self.instances[id.0].superclasses = Some(Rc::clone(&found));
        Ok(found)
    }

    pub(super) fn superclass_constraints(&mut self, constraint: &Constraint) -> Outcome<Vec<Constraint>> {
        let superclasses = &self.classes[constraint.class.0].superclasses;
        superclasses
            .iter()
            .map(|superclass| self.types.substitute_in(superclass, &constraint.arguments))
            .collect()
    }

    pub(super) fn class_name(&self, class: ClassId) -> &'a str {
        self.classes[class.0].name()
    }
}

impl<'a> Instance<'a> {
    pub fn new(span: &Span, scope: Scope, variables: Vec<&'a str>, head: Constraint) -> Self {
        Self {
            span: span.clone(),
            scope,
            variables,
            context: Vec::new(),
            head,
            definitions: None,
            methods: HashMap::new(),
            superclasses: None,
            derived_from: None,
        }
    }
}
