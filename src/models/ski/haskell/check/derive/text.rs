//! Writes derived methods as Haskell, which is then checked like any other. Its variables are those
//! of the class's module, and its constructors those of the type.

use crate::models::ski::haskell::check::tables::{Constructor, DataType};

/// A piece of a value as it is shown and read.
enum Part {
    Token(String),
    Space,
    /// The field at this position, in a place of this precedence.
    Field {
        index: usize,
        precedence: u8,
    },
}

/// How a constructor is written with its fields.
struct Form {
    parts: Vec<Part>,
    /// In a place of any higher one it needs parentheses.
    precedence: u8,
}

const APPLICATION: u8 = 10;
const ATOM: u8 = 11;

fn is_operator(name: &str) -> bool {
    !name.starts_with(|c: char| c.is_alphabetic() || "_([".contains(c))
}

fn prefix(name: &str) -> String {
    if is_operator(name) { format!("({name})") } else { name.into() }
}

/// `(C a0 a1)`
fn applied(constructor: &Constructor, argument: impl Fn(usize) -> String) -> String {
    let arguments: String =
        (0..constructor.fields.len()).map(|index| format!(" {}", argument(index))).collect();
    format!("({}{arguments})", prefix(&constructor.name))
}

fn pattern(constructor: &Constructor, letter: char) -> String {
    applied(constructor, |index| format!("{letter}{index}"))
}

/// Something for each field, with a sign between. With no fields, it is `empty`.
fn joined(constructor: &Constructor, sign: &str, empty: &str, each: impl Fn(usize) -> String) -> String {
    let parts: Vec<String> = (0..constructor.fields.len()).map(each).collect();
    if parts.is_empty() { empty.into() } else { parts.join(sign) }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\"))
}

pub fn selector(ty: &DataType, name: &str) -> String {
    let mut text = String::new();
    for constructor in &ty.constructors {
        if let Some(position) = constructor.fields.iter().position(|field| field.name == Some(name)) {
            text += &format!("select {} = a{position}\n", pattern(constructor, 'a'));
        }
    }
    text
}

/// `precedences` has each constructor's, as an operator.
pub fn methods(class: &str, ty: &DataType, precedences: &[u8]) -> String {
    let forms =
        || ty.constructors.iter().zip(precedences).map(|(it, &precedence)| (it, form(ty, it, precedence)));
    match class {
        "Eq" => comparison(ty, "(==)", " && ", "otherwise", "primFalse"),
        "Ord" => comparison(ty, "compare", " <> ", "primSame", "compare (primTag a) (primTag b)"),
        "Show" if ty.constructors.is_empty() => "showsPrec _ a = seq a id\n".into(),
        "Show" => forms().map(|(constructor, form)| show(constructor, &form)).collect(),
        "Read" => {
            let choices: String =
                forms().map(|(constructor, form)| read(constructor, &form) + " ++ ").collect();
            format!("readsPrec level text = {choices}[]\n")
        }
        "Bounded" => bounds(ty),
        "Enum" => enumeration(ty),
        _ => indices(ty),
    }
}

fn comparison(ty: &DataType, method: &str, sign: &str, same: &str, different: &str) -> String {
    let mut text = String::new();
    for constructor in &ty.constructors {
        let fields = joined(constructor, sign, same, |index| format!("{method} a{index} b{index}"));
        text += &format!("{method} {} {} = {fields}\n", pattern(constructor, 'a'), pattern(constructor, 'b'));
    }
    if ty.constructors.len() != 1 {
        text += &format!("{method} a b = {different}\n");
    }
    text
}

fn form(ty: &DataType, constructor: &Constructor, precedence: u8) -> Form {
    let tokens = |texts: &[&str]| texts.iter().map(|&text| Part::Token(text.into())).collect::<Vec<_>>();
    let named = |name: &str| if is_operator(name) { tokens(&["(", name, ")"]) } else { tokens(&[name]) };
    let name = constructor.name.as_str();
    let mut parts = if ty.is_tuple() { tokens(&["("]) } else { named(name) };
    if constructor.infix {
        let operand = |index| Part::Field { index, precedence: precedence + 1 };
        parts = vec![operand(0), Part::Space];
        parts.extend(if is_operator(name) { tokens(&[name]) } else { tokens(&["`", name, "`"]) });
        parts.extend([Part::Space, operand(1)]);
        return Form { parts, precedence };
    }
    for (index, field) in constructor.fields.iter().enumerate() {
        match field.name {
            Some(name) if index == 0 => {
                parts.extend([Part::Space].into_iter().chain(tokens(&["{"])).chain(named(name)))
            }
            Some(name) => parts.extend(tokens(&[","]).into_iter().chain([Part::Space]).chain(named(name))),
            None if !ty.is_tuple() => parts.push(Part::Space),
            None if index > 0 => parts.extend(tokens(&[","])),
            None => {}
        }
        if field.name.is_some() {
            parts.extend([Part::Space, Part::Token("=".into()), Part::Space]);
        }
        let is_enclosed = ty.is_tuple() || constructor.is_record;
        parts.push(Part::Field { index, precedence: if is_enclosed { 0 } else { ATOM } });
    }
    if ty.is_tuple() {
        parts.extend(tokens(&[")"]));
    } else if constructor.is_record && !constructor.fields.is_empty() {
        parts.extend(tokens(&["}"]));
    }
    let is_atom = ty.is_tuple() || constructor.fields.is_empty();
    Form { parts, precedence: if is_atom { ATOM } else { APPLICATION } }
}

