//! The library is checked only as far as a program reaches it, so this checks all of it.

use super::tables::InstanceId;
use super::{Checker, Definition, Trees};
use crate::arch::Width;
use crate::models::options::Algorithm;
use crate::models::ski::haskell::ast::ValueId;
use crate::models::ski::haskell::{library, parse};
use crate::models::ski::target::Target;
use crate::text::builtin;

/// What the desugarer defines.
const SUPPLIED: &str =
    "primCoerce primFail primPutShown primNoStatus primProgramName primArguments primLastCode";

fn target() -> Target {
    Target {
        width: Width::W32,
        exports: Vec::new(),
        signed: true,
        base: 0,
        algorithm: Algorithm::Turner,
        rom: String::new(),
        has_big_numbers: true,
        has_int_entries: false,
    }
}

/// Whether a ROM's source exports a combinator, or defines a C function.
fn is_in_rom(name: &str) -> bool {
    let forms = [format!("\"{name}\""), format!(" {name}("), format!("({name},")];
    let mut sources = builtin::FILES.iter().filter(|(path, _)| path.starts_with("roms/standard/"));
    name == "==" || sources.any(|(_, text)| forms.iter().any(|form| text.contains(form)))
}

#[test]
fn all_of_the_library_has_its_types() {
    let trees = Trees::default();
    let prelude = parse::module(&builtin::prelude()).unwrap();
    let target = target();
    let mut checker = Checker::new(&trees, &prelude, &target);
    let mut errors = Vec::new();
    for name in [library::BASE.into()].into_iter().chain(library::modules()) {
        errors.extend(checker.library_modules(&name).err());
    }
    for instance in (0..checker.instances.len()).map(InstanceId) {
        errors.extend(checker.superclasses_of(instance).err());
        for index in 0..checker.shape_of(instance).methods.len() {
            errors.extend(checker.instance_method(instance, index).err());
        }
    }
    let count = checker.values.len();
    for value in (0..count).map(ValueId) {
        errors.extend(checker.scheme_of(value).err());
        match checker.definition(value) {
            Ok(Definition::Foreign(foreign)) => {
                let entity = foreign.entity.as_str();
                let is_defined = prelude.declarations.names().any(|name| name.text() == entity);
                if !is_defined && !is_in_rom(entity) && !SUPPLIED.split(' ').any(|name| name == entity) {
                    errors.push(foreign.name.error("nothing has this name"));
                }
            }
            Ok(_) => {}
            Err(error) => errors.push(error),
        }
        if checker.values[value.0].span.place() == "derived:1"
            && checker.values[value.0].span.text() == "missing"
        {
            errors.push(checker.values[value.0].span.error("an instance lacks a method"));
        }
    }
    assert!(count > 2000, "{count}");
    assert!(errors.is_empty(), "{}", errors.iter().map(|error| error.one_line() + "\n").collect::<String>());
}
