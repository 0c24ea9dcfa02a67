//! Follows includes, macros, conditions and repeats, and hands plain statements to the layout.

use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use super::blocks::{Block, Condition, Line, MAX_NESTING, blocks};
use super::environment::Environment;
use super::instruction::is_mnemonic;
use super::layout::Layout;
use super::library::Section;
use super::listing::Entry;
use super::register::register;
use crate::text::tokens::{Cursor, Kind, Token};
use crate::text::{Result, Scopes, Source, Span, deep};

/// Bounds the work that macros, repeats and includes can ask for. Each line counts as a token too.
const MAX_TOKENS: usize = 5_000_000;

struct Macro {
    parameters: Vec<String>,
    body: Rc<[Block]>,
}

/// Code that is laid out only if its name is used.
#[derive(Clone)]
pub struct Routine {
    pub name: String,
    pub span: Span,
    category: String,
    body: Rc<[Block]>,
}

/// One call of a macro.
struct Frame {
    arguments: HashMap<String, Vec<Token>>,
    scope: usize,
    outermost: Span,
}

struct OpenFile {
    name: String,
    /// The same under each of the file's names.
    identity: PathBuf,
}

pub struct Expander<'a> {
    environment: &'a Environment<'a>,
    pub layout: &'a mut Layout,
    macros: Scopes<Rc<Macro>>,
    /// These two wait for the linker.
    pub routines: Scopes<Routine>,
    pub c_files: Vec<Arc<Source>>,
    /// The line of C behind the line in hand.
    compiled_from: Option<Span>,
    /// Outermost first.
    files: Vec<OpenFile>,
    /// What `@name` is local to outside macros: the last ordinary label.
    scope: usize,
    scopes: usize,
    depth: usize,
    tokens: usize,
    pub listing: Vec<Entry>,
}

impl<'a> Expander<'a> {
    pub fn new(environment: &'a Environment<'a>, layout: &'a mut Layout) -> Self {
        Self {
            environment,
            layout,
            macros: Scopes::default(),
            routines: Scopes::default(),
            c_files: Vec::new(),
            compiled_from: None,
            files: Vec::new(),
            scope: 0,
            scopes: 0,
            depth: 0,
            tokens: 0,
            listing: Vec::new(),
        }
    }

    pub fn file(&mut self, source: &Arc<Source>, included_at: &Span) -> Result<()> {
        if source.has_extension("c") {
            self.c_files.push(Arc::clone(source));
            return self.spend(source.text.len() / 16, included_at);
        }
        let path = source.path.as_ref().and_then(|path| path.canonicalize().ok());
        let identity = path.unwrap_or_else(|| source.name.clone().into());
        if let Some(first) = self.files.iter().position(|open| open.identity == identity) {
            let ring: Vec<&str> = self.files[first..].iter().map(|open| open.name.as_str()).collect();
            return Err(included_at.error(format!("include cycle: {} -> {}", ring.join(" -> "), ring[0])));
        }
        self.files.push(OpenFile { name: source.name.clone(), identity });
        self.spend(source.text.len() / 16, included_at)?;
        self.nested(&blocks(source)?, None, included_at)?;
        self.files.pop();
        Ok(())
    }

    pub fn routine(&mut self, routine: &Routine) -> Result<()> {
        self.scope = self.new_scope();
        self.layout.category.clone_from(&routine.category);
        self.layout.label(&routine.name, &routine.span)?;
        self.listing.push(Entry { span: routine.span.clone(), expanded: false, words: 0..0 });
        self.nested(&routine.body, None, &routine.span)
    }

    /// `text` is the section's lines.
    pub fn section(&mut self, section: &Section, text: &Arc<Source>) -> Result<()> {
        for (block, line) in blocks(text)?.iter().zip(&section.lines) {
            self.compiled_from = Some(line.source.clone());
            self.block(block, None).map_err(|error| error.moved_to(&line.source))?;
        }
        self.compiled_from = None;
        self.layout.rename_last_label(&section.name);
        Ok(())
    }

    fn spend(&mut self, tokens: usize, span: &Span) -> Result<()> {
        self.tokens += tokens + 1;
        if self.tokens > MAX_TOKENS {
            return Err(span.error(format!("the source expands to more than {MAX_TOKENS} tokens")));
        }
        Ok(())
    }

