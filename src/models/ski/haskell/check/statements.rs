//! Right sides, and the qualifiers of guards, comprehensions and `do`.

use super::Checker;
use super::types::{LIST, Ty};
use crate::models::ski::haskell::ast::{Expr, ExprKind, Literal, Qualifier, Rhs, Statement, TypedExpr};
use crate::text::{Result, Span};

impl<'a> Checker<'a> {
    pub(super) fn rhs(&mut self, Rhs { guarded, locals }: &'a Rhs, expected: Ty) -> Result<Rhs> {
        self.scoped(|this| {
            let locals = this.local_declarations(locals)?;
            let mut checked = Vec::new();
            for (guard, body) in guarded {
                checked.push(
                    this.scoped(|this| {
                        Ok((this.qualifiers(guard, None)?, this.expression(body, expected)?))
                    })?,
                );
            }
            Ok(Rhs { guarded: checked, locals })
        })
    }

    /// Those of a guard, or of a comprehension over a container. Leaves their names bound.
    fn qualifiers(&mut self, qualifiers: &'a [Qualifier], container: Option<Ty>) -> Result<Vec<Qualifier>> {
        let truth = self.base_type("Bool");
        let mut checked = Vec::new();
        for qualifier in qualifiers {
            match self.qualifier(qualifier, container, truth)? {
                Qualifier::Test(test) if self.always_holds(&test) => {}
                other => checked.push(other),
            }
        }
        Ok(checked)
    }

    fn always_holds(&self, test: &Expr) -> bool {
        let ExprKind::Typed(typed) = &test.kind else { return false };
        matches!(**typed, TypedExpr::Global(value, _) if value == self.base_value("otherwise") || value == self.base_value("True"))
    }

    /// `plain` is the type of one that is only an expression.
    fn qualifier(&mut self, qualifier: &'a Qualifier, container: Option<Ty>, plain: Ty) -> Result<Qualifier> {
        Ok(match qualifier {
            Qualifier::Test(test) => Qualifier::Test(self.expression(test, plain)?),
            Qualifier::Let(declarations) => Qualifier::Let(self.local_declarations(declarations)?),
            Qualifier::Bind(pattern, source) => {
                let element = self.unknown();
                let whole = container.map_or(element, |container| self.types.apply(container, &[element]));
                let source = self.expression(source, whole)?;
                Qualifier::Bind(
                    self.bind_patterns(std::slice::from_ref(pattern), &[element])?.remove(0),
                    source,
                )
            }
        })
    }

    pub(super) fn comprehension(
        &mut self,
        element: &'a Expr,
        qualifiers: &'a [Qualifier],
        ty: Ty,
    ) -> Result<ExprKind> {
        let list = self.types.applied(LIST, &[]);
        self.scoped(|this| {
            let qualifiers = this.qualifiers(qualifiers, Some(list))?;
            Ok(ExprKind::Comprehension(this.expression(element, ty)?.into(), qualifiers))
        })
    }

    pub(super) fn statements(&mut self, all: &'a [Qualifier], expected: Ty, span: &Span) -> Result<ExprKind> {
        let Some((Qualifier::Test(last), others)) = all.split_last() else {
            unreachable!("a `do` ends in an expression")
        };
        let monad = self.unknown();
        let mut slots = Vec::new();
        if others.iter().any(|statement| !matches!(statement, Qualifier::Let(_))) {
            let result = self.unknown();
            let whole = self.types.apply(monad, &[result]);
            self.expect(whole, expected, span)?;
            slots.push(self.want_base("Monad", monad, span));
        }
        let slots = self.slot_list(slots);
        let method = |this: &Self, name| TypedExpr::Global(this.base_value(name), slots).at(span);
        self.scoped(|this| {
            let mut statements = Vec::new();
            for statement in others {
                let result = this.unknown();
                let action = this.types.apply(monad, &[result]);
                let qualifier = this.qualifier(statement, Some(monad), action)?;
                let mut failure = None;
                let bind = match &qualifier {
                    Qualifier::Let(_) => None,
                    Qualifier::Test(_) => Some(method(this, ">>")),
                    Qualifier::Bind(pattern, _) => {
                        if this.may_fail(pattern) {
                            let text = format!("the pattern on line {} does not match", pattern.span.line());
                            let kind =
                                ExprKind::Literal(Literal::Text(text.chars().map(u32::from).collect()));
                            let call = ExprKind::Apply(
                                method(this, "fail").into(),
                                vec![Expr { span: span.clone(), kind }],
                            );
                            failure = Some(Expr { span: span.clone(), kind: call });
                        }
                        Some(method(this, ">>="))
                    }
                };
                statements.push(Statement { qualifier, bind, failure });
            }
            Ok(ExprKind::Typed(TypedExpr::Do(statements, this.expression(last, expected)?).into()))
        })
    }
}
