//! Emits Cranelift's instructions, and folds constants as it goes.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{
    AbiParam, Block, Function, Inst, InstBuilder, MemFlagsData, Signature, Type, UserFuncName, Value,
};
use cranelift_codegen::isa::CallConv;

use crate::arch::Word;

/// A word or a condition. It is known at translation, or else computed at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Val {
    Known(Word),
    Dynamic(Value),
}

impl Val {
    pub fn known(self) -> Option<Word> {
        if let Self::Known(word) = self { Some(word) } else { None }
    }
}

impl From<Word> for Val {
    fn from(word: Word) -> Self {
        Self::Known(word)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Add,
    Sub,
    And,
    Or,
    Xor,
    Left,
    Right,
}

pub const TRUSTED: MemFlagsData = MemFlagsData::trusted();

pub fn signature(convention: CallConv, parameters: &[Type], result: Option<Type>) -> Signature {
    let mut signature = Signature::new(convention);
    signature.params.extend(parameters.iter().copied().map(AbiParam::new));
    signature.returns.extend(result.map(AbiParam::new));
    signature
}

pub struct Emitter {
    pub function: Function,
    /// The block that instructions are added to.
    pub block: Block,
}

/// Emits one instruction, as in `ins!(emit, iadd(a, emit.long(1)))`. The operands are evaluated
/// first, so they may use the emitter too.
macro_rules! ins {
    ($emitter:expr, $name:ident($($operand:expr),*)) => {
        ins!(@bind $emitter, $name, [], $($operand,)*)
    };
    (@bind $emitter:expr, $name:ident, [$($bound:ident)*], $first:expr, $($rest:expr,)*) => {{
        let operand = $first;
        ins!(@bind $emitter, $name, [$($bound)* operand], $($rest,)*)
    }};
    (@bind $emitter:expr, $name:ident, [$($bound:ident)*],) => {
        cranelift_codegen::ir::InstBuilder::$name(cranelift_codegen::cursor::FuncCursor::ins(&mut $emitter.cursor()), $($bound),*)
    };
}

impl Emitter {
    /// Starts a function, and returns its parameters too.
    pub fn new<const N: usize>(
        convention: CallConv,
        parameters: [Type; N],
        result: Option<Type>,
    ) -> (Self, [Value; N]) {
        let mut function = Function::with_name_signature(
            UserFuncName::default(),
            signature(convention, &parameters, result),
        );
        let block = function.dfg.make_block();
        function.layout.append_block(block);
        let values = parameters.map(|kind| function.dfg.append_block_param(block, kind));
        (Self { function, block }, values)
    }

    pub fn cursor(&mut self) -> FuncCursor<'_> {
        FuncCursor::new(&mut self.function).at_bottom(self.block)
    }

    pub fn warm_block(&mut self) -> Block {
        let block = self.function.dfg.make_block();
        self.function.layout.append_block(block);
        block
    }

    /// A block for the present one to branch to. It is cold if asked, or if the present one is.
    pub fn new_block(&mut self, cold: bool) -> Block {
        let block = self.warm_block();
        if cold || self.function.layout.is_cold(self.block) {
            self.function.layout.set_cold(block);
        }
        block
    }

    pub fn parameter(&mut self, block: Block, kind: Type) -> Value {
        self.function.dfg.append_block_param(block, kind)
    }

    pub fn jump(&mut self, block: Block, arguments: &[Value]) {
        let arguments: Vec<_> = arguments.iter().map(|&value| value.into()).collect();
        self.cursor().ins().jump(block, &arguments);
    }

    /// Branches. Returns the block where the condition is true, and goes on where it is false.
    pub fn fork(&mut self, condition: Value, is_cold: bool) -> Block {
        let taken = self.new_block(is_cold);
        let not_taken = self.new_block(false);
        self.cursor().ins().brif(condition, taken, &[], not_taken, &[]);
        self.block = not_taken;
        taken
    }

    /// Branches. Goes on in a cold block where the condition is true, and returns the other block.
    pub fn begin_cold(&mut self, condition: Value) -> Block {
        let cold = self.fork(condition, true);
        std::mem::replace(&mut self.block, cold)
    }

    /// Rejoins the block that [`Emitter::begin_cold`] returned.
    pub fn end_cold(&mut self, after: Block) {
        self.jump(after, &[]);
        self.block = after;
    }

    pub fn value(&mut self, val: Val) -> Value {
        match val {
            Val::Known(word) => ins!(self, iconst(I32, i64::from(word))),
            Val::Dynamic(value) => value,
        }
    }

    /// A 64-bit constant.
    pub fn long(&mut self, number: i64) -> Value {
        ins!(self, iconst(I64, number))
    }

    pub fn plus(&mut self, long: Value, number: i64) -> Value {
        if number == 0 { long } else { ins!(self, iadd(long, self.long(number))) }
    }

