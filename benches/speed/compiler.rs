//! Compiling long programs whose functions have eight parameters.

use crate::measure::{rbeth, scratch, show, side_by_side};

/// Each function takes five lines, and calls the one before.
fn program(lines: usize) -> String {
    let function = |n: usize| {
        format!(
            "f{n} [] b c d e f g h = b + c * d - e + f * g - h\n\
             f{n} (x : xs) b c d e f g h\n  | x < b = f{n} xs h g f e d c y\n  | otherwise = f{} xs y c b e d g f\n  \
             where y = x + b + c + d + e + f + g + h\n",
            n.saturating_sub(1)
        )
    };
    (0..lines / 5).map(function).collect::<String>()
        + &format!("main = f{} [1, 2] 1 2 3 4 5 6 7", lines / 5 - 1)
}

pub fn run() {
    let compile = |lines| {
        let file = scratch(&format!("{lines}.hs"));
        std::fs::write(&file, program(lines)).expect("the scratch folder is writable");
        rbeth(&["run", &file, "--word", "32"])
    };
    let [start, small, large] = side_by_side([rbeth(&["--version"]), compile(1000), compile(10_000)]);
    show(
        "compiling and running 1,000 lines, over `rbeth --version`",
        small.seconds / start.seconds,
        &format!("({:.0} ms)", 1e3 * small.seconds),
    );
    show("10,000 lines, over 1,000", large.seconds / small.seconds, "");
}
