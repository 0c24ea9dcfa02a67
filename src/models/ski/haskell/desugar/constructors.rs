//! The constructors of a program: built in, declared, and those that F-lite leaves undeclared.

use std::collections::HashMap;
use std::ops::Range;

use crate::arch::Width;
use crate::arch::data::{CONS, FALSE, NIL, TAG_STEP, TRUE};
use crate::models::ski::haskell::ast::{self, DataType, Mention, Module, Name, Origin, distinct};
use crate::models::ski::target::Target;
use crate::text::{Result, Span};

/// A constructor's position in [`Constructors::all`].
pub type Number = u32;

#[derive(Default)]
pub struct Constructor {
    pub name: String,
    /// For each field, whether it is strict.
    pub fields: Vec<bool>,
    /// The constructors of its type, if that is known.
    pub siblings: Range<Number>,
    pub infix: bool,
    pub is_newtype: bool,
    /// The global that is its cell, once one with fields has been used.
    pub global: Option<usize>,
}

pub struct Constructors<'a> {
    pub all: Vec<Constructor>,
    named: HashMap<(Origin, &'a str), Number>,
    tuples: HashMap<usize, Number>,
    width: Width,
}

impl<'a> Constructors<'a> {
    pub fn built_in(prelude: &'a Module, target: &Target) -> Result<Self> {
        let built_in = |name: &str, fields, siblings| Constructor {
            name: name.into(),
            fields: vec![false; fields],
            siblings,
            ..Constructor::default()
        };
        let truths = FALSE..TRUE + 1;
        let lists = NIL..CONS + 1;
        let all = vec![
            built_in("NULL", 0, 0..0),
            built_in("False", 0, truths.clone()),
            built_in("True", 0, truths),
            built_in("[]", 0, lists.clone()),
            built_in(":", 2, lists),
        ];
        let named = [("False", FALSE), ("True", TRUE), ("Nil", NIL), (":", CONS), ("Cons", CONS)];
        let named = named.map(|(name, number)| ((Origin::Prelude, name), number)).into();
        let mut this = Self { all, named, tuples: HashMap::new(), width: target.width };
        for declared in &prelude.types {
            this.declare(declared, Origin::Prelude, true)?;
        }
        Ok(this)
    }

