//! The modules that nearly every program needs. They are read once, while the ROM is being assembled.

use std::sync::{LazyLock, Once};

use super::ast::Module;
use super::{library, parse};
use crate::text::{Result, builtin};

static PRELUDE: LazyLock<Result<Module>> = LazyLock::new(|| parse::module(&builtin::prelude()));
static BASE: LazyLock<Result<Module>> = LazyLock::new(|| library::read(library::BASE));

/// That of programs without types.
pub fn prelude() -> Result<&'static Module> {
    PRELUDE.as_ref().map_err(Clone::clone)
}

pub fn base() -> Result<&'static Module> {
    BASE.as_ref().map_err(Clone::clone)
}

/// Starts to read both. Where there are no threads, each is read when it is first needed.
pub fn start() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| _ = std::thread::Builder::new().spawn(|| _ = prelude().and_then(|_| base())));
}
