//! What the prompt says about the names that an item has bound.

use super::Checker;
use super::environment::{Environment, Meaning, TypeName, Value};
use crate::models::zinc::sml::typed::{Declaration, Expression, Pattern};
use crate::models::zinc::sml::types::{Printer, Tycon};
use crate::text::{Result, Span};

/// One line of the prompt's answer.
pub enum Answer {
    Text(String),
    /// The machine prints what goes between the two, as a line of its own.
    AroundValue {
        before: String,
        after: String,
    },
}

impl Checker {
    /// Adds the code that prints the values to `out`.
    pub fn answers(
        &mut self,
        bound: &Environment,
        environment: &Environment,
        span: &Span,
        out: &mut Vec<Declaration>,
    ) -> Result<Vec<Answer>> {
        let mut answers = Vec::new();
        answers.extend(bound.signatures.keys().map(|name| Answer::Text(format!("signature {name}"))));
        answers.extend(bound.structures.keys().map(|name| Answer::Text(format!("structure {name}"))));
        answers.extend(bound.types.iter().map(|(name, ty)| Answer::Text(self.type_declaration(name, ty))));
        for (name, value) in &bound.values {
            if value.is_constructor {
                if matches!(value.meaning, Meaning::Exception(_)) {
                    let declared =
                        self.constructor_declaration(name, value, &mut Printer::for_result(&self.types));
                    answers.push(Answer::Text(format!("exception {declared}")));
                }
                continue;
            }
            let before = format!("val {name} = ");
            let after = format!(": {}", Printer::for_result(&self.types).show(value.scheme));
            if self.types.head(value.scheme) == Some(Tycon::FUNCTION) {
                answers.push(Answer::Text(format!("{before}fn{after}")));
                continue;
            }
            let (kind, ty) = self.use_of(value, span)?;
            out.push(self.print(Expression { kind, span: span.clone() }, ty, environment)?);
            out.push(Declaration::Value { pattern: Pattern::Any, value: self.print_text("\n", span) });
            answers.push(Answer::AroundValue { before, after });
        }
        Ok(answers)
    }

    fn type_declaration(&self, name: &str, ty: &TypeName) -> String {
        let mut printer = Printer::for_result(&self.types);
        let parameters: Vec<String> = ty.function.parameters.iter().map(|&it| printer.show(it)).collect();
        let head = match &parameters[..] {
            [] => name.to_owned(),
            [only] => format!("{only} {name}"),
            several => format!("({}) {name}", several.join(", ")),
        };
        let constructors =
            ty.constructors.iter().map(|(name, it)| self.constructor_declaration(name, it, &mut printer));
        let constructors: Vec<String> = constructors.collect();
        let body = printer.show(ty.function.body);
        if !constructors.is_empty() {
            format!("datatype {head} = {}", constructors.join(" | "))
        } else if body == head {
            format!("type {head}")
        } else {
            format!("type {head} = {body}")
        }
    }

    fn constructor_declaration(&self, name: &str, value: &Value, printer: &mut Printer) -> String {
        match self.types.as_function(value.scheme) {
            Some([argument, _]) => format!("{name} of {}", printer.show(argument)),
            None => name.to_owned(),
        }
    }
}
