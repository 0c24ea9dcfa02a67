//! The figures in the paper. They are shown beside ours, and used for nothing else.

/// The paper times 100 runs at 1.5 MHz.
pub const CYCLES_PER_SECOND: f64 = 15_000.0;

pub struct Workload {
    pub file: &'static str,
    pub expression: &'static str,
    /// Table 8, in seconds: software, hardware. And their ratio, as printed.
    pub measured: [f64; 2],
    pub ratio: f64,
    /// Table 9, in seconds, for software and hardware: the [`COLUMNS`].
    pub split: [[f64; 5]; 2],
}

pub const STACK_SIZES: [u32; 6] = [0, 4, 8, 16, 32, 64];

/// A row of Table 10: for each of the [`STACK_SIZES`], seconds and the percentage that spills.
pub struct StackRow {
    pub file: &'static str,
    pub expression: &'static str,
    pub word: &'static str,
    pub seconds: [f64; 6],
    pub spill_percent: [f64; 6],
}

pub const STACK_ROWS: [StackRow; 4] = [
    StackRow {
        file: "sigma.hs",
        expression: "sigma 100",
        word: "16",
        seconds: [4.44, 3.83, 3.71, 3.71, 3.70, 3.70],
        spill_percent: [100.0, 24.4, 9.8, 9.6, 9.2, 8.4],
    },
    StackRow {
        file: "fact.hs",
        expression: "fact 5",
        word: "16",
        seconds: [2.36, 2.03, 1.95, 1.93, 1.93, 1.92],
        spill_percent: [100.0, 27.0, 7.7, 5.2, 3.4, 1.8],
    },
    StackRow {
        file: "fib.hs",
        expression: "fib 10",
        word: "16",
        seconds: [7.13, 6.16, 5.93, 5.86, 5.82, 5.82],
        spill_percent: [100.0, 25.7, 8.1, 2.7, 0.3, 0.0],
    },
    // Its cells do not fit in 16-bit RAM.
    StackRow {
        file: "fib.hs",
        expression: "fib 15",
        word: "32",
        seconds: [79.6, 68.8, 66.2, 65.4, 65.1, 65.0],
        spill_percent: [100.0, 25.7, 8.1, 2.7, 0.4, 0.0],
    },
];

pub const COLUMNS: [&str; 5] = ["internal", "external", "traversal", "redex", "total"];

pub const WORKLOADS: [Workload; 3] = [
    Workload {
        file: "sigma.hs",
        expression: "sigma 100",
        measured: [20.23, 3.89],
        ratio: 5.2,
        split: [[9.29, 3.34, 4.77, 2.76, 20.16], [1.03, 1.98, 0.40, 0.21, 3.71]],
    },
    Workload {
        file: "fact.hs",
        expression: "fact 5",
        measured: [12.53, 1.98],
        ratio: 6.3,
        split: [[7.51, 1.15, 3.20, 0.96, 12.82], [0.88, 0.68, 0.27, 0.07, 1.93]],
    },
    Workload {
        file: "fib.hs",
        expression: "fib 10",
        measured: [32.34, 5.94],
        ratio: 5.4,
        split: [[15.06, 5.17, 7.84, 4.29, 32.36], [1.76, 3.08, 0.65, 0.33, 5.86]],
    },
];
