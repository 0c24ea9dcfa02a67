//! The fpc report's Tables 2 and 4. Tables 1 and 3 are their sums.

/// Seconds of evaluation, and of collection.
#[derive(Clone, Copy)]
pub struct Seconds(pub f64, pub f64);

pub const HEAPS: [u32; 3] = [4000, 8000, 80_000];
pub const SMALL_HEAP: u32 = 1000;

/// The argument for Tables 3 and 4. That for Tables 1 and 2 is in the program's file.
#[derive(Clone, Copy)]
pub enum Argument {
    Matrices(usize),
    Numbers(usize),
    Disks(usize),
}

pub struct Job {
    pub name: &'static str,
    pub function: &'static str,
    pub by_heap: [Seconds; 3],
    pub small: Argument,
    /// Berkeley FP, as it interprets and as it compiles to Lisp, and then fpc.
    pub interpreted: Seconds,
    pub compiled: Seconds,
    pub threaded: Seconds,
}

pub const JOBS: [Job; 4] = [
    Job {
        name: "matrix",
        function: "product",
        by_heap: [Seconds(16.21, 1.59), Seconds(15.05, 0.73), Seconds(14.28, 0.0)],
        small: Argument::Matrices(10),
        interpreted: Seconds(7.4, 3.5),
        compiled: Seconds(4.2, 2.7),
        threaded: Seconds(2.19, 0.24),
    },
    Job {
        name: "quicksort",
        function: "quicksort",
        by_heap: [Seconds(15.84, 1.19), Seconds(14.95, 0.46), Seconds(14.67, 0.0)],
        small: Argument::Numbers(100),
        interpreted: Seconds(35.0, 20.6),
        compiled: Seconds(4.1, 1.7),
        threaded: Seconds(2.08, 0.10),
    },
    Job {
        name: "mergesort",
        function: "mergesort",
        by_heap: [Seconds(71.37, 3.63), Seconds(67.93, 2.52), Seconds(69.99, 1.47)],
        small: Argument::Numbers(100),
        interpreted: Seconds(121.3, 77.1),
        compiled: Seconds(12.1, 3.1),
        threaded: Seconds(5.55, 0.20),
    },
    Job {
        name: "hanoi",
        function: "hanoi",
        by_heap: [Seconds(65.74, 0.85), Seconds(63.88, 0.78), Seconds(64.28, 0.46)],
        small: Argument::Disks(10),
        interpreted: Seconds(245.4, 134.5),
        compiled: Seconds(20.5, 2.8),
        threaded: Seconds(7.62, 0.12),
    },
];
