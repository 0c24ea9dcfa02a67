//! The heap and its collector, against a model that never frees anything.

use std::collections::HashSet;

use super::{Random, Run, Script, WIDTHS, drive};

const RAW: usize = 255;

/// A request to the heap's driver, which always takes five words.
pub fn request(name: &str, words: &[usize]) -> String {
    let word = |index| format!(" {:x}", words.get(index).unwrap_or(&0));
    format!("{name}{}", (0..5).map(word).collect::<String>())
}

#[derive(Clone, Copy, PartialEq)]
enum Value {
    Plain(usize),
    Block(usize),
}

struct Block {
    tag: usize,
    fields: Vec<Value>,
    /// Its size has a word of its own.
    long: bool,
}

/// The first blocks are the driver's two outside the heap.
const OUTSIDE: usize = 2;

struct Model {
    blocks: Vec<Block>,
    roots: [Value; 8],
}

impl Model {
    fn new() -> Self {
        let outside = |tag, field| Block { tag, fields: vec![Value::Plain(field)], long: false };
        Self { blocks: vec![outside(7, 0x77), outside(8, 0x88)], roots: [Value::Plain(0); 8] }
    }

    fn show(&self, value: Value) -> String {
        match value {
            Value::Plain(word) => format!("{word:x}"),
            Value::Block(index) => {
                let block = &self.blocks[index];
                let first = block.fields.first().map_or(String::new(), |&first| self.show(first));
                format!("@{:x} {:x} {first}", block.tag, block.fields.len()).trim_end().to_owned()
            }
        }
    }

    /// The block in a root, if it has fields after the first, which names it.
    fn with_links(&self, root: usize) -> Option<usize> {
        let Value::Block(index) = self.roots[root] else { return None };
        if self.blocks[index].tag != RAW && self.blocks[index].fields.len() > 1 { Some(index) } else { None }
    }

    fn live_words(&self) -> usize {
        let mut seen = HashSet::new();
        let mut waiting = self.roots.to_vec();
        let mut words = 0;
        while let Some(value) = waiting.pop() {
            if let Value::Block(index @ OUTSIDE..) = value
                && seen.insert(index)
            {
                let block = &self.blocks[index];
                words += 1 + usize::from(block.long) + block.fields.len();
                waiting.extend(&block.fields);
            }
        }
        words
    }
}

/// Makes, links, walks and drops blocks at random. Returns the collections that it must cause if each
/// allocation does.
fn random_graphs(script: &mut Script, width: u32, steps: usize) -> u64 {
    let mut random = Random(10);
    let mut model = Model::new();
    let mut collections = 0;
    for _ in 0..steps {
        let a = random.below(8);
        let b = random.below(8);
        match (random.below(24), model.with_links(a)) {
            (0..=8, Some(index)) => {
                let field = 1 + random.below(model.blocks[index].fields.len() - 1);
                model.blocks[index].fields[field] = model.roots[b];
                script.expect(request("store", &[a, field, b]), "");
            }
            (9..=13, Some(index)) => {
                let fields = &model.blocks[index].fields;
                let links: Vec<usize> = (1..fields.len()).filter(|&i| fields[i] != Value::Plain(0)).collect();
                let field = if links.is_empty() { 1 } else { random.pick(&links) };
                model.roots[b] = fields[field];
                script.expect(request("load", &[b, a, field]), model.show(model.roots[b]));
            }
            (14, Some(index)) => {
                let size = 1 + random.below(model.blocks[index].fields.len());
                model.blocks[index].fields.truncate(size);
                script.expect(request("shorten", &[a, size]), "");
            }
            (15, _) => {
                // An integer, a negative one, an atom, an address in ROM, and a port's.
                let word = random.pick(&[1, 0x3FFF, 0x5000, 0x6001, 0xFFFF]) << (width - 16);
                model.roots[a] = Value::Plain(word);
                script.expect(request("plain", &[a, word]), "");
            }
            (16, _) => {
                model.roots[a] = Value::Block(b % OUTSIDE);
                script.expect(request("outside", &[a, b % OUTSIDE]), "");
            }
            (17, _) => {
                script.expect(request("show", &[a]), model.show(model.roots[a]));
                script
                    .expect(request("same", &[a, b]), u8::from(model.roots[a] == model.roots[b]).to_string());
            }
            (18, _) => {
                collections += 1;
                script.expect(request("collect", &[]), format!("{:x}", model.live_words()));
            }
            _ => {
                collections += 1;
                let size = random.pick(&[0, 1, 2, 2, 3, 3, 3, 4, 4, 5, 5, 8, 62, 63, 64]);
                let tag = random.pick(&[0, 1, 2, 100, 253, 254, RAW]);
                let name = model.blocks.len();
                let mut fields = vec![Value::Plain(0); size];
                if size > 0 {
                    fields[0] = Value::Plain(name);
                }
                model.blocks.push(Block { tag, fields, long: width == 16 && size >= 63 });
                model.roots[a] = Value::Block(name);
                script.expect(request("new", &[a, size, tag, name]), "");
            }
        }
    }
    collections
}

