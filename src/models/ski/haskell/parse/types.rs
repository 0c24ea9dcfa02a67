//! Types, and how to skip what only looks like one, as in F-lite.

use super::Parser;
use crate::models::ski::haskell::ast::{Head, QualifiedType, Type, TypeKind, distinct};
use crate::models::ski::haskell::lex::{Kind, Token};
use crate::models::ski::haskell::subset::needs_extension;
use crate::text::Result;

fn is_word(token: &Token) -> bool {
    matches!(token.kind, Kind::Variable | Kind::Constructor | Kind::Integer(_))
}

impl Parser<'_> {
    /// Skips a name or anything in brackets, if that comes next.
    pub(super) fn skip_atom(&mut self) -> Result<bool> {
        if !self.sees("(") && !self.sees("[") {
            return Ok(self.take(is_word).is_some());
        }
        let mut open = Vec::new();
        while let Some(token) = self.peek().filter(|token| !token.is(";") && !token.is("}")) {
            match token.span.text() {
                "(" => open.push(")"),
                "[" => open.push("]"),
                closer @ (")" | "]") if open.last() != Some(&closer) => break,
                ")" | "]" => _ = open.pop(),
                _ => {}
            }
            self.at += 1;
            if open.is_empty() {
                return Ok(true);
            }
        }
        Err(self.expected(&format!("`{}`", open.last().unwrap_or(&")"))))
    }

    pub(super) fn skip_type(&mut self) -> Result<()> {
        let start = self.at;
        while self.skip_atom()?
            || self.eat("->")
            || self.eat("=>")
            || self.take(|token| token.is_operator(".")).is_some()
        {}
        if self.at == start { Err(self.expected("a type")) } else { Ok(()) }
    }

    pub(super) fn qualified_type(&mut self) -> Result<QualifiedType> {
        let first = self.function_type()?;
        if !self.eat("=>") {
            return Ok(QualifiedType { context: Vec::new(), body: first });
        }
        let mut ty = self.nested(Self::qualified_type)?;
        let constraints = match first.kind {
            TypeKind::Tuple(0) => Vec::new(),
            TypeKind::Apply(head, parts) if matches!(head.kind, TypeKind::Tuple(_)) => parts,
            _ => vec![first],
        };
        ty.context.splice(..0, constraints);
        Ok(ty)
    }

    pub(super) fn function_type(&mut self) -> Result<Type> {
        if let Some(word) = self.take(|token| token.is_word("forall") || token.is_operator("∀")) {
            return Err(needs_extension(&word, "ExplicitForAll"));
        }
        let head = self.type_atom()?.ok_or_else(|| self.expected("a type"))?;
        let mut arguments = Vec::new();
        while let Some(argument) = self.type_atom()? {
            arguments.push(argument);
        }
        let left = applied(head, arguments);
        if !self.eat("->") {
            return Ok(left);
        }
        let arrow = Type { span: left.span.clone(), kind: TypeKind::Function };
        Ok(applied(arrow, vec![left, self.nested(Self::function_type)?]))
    }

    pub(super) fn type_atom(&mut self) -> Result<Option<Type>> {
        let span = self.here().clone();
        let mut parts = Vec::new();
        let kind = if self.take(|token| token.kind == Kind::Variable).is_some() {
            TypeKind::Variable
        } else if self.take(|token| token.kind == Kind::Constructor).is_some() {
            self.module.type_names.push(span.clone());
            TypeKind::Named
        } else if self.eat("[") {
            if !self.sees("]") {
                parts.push(self.nested(Self::function_type)?);
            }
            self.expect("]")?;
            TypeKind::List
        } else if self.eat("(") {
            let kind = self.parenthesised_type(&mut parts)?;
            self.expect(")")?;
            if parts.len() == 1 {
                return Ok(parts.pop());
            }
            kind
        } else {
            return Ok(None);
        };
        Ok(Some(applied(Type { span, kind }, parts)))
    }

    fn parenthesised_type(&mut self, parts: &mut Vec<Type>) -> Result<TypeKind> {
        if self.eat("->") {
            return Ok(TypeKind::Function);
        }
        let mut commas = 0;
        while self.eat(",") {
            commas += 1;
        }
        if commas > 0 {
            return Ok(TypeKind::Tuple(commas + 1));
        } else if !self.sees(")") {
            *parts = self.commas(|parser| parser.nested(Self::function_type))?;
        }
        Ok(TypeKind::Tuple(parts.len()))
    }
}

fn applied(head: Type, arguments: Vec<Type>) -> Type {
    if arguments.is_empty() {
        return head;
    }
    Type { span: head.span.clone(), kind: TypeKind::Apply(head.into(), arguments) }
}

/// The name and the parameters that a declaration starts with.
pub(super) fn head_of(ty: &Type) -> Result<Head> {
    let (name, arguments) = ty.spine();
    if !matches!(name.kind, TypeKind::Named) {
        return Err(name.span.error("expected a name that starts with a capital"));
    } else if let Some(argument) = arguments.iter().find(|it| !matches!(it.kind, TypeKind::Variable)) {
        return Err(argument.span.error("expected a type variable"));
    }
    let parameters: Vec<_> = arguments.iter().map(|argument| argument.span.clone()).collect();
    distinct(&parameters)?;
    Ok(Head { name: name.span.clone(), parameters })
}
