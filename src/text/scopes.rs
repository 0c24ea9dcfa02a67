//! The names that assembly or microcode defines. Letter case is ignored.
//!
//! The built-in files share one scope, and the user's files another. So a built-in file can gain a
//! name that a user's source already has, and each goes on meaning its own.

use indexmap::IndexMap;

use super::Span;

pub struct Definition<T> {
    /// As it is spelled there.
    pub name: String,
    pub span: Span,
    pub value: T,
}

#[derive(PartialEq, Eq, Hash)]
struct Key {
    name: String,
    is_built_in: bool,
}

impl Key {
    fn new(name: &str, is_built_in: bool) -> Self {
        Self { name: name.to_lowercase(), is_built_in }
    }
}

pub struct Scopes<T> {
    definitions: IndexMap<Key, Definition<T>>,
}

impl<T> Default for Scopes<T> {
    fn default() -> Self {
        Self { definitions: IndexMap::new() }
    }
}

impl<T> Scopes<T> {
    /// Returns the definition that the name had in this scope before, if it had one.
    pub fn define(&mut self, name: &str, span: &Span, value: T) -> Option<Definition<T>> {
        let definition = Definition { name: name.into(), span: span.clone(), value };
        self.definitions.insert(Key::new(name, span.source.is_built_in), definition)
    }

    /// What a name means where it is written. That is where a macro is defined, for a name in its body.
    pub fn get(&self, name: &str, written: &Span) -> Option<&Definition<T>> {
        let mut key = Key::new(name, written.source.is_built_in);
        let own = self.definitions.get(&key);
        key.is_built_in = !key.is_built_in;
        own.or_else(|| self.definitions.get(&key))
    }

    pub fn in_own_scope(&self, name: &str, written: &Span) -> Option<&Definition<T>> {
        self.definitions.get(&Key::new(name, written.source.is_built_in))
    }

    pub fn in_other_scope(&self, name: &str, written: &Span) -> Option<&Definition<T>> {
        self.definitions.get(&Key::new(name, !written.source.is_built_in))
    }

    /// In the order in which they were defined.
    pub fn iter(&self) -> impl Iterator<Item = &Definition<T>> {
        self.definitions.values()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.iter().map(|definition| definition.name.as_str())
    }
}