fn show(constructor: &Constructor, form: &Form) -> String {
    let mut steps = Vec::new();
    let mut text = String::new();
    let end_text = |text: &mut String, steps: &mut Vec<String>| {
        if !text.is_empty() {
            steps.push(format!("showString {}", quoted(&std::mem::take(text))));
        }
    };
    for part in &form.parts {
        match part {
            Part::Token(token) => text += token,
            Part::Space => text.push(' '),
            Part::Field { index, precedence } => {
                end_text(&mut text, &mut steps);
                steps.push(format!("showsPrec {precedence} a{index}"));
            }
        }
    }
    end_text(&mut text, &mut steps);
    let mut body = steps.join(" . ");
    if form.precedence < ATOM {
        body = format!("showParen (level > {}) ({body})", form.precedence);
    }
    format!("showsPrec level {} = {body}\n", pattern(constructor, 'a'))
}

fn read(constructor: &Constructor, form: &Form) -> String {
    let mut reader = format!("primStart {}", prefix(&constructor.name));
    for part in &form.parts {
        match part {
            Part::Token(token) => reader += &format!(" `primToken` {}", quoted(token)),
            Part::Field { precedence, .. } => reader += &format!(" `primField` readsPrec {precedence}"),
            Part::Space => {}
        }
    }
    // A record is shown in parentheses, but read without them too.
    let precedence = if constructor.is_record { ATOM } else { form.precedence };
    format!("readParen (level > {precedence}) ({reader}) text")
}

fn bounds(ty: &DataType) -> String {
    let first = applied(&ty.constructors[0], |_| "minBound".into());
    let last = applied(&ty.constructors[ty.constructors.len() - 1], |_| "maxBound".into());
    format!("minBound = {first}\nmaxBound = {last}\n")
}

/// The alternatives of a `case` from a constructor to its number, and of one back.
fn numbering(ty: &DataType) -> (String, String) {
    let mut to_number = String::new();
    let mut from_number = String::new();
    for (number, constructor) in ty.constructors.iter().enumerate() {
        to_number += &format!("{} -> {number}; ", constructor.name);
        from_number += &format!("{number} -> {}; ", constructor.name);
    }
    from_number += &format!("_ -> primFail \"{{call}} goes past the end of {}\"", ty.name);
    (to_number, from_number)
}

fn enumeration(ty: &DataType) -> String {
    let (to_number, from_number) = numbering(ty);
    let first = &ty.constructors[0].name;
    let last = &ty.constructors[ty.constructors.len() - 1].name;
    format!(
        "fromEnum a = case a of {{ {to_number} }}\n\
         toEnum n = case n of {{ {from_number} }}\n\
         enumFrom a = enumFromTo a {last}\n\
         enumFromThen = primBoundedFromThen {first} {last}\n"
    )
}

fn indices(ty: &DataType) -> String {
    let only = &ty.constructors[0];
    if only.fields.is_empty() {
        let (to_number, from_number) = numbering(ty);
        let number = format!("where number a = case a of {{ {to_number} }} :: Int");
        return format!(
            "range (a, z) = [case n of {{ {from_number} }} | n <- [number a .. number z]] {number}\n\
             index (a, z) i = index (number a, number z) (number i) {number}\n\
             inRange (a, z) i = a <= i && i <= z\n"
        );
    }
    let ends = format!("({}, {})", pattern(only, 'a'), pattern(only, 'z'));
    let own = pattern(only, 'i');
    let generators = joined(only, ", ", "", |n| format!("i{n} <- range (a{n}, z{n})"));
    let tests = joined(only, " && ", "", |n| format!("inRange (a{n}, z{n}) i{n}"));
    let mut position = "index (a0, z0) i0".to_owned();
    for n in 1..only.fields.len() {
        position = format!("({position}) * rangeSize (a{n}, z{n}) + index (a{n}, z{n}) i{n}");
    }
    format!(
        "range {ends} = [{own} | {generators}]\nindex {ends} {own} = {position}\ninRange {ends} {own} = {tests}\n"
    )
}
