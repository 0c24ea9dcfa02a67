//! The host's stack, for recursions whose depth the input decides. A browser's cannot grow.

/// What a browser's stack holds of the most wasteful of the compilers.
const MAX_NESTING_IN_BROWSER: usize = 200;

/// A parser's limit on nesting, on this host.
pub const fn nesting_limit(native: usize) -> usize {
    if cfg!(target_family = "wasm") && native > MAX_NESTING_IN_BROWSER {
        MAX_NESTING_IN_BROWSER
    } else {
        native
    }
}

/// Runs one level of a recursion, growing the stack if need be.
pub fn deep<T>(level: impl FnOnce() -> T) -> T {
    #[cfg(not(target_family = "wasm"))]
    let level = || stacker::maybe_grow(512 << 10, 16 << 20, level);
    level()
}

/// Runs a compiler on a stack that holds its trees at the parser's limit on nesting.
pub fn with_room<T>(compile: impl FnOnce() -> T) -> T {
    #[cfg(not(target_family = "wasm"))]
    let compile = || stacker::grow(256 << 20, compile);
    compile()
}
