//! Structures and signatures.

use super::{Level, Parser};
use crate::models::zinc::sml::ast::{Abbreviation, Declaration, Path, Signature, Specification, Structure};
use crate::models::zinc::sml::lex::Kind;
use crate::text::{Diagnostic, Result, Span};

pub fn no_functors(span: &Span) -> Diagnostic {
    span.error("functors are not supported")
        .help("write the functor's body as a structure that names its argument")
}

/// `: SIG` or `:> SIG`
struct Ascription {
    signature: Signature,
    is_opaque: bool,
    span: Span,
}

impl Ascription {
    fn of(self, structure: Structure) -> Structure {
        let Self { signature, is_opaque, span } = self;
        Structure::Ascribed { structure: structure.into(), signature, is_opaque, span }
    }
}

impl Parser {
    pub(super) fn structures(&mut self) -> Result<Declaration> {
        let bindings = self.separated("and", |this| {
            let name = this.name("a structure's name")?;
            let ascription = this.ascription()?;
            this.expect("=")?;
            let mut structure = this.structure()?;
            if let Some(ascription) = ascription {
                structure = ascription.of(structure);
            }
            Ok((name, structure))
        })?;
        Ok(Declaration::Structures(bindings))
    }

    fn ascription(&mut self) -> Result<Option<Ascription>> {
        let is_opaque = self.is(":>");
        if !self.eat(":") && !self.eat(":>") {
            return Ok(None);
        }
        let span = self.here();
        Ok(Some(Ascription { signature: self.signature()?, is_opaque, span }))
    }

    fn structure(&mut self) -> Result<Structure> {
        self.chain(|this| {
            let mut structure = this.nested(Self::atomic_structure)?;
            while let Some(ascription) = this.ascription()? {
                this.link()?;
                structure = ascription.of(structure);
            }
            Ok(structure)
        })
    }

    fn atomic_structure(&mut self) -> Result<Structure> {
        let opening = self.here();
        let outer = self.fixities.clone();
        let structure = if self.eat("struct") {
            Structure::Body(self.declarations(Level::Structure)?)
        } else if self.eat("let") {
            let declarations = self.declarations(Level::Structure)?;
            self.close("in", &opening)?;
            Structure::Let(declarations, self.structure()?.into())
        } else {
            let path = self.path("`struct` or a structure's name")?;
            return if self.is("(") { Err(no_functors(&opening)) } else { Ok(Structure::Name(path)) };
        };
        self.close("end", &opening)?;
        self.fixities = outer;
        Ok(structure)
    }

    pub(super) fn signatures(&mut self) -> Result<Declaration> {
        let bindings = self.separated("and", |this| {
            let name = this.name("a signature's name")?;
            this.expect("=")?;
            Ok((name, this.signature()?))
        })?;
        Ok(Declaration::Signatures(bindings))
    }

    fn signature(&mut self) -> Result<Signature> {
        self.chain(|this| {
            let mut signature = this.nested(Self::atomic_signature)?;
            while this.eat("where") || this.ahead(1) == &Kind::Reserved("type") && this.eat("and") {
                this.link()?;
                this.expect("type")?;
                let parameters = this.type_parameters()?;
                let path = this.path("a type's name")?;
                this.expect("=")?;
                let body = this.closed_type()?;
                signature = Signature::Where { signature: signature.into(), parameters, path, body };
            }
            Ok(signature)
        })
    }

    fn atomic_signature(&mut self) -> Result<Signature> {
        let opening = self.here();
        if !self.eat("sig") {
            return Ok(Signature::Name(self.name("`sig` or a signature's name")?));
        }
        let mut all = Vec::new();
        loop {
            let start = self.here();
            let Some(specifications) = self.specifications()? else { break };
            let span = self.since(&start);
            all.extend(specifications.into_iter().map(|specification| (specification, span.clone())));
        }
        self.close("end", &opening)?;
        Ok(Signature::Body(all))
    }

    /// Two or more paths, with `=` between them.
    fn shared(&mut self, what: &str) -> Result<Vec<Path>> {
        let paths = self.separated("=", |this| this.path(what))?;
        if paths.len() == 1 { Err(self.unexpected("`=`")) } else { Ok(paths) }
    }

    /// Those that one keyword starts, if one does.
    fn specifications(&mut self) -> Result<Option<Vec<Specification>>> {
        let word = self.reserved();
        self.at += 1;
        Ok(Some(match word {
            ";" => Vec::new(),
            "val" => self.separated("and", |this| {
                this.eat("op");
                let name = this.name("a value's name")?;
                this.expect(":")?;
                Ok(Specification::Value(name, this.closed_type()?))
            })?,
            "type" | "eqtype" => self.separated("and", |this| {
                let head = this.type_head()?;
                if word == "type" && this.eat("=") {
                    return Ok(Specification::Abbreviation(Abbreviation { head, body: this.closed_type()? }));
                }
                Ok(Specification::Type { head, admits_equality: word == "eqtype" })
            })?,
            "datatype" => match self.replication()? {
                Some((name, path)) => vec![Specification::Replication(name, path)],
                None => vec![Specification::Datatypes(self.datatypes()?)],
            },
            "exception" => self
                .separated("and", |this| this.constructor(Self::closed_type).map(Specification::Exception))?,
            "structure" => self.separated("and", |this| {
                let name = this.name("a structure's name")?;
                this.expect(":")?;
                Ok(Specification::Structure(name, this.signature()?))
            })?,
            "include" => {
                let mut included = Vec::new();
                while included.is_empty() || self.is_at_path() {
                    included.push(Specification::Include(self.signature()?));
                }
                included
            }
            "sharing" if self.eat("type") => vec![Specification::SharedTypes(self.shared("a type's name")?)],
            "sharing" => vec![Specification::SharedStructures(self.shared("a structure's name")?)],
            _ => {
                self.at -= 1;
                return Ok(None);
            }
        }))
    }
}
