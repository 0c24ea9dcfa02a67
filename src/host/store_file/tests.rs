use std::fs;
use std::path::Path;

use super::{Contents, Shape, StoreFile, read};

const SHAPE: Shape = Shape { word_bits: 16, block_words: 4 };

/// Fills some blocks with a word, and flushes them.
fn flush(file: &mut StoreFile, contents: &mut Contents, numbers: &[u32], word: u32) {
    let changed: Contents = numbers.iter().map(|&number| (number, [word; 4].into())).collect();
    contents.extend(changed.clone());
    file.flush(&changed.iter().collect::<Vec<_>>(), &mut contents.iter()).unwrap();
}

/// What the file held after each of three flushes, with its length then.
fn three_flushes(path: &Path) -> Vec<(usize, Contents)> {
    let (mut file, mut contents) = StoreFile::open(path, SHAPE).unwrap();
    let mut states = Vec::new();
    for (numbers, word) in [(&[1, 2][..], 7), (&[2, 3, 9], 0xFFFF), (&[1], 8)] {
        flush(&mut file, &mut contents, numbers, word);
        states.push((fs::read(path).unwrap().len(), contents.clone()));
    }
    states
}

#[test]
fn a_flush_that_is_cut_short_at_any_byte_does_not_count() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("store");
    let states = three_flushes(&path);
    // A header of 12 bytes, 16 for a record, and 12 for each block that has changed.
    assert_eq!(states.iter().map(|(length, _)| *length).collect::<Vec<_>>(), [52, 104, 132]);
    let whole = fs::read(&path).unwrap();
    for cut in states[0].0..=whole.len() {
        fs::write(&path, &whole[..cut]).unwrap();
        let (_, expected) = states.iter().rfind(|(length, _)| *length <= cut).unwrap();
        let (mut file, mut contents) = StoreFile::open(&path, SHAPE).unwrap();
        assert_eq!(&contents, expected, "{cut}");
        flush(&mut file, &mut contents, &[5], 5);
        assert_eq!(read(&path, SHAPE).unwrap(), contents, "{cut}");
    }
}

#[test]
fn a_change_to_any_byte_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("store");
    let states = three_flushes(&path);
    let whole = fs::read(&path).unwrap();
    for at in 0..whole.len() {
        let mut damaged = whole.clone();
        damaged[at] ^= 0x10;
        fs::write(&path, &damaged).unwrap();
        assert!(StoreFile::open(&path, SHAPE).is_err(), "{at}");
        assert_eq!(fs::read(&path).unwrap(), damaged);
    }
    for cut in 1..states[0].0 {
        fs::write(&path, &whole[..cut]).unwrap();
        assert!(read(&path, SHAPE).is_err(), "{cut}");
    }
}

#[test]
fn the_log_stays_short_and_locked() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("store");
    let (mut file, mut contents) = StoreFile::open(&path, SHAPE).unwrap();
    let numbers: Vec<u32> = (0..1000).collect();
    for word in 0..20 {
        flush(&mut file, &mut contents, &numbers, word);
        assert!(fs::metadata(&path).unwrap().len() <= 1 << 16);
        assert_eq!(read(&path, SHAPE).unwrap(), contents);
        assert!(StoreFile::open(&path, SHAPE).err().unwrap().to_string().contains("another run"));
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn writing_afresh_clears_away_what_a_killed_run_has_left() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("store");
    std::fs::write(folder.path().join(super::spare_name(&path)), "half a log").unwrap();
    let (mut file, contents) = StoreFile::open(&path, SHAPE).unwrap();
    file.claim().unwrap();
    file.flush(&[], &mut contents.iter()).unwrap();
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
    assert!(path.exists());
}
