//! Enters a module's types, classes and values in the tables.

use std::collections::HashMap;

use super::convert::Variables;
use super::tables::{Class, Constructor, DataType, Definition, Field, Synonym, TypeName};
use super::types::{ClassId, Constraint, LIST, Scheme, Ty, TypeId};
use super::{BASE_MODULE, Checker};
use crate::models::ski::haskell::ast::{self, Associativity, Fixity, Module, Name, TypeKind, ValueId};
use crate::models::ski::haskell::subset::{keeps_fixity, needs_extension};
use crate::text::{Result, Span};

impl<'a> Checker<'a> {
    pub(super) fn declare(&mut self, syntax: &'a Module) -> Result<()> {
        let module = self.context.scope.module;
        if module == BASE_MODULE {
            self.declare_syntax(&syntax.types[0].head.name);
        }
        let first_type = self.data_types.len();
        let first_synonym = self.synonyms.len();
        let first_class = self.classes.len();
        self.declare_type_names(syntax)?;
        let types: Vec<_> = (first_type..).map(TypeId).zip(&syntax.types).collect();
        let own_synonyms = first_synonym..first_synonym + syntax.synonyms.len();
        for &(ty, declared) in &types {
            self.declare_constructors(ty, declared)?;
        }
        for (class, declared) in (first_class..).map(ClassId).zip(&syntax.classes) {
            self.declare_methods(class, declared)?;
        }
        self.declare_values(syntax)?;
        self.declare_fixities(syntax);
        if !self.modules[module.0].is_library {
            for synonym in own_synonyms {
                self.synonym_body(synonym)?;
            }
        }
        self.declare_instances(syntax, &types)
    }

    /// Functions and lists, which have a syntax of their own.
    fn declare_syntax(&mut self, span: &Span) {
        self.data_types.push(DataType {
            name: "->".into(),
            parameters: vec!["a", "b"],
            ..DataType::default()
        });
        self.data_types.push(DataType { name: "[]".into(), parameters: vec!["a"], ..DataType::default() });
        let element = self.types.quantified(0..1)[0];
        let list = self.types.applied(LIST, &[element]);
        self.add_built_in_constructor(LIST, "[]", &[], span);
        self.add_built_in_constructor(LIST, ":", &[element, list], span);
        let cons = self.data_types[LIST.0].constructors[1].value;
        self.values[cons.0].fixity = Fixity { associativity: Associativity::Right, precedence: 5 };
    }

    fn declare_type_names(&mut self, syntax: &'a Module) -> Result<()> {
        let module = self.context.scope.module;
        let mut names = Vec::new();
        for declared in &syntax.types {
            names.push((&declared.head.name, TypeName::Data(TypeId(self.data_types.len()))));
            self.data_types.push(DataType {
                name: declared.head.name.text().into(),
                parameters: declared.head.parameters.iter().map(Name::text).collect(),
                is_newtype: declared.is_newtype,
                is_in_base: module == BASE_MODULE,
                ..DataType::default()
            });
        }
        for syntax in &syntax.synonyms {
            names.push((&syntax.head.name, TypeName::Synonym(self.synonyms.len())));
            self.synonyms.push(Synonym { syntax, module, body: None, is_expanding: false });
        }
        for syntax in &syntax.classes {
            names.push((&syntax.head.name, TypeName::Class(ClassId(self.classes.len()))));
            let defaults = HashMap::new();
            self.classes.push(Class {
                syntax,
                module,
                superclasses: Vec::new(),
                methods: Vec::new(),
                defaults,
            });
        }
        ast::distinct(names.iter().map(|(name, _)| *name))?;
        self.modules[module.0].own.types =
            names.into_iter().map(|(name, entity)| (name.text(), entity)).collect();
        Ok(())
    }

    pub(super) fn own_value(&self, name: &str) -> Option<ValueId> {
        self.modules[self.context.scope.module.0].own.values.get(name).copied()
    }

    fn declare_value(&mut self, name: &'a Name, definition: Definition<'a>) -> Result<ValueId> {
        if let Some(first) = self.own_value(name.text()) {
            ast::distinct([&self.values[first.0].span, name])?;
        }
        let value = self.add_value(name.text(), name, definition);
        self.modules[self.context.scope.module.0].own.values.insert(name.text(), value);
        Ok(value)
    }

    /// A type, applied to the quantified variables that are its parameters.
    pub(super) fn declared_type(&mut self, ty: TypeId) -> Ty {
        let parameters = self.types.quantified(0..self.data_types[ty.0].parameters.len());
        self.types.applied(ty, &parameters)
    }

    fn set_member_scheme(&mut self, value: ValueId, ty: TypeId, parameters: &[Ty], result: Ty) {
        let variables = self.data_types[ty.0].parameters.clone();
        let body = self.types.function(parameters, result);
        self.set_scheme(value, Scheme { variables, context: Vec::new(), body });
        self.data_types[ty.0].members.push(value);
    }

    pub(super) fn add_constructor(&mut self, ty: TypeId, constructor: Constructor<'a>) {
        let fields: Vec<Ty> = constructor.fields.iter().map(|field| field.ty).collect();
        let result = self.declared_type(ty);
        self.set_member_scheme(constructor.value, ty, &fields, result);
        self.data_types[ty.0].by_name.insert(constructor.name.clone(), constructor.value);
        self.data_types[ty.0].constructors.push(constructor);
    }

