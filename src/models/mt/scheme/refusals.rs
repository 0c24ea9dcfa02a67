//! The parts of Scheme that are left out, so that a program which uses one is told so by name.

use crate::text::Diagnostic;

struct Lack {
    what: &'static str,
    way_out: &'static str,
    /// Separated by spaces. `...` at either end stands for any text.
    names: &'static str,
}

const LACKS: &[Lack] = &[
    Lack {
        what: "mutation",
        way_out: "pass the new value as an argument, as a named `let` does, or return it",
        names: "set! set-car! set-cdr! ...-set! ...-fill! ...-copy! append! reverse! sort! map! \
                fluid-let parameterize make-parameter box unbox",
    },
    Lack {
        what: "continuations",
        way_out: "return a value that tells the caller to stop, or pass a procedure for what comes next",
        names: "call/cc call-with-current-continuation call-with-escape-continuation call/ec let/cc let/ec \
                dynamic-wind call-with-prompt abort-to-prompt",
    },
    Lack {
        what: "early exit",
        way_out: "a program ends after its last form, or with `error`; the prompt ends with `:quit`",
        names: "exit quit",
    },
    Lack {
        what: "exception handlers",
        way_out: "`error` stops the program; to go on, return a value such as `#f`",
        names: "guard raise raise-continuable with-exception-handler catch throw error-object...",
    },
    Lack {
        what: "macros",
        way_out: "write a procedure, and wrap in a `lambda` each argument that must wait",
        names: "define-syntax... let-syntax letrec-syntax syntax syntax-rules syntax-case quasisyntax define-macro defmacro",
    },
    Lack {
        what: "vectors",
        way_out: "use a list",
        names: "vector vector? vector-ref vector-length vector-map vector-for-each vector-copy \
                vector-append vector->... make-vector ...->vector ...bytevector bytevector... make-array",
    },
    Lack {
        what: "records",
        way_out: "use a list that starts with a symbol",
        names: "define-record... define-struct... make-record-type struct",
    },
    Lack {
        what: "hash tables",
        way_out: "use an association list, with `assoc`",
        names: "hash-ref hashq-ref hash-table... hashtable... ...hash-table ...hashtable",
    },
    Lack {
        what: "promises, which are mutated when they are forced",
        way_out: "write `(lambda () x)` for `(delay x)`, and `(p)` for `(force p)`",
        names: "delay delay-force force make-promise cons-stream stream-cons",
    },
    Lack {
        what: "optional parameters or patterns",
        way_out: "take a rest list, as in `(lambda (x . more) ...)`, and test it with `cond`",
        names: "case-lambda define* lambda* match match-lambda",
    },
    Lack { what: "definitions of several values", way_out: "use `let-values`", names: "define-values" },
    Lack {
        what: "modules or `eval`",
        way_out: "put the whole program in one file",
        names: "load include require library define-library define-module eval",
    },
    Lack {
        what: "files or string ports",
        way_out: "`read` takes data from the console, and `display` and `write` print on it",
        names: "open-input-... open-output-... call-with-input-... call-with-output-... \
                with-input-... with-output-... read-char read-line read-string peek-char \
                current-error-port",
    },
    Lack {
        what: "clock",
        way_out: "remove the timing: `rbeth run` counts the cycles",
        names: "runtime time real-time current-time current-jiffy current-second get-internal-...",
    },
];

fn fits(pattern: &str, name: &str) -> bool {
    match (pattern.strip_prefix("..."), pattern.strip_suffix("...")) {
        (Some(end), _) => name.ends_with(end),
        (_, Some(start)) => name.starts_with(start),
        _ => name == pattern,
    }
}

/// Why a name that nothing defines is missing, if it is one of Scheme's.
pub fn refusal(name: &str) -> Option<Diagnostic> {
    let lack = LACKS.iter().find(|lack| lack.names.split(' ').any(|pattern| fits(pattern, name)))?;
    let message = format!("`{name}` is not supported: this Scheme has no {}", lack.what);
    Some(Diagnostic::new(message).help(lack.way_out))
}
