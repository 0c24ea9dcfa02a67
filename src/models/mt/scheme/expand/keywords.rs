//! The table of special forms.

use super::Expander;
use crate::models::mt::scheme::datum::Datum;
use crate::models::mt::scheme::tree::Expression;
use crate::text::{Diagnostic, Result};

type Expand = for<'a> fn(&mut Expander<'a>, &'a Datum) -> Result<Expression>;

pub struct Keyword {
    name: &'static str,
    usage: &'static str,
    pub expand: Expand,
}

const fn keyword(name: &'static str, usage: &'static str, expand: Expand) -> Keyword {
    Keyword { name, usage, expand }
}

static KEYWORDS: &[Keyword] = &[
    keyword("define", "(define (name parameter ...) body ...)` or `(define name value)", |_, form| {
        Err(form
            .span
            .error("a definition cannot stand where a value is needed")
            .help("move it to the top level or to the start of a body, or use `let`"))
    }),
    keyword("lambda", "(lambda (parameter ...) body ...)", |e, form| e.lambda(None, form)),
    keyword("λ", "(λ (parameter ...) body ...)", |e, form| e.lambda(None, form)),
    keyword("let", "(let ((name value) ...) body ...)", |e, form| e.parallel_let(form)),
    keyword("let*", "(let* ((name value) ...) body ...)", |e, form| e.sequential_let(form)),
    keyword("letrec", "(letrec ((name value) ...) body ...)", |e, form| e.letrec(form)),
    keyword("letrec*", "(letrec* ((name value) ...) body ...)", |e, form| e.letrec(form)),
    keyword("let-values", "(let-values (((name ...) values) ...) body ...)", |e, form| e.let_values(form)),
    keyword("let*-values", "(let*-values (((name ...) values) ...) body ...)", |e, form| e.let_values(form)),
    keyword("receive", "(receive (name ...) values body ...)", |e, form| e.receive(form)),
    keyword("do", "(do ((name first next) ...) (test result ...) body ...)", |e, form| e.do_loop(form)),
    keyword("begin", "(begin expression ...)", |e, form| e.body(form.operands(), form)),
    keyword("if", "(if test consequent alternative)", |e, form| e.if_else(form)),
    keyword("when", "(when test body ...)", |e, form| e.when(true, form)),
    keyword("unless", "(unless test body ...)", |e, form| e.when(false, form)),
    keyword("cond", "(cond (test body ...) ... (else body ...))", |e, form| e.cond(form)),
    keyword("case", "(case key ((datum ...) body ...) ... (else body ...))", |e, form| e.case(form)),
    keyword("else", "(cond (test body ...) ... (else body ...))", |_, form| Err(misplaced(form))),
    keyword("=>", "(cond (test => procedure) ...)", |_, form| Err(misplaced(form))),
    keyword("and", "(and test ...)", |e, form| e.logic(false, form)),
    keyword("or", "(or test ...)", |e, form| e.logic(true, form)),
    keyword("assert", "(assert test)", |e, form| e.assert(form)),
    keyword("quote", "(quote datum)", |e, form| e.quote(form)),
    keyword("quasiquote", "(quasiquote (datum ,value ,@list))", |e, form| e.quasiquote(form)),
    keyword("unquote", "(quasiquote (datum ,value))", |_, form| Err(misplaced(form))),
    keyword("unquote-splicing", "(quasiquote (datum ,@list))", |_, form| Err(misplaced(form))),
];

impl Keyword {
    pub fn advice(&self) -> String {
        format!("it is used as in `{}`", self.usage)
    }
}

pub fn named(name: &str) -> Option<&'static Keyword> {
    KEYWORDS.iter().find(|keyword| keyword.name == name)
}

pub fn names() -> impl Iterator<Item = &'static str> {
    KEYWORDS.iter().map(|keyword| keyword.name)
}

fn complaint(form: &Datum, part: &Datum, what: &str) -> Diagnostic {
    let name = form.head().unwrap_or_default();
    let error = part.span.error(format!("this `{name}` is {what}"));
    match named(name) {
        Some(keyword) => error.help(keyword.advice()),
        None => error,
    }
}

pub fn misplaced(form: &Datum) -> Diagnostic {
    complaint(form, form, "out of place")
}

/// For a part of a special form, or the whole, that has the wrong shape.
pub fn malformed(form: &Datum, part: &Datum) -> Diagnostic {
    complaint(form, part, "malformed")
}