    fn nested(&mut self, blocks: &[Block], frame: Option<&Frame>, span: &Span) -> Result<()> {
        if self.depth > MAX_NESTING {
            return Err(span.error(format!("macros, includes and blocks nest more than {MAX_NESTING} deep")));
        }
        self.spend(0, span)?;
        self.depth += 1;
        deep(|| blocks.iter().try_for_each(|block| self.block(block, frame)))?;
        self.depth -= 1;
        Ok(())
    }

    fn block(&mut self, block: &Block, frame: Option<&Frame>) -> Result<()> {
        match block {
            Block::Line(line) => self.line(line, frame),
            Block::Macro(header, body) => self.define(header, body),
            Block::Routine(header, body) => self.define_routine(header, body, frame),
            Block::If { condition, then, otherwise } => {
                let (header, holds) = match condition {
                    Condition::NotZero(header) => (header, self.value(header, frame)? != 0),
                    Condition::Defined(header) => (header, self.is_defined(header, frame)?),
                    Condition::Wanted(header) => (header, self.is_wanted(header)?),
                };
                self.nested(if holds { then } else { otherwise }, frame, &header.span)
            }
            Block::Repeat(header, body) => match self.value(header, frame)? {
                ..0 => Err(header.span.error("a block cannot be repeated fewer than 0 times")),
                times => (0..times).try_for_each(|_| self.nested(body, frame, &header.span)),
            },
        }
    }

    fn value(&mut self, header: &Line, frame: Option<&Frame>) -> Result<i64> {
        let tokens = self.substitute(header, frame)?;
        let mut cursor = Cursor::new(&tokens, &header.span);
        let value = self.layout.value_now(&mut cursor)?;
        cursor.finish()?;
        Ok(value)
    }

    fn is_defined(&mut self, header: &Line, frame: Option<&Frame>) -> Result<bool> {
        let tokens = self.substitute(header, frame)?;
        let mut cursor = Cursor::new(&tokens, &header.span);
        let (name, span) = cursor.name("a name")?;
        cursor.finish()?;
        Ok(self.layout.is_defined(name, span))
    }

    /// Whether the program has asked for the routine that a line names.
    fn is_wanted(&self, header: &Line) -> Result<bool> {
        let mut cursor = Cursor::new(&header.tokens, &header.span);
        let (name, _) = cursor.name("a routine's name")?;
        cursor.finish()?;
        Ok(self.environment.wanted.iter().any(|wanted| wanted.eq_ignore_ascii_case(name)))
    }

    fn define(&mut self, header: &Line, body: &Rc<[Block]>) -> Result<()> {
        let mut cursor = Cursor::new(&header.tokens, &header.span);
        let (name, span) = cursor.name("the macro's name")?;
        let mut parameters = Vec::new();
        while cursor.peek().is_some() {
            let (parameter, span) = cursor.name("a parameter")?;
            if parameters.contains(&parameter.to_lowercase()) || parameters.len() == MAX_NESTING {
                return Err(span.error(format!(
                    "a macro takes up to {MAX_NESTING} parameters, each with a name of its own"
                )));
            }
            parameters.push(parameter.to_lowercase());
            cursor.eat(",");
        }
        let definition = Rc::new(Macro { parameters, body: Rc::clone(body) });
        if is_mnemonic(name) || name.starts_with('.') || self.macros.define(name, span, definition).is_some()
        {
            return Err(span.error(format!("`{name}` is already an instruction, a directive or a macro")));
        }
        Ok(())
    }

    fn define_routine(&mut self, header: &Line, body: &Rc<[Block]>, frame: Option<&Frame>) -> Result<()> {
        let mut cursor = Cursor::new(&header.tokens, &header.span);
        let (name, span) = cursor.name("the routine's name")?;
        cursor.finish()?;
        if frame.is_some() || name.starts_with('@') {
            return Err(span.error("a routine cannot be local, or be defined by a macro"));
        }
        let category = self.layout.category.clone();
        let routine = Routine { name: name.into(), span: span.clone(), category, body: Rc::clone(body) };
        match self.routines.define(name, span, routine) {
            // A file of routines may be included more than once.
            Some(first) if first.span.range != span.range || first.span.source.text != span.source.text => {
                Err(span.error(format!("`{name}` is already defined, at {}", first.span.place())))
            }
            _ => Ok(()),
        }
    }

