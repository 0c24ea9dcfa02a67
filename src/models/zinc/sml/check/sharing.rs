//! `where type` and `sharing`, which define types that a signature had left to the structure.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use super::Checker;
use super::environment::{Environment, Signature};
use crate::models::zinc::sml::ast::Path;
use crate::models::zinc::sml::types::{Equality, Substitution, Tycon, TypeFunction};
use crate::text::{Result, Span};

/// Refuses a path that starts outside the signature, where it might find a structure of the Basis.
fn check_inside(signature: &Signature, outermost: Option<&Rc<str>>, span: &Span) -> Result<()> {
    match outermost {
        Some(name) if !signature.contents.structures.contains_key(name) => {
            Err(span.error(format!("the signature specifies no structure {name}")))
        }
        _ => Ok(()),
    }
}

impl Checker {
    pub(super) fn where_type(
        &mut self,
        path: &Path,
        function: TypeFunction,
        signature: &mut Signature,
    ) -> Result<()> {
        let specified = self.specified_type(path, signature)?;
        let tycon = self.flexible(&specified, signature, &path.span)?;
        self.check_realisation(tycon, &function, &path.span)?;
        let is_datatype = !self.type_name(path, &signature.contents)?.constructors.is_empty();
        if is_datatype && self.types.tycon_of(&function).is_none() {
            return Err(path
                .span
                .error(format!("`{}` is a datatype, so it can be only another one", path.name)));
        }
        self.define(tycon, function, signature);
        self.check_steps().map_err(|error| error.at(&path.span))
    }

    pub(super) fn share_types(&mut self, paths: &[Path], signature: &mut Signature) -> Result<()> {
        let functions = paths.iter().map(|path| self.specified_type(path, signature));
        let functions = functions.collect::<Result<Vec<_>>>()?;
        let pairs = functions.windows(2).map(|pair| [pair[0].clone(), pair[1].clone()]);
        self.share(pairs.collect(), signature, &paths[0].span)
    }

    pub(super) fn share_structures(&mut self, paths: &[Path], signature: &mut Signature) -> Result<()> {
        let mut first = HashMap::new();
        let mut pairs = Vec::new();
        for path in paths {
            check_inside(signature, path.structures.first().or(Some(&path.name)), &path.span)?;
            let structure = self.structure_named(path, &signature.contents)?;
            self.pair_types(&structure, "", &mut first, &mut pairs);
            self.check_steps()?;
        }
        self.share(pairs, signature, &paths[0].span)
    }

    fn specified_type(&mut self, path: &Path, signature: &Signature) -> Result<TypeFunction> {
        check_inside(signature, path.structures.first(), &path.span)?;
        Ok(self.type_name(path, &signature.contents)?.function)
    }

    /// Pairs each of a structure's types with the first that had the same path in a structure.
    fn pair_types(
        &mut self,
        structure: &Environment,
        prefix: &str,
        first: &mut HashMap<String, TypeFunction>,
        pairs: &mut Vec<[TypeFunction; 2]>,
    ) {
        self.count_names(structure);
        for (name, ty) in &structure.types {
            match first.entry(format!("{prefix}{name}")) {
                Entry::Occupied(earlier) => pairs.push([earlier.get().clone(), ty.function.clone()]),
                Entry::Vacant(place) => _ = place.insert(ty.function.clone()),
            }
        }
        for (name, inner) in &structure.structures {
            self.pair_types(inner, &format!("{prefix}{name}."), first, pairs);
        }
    }

    fn flexible(&self, function: &TypeFunction, signature: &Signature, span: &Span) -> Result<Tycon> {
        let tycon = self.types.tycon_of(function).filter(|tycon| signature.flexible.contains(tycon));
        tycon.ok_or_else(|| {
            let error = span.error("the signature has defined this type already");
            error.help("`sharing` and `where` apply only to types that it leaves to the structure")
        })
    }

    fn share(
        &mut self,
        mut pairs: Vec<[TypeFunction; 2]>,
        signature: &mut Signature,
        span: &Span,
    ) -> Result<()> {
        while let Some([one, other]) = pairs.pop() {
            if self.types.are_same(&one, &other) {
                continue;
            }
            let kept = self.flexible(&one, signature, span)?;
            let replaced = self.flexible(&other, signature, span)?;
            if self.types.tycon(kept).equality == Equality::None {
                self.types.set_equality(kept, self.types.tycon(replaced).equality);
            }
            self.check_realisation(replaced, &one, span)?;
            let substitution = self.define(replaced, one, signature);
            for function in pairs.iter_mut().flatten() {
                function.body = self.types.substitute(function.body, &substitution);
            }
            self.check_steps()?;
        }
        Ok(())
    }

    /// Makes one of a signature's flexible types stand for another.
    fn define(&mut self, tycon: Tycon, function: TypeFunction, signature: &mut Signature) -> Substitution {
        let substitution = Substitution::from([(tycon, function)]);
        signature.flexible.retain(|&other| other != tycon);
        signature.contents = self.substituted(&signature.contents, &substitution);
        substitution
    }
}
