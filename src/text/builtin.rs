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
    "microcode/zinc.mc",
    "microcode/zinc/cache.mc",
    "microcode/zinc/calls.mc",
    "microcode/zinc/arithmetic.mc",
    "microcode/zinc/data.mc",
    "roms/zinc.s",
    "roms/zinc/start.s",
    "roms/zinc/simple.s",
    "roms/zinc/environment.s",
    "roms/zinc/calls.s",
    "roms/zinc/arithmetic.s",
    "roms/zinc/data.s",
    "roms/zinc/exceptions.s",
    "roms/zinc/foreign.s",
    "roms/zinc/machine.c",
    "roms/zinc/primitives.c",
    "roms/zinc/reals.c",
    "programs/zinc/sigma.sml",
    "programs/zinc/fact.sml",
    "programs/zinc/fib.sml",
    "programs/zinc/basis/Array.sml",
    "programs/zinc/basis/Array2.sml",
    "programs/zinc/basis/ArraySlice.sml",
    "programs/zinc/basis/Bool.sml",
    "programs/zinc/basis/Char.sml",
    "programs/zinc/basis/CharArray.sml",
    "programs/zinc/basis/CharVector.sml",
    "programs/zinc/basis/General.sml",
    "programs/zinc/basis/IEEEReal.sml",
    "programs/zinc/basis/IO.sml",
    "programs/zinc/basis/Int.sml",
    "programs/zinc/basis/IntArray.sml",
    "programs/zinc/basis/LargeReal.sml",
    "programs/zinc/basis/List.sml",
    "programs/zinc/basis/ListPair.sml",
    "programs/zinc/basis/Math.sml",
    "programs/zinc/basis/OS.sml",
    "programs/zinc/basis/Option.sml",
    "programs/zinc/basis/Real.sml",
    "programs/zinc/basis/Real64.sml",
    "programs/zinc/basis/Real64Array.sml",
    "programs/zinc/basis/RealArray.sml",
    "programs/zinc/basis/Scanning.sml",
    "programs/zinc/basis/String.sml",
    "programs/zinc/basis/StringCvt.sml",
    "programs/zinc/basis/Substring.sml",
    "programs/zinc/basis/TextIO.sml",
    "programs/zinc/basis/ValuePrinting.sml",
    "programs/zinc/basis/Vector.sml",
    "programs/zinc/basis/VectorSlice.sml",
    "programs/zinc/basis/Word.sml",
    "programs/zinc/basis/top-level.sml",
    "roms/fp.s",
    "roms/fp-tree.s",
    "roms/fp/machine.s",
    "roms/fp/fp.c",
    "roms/fp/objects.h",
    "roms/fp/heap.c",
    "roms/fp/numbers.c",
    "roms/fp/arithmetic.c",
    "roms/fp/sequences.c",
    "roms/fp/logic.c",
    "roms/fp/inserts.c",
    "roms/fp/printing.c",
    "roms/fp/lexicon.c",
    "roms/fp/reals.c",
    "programs/fp/matrix.fp",
    "programs/fp/quicksort.fp",
    "programs/fp/mergesort.fp",
    "programs/fp/hanoi.fp",
];

/// A built-in file, by its path or by the end of it. The first that fits is meant, so new files go last.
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