    /// Puts arguments in place of parameters, and ties each `@name` to its scope.
    fn substitute(&mut self, line: &Line, frame: Option<&Frame>) -> Result<Vec<Token>> {
        self.spend(line.tokens.len(), &line.span)?;
        let scope = frame.map_or(self.scope, |frame| frame.scope);
        let mut tokens = Vec::with_capacity(line.tokens.len());
        for token in &line.tokens {
            let argument =
                frame.zip(token.name()).and_then(|(frame, name)| frame.arguments.get(&name.to_lowercase()));
            match (argument, token.name()) {
                (Some(argument), _) => {
                    self.spend(argument.len(), &line.span)?;
                    tokens.extend_from_slice(argument);
                }
                (_, Some(name)) if name.starts_with('@') => {
                    tokens.push(Token {
                        kind: Kind::Name(format!("{name} {scope}")),
                        span: token.span.clone(),
                    });
                }
                _ => tokens.push(token.clone()),
            }
        }
        Ok(tokens)
    }

    fn new_scope(&mut self) -> usize {
        self.scopes += 1;
        self.scopes
    }

    fn line(&mut self, line: &Line, frame: Option<&Frame>) -> Result<()> {
        let label = Cursor::new(&line.tokens, &line.span).label();
        if frame.is_none() && label.is_some_and(|(name, _)| !name.starts_with('@')) {
            self.scope = self.new_scope();
        }
        let tokens = self.substitute(line, frame)?;
        let mut cursor = Cursor::new(&tokens, &line.span);
        while let Some((name, span)) = cursor.label() {
            self.layout.label(name, span)?;
        }
        self.listing.push(Entry { span: line.span.clone(), expanded: frame.is_some(), words: 0..0 });
        if cursor.peek().is_none() {
            return Ok(());
        }
        if cursor.eat(".include") {
            return self.include(cursor, &line.span);
        }
        if let Some(definition) = self.called_macro(cursor.rest()) {
            cursor.skip(1);
            return self.call(&definition, cursor.rest(), &line.span, frame);
        }
        let call = frame.map(|frame| &frame.outermost);
        let words = self.layout.statement(
            cursor,
            &line.span,
            call.or(self.compiled_from.as_ref()),
            self.macros.names(),
        );
        let words = words.map_err(|error| match call {
            Some(call) => error.help(format!("in the macro called at {}", call.place())),
            None => error,
        })?;
        if let Some(entry) = self.listing.last_mut() {
            entry.words = words;
        }
        Ok(())
    }

    /// `name = 1` defines a constant, even if a macro has that name.
    fn called_macro(&self, tokens: &[Token]) -> Option<Rc<Macro>> {
        if let [_, sign, _, ..] = tokens
            && (sign.is("=") || sign.is("equ") || sign.is(".equ"))
        {
            return None;
        }
        let first = tokens.first()?;
        let definition = self.macros.get(first.name()?, &first.span)?;
        Some(Rc::clone(&definition.value))
    }

    fn include(&mut self, mut cursor: Cursor, line: &Span) -> Result<()> {
        let span = cursor.span();
        let name = cursor.text("a file name")?;
        cursor.finish()?;
        let source = (self.environment.include)(&line.source, name).map_err(|error| error.at(span))?;
        self.file(&source, span)
    }

    fn call(
        &mut self,
        definition: &Macro,
        tokens: &[Token],
        span: &Span,
        caller: Option<&Frame>,
    ) -> Result<()> {
        let mut arguments: Vec<&[Token]> = Vec::new();
        if !tokens.is_empty() {
            arguments.extend(tokens.split(|token| token.is(",")));
        }
        let wanted = definition.parameters.len();
        let given = arguments.iter().filter(|argument| !argument.is_empty()).count();
        if given != wanted || arguments.len() != wanted {
            return Err(span.error(format!("this macro takes {wanted} arguments, and is given {given}")));
        }
        let frame = Frame {
            arguments: definition
                .parameters
                .iter()
                .cloned()
                .zip(arguments.into_iter().map(grouped))
                .collect(),
            scope: self.new_scope(),
            outermost: caller.map_or(span, |caller| &caller.outermost).clone(),
        };
        self.nested(&definition.body, Some(&frame), span)
    }
}

/// Parenthesises an argument that is an expression, so that `n*2` with `1+1` is 4.
fn grouped(argument: &[Token]) -> Vec<Token> {
    let is_operand = |token: &Token| token.is("[") || token.is("PC") || register(token).is_some();
    if argument.len() == 1 || argument.iter().any(is_operand) {
        return argument.to_vec();
    }
    let sign = |sign| Token { kind: Kind::Sign(sign), span: argument[0].span.clone() };
    [&[sign("(")], argument, &[sign(")")]].concat()
}
