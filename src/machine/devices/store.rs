//! The block store: numbered blocks of words, which pass through a buffer of one block.

use std::sync::Arc;

use rpds::RedBlackTreeMapSync;

use super::fault::DeviceFault;
use crate::arch::map::StoreCommand;
use crate::arch::{Width, Word};

/// By number. A copy shares all that has not changed, so every snapshot can have one.
pub type Blocks = RedBlackTreeMapSync<Word, Arc<[Word]>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub struct StoreDimensions {
    /// How many blocks it can hold. One that was never written reads as zeros, and takes no room.
    pub blocks: u32,
    pub block_words: u32,
    /// The cycles that a command takes.
    pub latency: u32,
}

impl Default for StoreDimensions {
    fn default() -> Self {
        Self { blocks: 1 << 20, block_words: 128, latency: 1000 }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Store {
    pub blocks: Blocks,
    /// Those of them that have been written since the last flush.
    pub unflushed: Blocks,
    /// How many writes there have been.
    pub writes: u64,
    pub selected: Word,
    buffer: Vec<Word>,
    /// The word of the buffer that STORE_DATA reaches next.
    position: usize,
    /// The clock at which the last command ends.
    busy_until: u64,
}

impl Store {
    pub fn new(dimensions: StoreDimensions) -> Self {
        Self { buffer: vec![0; dimensions.block_words as usize], ..Self::default() }
    }

    /// The cycles from a clock to the end of the last command.
    pub fn wait(&self, clock: u64) -> u32 {
        self.busy_until.saturating_sub(clock) as u32
    }

    /// Ends the last command, for a clock that starts again.
    pub fn finish(&mut self) {
        self.busy_until = 0;
    }

    pub fn room(&self, dimensions: StoreDimensions) -> u32 {
        dimensions.blocks.saturating_sub(self.blocks.size() as u32)
    }

    pub fn select(&mut self, block: Word) {
        self.selected = block;
        self.position = 0;
    }

    pub fn next_word(&mut self) -> Result<&mut Word, DeviceFault> {
        let words = self.buffer.len() as u32;
        let word = self.buffer.get_mut(self.position).ok_or(DeviceFault::PastBuffer { words })?;
        self.position += 1;
        Ok(word)
    }

    /// A command has its effect at once, since nothing can see that before the store is idle again.
    pub fn start(
        &mut self,
        command: StoreCommand,
        clock: u64,
        width: Width,
        dimensions: StoreDimensions,
    ) -> Result<(), DeviceFault> {
        let block = self.selected;
        if command != StoreCommand::Flush && block >= width.integers() {
            return Err(DeviceFault::OutsideStore { block, last: width.integers() - 1 });
        }
        match command {
            StoreCommand::Read => match self.blocks.get(&block) {
                Some(words) => self.buffer.copy_from_slice(words),
                None => self.buffer.fill(0),
            },
            StoreCommand::Write => {
                if self.room(dimensions) == 0 && !self.blocks.contains_key(&block) {
                    return Err(DeviceFault::StoreFull { block, blocks: self.blocks.size() as u32 });
                }
                let words: Arc<[Word]> = self.buffer.as_slice().into();
                self.blocks.insert_mut(block, Arc::clone(&words));
                self.unflushed.insert_mut(block, words);
                self.writes += 1;
            }
            StoreCommand::Flush => self.unflushed = Blocks::default(),
        }
        self.position = 0;
        self.busy_until = clock + u64::from(dimensions.latency);
        Ok(())
    }
}
