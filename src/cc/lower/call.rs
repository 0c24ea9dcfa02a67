//! Both sides of a call.
//!
//! The arguments are a row of words: where to put a large result; each argument's words, or the address of
//! a large one, which the function copies; and the address of those that `...` stands for.

use super::place::Place;
use super::{Lowerer, operands};
use crate::cc::code::{Address, Callee, Op, Operand, Register};
use crate::cc::convention::ARGUMENT_REGISTERS;
use crate::cc::tree::{Expr, ExprKind};
use crate::cc::types::{Signature, Type};
use crate::text::deep;

impl Lowerer<'_> {
    pub fn enter(&mut self, signature: &Signature) {
        let parameters = signature.parameters.as_deref().unwrap_or_default();
        let has_large_result = self.is_large(&signature.result);
        let declared: usize = parameters.iter().map(|ty| self.operand_count(ty)).sum();
        let count = usize::from(has_large_result) + declared + usize::from(signature.is_variadic);
        let registers = self.registers(count.min(ARGUMENT_REGISTERS));
        let mut words = operands(&registers);
        if count > ARGUMENT_REGISTERS {
            let rest = Address::at(registers[ARGUMENT_REGISTERS - 1]);
            words.pop();
            words.extend(
                (0..(count - words.len()) as u32).map(|offset| Operand::Memory(self.plus(rest, offset))),
            );
        }
        self.push(Op::Enter(registers));

        if has_large_result {
            self.result_address = Some(self.copied(words.remove(0)));
        }
        for (local, ty) in parameters.iter().enumerate() {
            let value = words.drain(..self.operand_count(ty)).collect();
            let place = self.local(local);
            self.write(place, ty, value);
        }
        self.more_arguments = words.pop().map(|address| self.copied(address));
    }

    pub fn leave(&mut self, result: Option<&Expr>) {
        if let Some(exit) = self.activation.exit.clone() {
            return self.leave_inlined(result, exit);
        }
        // Each arm returns by itself, so the two need no common register.
        if let Some(Expr { kind: ExprKind::Conditional(operands), ty, .. }) = result
            && !ty.is_void()
        {
            let targets = [self.block(), self.block()];
            self.branch(&operands[0], targets);
            for (block, arm) in targets.into_iter().zip(&operands[1..]) {
                self.start(block);
                deep(|| self.leave(Some(arm)));
            }
            return;
        }
        let mut words = Vec::new();
        if let Some(result) = result {
            words = self.evaluate(result);
            if let Some(address) = self.result_address {
                self.write(Place::Memory(Address::at(address)), &result.ty, std::mem::take(&mut words));
            }
        }
        self.end(Op::Return(words));
    }

    pub fn call_function(&mut self, operands: &[Expr], call: &Expr) -> Vec<Operand> {
        let [function, arguments @ ..] = operands else { return Vec::new() };
        let declared = match function.ty.pointee().and_then(Type::signature).map(|signature| &**signature) {
            Some(Signature { parameters: Some(parameters), is_variadic: true, .. }) => Some(parameters.len()),
            _ => None,
        };
        let (own, more) = arguments.split_at(declared.unwrap_or(arguments.len()));
        let mut words: Vec<Operand> = own.iter().flat_map(|argument| self.evaluate(argument)).collect();
        let more: Vec<Operand> = more.iter().flat_map(|argument| self.evaluate(argument)).collect();
        let address = self.value(function);
        self.at(&call.span);

        if declared.is_some() {
            words.push(self.in_memory(more));
        }
        let mut large_result = None;
        if self.is_large(&call.ty) {
            let scratch = self.scratch(self.size(&call.ty));
            large_result = Some(self.address_value(scratch));
            words.splice(0..0, large_result);
        }
        if words.len() > ARGUMENT_REGISTERS {
            let rest = words.split_off(ARGUMENT_REGISTERS - 1);
            words.push(self.in_memory(rest));
        }
        let count = if large_result.is_some() { 0 } else { self.operand_count(&call.ty) };
        let results = self.call(Callee::Function(address), words, count);
        large_result.map_or_else(|| super::operands(&results), |address| vec![address])
    }

    /// Puts words in the frame, and returns their address.
    fn in_memory(&mut self, words: Vec<Operand>) -> Operand {
        if words.is_empty() {
            return Operand::number(0);
        }
        let address = self.scratch(words.len() as u32);
        for (offset, word) in (0..).zip(words) {
            let from = self.in_register(word);
            self.push(Op::Store { from, to: self.plus(address, offset) });
        }
        self.address_value(address)
    }

    pub fn call(&mut self, callee: Callee, arguments: Vec<Operand>, results: usize) -> Vec<Register> {
        let results = self.registers(results);
        self.push(Op::Call { callee, arguments, results: results.clone(), live: 0 });
        // Getting the frame's address again is quicker than saving it.
        self.frame = None;
        results
    }
}
