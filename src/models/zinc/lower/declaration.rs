//! Declarations: in a `let`, and at the top level.

use super::matching::Failure;
use super::pattern::Pattern;
use super::{Alias, Lowerer};
use crate::models::zinc::lambda::{Constant, Node, Primitive, Statement, Term};
use crate::models::zinc::sml::typed::{Declaration, Expression, Variable};
use crate::text::deep;

impl Lowerer<'_> {
    pub fn top_level(&mut self, declarations: &[Declaration]) -> Vec<Statement> {
        let mut statements = Vec::new();
        for declaration in declarations {
            match declaration {
                Declaration::Recursive(functions) => {
                    statements.push(Statement::Recursive(self.functions(functions)))
                }
                // It is declared only once, so the loader can make its name.
                Declaration::Exception(variable, span) => {
                    let declaration = if span.source.is_built_in { None } else { Some(*variable) };
                    let name = self.terms.constants.exception_name(span.text(), declaration);
                    self.aliases.insert(*variable, Alias::Constant(name));
                }
                Declaration::Value { pattern, value } => {
                    let pattern = Pattern::new(pattern, self.types);
                    match (&pattern.test, &pattern.names[..]) {
                        (None, []) => statements.push(Statement::Run(self.expression(value))),
                        (None, &[name]) => {
                            if let Some(term) = self.definition(name, value) {
                                statements.push(Statement::Define(name, term));
                            }
                        }
                        _ => statements.extend(self.global_pattern(pattern, value)),
                    }
                }
            }
        }
        statements
    }

    /// The match gives a tuple of the pattern's variables, and each is defined from that.
    fn global_pattern(&mut self, pattern: Pattern, value: &Expression) -> Vec<Statement> {
        let span = &value.span;
        let mut names = Vec::new();
        pattern.variables(&mut names);
        let subject = self.expression(value);
        let matched = self.match_value(subject, vec![pattern], Failure::Bind, span, &|this, _| {
            let values: Vec<Term> = names.iter().map(|&name| this.variable(name, span)).collect();
            this.block(0, &values, span)
        });
        if names.is_empty() {
            return vec![Statement::Run(matched)];
        }
        let tuple = self.fresh();
        let mut statements = vec![Statement::Define(tuple, matched)];
        for (position, name) in names.into_iter().enumerate() {
            // The match may have bound the name itself, as a local variable.
            let global = self.fresh();
            self.variables.name_after(global, name);
            self.aliases.insert(name, Alias::Variable(global));
            statements.push(Statement::Define(global, self.field(tuple, position, span)));
        }
        statements
    }

    /// The term that gives a variable its value, unless the variable is only another name.
    fn definition(&mut self, variable: Variable, value: &Expression) -> Option<Term> {
        let alias = if let Some(builtin) = self.as_builtin(value) {
            Alias::Builtin(builtin)
        } else {
            let term = self.expression(value);
            match *self.terms.node(term) {
                Node::Variable(other) if self.optimises() => Alias::Variable(other),
                Node::Constant(constant) if self.optimises() => Alias::Constant(constant),
                _ => return Some(term),
            }
        };
        self.aliases.insert(variable, alias);
        None
    }

    fn functions(&mut self, functions: &[(Variable, Expression)]) -> Vec<(Variable, Term)> {
        functions.iter().map(|(variable, function)| (*variable, self.expression(function))).collect()
    }

    pub(super) fn local_declarations(&mut self, declarations: &[Declaration], body: &Expression) -> Term {
        let Some((first, later)) = declarations.split_first() else { return self.expression(body) };
        let rest = |this: &mut Self| deep(|| this.local_declarations(later, body));
        match first {
            Declaration::Recursive(functions) => {
                let functions = self.functions(functions);
                let span = functions.first().map_or(&body.span, |(_, first)| self.terms.span(*first)).clone();
                let body = rest(self);
                self.terms.add(Node::Recursive { functions, body }, &span)
            }
            // Each evaluation declares a new one, so this block is no constant.
            Declaration::Exception(variable, span) => {
                let text = self.constant(Constant::string(span.text()), span);
                let name = self.primitive(Primitive::Block { tag: 0 }, &[text], span);
                let body = rest(self);
                self.bind(*variable, name, body)
            }
            Declaration::Value { pattern, value } => {
                let pattern = Pattern::new(pattern, self.types);
                if let (None, &[name]) = (&pattern.test, &pattern.names[..]) {
                    let value = self.definition(name, value);
                    let body = rest(self);
                    return value.map_or(body, |value| self.bind(name, value, body));
                }
                let subject = self.expression(value);
                self.match_value(subject, vec![pattern], Failure::Bind, &value.span, &|this, _| rest(this))
            }
        }
    }
}
