//! The primitives, and the ROM's routines for them.

pub struct Primitive {
    pub name: &'static str,
    pub routine: &'static str,
    /// What an insert gives for `<>`.
    pub unit: Option<Unit>,
    pub gives_real: bool,
}

#[derive(Clone, Copy)]
pub enum Unit {
    Integer(i64),
    Truth(bool),
}

const fn plain(name: &'static str, routine: &'static str) -> Primitive {
    Primitive { name, routine, unit: None, gives_real: false }
}

const fn with_unit(name: &'static str, routine: &'static str, unit: Unit) -> Primitive {
    Primitive { unit: Some(unit), ..plain(name, routine) }
}

const fn real(name: &'static str, routine: &'static str) -> Primitive {
    Primitive { gives_real: true, ..plain(name, routine) }
}

/// Of two names for one routine, the first is shown.
pub const PRIMITIVES: &[Primitive] = &[
    plain("id", "fp_id"),
    plain("out", "fp_out"),
    plain("pick", "fp_pick"),
    plain("first", "fp_first"),
    plain("last", "fp_last"),
    plain("tl", "fp_tl"),
    plain("tlr", "fp_tlr"),
    plain("front", "fp_tlr"),
    plain("length", "fp_length"),
    plain("reverse", "fp_reverse"),
    plain("rotl", "fp_rotl"),
    plain("rotr", "fp_rotr"),
    plain("apndl", "fp_apndl"),
    plain("apndr", "fp_apndr"),
    plain("distl", "fp_distl"),
    plain("distr", "fp_distr"),
    plain("trans", "fp_trans"),
    plain("concat", "fp_concat"),
    plain("pair", "fp_pair"),
    plain("split", "fp_split"),
    plain("iota", "fp_iota"),
    plain("atom", "fp_atom"),
    plain("null", "fp_null"),
    plain("=", "fp_eq"),
    plain("eq", "fp_eq"),
    plain("~=", "fp_unequal"),
    plain("<", "fp_less"),
    plain("<=", "fp_at_most"),
    plain(">", "fp_greater"),
    plain(">=", "fp_at_least"),
    with_unit("and", "fp_and", Unit::Truth(true)),
    with_unit("or", "fp_or", Unit::Truth(false)),
    with_unit("xor", "fp_xor", Unit::Truth(false)),
    plain("not", "fp_not"),
    with_unit("+", "fp_add", Unit::Integer(0)),
    with_unit("-", "fp_subtract", Unit::Integer(0)),
    with_unit("*", "fp_multiply", Unit::Integer(1)),
    with_unit("/", "fp_divide", Unit::Integer(1)),
    plain("mod", "fp_mod"),
    real("sin", "fp_sin"),
    real("cos", "fp_cos"),
    real("asin", "fp_asin"),
    real("acos", "fp_acos"),
    real("exp", "fp_exp"),
    real("log", "fp_log"),
];

pub fn named(name: &str) -> Option<&'static Primitive> {
    PRIMITIVES.iter().find(|primitive| primitive.name == name)
}

/// The ROM's other routines that compiled code names.
pub mod routine {
    pub const SELECT: &str = "fp_select";
    pub const SELECT_FROM_END: &str = "fp_select_from_end";
    pub const BOTTOM: &str = "fp_bottom";
    pub const PRINTER: &str = "fp_print_line";
    pub const REALS: &str = "fp_reals";
    pub const UNDEFINED: &str = "fp_undefined";
    pub const WATCHED: &str = "fp_watched";
    /// Only the ROM that walks trees has these two.
    pub const WALK_ENTRY: &str = "fp_walk_entry";
    pub const WALK: &str = "fp_walk";
}
