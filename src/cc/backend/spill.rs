//! Keeps in the frame the values that get no register.

use std::rc::Rc;

use crate::arch::{Width, Word};
use crate::cc::code::{Address, Code, Instruction, Op, Operand, Register};
use crate::cc::tree::Constant;

/// `homes` has a place in the frame for each register that is to go there.
pub fn spill(code: &mut Code, homes: &[Option<Word>], width: Width) {
    let address = |frame: Register, offset: Word| Address {
        base: Some(frame),
        constant: Constant::number(offset & width.mask()),
    };
    for block in code.order.clone() {
        let mut rewritten = Vec::new();
        for Instruction { mut op, origin } in std::mem::take(&mut code.blocks[block].instructions) {
            if op.as_move().is_some_and(|[to, from]| homes[to].is_some() && homes[to] == homes[from]) {
                continue;
            }
            let mut ops = Vec::new();
            op.each_use(|used| {
                if let Some(offset) = homes[*used] {
                    *used = code.register();
                    ops.push(Op::Frame(*used));
                    ops.push(Op::copy(*used, Operand::Memory(address(*used, offset))));
                }
            });
            let mut stores = Vec::new();
            if op.results().iter().any(|&result| homes[result].is_some()) {
                let frame = code.register();
                stores.push(Op::Frame(frame));
                for result in op.results() {
                    if let Some(offset) = homes[*result] {
                        *result = code.register();
                        stores.push(Op::Store { from: *result, to: address(frame, offset) });
                    }
                }
            }
            ops.push(op);
            rewritten.extend(
                ops.into_iter().chain(stores).map(|op| Instruction { op, origin: Rc::clone(&origin) }),
            );
        }
        code.blocks[block].instructions = rewritten;
    }
}
