//! Forms to the parse trees that roms/fp-tree.s walks. A node is `| token | value | link |`.

use super::leaf::{Code, Leaf, Resolver};
use crate::arch::{Field, Word};
use crate::models::fp::syntax::{Form, Insert, Kind};
use crate::text::{Result, deep};

const NODE_WORDS: Word = 3;

field! {
    /// In the order of the ROM's table.
    Token {
        Call = "call",
        Select = "select",
        SelectFromEnd = "select from end",
        Constant = "constant",
        Composition = "composition",
        Construction = "construction",
        Condition = "condition",
        While = "while",
        ApplyToAll = "apply to all",
        RightInsert = "right insert",
        TreeInsert = "tree insert",
    }
}

/// The walker jumps to a call, so `{f f}` would loop for ever on no stack. A definition that is only a
/// name therefore becomes a composition of one, which overflows as threaded code does.
pub fn compile(resolver: &mut Resolver, form: &Form, is_named: bool) -> Result<()> {
    let is_alias = is_named && matches!(form.kind, Kind::Function(_));
    if is_alias {
        let token = Token::Composition;
        node(&mut resolver.code, [token.bits(), NODE_WORDS], token.name().into(), 0, form);
    }
    tree(resolver, form, usize::from(is_alias))?;
    Ok(())
}

/// Returns the offset of its root. Its operands follow that, one after another.
fn tree(resolver: &mut Resolver, form: &Form, depth: usize) -> Result<Word> {
    let (token, value, shown) = match (resolver.leaf(form)?, &form.kind) {
        (Some(Leaf::Call { address, name }), _) => (Token::Call, address, name),
        (Some(Leaf::Select { position, is_from_end: false }), _) => {
            (Token::Select, position, position.to_string())
        }
        (Some(Leaf::Select { position, .. }), _) => (Token::SelectFromEnd, position, position.to_string()),
        (Some(Leaf::Constant(object)), _) => (Token::Constant, object, format!("0x{object:X}")),
        (None, kind) => (token_of(kind), NODE_WORDS, String::new()),
    };
    let root =
        node(&mut resolver.code, [token.bits(), value], format!("{} {shown}", token.name()), depth, form);
    let mut previous = None;
    if let Kind::Insert(_, function) = &form.kind {
        let unit = resolver.unit(function);
        previous = Some(node(
            &mut resolver.code,
            [Token::Constant.bits(), unit],
            format!("unit 0x{unit:X}"),
            depth + 1,
            form,
        ));
    }
    for operand in form.operands() {
        let next = deep(|| tree(resolver, operand, depth + 1))?;
        if let Some(previous) = previous.replace(next) {
            resolver.code.words[previous as usize + 2] = next - previous;
        }
    }
    Ok(root)
}

fn node(code: &mut Code, [token, value]: [Word; 2], text: String, depth: usize, form: &Form) -> Word {
    let offset = code.here();
    code.add(&[token, value, 0], " ".repeat(depth.min(12)) + text.trim_end(), form);
    offset
}

fn token_of(kind: &Kind) -> Token {
    match kind {
        Kind::Construction(_) => Token::Construction,
        Kind::Condition(_) => Token::Condition,
        Kind::While(_) => Token::While,
        Kind::ApplyToAll(_) => Token::ApplyToAll,
        Kind::Insert(Insert::Right, _) => Token::RightInsert,
        Kind::Insert(Insert::Tree, _) => Token::TreeInsert,
        _ => Token::Composition,
    }
}
