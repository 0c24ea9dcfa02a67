//! The sources that are built into the binary.

use std::path::Path;
use std::sync::Arc;

use super::{Result, Source};

macro_rules! files {
    ($($path:literal,)*) => {
        /// Each file's path in the repository, and its text.
        pub const FILES: &[(&str, &str)] = &[$(($path, include_str!(concat!("../../", $path))),)*];
    };
}

files![
    "microcode/paper.mc",
    "microcode/tuned.mc",
    "microcode/tuned/primed.mc",
    "microcode/tuned/fused.mc",
    "microcode/tuned/returns.mc",
    "microcode/tuned/indirections.mc",
    "microcode/tuned/arithmetic.mc",
    "microcode/tuned/comparison.mc",
    "microcode/tuned/multiply.mc",
    "microcode/tuned/data.mc",
    "roms/common.s",
    "roms/tuned.s",
    "roms/paper.s",
    "roms/software.s",
    "roms/standard.s",
    "roms/standard/start.s",
    "roms/standard/control.s",
    "roms/standard/arithmetic.s",
    "roms/standard/comparison.s",
    "roms/standard/data.s",
    "roms/standard/console.s",
    "roms/standard/collector.s",
    "roms/standard/indirections.s",
    "roms/runtime/start.s",
    "roms/runtime/arithmetic.s",
    "roms/runtime/console.s",
    "roms/runtime/heap.c",
    "roms/runtime/bytes.c",
    "roms/runtime/string.c",
    "roms/runtime/natural.c",
    "roms/runtime/integer.c",
    "roms/runtime/wide.c",
    "roms/runtime/double.c",
    "roms/runtime/double_integer.c",
    "roms/runtime/double_text.c",
    "roms/runtime/math.c",
    "roms/runtime/include/assert.h",
    "roms/runtime/include/beth.h",
    "roms/runtime/include/ctype.h",
    "roms/runtime/include/limits.h",
    "roms/runtime/include/stdarg.h",
    "roms/runtime/include/stdbool.h",
    "roms/runtime/include/stddef.h",
    "roms/runtime/include/stdint.h",
    "roms/runtime/include/stdio.h",
    "roms/runtime/include/stdlib.h",
    "roms/runtime/include/string.h",
    "programs/prelude.hs",
    "programs/paper/sigma.hs",
    "programs/paper/fact.hs",
    "programs/paper/fib.hs",
];

/// A built-in file, by its path or by the end of it.
pub fn file(name: &str) -> Option<Arc<Source>> {
    let (path, text) = FILES.iter().find(|(path, _)| Path::new(path).ends_with(name) && !name.is_empty())?;
    Some(Source::built_in(*path, text))
}

pub fn prelude() -> Arc<Source> {
    file("prelude.hs").expect("the prelude is in FILES")
}

/// The file beside the one that includes it, or else the built-in file of that name.
pub fn include(by: &Source, name: &str) -> Result<Arc<Source>> {
    let beside = by.path.as_ref().map(|path| path.parent().unwrap_or(Path::new("")).join(name));
    match (beside, file(name.trim_start_matches("../"))) {
        (Some(path), Some(built_in)) if !path.exists() => Ok(built_in),
        (None, Some(built_in)) => Ok(built_in),
        (path, _) => Source::read(&path.unwrap_or_else(|| name.into())),
    }
}
