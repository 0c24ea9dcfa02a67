//! Constructors, selectors, overloaded operators and primitives.

use super::Lowerer;
use crate::models::zinc::lambda::{Comparison, Condition, Constant, Node, Primitive, Term};
use crate::models::zinc::sml::typed::{Builtin, Constructor, Operator, Shape};
use crate::models::zinc::sml::types::{Equality, Tycon, Type};
use crate::models::zinc::values::{CLOSURE_TAG, MAX_TAGGED_VARIANTS};
use crate::text::{Span, deep};

const STRING_COMPARE: &str = "ml_string_compare";

/// The ROM's functions for the operators on words and reals.
const FUNCTIONS: [(Tycon, Operator, &str); 16] = [
    (Tycon::WORD, Operator::Add, "ml_word_add"),
    (Tycon::WORD, Operator::Subtract, "ml_word_subtract"),
    (Tycon::WORD, Operator::Multiply, "ml_word_multiply"),
    (Tycon::WORD, Operator::Div, "ml_word_div"),
    (Tycon::WORD, Operator::Mod, "ml_word_mod"),
    (Tycon::WORD, Operator::Negate, "ml_word_negate"),
    (Tycon::REAL, Operator::Add, "ml_real_add"),
    (Tycon::REAL, Operator::Subtract, "ml_real_subtract"),
    (Tycon::REAL, Operator::Multiply, "ml_real_multiply"),
    (Tycon::REAL, Operator::Divide, "ml_real_divide"),
    (Tycon::REAL, Operator::Negate, "ml_real_negate"),
    (Tycon::REAL, Operator::Abs, "ml_real_abs"),
    (Tycon::REAL, Operator::Less, "ml_real_less"),
    (Tycon::REAL, Operator::AtMost, "ml_real_at_most"),
    (Tycon::REAL, Operator::Greater, "ml_real_greater"),
    (Tycon::REAL, Operator::AtLeast, "ml_real_at_least"),
];

/// All the ROM's functions that an operator may call.
pub fn operator_functions() -> impl Iterator<Item = &'static str> {
    FUNCTIONS.iter().map(|(.., name)| *name).chain([STRING_COMPARE])
}

fn comparison(operator: Operator) -> Option<Comparison> {
    Some(match operator {
        Operator::Equal => Comparison::Equal,
        Operator::Unequal => Comparison::Unequal,
        Operator::Less => Comparison::Less,
        Operator::AtMost => Comparison::AtMost,
        Operator::Greater => Comparison::Greater,
        Operator::AtLeast => Comparison::AtLeast,
        _ => return None,
    })
}

