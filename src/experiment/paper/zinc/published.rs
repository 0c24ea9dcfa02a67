//! The examples of the ZINC paper, in the notation of our traces. The state that one starts from, which the
//! paper calls v, e and s, is 0 and nothing. Of a code pointer there is only the first instruction.

pub struct Example {
    pub section: &'static str,
    pub expression: &'static str,
    pub code: &'static str,
    /// The code, the accumulator, the environment and the stack, before each instruction and at the end.
    /// What the paper leaves blank is `None`.
    pub states: &'static [[Option<&'static str>; 4]],
    pub value: &'static str,
}

const fn state(
    code: &'static str,
    accumulator: &'static str,
    environment: &'static str,
    stack: &'static str,
) -> [Option<&'static str>; 4] {
    [Some(code), Some(accumulator), Some(environment), Some(stack)]
}

pub const EXAMPLES: [Example; 3] = [
    Example {
        section: "7.3",
        expression: "(fn a => fn b => a + b) ((fn x => x) 1) 2",
        code: "Reduce( ConstInt(2); Return ); Reduce( Reduce( ConstInt(1); Return ); Grab; Access(0); Return ); \
               Grab; Grab; Reduce( Access(0); Return ); Access(1); AddInt; Return",
        states: &[],
        value: "3",
    },
    // The paper prints Access(1) for the constant, and leaves out the last Return.
    Example {
        section: "8.1",
        expression: "(fn a => fn b => 1) 2",
        code: "Reduce( ConstInt(2); Return ); Grab; Grab; ConstInt(1); Return",
        states: &[
            state("Reduce", "0", "[]", ""),
            state("ConstInt(2)", "0", "[]", "<Grab, []>"),
            state("Return", "2", "[]", "<Grab, []>"),
            state("Grab", "2", "[]", "2"),
            state("Grab", "2", "[2]", ""),
            [None, None, None, Some("(Grab, [2])")],
        ],
        value: "fn",
    },
    Example {
        section: "8.2",
        expression: "(fn a => a) (fn b => 1) 2",
        code: "Reduce( ConstInt(2); Return ); Reduce( Grab; ConstInt(1); Return ); Grab; Access(0); Return",
        states: &[
            state("Reduce", "0", "[]", ""),
            state("ConstInt(2)", "0", "[]", "<Reduce, []>"),
            state("Return", "2", "[]", "<Reduce, []>"),
            state("Reduce", "2", "[]", "2"),
            state("Grab", "2", "[]", "<Grab, []> :: 2"),
            state("Grab", "2", "[]", "(Grab, []) :: 2"),
            state("Access(0)", "2", "[(Grab, [])]", "2"),
            state("Return", "(Grab, [])", "[(Grab, [])]", "2"),
            state("Grab", "(Grab, [])", "[]", "2"),
            state("ConstInt(1)", "(Grab, [])", "[2]", ""),
            state("Return", "1", "[2]", ""),
            [None, None, None, Some("1")],
        ],
        value: "1",
    },
];

/// Section 3.2.
pub const ORDER_DECLARATIONS: &str = "exception Abs exception Right val f = fn x => (raise Abs; fn y => y)";

pub struct Order {
    pub expression: &'static str,
    pub order: &'static str,
    pub translation: &'static str,
    pub raises: &'static str,
}

/// The paper's fourth case, all arguments at once from left to right, is what its machine avoids.
pub const ORDERS: [Order; 3] = [
    Order { expression: "f 1 (raise Right)", order: "right to left", translation: "real", raises: "Right" },
    Order { expression: "(f 1) (raise Right)", order: "right to left", translation: "real", raises: "Right" },
    Order { expression: "(f 1) (raise Right)", order: "left to right", translation: "naive", raises: "Abs" },
];
