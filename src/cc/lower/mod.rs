//! Turns a function's tree into blocks of instructions.

mod arithmetic;
mod call;
mod expression;
mod inline;
mod place;
mod statement;

use std::rc::Rc;

use self::inline::Exit;
use self::place::Home;
use super::code::{Block, Code, Instruction, Op, Operand, Origin, Register};
use super::convention::REGISTERS;
use super::limits::MAX_INSTRUCTIONS;
use super::tree::{Function, Global, Label, Unit};
use super::types::Type;
use crate::arch::isa::Operation;
use crate::text::{Result, Span, grouped};

struct Lowerer<'a> {
    unit: &'a Unit,
    code: Code,
    /// The block that is being filled. There is none just after a jump.
    current: Option<usize>,
    origin: Rc<Origin>,
    loops: u32,
    /// How many instructions there are.
    pushed: usize,
    activation: Activation,
    /// The functions whose bodies are being inlined.
    inlining: Vec<usize>,
    /// A register that has had the frame's address since the last call or jump.
    frame: Option<Register>,
    /// What `Old` stands for in each update around here.
    old: Vec<Operand>,
    /// Where the caller wants a large result.
    result_address: Option<Register>,
    more_arguments: Option<Register>,
}

/// The body that is being lowered: the function's own, or one that is inlined.
#[derive(Default)]
struct Activation {
    /// Of each local.
    homes: Vec<Home>,
    /// The block of its label 0.
    first_label: usize,
    exit: Option<Exit>,
}

pub fn lower(unit: &Unit, global: &Global, function: &Function) -> Result<Code> {
    let mut lowerer = Lowerer {
        unit,
        code: Code { blocks: Vec::new(), order: Vec::new(), registers: REGISTERS, frame_words: 0 },
        current: None,
        origin: Rc::new(Origin { span: global.span.clone(), category: Rc::clone(&function.category) }),
        loops: 0,
        pushed: 0,
        activation: Activation::default(),
        inlining: Vec::new(),
        frame: None,
        old: Vec::new(),
        result_address: None,
        more_arguments: None,
    };
    lowerer.activation = lowerer.activation(function);
    lowerer.enter(global.ty.signature().expect("a function has a function's type"));
    lowerer.statement(&function.body);
    lowerer.at(&function.end);
    lowerer.end(Op::Return(if &*global.name == "main" { vec![Operand::number(0)] } else { Vec::new() }));

    let code = lowerer.code;
    if lowerer.pushed > MAX_INSTRUCTIONS {
        let most = grouped(MAX_INSTRUCTIONS as u64);
        return Err(global
            .span
            .error(format!("`{}` has more than {most} instructions", global.name))
            .help("split it up"));
    }
    if code.frame_words > unit.width.max_ram() {
        return Err(global
            .span
            .error(format!("the variables of `{}` need more words than RAM can have", global.name)));
    }
    Ok(code)
}

impl Lowerer<'_> {
    fn activation(&mut self, function: &Function) -> Activation {
        let first_label = self.code.blocks.len();
        self.code.blocks.resize(first_label + function.labels, Block::default());
        Activation {
            homes: function.locals.iter().map(|local| self.home(local)).collect(),
            first_label,
            exit: None,
        }
    }

    fn label(&self, label: Label) -> usize {
        self.activation.first_label + label
    }

    fn charge_to(&mut self, category: Rc<str>) {
        if category != self.origin.category {
            self.origin = Rc::new(Origin { span: self.origin.span.clone(), category });
        }
    }

    /// Makes this the source of the instructions that follow.
    fn at(&mut self, span: &Span) {
        if self.origin.span.line() != span.line() || !self.origin.span.is_in(&span.source) {
            self.origin = Rc::new(Origin { span: span.clone(), category: Rc::clone(&self.origin.category) });
        }
    }

    fn block(&mut self) -> usize {
        self.code.blocks.push(Block::default());
        self.code.blocks.len() - 1
    }

    /// Goes on in a block, into which the one before falls.
    fn start(&mut self, block: usize) {
        if self.current.is_some() {
            self.end(Op::Jump(block));
        }
        self.code.blocks[block].loops = self.loops;
        self.code.order.push(block);
        self.current = Some(block);
    }

    fn push(&mut self, op: Op) {
        let block = self.current.unwrap_or_else(|| {
            let unreached = self.block();
            self.start(unreached);
            unreached
        });
        self.pushed += 1;
        self.code.blocks[block].instructions.push(Instruction { op, origin: Rc::clone(&self.origin) });
    }

    fn end(&mut self, jump: Op) {
        self.push(jump);
        self.current = None;
        self.frame = None;
    }

    fn unary(&mut self, operation: Operation, from: Operand) -> Register {
        let to = self.code.register();
        self.push(Op::Unary { operation, to, from });
        to
    }

    /// A copy, which keeps its value whatever happens to the original.
    fn copied(&mut self, from: Operand) -> Register {
        self.unary(Operation::Ld, from)
    }

    fn in_register(&mut self, operand: Operand) -> Register {
        if let Operand::Register(register) = operand { register } else { self.copied(operand) }
    }

    fn size(&self, ty: &Type) -> u32 {
        self.unit.records.size(ty).unwrap_or(0)
    }

    fn is_large(&self, ty: &Type) -> bool {
        self.unit.records.is_large(ty)
    }

    /// How many operands stand for a value: its words, or the address of a large one.
    fn operand_count(&self, ty: &Type) -> usize {
        if self.is_large(ty) { 1 } else { self.size(ty) as usize }
    }

    fn registers(&mut self, count: usize) -> Vec<Register> {
        (0..count).map(|_| self.code.register()).collect()
    }
}

fn operands(registers: &[Register]) -> Vec<Operand> {
    registers.iter().copied().map(Operand::Register).collect()
}
