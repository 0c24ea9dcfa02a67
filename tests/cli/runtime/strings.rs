//! Byte strings, against Rust's, with a collection at every allocation.

use std::collections::HashSet;

use super::heap::request;
use super::{Random, Run, Script, WIDTHS, drive};

pub fn text(root: usize, bytes: &[u8]) -> String {
    let codes: String = bytes.iter().map(|byte| format!(" {byte:x}")).collect();
    request("text", &[root, bytes.len()]) + &codes
}

/// The length, and then the words: the bytes, at least one zero, and the count of the padding.
fn packed(bytes: &[u8], width: u32) -> String {
    let per_word = width as usize / 8;
    let mut padded = bytes.to_vec();
    padded.resize((bytes.len() + 2).next_multiple_of(per_word) - 1, 0);
    padded.push((padded.len() + 1 - bytes.len()) as u8);
    let word =
        |chunk: &[u8]| format!(" {:x}", chunk.iter().fold(0, |word, &byte| word << 8 | u32::from(byte)));
    format!("{:x}{}", bytes.len(), padded.chunks(per_word).map(word).collect::<String>())
}

#[test]
fn random_operations_agree_with_rusts() {
    for width in WIDTHS {
        let mut random = Random(11);
        let mut script = Script::default();
        let mut strings = vec![Vec::new(); 6];
        script.expect(request("init", &[20_000, 100, 1]), "");
        for root in 0..strings.len() {
            script.expect(text(root, b""), "");
        }
        for _ in 0..500 {
            let [a, b, c] = [(); 3].map(|()| random.below(strings.len()));
            let start = random.pick(&[0, 1]) * random.below(strings[b].len() + 1);
            let count = random.below(strings[b].len() - start + 1);
            let part = strings[b][start..start + count].to_vec();
            match random.below(9) {
                0 | 1 if strings[b].len() + strings[c].len() < 300 => {
                    strings[a] = [strings[b].as_slice(), &strings[c]].concat();
                    script.expect(request("concatenate", &[a, b, c]), "");
                }
                2 | 3 => {
                    strings[a] = part;
                    script.expect(request("substring", &[a, b, start, count]), "");
                }
                4 | 5 if count <= strings[a].len() => {
                    let to = random.below(strings[a].len() - count + 1);
                    strings[a][to..to + count].copy_from_slice(&part);
                    script.expect(request("copy", &[a, to, b, start, count]), "");
                }
                6 if !strings[a].is_empty() => {
                    let index = random.below(strings[a].len());
                    script.expect(request("get", &[a, index]), format!("{:x}", strings[a][index]));
                    strings[a][index] = random.bits() as u8;
                    script.expect(request("set", &[a, index, strings[a][index].into()]), "");
                }
                7 => {
                    strings[a] = vec![0; random.below(9)];
                    script.expect(request("zeros", &[a, strings[a].len()]), "");
                }
                _ => {
                    let length = random.pick(&[1, 2, 3, 4, 5, 6, 7, 21, 130]);
                    strings[a] = (0..length).map(|_| random.pick(&[0, 1, 2, 65, 128, 255])).collect();
                    script.expect(text(a, &strings[a]), "");
                }
            }
            script.expect(request("words", &[a]), packed(&strings[a], width));
            script.expect(request("compare", &[a, b]), (strings[a].cmp(&strings[b]) as i32 + 1).to_string());
        }
        script.expect(text(0, b"to the console"), "");
        script.expect(request("write", &[0]), "to the console");
        script.check("heap", width);
    }
}

#[test]
fn hashes_spread_similar_names_and_ignore_where_they_are() {
    for width in WIDTHS {
        let mut names: Vec<String> = (0..256).map(|number| format!("x{number}")).collect();
        names.extend((0..256u32).map(|n| format!("{}{}_name", char::from(65 + n as u8 % 16), n / 16)));
        names.push(names[0].clone());
        let mut requests = vec![request("init", &[1000, 100])];
        for name in &names {
            requests.extend([text(0, name.as_bytes()), request("hash", &[0])]);
        }
        let answers = Run::of("heap", width, &requests).answers;
        let hashes: Vec<u32> = answers.iter().filter_map(|hash| u32::from_str_radix(hash, 16).ok()).collect();
        assert_eq!(hashes[0], hashes[512]);
        assert!(hashes.iter().all(|hash| hash >> (width - 3) == 0));
        // 256 random keys fill 162 of 256 buckets, give or take 5.
        for family in hashes.chunks_exact(256) {
            let buckets: HashSet<u32> = family.iter().map(|hash| hash % 256).collect();
            assert!(buckets.len() > 145, "{} buckets at {width} bits", buckets.len());
        }
    }
}

#[test]
fn an_index_outside_a_string_is_an_error() {
    for wrong in [
        request("get", &[0, 3]),
        request("set", &[0, 0xFFFF, 1]),
        request("substring", &[1, 0, 2, 0xFFFF]),
        request("copy", &[0, 2, 0, 0, 2]),
    ] {
        let requests = [request("init", &[1000, 100]), text(0, b"abc"), wrong];
        drive("heap", 16, 1, &requests).fails(1, &["string index out of range"]);
    }
}
