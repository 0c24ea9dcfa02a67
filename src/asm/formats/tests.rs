use super::{ImageFile, parse};
use crate::arch::Width::{self, W16, W32};

const UPPER_0: &str = ":020000040000FA";

fn file(text: &str) -> ImageFile {
    parse("image", text.as_bytes()).unwrap_or_else(|error| panic!("{error}"))
}

fn hex(records: &[&str]) -> ImageFile {
    file(&format!("{}\n:00000001FF\n", records.join("\n")))
}

fn words(file: &ImageFile, width: Width) -> Vec<(u32, u32)> {
    file.at(width).unwrap().words.clone().into_iter().collect()
}

fn warnings(file: &ImageFile, width: Width) -> String {
    file.at(width).unwrap().warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn every_type_of_record_is_read() {
    let data = ":020002001234B6";
    for start in [":0400000300000000F9", ":0400000500000000F7"] {
        let file = hex(&[data, start]);
        assert_eq!(words(&file, W16), [(2, 0x1234)]);
        assert_eq!(warnings(&file, W16), "");
    }
    for start in [":0400000300120003E4", ":0400000500000123D3"] {
        assert!(warnings(&hex(&[data, start]), W16).contains("start address 123 is ignored"));
    }
    assert_eq!(words(&hex(&[":020000020600F6", data]), W16), [(0x6002, 0x1234)]);
}

#[test]
fn the_data_decides_the_width_where_it_can() {
    let odd = hex(&[UPPER_0, ":020000000300FB"]);
    let overlapping = hex(&[UPPER_0, ":040000001111222296", ":04000100333344440D"]);
    let instruction = hex(&[UPPER_0, ":0400000000000300F9"]);
    let high = hex(&[":0200000460009A", ":040000001111222296"]);
    assert_eq!(words(&odd, W16), [(0, 0x0300)]);
    assert_eq!(words(&overlapping, W32), [(0, 0x1111_2222), (1, 0x3333_4444)]);
    assert_eq!(words(&instruction, W32), [(0, 0x0300)]);
    assert_eq!(words(&high, W32), [(0x6000_0000, 0x1111_2222)]);
    for (file, width, other) in
        [(odd, W16, W32), (overlapping, W32, W16), (instruction, W32, W16), (high, W32, W16)]
    {
        assert_eq!(warnings(&file, width), "");
        assert!(file.at(other).unwrap_err().to_string().contains(&format!("--word {}", width.bits())));
    }
}

#[test]
fn a_width_in_doubt_is_named_and_can_be_chosen() {
    let file = hex(&[UPPER_0, ":040000001111222296"]);
    assert_eq!(file.likeliest.width, W32);
    assert_eq!(words(&file, W16), [(0, 0x1111), (1, 0x2222)]);
    assert_eq!(words(&file, W32), [(0, 0x1111_2222)]);
    assert!(warnings(&file, W16).contains("--word 32"));
    assert!(warnings(&file, W32).contains("type 04 record leaves the width in doubt"));
}

#[test]
fn memh_has_verilogs_comments_and_numbers() {
    let text = "/* two\nlines // */ 1_2/**/ab // /* 7\n@1_0 /*/ 8 */ F// 9";
    assert_eq!(words(&file(text), W16), [(0, 0x12), (1, 0xAB), (0x10, 0xF)]);
}

#[test]
fn memh_takes_its_width_from_its_header_or_else_its_digits() {
    let cases = [
        ("// rbeth image, version 1: 32-bit words\n0300", W32, false),
        ("/* rbeth image, version 1: 32-bit words */ 300", W32, false),
        ("// rbeth image, version 1: 16-bit words\n300", W16, false),
        ("0300", W16, false),
        ("00000300", W32, false),
        ("@60000000 300", W32, false),
        ("300", W16, true),
    ];
    for (text, width, either) in cases {
        let file = file(text);
        assert_eq!(file.likeliest.width, width, "{text}");
        assert_eq!(file.at(W16).is_ok() && file.at(W32).is_ok(), either, "{text}");
    }
}

#[test]
fn mistakes_are_named_with_their_line() {
    let header = "// rbeth image, version 1: 16-bit words";
    let cases = [
        (format!("{header}\n12345"), "too many digits for a 16-bit word"),
        (format!("{header}\n{}", header.replace("16", "32")), "another width"),
        (format!("\n{}", header.replace("16", "24")), "words of 24 bits"),
        (format!("\n{}", header.replace("1:", "2:")), "version 2"),
        ("1\n/* 2".into(), "no `*/`"),
        ("1\n12xZ".into(), "x or z digits"),
        ("1\n0x12".into(), "starts with 0x"),
        ("1\n123456789".into(), "more than 32 bits"),
        ("1\n@".into(), "not a hexadecimal word"),
        ("1\n@0 2".into(), "filled twice"),
        (format!("{UPPER_0}\n{UPPER_0}"), "no end-of-file record"),
        (format!(":00000001FF\n{UPPER_0}"), "follows the end-of-file record"),
    ];
    for (text, cause) in cases {
        let error = parse("image", text.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(cause) && error.contains("image:2"), "{cause}: {error}");
    }
}
