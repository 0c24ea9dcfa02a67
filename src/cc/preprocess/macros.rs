//! Defines and expands macros.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::lex::{Kind, Token, first_token, spelling};
use crate::cc::limits::{MAX_NESTING, MAX_TOKENS};
use crate::text::{Result, Span, deep, grouped};

struct Macro {
    /// `None` for a macro that is used without parentheses.
    parameters: Option<Vec<Rc<str>>>,
    is_variadic: bool,
    body: Vec<Token>,
    span: Span,
}

/// What is still to be scanned.
enum Item {
    Token(Token),
    /// From here on, this macro may be expanded again.
    EndOf(Rc<str>),
}

#[derive(Default)]
pub struct Macros {
    defined: HashMap<Rc<str>, Rc<Macro>>,
    /// Those whose expansions are being scanned.
    active: HashSet<Rc<str>>,
    spent: usize,
    depth: usize,
}

impl Macros {
    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    pub fn undefine(&mut self, name: &str) {
        self.defined.remove(name);
    }

    pub fn define(&mut self, name: &Token, rest: &[Token]) -> Result<()> {
        let mut definition =
            Macro { parameters: None, is_variadic: false, body: Vec::new(), span: name.span.clone() };
        let mut body = rest;
        if rest.first().is_some_and(|open| open.is("(") && !open.follows_space) {
            let close = rest.iter().position(|token| token.is(")"));
            let close = close.ok_or_else(|| rest[0].span.error("the macro's parameters have no `)`"))?;
            definition.parameters = Some(parameters(&rest[1..close], &name.span)?);
            definition.is_variadic = rest[close - 1].is("...");
            body = &rest[close + 1..];
        }
        if let Some(sign) = body.first().into_iter().chain(body.last()).find(|token| token.is("##")) {
            return Err(sign.span.error("`##` needs a token on each side"));
        }
        definition.body = body.to_vec();
        if let Some(first) = self.defined.get(&name.text) {
            // The user's own definition stands, as with `#define NULL 0` above a header.
            if name.span.source.is_built_in && !first.span.source.is_built_in {
                return Ok(());
            }
            let differs =
                first.parameters != definition.parameters || spelling(&first.body) != spelling(body);
            if differs && !first.span.source.is_built_in {
                let message =
                    format!("the macro `{}` is already defined, at {}", name.text, first.span.place());
                return Err(name.span.error(message).help("`#undef` it first"));
            }
        }
        self.defined.insert(Rc::clone(&name.text), Rc::new(definition));
        Ok(())
    }

    /// Bounds the work that macros and includes can ask for. A long token counts as several.
    pub fn spend(&mut self, tokens: &[Token], span: &Span) -> Result<()> {
        self.spent += 1 + tokens.iter().map(|token| 1 + token.text.len() / 16).sum::<usize>();
        if self.spent > MAX_TOKENS {
            return Err(
                span.error(format!("the source expands to more than {} tokens", grouped(MAX_TOKENS as u64)))
            );
        }
        Ok(())
    }

    pub fn expand(&mut self, tokens: Vec<Token>) -> Result<Vec<Token>> {
        let mut output = Vec::with_capacity(tokens.len());
        let mut input: Vec<Item> = tokens.into_iter().rev().map(Item::Token).collect();
        while let Some(token) = self.next(&mut input) {
            if token.kind != Kind::Name || token.is_painted {
                output.push(token);
                continue;
            }
            let Some(definition) = self.defined.get(&token.text).cloned() else {
                output.push(place_macro(token));
                continue;
            };
            let mut arguments = Vec::new();
            if let Some(parameters) = &definition.parameters {
                let next = self.next(&mut input);
                if !next.as_ref().is_some_and(|next| next.is("(")) {
                    input.extend(next.map(Item::Token));
                    output.push(token);
                    continue;
                }
                arguments = self.arguments(&mut input, &token, parameters.len(), definition.is_variadic)?;
            }
            let mut expansion = self.substitute(&definition, &arguments, &token.span)?;
            if let Some(first) = expansion.first_mut() {
                first.follows_space = token.follows_space;
            }
            self.active.insert(Rc::clone(&token.text));
            input.push(Item::EndOf(token.text));
            input.extend(expansion.into_iter().rev().map(Item::Token));
        }
        Ok(output)
    }

    fn next(&mut self, input: &mut Vec<Item>) -> Option<Token> {
        loop {
            match input.pop()? {
                Item::Token(mut token) => {
                    token.is_painted |= token.kind == Kind::Name && self.active.contains(&token.text);
                    return Some(token);
                }
                Item::EndOf(name) => _ = self.active.remove(&name),
            }
        }
    }