    fn declare_constructors(&mut self, ty: TypeId, declared: &'a ast::DataType) -> Result<()> {
        let mut variables = Variables::of(&declared.head);
        let mut field_types = HashMap::new();
        for (index, constructor) in declared.constructors.iter().enumerate() {
            ast::distinct(constructor.fields.iter().filter_map(|field| field.name.as_ref()))?;
            let mut fields = Vec::new();
            for field in &constructor.fields {
                let field_type = self.convert(&field.ty, &mut variables)?;
                fields.push(Field {
                    name: field.name.as_ref().map(Name::text),
                    is_strict: field.is_strict,
                    ty: field_type,
                });
                let Some(name) = &field.name else { continue };
                match field_types.insert(name.text(), field_type) {
                    Some(earlier) if self.is_same_type(earlier, field_type) => {}
                    Some(_) => {
                        return Err(name.error(format!("the field `{}` has another type above", name.text())));
                    }
                    None => {
                        let selector = self.declare_value(name, Definition::Selector(ty))?;
                        self.values[selector.0].scope.owner = Some(ty);
                        let record = self.declared_type(ty);
                        self.set_member_scheme(selector, ty, &[record], field_type);
                    }
                }
            }
            let ast::Constructor { name, infix, is_record, .. } = constructor;
            let value = self.declare_value(name, Definition::Constructor { ty, index })?;
            self.add_constructor(
                ty,
                Constructor { name: name.text().into(), value, fields, infix: *infix, is_record: *is_record },
            );
        }
        Ok(())
    }

    fn declare_methods(&mut self, class: ClassId, declared: &'a ast::Class) -> Result<()> {
        for constraint in &declared.context {
            if constraint.spine().1.iter().any(|argument| !matches!(argument.kind, TypeKind::Variable)) {
                return Err(needs_extension(&constraint.span, "FlexibleContexts"));
            }
        }
        self.classes[class.0].superclasses =
            self.constraints(&declared.context, &mut Variables::of(&declared.head))?;
        let own = Constraint { class, arguments: self.types.quantified(0..declared.head.parameters.len()) };
        for signature in &declared.declarations.signatures {
            let mut scheme =
                self.scheme(&signature.ty, Variables { is_open: true, ..Variables::of(&declared.head) })?;
            scheme.context.insert(0, own.clone());
            for name in &signature.names {
                let index = self.classes[class.0].methods.len();
                let method = self.declare_value(name, Definition::Method { class, index })?;
                self.set_scheme(method, scheme.clone());
                self.classes[class.0].methods.push(method);
            }
        }
        ast::distinct(declared.declarations.names())?;
        for function in &declared.declarations.functions {
            let index = self.method_index(class, &function.name)?;
            let default =
                self.add_value(function.name.text(), &function.name, Definition::Unchecked(function));
            self.values[default.0].scheme =
                self.values[self.classes[class.0].methods[index].0].scheme.clone();
            self.classes[class.0].defaults.insert(index, default);
        }
        Ok(())
    }

    pub(super) fn method_index(&self, class: ClassId, name: &Name) -> Result<usize> {
        let declared = &self.classes[class.0];
        if let Some(value) = self.modules[declared.module.0].own.values.get(name.text())
            && let Definition::Method { class: own, index } = self.values[value.0].definition
            && own == class
        {
            return Ok(index);
        }
        let names = declared.methods.iter().map(|method| self.values[method.0].name);
        let error = name.error(format!("`{}` is not a method of `{}`", name.text(), declared.name()));
        Err(error.suggest(name.text(), names))
    }

    fn declare_values(&mut self, syntax: &'a Module) -> Result<()> {
        for foreign in &syntax.foreign {
            let value = self.declare_value(&foreign.name, Definition::Foreign(foreign))?;
            self.values[value.0].signature = Some(&foreign.ty);
        }
        for function in &syntax.declarations.functions {
            self.declare_value(&function.name, Definition::Unchecked(function))?;
        }
        for (pattern, rhs) in &syntax.declarations.patterns {
            let whole = self.add_value("pattern", &pattern.span, Definition::Whole(pattern, rhs));
            for name in pattern.variables() {
                self.declare_value(name, Definition::Part(whole))?;
            }
        }
        for signature in &syntax.declarations.signatures {
            for name in &signature.names {
                if let Some(value) = self.own_value(name.text()) {
                    self.values[value.0].signature = Some(&signature.ty);
                }
            }
        }
        for (name, error) in syntax.unreadable.iter().rev() {
            let value = match self.own_value(name.text()) {
                Some(value) => value,
                None => self.declare_value(name, Definition::Local)?,
            };
            self.put_off(value, error.clone());
        }
        Ok(())
    }

    fn declare_fixities(&mut self, syntax: &'a Module) {
        let is_library = self.modules[self.context.scope.module.0].is_library;
        let inherited = self.untyped_prelude.declarations.fixities.iter();
        let inherited =
            inherited.filter(|(name, _)| !is_library && keeps_fixity(name.text(), syntax.imports_prelude()));
        let in_classes = syntax.classes.iter().flat_map(|class| &class.declarations.fixities);
        for (name, fixity) in inherited.chain(&syntax.declarations.fixities).chain(in_classes) {
            if let Some(value) = self.own_value(name.text()) {
                self.values[value.0].fixity = *fixity;
            }
        }
    }
}