    /// Divides by a power of two.
    pub fn divide(&mut self, value: Value, divisor: usize) -> Value {
        ins!(self, ushr(value, self.long(divisor.ilog2().into())))
    }

    pub fn load(&mut self, kind: Type, base: Value, offset: usize) -> Value {
        ins!(self, load(kind, TRUSTED, base, offset as i32))
    }

    pub fn store(&mut self, value: Value, base: Value, offset: usize) {
        ins!(self, store(TRUSTED, value, base, offset as i32));
    }

    /// Adds a number to the 64 bits at an address.
    pub fn increase(&mut self, base: Value, offset: usize, by: i64) {
        let by = self.long(by);
        let sum = ins!(self, iadd(self.load(I64, base, offset), by));
        self.store(sum, base, offset);
    }

    /// The address of an element of an array. The index may have 32 or 64 bits.
    pub fn element(&mut self, base: Value, mut index: Value, element_bytes: usize) -> Value {
        if self.function.dfg.value_type(index) != I64 {
            index = ins!(self, uextend(I64, index));
        }
        let offset = ins!(self, ishl(index, self.long(element_bytes.ilog2().into())));
        ins!(self, iadd(base, offset))
    }

    pub fn call(&mut self, convention: CallConv, address: usize, arguments: &[Value]) {
        self.call_with(convention, address, arguments, None);
    }

    /// Calls a function that returns 32 bits.
    pub fn call_for_word(&mut self, convention: CallConv, address: usize, arguments: &[Value]) -> Val {
        let call = self.call_with(convention, address, arguments, Some(I32));
        Val::Dynamic(self.function.dfg.first_result(call))
    }

    fn call_with(
        &mut self,
        convention: CallConv,
        address: usize,
        arguments: &[Value],
        result: Option<Type>,
    ) -> Inst {
        let kinds: Vec<Type> = arguments.iter().map(|&value| self.function.dfg.value_type(value)).collect();
        let signature = self.function.import_signature(signature(convention, &kinds, result));
        ins!(self, call_indirect(signature, self.long(address as i64), arguments))
    }

    /// Works in 32 bits, whatever the machine's width.
    pub fn binary(&mut self, operation: Binary, a: Val, b: impl Into<Val>) -> Val {
        use Binary::*;
        let b = b.into();
        match (operation, a, b) {
            (_, Val::Known(a), Val::Known(b)) => Val::Known(match operation {
                Add => a.wrapping_add(b),
                Sub => a.wrapping_sub(b),
                And => a & b,
                Or => a | b,
                Xor => a ^ b,
                Left => a << b,
                Right => a >> b,
            }),
            (And, _, Val::Known(Word::MAX)) | (Add | Sub | Or | Xor, _, Val::Known(0)) => a,
            (And | Or, ..) if a == b => a,
            (Xor | Sub, ..) if a == b => Val::Known(0),
            // The host can add a constant without first copying the operand.
            (Sub, _, Val::Known(b)) => self.binary(Add, a, b.wrapping_neg()),
            _ => {
                let a = self.value(a);
                let b = self.value(b);
                Val::Dynamic(match operation {
                    Add => ins!(self, iadd(a, b)),
                    Sub => ins!(self, isub(a, b)),
                    And => ins!(self, band(a, b)),
                    Or => ins!(self, bor(a, b)),
                    Xor => ins!(self, bxor(a, b)),
                    Left => ins!(self, ishl(a, b)),
                    Right => ins!(self, ushr(a, b)),
                })
            }
        }
    }

    /// Gives a condition, to branch on. [`Emitter::bit`] makes a word of it.
    pub fn compare(&mut self, relation: IntCC, a: Val, b: impl Into<Val>) -> Val {
        match (a, b.into()) {
            (Val::Known(a), Val::Known(b)) => Val::Known(Word::from(match relation {
                IntCC::Equal => a == b,
                IntCC::NotEqual => a != b,
                IntCC::UnsignedLessThan => a < b,
                IntCC::UnsignedLessThanOrEqual => a <= b,
                IntCC::UnsignedGreaterThan => a > b,
                IntCC::UnsignedGreaterThanOrEqual => a >= b,
                _ => unreachable!("the machine's words are unsigned"),
            })),
            (a, b) => Val::Dynamic(ins!(self, icmp(relation, self.value(a), self.value(b)))),
        }
    }

    /// A condition as the word 0 or 1.
    pub fn bit(&mut self, condition: Val) -> Val {
        match condition {
            Val::Known(_) => condition,
            Val::Dynamic(condition) => Val::Dynamic(ins!(self, uextend(I32, condition))),
        }
    }

    pub fn select(&mut self, condition: Val, then: Val, otherwise: Val) -> Val {
        Val::Dynamic(ins!(self, select(self.value(condition), self.value(then), self.value(otherwise))))
    }
}