    /// Reads a call's arguments, after its `(`.
    fn arguments(
        &mut self,
        input: &mut Vec<Item>,
        name: &Token,
        wanted: usize,
        is_variadic: bool,
    ) -> Result<Vec<Vec<Token>>> {
        let mut arguments = Vec::new();
        let mut argument = Vec::new();
        let mut depth = 0;
        loop {
            let unclosed =
                || name.span.error(format!("the arguments of the macro `{}` have no `)`", name.text));
            let token = self.next(input).ok_or_else(unclosed)?;
            let is_the_rest = is_variadic && arguments.len() + 1 == wanted;
            if depth == 0 && token.is(")") {
                break;
            }
            if depth == 0 && token.is(",") && !is_the_rest {
                arguments.push(std::mem::take(&mut argument));
                continue;
            }
            depth += i32::from(token.is("(")) - i32::from(token.is(")"));
            argument.push(token);
        }
        if wanted > 0 || !argument.is_empty() || !arguments.is_empty() {
            arguments.push(argument);
        }
        if is_variadic && arguments.len() + 1 == wanted {
            arguments.push(Vec::new());
        }
        let given = arguments.len();
        if given != wanted {
            return Err(name
                .span
                .error(format!("the macro `{}` takes {wanted} arguments, and is given {given}", name.text)));
        }
        Ok(arguments)
    }

    /// A macro's body, with the arguments in place and `#` and `##` carried out.
    fn substitute(
        &mut self,
        definition: &Macro,
        arguments: &[Vec<Token>],
        call: &Span,
    ) -> Result<Vec<Token>> {
        let parameters = definition.parameters.as_deref().unwrap_or_default();
        let argument_for =
            |token: &Token| Some(&arguments[parameters.iter().position(|name| *name == token.text)?]);
        let mut output: Vec<Token> = Vec::new();
        let mut body = definition.body.iter().peekable();
        // Where the left side of a `##` starts in the output. It may be empty.
        let mut left_side = 0;
        while let Some(mut token) = body.next() {
            let mut is_pasted = false;
            while token.is("##")
                && let Some(next) = body.next()
            {
                is_pasted = true;
                token = next;
            }
            let is_raw = is_pasted || body.peek().is_some_and(|next| next.is("##"));
            let mut part = if token.is("#") && definition.parameters.is_some() {
                let argument = body.next().and_then(argument_for);
                let argument = argument.ok_or_else(|| token.span.error("`#` needs a parameter after it"))?;
                vec![Token::new(Kind::Text, &quote(&spelling(argument)), call)]
            } else {
                match argument_for(token) {
                    Some(argument) if is_raw => argument.clone(),
                    Some(argument) => self.expand_argument(argument, call)?,
                    None => vec![Token { span: call.clone(), ..token.clone() }],
                }
            };
            self.spend(&part, call)?;
            if let Some(first) = part.first_mut() {
                first.follows_space = token.follows_space;
            }
            let has_left_side = output.len() > left_side;
            if !is_pasted {
                left_side = output.len();
            } else if token.is("__VA_ARGS__") && output.last().is_some_and(|last| last.is(",")) {
                // `, ## __VA_ARGS__` drops the comma if there are no such arguments.
                output.truncate(output.len() - usize::from(part.is_empty()));
            } else if has_left_side
                && !part.is_empty()
                && let Some(left) = output.pop()
            {
                part[0] = paste(&left, &part[0], call)?;
                self.spend(&part[..1], call)?;
            }
            output.extend(part);
        }
        Ok(output)
    }

    fn expand_argument(&mut self, argument: &[Token], call: &Span) -> Result<Vec<Token>> {
        if self.depth == MAX_NESTING {
            return Err(call.error(format!("macro calls nest more than {MAX_NESTING} deep")));
        }
        self.spend(argument, call)?;
        self.depth += 1;
        let expanded = deep(|| self.expand(argument.to_vec()));
        self.depth -= 1;
        expanded
    }
}

fn parameters(tokens: &[Token], name: &Span) -> Result<Vec<Rc<str>>> {
    let mut names: Vec<Rc<str>> = Vec::new();
    if tokens.is_empty() {
        return Ok(names);
    }
    let mut parts = tokens.split(|token| token.is(",")).peekable();
    while let Some(part) = parts.next() {
        match part {
            [dots] if dots.is("...") && parts.peek().is_none() => names.push("__VA_ARGS__".into()),
            [name] if name.kind == Kind::Name && !names.contains(&name.text) && names.len() < MAX_NESTING => {
                names.push(Rc::clone(&name.text));
            }
            _ => {
                let message =
                    format!("a macro takes up to {MAX_NESTING} parameters, each with a name of its own");
                return Err(name.error(message));
            }
        }
    }
    Ok(names)
}

/// Expands `__LINE__` and `__FILE__`.
fn place_macro(token: Token) -> Token {
    match &*token.text {
        "__LINE__" => Token::new(Kind::Number, &token.span.line().to_string(), &token.span),
        "__FILE__" => Token::new(Kind::Text, &quote(&token.span.source.name), &token.span),
        _ => token,
    }
}

fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn paste(left: &Token, right: &Token, call: &Span) -> Result<Token> {
    let text = format!("{}{}", left.text, right.text);
    let (kind, length) = first_token(&text);
    if length != text.len() {
        return Err(call.error(format!("`##` makes `{text}`, which is not one token")));
    }
    Ok(Token { follows_space: left.follows_space, ..Token::new(kind, &text, call) })
}
