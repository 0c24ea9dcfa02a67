//! Forms to position-independent BETH code: the report's section 3.2.4. roms/fp.s has the routines.

use super::leaf::{Leaf, Resolver};
use crate::arch::Word;
use crate::arch::isa::{self, Control, Instruction, Mode, Operation};
use crate::models::fp::primitives::routine;
use crate::models::fp::syntax::{Form, Insert, Kind};
use crate::text::{Result, deep};

/// The first word of an instruction whose second is its operand.
pub fn immediate(operation: Operation, register: u32) -> Word {
    Instruction::new(isa::Form::Operand(operation, Mode::Immediate), register, 0).0.into()
}

/// A branch whose distance is not known yet.
struct Branch {
    /// The position of its first line, and the offset after its call.
    line: usize,
    end: Word,
}

struct Threader<'a, 'b> {
    resolver: &'a mut Resolver<'b>,
}

pub fn compile(resolver: &mut Resolver, form: &Form) -> Result<()> {
    let mut threader = Threader { resolver };
    threader.form(form)?;
    threader.ret(form);
    Ok(())
}

impl Threader<'_, '_> {
    fn here(&self) -> Word {
        self.resolver.code.here()
    }

    fn ret(&mut self, form: &Form) {
        self.resolver.code.add(
            &[Instruction::new(isa::Form::Control(Control::Ret), 0, 0).0.into()],
            "ret".into(),
            form,
        );
    }

    fn load(&mut self, register: u32, word: Word, shown: String, form: &Form) {
        self.resolver.code.add(
            &[immediate(Operation::Ld, register), word],
            format!("ld R{register}, {shown}"),
            form,
        );
    }

    fn load_object(&mut self, register: u32, object: Word, form: &Form) {
        self.load(register, object, format!("0x{object:X}"), form);
    }

    fn leaf(&mut self, leaf: Leaf, form: &Form) -> Result<()> {
        match leaf {
            Leaf::Call { address, name } => self.resolver.code.add(
                &[immediate(Operation::Jsub, 0), address],
                format!("jsub {name}"),
                form,
            ),
            Leaf::Constant(object) => self.load_object(0, object, form),
            Leaf::Select { position, is_from_end } => {
                self.load(1, position, position.to_string(), form);
                self.call(if is_from_end { routine::SELECT_FROM_END } else { routine::SELECT }, form)?;
            }
        }
        Ok(())
    }

    fn call(&mut self, routine: &str, form: &Form) -> Result<()> {
        self.leaf(self.resolver.routine(routine)?, form)
    }

    fn branch(&mut self, routine: &str, form: &Form) -> Result<Branch> {
        let line = self.resolver.code.lines.len();
        self.load(1, 0, String::new(), form);
        self.call(routine, form)?;
        Ok(Branch { line, end: self.here() })
    }

    fn aim(&mut self, branch: Branch, target: Word) {
        let distance = i64::from(target) - i64::from(branch.end);
        let line = &mut self.resolver.code.lines[branch.line];
        line.text += &format!("{distance:+}");
        self.resolver.code.words[line.offset as usize + 1] =
            distance as Word & self.resolver.memory.width.mask();
    }

    /// Evaluates a predicate on a copy of the argument. The branch is taken if it gives `F`.
    fn unless(&mut self, predicate: &Form, form: &Form) -> Result<Branch> {
        self.call("fp_duplicate", form)?;
        self.form(predicate)?;
        self.branch("fp_branch_unless", form)
    }

    fn form(&mut self, form: &Form) -> Result<()> {
        match self.resolver.leaf(form)? {
            Some(leaf) => self.leaf(leaf, form),
            None => deep(|| self.with_operands(form)),
        }
    }

    fn with_operands(&mut self, form: &Form) -> Result<()> {
        let operands = form.operands();
        let start = self.here();
        match form.kind {
            Kind::Construction(_) => {
                self.call("fp_begin", form)?;
                for operand in operands {
                    self.form(operand)?;
                    self.call("fp_append", form)?;
                }
                self.call("fp_end", form)?;
            }
            Kind::Condition(_) => {
                let to_else = self.unless(&operands[0], form)?;
                self.form(&operands[1])?;
                let to_end = self.branch("fp_branch", form)?;
                self.aim(to_else, self.here());
                self.form(&operands[2])?;
                self.aim(to_end, self.here());
            }
            Kind::While(_) => {
                let to_end = self.unless(&operands[0], form)?;
                self.form(&operands[1])?;
                let back = self.branch("fp_branch", form)?;
                self.aim(back, start);
                self.aim(to_end, self.here());
            }
            Kind::ApplyToAll(_) => {
                self.call("fp_begin_all", form)?;
                let top = self.here();
                let to_end = self.branch("fp_next", form)?;
                self.form(&operands[0])?;
                let back = self.branch("fp_collect", form)?;
                self.aim(back, top);
                self.aim(to_end, self.here());
            }
            Kind::Insert(insert, _) => {
                self.load_object(2, self.resolver.unit(&operands[0]), form);
                let routine = if insert == Insert::Right { "fp_right_insert" } else { "fp_tree_insert" };
                let to_end = self.branch(routine, form)?;
                self.form(&operands[0])?;
                self.ret(form);
                self.aim(to_end, self.here());
            }
            // A composition is only the order of its parts.
            _ => operands.iter().try_for_each(|operand| self.form(operand))?,
        }
        Ok(())
    }
}
