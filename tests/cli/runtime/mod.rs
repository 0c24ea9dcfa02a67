//! roms/runtime/, run on the processor by the drivers in tests/runtime/.

mod cycles;
mod doubles;
mod heap;
mod integers;
mod strings;
mod text;

use serde_json::Value;

use crate::{Folder, Outcome, read, repository};

const WIDTHS: [u32; 2] = [16, 32];

/// Runs a driver, which does the work of each request `repeats` times.
fn drive(driver: &str, width: u32, repeats: u32, requests: &[String]) -> Outcome {
    let input = format!("{repeats:x}\n{}\n", requests.join("\n"));
    let file = repository(&format!("tests/runtime/{driver}.c"));
    let ram = if width == 16 { "32512" } else { "9000000" };
    Folder::default().rbeth_on(&input, &["run", &file, "--word", &width.to_string(), "--ram", ram, "--json"])
}

/// A run that served all its requests.
struct Run {
    answers: Vec<String>,
    report: Value,
}

impl Run {
    #[track_caller]
    fn of(driver: &str, width: u32, requests: &[String]) -> Self {
        Self::repeating(driver, width, 1, requests)
    }

    #[track_caller]
    fn repeating(driver: &str, width: u32, repeats: u32, requests: &[String]) -> Self {
        let report: Value = serde_json::from_str(&drive(driver, width, repeats, requests).ok()).unwrap();
        let output = report["output"].as_str().unwrap();
        let answers: Vec<String> = output.lines().map(|line| line.trim_end().to_owned()).collect();
        assert_eq!(answers.len(), requests.len());
        Self { answers, report }
    }

    fn cycles(&self, category: &str) -> u64 {
        self.report["cycles"][category].as_u64().unwrap()
    }

    fn collections(&self) -> u64 {
        self.report["heap"]["collections"].as_u64().unwrap()
    }
}

/// Requests, each with the answer that it must get.
#[derive(Default)]
struct Script {
    requests: Vec<String>,
    expected: Vec<String>,
}

impl Script {
    fn expect(&mut self, request: impl Into<String>, answer: impl Into<String>) {
        self.requests.push(request.into());
        self.expected.push(answer.into());
    }

    #[track_caller]
    fn check(&self, driver: &str, width: u32) -> Run {
        let run = Run::of(driver, width, &self.requests);
        for (index, request) in self.requests.iter().enumerate() {
            assert_eq!(
                run.answers[index], self.expected[index],
                "request {index} at {width} bits: {request}"
            );
        }
        run
    }
}

/// SplitMix64.
struct Random(u64);

impl Random {
    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    fn below(&mut self, limit: usize) -> usize {
        (self.bits() % limit as u64) as usize
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * ((self.bits() >> 11) as f64 / (1u64 << 53) as f64)
    }

    fn digits(&mut self, count: usize) -> String {
        (0..count).map(|_| char::from(b'0' + self.below(10) as u8)).collect()
    }
}

/// The assembly for a program that includes the whole runtime.
fn assembly(main: &str) -> String {
    let includes = ["math", "double_text", "string"].map(|name| format!("#include \"runtime/{name}.c\"\n"));
    let folder = Folder::default();
    folder.write("main.c", format!("{}int main(void) {{ {main} return 0; }}", includes.concat()));
    folder.rbeth(&["compile", "main.c", "--word", "32"]).ok()
}

#[test]
fn only_what_is_reached_is_linked() {
    let parts =
        ["double_add", "wide_multiply", "math_factorials", "natural_add", "heap_collect", "bytes_get"];
    for (main, reached) in [
        ("", vec![]),
        ("double_add(DOUBLE_ONE, DOUBLE_ONE);", vec!["double_add"]),
        ("double_exp(DOUBLE_ONE);", vec!["wide_multiply", "math_factorials"]),
        ("unsigned a[4]; a[0] = 0; integer_add(a, a, a);", vec!["natural_add"]),
        ("heap_allocate(1, 0);", vec!["heap_collect"]),
    ] {
        let assembly = assembly(main);
        let linked: Vec<&str> = parts.into_iter().filter(|part| assembly.contains(part)).collect();
        assert_eq!(linked, reached, "{main}");
    }
}

#[test]
fn doubles_are_refused_at_16_bits() {
    for name in ["double", "double_integer", "double_text", "math"] {
        let folder = Folder::default();
        folder.write("main.c", format!("#include \"runtime/{name}.c\"\nint main(void) {{ return 0; }}"));
        folder.rbeth(&["run", "main.c"]).fails(2, &["doubles need the 32-bit machine", "--word 32"]);
    }
}

#[test]
fn the_manuals_examples_run() {
    let manual = read(repository("docs/runtime.md"));
    let examples: Vec<&str> =
        manual.split("```c\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    let folder = Folder::default();
    let pi = folder.write("pi.c", examples[0]).rbeth(&["run", "pi.c", "--word", "32"]).ok();
    assert_eq!(pi.lines().next().unwrap(), std::f64::consts::PI.to_string());

    let main = "unsigned memory[100];
        int main(void) {
            heap_init(memory, memory + 100, 10);
            heap_stress(1);
            unsigned *list = cons(3, (unsigned)cons(4, 0));
            return list[0] * ((unsigned *)list[1])[0];
        }";
    folder.write("cons.c", format!("#include \"runtime/heap.c\"\n{}{main}", examples[1]));
    assert_eq!(folder.rbeth(&["run", "cons.c"]).ok().trim_end(), "12");
}
