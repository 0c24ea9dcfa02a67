//! What the Basis itself starts from: the types, constructors and operators that the compiler knows.

use std::rc::Rc;

use super::Checker;
use super::environment::{Environment, Meaning, TypeName, Value};
use crate::arch::Field;
use crate::models::zinc::sml::typed::{Constructor, Operator};
use crate::models::zinc::sml::types::{Choices, Constraint, Tycon, Type, TypeFunction};

impl Checker {
    pub(super) fn initial_environment(&mut self) -> Environment {
        let mut environment = Environment::default();
        for tycon in Tycon::predefined() {
            let function = self.types.function_of(tycon);
            let constructors = self.predefined_constructors(tycon, &function);
            let ty = TypeName { function, constructors: constructors.into_iter().map(named).collect() };
            if tycon == Tycon::BOOL {
                self.datatypes.insert(tycon, ty.clone());
            }
            environment.add_type(&self.types.tycon(tycon).name, ty);
        }
        let unit = TypeFunction { parameters: Vec::new(), body: self.types.tuple(&[]) };
        environment.add_type(&"unit".into(), unit.into());
        for &operator in Operator::ALL {
            let scheme = self.operator_scheme(operator);
            let value = Value { scheme, meaning: Meaning::Operator(operator), is_constructor: false };
            environment.values.insert_mut(operator.name().into(), value);
        }
        environment
    }

    fn predefined_constructors(&mut self, tycon: Tycon, function: &TypeFunction) -> Vec<Value> {
        let ty = function.body;
        let value = |constructor, scheme| Value::constructor(Meaning::Constructor(constructor), scheme);
        match tycon {
            Tycon::BOOL => {
                vec![value(Constructor::boolean(false), ty), value(Constructor::boolean(true), ty)]
            }
            Tycon::LIST => {
                let pair = self.types.tuple(&[function.parameters[0], ty]);
                vec![value(Constructor::nil(), ty), value(Constructor::cons(), self.types.function(pair, ty))]
            }
            Tycon::REF => {
                vec![Value::constructor(Meaning::Ref, self.types.function(function.parameters[0], ty))]
            }
            _ => Vec::new(),
        }
    }

    fn operator_scheme(&mut self, operator: Operator) -> Type {
        use Operator::*;
        let types = &mut self.types;
        let numbers = Choices::INT | Choices::WORD | Choices::REAL;
        let operand = match operator {
            Add | Subtract | Multiply | Negate => types.generic(false, Constraint::Overloaded(numbers)),
            Div | Mod => types.generic(false, Constraint::Overloaded(numbers - Choices::REAL)),
            Abs => types.generic(false, Constraint::Overloaded(numbers - Choices::WORD)),
            Divide => types.named(Tycon::REAL, &[]),
            Less | AtMost | Greater | AtLeast => types.generic(false, Constraint::Overloaded(Choices::all())),
            Equal | Unequal => types.generic(true, Constraint::None),
        };
        let pair = types.tuple(&[operand, operand]);
        let truth = types.named(Tycon::BOOL, &[]);
        match operator {
            Negate | Abs => types.function(operand, operand),
            Add | Subtract | Multiply | Divide | Div | Mod => types.function(pair, operand),
            Less | AtMost | Greater | AtLeast | Equal | Unequal => types.function(pair, truth),
        }
    }
}

fn named(value: Value) -> (Rc<str>, Value) {
    match &value.meaning {
        Meaning::Constructor(constructor) => (constructor.variant().name.clone(), value),
        _ => ("ref".into(), value),
    }
}