impl Lowerer<'_> {
    /// A builtin that is not applied. One that takes an argument becomes a function.
    pub(super) fn builtin_value(&mut self, builtin: &Builtin, span: &Span) -> Term {
        match builtin {
            Builtin::Constructor(constructor) if constructor.variant().shape == Shape::Nothing => {
                self.constant(Constant::atom(constructor), span)
            }
            Builtin::Exception { name, has_argument: false } => {
                let name = self.variable(*name, span);
                self.block(0, &[name], span)
            }
            _ => {
                let parameter = self.fresh();
                let argument = self.variable(parameter, span);
                let body = self.builtin_call(builtin, argument, span);
                self.terms.add(Node::Function { parameters: vec![parameter], body }, span)
            }
        }
    }

    pub(super) fn builtin_call(&mut self, builtin: &Builtin, argument: Term, span: &Span) -> Term {
        let types = self.types;
        let fields_of =
            |function| types.as_function(function).and_then(|[argument, _]| types.fields(argument));
        match builtin {
            Builtin::Constructor(constructor) => self.construct(constructor, argument, span),
            Builtin::Exception { name, .. } => {
                let name = self.variable(*name, span);
                self.block(0, &[name, argument], span)
            }
            Builtin::Ref => self.primitive(Primitive::Block { tag: CLOSURE_TAG }, &[argument], span),
            Builtin::Selector(label, ty) => {
                let position =
                    fields_of(*ty).and_then(|fields| fields.binary_search_by_key(&label, |it| &it.0).ok());
                let position = position.expect("the checker has seen the field");
                self.primitive(Primitive::Field(position), &[argument], span)
            }
            Builtin::Operator(operator, ty) => {
                let count = fields_of(*ty).map_or(1, Vec::len);
                let tycon = types.head(types.operand(*ty));
                self.with_operands(argument, count, &|this, operands| {
                    this.operator(*operator, tycon, operands, span)
                })
            }
            Builtin::Primitive(name, ty) => {
                let count = fields_of(*ty).map_or(1, Vec::len);
                self.with_operands(argument, count, &|this, operands| {
                    this.named_primitive(name, *ty, operands, span)
                })
            }
        }
    }

    /// The fields of a tuple that is written out.
    pub(super) fn written_fields(&mut self, tuple: Term) -> Option<Vec<Term>> {
        let span = self.terms.span(tuple).clone();
        match (self.terms.node(tuple), self.terms.constant(tuple)) {
            (Node::Primitive(Primitive::Block { .. }, fields), _) => Some(fields.clone()),
            (_, Some(Constant::Block { fields, .. })) => {
                Some(fields.clone().into_iter().map(|id| self.terms.add(Node::Constant(id), &span)).collect())
            }
            _ => None,
        }
    }

    /// Takes an argument apart, if it is a record of several fields. One that is written out is never built.
    fn with_operands(
        &mut self,
        argument: Term,
        count: usize,
        body: &dyn Fn(&mut Self, &[Term]) -> Term,
    ) -> Term {
        if count < 2 {
            return body(self, &[argument]);
        }
        if let Node::Let { variable, value, body: rest } = *self.terms.node(argument) {
            let rest = deep(|| self.with_operands(rest, count, body));
            return self.bind(variable, value, rest);
        }
        if let Some(fields) = self.written_fields(argument) {
            return body(self, &fields);
        }
        let span = self.terms.span(argument).clone();
        self.with_variable(argument, |this, record| {
            let fields: Vec<Term> = (0..count).map(|position| this.field(record, position, &span)).collect();
            body(this, &fields)
        })
    }

    fn construct(&mut self, constructor: &Constructor, argument: Term, span: &Span) -> Term {
        let count = if let Shape::Fields(count) = constructor.variant().shape { count } else { 1 };
        self.with_operands(argument, count, &|this, fields| {
            if constructor.variants.len() <= MAX_TAGGED_VARIANTS {
                return this.block(constructor.number as u8, fields, span);
            }
            let number = this.constant(Constant::integer(constructor.number as i64), span);
            this.block(0, &[&[number], fields].concat(), span)
        })
    }

    /// The ROM answers a question with the integer 0 or 1.
    pub(super) fn against_zero(&mut self, comparison: Comparison, left: Term, span: &Span) -> Condition {
        Condition { comparison, left, right: self.constant(Constant::integer(0), span) }
    }

    pub(super) fn same_structure(&mut self, operands: &[Term], span: &Span) -> Condition {
        let answer = self.primitive(Primitive::Instruction("Equal".into()), operands, span);
        self.against_zero(Comparison::Unequal, answer, span)
    }

    fn operator(&mut self, operator: Operator, tycon: Option<Tycon>, operands: &[Term], span: &Span) -> Term {
        let function = FUNCTIONS
            .iter()
            .find(|(its_type, its_operator, _)| (Some(*its_type), *its_operator) == (tycon, operator));
        let call =
            function.map(|(.., name)| self.primitive(Primitive::Foreign((*name).into()), operands, span));
        let Some(comparison) = comparison(operator) else {
            return call.unwrap_or_else(|| self.arithmetic(operator, operands, span));
        };
        let is_atom = |&operand: &Term| matches!(self.terms.constant(operand), Some(Constant::Atom { .. }));
        let has_identity = |tycon| self.types.tycon(tycon).equality == Equality::Identity;
        let is_one_word = tycon.is_some_and(has_identity) || operands.iter().any(is_atom);
        let condition = match (call, comparison) {
            (Some(answer), _) => self.against_zero(Comparison::Unequal, answer, span),
            _ if is_one_word => Condition { comparison, left: operands[0], right: operands[1] },
            (_, Comparison::Equal) => self.same_structure(operands, span),
            (_, Comparison::Unequal) => self.same_structure(operands, span).negated(),
            _ => {
                let order = self.primitive(Primitive::Foreign(STRING_COMPARE.into()), operands, span);
                self.against_zero(comparison, order, span)
            }
        };
        self.truth(condition, span)
    }

    fn arithmetic(&mut self, operator: Operator, operands: &[Term], span: &Span) -> Term {
        let instruction = match operator {
            Operator::Add => return self.primitive(Primitive::Add, operands, span),
            Operator::Subtract => return self.subtract(operands[0], operands[1], span),
            Operator::Negate => {
                let zero = self.constant(Constant::integer(0), span);
                return self.subtract(zero, operands[0], span);
            }
            Operator::Multiply => "MulInt",
            Operator::Div => "DivInt",
            Operator::Mod => "ModInt",
            _ => "AbsInt",
        };
        self.primitive(Primitive::Instruction(instruction.into()), operands, span)
    }

    /// SubInt wants its right operand first, so the left one is evaluated beforehand if that could show.
    fn subtract(&mut self, left: Term, right: Term, span: &Span) -> Term {
        if !self.optimises() || self.terms.is_atomic(left) || self.terms.is_atomic(right) {
            return self.primitive(Primitive::Subtract, &[left, right], span);
        }
        self.with_variable(left, |this, left| {
            let left = this.variable(left, span);
            this.primitive(Primitive::Subtract, &[left, right], span)
        })
    }

    /// docs/zinc.md says what the names mean.
    fn named_primitive(&mut self, name: &str, ty: Type, operands: &[Term], span: &Span) -> Term {
        let primitive = match (name, operands) {
            ("identity", &[operand]) => return operand,
            ("not", &[operand]) => {
                let condition = self.condition(operand).negated();
                return self.truth(condition, span);
            }
            ("first_field", &[block]) => return self.primitive(Primitive::Field(0), &[block], span),
            ("set_first_field", [_, _]) => Primitive::SetField(0),
            _ if name.starts_with(char::is_uppercase) => Primitive::Instruction(name.into()),
            _ => Primitive::Foreign(name.into()),
        };
        let call = self.primitive(primitive, operands, span);
        let result = self.types.as_function(ty).map_or(ty, |[_, result]| result);
        if self.types.head(result) == Some(Tycon::BOOL) {
            let condition = self.against_zero(Comparison::Unequal, call, span);
            self.truth(condition, span)
        } else if self.types.fields(result).is_some_and(Vec::is_empty) {
            let unit = self.constant(Constant::unit(), span);
            self.sequence(call, unit)
        } else {
            call
        }
    }
}
