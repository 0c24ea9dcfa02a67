//! The memory map. Comments give the 16-bit addresses.

use super::{Field, Width, Word, data};

field! {
    /// The I/O ports, in address order from FF00.
    Port {
        /// Read: the keys that are down, one bit each.
        Keys = "KEYS",
        /// Read and write: the LEDs, one bit each.
        Leds = "LEDS",
        /// Write: one byte of output. Read: one byte of input, or all ones after its end.
        Console = "CONSOLE",
        /// Write: stop, with this word as the result.
        Halt = "HALT",
        /// Write: stop with an error.
        Fault = "FAULT",
        /// Write: one byte of the text of the program's value.
        Value = "VALUE",
        /// Read and write: the line of the console that CONSOLE uses.
        ConsoleLine = "CONSOLE_LINE",
        /// Read: a bit for each line on which a read would not wait.
        ConsoleReady = "CONSOLE_READY",
        /// Write: wait until one of the lines whose bits are set is ready.
        ConsoleWait = "CONSOLE_WAIT",
        /// Read and write: the number of the block that the next command moves.
        StoreBlock = "STORE_BLOCK",
        /// Read and write: the next word of the block store's buffer.
        StoreData = "STORE_DATA",
        /// Write: a [`StoreCommand`]. Read: 1 while the last one is under way.
        StoreCommand = "STORE_COMMAND",
        /// Read: the words in a block.
        StoreWords = "STORE_WORDS",
        /// Read: how many more blocks the store can hold.
        StoreRoom = "STORE_ROOM",
        /// Write: the address of a request to compile text into RAM.
        HostCompile = "HOST_COMPILE",
        /// Write: one byte of output for stderr.
        Errors = "ERRORS",
        /// Write: asks for the next part of a program that is loaded in parts.
        HostLoad = "HOST_LOAD",
    }
}

field! {
    /// What the block store can be told to do.
    StoreCommand {
        /// The block, into the buffer.
        Read = "STORE_READ",
        /// The buffer, into the block.
        Write = "STORE_WRITE",
        /// All that has been written, into the store's file.
        Flush = "STORE_FLUSH",
    }
}

field! {
    /// The words at the start of RAM, in which the loader describes a program to the ROM.
    Boot {
        /// The expression to evaluate.
        Root = "BOOT_ROOT",
        /// The head of the free list.
        FreeList = "BOOT_FREE_LIST",
        /// The lowest address that the stack may use.
        StackLimit = "BOOT_STACK_LIMIT",
        /// A function that prints data, or NULL if the program has none.
        Printer = "BOOT_PRINTER",
        /// The heap's first cell, the address after its last, and how far that may move.
        HeapStart = "BOOT_HEAP_START",
        HeapEnd = "BOOT_HEAP_END",
        HeapLimit = "BOOT_HEAP_LIMIT",
        /// A collector's marks: a word of zeros for each 16 cells from the start of RAM.
        Marks = "BOOT_MARKS",
        /// Marks for the program's constant cells, as far as the word that has the heap's first.
        Constants = "BOOT_CONSTANTS",
        /// The first of the words that are the ROM's own.
        Scratch = "BOOT_SCRATCH",
    }
}

/// The words kept for [`Boot`]. The program starts after them.
pub const BOOT_WORDS: u32 = 32;

const IO_WORDS: u32 = 0x100;

impl Width {
    /// 5000: where both overflow interrupts enter the ROM.
    pub const fn overflow_routine(self) -> Word {
        self.null()
    }

    /// 6000: the first address that an external combinator may have.
    pub const fn external_base(self) -> Word {
        self.tagged(6)
    }

    /// 8000
    #[inline]
    pub const fn ram_base(self) -> Word {
        self.sign()
    }

    /// FF00
    #[inline]
    pub const fn io_base(self) -> Word {
        self.mask() - (IO_WORDS - 1)
    }

    /// The most RAM that a machine can have, in words.
    pub const fn max_ram(self) -> u32 {
        match self {
            Self::W16 => self.io_base() - self.ram_base(),
            Self::W32 => 1 << 29,
        }
    }

    /// ROM is eight banks, one under each tag. A 16-bit machine's banks leave no gaps.
    #[inline]
    pub const fn rom_bank_bits(self) -> u32 {
        match self {
            Self::W16 => 12,
            Self::W32 => 16,
        }
    }

    pub const fn rom_words(self) -> usize {
        8 << self.rom_bank_bits()
    }

    /// The position of an address in the ROM, if it has one.
    #[inline]
    pub const fn rom_index(self, address: Word) -> Option<usize> {
        let bank = address >> self.tag_shift();
        let offset = address & (self.tagged(1) - 1);
        if bank < 8 && offset >> self.rom_bank_bits() == 0 {
            Some((bank << self.rom_bank_bits() | offset) as usize)
        } else {
            None
        }
    }

    /// Whether an address is in ROM, or in the RAM of the largest machine.
    pub fn has_memory_at(self, address: Word) -> bool {
        self.rom_index(address).is_some() || address.wrapping_sub(self.ram_base()) < self.max_ram()
    }

    /// The names that every assembly source may use for the map.
    pub fn symbols(self) -> Vec<(&'static str, Word)> {
        let mut symbols = vec![
            ("WIDTH", self.bits()),
            ("NULL", self.null()),
            ("MARK", self.null()),
            ("INTERNAL", self.internal(0)),
            ("OVERFLOW", self.overflow_routine()),
            ("EXTERNAL", self.external_base()),
            ("RAM", self.ram_base()),
            ("FALSE", self.atom(data::FALSE)),
            ("TRUE", self.atom(data::TRUE)),
            ("NIL", self.atom(data::NIL)),
            ("EMPTY_STRING", self.empty_string()),
            ("CHARACTER", self.first_character()),
            ("CHARACTERS", self.characters()),
        ];
        symbols.extend(Port::ALL.iter().map(|port| (port.name(), self.io_base() + port.bits())));
        symbols.extend(StoreCommand::ALL.iter().map(|command| (command.name(), command.bits())));
        symbols.extend(Boot::ALL.iter().map(|word| (word.name(), self.ram_base() + word.bits())));
        symbols
    }
}