#[test]
fn random_graphs_survive_a_collection_at_every_allocation() {
    for width in WIDTHS {
        let mut script = Script::default();
        script.expect(request("init", &[20_000, 100, 1]), "");
        let collections = random_graphs(&mut script, width, 2000);
        assert_eq!(script.check("heap", width).collections(), collections);
    }
}

#[test]
fn random_graphs_survive_in_a_heap_that_grows() {
    for width in WIDTHS {
        let mut script = Script::default();
        script.expect(request("init", &[20_000, 1]), "");
        let allocations = random_graphs(&mut script, width, 2000);
        assert!(script.check("heap", width).collections() < allocations / 2);
    }
}

#[test]
fn raw_fields_and_former_roots_keep_nothing_alive() {
    for width in WIDTHS {
        let mut script = Script::default();
        script.expect(request("init", &[1000, 500]), "");
        script.expect(request("new", &[0, 10, 0]), "");
        script.expect(request("new", &[0, 2, RAW]), "");
        script.expect(request("raw_intact", &[0]), "1");
        script.expect(request("new", &[2, 4, 0]), "");
        script.expect(request("collect", &[]), "8");
        script.expect(request("unroot", &[]), "");
        script.expect(request("collect", &[]), "3");
        script.check("heap", width);
    }
}

/// Builds a chain of pairs through one of their fields, in a heap that starts small.
fn chain(width: u32, words: usize, length: usize, link: usize) -> Run {
    let mut script = Script::default();
    script.expect(request("init", &[words, 100]), "");
    script
        .expect(request("chain", &[length, link]), format!("{:x}", length * (length + 1) / 2 % (1 << width)));
    script.check("heap", width)
}

#[test]
fn a_million_deep_takes_no_stack_and_time_in_proportion() {
    let list = chain(32, 6_600_000, 10_000, 1);
    let tree = chain(32, 6_600_000, 1_000_000, 0);
    assert!(tree.report["stack"]["max_depth"].as_u64().unwrap() < 50);
    // The live words triple between collections. So all of them copy 1.5 to 2.5 times the final number.
    assert!(tree.collections() <= 12, "{}", tree.collections());
    assert!(tree.cycles("gc") < 100 * list.cycles("gc") * 5 / 3);
    // Each word of the last collection is at least read and written.
    assert!(tree.cycles("gc") > 3_000_000 * (6 + 5));
    chain(16, 24_000, 3700, 0);
}

#[test]
fn garbage_costs_the_collector_nothing() {
    for width in WIDTHS {
        // A collection comes at each pair that does not fit in the step.
        let garbage = |step| {
            let requests = [request("init", &[20_000, step]), request("garbage", &[10 * (step / 3 + 1)])];
            Run::of("heap", width, &requests)
        };
        let little = garbage(90);
        let much = garbage(9000);
        assert_eq!(little.collections(), 10);
        assert_eq!(much.collections(), 10);
        assert_eq!(little.cycles("gc"), much.cycles("gc"));
    }
}

#[test]
fn a_block_too_long_for_its_header_has_a_word_for_its_size() {
    let size = (1 << 22) - 1;
    let mut script = Script::default();
    script.expect(request("init", &[2 * size + 100, size + 50]), "");
    script.expect(request("try", &[0, size, RAW]), "1");
    script.expect(request("show", &[0]), format!("@ff {size:x} 0"));
    script.expect(request("shorten", &[0, 5]), "");
    script.expect(request("collect", &[]), "7");
    script.expect(request("show", &[0]), "@ff 5 0");
    script.check("heap", 32);
}

#[test]
fn a_full_heap_is_an_error_or_a_zero_and_loses_nothing() {
    for width in WIDTHS {
        // A space of 160 words keeps 10 free, so it holds 50 pairs.
        let start = request("init", &[320, 10, 1]);
        let mut script = Script::default();
        script.expect(&start, "");
        script.expect(request("chain", &[50, 1]), format!("{:x}", 50 * 51 / 2));
        script.expect(request("try", &[1, 0, 0]), "0");
        script.expect(request("try", &[1, (1 << width) - 1, 0]), "0");
        script.expect(request("show", &[0]), "@0 2 1");
        script.expect(request("plain", &[0, 0]), "");
        script.expect(request("try", &[1, 100, 0]), "1");
        script.check("heap", width);

        let outcome = drive("heap", width, 1, &[start, request("chain", &[51, 1])]);
        assert!(outcome.stdout.contains("hook"), "{}", outcome.stdout);
        outcome.fails(1, &["heap exhausted"]);
    }
}
