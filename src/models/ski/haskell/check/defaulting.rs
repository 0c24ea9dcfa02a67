//! Chooses the types that nothing in a module decides.

use indexmap::IndexMap;

use super::Checker;
use super::convert::Variables;
use super::solve::Wanted;
use super::types::{ClassId, Constraint, Node, Ty};
use crate::text::Result;

const NUMERIC: [&str; 7] = ["Num", "Real", "Integral", "Fractional", "Floating", "RealFrac", "RealFloat"];
/// With only these, no value of the type can have been made. So any type will do, as for `show []`.
const HARMLESS: [&str; 3] = ["Eq", "Ord", "Show"];

impl Checker<'_> {
    /// Meets all that is still wanted.
    pub(super) fn choose_defaults(&mut self) -> Result<()> {
        loop {
            let left = self.simplify_from(0)?;
            let mut classes: IndexMap<Ty, (Vec<ClassId>, &Wanted)> = IndexMap::new();
            for wanted in &left {
                if let [ty] = wanted.constraint.arguments[..]
                    && matches!(self.types.node(ty), Node::Unknown { .. })
                {
                    let (known, _) = classes.entry(self.types.resolve(ty)).or_insert((Vec::new(), wanted));
                    if !known.contains(&wanted.constraint.class) {
                        known.push(wanted.constraint.class);
                    }
                }
            }
            let mut undecided = None;
            let mut has_chosen = false;
            for (unknown, (classes, wanted)) in classes {
                match self.default_for(&classes, wanted)? {
                    Some(ty) => {
                        self.expect(unknown, ty, &wanted.span)?;
                        has_chosen = true;
                    }
                    None => _ = undecided.get_or_insert((classes, wanted)),
                }
            }
            match (undecided, left.first()) {
                _ if has_chosen => {}
                (Some((classes, wanted)), _) => return Err(self.ambiguous(&classes, wanted)),
                (None, Some(wanted)) => return Err(self.ambiguous(&[wanted.constraint.class], wanted)),
                (None, None) => return Ok(()),
            }
            self.context.wanted = left;
        }
    }

    fn default_for(&mut self, classes: &[ClassId], wanted: &Wanted) -> Result<Option<Ty>> {
        let names: Vec<&str> = classes.iter().map(|&class| self.class_name(class)).collect();
        let unit = self.tuple_type(0, &wanted.span);
        let unit = self.types.applied(unit, &[]);
        let candidates = if names.iter().any(|name| NUMERIC.contains(name)) {
            match &self.modules[self.context.scope.module.0].syntax.defaults {
                Some(types) => {
                    types.iter().map(|ty| self.convert(ty, &mut Variables::open())).collect::<Result<_>>()?
                }
                None => vec![self.base_type("Integer"), self.base_type("Double")],
            }
        } else if names.iter().all(|name| HARMLESS.contains(name)) {
            vec![unit]
        } else if names == ["PrintfType"] {
            vec![self.types.applied(self.base_constructor("IO"), &[unit])]
        } else {
            Vec::new()
        };
        for ty in candidates {
            let mut fits = self.types.head(ty).is_some();
            for &class in classes {
                fits &= !self.candidates(&Constraint { class, arguments: vec![ty] })?.is_empty();
            }
            if fits {
                return Ok(Some(ty));
            }
        }
        Ok(None)
    }
}