    /// With those of a program without types.
    pub fn new(prelude: &'a Module, own: &[&'a Module], target: &Target) -> Result<Self> {
        let mut this = Self::built_in(prelude, target)?;
        let types = || own.iter().flat_map(|module| &module.types);
        distinct(types().flat_map(|declared| &declared.constructors).map(|it| &it.name))?;
        for declared in types() {
            this.declare(declared, Origin::Program, own[0].imports_prelude())?;
        }
        this.infer(own, target)?;
        Ok(this)
    }

    pub fn add(&mut self, constructor: Constructor, span: &Span) -> Result<Number> {
        let number = self.all.len() as Number;
        if constructor.fields.len() >= TAG_STEP as usize {
            return Err(span.error(format!("a constructor or a tuple has at most {} fields", TAG_STEP - 1)));
        } else if i64::from(number + 1) * i64::from(TAG_STEP) > self.width.integer_range(true).1 {
            return Err(span
                .error(format!("this machine has room for {number} constructors"))
                .help("try --word 32"));
        }
        self.all.push(constructor);
        Ok(number)
    }

    /// `hides` tells whether the prelude's names are hidden, as in Haskell they must be.
    fn declare(&mut self, declared: &'a DataType, origin: Origin, hides: bool) -> Result<()> {
        let same = |it: &ast::Constructor| {
            self.find(Origin::Prelude, it.name.text()).filter(|&known| self[known].fields == it.strictness())
        };
        let known: Vec<Option<Number>> = declared.constructors.iter().map(same).collect();
        // A copy of one of the prelude's types is that type, and in F-lite so is any declaration that
        // has all of its constructors. A list of the program's own is not.
        let is_shared = |number: &Number| {
            let mut siblings = self[*number].siblings.clone().map(Some);
            let covers = if hides {
                siblings.eq(known.iter().copied())
            } else {
                siblings.all(|it| known.contains(&it))
            };
            covers && ![NIL, CONS].contains(number)
        };
        let shared: Vec<Option<Number>> = known.iter().map(|number| number.filter(is_shared)).collect();
        let first = self.all.len() as Number;
        let siblings = first..first + shared.iter().filter(|number| number.is_none()).count() as Number;
        for (constructor, shared) in declared.constructors.iter().zip(shared) {
            let new = Constructor {
                name: constructor.name.text().into(),
                fields: constructor.strictness(),
                siblings: siblings.clone(),
                infix: constructor.infix,
                is_newtype: declared.is_newtype,
                global: None,
            };
            let number = match shared {
                Some(number) => number,
                None => self.add(new, &constructor.name)?,
            };
            self.named.insert((origin, constructor.name.text()), number);
        }
        Ok(())
    }

    /// An undeclared constructor has the fields that its first pattern gives it or, if no pattern
    /// has it, its most arguments. A name that no pattern has may be a combinator instead, but not in F-lite.
    fn infer(&mut self, own: &[&'a Module], target: &Target) -> Result<()> {
        for Mention { name, arguments: fields } in own.iter().flat_map(|module| &module.matched) {
            let text = name.text();
            match self.find(Origin::Program, text) {
                _ if self.named.contains_key(&(Origin::Program, text)) => {}
                Some(known) if self[known].fields.len() == *fields || known <= CONS => {
                    self.named.insert((Origin::Program, text), known);
                }
                _ => self.invent(name, *fields)?,
            }
        }
        let mut applied: Vec<&Mention> = own.iter().flat_map(|module| &module.applied).collect();
        applied.sort_by_key(|mention| std::cmp::Reverse(mention.arguments));
        for Mention { name, arguments } in applied {
            let is_combinator = !own[0].in_braces && target.knows(name.text());
            if self.find(Origin::Program, name.text()).is_none() && !is_combinator {
                self.invent(name, *arguments)?;
            }
        }
        Ok(())
    }

    fn invent(&mut self, name: &'a Name, fields: usize) -> Result<()> {
        let text = name.text();
        let fields = vec![false; fields];
        let infix = text.starts_with(':') && fields.len() == 2;
        let number =
            self.add(Constructor { name: text.into(), fields, infix, ..Constructor::default() }, name)?;
        self.named.insert((Origin::Program, text), number);
        Ok(())
    }

    pub fn find(&self, origin: Origin, name: &str) -> Option<Number> {
        self.named.get(&(origin, name)).or_else(|| self.named.get(&(Origin::Prelude, name))).copied()
    }

    /// Makes an action of the prelude's show as the call that made it: `PrimPrint 1` as `print 1`.
    /// Names are in a program's digest, so this is only for one that is used.
    pub fn rename_action(&mut self, number: Number) {
        let name = &self[number].name;
        if self.find(Origin::Prelude, name) == Some(number)
            && let Some(action) = name.strip_prefix("Prim")
        {
            self.all[number as usize].name = action.to_lowercase();
        }
    }

    pub fn tuple(&mut self, size: usize, span: &Span) -> Result<Number> {
        if let Some(&known) = self.tuples.get(&size) {
            return Ok(known);
        }
        let name = format!("({})", ",".repeat(size.saturating_sub(1)));
        let number = self.all.len() as Number;
        self.add(
            Constructor {
                name,
                fields: vec![false; size],
                siblings: number..number + 1,
                ..Constructor::default()
            },
            span,
        )?;
        self.tuples.insert(size, number);
        Ok(number)
    }

    /// What `primTag` gives for it.
    pub fn tag(&self, number: Number) -> u32 {
        number * TAG_STEP + self[number].fields.len() as u32
    }
}

impl std::ops::Index<Number> for Constructors<'_> {
    type Output = Constructor;

    fn index(&self, number: Number) -> &Constructor {
        &self.all[number as usize]
    }
}
