//! Functional forms.

use super::{Parser, is_in_name, starts_name};
use crate::models::fp::primitives::{self, PRIMITIVES};
use crate::models::fp::syntax::{Form, Insert, Kind};
use crate::text::{Result, deep, grouped, nesting_limit};

const MAX_NESTING: usize = nesting_limit(1000);

impl Parser<'_> {
    pub(super) fn form(&mut self) -> Result<Form> {
        let mut forms = vec![self.primary()?];
        let start = forms[0].span.range.start;
        while self.eat("@") {
            forms.push(self.primary()?);
        }
        if forms.len() == 1 {
            return Ok(forms.remove(0));
        }
        forms.reverse();
        Ok(Form { kind: Kind::Composition(forms), span: self.since(start) })
    }

    fn primary(&mut self) -> Result<Form> {
        self.ahead();
        let start = self.at;
        if self.depth == MAX_NESTING {
            let error =
                self.since(start).error(format!("forms nest more than {} deep", grouped(MAX_NESTING as u64)));
            return Err(error.help("define some of them as functions"));
        }
        self.depth += 1;
        let kind = deep(|| self.kind());
        self.depth -= 1;
        Ok(Form { kind: kind?, span: self.since(start) })
    }

    fn kind(&mut self) -> Result<Kind> {
        let rest = self.rest();
        if rest.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit()) {
            return self.selector();
        }
        if rest.starts_with(|c| starts_name(c) || c == '"') {
            let name = self.name()?;
            return match primitives::named(&name.text) {
                Some(primitive) => Ok(Kind::Primitive(primitive)),
                None if name.text == "while" => Err(name.span.error("a loop needs parentheses: (while p f)")),
                None => Ok(Kind::Function(name)),
            };
        }
        let operators = PRIMITIVES.iter().filter(|it| rest.starts_with(it.name) && !rest.starts_with("->"));
        if let Some(operator) = operators.max_by_key(|operator| operator.name.len()) {
            self.at += operator.name.len();
            return Ok(Kind::Primitive(operator));
        }
        Ok(if self.eat("%") {
            Kind::Constant(self.object()?)
        } else if self.eat("&") {
            Kind::ApplyToAll(self.primary()?.into())
        } else if self.eat("!") {
            Kind::Insert(Insert::Right, self.primary()?.into())
        } else if self.eat("|") {
            Kind::Insert(Insert::Tree, self.primary()?.into())
        } else if self.eat("[") {
            self.construction()?
        } else if self.eat("(") {
            self.parenthesised()?
        } else {
            return Err(self.unexpected("a function"));
        })
    }

    /// One that is too large for any sequence stands for all such.
    fn selector(&mut self) -> Result<Kind> {
        let start = self.at;
        let sign = self.take_while(|c| c == '+' || c == '-');
        let digits = self.take_while(is_in_name);
        if sign.len() > 1 || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let error = self.since(start).error("a selector is a whole number");
            return Err(error.help("a constant is written with `%`, and a name starts with a letter"));
        }
        let number = digits.parse().unwrap_or(i64::MAX);
        Ok(Kind::Selector(if sign == "-" { -number } else { number }))
    }

    fn construction(&mut self) -> Result<Kind> {
        let mut forms = Vec::new();
        while !self.eat("]") {
            if !forms.is_empty() && !self.eat(",") {
                return Err(self.unexpected("`,` or `]`"));
            }
            forms.push(self.form()?);
        }
        Ok(Kind::Construction(forms))
    }

    fn parenthesised(&mut self) -> Result<Kind> {
        let is_loop = self.ahead().strip_prefix("while").is_some_and(|rest| !rest.starts_with(is_in_name));
        let kind = if is_loop && self.eat("while") {
            Kind::While([self.form()?, self.form()?].into())
        } else {
            let first = self.form()?;
            if self.eat("->") {
                let then = self.form()?;
                self.expect(";")?;
                Kind::Condition([first, then, self.form()?].into())
            } else {
                first.kind
            }
        };
        self.expect(")")?;
        Ok(kind)
    }
}
