//! Where the language ends.

use crate::text::{Diagnostic, Result, Span, nesting_limit};

pub const MAX_NESTING: usize = nesting_limit(10_000);

/// All but UnicodeSyntax hold without a pragma too.
const EXTENSIONS: [&str; 5] =
    ["BangPatterns", "LambdaCase", "NPlusKPatterns", "TupleSections", "UnicodeSyntax"];
/// These ask for nothing beyond Haskell 2010.
const STANDARD: [&str; 11] = [
    "Haskell98",
    "Haskell2010",
    "DatatypeContexts",
    "ImplicitPrelude",
    "RelaxedPolyRec",
    "TraditionalRecordSyntax",
    "DoAndIfThenElse",
    "EmptyDataDecls",
    "MonomorphismRestriction",
    "NondecreasingIndentation",
    "PatternGuards",
];

fn with_extensions(error: Diagnostic) -> Diagnostic {
    error.help(format!("the language is Haskell 2010, with {}", EXTENSIONS.join(", ")))
}

pub fn check_extension(name: &Span) -> Result<()> {
    let text = name.text();
    if EXTENSIONS.contains(&text) || STANDARD.contains(&text) {
        return Ok(());
    }
    Err(with_extensions(name.error(format!("the extension {text} is not supported"))))
}

pub fn needs_extension(span: &Span, extension: &str) -> Diagnostic {
    with_extensions(span.error(format!("this needs the extension {extension}, which is not supported")))
}

/// The error for what a program without types cannot have: "`do`".
pub fn needs_types(span: &Span, what: &str) -> Diagnostic {
    span.error(format!("{what} needs types, and this program has none"))
        .help("F-lite and terms of combinators have none, and only the standard and tuned ROMs support them")
}

pub fn pattern_too_large(span: &Span) -> Diagnostic {
    span.error(format!("a pattern has at most {MAX_NESTING} constructors and literals"))
}

pub fn wrong_fields(constructor: &Span, wanted: usize, given: usize) -> Diagnostic {
    constructor
        .error(format!("`{}` has {wanted} fields, and this pattern gives it {given}", constructor.text()))
}

/// Whether a program that defines an operator of the untyped prelude anew keeps its fixity. Haskell
/// does not allow that, unless the program hides the old one or that is not in its Prelude.
pub fn keeps_fixity(operator: &str, imports_prelude: bool) -> bool {
    !imports_prelude && !matches!(operator, "on" | "\\\\" | ".&.")
}
